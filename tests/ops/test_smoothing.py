from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage
from skimage import metrics

import dipwidgets as dip

from .common import SCIPY_MODES, A, any_image, assert_close, by_definition, images, odd_sizes, paddings, rows

borders = paddings | st.just("keep")


def test_worked_examples():
    assert_close(9 * dip.box_blur(A, 3)[1:4, 1:4], rows("15 14 10 / 16 13 12 / 13 12 16"))
    assert_close(dip.median(A, 3)[1:4, 1:4], rows("2 1 1 / 2 1 1 / 1 1 2"))
    assert dip.kuwahara(A, 5)[2, 2] == pytest.approx(5 / 3)
    small = dip.kernels.gaussian(1, size=3)
    assert (small / small[1, 1])[0].round(4).tolist() == [0.3679, 0.6065, 0.3679] and round(
        1 / small[1, 1], 4
    ) == 4.8976
    quarter = rows(".0030 .0133 .0219 / .0133 .0596 .0983 / .0219 .0983 .1621", float)
    assert_close(dip.kernels.gaussian(1, size=5)[:3, :3].round(4), quarter)
    assert [len(dip.kernels.gaussian(sigma)) for sigma in (1e-200, 0.5, 1, 7, 3.5, 0.1 * 15)] == [1, 3, 7, 43, 21, 9]
    assert round(dip.psnr(np.zeros((4, 4), np.uint8), np.full((4, 4), 5, np.uint8)), 2) == 34.15
    assert_close(8 * dip.kernels.cross(), rows("0 1 0 / 1 4 1 / 0 1 0"))


@given(any_image, st.integers(1, 10), borders)
def test_box_and_gaussian_follow_their_definitions(f, size, border):
    assert_close(dip.box_blur(f, size, border=border), by_definition(f, size, border, np.mean))
    s = np.arange(size) - (size - 1) / 2
    w = np.exp(-np.add.outer(s**2, s**2) / (2 * 1.5**2))
    expected = by_definition(f, size, border, lambda window: np.average(window, weights=w))
    assert_close(dip.gaussian_blur(f, 1.5, size=size, border=border), expected)


@given(any_image, odd_sizes)
def test_partial_averages_use_only_the_pixels_inside(f, size):
    assert_close(dip.box_blur(f, size, border="partial"), by_definition(f, size, np.nan, np.nanmean))
    assert_close(dip.gaussian_blur(np.full(f.shape, 9), size, border="partial"), np.full(f.shape, 9))


@given(any_image, odd_sizes, borders, st.data())
def test_order_statistics_follow_their_definitions(f, size, border, data):
    rank = data.draw(st.integers(0, size**2 - 1))
    pairs = [(dip.median, np.median), (dip.min_filter, np.min), (dip.max_filter, np.max)]
    pairs += [(lambda f, size, border: dip.rank_filter(f, size, rank, border=border), lambda w: np.sort(w, None)[rank])]
    for function, reduce in pairs:
        g = function(f, size, border=border)
        assert g.dtype == f.dtype and g.tolist() == by_definition(f, size, border, reduce).tolist()


@pytest.mark.parametrize("border", SCIPY_MODES)
@pytest.mark.parametrize("dtype", [np.uint8, np.uint16, np.float64])
def test_agreement_with_scipy(border, dtype):
    top = 255 if dtype == np.uint8 else 65535
    f, mode = (top * np.random.default_rng(0).random((250, 270))).astype(dtype), SCIPY_MODES[border]
    for size in (5, 201):
        assert_close(dip.box_blur(f, size, border=border), ndimage.uniform_filter(f, size, float, mode=mode))
    for sigma in (2, 20):
        theirs = ndimage.gaussian_filter(f, sigma, output=float, mode=mode, truncate=3)
        assert_close(dip.gaussian_blur(f, sigma, border=border), theirs)
    assert_close(dip.median(f, 7, border=border), ndimage.median_filter(f, 7, mode=mode))
    assert_close(dip.min_filter(f, 9, border=border), ndimage.minimum_filter(f, 9, mode=mode))
    assert_close(dip.max_filter(f, 9, border=border), ndimage.maximum_filter(f, 9, mode=mode))


@pytest.mark.parametrize("size", [17, 255, 257])
def test_a_median_far_larger_than_the_image(size):
    f = np.random.default_rng(size).integers(0, 4, (3, 4), np.uint8)
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(f, size // 2, "edge"), (size, size))
    assert_close(dip.median(f, size), np.median(windows, axis=(2, 3)))


@given(images(3) | images(65536, np.uint16) | images(5).map(lambda f: f / 4), odd_sizes, borders)
def test_kuwahara_takes_the_first_calmest_square(f, size, border):
    def variance(square):
        values = [Fraction(value) for value in square.ravel().tolist()]
        return len(values) * sum(value**2 for value in values) - sum(values) ** 2

    def calmest(window):
        halves = (slice(size // 2 + 1), slice(size // 2, None))
        return min((window[x, y] for x in halves for y in halves), key=variance).mean()

    assert_close(dip.kuwahara(f, size, border=border), by_definition(f, size, border, calmest))


def test_noise_is_seeded_and_of_the_size_asked_for():
    f = np.full((300, 300), 128, np.uint8)
    noisy, salted = dip.gaussian_noise(f, 10, seed=1), dip.impulse_noise(f, 0.2, salt=0.25, seed=1)
    assert noisy.dtype == salted.dtype == np.uint8
    assert (noisy.mean(), noisy.std()) == pytest.approx((128, 10), abs=0.1)
    assert ((salted == 255).mean(), (salted == 0).mean()) == pytest.approx((0.05, 0.15), abs=0.005)
    assert (noisy == dip.gaussian_noise(f, 10, seed=1)).all() and (noisy != dip.gaussian_noise(f, 10, seed=2)).any()
    assert (dip.impulse_noise(f, 0.4, salt=0.25, seed=1) == salted)[salted != 128].all()
    assert dip.psnr(f, noisy) == pytest.approx(metrics.peak_signal_noise_ratio(f, noisy))
    assert dip.psnr(f, f) == np.inf


def test_shading_correction_removes_a_slope_and_never_divides_by_zero():
    lit = np.outer(np.ones(9), np.linspace(20, 200, 80))
    assert_close(dip.correct_shading(lit, 3)[:, 10:-10], np.full((9, 60), 110))
    speck = np.zeros((300, 300), np.uint8)
    speck[0, 0] = 255
    assert np.argwhere(dip.correct_shading(speck, 20)).tolist() == [[0, 0]]
