"""The fast paths that several subjects share, and the only route to OpenCV and SciPy. Callers have checked their arguments.

Where a library cannot be imported, as in a browser, each function runs its definition, from `plain` or ``np.fft``.
"""

import math
import os
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

from . import borders, plain
from .checks import Array, Pair
from .outliers import apart_from_outliers


@cache
def library(name: str) -> Any:
    """The module, or None. SciPy is slow to import, so it waits for its first use."""
    try:
        return import_module(name)
    except ImportError:
        return None


cv2 = library("cv2")

# On a shared server, a pool of threads in every student's kernel would only fight the others.
if cv2 and "JUPYTERHUB_USER" in os.environ and "OPENCV_FOR_THREADS_NUM" not in os.environ:
    cv2.setNumThreads(1)

# The border rules that need no padded copy, and OpenCV's names for them.
BORDERS = {
    "zero": "BORDER_CONSTANT",
    "replicate": "BORDER_REPLICATE",
    "symmetric": "BORDER_REFLECT",
    "reflect101": "BORDER_REFLECT_101",
}
# Work is counted in comparisons of one pixel with another. Counting one level in every window costs about this many.
LEVEL_COST = 7 if cv2 else 100
# From this size on, SciPy's running minimum, whose cost is flat, is faster than OpenCV's.
LONG_EXTREME = 200


def look_up(f: Array, table: Array) -> Array:
    """``table[f]``, in the table's dtype."""
    if cv2 and f.dtype == table.dtype == np.uint8 and table.size == 256 and f.ndim >= 2:
        return cv2.LUT(np.ascontiguousarray(f).reshape(len(f), -1), table).reshape(f.shape)
    return plain.look_up(f, table)


def count_levels(f: Array, levels: int) -> Array:
    """``np.bincount`` over the whole array, without its widened copy of the image."""
    if f.size > 2**24:  # OpenCV reports counts as float32, which is exact up to there
        return np.sum([count_levels(half, levels) for half in np.array_split(f.reshape(-1), 2)], axis=0)
    if not cv2 or f.dtype != np.uint8:
        return plain.count_levels(f, levels)
    rows = np.ascontiguousarray(f if f.ndim == 2 else f.reshape(1, -1))
    return cv2.calcHist([rows], [0], None, [levels], [0, levels]).reshape(-1).astype(np.int64)


def _filterable(f: Array) -> Array:
    """OpenCV makes float64 directly from these types, which saves a converted copy."""
    return np.ascontiguousarray(f, f.dtype if f.dtype in (np.uint8, np.uint16) else np.float64)


def correlate(f: Array, w: Array, origin: Pair, border: str) -> Array:
    if w.size < plain.DFT_AREA:
        return _correlate(f, w, origin, border)
    shape = len(w), w.shape[1]
    return apart_from_outliers(lambda g: _correlate(g, w, origin, border), f, lambda g: _box(g, shape, origin, border))


def _correlate(f: Array, w: Array, origin: Pair, border: str) -> Array:
    if not cv2:
        return plain.correlate(f, w, origin, border)
    # For a large kernel OpenCV goes by the DFT, which is in double precision only if the image is.
    image = np.ascontiguousarray(f, np.float64) if w.size >= plain.DFT_AREA else _filterable(f)
    return cv2.filter2D(image, cv2.CV_64F, w, anchor=origin[::-1], borderType=getattr(cv2, BORDERS[border]))


def correlate_twice(f: Array, column: Array, row: Array, origin: Pair, border: str) -> Array:
    if not cv2:
        return plain.correlate_twice(f, column, row, origin, border)
    return cv2.sepFilter2D(
        _filterable(f), cv2.CV_64F, row, column, anchor=origin[::-1], borderType=getattr(cv2, BORDERS[border])
    )


