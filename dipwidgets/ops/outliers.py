"""Keeping the rounding errors of a hot pixel out of the windows that do not hold it.

A running sum or a DFT spreads an error of about 1e-16 of the largest value over the whole image.
"""

from collections.abc import Callable

import numpy as np

from .checks import Array

# Values within this factor of one another are computed together.
SPAN = 2**16
MOST_ROUNDS = 4


def _peak(f: Array) -> float:
    return max(float(f.max()), -float(f.min()))


def usual_magnitude(f: Array, share: float = 0.9) -> float:
    """What this share of the values do not exceed, for tolerances. It is 1 or less if they are 0, and is never 0."""
    plane = np.atleast_2d(f)
    sample = plane[:: len(plane) // 23 + 1, :: plane.shape[1] // 23 + 1].astype(np.float64)
    ordered = np.sort(np.abs(sample), axis=None)
    return float(ordered[int(share * (ordered.size - 1))]) or min(_peak(f), 1.0) or 1.0


def apart_from_outliers(compute: Callable[[Array], Array], f: Array, count: Callable[[Array], Array]) -> Array:
    """``compute(f)``, but the windows that hold no outlier come from a copy of ``f`` with the outliers set to 0.

    ``count`` takes an 8-bit image of 0s and 1s, and gives its sum in each window.
    """
    g = compute(f)
    if f.dtype.kind != "f" and f.itemsize <= 2:
        return g
    # The median, since padding can spread a hot pixel at the border over a third of the array.
    limit, clear = SPAN * usual_magnitude(f, 0.5), np.array(True)
    for _ in range(MOST_ROUNDS):  # the largest first, as they may dwarf other outliers too
        if not limit < (peak := _peak(f)) < np.inf:
            break
        outliers = np.abs(f, dtype=np.float64) > max(peak / SPAN, limit)
        f, clear = np.where(outliers, 0, f), clear & (count(outliers.view(np.uint8)) == 0)
        np.copyto(g, compute(f), where=clear)
    return g
