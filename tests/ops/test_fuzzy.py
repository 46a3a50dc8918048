import numpy as np
import pytest
import skfuzzy
from hypothesis import given
from hypothesis import strategies as st
from skfuzzy import control

import dipwidgets as dip
from dipwidgets import fuzzy

from .common import assert_close, by_definition, images

Rule = fuzzy.Rule
Z = np.arange(256.0)
corners = st.lists(st.integers(0, 255), min_size=4, max_size=4).map(sorted)


def test_worked_example():
    rules = [Rule(lambda z, mu=mu: mu, v) for mu, v in ((0.6, 0), (0.4, 127), (0, 255))]
    assert fuzzy.infer(rules, 0) == pytest.approx(50.8)


@given(corners)
def test_shapes_agree_with_scikit_fuzzy(corners):
    a, b, c, d = corners
    assert_close(fuzzy.triangular(Z, a, b, d), skfuzzy.trimf(Z, [a, b, d]))
    assert_close(fuzzy.trapezoidal(Z, a, b, c, d), skfuzzy.trapmf(Z, corners))
    assert_close(fuzzy.sigma(Z, a, b), skfuzzy.trapmf(Z, [a, b, 300, 300]))
    assert_close(fuzzy.s_shape(Z, a, d + 1), skfuzzy.smf(Z, a, d + 1))
    assert_close(fuzzy.bell(Z, b, d + 1), skfuzzy.pimf(Z, b - d - 1, b, b, b + d + 1))
    assert_close(fuzzy.truncated_gaussian(Z, b, a + 1, c), skfuzzy.gaussmf(Z, b, a + 1) * (np.abs(Z - b) <= c))


def test_a_width_of_zero_is_a_crisp_edge():
    z = np.array([4, 5, 6], np.uint8)
    for mu in (
        fuzzy.triangular(z, 5, 5, 5),
        fuzzy.bell(z, 5, 0),
        fuzzy.truncated_gaussian(z, 5, 0, 9),
        fuzzy.truncated_gaussian(z, 5, 9, 0),
    ):
        assert mu.tolist() == [0, 1, 0]
    assert fuzzy.sigma(z, 5, 5).tolist() == fuzzy.s_shape(z, 5, 5).tolist() == [0, 1, 1]
    assert fuzzy.contrast(z, sets=(5, 5, 5)).tolist() == [0, 127, 255]


@given(corners, corners)
def test_operations(first, second):
    a, b = fuzzy.trapezoidal(Z, *first), fuzzy.trapezoidal(Z, *second)
    assert_close(fuzzy.union(a, b), skfuzzy.fuzzy_or(Z, a, Z, b)[1])
    assert_close(fuzzy.intersection(a, b), skfuzzy.fuzzy_and(Z, a, Z, b)[1])
    assert fuzzy.is_equal(fuzzy.complement(fuzzy.union(a, b)), fuzzy.intersection(1 - a, 1 - b))
    assert fuzzy.is_subset(fuzzy.intersection(a, b), a) and not fuzzy.is_subset(a, a / 2)
    assert fuzzy.is_empty(fuzzy.intersection(a, fuzzy.complement(a))) == (set(a) <= {0, 1})


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_inference_agrees_with_scikit_fuzzy():
    fine = np.linspace(0, 255, 5101)
    level, noise, out = control.Antecedent(Z, "level"), control.Antecedent(Z, "noise"), control.Consequent(fine, "out")
    sets = {"low": [0, 0, 200], "mid": [40, 100, 220], "high": [60, 255, 255]}
    for variable in (level, noise, out):
        for name, triangle in sets.items():
            variable[name] = skfuzzy.trimf(variable.universe, triangle)
    theirs = [
        control.Rule(level["low"] & ~noise["high"], out["high"]),
        control.Rule(level["mid"] | noise["mid"], out["mid"]),
        control.Rule(level["high"], out["low"]),
    ]
    low, mid, high = (lambda z, triangle=triangle: fuzzy.triangular(z, *triangle) for triangle in sets.values())
    ours = [
        Rule(lambda z, n: fuzzy.intersection(low(z), fuzzy.complement(high(n))), high),
        Rule(lambda z, n: fuzzy.union(mid(z), mid(n)), mid),
        Rule(lambda z, n: high(z), low),
    ]
    inputs, expected = np.random.default_rng(0).integers(0, 250, (2, 4, 5)), []
    for z, n in inputs.reshape(2, -1).T:
        simulation = control.ControlSystemSimulation(control.ControlSystem(theirs))
        simulation.inputs({"level": z, "noise": n})
        simulation.compute()
        expected.append(simulation.output["out"])
    assert_close(fuzzy.infer(ours, *inputs, universe=fine).ravel(), expected, 0.05)


def test_an_input_that_fires_no_rule():
    for output in (9, lambda v: v == 9):
        rules = [Rule(lambda z: fuzzy.sigma(z, 100, 200), output)]
        with pytest.raises(ValueError, match="No rule fires for the input 40"):
            fuzzy.infer(rules, [150, 40])
        assert fuzzy.infer(rules, [150, 40], default=[150, 40]).tolist() == [9, 40]


@given(corners, corners)
def test_contrast_joins_its_outputs_by_straight_lines(sets, outputs):
    peaks = np.add(sets[:3], [0, 1, 2])
    expected = dip.to_uint8(np.interp(Z, peaks, outputs[:3]))
    assert_close(fuzzy.contrast(Z.astype(np.uint8), sets=peaks, outputs=outputs[:3]), expected)


@given(images(40, max_side=5), st.sampled_from([0.5, 4, 30]))
def test_edges_follow_the_five_rules(f, width):
    def crisp(z):
        d = np.array([z[0, 1], z[1, 2], z[2, 1], z[1, 0]]) - z[1, 1]
        zero = np.exp(-(d**2) / 2 / width**2) * (np.abs(d) <= 3 * width)
        strengths = np.minimum(zero, np.roll(zero, 1))
        white, black = np.clip(Z / 127.5 - 1, 0, 1), np.clip(1 - Z / 127.5, 0, 1)
        aggregate = np.max(
            [np.minimum((1 - strengths).min(), black), *(np.minimum(s, white) for s in strengths)], axis=0
        )
        return np.average(Z, weights=aggregate)

    assert_close(fuzzy.edges(f, width=width), dip.to_uint8(by_definition(f, 3, "replicate", crisp)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fuzzy.union([0.5], [1.2]), "Set 2 must hold memberships from 0 to 1, not values from 1.2"),
        (lambda: fuzzy.infer([Rule(lambda z: z, 0)], 200), "The condition of rule 1 must hold memberships"),
        (lambda: fuzzy.infer([Rule(None, 0), Rule(None, abs)], 0), "all constants, or all membership functions"),
        (lambda: fuzzy.infer([Rule(0.5, 0)], 0), "must be a function of the inputs"),
        (lambda: fuzzy.triangular(0, 5, 4, 9), "left must not be greater than peak"),
        (lambda: fuzzy.bell(0, 5, -1), "radius must be .* at least 0"),
        (lambda: fuzzy.centroid([1, 2], [0, 0]), "no center of gravity"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
