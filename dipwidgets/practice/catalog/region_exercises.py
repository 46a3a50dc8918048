"""Exercises for sections 12.1 and 12.5, thresholds and regions."""

from typing import Any

import numpy as np

from .. import mistakes as known
from ..exercise import Either, add_exercise
from ..mistakes import Function
from ..neighbors import OUTSIDES, inside, neighbors, spread_in_place, with_rim

_rng = np.random.default_rng(12)
SHAPES = [(2, 3), (3, 3), (3, 4), (4, 3), (4, 4), (3, 5), (5, 4), (5, 5), (6, 7)]


def within_class_variance(f: np.ndarray, t: int) -> float:
    total = 0.0
    for pixels in f[f <= t], f[f > t]:
        if pixels.size > 0:
            total += pixels.size / f.size * pixels.var()
    return total


def _variance(pixels: np.ndarray, f: np.ndarray, t: int) -> Any:
    return pixels.var()


def _between(shares: list[float], spreads: list[float], classes: list[np.ndarray]) -> float:
    mean = np.concatenate(classes).mean()
    return sum(share * (part.mean() - mean) ** 2 for share, part in zip(shares, classes, strict=True))


def _within(
    f: np.ndarray,
    t: int,
    *,
    split: Function = lambda f, t: (f <= t, f > t),
    weight: Function = lambda pixels, f: pixels.size / f.size,
    spread: Function = _variance,
    empty: Any = "skip",
    total: Function = lambda shares, spreads, classes: np.dot(shares, spreads),
) -> Any:
    levels = f.astype(float)
    classes = [levels[members] for members in split(levels, t)]
    if not all(part.size for part in classes) and empty != "skip":
        return empty
    classes = [part for part in classes if part.size]
    return total([weight(part, levels) for part in classes], [spread(part, levels, t) for part in classes], classes)


