"""The mathematics of balanced product codes. Only the names in `__all__` are public."""

from core.codes.css import CSSCode
from core.distance.search import distance
from core.errors import InputError
from core.recipes.building import build
from core.recipes.files import read_code, read_matrix

__all__ = ["CSSCode", "InputError", "build", "distance", "read_code", "read_matrix"]
