"""Fuzzy sets and rules: ``dip.fuzzy``. A set is an array of memberships from 0 to 1."""

from .filters import contrast, edges
from .rules import Rule, centroid, imply, infer
from .sets import complement, intersection, is_empty, is_equal, is_subset, union
from .shapes import bell, s_shape, sigma, trapezoidal, triangular, truncated_gaussian

__all__ = [
    "Rule",
    "bell",
    "centroid",
    "complement",
    "contrast",
    "edges",
    "imply",
    "infer",
    "intersection",
    "is_empty",
    "is_equal",
    "is_subset",
    "s_shape",
    "sigma",
    "trapezoidal",
    "triangular",
    "truncated_gaussian",
    "union",
]
