"""Labs on the histogram of a whole image."""

from typing import Any

import numpy as np

from ...ops import fast, histograms
from ...ops.checks import Array
from ...panels import Band, Box, Caption, Curve, Dot, Grid, Handle, Histogram, Line, Picture, Plot
from ...panels.arithmetic import worked
from ...panels.text import rounding
from ..in_color import by_brightness
from ..kit import data, grid, images, lab, menu, slider, steps, switch
from ..views import LEVELS, Tinted, point_view, redrawn, transfer_plot


@lab(
    "What a histogram counts",
    image=images("camera", "dark_astronaut", "washed_out_camera", "low_contrast_astronaut", "astronaut", "cell"),
    low=slider("From", 0, 255),
    high=slider("To", 0, 255),
    shuffle=switch("Shuffle the pixels"),
    presets={
        "The coat": {"image": "camera"},
        "Dark": {"image": "dark_astronaut", "low": 100, "high": 155},
        "Light": {"image": "washed_out_camera", "low": 100, "high": 155},
        "Low contrast": {"image": "low_contrast_astronaut", "low": 140, "high": 155},
        "High contrast": {"image": "astronaut", "low": 140, "high": 155},
        "Shuffled": {"image": "camera", "shuffle": True},
    },
)
def histogram(image: Array, low: int = 0, high: int = 50, shuffle: bool = False) -> list[Any]:
    """Brush a range of levels and see its pixels; shuffle the pixels and see that the histogram stays the same."""
    f = np.random.default_rng(0).permutation(image.ravel()).reshape(image.shape) if shuffle else image
    start, end = sorted((low, high))
    cdf = np.r_[0, histograms.cumulative_histogram(f)]
    up_to, below, percent = worked(
        lambda a, b: 100 * (a - b), cdf[[end + 1, start]], 100 * (cdf[end + 1] - cdf[start]), 1, 3
    )
    brush = [Band(start, end), Handle(low, None, ("low", None)), Handle(high, None, ("high", None))]
    axes: dict[str, Any] = {"x_label": "level", "x_range": (-1.5, 256.5), "y_range": (0, 1), "gray_axes": "x"}
    return [
        [Picture(f, "Image"), Tinted(f, (start <= LEVELS) & (end >= LEVELS), "The brushed pixels")],
        [
            Histogram(f, "Histogram: drag the edges of the brush", marks=brush, height=0.55),
            Plot([Curve(cdf[1:])], "Cumulative histogram", y_label="share", marks=brush[:1], trace=(f,), **axes),
        ],
        Caption(
            f"Levels {start} to {end} hold {up_to} − {below} of the pixels, or "
            f"{percent}%. The whole image has mean {f.mean():.1f} and standard deviation {f.std():.1f}."
        ),
    ]


@lab(
    "Equalizing by hand",
    f=grid([[4, 4, 4, 4], [5, 4, 3, 4], [3, 3, 4, 5], [4, 5, 2, 5]], levels=8, max_shape=(8, 8)),
    step=steps(),
    presets={
        "Start": {"step": 0},
        "Halfway": {},
        "Finished": {"step": 7},
        "Mostly black": {"f": [[0, 0, 0, 0], [0, 1, 0, 0], [0, 0, 2, 0], [0, 0, 0, 7]], "step": 7},
        "Flat already": {"f": [[0, 1, 2, 3], [4, 5, 6, 7], [7, 6, 5, 4], [3, 2, 1, 0]], "step": 7},
    },
)
def equalize_by_hand(f: Array, step: int = 3) -> list[Any]:
    """The equalizing table of an editable 3-bit image, built row by row."""
    k, counts = min(step, 7), histograms.histogram(f, levels=8)
    running, s = counts.cumsum(), histograms.equalization_table(counts)
    exact, later = 7 * running / f.size, np.arange(8)[:, None] > k
    table = Grid(
        np.transpose([range(8), counts, running, exact, s]),
        "The table",
        column_labels=["$r$", "count", "sum", f"×7/{f.size}", "$s$"],
        row_labels=[""] * 8,
        styles={"empty": later & (np.arange(5) > 1)},
        marks=[Box(k, 0, 1, 5)],
        on_hover=("step", None),
        steps=8,
        span=1.3,
        height=0.85,
    )
    return [
        [
            Grid(f, "Image: type levels 0 to 7", edits="f", styles={"strong": f == k}),
            table,
            Grid(s[f], "Equalized", styles={"strong": f == k, "empty": f > k}, result=True),
        ],
        [Histogram(f, "Before", levels=8), Histogram(s[f], "After the last row", levels=8)],
        Caption(
            f"{running[k]} of the {f.size} pixels are at level {k} or below, so level {k} becomes "
            rf"$7 \cdot {running[k]}/{f.size} {rounding(exact[k])}$."
        ),
    ]


