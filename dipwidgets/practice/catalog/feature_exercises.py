"""Exercises for sections 12.2 to 12.4: edges, lines and corners."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .. import mistakes as known
from ..exercise import Either, add_exercise
from ..mistakes import Function

# A pass is a direction, the sides on which it looks for a kept value, and whether it sees what it has just kept.
RIGHTWARD, LEFTWARD = (1, (-1,), True), (-1, (1,), True)
ONE_STEP = (1, (-1, 1), False)


def link_along_row(m: np.ndarray, low: float, high: float) -> np.ndarray:
    kept = m > high
    for i in range(1, len(m)):
        kept[i] |= kept[i - 1] and m[i] > low
    for i in range(len(m) - 2, -1, -1):
        kept[i] |= kept[i + 1] and m[i] > low
    return kept


def _link_along_row(
    m: np.ndarray,
    low: float,
    high: float,
    *,
    passes: tuple[tuple[int, tuple[int, ...], bool], ...] = (RIGHTWARD, LEFTWARD),
    above: tuple[Function, Function] = (np.greater, np.greater),
    ends: str = "",
    rule: str = "",
    give: Function = lambda kept, m, low, high: kept,
) -> np.ndarray:
    n, strong, weak = len(m), above[1](m, high), above[0](m, low)
    weak = weak & (m != high) if rule == "high in neither" else weak | (rule == "low not tested")
    kept, skipped = strong.tolist(), {"first": [0], "last": [n - 1], "both": [0, n - 1]}.get(ends, [])
    for direction, sides, in_place in passes * (2 if ends == "ring" and len(passes) == 2 else 1):
        seen = weak.tolist() if rule == "weak neighbor" else kept if in_place else kept.copy()
        for i in (i for i in range(n)[::direction] if weak[i] and i not in skipped):
            near = [(i + side) % n if ends == "ring" else i + side for side in sides]
            if rule == "across gaps":
                near = [j for side in sides for j in range(n) if (j - i) * side > 0]
            kept[i] |= any(seen[j] for j in near if -(ends == "negative") <= j < n)
    g = np.array(kept)
    if ends == "open run" and weak[-1]:
        g &= np.arange(n) < max(np.flatnonzero(~weak), default=0)
    return np.asarray(give(g, m, low, high))


def _from_the_first_strong(m: np.ndarray, low: float, high: float) -> np.ndarray:
    only_one: np.ndarray = np.minimum(m, high)
    only_one[np.argmax(m > high)] = m[np.argmax(m > high)]
    return link_along_row(only_one, low, high)


def _rows(rng: np.random.Generator) -> Iterator[tuple[np.ndarray, int, int]]:
    for length in range(6, 22):
        low = int(rng.integers(2, 5))
        yield rng.integers(low - 1, low + 6, length), low, low + 4


add_exercise(
    "link_along_row",
    link_along_row,
    task="`m` is a 1-D array of magnitudes along a ridge. Return booleans that are true for each value above `high`, and for "
    "each value above `low` that is joined to one of those by an unbroken run of values above `low`. A value that equals a "
    "threshold is not above it. The two ends of `m` are not neighbors.",
    explanation="We start with the strong values. A pass to the right keeps each value above `low` whose left neighbor is kept, "
    "so it follows a run to its right end. A pass to the left does the same for the other end.",
    cases=[
        (np.array([3, 3, 9, 3, 3, 0, 3]), 2, 5),
        (np.array([9, 2, 3, 0, 5, 4]), 2, 5),
        (np.array([4, 0, 4, 4, 8]), 3, 7),
        (np.array([8, 4, 0, 4]), 3, 7),
        (np.array([4, 4, 0, 4, 8, 4]), 3, 7),
        (np.array([4, 5, 1, 6, 4]), 3, 7),
        (np.array([9]), 3, 7),
        (np.array([8, 3, 0, 3, 9, 9]), 3, 3),
        (
            np.array([0.4, 0.3, 0.5, 0.3, 0.4, 0.3, 0.5, 0.9, 0.1, 0.4, 0.2, 0.8, 0.3, 0.4, 0.3, 0.5, 0.3, 0.4]),
            0.25,
            0.75,
        ),
        *_rows(np.random.default_rng([12, 2])),
    ],
    allows=lambda m, low, high: m.ndim == 1 and low <= high,
    formula=_link_along_row,
    choices={
        "passes": {
            "linking to the right only: A weak value may come before the strong one. Pass in both directions.": (
                RIGHTWARD,
            ),
            "only the direct neighbors linked: A kept weak value passes the link on to the next one.": Either(
                [(ONE_STEP,), ((1, (-1,), False),)]
            ),
            "one pass is not enough: It follows a run in its own direction, but goes only one step against it. "
            "Pass once in each direction.": Either([((1, (-1, 1), True),), ((-1, (-1, 1), True),)]),
            "linking to the left only: A weak value may come after the strong one. Pass in both directions.": (
                LEFTWARD,
            ),
            "a fixed number of rounds: A run may be of any length. Repeat until nothing changes, or pass once in each "
            "direction.": Either([(ONE_STEP,) * 2, (ONE_STEP,) * 3, ((1, (-1, 1), True),) * 2]),
        },
        "above": {
            "≥ at the low threshold: A value that equals `low` breaks the run.": (np.greater_equal, np.greater),
            "≥ at the high threshold: A value that equals `high` is only weak.": (np.greater, np.greater_equal),
            "≥ at both thresholds: A value that equals a threshold is not above it.": (np.greater_equal,) * 2,
        },
        "ends": {
            "the ends joined: Index −1 is the last value, which is no neighbor of the first.": Either(
                ["negative", "ring"]
            ),
            "an end of the row never linked: The loops must reach both index 0 and the last index. `range(n, 0, -1)` "
            "stops at 1.": Either(["both", "first", "last"]),
            "the last run never finished: A run that reaches the end of the row counts too.": "open run",
        },
        "rule": {
            "a value that equals high left out: It is not strong, but it is above `low`, and so it is weak.": "high in neither",
            "linking across gaps: A value that is not above `low` breaks the run.": "across gaps",
            "weak values linked to each other: A run is kept only if it holds a value above `high`.": "weak neighbor",
            "the low threshold not tested: A neighbor is kept only if it is above `low`.": "low not tested",
        },
        "give": {
            "the magnitudes returned: Return booleans.": Either(
                [lambda kept, m, low, high: kept * m, lambda kept, m, low, high: m[kept]]
            ),
            "indices for a mask: Return one boolean for each value of `m`.": lambda kept, m, low, high: np.flatnonzero(
                kept
            ),
            "the strong values left out: They are kept too.": lambda kept, m, low, high: kept & (m <= high),
            "the end values never kept: The first and the last value are treated like the others.": (
                lambda kept, m, low, high: np.pad(kept[1:-1], 1)[: len(m)]
            ),
        },
    },
    mistakes={
        "the high threshold alone: A weak value is kept too, if a run joins it to a strong one.": lambda m, low, high: (
            m > high
        ),
        "the low threshold alone: A run is kept only if it holds a value above `high`.": lambda m, low, high: m > low,
        "only one strong value followed: There may be several runs that hold one.": _from_the_first_strong,
        "both neighbors needed: One kept neighbor is enough.": lambda m, low, high: (
            (m > high) | ((m > low) & np.pad(m > high, 1)[2:] & np.pad(m > high, 1)[:-2])
        ),
    },
    edges={
        "wrong when no value is strong: Nothing is kept then.": lambda m, low, high: m.max() <= high,
    },
    books_own=["segmentation.hysteresis"],
    more_cases=_rows,
    hints=[
        "Start with `kept = m > high`.",
        "Walk from left to right, and keep a value above `low` if the one before it is kept. Then walk back.",
    ],
    shrink=False,
    undone=["the high threshold alone", "the low threshold alone"],
)


def count_near_line(edges: np.ndarray, rho: float, theta: float, width: float) -> int:
    x, y = np.nonzero(edges)
    angle = np.radians(theta)
    distance = np.abs(x * np.cos(angle) + y * np.sin(angle) - rho)
    return int(np.sum(distance < width / 2))


def _count_near_line(
    edges: np.ndarray,
    rho: float,
    theta: float,
    width: float,
    *,
    angle: Function = np.radians,
    normal: Function = lambda cos, sin: (cos, sin),
    gap: Function = lambda along, rho: abs(along - rho),
    reach: Function = lambda width: width / 2,
    within: Function = np.less,
    voters: Function = np.argwhere,
    tally: Function = np.sum,
) -> Any:
    along = voters(edges) @ normal(np.cos(angle(theta)), np.sin(angle(theta)))
    return tally(within(gap(along, rho), reach(width)))


def _bands(rng: np.random.Generator) -> Iterator[tuple[Any, ...]]:
    """No pixel is at a band's very edge."""
    for shape in [(3, 4), (4, 4), (5, 4), (5, 7), (6, 6), (8, 6), (9, 9), (9, 12), (12, 10), (12, 12), (14, 14)] * 3:
        theta, width = int(rng.choice([-70, -45, -25, -10, 15, 25, 65, 80, 90, 120, 155])), int(rng.integers(1, 6))
        along = np.indices(shape).T @ [np.cos(np.radians(theta)), np.sin(np.radians(theta))]
        rho = round(float(along.mean() + rng.uniform(-1, 1)), 2)
        if abs(abs(along - rho) - width / 2).min() > 1e-3:
            yield rng.random(shape) < 0.6, rho, theta, width


