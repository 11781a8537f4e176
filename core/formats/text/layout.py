"""Group passages into labelled blocks of rows, and keep an account of everything else."""

import itertools
import re
from dataclasses import dataclass, field

from core.errors import InputError, quoted
from core.formats.text import cells, grammar, labels, pauli_words
from core.formats.text.cells import Cells, Row
from core.formats.text.grammar import Clause
from core.formats.text.passages import Passage, passages

MATLAB_COLUMNS = re.compile(r"Columns? (\d{1,6})(?: (?:through|to|and) (\d{1,6}))?:?")
# The line that Julia or MATLAB prints above a matrix, such as `3×7 BitMatrix:`.
PRINTED_SHAPE = re.compile(r"(\d{1,6})[×x](\d{1,6}) +(?:\w*(?:Matrix|Array)|logical|u?int\d)")

_NAMES_A_BLOCK = re.compile(r"\b[hl]?_?[xz]\b|logical", re.I)
_RUN_IN_PROSE = r"([01.]{4,}|[01]{3})(?!\w)"
_ENTRY_IN_PROSE = r"[01](?:\.0*(?:e.00)?)?(?![\w-])|\.(?= )|true|false"
_ENTRIES_IN_PROSE = re.compile(rf"(?<![\w.-])(?:{_RUN_IN_PROSE}|{_ENTRY_IN_PROSE})", re.I)
_LONGEST_LABEL = 60
_MOST_ROW_LABELS_LISTED = 20


@dataclass
class Block:
    """The rows of one matrix, with the lines that lead up to them."""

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
        """The column names in one of the two lines above the block, or no cells at all."""
        for title in reversed(self.above[-2:]):
            for row in title.rows:
                if len(row.cells) > 1 and not title.sign:
                    return row.cells
        return []

    @property
    def label(self) -> str:
        """The block's name, or else the line above it that is most like a name."""
        if self.name:
            return self.name
        titles = [title for title in self.above if not self._is_header(title)]
        texts = []  # nearest first
        for _, on_one_line in itertools.groupby(titles, lambda title: title.line):  # Hx = Hz =
            text = " ".join(title.text for title in on_one_line if not _is_printed_heading(title))
            if text:
                texts.append(text.strip(" =:,;\t\"'"))
        texts.reverse()
        if not texts:
            return ""
        if not titles[-1].text.endswith("="):
            for text in texts:
                if labels.names_checks(text) or labels.mentions_logicals(text):
                    return text[:_LONGEST_LABEL]
        return texts[0][:_LONGEST_LABEL]

    def _is_header(self, title: Passage) -> bool:
        """Return whether a title has a word for each column of a block that is not tiny."""
        width = len(self.parts[0].rows[0].cells)
        return width > 3 and bool(title.rows) and len(title.rows[0].cells) >= width


@dataclass
class Layout:
    """A whole text, as its blocks of rows and the lines round them."""

    blocks: list[Block] = field(default_factory=list)
    titles: list[Passage] = field(default_factory=list)
    """Every line that is neither rows nor a comment."""
    comments: list[Passage] = field(default_factory=list)
    """The comments that have a line to themselves."""
    passed_over: list[str] = field(default_factory=list)

    def passed_over_except(self, lines: set[int]) -> list[str]:
        """Return what is passed over, less the given lines, which a reader has made use of."""
        used = {f"line {line}" for line in lines}
        return [piece for piece in self.passed_over if piece.partition(",")[0] not in used]


def layout_of(clauses: list[Clause]) -> Layout:
    """Return the layout of a text. Refuse it if a row might be lost among its titles."""
    all_passages = list(passages(clauses))
    row_widths = set()
    for passage in filter(is_surely_data, all_passages):
        row_widths |= {len(row.cells) for row in passage.rows}

    layout = Layout()
    above: list[Passage] = []
    for passage in all_passages:
        if passage.kind == "comment":
            above.append(passage)
            layout.comments.append(passage)
        elif passage.kind == "title":
            above.append(passage)
            layout.titles.append(passage)
        elif _is_setting(passage, row_widths):
            layout.titles.append(passage)
        else:
            _add_rows(layout.blocks, above, passage)
            above = []

    _require_no_hidden_rows(layout, row_widths)
    _require_no_later_change(layout)
    layout.passed_over = _passed_over(layout, clauses)
    return layout


def _is_printed_heading(title: Passage) -> bool:
    return bool(MATLAB_COLUMNS.fullmatch(title.text) or PRINTED_SHAPE.match(title.text))


def is_surely_data(passage: Passage) -> bool:
    """Return whether a passage holds entries, whatever else the text has in it."""
    if passage.kind != "row":
        return passage.kind == "matrix"
    label = passage.label
    first_row = passage.rows[0].cells
    if label and len(first_row) == 1:
        return labels.names_checks(label) and cells.bit(first_row[0]) is not None
    return not label or labels.names_matrix(label) or labels.names_row(label)


