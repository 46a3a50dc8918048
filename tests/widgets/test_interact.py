"""What someone who knows ipywidgets.interact tries first."""

import importlib
import inspect
import re

import ipywidgets
import numpy as np
import pytest
from matplotlib.figure import Figure

import dipwidgets as dip

from ..browser.actions import encoded
from .test_lab import send_file

CAMERA, COFFEE = dip.load("camera"), dip.load("coffee", color=True)


def frame(lab):
    return lab._stage.frame["body"]


def test_the_decorated_name_is_the_function_and_the_lab():
    @dip.interact(image="camera", gamma=(0.2, 5.0))
    def my_gamma(image, gamma=1.0):
        """Mine."""
        return dip.gamma(image, gamma)

    assert my_gamma([[64]], gamma=0.4).tolist() == [[147]] and my_gamma.controls["gamma"].value == 1
    assert isinstance(my_gamma, dip.Lab) and my_gamma.__doc__ == "Mine."
    assert list(inspect.signature(my_gamma).parameters) == ["image", "gamma"]
    assert dip.check("gamma", my_gamma).passed


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (CAMERA, CAMERA),
        (CAMERA / 255, CAMERA),
        (COFFEE, COFFEE),
        ("camera", CAMERA),
        ({"Man": CAMERA, "Cup": COFFEE}, CAMERA),
    ],
    ids=["array", "floats", "color", "sample", "named"],
)
def test_an_image_under_another_name_is_an_image(given, expected):
    np.testing.assert_array_equal(dip.interact(lambda img: 255 - img, img=given).result, 255 - expected)


def test_a_small_array_is_still_a_grid_and_a_word_is_still_text():
    lab = dip.interact(lambda w, label: f"{label} {w.sum():g}", w=np.ones((3, 3)), label="text")
    assert frame(lab)["panels"][-1]["text"] == ["text 9"] and isinstance(lab.controls["w"], dip.GridControl)


def test_what_cannot_be_guessed_fails_with_its_fix():
    with pytest.raises(TypeError, match=r"w=ipywidgets\.fixed\(array\)"):
        dip.interact(lambda w: w, w=-np.ones((31, 31)))
    assert 'scan=dip.ImageControl("cell")' in frame(dip.interact(lambda scan: 255 - scan, scan="cell"))["error"]
    listed = dip.interact(lambda img: 255 - img, img=["cell", "brick"])
    assert 'img=dip.ImageControl(samples=["cell", "brick"])' in frame(listed)["error"]


@pytest.mark.parametrize("image", [{}, {"image": "camera"}, {"f": "camera"}, {"f": CAMERA}])
def test_a_library_function_makes_a_lab(image):
    lab = dip.interact(dip.gamma, gamma=(0.2, 5.0), **image)
    lab.set(gamma=2)
    np.testing.assert_array_equal(lab.result, np.floor(CAMERA.astype(float) ** 2 / 255 + 0.5))


def test_named_images_and_named_kernels_are_menus():
    kernels = {"One": np.ones((1, 1)), "Double": np.full((1, 1), 2.0), "Box": np.ones((3, 3))}
    lab = dip.interact(lambda image, w: image * w.sum(), image={"A": [[1, 2]], "B": np.array([[3, 4]])}, w=kernels)
    lab.set(image="B", w="Box")
    assert lab.result.tolist() == [[27, 36]] and frame(lab)["images"][0].startswith("B: 1 rows")


def test_a_returned_dict_gives_titled_pictures():
    lab = dip.interact(lambda image: {"Before": image, "After": 255 - image})
    assert [panel["name"] for panel in frame(lab)["panels"]] == ["Before", "After"]
    np.testing.assert_array_equal(lab.result, 255 - CAMERA)


def test_a_complex_result_says_which_part_is_shown():
    spectrum = dip.interact(lambda image: np.fft.fft2(image)).state.scene.spec["panels"][-1]
    size = np.log1p(np.abs(np.fft.fft2(CAMERA)))
    assert np.abs(spectrum["shown"] - 255 * (size - size.min()) / np.ptp(size)).max() <= 0.501
    back = dip.interact(lambda image: np.fft.ifft2(np.fft.fft2(image))).state.scene.spec["panels"][-1]
    np.testing.assert_array_equal(back["shown"], CAMERA)
    assert "magnitude" in spectrum["note"] and "real part" in back["note"]


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.uint16, int, float])
def test_a_result_of_zeros_and_ones_is_black_and_white(dtype):
    lab = dip.interact(lambda image: (image > 100).astype(dtype))
    np.testing.assert_array_equal(lab.state.scene.spec["panels"][-1]["shown"], 255 * (CAMERA > 100))


