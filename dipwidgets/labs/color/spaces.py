"""Labs on color spaces, and on averaging light."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...ops import color
from ...ops.checks import Array
from ...ops.color.light import WHITE
from ...ops.convert import to_uint8
from ...ops.fast import count_levels
from ...ops.smoothing import gaussian_blur
from ...panels import Caption, Dot, Picture, Text
from ...panels.arithmetic import worked
from ...panels.profile import Spot, pixel_at
from ...panels.text import tex
from ..kit import data, lab, menu, moves, slider
from ..memory import remembered
from .views import STAIN, as_rgb, bracketed, photographs, triple


def _rgb_steps(rgb: list[int]) -> list[str]:
    return [f"The file stores $(R, G, B) = {triple(rgb)}$, so there is nothing to convert."]


def _cmy_steps(rgb: list[int]) -> list[str]:
    inks = zip("CMY", "RGB", rgb, color.to_cmy(rgb), strict=True)
    return [f"${ink} = 1 - {name}/255 = 1 - {level}/255 = {tex(share, 3)}$" for ink, name, level, share in inks]


def _hsv_steps(rgb: list[int]) -> list[str]:
    (hue, saturation, value), top, least = color.to_hsv(rgb), max(rgb), min(rgb)
    steps = [rf"The largest level is {top}, so $V = {top}/255 = {tex(value, 3)}$."]
    if top == least:
        return [*steps, "The three levels are equal, so $S = 0$.", "A gray has no hue, and we write $H = 0$."]
    first = rgb.index(top)
    lean = f"({rgb[(first + 1) % 3]} - {rgb[(first + 2) % 3]})/{top - least}"
    turn = " + 360°" if first == 0 and rgb[1] < rgb[2] else ""
    return [
        *steps,
        f"The smallest is {least}, so $S = ({top} - {least})/{top} = {tex(saturation, 3)}$.",
        rf"The largest is ${'RGB'[first]}$, so $H = {120 * first}° + 60° \cdot {lean}{turn} = {tex(hue, 1)}°$.",
    ]


def _hsi_steps(rgb: list[int]) -> list[str]:
    (hue, saturation, intensity), (red, green, blue) = color.to_hsi(rgb), rgb
    steps = [rf"$I = ({red} + {green} + {blue})/(3 \cdot 255) = {tex(intensity, 3)}$"]
    if red == green == blue:
        return [*steps, "The three levels are equal, so $S = 0$.", "A gray has no hue, and we write $H = 0$."]
    point = 2 * red - green - blue, np.sqrt(3) * (green - blue)
    *place, angle = worked(lambda a, b: np.degrees(np.arctan2(b, a)) % 360, point, hue, 1, 1)
    return [
        *steps,
        rf"$S = 1 - 3 \cdot {min(rgb)}/{sum(rgb)} = {tex(saturation, 3)}$",
        rf"The point $(2R - G - B,\ \sqrt{{3}}\,(G - B)) = {bracketed(place)}$ has the angle $H = {angle}°$.",
    ]


def _ycbcr_steps(rgb: list[int]) -> list[str]:
    (brightness, *chroma), (red, green, blue) = color.to_ycbcr(rgb), rgb
    luma, (cb, cr) = tex(brightness, 3), map(tex, chroma)  # three decimals are all that the luma has
    return [
        rf"$Y = 0.299 \cdot {red} + 0.587 \cdot {green} + 0.114 \cdot {blue} = {luma}$",
        f"$C_b = 128 + ({blue} - {luma})/1.772 = {cb}$",
        f"$C_r = 128 + ({red} - {luma})/1.402 = {cr}$",
    ]


def _lab_steps(rgb: list[int]) -> list[str]:
    lightness, a, b = color.to_lab(rgb)
    qy = (lightness + 16) / 116
    roots = qy + a / 500, qy, qy - b / 200
    x, y, z, *results = worked(
        lambda x, y, z: (116 * y - 16, 500 * (x - y), 200 * (y - z)), roots, (lightness, a, b), 1, 4
    )
    return [
        f"The light is ${triple(color.to_linear(rgb), 3)}$. Its XYZ, divided by white's, is "
        f"${triple(color.to_xyz(rgb) / WHITE, 3)}$.",
        rf"The cube-root curve $q$ gives $({x},\ {y},\ {z})$, so $L^* = 116 \cdot {y} - 16 = {results[0]}$.",
        rf"$a^* = 500\,({x} - {y}) = {results[1]}$ and $b^* = 200\,({y} - {z}) = {results[2]}$",
    ]


HUE, SHARE, LEVEL, CHROMA = (0, 360), (0, 1), (0, 255), (78, 178)
# The conversion, its working, and each channel's title with the values that are shown as black and white.
SPACES: dict[str, tuple[Callable[[Array], Array], Callable[[list[int]], list[str]], dict[str, tuple[int, int]]]] = {
    "RGB": (np.asarray, _rgb_steps, {"Red $R$": LEVEL, "Green $G$": LEVEL, "Blue $B$": LEVEL}),
    "CMY": (color.to_cmy, _cmy_steps, {"Cyan $C$": SHARE, "Magenta $M$": SHARE, "Yellow $Y$": SHARE}),
    "HSV": (color.to_hsv, _hsv_steps, {"Hue $H$, in color": HUE, "Saturation $S$": SHARE, "Value $V$": SHARE}),
    "HSI": (color.to_hsi, _hsi_steps, {"Hue $H$, in color": HUE, "Saturation $S$": SHARE, "Intensity $I$": SHARE}),
    "YCbCr": (color.to_ycbcr, _ycbcr_steps, {"Luma $Y$": LEVEL, "$C_b$: blueness": CHROMA, "$C_r$: redness": CHROMA}),
    "L*a*b*": (
        color.to_lab,
        _lab_steps,
        {"Lightness $L^*$": (0, 100), "$a^*$: green to red": (-50, 50), "$b^*$: blue to yellow": (-50, 50)},
    ),
}


def _channels(rgb: Array, space: str) -> tuple[Array, ...]:
    """The three channels, of which a hue is painted in its own pure color."""
    convert, _, titles = SPACES[space]
    channels = [channel.copy() for channel in np.moveaxis(convert(rgb), 2, 0)]
    if HUE in titles.values():
        wheel = to_uint8(color.from_hsv([(degrees, 1.0, 1.0) for degrees in range(361)]))
        channels[0] = color.apply_map((channels[0] + 0.501).astype(int), wheel)
    return tuple(channels)


@lab(
    "One photograph in six color spaces",
    image=photographs("ihc", "coffee", "chelsea", "astronaut", "retina", max_side=384),
    space=menu("Space", SPACES),
    spot=data(STAIN),
    presets={
        "Tissue in HSV": {"image": "ihc", "space": "HSV"},
        "Tissue in RGB": {"image": "ihc", "space": "RGB"},
        "Tissue in L*a*b*": {"image": "ihc", "space": "L*a*b*"},
        "Cup in HSV": {"image": "coffee", "space": "HSV"},
        "Cat in YCbCr": {"image": "chelsea", "space": "YCbCr"},
    },
)
def color_channels(image: Array, space: str = "HSV", spot: Spot = STAIN) -> list[Any]:
    """A photograph's three channels in each color space, with the pointer's color converted step by step."""
    rgb, (_, working, titles) = as_rgb(image), SPACES[space]
    x, y = pixel_at(spot, rgb)
    pointing: dict[str, Any] = {"marks": [Dot(x, y, color="green")], "on_hover": moves("spot", rgb)}
    channels = zip(remembered(_channels, rgb, space), titles.items(), strict=True)
    pictures = [
        Picture(each, title, limits=None if ends == HUE else ends, **pointing) for each, (title, ends) in channels
    ]
    return [
        [Picture(rgb, "Photograph", **pointing), *pictures],
        [Text("\n".join(working(rgb[x, y].tolist())), f"The pixel at the dot is ${triple(rgb[x, y])}$", height=0.34)],
        Caption("Point at a pixel to convert it. In a gray picture, lighter means a larger number."),
    ]


def _total_light(rgb: Array) -> float:
    return float(count_levels(rgb, 256) @ color.to_linear(np.arange(256)))


@lab(
    "Averaging levels, and averaging light",
    image=photographs("hubble_deep_field", "coffee", "astronaut", "bars_and_squares", max_side=320),
    sigma=slider("Blur σ", 0.5, 8.0, 0.5),
    presets={
        "Galaxies": {"image": "hubble_deep_field", "sigma": 2.5},
        "Highlights": {"image": "coffee", "sigma": 4.0},
        "Bars": {"image": "bars_and_squares", "sigma": 4.0},
    },
)
def blur_in_light(image: Array, sigma: float = 2.5) -> list[Any]:
    """A blur of the stored sRGB levels, beside the same blur of the light that they stand for."""
    rgb = as_rgb(image)
    mean_light = gaussian_blur(color.to_linear(rgb), sigma)
    of_levels, of_light = to_uint8(gaussian_blur(rgb, sigma)), to_uint8(color.from_linear(mean_light))
    total = _total_light(rgb)
    kept = [_total_light(g) / total if total else 1 for g in (of_levels, of_light)]

    def explain(x: int, y: int) -> str:
        return (
            f"The mean light is ${triple(mean_light[x, y], 3)}$, stored as ${triple(of_light[x, y])}$. "
            f"The mean of the levels is ${triple(of_levels[x, y])}$."
        )

    return [
        Picture(rgb, "Input"),
        Picture(of_levels, "Blur of the levels", explain=explain),
        Picture(of_light, "Blur of the light", explain=explain),
        Caption(
            "Blurring the levels keeps {:.0%} of the image's light. Blurring the light keeps {:.0%}.".format(*kept)
        ),
    ]
