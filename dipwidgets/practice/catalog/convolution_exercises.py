"""Exercises for chapter 3, correlation and convolution."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import dipwidgets as dip

from ...ops import borders, linear
from ..cases import patches
from ..exercise import Either, add_exercise
from ..mistakes import Function
from ..slips import PLACES, sum_of_products
from ..variants import SEEN

rng = np.random.default_rng(3)
KERNELS = [rng.integers(-3, 5, shape) / 2 for shape in [(1, 3), (3, 3), (3, 1), (3, 5), (5, 5)]]
WITH_KERNELS = [(f, w) for f in patches() for w in KERNELS if len(w) < 5 or min(f.shape) > 4]
# A single weight; a tall kernel; and whole weights that sum to 0.
WITH_KERNELS += [
    (patches()[-3], w) for w in (np.array([[1.5]]), KERNELS[3].T, np.array([[0, -1, 2], [-3, 0, 1], [0, 2, -1]]))
]
DIVISORS = {
    "a mean for the sum: Nothing is divided.": np.size,
    "divided by the kernel's sum: Use the weights as they are given.": lambda w: w.sum() or 1,
}


def correlate(f: np.ndarray, w: np.ndarray) -> np.ndarray:
    m, n = w.shape
    padded = np.pad(f, ((m // 2, m // 2), (n // 2, n // 2)))
    g = np.zeros(f.shape)
    for x, y in np.ndindex(f.shape):
        g[x, y] = np.sum(w * padded[x : x + m, y : y + n])
    return g


def convolve(f: np.ndarray, w: np.ndarray) -> np.ndarray:
    return dip.correlate(f, w[::-1, ::-1])


def _correlate(
    f: np.ndarray, w: np.ndarray, *, place: str = "", lay: Function = np.copy, divisor: Function | None = None
) -> np.ndarray:
    return sum_of_products(f, lay(w), place, "zero") / (divisor(w) if divisor else 1)


add_exercise(
    "correlate",
    correlate,
    task="Write the correlation of a uint8 image `f` with a kernel `w`, whose sides are odd and need not be equal. Pad with "
    "zeros, so that the result has the shape of `f`. Return floats, neither rounded nor clipped, and leave `f` and `w` as they were.",
    explanation="The kernel reaches `m // 2` rows above and below its center, and `n // 2` columns to each side, so we add that "
    "many zeros. Padding moves every pixel down and right by the same amounts, so the window about `(x, y)` starts at `(x, y)` "
    "of the padded image. We multiply the window by the kernel, cell by cell, and add the products. The sums go into a new "
    "array of floats, which can hold fractions and negative numbers.",
    cases=WITH_KERNELS,
    formula=_correlate,
    choices={
        "place": PLACES,
        "lay": {
            "the kernel turned: That is convolution. Correlation lays the kernel down as it is.": np.flip,
            "the kernel's rows and columns swapped: `w[s, t]` goes with `f[x + s, y + t]`.": np.transpose,
        },
        "divisor": DIVISORS,
    },
    border="zero",
    books_own=["correlate", "convolve"],
    hints=[
        "Pad by half the kernel's height above and below, and by half its width left and right.",
        "In the padded image, the window of pixel `(x, y)` is `padded[x : x + m, y : y + n]`.",
    ],
)


add_exercise(
    "convolve",
    convolve,
    task="Write the convolution of a uint8 image `f` with a kernel `w`, whose sides are odd and need not be equal. Pad with "
    "zeros, so that the result has the shape of `f`. Return floats, neither rounded nor clipped, and leave `f` and `w` as they "
    "were. You may call `dip.correlate`.",
    explanation="Convolution pairs `w[s, t]` with `f[x - s, y - t]`, where correlation pairs it with `f[x + s, y + t]`. Changing "
    "both signs is the same as turning the kernel through 180°. `w[::-1, ::-1]` does that, by reversing the rows and the "
    "columns. What remains is a correlation, and `dip.correlate` pads with zeros by default.",
    cases=WITH_KERNELS,
    formula=partial(_correlate, lay=np.flip),
    choices={
        "place": PLACES,
        "lay": {
            "the kernel not flipped: That is correlation. Turn the kernel through 180° first.": np.copy,
            "flipped one way only: Reverse the columns as well as the rows.": np.flipud,
            "flipped one way only: Reverse the rows as well as the columns.": np.fliplr,
            "transposed, not turned: `w.T` mirrors in the diagonal. Use `w[::-1, ::-1]`.": np.transpose,
            "a quarter turn: `np.rot90(w)` turns through 90°. A half turn is `np.rot90(w, 2)`.": np.rot90,
        },
        "divisor": DIVISORS,
    },
    border="zero",
    hints=[
        "A half turn reverses the rows and the columns.",
        "After that it is a correlation, and you may call your own.",
    ],
)


def replicate_border(f: np.ndarray, width: int) -> np.ndarray:
    rows = np.clip(np.arange(-width, f.shape[0] + width), 0, f.shape[0] - 1)
    columns = np.clip(np.arange(-width, f.shape[1] + width), 0, f.shape[1] - 1)
    return f[rows][:, columns]


def _replicate_border(
    f: np.ndarray, width: int, *, rule: str = "replicate", corners: bool = True, widths: Function = lambda k: k
) -> np.ndarray:
    added = np.broadcast_to(widths(width), (2, 2))
    beyond = [
        np.pad(np.zeros(side, bool), pair, constant_values=True) for side, pair in zip(f.shape, added, strict=True)
    ]
    return borders.extend(f, added, rule) * (corners | ~np.outer(*beyond))


add_exercise(
    "replicate_border",
    replicate_border,
    task="Add `width` pixels (1 or more) on every side of a uint8 image, each a copy of the nearest pixel of `f`. That includes "
    "the corners, and `width` may exceed the image's own size. Do not call `np.pad`, and leave `f` as it was.",
    explanation="The result's rows stand for the row numbers from `-width` to `M + width - 1`. `np.clip` replaces each number "
    "outside the image by the nearest one inside: for 3 rows and a width of 2, that gives 0, 0, 0, 1, 2, 2, 2. Indexing with "
    "this list repeats the first and the last row. Doing the same to the columns of that result fills the corners too.",
    cases=[(f, width) for f in patches() for width in (1, 2, 3)],
    formula=_replicate_border,
    choices={
        "corners": {"the corners left empty: Each corner block repeats the corner pixel.": False},
        "rule": {
            f"the wrong border: Yours {SEEN[rule]} ({rule}).": rule
            for rule in ("zero", "symmetric", "reflect101", "wrap")
        },
        "widths": {
            "always one pixel wide: Add `width` pixels on each side.": lambda k: 1,
            "two sides left out: All four sides get `width` pixels.": Either(
                [lambda k: (0, k), lambda k: (k, 0), lambda k: [[k], [0]], lambda k: [[0], [k]]]
            ),
        },
    },
    forbid=["np.pad"],
    books_own=["pad"],
    hints=["Row `x` of the result comes from the image's row nearest to `x - width`.", "`np.clip` finds the nearest."],
)


def combine_kernels(v: np.ndarray, w: np.ndarray) -> np.ndarray:
    return dip.convolve(v, w, mode="full")


def _combine_kernels(v: np.ndarray, w: np.ndarray, *, mode: str = "full", lay: Function = np.flip) -> np.ndarray:
    return linear.correlate(v, lay(w), mode=mode)


def _kernel_pairs(rng: np.random.Generator) -> Iterator[tuple[np.ndarray, ...]]:
    for _ in range(8):
        yield tuple(rng.integers(-3, 5, rng.choice([1, 3, 5], 2)) / 2 for _ in "vw")


add_exercise(
    "combine_kernels",
    combine_kernels,
    task="An image is convolved with `v`, and the result with `w`. Both are 2-D arrays of floats with odd sides. Return the one "
    "kernel that does both, whole and in floats, with its weights not rescaled. Leave `v` and `w` as they were. You may call "
    "`dip.convolve`.",
    explanation="Convolution is associative, so `(f * v) * w` equals `f * (v * w)`, and the kernel that we want is `v * w`. It "
    "reaches as far as the two kernels together: two 3×3 kernels make a 5×5 one. By default `dip.convolve` keeps the shape of "
    'its first argument, so we ask for all of the result with `mode="full"`.',
    cases=[(v, w) for v in KERNELS[:4] for w in KERNELS[:4]]
    + [(KERNELS[4], np.array([[2.5]])), (90 * KERNELS[0], KERNELS[3].T)],
    formula=_combine_kernels,
    choices={
        "mode": {'the rim cut off: Two filters reach further than one. Use `mode="full"`.': "same"},
        "lay": {"the kernel not flipped: Convolutions combine by convolution.": np.copy},
    },
    books_own=[],
    more_cases=_kernel_pairs,
    hints=[
        "Convolution is associative: `(f * v) * w = f * (v * w)`.",
        "An m-wide and an n-wide kernel make one that is m + n − 1 wide.",
    ],
    shrink=False,
)


def correlate_separable(f: np.ndarray, column: np.ndarray, row: np.ndarray) -> np.ndarray:
    down = dip.correlate(f, column[:, None])
    return dip.correlate(down, row[None, :])


def _correlate_separable(
    f: np.ndarray,
    column: np.ndarray,
    row: np.ndarray,
    *,
    stand: Function = lambda c, r: (c[:, None], r[None]),
    lay: Function = np.copy,
    join: Function = lambda passed, f, c, r: passed(passed(f, c), r),
) -> np.ndarray:
    return np.asarray(join(partial(sum_of_products, border="zero"), f, *stand(lay(column), lay(row))))


add_exercise(
    "correlate_separable",
    correlate_separable,
    task="Correlate a uint8 image with the outer product of `column` and `row`, in two passes. Both are 1-D arrays of odd length, "
    "and `column` runs down the image. Pad with zeros, so that the result has the shape of `f`. Return floats, neither rounded "
    "nor clipped, and leave the arguments as they were. You may call `dip.correlate`, which takes a 1-D kernel as a row.",
    explanation="Each weight of the 2-D kernel is `column[s] * row[t]`, so the double sum splits into a sum over `s` inside a sum "
    "over `t`. The first pass does the inner sum, with `column[:, None]`, a kernel one pixel wide. The second pass filters that "
    "result along the rows. The image between the passes stays in floats, so nothing is lost.",
    cases=[
        (f, *pair) for f in patches() for pair in [(KERNELS[2].ravel(), KERNELS[3][1]), (KERNELS[1][0], KERNELS[0][0])]
    ]
    + [
        (patches()[-3], KERNELS[3][1], KERNELS[0][0]),
        (patches()[-3], np.array([1.5]), KERNELS[0][0]),
        (patches()[-3], KERNELS[0][0], np.array([1.5])),
    ],
    formula=_correlate_separable,
    choices={
        "stand": {
            "rows and columns swapped: `column` runs down the image.": lambda c, r: (c[None], r[:, None]),
            "both passes along the rows: A 1-D kernel is a row. Stand it up with `column[:, None]`.": lambda c, r: (
                c[None],
                r[None],
            ),
        },
        "lay": {"the kernels turned: That is convolution. Correlation uses the weights in their given order.": np.flip},
        "join": {
            "the passes added: The second pass filters the result of the first.": lambda passed, f, c, r: (
                passed(f, c) + passed(f, r)
            ),
            "one pass lost: The second pass must read the result of the first, and not `f`.": Either(
                [lambda passed, f, c, r: passed(f, r), lambda passed, f, c, r: passed(f, c)]
            ),
        },
    },
    border="zero",
    window=lambda f, column, row: (len(column), len(row)),
    hints=["Call `dip.correlate` twice.", "`column[:, None]` has shape `(m, 1)`."],
)


def match_template(f: np.ndarray, template: np.ndarray) -> np.ndarray:
    m, n = template.shape
    t = template - template.mean()
    scores = np.zeros((f.shape[0] - m + 1, f.shape[1] - n + 1))
    for x, y in np.ndindex(scores.shape):
        v = f[x : x + m, y : y + n] - f[x : x + m, y : y + n].mean()
        if v.any() and t.any():
            scores[x, y] = np.sum(v * t) / np.sqrt(np.sum(v**2) * np.sum(t**2))
    return scores


HALF_FLAT = np.array([[9, 9, 9, 200], [9, 9, 9, 4], [9, 9, 9, 70]], np.uint8)
# Some of its windows are nearly flat, and some have a pixel that equals their mean.
FAINT = np.array([[0, 0, 1, 255], [0, 1, 2, 254], [1, 2, 0, 255]], np.uint8)


def _match_template(
    f: np.ndarray,
    template: np.ndarray,
    *,
    centered: tuple[bool, bool, bool] = (True, True, True),
    divisor: Function = lambda energy, count: np.sqrt(energy),
    flat: float = 0,
    end: int | None = None,
) -> np.ndarray:
    """``centered`` is for the numerator, and for the window and the template in the denominator."""
    v, t = np.lib.stride_tricks.sliding_window_view(f.astype(float), template.shape), template.astype(float)
    vs, ts = (v, v - v.mean(axis=(2, 3), keepdims=True)), (t, t - t.mean())
    above, window_below, template_below = centered
    energy = (vs[window_below] ** 2).sum(axis=(2, 3)) * (ts[template_below] ** 2).sum()
    scores = (vs[above] * ts[above]).sum(axis=(2, 3)) / divisor(energy, t.size)
    return np.where(energy > 0, scores, flat)[:end, :end]


add_exercise(
    "match_template",
    match_template,
    task="Write the normalized cross-correlation of a uint8 image with a uint8 template, at every position where the template "
    "fits. For an M×N image and an m×n template, return floats from −1 to 1 in M − m + 1 rows and N − n + 1 columns. The score "
    "is 0 where the window or the template is flat. Leave both arguments as they were.",
    explanation="We subtract the template's mean from the template, and each window's own mean from that window, so that "
    "brightness has no effect. The sum of their products is large where the two rise and fall together. Dividing by the root of "
    "the product of their sums of squares removes contrast too, and leaves a score from −1 to 1. A flat window is all zeros "
    "once its mean is gone, so we skip the division there and the score stays 0.",
    cases=[
        (f, t)
        for f in (*patches()[6:11], patches()[-3], HALF_FLAT)
        for t in (f[1:3, :2] // 2, np.array([[5, 250, 90]], np.uint8), np.full((2, 2), 7, np.uint8))
    ]
    + [(FAINT, FAINT[:, 1:3]), (FAINT, 255 - FAINT), (FAINT, np.array([[0], [100], [200]], np.uint8))],
    allows=lambda f, template: len(template) <= len(f) and template.shape[1] <= f.shape[1],
    formula=_match_template,
    choices={
        "centered": {
            "the means left in: Subtract each one's own mean from the window and the template.": (False, False, False),
            "the means removed in the denominator only: The numerator needs it too.": (False, True, True),
            "a mean left in the denominator: Both sums of squares are taken after the means are subtracted.": Either(
                [(True, False, False), (True, False, True), (True, True, False)]
            ),
        },
        "divisor": {
            "a missing square root: The denominator is the root of the product.": lambda energy, count: energy,
            "a missing normalization: Divide by the root of the two sums of squares.": lambda energy, count: 1,
            "a sum over standard deviations: With `std` below, take the mean of the products above.": lambda energy, count: (
                np.sqrt(energy) / count
            ),
        },
        "flat": {"0/0 on a flat window: Where the window or the template is flat, the score is 0.": np.nan},
        "end": {"the last row and column of positions left out: There are `M - m + 1` rows of them.": -1},
    },
    window=lambda f, template: template.shape,
    hints=[
        "The result has `M - m + 1` rows and `N - n + 1` columns.",
        "Test for a denominator of 0 before you divide.",
    ],
)
