"""The general balanced product of the review's appendix."""

from functools import cached_property

import numpy as np

from core import limits
from core.algebra import polynomials
from core.algebra.gf2 import Indices, Matrix, hstack, identity, kron
from core.algebra.polynomials import Table
from core.codes.css import CSSCode
from core.codes.structure import Block, Orbits


class GeneralProduct(CSSCode):
    """The product of I_X (table `a`, n_X × m_X) and I_Y (table `b`, n_Y × m_Y) over an l-cycle.

    Qubits and checks are indexed by (orbit of Y, shift, orbit of X). l = 1 is the hypergraph
    product. Without `b`, I_Y is the transpose of I_X.
    """

    l: int
    shapes: tuple[tuple[int, int], tuple[int, int]]
    """(n_X, m_X) and (n_Y, m_Y)."""
    _factors: tuple[Matrix, Matrix]

    def __init__(self, l: int, a: Table, b: Table | None = None) -> None:
        b = b or polynomials.conjugate_transpose(a)
        (n_x, m_x), (n_y, m_y) = shapes = (len(a), len(a[0])), (len(b), len(b[0]))
        n = l * (n_y * m_x + m_y * n_x)
        limits.require_qubits(n, "l")
        limits.require_reducible(max(n, l * n_x * n_y, l * m_x * m_y), "l")
        i_x, i_y = polynomials.expand(a, l, shift_first=True), polynomials.expand(b, l)
        limits.require_ones(i_x.nnz * max(n_y, m_y) + i_y.nnz * max(n_x, m_x))
        hx = hstack(kron(identity(n_y), i_x), kron(i_y, identity(n_x)))
        hz = hstack(kron(i_y.T, identity(m_x)), kron(identity(m_y), i_x.T))
        self._set(hx=hx, hz=hz, l=l, shapes=shapes, _factors=(i_x, i_y))

    @property
    def left_size(self) -> int:
        (_, m_x), (n_y, _) = self.shapes
        return self.l * n_y * m_x

    @cached_property
    def orbits(self) -> Orbits | None:
        """The left block's come first."""
        if self.l == 1:
            return None
        (n_x, m_x), (n_y, m_y) = self.shapes
        left = np.arange(self.left_size).reshape(n_y, self.l, m_x)
        right = np.arange(self.left_size, self.n).reshape(m_y, self.l, n_x)
        blocks = [block.swapaxes(1, 2).reshape(-1, self.l) for block in (left, right)]
        return Orbits(np.vstack(blocks))

    @property
    def symmetries(self) -> tuple[Indices, ...]:
        if self.orbits is None:
            return ()
        turned = np.empty(self.n, dtype=np.int64)
        turned[self.orbits.members] = np.roll(self.orbits.members, -1, axis=1)
        return (turned,)

    @property
    def blocks(self) -> tuple[Block, ...]:
        return (
            Block("left", range(self.left_size), "1 ⊗ a", "bᵀ ⊗ 1"),
            Block("right", range(self.left_size, self.n), "b ⊗ 1", "1 ⊗ aᵀ"),
        )

    @property
    def factors(self) -> tuple[Matrix, Matrix]:
        return self._factors
