"""The results of a search: bounds on each distance, and a forecast of the time still needed."""

from dataclasses import dataclass

from core.algebra.gf2 import Support
from core.codes.logicals import Pauli
from core.distance.problem import Kind

_SECONDS_IN = {"days": 86_400, "hours": 3_600, "min": 60}


@dataclass(frozen=True)
class Bounds:
    """lower ≤ d ≤ upper. `witness` is a checked operator of weight `upper`, counting from 0."""

    lower: int
    upper: int
    witness: Support

    @property
    def proven(self) -> bool:
        """Whether the two bounds have met."""
        return self.lower == self.upper

    def written(self, symbol: str = "d") -> str:
        """Return the bounds as text: `5` if they are proven, or else `10 ≤ d ≤ 40`."""
        if self.proven:
            return f"{self.lower:,}"
        return f"{self.lower:,} ≤ {symbol} ≤ {self.upper:,}"

    def __str__(self) -> str:
        return self.written()


@dataclass(frozen=True)
class Distances:
    """d_X and d_Z, which are None for a code that encodes nothing.

    A subsystem code has two more pairs: `bare` operators commute with the gauge operators, and
    `dressed` ones may be multiplied by them.
    """

    x: Bounds | None
    z: Bounds | None
    bare: "Distances | None" = None
    dressed: "Distances | None" = None

    def of(self, pauli: Pauli) -> Bounds | None:
        """Return the bounds on d_X or on d_Z."""
        return self.x if pauli == "X" else self.z

    def pair(self, kind: Kind) -> "Distances":
        """Return the full, bare or dressed distances. Both are None if the code has no such."""
        pairs = {"full": self, "bare": self.bare, "dressed": self.dressed}
        return pairs[kind] or Distances(None, None)

    @property
    def least(self) -> Bounds | None:
        """The bounds on d, the smaller of d_X and d_Z."""
        if self.x is None or self.z is None:
            return None
        lighter = min(self.x, self.z, key=lambda bounds: bounds.upper)
        return Bounds(min(self.x.lower, self.z.lower), lighter.upper, lighter.witness)

    @property
    def proven(self) -> bool:
        """Whether every distance is proven, the bare and dressed ones included."""
        parts = (self.x, self.z, self.bare, self.dressed)
        return all(part is None or part.proven for part in parts)


@dataclass(frozen=True)
class Forecast:
    """A guess at how much longer it will take to rule out a weight."""

    weight: int
    seconds: float

    def __str__(self) -> str:
        return f"weight {self.weight:,} needs about {_rough_duration(self.seconds)} more"


def _rough_duration(seconds: float) -> str:
    """Return a time to one significant figure, in the largest unit of which it holds two."""
    unit = next((name for name, length in _SECONDS_IN.items() if seconds >= 2 * length), "s")
    count = seconds / _SECONDS_IN.get(unit, 1)
    rounded = round(float(f"{count:.1g}"))
    return f"{max(1, rounded):,} {unit}"
