"""Labs on stretching, thresholding and slicing."""

from functools import partial
from typing import Any

import numpy as np

from ...ops import point
from ...ops.checks import Array
from ...ops.convert import to_uint8
from ...panels import Band, Caption, Curve, Handle, Histogram, Picture
from ...panels.arithmetic import decisive, worked_to_level
from ...panels.text import rounding, tex
from ..in_color import by_brightness, by_channel
from ..kit import data, images, lab, menu, slider, stops, switch
from ..views import LEVELS, point_view, redrawn, transfer_plot


@lab(
    "Contrast stretching",
    image=images("low_contrast_astronaut", "low_contrast_gravel", "microaneurysms", "text", "camera", "ramp"),
    r1=slider("r₁", 0, 255),
    s1=slider("s₁", 0, 255),
    r2=slider("r₂", 0, 255),
    s2=slider("s₂", 0, 255),
    coloring=by_channel(),
    presets={
        "No change": {"r1": 80, "s1": 80, "r2": 160, "s2": 160},
        "Stretch": {},
        "Use every level": {"r1": 90, "s1": 0, "r2": 150, "s2": 255},
        "Too far": {"r1": 110, "s1": 0, "r2": 130, "s2": 255},
        "Threshold": {"r1": 117, "s1": 0, "r2": 117, "s2": 255},
    },
)
def stretch(image: Array, r1: int = 80, s1: int = 20, r2: int = 160, s2: int = 235) -> list[Any]:
    """A piecewise-linear curve through two points that can be dragged."""
    p1, p2 = sorted([(r1, s1), (r2, s2)], key=lambda corner: corner[0])

    def working(r: int) -> str:
        (a, b), (c, d) = ((0, 0), p1) if r <= p1[0] else (p1, p2) if r <= p2[0] else (p2, (255, 255))
        line = rf"{b} + ({r} - {a}) \cdot ({d} - {b})/({c} - {a}) " if c > a else ""
        return f"$s {'= ' * bool(line)}{line}{rounding(point.stretch_curve(r, p1, p2))}$"

    if r1 == r2:
        caption = (
            f"With $r_1 = r_2$ the curve jumps: levels up to {r1} go to {s1} or less, and the rest to {s2} or more."
        )
    else:
        slope = rf"({p2[1]} - {p1[1]})/({p2[0]} - {p1[0]}) = {tex((p2[1] - p1[1]) / (p2[0] - p1[0]))}"
        caption = f"Between levels {p1[0]} and {p2[0]}, differences are multiplied by the slope, ${slope}$."
    handles = [Handle(r1, s1, ("r1", "s1"), label="r₁, s₁"), Handle(r2, s2, ("r2", "s2"), label="r₂, s₂")]
    table = point.stretch(LEVELS, p1, p2)
    # A narrow window leaves so few bars that the clipped ends would set the scale, and hide the bars between them.
    narrow = (p1[1], p2[1]) == (0, 255) and p2[0] - p1[0] <= 16
    tallest = max((np.mean(image == r) for r in range(p1[0] + 1, p2[0])), default=0) if narrow else 0
    top = 150 * float(tallest) or None
    view = point_view(image, table, working, marks=handles, histogram_marks=[Band(p1[0], p2[0])], output_top=top)
    return [*view, Caption(caption)]


