"""Taking off the rounding errors of one operation, so that the checks of the next accept its result.

Each function returns its argument itself if that needs no mending, or is wrong by more than a rounding error.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

# The coarsest of our fast paths is right to 0.01 of a level in 255.
SINGLE_PRECISION, DOUBLE_PRECISION = 5e-5, 1e-12
# A piece that is cut from the black part of a filtered image holds nothing but errors, and so has no scale of its own.
LEAST = 1e-10


def allowed_error(peak: float) -> float:
    """The largest rounding error to expect among values that reach this magnitude."""
    return max(SINGLE_PRECISION * min(peak, 255), DOUBLE_PRECISION * peak, LEAST)


def into_range(values: NDArray[Any], low: float, high: float = math.inf) -> NDArray[Any]:
    """The values, clipped to ``low..high``."""
    if values.dtype.kind != "f":
        return values
    least, greatest = float(values.min()), float(values.max())
    excess = max(low - least, greatest - high)
    return values.clip(low, high) if 0 < excess <= allowed_error(max(-least, greatest)) else values


def as_integers(values: NDArray[Any]) -> NDArray[Any]:
    """Floats that are all whole, as int64."""
    if values.dtype.kind != "f" or not (peak := float(np.abs(values).max())) < 2**53:
        return values
    whole = np.rint(values)
    return whole.astype(np.int64) if np.abs(values - whole).max() <= allowed_error(peak) else values


def as_mask(values: NDArray[Any]) -> NDArray[Any]:
    """Numbers that are all either 0 or one other value, as booleans."""
    mask = values != 0
    if not (mask & (values != values.flat[mask.argmax()])).any():
        return mask
    if values.dtype.kind != "f":
        return values
    other = float(values.flat[np.abs(values).argmax()])
    mask = np.abs(values) > (error := allowed_error(abs(other)))
    return values if (np.abs(values[mask] - other) > error).any() else mask
