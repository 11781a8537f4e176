"""Turn bytes into clean lines of text, however they were saved."""

import codecs
import re
import unicodedata

from core.errors import InputError

# UTF-32 comes first, since its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BYTES_SAMPLED = 200
# Without a mark, text is UTF-16 if more than this share of its high bytes are zero.
_SHARE_OF_ZEROS = 0.6

_TYPOGRAPHY = {"−": "-", "–": "-", "“": '"', "”": '"', "‘": "'", "’": "'", "·": ".", "\xa0": " "}
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\x1a"
_TO_PLAIN = str.maketrans(_TYPOGRAPHY | dict.fromkeys(_INVISIBLE, ""))
_COLOUR_CODE_OR_FENCE = re.compile(r"\x1b\[[0-9;]*m|^```\w*$", re.MULTILINE)


def encoding_of(data: bytes) -> str:
    """Return the encoding that a text's first bytes point to."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_BYTES_SAMPLED]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > _SHARE_OF_ZEROS * len(high_bytes):
            return encoding
    return "utf-8"


def decode(data: bytes) -> str:
    """Return the clean text in some bytes. Refuse bytes that are not text."""
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"The file starts as {encoding} text but is damaged.") from None
        # Some legacy code page. Digits are the same in all of them, so only titles can suffer.
        text = data.decode("cp1252", errors="replace")
    text = text.rstrip("\0")
    if "\0" in text:
        raise InputError(
            "This is a binary file in no known format. Save the matrix as MatrixMarket, alist, "
            "npy, npz, mat or CSV."
        )
    return clean(text)


def clean(text: str) -> str:
    """Return a text with plain quotes, dashes, spaces and line ends.

    A terminal's colour codes and Markdown's code fences are removed.
    """
    text = text.translate(_TO_PLAIN)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("…", "..."))
    text = "\n".join(text.replace("\r\r\n", "\n").splitlines())
    if "\x1b" in text or "```" in text:
        text = _COLOUR_CODE_OR_FENCE.sub("", text)
    return text


def numbered_lines(text: str) -> list[tuple[int, str]]:
    """Return the lines that are not blank, each with its number from 1."""
    return [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
