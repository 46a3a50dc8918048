"""What one function returns, the next accepts: a rounding error is no reason to refuse."""

import inspect

import numpy as np
import pytest

import dipwidgets as dip
from dipwidgets import color, compression, frequency, fuzzy, geometry, morphology, restoration
from dipwidgets import segmentation as seg
from dipwidgets.images.reader import read

from ..public import OPERATIONS

GRAY = dip.load("camera")[100:140, 200:248].copy()
GRAY[:16, :16], GRAY[-16:, -16:] = 0, 255
MASK = GRAY > 100
LABELS = np.kron([[1, 0, 2], [0, 3, 0]], np.ones((20, 16), int))
MOTION = restoration.motion_kernel(11, angle=30)


def through_color(there, back):
    def produce(f):
        large = np.tile(f, (7, 6))  # from 256×256 pixels on, in single precision
        rgb = np.dstack([large, 255 - large, large[::-1]]).astype(np.uint8)
        return back(there(rgb))[: len(f), : f.shape[1], 0]

    return produce


# In exact arithmetic each of these gives back its 8-bit image.
ROUND_TRIPS = {
    "convolve": lambda f: dip.convolve(f, 0.1 * dip.kernels.impulse(15)) * 10,
    "dft": lambda f: frequency.idft(frequency.dft(f)),
    "apply": lambda f: frequency.apply(f, np.ones((80, 96)), padding="replicate"),
    "homomorphic": lambda f: frequency.homomorphic(f, 5, low=1, high=1),
    "inverse": lambda f: restoration.inverse(dip.convolve(f, [0.1, 0.7, 0.2], border="wrap"), [0.1, 0.7, 0.2]),
    "dct": lambda f: compression.idct(compression.dct(f)),
    "block_dct": lambda f: compression.block_idct(compression.block_dct(f)),
    "pyramid": lambda f: geometry.collapse(geometry.laplacian_pyramid(f / 7, 3)) * 7,
    "resize": lambda f: geometry.resize(geometry.resize(f, (120, 144), method="bicubic"), f.shape),
    "warp": lambda f: geometry.warp(f / 1, geometry.rotation(37) @ geometry.rotation(-37), method="bicubic"),
    "float32": lambda f: frequency.idft(frequency.dft(f)).astype(np.float32) / np.float32(0.7) * np.float32(0.7),
    **{
        space: through_color(getattr(color, f"to_{space}"), getattr(color, f"from_{space}"))
        for space in ("cmy", "hsi", "hsv", "lab", "linear", "xyz", "ycbcr")
    },
}
# In exact arithmetic each of these stays within its image's range.
AVERAGES = {
    "convolve": lambda f: dip.convolve(f, MOTION),
    "gaussian_blur": lambda f: dip.gaussian_blur(np.pad(f, ((0, 0), (0, 99))), 17)[:, 70:118],
    "box_blur": lambda f: dip.box_blur(f / 7, 5) * 7,
    "bilateral": lambda f: dip.bilateral(f, 1, 9, disc=True),
    "transfer_function": lambda f: frequency.apply(f, frequency.transfer_function(MOTION, f.shape)),
    "warp": lambda f: geometry.warp(f, geometry.rotation(3)),
    "resize": lambda f: geometry.resize(np.pad(f, (0, 7), "edge"), f.shape),
    "adaptive_mean": lambda f: restoration.adaptive_mean(f / 7, 5, 9) * 7,
    "geometric_mean": lambda f: restoration.geometric_mean(f, 3),
    "contraharmonic_mean": lambda f: restoration.contraharmonic_mean(f, 3, 1.5),
}

# Each takes real numbers on 0..255.
WITH_A_RANGE = {
    "correct_shading": lambda g: dip.correct_shading(g, 3),
    "log_scale": dip.log_scale,
    "homomorphic": lambda g: frequency.homomorphic(g, 5),
    "sauvola": lambda g: seg.sauvola(g, 5),
    "geometric_mean": lambda g: restoration.geometric_mean(g, 3),
    "contraharmonic_mean": lambda g: restoration.contraharmonic_mean(g, 3, 1.5),
    "richardson_lucy": lambda g: restoration.richardson_lucy(g, MOTION, 1),
    "its kernel": lambda g: restoration.richardson_lucy(GRAY, g, 1),
    "a partial border": lambda g: dip.correlate(GRAY, g / g.sum(), border="partial"),
    "blend": lambda g: geometry.blend(GRAY, GRAY[::-1], g / 255, 2),
    "memberships": lambda g: [fuzzy.complement(g / 255), fuzzy.union(g / 255, 0), fuzzy.imply(0.5, g / 255)],
    "centroid": lambda g: fuzzy.centroid(GRAY, g / 255),
    "a histogram": lambda g: dip.equalization_table(g.ravel()),
    "huffman": lambda g: len(compression.huffman(g.ravel())) > 1,
    "a palette": lambda g: color.apply_map(GRAY, g.reshape(-1, 3)),
    "one color": lambda g: color.distance([[9, 9, 9]], [g.min(), 100, g.max()]),
    "stretch": lambda g: dip.stretch(GRAY, (g.min(), 0), (g.max(), 255)),
}
# Each takes whole levels. The functions with `levels=` are found below.
ON_LEVELS = {
    "hide_bits": lambda f: dip.hide_bits(f, f, 2),
    "reveal_bits": lambda f: dip.reveal_bits(f, 2),
    "apply_map": lambda f: color.apply_map(f, "hot"),
    "entropy": compression.entropy,
    "run_lengths": compression.run_lengths,
    "prediction_errors": compression.prediction_errors,
    "encode": lambda f: compression.encode(f, compression.huffman(dip.histogram(GRAY))),
    "jpeg": lambda f: compression.jpeg(f, 50),
    "with alpha": lambda f: dip.negative(np.dstack([f, f])),
}
ARGUMENTS = {
    **{"table": np.arange(256)[::-1], "target": np.arange(256), "p1": (50, 20), "p2": (150, 220), "planes": [8, 1]},
    **{"amount": 0.1, "seed": 0, "high": 99, "t": 99, "midpoint": 99},
}


