"""The fast paths of `clahe` and `bilateral`. Callers have checked their arguments, and that OpenCV is there."""

from collections.abc import Callable

import numpy as np

from . import borders, fast
from .checks import Array, Pair

STRIP = 2**16  # pixels whose sums stay in the processor's cache
WIDEST_IN_SINGLE = 31  # a wider window gathers too many rounding errors in single precision
NEGLIGIBLE = 1e-20  # beside the center's weight of 1. Processors are slow on the tiniest numbers of single precision


def clahe(padded: Array, grid: Pair, clip: float) -> Array:
    return fast.cv2.createCLAHE(clip, grid[::-1]).apply(np.ascontiguousarray(padded))


def round_bilateral(padded: Array, size: int, sigma_space: float, sigma_range: float) -> Array:
    """OpenCV's filter, on 8 bits. It gets floats, because it would round its result otherwise."""
    levels = padded.astype(np.float32)
    # Its table of weights spans the image's range. No disc reaches these corners, which make that range always the same.
    levels[0, 0], levels[-1, -1] = 0, 255
    g = fast.cv2.bilateralFilter(levels, size, sigma_range, sigma_space)
    return borders.inside(g, (size, size), (size // 2, size // 2)).astype(np.float64)


def bilateral(padded: Array, nearness: Array, likeness: Callable[[Array], Array]) -> Array:
    """Two pixels give each other the same weight, so it is found once for each pair.

    OpenCV's own filter cannot have a square window. A strip of the image is taken as one long row
    here. A pair that wraps from one row to the next lies wholly in the padding, which is cut off. With 8 bits, the
    weights come from tables, and the sums of a small window have single precision.
    """
    (down, across), width = borders.origin_of(nearness.shape), padded.shape[1]
    g = np.empty((len(padded) - 2 * down, width - 2 * across))
    tabled = padded.dtype == np.uint8
    dtype = np.float32 if tabled and max(nearness.shape) <= WIDEST_IN_SINGLE else np.float64
    table = likeness(np.arange(256.0))
    factors = {
        offset: np.asarray(near * table * (near * table > NEGLIGIBLE) if tabled else near, dtype)
        for (s, t), near in np.ndenumerate(nearness)
        if (offset := (s - down) * width + t - across) > 0 and near > 0
    }
    height, reach = max(1, STRIP // width), down * width + across
    levels, step = padded.ravel(), min(height, len(padded) - down) * width
    # Each has room for a strip, and for the later pixels that the strip's pixels pair with.
    values, total, weights, spare_w, spare_differences = np.zeros((5, step + reach), dtype)
    for top in range(0, len(padded) - down, height):
        strip = levels[top * width :][: step + reach]
        count = strip.size - reach
        values[: strip.size] = strip
        w, differences = spare_w[:count], spare_differences[:count]
        for offset, factor in factors.items():
            there = slice(offset, offset + count)
            np.subtract(values[there], values[:count], out=differences)
            if tabled:
                fast.cv2.LUT(fast.cv2.absdiff(strip[None, there], strip[None, :count]), factor, w[None])
            else:
                np.multiply(factor, likeness(differences), out=w)
            differences *= w
            total[:count] += differences
            total[there] -= differences
            weights[:count] += w
            weights[there] += w
        first, last = max(top, down), min(top + height, len(padded) - down)
        if first < last:
            done = np.s_[first - top : last - top, across : width - across]
            change = (total[:step] / (1 + weights[:step])).reshape(-1, width)[done]
            rows = g[first - down : last - down]
            rows[:] = change
            rows += padded[first:last, across : width - across]
        for sums in total, weights:
            sums[:reach] = sums[step:]
            sums[reach:] = 0
    return g
