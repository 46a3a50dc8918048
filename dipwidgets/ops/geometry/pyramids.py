"""An image at a series of scales, and images mixed scale by scale."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .. import checks, fast
from ..calling import keeps_alpha
from ..checks import Array
from ..convert import by_channel
from ..rounding_errors import into_range
from ..scale import on_unit_scale
from ..smoothing import gaussian_blur
from . import fast_paths
from .arguments import new_shape

BINOMIAL = np.array([1, 4, 6, 4, 1]) / 16
DEEPEST = 32


def _halved(shape: tuple[int, ...]) -> tuple[int, ...]:
    return (*((side + 1) // 2 for side in shape[:2]), *shape[2:])


def _blurred_down(f: Array, step: int = 1) -> Array:
    """Every ``step``-th row, after the binomial kernel has gone down the columns."""
    padded = np.pad(f, ((2, 2), (0, 0)), "reflect")
    return np.asarray(sum(weight * padded[s : s + len(f) : step] for s, weight in enumerate(BINOMIAL)))


def _expanded_down(f: Array) -> Array:
    spread = np.zeros((2 * len(f), f.shape[1]))
    spread[::2] = f
    return 2 * _blurred_down(spread)


def _reduce(f: Array) -> Array:
    if f.ndim != 2:
        return _reduce(f[None])[0] if f.ndim == 1 else by_channel(_reduce, f)
    return fast_paths.reduce(f) if fast.cv2 else _blurred_down(_blurred_down(f, 2).T, 2).T.copy()


def _expand(f: Array, shape: tuple[int, ...]) -> Array:
    if f.ndim != 2:
        return _expand(f[None], (1, *shape))[0] if f.ndim == 1 else by_channel(lambda plane: _expand(plane, shape), f)
    doubled = fast_paths.expand(f) if fast.cv2 else _expanded_down(_expanded_down(f.T).T)
    return doubled[: shape[0], : shape[1]]


def reduce(f: ArrayLike) -> Array:
    """Blur with 1, 4, 6, 4, 1 over 16 along each axis, and keep the even rows and columns.

    The border is ``"reflect101"``. This is OpenCV's ``pyrDown``, without rounding.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Every channel is reduced, alpha too.

    Returns
    -------
    ndarray
        float64, with half the rows and half the columns, each rounded up.

    Examples
    --------
    >>> dip.geometry.reduce([0, 0, 0, 0, 16, 0, 0, 0]).tolist()
    [0.0, 1.0, 6.0, 1.0]
    """
    return _reduce(checks.image("f", f))


def expand(f: ArrayLike, *, shape: int | Sequence[int] | None = None) -> Array:
    """Put a zero after each row and column, and blur with 1, 4, 6, 4, 1 over 8 along each axis.

    The border is ``"reflect101"``, after the zeros are in. This is OpenCV's ``pyrUp``, without rounding.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Every channel is expanded, alpha too.
    shape : tuple of int, optional
        The result's rows and columns. Each is twice that of ``f``, as by default, or one less, which drops the last.

    Returns
    -------
    ndarray
        float64 on the scale of ``f``. An enlarged result may hold 100 million values.

    Examples
    --------
    >>> dip.geometry.expand([0, 0, 8, 0]).tolist()
    [0.0, 0.0, 1.0, 4.0, 6.0, 4.0, 1.0, 0.0]
    """
    image = checks.image("f", f)
    doubled = tuple(2 * side for side in image.shape[:2])
    sides = new_shape(doubled if shape is None else shape, image)
    if _halved(sides) != image.shape[:2]:
        raise ValueError(f"shape must be {doubled}, or one less on either side, not {sides}.")
    return _expand(image, sides)


def gaussian_pyramid(f: ArrayLike, depth: int) -> list[Array]:
    """The image, and ``depth`` smaller ones, of which each is `reduce` of the one before.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Every channel is reduced, alpha too.
    depth : int
        The number of reductions, from 0 to 32. A side of one pixel stays so.

    Returns
    -------
    list of ndarray
        ``depth + 1`` layers of float64, the largest first.

    Examples
    --------
    >>> [layer.shape for layer in dip.geometry.gaussian_pyramid(np.ones((8, 5)), 2)]
    [(8, 5), (4, 3), (2, 2)]
    """
    layers = [checks.image("f", f).astype(np.float64)]
    for _ in range(checks.whole("depth", depth, 0, DEEPEST)):
        layers.append(_reduce(layers[-1]))
    return layers


def laplacian_pyramid(f: ArrayLike, depth: int) -> list[Array]:
    """The bands ``G[k] - expand(G[k + 1])`` of the Gaussian pyramid ``G``, and then its smallest layer.

    Parameters
    ----------
    f : array_like
        A signal or an image of finite numbers. Every channel is split, alpha too, so that `collapse` restores it.
    depth : int
        The number of bands, from 0 to 32.

    Returns
    -------
    list of ndarray
        ``depth + 1`` layers of float64: the bands, which are signed, from the finest on; and the residual.

    Notes
    -----
    scikit-image's ``pyramid_laplacian`` subtracts a blur at the same size, and cannot be collapsed in this way.

    Examples
    --------
    >>> [layer.tolist() for layer in dip.geometry.laplacian_pyramid([0, 16, 0, 16], 1)]
    [[-8.0, 8.0, -8.0, 8.0], [8.0, 8.0]]
    """
    layers = gaussian_pyramid(f, depth)
    for fine, coarse in pairwise(layers):
        fine -= _expand(coarse, fine.shape)
    return layers


def collapse(pyramid: Sequence[ArrayLike]) -> Array:
    """The image of a Laplacian pyramid: from the residual on, `expand` and add the next finer band.

    Parameters
    ----------
    pyramid : sequence of array_like
        Layers in the shapes that `laplacian_pyramid` gives, the largest first. Their values may have been changed.

    Returns
    -------
    ndarray
        float64 in the shape of the first layer, neither rounded nor clipped.

    Examples
    --------
    >>> dip.geometry.collapse([[-8, 8, -8, 8], [8, 8]]).tolist()
    [0.0, 16.0, 0.0, 16.0]
    """
    if not isinstance(pyramid, list | tuple):
        raise TypeError(f"pyramid must be a list of layers, not {type(pyramid).__name__}.")
    if not pyramid:
        raise ValueError("pyramid must hold at least one layer.")
    layers = [checks.image(f"pyramid[{k}]", layer) for k, layer in enumerate(pyramid)]
    for k, (fine, coarse) in enumerate(pairwise(layers), 1):
        if coarse.shape != _halved(fine.shape):
            raise ValueError(
                f"pyramid[{k}] must have shape {_halved(fine.shape)}, half of the layer before it, not {coarse.shape}."
            )
    g = layers[-1].astype(np.float64)
    for band in layers[-2::-1]:
        g = _expand(g, band.shape)
        g += band
    return g


def _two_images(f: ArrayLike, g: ArrayLike) -> tuple[Array, Array]:
    first, second = checks.image("f", f), checks.split_alpha(checks.image("g", g))[0]
    if first.shape != second.shape:
        advice = "call dip.to_gray" if first.shape[:2] == second.shape[:2] else "crop one, or call dip.geometry.resize"
        raise ValueError(f"f and g must have one shape, not {first.shape} and {second.shape}: {advice} first.")
    return first, second


@keeps_alpha
def blend(f: ArrayLike, g: ArrayLike, mask: ArrayLike, depth: int) -> Array:
    """Join two images band by band, so that fine bands change over a short distance and coarse ones over a long one.

    Layer k of the result's Laplacian pyramid is ``m·a + (1 - m)·b``. Here ``a`` and ``b`` are layer k of the
    Laplacian pyramids of ``f`` and ``g``, and ``m`` is layer k of the Gaussian pyramid of ``mask``.

    Parameters
    ----------
    f, g : array_like
        Signals or images of one shape. Color is treated channel by channel, and the alpha of ``f`` is passed on.
    mask : array_like
        One share for each pixel: 1 or True for ``f``, 0 or False for ``g``, or a number in between.
    depth : int
        The number of bands, from 0 to 32. With 0, the mask is applied as it is.

    Returns
    -------
    ndarray
        float64 in the shape of ``f`` and on its scale, neither rounded nor clipped.

    Examples
    --------
    >>> dip.geometry.blend([100] * 8, [0] * 8, [1, 1, 1, 1, 0, 0, 0, 0], 1).round().tolist()
    [98.0, 97.0, 87.0, 62.0, 35.0, 16.0, 4.0, 0.0]
    """
    (first, second), share = _two_images(f, g), into_range(checks.finite_array("mask", mask), 0, 1)
    if share.shape != first.shape[:2]:
        raise ValueError(f"mask must have shape {first.shape[:2]}, one share for each pixel, not {share.shape}.")
    if share.min() < 0 or share.max() > 1:
        advice = "pass np.clip(mask, 0, 1)" if on_unit_scale(share) else "for levels, pass mask / 255"
        raise ValueError(f"mask must lie in 0..1, not {share.min():g}..{share.max():g}: {advice}.")
    # m·a + (1 - m)·b = b + m·(a - b), and pyramids are linear, so one pyramid of the difference serves.
    bands = laplacian_pyramid(np.subtract(first, second, dtype=np.float64), depth)
    for band, weight in zip(bands, gaussian_pyramid(share, depth), strict=True):
        band *= weight[..., None] if band.ndim == 3 else weight
    return collapse(bands) + second


@keeps_alpha
def hybrid(f: ArrayLike, g: ArrayLike, sigma: float) -> Array:
    """A hybrid image, ``blur(f) + g - blur(g)``: it looks like ``f`` from far away, and like ``g`` from close by.

    Parameters
    ----------
    f, g : array_like
        Signals or images of one shape. Color is treated channel by channel, and the alpha of ``f`` is passed on.
    sigma : float
        The ``σ`` of `gaussian_blur`, in pixels. A larger one gives more of the frequencies to ``g``.

    Returns
    -------
    ndarray
        float64 in the shape of ``f`` and on its scale, neither rounded nor clipped.

    Examples
    --------
    >>> dip.geometry.hybrid([50] * 7, [0, 0, 0, 100, 0, 0, 0], 1).round().tolist()
    [50.0, 45.0, 26.0, 110.0, 26.0, 45.0, 50.0]
    """
    first, second = _two_images(f, g)
    return gaussian_blur(np.subtract(first, second, dtype=np.float64), sigma) + second
