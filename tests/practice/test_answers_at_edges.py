"""Answers for chapters 0 to 7 that differ from the solution only at an edge of the task, or only in their arithmetic."""

from fractions import Fraction

import cv2
import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage, signal

import dipwidgets as dip
from dipwidgets.practice import mistakes as known
from dipwidgets.practice.attempt import attempt
from dipwidgets.practice.exercise import EXERCISES
from dipwidgets.practice.unseen import unseen_cases

ONE_PIXEL = "a window of one pixel"


def half_up(x):
    return np.floor(x + 0.5)


def right(name):
    return EXERCISES[name].solution


def windows(f, size):
    return sliding_window_view(np.pad(f, size // 2, "edge"), (size, size)).reshape(*f.shape, -1)


def cut_back(name):
    """Filters a padded image, and cuts the padding off with ``k:-k``."""

    def answer(f, size, *rest):
        k = size // 2
        return right(name)(np.pad(f, k, "edge"), size, *rest)[k:-k, k:-k]

    return answer


def equalize_counting_in(dtype, f):
    running = np.bincount(f.ravel()).astype(dtype).cumsum(dtype=np.uint16)
    return half_up((running * 255 if dtype == np.uint16 else running * 255.0) / f.size)[f]


def window_from_half(f, center, width):
    low, high = center - width // 2, center + width // 2
    return half_up(np.interp(f, [low, high], [0, 255]))


def stretch_by_clipping(f, p1, p2):
    (r1, s1), (r2, s2), r = p1, p2, f.astype(float)
    middle = np.clip(s1 + (r - r1) * (s2 - s1) / (r2 - r1), s1, s2)
    return np.where((r1 <= r) & (r <= r2), half_up(middle), right("stretch")(f, p1, p2))


def clip_in_fractions(counts, limit, rounds):
    bars = [Fraction(int(count)) for count in counts]
    for _ in range(rounds):
        share = Fraction(sum(max(bar - limit, 0) for bar in bars), sum(bar < limit for bar in bars))
        bars = [bar + share if bar < limit else limit for bar in bars]
    return bars


def separable_with_three_rows(f, column, row):
    p = np.pad(f.astype(float), ((1, 1), (0, 0)))
    return dip.correlate(column[0] * p[:-2] + column[1] * p[1:-1] + column[2] * p[2:], row)


def triangle_with_shoulders(z, left, peak, right):
    rising = (z - float(left)) / (peak - left) if peak > left else np.ones(z.shape)
    falling = (float(right) - z) / (right - peak) if right > peak else np.ones(z.shape)
    return np.minimum(rising, falling).clip(0, 1)


def triangle_by_cases(z, left, peak, right):
    def membership(r):
        if r == peak or not left < r < right:
            return float(r == peak)
        return (r - left) / (peak - left) if r < peak else (right - r) / (right - peak)

    return [membership(r) for r in z.tolist()]


def three_rules(v, strengths, sets):
    low, middle, high = map(np.minimum, strengths, sets)
    return np.average(v, weights=np.maximum(low, np.maximum(middle, high)))


def highpass_summing_to_0(lowpass):
    w = -lowpass
    w[len(w) // 2, w.shape[1] // 2] -= w.sum()
    return w


def notches_subtracted(shape, u0, v0, radius):
    u, v = np.indices(shape) - np.reshape(shape, (2, 1, 1)) // 2
    return 1.0 - (np.hypot(u - u0, v - v0) <= radius) - (np.hypot(u + u0, v + v0) <= radius)


def fold_at_a_whole_half(frequency, rate):
    folded = frequency % rate
    return rate - folded if folded > rate // 2 else folded


def kuwahara_by_moments(f, size):
    k, whole = size // 2, windows(f.astype(float), size).reshape(*f.shape, size, size)
    squares = np.array([whole[..., s : s + k + 1, t : t + k + 1] for s in (0, k) for t in (0, k)])
    means = squares.mean(axis=(3, 4))
    return np.choose(((squares**2).mean(axis=(3, 4)) - means**2).argmin(axis=0), means)


def match_by_corrcoef(f, template):
    views = sliding_window_view(f, template.shape)
    return np.nan_to_num([[np.corrcoef(v.ravel(), template.ravel())[0, 1] for v in row] for row in views])


def match_with_epsilon(f, template):
    v, t = sliding_window_view(f, template.shape), template - template.mean()
    v = v - v.mean(axis=(2, 3), keepdims=True)
    return (v * t).sum(axis=(2, 3)) / (np.sqrt((v**2).sum(axis=(2, 3)) * (t**2).sum()) + 1e-8)


def psnr_of(mse):
    return 10 * np.log10(255**2 / mse)


WRONG = [
    *((name, cut_back(name), ONE_PIXEL) for name in ("box_blur", "median", "local_variance", "local_equalize")),
    *((name, cut_back(name), ONE_PIXEL) for name in ("kuwahara", "sigma_filter")),
    ("brighten", lambda f, a: f + np.minimum(255 - f, a) if a > 0 else f - np.minimum(f, -a), known.WRAP_AROUND.name),
    ("ct_window", window_from_half, "half the width rounded down"),
    ("ct_window", lambda f, c, w: np.round(np.interp(f, [c - w / 2, c + w / 2], [0, 255])), known.HALF_EVEN.name),
    ("stretch", stretch_by_clipping, "a falling segment"),
    ("equalize", lambda f: equalize_counting_in(np.uint8, f), "counts in too small a type"),
    ("equalize", lambda f: equalize_counting_in(np.uint16, f), "counts in too small a type"),
    ("correlate_separable", separable_with_three_rows, None),
    ("psnr", lambda a, b: psnr_of(np.mean((a.astype(np.int16) - b) ** 2)), known.WRAP_AROUND.name),
    ("correct_shading", lambda f, s: f.mean() * f / np.maximum(dip.gaussian_blur(f, s), 1), "the blur raised to 1"),
    ("highpass_kernel", highpass_summing_to_0, "the sum forced to 0"),
    ("add_masked", lambda f, detail, edges: f + detail * edges / max(edges.max(), 1), "the maximum raised to 1"),
    ("add_masked", lambda f, detail, edges: f + detail * edges / edges.max() if edges.all() else f, None),
    ("triangular", triangle_with_shoulders, "an upright side"),
    ("defuzzify", three_rules, "three rules only"),
    ("apparent_frequency", fold_at_a_whole_half, "half the rate rounded down"),
    ("convolve_by_dft", lambda f, w: np.minimum(right("convolve_by_dft")(f, w), 255), "clipped"),
    ("notch_pair", notches_subtracted, "overlapping notches"),
    ("shift_by_dft", lambda f, down, across: right("shift_by_dft")(f, down, abs(across)), None),
]

RIGHT = [
    ("brighten", lambda f, a: np.array([min(max(r + a, 0), 255) for r in range(256)])[f]),
    ("log_transform", lambda f: np.round(np.log1p(np.float32(f)) * np.float32(255 / np.log(256)))),
    ("inverse_log", lambda f: np.round(np.expm1(np.float32(f) * np.float32(np.log(256) / 255)))),
    ("gamma", lambda f, g: np.round(np.float32(f) ** g * 255 ** (1 - g))),
    (
        "gamma_to_target",
        lambda f, m, t: np.round(255 * (np.float32(f) / 255) ** float(np.emath.logn(m / 255, t / 255))),
    ),
    ("ct_window", lambda f, c, w: half_up((f - (c - w / 2)) / w * 255).clip(0, 255)),
    ("ct_window", lambda f, c, w: half_up((f - (c - w / 2)) * (255 / w)).clip(0, 255)),
    ("ct_window", lambda f, c, w: half_up(255 * ((f - float(c)) / w + 0.5)).clip(0, 255)),
    ("ct_window", lambda f, c, w: half_up(255 * np.interp(f, [c - w / 2, c + w / 2], [0, 1]))),
    ("ct_window", lambda f, c, w: half_up(255 * ((np.float32(f) - c + w / 2) / w).clip(0, 1))),
    ("equalize", lambda f: half_up(255 * np.searchsorted(np.sort(f, None), f, "right") / f.size)),
    ("closest_level", lambda s, g: np.argmin(np.subtract.outer(s, g) ** 2, axis=1)),
    ("local_variance", lambda f, size: windows(np.float32(f), size).var(axis=2)),
    ("local_variance", lambda f, size: (windows(f * 1.0, size) ** 2).mean(2) - windows(f, size).mean(2) ** 2),
    ("clip_in_rounds", clip_in_fractions),
    ("correlate", lambda f, w: cv2.filter2D(np.float32(f), -1, np.float32(w), borderType=cv2.BORDER_CONSTANT)),
    ("convolve", lambda f, w: ndimage.convolve(f * 1.0, w, mode="constant")),
    ("combine_kernels", signal.fftconvolve),
    ("correlate_separable", lambda f, c, r: cv2.sepFilter2D(f * 1.0, -1, r, c, borderType=cv2.BORDER_CONSTANT)),
    ("match_template", match_by_corrcoef),
    ("match_template", match_with_epsilon),
    ("psnr", cv2.PSNR),
    ("box_blur", lambda f, size: cv2.blur(np.float32(f), (size, size), borderType=cv2.BORDER_REPLICATE)),
    ("gaussian_kernel", lambda sigma, size: (k := cv2.getGaussianKernel(size, sigma)) @ k.T),
    ("correct_shading", lambda f, s: f.mean() * f / (dip.gaussian_blur(f, s) + 1e-6)),
    ("median", cv2.medianBlur),
    ("kuwahara", kuwahara_by_moments),
    ("add_masked", lambda f, detail, edges: f + detail * edges / (edges.max() + 1e-6)),
    ("triangular", triangle_by_cases),
    ("defuzzify", lambda v, s, sets: v @ (mu := np.minimum(sets.T, s).max(1)) / (mu.sum() + 1e-8)),
    ("weighted_output", lambda strengths, outputs: strengths @ outputs / (strengths.sum() + 1e-8)),
    ("apparent_frequency", lambda frequency, rate: abs(frequency - rate * round(frequency / rate))),
    ("fourier_sum", lambda f: np.vander(np.exp(-2j * np.pi * np.arange(len(f)) / len(f)), increasing=True) @ f),
    ("shift_by_dft", lambda f, *shift: np.fft.ifft2(ndimage.fourier_shift(np.fft.fft2(f), shift)).real),
]


@pytest.mark.parametrize(("name", "answer", "mistake"), WRONG)
def test_an_answer_that_is_wrong_only_at_an_edge_fails(name, answer, mistake):
    verdict = dip.check(name, answer)
    assert not verdict.passed
    assert mistake is None or verdict.mistakes == [mistake], verdict.message


@pytest.mark.parametrize(("name", "answer"), RIGHT)
def test_other_arithmetic_is_right_on_the_seen_and_the_unseen_inputs(name, answer):
    exercise = EXERCISES[name]
    for case in [*exercise.cases, *unseen_cases(exercise, 1), *unseen_cases(exercise, 2)]:
        assert attempt(answer, case).agrees(attempt(exercise.solution, case)), case


def test_no_unseen_histogram_has_a_bar_that_rounding_errors_put_below_the_limit():
    exercise = EXERCISES["clip_in_rounds"]
    for case in (case for seed in range(200) for case in unseen_cases(exercise, seed)):
        assert attempt(clip_in_fractions, case).agrees(attempt(exercise.solution, case)), case
