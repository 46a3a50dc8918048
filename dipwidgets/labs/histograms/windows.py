"""Labs on the histogram and the statistics of a window."""

from typing import Any

import numpy as np

from ...ops import histograms, local
from ...ops.checks import Array
from ...ops.convert import round_half_up
from ...panels import Band, Box, Caption, Histogram, Picture
from ...panels.arithmetic import in_full
from ...panels.text import rounding
from ..in_color import by_brightness
from ..kit import Spot, data, images, lab, menu, moves, pixel_at, slider, stops
from ..memory import remembered
from ..walk import window_at

TARGETS = {"flat: equalize": None, "a hump: match": np.exp(-(((np.arange(256) - 128) / 45) ** 2) / 2)}


@lab(
    "Equalizing each window",
    image=images("hidden_shapes", "camera", "dark_coffee", "retina", "shaded_text"),
    size=stops("Window", [3, 5, 7, 11, 15, 21, 31, 51, 75, 101]),
    target=menu("Target", TARGETS),
    spot=data((0.5, 0.43)),
    coloring=by_brightness(),
    presets={
        "3×3": {"image": "hidden_shapes", "size": 3},
        "31×31": {"image": "hidden_shapes"},
        "101×101": {"image": "hidden_shapes", "size": 101},
        "A photograph": {"image": "camera", "size": 75},
        "A gentler target": {"image": "camera", "size": 75, "target": "a hump: match"},
    },
)
def local_equalize(image: Array, spot: Spot, size: int = 31, target: str = "flat: equalize") -> list[Any]:
    """Global against local equalization, with the histogram of the window under the pointer."""
    equalized, wanted = remembered(local.local_equalize, image, size), TARGETS[target]
    result = equalized if wanted is None else histograms.inverse_table(wanted).astype(np.uint8)[equalized]
    x, y = pixel_at(spot, image)
    window, r = window_at(image, x, y, (size, size)), int(image[x, y])
    rank = int((window <= r).sum())
    follow: dict[str, Any] = {
        "marks": [Box(x - size // 2, y - size // 2, size, size)],
        "on_hover": moves("spot", image),
    }
    matched = "" if wanted is None else f" The target's table turns that into {result[x, y]}."
    return [
        [
            Picture(image, "Input", **follow),
            Picture(histograms.equalize(image), "Equalized as a whole", **follow),
            Picture(result, "Window by window", result=True, **follow),
        ],
        [
            Picture(window, "The window, stretched", scale="stretch", space="window"),
            Histogram(
                window,
                "Window histogram, shaded up to the center pixel's level",
                marks=[Band(-0.5, r + 0.5)],
                span=2,
                height=0.48,
            ),
        ],
        Caption(
            f"At row {x}, column {y} the level is {r}. Of the window's {window.size} pixels, {rank} are at or below it: "
            rf"$s = 255 \cdot {rank}/{window.size} {rounding(255 * rank / window.size)}$.{matched}"
        ),
    ]


@lab(
    "Enhancing only the dark, faint parts",
    image=images("camera", "hidden_shapes", "astronaut", "coffee"),
    size=stops("Window", [3, 5, 7, 11, 15, 21, 31]),
    gain=slider("E", 1.0, 12.0, 0.5),
    k0=slider("k₀", 0.0, 1.5, 0.05),
    k1=slider("k₁", 0.0, 0.1, 0.002),
    k2=slider("k₂", 0.0, 1.5, 0.05),
    coloring=by_brightness(),
    presets={
        "The coat": {"image": "camera"},
        "Leave flat parts alone": {"image": "camera", "k1": 0.02},
        "No upper limit": {"image": "camera", "k0": 0.8, "k2": 1.5},
        "Hidden shapes": {"image": "hidden_shapes", "gain": 11.0, "k1": 0.0},
    },
)
def local_statistics(
    image: Array, size: int = 3, gain: float = 4.0, k0: float = 0.4, k1: float = 0.002, k2: float = 0.4
) -> list[Any]:
    """Each of the three conditions as a mask, beside the result."""
    masks = local.enhancement_masks(image, size, k0, k1, k2)
    chosen = masks[0] & masks[1] & masks[2]
    result = local.local_enhance(image, size, gain=gain, k0=k0, k1=k1, k2=k2)
    mean, deviation = image.mean(), image.std()
    titles = [
        f"Dark: m ≤ {k0 * mean:.1f}",
        f"Not flat: σ ≥ {k1 * deviation:.2f}",
        f"Faint: σ ≤ {k2 * deviation:.1f}",
        "All three",
    ]

    def explain(x: int, y: int) -> str:
        window = window_at(image, x, y, (size, size))
        outcome, product = "one fails, so it is kept", gain * image[x, y]
        if chosen[x, y]:
            clipped = ", clipped to 255" * bool(round_half_up(product) > 255)
            outcome = rf"all hold, so ${image[x, y]} \times {in_full(gain)} {rounding(product)}${clipped}"
        return f"m = {window.mean():.1f} and σ = {window.std():.2f}: {outcome}."

    return [
        [Picture(image, "Input", height=0.8), Picture(result, "Result", explain=explain, result=True)],
        [Picture(mask, title, height=0.55) for mask, title in zip([*masks, chosen], titles, strict=True)],
        Caption(
            f"$m_G = {mean:.1f}$ and $\\sigma_G = {deviation:.1f}$. A mask is white where its condition holds; "
            f"{chosen.mean():.0%} of the pixels pass all three."
        ),
    ]
