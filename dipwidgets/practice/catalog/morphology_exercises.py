"""Exercises for chapter 11, morphology."""

from typing import Any

import numpy as np

from ...ops.morphology import label
from .. import mistakes as known
from ..cases import patches
from ..exercise import Either, add_exercise
from ..mistakes import Function
from ..neighbors import (
    MIRRORED,
    OUTSIDES,
    REPEATED,
    RIMS,
    WINDOW_LOST,
    WRAPPING,
    inside,
    neighbors,
    offsets_of,
    spread_in_place,
    with_rim,
)

SHAPES = [(1, 5), (3, 3), (4, 4), (3, 5), (5, 4), (6, 6), (6, 7), (8, 6)]
LIBRARIES = ["scipy", "cv2", "skimage"]
PLACES = {known.OFF_CENTER: Either(["after", "before"]), known.ONE_SHORT: Either(["short", "short first"])}
ZEROS_IGNORED = "the element's 0s ignored: Only the pixels under its 1s count."


def _element(rows: str) -> np.ndarray:
    return np.array([[cell == "1" for cell in row] for row in rows.split()])


def _is_odd(element: np.ndarray) -> bool:
    return all(side % 2 for side in element.shape)


def _has_origin(element: np.ndarray) -> bool:
    return bool(element[len(element) // 2, element.shape[1] // 2])


CROSS, SQUARE = _element("010 111 010"), _element("111 111 111")


def _masks(rng: np.random.Generator, *shares: float) -> list[np.ndarray]:
    return [rng.random(shape) < share for shape in SHAPES for share in shares]


def dilate(f: np.ndarray, element: np.ndarray) -> np.ndarray:
    (M, N), (m, n) = f.shape, element.shape
    g = np.zeros((M + m - 1, N + n - 1), bool)
    for s, t in np.argwhere(element):
        g[s : s + M, t : t + N] |= f
    return g[m // 2 : m // 2 + M, n // 2 : n // 2 + N]


def _stamps(f: np.ndarray, element: np.ndarray) -> np.ndarray:
    """Each object pixel writes the whole element, its 0s too."""
    (m, n), g = element.shape, np.zeros(np.add(f.shape, element.shape) - 1, bool)
    for x, y in np.argwhere(f):
        g[x : x + m, y : y + n] = element
    return g[m // 2 : m // 2 + len(f), n // 2 : n // 2 + f.shape[1]]


def _dilate(
    f: np.ndarray,
    element: np.ndarray,
    *,
    laid: Function = np.flip,
    outside: str = "fill",
    rim: str = "",
    start: str = "",
    combine: Any = np.any,
    place: str = "",
) -> np.ndarray:
    window = laid(element)
    rim_of_source = {"source": "black", "lost source": "lost black"}.get(rim, "")
    offsets, source = offsets_of(window, place), with_rim(f, f, element.shape, rim_of_source)
    if rim == "full":
        source = np.pad(f, [(side // 2,) * 2 for side in element.shape])
    seen = neighbors(source, offsets, outside.replace("object", "fill"), outside == "object")
    if start in ("look", "stamp"):
        g = spread_in_place(source, offsets, np.ones_like(source), start)
    elif combine == "stamps":
        g = _stamps(source, np.flip(window))
    elif isinstance(combine, tuple):  # the whole window meets the element, its 0s too
        meet, reduce = combine
        g = reduce(meet(neighbors(source, offsets_of(np.ones_like(window))), window.reshape(-1, 1, 1)), axis=0)
    else:
        g = combine(seen, axis=0)
    g = np.maximum(g, f) if start == "copy" else g * f if start == "objects" else g
    return g if rim_of_source or rim == "full" else with_rim(g, f, element.shape, rim)


# Symmetric and not, square and oblong, with the origin and without.
ELEMENTS = [
    CROSS,
    *map(_element, ["110 010 000", "001 100 110", "011", "1 1 0", "100", "00001 01100 00000", "010 000 010 001 100"]),
    *map(_element, ["00010 00000 01100 00100 00001", "10000 00100 00001 01000 00000"]),
]


def _dilation_cases(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    shapes = [(1, 5), (3, 3), (4, 4), (5, 5), (5, 7), (6, 6), (8, 6)]
    drawn = [(rng.random(shape) < rng.choice([0.2, 0.4]), b) for shape in shapes for b in ELEMENTS]
    return [*drawn, *((np.full((3, 4), value), ELEMENTS[2]) for value in (False, True))]


add_exercise(
    "dilate",
    dilate,
    task="Dilate the boolean image `f` by the boolean `element`, in NumPy alone. The element has odd sides and its origin at "
    "the center, and need not be symmetric. All outside the image is background. Return an array of the shape of `f`.",
    explanation="The dilation is the union of copies of the image, one shifted by each offset of the element. We add the "
    "copies to an array that is large enough for all of them, and then cut out its middle. Shifting the image by an offset "
    "is the same as looking the opposite way from each pixel, so the reflection needs no step of its own.",
    cases=_dilation_cases(np.random.default_rng(11)),
    more_cases=_dilation_cases,
    allows=lambda f, element: f.dtype == element.dtype == bool and _is_odd(element),
    window=lambda f, element: element.shape,
    formula=_dilate,
    choices={
        "laid": {
            "the element not reflected: Under a window, dilation uses `element[::-1, ::-1]`. Where each object pixel "
            "stamps a copy of the element, it uses the element as it is.": np.asarray,
            "reflected along one axis only: Reverse both the rows and the columns.": Either([np.flipud, np.fliplr]),
            ZEROS_IGNORED: np.ones_like,
            "the element transposed or rotated by 90°: To reflect it, reverse both its rows and its columns.": Either(
                [np.transpose, lambda b: np.flip(b).T, np.rot90, lambda b: np.rot90(b, -1)]
            ),
            "the element not used: Only the pixels under its 1s count, whatever its size.": Either(
                [lambda b: SQUARE, lambda b: CROSS]
            ),
        },
        "outside": {**OUTSIDES, "objects outside the image: Pad with `False`.": "object", **REPEATED, **MIRRORED},
        "rim": {
            **RIMS,
            "object pixels at the border left out: They too stamp the part of the element that lies inside.": "source",
            "the padding not cut off: Return only the middle, in the shape of `f`.": "full",
            WINDOW_LOST: Either(["lost source", "lost black", "lost keep"]),
        },
        "start": {
            "the image itself kept: An element whose origin is 0 moves a pixel, and does not keep it. Start from zeros, "
            "and not from a copy of `f`.": "copy",
            known.OVERWRITING: Either(["look", "stamp"]),
            "only object pixels set: A background pixel is set too, if the element hits an object.": "objects",
        },
        "combine": {
            "all for any: One object pixel under the element is enough.": np.all,
            "the hits counted: The result says whether there is a hit, not how many.": np.sum,
            "earlier hits overwritten: Combine them with `|=`. A plain `=` writes the 0s too.": Either(
                ["stamps", lambda seen, axis: seen[0], lambda seen, axis: seen[-1]]
            ),
            "the window compared with the element: A 0 under a 0 is no hit. Use `(window & element).any()`.": Either(
                [(np.equal, np.any), (np.equal, np.all)]
            ),
            "the element added to the window: `+` and `|` are true under each of its 1s, whatever the image holds. Use "
            "`(window & element).any()`.": Either([(np.add, np.any), (lambda seen, b: seen + b.astype(int), np.max)]),
            "the number of hits tested wrongly: One hit is enough, and more do no harm.": Either(
                [lambda seen, axis: seen.sum(0) > 1, lambda seen, axis: seen.sum(0) == 1]
            ),
        },
        "place": PLACES,
    },
    edges={
        "wrong when the element's origin is 0: The pixel itself counts only if the element has a 1 at its center.": (
            lambda f, element: not _has_origin(element)
        ),
        "wrong for an element of one row or column: Its reach is then 0, and the slice `0:-0` is empty.": lambda f, b: (
            1 in b.shape
        ),
    },
    forbid=LIBRARIES,
    books_own=["morphology.dilate"],
    hints=["Try one object pixel. Its dilation must be a copy of the element.", "Use `|`, or `.any()` on each window."],
)


def line_ends(f: np.ndarray) -> np.ndarray:
    padded = np.pad(f, 1)
    ends = np.zeros(f.shape, bool)
    for x, y in np.argwhere(f):
        ends[x, y] = padded[x : x + 3, y : y + 3].sum() == 2
    return ends


AROUND = ((-1, -1), (-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1))


def _line_ends(
    f: np.ndarray,
    *,
    around: Any = AROUND,
    is_end: Function = lambda seen: seen.sum(0) == 1,
    anywhere: str = "",
    outside: str = "fill",
    rim: str = "",
    give: Function = lambda ends, f: ends,
) -> np.ndarray:
    if outside == "erased":
        g = f.copy()
        for x, y in np.argwhere(f):
            g[x, y] = is_end(np.array([g[place] for place in inside(f.shape, x, y, around)] or [False]))
    else:
        seen = neighbors(f, around, outside.replace("empty", "fill")) + 0
        if anywhere == "window":  # 1 is taken off the window's sum, whatever its center is
            seen[0] -= ~f
        g = is_end(seen) & (f | bool(anywhere))
    if outside == "empty":
        g[0], g[:, 0] = False, False
    return np.asarray(give(with_rim(g, f, (3, 3), rim), f))


def _skeletons(rng: np.random.Generator) -> list[np.ndarray]:
    return [*_masks(rng, 0.2, 0.3, 0.45), *(rng.random((side, side)) < 0.25 for side in (5, 7, 8, 9))]


add_exercise(
    "line_ends",
    line_ends,
    task="In the boolean image `f`, mark each object pixel that has exactly one object pixel among its eight neighbors. All "
    "outside the image is background. Return a boolean array of the shape of `f`.",
    explanation="We visit only the object pixels. The 3×3 window about one of them holds the pixel itself, so exactly one "
    "neighbor makes a sum of 2. This one count does the work of eight hit-or-miss patterns, one for each neighbor.",
    cases=[
        np.zeros((3, 3), bool),
        np.ones((3, 4), bool),
        np.eye(4, dtype=bool),
        *_skeletons(np.random.default_rng(12)),
    ],
    more_cases=_skeletons,
    allows=lambda f: f.dtype == bool,
    window=lambda f: (3, 3),
    formula=_line_ends,
    choices={
        "around": {
            "only four neighbors: The diagonal neighbors count too.": AROUND[1::2],
            known.ONE_SHORT: ((-1, -1), (-1, 0), (0, -1)),
            known.OFF_CENTER: Either(
                tuple(offset for offset in offsets_of(SQUARE, place) if offset != (0, 0))
                for place in ("after", "before")
            ),
            "only the diagonal neighbors: Skip the center alone. Those in its row and its column count too.": AROUND[
                ::2
            ],
            "one of the eight neighbors left out: Check the list of offsets.": Either(
                AROUND[:k] + AROUND[k + 1 :] for k in range(8)
            ),
        },
        "is_end": {
            "the pixel counted as its own neighbor: With the center, the window's sum is 2.": lambda seen: (
                seen.sum(0) == 0
            ),
            "lone pixels included: An end has exactly one neighbor, not at most one.": lambda seen: seen.sum(0) <= 1,
            "two neighbors for one: A pixel with two neighbors lies along a line. Check whether your count includes the "
            "center.": Either([lambda seen: seen.sum(0) == 2, lambda seen: seen.sum(0) <= 2]),
            "any number of neighbors: An end has exactly one. `+` on booleans is OR, so count with integers.": (
                lambda seen: seen.sum(0) >= 1
            ),
            "several neighbors for one: An end has exactly one.": Either(
                [lambda seen: seen.sum(0) >= 2, lambda seen: seen.sum(0) >= 3]
            ),
            "brackets missing around a comparison: `f & count == 1` means `(f & count) == 1`, which is true for any odd "
            "count. Write `f & (count == 1)`.": lambda seen: seen.sum(0) % 2 == 1,
            "runs of neighbors counted: Count the neighbors themselves. Two that touch are still two.": lambda seen: (
                (seen > np.roll(seen, 1, 0)).sum(0) == 1
            ),
        },
        "anywhere": {
            "background pixels marked: An end must itself be an object pixel.": Either(["neighbors", "window"])
        },
        "outside": {
            **REPEATED,
            **OUTSIDES,
            "a slice that starts at −1: In the first row or column `f[x - 1 : x + 2]` is empty. Pad the image first.": "empty",
            **MIRRORED,
            known.OVERWRITING: "erased",
        },
        "rim": {mistake: rim for mistake, rim in RIMS.items() if rim != "first"},
        "give": {
            "coordinates for a mask: Return a boolean array of the shape of `f`.": Either(
                [lambda ends, f: np.argwhere(ends), lambda ends, f: np.nonzero(ends)]
            ),
            "the ends removed: Return the ends themselves, and not the rest of the lines.": lambda ends, f: f & ~ends,
            "the ends counted: Return a boolean array of the shape of `f`.": lambda ends, f: ends.sum(),
            "the padding not cut off: Return only the middle, in the shape of `f`.": lambda ends, f: np.pad(ends, 1),
            "the result moved by one pixel: Pixel `(x, y)` of `f` is `(x + 1, y + 1)` of the padded image.": Either(
                [lambda ends, f: np.pad(ends, 1)[:-2, :-2], lambda ends, f: np.pad(ends, 1)[2:, 2:]]
            ),
        },
    },
    hints=["Pad with `np.pad(f, 1)`, and add up each 3×3 window.", "The sum includes the center pixel."],
)


def bounding_boxes(labels: np.ndarray) -> np.ndarray:
    boxes = []
    for k in range(1, labels.max() + 1):
        x, y = np.nonzero(labels == k)
        boxes.append([x.min(), y.min(), x.max() - x.min() + 1, y.max() - y.min() + 1])
    return np.array(boxes)


def _in_reading_order(labels: np.ndarray) -> list[int]:
    return list(dict.fromkeys(labels[labels > 0].tolist()))


def _bounding_boxes(
    labels: np.ndarray,
    *,
    extent: Function = lambda low, high, places: high - low + 1,
    order: tuple[int, ...] = (0, 1, 2, 3),
    numbers: Function = lambda labels: range(1, labels.max() + 1),
    corners: Function = lambda places: (places.min(0), places.max(0)),
    member: Function = np.equal,
    table: Function = np.array,
) -> np.ndarray:
    boxes = []
    for k in numbers(labels):
        low, high = corners(places := np.argwhere(member(labels, k) & ((labels > 0) | (k == 0))))
        box = [*low, *extent(low, high, places)]
        boxes.append([box[place] for place in order])
    return np.asarray(table(boxes))


def _label_cases(rng: np.random.Generator) -> list[np.ndarray]:
    """In every other image the labels are not in reading order."""
    found = [(labels, count) for labels, count in map(label, _masks(rng, 0.25, 0.3, 0.35)) if count >= 2]
    return [
        np.r_[0, rng.permutation(count) + 1][labels] if number % 2 else labels
        for number, (labels, count) in enumerate(found)
    ]


# One component alone; one inside the box of another, which it touches; and no background.
_SPECIAL_LABELS = [
    np.array([[0, 0, 0, 0], [0, 0, 1, 1], [0, 1, 1, 0]]),
    np.array([[2, 2, 2, 0], [2, 1, 0, 0], [2, 1, 0, 3]]),
    np.array([[2, 2, 1], [3, 2, 1]]),
]


add_exercise(
    "bounding_boxes",
    bounding_boxes,
    task="The integer image `labels` has 0 on any background, and the labels 1 to K on its components. Return a K×4 array. "
    "Each row gives one component's top row, left column, height and width, in pixels, in the order of the labels.",
    explanation="`np.nonzero` lists the rows and the columns of a component's pixels. The least of each give the top left "
    "corner. A component from row 2 to row 4 covers three rows, so the height is the difference plus 1.",
    cases=[*_SPECIAL_LABELS, *_label_cases(np.random.default_rng(13))],
    more_cases=_label_cases,
    allows=lambda labels: labels.any() and len(np.unique(labels[labels > 0])) == labels.max(),
    shrink=False,
    formula=_bounding_boxes,
    choices={
        "extent": {
            "one pixel too small: Rows 2 to 4 are three rows. Add 1 to the difference.": Either(
                lambda low, high, places, more=more: high - low + more for more in (0, [1, 0], [0, 1])
            ),
            "the far corner for the size: Give the height and the width.": Either(
                [lambda low, high, places: high, lambda low, high, places: high + 1]
            ),
            "one pixel too large: The end of a slice is already one past the last pixel.": lambda low, high, places: (
                high - low + 2
            ),
            "the pixels counted for the size: The height is the last row, less the first, plus 1.": Either(
                [
                    lambda low, high, places: [len(places)] * 2,
                    lambda low, high, places: [np.bincount(along).max() for along in places.T[::-1]],
                ]
            ),
            "the difference reversed: Subtract the first row or column from the last.": lambda low, high, places: (
                low - high + 1
            ),
        },
        "order": {
            "columns before rows: `np.nonzero` gives the rows first, and so does the answer.": Either(
                [(1, 0, 3, 2), (1, 0, 2, 3)]
            ),
            "the width before the height: The order is top, left, height, width.": (0, 1, 3, 2),
            "the four numbers in another order: The order is top, left, height, width.": Either(
                [(0, 2, 1, 3), (1, 3, 0, 2), (2, 3, 0, 1)]
            ),
        },
        "numbers": {
            "the background included: Start at label 1.": Either([np.unique, lambda labels: range(labels.max() + 1)]),
            "the last label left out: `range` stops before its end, so write `labels.max() + 1`.": lambda labels: range(
                1, labels.max()
            ),
            "labels counted from 0: They run from 1 to K, and 0 is the background.": lambda labels: range(labels.max()),
            "the least value taken for the background: `np.unique(labels)[1:]` drops label 1 if no pixel is 0.": (
                lambda labels: np.unique(labels)[1:]
            ),
            "the first label left out: The labels run from 1 to K.": lambda labels: range(2, labels.max() + 1),
            "not in the order of the labels: Row `k - 1` belongs to label `k`, wherever that lies.": _in_reading_order,
        },
        "corners": {
            "the first and last pixels taken as corners: The leftmost pixel need not be in the top row. Take the minimum "
            "and the maximum of all the columns.": Either(
                [lambda places: (places[0], places[-1]), lambda places: (places[0], places.max(0))]
            ),
            "a minimum that starts at 0: No index is below 0, so it never changes. Start with a large number.": (
                lambda places: (np.zeros(2, int), places.max(0))
            ),
            "rows and columns counted from 1: The first row and the first column are 0.": lambda places: (
                places.min(0) + 1,
                places.max(0) + 1,
            ),
        },
        "member": {
            "other components in the box: Pick one component with `labels == k`, and start afresh for each.": Either(
                [np.less_equal, np.greater_equal, lambda labels, k: labels > 0]
            )
        },
        "table": {
            "only one box returned: Collect a row for each label, and return after the loop.": Either(
                [lambda boxes: boxes[:1], lambda boxes: boxes[0], lambda boxes: boxes[-1:], lambda boxes: boxes[-1]]
            ),
            "a row of zeros: The array has K rows, and row `k - 1` belongs to label `k`, for each `k` from 1 to K.": Either(
                [
                    lambda boxes: [[0] * 4, *boxes],
                    lambda boxes: [*boxes, [0] * 4],
                    lambda boxes: [*boxes[:-1], [0] * 4],
                    lambda boxes: [[0] * 4, *boxes[:-1]],
                ]
            ),
            "the label in the row: A row has only the four numbers of the box.": lambda boxes: [
                [k, *box] for k, box in enumerate(boxes, 1)
            ],
        },
    },
    hints=["`np.nonzero(labels == k)` gives the rows and the columns of component `k`."],
)


def bottom_hat(f: np.ndarray, element: np.ndarray) -> np.ndarray:
    def slide(image: np.ndarray, pick: np.ufunc, outside: int) -> np.ndarray:
        padded = np.pad(image, len(element) // 2, constant_values=outside)
        return pick.reduce([padded[s : s + len(f), t : t + f.shape[1]] for s, t in np.argwhere(element)])

    return slide(slide(f, np.maximum, 0), np.minimum, 255) - f


# The top-hat is f minus the opening, so it is the same slip as the opening minus f, with no other in the sign.
OPENING, TOP_HAT = (np.min, np.max), (np.min, np.max, np.negative)


def _bottom_hat(
    f: np.ndarray,
    element: np.ndarray,
    *,
    picks: tuple[Function, ...] = (np.max, np.min),
    outside: tuple[str, int, int] = ("fill", 0, 255),
    laid: Any = np.asarray,
    rim: str = "",
    subtract: Function = np.subtract,
    place: str = "",
) -> np.ndarray:
    """``outside`` is a way to read, and the padding of the maximum and of the minimum."""
    offsets = offsets_of(element if isinstance(laid, str) else laid(element), "" if place == "in place" else place)
    is_padded_once = outside[0].endswith(" once")
    g = np.pad(f, len(element), outside[0].split()[0]) if is_padded_once else f  # type: ignore[call-overload]
    g = g.astype(int)
    for pick in picks[:2]:
        read = "fill" if is_padded_once else outside[0], outside[2] if pick is np.min else outside[1]
        if place == "in place":
            for x, y in np.ndindex(g.shape):
                g[x, y] = {np.max: max, np.min: min}[pick](g[at] for at in inside(g.shape, x, y, offsets))
            continue
        if isinstance(laid, str):
            seen, b = neighbors(g, offsets_of(np.ones_like(element)), *read), element.reshape(-1, 1, 1)
            seen = seen * b if laid == "product" else seen + b if pick is np.max else seen - b
        else:
            seen = neighbors(g, offsets, *read)
        g = with_rim(pick(seen, axis=0), g, element.shape, rim)
    g = g[len(element) : -len(element), len(element) : -len(element)] if is_padded_once else g
    return np.asarray(subtract(g, f) * (-1 if picks == TOP_HAT and subtract is np.subtract else 1))


def _hats() -> list[tuple[np.ndarray, np.ndarray]]:
    usual = CROSS, SQUARE, np.pad(CROSS, 1) | np.eye(5, dtype=bool)
    rarer = _element("000 111 000"), _element("00100 01110 11111 01110 00100")
    return [*((f, b) for f in patches() for b in usual), *((f, b) for f in patches()[-3:] for b in rarer)]


def _is_hat_input(f: np.ndarray, element: np.ndarray) -> bool:
    is_symmetric = np.array_equal(element, np.flip(element)) and len(element) == element.shape[1]
    return element.dtype == bool and _is_odd(element) and is_symmetric and _has_origin(element)


add_exercise(
    "bottom_hat",
    bottom_hat,
    task="Return the bottom-hat of the uint8 image `f`, in NumPy alone: its closing minus `f`. The boolean `element` is "
    "symmetric, has a 1 at its center, and lies in a square array with an odd side. "
    "Pixels outside the image take no part in a minimum or a maximum.",
    explanation="One helper does both steps. It pads with a value that cannot win: 0 for the maximum, and 255 for the minimum. "
    "The element is symmetric, so it needs no reflection. The closing is nowhere below `f`, so the subtraction cannot wrap around.",
    cases=_hats(),
    allows=_is_hat_input,
    window=lambda f, element: element.shape,
    formula=_bottom_hat,
    choices={
        "picks": {
            "the opening for the closing: A closing takes the maximum first.": Either([TOP_HAT, OPENING]),
            "the erosion left out: After the maximum, take the minimum of that result.": (np.max,),
            "the erosion of f itself: Take the maximum first, and then the minimum of that result.": (np.min,),
            "the same step twice: A closing takes the maximum, and then the minimum.": Either(
                [(np.max, np.max), (np.min, np.min)]
            ),
        },
        "outside": {
            "zeros in the minimum: A padded 0 always wins. Pad with 255 for the erosion.": Either(
                [("fill", 0, 0), ("fill", 0, 1)]
            ),
            "pixels outside the image take part: A repeated or mirrored pixel may win. Pad with 0 for the maximum, and "
            "with 255 for the minimum.": Either((way, 0, 255) for way in ("edge", "reflect", "symmetric")),
            "255 in the maximum: A padded 255 always wins. Pad with 0 for the dilation, and with 255 for the erosion.": (
                Either([("fill", 255, 255), ("fill", 255, 0)])
            ),
            "padded only once: The dilation spreads into the padding, which then takes part in the minimum. Pad afresh "
            "for each step.": Either([("constant once", 0, 255), ("edge once", 0, 255)]),
            WRAPPING: Either([("wrap", 0, 255), ("negative", 0, 255)]),
            known.FIRST_LEFT_OUT: ("not first", 0, 255),
            known.LAST_LEFT_OUT: ("not last", 0, 255),
        },
        "laid": {
            ZEROS_IGNORED: np.ones_like,
            "the window multiplied by the element: Its 0s then win the minimum. Pick the pixels with `window[element]`.": (
                "product"
            ),
            "the element added to the window: This element is flat. Pick the pixels with `window[element]`.": "sum",
            "the center left out: The pixel itself lies under a 1 of the element, and takes part.": lambda b: (
                b & (np.arange(b.size) != b.size // 2).reshape(b.shape)
            ),
            "the element not used: Only the pixels under its 1s count, whatever its size.": Either(
                [lambda b: SQUARE, lambda b: CROSS]
            ),
        },
        "rim": {known.RIM_AT_0: "black", known.RIM_KEPT: "keep", WINDOW_LOST: Either(["lost keep", "lost black"])},
        "subtract": {
            "the image not subtracted: The bottom-hat is the closing minus `f`.": lambda closed, f: closed,
            "subtracted the wrong way round: The bottom-hat is the closing minus `f`.": Either(
                [lambda closed, f: f - closed, lambda closed, f: (f - closed) % 256]
            ),
            "the image added: The bottom-hat is the closing minus `f`.": np.add,
            "a mask for the difference: Return the difference in levels.": np.greater,
        },
        "place": {**PLACES, known.OVERWRITING: "in place"},
    },
    mistakes={
        "the morphological gradient: That is the dilation minus the erosion. The bottom-hat is the closing minus `f`.": (
            lambda f, b: _bottom_hat(f, b, picks=(np.max,)) - _bottom_hat(f, b, picks=(np.min,))
        )
    },
    forbid=LIBRARIES,
    books_own=["morphology.bottom_hat", "morphology.closing"],
    hints=["`window[element]` picks the pixels under the 1s.", "Which padding never changes a maximum? And a minimum?"],
)
