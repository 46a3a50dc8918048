"""Edge detectors, which give boolean maps of thin edges, and the stages of Canny's."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .. import checks, fast, morphology
from ..calling import drops_alpha
from ..checks import Array
from ..derivatives import gradient, laplacian, magnitude_of
from ..outliers import usual_magnitude
from ..smoothing import gaussian_blur
from . import fast_features
from .features import gray_plane

# For each of the four directions, 0°, 45°, 90° and 135°, the step to a neighbor across the edge.
ACROSS = ((1, 0), (1, 1), (0, 1), (1, -1))
# tan 22.5°, to the 15 bits that OpenCV uses, so that both put every gradient in the same direction.
TANGENT = 13573 / 2**15
# Canny's blur is rounded to this step if the high threshold is one that suits an image on 0..255.
LEVEL_STEP, LEVEL_THRESHOLDS = 1 / 16, (5, 1280)
# OpenCV's whole numbers hold the arithmetic of an image that spans this many steps.
MOST_STEPS = 6750


def _blurred(image: Array, sigma: float) -> Array:
    return gaussian_blur(image, sigma) if checks.number("sigma", sigma, 0) else image.astype(np.float64)


@drops_alpha
def marr_hildreth(f: ArrayLike, sigma: float, *, threshold: float = 0.0) -> Array:
    """The zero crossings of the Laplacian of Gaussian, where it changes by more than ``threshold``.

    A pixel is marked as by `zero_crossings`: it and the next one, down or to the right, have opposite signs, or it is a
    0 between two such. The change is the difference of the two values, or half of it across a 0.

    Parameters
    ----------
    f : array_like
        A gray image of finite numbers. Its border is replicated, and alpha is left out.
    sigma : float
        The Gaussian's standard deviation ``σ``, in pixels. 0 is no blur.
    threshold : float, default 0.0
        The least change, per pixel, of ``laplacian(gaussian_blur(f, sigma))``.

    Returns
    -------
    ndarray
        Booleans, true on the edges.

    Examples
    --------
    >>> dip.segmentation.marr_hildreth([[0, 0, 0, 90, 90, 90]], 1).astype(int).tolist()
    [[0, 0, 1, 0, 0, 0]]
    """
    image, least = gray_plane("f", f), checks.number("threshold", threshold, 0)
    smooth = _blurred(image, sigma)
    second = laplacian(smooth)
    # Rounding errors must not give a flat area a sign.
    crumb = 1e-12 * (255 if image.dtype == np.uint8 else np.maximum(np.abs(smooth), usual_magnitude(image)))
    signs = (second > crumb).view(np.int8) - (second < -crumb).view(np.int8)
    found = np.zeros(image.shape, bool)
    for g, sign, marks in (second, signs, found), (second.T, signs.T, found.T):
        marks[:-1] |= (sign[:-1] * sign[1:] < 0) & (np.abs(g[1:] - g[:-1]) > least)
        if (through := (sign[1:-1] == 0) & (sign[:-2] * sign[2:] < 0)).any():
            marks[1:-1] |= through & (np.abs(g[2:] - g[:-2]) > 2 * least)
    return found


def directions(gx: Array, gy: Array) -> list[Array]:
    """A mask for each direction of `ACROSS`: the pixels whose gradient is nearest to it or to its opposite."""
    down, right = np.abs(gx), np.abs(gy)
    vertical, horizontal = right < TANGENT * down, right > (2 + TANGENT) * down
    diagonal, alike = ~(vertical | horizontal), (gx < 0) == (gy < 0)
    return [vertical, diagonal & alike, horizontal, diagonal & ~alike]


def suppress_nonmaxima(gx: ArrayLike, gy: ArrayLike) -> Array:
    """The gradient's magnitude where it is greater than at both neighbors across the edge, and 0 elsewhere.

    The gradient's direction, rounded to a multiple of 45°, chooses the neighbors. Beyond the image the magnitude is 0.
    Of two equal neighbors in a row or a column, the left or the upper one is kept, as in OpenCV.

    Parameters
    ----------
    gx, gy : array_like
        The two components of a gray image's `gradient`, down and to the right.

    Returns
    -------
    ndarray
        float64 in the shape of ``gx``.

    Examples
    --------
    >>> dip.segmentation.suppress_nonmaxima([[0, 0, 0, 0]], [[1, 4, 6, 2]]).tolist()
    [[0.0, 0.0, 6.0, 0.0]]
    """
    down, right = (gray_plane(name, g).astype(np.float64, copy=False) for name, g in (("gx", gx), ("gy", gy)))
    if down.shape != right.shape:
        raise ValueError(f"gx and gy must have one shape, not {down.shape} and {right.shape}.")
    magnitude, (rows, columns) = magnitude_of(down, right), down.shape
    padded, ridge = np.pad(magnitude, 1), np.zeros(down.shape, bool)
    for (s, t), chosen in zip(ACROSS, directions(down, right), strict=True):
        before, after = (padded[1 + k * s :, 1 + k * t :][:rows, :columns] for k in (-1, 1))
        ridge |= chosen & (magnitude > before) & (magnitude > after if s and t else magnitude >= after)
    return magnitude * ridge


def _thresholds(low: float, high: float, least: float = -math.inf) -> tuple[float, float]:
    lower, upper = checks.number("low", low, least), checks.number("high", high, least)
    if lower > upper:
        raise ValueError(f"low must not be greater than high, but they are {lower:g} and {upper:g}.")
    return lower, upper


@drops_alpha
def hysteresis(g: ArrayLike, low: float, high: float) -> Array:
    """The pixels above ``low`` that are joined, through such pixels, to one above ``high``.

    Pixels are joined if they touch by a side or a corner.

    Parameters
    ----------
    g : array_like
        A gray image of finite numbers, such as the result of `suppress_nonmaxima`.
    low, high : float
        The two thresholds, with ``low ≤ high``.

    Returns
    -------
    ndarray
        Booleans in the shape of ``g``.

    Notes
    -----
    scikit-image's ``apply_hysteresis_threshold`` joins pixels by their sides only.

    Examples
    --------
    >>> dip.segmentation.hysteresis([[3, 9, 3, 0, 3, 3]], 2, 5).astype(int).tolist()
    [[1, 1, 1, 0, 0, 0]]
    """
    image, (lower, upper) = gray_plane("g", g), _thresholds(low, high)
    candidates = image > lower
    labels, count = fast_features.components(candidates) if fast.cv2 else morphology.label(candidates)
    has_strong = np.zeros(count + 1, bool)
    has_strong[labels[image > upper]] = True
    return has_strong.take(labels)


def _step(image: Array, high: float) -> float:
    """The step that suits this high threshold."""
    if not high and image.dtype == np.uint8:
        return LEVEL_STEP
    usual = usual_magnitude(image)
    scale = max(high, 1e-9 * usual) if high else usual
    if scale >= LEVEL_THRESHOLDS[1]:
        return 2.0 ** math.floor(math.log2(scale / 512))
    power = math.floor(math.log2(scale) - math.log2(LEVEL_THRESHOLDS[0])) // 8
    return LEVEL_STEP * 256.0 ** max(power, -120)


def smoothed_in_steps(image: Array, sigma: float, high: float = 0) -> tuple[Array, float]:
    """The blurred image as whole steps, and the size of a step.

    Few steps, as of any 8-bit image by default, are int16 and are counted from the image's minimum. More are floats.
    """
    step, smooth = _step(image, high), _blurred(image, sigma)
    least, greatest = float(image.min()) / step, float(image.max()) / step
    half_up = 1e-6  # a half goes up, whatever the blur's rounding error
    if not greatest - least <= MOST_STEPS:
        return np.rint(smooth.clip(-1e150 * step, 1e150 * step) / step + half_up), step  # their squares stay finite
    offset = half_up - math.floor(least)
    if fast.cv2:
        return fast_features.whole_steps(smooth, 1 / step, offset), step
    return np.rint(smooth / step + offset).astype(np.int16), step


@drops_alpha
def canny(f: ArrayLike, sigma: float, low: float, high: float) -> Array:
    """Canny's edges: `gaussian_blur`, the Sobel `gradient`, `suppress_nonmaxima` and `hysteresis`.

    The blurred image is rounded to sixteenths of a level, so that a rounding error does not decide between two equal
    magnitudes. For a ``high`` below 5, as on the scale 0..1, the step is finer by a power of 256, and for a ``high``
    of 1280 or more it is at most ``high/512``. It does not depend on the range of ``f``, so a hot pixel changes
    nothing far away.

    Parameters
    ----------
    f : array_like
        A gray image of finite numbers. Its border is replicated, and alpha is left out.
    sigma : float
        The Gaussian's standard deviation ``σ``, in pixels. 0 is no blur.
    low, high : float
        Thresholds on the Sobel magnitude, which is 8 on a slope of one level a pixel. ``0 ≤ low ≤ high``.

    Returns
    -------
    ndarray
        Booleans, true on the edges.

    Notes
    -----
    OpenCV's ``Canny`` does not blur, and needs ``L2gradient=True``; it then equals this with ``sigma=0``.
    scikit-image's interpolates the magnitude along the exact direction, and marks nothing on the image's border.

    Examples
    --------
    >>> dip.segmentation.canny([[0, 0, 10, 50, 90, 100, 100]], 1, 20, 60).astype(int).tolist()
    [[0, 0, 0, 1, 0, 0, 0]]
    """
    image, (lower, upper) = gray_plane("f", f), _thresholds(low, high, 0)
    steps, step = smoothed_in_steps(image, sigma, upper)
    lower, upper = lower / step, upper / step
    if fast.cv2 and steps.dtype == np.int16:
        return fast_features.canny(steps, lower, upper)
    return hysteresis(suppress_nonmaxima(*gradient(steps)), lower, upper)