def correlate_by_bands(padded: Array, column: Array, row: Array) -> Array:
    """Both passes as products with banded matrices, wherever the kernel fits.

    The tiles are so small that BLAS starts no threads, which would wait for the core that the browser is using.
    """
    tile, below, beside = 32, column.size - 1, row.size - 1
    down, across = np.zeros((tile, tile + below)), np.zeros((tile + beside, tile))
    for k in range(tile):
        down[k, k : k + column.size], across[k : k + row.size, k] = column, row
    g = np.empty((len(padded) - below, padded.shape[1] - beside))
    width = (math.ceil(g.shape[1] / tile) + math.ceil(beside / tile)) * tile
    given, between, done = np.zeros((tile + below, width)), np.empty((tile, width)), np.empty((tile, width))

    def tiles(strip: Array) -> Array:
        return strip.reshape(len(strip), -1, tile).swapaxes(0, 1)

    windows = np.lib.stride_tricks.sliding_window_view(between, tile + beside, 1)[:, ::tile].swapaxes(0, 1)
    for top in range(0, len(g), tile):
        rows = min(tile, len(g) - top)
        given[: rows + below, : padded.shape[1]] = padded[top : top + rows + below]
        np.matmul(down, tiles(given), out=tiles(between))
        np.matmul(windows, across, out=tiles(done)[: len(windows)])
        g[top : top + rows] = done[:rows, : g.shape[1]]
    return g


def correlate_rows(padded: Array, row: Array) -> Array:
    """Each row with a long kernel, by the DFT, wherever the kernel fits."""

    def count(marked: Array) -> Array:
        return borders.inside(_box(marked, (1, row.size), (0, 0), "zero"), (1, row.size), (0, 0))

    return apart_from_outliers(lambda g: _correlate_rows(g, row), padded, count)


def _correlate_rows(padded: Array, row: Array) -> Array:
    if not (scipy_fft := library("scipy.fft")):
        return plain.correlate_rows(padded, row)
    length = scipy_fft.next_fast_len(padded.shape[1], real=True)
    spectrum = scipy_fft.rfft(padded, length)
    spectrum *= scipy_fft.rfft(row, length).conj()
    return np.ascontiguousarray(
        scipy_fft.irfft(spectrum, length, overwrite_x=True)[:, : padded.shape[1] - row.size + 1]
    )


def box(f: Array, shape: Pair, origin: Pair, border: str, *, mean: bool = False) -> Array:
    """Each window's sum or mean, by running sums: the cost does not depend on the window's size."""
    return apart_from_outliers(
        lambda g: _box(g, shape, origin, border, mean=mean), f, lambda g: _box(g, shape, origin, border)
    )


def _box(f: Array, shape: Pair, origin: Pair, border: str, *, mean: bool = False) -> Array:
    if not cv2:
        return plain.box(f, shape, origin, border, mean=mean)
    image = _filterable(f)
    if shape[0] * shape[1] * 256**image.itemsize >= 2**31:  # OpenCV would add integers in 32 bits
        image = image.astype(np.float64, copy=False)
    return cv2.boxFilter(image, cv2.CV_64F, shape[::-1], None, origin[::-1], mean, getattr(cv2, BORDERS[border]))


