"""What a plot does about data beyond its axes: a range that gives way, or arrows that show where a curve is cut off."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..ops.convert import finite_range
from .marks import Line
from .specs import CurveSpec, MarkSpec

ARROW = 0.12  # its length, as a fraction of the axis
MOST_ARROWS = 30  # for one curve along one edge


def holding(usual: tuple[float, float], values: Any) -> tuple[float, float]:
    """The usual range of an axis, widened with a small margin at any end that the values pass."""
    (low, high), (least, most) = usual, finite_range(np.asarray(values, float))
    margin = 0.04 * (max(high, most) - min(low, least))
    return least - margin if least < low else low, most + margin if most > high else high


def arrows(curve: CurveSpec, x_range: Sequence[float], y_range: Sequence[float]) -> list[MarkSpec]:
    """Arrows in the curve's color, which point out of the plot to what it does not show."""
    found = [Line(start, end, arrow=True).describe() for start, end in _exits(curve, x_range, y_range)]
    for arrow in found:
        arrow["color"] = curve["color"]
    return found


def _exits(curve: CurveSpec, x_range: Sequence[float], y_range: Sequence[float]) -> Iterator[Any]:
    x, y, (left, right), (low, high) = curve["x"], curve["y"], x_range, y_range
    width, height = right - left, high - low
    # Bars have arrowheads of their own at the top.
    for edge, outward in [(low, -1)] + [(high, 1)] * (curve["style"] != "bars"):
        excess = outward * (y - edge)
        beyond = np.flatnonzero((excess > 1e-6 * height) & (left <= x) & (x <= right))
        runs = np.split(beyond, np.flatnonzero(np.diff(beyond) > 1) + 1) if beyond.size else []
        peaks = [x[run[excess[run].argmax()]] for run in runs]
        for peak in {int(MOST_ARROWS * (peak - left) / width): peak for peak in peaks}.values():
            yield (peak, edge - outward * ARROW * height), (peak, edge)
    # A line is seen to run on past the side, but separate points would vanish without a trace.
    if curve["style"] in ("bars", "stems", "dots"):
        drawn = x[np.isfinite(y) & ((y != 0) | (curve["style"] != "bars"))]
        for edge, outward in (left, -1), (right, 1):
            if (outward * (drawn - edge) > 1e-6 * width).any():
                level = low + ARROW * height
                yield (edge - outward * ARROW * width / 3, level), (edge, level)
