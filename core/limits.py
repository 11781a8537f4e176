"""How large things may be. Each is checked before the memory is spent; see docs/limits.md."""

from core.errors import InputError

# Codes.
MAX_QUBITS = 250_000
# Row reduction is cubic, so it has a lower limit. It applies to the whole code only when the
# logical operators cannot be read from the folded matrix.
MAX_REDUCED_COLUMNS = 40_000
MAX_ONES = 5_000_000  # in one matrix
MAX_LOGICAL_ONES = 60_000_000  # in all the logical operators together
MAX_CLASSICAL_LENGTH = 4_096
MAX_LPS_P = 200

# Groups.
MAX_GROUP_ORDER = 50_000
MAX_PRODUCT_GROUP = MAX_REDUCED_COLUMNS // 2  # the smallest product has two qubits per element
MAX_PRESENTATION_STEPS = 2_000_000
MAX_WORD = 10_000  # letters in a presentation, with its powers written out
MAX_PERMUTED_POINTS = 200

# Decoding.
MAX_OSD_QUBITS = 3_500  # beyond this OSD takes seconds to set up, and LSD stands in for it
MAX_DECODING_SECONDS = 30

# Reading.
MAX_FILE_BYTES = 256 * 2**20
MAX_UPLOAD_BYTES = 64 * 2**20
MAX_UNPACKED_BYTES = 256 * 2**20
MAX_MATRICES_IN_FILE = 64
MAX_MAT_SECONDS = 20
MAX_TOKENS = 3_000_000  # a text's lines, labels and brackets, and the stretches between them
MAX_NESTING = 20  # levels of brackets, lists or dictionaries
MAX_ALIASED_CHARACTERS = 100_000  # that YAML's aliases may repeat, beyond the text's own length
MAX_PARSED_VALUES = 500_000  # in Python or TOML, outside plain lists of numbers


def require_qubits(count: int, parameter: str | None = None) -> None:
    """Refuse a code of more than MAX_QUBITS qubits."""
    if count > MAX_QUBITS:
        raise InputError(
            f"This code would have {count:,} qubits or more; the limit is {MAX_QUBITS:,}.",
            parameter,
        )


def require_reducible(count: int, parameter: str | None = None) -> None:
    """Refuse to row-reduce a matrix with `count` columns or rows, if that is too many."""
    if count > MAX_REDUCED_COLUMNS:
        raise InputError(
            f"Finding this code's logical qubits means row-reducing a matrix of side {count:,}; "
            f"the limit is {MAX_REDUCED_COLUMNS:,}. Only a balanced product with f = 1 + x can "
            "be larger, since its matrix folds l times smaller.",
            parameter,
        )


def require_product_group(order: int) -> None:
    """Refuse a group that is too large to take a product over."""
    if order > MAX_PRODUCT_GROUP:
        raise InputError(
            f"The group has {order:,} elements or more; for a product the limit is "
            f"{MAX_PRODUCT_GROUP:,}."
        )


def require_short_word(letters: int) -> None:
    """Refuse a word in a group's generators that is too long to write out."""
    if letters > MAX_WORD:
        raise InputError(
            f"Written out, this has {letters:,} letters or more; the limit is {MAX_WORD:,}."
        )


def require_logical_ones(count: int) -> None:
    """Refuse a basis of logical operators that would not fit in memory."""
    if count > MAX_LOGICAL_ONES:
        raise InputError(
            f"This code's logical operators would hold {count:,} ones in all; the limit is "
            f"{MAX_LOGICAL_ONES:,}."
        )


def require_shape(rows: int, columns: int) -> None:
    """Refuse a shape that a file declares, before anything is allocated for it."""
    if max(rows, columns) > MAX_QUBITS:
        raise InputError(
            f"The matrix is declared as {rows:,} × {columns:,}; the limit is {MAX_QUBITS:,} "
            "each way."
        )


def require_file_size(size: int) -> None:
    """Refuse a file of more than MAX_FILE_BYTES."""
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"The file is larger than the limit of {MAX_FILE_BYTES // 2**20} MB. A sparse format "
            "such as MatrixMarket is far smaller."
        )


def require_few_tokens(count: int) -> None:
    """Refuse a text of more than MAX_TOKENS pieces, each of which costs memory."""
    if count > MAX_TOKENS:
        raise InputError(
            f"The text has more than the limit of {MAX_TOKENS:,} lines, labels and brackets. Save "
            "it as MatrixMarket."
        )


def nested_too_deeply() -> InputError:
    """Return the error for lists or dictionaries nested more than MAX_NESTING deep."""
    return InputError(
        f"The input is nested too deeply; the limit is {MAX_NESTING} levels. A matrix needs two, "
        "as in [[1, 1, 0], [0, 1, 1]]."
    )


def require_few_matrices(count: int) -> None:
    """Refuse a file of more than MAX_MATRICES_IN_FILE matrices."""
    if count > MAX_MATRICES_IN_FILE:
        raise InputError(f"A file may hold at most {MAX_MATRICES_IN_FILE} matrices.")


def require_unpacked(size: int) -> None:
    """Refuse data that would unpack to more than MAX_UNPACKED_BYTES."""
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The data unpacks to {size / 2**20:,.0f} MB; the limit is "
            f"{MAX_UNPACKED_BYTES // 2**20} MB. A sparse format like MatrixMarket is far smaller."
        )


def require_ones(count: int, parameter: str | None = None) -> None:
    """Refuse a matrix with more than MAX_ONES non-zero entries."""
    if count > MAX_ONES:
        raise InputError(
            f"The matrix would hold {count:,} ones; the limit is {MAX_ONES:,}.", parameter
        )
