"""Passages to labelled blocks of rows, with an account of everything else."""

import itertools
import re
from dataclasses import dataclass, field

from core import limits
from core.algebra import gf2
from core.errors import InputError, quoted
from core.formats.text import cells, grammar, labels, pauli_words, tables
from core.formats.text.cells import Cells
from core.formats.text.grammar import Clause
from core.formats.text.passages import Passage, Row, passages

_COLUMNS = re.compile(r"Columns? (\d{1,6})(?: (?:through|to|and) (\d{1,6}))?:?")
_SHAPE = re.compile(r"(\d{1,6})[×x](\d{1,6}) +(?:\w*(?:Matrix|Array)|logical|u?int\d)")
_NAMES_A_BLOCK = re.compile(r"\b[hl]?_?[xz]\b|logical", re.I)
_ENTRIES = re.compile(
    r"(?<![\w.-])(?:([01.]{4,}|[01]{3})(?!\w)|[01](?:\.0*(?:e.00)?)?(?![\w-])|\.(?= )|true|false)",
    re.I,
)


@dataclass
class Block:
    above: list[Passage]
    """The titles and comments since the last block."""
    parts: list[Passage]
    name: str = ""
    """The label on its first row, if that names the whole block."""

    @property
    def rows(self) -> list[Row]:
        return [row for part in self.parts for row in part.rows]

    @property
    def header(self) -> Cells:
        lines = [row.cells for title in self.above[:-3:-1] for row in title.rows if not title.sign]
        return next((line for line in lines if len(line) > 1), [])

    @property
    def label(self) -> str:
        """Its name, or else the nearest line above that is not a header of column names."""
        if self.name:
            return self.name
        width = len(self.parts[0].rows[0].cells)
        titles = [t for t in self.above if not (t.rows and len(t.rows[0].cells) >= width > 3)]
        lines = itertools.groupby(titles, lambda title: title.line)  # Hx = Hz = is two titles
        texts = [" ".join(t.text for t in line if not _is_printed_heading(t)) for _, line in lines]
        texts = [text.strip(" =:,;\t\"'") for text in reversed(texts) if text]
        telling = [t for t in texts if labels.names_checks(t) or labels.mentions_others(t)]
        assigned = bool(titles) and titles[-1].text.endswith("=")
        return next(iter(texts if assigned else telling + texts), "")[:60]


@dataclass
class Layout:
    blocks: list[Block] = field(default_factory=list)
    titles: list[Passage] = field(default_factory=list)
    """Every line that is neither rows nor a comment."""
    passed_over: list[str] = field(default_factory=list)


def layout(clauses: list[Clause]) -> Layout:
    found, everything = Layout(), list(passages(clauses))
    widths = {len(row.cells) for p in everything if _is_surely_data(p) for row in p.rows}
    above: list[Passage] = []
    for passage in everything:
        if passage.kind in ("comment", "title"):
            above.append(passage)
            found.titles += [passage] if passage.kind == "title" else []
        elif _is_setting(passage, widths):
            found.titles.append(passage)
        else:
            _add(found.blocks, above, passage)
            above = []
    for title in found.titles:
        _require_decoration(title.line, title.text, widths)
    for block in found.blocks:
        for part in block.parts:
            _require_decoration(
                part.line,
                part.label,
                set() if part.label.isdigit() and len(part.label) < 4 else widths,
            )
    _require_no_change(found)
    names = [name for block in found.blocks for name in block.label.split(" = ")]
    used = set(filter(labels.names_matrix, names))
    lines = [(t.line, t.text) for t in found.titles if t.text.strip(" =:") not in used]
    lines = [(line, text) for line, text in lines if not _COLUMNS.fullmatch(text)]
    lines += [(c.line, c.comment) for c in grammar.every_clause(clauses) if c.comment]
    found.passed_over = [f"line {line}, {quoted(text)}" for line, text in sorted(lines)]
    for block in found.blocks:
        if names := [part.label for part in block.parts if part.label and not block.name]:
            found.passed_over.append(f"the rows' labels, {quoted(', '.join(names[:20]))}")
    return found


def matrices(found: Layout) -> tuple[list[tuple[str, gf2.Matrix]], list[str]]:
    """Each block as a binary matrix with its label, and all that was passed over."""
    result: list[tuple[str, gf2.Matrix]] = []
    passed, shapes = list(found.passed_over), []
    for block in found.blocks:
        rows = block.rows
        if block.parts[0].kind == "row":
            rows, margins = tables.without_margins(rows, block.header)
            passed += margins
        matrix = tables.matrix_of(rows)
        if _continues(block, matrix, result):
            result[-1] = (result[-1][0], gf2.hstack(result[-1][1], matrix))
            continue
        if result and labels.names_checks(result[-1][0]):
            _require_name(block, same_width=matrix.shape[1] == result[-1][1].shape[1])
        result.append((block.label, matrix))
        limits.require_few_matrices(len(result))
        shapes.append([(t.line, said) for t in block.above if (said := _SHAPE.match(t.text))])
    for (_, matrix), declared in zip(result, shapes, strict=True):
        for line, said in declared[-1:]:
            if matrix.shape != (int(said[1]), int(said[2])):
                raise InputError(
                    f"Line {line} announces {said[1]} × {said[2]} entries, but {matrix.shape[0]} × "
                    f"{matrix.shape[1]} follow. Paste the whole matrix."
                )
    return result, passed


