"""Correlation and convolution. Results are float64, neither rounded nor clipped."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from . import borders, checks, fast
from .borders import Border
from .calling import keeps_alpha
from .checks import Array, Pair
from .convert import by_channel
from .plain import DFT_AREA
from .rounding_errors import into_range

# From this many weights on, the DFT is faster for one pass.
DFT_LENGTH = 100
# From this many weights and pixels on, products of matrices are several times faster than OpenCV's two passes.
BAND_LENGTH, BAND_PIXELS = 25, 2**19
# Up to this many they beat the DFT too, but not in a browser, which has no BLAS.
LONGEST_BAND = 200 if fast.cv2 else DFT_LENGTH - 1


@keeps_alpha
def correlate(f: ArrayLike, w: ArrayLike, *, border: Border = "zero", mode: str = "same") -> Array:
    """Correlation: ``g(x, y) = Σ Σ w(s, t)·f(x + s, y + t)``, with ``s`` and ``t`` counted from the kernel's origin.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Color is treated channel by channel, and alpha is passed on.
    w : array_like
        The kernel. Its origin is index ``(m - 1)//2`` on each axis, and a 1-D kernel is a row.
    border : str or float, default "zero"
        What a window sees beyond the edge: a rule of `pad`; ``"keep"`` to leave a pixel unchanged if its window does
        not fit; or, for averages only, ``"partial"`` for the weights inside, scaled up to the kernel's sum.
    mode : str, default "same"
        ``"same"`` for the shape of ``f``, ``"full"`` for every position at which the two overlap, or ``"valid"`` for
        those at which the kernel lies wholly inside. Then the kernel must fit.

    Returns
    -------
    ndarray
        float64 on the scale of ``f``, neither rounded nor clipped, in the shape that ``mode`` gives.

    Notes
    -----
    For an even ``m``, SciPy's ``ndimage.correlate`` needs ``origin=-1`` to agree. OpenCV's ``filter2D`` is a
    correlation too, but its default border is ``"reflect101"``, and by default it rounds and clips to the image's
    dtype.

    Examples
    --------
    >>> dip.correlate([0, 0, 0, 1, 0, 0, 0, 0], [1, 2, 4, 2, 8]).tolist()
    [0.0, 8.0, 2.0, 4.0, 2.0, 1.0, 0.0, 0.0]
    """
    image, kernel = _checked(f, w)
    return _correlate(image, kernel, borders.origin_of(kernel.shape), border, mode)


@keeps_alpha
def convolve(f: ArrayLike, w: ArrayLike, *, border: Border = "zero", mode: str = "same") -> Array:
    """Convolution: ``g(x, y) = Σ Σ w(s, t)·f(x - s, y - t)``.

    It is `correlate` with the kernel turned through 180° about its origin.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Color is treated channel by channel, and alpha is passed on.
    w : array_like
        The kernel. Its origin is index ``(m - 1)//2`` on each axis, and a 1-D kernel is a row.
    border : str or float, default "zero"
        What a window sees beyond the edge: a rule of `pad`; ``"keep"`` to leave a pixel unchanged if its window does
        not fit; or, for averages only, ``"partial"`` for the weights inside, scaled up to the kernel's sum.
    mode : str, default "same"
        ``"same"`` for the shape of ``f``, ``"full"`` for every position at which the two overlap, or ``"valid"`` for
        those at which the kernel lies wholly inside. Then the kernel must fit.

    Returns
    -------
    ndarray
        float64 on the scale of ``f``, neither rounded nor clipped, in the shape that ``mode`` gives.

    Notes
    -----
    ``np.convolve`` and ``scipy.signal.convolve`` default to ``mode="full"``.

    Examples
    --------
    >>> dip.convolve([0, 0, 0, 1, 0, 0, 0, 0], [1, 2, 4, 2, 8]).tolist()
    [0.0, 1.0, 2.0, 4.0, 2.0, 8.0, 0.0, 0.0]
    """
    image, kernel = _checked(f, w)
    return _correlate(image, kernel[::-1, ::-1].copy(), turned_origin(kernel.shape), border, mode)


def turned_origin(shape: tuple[int, ...]) -> Pair:
    return shape[0] // 2, shape[1] // 2


@keeps_alpha
def correlate_separable(f: ArrayLike, column: ArrayLike, row: ArrayLike, *, border: Border = "zero") -> Array:
    """`correlate` with the kernel ``np.outer(column, row)``, in two passes: ``m + n`` products a pixel, not ``m·n``.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Color is treated channel by channel, and alpha is passed on.
    column : array_like
        The ``m`` weights of the pass down the columns.
    row : array_like
        The ``n`` weights of the pass along the rows.
    border : str or float, default "zero"
        What a window sees beyond the edge: a rule of `pad`; ``"keep"`` to leave a pixel unchanged if its window does
        not fit; or, for averages only, ``"partial"`` for the weights inside, scaled up to the kernel's sum.

    Returns
    -------
    ndarray
        float64 in the shape of ``f`` and on its scale, neither rounded nor clipped.

    Examples
    --------
    >>> dip.correlate_separable([[0, 0, 0], [0, 1, 0]], [1, 1, 1], [1, 2, 3]).tolist()
    [[3.0, 2.0, 1.0], [3.0, 2.0, 1.0]]
    """
    image, down, across = checks.image("f", f), _vector("column", column), _vector("row", row)
    if image.ndim == 1 and down.size > 1:
        raise ValueError(f"f is 1-D, so column must have one entry, not {down.size}.")
    shape = down.size, across.size
    origin = borders.origin_of(shape)

    def compute(plane: Array, rule: str) -> Array:
        is_long, fits_bands = max(shape) >= DFT_LENGTH, min(shape) >= BAND_LENGTH and max(shape) <= LONGEST_BAND
        if fits_bands and plane.dtype == np.uint8 and (is_long or plane.size >= BAND_PIXELS):
            return fast.correlate_by_bands(borders.extend(plane, borders.margins(shape, origin), rule), down, across)
        if is_long:
            return _long_pass(_long_pass(plane.T, down, rule).T, across, rule)
        return fast.correlate_twice(plane, down, across, origin, rule)

    return weighted_sum(image, shape, origin, border, compute, lambda: np.outer(down, across))


def _long_pass(f: Array, row: Array, rule: str) -> Array:
    """Correlate each row by the DFT."""
    padded = borders.extend(f, borders.margins((1, row.size), (0, (row.size - 1) // 2)), rule)
    return fast.correlate_rows(padded.astype(np.float64, copy=False), row)


def weighted_sum(
    f: Array,
    shape: Pair,
    origin: Pair,
    border: Border,
    compute: Callable[[Array, str], Array],
    weights: Callable[[], Array],
) -> Array:
    """`borders.slide` for a linear filter, which may also have the rule "partial"."""
    rule = borders.checked_border(border, "keep", "partial")
    if rule != "partial":
        return borders.slide(f, shape, origin, rule, compute, fast.BORDERS)
    w = into_range(weights(), 0)
    if w.min() < 0 or w.max() == 0:
        raise ValueError("border='partial' is for averages only: the weights must not be negative, or all 0.")

    def renormalized(plane: Array, _: str) -> Array:
        share = compute(np.ones(plane.shape, np.uint8), "zero") / w.sum()
        # Where no weight falls inside, the pixel stands for its window.
        return np.divide(compute(plane, "zero"), share, out=plane * w.sum(), where=share > 1e-12)

    return borders.slide(f, shape, origin, rule, renormalized, ["partial"])


def _correlate(f: Array, w: Array, origin: Pair, border: Border, mode: str) -> Array:
    checks.choice("mode", mode, ("same", "full", "valid"))
    shape = w.shape[0], w.shape[1]

    def compute(plane: Array, rule: str) -> Array:
        g = fast.correlate(plane, w, origin, rule)
        if w.size >= DFT_AREA and not (w % 1).any() and (plane.dtype.kind != "f" or not (plane % 1).any()):
            np.rint(g, out=g)  # whole numbers must give whole numbers, whatever the route
            g += 0.0  # and no negative zero
        return g

    if mode == "same":
        return weighted_sum(f, shape, origin, border, compute, lambda: w)
    rule = borders.checked_border(border, *(("keep", "partial") if mode == "valid" else ()))

    def cropped(plane: Array) -> Array:
        if mode == "full":
            plane = borders.extend(plane, [(side - 1, side - 1) for side in shape], rule)
        elif shape[0] > plane.shape[0] or shape[1] > plane.shape[1]:
            raise ValueError(f"mode='valid' needs w, of shape {shape}, to fit inside f, of shape {plane.shape}.")
        return borders.inside(compute(plane, "zero"), shape, origin).copy()

    return cropped(f[None])[0] if f.ndim == 1 else by_channel(cropped, f)


def checked_kernel(name: str, w: ArrayLike) -> Array:
    """A fresh 2-D float64 array."""
    kernel = checks.finite_array(name, w)
    if kernel.ndim not in (1, 2):
        raise ValueError(f"{name} must be a 1-D or 2-D kernel, not of shape {kernel.shape}.")
    return np.array(kernel, np.float64, ndmin=2, order="C")


def _checked(f: ArrayLike, w: ArrayLike) -> tuple[Array, Array]:
    image, kernel = checks.image("f", f), checked_kernel("w", w)
    if image.ndim == 1 and len(kernel) > 1:
        raise ValueError(f"f is 1-D, so w must be too, not of shape {kernel.shape}.")
    return image, kernel


def _vector(name: str, value: ArrayLike) -> Array:
    kernel = checked_kernel(name, value)
    if 1 not in kernel.shape:
        raise ValueError(f"{name} must be 1-D, not of shape {kernel.shape}.")
    return kernel.ravel()
