"""Labs on sharpening, and on the filters that a lowpass gives."""

from typing import Any

import numpy as np

from ...ops import derivatives, kernels, smoothing
from ...ops.checks import Array
from ...panels import Caption, Curve, Grid, Picture
from ...panels.arithmetic import in_full, worked
from ...panels.base import format_number
from ...panels.overflow import holding
from ...panels.profile import Segment, along, line_marks, profile_plot
from ...panels.text import tex
from ..in_color import by_channel
from ..kit import data, images, lab, menu, slider, switch
from ..memory import remembered
from ..views import levels_picture, signed_picture
from ..walk import sum_of_products, window_at

SOFT = ("soft_astronaut", "camera", "retina", "text", "bars_and_squares")
LAPLACIANS = {"center −4": (False, 1), "center −8": (True, 1), "center +4": (False, -1), "center +8": (True, -1)}
MARK_CLIPPED = switch("Mark clipping")


def _clipped(g: Array) -> str:
    return f"{np.mean((g < -0.5) | (g >= 255.5)):.1%} of the result falls outside 0..255 and is clipped."


@lab(
    "Sharpening with the Laplacian",
    image=images(*SOFT),
    kernel=menu("Kernel", LAPLACIANS),
    c=slider("c", -3.0, 3.0, 0.1),
    view=menu("Show", ["signed", "clipped", "scaled"]),
    mark_clipped=MARK_CLIPPED,
    coloring=by_channel("∇²f"),
    presets={
        "Four neighbors": {"kernel": "center −4"},
        "Eight": {},
        "Clipped view": {"view": "clipped"},
        "Scaled view": {"view": "scaled"},
        "The wrong sign": {"kernel": "center −4", "c": 0.2},
        "Too much": {"c": -3.0, "mark_clipped": True},
    },
)
def laplacian(
    image: Array, kernel: str = "center −8", c: float = -1.0, view: str = "signed", mark_clipped: bool = False
) -> list[Any]:
    """The four Laplacian kernels, three ways to show a signed result, and ``g = f + c·∇²f``."""
    diagonals, sign = LAPLACIANS[kernel]
    w = sign * kernels.laplacian(diagonals=diagonals)
    second = sign * derivatives.laplacian(image, diagonals=diagonals)
    result = image + c * second

    def sums(x: int, y: int) -> str:
        return sum_of_products(w, window_at(image, x, y, (3, 3)), second[x, y], " + ")

    def adds(x: int, y: int) -> str:
        return rf"$g = {image[x, y]} + ({in_full(c)}) \cdot ({tex(second[x, y])}) = {tex(result[x, y])}$"

    shown: dict[str, Any] = {
        "signed": {"scale": "signed", "limits": (-60, 60)},
        "clipped": {"limits": (0, 255)},
        "scaled": {"scale": "stretch"},
    }
    effect = "nothing changes" if c == 0 else "it sharpens" if c * sign < 0 else "it does the opposite of sharpening"
    return [
        [
            Picture(image, "Input $f$", height=0.95),
            Picture(second, f"∇²f, {view}", explain=sums, **shown[view]),
            levels_picture(result, "$g = f + c$ ∇²f", explain=adds, mark_clipped=mark_clipped, result=True),
        ],
        [Grid(w, "The Laplacian's kernel", height=0.38), Grid(kernels.impulse(3) + c * w, "One kernel that gives $g$")],
        Caption(f"With {kernel} and $c = {in_full(c)}$, {effect}. {_clipped(result)}"),
    ]


