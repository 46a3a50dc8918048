"""Exercises for chapter 2, histograms."""

import numpy as np

from ...ops import histograms
from ..cases import images, patches
from ..exercise import Either, add_exercise
from ..mistakes import Function
from ..slips import PLACES, all_windows
from .windows import ONE_PIXEL, WINDOWED

OFF_BY_ONE = "L for L−1: White is 255, so multiply by 255."
OWN_MAXIMUM = "the image's maximum for L−1: White is 255 even if no pixel reaches it."
FITTED_BINS = "bins fitted to the image: `np.histogram` needs `range=(0, 256)`."
EACH_ONCE = "each level counted once: `h[f] += 1` adds only once for a level that repeats."


def histogram(f: np.ndarray) -> np.ndarray:
    counts = np.zeros(256, int)
    for r in f.ravel():
        counts[r] += 1
    return counts


def _counts(f: np.ndarray) -> np.ndarray:
    return np.bincount(f.ravel(), minlength=256)


def _fitted_counts(f: np.ndarray) -> np.ndarray:
    return np.histogram(f, 256)[0]


def _histogram(
    f: np.ndarray,
    *,
    count: Function = _counts,
    once: bool = False,
    shares: bool = False,
    running: bool = False,
    column: bool = False,
) -> np.ndarray:
    counts = count(f).clip(0, 1 if once else None) / (f.size if shares else 1)
    return (counts.cumsum() if running else counts).reshape((-1, 1) if column else -1)


add_exercise(
    "histogram",
    histogram,
    task="Return a one-dimensional array of 256 counts: entry `r` is the number of pixels of the uint8 image `f` that "
    "have level `r`. Do not call `np.bincount`, and leave `f` unchanged.",
    explanation="We start with 256 counters at zero, one for each level. Then we visit every pixel, and use its level as "
    "the index of the counter to raise by 1. The pixels 2, 0, 2 thus give the counts 1, 0, 2, followed by zeros. The "
    "counters are `int`, because a level may occur more than 255 times.",
    # The last three have counts above 255.
    cases=[
        *images(),
        *(np.pad(images()[6], widths, constant_values=9) for widths in (7, [(7,), (8,)])),
        np.full((17, 17), 9, np.uint8),
    ],
    formula=_histogram,
    choices={
        "count": {
            "the empty top levels left out: There are always 256 counts, whatever levels the image has.": lambda f: (
                np.bincount(f.ravel())
            ),
            "L−1 for L: Levels 0 to 255 need 256 counts, and those need 257 bin edges.": Either(
                [
                    lambda f: _counts(f)[:255],
                    lambda f: np.histogram(f, range(256))[0],
                    lambda f: np.append(_counts(f)[:255], 0),
                ]
            ),
            "only the levels present: A level that no pixel has needs a count too, of 0.": lambda f: (
                np.unique_counts(f).counts
            ),
            FITTED_BINS: _fitted_counts,
            "ten bins: `np.histogram` needs `bins=256` and `range=(0, 256)`.": Either(
                [lambda f: np.histogram(f)[0], lambda f: np.histogram(f, range=(0, 256))[0]]
            ),
        },
        "once": {EACH_ONCE: True},
        "shares": {"normalized: These are counts, not shares.": True},
        "running": {"the running total: Count the pixels at each level, not those at or below it.": True},
        "column": {"a column of counts: The shape must be `(256,)`. Finish with `.ravel()`.": True},
    },
    forbid=["np.bincount"],
    books_own=["histogram", "normalized_histogram", "cumulative_histogram"],
    hints=["Start with 256 zeros. Each pixel adds 1 to one of them.", "`f.ravel()` lays the pixels out in one row."],
)


def equalize(f: np.ndarray) -> np.ndarray:
    running = np.bincount(f.ravel(), minlength=256).cumsum()
    table = np.floor(255 * running / f.size + 0.5).astype(np.uint8)
    return table[f]


