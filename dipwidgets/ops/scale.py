"""The one rule for whether floats are on the scale 0..1 or 0..255."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

ROUNDING = 1e-6
# The most that a filter makes of 0..1: 8 for a derivative's magnitude, and 37 for `sharpen` with diagonals and k = 4.5.
DERIVATIVE_REACH, SHARPENING_REACH = 10, 40
MOST_HOT = 0.001  # the share of an image's values that may be hot pixels


def finite_range(values: NDArray[Any]) -> tuple[float, float]:
    """The least and the greatest finite value; zeros if there is none."""
    low, high = float(values.min()), float(values.max())
    if np.isfinite(low) and np.isfinite(high):
        return low, high
    finite = values[np.isfinite(values)]
    return finite_range(finite) if finite.size else (0.0, 0.0)


def within_unit(values: NDArray[Any]) -> bool:
    """Whether all finite values lie in 0..1, but for rounding errors."""
    low, high = finite_range(values)
    return low >= -ROUNDING and high <= 1 + ROUNDING


def on_unit_scale(values: NDArray[Any]) -> bool:
    """Whether these are floats with white at 1, though a filter may have pushed some beyond. Leave alpha out.

    They are if they lie in 0..1; or within ±10 with a median of at most 2, unless all are whole and none is negative;
    or within ±40, if some are negative, and most lie in 0..1 or both mean and median in 0.2..1; or within ±2 but for
    hot pixels, if most lie in 0.01..1.

    >>> [on_unit_scale(np.array(v)) for v in ([-1e-15, 1], [-0.8, 0.5, 2.1], [0.0, 1, 7], [0.5, 90])]
    [True, True, False, False]
    """
    if values.dtype.kind != "f":
        return False
    low, high = finite_range(values)
    reach, undershoots = max(-low, high), low < -ROUNDING
    if reach > DERIVATIVE_REACH and _unit_but_for_hot_pixels(values):
        return True
    if reach > SHARPENING_REACH:
        return False
    if reach <= 1 + ROUNDING:
        return True
    finite = values[np.isfinite(values)]
    if reach > DERIVATIVE_REACH:
        # Sharpening keeps the middle of the picture's levels, where a derivative's is 0.
        centered = all(0.2 <= middle(finite) <= 1 for middle in (np.mean, np.median))
        return undershoots and (centered or bool(np.mean((finite > ROUNDING) & (finite <= 1)) > 0.5))
    if not undershoots and np.abs(finite - np.rint(finite)).max() <= ROUNDING:
        return False
    return bool(abs(np.median(finite)) <= 2)


def _unit_but_for_hot_pixels(values: NDArray[Any]) -> bool:
    sample = values.flat[:: values.size // 1000 | 1]  # it settles nearly every image on 0..255
    return bool(np.mean((sample > 0.01) & (sample <= 1)) > 0.5 and np.mean(np.abs(values) > 2) <= MOST_HOT)


def opaque_value(alpha: NDArray[Any]) -> float:
    """The alpha that hides the background: 1, 255, or the peak of a deeper one. Resizing makes floats overshoot."""
    if alpha.dtype.kind == "b" or on_unit_scale(alpha):
        return 1
    peak = finite_range(alpha)[1]
    return 255 if peak <= (2 * 255 if alpha.dtype.kind == "f" else 255) else peak
