"""Holds for every exercise and drill in the book."""

import inspect
from functools import partial

import numpy as np
import pytest

import dipwidgets as dip
from dipwidgets.panels.text import rich
from dipwidgets.practice.attempt import attempt
from dipwidgets.practice.diagnosis import image_shape
from dipwidgets.practice.exercise import EXERCISES
from dipwidgets.practice.problem import DRILLS, set_problem
from dipwidgets.practice.tutor import judge

from ..public import OPERATIONS

each_exercise = pytest.mark.parametrize("name", EXERCISES.names())
each_drill = pytest.mark.parametrize("name", DRILLS.names())
NAMESAKES = {
    name: getattr(home, name) for home in OPERATIONS[::-1] for name in EXERCISES.names() if name in home.__all__
}


@each_exercise
def test_a_right_answer_passes_in_any_dtype(name):
    solution = EXERCISES[name].solution
    single = lambda values: np.asarray(values).astype(np.complex64 if np.iscomplexobj(values) else np.float32)  # noqa: E731
    for dress in (lambda values: values, single, lambda values: np.asarray(values).tolist()):
        verdict = dip.check(name, lambda *case, dress=dress: dress(solution(*case)))
        assert verdict.passed and verdict.mistake is None, verdict.message


@pytest.mark.parametrize("name", NAMESAKES)
def test_an_exercise_named_after_a_function_follows_it(name):
    function = NAMESAKES[name]
    positional = [p.name for p in inspect.signature(function).parameters.values() if p.kind != p.KEYWORD_ONLY]
    assert EXERCISES[name].parameters == positional
    verdict = dip.check(name, function)
    assert verdict.passed, verdict.message


@each_exercise
def test_each_declared_mistake_is_caught_and_named(name):
    exercise = EXERCISES[name]
    declared = [(mistake, mistake.function) for mistake in exercise.mistakes]
    finish = dip.to_uint8 if exercise.gives_levels else np.asarray
    for keyword, slips in exercise.choices.items():
        for mistake, value in slips:
            slip = partial(exercise.formula, **{keyword: value})
            declared.append((mistake, lambda *case, slip=slip: finish(slip(*case))))
    assert len(declared) >= 2 and exercise.hints
    assert dip.check(name, lambda *case: finish(exercise.formula(*case))).passed
    named = set()
    for mistake, function in declared:
        if mistake in named:  # another form of it, for which a whole search would take too long
            assert any(not attempt(function, c).agrees(attempt(exercise.solution, c)) for c in exercise.cases[::-1])
            continue
        named.add(mistake)
        verdict = judge(exercise, function, exercise.cases)
        if verdict.mistakes == ["the same value everywhere"]:  # too little evidence to name a slip
            assert not verdict.passed and f"One possible cause is {mistake.name}." in verdict.message
        else:
            assert (verdict.passed, verdict.mistakes) == (False, [mistake.name]), verdict.message
        assert mistake.advice and "<table" in verdict._repr_html_()


def is_oblong(shape):
    return len(shape) > 1 and shape[0] != shape[1]


@each_exercise
def test_an_answer_for_squares_alone_is_named(name):
    exercise = EXERCISES[name]
    for shape_in in image_shape, lambda case: exercise.window_of(case) or ():

        def answer(*case, shape_in=shape_in):
            return np.zeros((2, 3)) + np.zeros(2) if is_oblong(shape_in(case)) else exercise.solution(*case)

        if any(is_oblong(shape_in(case)) for case in exercise.cases):
            (mistake,) = judge(exercise, answer, exercise.cases).mistakes
            assert mistake.startswith("works only for square")


@each_exercise
def test_a_stub_a_missing_return_and_a_lazy_answer(name):
    def stub(*case):
        """A docstring."""

    def forgetful(*case):
        EXERCISES[name].solution(*case)

    assert dip.check(name, stub).message.startswith("Not tried yet")
    assert dip.check(name, forgetful).mistake == "a missing return"
    assert not dip.check(name, lambda first, *rest: first).passed


@each_exercise
def test_the_solution_on_show_runs_as_it_stands(name):
    exercise, scope = EXERCISES[name], {"np": np, "dip": dip}
    exec(exercise.solution_text, scope)
    assert dip.check(name, scope[exercise.solution.__name__]).passed


@each_drill
def test_a_drill_is_fresh_repeatable_and_small(name):
    problems = [set_problem(name, seed) for seed in range(60)]
    posed = [
        repr((problem.question, [grid.values for grid in problem.given_grids], problem.values)) for problem in problems
    ]
    assert len(set(posed)) >= 20
    assert set_problem(name, 7).values.tolist() == problems[7].values.tolist()
    for problem in problems:
        assert problem.steps and problem.values.size <= 32
        assert problem.marks(problem.values.round(2)).all() and not problem.marks(problem.values + 1).any()
        for text in (problem.question, *problem.steps):
            words = "".join(part for part in rich(text) if isinstance(part, str))
            assert "$" not in words and "\\" not in words and "np." not in text, text


@each_drill
def test_a_drill_is_marked_cell_by_cell(name):
    drill = dip.drill(name, seed=5)
    answer = drill.problem.values.copy()
    answer[0, -1] += 1
    assert np.argwhere(~drill.mark(answer)).tolist() == [[0, answer.shape[1] - 1]]
    assert drill.mark(drill.problem.values).all() and drill.frame["verdict"] == "✓ All correct."
    assert "Show the working" in drill._stand_in()["text/markdown"]
