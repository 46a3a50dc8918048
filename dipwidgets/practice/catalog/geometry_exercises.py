"""Exercises for chapter 8, geometry."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

import dipwidgets as dip

from .. import mistakes as known
from ..cases import patches
from ..exercise import Either, add_exercise
from ..mistakes import Function

ROOMY = [np.array([[255, 12, 0], [3, 254, 200], [0, 131, 255]], np.uint8), *(f for f in patches() if min(f.shape) >= 3)]


def bilinear_at(f: np.ndarray, x: float, y: float) -> float:
    i, j = int(x), int(y)
    below, right = min(i + 1, f.shape[0] - 1), min(j + 1, f.shape[1] - 1)
    s, t = x - i, y - j
    upper = (1 - t) * f[i, j] + t * f[i, right]
    lower = (1 - t) * f[below, j] + t * f[below, right]
    return (1 - s) * upper + s * lower


def _products(s: float, t: float) -> list[float]:
    """The weights of the top left, top right, bottom left and bottom right pixels."""
    return [(1 - s) * (1 - t), (1 - s) * t, s * (1 - t), s * t]


def _by_distance(s: float, t: float, power: int = 1) -> list[float]:
    nearness = 1 / (np.hypot([s, s, 1 - s, 1 - s], [t, 1 - t, t, 1 - t]) ** power + 1e-12)
    return list(nearness / nearness.sum())


def _bilinear_at(
    f: np.ndarray,
    x: float,
    y: float,
    *,
    point: Function = lambda x, y, shape: (x, y),
    share: Function = lambda s, t: (s, t),
    order: int = 1,
    last: str = "",
    corner: Function = int,
    weights: Function = _products,
    step: Function = float,
) -> float:
    x, y = point(x, y, f.shape)
    i, j = corner(x), corner(y)
    rows, columns = f.shape[:: -1 if last == "swapped" else 1]
    below, right = (i + 1, j + 1) if last == "unchecked" else (min(i + 1, rows - 1), min(j + 1, columns - 1))
    if (last == "clamped" and (below == i or right == j)) or (last == "ceiling" and (x == i or y == j)):
        return 0.0
    s, t = share(x - i, y - j)[::order]
    a, b, c, d = (float(f[row, column]) for row in (i, below) for column in (j, right))
    if step is not float:
        return float((1 - s) * step((1 - t) * a + t * b) + s * step((1 - t) * c + t * d))
    return float(np.dot(weights(s, t), [a, b, c, d]))


def _cubic_spline(f: np.ndarray, x: float, y: float) -> float:
    """As SciPy's `map_coordinates` gives by default: the spline through the mirrored image."""

    def spline(at: Any, n: int) -> Any:
        knots = np.arange(-1, n + 1)
        gap = abs(np.subtract.outer(at, knots))
        weights = ((2 - gap).clip(0) ** 3 - 4 * (1 - gap).clip(0) ** 3) / 6
        return weights @ np.eye(n)[n - 1 - abs(n - 1 - abs(knots))]

    down, across = (spline(at, n) @ np.linalg.inv(spline(range(n), n)) for at, n in zip((x, y), f.shape, strict=True))
    return float(down @ f @ across)


def _points(f: np.ndarray) -> list[tuple[float, float]]:
    """Between pixels, on whole coordinates, and on the last row and column."""
    bottom, right = len(f) - 1.0, f.shape[1] - 1.0
    between = [(0.25, 0.625), (1.75, 0.125), (0.875, 1.25), (1.5, 1.375), (0.125, 0.75), (bottom - 0.375, right - 0.25)]
    return [
        *between,
        (1.0, 0.625),
        (0.375, 1.0),
        (1.0, 0.0),
        (0.0, 1.125),
        (bottom, 0.75),
        (0.75, right),
        (bottom, right),
    ]


