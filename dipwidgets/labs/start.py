"""The labs of chapter 0, images as arrays."""

from typing import Any

import numpy as np

from ..ops.checks import Array
from ..ops.convert import to_uint8
from ..ops.point import min_max_stretch, negative
from ..ops.smoothing import box_blur
from ..panels import Box, Caption, Grid, Histogram, Picture
from .kit import Spot, data, images, lab, moves, patch_at, slider, stops


@lab(
    "From a photograph to its numbers",
    image=images("camera", "astronaut", "chelsea", "coffee", "text", "horse"),
    size=stops("Window", [256, 128, 64, 32, 16, 8]),
    spot=data((0.305, 0.48)),
    presets={
        "A face": {"image": "camera", "size": 128},
        "Squares": {"image": "camera", "size": 32},
        "Numbers": {"image": "camera", "size": 8},
        "Flat sky": {"image": "camera", "size": 8, "spot": (0.1, 0.8)},
        "A sharp edge": {"image": "camera", "size": 8, "spot": (0.294, 0.134)},
    },
)
def pixels(image: Array, spot: Spot, size: int = 32) -> list[Any]:
    """A window on a photograph, magnified until its numbers show, and the window's histogram."""
    top, left, window = patch_at(spot, image, size)
    rows, columns = window.shape
    indices = f"f[{top}:{top + rows}, {left}:{left + columns}]"

    def explain(x: int, y: int) -> str:
        return f"of the window. In the whole image this is f[{top + x}, {left + y}] = {window[x, y]}."

    return [
        Picture(
            image, "Click to move the window", marks=[Box(top, left, rows, columns)], on_click=moves("spot", image)
        ),
        Picture(window, indices, explain=explain, space="window"),
        Histogram(window, "Levels in the window"),
        Caption(
            f"The window holds {rows} × {columns} = {window.size:,} numbers, from {window.min()} to {window.max()}. "
            "0 is black and 255 is white."
        ),
    ]


SMALL = 100 + 5 * (np.add.outer(np.arange(6), 2 * np.arange(6)) % 11).astype(np.uint8)
KINDS = {
    "Point: negative": negative,
    "Local: 3×3 mean": lambda f: to_uint8(box_blur(f, 3)),
    "Global: stretch": min_max_stretch,
}


@lab(
    "How far does one pixel reach?",
    row=slider("Row x", 0, 5),
    column=slider("Column y", 0, 5),
    value=slider("New value", 0, 255),
    presets={
        "Make it white": {},
        "In a corner": {"row": 0, "column": 5},
        "A mild change": {"value": 120},
        "No change": {"value": int(SMALL[2, 3])},
    },
)
def one_pixel(row: int = 2, column: int = 3, value: int = 255) -> list[Any]:
    """Change one pixel, and see which outputs of a point, a local and a global operation change."""
    image = SMALL.copy()
    image[row, column] = value
    outputs = {name: operation(image) for name, operation in KINDS.items()}
    changed = {name: outputs[name] != operation(SMALL) for name, operation in KINDS.items()}
    point, local, everywhere = (int(mask.sum()) for mask in changed.values())
    return [
        Grid(image, "Input: click a pixel", shade=(0, 255), marks=[Box(row, column)], on_click=("row", "column")),
        *[Grid(outputs[name], name, styles={"strong": changed[name], "muted": ~changed[name]}) for name in KINDS],
        Caption(
            f"f[{row}, {column}] was {SMALL[row, column]} and is now {value}. Of the 36 outputs, the point operation "
            f"changed {point}, the local one {local} and the global one {everywhere}: they are in bold."
        ),
    ]
