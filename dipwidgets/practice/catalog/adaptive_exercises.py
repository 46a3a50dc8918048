"""Exercises for the sections on CLAHE, the bilateral filter, and the properties of the DFT."""

from collections.abc import Iterator

import numpy as np

from ..attempt import Case
from ..cases import patches
from ..exercise import add_exercise
from ..mistakes import Function
from ..slips import all_windows
from .windows import ONE_PIXEL


def clip_in_rounds(counts: np.ndarray, limit: int, rounds: int) -> np.ndarray:
    bars = counts.astype(float)
    for _ in range(rounds):
        excess = np.maximum(bars - limit, 0).sum()
        bars = np.minimum(bars, limit)
        below = bars < limit
        bars[below] += excess / below.sum()
    return bars


def _clip_in_rounds(
    counts: np.ndarray,
    limit: float,
    rounds: int,
    *,
    takers: Function = np.less,
    divide: Function = np.divide,
    excess: Function = lambda bars, limit: np.maximum(bars - limit, 0),
    repeats: Function = lambda rounds: rounds,
) -> np.ndarray:
    bars = counts.astype(float)
    for _ in range(repeats(rounds)):
        removed, bars = excess(bars, limit).sum(), np.minimum(bars, limit)
        chosen = takers(bars, limit)
        bars[chosen] += divide(removed, max(chosen.sum(), 1))
    return bars


def _peaked_histograms(rng: np.random.Generator) -> Iterator[Case]:
    for levels in (4, 5, 6, 8, 8, 11):
        counts = rng.permutation(np.r_[rng.integers(45, 70), 19, 0, rng.integers(0, 19, levels - 3)])
        limit = max(20, int(counts.mean()) + 2)
        # If shares bring a bar just to the limit, rounding errors decide whether it takes another.
        lower, higher = (_clip_in_rounds(counts, limit + nudge, 3) for nudge in (-1e-9, 1e-9))
        if np.allclose(lower, higher):
            yield from ((counts, limit, rounds) for rounds in (1, 2, 3))


# Two peaks; a bar at the limit; one that the first share brings to the limit; nothing to cut; and four rounds' work.
OTHER_HISTOGRAMS = [
    ([300, 2, 410, 0, 7, 90, 5], 280, 1),
    ([8, 21, 0, 3, 1], 8, 1),
    ([18, 6, 9, 0, 0], 10, 2),
    ([3, 0, 5, 1], 6, 2),
    ([80, 19, 9, 6, 5, 0], 20, 4),
]


add_exercise(
    "clip_in_rounds",
    clip_in_rounds,
    task="`counts` is a histogram of whole numbers, whose mean is below `limit`. In one round, cut every bar off at `limit`, "
    "and share the excess equally among the bars that are below the limit. Do `rounds` rounds, and return the bars as floats "
    "that are not rounded. Leave `counts` as it was.",
    explanation="A copy in floats can take fractions of a count, and leaves the input alone. The excess must be measured before "
    "the bars are cut. `below` is a mask, so `below.sum()` counts the bars that take a share. A share can lift a bar over the "
    "limit, and the next round cuts that bar off in its turn. The total stays the same throughout.",
    cases=[
        *_peaked_histograms(np.random.default_rng(0)),
        *((np.array(counts), *rest) for counts, *rest in OTHER_HISTOGRAMS),
    ],
    allows=lambda counts, limit, rounds: counts.mean() < limit,
    more_cases=_peaked_histograms,
    formula=_clip_in_rounds,
    choices={
        "takers": {"shared among all the bars: Only the bars below the limit take a share.": np.less_equal},
        "divide": {"the share rounded down: Divide with `/`, in an array of floats.": np.floor_divide},
        "excess": {
            "the excess lost: Measure it before you cut the bars off, and add it back.": lambda bars, limit: 0 * bars,
            "whole bars as the excess: Only the part above the limit is removed.": lambda bars, limit: (
                bars * (bars > limit)
            ),
        },
        "repeats": {"only one round: Repeat the cutting and the sharing `rounds` times.": lambda rounds: 1},
    },
    hints=[
        "Start with `counts.astype(float)`.",
        "`bars[bars < limit] += share` changes only the bars below the limit.",
    ],
    shrink=False,
    undone=["the excess lost"],
)


