"""No control, drag or edit takes a lab's data off its plot, unless the plot is cut on purpose and shows it."""

import numpy as np
import pytest

import dipwidgets as dip
from dipwidgets.panels import Curve, Dot, Handle, Histogram, Plot

from . import sweep

# The plots that are cut on purpose, so that a spike or a long tail does not flatten the rest: by lab, their titles.
CUT = {
    "ct_window": "Drag the window",
    "fuzzy_contrast": "Drag the sets",
    "lowpass_and_highpass": "Kernel's middle row × 1000",
    "membership": "Drag the dots",
    "noise": "The errors",
    "noise_patch": "Its histogram",
    "prediction_entropy": "Errors",
    "sampling": "The spectrum of the samples",
    "wiener_filter": "The filters' gains",
}


def outside(values, axis):
    """-1 below the axis, 1 above it, and 0 on it."""
    low, high = axis["range"]
    values, slack = np.asarray(values, float), 1e-6 * (high - low)
    return (values > high + slack).astype(int) - (values < low - slack)


def exits(curve, spec):
    """The edges that a curve passes, as (axis, side). A line may run on past the left and the right."""
    x, y = outside(curve["x"], spec["x"]), outside(curve["y"], spec["y"])
    found = {(1, side) for side in y[x == 0] if side}
    if curve["style"] in ("bars", "stems", "dots"):
        found |= {(0, side) for side in x[np.abs(curve["y"]) > 0] if side}
    return found


def arrows(spec, color):
    """The edges that an arrow of this color points through."""
    return {
        (axis, side)
        for mark in spec["marks"]
        for axis, name in enumerate("xy")
        for side, edge in zip((-1, 1), spec[name]["range"], strict=True)
        if mark.get("arrow") and mark["color"] == color and mark["end"][axis] == edge
        if np.sign(edge - mark["start"][axis]) == side
    }


def points_of(mark):
    if mark["kind"] == "band":
        return [(mark["low"], None), (mark["high"], None)]
    return [mark["start"], mark["end"]] if mark["kind"] == "line" else [(mark["x"], mark["y"])]


@pytest.mark.parametrize("name", dip.labs.__all__)
def test_the_data_stay_on_every_plot(name):
    make, rng, is_cut = getattr(dip.labs, name), np.random.default_rng(0), False
    for state, doing in sweep.to_the_limits(make, rng):
        for panel, spec in zip(state.scene.panels, state.scene.spec["panels"], strict=True):
            if spec["kind"] != "plot":
                continue
            where = f"{panel.title}, at {doing}"
            for curve in spec["curves"]:
                passed = exits(curve, spec)
                on_purpose = name in CUT and panel.title.startswith(CUT[name])
                assert not passed or on_purpose or isinstance(panel, Histogram), where
                # A bar that is too tall has an arrowhead of its own.
                assert passed - ({(1, 1)} if curve["style"] == "bars" else set()) <= arrows(spec, curve["color"]), where
                is_cut |= on_purpose and bool(passed)
            for x, y in (point for mark in spec["marks"] for point in points_of(mark)):
                assert not outside(x, spec["x"]) and not outside(y, spec["y"]), where
    assert is_cut == (name in CUT)


def test_the_scan_line_with_sample_10_at_the_top():
    f = dip.labs.scan_line.state().values()["f"]
    second = dip.labs.scan_line.state(f=[*f[:10], 8, *f[11:]]).scene.spec["panels"][2]
    assert second["curves"][0]["y"][10] == 1 - 2 * 8 + 1 > second["y"]["range"][0]


def test_an_arrow_points_to_the_peak_of_each_stretch_that_is_cut_off():
    spec = Plot([Curve([0, 3, 9, 4, 0, -5, 0, 7, np.nan], color="green")], y_range=(-1, 2)).describe()
    assert sorted(mark["end"] for mark in spec["marks"]) == [[2, 2], [5, -1], [7, 2]]
    assert arrows(spec, spec["curves"][0]["color"]) == {(1, 1), (1, -1)}
    assert not Plot([Curve([-1, 2])], y_range=(-1, 2)).describe()["marks"]
    assert len(Plot([Curve(np.arange(10_000) % 2)], y_range=(0, 0.5)).describe()["marks"]) < 40


def test_an_axis_with_no_range_holds_the_dots_and_handles():
    spec = Plot([Curve([0, 1])], marks=[Dot(-3, 5), Handle(7, None, ("t", None))]).describe()
    assert spec["x"]["range"] == [-3, 7] and spec["y"]["range"][1] > 5
