"""What a reader returns."""

from collections.abc import Sequence
from dataclasses import dataclass

from core import limits
from core.algebra.gf2 import Matrix
from core.errors import InputError, quoted
from core.formats.text.labels import names_checks, spellings
from core.recipes.recipe import Recipe

MOST_LISTED = 100


@dataclass(frozen=True, eq=False)
class Contents:
    """The matrices in one file, each with its label there, which may be empty."""

    format: str
    matrices: list[tuple[str, Matrix]]
    passed_over: Sequence[str] = ()
    """Everything else in the file, as in `line 1, “Steane's code”`."""
    notes: Sequence[str] = ()
    """Sentences on any choice that was made in reading it."""
    either_way_round: bool = False
    """The format does not say which way is rows."""
    symplectic: bool = False
    """The file marks its matrix as [X | Z]."""
    recipe: Recipe | None = None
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
        """The matrix labelled `name`, however that is spelt: hx, HX, H_X or `H_X matrix`."""
        found = [matrix for label, matrix in self.matrices if name in spellings(label)]
        if len(found) > 1:
            raise InputError(f"{len(found)} matrices are labelled {quoted(name)}; keep one.")
        return found[0] if found else None

    @property
    def listing(self) -> str:
        return ", ".join(_described(label, matrix) for label, matrix in self.matrices[:8])

    def remarks(self, names: Sequence[str] = ()) -> list[str]:
        """What to tell someone who takes the matrices with these names from the file."""
        passed = list(self.passed_over)
        if len(self.matrices) > 1:
            passed += [
                _described(label, matrix)
                for label, matrix in self.matrices
                if names and spellings(label).isdisjoint(names)
            ]
        lines = [*self.notes, *(f"Passed over {piece}." for piece in passed[:MOST_LISTED])]
        if len(passed) > MOST_LISTED:
            lines.append(f"Passed over {len(passed) - MOST_LISTED:,} more.")
        if set(names) == {"hx", "hz"} and self.may_be_symplectic:
            lines.insert(0, "The matrix was read as [X | Z], a stabilizer to a row.")
        return lines

    @property
    def may_be_symplectic(self) -> bool:
        label, matrix = self.matrices[0]
        unnamed = label != "I" and (not names_checks(label) or "|" in label)  # as in [Hx | Hz]
        return len(self.matrices) == 1 and matrix.shape[1] % 2 == 0 and unnamed


def _described(label: str, matrix: Matrix) -> str:
    return f"{quoted(label) if label else 'a matrix'} ({matrix.shape[0]} × {matrix.shape[1]})"
