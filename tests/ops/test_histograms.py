import math
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from skimage.filters import rank

import dipwidgets as dip

from .common import any_image, assert_close, by_definition, images, odd_sizes, paddings, rows

COUNTS = [790, 1023, 850, 656, 329, 245, 122, 81]
THREE_BIT = np.repeat(range(8), COUNTS).reshape(64, 64)
targets = st.lists(st.integers(0, 4), min_size=8, max_size=8).filter(any)


def table_by_definition(counts):
    top = len(counts) - 1
    return [math.floor(Fraction(top * sum(counts[: k + 1]), sum(counts)) + Fraction(1, 2)) for k in range(top + 1)]


def test_worked_examples():
    small = rows("1 1 1 / 2 2 5 / 255 255 0")
    assert {k: n for k, n in enumerate(dip.histogram(small)) if n} == {0: 1, 1: 3, 2: 2, 5: 1, 255: 2}
    assert dip.normalized_histogram(small) @ np.arange(256) == pytest.approx(58)
    assert dip.central_moment(small, 2) == pytest.approx(11090)
    assert round(dip.central_moment(THREE_BIT, 2, levels=8), 4) == 3.0051
    assert (7 * dip.cumulative_histogram(THREE_BIT, levels=8)).round(2).tolist() == [
        1.35,
        3.1,
        4.55,
        5.67,
        6.23,
        6.65,
        6.86,
        7,
    ]
    assert dip.histogram(dip.equalize(THREE_BIT, levels=8), levels=8).tolist() == [0, 790, 0, 1023, 0, 850, 985, 448]
    equalized = dip.equalize(rows("4 4 4 4 / 5 4 3 4 / 3 3 4 5 / 4 5 2 5"), levels=8)
    assert equalized.tolist() == rows("5 5 5 5 / 7 5 2 5 / 2 2 5 7 / 5 7 0 7").tolist()
    target = [0, 0, 0, 0.15, 0.2, 0.3, 0.2, 0.15]
    assert dip.equalization_table(target).tolist() == [0, 0, 0, 1, 2, 5, 6, 7]
    matched = dip.match_histogram(THREE_BIT, target, levels=8)
    assert dip.histogram(matched, levels=8).tolist() == [0, 0, 0, 790, 1023, 850, 985, 448]


@given(images(8), targets)
def test_equalizing_and_matching_follow_the_definition(f, target):
    s, g = table_by_definition([int((f == k).sum()) for k in range(8)]), table_by_definition(target)
    z = np.array([min(range(8), key=lambda z: (abs(g[z] - level), z)) for level in s])
    assert dip.equalize(f, levels=8).tolist() == np.array(s)[f].tolist()
    for form in (target, np.divide(target, sum(target)), np.multiply(target, 1e300), np.multiply(target, 2**59)):
        assert dip.match_histogram(f, form, levels=8).tolist() == z[f].tolist()


def test_plain_images_have_defined_results():
    assert dip.equalize([[9]]).tolist() == [[255]]
    assert dip.equalize([[3, 200]]).tolist() == [[128, 255]]
    assert dip.match_histogram([[4, 4]], np.arange(256) == 90).tolist() == [[90, 90]]
    assert dip.local_equalize([[9]], 101).tolist() == [[255]]
    assert dip.local_enhance([[0, 0]], 3).tolist() == [[0, 0]]


def test_sixteen_bits_need_memory_in_step_with_the_levels():
    f = np.random.default_rng(0).permutation(65536).astype(np.uint16).reshape(256, 256)
    tracemalloc.start()
    results = [dip.match_histogram(f, np.ones(65536), levels=65536), dip.local_equalize(f, 5, levels=65536)]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6 and all(g.dtype == np.uint16 for g in results)
    assert np.abs(results[0].astype(int) - f).max() <= 1


@given(images(8), odd_sizes, paddings | st.just("keep"), targets)
def test_local_histograms_are_the_global_ones_of_each_window(f, size, border, target):
    middle = (size // 2, size // 2)
    expected = by_definition(f, size, border, lambda window: dip.equalize(window, levels=8)[middle])
    assert dip.local_equalize(f, size, border=border, levels=8).tolist() == expected.tolist()
    expected = by_definition(f, size, border, lambda window: dip.match_histogram(window, target, levels=8)[middle])
    assert dip.local_match_histogram(f, target, size, border=border, levels=8).tolist() == expected.tolist()


@pytest.mark.parametrize("size", [3, 17, 61])
def test_local_equalization_agrees_with_scikit_image_but_for_its_rounding(size):
    f = dip.load("cell")
    inner = (slice(size // 2, -(size // 2)),) * 2
    theirs = rank.equalize(f, np.ones((size, size), bool))
    assert set(np.unique((dip.local_equalize(f, size) - theirs)[inner])) == {0, 1}


@given(any_image, st.integers(1, 10), paddings | st.just("keep"))
def test_local_variance(f, size, border):
    variance, expected = dip.local_variance(f, size, border=border), by_definition(f, size, border, np.var)
    assert_close(variance, expected, 1e-6)
    assert (variance[by_definition(f, size, border, np.ptp) == 0] == 0).all()


def test_local_variance_with_a_large_offset_and_the_partial_rule():
    assert_close(dip.local_variance(1e9 + np.array([5, 5, 5, 8, 8]), 3), [0, 0, 2, 2, 0])
    assert_close(dip.local_variance([1, 3, 5], 3, border="partial"), [1, 8 / 3, 1])


@given(images())
def test_local_enhancement_follows_its_three_conditions(f):
    def enhanced(window):
        chosen = window.mean() <= 0.91 * f.mean() and 0.11 * f.std() <= window.std() <= 0.97 * f.std()
        return min(3 * window[1, 1], 255) if chosen else window[1, 1]

    expected = by_definition(f, 3, "replicate", enhanced)
    assert dip.local_enhance(f, 3, gain=3, k0=0.91, k1=0.11, k2=0.97).tolist() == expected.tolist()
