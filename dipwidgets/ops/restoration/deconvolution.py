"""Undoing a blur whose kernel is known."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .. import borders, checks, fast, linear
from ..borders import Border
from ..calling import keeps_alpha
from ..checks import Array, Pair
from ..convert import by_channel
from ..outliers import usual_magnitude
from ..rounding_errors import into_range

# The DFT gives a zero of H as a tiny number, which must not be divided by.
ZERO = 1e-9
MAX_PIXEL_ITERATIONS = 1e9
LAPLACIAN = np.array([[0.0, 1, 0], [1, -4, 1], [0, 1, 0]])


@keeps_alpha
def inverse(g: ArrayLike, w: ArrayLike, *, threshold: float = 0, padding: Border | None = None) -> Array:
    """The inverse filter ``G / H``. Frequencies at which ``H`` is 0, or ``|H|`` is at most ``threshold``, are set to 0.

    Parameters
    ----------
    g : array_like
        The blurred signal or image. Color is treated channel by channel, and alpha is passed on.
    w : array_like
        The kernel that it was convolved with, whose transfer function is ``H``. Its origin is index ``(m - 1)//2`` on
        each axis, and a 1-D kernel is a row.
    threshold : float, default 0
        Above 0 this is the pseudo-inverse filter, whose gain stays below ``1 / threshold``. An ``|H|`` below 10⁻⁹ of
        its maximum always counts as 0.
    padding : str or float, optional
        A rule of `dipwidgets.pad`, by which the image is first padded to twice its height and width. Without one it
        wraps around, and a photograph gets ripples from its borders.

    Returns
    -------
    ndarray
        float64 in the shape of ``g`` and on its scale, neither rounded nor clipped.

    Examples
    --------
    >>> g = dip.convolve([1, 1, 10, 1, 1], [1, 1, 1], border="wrap")
    >>> dip.restoration.inverse(g, [1, 1, 1]).round(6).tolist()
    [1.0, 1.0, 10.0, 1.0, 1.0]
    """
    return _deconvolve(g, w, padding, lambda shape: 0, checks.number("threshold", threshold, 0))


@keeps_alpha
def wiener(g: ArrayLike, w: ArrayLike, k: float, *, padding: Border | None = None) -> Array:
    """The Wiener filter with a constant ratio of noise to signal: ``G·conj(H) / (|H|² + k)``.

    Parameters
    ----------
    g : array_like
        The blurred signal or image. Color is treated channel by channel, and alpha is passed on.
    w : array_like
        The kernel that it was convolved with, whose transfer function is ``H``. Its origin is index ``(m - 1)//2`` on
        each axis, and a 1-D kernel is a row.
    k : float
        ``K``, at least 0. With 0 this is `inverse`. If ``w`` sums to 1, the image's mean is divided by ``1 + k``.
    padding : str or float, optional
        A rule of `dipwidgets.pad`, by which the image is first padded to twice its height and width. Without one it
        wraps around, and a photograph gets ripples from its borders.

    Returns
    -------
    ndarray
        float64 in the shape of ``g`` and on its scale, neither rounded nor clipped.

    Notes
    -----
    scikit-image's ``restoration.wiener`` is `constrained_least_squares` unless its ``reg`` is an impulse, and it clips
    to -1..1 unless ``clip=False``. ``scipy.signal.wiener`` undoes no blur: it is `adaptive_mean`.

    Examples
    --------
    >>> [dip.restoration.wiener([1], [H], 0.01).round(3).item() for H in (1, 0.1, 0.01)]
    [0.99, 5.0, 0.99]
    """
    ratio = checks.number("k", k, 0)
    return _deconvolve(g, w, padding, lambda shape: ratio)


@keeps_alpha
def constrained_least_squares(g: ArrayLike, w: ArrayLike, gamma: float, *, padding: Border | None = None) -> Array:
    """``G·conj(H) / (|H|² + gamma·|P|²)``, where ``P`` is the transfer function of the four-neighbor Laplacian.

    The result ``f`` has the least ``Σ (g - w∗f)² + gamma·Σ (∇²f)²``. Unlike `wiener`, it keeps the mean.

    Parameters
    ----------
    g : array_like
        The blurred signal or image. Color is treated channel by channel, and alpha is passed on.
    w : array_like
        The kernel that it was convolved with, whose transfer function is ``H``. Its origin is index ``(m - 1)//2`` on
        each axis, and a 1-D kernel is a row.
    gamma : float
        How much roughness costs, at least 0. With 0 this is `inverse`.
    padding : str or float, optional
        A rule of `dipwidgets.pad`, by which the image is first padded to twice its height and width. Without one it
        wraps around, and a photograph gets ripples from its borders.

    Returns
    -------
    ndarray
        float64 in the shape of ``g`` and on its scale, neither rounded nor clipped.

    Notes
    -----
    It is scikit-image's ``restoration.wiener(g, w, gamma, clip=False)``, for a kernel with odd sides.

    Examples
    --------
    >>> dip.restoration.constrained_least_squares([10, 30], [1], 1 / 16).round(6).tolist()
    [15.0, 25.0]
    """
    cost = checks.number("gamma", gamma, 0)
    return _deconvolve(g, w, padding, lambda shape: cost * _half_transfer(LAPLACIAN, shape).real ** 2)


def _deconvolve(
    g: ArrayLike, w: ArrayLike, padding: Border | None, penalty: Callable[[Pair], Array | float], threshold: float = 0
) -> Array:
    """Filter by ``conj(H) / (|H|² + penalty)``."""
    image, kernel = _checked(g, w)
    rule = None if padding is None else borders.checked_border(padding, name="padding")
    rows, columns = np.atleast_2d(image).shape[:2]
    down, across = (0, 0) if rule is None else (rows * (image.ndim > 1), columns)
    shape, top, left = (rows + down, columns + across), down // 2, across // 2
    transfer = _half_transfer(kernel, shape)
    power = transfer.real**2 + transfer.imag**2
    passed = power > max(threshold * threshold, ZERO**2 * power.max())
    divisor = power + penalty(shape)
    gain = transfer.conj() * np.divide(1, divisor, out=np.zeros(divisor.shape), where=passed)
    if len(gain) == 1:  # each row is filtered by itself, so nothing is padded or transformed down the columns
        down = top = 0

    def one(plane: Array) -> Array:
        values = np.atleast_2d(plane)
        if rule is not None:
            values = borders.extend(values, [(top, down - top), (left, across - left)], rule)
        values = np.ascontiguousarray(values, np.float64)
        spectrum = fast.fft().rfft(values) if len(gain) == 1 else fast.fft().rfftn(values)
        spectrum *= gain
        whole = fast.fft().irfft(spectrum, shape[1]) if len(gain) == 1 else fast.inverse_real_dft(spectrum, shape)
        restored = whole[top : top + rows, left : left + columns]
        return np.ascontiguousarray(restored).reshape(plane.shape)

    return by_channel(one, image)


def _half_transfer(w: Array, shape: Pair) -> Array:
    """``H`` as ``rfftn`` lays it out. For a kernel of one row it is one row, since all the others would be the same."""
    laid = np.zeros((shape[0] if len(w) > 1 else 1, shape[1]))
    x, y = np.indices(w.shape) - np.reshape(borders.origin_of(w.shape), (2, 1, 1))
    np.add.at(laid, (x % len(laid), y % shape[1]), w)
    return np.asarray(fast.fft().rfftn(laid))


@keeps_alpha
def richardson_lucy(g: ArrayLike, w: ArrayLike, iterations: int, *, border: str = "symmetric") -> Array:
    """Richardson–Lucy: from a flat image, repeat ``f ← f · correlate(g / convolve(f, w), w)``.

    The result has no negative value. More iterations make it sharper, and then noisier.

    Parameters
    ----------
    g : array_like
        The blurred signal or image, with no negative value. Color is treated channel by channel, and alpha is passed
        on.
    w : array_like
        The kernel that it was convolved with, with no negative weight. The update is divided by its sum.
    iterations : int
        From 1 to 10,000. Times the number of pixels, with the kernel's margin, it may be at most 10⁹.
    border : str, default "symmetric"
        What both filters see beyond the edge: one of the named rules of `dipwidgets.pad`.

    Returns
    -------
    ndarray
        float64 in the shape of ``g`` and on its scale, neither rounded nor clipped.

    Notes
    -----
    With ``border="zero"`` it is scikit-image's ``restoration.richardson_lucy`` with ``clip=False``, for a kernel that
    has odd sides and sums to 1.

    Examples
    --------
    >>> dip.restoration.richardson_lucy([0, 4, 8, 4, 0], [0.25, 0.5, 0.25], 1).round(1).tolist()
    [1.0, 4.0, 6.0, 4.0, 1.0]
    """
    image, kernel = _checked(checks.light("g", g), w)
    if (kernel := into_range(kernel, 0)).min() < 0:
        raise ValueError(f"w must spread light, with no negative weight, but holds {kernel.min():g}.")
    count = checks.whole("iterations", iterations, 1, 10_000)
    rule = borders.checked_border(checks.choice("border", border, borders.PADDINGS))
    rows, columns, channels = np.atleast_3d(np.atleast_2d(image)).shape
    most = int(MAX_PIXEL_ITERATIONS // ((rows + len(kernel) - 1) * (columns + kernel.shape[1] - 1) * channels))
    if count > most:
        raise ValueError(f"iterations={count} would take too long: an image and a kernel of this size allow {most}.")
    unit = kernel / kernel.sum()

    def one(plane: Array) -> Array:
        usual = usual_magnitude(plane)
        f = np.full(plane.shape, usual)
        for _ in range(count):
            blurred = linear.convolve(f, unit, border=rule)
            ratio = np.divide(plane, blurred, out=np.zeros(plane.shape), where=blurred > 1e-12 * usual)
            f *= np.maximum(linear.correlate(ratio, unit, border=rule), 0)
        return np.asarray(f / kernel.sum())

    return by_channel(one, image)


def _checked(g: ArrayLike, w: ArrayLike) -> tuple[Array, Array]:
    image, kernel = checks.image("g", g), linear.checked_kernel("w", w)
    if image.ndim == 1 and len(kernel) > 1:
        raise ValueError(f"g is 1-D, so w must be too, not of shape {kernel.shape}.")
    if not kernel.any():
        raise ValueError("w must have a weight that is not 0: a kernel of zeros leaves nothing to restore.")
    return image, kernel
