"""What can be asked of a figure or a table."""

from dataclasses import dataclass

from core.errors import InputError, quoted
from explorer.export import formats
from explorer.lessons import sequences
from explorer.renderers.sheet import STYLES

TABLES = ("parameters", "compare", "operator", "hx", "hz", "lx", "lz", "i", "r", "c")
WIDTHS = range(100, 8_001)
MAX_CAPTION = 400
MAX_SECONDS = 1_000_000


@dataclass(frozen=True)
class Options:
    """The choices in the export dialog, which are also the flags of the `figure` command."""

    style: str = "light"
    labels: bool = True
    legend: bool = True
    caption: str | None = None
    """None gives no caption, and empty text gives the code's parameters."""
    math: bool = False
    """Whether what is between dollar signs in the caption is mathematics."""
    width: int = 1600
    transparent: bool = False
    sequence: str = ""
    table: str = ""
    seconds: float = 10
    """Roughly how long any distance search or simulation may take."""

    @property
    def formats(self) -> dict[str, str]:
        """The formats in which this can be written: their names, by suffix."""
        if self.table in ("parameters", "compare"):
            return formats.TABLE
        if self.table:
            return formats.FORMULA
        return formats.SEQUENCE if self.sequence else formats.FIGURE

    @property
    def suffixes(self) -> tuple[str, ...]:
        """The suffixes of those formats, with the default first."""
        return tuple(self.formats)

    def flags(self) -> list[str]:
        """Return the options that differ from their defaults, as the command line spells them."""
        flags = []
        for name, value in vars(self).items():
            if value == getattr(Options, name):
                continue
            if value is False:
                flags.append(f"--no-{name}")
            elif value is True or value == "":
                flags.append(f"--{name}")
            elif name == "caption":
                flags.append(f"--caption-text={value}")
            else:
                flags.append(f"--{name}={value}")
        return flags


def require_valid(suffix: str, options: Options) -> None:
    """Raise an InputError unless the options are in range and suit the format."""
    if options.style not in STYLES:
        raise InputError(
            f"The style must be one of {', '.join(STYLES)}, not {quoted(options.style)}."
        )
    _require_format(suffix, options)
    if options.width not in WIDTHS:
        raise InputError(
            f"The width must be from {WIDTHS[0]} to {WIDTHS[-1]:,} pixels, not {options.width}."
        )
    if not 0 <= options.seconds <= MAX_SECONDS:
        raise InputError(f"seconds must be from 0 to a million, not {options.seconds}.")
    caption = " ".join((options.caption or "").split())
    if len(caption) > MAX_CAPTION or not caption.isprintable():
        raise InputError(f"A caption must be printable text of at most {MAX_CAPTION} characters.")


def _require_format(suffix: str, options: Options) -> None:
    """Raise an InputError unless what is asked for can be written in this format."""
    if options.table and options.sequence:
        raise InputError("Choose a table or a sequence, not both.")
    if suffix == "gif" and not options.sequence:
        raise InputError(f"A GIF needs a sequence: --sequence {', '.join(sequences.SEQUENCES)}.")
    if options.transparent and suffix in formats.NEVER_TRANSPARENT:
        raise InputError(f"A {suffix.upper()} file cannot be transparent; use PNG, SVG or PDF.")
    if suffix in options.suffixes:
        return
    if options.table:
        subject = "This table"
    elif options.sequence:
        subject = "A sequence"
    else:
        subject = "A figure"
    raise InputError(
        f"{subject} can be written as {', '.join(options.suffixes)}, not {quoted('.' + suffix)}."
    )
