"""What a reader returns."""

import re
from dataclasses import dataclass

from core import limits
from core.algebra.gf2 import Matrix
from core.errors import InputError, quoted


@dataclass(frozen=True, eq=False)
class Contents:
    """The matrices in one file, each with its label there, which may be empty."""

    format: str
    matrices: list[tuple[str, Matrix]]
    either_way_round: bool = False
    """The format does not say which way is rows."""

    def __post_init__(self) -> None:
        if not self.matrices:
            raise InputError(
                f"This looks like {self.format}, but holds no matrix. Save each as a variable of"
                " its own."
            )
        require_few(len(self.matrices))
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
        return ", ".join(
            f"{quoted(label) if label else 'a matrix'} ({m.shape[0]} × {m.shape[1]})"
            for label, m in self.matrices[:8]
        )


def require_few(count: int) -> None:
    if count > limits.MAX_MATRICES_IN_FILE:
        raise InputError(f"A file may hold at most {limits.MAX_MATRICES_IN_FILE} matrices.")


def spellings(label: str) -> set[str]:
    """The names that a label stands for."""
    plain = re.sub(r"[_{}$\\]", "", label.lower())
    words = set(re.findall(r"[a-z0-9]+", plain))
    if "logical" in plain:
        return {plain}
    if not words & {"hx", "hz"} and len(words & {"x", "z"}) == 1:
        words |= {"hx" if "x" in words else "hz"}
    return {plain} | words
