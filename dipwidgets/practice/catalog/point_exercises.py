"""Exercises for chapter 1, point transforms. The solutions are shown to students, so they are plain NumPy."""

import numpy as np

from ...ops import point
from ...ops.convert import round_half_up
from ..cases import images
from ..exercise import add_exercise

OFF_BY_ONE = "L for L−1: With 256 levels, the brightest is 255."


def negative(f: np.ndarray) -> np.ndarray:
    return 255 - f


add_exercise(
    "negative",
    negative,
    cases=images(),
    mistakes={
        OFF_BY_ONE: lambda f: 256 - f.astype(int),
        "L for L−1, or a bare minus: In uint8, `-f` is `256 - f`. Black must go to 255.": lambda f: -f,
        "the image's maximum for L−1: White is 255 even if no pixel reaches it.": lambda f: f.max() - f,
        "subtracted the wrong way round: It is white minus the level.": lambda f: f.astype(int) - 255,
        "uint8 wrap-around: `f - 255` goes below 0 and starts again. It is white minus the level.": lambda f: f - 255,
    },
    hints=["Black must become white, and white black. Which straight line does that?"],
)


def log_transform(f: np.ndarray) -> np.ndarray:
    s = 255 * np.log(1 + f.astype(float)) / np.log(256)
    return np.floor(s + 0.5).astype(np.uint8)


add_exercise(
    "log_transform",
    log_transform,
    # Level 15 is a tie that floating point may tip either way, so a right answer could fail on it.
    cases=[np.where(f == 15, 16, f).astype(np.uint8) for f in images()],
    unrounded=lambda f: point.log_curve(f.astype(float)),
    mistakes={
        "a missing normalization: Multiply by `c = 255 / log(256)`.": lambda f: round_half_up(np.log(1.0 + f)),
        "L−1 for L: The largest value of `1 + r` is 256, so divide by `log(256)`.": lambda f: round_half_up(
            255 * np.log(1.0 + f) / np.log(255)
        ),
        "the image's maximum for L−1: `c` is the same for every image.": lambda f: round_half_up(
            255 * np.log(1.0 + f) / np.log(1.0 + f.max())
        ),
    },
    hints=[
        "Choose `c` so that `c * log(1 + 255)` is 255.",
        "In uint8, `1 + 255` is 0. Convert to float first, and round with `np.floor(s + 0.5)` at the end.",
    ],
)


def gamma(f: np.ndarray, gamma: float) -> np.ndarray:
    s = 255 * (f / 255) ** gamma
    return np.floor(s + 0.5).astype(np.uint8)


add_exercise(
    "gamma",
    gamma,
    cases=[(f, power) for f in images() for power in (0.4, 2.5, 2)],
    unrounded=point.gamma_curve,
    mistakes={
        "L for L−1: White is 255, so divide and multiply by 255.": lambda f, g: round_half_up(256 * (f / 256) ** g),
        "L for L−1: White is 255, so divide by 255.": lambda f, g: round_half_up(255 * (f / 256) ** g),
        "L for L−1: White is 255, so multiply by 255.": lambda f, g: round_half_up(256 * (f / 255) ** g),
        "the reciprocal exponent: Here `gamma` is the exponent itself, not `1 / gamma`.": lambda f, g: gamma(f, 1 / g),
        "a missing normalization: Divide by 255 before taking the power.": lambda f, g: round_half_up((f / 1) ** g),
        "a missing normalization: Divide by 255 first, or the power runs far past white.": lambda f, g: np.minimum(
            round_half_up((f / 1) ** g), 255
        ),
        "left on the scale 0..1: Multiply by 255 after taking the power.": lambda f, g: (f / 255) ** g,
        "the image's maximum for L−1: White is 255 even if no pixel reaches it.": lambda f, g: round_half_up(
            255 * (f / f.max()) ** g
        ),
    },
    hints=[
        "The power law is meant for values from 0 to 1. Go to that scale, and come back.",
        "Round half up with `np.floor(s + 0.5)`.",
    ],
)


def threshold(f: np.ndarray, t: float) -> np.ndarray:
    return np.where(f > t, 255, 0).astype(np.uint8)