add_exercise(
    "bilinear_at",
    bilinear_at,
    task="Return the bilinear value of the uint8 image `f` at the point `(x, y)`, as one float that is not rounded. "
    "x is the row. The point lies between the centers of the first and last pixels, and may be on the last row or column.",
    explanation="The whole parts of x and y give the top left pixel of the four, and the fractions give the weights. We "
    "interpolate along the upper row and the lower row, and then between the two. On the last row or column the neighbor "
    "beyond has the weight 0, but its index must still be valid.",
    cases=[(f, x, y) for f in ROOMY[:5] for x, y in _points(f)],
    allows=lambda f, x, y: 0 <= x <= f.shape[0] - 1 and 0 <= y <= f.shape[1] - 1,
    shrink=False,
    formula=_bilinear_at,
    choices={
        "point": {
            known.COLUMN_FIRST: Either(
                [lambda x, y, shape: (y, x), lambda x, y, shape: (min(y, shape[0] - 1), min(x, shape[1] - 1))]
            ),
            "shifted by half a pixel: A pixel's center lies at whole coordinates, so no 0.5 is needed.": Either(
                [
                    lambda x, y, shape: (max(x - 0.5, 0), max(y - 0.5, 0)),
                    lambda x, y, shape: (min(x + 0.5, shape[0] - 1), min(y + 0.5, shape[1] - 1)),
                ]
            ),
            "coordinates counted from 1: The first pixel is at (0, 0).": lambda x, y, shape: (x - 1, y - 1),
        },
        "share": {
            "the weights swapped: The nearer pixel gets the larger weight.": Either(
                [lambda s, t: (1 - s, 1 - t), lambda s, t: (1 - s, t), lambda s, t: (s, 1 - t)]
            ),
            "the nearest pixel only: Mix the four pixels around the point. Do not round x and y.": Either(
                [lambda s, t: (s >= 0.5, t >= 0.5), lambda s, t: (s > 0.5, t > 0.5)]
            ),
            "the fractions lost: The result is one pixel. Take `x - int(x)` before x is made whole.": lambda s, t: (
                0,
                0,
            ),
            "along one axis only: Interpolate along two rows, and then between the two results.": Either(
                [lambda s, t: (s, 0), lambda s, t: (0, t), lambda s, t: (s, 0.5), lambda s, t: (0.5, t)]
            ),
            "one fraction used for both axes: x has its own fraction, and so has y.": Either(
                [lambda s, t: (s, s), lambda s, t: (t, t)]
            ),
            "the plain mean of the four pixels: Weight each by how near it is to the point.": lambda s, t: (0.5, 0.5),
        },
        "order": {
            "the fractions swapped: The fraction of x weights the rows, and that of y the columns. Check too that the "
            "top right and bottom left pixels have not changed places.": -1
        },
        "last": {
            "an index past the last row or column: There `i + 1` does not exist. Use `min` to stay inside.": "unchecked",
            "weights from the clamped neighbor: On the last row or column the two neighbors are one pixel, and both "
            "weights are 0. Use the fraction `s` and `1 - s`.": "clamped",
            "floor and ceiling coincide: At a whole coordinate both weights are then 0. Use the fraction `s` and "
            "`1 - s`.": "ceiling",
            known.SWAPPED: "swapped",
        },
        "corner": {
            "the corner rounded: Round x and y down to find the top left pixel of the four.": Either(
                [round, lambda at: int(at + 0.5)]
            ),
            "the corner rounded up: Round x and y down to find the top left pixel of the four.": math.ceil,
        },
        "weights": {
            "the two bottom pixels swapped: The bottom left pixel has the weight `s * (1 - t)`.": lambda s, t: [
                _products(s, t)[k] for k in (0, 1, 3, 2)
            ],
            "a wrong pixel among the four: Each of the four is used once. Check the indices of each.": Either(
                lambda s, t, used=used: np.bincount(used, _products(s, t), 4)
                for used in [(0, 1, 2, 0), (0, 1, 2, 1), (0, 1, 2, 2), (0, 1, 1, 3), (0, 2, 2, 3), (0, 0, 2, 3)]
            ),
            "the bottom right pixel left out: Its weight is `s * t`, and the four weights add up to 1.": Either(
                [lambda s, t: [1 - s - t, t, s, 0], lambda s, t: [*_products(s, t)[:3], 0]]
            ),
            "the weights added: A pixel's weight is the product of one for its row and one for its column.": Either(
                lambda s, t, by=by: np.divide([2 - s - t, 1 - s + t, 1 + s - t, s + t], by) for by in (1, 2, 4)
            ),
            "weights by distance: Bilinear weights are products such as `(1 - s) * (1 - t)`.": Either(
                [_by_distance, lambda s, t: _by_distance(s, t, 2)]
            ),
            "divided once more: The four weights add up to 1 already.": Either(
                lambda s, t, by=by: np.divide(_products(s, t), by) for by in (2, 4)
            ),
        },
        "step": {"rounded between the two steps: Keep the values of the two rows as floats.": Either([int, round])},
    },
    mistakes={"a cubic spline: That is what `map_coordinates` gives unless you pass `order=1`.": _cubic_spline},
    edges={
        "wrong on the last row or column: There the neighbor beyond does not exist. Give it the weight 0, and keep its "
        "index inside the image.": lambda f, x, y: x == f.shape[0] - 1 or y == f.shape[1] - 1,
        "wrong on the first row or column: The coordinate 0 lies inside the image.": lambda f, x, y: x == 0 or y == 0,
        "wrong at a whole coordinate: There the floor and the ceiling coincide, and the other coordinate may still have a "
        "fraction. Take the neighbors `i` and `i + 1`, with the weights `1 - s` and `s`.": lambda f, x, y: (
            x % 1 == 0 or y % 1 == 0
        ),
    },
    forbid=["dip.geometry.interpolate", "dip.geometry.warp"],
    hints=[
        "Split x and y into whole parts and fractions.",
        "On the last row, the row `i + 1` does not exist. Use `min` to stay inside the image.",
    ],
    undone=["the nearest pixel only", "the fractions lost", "the plain mean of the four pixels"],
)


