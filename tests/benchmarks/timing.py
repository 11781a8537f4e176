"""One program's time for both distances, run as a script beside that program.

Each line of input is a recipe as JSON, or the path of bare matrices. The answer is a line of JSON:
seconds of processor time, seconds on the clock, and the two distances.
"""

import json
import sys
import time

import numpy as np


def ours(task):
    import core

    code = core.CSSCode(**np.load(task["path"])) if "path" in task else core.build(**task["recipe"])

    def run():
        found = core.distance(code, seconds=task["limit"], threads=task["threads"])
        return str(found.x), str(found.z)

    return run


def qubitserf(task):
    from qubitserf import distfind

    hx, hz = np.load(task["path"]).values()
    options = {"method": "cc", "backend": "cpu", "threads": 1}
    return lambda: [str(distfind.css_distance(hx, hz, which=side, **options)) for side in "xz"]


if __name__ == "__main__":
    for line in sys.stdin:
        run = {"ours": ours, "qubitserf": qubitserf}[sys.argv[1]](json.loads(line))
        processor, clock = time.process_time(), time.perf_counter()
        found = run()
        print(json.dumps([time.process_time() - processor, time.perf_counter() - clock, found]))
        sys.stdout.flush()
