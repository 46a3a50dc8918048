"""All that must run on NumPy alone. A test runs it with the other libraries and without them."""

import doctest
import inspect

import numpy as np

import dipwidgets as dip
from dipwidgets.practice.exercise import EXERCISES

from ..public import OPERATIONS


def everything():
    """Texts and arrays, by name."""
    rng, found = np.random.default_rng(0), {}
    for module in OPERATIONS:
        for name in module.__all__:
            # `save` writes files, which takes the libraries.
            if name != "save" and getattr(getattr(module, name), "__module__", "").startswith("dipwidgets.ops"):
                for test in doctest.DocTestFinder().find(getattr(module, name), globs={"dip": dip, "np": np}):
                    assert not doctest.DocTestRunner().run(test).failed
    found["load"] = dip.load(rng.random((9, 7, 4)), color=True)
    for name in dip.labs.__all__:
        make = getattr(dip.labs, name)
        parameters = inspect.signature(make).parameters
        # The second image is smaller, so that it has to be enlarged.
        shapes = {"image": (72, 90, 3), "secret": (40, 33), "other": (40, 33)}
        images = {key: rng.integers(0, 256, shape, np.uint8) for key, shape in shapes.items() if key in parameters}
        # A preset may go back to its own sample, which cannot be read without the libraries.
        presets = {
            preset: {key: value for key, value in values.items() if key not in images}
            for preset, values in parameters["presets"].default.items()
        }
        state = make.state(**images, presets=presets)
        for preset in [None, *state.presets] if images else [None]:
            if preset:
                state.choose(preset)
            assert state.error is None, (name, preset, state.error)
            for number, panel in enumerate(state.scene.panels):
                for key, value in vars(panel).items():
                    if isinstance(value, np.ndarray) and value.dtype.kind in "buif":
                        found[f"{name}, {preset}, panel {number}, {key}"] = value
            found[f"{name}, {preset}, caption"] = str(state.frame()["caption"])
        if name == "blur_and_threshold":
            lab = make(**images)
            assert lab.error is None
            found["as a widget"] = np.asarray(lab.result)
    assert dip.check("negative", dip.negative).passed and not dip.check("negative", lambda f: f).passed
    for name in EXERCISES.names():
        if (solution := EXERCISES[name].solution).__module__.startswith("dipwidgets."):
            assert dip.check(name, solution).passed, name
    return found