def count_true(mask: Array, size: int) -> Array:
    """The number of true pixels in the square about each pixel."""
    if not cv2:
        return plain.box(mask, (size, size), (size // 2, size // 2), "reflect101").astype(np.int32)
    return cv2.boxFilter(mask.view(np.uint8), cv2.CV_16U if size < 256 else cv2.CV_32S, (size, size), normalize=False)


def count_true_replicated(mask: Array, shape: Pair) -> Array:
    """The number of true pixels in the window about each pixel, with the replicate border."""
    if not cv2:
        return plain.box(mask, shape, borders.origin_of(shape), "replicate").astype(np.int32)
    return cv2.boxFilter(mask.view(np.uint8), cv2.CV_32S, shape[::-1], None, (-1, -1), False, cv2.BORDER_REPLICATE)


def has_median(f: Array, size: int) -> bool:
    """Where it has none, `ranks` finds the median as it does any other rank."""
    if not cv2:
        return False
    return size < 256 if f.dtype == np.uint8 else size <= 5 and f.dtype in (np.uint16, np.int16, np.float32)


def median(f: Array, size: int) -> Array:
    """With the replicate border, where `has_median`."""
    return cv2.medianBlur(np.ascontiguousarray(f), size)


def has_extremes(f: Array) -> bool:
    return f.dtype in (np.uint8, np.uint16, np.int16, np.float32, np.float64)


def extreme(f: Array, shape: Pair, origin: Pair, *, largest: bool) -> Array:
    """Each window's minimum or maximum, with the replicate border, where `has_extremes`."""
    if max(shape) >= LONG_EXTREME and (ndimage := library("scipy.ndimage")):
        shift = [at - side // 2 for at, side in zip(origin, shape, strict=True)]
        return (ndimage.maximum_filter if largest else ndimage.minimum_filter)(f, shape, mode="nearest", origin=shift)
    if not cv2:
        return plain.extreme(f, shape, origin, largest=largest)
    pick = cv2.dilate if largest else cv2.erode
    return pick(np.ascontiguousarray(f), np.ones(shape, np.uint8), anchor=origin[::-1], borderType=cv2.BORDER_REPLICATE)


def shrink(f: Array, rows: int, columns: int) -> Array:
    """Each pixel of a smaller 8-bit image is the mean of the area that it covers."""
    if not cv2:
        return plain.shrink(f, rows, columns)
    return cv2.resize(np.ascontiguousarray(f), (columns, rows), interpolation=cv2.INTER_AREA)


def fill(f: Array, rows: int, columns: int) -> Array:
    """The middle of a gray 8-bit image, scaled to this shape without distortion."""
    scale = min(f.shape[0] / rows, f.shape[1] / columns)
    height, width = max(1, round(rows * scale)), max(1, round(columns * scale))
    top, left = (f.shape[0] - height) // 2, (f.shape[1] - width) // 2
    middle = np.ascontiguousarray(f[top : top + height, left : left + width])
    if scale > 1:
        return shrink(middle, rows, columns)
    if not cv2:
        return plain.enlarge(middle, rows, columns)
    return cv2.resize(middle, (columns, rows), interpolation=cv2.INTER_LINEAR)


def warp(f: Array, back: tuple[float, ...]) -> Array:
    """An affine map of a gray 8-bit image: see `plain.warp`."""
    if not (pillow := library("PIL.Image")):
        return plain.warp(f, back)
    return np.asarray(
        pillow.fromarray(f).transform(f.shape[::-1], pillow.Transform.AFFINE, back, pillow.Resampling.BILINEAR)
    )


def label(mask: Array, connectivity: int) -> tuple[Array, int]:
    """The regions of true pixels, numbered from 1 in reading order, and their count."""
    if not cv2:
        return plain.label(mask, connectivity)
    # OpenCV's default for 8 goes by blocks of 2×2 pixels, and so numbers the regions in another order.
    method = cv2.CCL_WU if connectivity == 8 else cv2.CCL_DEFAULT
    image = np.ascontiguousarray(mask).view(np.uint8)
    count, labels = cv2.connectedComponentsWithAlgorithm(image, connectivity, cv2.CV_32S, method)
    return labels, count - 1


def count_regions(mask: Array) -> int:
    """The number of regions of true pixels that touch by a side or a corner."""
    return cv2.connectedComponents(np.ascontiguousarray(mask).view(np.uint8))[0] - 1 if cv2 else label(mask, 8)[1]


def fft() -> Any:
    """``scipy.fft``, or else ``np.fft``, which has the same transforms."""
    return library("scipy.fft") or np.fft


def inverse_real_dft(half: Array, shape: tuple[int, ...]) -> Array:
    """The inverse of ``rfftn``, along one axis or two. It may overwrite ``half``."""
    if not (scipy_fft := library("scipy.fft")):
        return np.fft.irfftn(half, shape, range(len(shape)))
    if half.ndim == 1:
        return scipy_fft.irfft(half, shape[0])
    # All in place, since fresh memory costs as much as the transform. A real row is shorter than the complex one that it replaces.
    half = np.ascontiguousarray(scipy_fft.ifft(half, axis=0, overwrite_x=True))
    g = half.view(half.real.dtype).reshape(-1)[: math.prod(shape)].reshape(shape)
    for top in range(0, len(g), 32):
        g[top : top + 32] = scipy_fft.irfft(half[top : top + 32], shape[1])
    return g
