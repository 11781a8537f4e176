"""The `params` command."""

import json
import shutil
import signal
import sys
import time
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from core.distance import sat
from core.distance.bounds import Bounds, Distances
from core.distance.search import METHODS, Search
from core.errors import InputError
from explorer.analysis import facts
from explorer.analysis.study import Study, study_of
from explorer.cli import INTERRUPTED, output, words
from explorer.text import wording

PROGRESS_INTERVAL = 0.2  # seconds
_ERASE_LINE = "\r\x1b[K"


def add_arguments(parser: ArgumentParser) -> None:
    words.add_arguments(parser)
    parser.add_argument("--json", action="store_true")
    parser.add_argument(
        "--seconds",
        type=float,
        default=10,
        help="time for the distance search (default 10; 0 skips it)",
    )
    parser.add_argument("--threads", type=int, help="default: every core")
    parser.add_argument("--method", choices=METHODS, default="cluster")
    parser.add_argument(
        "--proof", metavar="FOLDER", help="write a CNF and a DRAT proof of each lower bound"
    )


def run(arguments: Namespace) -> int:
    """Search for a code's distances, and print its parameters. Ctrl-C prints the bounds so far."""
    study = study_of(words.state_of(arguments).recipe)
    search = Search(study.code, method=arguments.method)
    with _Progress(search, arguments.seconds) as progress:
        distances = search.run(arguments.seconds, arguments.threads, progress.should_stop)

    if arguments.json:
        print(json.dumps(_as_json(study, distances)))
    else:
        _print_in_words(study, distances)
    if progress.interrupted:
        return INTERRUPTED
    if not distances.proven and not arguments.json:
        output.tell("A range is not yet proven; --seconds gives the search longer.")
        if forecast := search.forecast:
            output.tell(f"At this pace, ruling out {forecast}.")
    if arguments.proof:
        _write_proofs(search, Path(arguments.proof))
    return 0


class _Progress:
    """While a search runs, shows its bounds on a terminal and turns Ctrl-C into a stop."""

    def __init__(self, search: Search, seconds: float) -> None:
        self.interrupted = False
        self._search = search
        self._seconds = seconds
        self._start = time.monotonic()
        self._last_shown = 0.0  # seconds after the start

    def __enter__(self) -> "_Progress":
        self._previous_handler = signal.signal(signal.SIGINT, self._interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        signal.signal(signal.SIGINT, self._previous_handler)
        if self._last_shown:
            print(_ERASE_LINE, end="", file=sys.stderr)

    def _interrupt(self, *_: object) -> None:
        self.interrupted = True

    def should_stop(self) -> bool:
        """Return whether Ctrl-C was pressed. The search asks often, so this also shows progress."""
        elapsed = time.monotonic() - self._start
        if sys.stderr.isatty() and elapsed > self._last_shown + PROGRESS_INTERVAL:
            self._last_shown = elapsed
            self._show(elapsed)
        return self.interrupted

    def _show(self, elapsed: float) -> None:
        """Write the bounds so far over the last line of progress."""
        line = f"{elapsed:.1f} s of {self._seconds:g}: {_both_written(self._search.result)}"
        if forecast := self._search.forecast:
            line += f"; {forecast}"
        width = shutil.get_terminal_size().columns - 1  # a wrapped line cannot be erased
        print(_ERASE_LINE + line[:width], end="", file=sys.stderr, flush=True)


def _print_in_words(study: Study, distances: Distances) -> None:
    """Print [[n, k, d]], and then a line for each quantity."""
    code = study.code
    print(wording.parameters(study, distances))
    print(f"n = {code.n}")
    print(f"k = {code.k}")
    print(_written("d_X", distances.x))
    print(_written("d_Z", distances.z))
    if code.kept is not None and distances.bare and distances.dressed:
        print(f"subsystem k = {len(code.kept)}")
        print(f"bare: {_both_written(distances.bare)}")
        print(f"dressed: {_both_written(distances.dressed)}")
    pieces = study.get(facts.separate_pieces)
    if len(pieces) > 1:
        print(wording.separate(pieces))


def _written(name: str, bounds: Bounds | None) -> str:
    """Return a distance as "d_X = 5", or as a range if it is not proven."""
    if bounds is None:
        return f"{name} is undefined: the code encodes nothing"
    return f"{name} = {bounds}" if bounds.proven else bounds.written(name)


def _both_written(distances: Distances) -> str:
    """Return the X and Z distances on one line."""
    return f"{_written('d_X', distances.x)}, {_written('d_Z', distances.z)}"


def _as_json(study: Study, distances: Distances) -> dict[str, Any]:
    """Return the document that `--json` prints."""
    code = study.code
    document = {"n": code.n, "k": code.k, **_both_as_json(distances)}
    if code.kept is not None and distances.bare and distances.dressed:
        document["subsystem"] = {
            "k": len(code.kept),
            "bare": _both_as_json(distances.bare),
            "dressed": _both_as_json(distances.dressed),
        }
    pieces = study.get(facts.separate_pieces)
    if len(pieces) > 1:
        document["separate_blocks"] = [qubits.tolist() for qubits in pieces]
    return document


def _both_as_json(distances: Distances) -> dict[str, Any]:
    """Return the bounds and witness of each distance, or None where it is undefined."""
    return {
        "d_x": None if distances.x is None else vars(distances.x),
        "d_z": None if distances.z is None else vars(distances.z),
    }


def _write_proofs(search: Search, folder: Path) -> None:
    """Write a formula and its refutation for each lower bound, such as d_x.cnf and d_x.drat."""
    files: dict[Path, bytes] = {}
    for (pauli, kind), solver in search.solvers.items():
        prefix = "" if kind == "full" else f"{kind}_"
        stem = f"{prefix}d_{pauli.lower()}"
        formula, proof = sat.certificate(solver.problem, solver.bounds.lower)
        files[folder / f"{stem}.cnf"] = formula.encode()
        files[folder / f"{stem}.drat"] = proof.encode()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    output.save(files)
