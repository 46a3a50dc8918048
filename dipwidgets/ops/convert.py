"""From real numbers to levels, and from color to gray."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .checks import Array
from .scale import finite_range as finite_range
from .scale import opaque_value

# A true tie such as 255·log(16)/log(256) = 127.5 can come out of floating point a hair too low.
TIE_TOLERANCE = 1e-9
STRIP = 32_768


def round_half_up(x: ArrayLike) -> Array:
    """The nearest whole number, as a float. Ties go up, where ``np.round`` sends them to the even neighbor."""
    return np.floor(np.asarray(x, dtype=np.float64) + (0.5 + TIE_TOLERANCE))


def to_levels(x: ArrayLike, levels: int) -> Array:
    """Round half up, then clip to ``0..levels-1``."""
    return np.clip(round_half_up(x), 0, levels - 1).astype(np.int64)


def to_uint8(x: ArrayLike, *, mode: str = "clip") -> Array:
    """Turn real numbers into an 8-bit image, rounding half up.

    Booleans become 0 and 255. NaN becomes 0, and infinities become 0 and 255.

    Parameters
    ----------
    x : array_like
        Real numbers, of any shape.
    mode : str, default "clip"
        ``"clip"`` keeps the scale and cuts at 0 and 255. ``"scale"`` sends the minimum to 0 and the maximum to 255;
        a constant array becomes 0, and alpha takes no part.

    Returns
    -------
    ndarray
        uint8, in the shape of ``x``.

    Notes
    -----
    ``np.round`` sends halves to the even neighbor, and ``astype(np.uint8)`` drops the fraction and wraps around.

    Examples
    --------
    >>> dip.to_uint8([-3, 0.5, 2.5, 300]).tolist()
    [0, 1, 3, 255]
    >>> dip.to_uint8([-1, 0, 1], mode="scale").tolist()
    [0, 128, 255]
    """
    checks.choice("mode", mode, ("clip", "scale"))
    values = checks.real_array("x", x)
    if values.dtype.kind == "b":
        return values * np.uint8(255)
    if mode == "scale":
        colors, alpha = checks.split_alpha(values)
        return with_alpha(rescale(colors, *finite_range(colors)), alpha)
    if values.dtype == np.uint8:
        return values.copy()
    return _bytes_of(values, lambda strip: None)


def _bytes_of(values: Array, adjust: Callable[[Array], None]) -> Array:
    """Rounds and clips what ``adjust`` makes of the values, in place and in strips that stay in the processor's cache."""
    flat, result = values.reshape(-1), np.empty(values.size, np.uint8)
    for start in range(0, flat.size, STRIP):
        strip = flat[start : start + STRIP].astype(np.float64)
        adjust(strip)
        strip += 0.5 + TIE_TOLERANCE
        strip.clip(0, 255, out=strip)
        if np.isnan(strip.max()):
            strip[np.isnan(strip)] = 0
        result[start : start + STRIP] = strip  # the cast floors what is no longer negative
    return result.reshape(values.shape)[()]


def with_alpha(image: Array, alpha: Array | None) -> Array:
    """An 8-bit image with an alpha of any depth as its last channel."""
    if alpha is None:
        return image
    return np.dstack([image, rescale(alpha, 0, opaque_value(alpha))])


def rescale(values: Array, black: float, white: float) -> Array:
    """An 8-bit image in which ``black`` has become 0 and ``white`` 255."""
    # Halves, because the difference of two large floats can overflow.
    half_span = white / 2 - black / 2 or 1.0

    def stretch(strip: Array) -> None:
        strip *= 0.5
        strip -= black / 2
        strip /= half_span
        strip *= 255

    with np.errstate(over="ignore"):
        return _bytes_of(np.asarray(values), stretch)


def by_channel(function: Callable[[Array], Array], image: Array) -> Array:
    """Apply a function of a gray image to each channel of a color one."""
    if image.ndim != 3:
        return function(image)
    checks.channels_last("f", image)
    return np.dstack([function(image[..., channel]) for channel in range(image.shape[2])])


def to_gray(f: ArrayLike) -> Array:
    """The Rec. 601 luma ``0.299 R + 0.587 G + 0.114 B`` of an image of shape ``(M, N, 3)``.

    Parameters
    ----------
    f : array_like
        An RGB image. A gray image is copied, and alpha is left out.

    Returns
    -------
    ndarray
        Of shape ``(M, N)``. Whole numbers are rounded half up and keep their dtype; floats give float64.

    Notes
    -----
    OpenCV's ``imread`` gives blue first: pass ``f[..., 2::-1]``. scikit-image's ``rgb2gray`` has other weights.

    Examples
    --------
    >>> dip.to_gray([[[255, 0, 0], [0, 255, 0], [0, 0, 255]]]).tolist()
    [[76, 150, 29]]
    """
    image = checks.split_alpha(checks.channels_last("f", checks.real_array("f", f)))[0]
    if image.ndim == 3 and image.shape[2] == 1:
        image = image[..., 0]
    if image.ndim == 2:
        return image.copy()
    if image.ndim != 3 or image.shape[2] != 3:
        raise ValueError(f"f must have shape (M, N) or (M, N, 3), not {image.shape}.")
    wide: Any = np.float64 if image.dtype.kind == "f" else np.int32 if image.itemsize <= 2 else np.int64
    red, green, blue = (image[..., channel].astype(wide) for channel in range(3))
    thousandths = 299 * red + 587 * green + 114 * blue
    return thousandths / 1000 if wide is np.float64 else ((thousandths + 500) // 1000).astype(image.dtype)
