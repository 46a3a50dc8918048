"""A hot pixel changes a local operation only where a window holds it."""

import inspect

import numpy as np
import pytest
from scipy import ndimage

import dipwidgets as dip
from dipwidgets import color, compression, fuzzy, geometry, morphology, restoration
from dipwidgets import segmentation as seg

from ..public import OPERATIONS

COINS = dip.load("coins")[20:92, 10:210].copy()
COINS[50:, 150:] = 90  # a flat part, in which windows tie
COINS[:12, 185:] = 0
DISK, MOTION, LONG = morphology.disk(3), restoration.motion_kernel(15, angle=30), np.hanning(121)[None] / 60
POINTS = np.random.default_rng(0).uniform(0, [71, 199], (5000, 2))
POINTS = POINTS[np.argsort(POINTS[:, 1])].reshape(200, 25, 2).swapaxes(0, 1)

# Each takes an image and the size of one of its levels. Columns of the result keep their order.
LOCAL = {
    dip.bilateral: lambda f, u: [dip.bilateral(f, 1, 20 * u), dip.bilateral(f, 1, 2 * u, disc=True)],
    dip.box_blur: lambda f, u: [dip.box_blur(f, 9), dip.box_blur(f, 4, border="partial")],
    dip.convolve: lambda f, u: [dip.convolve(f, MOTION), dip.convolve(f, np.ones((13, 13)), mode="full")],
    dip.correlate: lambda f, u: [dip.correlate(f, MOTION, border="symmetric"), dip.correlate(f, LONG)],
    dip.correlate_separable: lambda f, u: dip.correlate_separable(f, [1, 2, 1], LONG),
    dip.gaussian_blur: lambda f, u: [dip.gaussian_blur(f, 2), dip.gaussian_blur(f, 18)],
    dip.highboost: lambda f, u: dip.highboost(f, 18, 2),
    dip.unsharp: lambda f, u: dip.unsharp(f, 18),
    dip.subsample: lambda f, u: dip.subsample(f, 2, sigma=1),
    # The image's mean is a factor of the whole result.
    dip.correct_shading: lambda f, u: dip.correct_shading(abs(f), 3) / abs(f).mean(dtype=float),
    dip.kuwahara: lambda f, u: [dip.kuwahara(f, 3), dip.kuwahara(f, 7)],
    dip.local_mean: lambda f, u: dip.local_mean(f, 7),
    dip.local_variance: lambda f, u: [dip.local_variance(f, 7), dip.local_variance(f, 7, border="partial")],
    dip.match_template: lambda f, u: dip.match_template(f, COINS[20:35, 20:35]),
    dip.median: lambda f, u: [dip.median(f, 3), dip.median(f, 7)],
    dip.min_filter: lambda f, u: dip.min_filter(f, 5),
    dip.max_filter: lambda f, u: dip.max_filter(f, 5),
    dip.rank_filter: lambda f, u: dip.rank_filter(f, 5, 7),
    dip.pad: lambda f, u: dip.pad(f, 2),
    dip.zero_crossings: lambda f, u: dip.zero_crossings(dip.laplacian(f)),
    color.window: lambda f, u: color.window(f, 100 * u, 81 * u),
    color.slice_colors: lambda f, u: color.slice_colors(f, [99 * u], [(0, 0, 9), (9, 0, 0)]),
    compression.block_dct: lambda f, u: compression.block_dct(f),
    geometry.blend: lambda f, u: geometry.blend(f, COINS[::-1] * u, COINS > 99, 2),
    geometry.hybrid: lambda f, u: geometry.hybrid(f, COINS[::-1] * u, 18),
    geometry.gaussian_pyramid: lambda f, u: geometry.gaussian_pyramid(f, 2),
    geometry.laplacian_pyramid: lambda f, u: geometry.laplacian_pyramid(f, 2),
    geometry.interpolate: lambda f, u: geometry.interpolate(f, POINTS),
    geometry.resize: lambda f, u: [geometry.resize(f, (90, 250), method=how) for how in ("bilinear", "bicubic")],
    geometry.warp: lambda f, u: [geometry.warp(f, geometry.rotation(3), method=how) for how in ("bilinear", "bicubic")],
    restoration.adaptive_mean: lambda f, u: restoration.adaptive_mean(f, 5, 30 * u * u),
    restoration.adaptive_median: lambda f, u: restoration.adaptive_median(f, 5),
    restoration.add_noise: lambda f, u: restoration.add_noise(f, "uniform", u, seed=0),
    restoration.contraharmonic_mean: lambda f, u: [restoration.contraharmonic_mean(abs(f), 3, q) for q in (-10, 10)],
    restoration.geometric_mean: lambda f, u: restoration.geometric_mean(abs(f), 3),
    restoration.richardson_lucy: lambda f, u: restoration.richardson_lucy(abs(f), MOTION, 3),
    seg.canny: lambda f, u: [seg.canny(f, sigma, low * u, 3 * low * u) for sigma, low in ((2, 20), (0, 50), (18, 1))],
    seg.marr_hildreth: lambda f, u: [seg.marr_hildreth(f, 2), seg.marr_hildreth(f, 18)],
    seg.hysteresis: lambda f, u: seg.hysteresis(f, 150 * u, 200 * u),
    seg.suppress_nonmaxima: lambda f, u: seg.suppress_nonmaxima(*dip.gradient(f)),
    seg.harris: lambda f, u: [seg.harris(f, 1.5), seg.harris(f, 18)],
    seg.structure_tensor: lambda f, u: seg.structure_tensor(f, 18),
    seg.structure_eigenvalues: lambda f, u: seg.structure_eigenvalues(f, 1.5),
    seg.grow_region: lambda f, u: seg.grow_region(f, (60, 180), 9.5 * u),
    seg.local_threshold: lambda f, u: seg.local_threshold(f, 15),
    seg.sauvola: lambda f, u: seg.sauvola(abs(f), 15, spread=128 * u),
    seg.watershed: lambda f, u: seg.watershed(f, np.arange(f.size).reshape(f.shape) * (COINS % 64 == 0)),
}
for plain in (
    *(dip.difference, dip.gradient, dip.gradient_direction, dip.gradient_magnitude, dip.laplacian, dip.sharpen),
    *(dip.to_gray, dip.to_uint8, geometry.expand, geometry.reduce),
):
    LOCAL[plain] = lambda f, u, plain=plain: plain(f)