def _equalize(
    f: np.ndarray,
    *,
    count: Function = _counts,
    add_up: Function = np.cumsum,
    darkest: tuple[int, int] = (0, 0),
    total: Function = np.size,
    white: Function = lambda f: 255,
    look_up: bool = True,
) -> np.ndarray:
    """``darkest`` says whether the darkest level's count is taken from the running sums, and from the total."""
    counts = count(f)
    from_sums, from_total = np.multiply(darkest, counts[counts > 0][0])
    table = float(white(f)) * (add_up(counts) - from_sums).clip(0) / max(total(f) - from_total, 1)
    return table[f] if look_up else table


# With 2, 4, 8 … pixels a tie is exact in floating point, and with an odd number there is none.
FAIR = [f for f in (*images(), *patches(), *patches(5)) if f.size % 2 or f.size.bit_count() == 1]
# Their only tie is 127.5, which every rule sends to 128. In these, a sixth of the pixels are darkest, which gives 42.5.
# It is the first term of the sum, so no rounding errors have gathered, in float32 or in float64.
SIXTHS = [
    np.random.default_rng(6).permutation(np.array([30, 70, 110, 180], np.uint8).repeat(counts)).reshape(shape)
    for shape, counts in [
        ((2, 3), [1, 1, 2, 2]),
        ((3, 2), [1, 3, 0, 2]),
        ((3, 4), [2, 3, 4, 3]),
        ((6, 6), [6, 11, 9, 10]),
    ]
]
# A level has more than 255 pixels, and 255 times their number does not fit in 16 bits.
CROWDED = np.pad(images()[6], [(7,), (8,)], constant_values=90)

add_exercise(
    "equalize",
    equalize,
    task="Equalize the uint8 image `f`: each pixel becomes 255 times the share of the image's pixels that are at or "
    "below its level, rounded half up. Return only the new image, in the same shape, and leave `f` unchanged.",
    explanation="`np.bincount` counts the pixels at each level, and `cumsum` turns that into the number at or below each "
    "level. Dividing by the number of pixels gives a share, and multiplying by 255 gives the new level. If 1 pixel of 6 "
    "is at or below a level, that is 42.5, which adding 0.5 and taking the floor rounds to 43. This makes a table of 256 "
    "new levels, and `table[f]` looks up every pixel in it.",
    cases=[*FAIR, *SIXTHS, CROWDED, np.full((3, 3), 85, np.uint8)],
    edges={
        "counts in too small a type: An image may have many pixels. Count and add in `int`.": lambda f: f.size > 256
    },
    unrounded=_equalize,
    choices={
        "white": {OFF_BY_ONE: lambda f: 256, OWN_MAXIMUM: np.max},
        "total": {
            "a missing normalization: Divide by the number of pixels.": lambda f: 1,
            "divided by the number of levels: Divide by the number of pixels.": Either([lambda f: 256, lambda f: 255]),
            "divided by the number of rows: `len(f)` counts rows. The number of pixels is `f.size`.": len,
        },
        "count": {FITTED_BINS: _fitted_counts, EACH_ONCE: lambda f: _counts(f).clip(0, 1)},
        "add_up": {
            "the histogram for the CDF: Add up the counts, with `cumsum`.": np.copy,
            "the level's own count left out: The sum runs up to and including `r`.": lambda h: h.cumsum() - h,
        },
        "darkest": {"OpenCV's formula: Here the darkest level's count is not subtracted.": Either([(1, 1), (1, 0)])},
        "look_up": {"the table, not the image: Look the pixels up in it, with `table[f]`.": False},
    },
    books_own=["equalize", "equalization_table"],
    hints=[
        "Count, add up, scale, round: that is the table.",
        "`np.bincount(f.ravel(), minlength=256).cumsum()` does the first two.",
    ],
    shrink=False,
)


def closest_level(s: np.ndarray, g: np.ndarray) -> np.ndarray:
    return np.array([np.argmin(np.abs(g - level)) for level in s])


