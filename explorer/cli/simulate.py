"""The `simulate` command: how often decoding fails at each rate."""

import contextlib
import json
import re
import sys
from argparse import ArgumentParser, Namespace

from tqdm import tqdm

from core.decoding.decoders import DECODERS
from core.decoding.experiment import CONFIDENCE, Experiment, Tally, total
from core.decoding.simulation import batches
from core.distance.search import thread_count
from core.errors import InputError, quoted
from explorer.cli import INTERRUPTED, words

COLUMN_WIDTH = 11
# A whole 0, a comma, and digits that are not all 0 and have no point: 0,001 or 0,5.
_DECIMAL_COMMA = re.compile(r"(?:^|,)\s*0,(0*[1-9]\d*)\s*(?=,|$)")


def add_arguments(parser: ArgumentParser) -> None:
    words.add_arguments(parser)
    parser.add_argument(
        "--rates", required=True, help="the chance of X, and of Z, on each qubit: 0.02,0.03"
    )
    parser.add_argument("--shots", type=int, default=10_000, help="at each rate (default 10,000)")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--decoder", choices=DECODERS, default="bp-osd")
    parser.add_argument("--threads", type=int, help="default: every core")
    parser.add_argument("--json", action="store_true")


def run(arguments: Namespace) -> int:
    """Run the experiment at each rate, print the counts, and return the exit status."""
    code = words.state_of(arguments).recipe.build()
    tallies = dict.fromkeys(_read_rates(arguments.rates), Tally())
    experiment = Experiment.of(code, arguments.decoder)
    cores = thread_count(arguments.threads)
    results = batches(experiment, list(tallies), arguments.shots, arguments.seed, cores)
    progress = tqdm(total=arguments.shots * len(tallies), unit=" shots", leave=False, disable=None)
    status = 0
    try:
        with progress, contextlib.closing(results):
            for rate, tally in results:
                tallies[rate] = total([tallies[rate], tally])
                progress.update(tally.shots)
    except KeyboardInterrupt:
        status = INTERRUPTED
        print("Stopped early. These are the shots so far.", file=sys.stderr)
    if arguments.json:
        _print_json(tallies, arguments.decoder, arguments.seed)
    else:
        _print_table(tallies, arguments.decoder)
    return status


def _read_rates(text: str) -> list[float]:
    """Return the rates listed. If a comma may have been meant as a point, say how it was read."""
    rates = [_read_rate(word) for word in text.split(",")]
    if decimal := _DECIMAL_COMMA.search(text):
        listed = " and ".join(f"{rate:g}" for rate in dict.fromkeys(rates))
        print(
            f"--rates {quoted(text)} was read as a list: {listed}. "
            f"A decimal takes a point, as in 0.{decimal[1]}.",
            file=sys.stderr,
        )
    return rates


def _read_rate(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise InputError(
            f"--rates takes numbers from 0 to 1 with commas between, not {quoted(text)}."
        ) from None


def _print_json(tallies: dict[float, Tally], decoder: str, seed: int) -> None:
    points = [
        {"rate": rate, **tally._asdict(), "interval": tally.interval}
        for rate, tally in tallies.items()
    ]
    print(json.dumps({"decoder": decoder, "seed": seed, "points": points}))


def _print_table(tallies: dict[float, Tally], decoder: str) -> None:
    print(f"{decoder}, with independent X and Z errors and perfect measurements")
    headings = ["rate", "shots", "X failed", "Z failed", "either"]
    _print_row(headings, f"chance ({CONFIDENCE:.0%} interval)")
    for rate, tally in tallies.items():
        counts = [f"{count:,}" for count in tally]
        _print_row([f"{rate:g}", *counts], _chance(tally))


def _print_row(cells: list[str], last_cell: str) -> None:
    """Print the cells aligned to the right, and a last one of any width."""
    print("".join(cell.rjust(COLUMN_WIDTH) for cell in cells), last_cell, sep="   ")


def _chance(tally: Tally) -> str:
    """Return the chance of failure with its interval, or only a bound if nothing failed."""
    low, high = tally.interval
    if not tally.failures:
        return f"at most {high:.2g}"
    return f"{tally.failures / tally.shots:.3g} ({low:.3g} to {high:.3g})"
