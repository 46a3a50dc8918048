"""The structure tensor of a window."""

from typing import Any

import numpy as np

from ...ops.checks import Array
from ...ops.segmentation import corners
from ...panels import Caption, Circle, Curve, Picture, Plot
from ...panels.arithmetic import in_full, worked
from ...panels.text import tex
from ..kit import Spot, data, images, lab, moves, pixel_at, slider
from ..memory import remembered
from ..views import signed_picture

TURN = np.linspace(0, 2 * np.pi, 73)


def _measured(image: Array, sigma: float) -> tuple[Array, ...]:
    return *corners.slopes(image), *corners.structure_tensor(image, sigma)


def _ellipse(a: float, b: float, c: float, larger: float, smaller: float) -> tuple[Array, Array]:
    """Its points, down and to the right. The half axes are twice the roots of the eigenvalues."""
    angle = np.arctan2(2 * b, a - c) / 2
    u, v = 2 * np.sqrt(larger) * np.cos(TURN), 2 * np.sqrt(smaller) * np.sin(TURN)
    return u * np.cos(angle) - v * np.sin(angle), u * np.sin(angle) + v * np.cos(angle)


@lab(
    "The gradients in a window",
    image=images("brick", "text", "bars_and_squares", "coffee", "camera", max_side=256),
    sigma=slider("Window σ", 1.0, 5.0, 0.5),
    k=slider("k", 0.0, 0.25, 0.01),
    spot=data((0.697, 0.366)),
    presets={
        "A corner": {},
        "An edge": {"spot": (0.76, 0.353)},
        "A flat area": {"spot": (0.76, 0.314)},
        "A large k": {"k": 0.25},
    },
)
def gradient_ellipse(image: Array, spot: Spot, sigma: float = 2.0, k: float = 0.05) -> list[Any]:
    """The gradients of the pointer's window as dots, the ellipse of their structure tensor, and the Harris response."""
    gx, gy, a, b, c = remembered(_measured, image, sigma)
    (x, y), radius = pixel_at(spot, image), round(2 * sigma)
    near = np.s_[max(x - radius, 0) : x + radius + 1, max(y - radius, 0) : y + radius + 1]
    larger, smaller = map(float, corners.eigenvalues_of(a[x, y], b[x, y], c[x, y]))
    down, right = _ellipse(a[x, y], b[x, y], c[x, y], larger, smaller)
    response, reach = corners.response_of(a, b, c, k), max(2.1 * np.sqrt((a + c).max()), np.abs([gx, gy]).max(), 1)
    first, second, total = worked(lambda p, q: p * q - k * (p + q) ** 2, (larger, smaller), response[x, y], 0, 1)
    shared: dict[str, Any] = {"on_hover": moves("spot", image), "marks": [Circle(x, y, 3 * sigma)]}
    return [
        [
            Picture(image, "Input", height=1.0, **shared),
            Plot(
                [Curve(-gx[near].ravel(), x=gy[near].ravel(), style="dots"), Curve(-down, x=right, color="orange")],
                "The window's gradients",
                x_label="slope to the right",
                y_label="slope upward",
                x_range=(-reach, reach),
                y_range=(-reach, reach),
            ),
            signed_picture(response, "Harris response $R$", np.ceil((a + c).max() ** 2 / 30), result=True, **shared),
        ],
        Caption(
            f"At row {x}, column {y}: $A = {tex(a[x, y], 1)}$, $B = {tex(b[x, y], 1)}$, $C = {tex(c[x, y], 1)}$. "
            rf"The eigenvalues are $\lambda_1 = {first}$ and $\lambda_2 = {second}$, and "
            rf"$R = \lambda_1\lambda_2 - {in_full(k)}\,(\lambda_1 + \lambda_2)^2 = {total}$."
        ),
    ]
