"""Answers to the exercises on restoration, written as students write them."""

import numpy as np
import pytest
from scipy import ndimage

import dipwidgets as dip
from dipwidgets.practice.project import PROJECTS


def trims_too_much(f, size, d):
    padded, g = np.pad(f, size // 2), np.zeros(f.shape)
    for x in range(f.shape[0]):
        for y in range(f.shape[1]):
            g[x, y] = np.mean(sorted(padded[x : x + size, y : y + size].flatten())[d:-d])
    return g


def as_if_real(H, P, gamma):
    return H / (H**2 + gamma * P**2)


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("alpha_trimmed_mean", trims_too_much, {"d dropped from each end", "the wrong border"}),
        (
            "least_squares_gain",
            as_if_real,
            {"the conjugate left out", *(f"{z} squared for its squared magnitude" for z in "HP")},
        ),
    ],
)
def test_exactly_the_mistakes_made_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message


def test_the_project_needs_both_steps_and_takes_the_wiener_filter_too():
    def passes(function):
        return dip.check("restore_shaken_page", function).passed

    def mended(f):
        return dip.restoration.adaptive_median(f, 7)

    def deblurred(f, length=13):
        return dip.restoration.wiener(f, np.ones((length, 1)) / length, 0.01, padding="symmetric")

    assert PROJECTS["restore_shaken_page"].image().shape == (160, 448)
    assert passes(lambda f: deblurred(mended(f)))
    assert not any(map(passes, [mended, deblurred, lambda f: deblurred(mended(f), 9)]))


def one_too_many(f, size, d):
    def trimmed(z):
        return sum(sorted(z)[d // 2 : -d // 2 - 1]) / (size**2 - d)

    return ndimage.generic_filter(f.astype(float), trimmed, size)


def in_the_textbooks_form(H, P, gamma):
    return abs(H) ** 2 / (H * (abs(H) ** 2 + gamma * abs(P) ** 2))


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("alpha_trimmed_mean", one_too_many, {"one value too many dropped", "the wrong border"}),
        ("least_squares_gain", in_the_textbooks_form, {"wrong where H is 0"}),
    ],
)
def test_slips_at_the_edges_of_the_task_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message
