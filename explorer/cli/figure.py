"""The `figure` command. Each of its flags is a field of `Options`."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields, replace
from pathlib import Path

from explorer.cli import output, words
from explorer.export import figures, formats
from explorer.export.options import TABLES, Options
from explorer.lessons.sequences import SEQUENCES
from explorer.renderers.sheet import STYLES


def add_arguments(parser: ArgumentParser) -> None:
    words.add_arguments(parser)
    suffixes = ", ".join(formats.FIGURE | formats.SEQUENCE | formats.TABLE)
    parser.add_argument(
        "-o", "--output", required=True, help=f"the suffix picks the format: {suffixes}"
    )
    parser.add_argument("--style", choices=STYLES, default=Options.style)
    parser.add_argument("--no-labels", dest="labels", action="store_false")
    parser.add_argument("--no-legend", dest="legend", action="store_false")
    parser.add_argument("--caption", action="store_const", const="", help="give the parameters")
    parser.add_argument("--caption-text", dest="caption", metavar="TEXT", help="or your own words")
    parser.add_argument("--math", action="store_true", help="set $…$ in the caption as mathematics")
    parser.add_argument(
        "--width", type=int, default=Options.width, help="in pixels, for PNG and GIF"
    )
    parser.add_argument("--transparent", action="store_true")
    parser.add_argument(
        "--sequence", choices=SEQUENCES, default="", help="a slide build, as PDF or GIF"
    )
    parser.add_argument(
        "--table",
        choices=TABLES,
        default="",
        help="a table, matrix or operator in place of a picture",
    )
    parser.add_argument(
        "--seconds",
        type=float,
        default=Options.seconds,
        help="rough time for any distance search or simulation",
    )


def run(arguments: Namespace) -> int:
    """Write a figure, a sequence or a table."""
    path = Path(arguments.output)
    suffix = output.suffix_of(path)
    options = Options(**{field.name: getattr(arguments, field.name) for field in fields(Options)})
    only_for_tables = suffix in formats.TABLE and suffix not in formats.FIGURE
    if only_for_tables and not options.table:
        options = replace(options, table="parameters")
    output.save({path: figures.render(words.state_of(arguments), suffix, options)})
    return 0