def warp_nearest(f: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    back, g = np.linalg.inv(matrix), np.zeros(f.shape)
    for row, column in np.ndindex(f.shape):
        x, y, w = back @ (row, column, 1)
        i, j = int(np.floor(x / w + 0.5)), int(np.floor(y / w + 0.5))
        if 0 <= i < f.shape[0] and 0 <= j < f.shape[1]:
            g[row, column] = f[i, j]
    return g


def _without_shift(matrix: np.ndarray) -> np.ndarray:
    return np.asarray(np.linalg.inv(matrix) * [[1, 1, 0], [1, 1, 0], [1, 1, 1]])


def _shift_negated(matrix: np.ndarray) -> np.ndarray:
    back = np.eye(3)
    back[:2] = np.c_[np.linalg.inv(matrix[:2, :2]), -matrix[:2, 2]]
    return back


def _is_inside(at: np.ndarray, whole: np.ndarray, n: int, test: str) -> Any:
    """Whether a warp uses this position, which rounds to ``whole``, along an axis of length n."""
    low = {"wrap": whole >= -n, "first": whole > 0, "both": whole > 0, "exact": at >= 0, "exact to n": at >= 0}
    high = {
        "last": whole < n - 1,
        "both": whole < n - 1,
        "exact": at <= n - 1,
        "exact to n": at < n,
        "past": whole <= n,
    }
    if test in ("replicate", "modulo", "none"):
        return np.ones(at.shape, bool)
    return low.get(test, whole >= 0) & high.get(test, (whole < n) | (test == "low"))


def _warp_nearest(
    f: np.ndarray,
    matrix: np.ndarray,
    *,
    way: tuple[str, Function] = ("back", np.linalg.inv),
    axes: tuple[int, int] = (1, 1),
    divide: Function = np.divide,
    whole: Function = np.rint,
    outside: str = "",
    origin: Function = lambda side: 0,
    start: Function = np.zeros_like,
) -> np.ndarray:
    grid, center = np.indices(f.shape).reshape(2, -1), origin(np.array(f.shape)[:, None])
    mapped = way[1](matrix) @ np.r_[(grid - center)[:: axes[0]], np.ones((1, f.size))]
    at = divide(mapped[:2], mapped[2])[:: axes[1]] + center
    places, g = whole(at).astype(int), start(f + 0.0)
    kept = _is_inside(at[0], places[0], len(f), outside) & _is_inside(at[1], places[1], f.shape[1], outside)
    if outside in ("replicate", "exact to n", "modulo"):
        sides = np.array(f.shape)[:, None]
        places = places % sides if outside == "modulo" else places.clip(0, sides - 1)
    here, there = tuple(grid[:, kept]), tuple(places[:, kept])
    if way[0] == "back":
        g[here] = f[there]
    else:
        g[there] = f[here]
    return np.asarray(g)


def _bilinear_warp(f: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    g = np.zeros(f.shape)
    for place in np.ndindex(f.shape):
        x, y, w = np.linalg.solve(matrix, (*place, 1))
        if 0 <= x / w <= f.shape[0] - 1 and 0 <= y / w <= f.shape[1] - 1:
            g[place] = bilinear_at(f, x / w, y / w)
    return g


# No output pixel comes from a point halfway between two input pixels.
MAPS = [
    np.array([[1, 0, 1.17], [0, 1, -0.71], [0, 0, 1]]),
    np.array([[0.83, -0.47, 1.31], [0.52, 0.91, 0.23], [0, 0, 1]]),
    np.array([[1.43, 0.11, 0.87], [-0.19, 1.57, 0.93], [0.071, 0.043, 1]]),
    np.array([[1.93, 0.23, -0.41], [0.13, 1.37, 1.09], [0.089, 0.031, 1]]),
    np.array([[1.71, 0.13, -0.83], [-0.11, 1.87, -0.59], [0, 0, 1]]),  # an enlargement, which reads nothing outside
    np.array([[1.46, 0.14, -0.62], [0.22, 1.38, -0.94], [0, 0, 2]]),
    np.array([[0, 1, 0], [-1, 0, 2], [0, 0, 1.0]]),
]


add_exercise(
    "warp_nearest",
    warp_nearest,
    task="Warp the uint8 image `f` by nearest-neighbor interpolation. The 3×3 `matrix` takes an input point `(x, y, 1)` to the "
    "output, x is the row, and the map may be projective. The result has the shape of `f`, and is 0 where the nearest "
    "pixel lies outside `f`.",
    explanation="We visit the output pixels, so that each gets exactly one value. The inverse matrix says where each comes from. "
    "We divide by the third coordinate, round, and test both ends of each range, because NumPy would take a negative "
    "index from the far side of the image.",
    cases=[(f, matrix) for f in ROOMY[:-2] for matrix in MAPS],
    shrink=False,
    formula=_warp_nearest,
    choices={
        "way": {
            "the matrix not inverted: An output pixel is mapped back by the inverse.": ("back", np.asarray),
            "input pixels pushed forward: That leaves holes. Loop over the output pixels, and map each back by the "
            "inverse.": Either([("forward", np.asarray), ("forward", np.linalg.inv)]),
            "the matrix transposed: The point is a column, so it stands on the right: `np.linalg.inv(matrix) @ point`. "
            "The transpose is not the inverse.": Either(
                [("back", lambda matrix: np.linalg.inv(matrix).T), ("back", np.transpose)]
            ),
            "the shift left out: The point is `(x, y, 1)`, and the matrix's last column shifts it.": Either(
                [
                    ("back", _without_shift),
                    ("back", lambda matrix: np.linalg.inv(matrix) * [1, 1, 0] + np.diag([0, 0, 1])),
                ]
            ),
            "the inverse built in parts: Undoing the shift is more than changing its sign. Invert the whole matrix.": (
                "back",
                _shift_negated,
            ),
        },
        "axes": {known.COLUMN_FIRST: Either([(-1, -1), (1, -1), (-1, 1)])},
        "divide": {
            "no division by w: Divide the first two coordinates by the third.": lambda at, w: at,
            "multiplied by w: Divide the first two coordinates by the third.": np.multiply,
            "rounded before the division by w: Divide first, and round last.": lambda at, w: np.rint(at) / w,
            "only one coordinate divided by w: Divide both.": Either(
                [lambda at, w: at / [w, w**0], lambda at, w: at / [w**0, w]]
            ),
        },
        "whole": {
            "the position rounded down: Round to the nearest pixel.": Either([np.trunc, np.floor]),
            "negative positions rounded toward 0: `int(-1.2 + 0.5)` is 0, which is inside. Use `np.floor(x + 0.5)`.": (
                lambda at: np.trunc(at + 0.5)
            ),
            "the position rounded up: Round to the nearest pixel.": np.ceil,
        },
        "outside": {
            "negative indices: NumPy counts them from the far side. Test for them, and leave 0.": "wrap",
            "the edge repeated: Where the nearest pixel is outside the image, the result is 0.": "replicate",
            "the range tested before rounding: The position −0.3 is nearest to pixel 0. Round first, and then test.": (
                Either(["exact", "exact to n"])
            ),
            known.FIRST_LEFT_OUT: "first",
            known.LAST_LEFT_OUT: "last",
            "the outer pixels never read: The valid indices run from 0 to `n - 1`, and include both.": "both",
            "an index past the end: Copy a pixel only if `0 <= i < rows` and `0 <= j < columns`.": Either(
                ["none", "low", "past"]
            ),
            "wrapping around: Where the nearest pixel is outside the image, the result is 0.": "modulo",
        },
        "origin": {
            "mapped about the center: The matrix acts on the indices as they are, with (0, 0) at the top left.": Either(
                [lambda side: side / 2, lambda side: side // 2, lambda side: (side - 1) / 2]
            ),
            "the coordinates shifted: The first pixel's center is at (0, 0). Add neither 0.5 nor 1.": Either(
                [lambda side: -0.5, lambda side: -1]
            ),
        },
        "start": {
            "the output started as a copy: Start from zeros, so that pixels with no source are 0.": np.copy,
            "the background not 0: Start from zeros.": Either([np.ones_like, lambda f: np.full_like(f, 255)]),
        },
    },
    mistakes={"bilinear interpolation: Take the one nearest pixel, and do not mix.": _bilinear_warp},
    forbid=["dip.geometry.warp", "dip.geometry.interpolate", "dip.geometry.map_points"],
    more_cases=lambda rng: [(rng.integers(0, 256, f.shape, np.uint8), matrix) for f in ROOMY[::2] for matrix in MAPS],
    hints=[
        "Loop over the output pixels, and multiply `(row, column, 1)` by `np.linalg.inv(matrix)`.",
        "Divide by the third coordinate and round. Copy the pixel only if both indices lie inside `f`.",
    ],
)


def fuse_sharpest(f: np.ndarray, g: np.ndarray, depth: int) -> np.ndarray:
    first, second = dip.geometry.laplacian_pyramid(f, depth), dip.geometry.laplacian_pyramid(g, depth)
    bands = [np.where(abs(a) >= abs(b), a, b) for a, b in zip(first[:-1], second[:-1], strict=True)]
    return dip.geometry.collapse([*bands, (first[-1] + second[-1]) / 2])


def _stronger(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.where(abs(a) >= abs(b), a, b)


def _mean(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return (a + b) / 2


@lru_cache(64)
def _pyramid(kind: str, pixels: bytes, shape: tuple[int, ...], depth: int) -> Any:
    """Remembered, since a search asks for the same few many times."""
    return getattr(dip.geometry, f"{kind}_pyramid")(np.frombuffer(pixels).reshape(shape), depth)


def _fuse_sharpest(
    f: np.ndarray,
    g: np.ndarray,
    depth: int,
    *,
    pick: Function = _stronger,
    join: Function = _mean,
    levels: tuple[str, int] = ("laplacian", 0),
    rest: tuple[slice, Function] = (slice(0), _mean),
) -> np.ndarray:
    """The bands in ``rest[0]`` go through ``rest[1]`` in place of ``pick``."""
    first, second = (_pyramid(levels[0], (a + 0.0).tobytes(), a.shape, depth + levels[1]) for a in (f, g))
    rules = [rest[1] if k in range(len(first) - 1)[rest[0]] else pick for k in range(len(first) - 1)]
    return dip.geometry.collapse([rule(a, b) for rule, a, b in zip([*rules, join], first, second, strict=True)])


def _pairs(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray, int]]:
    """An image's negative ties with it in every band."""
    pairs = []
    for number, shape in enumerate([(4, 4), (5, 4), (5, 5), (6, 6), (6, 7), (7, 7), (8, 6), (8, 8), (9, 12), (12, 12)]):
        f, g = rng.integers(0, 256, (2, *shape), np.uint8)
        pairs.append((f, 255 - f if number in (2, 4, 7) else g, 1 + number % 2 + (number > 7)))
    return pairs


add_exercise(
    "fuse_sharpest",
    fuse_sharpest,
    task="Fuse two uint8 images of one shape through Laplacian pyramids with `depth` bands. At each place in each band, keep "
    "the value of larger magnitude, or that of `f` on a tie. Take the mean of the two residuals, and collapse. Return "
    "floats, neither rounded nor clipped. You may call the functions of `dip.geometry`.",
    explanation="Blur makes a band's values smaller in magnitude, so the larger one usually comes from the image that is in "
    "focus there. Its sign must be kept, since it says whether the detail is lighter or darker than its surroundings. The "
    "residuals hold the brightness, which both images share.",
    cases=_pairs(np.random.default_rng(8)),
    more_cases=_pairs,
    allows=lambda f, g, depth: f.shape == g.shape,
    shrink=False,
    formula=_fuse_sharpest,
    choices={
        "pick": {
            "the larger signed value: A dark detail is negative. Compare the magnitudes.": np.maximum,
            "the sign lost: Compare the magnitudes, but keep the value with its sign.": lambda a, b: abs(
                _stronger(a, b)
            ),
            "a tie given to g: Where the magnitudes are equal, keep the value of `f`. Compare with `>=`.": (
                lambda a, b: _stronger(b, a)
            ),
            "the weaker detail kept: Keep the value of larger magnitude.": Either(
                [
                    lambda a, b: np.where(abs(a) <= abs(b), a, b),
                    lambda a, b: np.where(abs(a) < abs(b), a, b),
                    np.minimum,
                ]
            ),
            "the bands averaged: That halves the sharp detail. Choose one of the two values at each place.": _mean,
            "the bands added: Choose one of the two values at each place.": np.add,
            "one choice for a whole band: Choose place by place, with `np.where`.": Either(
                lambda a, b, size=size: a if size(a) >= size(b) else b
                for size in (lambda a: abs(a).sum(), np.linalg.norm, np.var, lambda a: abs(a).max())
            ),
            "only one magnitude taken: Compare `abs(a)` with `abs(b)`.": Either(
                [lambda a, b: np.where(abs(a) >= b, a, b), lambda a, b: np.where(a >= abs(b), a, b)]
            ),
            "a tie not given to f: Where the magnitudes are equal, keep the value of `f` alone.": (
                lambda a, b: np.where(a == -b, 0, _stronger(a, b))
            ),
            "the bands of one image only: Compare the band of `f` with that of `g`.": Either(
                [lambda a, b: a, lambda a, b: b]
            ),
            "the bands cut to whole numbers: Keep them as floats, with their signs.": Either(
                [lambda a, b: np.trunc(_stronger(a, b)), lambda a, b: np.trunc(_stronger(a, b)) % 256]
            ),
        },
        "join": {
            "the residual treated as a band: Take the mean of the two residuals.": np.maximum,
            "the residuals added: Take their mean, or the brightness doubles.": np.add,
            "one residual only: Take the mean of both.": Either([lambda a, b: a, lambda a, b: b]),
            "the residual left out: It holds the brightness. Put it at the end of the list that you collapse.": (
                lambda a, b: 0 * a
            ),
            "only one residual halved: Write `(a + b) / 2`, with the brackets.": lambda a, b: a + b / 2,
            "the residuals' mean rounded down: Divide with `/`, not `//`.": lambda a, b: (a + b) // 2,
            "the residuals averaged to one number: Take the mean place by place.": lambda a, b: 0 * a + np.mean([a, b]),
        },
        "levels": {
            "one band too few: There are `depth` bands to choose in, and then the residual.": ("laplacian", -1),
            "one band too many: There are `depth` bands, and then the residual.": ("laplacian", 1),
            "a Gaussian pyramid: The bands are the layers of `laplacian_pyramid`.": ("gaussian", 0),
        },
        "rest": {
            "the wrong layer averaged: The residual is the last entry of the list, and all the others are bands.": (
                slice(1),
                _mean,
            ),
            "a band not fused: Choose between the two images in each of the `depth` bands.": Either(
                [(part, lambda a, b: a) for part in (slice(-1, None), slice(1), slice(1, None))]
            ),
        },
    },
    mistakes={
        "the pixels compared: Compare the bands of the two pyramids, and not the levels.": lambda f, g, depth: (
            np.maximum(f, g)
        ),
        "the residual taken from the wrong end: It is the last entry of the list, and all the others are bands.": (
            lambda f, g, depth: _fuse_sharpest(f, g, depth, join=np.maximum, rest=(slice(1), _mean))
        ),
    },
    hints=[
        "`laplacian_pyramid(f, depth)` is a list, and its last entry is the residual.",
        "`np.where(abs(a) >= abs(b), a, b)` chooses between two bands, place by place.",
    ],
    undone=["the pixels compared", "the bands averaged", "the bands added", "the bands of one image only"],
)
