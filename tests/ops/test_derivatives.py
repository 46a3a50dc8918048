import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage
from skimage import filters

import dipwidgets as dip

from .common import SCIPY_MODES, A, any_image, assert_close, by_definition, paddings

LINE = [6, 6, 6, 6, 5, 4, 3, 2, 1, 1, 1, 1, 1, 1, 6, 6, 6, 6, 6]


def test_worked_examples():
    assert dip.difference(LINE)[:-1].tolist() == [0, 0, 0, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 5, 0, 0, 0, 0]
    second = dip.difference(LINE, kind="second")
    assert second[1:-1].tolist() == [0, 0, -1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 5, -5, 0, 0, 0]
    assert dip.zero_crossings(second).nonzero()[0].tolist() == [13]
    for operator, expected in {"sobel": [5, 5], "prewitt": [3, 3], "roberts": [-1, 0], "difference": [1, 1]}.items():
        assert [g[1, 1] for g in dip.gradient(A, operator=operator)] == expected
    assert (dip.laplacian(A)[1, 1], dip.laplacian(A, diagonals=True)[1, 1]) == (0, -3)
    assert [g[1, 3] for g in dip.gradient(A)] == [-1, -7]
    assert (dip.gradient_magnitude(A)[1, 3], dip.gradient_magnitude(A, norm="absolute")[1, 3]) == (50**0.5, 8)


@given(any_image, st.sampled_from(list(SCIPY_MODES)))
def test_agreement_with_scipy(f, border):
    values, mode = f.astype(float), SCIPY_MODES[border]
    assert_close(dip.laplacian(f, border=border), ndimage.laplace(values, mode=mode))
    for name in ("sobel", "prewitt"):
        theirs = [getattr(ndimage, name)(values, axis, mode=mode) for axis in (0, 1)]
        assert_close(dip.gradient(f, operator=name, border=border), theirs)


@given(any_image, paddings | st.just("keep"))
def test_the_definitions(f, border):
    def sobel(z):
        return np.hypot((z[2] - z[0]) @ [1, 2, 1], (z[:, 2] - z[:, 0]) @ [1, 2, 1])

    assert_close(
        dip.laplacian(f, diagonals=True, border=border), by_definition(f, 3, border, lambda z: z.sum() - 9 * z[1, 1])
    )
    assert_close(dip.gradient_magnitude(f, border=border), by_definition(f, 3, border, sobel))
    sharpened = by_definition(f, 3, border, lambda z: z[1, 1] - 2 * (z.sum() - 9 * z[1, 1]))
    assert_close(dip.sharpen(f, k=2, diagonals=True, border=border), sharpened)


@given(any_image, paddings)
def test_differences_along_each_axis(f, border):
    assert_close(
        dip.difference(f, kind="backward", border=border), by_definition(f, 3, border, lambda z: z[1, 1] - z[0, 1])
    )
    central = by_definition(f, 3, border, lambda z: (z[1, 2] - z[1, 0]) / 2)
    assert_close(dip.difference(f, kind="central", axis=1, border=border), central)


@pytest.mark.parametrize("operator", ["difference", "roberts", "prewitt", "sobel"])
@pytest.mark.parametrize("degrees", [0, 30, 90, 135, -100])
def test_every_operator_finds_the_direction_of_a_plane(operator, degrees):
    x, y = np.indices((5, 5))
    plane = x * np.cos(np.radians(degrees)) + y * np.sin(np.radians(degrees))
    assert dip.gradient_direction(plane, operator=operator)[2, 2] == pytest.approx(degrees, abs=1e-9)


def test_unsharp_masking_agrees_with_scikit_image():
    f = dip.load("text")
    theirs = filters.unsharp_mask(f, 2, 4.5, preserve_range=True)
    # Its Gaussian reaches to 4σ, and ours to 3σ.
    assert_close(dip.unsharp(f, 2, k=4.5, border="symmetric"), theirs, 1)


def test_what_each_highboost_does_to_a_flat_area():
    flat = np.full((4, 4), 100, np.uint8)
    assert_close(dip.unsharp(flat, 2, k=3), flat)
    assert_close(dip.highboost(flat, 2, 4), np.full((4, 4), 300))
    assert_close(dip.correlate(flat, dip.kernels.sharpen(boost=4), border="replicate"), np.full((4, 4), 400))


def test_filters_from_a_lowpass():
    f, wide, narrow = dip.load("text")[:40, :50], dip.kernels.gaussian(3), dip.kernels.box(4)
    low, less_low = dip.correlate(f, wide), dip.correlate(f, narrow)
    assert_close(dip.correlate(f, dip.kernels.highpass(narrow)), f - less_low)
    assert_close(dip.correlate(f, dip.kernels.bandpass(wide, narrow)), less_low - low)
    assert_close(dip.correlate(f, dip.kernels.bandreject(wide, narrow)), f - less_low + low)


def test_masked_sharpening_is_its_steps():
    f = dip.load("text").astype(float)
    magnitude = np.hypot(*(ndimage.sobel(f, axis, mode="nearest") for axis in (0, 1)))
    mask = ndimage.uniform_filter(magnitude, 5, mode="nearest")
    laplacian = 9 * (ndimage.uniform_filter(f, 3, mode="nearest") - f)
    assert_close(dip.masked_sharpen(f), f - laplacian * mask / mask.max())