@lab(
    "Min–max stretching and one bad pixel",
    image=images("low_contrast_gravel", "low_contrast_astronaut", "microaneurysms", "clock_motion"),
    outlier=switch("One pixel stuck at white"),
    ignore=slider("Ignore at each end, %", 0.0, 10.0, 0.1),
    coloring=by_brightness(),
    presets={
        "Min to max": {},
        "One bad pixel": {"outlier": True},
        "Ignore 0.5%": {"outlier": True, "ignore": 0.5},
        "Ignore too much": {"outlier": True, "ignore": 10.0},
    },
)
def min_max_stretch(image: Array, outlier: bool = False, ignore: float = 0.0) -> list[Any]:
    """The automatic stretch, what an outlier does to it, and the cure."""
    if outlier:
        image[len(image) // 2, image.shape[1] // 2] = 255
    low, high = point.occupied_range(image, ignore)
    if low == high:
        return [*point_view(image, LEVELS, lambda r: f"$s = {r}$"), Caption("One level cannot be stretched.")]
    table = point.stretch(LEVELS, (low, 0), (high, 255))
    formula = rf"255\,(%s - {low})/({high} - {low})"

    def working(r: int) -> str:
        if low <= r <= high:
            return f"$s = {formula % r} {rounding(point.stretch_curve(r, (low, 0), (high, 255)))}$"
        return f"{r} is outside {low}..{high}, so it is clipped to {table[r]}."

    return [
        *point_view(image, table, working, histogram_marks=[Band(low, high)]),
        Caption(f"$s = {formula % 'r'}$, a slope of {tex(255 / (high - low))}."),
    ]


@lab(
    "From an S-curve to a threshold",
    image=images("text", "low_contrast_astronaut", "cell", "camera", "ramp"),
    midpoint=slider("m", 1, 254).when(lambda at_mean: not at_mean),
    steepness=stops("E", [1, 2, 3, 4, 6, 8, 12, 20, 50, 200, "∞"]),
    at_mean=switch("m at the mean"),
    coloring=by_channel(),
    presets={
        "Gentle": {"steepness": 2},
        "Steep": {},
        "Threshold": {"steepness": "∞"},
        "Threshold at the mean": {"steepness": "∞", "at_mean": True},
    },
)
def s_curve(image: Array, midpoint: float = 100, steepness: Any = 8, at_mean: bool = False) -> list[Any]:
    """A smooth contrast curve about a level, and thresholding as its limit."""
    m = max(float(image.mean()), 0.5) if at_mean else midpoint
    formula = rf"s = 255/(1 + (%s/%s)^{{{steepness}}})"
    hard, shown = steepness == "∞", decisive(m, np.floor)
    table = point.threshold(LEVELS, m) if hard else point.s_curve(LEVELS, m, steepness)

    def working(r: int) -> str:
        if hard or r == 0:
            return f"{r} is {'' if r > m else 'not '}above {shown}, so $s = {table[r]}$."
        curve = partial(point.smooth_step_curve, r, steepness=steepness)
        middle, end = worked_to_level(curve, [m], curve(m), least=1)
        return f"${formula % (middle, r)} {end}$"

    handle = Handle(m, None, lambda r, _: {"midpoint": r, "at_mean": False}, label="m")
    caption = f"${formula % (shown, 'r')}$ pushes levels away from {shown}."
    if hard:
        caption = f"Levels above {shown} become white: {np.mean(image > m):.0%} of the pixels. The rest become black."
    return [*point_view(image, table, working, histogram_marks=[handle]), Caption(caption)]


KNOTS = np.arange(0, 256, 5)


@lab(
    "Draw any curve",
    image=images("camera", "astronaut", "coffee", "retina", "ramp"),
    curve=data(KNOTS.tolist()),
    coloring=by_channel(),
    presets={
        "Start again": {},
        "Lift the shadows": {"curve": np.interp(KNOTS, [0, 40, 255], [0, 130, 255]).round().astype(int).tolist()},
        "Four grays": {"curve": (KNOTS // 64 * 85).tolist()},
        "Solarize": {"curve": (255 - abs(2 * KNOTS - 255)).tolist()},
    },
)
def draw_curve(image: Array, curve: list[float]) -> list[Any]:
    """Draw the curve freehand. It is kept as its height at evenly spaced levels, joined by straight lines."""
    knots = np.linspace(0, 255, len(curve))
    table = to_uint8(np.interp(LEVELS, knots, curve))

    def draw(stroke: list[tuple[float, float]]) -> dict[str, Any]:
        return {"curve": redrawn(curve, stroke).tolist()}

    order = (
        "It never falls, so a darker pixel never ends up lighter"
        if (np.diff(table.astype(int)) >= 0).all()
        else "Where it falls, dark and light trade places"
    )
    return [
        *point_view(image, table, lambda r: f"$s = T({r}) = {table[r]}$", title="Draw here", on_draw=draw),
        Caption(f"This curve uses {np.unique(table).size} of the 256 output levels. {order}."),
    ]


SLICES: dict[str, dict[str, int]] = {
    "white on black": {"rest": 0},
    "white, rest kept": {},
    "black, rest kept": {"value": 0},
}


@lab(
    "Level slicing",
    image=images("camera", "cell", "retina", "coffee", "ramp"),
    low=slider("Low", 0, 255),
    high=slider("High", 0, 255),
    band=menu("Band", SLICES),
    presets={
        "The sky": {"image": "camera"},
        "The coat, in context": {"image": "camera", "low": 0, "high": 45, "band": "white, rest kept"},
        "The grass, darkened": {"image": "camera", "low": 120, "high": 175, "band": "black, rest kept"},
        "A contour": {"image": "cell", "low": 125, "high": 150, "band": "white, rest kept"},
    },
)
def level_slicing(image: Array, low: int = 190, high: int = 230, band: str = "white on black") -> list[Any]:
    """Drag a band of levels along the histogram, and see which pixels it holds."""
    start, end = sorted((low, high))
    table = point.slice_levels(LEVELS, start, end, **SLICES[band])
    result = table[image]

    def slide(center: float, _: float) -> dict[str, int]:
        first = min(max(round(center - (end - start) / 2), 0), 255 - (end - start))
        return {"low": first, "high": first + end - start}

    def explain(x: int, y: int) -> str:
        r = image[x, y]
        return f"{r} is {'in' if start <= r <= end else 'outside'} {start}..{end}, so $s = {table[r]}$."

    edges = [Handle(low, None, ("low", None)), Handle(high, None, ("high", None))]
    marks = [Band(start, end), *edges, Handle((start + end) / 2, 0, slide, color="purple")]
    return [
        [
            Picture(image, "Input $r$"),
            transfer_plot([Curve(table, style="steps", color="blue")], trace=(image, result)),
            Picture(result, "Output $s$", explain=explain),
        ],
        [Histogram(image, "Drag an edge of the band, or slide it by the dot at its foot", marks=marks, height=0.48)],
        Caption(
            rf"The band ${start} \le r \le {end}$ holds {np.mean((start <= image) & (image <= end)):.1%} of the pixels."
        ),
    ]
