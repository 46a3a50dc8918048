"""Prints, as JSON, what programs and notebooks may rely on in whichever dipwidgets it imports."""

import inspect
import json

import dipwidgets as dip
from dipwidgets.images.samples import NAMES
from dipwidgets.practice.exercise import EXERCISES
from dipwidgets.practice.problem import DRILLS, set_problem


def facts():
    members = [getattr(dip, name) for name in dip.__all__ if name != "labs"]
    for module in dip, *filter(inspect.ismodule, members):
        for name in module.__all__:
            yield f"{module.__name__}.{name}"
            if callable(member := getattr(module, name)) and name != "ImageError":
                for place, parameter in enumerate(inspect.signature(member).parameters.values()):
                    by_place = parameter.kind <= parameter.POSITIONAL_OR_KEYWORD
                    yield f"{module.__name__}.{name} takes {parameter.name}" + f" at {place}" * by_place
    for name in dip.labs.__all__:
        lab = getattr(dip.labs, name)()
        yield from (f"lab {name} has the preset {preset}" for preset in lab.presets)
        for key, control in lab.controls.items():
            yield f"lab {name} has the control {key}"
            yield from (f"lab {name} takes {key}={option}" for option in getattr(control, "options", ()))
        lab.close()
    yield from (f"sample {name}" for name in NAMES)
    yield from (f"exercise {name} takes {EXERCISES[name].parameters}" for name in EXERCISES.names())
    for name in DRILLS.names():
        for seed in range(12):
            problem = set_problem(name, seed)
            given = [grid.describe()["cells"] for grid in problem.given_grids]
            yield f"drill {name} with seed {seed} gives {given} and wants {problem.values.round(6).tolist()}"


if __name__ == "__main__":
    print(json.dumps(list(facts())))
