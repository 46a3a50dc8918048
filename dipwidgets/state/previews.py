"""What a hover would show, worked out without changing the lab."""

from collections.abc import Mapping
from typing import Any

from ..panels.scene import Scene
from .controls import snap
from .data_values import GridValue
from .errors import in_plain_words
from .image_value import ImageValue
from .lab import LabState
from .messages import Frame
from .plain_controls import ChainValue, StepValue

# The lab's function gets what these controls make of a value, so they must really be set.
CONVERTING = (GridValue, ImageValue, ChainValue)


def can_preview(lab: LabState, values: Mapping[str, Any]) -> bool:
    """A lab that is not pure may rely on its controls being set, but a stepper must always keep its place."""
    controls = [lab.controls.get(name) for name in values]
    if any(control is None or isinstance(control, CONVERTING) for control in controls):
        return False
    return lab.pure or any(isinstance(control, StepValue) for control in controls)


def preview(lab: LabState, values: Mapping[str, Any]) -> tuple[Scene, Frame]:
    """The scene and the frame for these values. An error shows in this frame alone."""
    try:
        scene = lab.scene_for({name: snap(lab.controls[name], value) for name, value in values.items()})
    except Exception as error:
        return lab.scene, {**lab.frame(), "error": in_plain_words(error, lab.function)}
    return scene, {**lab.frame(), **scene.spec}
