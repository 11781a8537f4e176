"""What a reader returns: the matrices in one input, and an account of everything else in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from core import limits
from core.algebra.gf2 import Matrix
from core.errors import InputError, quoted
from core.formats.text import labels

_MOST_PIECES_LISTED = 100
_MOST_MATRICES_LISTED = 8


class RecipeWords(NamedTuple):
    """A recipe as plain words. `core.recipes` checks them and builds the code."""

    family: str
    words: dict[str, str]


@dataclass(frozen=True, eq=False)
class Contents:
    """The matrices in one file, each with its label there, which may be empty."""

    format: str
    matrices: list[tuple[str, Matrix]]
    passed_over: Sequence[str] = ()
    """Everything else in the file, as in `line 1, “Steane's code”`."""
    notes: Sequence[str] = ()
    """Sentences on how the file was read."""
    assumptions: Sequence[str] = ()
    """Sentences on what the file left open, and how that was settled."""
    either_way_round: bool = False
    """Whether the format leaves it open which way is rows."""
    symplectic: bool = False
    """Whether the file marks its matrix as [X | Z]."""
    recipe: RecipeWords | None = None
    """The recipe that the file amounts to, if it is more than its matrices."""

    def __post_init__(self) -> None:
        if not self.matrices:
            besides = f", only {'; '.join(self.passed_over[:3])}" if self.passed_over else ""
            raise InputError(
                f"This looks like {self.format}, but holds no matrix{besides}. Save each matrix "
                "under a name of its own, such as Hx."
            )
        limits.require_few_matrices(len(self.matrices))
        for _, matrix in self.matrices:
            limits.require_shape(*matrix.shape)
            limits.require_ones(matrix.nnz)

    def named(self, name: str) -> Matrix | None:
        """Return the matrix labelled `name`, however that is spelt: hx, HX, H_X or `H_X matrix`."""
        matches = [matrix for label, matrix in self.matrices if name in labels.spellings(label)]
        if len(matches) > 1:
            raise InputError(f"{len(matches)} matrices are labelled {quoted(name)}; keep one.")
        return matches[0] if matches else None

    @property
    def listing(self) -> str:
        """The labels and shapes of the matrices, for a message."""
        listed = self.matrices[:_MOST_MATRICES_LISTED]
        return ", ".join(_described(label, matrix) for label, matrix in listed)

    @property
    def may_be_symplectic(self) -> bool:
        """Whether the file holds just one matrix, and that could be a whole code as [X | Z]."""
        label, matrix = self.matrices[0]
        if len(self.matrices) > 1 or matrix.shape[1] % 2 == 1 or label == "I":
            return False
        return not labels.names_checks(label) or "|" in label  # as in [Hx | Hz]

    def remarks(self, names: Sequence[str] = ()) -> list[str]:
        """Return all that there is to tell someone who takes the named matrices from the file."""
        lines = [*self.notes, *self.cautions(names)]
        if set(names) == {"hx", "hz"} and self.may_be_symplectic:
            lines.insert(0, "The matrix was read as [X | Z], a stabilizer to a row.")
        return lines

    def cautions(self, names: Sequence[str] = ()) -> list[str]:
        """Return the remarks that could mean a wrong result: what was assumed or passed over."""
        pieces = list(self.passed_over)
        if names and len(self.matrices) > 1:
            for label, matrix in self.matrices:
                if labels.spellings(label).isdisjoint(names):
                    pieces.append(_described(label, matrix))
        lines = [f"Passed over {piece}." for piece in pieces[:_MOST_PIECES_LISTED]]
        if len(pieces) > _MOST_PIECES_LISTED:
            lines.append(f"Passed over {len(pieces) - _MOST_PIECES_LISTED:,} more.")
        return [*self.assumptions, *lines]


def _described(label: str, matrix: Matrix) -> str:
    """Return, for instance, `“Hx” (3 × 7)`."""
    name = quoted(label) if label else "a matrix"
    return f"{name} ({matrix.shape[0]} × {matrix.shape[1]})"
