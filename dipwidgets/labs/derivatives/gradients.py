"""Labs on the gradient."""

from functools import cache
from typing import Any

import numpy as np

from ...images.patterns import edge
from ...ops import derivatives, kernels
from ...ops.checks import Array
from ...panels import Caption, Curve, Grid, Handle, Line, Picture, Plot
from ...panels.overflow import holding
from ...panels.text import tex
from ..kit import Spot, data, images, lab, menu, moves, pixel_at, slider
from ..memory import remembered
from ..views import signed_picture
from ..walk import window_at


def _arrow(x: float, y: float, degrees: float, length: float, **look: Any) -> Line:
    angle = np.radians(degrees)
    return Line((x, y), (x + length * np.cos(angle), y + length * np.sin(angle)), **look)


def _pictures(image: Array, operator: str, norm: str) -> tuple[Array, Array, Array]:
    gx, gy = derivatives.gradient(image, operator=operator)
    return gx, gy, derivatives.magnitude_of(gx, gy, norm)


@lab(
    "The gradient",
    image=images("camera", "astronaut", "bars_and_squares", "brick", "horse", "retina", max_side=512),
    operator=menu("Operator", kernels.GRADIENTS),
    norm=menu("Magnitude", ["euclidean", "absolute"]),
    spot=data((0.294, 0.134)),
    presets={
        "Sobel": {"image": "camera"},
        "Simple differences": {"image": "camera", "operator": "difference"},
        "Roberts": {"image": "camera", "operator": "roberts"},
        "Bars and squares": {"image": "bars_and_squares", "spot": (0.107, 0.84)},
        "Uneven light": {"image": "shaded_text", "spot": (0.5, 0.9)},
    },
)
def gradient(image: Array, spot: Spot, operator: str = "sobel", norm: str = "euclidean") -> list[Any]:
    """Both components and the magnitude, with the window and an arrow uphill at the pointer."""
    gx, gy, magnitude = remembered(_pictures, image, operator, norm)
    (x, y), (wx, wy) = pixel_at(spot, image), kernels.gradient(operator)
    reach, direction = 40 * np.abs(wx).sum(), float(derivatives.direction_of(gx[x, y], gy[x, y], operator))
    marks = [_arrow(x, y, direction, max(image.shape) / 6, arrow=True)] if magnitude[x, y] else []
    hover = moves("spot", image)
    a, b = tex(gx[x, y]), tex(gy[x, y])
    formula = rf"\sqrt{{({a})^2 + ({b})^2}}" if norm == "euclidean" else f"|{a}| + |{b}|"
    uphill = (
        f"and uphill is {direction:.0f}° from straight down".replace("-", "−") if marks else "and there is no uphill"
    )
    return [
        [
            Picture(image, "Input", marks=marks, on_hover=hover, height=0.85),
            signed_picture(gx, "$g_x$", reach, on_hover=hover),
            signed_picture(gy, "$g_y$", reach, on_hover=hover),
            Picture(magnitude, "Magnitude", limits=(0, reach), on_hover=hover),
        ],
        [
            Grid(window_at(image, x, y, (3, 3)), "At the pointer", shade=(0, 255), height=0.45),
            Grid(wx, f"Gives $g_x = {a}$"),
            Grid(wy, f"Gives $g_y = {b}$"),
        ],
        Caption(f"At row {x}, column {y} the magnitude is ${formula} = {tex(magnitude[x, y], 1)}$, {uphill}."),
    ]


ANGLES = np.arange(0, 181, 3)


def _errors(degrees: float, softness: float, operator: str) -> tuple[float, float, float]:
    """At the middle of the edge: the error of the direction, and both magnitudes over that of a horizontal edge."""
    # The edge must pass through the center of the window, which is between pixels for Roberts's 2×2 block.
    side = 6 if operator == "roberts" else 5
    (gx, gy), horizontal = (
        [g[2, 2] for g in derivatives.gradient(edge(side, angle, softness), operator=operator)]
        for angle in (degrees, 0)
    )
    error = (derivatives.direction_of(gx, gy, operator) - degrees + 180) % 360 - 180
    euclidean, absolute = (
        derivatives.magnitude_of(gx, gy, norm) / derivatives.magnitude_of(horizontal[0], horizontal[1], norm)
        for norm in ("euclidean", "absolute")
    )
    return float(error), float(euclidean), float(absolute)


@cache
def _error_curves(softness: float, operator: str) -> Array:
    return np.transpose([_errors(angle, softness, operator) for angle in ANGLES.tolist()])


@lab(
    "A turning edge",
    angle=slider("Angle, °", 0, 180),
    softness=slider("Softness", 0.5, 3.0, 0.25),
    operator=menu("Operator", kernels.GRADIENTS),
    presets={
        "Prewitt": {},
        "Sobel": {"operator": "sobel"},
        "Roberts": {"operator": "roberts"},
        "On the diagonal": {"operator": "sobel", "angle": 45},
        "A soft edge": {"softness": 3.0},
    },
)
def turning_edge(angle: int = 25, softness: float = 0.75, operator: str = "prewitt") -> list[Any]:
    """An edge at any angle, and how far each operator misjudges its direction and its strength."""
    error, euclidean, absolute = _errors(angle, softness, operator)
    arrows = [_arrow(5, 5, angle, 5, dashed=True, color="green"), _arrow(5, 5, angle + error, 4, arrow=True)]
    axes: dict[str, Any] = {
        "x_label": "the edge's angle, °",
        "x_range": (0, 180),
        "marks": [Handle(angle, None, ("angle", None), color="gray")],
    }
    _, by_root, by_sum = _error_curves(softness, operator)
    return [
        Picture(edge(11, angle, softness), "Dashed: the true angle", marks=arrows),
        Plot(
            [Curve(_error_curves(softness, name)[0], name, x=ANGLES) for name in kernels.GRADIENTS],
            "Error of direction",
            y_label="degrees",
            y_range=(-12, 12),
            **axes,
        ),
        Plot(
            [Curve(by_root, "root of squares", x=ANGLES), Curve(by_sum, "sum of absolutes", x=ANGLES)],
            f"Magnitude, {operator}",
            y_label="over that at 0°",
            y_range=holding((0.5, 1.8), [by_root, by_sum]),
            **axes,
        ),
        Caption(
            f"At {angle}°, {operator} is off by {abs(error):.1f}°. Its magnitude is {euclidean:.2f} times that of a "
            f"horizontal edge by the root of squares, and {absolute:.2f} times by the sum of absolutes."
        ),
    ]
