"""Arithmetic that a lab prints adds up as printed. A new lab needs no new code, unless it tells a sum in words."""

import numpy as np
import pytest

import dipwidgets as dip
from dipwidgets.labs.walk import sum_of_products
from dipwidgets.panels.arithmetic import decisive, worked, worked_to_level
from dipwidgets.panels.text import rounding, tex

from . import sweep
from .printed import joined, reading_of, texts

# The labs in which arithmetic must be found, so that a reader that finds none cannot pass.
WITH_SUMS = [
    "adaptive_mean",
    "bilateral",
    "bit_planes",
    "box_filter",
    "box_transform",
    "box_vs_gaussian",
    "channels_or_luma",
    "clahe",
    "click_for_gray",
    "color_channels",
    "contraharmonic",
    "correlation_vs_convolution",
    "correlation_vs_convolution_1d",
    "count_objects",
    "ct_window",
    "dct_terms",
    "dft_properties",
    "display_gamma",
    "distance_map",
    "enlarging",
    "equalize",
    "equalize_by_hand",
    "fft_butterflies",
    "fuzzy_contrast",
    "fuzzy_rules",
    "fuzzy_sets",
    "gamma",
    "gamma_color",
    "gradient",
    "gradient_ellipse",
    "hidden_picture",
    "histogram",
    "homomorphic",
    "hough_centers",
    "huffman_tree",
    "interpolation_weights",
    "kernel",
    "laplacian",
    "local_equalize",
    "local_statistics",
    "local_thresholds",
    "masked_sharpening",
    "min_max_stretch",
    "negative_and_log",
    "noise",
    "noise_patch",
    "otsu_threshold",
    "photo_stepper",
    "pixels",
    "prediction_entropy",
    "pyramid_bands",
    "pyramid_blend",
    "region_growing",
    "s_curve",
    "select_color",
    "separable",
    "shading",
    "stepper",
    "stretch",
    "top_hat_vessels",
    "unsharp",
    "wiener_filter",
]


@pytest.mark.parametrize("name", dip.labs.__all__)
def test_every_sum_that_a_lab_prints(name):
    rng, seen, checked = np.random.default_rng(0), set(), 0
    for state, doing in sweep.all_over(getattr(dip.labs, name), rng, 6 if name in WITH_SUMS else 1):
        for text in set(texts(state.scene, rng, 6)) - seen:
            seen.add(text)
            reading = reading_of(text)
            assert not reading.wrong, f"{text} at {doing}"
            assert not reading.unread, f"{text} at {doing}: write it as an equation, or add it to printed.IN_WORDS"
            checked += reading.checked
    assert checked > 0 or name not in WITH_SUMS


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (r"$(0.625 \cdot 0 + 0.375 \cdot 127)/1 = 47.63 \to 48$", r"$(0.62 \cdot 0 + 0.38 \cdot 127)/1 = 47.63$"),
        (r"$s = 255\,(50/255)^{0.333} = 148.22$", r"$s = 255\,(50/255)^{0.33} = 148.22$"),
        (r"$146.497 \to 146$", r"$146.5 \to 146$"),
        ("1/8 = 0.13", "1/8 = 0.12"),
        (r"$0.5 \cdot 21 \approx 10.5$", r"$0.5 \cdot 21 \approx 10.4$"),
        (r"$\sqrt{(-3)^2 + 4^2} = \frac{10}{2} = 5$", r"$\sqrt{(-3)^2 + 4^2} = \frac{11}{2} = 5.5$"),
        (r"$46\,\ln(1 + 9) = 105.92$, $e^{2} - 1 = 6.39$", r"$46\,\ln(1 + 9) = 105.9$, $e^{2} - 1 = 6.38$"),
        ("min(0.4, 1 − 0.7) = 0.3", "max(0.4, 1 − 0.7) = 0.3"),
        ("|3 − 7| + √(3² + 4²) = 9", "|3 − 7| + √(3² + 4²) = 1"),
        ("1×2 + 3×4 +\n(−1)×5  =  9", "1×2 + 3×4 +\n(−1)×5  =  −5"),
        ("so 1,234 ÷ 9 = 137.11.", "so 1,234 ÷ 9 = 137.12."),
        ("(9/4, 1/3) = (2.3, 0.33)", "(9/4, 1/3) = (2.3, 0.34)"),
        ("$E$ = 1 + 2j, $O$ = −j, so $E - O$ = 1 + 3j.", "$E$ = 1 + 2j, $O$ = −j, so $E - O$ = 1 + j."),
        (r"$1/81000 = 1.2 \times 10^{-5}$", r"$1/81000 = 1.3 \times 10^{-5}$"),
        ("hold 0.5 − 0.125 of the pixels, or 37.5%.", "hold 0.5 − 0.125 of the pixels, or 37.6%."),
    ],
)
def test_the_calculator_tells_right_from_wrong(right, wrong):
    good = reading_of(right)
    assert good.checked and not good.wrong and not good.unread
    assert reading_of(wrong).wrong


@pytest.mark.parametrize(
    "text",
    [r"$1 + 2 + \cdots = 9$", "2 + 3 makes 6", "2 + × 3 = 6", r"$2 k + 1 = 6$", r"$\tan(1) + 1 = 3$", "2 ⊕ 3 = 1"],
)
def test_the_calculator_passes_over_nothing_that_it_cannot_read(text):
    reading = reading_of(text)
    assert reading.unread or reading.wrong


def test_the_fuzzy_contrast_of_the_retina():
    state = dip.labs.fuzzy_contrast.state(image="microaneurysms", sets=[65, 97, 120])
    assert (
        state.scene.panels[1].explain(50, 51) == r"$(0.625 \cdot 0 + 0.375 \cdot 127 + 0 \cdot 255)/1 = 47.63 \to 48$"
    )


def test_a_typed_value_is_printed_as_typed():
    assert "^{0.333}" in joined(dip.labs.gamma.state(gamma=0.333).scene.spec["caption"])
    assert sum_of_products(np.array([[1, -3]]) / 9, np.array([[90, 3]]), 9) == "(1/9)×90 + (−3/9)×3  =  9"
    assert sum_of_products(np.array([[1, 8]]) / 16, np.array([[0, 3]]), 1.5) == "0.0625×0 + 0.5×3  =  1.5"


def test_operands_get_the_digits_that_they_need_and_no_more():
    assert worked(np.multiply, (1 / 3, 2), 2 / 3) == ["0.333", "2", "0.67"]
    assert worked(np.multiply, (1 / 3, 200), 200 / 3) == ["0.33333", "200", "66.67"]
    # No decimal for a third reaches this tie, so the result gets the digit that ends it.
    assert worked(np.multiply, (1 / 3, 30.015), 10.005)[1:] == ["30.015", "10.005"]


def test_rounding_never_contradicts_what_follows_from_it():
    assert rounding(146.497) == worked_to_level(float, [146.497], 146.497)[-1] == r"= 146.497 \to 146"
    assert decisive(119.97, lambda t: t < 120) == "119.97" and decisive(119.87, lambda t: t < 120) == "119.9"
    assert tex(0.000012) == r"1.2 \times 10^{-5}"