# At θ = 0 the distances are exact, so that some pixels can lie at the very edge of the band.
_GRID = np.arange(30).reshape(6, 5) % 7 < 5


add_exercise(
    "count_near_line",
    count_near_line,
    task="`edges` is a boolean image. Count its true pixels whose distance from the line `x·cos θ + y·sin θ = rho` is less than "
    "`width / 2`. `theta` is in degrees, and x is the row.",
    explanation="`x·cos θ + y·sin θ` is the ρ of the parallel line through a pixel. Its difference from `rho` is the pixel's "
    "distance from our line, with a sign for the side. The count is one cell of an accumulator whose cells are `width` wide.",
    cases=[
        *((_GRID, rho, 0, width) for rho, width in [(2, 2), (3, 4), (0.5, 3), (9, 2)]),
        (np.zeros((3, 3), bool), 1, 25, 2),
        *_bands(np.random.default_rng([12, 3])),
    ],
    allows=lambda edges, rho, theta, width: edges.dtype == bool and width > 0,
    formula=_count_near_line,
    choices={
        "angle": {
            "degrees taken as radians: `np.cos` and `np.sin` need `np.radians(theta)`.": float,
            "the angle converted wrongly: In radians it is `theta * np.pi / 180`.": Either(
                [
                    np.degrees,
                    lambda theta: np.radians(theta / 2),
                    lambda theta: np.radians(2 * theta),
                    lambda theta: theta / 180,
                ]
            ),
        },
        "normal": {
            "x taken as the column: The row goes with the cosine.": lambda cos, sin: (sin, cos),
            "a wrong sign in the line's equation: The two terms are added.": Either(
                [lambda cos, sin: (cos, -sin), lambda cos, sin: (-cos, sin), lambda cos, sin: (-sin, cos)]
            ),
            "the same function twice: The row goes with the cosine, and the column with the sine.": Either(
                [lambda cos, sin: (cos, cos), lambda cos, sin: (sin, sin)]
            ),
        },
        "gap": {
            "a missing absolute value: A pixel far on the other side has a large negative difference.": Either(
                [np.subtract, lambda along, rho: rho - along, lambda along, rho: abs(along) - rho]
            ),
            "rho added or left out: The distance is `abs(x·cos θ + y·sin θ − rho)`.": Either(
                [lambda along, rho: abs(along + rho), lambda along, rho: abs(along)]
            ),
            "the distance rounded: Compare it as a float. No accumulator's cells are needed here.": Either(
                [
                    lambda along, rho: abs(np.rint(along) - rho),
                    lambda along, rho: abs(np.trunc(along) - rho),
                    lambda along, rho: abs(np.rint(along - rho)),
                    lambda along, rho: abs(np.trunc(along - rho)),
                    lambda along, rho: abs(np.rint(along) - round(rho)),
                ]
            ),
            "the distance squared: Compare its absolute value with `width / 2`.": lambda along, rho: (along - rho) ** 2,
            "one side of the line only: The band reaches `width / 2` to each side.": lambda along, rho: np.where(
                along >= rho, along - rho, np.inf
            ),
            "the sign of rho lost: It may be negative. Take the absolute value of the difference only.": Either(
                [lambda along, rho: abs(along - abs(rho)), lambda along, rho: abs(abs(along) - rho)]
            ),
        },
        "reach": {
            "the whole width on each side: The band reaches `width / 2` from the line.": float,
            "half the width rounded down: Divide with `/`, not `//`.": lambda width: width // 2,
            "the width not used: The band reaches `width / 2` from the line.": Either(
                [lambda width: 0.5, lambda width: 1]
            ),
        },
        "within": {
            "≤ for <: A pixel at exactly `width / 2` is outside the band.": np.less_equal,
            "the pixels outside the band counted: Count those nearer than `width / 2`.": Either(
                [np.greater, np.greater_equal]
            ),
        },
        "voters": {
            "every pixel counted: Only the true pixels of `edges` vote.": lambda edges: np.argwhere(edges | True),
            "the origin at the center: It is the top left pixel.": Either(
                lambda edges, center=center: np.argwhere(edges) - center(np.array(edges.shape))
                for center in (lambda side: side / 2, lambda side: side // 2, lambda side: (side - 1) / 2)
            ),
            "the coordinates shifted: The first pixel is at (0, 0). Add neither 0.5 nor 1.": Either(
                [lambda edges: np.argwhere(edges) + 1, lambda edges: np.argwhere(edges) + 0.5]
            ),
            "the false pixels counted: Only the true pixels of `edges` vote.": lambda edges: np.argwhere(~edges),
            known.LAST_LEFT_OUT: lambda edges: np.argwhere(edges[:-1, :-1]),
            "the border left out: The outer pixels vote too.": lambda edges: np.argwhere(edges[1:-1, 1:-1]) + 1,
        },
        "tally": {
            "the tests not counted: Return how many are true, with `np.sum`.": Either([np.asarray, np.mean, np.any]),
            "every edge pixel counted: Count only those near the line. `len` counts the false tests too, so use `np.sum`.": len,
        },
    },
    edges={"wrong when rho is negative: It is a distance with a sign.": lambda edges, rho, theta, width: rho < 0},
    books_own=[],
    more_cases=_bands,
    hints=[
        "`np.nonzero(edges)` gives the rows and the columns of the true pixels.",
        "A pixel's distance from the line is `abs(x·cos θ + y·sin θ − rho)`.",
    ],
    shrink=False,
    undone=["every edge pixel counted"],
)


def smaller_eigenvalue(gx: np.ndarray, gy: np.ndarray) -> float:
    a, b, c = np.mean(gx * gx), np.mean(gx * gy), np.mean(gy * gy)
    return (a + c) / 2 - np.sqrt(((a - c) / 2) ** 2 + b**2)


def _smaller(a: float, b: float, c: float, root: float) -> Any:
    return (a + c) / 2 - root


def _smaller_eigenvalue(
    gx: np.ndarray,
    gy: np.ndarray,
    *,
    gather: Function = np.mean,
    product: Function = np.multiply,
    mixed: Function = lambda b, gx, gy: b,
    root: Function = lambda a, b, c: np.hypot((a - c) / 2, b),
    measure: Function = _smaller,
) -> Any:
    a, b, c = (gather(product(*pair)) for pair in [(gx, gx), (gx, gy), (gy, gy)])
    b = mixed(b, gx, gy)
    return measure(a, b, c, root(a, b, c))


def _windows(rng: np.random.Generator) -> Iterator[tuple[np.ndarray, ...]]:
    for number, shape in enumerate([(2, 2), (2, 3), (3, 2), (3, 3), (3, 3), (3, 4), (4, 4), (5, 3), (5, 5), (5, 5)]):
        gx, gy = rng.integers(-6, 10, (2, *shape)) / (1 + 3 * (number % 3 == 2))
        yield gx, -gy if number % 2 else gy


# A flat window, a straight edge, and a corner with two equal eigenvalues. Their arithmetic is exact.
_EXACT = np.array([[[0, 0, 0, 0], [0, 0, 0, 0]], [[0, 1, 1, 0], [0, -1, -1, 0]], [[2, 0, 2, 0], [0, 2, 0, 2]]], float)


add_exercise(
    "smaller_eigenvalue",
    smaller_eigenvalue,
    task="`gx` and `gy` are float arrays that hold the gradients of one window. Form its structure tensor from plain means, with "
    "equal weights, and return the smaller eigenvalue.",
    explanation="We multiply first and take the means afterward, which gives A, B and C. The two eigenvalues lie on either side "
    "of (A + C)/2, at the distance √(((A − C)/2)² + B²).",
    cases=[*map(tuple, _EXACT.reshape(-1, 2, 2, 2)), *_windows(np.random.default_rng([12, 4]))],
    allows=lambda gx, gy: gx.shape == gy.shape,
    formula=_smaller_eigenvalue,
    choices={
        "gather": {
            "sums for means: Divide by the number of pixels.": np.sum,
            "divided by the wrong count: Divide by the number of pixels, `gx.size`.": Either(
                [
                    lambda p: p.sum() / (p.size - 1),
                    lambda p: p.sum() / len(p),
                    lambda p: p.sum() / len(p) ** 2,
                    lambda p: p.sum() / 9,
                ]
            ),
        },
        "product": {
            "the mean gradient subtracted: The tensor is not a covariance. Use the gradients as they are.": Either(
                [
                    lambda p, q: (p - p.mean()) * (q - q.mean()),
                    lambda p, q: (p - p.mean()) * (q - q.mean()) * p.size / (p.size - 1),
                ]
            ),
            "the means taken first: One mean gradient always gives 0. Multiply pixel by pixel, and then take the means.": (
                lambda p, q: p.mean() * q.mean()
            ),
            "the gradients not squared: A and C are the means of `gx * gx` and `gy * gy`.": lambda p, q: (
                p if p is q else p * q
            ),
            "a matrix product: Multiply pixel by pixel, with `*`, not `@`.": Either(
                [np.matmul, lambda p, q: p.T @ q, lambda p, q: p @ q.T]
            ),
        },
        "mixed": {
            "B left out: Without B, a diagonal edge looks like a corner.": lambda b, gx, gy: 0,
            "B as a product of means: Multiply pixel by pixel, and then take the mean.": lambda b, gx, gy: (
                gx.mean() * gy.mean()
            ),
            "B too large: It stands once on each side of the diagonal. Under the root is ((A − C)/2)² + B².": Either(
                [lambda b, gx, gy: 2 * b, lambda b, gx, gy: 2**0.5 * b]
            ),
            "B halved: Under the root stands ((A − C)/2)² + B². With (A − C)², it is 4B².": Either(
                [lambda b, gx, gy: b / 2, lambda b, gx, gy: b / 2**0.5]
            ),
            "the signs lost in B: It is the mean of `gx * gy`, with neither `abs` nor a square.": Either(
                [lambda b, gx, gy: abs(gx * gy).mean(), lambda b, gx, gy: np.mean((gx * gy) ** 2)]
            ),
        },
        "root": {
            "A − C not halved: Under the root stands ((A − C)/2)² + B².": Either(
                [lambda a, b, c: np.hypot(a - c, b), lambda a, b, c: np.hypot((a - c) / 2**0.5, b)]
            ),
            "the root left out: Subtract the square root of ((A − C)/2)² + B².": Either(
                [lambda a, b, c: (a - c) ** 2 / 4 + b**2, lambda a, b, c: (a - c) ** 2 / 2 + 2 * b**2]
            ),
            "the root not halved: With (A − C)² + 4B² under it, the root is divided by 2 as well.": lambda a, b, c: (
                np.hypot(a - c, 2 * b)
            ),
            "B not squared: Under the root stands ((A − C)/2)² + B².": lambda a, b, c: np.sqrt((a - c) ** 2 / 4 + b),
            "a wrong sign under the root: There stands ((A − C)/2)² + B², which is (trace/2)² − det.": Either(
                [
                    lambda a, b, c: np.sqrt((a - c) ** 2 / 4 - b**2),
                    lambda a, b, c: np.hypot((a + c) / 2, b),
                    lambda a, b, c: np.sqrt((a + c) ** 2 / 4 + a * c - b**2),
                ]
            ),
            "the 4 left out of the discriminant: It is trace² − 4·det.": lambda a, b, c: (
                np.sqrt((a + c) ** 2 - a * c + b**2) / 2
            ),
        },
        "measure": {
            "the larger eigenvalue: Subtract the root, or take the least of the two.": lambda a, b, c, root: (
                (a + c) / 2 + root
            ),
            "the eigenvalues not sorted: `np.linalg.eig` gives them in no fixed order. Take their minimum.": Either(
                lambda a, b, c, root, k=k: np.linalg.eigvals([[a, b], [b, c]])[k] for k in (0, 1)
            ),
            "both eigenvalues returned: Return only the smaller one.": Either(
                [
                    lambda a, b, c, root: (a + c) / 2 + np.array([-root, root]),
                    lambda a, b, c, root: (a + c) / 2 - np.array([-root, root]),
                    lambda a, b, c, root: np.linalg.eigvals([[a, b], [b, c]]),
                ]
            ),
            "not divided by 2: The eigenvalues lie on either side of (A + C)/2.": Either(
                [lambda a, b, c, root: a + c - 2 * root, lambda a, b, c, root: a + c - root]
            ),
            "only C halved: Write `(a + c) / 2`, with the brackets.": lambda a, b, c, root: a + c / 2 - root,
            "another corner measure: Harris's uses the determinant and the trace. Return the smaller eigenvalue itself.": Either(
                [
                    *(lambda a, b, c, root, k=k: a * c - b**2 - k * (a + c) ** 2 for k in (0.04, 0.05, 0.06, 0)),
                    lambda a, b, c, root: np.divide(a * c - b**2, a + c),
                ]
            ),
            "the eigenvalue's root: That is a singular value of the gradients. Square it.": lambda a, b, c, root: (
                abs(_smaller(a, b, c, root)) ** 0.5
            ),
            "the least entry of the tensor: An eigenvalue is not one of the entries.": lambda a, b, c, root: min(
                a, b, c
            ),
        },
    },
    books_own=[],
    more_cases=_windows,
    hints=["A, B and C are the means of `gx * gx`, `gx * gy` and `gy * gy`.", "λ₂ = (A + C)/2 − √(((A − C)/2)² + B²)."],
    shrink=False,
    undone=["B left out"],
)
