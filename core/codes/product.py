"""The general balanced product of the review's appendix, over any finite group."""

from functools import cached_property

import numpy as np

from core import limits
from core.algebra import groups, words
from core.algebra.gf2 import Indices, Matrix, hstack, identity, kron
from core.algebra.groups import Group
from core.algebra.words import Sum, Table
from core.codes.css import CSSCode
from core.codes.structure import Block, Orbits, Torus
from core.errors import InputError, blaming


class GeneralProduct(CSSCode):
    """The product of I_X (table `a`, n_X × m_X) and I_Y (table `b`, n_Y × m_Y) over a group.

    `a` acts on the right and `b` on the left, so they commute in any group. Qubits and checks are
    indexed by (place in b, element, place in a). Without `b`, I_Y is the transpose of I_X.
    """

    group: Group
    a: Table
    b: Table
    _factors: tuple[Matrix, Matrix]

    def __init__(self, group: Group, a: Table, b: Table | None = None) -> None:
        self._set(group=group, a=a, b=b or words.conjugate_transpose(a))
        i_x, i_y = self._expanded_within_limits()
        (n_x, m_x), (n_y, m_y) = self.shapes

        hx = hstack(kron(identity(n_y), i_x), kron(i_y, identity(n_x)))
        hz = hstack(kron(i_y.T, identity(m_x)), kron(identity(m_y), i_x.T))
        self._set(hx=hx, hz=hz, _factors=(i_x, i_y))

    def _expanded_within_limits(self) -> tuple[Matrix, Matrix]:
        """Return I_X and I_Y as binary matrices, refusing them if the code would be too large."""
        (n_x, m_x), (n_y, m_y) = self.shapes
        order = len(self.group)
        qubits = order * (n_y * m_x + m_y * n_x)
        x_checks = order * n_x * n_y
        z_checks = order * m_x * m_y
        limits.require_qubits(qubits)
        limits.require_reducible(max(qubits, x_checks, z_checks))
        with blaming("a"):
            i_x = self.group.expand(self.a, on_right=True)
        with blaming("b"):
            i_y = self.group.expand(self.b, on_right=False)
        limits.require_ones(i_x.nnz * max(n_y, m_y) + i_y.nnz * max(n_x, m_x))
        return i_x, i_y

    @property
    def shapes(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """The shapes of the two tables: (n_X, m_X) and (n_Y, m_Y)."""
        return (len(self.a), len(self.a[0])), (len(self.b), len(self.b[0]))

    @property
    def left_size(self) -> int:
        """The number of qubits in the left block."""
        (_, m_x), (n_y, _) = self.shapes
        return len(self.group) * n_y * m_x

    @property
    def factors(self) -> tuple[Matrix, Matrix]:
        return self._factors

    @property
    def polynomials(self) -> tuple[Sum, Sum]:
        """The terms of a and of b, spelled as they were typed, where each is one polynomial."""
        return self.a[0][0], self.b[0][0]

    @cached_property
    def terms(self) -> tuple[list[int], list[int]] | None:
        """The group elements in a and in b, or None unless each is one polynomial."""
        if self.shapes != ((1, 1), (1, 1)):
            return None
        a, b = self.polynomials
        return self.group.support(a), self.group.support(b)

    @cached_property
    def orbits(self) -> Orbits | None:
        """The sets of qubits that differ only in their element, with the left block's first."""
        group = self.group
        order = len(group)
        if order == 1:
            return None
        (n_x, m_x), (n_y, m_y) = self.shapes
        left = np.arange(self.left_size).reshape(n_y, order, m_x)
        right = np.arange(self.left_size, self.n).reshape(m_y, order, n_x)
        members = [block.swapaxes(1, 2).reshape(-1, order) for block in (left, right)]
        return Orbits(
            members=np.vstack(members),
            element=group.name if len(group.letters) > 1 else None,
            noun="orbit" if group.is_abelian else "set",
        )

    @cached_property
    def symmetries(self) -> tuple[Indices, ...]:
        """Multiplication by each generator of the centre, which commutes with both factors."""
        if self.orbits is None:
            return ()
        members = self.orbits.members
        symmetries = []
        for word in self.group.centre:
            images = np.empty(self.n, dtype=np.int64)
            images[members] = members[:, self.group.right(word)]
            symmetries.append(images)
        return tuple(symmetries)

    @property
    def symmetry_names(self) -> tuple[str, ...]:
        return tuple(map(words.printed, self.group.centre))

    @property
    def blocks(self) -> tuple[Block, ...]:
        left = range(self.left_size)
        right = range(self.left_size, self.n)
        if self.terms:
            return (
                Block("left", left, in_hx="a", in_hz="bᵀ"),
                Block("right", right, in_hx="b", in_hz="aᵀ"),
            )
        return (
            Block("left", left, in_hx="1 ⊗ a", in_hz="bᵀ ⊗ 1"),
            Block("right", right, in_hx="b ⊗ 1", in_hz="1 ⊗ aᵀ"),
        )

    @property
    def x_across(self) -> bool:
        """Whether x runs across the torus, and y down it.

        A twist shifts along y, which must then run across. Otherwise the longer side does.
        """
        plane = self.group.plane
        return plane is not None and plane.twist == 0 and plane.l > plane.m

    @property
    def torus(self) -> Torus | None:
        plane = self.group.plane
        if plane is None or self.terms is None or len(self.group) == 1:
            return None
        if self.x_across:
            return Torus(columns=plane.l, rows=plane.m, twist=0)
        return Torus(columns=plane.m, rows=plane.l, twist=-plane.twist)


def product(
    a: Table, b: Table | None = None, l: int | None = None, group: Group | None = None
) -> GeneralProduct:
    """Return the product of two tables over a group, or over the cyclic group of order l."""
    if group is None:
        with blaming("l"):
            return GeneralProduct(groups.cyclic_product([l or 1]), a, b)
    if l is not None:
        raise InputError("Give l or group, but not both: l=5 is group=5.", "group")
    with blaming("group"):
        return GeneralProduct(group, a, b)


def bicycle(l: int, m: int, a: Sum, b: Sum, twist: int = 0) -> GeneralProduct:
    """Return the bicycle code of two polynomials in commuting x and y, on a twisted torus."""
    with blaming("l" if l > m else "m"):
        return of_polynomials(groups.twisted_torus(l, m, twist), a, b)


def of_polynomials(group: Group, a: Sum, b: Sum) -> GeneralProduct:
    """Return the product of two polynomials, each taken as a table with one entry."""
    return GeneralProduct(group, ((a,),), ((b,),))
