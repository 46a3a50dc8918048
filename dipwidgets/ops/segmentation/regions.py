"""Regions that spread from pixel to neighboring pixel: from one seed, or from several markers at once."""

import heapq
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..calling import drops_alpha
from ..checks import Array, Pair
from ..rounding_errors import as_integers
from . import fast_regions

# A flood visits its pixels one at a time, so this many take about half a minute.
MOST_FLOODED = 25_000_000


def _plane(f: ArrayLike) -> Array:
    image = checks.gray("f", checks.image("f", f))
    if image.ndim != 2:
        raise ValueError(f"f must have shape (M, N), not {image.shape}: for one row, pass [f].")
    return image


def _connectivity(value: Any) -> int:
    if (value if type(value) is int else checks.whole("connectivity", value)) not in (4, 8):
        raise ValueError(f"connectivity must be 4 or 8, not {value}.")
    return int(value)


def _pixel(name: str, value: Any, shape: tuple[int, ...]) -> Pair:
    match value:
        case (int(x), int(y)) if type(x) is type(y) is int and 0 <= x < shape[0] and 0 <= y < shape[1]:
            return x, y  # the full checks would take a tenth of the time of growing a region
    point = checks.real_array(name, value)
    if point.shape != (2,):
        raise ValueError(f"{name} must be one pixel (x, y), with the row first, not {value!r}.")
    x = checks.whole(f"The row of {name}", point[0], 0, shape[0] - 1)
    return x, checks.whole(f"The column of {name}", point[1], 0, shape[1] - 1)


def _steps(width: int, connectivity: int) -> list[int]:
    """From a pixel to its neighbors in a flattened image: the sides in reading order, and then the corners."""
    return [-width, -1, 1, width, -width - 1, -width + 1, width - 1, width + 1][:connectivity]


@drops_alpha
def grow_region(f: ArrayLike, seed: Pair, tolerance: float, *, connectivity: int = 8) -> Array:
    """The pixels that are joined to the seed by a path on which ``|f - f[seed]| <= tolerance``.

    Parameters
    ----------
    f : array_like
        A gray image of finite numbers.
    seed : tuple of int
        The pixel ``(x, y)`` to start from. x is the row.
    tolerance : float
        How far a pixel's level may be from the seed's, at least 0.
    connectivity : {4, 8}, default 8
        With 4 a path steps across sides only, and with 8 across corners too.

    Returns
    -------
    ndarray
        Booleans in the shape of ``f``, true in the region.

    Notes
    -----
    OpenCV's ``floodFill`` takes the column first, and without ``FLOODFILL_FIXED_RANGE`` it compares each pixel with
    its neighbor instead of the seed.

    Examples
    --------
    >>> dip.segmentation.grow_region([[5, 6, 9, 5]], (0, 0), 1).tolist()
    [[True, True, False, False]]
    """
    image = _plane(f)
    start, reach = _pixel("seed", seed, image.shape), checks.number("tolerance", tolerance, 0)
    neighbors = _connectivity(connectivity)
    if image.dtype != np.uint8:
        values = image.astype(np.float64)
        image, reach = (np.abs(values - values[start]) <= reach).view(np.uint8), 0
    quick = fast_regions.grow(image, start, int(min(reach, 255)), neighbors)
    return _grown(np.abs(image - float(image[start])) <= reach, start, neighbors) if quick is None else quick


def _grown(similar: Array, seed: Pair, connectivity: int) -> Array:
    """Each round takes in the similar neighbors of the pixels that the last round took in."""
    free = np.pad(np.ascontiguousarray(similar), 1)
    flat, steps = free.reshape(-1), np.array(_steps(free.shape[1], connectivity))
    front = np.array([(seed[0] + 1) * free.shape[1] + seed[1] + 1])
    while front.size:
        flat[front] = False
        neighbors = (front[:, None] + steps).ravel()
        front = np.unique(neighbors[flat[neighbors]])
    return similar & ~free[1:-1, 1:-1]


def _like(name: str, value: ArrayLike, image: Array) -> Array:
    array = as_integers(checks.finite_array(name, value))
    if array.shape != image.shape:
        raise ValueError(f"{name} must have the shape of f, {image.shape}, not {array.shape}.")
    return array


