"""What each command does. Each returns its exit status."""

import ipaddress
import json
import shutil
import signal
import socket
import sys
import time
from argparse import Namespace
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from tqdm import tqdm

from core.distance import sat
from core.distance.bounds import Bounds, Distances
from core.distance.search import Search
from core.errors import InputError
from core.formats import reading, writing
from core.recipes.building import resolve
from core.recipes.families import FAMILIES
from core.recipes.files import contents_of, recipe_in
from core.recipes.recipe import lower_case, split_words
from explorer.analysis import facts
from explorer.analysis.study import study_of
from explorer.cli import INTERRUPTED, simulating
from explorer.export import figures, handouts, saved_view
from explorer.export.options import Options
from explorer.lessons import deck_file, tour
from explorer.lessons.slides import Deck
from explorer.model import link
from explorer.model.state import State
from explorer.text import wording


def _state(arguments: Namespace) -> State:
    """From a recipe, a link or a saved view, with any further words applied."""
    first, *rest = arguments.words
    words = lower_case(split_words(rest))
    view = {name: words.pop(name) for name in link.view_names() if name in words}
    if first in FAMILIES or not ("?" in first or "=" in first or "." in first):
        state = State(resolve(first, words, transpose=arguments.transpose, report=_report))
    else:
        state = _linked(first) if "=" in first or "://" in first else _saved(first)
        if words:
            state = replace(state, recipe=state.recipe.changed(**words))
    for name, text in view.items():
        state = link.with_word(state, name, text)
    return state


def _report(line: str) -> None:
    print(line, file=sys.stderr)


def _linked(text: str) -> State:
    words = link.words_in(text) if "=" in text else {}
    return tour.set_up(link.whole_state(words), words)


def _saved(path: str) -> State:
    """A saved view, or a table of exponents as its recipe."""
    data = reading.file_bytes(path)
    if saved_view.is_saved_view(data):
        return saved_view.loads(data)
    try:
        contents = contents_of(data)
    except InputError as error:
        raise InputError(
            f"{path} is not a saved view, nor matrices that can be read. {error}"
        ) from None
    recipe = recipe_in(contents)
    if recipe is None:
        raise InputError(
            f"{path} is not a saved view. For a code's matrices, write: css file={path}"
        )
    _report(f"Read {path}: {contents.format}, as the {recipe.family} recipe")
    for remark in contents.remarks():
        _report(f"  {remark}")
    return State(recipe)


