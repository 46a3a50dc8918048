"""Point transforms, ``s = T(r)``.

Each works out ``T`` once for every level, rounds half up, clips, and looks every pixel up in that table.
All take whole numbers in ``0..levels-1``, of any shape, and return the same shape and dtype. Alpha stays as it is.
The ``*_curve`` functions are the formulas before rounding.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import checks, fast
from .calling import keeps_alpha
from .checks import Array
from .convert import by_channel, to_levels, to_uint8, with_alpha
from .rounding_errors import into_range


def transform(f: ArrayLike, curve: Callable[[Array], Array], levels: int) -> Array:
    """Tabulate ``curve`` over all levels and look ``f`` up in the table."""
    image = checks.level_array("f", f, levels)
    table = to_levels(curve(np.arange(levels, dtype=np.float64)), levels)
    return fast.look_up(image, table.astype(image.dtype))


@keeps_alpha
def apply_table(f: ArrayLike, table: ArrayLike, *, levels: int = 256) -> Array:
    """Look each pixel up in a table: ``s = table[r]``.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    table : array_like
        One entry for each level. Entries are rounded half up and clipped.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> dip.apply_table([0, 1, 3], [3, 2.5, 1, 0], levels=4).tolist()
    [3, 3, 0]
    """
    entries = checks.finite_array("table", table)
    if entries.shape != (levels,):
        raise ValueError(f"table must have one entry for each of the {levels} levels, not shape {entries.shape}.")
    return transform(f, lambda r: entries, levels)


@keeps_alpha
def negative(f: ArrayLike, *, levels: int = 256) -> Array:
    """The negative: ``s = L - 1 - r``.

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

    Examples
    --------
    >>> dip.negative([0, 55, 255]).tolist()
    [255, 200, 0]
    """
    return transform(f, lambda r: levels - 1 - r, levels)


def log_curve(r: ArrayLike, levels: int = 256) -> Array:
    return (levels - 1) * np.log1p(r) / np.log(levels)


@keeps_alpha
def log_transform(f: ArrayLike, *, levels: int = 256) -> Array:
    """The log transform: ``s = c·log(1 + r)`` with ``c = (L - 1)/log(L)``, so that white stays white.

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

    Examples
    --------
    >>> dip.log_transform([0, 1, 15, 255]).tolist()
    [0, 32, 128, 255]
    """
    return transform(f, lambda r: log_curve(r, levels), levels)


def inverse_log_curve(r: ArrayLike, levels: int = 256) -> Array:
    return np.expm1(np.asarray(r) * np.log(levels) / (levels - 1))


@keeps_alpha
def inverse_log(f: ArrayLike, *, levels: int = 256) -> Array:
    """The inverse log transform: ``s = exp(r/c) - 1``, with the ``c`` of `log_transform`.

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

    Examples
    --------
    >>> dip.inverse_log([0, 128, 255]).tolist()
    [0, 15, 255]
    """
    return transform(f, lambda r: inverse_log_curve(r, levels), levels)


def log_scale(x: ArrayLike, *, epsilon: float = 1.0) -> Array:
    """Fit non-negative reals of any range, such as a spectrum, into uint8 by ``log(ε + x)``.

    Parameters
    ----------
    x : array_like
        Finite numbers, none negative.
    epsilon : float, default 1.0
        ``ε``. Values well below it stay near black.

    Returns
    -------
    ndarray
        uint8 in the shape of ``x``. Zero becomes 0, and the maximum 255.

    Examples
    --------
    >>> dip.log_scale([0, 9, 99, 999]).tolist()
    [0, 85, 170, 255]
    """
    colors, alpha = checks.split_alpha(checks.finite_array("x", x))
    values = into_range(colors.astype(np.float64), 0)
    epsilon = checks.positive("epsilon", epsilon)
    if values.min() < 0:
        raise ValueError(f"x must not be negative, but holds {values.min():g}: take np.abs(x) first.")
    logs = np.log1p(values / epsilon)
    return with_alpha(to_uint8(logs / (logs.max() or 1) * 255), alpha)


def gamma_curve(r: ArrayLike, gamma: float, c: float = 1.0, epsilon: float = 0.0, levels: int = 256) -> Array:
    with np.errstate(over="ignore"):
        return (levels - 1) * c * (np.asarray(r) / (levels - 1) + epsilon) ** gamma


@keeps_alpha
def gamma(f: ArrayLike, gamma: float, *, c: float = 1.0, epsilon: float = 0.0, levels: int = 256) -> Array:
    """The power law ``s = c·(r + ε)^γ``, with ``r``, ``s`` and ``ε`` on the scale 0..1.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    gamma : float
        ``γ``, above 0. Below 1 it brightens, and above 1 it darkens.
    c : float, default 1.0
        The gain, above 0.
    epsilon : float, default 0.0
        ``ε``, an offset that is added before the power is taken.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Notes
    -----
    ``gamma`` means what it does in scikit-image's ``adjust_gamma``. Photo editors usually label their slider with
    ``1/γ``.

    Examples
    --------
    >>> dip.gamma([0, 32, 64, 128, 200, 255], 0.4).tolist()
    [0, 111, 147, 194, 231, 255]
    """
    power, gain = checks.positive("gamma", gamma), checks.positive("c", c)
    offset = checks.number("epsilon", epsilon, 0)
    return transform(f, lambda r: gamma_curve(r, power, gain, offset, levels), levels)


@keeps_alpha
def threshold(f: ArrayLike, t: float, *, levels: int = 256) -> Array:
    """Make a binary picture: ``L - 1`` where ``f > t``, and 0 elsewhere.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    t : float
        The threshold, which need not be whole. A pixel equal to it turns black.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> dip.threshold([99, 100, 101], 100).tolist()
    [0, 0, 255]
    """
    cut = checks.number("t", t)
    return transform(f, lambda r: (r > cut) * (levels - 1), levels)


def stretch_curve(r: ArrayLike, p1: Sequence[float], p2: Sequence[float], levels: int = 256) -> Array:
    (r1, s1), (r2, s2), top = p1, p2, levels - 1
    level = np.asarray(r, dtype=np.float64)
    # A segment of no width holds no level but its corner, so its slope does not matter.
    low = s1 + (level - r1) * s1 / (r1 or 1)
    middle = s1 + (level - r1) * (s2 - s1) / (r2 - r1 or 1)
    high = s2 + (level - r2) * (top - s2) / (top - r2 or 1)
    return np.select([level <= r1, level <= r2], [low, middle], high)


@keeps_alpha
def stretch(f: ArrayLike, p1: Sequence[float], p2: Sequence[float], *, levels: int = 256) -> Array:
    """Straight lines through ``(0, 0)``, ``p1 = (r1, s1)``, ``p2 = (r2, s2)`` and ``(L - 1, L - 1)``.

    ``r1`` may equal ``r2``. That level then goes to ``s1``, so ``(t, 0)`` and ``(t, L - 1)`` threshold at ``t``.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    p1 : sequence of float
        The first corner, ``(r1, s1)``.
    p2 : sequence of float
        The second corner, ``(r2, s2)``, with ``r2 ≥ r1``.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> dip.stretch([0, 100, 125, 150, 255], (100, 20), (150, 220)).tolist()
    [0, 20, 120, 220, 255]
    """
    first, second = _corner("p1", p1, levels), _corner("p2", p2, levels)
    if first[0] > second[0]:
        raise ValueError(f"p1 must not lie to the right of p2, but r1 = {first[0]:g} and r2 = {second[0]:g}.")
    return transform(f, lambda r: stretch_curve(r, first, second, levels), levels)


def _corner(name: str, point: Sequence[float], levels: int) -> list[float]:
    if np.shape(point) != (2,):
        raise ValueError(f"{name} must be a pair (r, s), not {point!r}.")
    pair = [checks.number(f"{axis} in {name}", value) for axis, value in zip("rs", point, strict=True)]
    mended = into_range(np.array([*pair, levels - 1]), 0, levels - 1)[:2]  # the top level gives the errors their scale
    return [checks.number(f"{axis} in {name}", value, 0, levels - 1) for axis, value in zip("rs", mended, strict=True)]


def occupied_range(image: Array, ignore: float, levels: int = 256) -> tuple[int, int]:
    """The darkest and brightest level left when ``ignore`` percent of the pixels are set aside at each end."""
    running = fast.count_levels(image, levels).cumsum()
    skipped = int(image.size * ignore / 100)
    low, high = np.searchsorted(running, [skipped + 1, image.size - skipped])
    return int(low), int(high)


@keeps_alpha
def min_max_stretch(f: ArrayLike, *, ignore: float = 0.0, levels: int = 256) -> Array:
    """Make the occupied range full: ``s = (L - 1)·(r - min)/(max - min)``.

    An image of one level is returned unchanged.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    ignore : float, default 0.0
        The percentage of pixels at each end, up to 49, that do not count toward ``min`` and ``max``. They are
        clipped.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> dip.min_max_stretch([100, 110, 150]).tolist()
    [0, 51, 255]
    """
    image = checks.level_array("f", f, levels)
    share = checks.number("ignore", ignore, 0, 49)
    if image.ndim == 3:
        return by_channel(lambda channel: min_max_stretch(channel, ignore=share, levels=levels), image)
    low, high = occupied_range(image, share, levels)
    return image.copy() if low == high else stretch(image, (low, 0), (high, levels - 1), levels=levels)


def smooth_step_curve(r: ArrayLike, midpoint: float, steepness: float, levels: int = 256) -> Array:
    with np.errstate(divide="ignore", over="ignore"):
        return (levels - 1) / (1 + (midpoint / np.asarray(r, dtype=np.float64)) ** steepness)


@keeps_alpha
def s_curve(f: ArrayLike, midpoint: float, steepness: float, *, levels: int = 256) -> Array:
    """A smooth step: ``s = (L - 1)/(1 + (m/r)^E)``.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    midpoint : float
        ``m``, the level that goes to mid-gray.
    steepness : float
        ``E``, above 0, which sets the slope.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> dip.s_curve([0, 50, 100, 200], 100, 2).tolist()
    [0, 51, 128, 204]
    """
    m, power = checks.positive("midpoint", midpoint), checks.positive("steepness", steepness)
    return transform(f, lambda r: smooth_step_curve(r, m, power, levels), levels)


@keeps_alpha
def slice_levels(
    f: ArrayLike, low: float, high: float, *, value: int | None = None, rest: int | None = None, levels: int = 256
) -> Array:
    """Set the band ``low ≤ r ≤ high`` to one level.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    low : float
        The band's first level.
    high : float
        Its last level.
    value : int, optional
        What the band becomes; by default white.
    rest : int, optional
        What the other levels become; by default they are kept. ``rest=0`` makes a binary picture.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> dip.slice_levels([10, 100, 150, 200], 100, 150).tolist()
    [10, 255, 255, 200]
    >>> dip.slice_levels([10, 100, 150, 200], 100, 150, rest=0).tolist()
    [0, 255, 255, 0]
    """
    start = checks.number("low", low)
    end = checks.number("high", high, start)
    inside = levels - 1 if value is None else checks.whole("value", value, 0, levels - 1)
    outside = None if rest is None else checks.whole("rest", rest, 0, levels - 1)
    return transform(
        f, lambda r: np.where((start <= r) & (r <= end), inside, r if outside is None else outside), levels
    )
