"""Labs on box and Gaussian blurs, and on what a blur is good for."""

from typing import Any

import numpy as np

from ...ops import fast, kernels, smoothing
from ...ops.checks import Array
from ...panels import Band, Caption, Curve, Grid, Picture, Plot
from ...panels.arithmetic import worked
from ...panels.base import format_number
from ..in_color import by_brightness, by_channel
from ..kit import images, lab, slider, stops
from ..memory import remembered
from ..views import levels_picture
from ..walk import window_at

PATTERN = images("bars_and_squares", "camera", "text", "hubble_deep_field", "zone_plate")


def _repeated(image: Array, size: int, passes: int) -> Array:
    for _ in range(passes):
        image = smoothing.box_blur(image, size, border="symmetric")
    return image


@lab(
    "The box filter",
    image=PATTERN,
    size=slider("Window", 1, 75, 2),
    passes=stops("Passes", [1, 2, 3, 5, 10, 30, 100]),
    coloring=by_channel(),
    presets={
        **{f"{size}×{size}": {"size": size} for size in (3, 5, 9, 15, 25, 35)},
        "Three passes": {"size": 15, "passes": 3},
        "On and on": {"size": 75, "passes": 100},
    },
)
def box_filter(image: Array, size: int = 9, passes: int = 1) -> list[Any]:
    """The mean of a square window, once or many times."""
    result = _repeated(image, size, passes)

    def explain(x: int, y: int) -> str:
        if passes > 1 or min(x, y, len(image) - 1 - x, image.shape[1] - 1 - y) < size // 2:
            return f"{image[x, y]} has become {format_number(result[x, y])}."
        total = window_at(image, x, y, (size, size)).sum()
        return f"The window's pixels add up to {total:,}, and {total:,} ÷ {size**2} = {format_number(result[x, y])}."

    return [
        Picture(image, "Input"),
        levels_picture(result, f"The {size}×{size} mean" + f", {passes} times" * (passes > 1), explain=explain),
        Caption(
            f"Each weight is 1/{size**2}. The mean level was {image.mean():.1f} and is {result.mean():.1f}; "
            f"the levels now run from {result.min():.0f} to {result.max():.0f}."
        ),
    ]


@lab(
    "The Gaussian filter",
    image=PATTERN,
    sigma=slider("σ", 0.5, 14.0, 0.5),
    size=stops("Window", [3, 5, 7, 9, 13, 21, 31, 43, 61, 85, "6σ"]),
    coloring=by_channel(),
    presets={
        "σ = 1": {"sigma": 1.0},
        "σ = 3.5": {},
        "σ = 7 in 13×13": {"sigma": 7.0, "size": 13},
        "In 43×43": {"sigma": 7.0, "size": 43},
        "In 85×85": {"sigma": 7.0, "size": 85},
    },
)
def gaussian_filter(image: Array, sigma: float = 3.5, size: Any = "6σ") -> list[Any]:
    """σ and the window's size, with the kernel in view."""
    side = None if size == "6σ" else size
    row, whole = kernels.gaussian_row(sigma, side), kernels.gaussian_row(sigma, 201)
    w, reach = np.outer(row, row), row.size // 2
    inside = whole[100 - reach : 101 + reach].sum() ** 2
    shown = (
        Grid(100 * w, "The kernel × 100", digits=1, height=0.55)
        if row.size <= 7
        else Picture(w / w.max(), "The kernel ÷ its largest weight", space="kernel", height=0.55)
    )
    curves = [
        Curve(whole / whole.max(), "the Gaussian", x=np.arange(-100, 101), color="gray"),
        Curve(row / row.max(), "samples", x=np.arange(-reach, reach + 1), style="dots", color="blue"),
    ]
    return [
        [
            Picture(image, "Input", height=0.85),
            levels_picture(smoothing.gaussian_blur(image, sigma, size=side), "Blurred", result=True),
        ],
        [
            shown,
            Plot(
                curves,
                "Its middle row",
                x_label="pixels from the center",
                x_range=(-45, 45),
                y_range=(0, 1.05),
                marks=[Band(-reach - 0.5, reach + 0.5)],
                span=2,
            ),
        ],
        Caption(
            f"The {row.size}×{row.size} window is {row.size / sigma:.1f}σ wide, and holds {inside:.2%} of the whole Gaussian."
        ),
    ]


