"""Every exercise's inputs reach each branch and edge of its task, and stay within what the task promises."""

import re

import numpy as np
import pytest

from dipwidgets.practice.attempt import Trial, attempt
from dipwidgets.practice.exercise import EXERCISES
from dipwidgets.practice.tutor import judge
from dipwidgets.practice.unseen import unseen_cases

from .mutants import compiled, mutants

each_exercise = pytest.mark.parametrize("name", EXERCISES.names())

# Mutants that are right on every input that the task allows: the exercises, a part of the description, and the reason.
EQUIVALENT = [
    (
        "brighten ct_window filter_logs laplacian log_transform second_difference sigma_filter tint_above triangular",
        ".astype(np.int16)",
        "nothing is squared, so 16 bits are enough",
    ),
    ("gamma gamma_to_target halve_in_light inverse_log local_equalize", "→ np.round(", "no result is a tie"),
    ("log_transform", "→ np.round(", "the only tie is 127.5, which both rules send to 128"),
    ("gradient_magnitude laplacian", "'symmetric'", "one pixel deep, the mirror repeats the edge"),
    ("histogram mean_code_length white_strength within_class_variance", "→ np.flip(", "the order does not matter"),
    ("bit_plane", "% 2 >= 1", "a bit is at most 1"),
    ("correlate", "// 2 → m * 2|// 2 → n * 2|// 2 → m // 1|// 2 → n // 1", "more zeros after the image are never read"),
    ("ct_window", "f.astype(float) → f", "`low` is a float"),
    ("equalize", "minlength=", "only the levels that occur are looked up"),
    ("kuwahara", "size → size - 1", "only `size // 2` is used, and `size` is odd"),
    ("triangular", ".astype(float) → np.clip", "booleans count as 0 and 1"),
    ("triangular", ", 0, 2)|→ np.maximum(np.minimum(rising, falling), 0)", "the lower line is never above 1"),
    ("warp_nearest", "→ np.round(", "the task does not say which of two equally near pixels to take"),
    ("tint_above", ".astype(float) → f[..., None]", "`opacity` is a float"),
    ("alpha_trimmed_mean", "d → d + 1", "only `d // 2` is used, and `d` is even"),
    ("dilate", "M + m - 1 → M + m|N + n - 1 → N + n", "spare rows and columns are cut off"),
    ("bottom_hat", "np.flip(element)", "the element is symmetric"),
    ("grow_once", "'edge'", "a repeated pixel of the region adds only that pixel"),
    ("within_class_variance", "pixels.size > 1", "one pixel has no variance"),
]
# Arguments that have one shape by their nature.
FIXED_SHAPES = {"white_strength": "window", "warp_nearest": "matrix"}
# Their results are means of levels, so clipping changes nothing.
WITHIN_LEVELS = {"box_blur", "alpha_trimmed_mean"}


def survivors(exercise):
    cases = exercise.cases[::-1]  # the largest ends most mutants at once
    expected = [attempt(exercise.solution, case) for case in cases]
    for description, source in mutants(exercise.solution_text, cases[0]):
        mutant = compiled(source)
        if not any(Trial(c, right, attempt(mutant, c)).failed for c, right in zip(cases, expected, strict=True)):
            yield description


def arrays_of(exercise):
    """For each parameter that takes arrays, its values in all the cases."""
    columns = zip(exercise.parameters, zip(*exercise.cases, strict=True), strict=True)
    return {parameter: values for parameter, values in columns if isinstance(values[0], np.ndarray)}


def results_of(exercise):
    return np.concatenate([attempt(exercise.solution, case).values.ravel() for case in exercise.cases])


@each_exercise
def test_only_equivalent_mutants_of_the_solution_pass(name):
    listed = [part for names, parts, _ in EQUIVALENT if name in names.split() for part in parts.split("|")]
    passing = list(survivors(EXERCISES[name]))
    assert [each for each in passing if not any(part in each for part in listed)] == []
    assert [part for part in listed if not any(part in each for each in passing)] == [], "These fail, so they differ."


@each_exercise
def test_the_inputs_have_black_and_white_and_no_side_is_fixed(name):
    for parameter, arrays in arrays_of(EXERCISES[name]).items():
        if arrays[0].dtype == np.uint8:
            assert (min(map(np.min, arrays)), max(map(np.max, arrays))) == (0, 255), parameter
        if FIXED_SHAPES.get(name) != parameter:
            sides = np.array([array.shape[:2] for array in arrays])
            assert np.ptp(sides, axis=0).all(), parameter


@each_exercise
def test_rounding_or_clipping_fails_where_the_task_rules_it_out(name):
    task, results = EXERCISES[name].task, results_of(EXERCISES[name]).real
    if re.search("(not|neither) round", task):
        assert np.abs(results - results.round()).max() > 0.2
    if re.search("(not|nor|or|rounded,) clip", task) and name not in WITHIN_LEVELS:
        assert results.max() > 256


@each_exercise
def test_shown_and_unseen_inputs_keep_what_all_the_cases_have_in_common(name):
    def broken(*case):
        raise RuntimeError

    exercise = EXERCISES[name]
    shown = [judge(exercise, broken, [case]).case for case in (exercise.cases[0], exercise.cases[-1])]
    for case in (*shown, *unseen_cases(exercise, 1), *unseen_cases(exercise, 2)):
        assert attempt(exercise.solution, case).values.size > 0, case
        given = dict(zip(exercise.parameters, case, strict=True))
        for parameter, arrays in arrays_of(exercise).items():
            assert given[parameter].dtype in {array.dtype for array in arrays}, parameter
            if len(parities := {side % 2 for array in arrays for side in array.shape}) == 1:
                assert {side % 2 for side in given[parameter].shape} == parities, parameter