def sigma_filter(f: np.ndarray, size: int, tolerance: int) -> np.ndarray:
    padded = np.pad(f.astype(float), size // 2, mode="edge")
    g = np.zeros(f.shape)
    for x, y in np.ndindex(f.shape):
        window = padded[x : x + size, y : y + size]
        g[x, y] = window[abs(window - f[x, y]) <= tolerance].mean()
    return g


def _sigma_filter(
    f: np.ndarray,
    size: int,
    tolerance: int,
    *,
    within: Function = np.less_equal,
    distance: Function = np.abs,
    count: Function = lambda alike: alike.sum(axis=(2, 3)),
) -> np.ndarray:
    windows = all_windows(f.astype(float), size)
    alike = within(distance(windows - f[..., None, None]), tolerance)
    return np.asarray((windows * alike).sum(axis=(2, 3)) / count(alike))


NEAR_THE_ENDS = np.array([[0, 1, 255, 254], [2, 0, 253, 255], [255, 3, 1, 0]], np.uint8)

add_exercise(
    "sigma_filter",
    sigma_filter,
    task="Replace each pixel of a uint8 image by the mean of those pixels in its window that differ from it by at most "
    "`tolerance`, itself included. The window has any odd `size`. Repeat the edge pixels, return floats that are not rounded, "
    "and leave `f` as it was.",
    explanation="The image is turned into floats first, because a difference of two uint8 levels wraps around. The comparison "
    "gives a mask of the window, and indexing with it keeps the similar pixels. Their mean divides by their own number, as the "
    "bilateral filter divides by the sum of its weights. The center always passes, so that number is never 0.",
    cases=[
        *((f * np.uint8(30), size, tolerance) for f in patches(9) for size, tolerance in ((3, 60), (5, 90))),
        *((NEAR_THE_ENDS, *settings) for settings in ((3, 0), (3, 1), (5, 254))),
        (NEAR_THE_ENDS[:2], 1, 60),
    ],
    edges=ONE_PIXEL,
    formula=_sigma_filter,
    choices={
        "within": {"< for ≤: A difference of exactly `tolerance` still counts.": np.less},
        "distance": {
            "the absolute value missing: A much darker neighbor must be left out too.": np.positive,
            "only darker neighbors left out: Take the absolute value of the difference.": np.negative,
        },
        "count": {
            "divided by the whole window: Divide by the number of pixels that were kept.": lambda alike: (
                alike[0, 0].size
            )
        },
    },
    border="replicate",
    hints=["Convert to floats before you subtract.", "`window[mask]` gives the pixels at which `mask` is true."],
)


def shift_by_dft(f: np.ndarray, down: float, right: float) -> np.ndarray:
    M, N = f.shape
    u = np.arange(M)[:, None] - M // 2
    v = np.arange(N) - N // 2
    F = np.fft.fftshift(np.fft.fft2(f))
    G = F * np.exp(-2j * np.pi * (u * down / M + v * right / N))
    return np.fft.ifft2(np.fft.ifftshift(G)).real


def _shift_by_dft(
    f: np.ndarray,
    down: float,
    right: float,
    *,
    sign: int = -1,
    turn: float = 2 * np.pi,
    frequencies: Function = np.fft.fftfreq,
    order: int = 1,
    part: Function = np.real,
) -> np.ndarray:
    x0, y0 = (down, right)[::order]
    cycles = frequencies(len(f))[:, None] * x0 + frequencies(f.shape[1]) * y0
    return np.asarray(part(np.fft.ifft2(np.fft.fft2(f) * np.exp(sign * 1j * turn * cycles))))


def _shifts(rng: np.random.Generator) -> Iterator[Case]:
    for shape in [(3, 3), (3, 5), (5, 3), (5, 5), (7, 5)]:
        f = rng.integers(0, 256, shape, np.uint8) * (rng.random(shape) < 0.6)
        yield from ((f, *shift) for shift in [(1, 0), (0, 0.5), (-1.25, 0.4)])


add_exercise(
    "shift_by_dft",
    shift_by_dft,
    task="Move a uint8 image `down` and `right` by any numbers of pixels, whole or not, by changing the phases of its DFT. Both "
    "sides of the image are odd, and the frequencies run from `-(M // 2)` to `M // 2`. Return the real part as floats, neither "
    "rounded nor clipped, and leave `f` as it was.",
    explanation="The shift theorem gives the factor for each frequency. For a whole shift, `u` and `u - M` give the same factor, "
    "but for a fraction they do not. So we use the centered frequencies, for which the factors at `u` and `-u` are conjugates "
    "and the result is real. Between the pixels the waves can overshoot below 0, so `abs` would not do in place of `.real`.",
    cases=[
        *_shifts(np.random.default_rng(0)),
        *((NEAR_THE_ENDS[:, :3], *shift) for shift in [(0, 0), (0.75, -0.5), (4.5, -7)]),
    ],
    allows=lambda f, down, right: f.size % 2 == 1,
    more_cases=_shifts,
    formula=_shift_by_dft,
    choices={
        "sign": {"the sign of the exponent: A move down or to the right has a minus.": 1},
        "turn": {"the 2 missing from the exponent: One whole turn is `2 * np.pi`.": np.pi},
        "frequencies": {
            "frequencies from 0 to M - 1: For a fraction of a pixel, the upper half must count as negative.": (
                lambda side: np.arange(side) / side
            ),
            "only the frequencies centered: Center the spectrum too, and undo that afterward.": (
                lambda side: (np.arange(side) - side // 2) / side
            ),
        },
        "order": {"the two shifts swapped: `down` goes with `u` and `M`, the rows.": -1},
        "part": {"the magnitude for the real part: Take `.real`, because the result can be negative.": np.abs},
    },
    hints=[
        "For a centered spectrum, `u = np.arange(M)[:, None] - M // 2`.",
        "For whole numbers, your result should equal `np.roll(f, (down, right), (0, 1))`.",
    ],
    shrink=False,
)
