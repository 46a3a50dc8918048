"""Labs on enhancing color images, and on selecting by color."""

import math
from typing import Any

import numpy as np

from ...ops import color, fast
from ...ops.checks import Array
from ...ops.color.enhancing import balance_gains
from ...ops.convert import to_gray, to_uint8
from ...ops.histograms import equalize
from ...ops.noise import gaussian_noise
from ...ops.sharpening import unsharp
from ...panels import Caption, Circle, Picture
from ...panels.arithmetic import decisive_digits, worked
from ...panels.profile import Spot, pixel_at, spot_at
from ..kit import data, lab, menu, moves, patch_at, slider
from ..memory import remembered
from ..views import LEVELS
from .views import STAIN, as_rgb, bracketed, photographs, triple

DISTANCES = {"a*b* only": "ab", "L*a*b*": "lab", "RGB": "rgb"}
# The share of the red, green and blue light that each gives.
LAMPS = {"none": (1, 1, 1), "yellow lamp": (1, 0.8, 0.3), "blue sky": (0.5, 0.8, 1)}
PATCH, MEAN = "the clicked patch", "the image's mean"
SLIDE = 0.664, 0.078


def _chroma(rgb: Array) -> Array:
    """Each pixel with the luma 128."""
    return (rgb + (128 - to_gray(rgb).astype(np.int16))[..., None]).clip(0, 255).astype(np.uint8)


def _ring(spot: Spot, rgb: Array) -> Circle:
    return Circle(*pixel_at(spot, rgb), max(rgb.shape[:2]) / 40, color="blue")


@lab(
    "Each channel, or the luma alone",
    image=photographs("chelsea", "ihc", "coffee", "dark_coffee", "retina", max_side=256),
    operation=menu("Operation", ["equalize", "sharpen"]),
    k=slider("Amount k", 0.5, 5.0, 0.5).when(lambda operation: operation == "sharpen"),
    noise=slider("Simulated noise σ", 0, 20),
    presets={
        "Equalize the cat": {"image": "chelsea", "operation": "equalize", "noise": 0},
        "Equalize the tissue": {"image": "ihc", "operation": "equalize", "noise": 0},
        "Sharpen": {"image": "chelsea", "operation": "sharpen", "noise": 0},
        "Sharpen with noise": {"image": "chelsea", "operation": "sharpen", "noise": 15, "k": 3.0},
    },
)
def channels_or_luma(image: Array, operation: str = "equalize", k: float = 2.0, noise: int = 0) -> list[Any]:
    """Equalization or sharpening of red, green and blue, beside the same operation on the luma alone."""
    rgb = remembered(gaussian_noise, as_rgb(image), noise, seed=0) if noise else as_rgb(image)
    luma = to_gray(rgb)
    each, new_luma = (equalize(f) if operation == "equalize" else unsharp(f, 1.5, k=k) for f in (rgb, luma))
    each, alone = to_uint8(each), to_uint8(color.with_luma(rgb, new_luma))

    def explain(x: int, y: int) -> str:
        lumas = color.to_ycbcr(rgb[x, y].astype(int))[0], new_luma[x, y]
        old, new, *_ = worked(lambda old, new: to_uint8(rgb[x, y] + new - old), lumas, alone[x, y], least=1)
        return (
            f"By channel, ${triple(rgb[x, y])}$ becomes ${triple(each[x, y])}$. "
            f"Luma from {old} to {new} gives ${triple(alone[x, y])}$."
        )

    shown = {"Input": rgb, "Each channel": each, "Luma alone": alone}
    return [
        [Picture(g, title, explain=explain, result=g is alone, height=0.7) for title, g in shown.items()],
        [Picture(_chroma(g), f"Its chroma ({title.lower()})", height=0.7) for title, g in shown.items()],
        Caption("The lower row gives every pixel the luma 128, so that only the chroma is left to compare."),
    ]


def _lit(rgb: Array, lamp: str) -> Array:
    tables = to_uint8(color.from_linear(np.outer(LAMPS[lamp], color.to_linear(LEVELS))))
    return np.dstack([fast.look_up(rgb[..., channel], tables[channel]) for channel in range(3)])