def _is_setting(passage: Passage, row_widths: set[int]) -> bool:
    """Return whether labelled numbers, as in `n = 10` or `Cosets: 0 1`, cannot be a row here."""
    if is_surely_data(passage) or len(passage.rows) > 1:
        return False
    if passage.label.lower().startswith("h") and labels.names_checks(passage.label):
        return False
    row = passage.rows[0].cells
    has_another_width = bool(row_widths) and len(row) not in row_widths
    is_binary = isinstance(row, str)
    if not is_binary:
        return has_another_width or len([cell for cell in row if cell]) == 1
    is_code_parameter = bool(row_widths) and passage.label in ("n", "k", "d", "l")
    if not (has_another_width or is_code_parameter):
        return False
    is_one_number = bool(re.search(r"[:=][\s\[]*\d+[\s\],;]*$", passage.text))
    return is_one_number or (passage.sign == ":" and len(passage.label) > 2)


def _add_rows(blocks: list[Block], above: list[Passage], passage: Passage) -> None:
    """Put a passage's rows in the last block, or start another block with them."""
    name = _block_name(passage, above)
    # A comment inside a matrix does not end it, unless it names the next one.
    is_headed = any(line.kind == "title" or _NAMES_A_BLOCK.search(line.text) for line in above)
    if not blocks or is_headed or name or "matrix" in (passage.kind, blocks[-1].parts[0].kind):
        blocks.append(Block(above, [passage], name))
        return
    block = blocks[-1]
    previous = block.parts[-1]
    if not block.name and bool(passage.label) != bool(previous.label):
        labelled = passage if passage.label else previous
        if not labels.names_row(labelled.label):
            raise InputError(
                f"Line {labelled.line}, {quoted(labelled.text)}, could be a row or a title. Remove "
                "its label if it is a row, and otherwise put # before it."
            )
    block.parts.append(passage)


def _block_name(passage: Passage, above: list[Passage]) -> str:
    """Return a passage's label if it names a whole matrix, and the empty string if only a row."""
    label = passage.label
    if passage.kind != "matrix":
        if labels.names_row(label):
            return ""
        if passage.sign == ":" and not labels.names_matrix(label):
            return ""
    if label and above and above[-1].line == passage.line and above[-1].text.endswith("="):
        return f"{above[-1].label} = {label}"  # Hx = Hz = …
    return label


def _passed_over(layout: Layout, clauses: list[Clause]) -> list[str]:
    """Return a description of each title, comment and row label that gave no matrix its name."""
    names = [name for block in layout.blocks for name in block.label.split(" = ")]
    used = set(filter(labels.names_matrix, names))
    lines = []
    for title in layout.titles:
        if title.text.strip(" =:") not in used and not MATLAB_COLUMNS.fullmatch(title.text):
            lines.append((title.line, title.text))
    for clause in grammar.every_clause(clauses):
        if clause.comment:
            lines.append((clause.line, clause.comment))
    pieces = [f"line {line}, {quoted(text)}" for line, text in sorted(lines)]
    for block in layout.blocks:
        row_labels = [part.label for part in block.parts if part.label]
        if row_labels and not block.name:
            listed = ", ".join(row_labels[:_MOST_ROW_LABELS_LISTED])
            pieces.append(f"the rows' labels, {quoted(listed)}")
    return pieces


def _require_no_hidden_rows(layout: Layout, row_widths: set[int]) -> None:
    """Refuse a text in which a title or a label holds a row."""
    for title in layout.titles:
        _require_no_row_in(title.line, title.text, row_widths)
    for block in layout.blocks:
        for part in block.parts:
            is_row_number = part.label.isdigit() and len(part.label) < 4
            _require_no_row_in(part.line, part.label, set() if is_row_number else row_widths)


def _require_no_row_in(line: int, text: str, row_widths: set[int]) -> None:
    """Refuse a title or a label with about as many entries as a row has, or a Pauli string."""
    if not re.search(r"[01.XYZ]|true|false", text, re.I):
        return
    count = sum(len(run) or 1 for run in _ENTRIES_IN_PROSE.findall(text))
    has_row = count > 2 and any(2 * width / 3 <= count <= 2 * width for width in row_widths)
    starts_as_a_row = bool(re.match(r"[01][ ,\t]+[01][ ,\t01]*(?:[:=]|$)", text))
    if has_row or starts_as_a_row or _has_pauli_string(text):
        raise InputError(
            f"Line {line}, {quoted(text)}, holds what looks like a row among other things. Give "
            "the row a line of its own, written like the others, or put # before the line."
        )


def _has_pauli_string(text: str) -> bool:
    """Return whether a title holds a Pauli string. “Table XII” and “XZZX code” do not."""
    words = pauli_words.words_in(re.sub("[:=]", ",", text))
    strings = [word for word in words if re.fullmatch("(?=.*[XYZ])[IXYZ_]{3,}", word)]
    return any(len(string) > 3 or len(strings) == len(words) for string in strings)


def _require_no_later_change(layout: Layout) -> None:
    """Refuse a line such as `H = H'` after the matrix H, which must not pass as a title."""
    defined_on = {block.name: block.parts[0].line for block in layout.blocks if block.name}
    for title in layout.titles:
        name = re.split(r"[(\[]", title.label)[0]
        is_assignment = title.sign != ":" and bool(title.rows)
        if is_assignment and name in defined_on and title.line > defined_on[name]:
            raise InputError(
                f"Line {title.line}, {quoted(title.text)}, changes the matrix. Nothing is "
                "evaluated here: print the result, and paste that."
            )