@pytest.mark.parametrize(
    ("image", "said"),
    [
        (CAMERA / 255, "float64 converted to uint8; 0..1 scaled by 255"),
        (CAMERA + np.float32(0.25), "float32 converted to uint8"),
        (COFFEE, "color turned to gray"),
        ("coffee", "color turned to gray"),
    ],
    ids=["unit", "levels", "array", "sample"],
)
def test_a_conversion_on_the_way_in_is_stated(image, said):
    assert said in frame(dip.interact(lambda image: image, image=image))["images"][0]


def test_printing_and_a_returned_figure_follow_the_controls(capsys):
    def plot(n=1):
        print("n is", n)
        figure = Figure()
        figure.subplots().plot(range(n + 1))
        return figure

    lab = dip.interact(plot, n=(1, 5))
    first = lab.children[-1].outputs
    lab.set(n=4)
    text, picture = lab.children[-1].outputs
    assert text["text"] == "n is 4\n" and picture["data"]["image/png"] != first[1]["data"]["image/png"]
    assert lab.error is None and isinstance(lab.result, Figure)
    assert capsys.readouterr().out == "n is 1\nn is 4\n"


def test_a_function_that_shows_nothing_is_told_so_and_a_flood_is_cut():
    assert "returned nothing" in str(dip.interact(lambda n=1: None).error)
    flood = dip.interact(lambda n=1: print("x" * 10**6)).children[-1].outputs[0]["text"]
    assert len(flood) < 51_000 and "Only the first 50,000" in flood


@pytest.mark.parametrize(
    "name", [name for name in dip.labs.__all__ if "image" in inspect.signature(getattr(dip.labs, name)).parameters]
)
def test_a_preset_keeps_the_readers_own_image_unless_nothing_would_change(name, monkeypatch):
    monkeypatch.setattr("dipwidgets.state.image_value.ImageValue._newest_upload", None)
    lab = getattr(dip.labs, name)()
    send_file(lab, "mine.png", encoded(CAMERA[::16, ::16]))

    def settings():
        return {key: np.array(value, object).tolist() for key, value in lab.state.values().items() if key != "image"}

    for preset, values in lab.presets.items():
        before, shown = settings(), lab.controls["image"].loaded.name
        lab.choose(preset)
        if "image" in values:
            shown = values["image"] if settings() == before else "mine.png"
        assert lab.controls["image"].loaded.name == shown and frame(lab)["preset"] == preset
        assert "mine.png" in dict(lab.controls["image"].menu)
        assert all(np.array_equal(lab.controls[key].value, value) for key, value in values.items() if key != "image")
    lab.close()


def test_a_second_press_shows_a_presets_own_image_and_the_line_under_the_lab_says_so(monkeypatch):
    monkeypatch.setattr("dipwidgets.state.image_value.ImageValue._newest_upload", None)
    presets = {"A": {"image": "brick", "n": 2}, "B": {"image": "text", "n": 3}}
    lab = dip.interact(lambda image, n=1: image, image="camera", n=(0, 5), presets=presets)
    send_file(lab, "mine.png", encoded(CAMERA[::16, ::16]))

    def press(preset):
        lab.choose(preset)
        return frame(lab)["images"][0]

    assert re.fullmatch(r"mine.png: .* press this one again to see its own", press("A"))
    assert re.fullmatch(r"brick: .* Yours is still in the Image menu", press("A"))
    assert press("B").startswith("mine.png") and press("B").startswith("text")
    lab.set(image="camera")  # the reader's own choice ends the detour
    assert press("A") == "brick: 512 rows × 512 columns"


def test_a_preset_still_changes_a_sample_or_the_authors_own_image():
    lab = dip.labs.equalize(image="brick")
    lab.choose("Dark")
    assert lab.controls["image"].value == "dark_coffee"
    presets = {"A": {"image": np.array([[7]])}, "B": {"image": np.array([[9]])}}
    lab = dip.interact(lambda image: image, image=np.array([[5]]), presets=presets)
    assert [lab.choose(name) or lab.result.item() for name in "ABA"] == [7, 9, 7]


def test_a_module_of_labs_can_be_reloaded():
    before = dip.labs.equalize
    importlib.reload(importlib.import_module(before.__module__))
    assert dip.labs.equalize is not before and dip.labs.equalize().error is None
    with pytest.raises(ValueError, match="two labs named equalize"):
        dip.labs.kit.lab("Mine", presets={})(dip.equalize)


def test_an_interrupt_from_a_script_stops_the_script_and_shows_in_the_lab():
    def stopped(n=0):
        if n:
            raise KeyboardInterrupt
        return "fine"

    lab = dip.Lab(stopped, n=ipywidgets.IntSlider())
    with pytest.raises(KeyboardInterrupt):
        lab.set(n=1)
    assert frame(lab)["error"].startswith("Interrupted.")
    lab.set(n=0)
    assert lab.error is None
