"""What can be asked of a figure or a table."""

from dataclasses import dataclass

from core.errors import InputError, quoted
from explorer.lessons import sequences
from explorer.renderers.sheet import STYLES

FIGURE_SUFFIXES = ("svg", "pdf", "png", "tex", "tikz", "html")
SEQUENCE_SUFFIXES = ("pdf", "gif")
TABLE_SUFFIXES = ("tex", "md", "csv")
TABLES = ("parameters", "compare", "operator", "hx", "hz", "lx", "lz", "i", "r", "c")
WIDTHS = range(100, 8_001)
MAX_CAPTION = 400


@dataclass(frozen=True)
class Options:
    style: str = "light"
    labels: bool = True
    legend: bool = True
    caption: str | None = None
    """Empty text gives the code's parameters."""
    math: bool = False
    """Whether what is between dollar signs in the caption is mathematics."""
    width: int = 1600
    transparent: bool = False
    sequence: str = ""
    table: str = ""
    seconds: float = 10

    @property
    def suffixes(self) -> tuple[str, ...]:
        if self.table:
            return TABLE_SUFFIXES if self.table in ("parameters", "compare") else ("tex",)
        return SEQUENCE_SUFFIXES if self.sequence else FIGURE_SUFFIXES

    def flags(self) -> list[str]:
        """As the command line spells them."""
        found = []
        for name, value in vars(self).items():
            if value == getattr(Options, name):
                continue
            if value is False:
                found.append(f"--no-{name}")
            elif value is True or value == "":
                found.append(f"--{name}")
            else:
                found.append(f"--{'caption-text' if name == 'caption' else name}={value}")
        return found


def require_valid(suffix: str, options: Options) -> None:
    if options.style not in STYLES:
        raise InputError(
            f"The style must be one of {', '.join(STYLES)}, not {quoted(options.style)}."
        )
    if options.table and options.sequence:
        raise InputError("Choose a table or a sequence, not both.")
    if suffix == "gif" and not options.sequence:
        raise InputError(f"A GIF needs a sequence: --sequence {', '.join(sequences.SEQUENCES)}.")
    if options.transparent and suffix in ("gif", "html"):
        raise InputError(f"A {suffix.upper()} file cannot be transparent; use PNG, SVG or PDF.")
    if suffix not in options.suffixes:
        what = "This table" if options.table else "A sequence" if options.sequence else "A figure"
        raise InputError(
            f"{what} can be written as {', '.join(options.suffixes)}, not {quoted('.' + suffix)}."
        )
    if options.width not in WIDTHS:
        raise InputError(
            f"The width must be from {WIDTHS[0]} to {WIDTHS[-1]:,} pixels, not {options.width}."
        )
    if not 0 <= options.seconds <= 10**6:
        raise InputError(f"seconds must be from 0 to a million, not {options.seconds}.")
    caption = " ".join((options.caption or "").split())
    if len(caption) > MAX_CAPTION or not caption.isprintable():
        raise InputError(f"A caption must be printable text of at most {MAX_CAPTION} characters.")