add_exercise(
    "threshold",
    threshold,
    cases=[(f, t) for f in images() for t in (int(f.flat[0]), 99.6, 0)],
    mistakes={
        "≥ for >: A pixel that equals `t` is black.": lambda f, t: 255 * (f >= t),
        "black and white swapped: The pixels above `t` are the white ones.": lambda f, t: 255 * (f <= t),
        "1 for white: A mask of true and false is not yet an image. White is 255.": lambda f, t: f > t,
        OFF_BY_ONE: lambda f, t: 256 * (f > t),
        "only one side set: The other pixels must become 0.": lambda f, t: np.where(f > t, 255, f),
    },
    hints=["`f > t` is an array of true and false.", "`np.where(condition, a, b)` picks `a` or `b` at each pixel."],
)


def stretch(f: np.ndarray, p1: tuple[int, int], p2: tuple[int, int]) -> np.ndarray:
    (r1, s1), (r2, s2) = p1, p2
    s = np.interp(f, [0, r1, r2, 255], [0, s1, s2, 255])
    return np.floor(s + 0.5).astype(np.uint8)


add_exercise(
    "stretch",
    stretch,
    # Every segment's width is odd, which makes no ties, or a power of two, which makes them exactly.
    cases=[
        (f, *ends)
        for f in images()
        for ends in [((64, 32), (128, 224)), ((75, 20), (190, 235)), ((32, 80), (191, 159))]
    ],
    unrounded=point.stretch_curve,
    mistakes={
        "r and s swapped: Each point is `(r, s)`, input first.": lambda f, p1, p2: stretch(f, p1[::-1], p2[::-1]),
        "the outer segments are missing: The curve goes on to `(0, 0)` and `(255, 255)`.": lambda f, *ends: (
            round_half_up(np.interp(f, *np.transpose(ends)))
        ),
        "L for L−1: The curve ends at `(255, 255)`.": lambda f, *ends: round_half_up(
            np.interp(f, *np.transpose([(0, 0), *ends, (256, 256)]))
        ),
    },
    hints=[
        "Between `(a, b)` and `(c, d)`, the line is `b + (r - a) * (d - b) / (c - a)`.",
        "`np.interp(f, xs, ys)` joins a list of points by straight lines.",
    ],
)


def slice_levels(f: np.ndarray, low: int, high: int) -> np.ndarray:
    g = f.copy()
    g[(low <= f) & (f <= high)] = 255
    return g


add_exercise(
    "slice_levels",
    slice_levels,
    cases=[(f, *sorted((int(f.flat[0]), int(f.flat[-1])))) for f in images()] + [(f, 90, 160) for f in images()],
    mistakes={
        OFF_BY_ONE: lambda f, a, b: np.where((a <= f) & (f <= b), 256, f.astype(int)),
        "L for L−1: The band is set to 256, which is 0 in uint8. White is 255.": lambda f, a, b: (
            f * ((f < a) | (b < f))
        ),
        "the ends left out: `low` and `high` both belong to the band.": lambda f, a, b: slice_levels(f, a + 1, b - 1),
        "the upper end left out: `high` belongs to the band.": lambda f, a, b: np.where((a <= f) & (f < b), 255, f),
        "the rest not kept: Pixels outside the band keep their level.": lambda f, a, b: 255 * ((a <= f) & (f <= b)),
        "or for and: A level must pass both tests. Join them with `&`.": lambda f, a, b: np.full(f.shape, 255),
    },
    hints=[
        "NumPy cannot chain `low <= f <= high`. Write two tests, each in brackets, and join them with `&`.",
        "Copy `f`, then assign to `g[mask]`.",
    ],
)


def bit_plane(f: np.ndarray, plane: int) -> np.ndarray:
    return (f // 2 ** (plane - 1)) % 2 == 1


add_exercise(
    "bit_plane",
    bit_plane,
    cases=[(f, plane) for f in images()[2::2] + images()[-1:] for plane in range(1, 9)],
    mistakes={
        "planes counted from 0: Plane 1 is the lowest bit, so shift by `plane - 1`.": lambda f, k: (
            f.astype(int) >> k & 1
        ),
        "planes counted from the top: Plane 8 is the highest bit.": lambda f, k: f >> (8 - k) & 1,
        "the bit keeps its weight: The answer is true or false, or 1 or 0.": lambda f, k: f & 1 << (k - 1),
        "higher bits left in: After the shift, keep only the last bit, with `% 2`.": lambda f, k: f >> (k - 1),
        "255 for 1: A plane holds bits. `dip.show` makes them white for you.": lambda f, k: 255 * bit_plane(f, k),
        "a threshold for a plane: That works for plane 8 only.": lambda f, k: f >= 2 ** (k - 1),
    },
    hints=[
        "Whole-number division by 2 drops the lowest bit. How many must go before yours is the lowest?",
        "The lowest bit of `n` is `n % 2`.",
    ],
)
