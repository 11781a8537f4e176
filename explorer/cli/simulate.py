"""The `simulate` command's arguments. Its work is in `simulating`."""

from argparse import ArgumentParser, Namespace

from core.decoding.decoders import DECODERS
from explorer.cli import simulating, words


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
    """Print how often decoding fails at each rate."""
    return simulating.run(words.state_of(arguments).recipe.build(), arguments)
