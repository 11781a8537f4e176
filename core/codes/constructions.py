"""Ask which construction made a code. Each answer is the code as that kind, or None."""

from core.codes.balanced_product import BalancedProduct
from core.codes.balancing import DistanceBalanced
from core.codes.css import CSSCode
from core.codes.product import GeneralProduct


def as_group_product(code: CSSCode) -> GeneralProduct | None:
    """Return the code if it is the product of two tables over a group."""
    return code if isinstance(code, GeneralProduct) else None


def as_distance_balanced(code: CSSCode) -> DistanceBalanced | None:
    """Return the code if it was made from copies of another by distance balancing."""
    return code if isinstance(code, DistanceBalanced) else None


def definition_1_of(code: CSSCode) -> BalancedProduct | None:
    """Return the product of Definition 1 that the code is, or that it was balanced from."""
    if isinstance(code, DistanceBalanced):
        return definition_1_of(code.original)
    return code if isinstance(code, BalancedProduct) else None
