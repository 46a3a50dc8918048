"""Histograms and statistics of the window about each pixel."""

import numpy as np
from numpy.typing import ArrayLike

from . import borders, checks, fast, windows
from .borders import Border
from .calling import drops_alpha, keeps_alpha
from .checks import Array
from .convert import by_channel, to_levels
from .histograms import checked_histogram, inverse_table, rounded_share
from .smoothing import box_blur


@keeps_alpha
def local_equalize(f: ArrayLike, size: int, *, border: Border = "replicate", levels: int = 256) -> Array:
    """Equalize the window about each pixel, and keep what that does to the pixel itself.

    ``s = round((L - 1)·(the share of the window at or below the pixel))``.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    size : int
        The side of the window: odd, and at most 4095. The time grows with its area, up to a cap that grows with the
        number of levels present. With more than 256 of them, a size above 21 is refused at once if it would take
        long.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `pad`, or ``"keep"`` to leave a pixel unchanged if its window
        does not fit.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Notes
    -----
    scikit-image's ``rank.equalize`` differs: it rounds down, and at the border it counts only the pixels inside.

    Examples
    --------
    >>> dip.local_equalize([[1, 2, 3], [4, 5, 6], [7, 8, 9]], 3, levels=10)[1].tolist()
    [5, 5, 6]
    """
    image = checks.image("f", checks.level_array("f", f, levels))
    shape = borders.square(image, checks.window("size", size, odd=True))
    origin, count = borders.origin_of(shape), shape[0] * shape[1]
    rule = borders.checked_border(border, "keep")
    if not isinstance(rule, str):
        checks.whole("border", rule, 0, levels - 1)
    table = rounded_share(np.arange(count + 1), count, levels - 1).astype(image.dtype)

    def compute(plane: Array, padding: str) -> Array:
        plane = plane.astype(np.min_scalar_type(levels - 1), copy=False)
        return table.take(_ranks(plane, borders.extend(plane, borders.margins(shape, origin), padding), shape))

    return borders.slide(image, shape, origin, rule, compute, borders.PADDINGS)