@lab(
    "Unsharp masking",
    image=images(*SOFT),
    sigma=slider("σ", 0.5, 10.0, 0.5),
    k=slider("k", 0.0, 6.0, 0.1),
    mark_clipped=MARK_CLIPPED,
    line=data(((0.55, 0.15), (0.55, 0.8))),
    coloring=by_channel(),
    presets={
        "Fine detail": {"sigma": 1.5, "k": 2.0},
        "σ = 5, k = 1": {},
        "k = 4.5": {"k": 4.5},
        "What is clipped": {"k": 4.5, "mark_clipped": True},
        "Halos": {"image": "bars_and_squares", "k": 0.5, "line": ((0.107, 0.79), (0.107, 0.99))},
    },
)
def unsharp(image: Array, line: Segment, sigma: float = 5.0, k: float = 1.0, mark_clipped: bool = False) -> list[Any]:
    """Blur, subtract, add back: each step as a picture and along a line."""
    blurred = remembered(smoothing.gaussian_blur, image, sigma)
    mask, marks = image - blurred, line_marks(line, image)
    result = image + k * mask

    def explain(x: int, y: int) -> str:
        r = image[x, y]
        blur, total = worked(lambda blur: r + k * (r - blur), [blurred[x, y]], result[x, y])
        return rf"$g = {r} + {in_full(k)}\,({r} - {blur}) = {total}$"

    levels, differences = along(line, image), along(line, mask)
    original = Curve(levels, "f", color="gray")
    # The axes fit the levels on the line, so that a faint edge fills the plots as a strong one does.
    low, high = float(levels.min()), float(levels.max())
    reach = max(0.5 * (high - low), 1.05 * float(abs(differences).max()), 5)
    return [
        [
            Picture(image, "Input $f$", marks=marks, height=0.78),
            levels_picture(blurred, "1. Blur"),
            signed_picture(mask, "2. Mask: $f$ − blur", 60),
            levels_picture(result, "3. $f + k$ · mask", marks=marks, explain=explain, mark_clipped=mark_clipped),
        ],
        [
            profile_plot(
                [original, Curve(along(line, blurred), "blur", color="blue")],
                "Along the line",
                y_range=(low - reach, high + reach),
                height=0.58,
            ),
            profile_plot(
                [Curve(differences, "mask", color="red")], "The mask", y_label="difference", y_range=(-reach, reach)
            ),
            profile_plot(
                [original, Curve(along(line, result), "g", color="green")],
                "The result",
                y_range=(low - reach * max(k, 1), high + reach * max(k, 1)),
            ),
        ],
        Caption(
            f"Beside each edge the result overshoots, over about {format_number(2 * sigma)} pixels. {_clipped(result)}"
        ),
    ]


@lab(
    "Four filters from one idea",
    image=images("zone_plate", "camera", "text", "brick", max_side=256),
    wide=slider("Wide σ", 1.0, 8.0, 0.1),
    narrow=slider("Narrow σ", 0.4, 4.0, 0.1),
    coloring=by_channel(),
    presets={
        "A middle band": {"image": "zone_plate"},
        "A low band": {"image": "zone_plate", "wide": 8.0, "narrow": 3.0},
        "A high band": {"image": "zone_plate", "wide": 2.0, "narrow": 0.7},
        "A photograph": {"image": "camera"},
    },
)
def band_filters(image: Array, wide: float = 7.0, narrow: float = 1.2) -> list[Any]:
    """Lowpass, highpass, bandreject and bandpass, all from Gaussian lowpass kernels."""
    low, less_low = (remembered(smoothing.gaussian_blur, image, sigma) for sigma in (wide, narrow))
    high = image - less_low
    reject = low + high
    passed, right = image - reject, np.s_[len(image) // 2, image.shape[1] // 2 :]
    order = "" if wide > narrow else " With the wide σ no larger than the narrow one, there is no band between them."
    return [
        [
            levels_picture(low, "Lowpass: lp₁", height=0.8),
            signed_picture(high, "Highpass: δ − lp₂", 128),
            levels_picture(reject, "Bandreject"),
            signed_picture(passed, "Bandpass", 128, result=True),
        ],
        [
            Picture(image, "Input", height=0.56),
            profile_plot(
                [Curve(reject[right])],
                "Bandreject, center to right",
                y_range=holding((-20, 275), reject[right]),
                span=1.5,
            ),
            profile_plot(
                [Curve(passed[right], color="red")],
                "Bandpass, center to right",
                y_range=holding((-148, 148), passed[right]),
                span=1.5,
            ),
        ],
        Caption(
            f"lp₁ has σ = {in_full(wide)} and lp₂ σ = {in_full(narrow)}. Bandreject is lowpass plus highpass; bandpass is the "
            f"input minus that.{order}"
        ),
    ]
