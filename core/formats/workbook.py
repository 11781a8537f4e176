"""An xlsx workbook. Each sheet is read as the text that it would be saved as."""

import io
import re
import warnings
import zipfile

from core import limits
from core.errors import InputError, quoted
from core.formats import plain_text
from core.formats.contents import Contents
from core.formats.encodings import clean
from core.formats.text import labels

_NO_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


def detect(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def read(data: bytes) -> Contents:
    try:
        sheets = _sheets(data)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged part
        raise InputError(f"The workbook is damaged: {quoted(error)}. Save it again.") from None
    matrices, passed, recipe = [], [], None
    notes: list[str] = []
    for title, text in sheets.items():
        sheet = f"sheet {quoted(title)}"
        try:
            found = plain_text.read(text)
        except InputError as error:
            if labels.names_checks(title) or re.search(r"\b[01]\t[01]\b|[01IXZ]{3}", text):
                raise InputError(f"In {sheet}: {error}") from None
            passed += [sheet] if text.strip() else []
            continue
        for label, matrix in found.matrices:
            if labels.mentions_others(title) or not labels.names_matrix(label):
                matrices.append((title, matrix))
            elif matrix.shape[0] or not labels.names_checks(title):
                matrices.append((label, matrix))
        passed += [f"{sheet}, {piece}" for piece in found.passed_over]
        notes += found.notes
        recipe = found.recipe
    only = recipe if len(matrices) == 1 else None
    return Contents("an xlsx workbook", matrices, passed, notes, recipe=only)


def _sheets(data: bytes) -> dict[str, str]:
    import openpyxl  # slow to import

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.require_unpacked(sum(member.file_size for member in archive.infolist()))
        parts = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
        if any(_NO_RESULT.search(archive.read(name)) for name in parts):
            raise InputError(
                "The workbook has a formula with no stored result, and nothing is evaluated here. "
                "Open it in a spreadsheet program and save it again."
            )
    sheets, cells = {}, 0
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        limits.require_few_matrices(len(book.worksheets))
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # what a file declares may be wrong
            lines = []
            for row in sheet.values:
                cells += len(row) + 1
                limits.require_unpacked(8 * cells)
                lines.append("\t".join("" if v is None else " ".join(str(v).split()) for v in row))
            sheets[sheet.title] = clean("\n".join(lines))
    return sheets
