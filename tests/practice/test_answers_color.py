"""Answers to the exercises on color, as students write them."""

import numpy as np
import pytest

import dipwidgets as dip
from dipwidgets.practice import mistakes as known

CUT = known.TRUNCATION.name


def halve_without_encoding(f):
    light = (f / 255) ** 2.2
    return (255 * light.reshape(len(f) // 2, 2, -1, 2).mean(axis=(1, 3))).astype(np.uint8)


def tint_in_a_loop(f, t, color, opacity):
    g = np.dstack([f, f, f]).astype(float)
    for channel in range(3):
        g[f >= t, channel] = opacity * f[f >= t] + (1 - opacity) * color[channel]
    return np.floor(g + 0.5)


@pytest.mark.parametrize(
    ("name", "answer", "mistakes"),
    [
        ("halve_in_light", halve_without_encoding, ["the mean left as light", CUT]),
        ("white_patch", lambda f: (255.0 * f / f.max()).astype(np.uint8), ["one maximum for all channels", CUT]),
        ("tint_above", tint_in_a_loop, ["the threshold included", "the weights swapped"]),
    ],
)
def test_both_mistakes_are_named(name, answer, mistakes):
    verdict = dip.check(name, answer)
    assert (verdict.passed, sorted(verdict.mistakes)) == (False, sorted(mistakes)), verdict.message


def test_equalizing_does_not_finish_the_portrait():
    assert not dip.check("cat_portrait", dip.equalize).passed
    assert not dip.check("cat_portrait", lambda f: dip.color.with_luma(f, dip.equalize(dip.to_gray(f)))).passed


def test_a_nearly_black_portrait_is_measured():
    assert "Standard deviation" in str(dip.check("cat_portrait", lambda f: f / 255))


def every_other_pixel(f):
    return f[::2, ::2]


def gray_world(f):
    return (f * f.mean() / f.mean((0, 1))).clip(0, 255).astype(np.uint8)


def planes_in_a_list(f, t, color, opacity):
    return [np.where(f > t, np.floor((1 - opacity) * f + opacity * c + 0.5), f) for c in color]


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("halve_in_light", every_other_pixel, {"one pixel of each block"}),
        ("white_patch", gray_world, {"the mean for the maximum", CUT}),
        ("white_patch", lambda f: np.round(f / f.max((0, 1)) * 255), {known.HALF_EVEN.name}),
        ("tint_above", planes_in_a_list, {"the channels first"}),
    ],
)
def test_slips_at_the_edges_of_the_task_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_a_tie_is_exact_in_any_order_of_the_arithmetic(dtype):
    def tint(f, t, color, opacity):
        gray = f[..., None].astype(dtype) / 255
        return np.floor(255 * (gray + (f > t)[..., None] * opacity * (np.array(color, dtype) / 255 - gray)) + 0.5)

    assert dip.check("tint_above", tint).passed
    for scaled in lambda f, top: f / top * 255, lambda f, top: f * (255 / top), lambda f, top: f / (top / 255):
        assert dip.check("white_patch", lambda f, s=scaled: np.floor(s(dtype(f), dtype(f).max((0, 1))) + 0.5)).passed


@pytest.mark.parametrize("share", [lambda color, opacity: opacity * color, lambda color, opacity: color / 255])
def test_arithmetic_on_the_color_tuple_is_named(share):
    def tint(f, t, color, opacity):
        gray = f[..., None]
        return np.floor(np.where(gray > t, (1 - opacity) * gray + share(color, opacity), gray) + 0.5)

    assert dip.check("tint_above", tint).mistakes == ["a tuple or a list used as an array"]
