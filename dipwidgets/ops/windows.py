"""Sums and counts over every window of an image, which several operations share."""

import numpy as np

from . import borders, fast
from .checks import Array, Pair
from .outliers import usual_magnitude

MAX_WORK = 4e10  # comparisons of one pixel with another: some ten seconds
# Up to this size the work is never refused: only a large image makes it long.
SMALL_WINDOW = 21


def check_work(work: float, size: int, distinct: int) -> None:
    """Refuses what would take minutes. With at most 256 values the cost does not grow with the window."""
    if work > MAX_WORK and size > SMALL_WINDOW and distinct > 256:
        raise ValueError(
            f"size={size} would take too long on an image of this size with {distinct:,} different values: use a smaller "
            "size, or an 8-bit image, such as dip.load(f), for which any size is quick."
        )


def sums(f: Array, shape: Pair) -> Array:
    """The sum of each window that lies wholly inside ``f``. It is exact for whole numbers."""
    return borders.inside(fast.box(f, shape, (0, 0), "zero"), shape, (0, 0))


def sums_and_spreads(f: Array, shape: Pair) -> tuple[Array, Array]:
    """For each window of ``n`` pixels inside ``f``: ``Σf``, and ``n·Σf² - (Σf)²``, which is ``n²`` times the variance."""
    count = shape[0] * shape[1]
    # A shift changes no variance, and small numbers lose fewer digits when two squares are subtracted.
    shift = 0 if f.dtype == np.uint8 else typical_value(f)
    values = f if f.dtype == np.uint8 else f.astype(np.float64) - shift
    totals = sums(values, shape)
    spreads = sums(np.square(values, dtype=np.uint16 if f.dtype == np.uint8 else None), shape)
    spreads *= count
    spreads -= totals * totals
    if f.dtype.kind == "f":
        # Running sums of fractions leave crumbs, and a flat window must have no variance at all.
        low, high = (fast.extreme(values, shape, (0, 0), largest=largest) for largest in (False, True))
        spreads[borders.inside(low == high, shape, (0, 0))] = 0
    if f.dtype != np.uint8:
        np.maximum(spreads, 0, out=spreads)
        totals += count * shift
    return totals, spreads


def spread_error(f: Array, count: int) -> float:
    """A bound on the rounding errors of the spreads of `sums_and_spreads`, for windows of ``count`` pixels."""
    if f.dtype.kind != "f":
        return 0.0
    deviation = usual_magnitude(np.subtract(f[::2, ::2], typical_value(f), dtype=np.float64))
    return 1e-11 * count * count * deviation * deviation


def typical_value(f: Array) -> float:
    """One of the image's own values, near their middle."""
    sample = np.sort(f[:: len(f) // 16 + 1, :: f.shape[1] // 16 + 1], axis=None)
    return float(sample[sample.size // 2])


def count_at_most(padded: Array, limits: Array) -> Array:
    """For each window inside ``padded``, how many of its pixels are at or below its own entry of ``limits``."""
    rows, columns = limits.shape
    shape = (len(padded) - rows + 1, padded.shape[1] - columns + 1)
    counts = np.zeros(limits.shape, np.min_scalar_type(shape[0] * shape[1]))
    step = max(1, 2**17 // columns)  # strips that stay in the processor's cache
    for top in range(0, rows, step):
        limit, total = limits[top : top + step], counts[top : top + step]
        below, part = np.empty(limit.shape, bool), np.zeros(limit.shape, np.uint8)
        for done, (s, t) in enumerate(np.ndindex(shape), 1):
            np.less_equal(padded[top + s : top + s + len(limit), t : t + columns], limit, out=below)
            part += below.view(np.uint8)
            if done % 255 == 0:  # bytes add fastest, but hold no more
                total += part
                part[:] = 0
        total += part
    return counts
