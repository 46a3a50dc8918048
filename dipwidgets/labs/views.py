"""Arrangements of panels that several labs share."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..ops.checks import Array
from ..panels import Curve, Grid, Histogram, Picture, Plot
from ..panels.marks import Mark

LEVELS = np.arange(256, dtype=np.uint8)
SOME_LEVELS = [0, 32, 64, 128, 200, 255]


def transfer_plot(curves: Sequence[Curve], title: str = "The curve $s = T(r)$", **options: Any) -> Plot:
    """Output level against input level, over the dashed line that changes nothing."""
    identity = Curve([0, 255], x=[0, 255], style="dashed", color="gray")
    options = {"x_label": "input level r", "y_label": "output level s"} | options
    return Plot([identity, *curves], title, x_range=(0, 255), y_range=(0, 255), gray_axes="xy", **options)


def point_view(
    image: Array,
    table: Array,
    working: Callable[[int], str],
    *,
    histogram_marks: Sequence[Mark] = (),
    **plot: Any,
) -> list[Any]:
    """Input, curve and output; under them the histograms, and some of the table. ``working(r)`` explains a pixel."""
    result = table[image]
    return [
        [
            Picture(image, "Input $r$"),
            transfer_plot([Curve(table, color="blue")], trace=(image, result), **plot),
            Picture(result, "Output $s$", explain=lambda x, y: working(int(image[x, y]))),
        ],
        [
            Histogram(image, "Input levels", marks=histogram_marks),
            Grid([SOME_LEVELS, table[SOME_LEVELS]], "Six entries of the table", row_labels=["$r$", "$s$"]),
            Histogram(result, "Output levels"),
        ],
    ]