def _closest_level(
    s: np.ndarray,
    g: np.ndarray,
    *,
    swap: bool = False,
    distance: Function = np.abs,
    last: bool = False,
    value: bool = False,
) -> np.ndarray:
    s, g = (g, s) if swap else (s, g)
    distances = distance(g - s[:, None])
    z = len(g) - 1 - distances[:, ::-1].argmin(1) if last else distances.argmin(1)
    return g[z] if value else z


def _tables(rng: np.random.Generator) -> list[tuple[np.ndarray, ...]]:
    """Pairs of equalization tables. Empty levels repeat a value, which makes ties."""
    sizes = (4, 4, 4, *[8] * 10, 16, 32, 256, 256)
    counts = [rng.integers(0, 4, (2, levels)) ** 2 + np.eye(levels, dtype=int)[1] for levels in sizes]
    return [tuple(histograms.equalization_table(each).astype(int) for each in pair) for pair in counts]


add_exercise(
    "closest_level",
    closest_level,
    task="`s` and `g` are two equalization tables: integer arrays of the same length, up to 256, that never decrease. "
    "For each value in `s`, find the position `z` at which `g[z]` is closest to it, and on a tie the smallest such `z`. "
    "Return these positions, in the order of `s`, and leave both tables unchanged.",
    explanation="For one value of `s`, `np.abs(g - level)` holds its distance from every entry of `g`. `np.argmin` gives "
    "the position of the smallest distance, and on a tie the first such position, as we need. With `g = [0, 1, 3, 3]` and "
    "the value 2, the distances are 2, 1, 1, 1, so `z` is 1. We do that for each value in turn.",
    cases=_tables(np.random.default_rng(2)),
    more_cases=_tables,
    allows=lambda s, g: len(s) == len(g) <= 256 and (np.diff([s, g]) >= 0).all(),
    formula=_closest_level,
    choices={
        "last": {"the largest z on a tie: Take the smallest, as `np.argmin` does.": True},
        "distance": {
            "the first G that reaches s: A value just below `s` may be closer.": lambda d: np.where(d < 0, np.inf, d),
            "only values up to s: A value just above `s` may be closer.": lambda d: np.where(d > 0, np.inf, -d),
            "a difference for a distance: Take its absolute value, with `np.abs`.": Either([np.positive, np.negative]),
        },
        "swap": {"the two tables swapped: Take each value from `s`, and search `g` for it.": True},
        "value": {"the value for its position: Return `z`, not `g[z]`.": True},
    },
    mistakes={"G in place of its inverse: Search `g` for the value, and return the position.": lambda s, g: g[s]},
    books_own=["inverse_table", "matching_table"],
    hints=[
        "For one level, `np.abs(g - level)` holds its distance from every `G(z)`.",
        "`np.argmin` gives the position of the smallest entry, and the first if there are several.",
    ],
    shrink=False,
)


