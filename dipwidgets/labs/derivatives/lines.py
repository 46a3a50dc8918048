"""Labs on differences along a line."""

from functools import partial
from typing import Any

import numpy as np

from ...ops import derivatives, noise
from ...ops.checks import Array
from ...panels import Caption, Curve, Dot, Grid, Handle, Picture, Plot
from ...panels.overflow import holding
from ...panels.profile import Segment, along, line_marks, profile_plot
from ..kit import data, images, lab, menu, slider
from ..memory import remembered

SCAN_LINE = [6, 6, 6, 6, 5, 4, 3, 2, 1, 1, 1, 1, 1, 1, 6, 6, 6, 6, 6]
FORMULAS = {"forward": "f(x+1) - f(x)", "backward": "f(x) - f(x-1)", "central": "(f(x+1) - f(x-1))/2"}


@lab(
    "Differences along a scan line",
    kind=menu("First difference", FORMULAS),
    f=data(SCAN_LINE),
    presets={
        "A ramp and a step": {},
        "Backward": {"kind": "backward"},
        "Central": {"kind": "central"},
        "One bright pixel": {"f": [1] * 9 + [5] + [1] * 9},
        "A soft edge": {"f": [0] * 7 + [1, 3, 5, 7] + [8] * 8},
    },
)
def scan_line(f: list[int], kind: str = "forward") -> list[Any]:
    """Drag the samples of a line, and watch its first and second differences."""
    first, second = derivatives.difference(f, kind=kind), derivatives.difference(f, kind="second")
    crossings, axis = np.flatnonzero(derivatives.zero_crossings(second)), (-0.5, len(f) - 0.5)

    def lift(place: int, _: float, height: float) -> dict[str, Any]:
        return {"f": [*f[:place], min(max(round(height), 0), 8), *f[place + 1 :]]}

    handles = [Handle(x, level, partial(lift, x), color="blue") for x, level in enumerate(f)]
    zeros = [Dot(x + second[x] / (second[x] - second[x + 1]), 0, color="red") for x in crossings]
    return [
        [
            Plot(
                [Curve(f)],
                "f: drag the samples up and down",
                x_range=axis,
                y_range=(-0.5, 8.5),
                marks=handles,
                height=0.48,
            )
        ],
        [
            Plot(
                [Curve(first, style="stems", color="green")],
                f"First: ${FORMULAS[kind]}$",
                x_range=axis,
                y_range=(-8.5, 8.5),
                height=0.48,
            ),
            Plot(
                [Curve(second, style="stems", color="purple")],
                "Second: $f(x+1) - 2f(x) + f(x-1)$",
                x_range=axis,
                y_range=holding((-8.5, 8.5), [second, -second]),
                marks=zeros,
            ),
        ],
        [
            Grid(
                [f, first, second],
                row_labels=["f", "first", "second"],
                column_labels=range(len(f)),
                digits=1,
                height=0.42,
            )
        ],
        Caption(
            f"The first difference is not zero at {np.count_nonzero(first)} places, and the second at "
            f"{np.count_nonzero(second)}. A red dot marks a zero crossing."
        ),
    ]


@lab(
    "Differences across a photograph",
    image=images("camera", "astronaut", "text", "clock_motion", "bars_and_squares"),
    sigma=slider("Noise σ", 0, 20),
    line=data(((0.294, 0.08), (0.294, 0.2))),
    presets={
        "A sharp edge": {"image": "camera"},
        "With noise": {"image": "camera", "sigma": 10},
        "Grass": {"image": "camera", "line": ((0.85, 0.8), (0.85, 0.94))},
        "A blurred edge": {"image": "clock_motion", "line": ((0.5, 0.3), (0.5, 0.55))},
    },
)
def line_differences(image: Array, line: Segment, sigma: int = 0) -> list[Any]:
    """Drag a line across a photograph: its levels, and their first and second differences."""
    noisy = remembered(noise.gaussian_noise, image, sigma, seed=0)
    f = along(line, noisy)
    first, second = derivatives.difference(f), derivatives.difference(f, kind="second")
    return [
        [
            Picture(noisy, "Drag the ends of the line", marks=line_marks(line, image), height=0.8),
            profile_plot([Curve(f)], "Levels", y_range=(0, 255)),
        ],
        [
            profile_plot(
                [Curve(g, color=color)], title, y_label="difference", y_range=holding((-130, 130), [g, -g]), height=0.55
            )
            for g, title, color in ((first, "First difference", "green"), (second, "Second difference", "purple"))
        ],
        Caption(
            f"The median size of the first difference is {np.median(np.abs(first)):g}, and the largest "
            f"{np.abs(first).max():g}; of the second, {np.median(np.abs(second)):g} and {np.abs(second).max():g}."
        ),
    ]
