"""The `simulate` command."""

import contextlib
import json
import sys
from argparse import Namespace

from tqdm import tqdm

from core.codes.css import CSSCode
from core.decoding.experiment import CONFIDENCE, Experiment, Tally, total
from core.decoding.simulation import batches
from core.distance.search import thread_count
from core.errors import InputError, quoted
from explorer.cli import INTERRUPTED


def _rate(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise InputError(
            f"--rates takes numbers from 0 to 1 with commas between, not {quoted(text)}."
        ) from None


def run(code: CSSCode, arguments: Namespace) -> int:
    found = dict.fromkeys(map(_rate, arguments.rates.split(",")), Tally())
    experiment, status = Experiment.of(code, arguments.decoder), 0
    cores = thread_count(arguments.threads)
    work = batches(experiment, list(found), arguments.shots, arguments.seed, cores)
    bar = tqdm(total=arguments.shots * len(found), unit=" shots", leave=False, disable=None)
    try:
        with bar, contextlib.closing(work):
            for rate, tally in work:
                found[rate] = total([found[rate], tally])
                bar.update(tally.shots)
    except KeyboardInterrupt:
        status = INTERRUPTED
        print("Stopped early. These are the shots so far.", file=sys.stderr)
    if arguments.json:
        points = [{"rate": r, **t._asdict(), "interval": t.interval} for r, t in found.items()]
        print(json.dumps({"decoder": arguments.decoder, "seed": arguments.seed, "points": points}))
    else:
        print(f"{arguments.decoder}, with independent X and Z errors and perfect measurements")
        print(
            _line(
                "rate",
                "shots",
                "X failed",
                "Z failed",
                "either",
                f"chance ({CONFIDENCE:.0%} interval)",
            )
        )
        for rate, tally in found.items():
            print(_line(f"{rate:g}", *(f"{count:,}" for count in tally), _chance(tally)))
    return status


def _line(*cells: str) -> str:
    return "".join(f"{cell:>11}" for cell in cells[:-1]) + f"   {cells[-1]}"


def _chance(tally: Tally) -> str:
    low, high = tally.interval
    if not tally.failures:
        return f"at most {high:.2g}"
    return f"{tally.failures / tally.shots:.3g} ({low:.3g} to {high:.3g})"
