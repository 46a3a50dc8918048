"""Answers to the exercises on thresholds and regions, written as students write them."""

import numpy as np
import pytest
from scipy import ndimage

import dipwidgets as dip


def test_within_class_variance():
    def answer(f, t):
        return sum(np.var(part) for part in (f[f < t], f[f >= t]) if len(part))

    named = dip.check("within_class_variance", answer).mistakes
    assert set(named) == {"level t in the light class", "the shares left out"}


def test_grow_once():
    def answer(f, region, tolerance):
        around = ndimage.binary_dilation(region, np.ones((3, 3)))
        return region | (around & (f - np.mean(f[region]) <= tolerance))

    assert set(dip.check("grow_once", answer).mistakes) == {"eight neighbors", "no absolute value"}


def test_the_project_is_not_solved_by_its_boxes_or_with_the_vessel():
    def boxes(f):
        g = np.zeros(f.shape, bool)
        g[186:253, 117:188] = g[194:254, 285:350] = g[110:230, 358:412] = True
        return g

    def with_the_vessel(f):
        labels = ndimage.label(ndimage.binary_fill_holes(f > 110))[0]
        return np.isin(labels, labels[[205, 215, 150], [150, 305, 385]])

    assert "✗ Percent of the white pixels" in dip.check("organ_mask", boxes).message
    assert "✗ White pixels outside" in dip.check("organ_mask", with_the_vessel).message


def unguarded(f, t):
    return sum(members.mean() * f[members].var() for members in (f <= t, f > t))


def otsus_measure(f, t):
    dark, light = f[f <= t], f[f > t]
    return dark.size * light.size / f.size**2 * (dark.mean() - light.mean()) ** 2 if dark.size * light.size else 0


def only_the_light_class_guarded(f, t):
    return (f <= t).mean() * f[f <= t].var() + ((f > t).mean() * f[f > t].var() if (f > t).any() else 0)


def cascading(f, region, tolerance):
    g, mean = region.copy(), f[region].mean()
    for x, y in np.ndindex(f.shape):
        beside = g[max(x - 1, 0) : x + 2, y].any() or g[x, max(y - 1, 0) : y + 2].any()
        g[x, y] |= beside and abs(f[x, y] - mean) < tolerance
    return g


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("within_class_variance", unguarded, {"an empty class not skipped"}),
        ("within_class_variance", otsus_measure, {"the variance between the classes"}),
        ("within_class_variance", only_the_light_class_guarded, {"wrong when a class is empty"}),
        ("grow_once", cascading, {"new pixels grow in the same round", "< for ≤"}),
    ],
)
def test_slips_at_the_edges_of_the_task_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message
