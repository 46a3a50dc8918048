"""Histograms, and the point transforms that are made from them. Tables use whole numbers, so a tie is a tie."""

import numpy as np
from numpy.typing import ArrayLike

from . import checks, fast
from .calling import drops_alpha, keeps_alpha
from .checks import Array
from .convert import by_channel, to_levels
from .rounding_errors import into_range


@drops_alpha
def histogram(f: ArrayLike, *, levels: int = 256) -> Array:
    """Count the pixels at each level: ``h[k]``.

    Parameters
    ----------
    f : array_like
        A signal or a gray image of whole numbers in ``0..levels-1``. Alpha is left out.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        int64, of length ``levels``.

    Notes
    -----
    ``np.histogram`` by default makes ten bins between the minimum and the maximum. Here each level has its own.

    Examples
    --------
    >>> dip.histogram([[0, 1, 1], [3, 3, 3]], levels=4).tolist()
    [1, 2, 0, 3]
    """
    return fast.count_levels(checks.gray("f", checks.level_array("f", f, levels)), levels)


@drops_alpha
def normalized_histogram(f: ArrayLike, *, levels: int = 256) -> Array:
    """``p[k] = h[k]/MN``, the share of the pixels at each level. It sums to 1.

    Parameters
    ----------
    f : array_like
        A signal or a gray image of whole numbers in ``0..levels-1``. Alpha is left out.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        float64, of length ``levels``.

    Examples
    --------
    >>> dip.normalized_histogram([0, 1, 1, 3], levels=4).tolist()
    [0.25, 0.5, 0.0, 0.25]
    """
    counts = histogram(f, levels=levels)
    return counts / counts.sum()


@drops_alpha
def cumulative_histogram(f: ArrayLike, *, levels: int = 256) -> Array:
    """The share of the pixels at or below each level: the CDF, which ends at exactly 1.

    Parameters
    ----------
    f : array_like
        A signal or a gray image of whole numbers in ``0..levels-1``. Alpha is left out.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        float64, of length ``levels``.

    Examples
    --------
    >>> dip.cumulative_histogram([0, 1, 1, 3], levels=4).tolist()
    [0.25, 0.75, 0.75, 1.0]
    """
    running = histogram(f, levels=levels).cumsum()
    return running / running[-1]


@drops_alpha
def central_moment(f: ArrayLike, n: int, *, levels: int = 256) -> float:
    """A moment about the mean: ``Σ (r - m)^n·p(r)``, where ``m`` is the mean level. For ``n = 2`` it is the variance.

    Parameters
    ----------
    f : array_like
        A signal or a gray image of whole numbers in ``0..levels-1``. Alpha is left out.
    n : int
        The order, from 0 to 32.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    float
        The moment, in levels to the power ``n``.

    Examples
    --------
    >>> dip.central_moment([0, 0, 4, 4], 2)
    4.0
    """
    power, p, r = checks.whole("n", n, 0, 32), normalized_histogram(f, levels=levels), np.arange(levels)
    return float((r - r @ p) ** power @ p)


def rounded_share(part: Array, whole: int, top: int) -> Array:
    """``top·part/whole``, rounded half up, without leaving the integers."""
    return (2 * top * part + whole) // (2 * whole)


def equalization_table(counts: ArrayLike) -> Array:
    """The table that equalizes a histogram: ``s[k] = round((L - 1)·(p[0] + … + p[k]))``.

    Counts are worked in integer arithmetic, so a half always rounds up.

    Parameters
    ----------
    counts : array_like
        A histogram: a count or a probability for each level.

    Returns
    -------
    ndarray
        int64: the new level for each of the ``L`` old ones.

    Examples
    --------
    >>> dip.equalization_table([790, 1023, 850, 656, 329, 245, 122, 81]).tolist()
    [1, 3, 5, 6, 6, 7, 7, 7]
    """
    return _scaled_cdf(checked_histogram("counts", counts))


