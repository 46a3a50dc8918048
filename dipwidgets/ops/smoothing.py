"""Filters that average. Results are float64, neither rounded nor clipped."""

import numpy as np
from numpy.typing import ArrayLike

from . import borders, checks, fast, windows
from .borders import Border
from .calling import keeps_alpha
from .checks import Array
from .convert import by_channel
from .kernels import gaussian_row
from .linear import correlate_separable, weighted_sum
from .outliers import usual_magnitude


@keeps_alpha
def box_blur(f: ArrayLike, size: int, *, border: Border = "replicate") -> Array:
    """The mean of the ``size`` × ``size`` window: `correlate` with ``kernels.box(size)``, at one cost for any size.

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
        float64 in the shape of ``f`` and on its scale, neither rounded nor clipped.

    Examples
    --------
    >>> dip.box_blur([0, 0, 9, 0, 0], 3).tolist()
    [0.0, 3.0, 3.0, 3.0, 0.0]
    """
    image = checks.image("f", f)
    shape = borders.square(image, checks.window("size", size))
    origin = borders.origin_of(shape)

    def compute(plane: Array, rule: str) -> Array:
        return fast.box(plane, shape, origin, rule, mean=True)

    return weighted_sum(image, shape, origin, border, compute, lambda: np.ones(1))


@keeps_alpha
def gaussian_blur(f: ArrayLike, sigma: float, *, size: int | None = None, border: Border = "replicate") -> Array:
    """Blur with the weights ``exp(-(s² + t²)/(2σ²))``: `correlate` with `kernels.gaussian`, in two passes.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Color is treated channel by channel, and alpha is passed on.
    sigma : float
        The Gaussian's standard deviation ``σ``, in pixels.
    size : int, optional
        The side of the kernel; by default the smallest odd number ≥ 6σ.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `pad`; ``"keep"`` to leave a pixel unchanged if its window does
        not fit; or, for averages only, ``"partial"`` for the weights inside, scaled up to the kernel's sum.

    Returns
    -------
    ndarray
        float64 in the shape of ``f`` and on its scale, neither rounded nor clipped.

    Notes
    -----
    SciPy's ``gaussian_filter`` cuts its kernel off at 4σ, where this does at 3σ, and its default border is
    ``"symmetric"``.

    Examples
    --------
    >>> dip.gaussian_blur([0, 0, 0, 100, 0, 0, 0], 1).round(1).tolist()
    [0.4, 5.4, 24.2, 39.9, 24.2, 5.4, 0.4]
    """
    image, row = checks.image("f", f), gaussian_row(sigma, size)
    return correlate_separable(image, [1] if image.ndim == 1 else row, row, border=border)


def subsample(f: ArrayLike, factor: int, *, sigma: float = 0.0) -> Array:
    """Every ``factor``-th row and column, after a Gaussian blur if ``sigma`` is not 0.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers.
    factor : int
        The step between the pixels that are kept, from the first on.
    sigma : float, default 0.0
        The blur's ``σ``, in pixels. About ``factor/2`` removes most of the detail that would alias.

    Returns
    -------
    ndarray
        The smaller image, as float64.

    Examples
    --------
    >>> dip.subsample([0, 9, 0, 9, 0], 2).tolist()
    [0.0, 0.0, 0.0]
    """
    image, step = checks.image("f", f), checks.whole("factor", factor, 1)
    blurred = gaussian_blur(image, sigma) if checks.number("sigma", sigma, 0) else image
    return blurred[(slice(None, None, step),) * min(image.ndim, 2)].astype(np.float64)


@keeps_alpha
def correct_shading(f: ArrayLike, sigma: float, *, border: Border = "replicate") -> Array:
    """Divide by an estimate of the light: ``mean(f)·f/gaussian_blur(f, sigma)``.

    Where the blur is 0, so is the result.

    Parameters
    ----------
    f : array_like
        An image with no negative value. Color is treated channel by channel, and alpha is passed on.
    sigma : float
        The Gaussian's standard deviation ``σ``, in pixels.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `pad`; ``"keep"`` to leave a pixel unchanged if its window does
        not fit; or, for averages only, ``"partial"`` for the weights inside, scaled up to the kernel's sum.

    Returns
    -------
    ndarray
        float64 in the shape of ``f`` and on its scale, neither rounded nor clipped.

    Examples
    --------
    >>> dip.correct_shading([10, 20, 30, 40, 50, 60, 70, 80, 90], 0.5).round().tolist()[2:7]
    [50.0, 50.0, 50.0, 50.0, 50.0]
    """
    image = checks.light("f", f)
    return by_channel(lambda plane: divide_by_light(plane, gaussian_blur(plane, sigma, border=border)), image)


def divide_by_light(f: Array, light: Array) -> Array:
    return np.divide(
        f * f.mean(dtype=np.float64), light, out=np.zeros(f.shape), where=light > 1e-12 * usual_magnitude(f)
    )


@keeps_alpha
def kuwahara(f: ArrayLike, size: int, *, border: Border = "replicate") -> Array:
    """The mean of the calmest of the four squares that have the pixel as a corner, in an odd ``size`` × ``size`` window.

    The calmest has the least variance. On a tie the first wins, of top left, top right, bottom left, bottom right.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Color is treated channel by channel, and alpha is passed on.
    size : int
        The side of the window: odd, and at most 4095.
    border : str or float, default "replicate"
        What a window sees beyond the edge: a rule of `pad`, or ``"keep"`` to leave a pixel unchanged if its window
        does not fit.

    Returns
    -------
    ndarray
        float64 in the shape of ``f`` and on its scale, neither rounded nor clipped.

    Examples
    --------
    >>> dip.kuwahara([[0, 0, 9, 9]], 3).tolist()
    [[0.0, 0.0, 9.0, 9.0]]
    """
    image = checks.image("f", f)
    shape = borders.square(image, checks.window("size", size, odd=True))
    down, across = origin = borders.origin_of(shape)

    def compute(plane: Array, padding: str) -> Array:
        padded = borders.extend(plane, borders.margins(shape, origin), padding)
        totals, spreads = windows.sums_and_spreads(padded, (down + 1, across + 1))
        error = windows.spread_error(padded, (down + 1) * (across + 1))

        def is_calmer(second: Array, first: Array) -> Array:
            return second < (first - error if error else first)  # a rounding error must not decide a tie

        # The better of left and right, and then of top and bottom.
        columns, rows = plane.shape[1], len(plane)
        totals = np.where(is_calmer(spreads[:, across:], spreads[:, :columns]), totals[:, across:], totals[:, :columns])
        spreads = np.minimum(spreads[:, across:], spreads[:, :columns])
        return np.where(is_calmer(spreads[down:], spreads[:rows]), totals[down:], totals[:rows]) / (
            (down + 1) * (across + 1)
        )

    return borders.slide(image, shape, origin, borders.checked_border(border, "keep"), compute, borders.PADDINGS)
