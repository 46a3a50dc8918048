"""Labs on the values between pixels."""

from typing import Any

import numpy as np

from ...ops.checks import Array
from ...ops.geometry.interpolation import TAPS, centers, interpolate, interpolation_kernel, resize
from ...panels import Box, Caption, Curve, Dot, Grid, Handle, Line, Picture, Plot
from ...panels.arithmetic import in_full, worked
from ...panels.base import format_number
from ...panels.overflow import holding
from ...panels.profile import Spot
from ..in_color import by_channel
from ..kit import data, images, lab, menu, moves, patch_at, slider, stops
from ..views import levels_picture

SIDE, ZOOM, ENLARGED = 6, 20, 288


def _square(spot: Spot, image: Array, side: int) -> tuple[Array, Picture]:
    """The pixels about the spot, replicated if the image is too small, and the image with their outline."""
    top, left, patch = patch_at(spot, image, side)
    marks = [Box(top, left, *patch.shape)]
    whole = Picture(image, "Click to choose a place", marks=marks, on_click=moves("spot", image), space="whole")
    return np.pad(patch, [(0, side - size) for size in patch.shape], "edge"), whole


def _weighted_sum(weights: Array, levels: Array, value: float) -> str:
    used = weights != 0
    if used.sum() > 4:
        return f"the sum of {used.sum()} products of a weight and a level, which is {format_number(value)}"
    *factors, total = worked(lambda *each: np.dot(each, levels[used]), weights[used], value, least=4)
    products = (f"{w} × {r}" for w, r in zip(factors, levels[used], strict=True))
    return f"{' + '.join(products).replace('+ −', '− ')}, which is {total}"


def _weights_at(x: float, y: float, side: int, method: str) -> Array:
    """The weight of each pixel of a square, whose edge pixels also stand for those beyond them."""
    around = np.arange(-2, side + 2)
    down, across = (
        np.bincount(around.clip(0, side - 1), interpolation_kernel(at - around, method=method)) for at in (x, y)
    )
    return np.outer(down, across)


@lab(
    "A point among the pixels",
    image=images("coins", "text", "spine_ct", "chelsea", max_side=512),
    method=menu("Method", list(TAPS)),
    x=slider("Row x", 1.0, 4.0, 0.05),
    y=slider("Column y", 1.0, 4.0, 0.05),
    spot=data((0.0875, 0.825)),
    presets={
        "Bilinear": {},
        "Nearest": {"method": "nearest"},
        "Bicubic": {"method": "bicubic"},
        "On a pixel": {"method": "bicubic", "x": 2.0, "y": 3.0},
        "Halfway along a row": {"method": "bicubic", "x": 2.0, "y": 2.5},
    },
)
def interpolation_weights(
    image: Array, spot: Spot, method: str = "bilinear", x: float = 2.25, y: float = 2.5
) -> list[Any]:
    """Drag a point between the pixels, and see which of them give its value, and with what weights."""
    patch, whole = _square(spot, image, SIDE)
    weights, value = _weights_at(x, y, SIDE, method), float(interpolate(patch, (x, y), method=method))
    used, fine = weights != 0, np.linspace(0, SIDE - 1, 201)
    along = interpolate(patch, np.column_stack([np.full(fine.size, x), fine]), method=method)

    def drag(row: float, column: float) -> dict[str, float]:
        return {name: min(max(round(at / ZOOM - 0.5, 2), 1), 4) for name, at in (("x", row), ("y", column))}

    dots = [Dot(*ZOOM * (place + 0.5), color="blue") for place in np.argwhere(used)]
    large = patch.repeat(ZOOM, 0).repeat(ZOOM, 1)
    labels: dict[str, Any] = {"row_labels": range(SIDE), "column_labels": range(SIDE)}
    return [
        [
            Picture(
                large, "Drag the point", marks=[*dots, Handle(ZOOM * (x + 0.5), ZOOM * (y + 0.5), drag)], height=0.8
            ),
            Grid(patch, "Levels", styles={"strong": used, "muted": ~used}, **labels),
            Grid(
                weights, "Weights", digits=3, styles={"strong": used, "muted": ~used}, result=True, span=1.3, **labels
            ),
        ],
        [
            whole,
            Plot(
                [Curve(along, x=fine, color="blue")],
                f"The interpolated values along x = {in_full(x)}",
                x_label="column y",
                y_label="level",
                y_range=holding((int(patch.min()) - 15, int(patch.max()) + 15), [*along, value]),
                marks=[Dot(y, value)],
                span=2.3,
                height=0.55,
            ),
        ],
        Caption(f"The value at ({in_full(x)}, {in_full(y)}) is {_weighted_sum(weights, patch, value)}."),
    ]


@lab(
    "Three ways to enlarge",
    image=images("bars_and_squares", "spine_ct", "chelsea", "text", "microaneurysms", max_side=512),
    side=stops("Pixels across", [8, 12, 16, 24, 32, 48]),
    spot=data((0.893, 0.055)),
    coloring=by_channel(),
    presets={
        "A small letter": {"image": "bars_and_squares"},
        "An eye": {"image": "chelsea", "spot": (0.37, 0.385), "side": 48},
        "A vertebra": {"image": "spine_ct", "spot": (0.42, 0.46), "side": 48},
        "Sharp edges": {"image": "bars_and_squares", "spot": (0.3, 0.308), "side": 12},
    },
)
def enlarging(image: Array, spot: Spot, side: int = 16) -> list[Any]:
    """A few pixels enlarged by nearest, bilinear and bicubic interpolation, with the levels along one row."""
    patch, whole = _square(spot, image, side)
    places, middle = centers(side, ENLARGED), side // 2
    row = (middle + 0.5) * ENLARGED / side
    line = Line((row, 0), (row, ENLARGED - 1), dashed=True)
    points = np.column_stack([np.full(ENLARGED, middle), places])

    def picture(method: str) -> Picture:
        g = resize(patch, (ENLARGED, ENLARGED), method=method)

        def explain(x: int, y: int) -> str:
            working = _weighted_sum(_weights_at(places[x], places[y], side, method), patch, g[x, y])
            return f"Read at ({places[x]:.2f}, {places[y]:.2f}): {working}."

        return levels_picture(g, method.capitalize(), explain=explain, marks=[line], result=method == "bicubic")

    pictures = [picture(method) for method in TAPS]
    curves = [
        Curve(interpolate(patch, points, method=method), method, x=places, color=color)
        for method, color in zip(TAPS, ("gray", "green", "blue"), strict=True)
    ]
    curves.append(Curve(patch[middle], "pixels", style="dots", color="orange"))
    cubic = pictures[-1].values.round(6)
    return [
        pictures,
        [whole, Plot(curves, "Along the dashed line", x_label="column", y_label="level", span=2, height=0.65)],
        Caption(
            f"{side}×{side} pixels, enlarged {ENLARGED // side} times. Their levels run from {patch.min()} to {patch.max()}. "
            f"The bicubic values run from {format_number(cubic.min(), 1)} to {format_number(cubic.max(), 1)}."
        ),
    ]