def _scaled_cdf(weights: Array) -> Array:
    top = weights.size - 1
    if weights.max() < 2**61 // weights.size**2 and (weights.dtype.kind != "f" or not (weights % 1).any()):
        running = weights.astype(np.int64).cumsum()
        return rounded_share(running, running[-1], top)
    running = (weights / np.longdouble(weights.max())).cumsum()
    return to_levels(top * running / running[-1], weights.size)


def checked_histogram(name: str, value: ArrayLike, levels: int | None = None) -> Array:
    weights = into_range(checks.finite_array(name, value), 0)
    if weights.ndim != 1 or weights.size != (levels or weights.size):
        advice = f": for an image, pass dip.histogram({name})" if weights.ndim > 1 else ""
        raise ValueError(
            f"{name} must have one entry for each of the {levels or 'L'} levels, not shape {weights.shape}{advice}."
        )
    if weights.min() < 0 or weights.max() == 0:
        raise ValueError(
            f"{name} must be counts or probabilities, none negative and not all 0, not {weights.min():g} to {weights.max():g}."
        )
    return weights


@keeps_alpha
def equalize(f: ArrayLike, *, levels: int = 256) -> Array:
    """Histogram equalization: ``s = round((L - 1)·CDF(r))``, by `equalization_table`.

    A constant image turns white.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Notes
    -----
    OpenCV's ``equalizeHist`` differs: it leaves out the darkest level's count, so that level goes to 0.

    Examples
    --------
    >>> dip.equalize([[4, 4, 4, 4], [5, 4, 3, 4], [3, 3, 4, 5], [4, 5, 2, 5]], levels=8)[2:].tolist()
    [[2, 2, 5, 7], [5, 7, 0, 7]]
    """

    def one(image: Array) -> Array:
        return fast.look_up(image, _scaled_cdf(fast.count_levels(image, levels)).astype(image.dtype))

    return by_channel(one, checks.level_array("f", f, levels))


def inverse_table(target: Array) -> Array:
    """For each ``s``, the ``z`` whose ``G(z)`` is closest; the smallest such ``z`` on a tie."""
    g, s = _scaled_cdf(target), np.arange(target.size)
    above = np.searchsorted(g, s)
    below = np.searchsorted(g, g[np.maximum(above - 1, 0)])
    return np.where(np.abs(s - g[below]) <= g[above] - s, below, above)


def matching_table(counts: ArrayLike, target: ArrayLike) -> Array:
    """``z = G⁻¹(T(r))``, where ``T`` equalizes ``counts`` and ``G`` equalizes ``target``.

    Both are rounded first. Then each ``s`` takes the closest ``G(z)``, and the smallest ``z`` on a tie.

    Parameters
    ----------
    counts : array_like
        A histogram: a count or a probability for each level.
    target : array_like
        The wanted histogram: a count or a probability for each level.

    Returns
    -------
    ndarray
        int64: the new level for each old one.

    Examples
    --------
    >>> dip.matching_table([790, 1023, 850, 656, 329, 245, 122, 81], [0, 0, 0, 0.15, 0.2, 0.3, 0.2, 0.15]).tolist()
    [3, 4, 5, 6, 6, 7, 7, 7]
    """
    s = equalization_table(counts)
    return inverse_table(checked_histogram("target", target, s.size))[s]


@keeps_alpha
def match_histogram(f: ArrayLike, target: ArrayLike, *, levels: int = 256) -> Array:
    """Give ``f`` a histogram close to ``target``: ``z = G⁻¹(T(r))``, by `matching_table`.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    target : array_like
        The wanted histogram: a count or a probability for each level.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Notes
    -----
    scikit-image's ``match_histograms`` differs: it takes an image, and interpolates between levels.

    Examples
    --------
    >>> dip.match_histogram([0, 1, 2, 3], [0, 0, 1, 1], levels=4).tolist()
    [0, 2, 2, 3]
    """
    s = equalize(f, levels=levels)
    return fast.look_up(s, inverse_table(checked_histogram("target", target, levels)).astype(s.dtype))
