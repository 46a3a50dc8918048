"""Showing one number a pixel: windows, slices and color maps, and how they look with two kinds of cone."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..calling import drops_alpha, keeps_alpha
from ..checks import Array
from ..convert import to_uint8
from ..fast import look_up
from ..rounding_errors import into_range
from . import fast
from .light import XYZ, from_lab, from_linear, to_linear
from .spaces import from_hsv
from .triples import not_on_unit_scale, srgb


def _polar(lightness: Array, chroma: Array, degrees: Array) -> Array:
    angle = np.radians(degrees)
    return from_lab(np.column_stack([lightness, chroma * np.cos(angle), chroma * np.sin(angle)]))


# Each is a path through a color space, for t from 0 to 1.
MAPS: dict[str, Callable[[Array], Array]] = {
    "gray": lambda t: 255 * np.column_stack([t, t, t]),
    "hot": lambda t: 255 * np.clip(3 * t[:, None] - [0, 1, 2], 0, 1),
    "rainbow": lambda t: from_hsv(np.column_stack([240 * (1 - t), np.ones((len(t), 2))])),
    "blue_yellow": lambda t: _polar(15 + 77 * t, 25 + 140 * (t - 0.35) ** 2, 305 - 205 * t),
    "blue_red": lambda t: _polar(96 - 116 * abs(t - 0.5), 110 * abs(t - 0.5), np.where(t < 0.5, 285, 35)),
    "green_red": lambda t: from_lab(np.column_stack([np.full(len(t), 58), 100 * t - 45, np.full(len(t), 42)])),
}

# The responses L, M and S of the cones to the light of red, green and blue, by Smith and Pokorny's formula of 1975.
CONES = np.array([[0.15514, 0.54312, -0.03286], [-0.15514, 0.45684, 0.03286], [0, 0, 0.01608]]) @ XYZ
MISSING_CONE = {"protanopia": 0, "deuteranopia": 1}


@keeps_alpha
def window(f: ArrayLike, center: float, width: float) -> Array:
    """Window and level: ``center - width/2`` becomes black and ``center + width/2`` white, with a straight line between.

    Parameters
    ----------
    f : array_like
        Finite numbers on any scale, such as Hounsfield units. Color is treated channel by channel, and alpha is passed on.
    center : float
        The value that becomes mid-gray. Radiologists call it the level.
    width : float
        The length of the range that is shown, above 0.

    Returns
    -------
    ndarray
        uint8, rounded half up and clipped.

    Examples
    --------
    >>> dip.color.window([-1000, 0, 20, 40, 80, 1000], 40, 80).tolist()
    [0, 0, 64, 128, 255, 255]
    """
    values = checks.finite_array("f", f)
    center, width = checks.number("center", center), checks.positive("width", width)

    def line(r: Array) -> Array:
        with np.errstate(over="ignore"):
            return to_uint8(np.subtract(r, center, dtype=np.float64) / width * 255 + 127.5)

    if fast.has_window(values, center, width):
        return fast.window(values, center, width)
    if values.dtype in (np.int16, np.uint16) and values.size > 2**17:
        return line(np.arange(2**16, dtype=np.uint16).view(values.dtype))[values.view(np.uint16)]
    return look_up(values, line(np.arange(256))) if values.dtype == np.uint8 else line(values)


def color_map(name: str, *, levels: int = 256) -> Array:
    """A table of colors, computed from a formula.

    Parameters
    ----------
    name : str
        ``"gray"``; ``"hot"``, from black through red and yellow to white; ``"blue_yellow"``, whose L* rises evenly;
        ``"blue_red"``, which is lightest in the middle, for signed values. Two show what to avoid: ``"rainbow"``, the
        hues from 240° down to 0°, and ``"green_red"``, of constant L*.
    levels : int, default 256
        The number of colors.

    Returns
    -------
    ndarray
        uint8, of shape ``(levels, 3)``.

    Examples
    --------
    >>> dip.color.color_map("hot", levels=4).tolist()
    [[0, 0, 0], [255, 0, 0], [255, 255, 0], [255, 255, 255]]
    """
    return to_uint8(MAPS[checks.choice("name", name, MAPS)](np.linspace(0, 1, checks.level_count(levels))))


@drops_alpha
def apply_map(f: ArrayLike, table: str | ArrayLike) -> Array:
    """Pseudocolor: a pixel of level ``r`` gets the color ``table[r]``.

    Parameters
    ----------
    f : array_like
        A gray image of whole levels. Alpha is left out. `window` makes levels of other numbers.
    table : str or array_like
        The name of a `color_map`, or one row ``(R, G, B)`` on 0..255 for each level.

    Returns
    -------
    ndarray
        uint8, with a last axis of three.

    Examples
    --------
    >>> dip.color.apply_map([[0, 255]], "rainbow").tolist()
    [[[0, 0, 255], [255, 0, 0]]]
    """
    palette = color_map(checks.choice("table", table, MAPS)) if isinstance(table, str) else _palette("table", table)
    levels = checks.whole_levels("f", checks.gray("f", checks.real_array("f", f)), len(palette) - 1)
    if (levels.dtype != np.uint8 or len(palette) < 256) and not 0 <= levels.min() <= levels.max() < len(palette):
        raise ValueError(
            f"f holds values from {levels.min()} to {levels.max()}, but table has colors for 0..{len(palette) - 1}: "
            "pass a longer table, or call dip.color.window first."
        )
    return fast.paint(levels, palette)


@drops_alpha
def slice_colors(f: ArrayLike, thresholds: ArrayLike, palette: ArrayLike) -> Array:
    """Intensity slicing: a pixel gets ``palette[k]``, where ``k`` counts the thresholds that its value is above.

    Parameters
    ----------
    f : array_like
        A gray image of finite numbers on any scale. Alpha is left out.
    thresholds : array_like
        In rising order. A value that equals one belongs to the slice below it.
    palette : array_like
        One row ``(R, G, B)`` on 0..255 for each slice, so one more than there are thresholds.

    Returns
    -------
    ndarray
        uint8, with a last axis of three.

    Examples
    --------
    >>> dip.color.slice_colors([[100, 101]], [100], [(0, 0, 255), (255, 255, 0)]).tolist()
    [[[0, 0, 255], [255, 255, 0]]]
    """
    values = checks.gray("f", checks.finite_array("f", f))
    cuts, table = np.atleast_1d(checks.finite_array("thresholds", thresholds)), _palette("palette", palette)
    if cuts.ndim != 1 or (cuts[1:] < cuts[:-1]).any():
        raise ValueError(f"thresholds must be a list of numbers in rising order, not {cuts}.")
    if len(table) != len(cuts) + 1:
        raise ValueError(f"palette must have {len(cuts) + 1} colors, one more than the thresholds, not {len(table)}.")
    if values.dtype == np.uint8:
        return fast.paint(values, table[np.searchsorted(cuts, np.arange(256))])
    return table.take(np.searchsorted(cuts, values), axis=0)


@keeps_alpha
def dichromat(f: ArrayLike, *, kind: str = "deuteranopia") -> Array:
    """Simulate the lack of one kind of cone: colors that such a viewer confuses become the same color.

    As in Viénot, Brettel and Mollon (1999), the missing response is replaced so that the color falls in the plane
    through black, blue and yellow. Grays stay as they are.

    Parameters
    ----------
    f : array_like
        RGB on 0..255: one color, a list of colors or an image. Alpha is passed on.
    kind : str, default "deuteranopia"
        ``"deuteranopia"`` lacks the M cones, and ``"protanopia"`` the L cones.

    Returns
    -------
    ndarray
        RGB on 0..255, in float64, neither rounded nor clipped: `to_uint8` does both.

    Examples
    --------
    >>> dip.to_uint8(dip.color.dichromat([[255, 0, 0], [90, 90, 90]])).tolist()
    [[147, 147, 0], [90, 90, 90]]
    """
    seen = np.delete(CONES, MISSING_CONE[checks.choice("kind", kind, MISSING_CONE)], axis=0)
    yellow_and_blue = np.array([[1, 1, 0], [0, 0, 1]]).T
    # The mixture of yellow and blue that gives the two remaining cones the same responses.
    projection = yellow_and_blue @ np.linalg.solve(seen @ yellow_and_blue, seen)
    return from_linear(fast.mix(to_linear(srgb("f", f)), projection))


def _palette(name: str, value: ArrayLike) -> Array:
    table = into_range(checks.finite_array(name, value), 0, 255)
    if table.ndim != 2 or table.shape[1] != 3:
        raise ValueError(f"{name} must have one row (R, G, B) for each color, not the shape {table.shape}.")
    if not_on_unit_scale(name, table).min() < 0 or table.max() > 255:
        raise ValueError(f"{name} must hold levels from 0 to 255, not from {table.min():g} to {table.max():g}.")
    return to_uint8(table)
