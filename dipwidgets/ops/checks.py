"""Argument checks. Each error names the argument, its value and what is allowed."""

import math
from collections.abc import Collection
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .pillow import is_pillow, pillow_array
from .rounding_errors import LEAST, as_integers, into_range
from .scale import on_unit_scale

Array = NDArray[Any]
Pair = tuple[int, int]

MAX_LEVELS = 65536
MAX_WINDOW = 4095


def plain(value: Any) -> Any:
    """A NumPy scalar, or a tensor of no dimensions, as Python's own, whose arithmetic does not wrap around."""
    return np.asarray(value).item() if getattr(value, "ndim", None) == 0 else value


def number(name: str, value: Any, low: float = -math.inf, high: float = math.inf) -> float:
    """A finite real number in ``low..high``, or brought there if only a rounding error put it outside."""
    value = plain(value)
    wanted = f"{name} must be a finite number{_bounds(low, high)}, not"
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{wanted} {value!r}.")
    if not (math.isfinite(value) and low - LEAST <= float(value) <= high + LEAST):
        raise ValueError(f"{wanted} {value}.")
    return float(min(max(float(value), low), high))


def positive(name: str, value: Any) -> float:
    """A finite real number above zero."""
    if number(name, value) <= 0:
        raise ValueError(f"{name} must be greater than 0, not {value}.")
    return float(value)


def whole(name: str, value: Any, low: float = -math.inf, high: float = math.inf) -> int:
    """A whole number in ``low..high``."""
    value = plain(value)
    wanted = f"{name} must be a whole number{_bounds(low, high)}, not"
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{wanted} {value!r}.")
    exact: Any = value  # a float would lose the last digits of a large seed
    if not ((isinstance(value, Integral) or float(value).is_integer()) and low <= exact <= high):
        raise ValueError(f"{wanted} {value}.")
    return int(exact)


def level_count(value: Any, high: float = MAX_LEVELS) -> int:
    """The argument ``levels``."""
    if isinstance(value, np.integer) and value == np.iinfo(value.dtype).min:
        raise ValueError(
            f"levels must be at least 2, not {value}: in {value.dtype}, {np.iinfo(value.dtype).max} + 1 wraps around "
            "to that, so write levels=int(f.max()) + 1."
        )
    return whole("levels", value, 2, high)


def choice(name: str, value: Any, allowed: Collection[str]) -> str:
    """One of a few words."""
    if not isinstance(value, str) or value not in allowed:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, allowed))}, not {value!r}.")
    return value


def real_array(name: str, value: ArrayLike) -> Array:
    """A non-empty array of real numbers or booleans. It may be the caller's own: never write to it."""
    if type(value) is np.ndarray and value.dtype.kind in "biuf" and value.size:
        return value
    if isinstance(value, str):
        raise TypeError(f"{name} must be an array, not the text {value!r}: call dip.load({value!r}) first.")
    if np.ma.is_masked(value):
        raise ValueError(f"{name} has masked values, which would count as numbers: call its .filled(0) first.")
    if is_pillow(value):
        value = pillow_array(value)
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} must be a rectangular array, but its rows differ in length.") from None
    if array.dtype.kind == "c":
        raise TypeError(f"{name} must be real, not {array.dtype}: take np.abs({name}) or {name}.real first.")
    if array.dtype.kind not in "biuf":
        held = array.dtype if isinstance(value, np.ndarray) else type(value).__name__
        raise TypeError(f"{name} must be an array of numbers, not {held}.")
    if array.size == 0:
        raise ValueError(f"{name} must hold at least one number, but its shape is {array.shape}.")
    return array


def finite_array(name: str, value: ArrayLike) -> Array:
    """A real array with no NaN and no infinity."""
    array = real_array(name, value)
    if array.dtype.kind == "f" and not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers, not NaN or infinity: call np.nan_to_num({name}) first.")
    return array


