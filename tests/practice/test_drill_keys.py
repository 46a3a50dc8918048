"""Every drill's key against a value that is worked out again from the question and its grids."""

import ast
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from dipwidgets.practice.problem import DRILLS, set_problem

from . import drill_oracles
from .drill_oracles import ORACLES
from .drill_oracles.shown import NUMBER, Shown

NAMES = [name for name in DRILLS.names() if not DRILLS.is_added(name)]
each_drill = pytest.mark.parametrize("name", NAMES)
SEEDS = [*range(27), 47, 99_999, 2**62]  # 47 puts the point of filter_gain on the cutoff

# The cells that the working leaves to the student's last step, or gives as places or in words.
NOT_IN_THE_WORKING = {
    "bit_plane": np.s_[:, :8],
    "hough_votes": np.s_[:, 1::2],
    **dict.fromkeys(["clahe_table", "filter_gain", "laplacian", "transfer_function", "unsharp"], np.s_[-1]),
    **dict.fromkeys(["fuzzy_inference", "sobel"], np.s_[:, -1]),
    "histogram": np.s_[1:],
    **dict.fromkeys(
        ["erode_or_dilate", "hysteresis", "label_components", "mean", "region_growing", "slice_levels"], np.s_[:]
    ),
}


def shown_of(problem):
    given, answer = problem.given_grids, problem.answer_grid
    return Shown(
        problem.question,
        [grid.describe()["cells"] for grid in given],
        list(map(str, answer.row_labels)),
        list(map(str, answer.column_labels)),
        [(mark.x, mark.y) for grid in given for mark in grid.marks],
    )


@cache
def solved(name):
    """Each seed's problem, and the oracle's answer to it."""
    problems = [set_problem(name, seed) for seed in SEEDS]
    return [(problem, np.array(ORACLES[name](shown_of(problem)), float, ndmin=2)) for problem in problems]


def is_key(problem, answer):
    return problem.values.shape == answer.shape and np.abs(problem.values - answer).max() <= 1e-9


def test_every_drill_has_an_oracle():
    assert sorted(ORACLES) == NAMES


def test_the_oracles_use_nothing_of_ours():
    for path in Path(drill_oracles.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert "dipwidgets" not in ast.unparse(node) and getattr(node, "level", 0) < 2, path.name


@each_drill
def test_the_key_is_the_oracles_answer(name):
    for problem, answer in solved(name):
        assert is_key(problem, answer), (problem.question, problem.values, answer)


@each_drill
def test_a_right_answer_gets_its_marks_and_no_advice(name):
    for problem, answer in solved(name):
        scale = 10 if "one decimal" in problem.question else 100
        for written in answer, np.floor(scale * answer + 0.5) / scale, np.ceil(scale * answer - 0.5) / scale:
            assert problem.marks(written).all() and problem.mistake_in(written) is None, problem.question


@each_drill
def test_a_cell_that_is_a_little_wrong_loses_its_mark(name):
    for problem, answer in solved(name):
        error = 0.15 if "one decimal" in problem.question else 0.02
        assert not problem.marks(answer + error).any() and not problem.marks(answer - error).any()


@each_drill
def test_each_mistake_is_a_wrong_answer(name):
    """On some seeds a mistake happens to give the right numbers. It must not be named then, nor do so on all."""
    listed, wrong = set(), set()
    for problem, answer in solved(name):
        listed |= {text.partition(":")[0] for text in problem.mistakes}
        for mistake, values in problem.wrong_answers:
            assert np.abs(values - answer).max() > 0.004, mistake.name
            wrong.add(mistake.name)
    assert listed <= wrong


@pytest.mark.parametrize("name", [name for name in NAMES if NOT_IN_THE_WORKING.get(name) != np.s_[:]])
def test_the_working_reaches_the_answer(name):
    for problem, answer in solved(name):
        working = " ".join(problem.steps).replace("−", "-")
        printed = np.array(re.findall(NUMBER, working), float)
        expected = answer.copy()
        if name in NOT_IN_THE_WORKING:
            expected[NOT_IN_THE_WORKING[name]] = np.nan
        for value in expected[~np.isnan(expected)]:
            assert np.abs(printed - value).min() <= 0.005 + 1e-9, (value, working)


def value_of(tex):
    """The number that a piece of plain arithmetic comes to, or None if it holds a symbol."""
    text = re.sub(r"\\sqrt\{([^{}]*)\}", r"(\1)**0.5", tex)
    for old, new in (r"\cdot", "*"), (r"\times", "*"), ("×", "*"), (r"\,(", "*("), ("^", "**"):
        text = text.replace(old, new)
    return eval(text.strip()) if re.fullmatch(r"[-+*/(). \d]*\d[) ]*", text) else None


def equations(step):
    """The value of each piece of arithmetic, and the number that is printed after its equals sign."""
    for formula in re.findall(r"\$(.+?)\$", step) or re.findall(r": (.+)\.$", step.replace("−", "-")):
        sides = formula.partition(r"\to")[0].split("=")
        if len(sides) > 1 and re.fullmatch(NUMBER, result := sides[-1].strip()):
            yield from ((value, result) for side in sides[:-1] if (value := value_of(side)) is not None)


@each_drill
def test_the_working_adds_up_as_printed(name):
    for problem, _ in solved(name):
        for step in problem.steps:
            for value, result in equations(step):
                decimals = max(len(result.partition(".")[2]), 2)
                assert abs(value - float(result)) <= 0.5 * 10**-decimals + 1e-9, step


def test_most_workings_have_arithmetic_that_is_read():
    assert list(equations(r"So $S = 2 \cdot 3^2/4 = 4.6 \to 5$ and $x = y + 1 = 3$.")) == [(4.5, "4.6")]
    assert sum(any(list(equations(step)) for step in solved(name)[0][0].steps) for name in NAMES) >= 30


@each_drill
def test_a_change_to_any_cell_of_the_key_is_noticed(name):
    problem, answer = solved(name)[0]
    for place in np.ndindex(answer.shape):
        changed = problem.values
        changed[place] += 0.001
        assert not is_key(replace(problem, answer=changed), answer)
