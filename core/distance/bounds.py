"""What a search has established."""

from dataclasses import dataclass

from core.algebra.gf2 import Support
from core.codes.logicals import Pauli
from core.distance.problem import Kind


@dataclass(frozen=True)
class Bounds:
    """lower ≤ d ≤ upper. `witness` is a checked operator of weight `upper`, counting from 0."""

    lower: int
    upper: int
    witness: Support

    @property
    def proven(self) -> bool:
        return self.lower == self.upper

    def written(self, symbol: str = "d") -> str:
        """`5`, or `10 ≤ d ≤ 40`."""
        return f"{self.lower:,}" if self.proven else f"{self.lower:,} ≤ {symbol} ≤ {self.upper:,}"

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
        return self.x if pauli == "X" else self.z

    def pair(self, kind: Kind) -> "Distances":
        """The whole code's, or a subsystem's of one kind. Both are None where there is none."""
        return {"full": self, "bare": self.bare, "dressed": self.dressed}[kind] or Distances(
            None, None
        )

    @property
    def least(self) -> Bounds | None:
        """d, the smaller of the two."""
        if self.x is None or self.z is None:
            return None
        lighter = min(self.x, self.z, key=lambda bounds: bounds.upper)
        return Bounds(min(self.x.lower, self.z.lower), lighter.upper, lighter.witness)

    @property
    def proven(self) -> bool:
        return all(part is None or part.proven for part in vars(self).values())


@dataclass(frozen=True)
class Forecast:
    """A guess at how much longer it will take to rule out a weight."""

    weight: int
    seconds: float

    def __str__(self) -> str:
        units = (("days", 86_400), ("hours", 3_600), ("min", 60), ("s", 1))
        unit, length = next((u for u in units if self.seconds >= 2 * u[1]), units[-1])
        count = max(1, round(float(f"{self.seconds / length:.1g}")))
        return f"weight {self.weight:,} needs about {count:,} {unit} more"
