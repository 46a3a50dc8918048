"""Curves and histograms on labeled axes."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from itertools import cycle
from typing import Any, Literal

import numpy as np

from ..images.reader import read
from ..ops import checks
from ..ops.checks import Array
from ..ops.convert import finite_range, to_gray, to_levels
from ..ops.histograms import histogram
from ..ops.scale import DERIVATIVE_REACH, on_unit_scale, within_unit
from .base import Pointable, format_number
from .marks import COLORS, Dot, Handle
from .overflow import arrows
from .specs import Axis, CurveSpec, PlotSpec
from .text import rich
from .values import real_values

STYLES = ("line", "dashed", "area", "steps", "bars", "stems", "dots")
FARTHEST = 1e300  # beyond it, the length of an axis would overflow
PATTERNS: list[list[int]] = [[], [8, 3], [2, 2], [8, 2, 2, 2]]


@dataclass(eq=False)
class Curve:
    """``y`` against ``x``, which is 0, 1, 2, ... unless given. NaN leaves a gap."""

    y: Any
    label: str = ""
    _: KW_ONLY
    x: Any = None
    style: str = "line"
    color: str | None = None

    def describe(self, position: int) -> CurveSpec:
        y, part = real_values("y", self.y)
        x = np.arange(y.size) if self.x is None else real_values("x", self.x)[0]
        x, y = (np.atleast_1d(values.squeeze()).astype(np.float64) for values in (x, y))
        label = f"{self.label}, {part}".removeprefix(", ") if part else str(self.label)
        if y.ndim != 1 or x.shape != y.shape:
            raise ValueError(f"A curve needs x and y of one length, not of shapes {x.shape} and {y.shape}.")
        color = checks.choice("color", self.color or list(COLORS)[position % len(COLORS)], COLORS)
        style = checks.choice("style", self.style, STYLES)
        dashes = [5, 4] if style == "dashed" else []
        return {"x": x, "y": y, "label": label, "style": style, "color": COLORS[color], "dashes": dashes}


@dataclass(eq=False)
class Plot(Pointable):
    """Curves on one pair of axes. Give the ranges, or the axes jump as the controls move.

    Where a curve leaves the ranges, an arrow at the edge points to it.
    ``trace=(f, g)`` marks the hovered pixel at ``(f[x, y], g[x, y])``; both must be on show as pictures.
    ``on_draw(points)`` turns a stroke, a list of ``(x, y)``, into new control values.
    ``gray_axes`` names the axes that are gray levels, ``"x"`` or ``"xy"``; they get a ramp.
    """

    curves: Sequence[Curve]
    title: str = ""
    _: KW_ONLY
    x_label: str = ""
    y_label: str = ""
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    gray_axes: str = ""
    axes: bool = True
    trace: tuple[Any, ...] = ()
    on_draw: Callable[[list[tuple[float, float]]], Mapping[str, Any]] | None = None

    def describe(self) -> PlotSpec:
        listed = [self.curves] if isinstance(self.curves, Curve) else self.curves
        if not all(isinstance(curve, Curve) for curve in listed):
            raise TypeError("A Plot takes a list of curves: write Plot([Curve(y)]).")
        curves = [curve.describe(position) for position, curve in enumerate(listed)]
        # Named lines differ in pattern as well as in color. The last is usually the result, and stays solid.
        named = [curve for curve in curves if curve["label"] and curve["style"] == "line"]
        for curve, pattern in zip(reversed(named), cycle(PATTERNS), strict=False):
            curve["dashes"] = pattern
        shared = self._shared_spec(rich(self.title))
        x = _axis(self.x_label, self.x_range, self._coordinates("x", curves), "x" in self.gray_axes, 0)
        y = _axis(self.y_label, self.y_range, self._coordinates("y", curves), "y" in self.gray_axes, 0.05)
        if self.axes:
            shared["marks"] += [arrow for curve in curves for arrow in arrows(curve, x["range"], y["range"])]
        return {
            **shared,
            "kind": "plot",
            "trace": [],
            "curves": curves,
            "x": x,
            "y": y,
            "axes": bool(self.axes),
            "draws": self.on_draw is not None,
        }

    def _coordinates(self, axis: Literal["x", "y"], curves: list[CurveSpec]) -> list[Any]:
        """What an axis with no given range must hold."""
        places = [getattr(mark, axis) for mark in self.marks if isinstance(mark, Dot | Handle)]
        return [*(curve[axis] for curve in curves), *([place] for place in places if place is not None)]

    def natural_height(self, width: float) -> float:
        return 0.62


@dataclass(eq=False)
class Histogram(Pointable):
    """The histogram of an image, with the hovered pixel's level marked if the image is on show.

    A few very tall bars are cut off, with an arrowhead, so that the rest can be seen. ``top`` fixes the height
    of the axis instead, in percent. ``curves`` are drawn over the bars, in percent too.
    """

    image: Any
    title: str = ""
    _: KW_ONLY
    levels: int = 256
    x_label: str = "level"
    top: float | None = None
    curves: Sequence[Curve] = field(default_factory=list)

    @property
    def trace(self) -> tuple[Any, ...]:
        return (self.image,)

    def describe(self) -> PlotSpec:
        levels = checks.level_count(self.levels)
        counts, remark = self._counts(levels)
        percent = 100 * counts / counts.sum()
        tallest = np.sort(percent[percent > 0])[::-1]
        top = self.top or 1.08 * (min(tallest[0], 2 * tallest[3]) if tallest.size > 16 else tallest[0])
        margin = 0.6 if levels <= 32 else 0.006 * levels
        return Plot(
            [Curve(percent, style="bars", color="blue"), *self.curves],
            self.title,
            x_label=f"{self.x_label}{remark}",
            y_label="% of pixels",
            x_range=(-margin, levels - 1 + margin),
            y_range=(0, top),
            gray_axes="x",
            span=self.span,
            marks=self.marks,
            on_click=self.on_click,
            on_hover=self.on_hover,
        ).describe()

    def counts(self) -> Array:
        """The number of pixels at each level, which is a lab's result if this panel is marked as that."""
        return self._counts(checks.level_count(self.levels))[0]

    def _counts(self, levels: int) -> tuple[Array, str]:
        """The counts, and what the axis must add about how the image was read."""
        image, part = real_values("image", self.image.filled(0) if np.ma.is_masked(self.image) else self.image)
        image = np.atleast_2d(checks.split_alpha(image)[0])
        remark = f" of the {part}" if part else ""
        # With few levels, small numbers are the levels themselves.
        if unit := on_unit_scale(image) and (levels > DERIVATIVE_REACH or within_unit(image)):
            remark += f" (0..1 scaled by {levels - 1})" if image.any() else ""
        if levels == 256 and (image.dtype != np.uint8 or image.ndim == 3):
            image = read(image).pixels
        elif image.dtype.kind == "u":
            image = image if levels == 256 else image.astype(np.int64)
        elif image.dtype.kind != "i":
            image = to_levels(np.nan_to_num(image).clip(0, 1) * (levels - 1) if unit else np.nan_to_num(image), levels)
        image = to_gray(image) if image.ndim == 3 else image
        if np.ma.is_masked(self.image):
            hidden = np.ma.getmaskarray(self.image).reshape(*image.shape, -1).any(2)
            image = image if hidden.all() else image[~hidden]
        return histogram(image, levels=levels), remark

    def natural_height(self, width: float) -> float:
        return 0.42


def _axis(label: str, fixed: tuple[float, float] | None, data: list[Any], gray: bool, margin: float) -> Axis:
    if fixed is None:
        low, high = finite_range(np.concatenate(data)) if data else (0.0, 1.0)
        low, high = (min(max(end, -FARTHEST), FARTHEST) for end in (low, high))
        low, high = low - margin * (high - low), high + margin * (high - low)
    else:
        low = checks.number("The start of a range", fixed[0])
        high = checks.number("The end of a range", fixed[1], low)
    if high - low <= 1e-12 * max(1, abs(low)):
        low, high = low - max(1, abs(low) / 1e6), high + max(1, abs(low) / 1e6)
    ticks = [0, 64, 128, 192, 255] if -8 < low <= 0 and 255 <= high < 263 else _round_ticks(low, high)
    return {
        "label": str(label),
        "range": [low, high],
        "ticks": [[tick, format_number(tick, 4)] for tick in ticks],
        "gray": gray,
    }


def _round_ticks(low: float, high: float) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten, with at most eight gaps."""
    power = 10.0 ** math.floor(math.log10((high - low) / 8))
    step = next(factor * power for factor in (1, 2, 5, 10, 20) if (high - low) / (factor * power) <= 8.5)
    return [count * step for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