def level_calls():
    for function in (getattr(module, name) for module in OPERATIONS for name in module.__all__):
        parameters = inspect.signature(function).parameters if inspect.isfunction(function) else {}
        if "levels" in parameters and next(iter(parameters)) == "f":
            needed = [name for name, each in parameters.items() if each.default is each.empty or name == "seed"][1:]
            given = {name: ARGUMENTS.get(name, 3) for name in needed}
            yield function.__name__, lambda f, function=function, given=given: function(f, **given)


ON_LEVELS |= dict(level_calls())
ON_MASKS = {
    "label": lambda f: morphology.label(f)[0],
    "fill_holes": morphology.fill_holes,
    "distance": morphology.distance,
    "thin": morphology.thin,
    "remove_small": lambda f: morphology.remove_small(f, 5),
    "hit_or_miss": lambda f: morphology.hit_or_miss(f, [[0, 1, 1]], [[1, 0, 0]]),
    "line_votes": lambda f: seg.line_votes(f, theta_step=30)[0],
    "circle_votes": lambda f: seg.circle_votes(f, 3),
    "an element": lambda f: morphology.dilate(GRAY, f[22:27, 28:35] / f.max()),
    "a mask to flood": lambda f: seg.watershed(GRAY, LABELS, mask=f),
}
ON_LABELS = {
    "areas": morphology.areas,
    "centroids": morphology.centroids,
    "markers": lambda labels: seg.watershed(GRAY, labels),
    "region_boundaries": seg.region_boundaries,
}


@pytest.mark.parametrize("produce", [*ROUND_TRIPS.values(), *AVERAGES.values()], ids=[*ROUND_TRIPS, *AVERAGES])
def test_a_rounding_error_is_not_out_of_range(produce, either_path):
    g = produce(GRAY)
    for name, consume in WITH_A_RANGE.items():
        np.testing.assert_allclose(consume(g), consume(g.clip(0, 255)), rtol=1e-4, atol=1e-4, err_msg=name)


@pytest.mark.parametrize("produce", ROUND_TRIPS.values(), ids=ROUND_TRIPS)
def test_whole_numbers_stay_whole(produce, either_path):
    for exact, consumers in (GRAY, ON_LEVELS), (MASK * np.uint8(255), ON_MASKS), (np.uint8(60 * LABELS), ON_LABELS):
        g = produce(exact)
        for name, consume in consumers.items():
            np.testing.assert_equal(consume(g), consume(exact), err_msg=name)


def test_the_producers_do_make_rounding_errors():
    results = [produce(GRAY) for produce in ROUND_TRIPS.values()]
    assert sum(g.min() < 0 for g in results) >= 8 and sum(g.max() > 255 for g in results) >= 8
    assert len(ON_LEVELS) > 30


@pytest.mark.parametrize("name", WITH_A_RANGE)
def test_a_tenth_of_a_level_is_out_of_range(name):
    with pytest.raises(ValueError, match=r"-0\.|-\d.*e-|negative"):
        WITH_A_RANGE[name](GRAY - 0.1)


@pytest.mark.parametrize(("exact", "consumers"), [(GRAY, ON_LEVELS), (LABELS, ON_LABELS), (255 * MASK, ON_MASKS)])
def test_a_tenth_of_a_level_is_a_fraction(exact, consumers):
    g = exact.astype(float)
    g[24, 30] += 0.1
    for name in consumers.keys() - {"region_boundaries", "a mask to flood"}:
        with pytest.raises((TypeError, ValueError), match=r"whole|binary|0s and 1s"):
            consumers[name](g)


@pytest.mark.parametrize("convert", [color.to_hsv, color.to_hsi])
def test_rounding_errors_give_a_gray_no_color(convert):
    g = np.dstack([ROUND_TRIPS[name](GRAY) for name in ("dft", "dct", "convolve")])
    assert not convert(g)[..., :2].any()


def test_a_hot_pixel_does_not_excuse_negative_light():
    with pytest.raises(ValueError, match=r"np\.maximum\(f, 0\)"):
        restoration.geometric_mean([1e9, 5, -0.5], 3)


def test_floats_of_0_and_1_are_no_levels():
    for consume in dip.negative, dip.equalize, ON_LEVELS["apply_map"]:
        with pytest.raises(TypeError, match=r"to_uint8\(255 \* f\)"):
            consume(ROUND_TRIPS["dft"](MASK))


def test_floats_give_the_narrowest_levels():
    assert dip.negative([2.9999999999, 255.00000000003, -7e-14]).tolist() == [252, 0, 255]
    assert (dip.negative([3.0]).dtype, dip.negative([3.0], levels=4096).dtype) == (np.uint8, np.uint16)


def test_a_number_may_miss_its_bound_by_a_rounding_error():
    np.testing.assert_array_equal(restoration.adaptive_mean(GRAY, 3, -7e-14), GRAY)
    assert (dip.impulse_noise(GRAY, 1 + 2e-16, salt=0) == 0).all()


def test_a_rounding_error_is_not_reported_as_clipping():
    assert read(ROUND_TRIPS["dft"](GRAY)).notes == read(GRAY / 1).notes
