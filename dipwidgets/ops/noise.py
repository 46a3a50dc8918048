"""Making noise, and measuring it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .calling import keeps_alpha
from .checks import Array
from .convert import to_levels
from .scale import DERIVATIVE_REACH, ROUNDING, on_unit_scale


def _generator(seed: int | None) -> np.random.Generator:
    return np.random.default_rng(None if seed is None else checks.whole("seed", seed, 0))


@keeps_alpha
def gaussian_noise(f: ArrayLike, sigma: float, *, seed: int | None = None, levels: int = 256) -> Array:
    """Add to each pixel its own normal error of standard deviation ``sigma``, then round and clip.

    One ``seed`` gives one pattern of errors, which ``sigma`` only scales.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    sigma : float
        The standard deviation of the errors, in levels.
    seed : int, optional
        The same seed gives the same noise. Without one, it differs from call to call.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> noisy = dip.gaussian_noise(np.full((200, 200), 128), 10, seed=0)
    >>> round(float(noisy.mean())), round(float(noisy.std()))
    (128, 10)
    """
    image, spread = checks.level_array("f", f, levels), checks.number("sigma", sigma, 0, 1e9)
    return to_levels(image + spread * _generator(seed).standard_normal(image.shape), levels).astype(image.dtype)


@keeps_alpha
def impulse_noise(
    f: ArrayLike, amount: float, *, salt: float = 0.5, seed: int | None = None, levels: int = 256
) -> Array:
    """Salt and pepper: turn random pixels white or black.

    With one ``seed``, a larger ``amount`` keeps the pixels that a smaller one hit.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    amount : float
        The probability that a pixel is hit, from 0 to 1.
    salt : float, default 0.5
        The share of those hit that turn white. The rest turn black.
    seed : int, optional
        The same seed gives the same noise. Without one, it differs from call to call.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> noisy = dip.impulse_noise(np.full((200, 200), 128), 0.2, seed=0)
    >>> [round(float(np.mean(noisy == level)), 1) for level in (0, 128, 255)]
    [0.1, 0.8, 0.1]
    """
    noisy = checks.level_array("f", f, levels).copy()
    share, white = checks.number("amount", amount, 0, 1), checks.number("salt", salt, 0, 1)
    where, which = _generator(seed).random((2, *noisy.shape), np.float32)
    hit = where < share
    noisy[hit] = (which[hit] < white) * (levels - 1)
    return noisy


def _compared(reference: ArrayLike, f: ArrayLike) -> tuple[Array, Array]:
    """The colors of two images of one size."""
    clean, other = (checks.split_alpha(checks.finite_array(*each))[0] for each in (("reference", reference), ("f", f)))
    clean, other = (image[..., 0] if image.shape[2:] == (1,) else image for image in (clean, other))
    if clean.shape != other.shape:
        raise ValueError(f"f must have the shape of reference, {clean.shape}, not {other.shape}.")
    return clean, other


def _mean_square(clean: Array, other: Array) -> float:
    return float(np.mean(np.square(np.subtract(other, clean, dtype=np.float64))))


def mse(reference: ArrayLike, f: ArrayLike) -> float:
    """The mean squared error, ``mean((f - reference)²)``, without alpha.

    Parameters
    ----------
    reference : array_like
        The clean image.
    f : array_like
        The image to judge, of the same shape.

    Returns
    -------
    float
        The error, in squared levels.

    Examples
    --------
    >>> dip.mse([10, 10], [7, 11])
    5.0
    """
    return _mean_square(*_compared(reference, f))


def psnr(reference: ArrayLike, f: ArrayLike, *, levels: int | None = None, peak: float | None = None) -> float:
    """The peak signal-to-noise ratio, ``10·log10(peak²/MSE)``.

    With neither ``peak`` nor ``levels``, the peak is 255, or 1 for booleans and floats on 0..1. It is then an error
    if the two images differ in scale, leave it in doubt, or are deeper than 8 bits.

    Parameters
    ----------
    reference : array_like
        The clean image.
    f : array_like
        The image to judge, of the same shape. Alpha is left out of both.
    levels : int, optional
        The number of levels, which makes the peak ``levels - 1``.
    peak : float, optional
        The value of white. Give this or ``levels``, not both.

    Returns
    -------
    float
        Decibels; infinite for equal images.

    Examples
    --------
    >>> round(dip.psnr([100, 100], [105, 95]), 2), round(dip.psnr([0.5, 0.5], [0.6, 0.4]), 2)
    (34.15, 20.0)
    """
    clean, other = _compared(reference, f)
    if levels is not None and peak is not None:
        raise ValueError("Give levels= or peak=, not both: the peak is levels - 1.")
    if levels is not None:
        peak = checks.level_count(levels, math.inf) - 1
    white, error = None if peak is None else checks.positive("peak", peak), _mean_square(clean, other)
    return 20 * math.log10(white or _shared_white(clean, other)) - 10 * math.log10(error) if error else math.inf


def _shared_white(clean: Array, other: Array) -> float:
    unit = [image.dtype.kind == "b" or on_unit_scale(image) for image in (clean, other)]
    # Floats that are all 0 fit either scale, and so does a filtered copy of a few dark levels.
    if clean.dtype.kind == "f" and not clean.any():
        unit[0] = unit[1]
    if not other.any() or (not unit[0] and 1 < clean.max() <= DERIVATIVE_REACH):
        unit[1] = unit[0]
    if unit[0] != unit[1]:
        small, large = ("reference", "f") if unit[0] else ("f", "reference")
        raise ValueError(
            f"{small} seems to be on the scale 0..1, and {large} on 0..255: pass 255 * {small}, "
            "or if they do share a scale, give its white as peak=."
        )
    if unit[0] and not any(np.mean(np.abs(image) <= 1 + ROUNDING) > 0.5 for image in (clean, other)):
        raise ValueError("The images could be on the scale 0..1 or 0..255: pass peak=1 or peak=255.")
    if unit[0]:
        return 1
    deep = [image.max() for image in (clean, other) if image.dtype.kind == "u" and image.max() > 255]
    if deep or clean.max() > 255 * DERIVATIVE_REACH or (clean.dtype.kind == "i" and clean.max() > 255):
        raise ValueError(
            f"The images reach {max(clean.max(), other.max()):g}, beyond the scale 0..255: give their white as peak=, "
            "such as peak=65535."
        )
    return 255