@lab(
    "Histogram equalization",
    image=images("low_contrast_astronaut", "dark_coffee", "washed_out_camera", "camera", "hubble_deep_field"),
    coloring=by_brightness(),
    presets={
        "Low contrast": {"image": "low_contrast_astronaut"},
        "Dark": {"image": "dark_coffee"},
        "Light": {"image": "washed_out_camera"},
        "Good already": {"image": "camera"},
        "Mostly black": {"image": "hubble_deep_field"},
    },
)
def equalize(image: Array) -> list[Any]:
    """Equalize an image, with its own cumulative histogram as the curve."""
    counts = histograms.histogram(image)
    running, table = counts.cumsum(), histograms.equalization_table(counts)

    def working(r: int) -> str:
        exact = rounding(255 * running[r] / image.size)
        return rf"{running[r]:,} pixels are at or below {r}: $s = 255 \cdot {running[r]}/{image.size} {exact}$"

    return [
        *point_view(image, table, working, title="255 times the CDF"),
        Caption(
            f"The curve is steep where the histogram is high. The mean goes from {image.mean():.0f} to "
            f"{table @ counts / image.size:.0f}, and the number of levels in use from {np.count_nonzero(counts)} to "
            f"{np.unique(table[counts > 0]).size}."
        ),
    ]


KNOTS = np.linspace(0, 255, 52)


def _heights(levels: list[int], heights: list[int]) -> list[int]:
    return np.interp(KNOTS, levels, heights).round().astype(int).tolist()


@lab(
    "Histogram matching",
    image=images("hubble_deep_field", "dark_coffee", "camera", "low_contrast_astronaut"),
    target=menu("Target", ["drawn", "the other image"]),
    other=images("chelsea", "cell", "washed_out_camera", "brick", description="Other").when(
        lambda target: target == "the other image"
    ),
    curve=data(_heights([0, 20, 70, 255], [100, 70, 8, 2])),
    level=slider("Trace r", 0, 255),
    coloring=by_brightness(),
    presets={
        "A flat target equalizes": {"curve": [50] * 52},
        "Keep the sky dark": {},
        "Two humps": {
            "image": "camera",
            "curve": _heights([20, 60, 100, 155, 195, 235], [0, 90, 0, 0, 90, 0]),
            "level": 150,
        },
        "Like another image": {"image": "dark_coffee", "target": "the other image", "other": "chelsea"},
    },
)
def match_histogram(
    image: Array, other: Array, curve: list[float], target: str = "drawn", level: int = 20
) -> list[Any]:
    """Draw the target histogram or take it from another image, and trace a level from r through s to z."""
    wanted = (
        np.interp(LEVELS, np.linspace(0, 255, len(curve)), curve) if target == "drawn" else histograms.histogram(other)
    )
    wanted = wanted if wanted.any() else np.ones(256)
    counts = histograms.histogram(image)
    t, g = histograms.equalization_table(counts), histograms.equalization_table(wanted)
    table = histograms.matching_table(counts, wanted)
    result, s, z = fast.look_up(image, table.astype(np.uint8)), t[level], table[level]
    route = [
        Line((level, 0), (level, s)),
        Line((level, s), (z, s), dashed=True),
        Line((z, s), (z, 0), arrow=True, color="green"),
    ]
    curves = [Curve(t, "T, of the image", color="blue"), Curve(g, "G, of the target", color="green")]

    def draw(stroke: list[tuple[float, float]]) -> dict[str, Any]:
        return {"curve": redrawn(curve, stroke).clip(0, 100).tolist(), "target": "drawn"}

    return [
        [
            Picture(image, "Input $r$", on_hover=lambda x, y: {"level": int(image[x, y])}),
            transfer_plot(
                curves, "Up to T, across to G, down", x_label="r and z", y_label="s", marks=[*route, Dot(level, s)]
            ),
            Picture(result, "Output $z$", on_hover=lambda x, y: {"level": int(image[x, y])}),
        ],
        [
            Histogram(image, "Input levels", height=0.48),
            Plot(
                [Curve(wanted if target == "drawn" else 100 * wanted / wanted.max(), style="area", color="green")],
                "Target: draw here",
                x_label="level",
                y_label="height",
                x_range=(0, 255),
                y_range=(0, 100),
                gray_axes="x",
                on_draw=draw,
            ),
            Histogram(result, "Output levels"),
        ],
        Caption(
            f"$r = {level}$ gives $s = T({level}) = {s}$. The closest value of $G$ is $G({z}) = {g[z]}$, so $z = {z}$."
        ),
    ]
