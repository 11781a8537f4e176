"""The `export` command."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.cli import output, words
from explorer.export import data, formats


def add_arguments(parser: ArgumentParser) -> None:
    words.add_arguments(parser)
    described = "; ".join(f"{suffix} ({name})" for suffix, name in formats.DATA.items())
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        help=f"the suffix picks the format: {described}. A circuit takes its noise from rate=P",
    )
    parser.add_argument(
        "--matrix", metavar="NAME", help="only this one of hx, hz, lx, lz, i, r and c"
    )


def run(arguments: Namespace) -> int:
    """Write a code's data. A format that holds one matrix gives code_hx.mtx, code_hz.mtx, …"""
    path = Path(arguments.output)
    files = data.files(words.state_of(arguments), output.suffix_of(path), arguments.matrix)
    output.save({path.with_stem(path.stem + ending): body for ending, body in files.items()})
    return 0
