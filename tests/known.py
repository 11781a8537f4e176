"""Recipes with parameters computed by a separate implementation.

dist-m4ri confirmed the distances of most of them. None stands for a distance that is not known.
"""

from typing import NamedTuple

import numpy as np


class Known(NamedTuple):
    recipe: str
    n: int
    k: int
    d_x: int | None = None
    d_z: int | None = None


class KnownSubsystem(NamedTuple):
    recipe: str
    k: int
    bare: tuple[int, int]
    dressed: tuple[int, int]


CODES = [
    Known("cycle l=3 m=2", 12, 2, 3, 3),
    Known("cycle l=5 m=4", 40, 2, 5, 5),
    Known("cycle l=5 m=2", 20, 2, 3, 3),
    Known("cycle l=7 m=6", 84, 2, 7, 7),
    Known("cycle l=4 m=3", 24, 2, 4, 4),
    Known("cycle l=5 m=1", 10, 2, 2, 2),
    Known("cycle l=13 m=12", 312, 2, 13, 13),
    Known("lps p=3 q=5", 360, 26, 5, 5),
    Known("lps p=3 q=7", 1008, 50, 5, 7),
    Known("lps p=3 q=11", 1980, 62, 4, 11),
    Known("lps p=3 q=13", 3276, 86, 7, 13),
    Known("lps p=5 q=7", 1344, 98, 5, 7),
    Known("lps p=7 q=5", 600, 74, 3, 5),
    Known("lps p=5 q=13", 8736, 338, 7, 13),
    Known("lps p=7 q=11", 6600, 362, 5, 11),
    Known("lps p=3 q=5 local=repetition:4", 600, 26, 5, 5),
    Known("lps p=3 q=5 'local=1100;0011'", 480, 16, 5, 5),
    Known("lps p=5 q=7 'local=110100;011010;101001'", 2016, 24, 7, 7),
    Known("lps p=7 q=5 'local=11111111;00001111;00110011;01010101'", 960, 40, 5, 5),
    Known("cayley 'generators=(1 2);(1 2 3 4)' 'symmetry=(1 2 3)'", 60, 6, 3, 3),
    Known("cayley 'generators=(1 2)(3 4);(1 3 5)' 'symmetry=(1 2 3 4 5)'", 150, 8, 3, 5),
    Known("tensor base=ring:4 l=4", 32, 2, 4, 4),
    Known("tensor base=hamming:3 l=5", 50, 4, 3, 5),
    Known("quasi-cyclic l=7 table=1+x+x^3", 14, 0, None, None),
    Known("quasi-cyclic l=24 table=1+x^2+x^8+x^15 f=1+x^2+x^12+x^17", 48, 6, 8, 8),
    Known("quasi-cyclic l=23 table=1+x^5+x^8+x^12 f=1+x+x^5+x^7", 46, 2, 9, 9),
    Known("quasi-cyclic l=63 table=1+x+x^14+x^16+x^22 f=1+x^3+x^13+x^20+x^42", 126, 28, 8, 8),
    Known("product l=1 'a=1,0,1,0,1,0,1;0,1,1,0,0,1,1;0,0,0,1,1,1,1'", 58, 16, 3, 3),
    Known("product l=5 'a=1,1;1,x^2' b=1+x", 20, 2, 4, 4),
    Known("product l=16 'a=1,1,1,1,1;1,x^2,x^4,x^7,x^11;1,x^3,x^10,x^14,x^15'", 544, 80, 12, 12),
    Known("cycle l=3 m=2 balance=repetition:2", 29, 2, 6, 3),
    Known("cycle l=3 m=2 balance=ring:3", 46, 2, 9, 3),
    Known("cycle l=3 m=2 balance=hamming:3", 99, 8, 9, 3),
    Known("cycle l=3 m=2 balance=repetition:3 boost=z", 46, 2, 3, 9),
    Known("tensor base=hamming:3 l=6 balance=repetition:2", 158, 4, 6, 6),
    Known("lps p=3 q=5 balance=repetition:2", 935, 26, 10, 5),
    Known("lps p=3 q=17", 14688, 290, 7, 17),
    Known(
        "lps p=13 q=5 'local=10101010101010;01100110011001;00011110000111;00000001111111'",
        1320,
        72,
        None,
        5,
    ),
    Known("lps p=3 q=19", 20520, 362, None, None),
    Known("lps p=5 q=23", 48576, 1058, None, None),
]

SUBSYSTEMS = [
    KnownSubsystem("cycle l=3 m=2 keep=left", 1, (3, 4), (3, 3)),
    KnownSubsystem("cycle l=5 m=4 keep=left", 1, (5, 8), (5, 5)),
    KnownSubsystem("cycle l=5 m=2 keep=left", 1, (5, 6), (3, 3)),
    KnownSubsystem("lps p=3 q=5 keep=right", 25, (6, 5), (5, 5)),
    KnownSubsystem("lps p=3 q=7 keep=right", 49, (6, 7), (5, 7)),
    KnownSubsystem("lps p=3 q=11 keep=right", 61, (5, 11), (4, 11)),
]


def gross_code():
    """The [[144, 12, 12]] code of Bravyi et al., arXiv:2308.07915, as bare matrices."""
    x = np.kron(np.roll(np.eye(12, dtype=int), 1, axis=1), np.eye(6, dtype=int))
    y = np.kron(np.eye(12, dtype=int), np.roll(np.eye(6, dtype=int), 1, axis=1))
    a, b = x @ x @ x + y + y @ y, y @ y @ y + x + x @ x
    return np.hstack([a, b]), np.hstack([b.T, a.T])


GROSS = "bicycle l=12 m=6 a=x^3+y+y^2 b=y^3+x+x^2"
# gongaa/SlidingWindowDecoder reports 445 failures in 100,000 for one part, at a rate of 0.03.
BICYCLE_96 = "bicycle l=12 m=4 a=1+y+x^9+x*y b=1+x^9*y^2+x^7+x^2"
