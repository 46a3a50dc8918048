"""The stops of a slider, along which a pure lab's frames can be computed ahead."""

from collections.abc import Sequence
from typing import Any

import ipywidgets

MOST_STOPS = 2000
# What decides the stops, besides the value.
GEOMETRY = ("min", "max", "step", "options")


def stops_of(control: Any) -> Sequence[Any]:
    """The values that the handle can rest at; none for other controls."""
    if type(control) is ipywidgets.SelectionSlider:
        return control._options_values
    if type(control) not in (ipywidgets.IntSlider, ipywidgets.FloatSlider) or not control.step or control.step < 0:
        return ()
    count = int((control.max - control.min) / control.step + 1e-9) + 1
    return [tidy(control.min + index * control.step) for index in range(count)] if count <= MOST_STOPS else ()


def stop_at(control: Any) -> int | None:
    """Which stop the control is at; None between two."""
    if isinstance(control, ipywidgets.SelectionSlider):
        return control.index
    index = round((control.value - control.min) / control.step)
    return index if tidy(control.min + index * control.step) == tidy(control.value) else None


def tidy(value: Any) -> Any:
    """Without the crumbs of a slider's 0.30000000000000004, so that one stop is always one number."""
    if not isinstance(value, float):
        return value
    return float(f"{value:.13g}") if abs(value) > 1e-14 else 0.0
