import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage, signal
from skimage import feature

import dipwidgets as dip

from .common import SCIPY_MODES, A, any_image, assert_close, images, paddings, pixel, rows

kernels = images(19, np.int64, max_side=10).map(lambda w: w - 9)


def test_worked_examples():
    f = rows("1 1 1 0 0 / 0 1 1 1 0 / 0 0 1 1 1 / 0 0 1 1 0 / 0 1 1 0 0")
    assert_close(dip.correlate(f, rows("1 0 1 / 0 1 0 / 1 0 1"), mode="valid"), rows("4 3 4 / 2 4 3 / 2 3 4"))
    full = dip.convolve([0, 0, 0, 1, 0, 0, 0, 0], [1, 2, 4, 2, 8], mode="full")
    assert full.tolist() == [0, 0, 0, 1, 2, 4, 2, 8, 0, 0, 0, 0]
    impulse, w = dip.kernels.impulse(5), rows("1 2 3 / 4 5 6 / 7 8 9")
    assert_close(dip.convolve(impulse, w)[1:4, 1:4], w)
    assert_close(dip.correlate(impulse, w)[1:4, 1:4], rows("9 8 7 / 6 5 4 / 3 2 1"))
    assert dip.correlate(impulse, w, mode="full").shape == (7, 7)
    assert dip.correlate([0, 0, 1, 0, 0], [1, 2]).tolist() == [0, 2, 1, 0, 0]
    assert dip.convolve([0, 0, 1, 0, 0], [1, 2]).tolist() == [0, 0, 1, 2, 0]
    assert_close(dip.correlate(A, dip.kernels.box(3), border="partial")[0], [1, 3 / 2, 5 / 3, 7 / 6, 1 / 2])


@pytest.mark.parametrize(
    ("border", "first_row", "corner"),
    [
        ("zero", [4, 9, 10, 7, 2], 15),
        ("replicate", [6, 12, 14, 10, 3], 27),
        ("symmetric", [6, 12, 14, 10, 3], 37),
        ("reflect101", [12, 15, 16, 11, 6], 48),
        ("wrap", [8, 12, 15, 15, 10], 37),
    ],
)
def test_worked_borders(border, first_row, corner):
    assert dip.correlate(A, np.ones((3, 3)), border=border)[0].tolist() == first_row
    assert dip.correlate(A, np.ones((5, 5)), border=border)[0, 0] == corner


@given(any_image, kernels, paddings, st.sampled_from([1, -1]), st.sampled_from(["same", "full"]))
def test_both_follow_their_sums(f, w, border, sign, mode):
    offsets = [sign * (np.arange(side) - (side - 1) // 2) for side in w.shape]
    spans = [
        range(-o.max(), n - o.min()) if mode == "full" else range(n) for o, n in zip(offsets, f.shape, strict=True)
    ]

    def at(x, y):
        return sum(w[s, t] * pixel(f, x + offsets[0][s], y + offsets[1][t], border) for s, t in np.ndindex(w.shape))

    g = (dip.correlate if sign == 1 else dip.convolve)(f, w, border=border, mode=mode)
    assert g.dtype == np.float64
    assert_close(g, [[at(x, y) for y in spans[1]] for x in spans[0]], 1e-7 if f.dtype.kind == "f" else 0)


@pytest.mark.parametrize("shape", [(3, 3), (2, 5), (4, 1), (12, 13), (21, 21)])
def test_both_agree_with_scipy(shape):
    f, w = dip.load("text")[:60, :90], np.random.default_rng(0).normal(size=shape)
    for border, mode in SCIPY_MODES.items():
        theirs = ndimage.correlate(f.astype(float), w, mode=mode, origin=[side % 2 - 1 for side in shape])
        assert_close(dip.correlate(f, w, border=border), theirs)
    for mode in ("same", "full", "valid"):
        assert_close(dip.convolve(f, w, mode=mode), signal.convolve2d(f, w, mode))


@given(images(), kernels.map(np.abs).filter(np.any))
def test_keep_and_partial(f, w):
    inside, total = dip.correlate(np.ones(f.shape), w), dip.correlate(f, w)
    assert_close(dip.correlate(f, w, border="partial"), w.sum() * np.where(inside, total / np.maximum(inside, 1), f))
    for function in (dip.correlate, dip.convolve):
        whole = function(np.ones(f.shape), np.ones(w.shape)) == w.size
        assert_close(function(f, w, border="keep"), np.where(whole, function(f, w), f))


@given(
    any_image,
    st.sampled_from([1, 2, 5, 120]),
    st.sampled_from([1, 4, 7, 101]),
    paddings | st.sampled_from(["keep", "partial"]),
)
def test_two_passes_equal_one(f, m, n, border):
    column, row = np.arange(1, m + 1) / m**2, np.arange(n, 0, -1) / n**2
    w = np.outer(column, row)
    assert_close(dip.correlate_separable(f, column, row, border=border), dip.correlate(f, w, border=border), 1e-6)
    assert_close(np.outer(*dip.kernels.separate(w)), w)


@given(kernels)
def test_a_kernel_separates_when_its_rank_is_at_most_one(w):
    assert (dip.kernels.separate(w) is not None) == (np.linalg.matrix_rank(w) <= 1)


@given(any_image, st.data())
def test_template_matching_follows_its_formula(f, data):
    m, n = (data.draw(st.integers(1, side)) for side in f.shape)
    template = np.resize(data.draw(images(4)), (m, n))

    def score(window):
        flat = np.ptp(window) == 0 or np.ptp(template) == 0
        return 0 if flat else np.corrcoef(window.ravel(), template.ravel())[0, 1]

    windows = np.lib.stride_tricks.sliding_window_view(f.astype(float), (m, n))
    assert_close(dip.match_template(f, template), [[score(window) for window in row] for row in windows], 1e-6)


@pytest.mark.parametrize("dress", [np.uint8, lambda f: f.astype(np.uint16) * 257, lambda f: f / 255 + 1000])
def test_template_matching_is_exact_on_flat_regions(dress):
    f = dip.load("camera")
    f[300:, 300:] = 201
    template = f[100:164, 200:250]
    scores = dip.match_template(dress(f), template)
    assert not scores[300:, 300:].any() and scores[100, 200] == pytest.approx(1)
    assert_close(scores[:230], feature.match_template(f.astype(float), template)[:230], 1e-6)
