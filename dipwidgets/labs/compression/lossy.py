"""Labs on the DCT and JPEG."""

from typing import Any

import numpy as np

from ...ops import noise
from ...ops.checks import Array
from ...ops.compression import blocks, codec, cosine
from ...ops.convert import to_uint8
from ...panels import Box, Caption, Curve, Dot, Grid, Picture, Plot
from ...panels.arithmetic import rounded, worked
from ...panels.base import format_number
from ...panels.profile import Spot, pixel_at
from ..in_color import by_channel
from ..kit import data, images, lab, moves, slider, switch
from ..memory import remembered
from ..views import levels_picture

# Each coefficient's place in the zigzag order.
PLACES = np.argsort(blocks.zigzag_order(8, 8)).reshape(8, 8)
CURVE_QUALITIES = 3, 10, 30, 70, 95
# The PSNR at which an exact copy is plotted.
HIGHEST_DECIBELS = 60
MOST_PAIRS_SHOWN = 14


def _patterns(kept: Array) -> Array:
    """The 64 basis images, with gaps between them. Those that are not kept are faint."""
    rows = cosine.dct_matrix(8)
    rows = rows / np.abs(rows).max(1, keepdims=True)
    tiles = np.einsum("ux,vy->uvxy", rows, rows)
    tiles = np.where(kept[..., None, None], 105 + 105 * tiles, 242 + 8 * tiles)
    framed = np.pad(tiles, [(0, 0), (0, 0), (1, 1), (1, 1)], constant_values=255)
    return to_uint8(framed.swapaxes(1, 2).reshape(80, 80)).repeat(4, 0).repeat(4, 1)


def _decibels(psnr: float) -> str:
    return f"{psnr:.1f} dB" if psnr < 200 else "infinite, since there is no error"