@drops_alpha
def watershed(f: ArrayLike, markers: ArrayLike, *, mask: ArrayLike | None = None, connectivity: int = 4) -> Array:
    """Flood the landscape ``f`` from the markers, and give each pixel the label of the water that reaches it first.

    The markers hand their labels to their neighbors, in reading order. From then on the lowest waiting pixel does so,
    and on a tie the one that has waited longest. A pixel below the water counts as lying at the water's level.

    Parameters
    ----------
    f : array_like
        The heights, as a gray image of finite numbers: often a gradient's magnitude, or minus a distance transform.
    markers : array_like
        Whole numbers in the shape of ``f``: a positive label on each source of water, and 0 elsewhere.
    mask : array_like, optional
        In the shape of ``f``. Only its nonzero pixels are flooded, and markers outside it are ignored. At most 25
        million pixels can be flooded.
    connectivity : {4, 8}, default 4
        With 4 water crosses sides only, and with 8 corners too.

    Returns
    -------
    ndarray
        int32 labels in the shape of ``f``, with 0 where no water arrives. No line is left between two regions.

    Notes
    -----
    scikit-image's ``watershed`` differs in that a marker waits until the water has risen to its own height.
    OpenCV's takes the image itself, floods by the differences between neighbors, and leaves lines of −1.

    Examples
    --------
    >>> dip.segmentation.watershed([[0, 1, 2, 5, 1, 0]], [[1, 0, 0, 0, 0, 2]]).tolist()
    [[1, 1, 1, 2, 2, 2]]
    """
    image, neighbors = _plane(f), _connectivity(connectivity)
    sources = _like("markers", markers, image)
    if sources.dtype.kind == "b":
        raise TypeError("markers must be numbered, not boolean: pass dip.morphology.label(markers)[0].")
    if sources.min() < 0 or sources.max() >= 2**31 or sources.dtype.kind == "f":
        raise ValueError("markers must hold whole numbers from 0 to 2147483647: a label on each source, 0 elsewhere.")
    inside = np.ones(image.shape, bool) if mask is None else _like("mask", mask, image) != 0
    if (count := np.count_nonzero(inside)) > MOST_FLOODED:
        raise ValueError(f"f has {count:,} pixels to flood, and the limit is {MOST_FLOODED:,}: crop it, or pass mask=.")
    labels, heights = sources.astype(np.int32, order="C") * inside, image.astype(np.float64, order="C")
    quick = fast_regions.flood(heights, labels, inside, neighbors)
    return _flooded(heights, labels, inside, neighbors) if quick is None else quick


def _flooded(heights: Array, labels: Array, inside: Array, connectivity: int) -> Array:
    """The order of the pixels is the definition, so it cannot be written with whole arrays."""
    walled = np.pad(np.where(inside, labels, -1), 1, constant_values=-1)
    found, height = walled.ravel().tolist(), np.pad(heights, 1).ravel().tolist()
    waiting = [(-np.inf, turn, place) for turn, place in enumerate(np.flatnonzero(walled > 0).tolist())]
    turn, steps = len(waiting), _steps(walled.shape[1], connectivity)
    while waiting:
        water, _, place = heapq.heappop(waiting)
        for step in steps:
            if found[neighbor := place + step] == 0:
                found[neighbor], turn = found[place], turn + 1
                heapq.heappush(waiting, (max(height[neighbor], water), turn, neighbor))
    return np.array(found, np.int32).reshape(walled.shape)[1:-1, 1:-1].clip(0)


def region_boundaries(labels: ArrayLike) -> Array:
    """The pixels whose neighbor below or to the right has another label: lines one pixel wide between the regions.

    Parameters
    ----------
    labels : array_like
        Numbers or booleans, of shape ``(M, N)``.

    Returns
    -------
    ndarray
        Booleans in the shape of ``labels``.

    Examples
    --------
    >>> dip.segmentation.region_boundaries([[1, 1, 2, 2]]).tolist()
    [[False, True, False, False]]
    """
    array = as_integers(checks.finite_array("labels", labels))
    if array.ndim != 2:
        raise ValueError(f"labels must have shape (M, N), not {array.shape}.")
    lines = np.zeros(array.shape, bool)
    np.not_equal(array[:-1], array[1:], out=lines[:-1])
    lines[:, :-1] |= array[:, :-1] != array[:, 1:]
    return lines
