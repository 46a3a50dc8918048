"""The reader's color photograph in the labs that work on gray."""

import io

import numpy as np
import pytest
from PIL import Image

import dipwidgets as dip
from dipwidgets.state.image_value import ImageValue

from .common import blurred, close, equalized, power_law

PHOTO = dip.load("chelsea", color=True)[60:130, 120:210]
GRAY = dip.to_gray(PHOTO)
COLORED = [name for name in dip.labs.__all__ if getattr(dip.labs, name).coloring]


def result_spec(state):
    assert state.error is None
    return state.frame()["panels"][state.scene.spec["after"]]


@pytest.mark.parametrize("name", COLORED)
def test_a_lab_that_says_it_shows_color_does_and_keeps_its_result(name):
    make = getattr(dip.labs, name)
    state, gray = make.state(image=PHOTO), make.state(image=GRAY)
    for preset in state.presets:
        settings = {key: value for key, value in state.presets[preset].items() if key != "image"}
        for each in (state, gray):
            each.set(**each.defaults | settings)
        assert state.error is None and "turned to gray" not in state.frame()["images"][0]
        np.testing.assert_array_equal(state.result, gray.result)
        shown = [spec["shown"] for spec in state.frame()["panels"] if spec["kind"] == "picture"]
        assert any(picture.ndim == 3 and np.ptp(picture, axis=2).mean() > 10 for picture in shown), preset


def test_gamma_treats_each_channel_and_explains_all_three():
    state = dip.labs.gamma.state(image=PHOTO, gamma=0.5)
    spec, expected = result_spec(state), power_law(PHOTO.astype(float), 0.5)
    close(spec["shown"], expected)
    close(spec["lookup"]["table"][spec["lookup"]["indices"]], expected)
    working = state.scene.panels[state.scene.spec["after"]].explain(5, 7)
    assert working.endswith("{:.0f}$. Likewise, green is {:.0f} and blue {:.0f}.".format(*expected[5, 7]))


def test_a_blur_mixes_the_colors():
    state = dip.labs.gaussian_filter.state(image=PHOTO, sigma=2.0, size=13)
    expected = np.dstack([blurred(PHOTO[..., channel], 2, size=13) for channel in range(3)])
    close(result_spec(state)["shown"], expected, within=0.51)


def test_equalization_changes_the_brightness_and_keeps_the_hue():
    def hue(colors):
        red, green, blue = np.moveaxis(colors.astype(float), 2, 0)
        return np.degrees(np.arctan2(np.sqrt(3) * (green - blue), 2 * red - green - blue))

    spec = result_spec(dip.labs.equalize.state(image=PHOTO))
    shown = spec["shown"]
    inside = (shown.min(2) > 0) & (shown.max(2) < 255) & (np.ptp(shown, axis=2) > 30)
    assert inside.mean() > 0.4
    close(spec["values"], equalized(GRAY))
    close((shown @ [0.299, 0.587, 0.114])[inside], equalized(GRAY)[inside], within=2)
    close(hue(shown)[inside], hue(PHOTO)[inside], within=2)


def test_an_upload_and_a_large_file_are_in_color_and_a_sample_is_gray(tmp_path, monkeypatch):
    monkeypatch.setattr(ImageValue, "_newest_upload", None)
    state, file = dip.labs.gamma.state(image="chelsea"), io.BytesIO()
    assert result_spec(state)["shown"].ndim == 2
    Image.fromarray(PHOTO).save(file, "PNG")
    state.controls["image"].receive("cat.png", file.getvalue())
    assert result_spec(state)["shown"].shape == PHOTO.shape
    dip.save(np.tile(PHOTO, (1, 14, 1)), tmp_path / "wide.png")
    state.set(image=tmp_path / "wide.png")
    assert result_spec(state)["shown"].shape == (57, 1024, 3) and state.result.shape == (57, 1024)
