"""How many codes of unitaryfoundation/qldpc-challenge stay above their listed witness.

CHALLENGE names the `codes` folder of a clone of that repository.
"""

import json
import os
from pathlib import Path

import core
from core.algebra import gf2
from core.distance.search import Search
from explorer.analysis.warming import warm
from tests.benchmarks.measuring import header, one_core, row

SECONDS = 10


def bounds_reached(entry):
    """Return the bounds on d, once they meet the listed witness or the time is up."""
    code = core.CSSCode(*(gf2.from_supports(entry["checks"][p], entry["n"]) for p in "XZ"))
    search = Search(code)
    listed = entry["distance"]["d"]
    bounds = search.run(SECONDS, 1, lambda: search.result.least.upper <= listed).least
    assert bounds.lower <= listed, "a lower bound contradicts a listed witness"
    return bounds


def main():
    if not (folder := os.environ.get("CHALLENGE")):
        print("\nCHALLENGE is not set, so there is nothing to run.")
        return
    warm()
    header("Code", "Listed", "Ours")
    paths = sorted(Path(folder).glob("*.json"))
    above = 0
    with one_core():
        for path in paths:
            entry = json.loads(path.read_text())
            bounds = bounds_reached(entry)
            if bounds.upper > entry["distance"]["d"]:
                above += 1
                row(path.stem, entry["distance"]["d"], bounds)
    print(f"\n{above} of {len(paths)} stay above their listed witness.")
