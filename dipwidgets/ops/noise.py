"""Making noise, and measuring it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .checks import Array
from .convert import to_levels


def _generator(seed: int | None) -> np.random.Generator:
    return np.random.default_rng(None if seed is None else checks.whole("seed", seed, 0))


def gaussian_noise(f: ArrayLike, sigma: float, *, seed: int | None = None, levels: int = 256) -> Array:
    """Add to each pixel its own normal error of standard deviation ``sigma``, then round and clip.

    One ``seed`` gives one pattern of errors, which ``sigma`` only scales.
    """
    image, spread = checks.level_array("f", f, levels), checks.number("sigma", sigma, 0, 1e9)
    return to_levels(image + spread * _generator(seed).standard_normal(image.shape), levels).astype(image.dtype)


def impulse_noise(
    f: ArrayLike, amount: float, *, salt: float = 0.5, seed: int | None = None, levels: int = 256
) -> Array:
    """Salt and pepper: each pixel is hit with probability ``amount``. Of those hit, the share ``salt`` turn white, the rest black.

    With one ``seed``, a larger ``amount`` keeps the pixels that a smaller one hit.
    """
    noisy = checks.level_array("f", f, levels).copy()
    share, white = checks.number("amount", amount, 0, 1), checks.number("salt", salt, 0, 1)
    where, which = _generator(seed).random((2, *noisy.shape), np.float32)
    hit = where < share
    noisy[hit] = (which[hit] < white) * (levels - 1)
    return noisy


def mse(reference: ArrayLike, f: ArrayLike) -> float:
    """The mean squared error, ``mean((f - reference)²)``.

    >>> mse([10, 10], [7, 11])
    5.0
    """
    clean, other = checks.finite_array("reference", reference), checks.finite_array("f", f)
    if clean.shape != other.shape:
        raise ValueError(f"f must have the shape of reference, {clean.shape}, not {other.shape}.")
    return float(np.mean(np.square(np.subtract(other, clean, dtype=np.float64))))


def psnr(reference: ArrayLike, f: ArrayLike, *, levels: int = 256) -> float:
    """The peak signal-to-noise ratio, ``10·log10((L - 1)²/MSE)``, in decibels. It is infinite for equal images.

    >>> round(psnr([100, 100], [105, 95]), 2)
    34.15
    """
    peak, error = checks.whole("levels", levels, 2) - 1, mse(reference, f)
    return 10 * math.log10(peak**2 / error) if error else math.inf
