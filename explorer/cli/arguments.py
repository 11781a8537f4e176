"""The commands' arguments. The work is in `commands`."""

import argparse
import sys
from collections.abc import Sequence
from typing import NoReturn

from core.decoding.decoders import DECODERS
from core.distance.search import METHODS
from core.errors import InputError
from core.recipes.families import FAMILIES
from explorer.cli import commands
from explorer.export import formats
from explorer.export.options import TABLES, Options
from explorer.lessons.sequences import SEQUENCES
from explorer.model.state import THEMES
from explorer.renderers.sheet import STYLES


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


def _parsers() -> dict[str, argparse.ArgumentParser]:
    families = "; ".join(
        f"{name} ({', '.join(p.name for p in f.parameters)})" for name, f in FAMILIES.items()
    )
    found: dict[str, argparse.ArgumentParser] = {}

    def command(name: str, summary: str, *, recipe: bool = True) -> argparse.ArgumentParser:
        found[name] = parser = _Parser(
            prog=f"balanced-product {name}", description=summary, allow_abbrev=False
        )
        if recipe:
            parser.epilog = f"Families: {families}. Options: local, f, keep, balance, boost."
            parser.add_argument(
                "words",
                nargs="+",
                metavar="WORD",
                help="a recipe such as lps p=3 q=5, a link, or a saved view",
            )
            parser.add_argument(
                "--transpose", action="store_true", help="transpose matrices read from files"
            )
        return parser

    serve = command("serve", "Run the explorer.", recipe=False)
    serve.add_argument("--port", type=int, default=5006)
    serve.add_argument(
        "--classroom", metavar="HOST", help="let others connect, to this machine's name or address"
    )
    serve.add_argument("--deck", metavar="FILE", help="open on these slides, for everyone")

    deck = command("deck", "Write a deck of slides as a handout.", recipe=False)
    deck.add_argument("deck", metavar="FILE", help="a deck in TOML, or the word tour")
    deck.add_argument("-o", "--output", required=True, help="pdf, html or pptx")
    deck.add_argument("--style", choices=THEMES, default="light")

    params = command("params", "Print a code's parameters.")
    params.add_argument("--json", action="store_true")
    params.add_argument(
        "--seconds",
        type=float,
        default=10,
        help="time for the distance search (default 10; 0 skips it)",
    )
    params.add_argument("--threads", type=int, help="default: every core")
    params.add_argument("--method", choices=METHODS, default="cluster")
    params.add_argument(
        "--proof", metavar="FOLDER", help="write a CNF and a DRAT proof of each lower bound"
    )

    simulate = command("simulate", "Count how often decoding fails, with perfect measurements.")
    simulate.add_argument(
        "--rates", required=True, help="the chance of X, and of Z, on each qubit: 0.02,0.03"
    )
    simulate.add_argument("--shots", type=int, default=10_000, help="at each rate (default 10,000)")
    simulate.add_argument("--seed", type=int, default=0)
    simulate.add_argument("--decoder", choices=DECODERS, default="bp-osd")
    simulate.add_argument("--threads", type=int, help="default: every core")
    simulate.add_argument("--json", action="store_true")

    figure = command(
        "figure", "Draw a figure, or write a table. Words of a link, such as view=lattice, apply."
    )
    figure.add_argument(
        "-o",
        "--output",
        required=True,
        help=f"the suffix picks the format: {', '.join(formats.FIGURE)}, gif, md or csv",
    )
    figure.add_argument("--style", choices=STYLES, default="light")
    figure.add_argument("--no-labels", dest="labels", action="store_false")
    figure.add_argument("--no-legend", dest="legend", action="store_false")
    figure.add_argument("--caption", action="store_const", const="", help="give the parameters")
    figure.add_argument("--caption-text", dest="caption", metavar="TEXT", help="or your own words")
    figure.add_argument("--math", action="store_true", help="set $…$ in the caption as mathematics")
    figure.add_argument(
        "--width", type=int, default=Options.width, help="in pixels, for PNG and GIF"
    )
    figure.add_argument("--transparent", action="store_true")
    figure.add_argument(
        "--sequence", choices=SEQUENCES, default="", help="a slide build, as PDF or GIF"
    )
    figure.add_argument(
        "--table",
        choices=TABLES,
        default="",
        help="a table, matrix or operator in place of a picture",
    )
    figure.add_argument(
        "--seconds",
        type=float,
        default=Options.seconds,
        help="rough time for any distance search or simulation",
    )

    export = command("export", "Write a code's matrices, stabilizers or graph.")
    export.add_argument(
        "-o",
        "--output",
        required=True,
        help=(
            "npz, mtx, alist, csv, txt (Pauli strings), graphml, json (a saved view) or stim"
            " (a circuit, with rate=P)"
        ),
    )
    export.add_argument(
        "--matrix", metavar="NAME", help="only this one of hx, hz, lx, lz, i, r and c"
    )
    return found


def run(argv: Sequence[str]) -> int:
    name, *rest = list(argv) or ["--help"]
    parsers = _parsers()
    if name in ("-h", "--help"):
        print("usage: balanced-product COMMAND [--help]\n")
        print("\n".join(f"  {name:10}{parser.description}" for name, parser in parsers.items()))
        return 0
    try:
        if name not in parsers:
            raise InputError(f"The command must be one of {', '.join(parsers)}.")
        status: int = getattr(commands, name)(parsers[name].parse_intermixed_args(rest))
    except InputError as error:
        print(f"balanced-product: {error}", file=sys.stderr)
        return 2
    return status
