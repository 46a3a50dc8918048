"""Thresholds that the image chooses: one for the whole image, or one for each pixel."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from .. import borders, checks, fast
from ..borders import Border
from ..calling import drops_alpha
from ..checks import Array
from ..local import local_variance
from ..scale import on_unit_scale

# Two equal variances can differ in their last digits when they are computed from different sums.
TIE = 1e-12


def _counts(f: ArrayLike, levels: int) -> Array:
    return fast.count_levels(checks.gray("f", checks.level_array("f", f, levels)), levels)


def classes(counts: Array) -> tuple[Array, Array, Array]:
    """For each ``t``: the share of the pixels at or below it, their mean, and that of the rest. An empty class has mean 0."""
    below, sums = counts.cumsum(), (counts * np.arange(counts.size)).cumsum()
    return below / below[-1], sums / np.maximum(below, 1), (sums[-1] - sums) / np.maximum(below[-1] - below, 1)


def _between(counts: Array) -> Array:
    share, dark, light = classes(counts)
    return share * (1 - share) * (light - dark) ** 2


@drops_alpha
def iterated_mean(f: ArrayLike, *, start: float | None = None, levels: int = 256) -> float:
    """A threshold midway between the means of the two classes that it makes, found by repeating ``t = (m₁ + m₂)/2``.

    Parameters
    ----------
    f : array_like
        A gray image of whole numbers in ``0..levels-1``.
    start : float, optional
        The first threshold, by default the mean of ``f``. Some pixels must lie above it, and some not.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    float
        The ``t`` at which the classes ``f <= t`` and ``f > t`` stop changing. For a flat image, its level.

    Notes
    -----
    An image may have several such thresholds, and ``start`` decides which is found. scikit-image's
    ``threshold_isodata`` gives the lowest, rounded down.

    Examples
    --------
    >>> dip.segmentation.iterated_mean([[1, 2, 3, 9, 11]])
    6.0
    """
    counts = _counts(f, levels)
    lowest, highest = np.flatnonzero(counts)[[0, -1]]
    _, dark, light = classes(counts)
    t = float(dark[-1]) if start is None else checks.number("start", start)
    if lowest == highest:
        return float(lowest)
    if not lowest <= t < highest:
        raise ValueError(f"start must leave pixels on both sides: at least {lowest} and below {highest}, not {start}.")
    # Both means rise with t, so t moves one way only, and stops within L rounds.
    while (midway := float(dark[int(t)] + light[int(t)]) / 2) != t:
        t = midway
    return t


@drops_alpha
def between_class_variance(f: ArrayLike, *, levels: int = 256) -> Array:
    """Otsu's criterion ``P₁·P₂·(m₁ - m₂)²`` for every threshold ``t``.

    ``P₁`` and ``m₁`` are the share and the mean of the pixels with ``f <= t``, and ``P₂`` and ``m₂`` those of the rest.

    Parameters
    ----------
    f : array_like
        A gray image of whole numbers in ``0..levels-1``.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        ``L`` floats, of which entry ``t`` is for the threshold ``t``. It is 0 where a class is empty.

    Examples
    --------
    >>> dip.segmentation.between_class_variance([[0, 1, 3, 3]], levels=4).round(4).tolist()
    [1.0208, 1.5625, 1.5625, 0.0]
    """
    return _between(_counts(f, levels))


@drops_alpha
def otsu(f: ArrayLike, *, levels: int = 256) -> int:
    """Otsu's threshold: the ``t`` with the largest `between_class_variance`. The light class is ``f > t``.

    Parameters
    ----------
    f : array_like
        A gray image of whole numbers in ``0..levels-1``. ``f[mask]`` serves too.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    int
        The smallest such ``t``. For a flat image it is the image's level, so that no pixel lies above it.

    Notes
    -----
    Gonzalez and Woods take the mean of the thresholds that tie.

    Examples
    --------
    >>> dip.segmentation.otsu([[1, 2, 3, 9, 11]])
    3
    """
    counts = _counts(f, levels)
    between = _between(counts)
    best = between.max()
    return int((between >= best * (1 - TIE) if best else counts).argmax())


@cache
def _reciprocal_is_exact(count: int) -> bool:
    """Whether multiplying a sum of ``count`` pixels by ``1/count`` gives every whole 8-bit mean exactly."""
    means = np.arange(256.0)
    return np.array_equal(means * count * (1 / count), means)


def _window_mean(image: Array, size: int, border: Border) -> Array:
    shape = borders.square(image, checks.window("size", size, odd=True))
    origin = borders.origin_of(shape)

    def compute(plane: Array, rule: str) -> Array:
        if plane.dtype == np.uint8 and _reciprocal_is_exact(shape[0] * shape[1]):
            return fast.box(plane, shape, origin, rule, mean=True)
        sums = fast.box(plane, shape, origin, rule)
        # `box_blur` multiplies by 1/n², which can put the mean of a flat window just below its pixels.
        sums /= shape[0] * shape[1]
        return sums

    return borders.slide(image, shape, origin, borders.checked_border(border), compute, fast.BORDERS)


@drops_alpha
def local_threshold(f: ArrayLike, size: int, *, offset: float = 0.0, border: Border = "replicate") -> Array:
    """A threshold for each pixel: ``t(x, y) = m - offset``, where ``m`` is the mean of the window about it.

    Parameters
    ----------
    f : array_like
        A signal or a gray image of finite numbers.
    size : int
        The side of the window: odd, at most 4095, and wider than the objects.
    offset : float, default 0.0
        Positive for dark objects, and negative for light ones. It keeps a plain background in one class.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `pad`.

    Returns
    -------
    ndarray
        float64 thresholds, in the shape of ``f``. The light class is ``f > t``.

    Notes
    -----
    OpenCV's ``adaptiveThreshold`` rounds the mean to a whole level, and returns the comparison.

    Examples
    --------
    >>> dip.segmentation.local_threshold([9, 9, 3, 9, 9], 3, offset=1).tolist()
    [8.0, 6.0, 6.0, 6.0, 8.0]
    """
    lowered = checks.number("offset", offset)
    t = _window_mean(checks.gray("f", checks.image("f", f)), size, border)
    t -= lowered
    return t


def _usual_spread(image: Array) -> float:
    if on_unit_scale(image):
        return 128 / 255
    if (top := image.max()) >= 512:
        raise ValueError(
            f"f reaches {top:g}, but the default spread suits levels up to 255: pass half of the range of levels, "
            "such as spread=2048 for 12 bits or spread=32768 for 16."
        )
    return 128.0


@drops_alpha
def sauvola(
    f: ArrayLike, size: int, *, k: float = 0.2, spread: float | None = None, border: Border = "replicate"
) -> Array:
    """Sauvola's threshold for dark print: ``t(x, y) = m·(1 - k·(1 - σ/R))``.

    ``m`` and ``σ`` are the mean and the standard deviation of the window about the pixel.

    Parameters
    ----------
    f : array_like
        A signal or a gray image, with no negative value.
    size : int
        The side of the window: odd, at most 4095, and wider than the strokes.
    k : float, default 0.2
        From 0 to 1: on plain paper, the threshold lies this share below the mean.
    spread : float, optional
        ``R``, the largest standard deviation to be expected: half of the range of levels. By default it is 128, or
        128/255 for floats on 0..1. It must be given for an image with values of 512 or more.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `pad`.

    Returns
    -------
    ndarray
        float64 thresholds, in the shape of ``f``. The paper is ``f > t``.

    Notes
    -----
    scikit-image's ``threshold_sauvola`` has ``border="reflect101"``, and ``R = 127.5`` for 8-bit images.

    Examples
    --------
    >>> dip.segmentation.sauvola([200, 200, 200], 3, k=0.25).tolist()
    [150.0, 150.0, 150.0]
    """
    image = checks.gray("f", checks.light("f", f))
    share, largest = (
        checks.number("k", k, 0, 1),
        _usual_spread(image) if spread is None else checks.positive("spread", spread),
    )
    mean = _window_mean(image, size, border)
    return mean * (1 - share + share / largest * np.sqrt(local_variance(image, size, border=border)))
