"""Labs on Laplacian pyramids."""

from typing import Any

import numpy as np

from ...ops import fast
from ...ops.checks import Array
from ...ops.geometry.pyramids import blend, collapse, laplacian_pyramid
from ...panels import Caption, Picture
from ...panels.arithmetic import in_full, worked
from ...panels.base import format_number
from ..in_color import by_channel
from ..kit import images, lab, slider
from ..views import levels_picture, signed_picture

BANDS = 4
GAINS = [f"gain_{k}" for k in range(BANDS)]


def _gains(*values: float) -> dict[str, float]:
    return dict(zip(GAINS, map(float, values), strict=True))


@lab(
    "A gain for each band",
    image=images("vessels", "mri", "chelsea", "coins", "brick", max_side=320),
    gain_0=slider("Band 0, finest", 0.0, 6.0, 0.25),
    gain_1=slider("Band 1", 0.0, 6.0, 0.25),
    gain_2=slider("Band 2", 0.0, 6.0, 0.25),
    gain_3=slider("Band 3, coarsest", 0.0, 6.0, 0.25),
    coloring=by_channel("Residual"),
    presets={
        "Middle bands": {},
        "All 1": _gains(1, 1, 1, 1),
        "Finest band": _gains(6, 1, 1, 1),
        "Coarsest band": _gains(1, 1, 1, 6),
        "All 0": _gains(0, 0, 0, 0),
    },
)
def pyramid_bands(
    image: Array, gain_0: float = 1.0, gain_1: float = 4.0, gain_2: float = 4.0, gain_3: float = 1.0
) -> list[Any]:
    """Split an image into four bands of detail, multiply each by a gain, and add them up again."""
    *bands, residual = laplacian_pyramid(image, BANDS)
    gains = gain_0, gain_1, gain_2, gain_3
    scaled = [gain * band for gain, band in zip(gains, bands, strict=True)]
    g = collapse([*scaled, residual])

    def explain(x: int, y: int) -> str:
        def part(k: int) -> float:
            alone = [layer * (j == k) for j, layer in enumerate([*bands, residual])]
            return float(collapse(alone)[x, y])

        *parts, total = worked(lambda *each: np.dot(each, [*gains, 1]), map(part, range(BANDS + 1)), g[x, y])
        terms = " + ".join(f"{in_full(gain)} × ({parts[k]})" for k, gain in enumerate(gains))
        return f"Bands and residual: {terms} + {parts[BANDS]} = {total}."

    small = [
        signed_picture(band, f"{in_full(gain)} × band {k}", 30, space=f"band {k}", height=0.55)
        for k, (gain, band) in enumerate(zip(gains, scaled, strict=True))
    ]
    sizes = ", ".join("×".join(map(str, layer.shape)) for layer in (*bands, residual))
    return [
        [Picture(image, "Input", height=1.0), levels_picture(g, "Output", explain=explain, result=True)],
        [*small, levels_picture(residual, "Residual", space="residual")],
        Caption(f"The layers have {sizes} pixels. The largest change is {abs(g - image).max():.0f} levels."),
    ]


@lab(
    "Blend along a seam",
    image=images("brick", "chelsea", "coffee", "gravel", max_side=256, description="Left"),
    other=images("hubble_deep_field", "coins", "coffee", "grass", max_side=256, description="Right"),
    seam=slider("Seam, % across", 10, 90, 5),
    depth=slider("Depth", 1, 6),
    presets={"Depth 5": {}, "Depth 1": {"depth": 1}, "Depth 3": {"depth": 3}},
)
def pyramid_blend(image: Array, other: Array, seam: int = 50, depth: int = 5) -> list[Any]:
    """Join two photographs by a cut, by a fade, and band by band."""
    second, columns = fast.fill(other, *image.shape), image.shape[1]
    before = seam / 100 * columns - (np.arange(columns) + 0.5)
    width = 4 * 2**depth
    mask, ramp = np.broadcast_to(before > 0, image.shape), np.clip(0.5 + before / width, 0, 1)
    faded, g = ramp * image + (1 - ramp) * second, blend(image, second, mask, depth)

    def explain_fade(x: int, y: int) -> str:
        left, right = image[x, y], second[x, y]
        a, b, total = worked(lambda a, b: a * left + b * right, (ramp[y], 1 - ramp[y]), faded[x, y])
        return f"{a} × {left} + {b} × {right} = {total}."

    def explain(x: int, y: int) -> str:
        cut = (image if mask[x, y] else second)[x, y]
        return f"The cut has {cut}, and mixing the bands adds {format_number(g[x, y] - cut)}."

    return [
        Picture(np.where(mask, image, second), "A cut"),
        levels_picture(faded, f"A fade over {width} pixels", explain=explain_fade),
        levels_picture(g, "Band by band", explain=explain, result=True),
        Caption(
            f"The seam is {seam}% of the way across. In the last picture the finest band is cut there, and the residual "
            f"is mixed over about {width} pixels."
        ),
    ]
