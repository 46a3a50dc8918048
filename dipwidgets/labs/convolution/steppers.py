"""The sliding window, one step at a time."""

from typing import Any

import numpy as np

from ...ops import borders, linear
from ...ops.checks import Array
from ...panels import Box, Caption, Picture, Text
from ...panels.arithmetic import worked
from ...panels.base import format_number
from ..in_color import by_channel
from ..kit import Spot, data, grid, images, lab, menu, moves, patch_at, steps, switch
from ..views import levels_picture, signed_picture
from ..walk import Walk, kernel_grid, sum_of_products, window_at

OPERATIONS = {"correlation": linear.correlate, "convolution": linear.convolve}
MODES = ["same", "full", "valid"]
SMALL = [[0, 1, 2, 1, 0], [1, 2, 3, 1, 0], [2, 3, 1, 0, 2], [3, 1, 0, 2, 3], [1, 0, 2, 3, 3]]
ONE_TO_NINE = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
IMPULSE = np.pad([[1]], 2).tolist()


def _walk(f: Array, w: Array, operation: str, step: int, border: str, mode: str) -> tuple[Walk, Array]:
    """The walk, and the kernel as it is laid on the image."""
    turned = operation == "convolution"
    origin = linear.turned_origin(w.shape) if turned else borders.origin_of(w.shape)
    result = OPERATIONS[operation](f, w, border=border, mode=mode)
    return Walk.over(f, w.shape, origin, result, step, border, mode), np.flip(w) if turned else w


@lab(
    "The stepper",
    step=steps(),
    operation=menu("Operation", OPERATIONS),
    border=menu("Border", borders.PADDINGS).when(lambda mode, w: mode != "valid" and np.size(w) > 1),
    mode=menu("Output", MODES),
    f=grid(SMALL, max_shape=(9, 9)),
    w=grid([[1, 0, -1], [2, 0, -2], [1, 0, -1]], max_shape=(7, 7)),
    presets={
        "Add the neighbors": {"w": np.ones((3, 3)).tolist()},
        "Left minus right": {},
        "At a corner": {"step": 0},
        "A cross": {
            "f": [[1, 1, 1, 0, 0], [0, 1, 1, 1, 0], [0, 0, 1, 1, 1], [0, 0, 1, 1, 0], [0, 1, 1, 0, 0]],
            "w": [[1, 0, 1], [0, 1, 0], [1, 0, 1]],
            "mode": "valid",
            "step": 0,
        },
        "A shift": {"w": [[0, 0, 0], [0, 0, 1], [0, 0, 0]], "step": 24},
        "An even kernel": {"w": [[1, 2], [3, 4]]},
        "5×5": {"w": np.ones((5, 5)).tolist()},
    },
)
def stepper(
    f: Array, w: Array, step: int = 6, operation: str = "correlation", border: str = "zero", mode: str = "same"
) -> list[Any]:
    """Play, step or point, and see each product and the sum. The image and the kernel can be typed or pasted into."""
    walk, laid = _walk(f, w, operation, step, border, mode)
    turned = operation == "convolution"
    x, y = walk.place
    return [
        [
            walk.input_grid("Image $f$", edits="f", height=1.0),
            kernel_grid(laid, "Kernel, turned" if turned else "Kernel $w$", walk.origin, edits="w", turned=turned),
            walk.window_grid(laid * walk.window, "Products"),
            walk.output_grid("Output $g$"),
        ],
        [Text(f"g({x}, {y})  =  {sum_of_products(laid, walk.window, walk.value)}", height=0.2)],
        Caption(
            "Each weight multiplies the pixel under it, and the sum is one output. "
            + ("For convolution the kernel is first turned through 180°. " if turned else "")
            + ("Shaded cells are padding." if walk.padding.any() else "The window never leaves the image.")
        ),
    ]


