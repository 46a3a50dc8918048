"""What all window operations have in common."""

import numpy as np
import pytest

import dipwidgets as dip

from .common import A, assert_close, assert_takes_any_array

W = [[1, 2], [3, -4], [0, 5]]
OPERATIONS = {
    "equalize": dip.equalize,
    "match": lambda f: dip.match_histogram(f, np.arange(256)),
    "local_match": lambda f: dip.local_match_histogram(f, np.arange(256), 3),
    "pad": lambda f: dip.pad(f, 2, border="wrap"),
    "correlate": lambda f: dip.correlate(f, W),
    "convolve": lambda f: dip.convolve(f, W, mode="full", border=0.5),
    "highboost": lambda f: dip.highboost(f, 1, 2),
    "rank": lambda f: dip.rank_filter(f, 3, 2),
    **{
        name: lambda f, name=name: getattr(dip, name)(f, 3)
        for name in "local_equalize local_mean local_variance local_enhance box_blur gaussian_blur correct_shading kuwahara median min_filter max_filter unsharp".split()  # noqa: SIM905
    },
    **{
        name: getattr(dip, name)
        for name in ("difference", "laplacian", "gradient_magnitude", "gradient_direction", "sharpen", "masked_sharpen")
    },
}
each = pytest.mark.parametrize("operation", OPERATIONS.values(), ids=OPERATIONS)
COLOR = np.random.default_rng(0).integers(0, 256, (6, 7, 3), np.uint8)


@each
def test_any_kind_of_array_is_taken_and_left_unchanged(operation):
    assert_takes_any_array(operation, COLOR[..., 0].copy())
    assert_close(operation(COLOR[..., 0].astype(">u2")), operation(COLOR[..., 0]))


@each
def test_color_goes_channel_by_channel(operation):
    assert_close(operation(COLOR), np.dstack([operation(COLOR[..., channel]) for channel in range(3)]))


@each
def test_flat_and_tiny_images_give_finite_results(operation):
    for f in (np.zeros((4, 5), np.uint8), np.full((1, 1), 255, np.uint8), np.full((1, 6), 9, np.uint8)):
        assert np.isfinite(operation(f)).all()


def test_filters_take_masks():
    mask = A > 1
    assert dip.median(mask, 3).dtype == bool
    for function in (dip.median, dip.max_filter, dip.box_blur, dip.kuwahara, dip.local_variance, dip.unsharp):
        assert_close(function(mask, 3) + 0, function(mask + 0, 3))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dip.correlate(A, W, border="reflect"), "pick 'symmetric' .* or 'reflect101'"),
        (lambda: dip.box_blur(A, 3, border="mirror"), "means different things"),
        (lambda: dip.correlate(A, W, border="nearest"), "one of 'zero', 'replicate', .* not 'nearest'"),
        (lambda: dip.correlate(A, W, border="partial"), "averages only"),
        (lambda: dip.median(A, 3, border="partial"), "averages only"),
        (lambda: dip.median(A.astype(np.uint8), 3, border=300), "uint8, can hold, not 300"),
        (lambda: dip.correlate(A, W, border="keep", mode="full"), "not 'keep'"),
        (lambda: dip.correlate(W, A, mode="valid"), "to fit inside f"),
        (lambda: dip.correlate([1, 2], W), "f is 1-D"),
        (lambda: dip.correlate([[np.nan]], W), "not NaN"),
        (lambda: dip.median(A, 4), "size must be odd"),
        (lambda: dip.kuwahara(A, 2), "size must be odd"),
        (lambda: dip.box_blur(A, 10**9), "from 1 to 4095"),
        (lambda: dip.gaussian_blur(A, 1e9), "sigma must be .* to 682"),
        (lambda: dip.gaussian_blur(A, 0), "sigma must be greater than 0"),
        (lambda: dip.rank_filter(A, 3, 9), "rank must be a whole number from 0 to 8"),
        (lambda: dip.match_histogram(A, A), r"dip\.histogram\(target\)"),
        (lambda: dip.match_histogram(A, np.zeros(256)), "not all 0"),
        (lambda: dip.match_template(W, A), "must fit inside"),
        (lambda: dip.match_template(COLOR, W), r"dip\.to_gray"),
        (lambda: dip.equalize(A / 3), r"dip\.to_uint8"),
        (lambda: dip.psnr(A, W), "must have the shape of reference"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
