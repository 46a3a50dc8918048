"""How an array is read as a picture. It is never stretched to fit."""

import numpy as np
from numpy.typing import ArrayLike

from ..ops import checks
from ..ops.checks import Array
from ..ops.rounding_errors import into_range
from ..ops.scale import finite_range, on_unit_scale, within_unit
from .raster import Raster, by_channel_count


def white_of(values: Array) -> int:
    """255; but 1 for booleans and for floats on 0..1, and the depth in use for uint16."""
    kind = values.dtype.kind
    if kind == "f":
        return 1 if on_unit_scale(values) else 255
    if kind == "u" and values.itemsize == 2:
        peak = values.max()
        return 1023 if peak <= 1023 else 4095 if peak <= 4095 else 65535
    return 1 if kind == "b" else 255


def image_array(name: str, value: ArrayLike) -> Array:
    values = checks.channels_last(name, checks.real_array(name, value))
    if not (values.ndim == 2 or (values.ndim == 3 and values.shape[2] <= 4)):
        raise ValueError(f"{name} must have shape (M, N), or (M, N, 3) for color, not {values.shape}.")
    return values


def array_raster(source: ArrayLike, bits: int | None) -> Raster:
    masked = np.ma.is_masked(source)
    values = image_array("An image", np.ma.filled(source, 0) if masked else source)
    raster = by_channel_count(values)
    if masked:
        raster.notes.append("masked values shown as black")
    if (values.dtype.kind == "u" and values.itemsize == 2) or (bits and values.dtype.kind in "iu"):
        return raster
    colors = checks.split_alpha(values)[0]
    white = white_of(colors)
    raster.limits = (0, white)
    low, high = into_range(np.array(finite_range(colors)), 0, white).tolist()
    if white == 1:
        raster.notes.append("0..1 scaled by 255")
        if not within_unit(colors):
            raster.notes.append(f"values from {low:.3g} to {high:.3g} clipped to 0..1")
    elif low < 0 or high > 255:
        raster.notes.append(f"values from {low:g} to {high:g} clipped to 0..255")
    return raster