for name in ["erode", "dilate", "opening", "closing", "boundary", "gradient", "top_hat", "bottom_hat"]:
    LOCAL[getattr(morphology, name)] = lambda f, u, name=name: getattr(morphology, name)(f, DISK)

# These take whole levels only.
ON_LEVELS = {
    dip.clahe: lambda f, levels: dip.clahe(f, tiles=(1, 8), clip=40, levels=levels),
    dip.local_equalize: lambda f, levels: dip.local_equalize(f, 7, levels=levels),
    dip.local_match_histogram: lambda f, levels: dip.local_match_histogram(f, np.arange(levels), 7, levels=levels),
    fuzzy.edges: lambda f, levels: fuzzy.edges(f, levels=levels),
    compression.prediction_errors: lambda f, levels: compression.prediction_errors(f, predictor="paeth"),
}
NOT_SWEPT = {
    "the whole image takes part, by definition": "apply between_class_variance central_moment constrained_least_squares "
    "cumulative_histogram dct dft encode entropy equalize find_peaks granulometry histogram homomorphic inverse "
    "iterated_mean jpeg_size kmeans local_enhance log_scale masked_sharpen match_histogram min_max_stretch "
    "normalized_histogram otsu run_lengths white_balance wiener",
    "a table or a formula for each pixel alone": "apply_map apply_table bit_plane contrast dichromat distance gamma "
    "gaussian_noise impulse_noise inverse_log keep_planes log_transform negative reveal_bits s_curve saturate "
    "slice_levels stretch threshold to_cmy to_hsi to_hsv to_lab to_linear to_xyz to_ycbcr with_luma",
    "for binary or 8-bit images only": "fill_holes hit_or_miss jpeg label remove_small thin",
}

