import math
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from skimage import exposure

import dipwidgets as dip

from .common import assert_takes_any_array, images

LEVELS = np.arange(256, dtype=np.uint8)
TRANSFORMS = {
    "negative": dip.negative,
    "log": dip.log_transform,
    "inverse log": dip.inverse_log,
    "gamma": lambda f, **options: dip.gamma(f, 0.4, **options),
    "threshold": lambda f, **options: dip.threshold(f, 3, **options),
    "stretch": lambda f, **options: dip.stretch(f, (2, 1), (5, 7), **options),
    "min-max": dip.min_max_stretch,
    "s-curve": lambda f, **options: dip.s_curve(f, 4, 3, **options),
    "slice": lambda f, **options: dip.slice_levels(f, 2, 5, **options),
    "planes": lambda f, **options: dip.keep_planes(f, [3, 2], **options),
}
each_transform = pytest.mark.parametrize("transform", TRANSFORMS.values(), ids=TRANSFORMS)


def test_worked_examples():
    r = [0, 32, 64, 128, 200, 255]
    assert dip.gamma(r, 0.4).tolist() == [0, 111, 147, 194, 231, 255]
    assert dip.gamma(r, 2.5).tolist() == [0, 1, 8, 46, 139, 255]
    assert dip.log_transform([0, 1, 32, 64, 128, 255, 15]).tolist() == [0, 32, 161, 192, 223, 255, 128]
    assert "".join(str(int(dip.bit_plane(197, plane))) for plane in range(8, 0, -1)) == "11000101"
    assert dip.keep_planes(197, [8, 7, 6, 5]) == 192


@pytest.mark.parametrize("power", [0.1, 0.4, 1, 2.2, 5])
def test_gamma_agrees_with_scikit_image(power):
    np.testing.assert_array_equal(dip.gamma(LEVELS, power), exposure.adjust_gamma(LEVELS, power))


@given(st.lists(st.integers(1, 254), min_size=2, max_size=2, unique=True), st.integers(0, 255), st.integers(0, 255))
def test_stretch_rounds_the_exact_line_half_up(r, s1, s2):
    corners = [(0, 0), (min(r), s1), (max(r), s2), (255, 255)]
    expected = {}
    for (a, b), (c, d) in pairwise(corners):
        expected |= {k: math.floor(b + Fraction((k - a) * (d - b), c - a) + Fraction(1, 2)) for k in range(a, c + 1)}
    assert dip.stretch(LEVELS, *corners[1:3]).tolist() == list(expected.values())


@given(st.integers(0, 255))
def test_a_vertical_stretch_is_a_threshold(t):
    expected = np.where(t < LEVELS, 255, 0)
    np.testing.assert_array_equal(dip.stretch(LEVELS, (t, 0), (t, 255)), expected)
    np.testing.assert_array_equal(dip.threshold(LEVELS, t), expected)


@given(images())
def test_planes_add_up_to_the_image(f):
    np.testing.assert_array_equal(sum(dip.bit_plane(f, k) * 2 ** (k - 1) for k in range(1, 9)), f)


@given(images(), st.integers(1, 8))
def test_a_hidden_picture_comes_back_with_its_top_bits(f, bits):
    secret = 255 - f
    mixed = dip.hide_bits(f, secret, bits)
    np.testing.assert_array_equal(dip.reveal_bits(mixed, bits), secret >> (8 - bits) << (8 - bits))
    assert np.abs(mixed.astype(int) - f).max() < 2**bits


def test_min_max_stretch_can_ignore_an_outlier():
    f = np.r_[np.repeat([100, 110, 150], 66), 255, 0]
    assert np.unique(dip.min_max_stretch(f, ignore=1)[:-2]).tolist() == [0, 51, 255]
    assert dip.min_max_stretch([[7, 7]]).tolist() == [[7, 7]]


@each_transform
def test_any_kind_of_array_is_taken_and_left_unchanged(transform):
    assert_takes_any_array(transform, LEVELS.reshape(8, 32).copy())


@each_transform
@pytest.mark.parametrize(("dtype", "levels"), [("u1", 8), ("u1", 256), ("u2", 65536), (">u2", 1024), ("i8", 256)])
def test_the_dtype_and_the_range_are_kept(transform, dtype, levels):
    g = transform(np.array([[0, 1, 5], [levels // 2, levels - 2, levels - 1]], dtype), levels=levels)
    assert g.dtype == dtype and g.min() >= 0 and g.max() < levels


@each_transform
def test_color_goes_channel_by_channel(transform):
    f = np.random.default_rng(0).integers(0, 256, (4, 5, 3), np.uint8)
    np.testing.assert_array_equal(transform(f), np.dstack([transform(f[..., k]) for k in range(3)]))


def test_to_uint8_has_a_result_for_every_float():
    odd = [np.nan, -np.inf, np.inf, 254.5, 0.49]
    assert dip.to_uint8(odd).tolist() == [0, 0, 255, 255, 0]
    assert dip.to_uint8([-1e308, 0, 1e308], mode="scale").tolist() == [0, 128, 255]
    assert dip.to_uint8([4, 4], mode="scale").tolist() == [0, 0]
    assert dip.log_scale([0, 0]).tolist() == [0, 0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dip.gamma([[0.5]], 2), r"dip\.to_uint8\(255 \* f\)"),
        (lambda: dip.gamma([[1]], 0), "gamma must be greater than 0, not 0"),
        (lambda: dip.gamma([[1]], float("nan")), "gamma must be a finite number"),
        (lambda: dip.gamma("camera", 2), r"dip\.load\('camera'\)"),
        (lambda: dip.negative([[8]], levels=8), "allows 0..7"),
        (lambda: dip.negative([[-1]]), "from -1 to -1"),
        (lambda: dip.negative([[1, 2], [3]]), "rows differ in length"),
        (lambda: dip.negative([]), "at least one number"),
        (lambda: dip.negative(LEVELS, levels=1024), "too small for levels=1024"),
        (lambda: dip.bit_plane([1], 0), "plane must be a whole number from 1 to 8, not 0"),
        (lambda: dip.stretch([1], (9, 0), (3, 9)), "r1 = 9 and r2 = 3"),
        (lambda: dip.log_scale([-1]), r"np\.abs"),
        (lambda: dip.to_uint8([1], mode="wrap"), "'clip', 'scale', not 'wrap'"),
        (lambda: dip.histogram(np.zeros((2, 2, 3), int)), r"dip\.to_gray"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