@lab(
    "Each block from a few cosines",
    image=images("coffee", "chelsea", "text", "gravel", "camera", max_side=256),
    coloring=by_channel("The patterns"),
    terms=slider("Terms kept", 1, 64),
    presets={
        "One term": {"terms": 1},
        "Three": {"terms": 3},
        "Ten": {},
        "All 64": {"terms": 64},
        "Fine texture": {"image": "gravel"},
    },
)
def dct_terms(image: Array, terms: int = 10) -> list[Any]:
    """An image rebuilt from the lowest frequencies of each 8×8 block's DCT."""
    kept, coefficients = terms > PLACES, cosine.block_dct(image)
    g = cosine.block_idct(coefficients * kept)[: image.shape[0], : image.shape[1]]

    def explain(x: int, y: int) -> str:
        rows = cosine.dct_matrix(8)
        parts = blocks.zigzag(coefficients[x // 8, y // 8] * np.outer(rows[:, x % 8], rows[:, y % 8]))[:terms]
        shown = [*parts[:4], parts[4:].sum()] if terms > 5 else parts
        *added, total = worked(lambda *each: sum(each), shown, g[x, y], 1, 1)
        which = f"Four patterns, and then the other {terms - 4}," if terms > 5 else "The kept patterns"
        return f"{which} add ${' + '.join(added).replace('+ −', '− ')} = {total}$."

    return [
        Picture(image, "Original", span=1.5, height=0.85),
        Picture(_patterns(kept), "The patterns in use", space="kernel"),
        levels_picture(g, f"From {terms} of 64 terms", explain=explain, span=1.5),
        Caption(
            f"Each block keeps {rounded(terms / 64, 2):.0%} of its numbers. PSNR: {_decibels(noise.psnr(image, g, peak=255))}."
        ),
    ]


@lab(
    "One block through JPEG",
    image=images("coffee", "chelsea", "text", "gravel", "camera", max_side=256),
    quality=slider("Quality", 1, 100),
    spot=data((0.4, 0.33)),
    presets={
        "An edge": {"image": "coffee"},
        "A smooth block": {"image": "coffee", "spot": (0.35, 0.48)},
        "Quality 10": {"image": "coffee", "quality": 10},
        "Quality 95": {"image": "coffee", "quality": 95},
    },
)
def jpeg_block(image: Array, quality: int = 50, spot: Spot = (0.4, 0.33)) -> list[Any]:
    """Click an 8×8 block, and follow its numbers through the DCT, quantization, the zigzag order and back."""
    top, left = (index // 8 * 8 for index in pixel_at(spot, image))
    block = cosine.filled_out(image[top : top + 8, left : left + 8], 8)
    table, coefficients = blocks.quantization_table(quality), cosine.block_dct(block - 128.0)[0, 0]
    q = blocks.quantize(coefficients, table)
    decoded = to_uint8(cosine.block_idct((q * table)[None, None]) + 128)
    pairs = [f"({zeros}, {format_number(value)})" for zeros, value in blocks.zero_runs(blocks.zigzag(q)[1:])]
    listed = [
        *pairs[:MOST_PAIRS_SHOWN],
        *["…"] * (len(pairs) > MOST_PAIRS_SHOWN),
        *["end of block"] * int(q[7, 7] == 0),
    ]
    whole, zero = blocks.quantize(coefficients, 1), {"muted": q == 0}
    outline = Box(top, left, min(8, image.shape[0] - top), min(8, image.shape[1] - left))
    return [
        [
            Picture(image, "Click a block", marks=[outline], on_click=moves("spot", image), height=0.85),
            Grid(block, "1. Its pixels", shade=(0, 255)),
            Grid(whole, "2. DCT of (pixels − 128)", styles=zero),
        ],
        [
            Grid(table, "3. The steps $Q$", height=0.85),
            Grid(q, "4. Divided by $Q$, and rounded", styles=zero | {"strong": q != 0}),
            Grid(decoded, "5. Decoded", shade=(0, 255), result=True),
        ],
        Caption(
            f"{np.sum(q == 0)} of the 64 numbers are 0, and the largest error in a pixel is "
            f"{np.abs(decoded - block.astype(int)).max()}. In zigzag order: DC {format_number(q[0, 0])}, {', '.join(listed)}."
        ),
    ]


def _measured(image: Array, coded: codec.Coded) -> tuple[Array, int, float]:
    g = coded.decoded()
    return g, coded.size(), noise.psnr(image, g, peak=255)


def _rate_curve(image: Array, halve_chroma: bool) -> Array:
    """The bytes and the PSNR at a few qualities."""
    transformed = remembered(codec.transformed, image, halve_chroma)
    return np.transpose([_measured(image, transformed.quantized(quality))[1:] for quality in CURVE_QUALITIES])


@lab(
    "JPEG: quality, size and error",
    image=images("coffee", "chelsea", "astronaut", "ihc", "horse", "text", color=True, max_side=256),
    quality=slider("Quality", 1, 100),
    halve_chroma=switch("Chroma at half size"),
    presets={
        "Quality 10": {"image": "coffee"},
        "Quality 50": {"image": "coffee", "quality": 50},
        "Quality 95": {"image": "coffee", "quality": 95},
        "Full chroma": {"image": "coffee", "quality": 95, "halve_chroma": False},
        "Sharp edges": {"image": "horse", "quality": 6},
    },
)
def jpeg_quality(image: Array, quality: int = 10, halve_chroma: bool = True) -> list[Any]:
    """An image after JPEG, with the size of its file and its PSNR at each quality."""
    if image.ndim == 3 and (image == image[..., :1]).all():
        image = image[..., 0]
    coded = remembered(codec.transformed, image, halve_chroma).quantized(quality)
    g, size, psnr = _measured(image, coded)
    sizes, decibels = remembered(_rate_curve, image, halve_chroma)
    order = np.argsort([*CURVE_QUALITIES, quality])
    curve = Curve(np.minimum(np.r_[decibels, psnr], HIGHEST_DECIBELS)[order], x=np.r_[sizes, size][order] / 1000)

    def explain(x: int, y: int) -> str:
        kept = np.count_nonzero(coded.channels[0][x // 8, y // 8])
        before, after = (", ".join(map(str, np.ravel(each[x, y]))) for each in (image, g))
        return f"{before} became {after}. The brightness of this block keeps {kept} of its 64 coefficients."

    chroma = f"Cb and Cr are at {'half' if halve_chroma else 'full'} size."
    if image.ndim == 2:
        chroma = "A gray image has no chroma to halve." if halve_chroma else ""
    return [
        [
            Picture(image, f"Original: {image.size:,} bytes", height=1.05),
            Picture(g, f"Quality {quality}: {size:,} bytes", explain=explain),
        ],
        [
            Plot(
                [curve],
                "PSNR against size: the dot is this quality",
                x_label="thousands of bytes",
                y_label="PSNR in dB",
                marks=[Dot(size / 1000, min(psnr, HIGHEST_DECIBELS), label="or more" * (psnr > HIGHEST_DECIBELS))],
                height=0.55,
            )
        ],
        Caption(
            f"The compression ratio is {image.size / size:.1f}, and a pixel takes "
            f"{8 * size / (image.shape[0] * image.shape[1]):.2f} bits. PSNR: {_decibels(psnr)}. {chroma}"
        ),
    ]