# The clean image, the size of its levels, and the hot value.
CASES = {
    "dark uint8": (COINS // 4, 1 / 4, 255),
    "uint16": (COINS.astype(np.uint16), 1, 65535),
    "int64": (COINS.astype(np.int64), 1, 10**15),
    "float32": ((COINS / 255).astype(np.float32), 1 / 255, 1e6),
    "0..1": (COINS / 255, 1 / 255, 1e12),
    "0..255, cold": (COINS * 0.9, 0.9, -1e12),
    "no data": (COINS.astype(np.float32), 1, -3e38),
}


def far_parts(results):
    return [g[:, g.shape[1] // 2 :] for g in (results if isinstance(results, list | tuple) else [results])]


def with_hot(f, value):
    spoiled = f.copy()
    spoiled[0, 0] = spoiled[30, 3] = value
    return spoiled


def test_every_function_of_an_image_is_swept_or_known_not_to_be_local():
    functions = [getattr(module, name) for module in OPERATIONS for name in module.__all__]
    left = {
        function.__name__
        for function in functions
        if inspect.isfunction(function) and ".ops." in function.__module__ and function not in LOCAL | ON_LEVELS
        if next(iter(inspect.signature(function).parameters), "") in ("f", "g", "x")
    }
    assert left == set(" ".join(NOT_SWEPT.values()).split())


@pytest.mark.parametrize("function", LOCAL, ids=lambda function: function.__name__)
def test_far_from_a_hot_pixel_nothing_changes(function, either_path):
    for case, (f, level, value) in CASES.items():
        clean, spoiled = (far_parts(LOCAL[function](image, level)) for image in (f, with_hot(f, value)))
        for expected, actual in zip(clean, spoiled, strict=True):
            error = 1e-8 * np.abs(expected).max() if expected.dtype.kind == "f" else 0
            np.testing.assert_allclose(actual, expected, rtol=0, atol=error, err_msg=case)


@pytest.mark.parametrize("function", ON_LEVELS, ids=lambda function: function.__name__)
def test_far_from_the_top_level_nothing_changes(function, either_path):
    for f, levels in (COINS // 4, 256), (COINS.astype(np.uint16), 65536):
        clean, spoiled = (far_parts(ON_LEVELS[function](image, levels)) for image in (f, with_hot(f, levels - 1)))
        np.testing.assert_array_equal(spoiled, clean)


@pytest.mark.parametrize("border", ["zero", "replicate", "symmetric", "wrap"])
@pytest.mark.parametrize("background", [COINS / 7, np.zeros(COINS.shape)], ids=["coins", "black"])
def test_each_window_is_right_to_its_own_size_among_several_outliers(background, border, either_path):
    f, w = background.copy(), np.random.default_rng(0).random((12, 13))
    f[1, 1], f[40, 70], f[:, 120], f[20, 190] = 1e30, 1e18, 1e9, 3.5
    mode = {"zero": "constant", "replicate": "nearest", "symmetric": "reflect", "wrap": "wrap"}[border]
    for actual, kernel in [
        (dip.correlate(f, w, border=border), w),
        (dip.box_blur(f, 5, border=border), np.ones((5, 5)) / 25),
    ]:
        expected = ndimage.correlate(f, kernel, mode=mode, origin=(len(kernel) % 2 - 1, 0))
        np.testing.assert_allclose(actual, expected, rtol=1e-9, atol=1e-9)


@pytest.mark.parametrize("scale", [1, 16, 257, 1 / 255, 1e-9, 1e200])
def test_canny_finds_the_same_edges_on_any_scale(scale, either_path):
    f = dip.load("coins")[:150, :200]
    expected, actual = seg.canny(f, 2, 30, 90), seg.canny(f * float(scale), 2, 30 * scale, 90 * scale)
    assert (actual != expected).sum() <= (0.03 if scale != 1 else 0) * expected.sum()


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int64])
def test_canny_of_a_mask_is_as_fine_as_of_levels(dtype, either_path):
    expected = seg.canny((COINS > 100) * np.uint8(255), 3, 25.5, 76.5)
    assert (seg.canny((COINS > 100).astype(dtype), 3, 0.1, 0.3) != expected).sum() <= 0.03 * expected.sum()


@pytest.mark.parametrize("f", [COINS, COINS / 255, COINS * 1e300], ids=["uint8", "0..1", "huge"])
def test_canny_takes_any_threshold(f, either_path):
    assert not seg.canny(f, 1, 0, 1e308).any()
    assert all(seg.canny(f, 1, 0, high).mean() > 0.1 for high in (0, 5e-324))


def test_canny_finds_faint_edges_beside_a_bright_half(either_path):
    f = COINS.astype(np.uint16)
    f[:, :60] *= 250
    np.testing.assert_array_equal(seg.canny(f, 2, 20, 60)[:, 120:], seg.canny(COINS, 2, 20, 60)[:, 120:])


def test_kuwahara_breaks_ties_among_floats_as_among_levels(either_path):
    np.testing.assert_allclose(255 * dip.kuwahara(COINS / 255, 3), dip.kuwahara(COINS, 3), atol=1e-9)
