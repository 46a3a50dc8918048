"""Answers that were written from the tasks alone, without a look at how the tutor works."""

import cProfile
import pstats

import cv2
import numpy as np
import pytest
from scipy import ndimage

import dipwidgets as dip

OVERWRITING, FIXED_3 = "reading the array that is being written", "a fixed 3×3 window"
RIM_KEPT, RIM_AT_0, TRUNCATED = "the border left unchanged", "the border left at 0", "truncated to whole numbers"
CROSS = np.array([[0, 1, 0], [1, -4, 1], [0, 1, 0]])


def inner_loop(f, g, shape, reduce):
    a, b = shape[0] // 2, shape[1] // 2
    for x in range(a, f.shape[0] - a):
        for y in range(b, f.shape[1] - b):
            g[x, y] = reduce(f[x - a : x + a + 1, y - b : y + b + 1])
    return g


def in_the_padded_copy(f, shape, reduce, mode="edge"):
    a, b = shape[0] // 2, shape[1] // 2
    padded = np.pad(f.astype(float), ((a, a), (b, b)), mode)
    return inner_loop(padded, padded, shape, reduce)[a : a + f.shape[0], b : b + f.shape[1]]


def variance_that_grows_to_infinity(f, size):
    return in_the_padded_copy(f, (size, size), np.var)


def median_that_keeps_its_corners(f, size):
    return in_the_padded_copy(f, (3, 3), np.median)


def convolution_in_one_array(f, w):
    return in_the_padded_copy(f, w.shape, lambda window: (window * w[::-1, ::-1]).sum(), "constant")


def laplacian_in_one_array(f):
    g = f.astype(float)
    return inner_loop(g, g, (3, 3), lambda window: (window * CROSS).sum())


def small_box_into_zeros_like(f, size):
    return inner_loop(f, np.zeros_like(f), (3, 3), np.mean)


def sum_clipped_to_white(f, size):
    return ndimage.convolve(f.astype(float), np.ones((size, size)), mode="nearest").clip(0, 255)


def mean_of_squares_less_square_of_mean(f, size):
    mean, of_squares = (ndimage.uniform_filter(f.astype(float) ** n, size, mode="nearest") for n in (1, 2))
    return of_squares - mean**2


def modulus_in_float32(f):
    down, across = (ndimage.sobel(np.float32(f), axis, mode="nearest") for axis in (0, 1))
    return abs(down + 1j * across)


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("local_variance", variance_that_grows_to_infinity, {OVERWRITING}),
        ("median", median_that_keeps_its_corners, {OVERWRITING, FIXED_3}),
        ("convolve", convolution_in_one_array, {OVERWRITING}),
        ("laplacian", laplacian_in_one_array, {OVERWRITING, RIM_KEPT}),
        ("box_blur", small_box_into_zeros_like, {RIM_AT_0, FIXED_3, TRUNCATED}),
        ("box_blur", sum_clipped_to_white, {"a missing normalization"}),
        ("equalize", cv2.equalizeHist, {"OpenCV's formula", "rounding half to even"}),
        ("local_variance", mean_of_squares_less_square_of_mean, set()),
        ("gradient_magnitude", modulus_in_float32, set()),
    ],
)
def test_exactly_the_mistakes_made_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (not mistakes, mistakes), verdict.message


@pytest.mark.parametrize("exercise", ["box_blur", "laplacian", "gamma", "threshold"])
@pytest.mark.parametrize("value", [0, 255, np.nan, np.inf])
def test_no_slips_are_invented_for_a_constant_result(exercise, value):
    verdict = dip.check(exercise, lambda f, *rest: np.full(f.shape, value))
    assert (verdict.mistakes, verdict.is_explained) == (["the same value everywhere"], False)


def test_a_check_leaves_a_profiler_running():
    def afterwards():
        pass

    with cProfile.Profile() as profile:
        verdict = dip.check("replicate_border", lambda f, width: np.pad(f, width, mode="edge"))
        afterwards()
    assert verdict.mistakes == ["a function that the task rules out"]
    assert "afterwards" in pstats.Stats(profile).get_stats_profile().func_profiles


def test_slips_that_cancel_are_not_named_for_a_rescaled_input():
    assert "k left out" not in dip.check("unsharp_mask", lambda f, sigma, k: f / 255).mistakes


def test_a_real_answer_where_the_result_is_complex_gets_a_verdict():
    for answer in lambda f: f > 0, lambda f: f > 127, lambda f: np.ones(len(f)):
        assert not dip.check("fourier_sum", answer).passed
