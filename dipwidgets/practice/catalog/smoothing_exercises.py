"""Exercises for chapter 4, smoothing."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

import dipwidgets as dip

from .. import mistakes as known
from ..cases import patches
from ..exercise import Either, add_exercise
from ..mistakes import Function
from ..slips import BLURS, CUT_OFF, all_windows, blurred, cut_windows, places
from .windows import ONE_PIXEL, WINDOWED


def psnr(reference: np.ndarray, f: np.ndarray) -> float:
    mse = np.mean((f.astype(float) - reference) ** 2)
    return 10 * np.log10(255**2 / mse)


def _psnr(
    reference: np.ndarray,
    f: np.ndarray,
    *,
    log: Function = np.log10,
    peak: Function = lambda reference, f: 255,
    ratio: Function = lambda peak, mse: peak**2 / mse,
    total: Function = np.mean,
    error: Function = np.square,
) -> float:
    return float(10 * log(ratio(float(peak(reference, f)), total(error(f.astype(float) - reference)))))


BLACK_AND_WHITE = np.array([[0, 255, 0], [0, 0, 255]], np.uint8)

add_exercise(
    "psnr",
    psnr,
    task="Return the peak signal-to-noise ratio of two uint8 images of the same shape, in decibels, as one float that is not "
    "rounded. The peak is 255, whatever the images hold. You may assume that they differ. Leave both as they were.",
    explanation="We convert to float before subtracting, because uint8 can hold neither a negative difference nor a large square. "
    "The mean of the squared differences is the MSE. The PSNR compares it with the largest possible squared error, 255², on a "
    "logarithmic scale. An MSE of 100, for example, gives 10 log₁₀(650.25), which is 28.1 dB.",
    cases=[
        (f, (f // 2 + 3 * step).astype(np.uint8) | 1) for f in (image & 254 for image in patches()) for step in (1, 40)
    ]
    # The largest error that there can be, and the smallest.
    + [(BLACK_AND_WHITE, 255 - BLACK_AND_WHITE), (BLACK_AND_WHITE, BLACK_AND_WHITE.clip(0, 254))],
    allows=lambda reference, f: reference.shape == f.shape and (reference != f).any(),
    formula=_psnr,
    choices={
        "log": {"the natural logarithm: Decibels use `np.log10`.": np.log},
        "ratio": {
            "the peak not squared: The error is squared, so the peak must be too.": lambda peak, mse: peak / mse,
            "20 for 10: 20 goes with the root of the MSE.": lambda peak, mse: (peak**2 / mse) ** 2,
            "10 for 20: With the root of the MSE, the factor is 20.": lambda peak, mse: peak / np.sqrt(mse),
            "a missing square root: In `20 * log10(255 / e)`, `e` is the root of the MSE.": lambda peak, mse: (
                (peak / mse) ** 2
            ),
        },
        "total": {"a missing normalization: Take the mean of the squares, not their sum.": np.sum},
        "error": {"the differences not squared: The MSE is the mean of their squares.": np.abs},
        "peak": {
            "L for L−1: The peak is 255.": lambda reference, f: 256,
            "a peak of 1: These images are on the scale 0..255, so the peak is 255.": lambda reference, f: 1,
            "the image's maximum for 255: The peak is the highest level that the type can hold.": Either(
                [lambda reference, f: reference.max(), lambda reference, f: f.max()]
            ),
        },
    },
    hints=[
        "Convert to float before you subtract.",
        "The MSE is the mean of the squared differences. Divide 255² by it, and take `10 * np.log10` of that.",
    ],
)


def box_blur(f: np.ndarray, size: int) -> np.ndarray:
    padded = np.pad(f, size // 2, mode="edge")
    g = np.zeros(f.shape)
    for x, y in np.ndindex(f.shape):
        g[x, y] = padded[x : x + size, y : y + size].mean()
    return g


def _box_blur(
    f: np.ndarray, size: int, *, place: tuple[str, bool] = ("", False), divisor: Function | None = None
) -> np.ndarray:
    where, counts_pixels = place
    windows = cut_windows(f, size) if where == "cut" else all_windows(f, size, where)
    count = np.isfinite(windows).sum(axis=(2, 3)) if counts_pixels else size**2
    return np.asarray(np.nansum(windows, axis=(2, 3)) / (divisor(size) if divisor else count))


add_exercise(
    "box_blur",
    box_blur,
    task="Write the box filter for a uint8 image and any odd `size`. Repeat the edge pixels, so that the result has the "
    "shape of `f`. Return floats, neither rounded nor clipped, and leave `f` as it was.",
    explanation="Padding by `size // 2` moves every pixel that far down and right, so the window about `(x, y)` starts at "
    "`(x, y)` of the padded image. `mean` adds in floating point, so nothing wraps around. The results go into a new array, "
    "so that every window reads the original pixels.",
    cases=WINDOWED,
    edges=ONE_PIXEL,
    formula=_box_blur,
    choices={
        "place": {**places(True, False), CUT_OFF: ("cut", True)},
        "divisor": {
            "a missing normalization: Divide the sum by the number of pixels.": lambda size: 1,
            "divided by the side: The window holds `size**2` pixels.": lambda size: size,
            "always divided by 9: The window holds `size**2` pixels.": lambda size: 9,
        },
    },
    border="replicate",
    books_own=["box_blur", "local_mean"],
    hints=[
        'Pad with `np.pad(f, size // 2, mode="edge")`.',
        "The window of `(x, y)` is then `padded[x : x + size, y : y + size]`.",
    ],
)


def gaussian_kernel(sigma: float, size: int) -> np.ndarray:
    s = np.arange(size) - size // 2
    w = np.exp(-(s[:, None] ** 2 + s[None, :] ** 2) / (2 * sigma**2))
    return w / w.sum()


def _gaussian_kernel(
    sigma: float,
    size: int,
    *,
    offsets: Function = lambda n: np.arange(n) - n // 2,
    spread: Function = lambda sigma: 2 * sigma**2,
    distance: Function = lambda s: s[:, None] ** 2 + s**2,
    sign: int = -1,
    divisor: Function = lambda w, sigma: w.sum(),
) -> np.ndarray:
    w = np.exp(sign * distance(offsets(size)) / spread(sigma))
    return np.asarray(w / divisor(w, sigma))


add_exercise(
    "gaussian_kernel",
    gaussian_kernel,
    task="Return the `size` × `size` Gaussian kernel in floats, for any odd `size`. Sample exp(−(s² + t²) / (2σ²)) at whole "
    "offsets `s` and `t` from the center, and scale the samples so that they sum to 1.",
    explanation="The offsets count pixels from the center: for a size of 5 they are −2, −1, 0, 1, 2. A column of their squares "
    "plus a row of their squares gives s² + t² for every cell at once. We put that into the exponential, and divide by the sum "
    "of the samples, so that a flat image keeps its level. The density's factor 1/(2πσ²) would cancel in that division, so we "
    "leave it out.",
    cases=[(sigma, size) for size in (3, 5, 7) for sigma in (0.7, 1.5, 2.5, 3)] + [(0.4, 9), (1, 1)],
    formula=_gaussian_kernel,
    choices={
        "divisor": {
            "a missing normalization: Divide by the sum of the samples.": lambda w, sigma: 1,
            "samples of the density: Cut off at the window, they no longer sum to 1. Divide by their sum.": Either(
                [lambda w, sigma: 2 * np.pi * sigma**2, lambda w, sigma: np.sqrt(2 * np.pi) * sigma]
            ),
            "divided by the number of cells: Divide by the sum of the samples.": lambda w, sigma: w.size,
        },
        "spread": {
            "a missing 2: The exponent is over `2 * sigma**2`.": lambda sigma: sigma**2,
            "σ not squared: The exponent is over `2 * sigma**2`.": lambda sigma: 2 * sigma,
            "the 2 squared too: The exponent is over `2 * sigma**2`.": lambda sigma: 4 * sigma**2,
            "missing brackets: `x / 2 * sigma**2` multiplies by σ². Write `x / (2 * sigma**2)`.": lambda sigma: (
                2 / sigma**2
            ),
        },
        "offsets": {
            "the peak in the corner: Count the offsets from the center.": np.arange,
            "the center between pixels: `size / 2` is not a whole number. Use `size // 2`.": lambda n: (
                np.arange(n) - n / 2
            ),
            known.ONE_TOO_FAR: Either(
                [
                    lambda n: np.arange(-n // 2, n // 2 + 1),
                    lambda n: np.arange(-n // 2, n // 2),
                    lambda n: np.linspace(-n // 2, n // 2, n),
                ]
            ),
            known.ONE_SHORT: lambda n: np.arange(-(n // 2), n // 2),
            "offsets that are not in pixels: Neighboring cells are 1 apart.": Either(
                [lambda n: np.linspace(-1, 1, n), lambda n: np.linspace(-n / 2, n / 2, n)]
            ),
        },
        "distance": {
            "one row only: The kernel has `size` rows. Add the squares of both offsets.": np.square,
            "the distance not squared: The exponent holds s² + t², with no root.": lambda s: np.hypot(s[:, None], s),
        },
        "sign": {"a missing minus: The exponent is negative, so that the weights fall with distance.": 1},
    },
    books_own=["kernels.gaussian"],
    more_cases=lambda rng: [(round(rng.uniform(0.6, 3), 2), size) for size in (3, 3, 5, 5, 7, 9)],
    hints=[
        "The offsets are `np.arange(size) - size // 2`.",
        "`s[:, None] ** 2 + s[None, :] ** 2` is the squared distance of every cell.",
    ],
)


def correct_shading(f: np.ndarray, sigma: float) -> np.ndarray:
    light = dip.gaussian_blur(f, sigma)
    ratio = np.divide(f, light, out=np.zeros(f.shape), where=light > 0)
    return f.mean() * ratio


def _correct_shading(
    f: np.ndarray, sigma: float, *, blur: Any = None, level: Function = np.mean, divides: bool = True, dark: float = 0
) -> np.ndarray:
    light = blurred(f, sigma, blur)
    return np.where(light > 0, level(f) * (f / light), dark) if divides else f - light + level(f)


# Dark further than the narrow blur reaches, in any library.
HALF_DARK = np.pad(np.array([[90, 40], [70, 120], [30, 200]], np.uint8), ((0, 0), (6, 0)))
# Its blur lies between 0 and 1.
NEARLY_DARK = np.array([[0, 1, 0], [0, 0, 0], [1, 0, 0]], np.uint8)

add_exercise(
    "correct_shading",
    correct_shading,
    task="Divide a uint8 image by its blur, `dip.gaussian_blur(f, sigma)`, which you may call, and multiply by the mean of `f`. "
    "Return floats, neither rounded nor clipped, with 0 wherever the blur is 0. Leave `f` as it was.",
    explanation="The image is the scene multiplied by the light, and a wide blur is an estimate of that light. Dividing by the "
    "blur leaves values near 1, so we multiply by the mean of `f` to return to its usual brightness. Where the blur is 0 the "
    "image is 0 too, and 0/0 has no value. `where=` skips those pixels, and they keep the zeros of `out`.",
    cases=[
        (f, sigma)
        for f in (*patches(), np.zeros((2, 2), np.uint8), np.array([[0] * 7 + [90]], np.uint8), HALF_DARK)
        for sigma in (0.5, 1.5)
    ]
    + [(NEARLY_DARK, 0.5)],
    mistakes={
        "the blur raised to 1: A blur between 0 and 1 must stay as it is. Only 0 is a special case.": lambda f, sigma: (
            f.mean() * f / np.maximum(dip.gaussian_blur(f, sigma), 1)
        )
    },
    formula=_correct_shading,
    choices={
        "blur": BLURS,
        "level": {
            "left near 1: Multiply by the mean of `f`.": lambda f: 1,
            "255 for the mean: Multiply by the mean of `f`.": lambda f: 255,
        },
        "divides": {"subtracted, not divided: Light multiplies, so divide by it.": False},
        "dark": {"0/0 in the dark: Where the blur is 0, the result is 0.": np.nan},
    },
    hints=[
        "You may call `dip.gaussian_blur`.",
        "`np.divide(a, b, out=np.zeros(a.shape), where=b > 0)` skips the zeros.",
    ],
)


def median(f: np.ndarray, size: int) -> np.ndarray:
    padded = np.pad(f, size // 2, mode="edge")
    g = np.zeros_like(f)
    for x, y in np.ndindex(f.shape):
        values = np.sort(padded[x : x + size, y : y + size], axis=None)
        g[x, y] = values[len(values) // 2]
    return g


def _median(
    f: np.ndarray, size: int, *, place: tuple[str, str] = ("", "upper"), step: int = 0, order: Function = np.sort
) -> np.ndarray:
    where, middle = place
    windows = cut_windows(f, size) if where == "cut" else all_windows(f.astype(float), size, where)
    values, count = order(windows.reshape(*f.shape, -1)), np.isfinite(windows).sum(axis=(2, 3))[..., None]
    upper, lower = count // 2, (count - 1) // 2
    indices = {"upper": [upper], "both": [lower, upper], "as for size": [np.full_like(count, size**2 // 2)]}[middle]
    return np.asarray(np.take_along_axis(values, np.minimum(np.dstack(indices) + step, count - 1), 2).mean(axis=2))


def _sorted_rows(values: np.ndarray) -> np.ndarray:
    side = math.isqrt(values.shape[2])
    return np.sort(values.reshape(-1, side)).reshape(values.shape)


add_exercise(
    "median",
    median,
    task="Write the median filter for a uint8 image and any odd `size`. Repeat the edge pixels, so that the result has the "
    "shape of `f`. Every window reads the original pixels, and `f` stays as it was.",
    explanation="After padding by `size // 2`, the window about `(x, y)` starts at `(x, y)` of the padded image. `axis=None` "
    "sorts all of its pixels into one row. Their number is odd, so one is in the middle: of 9 values it has index `9 // 2`, "
    "which is 4. The median is one of the pixels, so an array of the type of `f` can hold it.",
    cases=WINDOWED,
    edges=ONE_PIXEL,
    formula=_median,
    choices={
        "place": {**places("upper", "both", "as for size"), CUT_OFF: Either([("cut", "upper"), ("cut", "both")])},
        "step": {
            "one past the middle: Of 9 sorted values, the middle one has index 4.": 1,
            "one short of the middle: Of 9 sorted values, the middle one has index 4.": -1,
        },
        "order": {
            "only the rows sorted: Sort the whole window, with `axis=None`.": _sorted_rows,
            "the mean for the median: Sort the window, and take the middle value.": lambda values: np.broadcast_to(
                np.nanmean(values, axis=2, keepdims=True), values.shape
            ),
        },
    },
    border="replicate",
    books_own=["median", "rank_filter"],
    hints=["Start from your box filter.", "`np.sort(window, axis=None)` gives one sorted row."],
    undone=["the mean for the median"],
)


def kuwahara(f: np.ndarray, size: int) -> np.ndarray:
    k = size // 2
    padded = np.pad(f, k, mode="edge")
    g = np.zeros(f.shape)
    for x, y in np.ndindex(f.shape):
        squares = [padded[s : s + k + 1, t : t + k + 1] for s in (x, x + k) for t in (y, y + k)]
        g[x, y] = min(squares, key=np.var).mean()
    return g


def _kuwahara(
    f: np.ndarray,
    size: int,
    *,
    order: tuple[int, ...] = (0, 1, 2, 3),
    pick: Function = np.argmin,
    output: Function = np.mean,
    short: int = 0,
) -> np.ndarray:
    windows, halves = all_windows(f, size), [slice(size // 2 + 1 - short), slice(size // 2 + short, None)]
    squares = np.array([windows[:, :, s, t].reshape(*f.shape, -1) for s in halves for t in halves], float)[list(order)]
    # The variance times the count squared, which has no rounding error to break a tie.
    spread = squares.shape[3] * (squares**2).sum(axis=3) - squares.sum(axis=3) ** 2
    return np.asarray(np.take_along_axis(output(squares, axis=3), pick(spread, axis=0)[None], 0)[0])


def _kuwahara_cases(rng: np.random.Generator) -> Iterator[tuple[np.ndarray, int]]:
    for shape in [(5, 5), (6, 6), (5, 7), (7, 6)]:
        yield rng.integers(0, 4, shape, np.uint8), 3
        yield from ((rng.permutation(256)[: math.prod(shape)].reshape(shape).astype(np.uint8), size) for size in (3, 5))


add_exercise(
    "kuwahara",
    kuwahara,
    task="Write the Kuwahara filter for a uint8 image and any odd `size`. Four squares of side `size // 2 + 1` have the pixel as "
    "a corner, and the result is the mean of the one with the least variance. On a tie the first wins, of top left, top right, "
    "bottom left and bottom right. Repeat the edge pixels, return floats that are not rounded, and leave `f` as it was.",
    explanation="With `k = size // 2`, the window about `(x, y)` starts at `(x, y)` of the padded image. Its four squares start "
    "0 or `k` rows down and 0 or `k` columns across, and with a side of `k + 1` they all hold the center. "
    "`min(squares, key=np.var)` gives the square of least variance, and the first of them on a tie. That square is the least "
    "likely to cross an edge, so its mean smooths the noise and keeps the edge.",
    cases=[*WINDOWED, *((f, 3) for f in patches(4))],
    # Ties may come only with squares of four pixels, where floating point finds them exactly.
    allows=lambda f, size: size <= 3 or np.array_equal(_kuwahara(f, size), _kuwahara(f, size, order=(3, 2, 1, 0))),
    edges=ONE_PIXEL,
    formula=_kuwahara,
    choices={
        "order": {
            "the last square on a tie: The first wins, as with `min` and `np.argmin`.": (3, 2, 1, 0),
            "the squares in another order: On a tie, the order is top left, top right, bottom left, bottom right.": Either(
                [(0, 2, 1, 3), (0, 1, 3, 2)]
            ),
        },
        "pick": {"the busiest square: Take the one of least variance.": np.argmax},
        "output": {
            "the variance for the mean: The variance chooses, and the mean is the output.": np.var,
            "the median for the mean: The output is the mean of the chosen square.": np.median,
        },
        "short": {"the squares do not overlap: Each has side `size // 2 + 1`, and holds the pixel.": 1},
    },
    border="replicate",
    more_cases=_kuwahara_cases,
    hints=[
        "With `k = size // 2`, each square has side `k + 1`.",
        "`min(squares, key=np.var)` picks the first of the calmest.",
    ],
    shrink=False,
)
