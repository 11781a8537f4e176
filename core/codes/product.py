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
        (n_x, m_x), (n_y, m_y), order = *self.shapes, len(group)
        n = order * (n_y * m_x + m_y * n_x)
        limits.require_qubits(n)
        limits.require_reducible(max(n, order * n_x * n_y, order * m_x * m_y))
        with blaming("a"):
            i_x = group.expand(a, on_right=True)
        with blaming("b"):
            i_y = group.expand(self.b, on_right=False)
        limits.require_ones(i_x.nnz * max(n_y, m_y) + i_y.nnz * max(n_x, m_x))
        hx = hstack(kron(identity(n_y), i_x), kron(i_y, identity(n_x)))
        hz = hstack(kron(i_y.T, identity(m_x)), kron(identity(m_y), i_x.T))
        self._set(hx=hx, hz=hz, _factors=(i_x, i_y))

    @property
    def shapes(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """(n_X, m_X) and (n_Y, m_Y)."""
        return (len(self.a), len(self.a[0])), (len(self.b), len(self.b[0]))

    @property
    def left_size(self) -> int:
        (_, m_x), (n_y, _) = self.shapes
        return len(self.group) * n_y * m_x

    @property
    def polynomials(self) -> tuple[Sum, Sum]:
        """a and b as they were typed, where each is one polynomial."""
        return self.a[0][0], self.b[0][0]

    @cached_property
    def terms(self) -> tuple[list[int], list[int]] | None:
        """The elements in a and in b, if each is one polynomial."""
        if self.shapes != ((1, 1), (1, 1)):
            return None
        a, b = self.polynomials
        return self.group.support(a), self.group.support(b)

    @cached_property
    def orbits(self) -> Orbits | None:
        """The left block's come first."""
        (n_x, m_x), (n_y, m_y), group = *self.shapes, self.group
        if len(group) == 1:
            return None
        left = np.arange(self.left_size).reshape(n_y, len(group), m_x)
        right = np.arange(self.left_size, self.n).reshape(m_y, len(group), n_x)
        blocks = [block.swapaxes(1, 2).reshape(-1, len(group)) for block in (left, right)]
        named = group.name if len(group.letters) > 1 else None
        return Orbits(np.vstack(blocks), named, "orbit" if group.is_abelian else "set")

    @cached_property
    def symmetries(self) -> tuple[Indices, ...]:
        """Only the centre is sure to commute with both factors."""
        if self.orbits is None:
            return ()
        members = self.orbits.members
        turned = np.empty((len(self.group.centre), self.n), dtype=np.int64)
        for images, word in zip(turned, self.group.centre, strict=True):
            images[members] = members[:, self.group.right(word)]
        return tuple(turned)

    @property
    def symmetry_names(self) -> tuple[str, ...]:
        return tuple(map(words.printed, self.group.centre))

    @property
    def blocks(self) -> tuple[Block, ...]:
        names = ("a", "bᵀ", "b", "aᵀ") if self.terms else ("1 ⊗ a", "bᵀ ⊗ 1", "b ⊗ 1", "1 ⊗ aᵀ")
        return (
            Block("left", range(self.left_size), *names[:2]),
            Block("right", range(self.left_size, self.n), *names[2:]),
        )

    @property
    def factors(self) -> tuple[Matrix, Matrix]:
        return self._factors

    @property
    def x_across(self) -> bool:
        """A twist shifts along y, which must then run across. Otherwise the longer side does."""
        plane = self.group.plane
        return bool(plane and not plane.twist and plane.l > plane.m)

    @property
    def torus(self) -> Torus | None:
        plane = self.group.plane
        if plane is None or self.terms is None or len(self.group) == 1:
            return None
        return (
            Torus(plane.l, plane.m, 0) if self.x_across else Torus(plane.m, plane.l, -plane.twist)
        )


def product(
    a: Table, b: Table | None = None, l: int | None = None, group: Group | None = None
) -> GeneralProduct:
    if l is not None and group is not None:
        raise InputError("Give l or group, but not both: l=5 is group=5.", "group")
    with blaming("l" if group is None else "group"):
        return GeneralProduct(groups.cyclic_product([l or 1]) if group is None else group, a, b)


def bicycle(l: int, m: int, a: Sum, b: Sum, twist: int = 0) -> GeneralProduct:
    with blaming("l" if l > m else "m"):
        return GeneralProduct(groups.twisted_torus(l, m, twist), ((a,),), ((b,),))
