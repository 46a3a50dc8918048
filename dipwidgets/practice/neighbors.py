"""Pieces for the formulas of exercises that look at a pixel's neighbors in a mask, with the slips made at its border."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np

from . import mistakes as known
from .exercise import Either
from .mistakes import Function, Mistake
from .variants import interior

Offsets = tuple[tuple[int, int], ...]

# From the positions asked for along an axis of length n to those read. Any that is not in 0..n-1 gives the fill.
READ: dict[str, Function] = {
    "fill": lambda at, n: at,
    "wrap": lambda at, n: at % n,
    "negative": lambda at, n: np.where(at < 0, at + n, at),
    "beyond": lambda at, n: np.where(at >= n, at - n, at),
    "edge": lambda at, n: at.clip(0, n - 1),
    "reflect": lambda at, n: n - 1 - abs(n - 1 - abs(at)),
    "symmetric": lambda at, n: np.minimum(np.maximum(at, -1 - at), 2 * n - 1 - at),
    "not first": lambda at, n: np.where(at == 0, -1, at),
    "not last": lambda at, n: np.where(at == n - 1, -1, at),
}

WRAPPING = Mistake(
    "wrapping around", "`np.roll` and negative indices bring in the opposite side. Pad the array, or test each index."
)
# Wrong values for the ``outside`` of `neighbors`, where all outside the image is background.
OUTSIDES: dict[Any, Any] = {
    WRAPPING: Either(["wrap", "negative", "beyond"]),
    known.FIRST_LEFT_OUT: "not first",
    known.LAST_LEFT_OUT: "not last",
}
REPEATED = {"the edge pixels repeated: Outside the image is background. Pad with `False`.": "edge"}
MIRRORED = {"the image mirrored at its border: Outside the image is background. Pad with `False`.": "reflect"}
WINDOW_LOST = Mistake(
    "the window lost at the top and the left",
    "Where the window sticks out on those sides, none of it is used. Look for a `break` in place of `continue`, or for a "
    "slice that starts below 0.",
)
# Wrong values for the ``rim`` of `with_rim`.
RIMS: dict[Any, Any] = {
    known.RIM_AT_0: "black",
    known.RIM_KEPT: "keep",
    known.NO_PADDING: "valid",
    known.FIRST_LEFT_OUT: "first",
    known.LAST_LEFT_OUT: "last",
}


def offsets_of(element: np.ndarray, place: str = "") -> Offsets:
    """Of its 1s from its center, or with the window in one of `slips.PLACES`. A reflected one is "short first"."""
    a, b = (side // 2 * {"after": 0, "before": 2}.get(place, 1) for side in element.shape)
    rows = (element[:-1, :-1] if place == "short" else element).tolist()
    ones = ((s, t) for s, row in enumerate(rows) for t, is_one in enumerate(row) if is_one)
    return tuple((s - a, t - b) for s, t in ones if place != "short first" or (s and t))


def neighbors(f: np.ndarray, offsets: Offsets, outside: str = "fill", fill: Any = 0) -> np.ndarray:
    """``[k, x, y]`` is the pixel at ``offsets[k]`` from ``(x, y)``."""
    return np.asarray(np.append(f, f.dtype.type(fill))[_indices(f.shape, offsets, outside)])


@lru_cache(512)
def _indices(shape: tuple[int, int], offsets: Offsets, outside: str) -> np.ndarray:
    """Into the flattened image, with -1 for the fill."""
    (rows, columns), steps = shape, np.array(offsets, int).reshape(-1, 2, 1, 1)
    x = READ[outside](np.arange(rows)[:, None] + steps[:, 0], rows)
    y = READ[outside](np.arange(columns) + steps[:, 1], columns)
    return np.where((x >= 0) & (x < rows) & (y >= 0) & (y < columns), x * columns + y, -1)


def with_rim(g: np.ndarray, f: np.ndarray, window: Any, rim: str) -> np.ndarray:
    """The result ``g`` of loops that leave out pixels at the sides of ``f``."""
    if not rim or rim == "valid":
        return interior(g, window) if rim else g
    visited = np.zeros(g.shape, bool)
    parts = {"first": visited[1:, 1:], "last": visited[:-1, :-1]}
    parts |= dict.fromkeys(["lost black", "lost keep"], visited[window[0] // 2 :, window[1] // 2 :])
    parts.get(rim, interior(visited, window))[:] = True
    return np.where(visited, g, f * rim.endswith("keep"))


def inside(shape: tuple[int, ...], x: int, y: int, offsets: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """The places at these offsets from ``(x, y)`` that lie in the image."""
    return [(x + s, y + t) for s, t in offsets if 0 <= x + s < shape[0] and 0 <= y + t < shape[1]]


def spread_in_place(mask: np.ndarray, offsets: Offsets, may_join: np.ndarray, how: str) -> np.ndarray:
    """One pass over a mask that it also writes to. A pixel will "look" at those at ``offsets``, or "stamp" the reverse."""
    g, reverse = mask.copy(), [(-s, -t) for s, t in offsets]
    for x, y in np.ndindex(g.shape):
        if how == "look":
            g[x, y] |= may_join[x, y] and any(g[place] for place in inside(g.shape, x, y, offsets))
        elif g[x, y]:
            for place in inside(g.shape, x, y, reverse):
                g[place] |= may_join[place]
    return g
