"""Means of a window other than the arithmetic one."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .. import borders, checks, fast, windows
from ..borders import Border
from ..calling import keeps_alpha
from ..checks import Array, Pair
from ..outliers import apart_from_outliers

MAX_ORDER = 10
# Below this share of the image's maximum, a value counts as 0: its powers would leave the range of float64.
NEGLIGIBLE = 1e-25


@keeps_alpha
def geometric_mean(f: ArrayLike, size: int, *, border: Border = "replicate") -> Array:
    """The ``n``-th root of the product of the window's ``n`` values. One 0 in the window makes it 0.

    Parameters
    ----------
    f : array_like
        A signal or an image with no negative value. Color is treated channel by channel, and alpha is passed on.
    size : int
        The side of the window: odd, and at most 4095.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `dipwidgets.pad`, or ``"keep"`` to leave a pixel unchanged if its
        window does not fit.

    Returns
    -------
    ndarray
        float64 in the shape of ``f`` and on its scale, neither rounded nor clipped.

    Notes
    -----
    scikit-image's ``rank.geometric_mean`` adds 1 to the values first, takes it off afterward, and rounds.

    Examples
    --------
    >>> dip.restoration.geometric_mean([1, 8, 27, 0], 3).round(6).tolist()
    [2.0, 6.0, 0.0, 0.0]
    """

    def mean(plane: Array, shape: Pair) -> Array:
        logs = np.log(plane, out=np.zeros(plane.shape), where=plane > 0, dtype=np.float64)
        means = fast.box(logs, shape, borders.origin_of(shape), "replicate", mean=True)
        return _blackened(np.exp(means, out=means), plane == 0, shape)

    return _slide(f, size, border, mean)


@keeps_alpha
def contraharmonic_mean(f: ArrayLike, size: int, order: float, *, border: Border = "replicate") -> Array:
    """``Σ f^(Q+1) / Σ f^Q`` over the window: a mean in which each value has its own ``Q``-th power as its weight.

    A positive ``Q`` removes pepper, and a negative one salt. 0 gives the arithmetic mean, and -1 the harmonic mean.
    Where the formula is undefined the result is its limit, 0: for a negative ``Q``, in every window that holds a 0.

    Parameters
    ----------
    f : array_like
        A signal or an image with no negative value. Color is treated channel by channel, and alpha is passed on.
    size : int
        The side of the window: odd, and at most 4095. Times the number of pixels, it may be at most 10¹⁰.
    order : float
        ``Q``, from -10 to 10.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `dipwidgets.pad`, or ``"keep"`` to leave a pixel unchanged if its
        window does not fit.

    Returns
    -------
    ndarray
        float64 in the shape of ``f`` and on its scale, neither rounded nor clipped.

    Examples
    --------
    >>> dip.restoration.contraharmonic_mean([90, 90, 0, 90, 90], 3, 1).round(6).tolist()
    [90.0, 90.0, 90.0, 90.0, 90.0]
    """
    q = checks.number("order", order, -MAX_ORDER, MAX_ORDER)

    def mean(plane: Array, shape: Pair) -> Array:
        if 4 * plane.size * shape[1] > windows.MAX_WORK:
            raise ValueError(f"size={size} would take too long: times the number of pixels, it may be at most 10¹⁰.")
        top = float(plane.max()) or 1.0
        values = np.divide(plane, top, dtype=np.float64)
        black = values < NEGLIGIBLE
        weights = np.power(values, q, out=np.full(plane.shape, float(q == 0)), where=~black)
        # Not by running sums, in which one large power would wipe out the digits of the small ones after it.
        above, below = (
            fast.correlate_twice(terms, np.ones(shape[0]), np.ones(shape[1]), borders.origin_of(shape), "replicate")
            for terms in (weights * values, weights)
        )
        means = top * np.divide(above, below, out=np.zeros(plane.shape), where=below > 0)
        return _blackened(means, black, shape) if q < 0 else means

    def guarded_mean(plane: Array, shape: Pair) -> Array:
        return apart_from_outliers(lambda g: mean(g, shape), plane, lambda hot: fast.count_true_replicated(hot, shape))

    return _slide(f, size, border, guarded_mean)


def _blackened(means: Array, black: Array, shape: Pair) -> Array:
    """Sets to 0 the mean of each window that holds a black pixel."""
    if black.any():
        means[fast.count_true_replicated(np.ascontiguousarray(black), shape) > 0] = 0
    return means


def _slide(f: ArrayLike, size: int, border: Border, mean: Callable[[Array, Pair], Array]) -> Array:
    image, rule = checks.light("f", f), borders.checked_border(border, "keep")
    if not isinstance(rule, str):
        checks.number("border", rule, 0)
    shape = borders.square(image, checks.window("size", size, odd=True))
    return borders.slide(
        image, shape, borders.origin_of(shape), rule, lambda plane, _: mean(plane, shape), ["replicate"]
    )
