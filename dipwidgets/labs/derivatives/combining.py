"""Labs that put several operations together."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

import dipwidgets as dip

from ...ops import derivatives, point, sharpening
from ...ops.checks import Array
from ...ops.convert import to_uint8
from ...panels import Caption, Picture, Text
from ...panels.arithmetic import in_full, worked
from ...state.controls import literal
from ...state.plain_controls import Chain, ChainValue
from ...state.recipes import Recipe
from ..in_color import by_channel
from ..kit import images, lab, slider
from ..memory import remembered
from ..views import levels_picture, signed_picture


@lab(
    "Sharpening only near edges",
    image=images("dim_noisy_astronaut", "dark_coffee", "retina", "camera", max_side=512),
    k=slider("k", 0.0, 5.0, 0.25),
    size=slider("Window", 1, 15, 2),
    gamma=slider("γ", 0.2, 1.5, 0.05),
    coloring=by_channel("4."),
    presets={"The recipe": {}, "No gamma": {"gamma": 1.0}, "No sharpening": {"k": 0.0}, "Stronger": {"k": 3.0}},
)
def masked_sharpening(image: Array, k: float = 1.0, size: int = 5, gamma: float = 0.5) -> list[Any]:
    """Every stage of sharpening by a Laplacian that a smoothed gradient masks."""
    detail, mask = -derivatives.laplacian(image, diagonals=True), remembered(sharpening.edge_mask, image, size)
    sharpened = image + k * (detail * mask)
    result = point.gamma(to_uint8(sharpened), gamma)

    def explain(x: int, y: int) -> str:
        r, d = image[x, y], detail[x, y]
        share, total = worked(lambda share: r + k * share * d, [mask[x, y]], sharpened[x, y], 1)
        return f"{r} + {in_full(k)} × {share} × ({in_full(d)}) = {total}, and after gamma {result[x, y]}."

    return [
        Picture(image, "1. Input"),
        signed_picture(detail, "2. −∇²f", 60),
        Picture(derivatives.gradient_magnitude(image), "3. Sobel magnitude", scale="stretch"),
        Picture(mask, "4. The mask", limits=(0, 1)),
        signed_picture(detail * mask, "5. Stage 2 × mask", 60),
        levels_picture(sharpened, "6. Added to the input"),
        Picture(result, "7. After gamma", explain=explain, result=True),
        Picture(point.gamma(to_uint8(image + k * detail), gamma), "With no mask"),
        Caption(
            f"The mask is below 0.1 on {np.mean(mask < 0.1):.0%} of the picture, and there the noise is much less "
            "amplified. Zoom in on the last two."
        ),
    ]


@dataclass(frozen=True)
class Link:
    """How a ``dip`` function is called in a chain. The picture and the Python both come from this."""

    label: str = ""
    settings: tuple[Any, ...] = ()
    options: dict[str, Any] = field(default_factory=dict)
    back: str | None = None  # the mode of to_uint8, for a filter

    def apply(self, name: str, f: Array, setting: Any) -> Array:
        g = getattr(dip, name)(f, *[setting] * bool(self.settings), **self.options)
        return g if self.back is None else to_uint8(g, mode=self.back)

    def python(self, name: str, setting: Any) -> str:
        arguments = [
            "f",
            *[literal(setting)] * bool(self.settings),
            *(f"{key}={literal(value)}" for key, value in self.options.items()),
        ]
        call = f"dip.{name}({', '.join(arguments)})"
        return {None: call, "clip": f"dip.to_uint8({call})", "scale": f'dip.to_uint8({call}, mode="scale")'}[self.back]


SIZES, SIGMAS = (3, 5, 7, 9, 15, 25), (0.5, 1, 1.5, 2, 3, 5, 10)
LINKS = {
    "gamma": Link("γ", (0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.25, 1.5, 2, 3, 5)),
    "negative": Link(),
    "log_transform": Link(),
    "min_max_stretch": Link(options={"ignore": 0.5}),
    "threshold": Link("t", tuple(range(0, 256, 5))),
    "equalize": Link(),
    "local_equalize": Link("size", (7, 15, 31, 51, 101)),
    "local_enhance": Link("size", SIZES),
    "gaussian_noise": Link("σ", (2, 5, 10, 20, 40), {"seed": 0}),
    "impulse_noise": Link("hit", (0.01, 0.02, 0.05, 0.1, 0.2, 0.5), {"seed": 0}),
    "box_blur": Link("size", SIZES, back="clip"),
    "gaussian_blur": Link("σ", SIGMAS, back="clip"),
    "correct_shading": Link("σ", (5, 10, 20, 40, 80), back="clip"),
    "median": Link("size", SIZES),
    "min_filter": Link("size", SIZES),
    "max_filter": Link("size", SIZES),
    "kuwahara": Link("size", SIZES, back="clip"),
    "laplacian": Link(back="scale"),
    "sharpen": Link(back="clip"),
    "unsharp": Link("σ", SIGMAS, back="clip"),
    "masked_sharpen": Link(back="clip"),
    "gradient_magnitude": Link(back="scale"),
}
CHOICES = {name: (link.label, link.settings) for name, link in LINKS.items()}


def _stage(name: str, f: Array, setting: Any) -> Array:
    return LINKS[name].apply(name, f, setting)


@lab(
    "Build a chain",
    image=images("dim_noisy_astronaut", "camera", "shaded_text", "retina", "dark_coffee", max_side=512),
    chain=Recipe(ChainValue, {"value": [("masked_sharpen", None), ("gamma", 0.5)], "choices": CHOICES}),
    coloring=by_channel(),
    presets={
        "The recipe": {"image": "dim_noisy_astronaut"},
        "Clean, then sharpen": {"image": "camera", "chain": [("impulse_noise", 0.1), ("median", 3), ("unsharp", 2)]},
        "Blur first: too late": {"image": "camera", "chain": [("impulse_noise", 0.1), ("box_blur", 3), ("median", 3)]},
        "A drawing": {
            "image": "camera",
            "chain": [("median", 5), ("gradient_magnitude", None), ("threshold", 30), ("negative", None)],
        },
        "Read the page": {"image": "shaded_text", "chain": [("correct_shading", 20), ("threshold", 85)]},
    },
)
def chain(image: Array, chain: Chain) -> list[Any]:
    """Add, reorder and remove the book's operations; see every stage, and get the Python."""
    pictures, code = [Picture(image, "Input", height=0.76)], []
    for number, (name, setting) in enumerate(chain, 1):
        pictures.append(Picture(remembered(_stage, name, pictures[-1].values, setting), f"{number}. {name}"))
        code.append(f"f = {LINKS[name].python(name, setting)}")
    return [
        pictures,
        [Text("\n".join(code) or "# Add an operation.", height=0.36)],
        Caption("With the input in f, these lines give the last picture exactly."),
    ]