def _is_surely_data(passage: Passage) -> bool:
    if passage.kind != "row":
        return passage.kind == "matrix"
    label = passage.label
    if len(passage.rows[0].cells) == 1 and label:
        return labels.names_checks(label) and cells.bit(passage.rows[0].cells[0]) is not None
    return not label or labels.names_matrix(label) or labels.names_row(label)


def _is_setting(passage: Passage, widths: set[int]) -> bool:
    """`n = 10` or `Cosets: 0 1`: labelled numbers that cannot be a row of any matrix here."""
    if _is_surely_data(passage) or len(passage.rows) > 1:
        return False
    row = passage.rows[0].cells
    if passage.label.lower().startswith("h") and labels.names_checks(passage.label):
        return False
    if not isinstance(row, str):
        return len([cell for cell in row if cell]) == 1 or bool(widths and len(row) not in widths)
    if not widths or (len(row) in widths and passage.label not in ("n", "k", "d", "l")):
        return False
    one_number = bool(re.search(r"[:=][\s\[]*\d+[\s\],;]*$", passage.text))
    return one_number or (passage.sign == ":" and len(passage.label) > 2)


def _add(blocks: list[Block], above: list[Passage], passage: Passage) -> None:
    """Put rows in the last block, or start another."""
    label = passage.label
    is_name = passage.kind == "matrix" or (
        not labels.names_row(label) and (passage.sign != ":" or labels.names_matrix(label))
    )
    name = label if is_name else ""
    if name and above and above[-1].line == passage.line and above[-1].text.endswith("="):
        name = f"{above[-1].label} = {name}"  # Hx = Hz = …
    # A comment inside a matrix is passed over, unless it names the next one.
    headed = any(p.kind == "title" or _NAMES_A_BLOCK.search(p.text) for p in above)
    if not blocks or headed or name or "matrix" in (passage.kind, blocks[-1].parts[0].kind):
        blocks.append(Block(above, [passage], name))
        return
    block = blocks[-1]
    if not block.name and bool(label) != bool(block.parts[-1].label):
        odd = passage if label else block.parts[-1]
        if not labels.names_row(odd.label):
            raise InputError(
                f"Line {odd.line}, {quoted(odd.text)}, could be a row or a title. Remove its "
                "label if it is a row, and otherwise put # before it."
            )
    block.parts.append(passage)


def _is_printed_heading(title: Passage) -> bool:
    return bool(_COLUMNS.fullmatch(title.text) or _SHAPE.match(title.text))


def _continues(block: Block, matrix: gf2.Matrix, before: list[tuple[str, gf2.Matrix]]) -> bool:
    """Whether MATLAB's “Columns 5 through 7” makes these the next columns of the last matrix."""
    for title in block.above:
        if said := _COLUMNS.fullmatch(title.text):
            first, last = int(said[1]), int(said[2] or said[1])
            follows = bool(before) and before[-1][1].shape == (matrix.shape[0], first - 1)
            if matrix.shape[1] != last - first + 1 or not (first == 1 or follows):
                raise InputError(
                    f"The rows under line {title.line}, {quoted(title.text)}, do not fit that "
                    "heading or the columns before. Paste the whole matrix."
                )
            return first > 1
    return False


def _require_decoration(line: int, text: str, widths: set[int]) -> None:
    """Refuse a title or a label with about as many entries as a row has."""
    if not re.search(r"[01.XYZ]|true|false", text, re.I):
        return
    count = sum(len(run) or 1 for run in _ENTRIES.findall(text))
    has_row = count > 2 and any(2 * width <= 3 * count <= 6 * width for width in widths)
    is_cut_row = bool(re.match(r"[01][ ,\t]+[01][ ,\t01]*(?:[:=]|$)", text))
    if has_row or is_cut_row or _has_pauli_string(text):
        raise InputError(
            f"Line {line}, {quoted(text)}, holds what looks like a row among other things. Give "
            "the row a line of its own, written like the others, or put # before the line."
        )


def _has_pauli_string(text: str) -> bool:
    """“Table XII” and “XZZX code” have none."""
    words = pauli_words.words_in(re.sub("[:=]", ",", text))
    strings = [word for word in words if re.fullmatch("(?=.*[XYZ])[IXYZ_]{3,}", word)]
    return any(len(string) > 3 or len(strings) == len(words) for string in strings)


def _require_name(block: Block, *, same_width: bool) -> None:
    """Rows that follow H_X or H_Z must not be lost for want of a label."""
    label = block.label
    is_named = bool(block.name) or labels.names_matrix(label) or labels.mentions_others(label)
    if same_width and not is_named and not any(t.text.endswith(("=", ":")) for t in block.above):
        raise InputError(
            f"The rows from line {block.parts[0].line} are cut off from those above, and have no "
            "label. Join them to those, or label them, as in “Hz =” or “Lx =”."
        )


def _require_no_change(found: Layout) -> None:
    """`H = H'` after the matrix is no title."""
    defined = {block.name: block.parts[0].line for block in found.blocks if block.name}
    for title in found.titles:
        name = re.split(r"[(\[]", title.label)[0]
        if title.sign != ":" and title.rows and title.line > defined.get(name, title.line):
            raise InputError(
                f"Line {title.line}, {quoted(title.text)}, changes the matrix. Nothing is "
                "evaluated here: print the result, and paste that."
            )
