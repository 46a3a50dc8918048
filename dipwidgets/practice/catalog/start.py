"""Exercises for chapter 0, images as arrays."""

import numpy as np

from ..cases import images
from ..exercise import Either, add_exercise
from ..mistakes import SWAPPED, Function, Mistake

EXTREMES = np.array([[0, 255, 1], [254, 128, 30]], np.uint8)


def brighten(f: np.ndarray, amount: int) -> np.ndarray:
    return np.clip(f.astype(int) + amount, 0, 255).astype(np.uint8)


def _brighten(f: np.ndarray, amount: int, *, step: Function = int) -> np.ndarray:
    return f.astype(int) + step(amount)


add_exercise(
    "brighten",
    brighten,
    task="Add the whole number `amount`, which may be negative, to every pixel of the uint8 image `f`, and clip the "
    "sums to 0..255. Return an array of the same shape, and leave `f` unchanged.",
    explanation="A uint8 holds only 0 to 255, so in that type 200 + 100 comes to 44, and clipping cannot repair it. "
    "We therefore convert to `int` first, where the sum is 300. `np.clip` then moves everything above 255 down to 255, "
    "and everything below 0 up to 0. Now every value fits, and it is safe to convert back to uint8.",
    cases=[(f, amount) for f in images() for amount in (0, 60, 200, -70)] + [(EXTREMES, 300), (EXTREMES, -300)],
    edges={
        "an amount beyond 255: It does not fit in a uint8, so add in a wider type.": lambda f, amount: abs(amount) > 255
    },
    unrounded=_brighten,
    choices={
        "step": {
            "the amount subtracted: Add it. A negative `amount` darkens the image by itself.": np.negative,
            "the amount's sign ignored: A negative `amount` must darken the image.": abs,
        }
    },
    # These replace the clipping that follows the formula, so they cannot be choices in it.
    mistakes={
        "L for L−1: With 256 levels, the brightest is 255.": lambda f, a: _brighten(f, a).clip(0, 256),
        "clipped at one end only: A negative `amount` can go below 0.": lambda f, a: _brighten(f, a).clip(None, 255),
        "clipped at one end only: A positive `amount` can go above 255.": lambda f, a: _brighten(f, a).clip(0, None),
    },
    hints=[
        "What does 200 + 100 come to in uint8? Clipping afterwards is too late.",
        "Convert with `f.astype(int)`, add, and then use `np.clip`.",
    ],
)


def crop(f: np.ndarray, x: int, y: int, rows: int, columns: int) -> np.ndarray:
    return f[x : x + rows, y : y + columns].copy()


def _crop(
    f: np.ndarray,
    x: int,
    y: int,
    rows: int,
    columns: int,
    *,
    swap: str = "",
    first: int = 0,
    extra: int = 0,
    size_is_end: bool = False,
) -> np.ndarray:
    corner = (y, x) if swap in ("corner", "both") else (x, y)
    sides = (columns, rows) if swap in ("sides", "both") else (rows, columns)
    starts = [start - first for start in corner]
    ends = [side + extra + (0 if size_is_end else start) for start, side in zip(starts, sides, strict=True)]
    return f[starts[0] : ends[0], starts[1] : ends[1]]


BLOCKS = [(0, 0, 1, 1), (0, 1, 1, 2), (1, 0, 2, 1), (1, 2, 3, 2), (2, 1, 2, 3), (1, 2, 4, 5)]

add_exercise(
    "crop",
    crop,
    task="Return the block of `rows` by `columns` pixels whose top left pixel is `f[x, y]`. Here `x` is the row and `y` "
    "the column, both counted from 0. The block always lies inside the image. Leave `f` unchanged.",
    explanation="The block's rows are `x`, `x + 1`, and so on up to `x + rows - 1`. A slice stops just before its end, "
    "so `x : x + rows` selects exactly those, and `y : y + columns` does the same for the columns. A slice shares its "
    "pixels with `f`, so we return a copy, which the caller can change safely.",
    cases=[
        (f, x, y, rows, columns)
        for f in images()
        for x, y, rows, columns in BLOCKS
        if x + rows <= len(f) and y + columns <= f.shape[1] and f.size < 50
    ],
    allows=lambda f, x, y, rows, columns: x + rows <= len(f) and y + columns <= f.shape[1],
    formula=_crop,
    choices={
        "swap": {Mistake(SWAPPED.name, "`x` is the row, so it comes first."): Either(["both", "corner", "sides"])},
        "first": {"counted from 1: The first row is row 0, so start at `x` itself.": 1},
        "extra": {
            "one too many: A slice stops before its end, so add no 1.": 1,
            "one too few: A slice stops before its end, so subtract no 1.": -1,
        },
        "size_is_end": {"a size used as an end: The slice ends at `x + rows`.": True},
    },
    hints=[
        "Which is the block's first row, and which is its last?",
        "`f[a:b, c:d]` holds rows `a` to `b - 1` and columns `c` to `d - 1`.",
    ],
    shrink=False,
)