def _deck(path: str) -> Deck:
    if path == "tour" and not Path(path).is_file():
        return tour.course()
    data = reading.file_bytes(path)
    try:
        found = deck_file.loads(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if not found.slides:
        raise InputError(f"{path} has no slides.")
    return found


def deck(arguments: Namespace) -> int:
    path, slides = Path(arguments.output), _deck(arguments.deck)
    with tqdm(total=len(slides.slides), unit=" slides", leave=False, disable=None) as bar:

        def report(done: int) -> None:
            bar.update(done - bar.n)

        data = handouts.render(slides, path.suffix[1:].lower(), arguments.style, report)
    _save({path: data})
    return 0


def serve(arguments: Namespace) -> int:
    if not 0 < arguments.port < 65_536:
        raise InputError(f"The port must be from 1 to 65535, not {arguments.port}.")
    classroom = (arguments.classroom or "").lower()  # as Bokeh spells the origin that it checks
    address = classroom or "127.0.0.1"
    try:
        with socket.create_server((address, arguments.port)) as probe:
            bound = ipaddress.ip_address(probe.getsockname()[0])
    except (OSError, UnicodeError, TypeError) as error:
        reason = getattr(error, "strerror", None) or "that is not a host's name"
        raise InputError(f"Cannot listen on {address}:{arguments.port}: {reason}.") from None
    if classroom and bound.is_unspecified:
        raise InputError(f"Students cannot open {classroom}; give this machine's name or address.")
    if classroom and bound.is_loopback:
        print(
            f"Warning: here {classroom} stands for {bound}, which no other machine can reach. For a"
            " class, give this machine's address on the network.",
            file=sys.stderr,
        )
    if arguments.deck:
        tour.served = _deck(arguments.deck)
    from panel.command import main

    hosts = [classroom] if classroom else ["localhost", address]
    origins = [f"--allow-websocket-origin={host}:{arguments.port}" for host in hosts]
    sys.argv = [
        "panel",
        "serve",
        str(Path(__file__).parents[1]),
        f"--port={arguments.port}",
        f"--address={address}",
        "--unused-session-lifetime=60000",  # a class that arrives at once keeps its tabs waiting
        *origins,
    ]
    main()
    return 0


def params(arguments: Namespace) -> int:
    study = study_of(_state(arguments).recipe)
    search = Search(study.code, method=arguments.method)
    start, interrupted, shown = time.monotonic(), False, 0.0

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True

    def stop() -> bool:
        nonlocal shown
        if sys.stderr.isatty() and (elapsed := time.monotonic() - start) > shown + 0.2:
            shown, found = elapsed, search.result
            bounds = ", ".join(
                _written(name, b) for name, b in (("d_X", found.x), ("d_Z", found.z))
            )
            line = f"{elapsed:.1f} s of {arguments.seconds:g}: {bounds}"
            if forecast := search.forecast:
                line += f"; {forecast}"
            width = shutil.get_terminal_size().columns - 1  # a wrapped line cannot be rubbed out
            print(f"\r\x1b[K{line[:width]}", end="", file=sys.stderr, flush=True)
        return interrupted

    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        found = search.run(arguments.seconds, arguments.threads, stop)
    finally:
        signal.signal(signal.SIGINT, previous)
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr)

    code, pieces = study.code, study.get(facts.separate_pieces)
    if arguments.json:
        document = {"n": code.n, "k": code.k, **_pair(found)}
        if code.kept is not None and found.bare and found.dressed:
            document["subsystem"] = {
                "k": len(code.kept),
                "bare": _pair(found.bare),
                "dressed": _pair(found.dressed),
            }
        if len(pieces) > 1:
            document["separate_blocks"] = [qubits.tolist() for qubits in pieces]
        print(json.dumps(document))
    else:
        print(wording.parameters(study, found), f"n = {code.n}", f"k = {code.k}", sep="\n")
        print(_written("d_X", found.x), _written("d_Z", found.z), sep="\n")
        if code.kept is not None and found.bare and found.dressed:
            print(f"subsystem k = {len(code.kept)}")
            for kind, pair in (("bare", found.bare), ("dressed", found.dressed)):
                print(f"{kind}: {_written('d_X', pair.x)}, {_written('d_Z', pair.z)}")
        if len(pieces) > 1:
            print(wording.separate(pieces))
        if not found.proven and not interrupted:
            print("A range is not yet proven; --seconds gives the search longer.", file=sys.stderr)
            if forecast := search.forecast:
                print(f"At this pace, ruling out {forecast}.", file=sys.stderr)
    if arguments.proof and not interrupted:
        _write_proofs(search, Path(arguments.proof))
    return INTERRUPTED if interrupted else 0


def _written(name: str, bounds: Bounds | None) -> str:
    if bounds is None:
        return f"{name} is undefined: the code encodes nothing"
    return f"{name} = {bounds}" if bounds.proven else bounds.written(name)


def _pair(found: Distances) -> dict[str, Any]:
    return {"d_x": found.x and vars(found.x), "d_z": found.z and vars(found.z)}


def _write_proofs(search: Search, folder: Path) -> None:
    files: dict[Path, bytes] = {}
    for (pauli, kind), solver in search.solvers.items():
        stem = f"{kind}_".removeprefix("full_") + f"d_{pauli.lower()}"
        formula, proof = sat.certificate(solver.problem, solver.bounds.lower)
        files |= {folder / f"{stem}.cnf": formula.encode(), folder / f"{stem}.drat": proof.encode()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    _save(files)


def simulate(arguments: Namespace) -> int:
    return simulating.run(study_of(_state(arguments).recipe).code, arguments)


def figure(arguments: Namespace) -> int:
    path = Path(arguments.output)
    suffix = path.suffix[1:].lower()
    values = {field.name: getattr(arguments, field.name) for field in fields(Options)}
    if suffix in ("md", "csv"):
        values["table"] = values["table"] or "parameters"
    _save({path: figures.render(_state(arguments), suffix, Options(**values))})
    return 0


def export(arguments: Namespace) -> int:
    path, state = Path(arguments.output), _state(arguments)
    study, suffix = study_of(state.recipe), path.suffix[1:].lower()
    if suffix == "json":
        _save({path: saved_view.dumps(state, study)})
    else:
        files = writing.encoded(study.code, suffix, arguments.matrix, state.decoding.rate)
        _save({path.with_stem(path.stem + ending): data for ending, data in files.items()})
    return 0


def _save(files: dict[Path, bytes]) -> None:
    writing.save(files)
    for path in files:
        print(f"Wrote {path}", file=sys.stderr)
