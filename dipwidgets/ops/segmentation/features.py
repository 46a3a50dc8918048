"""What the detectors of edges, lines and corners share: their checks, and the search for peaks."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .. import checks, fast
from ..calling import drops_alpha
from ..checks import Array
from ..rounding_errors import as_mask


def gray_plane(name: str, value: ArrayLike) -> Array:
    """One gray image of finite numbers."""
    image = checks.gray(name, checks.image(name, value))
    if image.ndim != 2:
        raise ValueError(f"{name} must be an image, not of shape {image.shape}: for a single row, pass [{name}].")
    return image


def edge_map(edges: ArrayLike) -> Array:
    """Booleans, from an image that has only 0 and one other value."""
    image = gray_plane("edges", edges)
    if image.dtype == bool:
        return image
    if (mask := as_mask(image)).dtype != bool or image[mask].min(initial=0) < 0:
        raise ValueError(
            "edges must be a binary image, but it has several levels: "
            "call dip.segmentation.canny(f, sigma, low, high) first."
        )
    return mask


def largest_near(g: Array, down: int, across: int) -> Array:
    """The maximum within so many rows and columns of each pixel."""
    down, across = min(down, len(g) - 1), min(across, g.shape[1] - 1)
    return fast.extreme(g, (2 * down + 1, 2 * across + 1), (down, across), largest=True)


def narrowest(most: int) -> type:
    """The type in which `largest_near` is fastest, and exact for the whole numbers from 0 to ``most``."""
    return np.uint8 if most < 2**8 else np.uint16 if most < 2**16 else np.float32 if most < 2**24 else np.float64


def highest_peaks(g: Array, count: int, above: float, nearby: Callable[[Array], Array]) -> Array:
    """The rows and columns of the values that equal ``nearby(g)``, highest first. Of equal neighbors, the first."""
    places = np.flatnonzero((g == nearby(g)) & (g > above))
    places = places[np.argsort(-g.flat[places].astype(np.float64), kind="stable")]
    if (np.diff(g.flat[places[: count + 1]]) == 0).any():
        precedence: Array = np.zeros(g.shape, narrowest(len(places)))
        precedence.flat[places] = np.arange(len(places), 0, -1)
        places = places[precedence.flat[places] == nearby(precedence).flat[places]]
    return np.column_stack(np.divmod(places[:count], g.shape[1]))


@drops_alpha
def find_peaks(g: ArrayLike, count: int, *, apart: int = 5, above: float = 0.0) -> Array:
    """The places of the highest local maxima, such as the corners in the result of `harris`.

    A peak is a pixel with no higher value within ``apart`` rows and columns. Where equal peaks lie that close, the first
    in reading order counts.

    Parameters
    ----------
    g : array_like
        A gray image of finite numbers.
    count : int
        The most peaks to return.
    apart : int, default 5
        How far a peak must be the highest. Any two peaks differ by more than this in row or in column.
    above : float, default 0.0
        A peak's value must be greater than this.

    Returns
    -------
    ndarray
        One row ``(x, y)`` of integers for each peak, the highest first. There may be fewer than ``count``, or none.

    Notes
    -----
    scikit-image's ``peak_local_max`` leaves out the image's border unless it is given ``exclude_border=False``.

    Examples
    --------
    >>> dip.segmentation.find_peaks([[0, 5, 4, 0, 0, 9]], 3, apart=1).tolist()
    [[0, 5], [0, 1]]
    """
    values, reach = gray_plane("g", g).astype(np.float64, copy=False), checks.whole("apart", apart, 1)
    most, floor = checks.whole("count", count, 1), checks.number("above", above)
    return highest_peaks(values, most, floor, lambda plane: largest_near(plane, reach, reach))