def local_equalize(f: np.ndarray, size: int) -> np.ndarray:
    padded = np.pad(f, size // 2, mode="edge")
    g = np.zeros_like(f)
    for x, y in np.ndindex(f.shape):
        window = padded[x : x + size, y : y + size]
        g[x, y] = np.floor(255 * np.mean(window <= f[x, y]) + 0.5)
    return g


def _local_equalize(
    f: np.ndarray,
    size: int,
    *,
    place: str = "",
    counted: Function = np.less_equal,
    power: int = 2,
    white: int = 255,
) -> np.ndarray:
    """A ``place`` that ends in "/" still divides as if the window had the right size."""
    windows = all_windows(f, size, place.removesuffix("/"))
    side = size if place.endswith("/") else windows.shape[2]
    return white * counted(windows, f[..., None, None]).sum(axis=(2, 3)) / side**power


WITH_TIES = [
    *WINDOWED,
    *((f, size) for f in patches(4) for size in (3, 5)),
    (np.array([[255, 254, 0], [1, 255, 254], [0, 1, 128]], np.uint8), 3),
]
WINDOWS = " `size` is odd, and outside the image the edge pixels are repeated."

add_exercise(
    "local_equalize",
    local_equalize,
    task="Each pixel of the uint8 image `f` becomes 255 times the share of its `size` × `size` window that is at or below "
    f"its own level, rounded half up.{WINDOWS} Return an array of the same shape, and leave `f` unchanged.",
    explanation="We pad by `size // 2` on every side, so that the window about `f[x, y]` starts at `padded[x, y]`. Only "
    "the center pixel is looked up in the window's equalization table, so we need just that one entry. "
    "`window <= f[x, y]` marks the pixels at or below it, and the mean of those marks is their share. If 4 of 9 are "
    "marked, the result is 255 × 4 / 9 = 113.3, which rounds to 113.",
    cases=WITH_TIES,
    edges=ONE_PIXEL,
    unrounded=_local_equalize,
    choices={
        "place": {
            mistake: place if isinstance(place, Either) else Either([place, f"{place}/"])
            for mistake, place in PLACES.items()
        },
        "counted": {
            "< for ≤: Pixels equal to the center count too.": np.less,
            "the brighter pixels counted: Count those at or below the center.": Either([np.greater, np.greater_equal]),
            "the histogram for the CDF: Pixels below the center count too.": np.equal,
        },
        "power": {
            "divided by the window's side: The window has `size * size` pixels.": 1,
        },
        "white": {OFF_BY_ONE: 256},
    },
    mistakes={"one histogram for all: Each pixel has a window of its own.": lambda f, size: equalize(f)},
    border="replicate",
    hints=[
        'Pad with `np.pad(f, size // 2, mode="edge")`.',
        "You need one entry of the window's table: the share of it that is `<= f[x, y]`.",
    ],
    undone=["one histogram for all"],
)


def local_variance(f: np.ndarray, size: int) -> np.ndarray:
    padded = np.pad(f, size // 2, mode="edge")
    g = np.zeros(f.shape)
    for x, y in np.ndindex(f.shape):
        g[x, y] = padded[x : x + size, y : y + size].var()
    return g


def _local_variance(
    f: np.ndarray,
    size: int,
    *,
    place: str = "",
    term: Function = lambda r, mean, center: (r - mean) ** 2,
    divisor: Function = int,
    root: bool = False,
) -> np.ndarray:
    windows = all_windows(f.astype(float), size, place)
    terms = term(windows, windows.mean(axis=(2, 3), keepdims=True), f[..., None, None])
    variance = terms.sum(axis=(2, 3)) / divisor(windows[0, 0].size)
    return np.sqrt(variance) if root else variance


add_exercise(
    "local_variance",
    local_variance,
    task="Return the variance of the `size` × `size` window about each pixel of the uint8 image `f`: the mean of the "
    f"squared differences from the window's mean.{WINDOWS} Return floats, neither rounded nor clipped, in the shape of "
    "`f`, and leave `f` unchanged.",
    explanation="We pad by `size // 2` on every side, so that the window about `f[x, y]` starts at `padded[x, y]`. `.var()` "
    "subtracts the window's mean from each of its pixels, squares the differences and takes their mean, all in floats. A "
    "window of eight zeros and one 9 has mean 1, and so variance (8 × 1 + 64) / 9 = 8. The results go into an array of "
    "floats, because a variance is seldom whole and can be far above 255.",
    cases=WITH_TIES,
    edges=ONE_PIXEL,
    formula=_local_variance,
    choices={
        "place": PLACES,
        "root": {"the standard deviation: The variance is its square.": True},
        "divisor": {
            "n−1 for n: Divide by the number of pixels in the window.": lambda n: n - 1,
            "a sum for the mean: Divide by the number of pixels in the window.": lambda n: 1,
            "divided by the window's side: The window has `size * size` pixels.": np.sqrt,
        },
        "term": {
            "the mean left in: Subtract the square of the mean.": lambda r, mean, center: r**2,
            "the mean for its square: Subtract the square of the mean.": lambda r, mean, center: r**2 - mean,
            "the center pixel for the mean: Take differences from the window's mean.": lambda r, mean, center: (
                (r - center) ** 2
            ),
        },
    },
    border="replicate",
    hints=[
        "The variance is the mean of the squares less the square of the mean.",
        "Squares overflow uint8: use floats.",
    ],
)