def _both(f: Array, w: Array, step: int, mode: str, turn: bool) -> tuple[list[list[Any]], list[str], str]:
    """For correlation and for convolution: the three grids, and the sum. Then how the two compare."""
    rows: list[list[Any]] = []
    sums, results = [], []
    for name, operation in ("Correlation", "correlation"), ("Convolution", "convolution" if turn else "correlation"):
        walk, laid = _walk(f, w, operation, step, "zero", mode)
        turned = operation == "convolution"
        title = "Kernel, turned" if turned else "Kernel"
        rows.append(
            [
                walk.input_grid("Image", edits="f"),
                kernel_grid(laid, title, walk.origin, edits="w", turned=turned),
                walk.output_grid(name if turn or not rows else "Not yet a convolution"),
            ]
        )
        sums.append(f"{name}: {sum_of_products(laid, walk.window, walk.value)}")
        results.append(walk.result)
    verdict = "The two outputs agree." if np.allclose(results[0], results[1]) else "The two outputs differ."
    return rows, sums, verdict if turn else "Until the kernel is turned, both do the same."


@lab(
    "Correlation and convolution in one dimension",
    step=steps(),
    turn=switch("Turn the lower kernel"),
    mode=menu("Output", MODES),
    f=grid([[0, 0, 0, 1, 0, 0, 0, 0]], max_shape=(1, 12)),
    w=grid([[1, 2, 4, 2, 8]], max_shape=(1, 7)),
    presets={
        "Before the turn": {"turn": False, "step": 0},
        "Turn it": {"step": 0},
        "An impulse": {},
        "Full": {"mode": "full", "step": 11},
        "Valid": {"mode": "valid"},
        "A symmetric kernel": {"w": [[1, 2, 4, 2, 1]]},
        "An even kernel": {"f": [[0, 0, 1, 0, 0]], "w": [[1, 2]]},
    },
)
def correlation_vs_convolution_1d(
    f: Array, w: Array, step: int = 7, turn: bool = True, mode: str = "same"
) -> list[Any]:
    """Both operations on one signal, step for step."""
    rows, sums, verdict = _both(f, w, step, mode, turn)
    for image, _, _ in rows:
        image.title, image.height = "Signal", 0.27
    return [rows[0], [Text(sums[0])], rows[1], [Text(sums[1])], Caption(f"{verdict} The kernel's origin is in bold.")]


@lab(
    "Correlation and convolution in two dimensions",
    step=steps(),
    turn=switch("Turn the lower kernel"),
    mode=menu("Output", MODES),
    f=grid(IMPULSE, max_shape=(7, 7)),
    w=grid(ONE_TO_NINE, max_shape=(5, 5)),
    presets={
        "Before the turn": {"turn": False, "step": 6},
        "Turn it": {"step": 6},
        "An impulse": {},
        "Full": {"mode": "full", "step": 48},
        "Unchanged by the turn": {"w": [[1, 2, 0], [3, 5, 3], [0, 2, 1]]},
    },
)
def correlation_vs_convolution(f: Array, w: Array, step: int = 24, turn: bool = True, mode: str = "same") -> list[Any]:
    """Both operations on one image, step for step."""
    rows, sums, verdict = _both(f, w, step, mode, turn)
    for row, text in zip(rows, sums, strict=True):
        row[0].height = 0.66
        row.append(Text(text.partition(": ")[2].replace("   +   ", " +\n"), "The sum", span=6))
    return [*rows, Caption(f"{verdict} The kernel's origin is in bold.")]


KERNELS = {
    "Blur": np.ones((5, 5)).tolist(),
    "Shaken": np.eye(7).tolist(),
    "Sharpen": [[0, -1, 0], [-1, 5, -1], [0, -1, 0]],
    "Vertical edges": [[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]],
    "Horizontal edges": [[-1, -2, -1], [0, 0, 0], [1, 2, 1]],
    "Outline": [[-1, -1, -1], [-1, 8, -1], [-1, -1, -1]],
    "Relief": [[-2, -1, 0], [-1, 1, 1], [0, 1, 2]],
}
PHOTOGRAPHS = images("camera", "astronaut", "chelsea", "brick", "text", "bars_and_squares")


def _sums_to_zero(w: Array) -> bool:
    return bool(abs(np.sum(w)) < 1e-9)


