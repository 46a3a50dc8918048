"""The lab on CLAHE."""

from typing import Any

import numpy as np

from ...ops import clahe as tiled
from ...ops.checks import Array
from ...ops.convert import round_half_up
from ...panels import Box, Caption, Curve, Dot, Picture, Plot
from ...panels.arithmetic import worked_to_level
from ..in_color import by_brightness
from ..kit import Spot, data, images, lab, moves, pixel_at, stops, switch
from ..memory import remembered
from ..views import transfer_plot


def _tiles(image: Array, tiles: int, clip: float, blend: bool) -> tuple[Array, Array, Array, Array]:
    """Every tile's counts before and after clipping, its table, and the result."""
    grid = tiled.fitted_grid(image, tiles)
    padded = tiled.whole_tiles(image, grid)
    counts = tiled.tile_counts(padded, grid, 256)
    shared = tiled.clipped(counts, clip)
    tables = tiled.tables_of(shared).astype(np.uint8)
    if blend:
        return counts, shared, tables, tiled.clahe(image, tiles=tiles, clip=clip)
    x, y = (np.arange(image.shape[axis]) // (padded.shape[axis] // grid[axis]) for axis in (0, 1))
    return counts, shared, tables, tables[x[:, None], y, image]


def _blend_at(x: int, y: int, r: int, tables: Array, height: int, width: int, level: int) -> str:
    above, below, a = (part[x] for part in tiled.neighbors(height * len(tables), len(tables)))
    left, right, b = (part[y] for part in tiled.neighbors(width * tables.shape[1], tables.shape[1]))
    # The weights are whole numbers of half pixels, which `neighbors` has only in single precision.
    a, b = (round(2 * side * float(share)) / (2 * side) for share, side in ((a, height), (b, width)))
    weights, levels = (
        np.outer((1 - a, a), (1 - b, b)).ravel(),
        tables[np.ix_((above, below), (left, right))][..., r].ravel(),
    )
    *shares, end = worked_to_level(lambda *each: np.dot(each, levels), weights, weights @ levels)
    terms = " + ".join(rf"{share} \cdot {entry}" for share, entry in zip(shares, levels, strict=True))
    if round_half_up(weights @ levels) == level:
        return f"${terms} {end}$"
    # The result is OpenCV's, which does not round every tie upward.
    return f"${terms} = {end.split()[1]}$, a tie that CLAHE rounds to {level}"


@lab(
    "CLAHE",
    image=images("mri", "vessels", "bone_scan_chest", "cell", "dark_coffee", max_side=512),
    tiles=stops("Tiles a side", [1, 2, 4, 6, 8, 12, 16]),
    clip=stops("Clip limit c", [1, 1.5, 2, 3, 4, 6, 8, 16, 32, 256]),
    blend=switch("Blend the tables").when(lambda tiles: tiles > 1),
    spot=data((0.42, 0.2)),
    coloring=by_brightness(),
    presets={
        "CLAHE": {},
        "No limit": {"clip": 256},
        "A low limit": {"clip": 1.5},
        "No blending": {"blend": False},
        "One tile": {"tiles": 1},
    },
)
def clahe(image: Array, spot: Spot, tiles: int = 8, clip: float = 4, blend: bool = True) -> list[Any]:
    """Tiles and the clip limit, with the clipped histogram and the curve of the tile under the pointer."""
    counts, shared, tables, result = remembered(_tiles, image, tiles, clip, blend)
    height, width = (-(-side // count) for side, count in zip(image.shape, counts.shape[:2], strict=True))
    x, y = pixel_at(spot, image)
    tile, r, pixels = (x // height, y // width), int(image[x, y]), height * width
    limit = tiled.count_limit(pixels, clip, 256)
    follow: dict[str, Any] = {
        "marks": [Box(tile[0] * height, tile[1] * width, height, width)],
        "on_hover": moves("spot", image),
        "height": 0.95,
    }
    bars = [
        Curve(counts[tile], "counted", style="bars", color="gray"),
        Curve(shared[tile], "clipped and shared", style="steps", color="blue"),
    ]
    curves = [
        Curve(255 * counts[tile].cumsum() / pixels, "no limit", color="orange"),
        Curve(tables[tile], "limited", color="blue"),
    ]
    level = result[x, y]
    working = _blend_at(x, y, r, tables, height, width, level) if blend and tiles > 1 else f"${level}$"
    return [
        [Picture(image, "Input", **follow), Picture(result, "Result", result=True, **follow)],
        [
            Plot(bars, "The marked tile's histogram", x_label="level", y_label="pixels", x_range=(0, 255), height=0.7),
            transfer_plot(curves, "Its curve", marks=[Dot(r, tables[tile][r], color="blue")]),
        ],
        Caption(
            f"The tile has {pixels} pixels. Its bars are cut off at {limit}, and the excess is "
            f"{np.maximum(counts[tile] - limit, 0).sum()}. At ({x}, {y}), level {r} becomes {working}."
        ),
    ]
