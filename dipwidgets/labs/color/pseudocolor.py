"""Labs on windows, slices and color maps."""

from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np

from ...images.errors import ImageError
from ...images.samples import SCANS, sample, scan_values
from ...ops import color
from ...ops.checks import Array
from ...ops.color.pseudocolor import MAPS
from ...ops.convert import to_uint8
from ...panels import Band, Caption, Curve, Handle, Histogram, Picture, Plot
from ...panels.text import rounding, tex
from ..kit import images, lab, menu, slider
from ..views import LEVELS
from .views import triple

_, AIR, BONE = SCANS["head_ct"]
SLICES = {"dark blue": (20, 30, 90), "blue": (30, 136, 229), "orange": (239, 124, 0), "pale yellow": (255, 245, 170)}
# A ramp with a ripple of the same height everywhere, which fades out toward the bottom.
RIPPLED_RAMP = to_uint8(np.linspace(0, 255, 768) + np.linspace(10, 0, 48)[:, None] * np.sin(np.arange(768) * np.pi / 4))


@cache
def _head() -> tuple[Array, Array]:
    """The Hounsfield units of the sample, and the percent of its pixels in each bin of 10."""
    units = scan_values("head_ct")
    return units, _shares(units)


def _shares(units: Array) -> Array:
    return np.histogram(units, 300, (-1100, 1900))[0] / units.size * 100


def _is_head(image: Array) -> bool:
    with suppress(ImportError, ImageError):
        return image.shape == (512, 512) and np.array_equal(image, sample("head_ct"))
    return False


@lab(
    "Window and level",
    image=images("head_ct"),
    center=slider("Center (level)", -1000, 1500, 10),
    width=slider("Width", 20, 3000, 20),
    presets={
        "Brain": {"center": 40, "width": 80},
        "Soft tissue": {"center": 40, "width": 400},
        "Bone": {"center": 600, "width": 2000},
        "Everything": {"center": 440, "width": 2920},
    },
)
def ct_window(image: Array, center: int = 40, width: int = 80) -> list[Any]:
    """A CT slice in Hounsfield units, of which one range is spread from black to white."""
    if _is_head(image):
        (units, shares), remark = _head(), ""
    else:
        units = np.linspace(AIR, BONE, 256).round()[image]
        shares, remark = _shares(units), f" This image's levels 0 to 255 stand in for ${AIR}$ to {BONE} HU."
    low, high, g = center - width / 2, center + width / 2, color.window(units, center, width)

    def explain(x: int, y: int) -> str:
        r = int(units[x, y])
        if not low <= r <= high:
            return f"${r}$ HU is outside the window, so it is {'black' if r < low else 'white'}."
        return rf"${r}$ HU: $s = 255 \cdot ({r} - ({tex(low)}))/{width} {rounding(255 * (r - low) / width)}$"

    curves = [
        Curve(60 * shares, "histogram", x=np.arange(-1095, 1900, 10), style="area", color="gray"),
        Curve([0, 0, 255, 255], "window", x=[min(low, -1100), low, high, max(high, 1900)], color="blue"),
    ]
    marks = [Band(max(low, -1100), min(high, 1900), color="blue"), Handle(center, 127.5, ("center", None))]
    axes: dict[str, Any] = {"x_label": "Hounsfield units (HU)", "y_label": "output level s", "y_range": (0, 260)}
    return [
        Plot(curves, "Drag the window", x_range=(-1100, 1900), marks=marks, height=1.3, **axes),
        Picture(g, "Through the window", explain=explain),
        Caption(
            f"${tex(low)}$ HU is black and ${tex(high)}$ HU is white, so one level is {tex(width / 255)} HU.{remark}"
        ),
    ]


@lab(
    "Intensity slicing",
    image=images("bone_scan_chest", "cell", "mri", "vessels", "ramp", max_side=512),
    t1=slider("Threshold 1", 0, 255),
    t2=slider("Threshold 2", 0, 255),
    t3=slider("Threshold 3", 0, 255),
    presets={
        "Chosen for the scan": {"image": "bone_scan_chest", "t1": 8, "t2": 40, "t3": 90},
        "Equal slices": {"image": "bone_scan_chest", "t1": 63, "t2": 127, "t3": 191},
        "A smooth ramp": {"image": "ramp", "t1": 63, "t2": 127, "t3": 191},
    },
)
def color_slices(image: Array, t1: int = 8, t2: int = 40, t3: int = 90) -> list[Any]:
    """Three thresholds cut the levels into four slices, and each slice gets a color."""
    cuts, names = sorted([t1, t2, t3]), list(SLICES)

    def explain(x: int, y: int) -> str:
        count = int(np.searchsorted(cuts, image[x, y]))
        return f"Level {image[x, y]} is above {count} of the thresholds, so it is {names[count]}."

    handles = [Handle(t, None, (f"t{number}", None)) for number, t in enumerate((t1, t2, t3), 1)]
    ranges = ", ".join(f"{name} up to {cut}" for name, cut in zip(names, cuts, strict=False))
    return [
        Picture(image, "Input"),
        Histogram(image, "Drag the thresholds", marks=handles),
        Picture(color.slice_colors(image, cuts, list(SLICES.values())), "Four slices", explain=explain),
        Caption(f"The colors are {ranges}, and {names[-1]} above that."),
    ]


@lab(
    "Color maps and their lightness",
    image=images("vessels", "bone_scan_chest", "mri", "cell", "brain_ct", max_side=512),
    name=menu("Map", MAPS),
    vision=menu("Vision", ["normal", "deuteranopia", "protanopia"]).when(lambda name: name != "gray"),
    presets={
        "Rainbow": {"image": "vessels", "name": "rainbow", "vision": "normal"},
        "Blue to yellow": {"image": "vessels", "name": "blue_yellow", "vision": "normal"},
        "Hot bone scan": {"image": "bone_scan_chest", "name": "hot", "vision": "normal"},
        "Green to red": {"image": "brain_ct", "name": "green_red", "vision": "normal"},
        "Green to red, no M cones": {"image": "brain_ct", "name": "green_red", "vision": "deuteranopia"},
    },
)
def color_maps(image: Array, name: str = "rainbow", vision: str = "normal") -> list[Any]:
    """A gray image through a color map, with the map's lightness, and as a color-blind viewer would see it."""
    table = color.color_map(name)
    if vision != "normal":
        table = to_uint8(color.dichromat(table, kind=vision))
    lightness = color.to_lab(table)[:, 0]
    curves = [
        Curve(color.to_lab(np.column_stack([LEVELS] * 3))[:, 0], "gray", style="dashed", color="gray"),
        Curve(lightness, "this map", color="blue"),
    ]

    def explain(x: int, y: int) -> str:
        r = image[x, y]
        return f"Level {r} gets the color ${triple(table[r])}$, which has $L^* = {tex(lightness[r], 1)}$."

    axes: dict[str, Any] = {"x_label": "level r", "y_label": "lightness L*", "x_range": (0, 255), "y_range": (0, 102)}
    ramp = color.apply_map(RIPPLED_RAMP, table)
    return [
        [
            Picture(image, "Input"),
            Plot(curves, "Lightness along the map", gray_axes="x", **axes),
            Picture(color.apply_map(image, table), "Through the map", explain=explain, result=True),
        ],
        [Picture(ramp, "Levels 0 to 255, with the same small ripple everywhere", space="ramp", height=0.22)],
        Caption(
            f"$L^*$ starts at {lightness[0]:.0f}, ends at {lightness[-1]:.0f}, and is at most {lightness.max():.0f}."
        ),
    ]