@lab(
    "Box against Gaussian",
    image=images("hubble_deep_field", "bars_and_squares", "zone_plate", "camera", max_side=512),
    size=slider("Box size", 3, 41, 2),
    gain=stops("Brighten by", [1, 2, 4, 8]),
    coloring=by_channel(),
    presets={
        "Stars": {"image": "hubble_deep_field"},
        "Bars": {"image": "bars_and_squares", "size": 35, "gain": 1},
        "Rings": {"image": "zone_plate", "size": 11, "gain": 1},
    },
)
def box_vs_gaussian(image: Array, size: int = 25, gain: int = 4) -> list[Any]:
    """A box and the Gaussian of the same spread."""
    sigma = np.sqrt((size**2 - 1) / 12)
    return [
        Picture(image, "Input"),
        Picture(smoothing.box_blur(image, size), f"Box, {size}×{size}", limits=(0, 255 / gain)),
        Picture(smoothing.gaussian_blur(image, sigma), f"Gaussian, σ = {sigma:.1f}", limits=(0, 255 / gain)),
        Caption(
            rf"Both kernels have the standard deviation $\sqrt{{({size}^2 - 1)/12}} = {sigma:.1f}$, so they blur equally far."
        ),
    ]


@lab(
    "Blur, then threshold",
    image=images("hubble_deep_field", "cell", "bars_and_squares", "gravel"),
    sigma=slider("σ", 0, 20),
    t=slider("Threshold", 0, 255),
    presets={
        "No blur": {"sigma": 0},
        "A little": {"sigma": 3},
        "The large ones": {},
        "The very largest": {"sigma": 15},
    },
)
def blur_and_threshold(image: Array, sigma: int = 7, t: int = 60) -> list[Any]:
    """A blur dims small objects more than large ones, so that a threshold can tell them apart."""
    blurred = remembered(smoothing.gaussian_blur, image, sigma) if sigma else image
    kept = blurred > t
    count = fast.count_regions(kept)
    return [
        Picture(image, "Input"),
        levels_picture(blurred, "Blurred" if sigma else "Not blurred"),
        Picture(kept, f"Above {t}"),
        Caption(f"Separate white regions: {count:,}. They cover {kept.mean():.1%} of the picture."),
    ]


@lab(
    "Dividing out the light",
    image=images("shaded_checkerboard", "shaded_text", "text", "retina"),
    sigma=slider("σ", 1, 128),
    cut=slider("Threshold, % of the mean", 50, 120),
    coloring=by_brightness("The light", "The input, thr", "The corrected image, thr"),
    presets={
        "σ = 4": {"image": "shaded_checkerboard", "sigma": 4},
        "σ = 12": {"image": "shaded_checkerboard", "sigma": 12},
        "σ = 32, a square": {"image": "shaded_checkerboard"},
        "σ = 128": {"image": "shaded_checkerboard", "sigma": 128},
        "Text": {"image": "shaded_text", "sigma": 20, "cut": 75},
    },
)
def shading(image: Array, sigma: int = 32, cut: int = 85) -> list[Any]:
    """Estimate uneven light by a heavy blur, and divide by it."""
    light = remembered(smoothing.gaussian_blur, image, sigma, border="symmetric")
    corrected, t = smoothing.divide_by_light(image, light), image.mean() * cut / 100

    def explain(x: int, y: int) -> str:
        if light[x, y] <= 1e-6:
            return "No light, so 0."
        numbers = image.mean(), image[x, y], light[x, y]
        return "{} × {} ÷ {} = {}".format(*worked(lambda mean, r, lit: mean * r / lit, numbers, corrected[x, y], 1, 1))

    return [
        [
            Picture(image, "Input", height=0.8),
            levels_picture(light, "The light: a heavy blur"),
            levels_picture(corrected, "Input ÷ light × mean", explain=explain, result=True),
        ],
        [
            Picture(image > t, "The input, thresholded", height=0.55),
            Picture(corrected > t, "The corrected image, thresholded"),
        ],
        Caption(
            f"The estimate of the light runs from {light.min():.0f} to {light.max():.0f}. Both thresholds are at level {t:.0f}."
        ),
    ]
