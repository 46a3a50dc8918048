"""Histograms of gray images."""

from numpy.typing import ArrayLike

from . import checks, opencv
from .checks import Array


def histogram(f: ArrayLike, *, levels: int = 256) -> Array:
    """``h[k]``, the number of pixels at level ``k``, for every level: int64, of length ``levels``.

    >>> histogram([[0, 1, 1], [3, 3, 3]], levels=4).tolist()
    [1, 2, 0, 3]
    """
    return opencv.count_levels(checks.gray("f", checks.level_array("f", f, levels)), int(levels))
