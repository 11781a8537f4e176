"""Read an xlsx workbook. Each sheet is read as the text that it would be saved as."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator

from core import limits
from core.algebra.gf2 import Matrix
from core.errors import InputError, quoted
from core.formats import plain_text
from core.formats.contents import Contents
from core.formats.encodings import clean
from core.formats.numpy_files import ZIP_PREFIX
from core.formats.text import labels

_FORMULA_WITHOUT_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_ENTRIES_OR_PAULIS = re.compile(r"\b[01]\t[01]\b|[01IXZ]{3}")
_BYTES_PER_CELL = 8


def detect(data: bytes) -> bool:
    """Return whether the bytes are a zip file that has a workbook in it."""
    return data.startswith(ZIP_PREFIX) and b"xl/workbook.xml" in data


def read(data: bytes) -> Contents:
    """Return the matrices on all the sheets. A sheet with nothing like a matrix is passed over."""
    try:
        _require_readable(data)
        texts = _sheets_as_text(data)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged part
        raise InputError(f"The workbook is damaged: {quoted(error)}. Save it again.") from None

    matrices: list[tuple[str, Matrix]] = []
    passed_over: list[str] = []
    notes: list[str] = []
    assumptions: list[str] = []
    recipe = None
    for title, text in texts.items():
        place = f"sheet {quoted(title)}"
        try:
            sheet = plain_text.read(text)
        except InputError as error:
            if labels.names_checks(title) or _ENTRIES_OR_PAULIS.search(text):
                raise InputError(f"In {place}: {error}") from None
            if text.strip():
                passed_over.append(place)
            continue
        matrices += _labelled_matrices(title, sheet)
        passed_over += [f"{place}, {piece}" for piece in sheet.passed_over]
        notes += sheet.notes
        assumptions += sheet.assumptions
        recipe = sheet.recipe
    if len(matrices) != 1:
        recipe = None
    return Contents("an xlsx workbook", matrices, passed_over, notes, assumptions, recipe=recipe)


def _labelled_matrices(title: str, sheet: Contents) -> Iterator[tuple[str, Matrix]]:
    """Yield a sheet's matrices, under their own labels or else under the sheet's title."""
    for label, matrix in sheet.matrices:
        if labels.mentions_logicals(title) or not labels.names_matrix(label):
            yield title, matrix
        elif matrix.shape[0] > 0 or not labels.names_checks(title):
            # Left out is the empty H_Z that comes of a sheet of X checks as Pauli strings.
            yield label, matrix


def _require_readable(data: bytes) -> None:
    """Refuse a workbook that unpacks to too much, or has a formula that was never worked out."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.require_unpacked(sum(member.file_size for member in archive.infolist()))
        sheets = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
        if any(_FORMULA_WITHOUT_RESULT.search(archive.read(name)) for name in sheets):
            raise InputError(
                "The workbook has a formula with no stored result, and nothing is evaluated here. "
                "Open it in a spreadsheet program and save it again."
            )


def _sheets_as_text(data: bytes) -> dict[str, str]:
    """Return each sheet by its title, as lines with tabs between the cells."""
    import openpyxl  # slow to import

    texts = {}
    cell_count = 0
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        limits.require_few_matrices(len(book.worksheets))
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # what a file declares may be wrong
            lines = []
            for row in sheet.values:
                cell_count += len(row) + 1  # an empty row costs something too
                limits.require_unpacked(_BYTES_PER_CELL * cell_count)
                lines.append("\t".join(map(_cell_text, row)))
            texts[sheet.title] = clean("\n".join(lines))
    return texts


def _cell_text(value: object) -> str:
    """Return a cell's value as text with no tab or line end in it."""
    if value is None:
        return ""
    return " ".join(str(value).split())