def _ranks(f: Array, padded: Array, shape: tuple[int, int]) -> Array:
    """How many pixels of each window are at or below its center: neighbor by neighbor, or level by level."""
    size, present = shape[1], int(np.count_nonzero(fast.count_levels(f, 256**f.itemsize)))
    windows.check_work(padded.size * min(shape[0] * size, fast.LEVEL_COST * present), size, present)
    if shape[0] == 1 or size**2 <= fast.LEVEL_COST * present:
        return windows.count_at_most(padded, f)
    ranks, step = np.empty(f.shape, np.int32), max(512, 4 * size)
    for top, left in np.ndindex(-(-len(f) // step), -(-f.shape[1] // step)):
        place = np.s_[top * step : (top + 1) * step, left * step : (left + 1) * step]
        tile = f[place]
        around = padded[top * step :, left * step :][: len(tile) + size - 1, : tile.shape[1] + size - 1].copy()
        order = np.argsort(tile, axis=None, kind="stable")
        values, starts = np.unique(tile.ravel()[order], return_index=True)
        centers = order + (order // tile.shape[1]) * (size - 1) + (size // 2) * (around.shape[1] + 1)
        found = np.empty(tile.size, np.int32)
        found[order] = np.concatenate(
            [
                fast.count_true(around <= level, size).take(where)
                for level, where in zip(values, np.split(centers, starts[1:]), strict=True)
            ]
        )
        ranks[place] = found.reshape(tile.shape)
    return ranks


@keeps_alpha
def local_match_histogram(
    f: ArrayLike, target: ArrayLike, size: int, *, border: Border = "replicate", levels: int = 256
) -> Array:
    """`match_histogram` on the window about each pixel: `local_equalize`, and then the target's ``G⁻¹``.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    target : array_like
        The wanted histogram: a count or a probability for each level.
    size : int
        The side of the window: odd, and at most 4095. The time grows with its area, up to a cap that grows with the
        number of levels present. With more than 256 of them, a size above 21 is refused at once if it would take
        long.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `pad`, or ``"keep"`` to leave a pixel unchanged if its window
        does not fit.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> dip.local_match_histogram([0, 1, 2, 3], [0, 0, 1, 1], 3, levels=4).tolist()
    [2, 2, 2, 3]
    """
    image = checks.image("f", checks.level_array("f", f, levels))
    table = inverse_table(checked_histogram("target", target, levels)).astype(image.dtype)
    shape = borders.square(image, checks.window("size", size, odd=True))
    if border != "keep":
        return fast.look_up(local_equalize(image, size, border=border, levels=levels), table)

    def compute(plane: Array, _: str) -> Array:
        return table[local_equalize(plane.reshape(image.shape[:2]), size, levels=levels)].reshape(plane.shape)

    return borders.slide(image, shape, borders.origin_of(shape), "keep", compute, ())


@keeps_alpha
def local_mean(f: ArrayLike, size: int, *, border: Border = "replicate") -> Array:
    """The mean of the window about each pixel, which is `box_blur` under its statistical name.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Color is treated channel by channel, and alpha is passed on.
    size : int
        The side of the window, at most 4095. It may be larger than the image.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `pad`; ``"keep"`` to leave a pixel unchanged if its window does
        not fit; or, for averages only, ``"partial"`` for the weights inside, scaled up to the kernel's sum.

    Returns
    -------
    ndarray
        float64 in the shape of ``f``, neither rounded nor clipped.

    Examples
    --------
    >>> dip.local_mean([0, 0, 9, 0, 0], 3).tolist()
    [0.0, 3.0, 3.0, 3.0, 0.0]
    """
    return box_blur(f, size, border=border)


@drops_alpha
def local_variance(f: ArrayLike, size: int, *, border: Border = "replicate") -> Array:
    """The variance of the window about each pixel: ``mean(f²) - mean(f)²``.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Color is treated channel by channel, and alpha is left out.
    size : int
        The side of the window, at most 4095. It may be larger than the image.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `pad`; ``"keep"`` to leave a pixel unchanged if its window does
        not fit; or, for averages only, ``"partial"`` for the weights inside, scaled up to the kernel's sum.

    Returns
    -------
    ndarray
        float64, one value for each pixel and color. It is exactly 0 where the window is flat.

    Examples
    --------
    >>> dip.local_variance([5, 5, 5, 8, 8], 3).tolist()
    [0.0, 0.0, 2.0, 2.0, 0.0]
    """
    image = checks.image("f", f)
    shape = borders.square(image, checks.window("size", size))
    origin, rule = borders.origin_of(shape), borders.checked_border(border, "keep", "partial")
    if rule == "partial":
        values = image.astype(np.float64) - windows.typical_value(np.atleast_2d(image))
        return np.maximum(box_blur(values**2, size, border=rule) - box_blur(values, size, border=rule) ** 2, 0)

    def compute(plane: Array, padding: str) -> Array:
        padded = borders.extend(plane, borders.margins(shape, origin), padding)
        return windows.sums_and_spreads(padded, shape)[1] / (shape[0] * shape[1]) ** 2

    return borders.slide(image, shape, origin, rule, compute, borders.PADDINGS)


def enhancement_masks(f: Array, size: int, k0: float, k1: float, k2: float) -> tuple[Array, Array, Array]:
    """Where the window is dark enough, not flat, and not already of high contrast."""
    mean, deviation = local_mean(f, size), np.sqrt(local_variance(f, size))
    slack, overall = 1e-9, f.std()
    return mean <= k0 * f.mean() + slack, deviation >= k1 * overall - slack, deviation <= k2 * overall + slack


@keeps_alpha
def local_enhance(
    f: ArrayLike, size: int, *, gain: float = 4.0, k0: float = 0.4, k1: float = 0.02, k2: float = 0.4, levels: int = 256
) -> Array:
    """Multiply by ``E = gain`` where the window has ``m ≤ k0·mG`` and ``k1·σG ≤ σ ≤ k2·σG``; leave the rest.

    ``m`` and ``σ`` are the window's mean and standard deviation, with the replicate border; ``mG`` and ``σG`` the
    image's.

    Parameters
    ----------
    f : array_like
        Whole numbers in ``0..levels-1``. Color is treated channel by channel, and alpha is passed on.
    size : int
        The side of the window, at most 4095. It may be larger than the image.
    gain : float, default 4.0
        ``E``, the factor for the chosen pixels.
    k0 : float, default 0.4
        How dark a window must be, as a share of the image's mean.
    k1 : float, default 0.02
        The least deviation, as a share of the image's. It leaves flat areas alone.
    k2 : float, default 0.4
        The greatest deviation, as a share of the image's. It leaves strong contrast alone.
    levels : int, default 256
        ``L``, the number of levels, at most 65536.

    Returns
    -------
    ndarray
        Levels, rounded half up and clipped, in the shape and dtype of ``f``.

    Examples
    --------
    >>> dip.local_enhance([10, 14, 10, 14, 200, 200, 200, 200], 3).tolist()
    [40, 56, 40, 14, 200, 200, 200, 200]
    """
    image, factor = checks.image("f", checks.level_array("f", f, levels)), checks.number("gain", gain, 0, 1e9)
    limits = checks.number("k0", k0, 0), checks.number("k1", k1, 0), checks.number("k2", k2, 0)
    table = to_levels(factor * np.arange(levels), levels).astype(image.dtype)

    def one(plane: Array) -> Array:
        chosen = np.logical_and.reduce(enhancement_masks(plane, size, *limits))
        return np.where(chosen, fast.look_up(plane, table), plane).astype(image.dtype, copy=False)

    return by_channel(one, image)