def whole_levels(name: str, array: Array, top: int) -> Array:
    """Integers as they are, and floats that are all whole as integers, unless their 1 may stand for white."""
    if array.dtype.kind in "iu":
        return array
    whole = as_integers(array)
    unit = on_unit_scale(array) if whole is array else top > 1 and whole.max() == 1
    if unit or whole is array:
        scaled = f"255 * {name}" if unit else name
        raise TypeError(
            f"{name} must hold whole levels in 0..{top}, not {array.dtype} values: call dip.to_uint8({scaled}) first."
        )
    return whole.astype(np.min_scalar_type(top)) if whole.min() >= 0 and whole.max() <= top else whole


def level_array(name: str, value: ArrayLike, levels: int) -> Array:
    """Whole numbers in ``0..levels-1``, in a dtype that can hold every level."""
    top = level_count(levels) - 1
    array = whole_levels(name, real_array(name, value), top)
    limits = np.iinfo(array.dtype)
    if limits.max < top:
        raise ValueError(f"{name} is {array.dtype}, too small for levels={levels}: call {name}.astype(int) first.")
    if (limits.min < 0 and array.min() < 0) or (limits.max > top and array.max() > top):
        raise ValueError(
            f"{name} holds values from {array.min()} to {array.max()}, but levels={levels} allows 0..{top}: "
            f'pass a larger levels=, or call dip.to_uint8({name}, mode="scale") first.'
        )
    return array


def image(name: str, value: ArrayLike) -> Array:
    """Finite numbers that a filter can take: a signal, a gray image or a color one."""
    array = channels_last(name, finite_array(name, value))
    if not (array.ndim in (1, 2) or (array.ndim == 3 and array.shape[2] <= 4)):
        raise ValueError(f"{name} must have shape (N,), (M, N), or (M, N, 3) for color, not {array.shape}.")
    return array


def channels_last(name: str, array: Array) -> Array:
    """Refuses an image whose channels come first, as PyTorch keeps them, and a batch of one."""
    if array.ndim == 3 and len(array) <= 4 < array.shape[2]:
        fix = f"np.moveaxis(np.asarray({name if name.isidentifier() else 'f'}), 0, -1)"
        raise ValueError(
            f"{name} must have shape (M, N) or (M, N, 3), not {array.shape}: for channels first, use {fix}."
        )
    if array.ndim == 4 and len(array) == 1:
        raise ValueError(f"{name} must have shape (M, N) or (M, N, 3), not {array.shape}: take [0] of a batch.")
    return array


def split_alpha(array: Array) -> tuple[Array, Array | None]:
    """The gray or the RGB of an image, and its alpha: the last of two or four channels."""
    if array.ndim != 3 or array.shape[2] not in (2, 4):
        return array, None
    return array[..., 0] if array.shape[2] == 2 else array[..., :3], array[..., -1]


def light(name: str, value: ArrayLike) -> Array:
    """An `image` with no negative value, for operations that divide by it or take its logarithm."""
    array = into_range(image(name, value), 0)
    if array.min() < 0:
        raise ValueError(
            f"{name} must be amounts of light, none negative, but holds {array.min():g}: "
            f"if a filter has overshot, pass np.maximum({name}, 0)."
        )
    return array


def window(name: str, value: Any, *, odd: bool = False) -> int:
    """The side of a window."""
    side = whole(name, value, 1, MAX_WINDOW)
    if odd and side % 2 == 0:
        raise ValueError(f"{name} must be odd, so that the window has a center, not {value}.")
    return side


def gray(name: str, array: Array) -> Array:
    """Refuses a color image, for operations that have no meaning for one. A lone channel, with alpha or not, is gray."""
    if array.ndim == 3 and array.shape[2] <= 2:
        return array[..., 0]
    if channels_last(name, array).ndim > 2:
        raise ValueError(f"{name} must be a gray image, not of shape {array.shape}: call dip.to_gray({name}) first.")
    return array


def _bounds(low: float, high: float) -> str:
    if math.isfinite(high):
        return f" from {low:g} to {high:g}"
    return f" of at least {low:g}" if math.isfinite(low) else ""
