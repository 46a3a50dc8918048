"""A hover only previews: the lab's controls stay as they are."""

import numpy as np
import pytest

import dipwidgets as dip
from dipwidgets.panels import Caption, Grid, Picture


def hover(lab, panel, x, y, preview=True):
    request = {"type": "point", "gesture": "hover", "panel": panel, "mark": -1, "x": x, "y": y, "preview": preview}
    reply = lab._stage.respond(request, [])
    return reply and reply["preview"]["body"]


def test_a_preview_has_the_frame_of_that_step_and_the_lab_stays():
    lab = dip.labs.erosion_stepper(step=34)
    assert hover(lab, 2, 2, 2)["caption"][0].startswith("At (2, 2), the element has 5 of its 5")
    assert lab.controls["step"].value == 34 and lab.state.scene.spec["caption"][0].startswith("At (4, 6)")
    assert hover(lab, 2, 2, 2, preview=False) is None and lab.controls["step"].value == 16


@pytest.mark.parametrize(
    ("control", "pure", "after"), [(dip.StepControl, None, 0), (lambda: (0, 4), True, 0), (lambda: (0, 4), None, 3)]
)
def test_a_teachers_hover_sets_its_control_only_in_a_lab_that_is_not_pure_and_no_stepper(control, pure, after):
    lab = dip.Lab(lambda n=0: [Grid(range(5), on_hover=(None, "n"), steps=5), Caption(f"{n}")], n=control(), pure=pure)
    previewed = hover(lab, 0, 0, 3)
    assert lab.controls["n"].value == after and (previewed or lab.state.frame())["caption"] == ["3"]


def test_the_arithmetic_under_the_pointer_is_the_previews_and_an_error_stays_in_it():
    def show(n=1):
        return [Picture(np.eye(4), on_hover=("n", None), explain=lambda x, y: f"n is {n}"), Caption(f"{1 / n}")]

    lab = dip.Lab(show, n=(0, 3), pure=True)
    hover(lab, 0, 2, 1)
    explain = {"type": "explain", "panel": 0, "y": 1, "serial": 0}
    assert [lab._stage.respond(explain | {"x": x}, [])["text"] for x in (2, 3)] == [["n is 2"], ["n is 1"]]
    assert "by zero" in hover(lab, 0, 0, 0)["error"] and lab.error is None