@lab(
    "White balance",
    image=photographs("ihc", "coffee", "chelsea", "astronaut", max_side=451),
    lamp=menu("Simulated light", LAMPS),
    reference=menu("Make gray", [PATCH, MEAN]),
    spot=data(SLIDE),
    presets={
        "The empty slide": {"image": "ihc", "lamp": "yellow lamp", "reference": PATCH, "spot": SLIDE},
        "The brown stain": {"image": "ihc", "lamp": "yellow lamp", "reference": PATCH, "spot": STAIN},
        "The cloth behind the cat": {"image": "chelsea", "lamp": "none", "reference": PATCH, "spot": (0.78, 0.93)},
        "Gray world": {"image": "coffee", "lamp": "none", "reference": MEAN},
    },
)
def click_for_gray(image: Array, lamp: str = "yellow lamp", reference: str = PATCH, spot: Spot = SLIDE) -> list[Any]:
    """White balance: click something that should be gray, or assume that the whole scene is gray on average."""
    rgb, clicked = remembered(_lit, as_rgb(image), lamp), reference == PATCH
    sample = patch_at(spot, rgb, 5)[2] if clicked else rgb
    # At least level 1, because no gain can mend a channel with no light.
    gray = color.from_linear(color.to_linear(sample).mean((0, 1))).clip(1, 255)
    light, g = color.to_linear(gray), to_uint8(color.white_balance(rgb, reference=gray))
    gains = balance_gains(light)

    def explain(x: int, y: int) -> str:
        before = color.to_linear(rgb[x, y])
        channels = (worked(np.multiply, pair, np.prod(pair), 3, 3) for pair in zip(before, gains, strict=True))
        own, factors, product = map(bracketed, zip(*channels, strict=True))
        return rf"Light × gains: ${own} \times {factors} = {product}$, stored as ${triple(g[x, y])}$."

    def click(x: int, y: int) -> dict[str, Any]:
        return {"spot": spot_at(x, y, rgb), "reference": PATCH}

    return [
        Picture(rgb, "Click something that should be gray", marks=[_ring(spot, rgb)] * clicked, on_click=click),
        Picture(g, "Balanced", explain=explain),
        Caption(
            f"The reference is ${triple(gray)}$, and its light is ${triple(light, 3)}$. "
            f"The gains for red, green and blue are ${triple(gains, 2)}$."
        ),
    ]


def _distances(rgb: Array, target: tuple[int, ...], space: str) -> Array:
    return color.distance(rgb, target, space=space)


@lab(
    "Select by color",
    image=photographs("astronaut", "ihc", "coffee", "chelsea", max_side=384),
    space=menu("Distance in", DISTANCES),
    radius=slider("Radius", 1, 150),
    spot=data((0.66, 0.2)),
    presets={
        "Suit, a*b*": {"image": "astronaut", "space": "a*b* only", "radius": 30, "spot": (0.66, 0.2)},
        "Suit, RGB": {"image": "astronaut", "space": "RGB", "radius": 60, "spot": (0.66, 0.2)},
        "Suit, RGB, wider": {"image": "astronaut", "space": "RGB", "radius": 130, "spot": (0.66, 0.2)},
        "Brown stain": {"image": "ihc", "space": "a*b* only", "radius": 15, "spot": STAIN},
    },
)
def select_color(image: Array, space: str = "a*b* only", radius: int = 30, spot: Spot = (0.66, 0.2)) -> list[Any]:
    """Click a color, and keep the pixels within some distance of it in a color space."""
    rgb = as_rgb(image)
    target = rgb[pixel_at(spot, rgb)]
    distances = remembered(_distances, rgb, tuple(target.tolist()), DISTANCES[space])
    chosen = distances <= radius + 1e-9

    def explain(x: int, y: int) -> str:
        pair = np.array([rgb[x, y], target], float)
        here, there = pair if space == "RGB" else color.to_lab(pair)[:, int(space == "a*b* only") :]
        verdict = "selected" if chosen[x, y] else "not selected"
        digits = decisive_digits(distances[x, y], lambda distance: distance <= radius + 1e-9, 1)
        *ends, distance = worked(
            lambda *both: math.dist(*np.reshape(both, (2, -1))), [*here, *there], distances[x, y], digits, 1
        )
        start, end = map(bracketed, np.reshape(ends, (2, -1)))
        return f"From ${start}$ to ${end}$ is {distance}, so this pixel is {verdict}."

    return [
        Picture(rgb, "Click a color", marks=[_ring(spot, rgb)], on_click=moves("spot", rgb)),
        Picture(distances, "Distance from it", limits=(0, 255 if space == "RGB" else 100), explain=explain),
        Picture(
            np.where(chosen[..., None], rgb, to_gray(rgb)[..., None] // 4), "Selected; the rest dimmed", explain=explain
        ),
        Caption(f"{chosen.mean():.1%} of the pixels are within {radius} of the color ${triple(target)}$."),
    ]
