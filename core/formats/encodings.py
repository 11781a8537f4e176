"""Bytes to clean lines of text, however they were saved."""

import codecs
import re
import unicodedata

from core.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "“": '"', "”": '"', "‘": "'", "’": "'", "·": ".", "\xa0": " "}
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060\x1a", "")
)


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.6 * len(high_bytes):
            return encoding
    return "utf-8"


def decode(data: bytes) -> str:
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"The file starts as {encoding} text but is damaged.") from None
        # Some legacy code page. Digits are the same in all of them, so only titles can suffer.
        text = data.decode("cp1252", errors="replace")
    if "\0" in text.rstrip("\0"):
        raise InputError(
            "This is a binary file in no known format. Save the matrix as MatrixMarket, alist, "
            "npy, npz, mat or CSV."
        )
    return clean(text.rstrip("\0"))


def clean(text: str) -> str:
    """With plain quotes, dashes, spaces and line ends."""
    text = text.translate(_PLAIN)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("…", "..."))
    text = "\n".join(text.replace("\r\r\n", "\n").splitlines())
    if "\x1b" in text or "```" in text:  # a terminal's colour codes, and a chat's fences
        text = re.sub(r"\x1b\[[0-9;]*m|^```\w*$", "", text, flags=re.MULTILINE)
    return text


def numbered_lines(text: str) -> list[tuple[int, str]]:
    """The lines that are not blank, each with its number from 1."""
    return [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
