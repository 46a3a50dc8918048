"""Puts any lab through the states that a reader can reach. Each function yields a note on the state that it has set."""

import numpy as np

import dipwidgets as dip
from dipwidgets.panels import Handle
from dipwidgets.panels.base import values_at
from dipwidgets.state.controls import snap
from dipwidgets.state.data_values import GridValue
from dipwidgets.state.image_value import ImageValue
from dipwidgets.state.plain_controls import Checkbox, FloatSlider, IntSlider, StepValue, ToggleButton

PHOTOGRAPH = dip.load("coffee", color=True)[::8, ::8]
# Every difference is as large as it can be, or there is none.
HARSH = {
    "black and white noise": 255 * np.random.default_rng(0).integers(0, 2, (40, 56), np.uint8),
    "one level": np.full((24, 32), 255, np.uint8),
}


def pickers(state):
    return [name for name, control in state.controls.items() if isinstance(control, ImageValue)]


def ends(control):
    """The extreme values of a control; of a menu, all."""
    if isinstance(control, IntSlider | FloatSlider):
        return [control.min, control.max]
    if isinstance(control, StepValue):
        return [0, control.count - 1]
    if isinstance(control, GridValue):
        top = control.levels - 1 if control.levels else 1000
        spike = np.zeros(control.value.shape)
        spike.flat[0] = top
        return [spike, np.full(control.max_shape, top)]
    return [False, True] if isinstance(control, Checkbox | ToggleButton) else list(getattr(control, "options", ()))


def typed(control, rng):
    """A value that a reader might type or choose. On a slider of fractions it lies between the stops."""
    if isinstance(control, FloatSlider):
        return float(np.clip(round(rng.uniform(control.min, control.max), rng.integers(1, 6)), *ends(control)))
    if isinstance(control, IntSlider) and control.step == 2 and control.min % 2:  # a window must be odd
        return int(rng.choice(range(control.min, control.max + 1, 2)))
    if isinstance(control, IntSlider | StepValue):
        return int(rng.integers(*ends(control), endpoint=True))
    if isinstance(control, GridValue):
        shape = control.value.shape
        if control.levels:
            return rng.integers(0, control.levels, shape)
        if rng.random() < 0.3:
            return np.round(rng.normal(0, 3, shape), rng.integers(1, 9))
        return rng.integers(-3, 10, shape) / rng.choice([1, 3, 9, 16, 256, 273, 1000])
    return ends(control)[rng.integers(len(ends(control)))]


def extent(spec):
    """The least and the greatest coordinates of a panel, as its two corners."""
    if spec["kind"] == "plot":
        return np.transpose([spec["x"]["range"], spec["y"]["range"]])
    return np.array([(0, 0), np.subtract(spec["shape"] if spec["kind"] == "picture" else np.shape(spec["cells"]), 1)])


def anywhere(spec, rng):
    low, high = extent(spec)
    return (rng.uniform(low, high) if spec["kind"] == "plot" else rng.integers(low, high, endpoint=True)).tolist()


def gestures(state):
    """Each handle, click, hover and stroke: its panel's description, and a function that makes it at ``(x, y)``."""

    def gesture(setter):
        def make(x, y):
            values = values_at(setter, x, y)
            state.set(**{name: snap(state.controls[name], value) for name, value in values.items()})

        return make

    found = []
    for panel, spec in zip(state.scene.panels, state.scene.spec["panels"], strict=True):
        setters = [mark.sets for mark in getattr(panel, "marks", ()) if isinstance(mark, Handle)]
        setters += [getattr(panel, "on_click", None), getattr(panel, "on_hover", None)]
        if draw := getattr(panel, "on_draw", None):
            setters.append(lambda x, y, draw=draw: draw([(x - 20, y), (x + 20, y)]))
        found += [(spec, gesture(setter)) for setter in setters if setter]
    return found


def as_written(state):
    yield "as it opens"
    for preset in state.presets:
        state.choose(preset)
        yield f"preset {preset!r}"


def at_random(state, rng, count):
    """A gesture, and every control at a typed value. Each choice of a menu has its turn."""
    for turn in range(count):
        values = {name: typed(control, rng) for name, control in state.controls.items() if ends(control)}
        if menus := [name for name in values if hasattr(state.controls[name], "options")]:
            options = ends(state.controls[name := menus[turn % len(menus)]])
            values[name] = options[turn // len(menus) % len(options)]
        with state.one_change():
            if possible := gestures(state):  # first, or it would move a typed value to a stop
                spec, make = possible[rng.integers(len(possible))]
                make(*anywhere(spec, rng))
            state.set(**values)
        yield state.frame()["call"]


def at_extremes(state, rng, count):
    """Each control at each end, each gesture in each corner, and then ``count`` mixtures of those."""
    movable = {name: ends(control) for name, control in state.controls.items() if ends(control)}

    def corners(spec):
        (left, low), (right, high) = extent(spec).tolist()
        return [(left, low), (left, high), (right, low), (right, high)]

    for name, values in movable.items():
        for value in values:
            state.set(**state.defaults | {name: value})
            yield state.frame()["call"]
    state.set(**state.defaults)
    for spec, make in gestures(state):
        for corner in corners(spec):
            with state.one_change():
                state.set(**state.defaults)
                make(*corner)
            yield state.frame()["call"]
    for _ in range(count):
        state.set(**{name: values[rng.integers(len(values))] for name, values in movable.items()})
        for number in rng.permutation(len(gestures(state)))[:4]:
            for spec, make in gestures(state)[number : number + 1]:
                make(*corners(spec)[rng.integers(4)])
        yield state.frame()["call"]


def to_the_limits(make, rng):
    """A lab with a plot, at its presets and then at its extremes on each small image: the state, and a note on it."""
    state = make.state()
    if any(spec["kind"] == "plot" for spec in state.scene.spec["panels"]):
        yield from _sound(state, as_written(state))
        for image in [PHOTOGRAPH, *HARSH.values()] if pickers(state) else [None]:
            state.set(**dict.fromkeys(pickers(state), image))
            yield from _sound(state, at_extremes(state, rng, 3))


def all_over(make, rng, count):
    """A lab at its presets, and then at random on a color photograph and on harsh noise: the state, and a note on it."""
    state = make.state()
    yield from _sound(state, as_written(state))
    for image in PHOTOGRAPH, HARSH["black and white noise"]:
        state.set(**dict.fromkeys(pickers(state), image))
        yield from _sound(state, at_random(state, rng, count))


def _sound(state, notes):
    for note in notes:
        assert state.error is None, f"{state.error!r} at {note}"
        yield state, note
