"""Exercises for chapter 6, fuzzy sets."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...ops import fuzzy
from ..attempt import Case
from ..exercise import Either, add_exercise
from ..mistakes import Function

rng = np.random.default_rng(6)
PRODUCT = "a product for min: That is the rule for independent probabilities."


def a_but_not_b(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.minimum(a, 1 - b)


def _a_but_not_b(
    a: np.ndarray, b: np.ndarray, *, join: Function = np.minimum, negated: str = "b", least: bool = False
) -> np.ndarray:
    joined = join(1 - a if "a" in negated else a, 1 - b if "b" in negated else b)
    return joined.min() if least else joined


def _pairs_of_sets(rng: np.random.Generator) -> list[Case]:
    return [tuple(rng.integers(0, 11, (2, count)) / 10) for count in (1, 2, 3, 5, 8, 8)]


add_exercise(
    "a_but_not_b",
    a_but_not_b,
    task="`a` and `b` are 1-D float arrays of one length, with the memberships of the fuzzy sets A and B. Return the "
    "memberships of A AND NOT B, as floats in that shape. Use the standard operations: the minimum for AND, and 1 "
    "minus the membership for NOT. Leave `a` and `b` unchanged.",
    cases=[*_pairs_of_sets(rng), (np.array([0, 0, 1, 1, 0.125]), np.array([0, 1, 0, 1, 0.25]))],
    more_cases=_pairs_of_sets,
    formula=_a_but_not_b,
    choices={
        "join": {
            "max for min: AND takes the lesser membership.": np.maximum,
            PRODUCT: np.multiply,
            "a difference: Spell it out as A AND (NOT B).": lambda a, not_b: np.maximum(a + not_b - 1, 0),
            "a difference: Spell it out as A AND (NOT B). A membership is never negative.": (
                lambda a, not_b: a + not_b - 1
            ),
        },
        "negated": {
            "NOT left out: The second set is the complement, `1 - b`.": "",
            "NOT on the wrong set: Take the complement of B, and leave A as it is.": Either(["a", "ab"]),
        },
        "least": {"one minimum for all: `np.minimum` works element by element, and `np.min` does not.": True},
    },
    hints=["Work in two steps: first NOT B, then A AND that set.", "NOT is `1 - b`, and AND is `np.minimum`."],
    explanation="An element belongs to NOT B to the degree that it does not belong to B, which is `1 - b`. AND takes "
    "the lesser of two memberships, and `np.minimum` does that for each element. For example, with memberships 0.8 in "
    "A and 0.3 in B, the result is min(0.8, 0.7) = 0.7.",
    undone=["a difference", "NOT left out"],
)


def triangular(z: np.ndarray, left: float, peak: float, right: float) -> np.ndarray:
    z = z.astype(float)
    rising = (z - left) / (peak - left) if peak > left else z >= peak
    falling = (right - z) / (right - peak) if right > peak else z <= peak
    return np.clip(np.minimum(rising, falling), 0, 1).astype(float)


def _triangular(
    z: np.ndarray,
    left: float,
    peak: float,
    right: float,
    *,
    lowest: float = 0,
    at_upright: float = 1,
    widths: Function = lambda up, down: (up, down),
) -> np.ndarray:
    z = z.astype(float)
    up, down = widths(peak - left, right - peak)
    with np.errstate(all="ignore"):
        lines = 1 - np.where(z < peak, (peak - z) / up, (z - peak) / down)
    lines[z == peak] = 1 if up and down else at_upright
    return np.maximum(lines, lowest)


def _triangles(rng: np.random.Generator) -> Iterator[Case]:
    for _ in range(4):
        left, peak, right = sorted(rng.choice(256, 3, replace=False).tolist())
        z = np.sort([*rng.integers(0, 256, 8), peak]).astype(np.uint8)
        yield from [(z, left, peak, right), (z, peak, peak, right), (z, left, peak, peak)]


SOME_LEVELS = np.array([0, 30, 50, 75, 100, 110, 120, 200, 255], np.uint8)
TRIANGLES = [(50, 100, 120), (0, 200, 255), (20, 40, 90), (60, 90, 210), (30, 75, 200), (10, 110, 130)]
UPRIGHT = [(0, 0, 120), (100, 255, 255), (75, 75, 210), (40, 110, 110), (100, 100, 100)]

add_exercise(
    "triangular",
    triangular,
    task="`z` is a 1-D uint8 array of levels. Return their memberships, as floats in the shape of `z`. The membership "
    "rises in a straight line from 0 at `left` to 1 at `peak`, falls in a straight line to 0 at `right`, and is 0 "
    "outside. `left` or `right` may equal `peak`, and the membership at `peak` is then still 1. Leave `z` unchanged.",
    cases=[(SOME_LEVELS, *corners) for corners in [*TRIANGLES, *UPRIGHT]]
    + [(np.roll(SOME_LEVELS, 4)[:7], 20, 110, 230)],
    allows=lambda z, left, peak, right: left <= peak <= right,
    edges={
        "an upright side: On a side of width 0, the membership is 1 at `peak` and 0 beyond it.": lambda z, left, peak, right: (
            peak in (left, right)
        )
    },
    more_cases=_triangles,
    formula=_triangular,
    choices={
        "lowest": {"not clipped: Outside the triangle the membership is 0, not negative.": -np.inf},
        "at_upright": {
            "0/0 at an upright side: If `left` or `right` equals `peak`, that side is a crisp edge.": np.nan,
            "0 at an upright side: The membership at `peak` is 1, even if `left` or `right` equals it.": 0,
        },
        "widths": {
            "one slope for both sides: Each side has a width of its own.": Either(
                [lambda up, down: (up, up), lambda up, down: ((up + down) / 2,) * 2]
            )
        },
    },
    hints=[
        "Work out the rising line and the falling line, and take the lower of the two.",
        "A side of width 0 needs an `if`.",
    ],
    explanation="Convert `z` to float first, because `z - left` can be negative. The rising line is 0 at `left` and 1 "
    "at `peak`, and the falling line is 1 at `peak` and 0 at `right`. On each side of the peak, the line that we want "
    "is the lower of the two, so we take their minimum and replace its negative values by 0. A side of width 0 would "
    "divide by zero, so there we use a comparison, which steps straight from 0 to 1.",
)


def defuzzify(v: np.ndarray, strengths: np.ndarray, sets: np.ndarray) -> float:
    cut = np.minimum(strengths[:, None], sets)
    aggregate = cut.max(axis=0)
    return np.sum(v * aggregate) / np.sum(aggregate)


def _weighted_mean(weights: np.ndarray, values: np.ndarray) -> float:
    return weights @ values / weights.sum()


def _defuzzify(
    v: np.ndarray,
    strengths: np.ndarray,
    sets: np.ndarray,
    *,
    imply: Function = np.minimum,
    join: Function = np.max,
    center: Function = _weighted_mean,
) -> float:
    return center(join(imply(strengths[:, None], sets), axis=0), v)


def _fired_rules(rng: np.random.Generator) -> list[Case]:
    v = np.arange(10, 80, 10)
    sets = np.array([fuzzy.triangular(v, *corners) for corners in [(10, 10, 50), (10, 40, 60), (30, 70, 70)]])
    return [(v, strengths, sets) for strengths in rng.integers(1, 11, (8, 3)) / 10]


def _other_rules(rng: np.random.Generator) -> Iterator[Case]:
    """Other numbers of rules, of which the second does not fire, and values that are uneven or negative."""
    for rules, count in (1, 4), (2, 5), (4, 4), (5, 6):
        v = np.sort(rng.choice(np.arange(-40, 30), count, replace=False))
        yield v, rng.integers(1, 11, rules) / 10 * (np.arange(rules) != 1), rng.integers(1, 11, (rules, count)) / 10


add_exercise(
    "defuzzify",
    defuzzify,
    task="`v` holds the possible output values. Rule `k` has the strength `strengths[k]`, and row `k` of `sets` is "
    "its output set, with one membership for each value in `v`. Cut each set off at its strength with the minimum, "
    "aggregate the cut sets with the maximum, and return the center of gravity as one float, not rounded. At least one "
    "rule fires. Leave the arguments unchanged.",
    cases=[
        *_fired_rules(rng),
        *_other_rules(np.random.default_rng(1)),
        (np.array([0, 100, 200]), np.array([0.1, 0.2]), np.array([[1, 0.5, 0], [0, 0, 1]])),
    ],
    more_cases=lambda rng: [*_fired_rules(rng), *_other_rules(rng)],
    allows=lambda v, strengths, sets: np.minimum(strengths[:, None], sets).any(),
    edges={"three rules only: There may be any number of rules.": lambda v, strengths, sets: len(sets) != 3},
    formula=_defuzzify,
    choices={
        "imply": {
            "scaled, not cut off: Implication takes the minimum of the strength and the set.": np.multiply,
            "max for min: Implication takes the minimum of the strength and the set.": np.maximum,
            "the strengths not used: Cut each set off at the strength of its rule.": lambda strengths, sets: sets,
        },
        "join": {"summed, not aggregated: Take the maximum of the cut sets.": np.sum},
        "center": {
            "a missing normalization: Divide by the sum of the memberships.": np.dot,
            "divided by the number of values: Divide by the sum of the memberships.": lambda mu, v: np.mean(mu * v),
            "the peak for the center of gravity: Take the mean of `v`, weighted by the aggregate.": Either(
                [lambda mu, v: v[mu.argmax()], lambda mu, v: v[mu == mu.max()].mean()]
            ),
            "indices for values: Weight the values in `v`, not their positions.": (
                lambda mu, v: _weighted_mean(mu, np.arange(len(v)))
            ),
        },
    },
    books_own=["fuzzy.infer"],
    hints=[
        "`np.minimum(strengths[:, None], sets)` cuts every row at its own height.",
        "Then take the maximum down each column.",
        "The center of gravity is the mean of `v`, with those maxima as the weights.",
    ],
    explanation="`strengths[:, None]` is a column with one strength for each row of `sets`, so one `np.minimum` cuts "
    "every set off at the strength of its own rule. The rules are joined by OR, which is the maximum down each column. "
    "That leaves one membership for each value in `v`. The center of gravity is the mean of those values, weighted by "
    "their memberships.",
    shrink=False,
)


def weighted_output(strengths: np.ndarray, outputs: np.ndarray) -> float:
    return np.sum(strengths * outputs) / np.sum(strengths)


def _weighted_output(
    strengths: np.ndarray, outputs: np.ndarray, *, total: Function = np.dot, divisor: Function = np.sum
) -> float:
    return total(strengths, outputs) / divisor(strengths)


def _constant_rules(rng: np.random.Generator) -> list[Case]:
    return [(rng.integers(1, 10, count) / 10, np.sort(rng.integers(0, 256, count))) for count in (2, 2, 3, 3, 3, 4, 5)]


add_exercise(
    "weighted_output",
    weighted_output,
    task="Rule `k` has the strength `strengths[k]`, and concludes the constant `outputs[k]`. There may be any number "
    "of rules, of which at least one fires, and the strengths need not add up to 1. Return the mean of the outputs, "
    "weighted by the strengths, as one float, not rounded. Leave the arguments unchanged.",
    cases=[
        *_constant_rules(rng),
        (np.array([0.3]), np.array([80])),
        (np.array([1, 0, 0.25]), np.array([255, 0, 127])),
        (np.array([0.02, 0.05]), np.array([12.5, -40])),
    ],
    allows=lambda strengths, outputs: strengths.any(),
    more_cases=_constant_rules,
    formula=_weighted_output,
    choices={
        "total": {
            "only the strongest rule: Every rule has its say.": lambda s, v: s.sum() * v[s.argmax()],
            "the strengths not used: Multiply each output by the strength of its rule.": (
                lambda s, v: s.sum() * v.mean()
            ),
        },
        "divisor": {
            "a missing normalization: The strengths need not add up to 1. Divide by their sum.": lambda s: 1,
            "divided by the number of rules: Divide by the sum of the strengths.": len,
        },
    },
    books_own=["fuzzy.infer", "fuzzy.centroid"],
    hints=["It is a weighted mean.", "Add up strength times output. What must you divide by, if all outputs are 100?"],
    explanation="Each output is multiplied by the strength of its rule, and the products are added. Dividing by the "
    "sum of the strengths keeps the result between the least and the greatest output. For example, strengths 0.2 and "
    "0.6 with outputs 0 and 100 give 60 / 0.8 = 75.",
    shrink=False,
    undone=["the strengths not used"],
)


def white_strength(window: np.ndarray, width: float) -> float:
    z = window.astype(float)
    d = np.array([z[0, 1], z[1, 2], z[2, 1], z[1, 0]]) - z[1, 1]
    zero = np.exp(-(d**2) / (2 * width**2))
    return max(min(zero[k], zero[k - 1]) for k in range(4))


ADJACENT = [(0, 1), (1, 2), (2, 3), (3, 0)]  # of the neighbors up, right, down and left


def _white_strength(
    window: np.ndarray,
    width: float,
    *,
    rules: Sequence[tuple[int, ...]] = ADJACENT,
    within: Function = np.min,
    between: Function = np.max,
    spread: Function = lambda width: 2 * width**2,
) -> float:
    d = window[[0, 1, 2, 1], [1, 2, 1, 0]] - float(window[1, 1])
    return between(within(np.exp(-(d**2) / spread(width))[np.array(rules)], axis=1))


def _windows(rng: np.random.Generator) -> list[Case]:
    return [(rng.integers(100, 130, (3, 3), np.uint8), width) for width in (8, 12, 15) for _ in range(8)]


add_exercise(
    "white_strength",
    white_strength,
    task="`window` is a 3×3 uint8 array. Subtract its middle pixel from the neighbors above, to the right, below and "
    "to the left. A difference `d` is zero to the degree `exp(-d**2 / (2 * width**2))`. Each of four rules says that "
    "two adjacent differences, such as above AND right, are both zero. Return the strength of the strongest rule as "
    "one float, with the minimum for AND. Leave `window` unchanged.",
    cases=[
        *_windows(rng),
        (np.full((3, 3), 40, np.uint8), 10),
        (np.array([[9, 255, 9], [250, 0, 200], [9, 230, 9]], np.uint8), 150),
        (np.array([[9, 0, 9], [30, 255, 60], [9, 10, 9]], np.uint8), 112.5),
    ],
    more_cases=_windows,
    formula=_white_strength,
    choices={
        "rules": {
            "all four must be zero: Each rule asks about two adjacent neighbors only.": [(0, 1, 2, 3)],
            "opposite neighbors paired: The pairs are adjacent, such as up and right.": [(0, 2), (1, 3)],
            "one pair left out: There are four pairs. The last neighbor is adjacent to the first.": Either(
                ADJACENT[:k] + ADJACENT[k + 1 :] for k in range(4)
            ),
        },
        "within": {"any one will do: Within a rule, AND takes the minimum of two.": np.max, PRODUCT: np.prod},
        "between": {"the rules added up: Return the strength of the strongest rule.": Either([np.sum, np.mean])},
        "spread": {
            "the 2 missing from the Gaussian: Divide `d**2` by `2 * width**2`.": np.square,
            "the width not squared: Divide `d**2` by `2 * width**2`.": lambda width: 2 * width,
            "the 2 squared too: Divide `d**2` by `2 * width**2`.": lambda width: (2 * width) ** 2,
        },
    },
    books_own=["fuzzy.edges"],
    hints=[
        "List the four differences in order around the pixel.",
        "In a list, `zero[k - 1]` is the one before, even for `k = 0`.",
    ],
    explanation="Convert to float first, because a difference can be negative. We list the four neighbors in order "
    "around the pixel, so that adjacent neighbors are next to each other in the list. The Gaussian turns each "
    "difference into its membership in the set zero. Each rule takes the minimum of one membership and the one before "
    "it, and the result is the maximum over the four rules.",
    shrink=False,
)
