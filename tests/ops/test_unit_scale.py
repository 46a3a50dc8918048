"""Every function that needs to know where white is agrees on it."""

import numpy as np
import pytest

import dipwidgets as dip
from dipwidgets import color, geometry, restoration
from dipwidgets.panels import Histogram, Picture

PHOTO = dip.load("astronaut", color=True)[::4, ::4]


def with_hot_pixel(f):
    g = f.copy()
    g[2, 2] = 1e4 * f.max()
    return g


FILTERS = {
    "as it is": lambda f: f,
    "float32": lambda f: f.astype(np.float32),
    "bicubic": lambda f: geometry.resize(f, (150, 150), method="bicubic"),
    "warped": lambda f: geometry.warp(f, geometry.rotation(10), method="bicubic"),
    "sharpened": dip.sharpen,
    "sharpened hard": lambda f: dip.sharpen(f, k=3, diagonals=True),
    "unsharp": lambda f: dip.unsharp(f, 2, k=3),
    "blurred": lambda f: dip.convolve(f, restoration.motion_kernel(21, angle=30)),
    "deblurred": lambda f: restoration.richardson_lucy(f, dip.kernels.box(3), 5),
    "noisy": lambda f: restoration.add_noise(f, "gaussian", f.max() / 5, seed=0),
    "brightened": lambda f: 1.5 * f,
    "with a hot pixel": with_hot_pixel,
}
each_filter = pytest.mark.parametrize("change", FILTERS.values(), ids=FILTERS)
ON_255 = [
    *(getattr(color, name) for name in color.__all__ if name.startswith("to_")),
    color.white_balance,
    color.dichromat,
    lambda f: color.distance(f, (9, 9, 9)),
]


@each_filter
def test_color_refuses_0_to_1_and_takes_the_advice(change):
    f = change(PHOTO / 255)
    for function in ON_255:
        for shaped in f, f.reshape(-1, 3), np.dstack([f, np.ones(f.shape[:2])]):
            with pytest.raises(ValueError, match=r"pass 255 \* f"):
                function(shaped)
        assert np.isfinite(function(255 * f)).all()
    with pytest.raises(ValueError, match=r"pass 255 \* f"):
        color.to_linear(dip.to_gray(f))
    with pytest.raises(ValueError, match=r"pass 255 \* table"):
        color.apply_map(PHOTO[..., 0], f.reshape(-1, 3))


@each_filter
def test_all_else_takes_it_as_0_to_1(change, tmp_path):
    f = change(PHOTO / 255)
    gray, expected = f[..., 1], dip.to_uint8(255 * f.astype(float))
    with pytest.warns(UserWarning) if f.max() > 1.01 else np.errstate():
        dip.save(f, tmp_path / "f.png")
    for shown in dip.load(f, color=True), Picture(f).describe()["shown"], dip.load(tmp_path / "f.png", color=True):
        assert np.abs(shown - expected.astype(int)).max() <= 1
    assert "0..1" in Histogram(gray).describe()["x"]["label"]
    assert dip.psnr(f, f + 0.01) == pytest.approx(40, abs=0.01)
    light = gray.clip(0, 2 if gray.max() < 100 else None)
    np.testing.assert_allclose(dip.segmentation.sauvola(light, 9), dip.segmentation.sauvola(light, 9, spread=128 / 255))
    for function in dip.equalize, lambda f: color.apply_map(f, "hot"):
        with pytest.raises(TypeError, match=r"to_uint8\(255 \* f\)"):
            function(gray)


@pytest.mark.parametrize(
    "f",
    [
        PHOTO / 16,
        PHOTO // 64 * 1.0,
        dip.sharpen(PHOTO / 16),
        dip.gaussian_blur(dip.load("hubble_deep_field", color=True)[:99, :99] / 4, 1),
        dip.gaussian_blur(np.pad(np.full((2, 2, 3), 255), ((60, 60), (60, 60), (0, 0))), 1),
    ],
    ids=["dark", "four levels", "dark and sharpened", "night sky", "one star"],
)
def test_dark_floats_are_levels_everywhere(f):
    light = np.where(f <= 10.3, f / 255 / 12.92, ((f.clip(0) / 255 + 0.055) / 1.055) ** 2.4)
    np.testing.assert_allclose(color.to_linear(f), light, atol=1e-6)
    assert all(np.isfinite(function(f)).all() for function in ON_255)
    np.testing.assert_array_equal(dip.load(f, color=True), dip.to_uint8(f))
    assert dip.psnr(f, f + 2.55) == pytest.approx(40)


def test_black_and_a_few_dark_colors_are_levels():
    assert color.to_lab(np.zeros((9, 9, 3))).max() == pytest.approx(0, abs=1e-9)
    assert color.to_hsv([[0.5, 0.5, 0.5], [1, 1, 1]])[:, 2].tolist() == [0.5 / 255, 1 / 255]


@pytest.mark.parametrize("white", [1, 255])
def test_alpha_that_overshoots_is_still_opaque(white, tmp_path):
    rgba = np.zeros((20, 20, 4))
    rgba[..., 0], rgba[:, 10:, 3] = 0.4 * white, white
    f = geometry.resize(rgba, (50, 50), method="bicubic")
    assert f[..., 3].max() > 1.05 * white
    dip.save(f, tmp_path / "f.png")
    dip.save(f, tmp_path / "f.tif")
    for source in f, tmp_path / "f.png", tmp_path / "f.tif":
        assert dip.load(source, color=True)[0, [0, -1]].tolist() == [[255, 255, 255], [102, 0, 0]]
    assert Picture(f).describe()["shown"][0, -1].tolist() == [102, 0, 0]
    assert dip.to_uint8(f, mode="scale")[0, [0, -1], 3].tolist() == [0, 255]
