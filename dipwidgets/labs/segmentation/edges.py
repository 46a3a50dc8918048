"""The stages of Canny's edge detector."""

from typing import Any

import numpy as np

from ...ops import derivatives
from ...ops.checks import Array
from ...ops.segmentation import edges
from ...panels import Box, Caption, Circle, Grid, Picture
from ...panels.arithmetic import decisive
from ...panels.text import tex
from ..kit import Spot, data, images, lab, moves, pixel_at, slider
from ..memory import remembered
from ..views import levels_picture

# No candidate, a weak pixel, a strong pixel.
STRENGTHS = np.array([[0, 0, 0], [70, 160, 255], [255, 255, 255]], np.uint8)


def _stages(image: Array, sigma: float) -> tuple[Array, ...]:
    """As in `canny`: the blurred image, its gradient, the magnitude, and the ridges."""
    steps, step = edges.smoothed_in_steps(image, sigma)
    smooth = steps * step + image.min()
    gx, gy = derivatives.gradient(smooth)
    return smooth, gx, gy, derivatives.magnitude_of(gx, gy), edges.suppress_nonmaxima(gx, gy)


def _fate(ridge: float, kept: bool, low: int, high: int) -> str:
    if not ridge:
        return "It is not on a ridge, so it is dropped."
    if ridge <= low:
        return f"It is on a ridge, but not above {low}, so it is dropped."
    if ridge > high:
        return f"It is on a ridge and above {high}, so it is strong, and is kept."
    joined = "joined to a strong pixel, so it is kept" if kept else "joined to no strong pixel, so it is dropped"
    return f"It is on a ridge, and weak. It is {joined}."


@lab(
    "Canny's edge detector",
    image=images("coffee", "coins", "head_ct", "brick", "chelsea", "camera", max_side=300),
    sigma=slider("Blur σ", 0.0, 5.0, 0.25),
    low=slider("Low threshold", 0, 200, 5),
    high=slider("High threshold", 0, 300, 5),
    spot=data((0.4025, 0.1417)),
    presets={
        "Two thresholds": {},
        "Both low": {"high": 30},
        "Both high": {"low": 110},
        "No blur": {"sigma": 0.0},
        "More blur": {"sigma": 4.0},
        "More blur, lower thresholds": {"sigma": 4.0, "low": 15, "high": 45},
    },
)
def canny_stages(image: Array, spot: Spot, sigma: float = 1.5, low: int = 30, high: int = 110) -> list[Any]:
    """Every stage of Canny's detector, and why the pixel at the pointer is kept or dropped."""
    smooth, gx, gy, magnitude, ridges = remembered(_stages, image, sigma)
    lower, upper = sorted((low, high))
    kept, (x, y) = edges.hysteresis(ridges, lower, upper), pixel_at(spot, image)
    s, t = edges.ACROSS[int(np.argmax(edges.directions(gx[x, y], gy[x, y])))]
    window, compared = np.pad(magnitude, 1)[x : x + 3, y : y + 3], [(1 - s, 1 - t), (1 + s, 1 + t)]
    before, after = (tex(window[place], 1) for place in compared)
    own = decisive(magnitude[x, y], lambda value: (value > lower, value > upper))
    shared: dict[str, Any] = {
        "on_hover": moves("spot", image),
        "marks": [Circle(x, y, max(image.shape) / 40)],
        "height": 0.7,
    }
    strength = (ridges > lower).view(np.uint8) + (ridges > upper)
    boxes = [Box(1, 1), *(Box(*place, color="green") for place in compared)]
    return [
        [
            levels_picture(smooth, "1. Blur", **shared),
            Picture(magnitude, "2. Gradient magnitude", limits=(0, 150), **shared),
            Picture(ridges, "3. Ridges", limits=(0, 150), **shared),
        ],
        [
            Picture(STRENGTHS.take(strength, axis=0), "4a. Strong; weak in blue", **shared),
            Picture(kept, "4b. Edges", result=True, **shared),
            Grid(window, "Magnitudes at the pointer", digits=1, marks=boxes),
        ],
        Caption(
            f"At row {x}, column {y} the magnitude is ${own}$, and across the edge its neighbors "
            f"have ${before}$ and ${after}$. {_fate(ridges[x, y], kept[x, y], lower, upper)}"
            + (" The smaller threshold serves as the low one." if low > high else "")
        ),
    ]