def _splits(rng: np.random.Generator) -> list[tuple[np.ndarray, int]]:
    """At a level of the image, between its levels, and with each class empty."""
    mixed = [rng.integers(5, 250, shape, np.uint8) for shape in SHAPES]
    return [
        *((f, int(np.sort(f, None)[f.size // 3])) for f in mixed),
        *((f, int(f.mean())) for f in mixed[1::2]),
        *((f, int(f.max())) for f in mixed[1:3]),
        *((f, int(f.min()) - 1) for f in mixed[3:5]),
    ]


_EXTREMES = np.array([[0, 0, 255], [90, 255, 31], [200, 7, 140]], np.uint8)


add_exercise(
    "within_class_variance",
    within_class_variance,
    task="Return the variance within the classes, `P1·σ1² + P2·σ2²`, of the uint8 image `f` at the threshold `t`. "
    "Class 1 holds the pixels with `f <= t`. An empty class adds nothing.",
    explanation="A mask picks the pixels of each class. Its share is its number of pixels divided by the image's, and "
    "`var` gives its variance about its own mean. The variance of no pixels is NaN, so we skip an empty class.",
    cases=[*_splits(_rng), *((_EXTREMES, t) for t in (0, 100, 254, 255)), (np.full((2, 2), 80, np.uint8), 80)],
    more_cases=_splits,
    allows=lambda f, t: 0 <= t <= 255,
    formula=_within,
    choices={
        "split": {
            "level t in the light class: Class 1 is `f <= t`, and includes the pixels that equal `t`.": lambda f, t: (
                f < t,
                f >= t,
            ),
            "level t in neither class: Class 1 is `f <= t`, and includes the pixels that equal `t`.": lambda f, t: (
                f < t,
                f > t,
            ),
            "level t in both classes: Class 2 is `f > t`.": lambda f, t: (f <= t, f >= t),
            "level 255 left out: The levels are `range(256)`.": Either(
                [lambda f, t: ((f <= t) & (f < 255), (f > t) & (f < 255)), lambda f, t: (f <= t, (f > t) & (f < 255))]
            ),
            "level 0 left out: Black pixels belong to class 1.": lambda f, t: ((f <= t) & (f > 0), f > t),
        },
        "weight": {
            "the shares left out: Multiply each variance by its class's share of the pixels.": lambda pixels, f: 1,
            "counts for shares: Divide each class's number of pixels by the image's.": lambda pixels, f: pixels.size,
            "equal shares: The classes differ in size, so their shares are not one half each.": lambda pixels, f: 0.5,
            "divided by the number of rows: `len(f)` counts rows. The number of pixels is `f.size`.": lambda pixels, f: (
                pixels.size / len(f)
            ),
            "the shares swapped: Each variance is multiplied by its own class's share.": lambda pixels, f: (
                1 - pixels.size / f.size
            ),
            "the shares applied twice: A class's variance is divided by its own number of pixels, and then multiplied by "
            "its share once.": lambda pixels, f: (pixels.size / f.size) ** 2,
            "divided by the number of levels: A share is a number of pixels divided by `f.size`.": Either(
                [lambda pixels, f: pixels.size / 256, lambda pixels, f: pixels.size / 255]
            ),
            "the levels summed for the shares: Count the pixels of each class.": lambda pixels, f: (
                pixels.sum() / f.sum()
            ),
        },
        "spread": {
            "standard deviations for variances: Use `var`, not `std`.": lambda pixels, f, t: pixels.std(),
            "divided by n − 1: This variance divides by the number of pixels, as `np.var` does.": Either(
                [lambda pixels, f, t: pixels.var(ddof=1), lambda pixels, f, t: pixels.var(ddof=min(1, pixels.size - 1))]
            ),
            "the variance of the whole image: Each class's variance is about its own mean, not that of `f`.": (
                lambda pixels, f, t: np.mean((pixels - f.mean()) ** 2)
            ),
            "the variance about another level: Each class's variance is about its own mean.": Either(
                [
                    lambda pixels, f, t: np.mean((pixels - t) ** 2),
                    lambda pixels, f, t: np.mean(pixels**2),
                    lambda pixels, f, t: np.mean((pixels - pixels.sum() / f.size) ** 2),
                ]
            ),
            "the other class set to 0: `f * mask` keeps those pixels, as zeros. Pick a class with `f[mask]`.": (
                lambda pixels, f, t: np.r_[pixels, np.zeros(f.size - pixels.size)].var()
            ),
            "the variances squared: `var` gives σ² already.": lambda pixels, f, t: pixels.var() ** 2,
            "the differences not squared: A variance is the mean of their squares.": lambda pixels, f, t: np.mean(
                abs(pixels - pixels.mean())
            ),
            "means for variances: Use `var`.": lambda pixels, f, t: pixels.mean(),
            "the class's mean made whole: Keep it as a float.": Either(
                lambda pixels, f, t, cut=cut: np.mean((pixels - cut(pixels.mean())) ** 2) for cut in (int, round)
            ),
            "the levels on 0..1: Keep them on 0..255.": lambda pixels, f, t: pixels.var() / 255**2,
        },
        "empty": {
            "an empty class not skipped: The variance of no pixels is NaN, and 0 times NaN is still NaN.": np.nan,
            "giving up at an empty class: The other class then has the share 1, and its variance is the result.": Either(
                [0.0, np.inf]
            ),
        },
        "total": {
            "the variance between the classes: That is the one that Otsu's method makes large. Here add up the classes' "
            "own variances, each times its share.": _between,
            "one class only: Add the terms of both classes.": Either(
                [
                    lambda shares, spreads, classes: shares[0] * spreads[0],
                    lambda shares, spreads, classes: shares[-1] * spreads[-1],
                ]
            ),
            "the root taken: Return the variance itself.": lambda shares, spreads, classes: (
                np.dot(shares, spreads) ** 0.5
            ),
            "the two terms not added: The result is `P1·σ1² + P2·σ2²`.": Either(
                lambda shares, spreads, classes, join=join: join.reduce(np.multiply(shares, spreads))
                for join in (np.subtract, np.multiply)
            ),
        },
    },
    edges={
        "wrong when a class is empty: It adds nothing, and the other class has the share 1.": lambda f, t: (
            not f.min() <= t < f.max()
        )
    },
    hints=["`f[f <= t]` is a list of the pixels of class 1.", "What is the variance of a class with no pixels?"],
    shrink=False,
    undone=["means for variances", "the variance of the whole image"],
)


def grow_once(f: np.ndarray, region: np.ndarray, tolerance: float) -> np.ndarray:
    padded = np.pad(region, 1)
    beside = padded[:-2, 1:-1] | padded[2:, 1:-1] | padded[1:-1, :-2] | padded[1:-1, 2:]
    similar = np.abs(f - f[region].mean()) <= tolerance
    return region | (beside & similar)


SIDES, CORNERS = ((-1, 0), (1, 0), (0, -1), (0, 1)), ((-1, -1), (-1, 1), (1, -1), (1, 1))


def _with_running_mean(f: np.ndarray, region: np.ndarray, around: Any, is_near: Function, order: str) -> np.ndarray:
    touching = [place for x, y in np.argwhere(region).tolist() for place in inside(f.shape, x, y, around)]
    g = region.copy()
    for place in sorted(set(touching)) if order == "by rows" else touching:
        g[place] |= is_near(f[place] - f[g].mean())
    return g


def _grow_once(
    f: np.ndarray,
    region: np.ndarray,
    tolerance: float,
    *,
    around: Any = SIDES,
    gap: Function = np.abs,
    within: Function = np.less_equal,
    level: Any = lambda f, region: f[region].mean(),
    outside: str = "fill",
    result: Function = lambda region, beside, similar: region | (beside & similar),
    rounds: str = "",
) -> np.ndarray:
    levels = f.astype(float)

    def is_near(difference: Any) -> Any:
        return within(gap(difference), tolerance)

    if level in ("by rows", "by members"):
        return _with_running_mean(levels, region, around, is_near, level)
    members = region & with_rim(region, region, (3, 3), "black") if outside == "inner members" else region
    seen = neighbors(members, around or SIDES, outside if "inner" not in outside else "fill")
    beside = seen.any(0) | (not around)
    if level == "neighbor":
        similar = (seen & is_near(levels - neighbors(levels, around))).any(0)
    else:
        similar = is_near(levels - level(levels, region))
    g = result(region, beside, similar)
    if rounds in ("look", "stamp"):
        g = spread_in_place(region, around, similar, rounds)
    for _ in range(sum(f.shape) * 2 if rounds == "all" else 0):
        if np.array_equal(g, g := g | (neighbors(g, around).any(0) & similar)):
            break
    return with_rim(g, region, (3, 3), "keep") if outside == "inner pixels" else np.asarray(g)


def _growing_cases(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray, float]]:
    """The levels lie close together, so that many differences equal the tolerance, or miss it by a fraction."""
    cases = []
    for number, shape in enumerate(5 * SHAPES[2:]):
        f, region = (
            rng.integers(0, 9, shape, np.uint8) + np.uint8((0, 120, 247)[number // 4 % 3]),
            np.zeros(shape, bool),
        )
        x, y = rng.integers(shape[0] - 1), rng.integers(shape[1] - 1)
        region[x : x + 2, y : y + 2] = rng.permutation(4).reshape(2, 2) <= number % 4
        region[tuple(rng.integers(shape))] |= number % 3 == 0
        cases.append((f, region, (2, 3, 2, 1, 3, 2.5, 2, 3, 0)[number % 9]))
    return cases


add_exercise(
    "grow_once",
    grow_once,
    task="Do one round of region growing on the uint8 image `f`. `region` is a boolean mask. Return it together with each "
    "4-neighbor of its pixels whose level differs by at most `tolerance` from the mean level of the region.",
    explanation="Four shifted copies of the padded mask mark the pixels that have a neighbor in the region. The mean is a "
    "float, so the subtraction cannot wrap around. A pixel joins if it is both beside the region and similar to it, and "
    "the old pixels stay whatever their levels are.",
    cases=_growing_cases(_rng),
    more_cases=_growing_cases,
    allows=lambda f, region, tolerance: f.shape == region.shape and region.any() and tolerance >= 0,
    window=lambda f, region, tolerance: (3, 3),
    formula=_grow_once,
    choices={
        "around": {
            "eight neighbors: A 4-neighbor shares a side with the pixel, and not only a corner.": SIDES + CORNERS,
            "the neighbors not checked: A similar pixel joins only if it lies beside the region.": (),
            "the diagonal neighbors: A 4-neighbor shares a side with the pixel.": CORNERS,
            "a direction left out: Look up, down, left and right.": Either(
                [SIDES[::2], SIDES[1::2], SIDES[:2], SIDES[2:], *(SIDES[:k] + SIDES[k + 1 :] for k in range(4))]
            ),
        },
        "gap": {
            "no absolute value: A pixel that is much darker than the mean must stay out, as must a much lighter one.": (
                Either([np.asarray, np.negative])
            ),
            "the difference squared: Compare its absolute value with the tolerance.": np.square,
            "half the tolerance on each side: A pixel may differ by all of it, either way.": lambda gap: 2 * abs(gap),
            "the difference made whole: Keep it as a float.": lambda gap: abs(np.trunc(gap)),
        },
        "within": {
            "< for ≤: A difference that equals the tolerance is allowed.": np.less,
            "the comparison reversed: A pixel joins if its difference is at most the tolerance.": Either(
                [np.greater, np.greater_equal]
            ),
            "the levels not compared: A neighbor joins only if it is near the region's mean.": lambda gap, most: (
                gap == gap
            ),
        },
        "level": {
            "the mean of the whole image: Take the mean of `f[region]`.": lambda f, region: f.mean(),
            "compared with the neighbor: Compare each pixel with the mean of the whole region.": "neighbor",
            "the region's mean made whole: Keep it as a float.": Either(
                [lambda f, region: int(f[region].mean()), lambda f, region: round(f[region].mean())]
            ),
            "the mean divided by all the pixels: `f * region` keeps the others, as zeros. Take the mean of `f[region]`.": (
                lambda f, region: (f * region).mean()
            ),
            "compared with one pixel: Compare with the mean of all the region's pixels.": lambda f, region: f[region][
                0
            ],
            "the median for the mean: Take the mean of `f[region]`.": lambda f, region: np.median(f[region]),
            "the mean changed during the round: Work it out once, before any pixel joins.": Either(
                ["by rows", "by members"]
            ),
        },
        "outside": {**OUTSIDES, known.RIM_KEPT: Either(["inner pixels", "inner members"])},
        "result": {
            "old pixels dropped: The pixels of `region` stay, even if they are far from its mean.": Either(
                [
                    lambda region, beside, similar: (region | beside) & similar,
                    lambda region, beside, similar: beside & similar,
                ]
            ),
            "only the new pixels returned: Return them together with `region`.": lambda region, beside, similar: (
                beside & similar & ~region
            ),
            "OR for AND: A pixel must be both beside the region and similar to it.": lambda region, beside, similar: (
                region | beside | similar
            ),
        },
        "rounds": {
            "new pixels grow in the same round: Look for neighbors in the old region, and write into a copy.": Either(
                ["look", "stamp"]
            ),
            "growing to the end: Do one round only.": "all",
        },
    },
    hints=[
        "Pad the mask with `False`, and slice it four times to shift it.",
        "`f[region].mean()` is the region's mean.",
    ],
    shrink=False,
)
