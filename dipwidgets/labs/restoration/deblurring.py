"""Labs on undoing a blur."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...ops import linear, restoration
from ...ops.checks import Array
from ...panels import Caption, Curve, Picture, Plot
from ...panels.arithmetic import worked
from ...panels.base import format_number
from ..frequency.views import PADDINGS
from ..in_color import by_channel
from ..kit import images, lab, menu, slider, stops
from ..memory import remembered
from ..views import levels_picture
from ..walk import window_at
from .views import scored

K_STOPS = stops("K", [0.00001, 0.00003, 0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3])


def _degraded(image: Array, w: Array, sigma: float) -> tuple[Array, Array]:
    """The blurred and noisy image, and its inverse filter. The blur wraps around, so the borders add no error."""
    g = restoration.add_noise(linear.convolve(image, w, border="wrap"), "gaussian", sigma, seed=0)
    return g, restoration.inverse(g, w)


def _gain_plots(w: Array, k: float) -> list[Plot]:
    """Along the horizontal axis of the spectrum."""
    frequency, h = np.fft.rfftfreq(1000), np.abs(np.fft.rfft(w.sum(axis=0), 1000))
    axis: dict[str, Any] = {"x_label": "horizontal frequency, cycles per pixel", "x_range": (0, 0.5)}
    gains = [
        Curve(1 / np.maximum(h, 1e-3), "inverse", x=frequency, color="orange"),
        Curve(h / (h**2 + k), "Wiener", x=frequency, color="blue"),
    ]
    return [
        Plot([Curve(h, x=frequency, color="green")], "The blur's gain $|H|$", y_range=(0, 1), height=0.53, **axis),
        Plot(gains, "The filters' gains", y_range=(0, 60), **axis),
    ]


@lab(
    "Blur, noise and K",
    image=images("coffee", "coins", "text", "bars_and_squares", max_side=256),
    blur=menu("Blur", ["defocus", "motion"]),
    size=slider("Width, pixels", 3, 25, 2),
    sigma=stops("Noise σ", [0, 0.01, 0.1, 0.3, 1, 3, 10]),
    k=K_STOPS,
    coloring=by_channel(),
    presets={
        "A little noise": {},
        "No noise": {"sigma": 0, "k": 0.00001},
        "K too small": {"k": 0.00003},
        "K too large": {"k": 0.1},
        "More noise": {"sigma": 10, "k": 0.03},
        "Motion": {"blur": "motion", "size": 15},
    },
)
def wiener_filter(image: Array, blur: str = "defocus", size: int = 9, sigma: float = 1, k: float = 0.003) -> list[Any]:
    """A simulated blur with noise, undone by the inverse filter and by the Wiener filter."""
    w = restoration.defocus_kernel(size / 2) if blur == "defocus" else restoration.motion_kernel(size)
    g, inverted = remembered(_degraded, image, w, sigma)
    result = restoration.wiener(g, w, k)

    def error(f: Array) -> Callable[[int, int], str]:
        return lambda x, y: "The error is {} − {} = {}".format(
            *worked(np.subtract, (f[x, y], image[x, y]), f[x, y] - image[x, y], 1, 1)
        )

    return [
        [
            scored("Degraded", image, g, explain=error(g), height=0.68),
            scored("Inverse", image, inverted, explain=error(inverted)),
            scored("Wiener", image, result, explain=error(result), result=True),
        ],
        _gain_plots(w, k),
        Caption(
            f"The two filters nearly agree where $|H|$ is well above {k**0.5:.3f}, the root of $K$. The Wiener gain is "
            f"never more than {0.5 / k**0.5:.1f}."
        ),
    ]


@lab(
    "Find the motion",
    image=images("clock_motion", max_side=400),
    length=slider("Length", 1, 60),
    angle=slider("Angle, °", -90, 90),
    k=K_STOPS,
    padding=menu("Padding", PADDINGS),
    coloring=by_channel(),
    presets={
        "A first guess": {},
        "Too long": {"length": 50},
        "The answer": {"length": 37},
        "Wrong angle": {"length": 37, "angle": 15},
        "No padding": {"length": 37, "padding": "none: wraps"},
    },
)
def find_the_motion(
    image: Array, length: int = 25, angle: int = 0, k: float = 0.003, padding: str = "replicate"
) -> list[Any]:
    """Look for the length and the direction of the movement that blurred a real photograph."""
    w = restoration.motion_kernel(length, angle=angle)
    result = restoration.wiener(image, w, k, padding=PADDINGS[padding])

    def blurred_again(x: int, y: int) -> str:
        mean = (window_at(result, x, y, w.shape) * w).sum()
        return f"The mean along the path through this pixel is {mean:.1f}. The photograph has {image[x, y]}"

    return [
        Picture(image, "The photograph", height=1.1),
        levels_picture(result, "Wiener filter", explain=blurred_again),
        Caption(
            f"The filter assumes a path of {length} pixels, at {format_number(angle)}° from the horizontal, with the "
            f"padding “{padding}”. Look for the length at which the outlines are sharp and their copies are faintest."
        ),
    ]