def _on_photograph(image: Array, w: Array, divide: bool, title: str, **options: Any) -> tuple[Array, Array, Picture]:
    """The weights in use, the result, and its picture."""
    balanced = _sums_to_zero(w)
    weights = w / w.sum() if divide and not balanced else w
    result = linear.correlate(image, weights, border="replicate")
    if balanced:
        return (
            weights,
            result,
            signed_picture(result, title, np.percentile(np.abs(result[::4, ::4]), 99.5).round(), **options),
        )
    return weights, result, levels_picture(result, title, **options)


@lab(
    "Any kernel on a photograph",
    image=PHOTOGRAPHS,
    divide=switch("Divide by the sum of the weights").when(lambda w: not _sums_to_zero(w)),
    w=grid(KERNELS["Sharpen"], max_shape=(9, 9)),
    coloring=by_channel(),
    presets={name: {"w": w} for name, w in KERNELS.items()},
)
def kernel(image: Array, w: Array, divide: bool = True) -> list[Any]:
    """Type or paste a kernel, and correlate a photograph with it."""
    total = format_number(w.sum(), 3)

    def explain(x: int, y: int) -> str:
        window = window_at(image, x, y, w.shape)
        summed = float((w * window).sum())
        text = (
            sum_of_products(w, window, summed, " + ")
            if w.size <= 9
            else f"{w.size} products add up to {format_number(summed)}"
        )
        if np.array_equal(weights, w):
            return text
        return "{};  {} ÷ {} = {}".format(text, *worked(np.divide, (summed, w.sum()), result[x, y], least=3))

    weights, result, picture = _on_photograph(image, w, divide, "Output", explain=explain, span=3)
    effect = f"flat areas are multiplied by {format_number(weights.sum(), 3)}"
    if _sums_to_zero(w):
        total, effect = "0", "flat areas give 0, shown as white; red is positive and blue negative"
    divided = "" if np.array_equal(weights, w) else ", and are divided by that"
    return [
        Picture(image, "Input", span=3),
        kernel_grid(w, "Kernel: type or paste", borders.origin_of(w.shape), edits="w", span=2),
        picture,
        Caption(f"The weights sum to {total}{divided}, so {effect}."),
    ]


@lab(
    "The stepper on a photograph",
    image=PHOTOGRAPHS,
    step=steps(),
    spot=data((0.294, 0.134)),
    w=grid(KERNELS["Vertical edges"], max_shape=(5, 5)),
    presets={
        "An edge": {"image": "camera"},
        "The sky": {"image": "camera", "spot": (0.1, 0.8)},
        "Sharpen the edge": {"image": "camera", "w": KERNELS["Sharpen"]},
        "At the corner": {"image": "camera", "spot": (0, 0), "step": 0},
    },
)
def photo_stepper(image: Array, spot: Spot, w: Array, step: int = 12) -> list[Any]:
    """The stepper on a patch of any photograph. Click either picture to move the patch."""
    top, left, patch = patch_at(spot, image, 5)
    place: dict[str, Any] = {"marks": [Box(top, left, *patch.shape)], "on_click": moves("spot", image), "span": 5}
    _, result, picture = _on_photograph(image, w, False, "Output", result=True, **place)
    whole = Walk.over(image, w.shape, borders.origin_of(w.shape), result, 0, "replicate")
    rows, columns = patch.shape
    around = np.s_[top : top + rows + len(w) - 1, left : left + columns + w.shape[1] - 1]
    walk = Walk(
        whole.padded[around], whole.padding[around], whole.origin, result[top : top + rows, left : left + columns], step
    )
    x, y = walk.place
    return [
        [
            Picture(image, "Click to move the patch", height=0.8, **place),
            walk.input_grid("The patch", shade=(0, 255), span=6),
            walk.output_grid("Its output", digits=1, result=False, span=6),
            picture,
        ],
        [
            kernel_grid(w, "Kernel", walk.origin, edits="w", height=0.48),
            walk.window_grid(w * walk.window, "Products", digits=1, span=4),
            Text(sum_of_products(w, walk.window, walk.value, " +\n"), "The sum", span=7),
        ],
        Caption(f"The output at row {top + x}, column {left + y} is {format_number(walk.value)}."),
    ]
