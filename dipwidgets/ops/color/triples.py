"""Arrays whose last axis holds the three numbers of a color."""

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..checks import Array
from ..rounding_errors import into_range
from ..scale import ROUNDING, on_unit_scale

# A longer list of colors or levels is taken for the pixels of an image.
MOST_LISTED = 3 * 64


def colors(name: str, value: ArrayLike) -> Array:
    """One color, a list of colors or a color image, of finite numbers. True is level 255."""
    array = checks.channels_last(name, checks.finite_array(name, value))
    if array.shape[-1:] != (3,) or array.ndim > 3:
        advice = f": for a gray image, call np.dstack([{name}] * 3) first" if array.ndim == 2 else ""
        raise ValueError(f"{name} must hold colors, in the shape (3,), (N, 3) or (M, N, 3), not {array.shape}{advice}.")
    return np.ascontiguousarray(array * np.uint8(255) if array.dtype == bool else array)


def srgb(name: str, value: ArrayLike) -> Array:
    """`colors`, for a function that needs white to be 255."""
    return on_255(name, colors(name, value))


def on_255(name: str, array: Array) -> Array:
    """Refuses a 16-bit image, and an image of floats on 0..1. One color or a short list of them may be that dark."""
    if array.dtype == np.uint16 and array.max() > 255:
        raise ValueError(f"{name} must hold levels on 0..255, but has 16 bits: pass {name} / 257.")
    is_image = array.ndim > 2 or (array.ndim == 2 and array.shape[1] != 3) or array.size > MOST_LISTED
    return not_on_unit_scale(name, array) if is_image else array


def not_on_unit_scale(name: str, array: Array) -> Array:
    """Refuses floats on 0..1. Black is the same on both scales."""
    if on_unit_scale(array) and array.max() > ROUNDING:
        raise ValueError(
            f"{name} must hold levels on 0..255, but seems to be on 0..1: pass 255 * {name}, "
            f"or dip.to_uint8({name}) if it really is that dark."
        )
    return array


def not_bytes(name: str, array: Array) -> Array:
    """Refuses levels in the place of numbers that are at most about 1."""
    if array.dtype == np.uint8 and array.max() > 1:
        raise ValueError(f"{name} must be on the scale 0..1, but holds 8-bit levels up to {array.max()}.")
    return array


def one_color(name: str, value: ArrayLike) -> Array:
    """The levels of red, green and blue, as floats."""
    color = into_range(checks.finite_array(name, value), 0, 255)
    if color.shape != (3,):
        raise ValueError(f"{name} must be one color (R, G, B), not of shape {color.shape}.")
    if color.min() < 0 or color.max() > 255:
        raise ValueError(f"{name} must hold levels from 0 to 255, not {color.tolist()}.")
    return color.astype(np.float64)


def planes(array: Array) -> list[Array]:
    """The three channels, as floats."""
    return [array[..., channel].astype(np.float64) for channel in range(3)]


def ratio(above: Array, below: Array) -> Array:
    """The quotient, and 0 where ``below`` is 0."""
    return np.divide(above, below, out=np.zeros(np.shape(above)), where=below != 0)
