"""Answers as students write them, and the teacher's additions."""

import math
import re

import numpy as np
import pytest

import dipwidgets as dip
from dipwidgets.book.cli import main
from dipwidgets.practice.exercise import EXERCISES
from dipwidgets.practice.problem import DRILLS, set_problem


@pytest.fixture(autouse=True)
def no_additions_outlive_a_test(monkeypatch):
    monkeypatch.setattr(EXERCISES, "_added", {})
    monkeypatch.setattr(DRILLS, "_added", {})


def gamma_by_loops(f, gamma):
    return [[math.floor(255 * (int(r) / 255) ** gamma + 0.5) for r in row] for row in f]


def negative_in_place(f):
    for x, y in np.ndindex(f.shape):
        f[x, y] = 255 - f[x, y]
    return f


def negative_with_swapped_shape(f):
    width, height = f.shape
    g = np.zeros_like(f)
    for x in range(height):
        for y in range(width):
            g[x, y] = 255 - f[x, y]
    return g


def test_right_answers_in_other_styles_pass():
    assert dip.check("gamma", gamma_by_loops).passed
    assert dip.check("gamma", lambda f, g: np.round(255 * (f / 255) ** g)).passed
    assert dip.check("negative", np.invert).passed
    assert dip.check("bit_plane", lambda f, k: (f >> (k - 1)) & 1).passed


@pytest.mark.parametrize(
    ("name", "answer", "mistake"),
    [
        ("gamma", lambda f, g: (255 * (f / 255) ** g).astype(np.uint8), "truncating instead of rounding"),
        ("gamma", lambda f, g: np.round(256 * (f / 256) ** g), "L for L−1"),
        ("gamma", lambda f, g: np.clip(f.astype(float) ** g, 0, 255).round(), "a missing normalization"),
        ("brighten", lambda f, amount: np.clip(f + amount, 0, 255), "uint8 wrap-around"),
        ("log_transform", lambda f: np.floor(255 / np.log(256) * np.log(1 + f) + 0.5), "uint8 wrap-around"),
        ("filter_logs", lambda f, h: np.expm1(dip.frequency.apply(np.log1p(f), h)), "too few digits"),
        ("negative", negative_in_place, "writing into the input"),
        ("negative", negative_with_swapped_shape, "rows and columns swapped"),
        ("negative", lambda f: 255 - f.T, "rows and columns swapped"),
        ("negative", lambda f: f // 2, None),
    ],
)
def test_a_wrong_answer_is_named_only_when_it_is_known(name, answer, mistake):
    verdict = dip.check(name, answer)
    assert (verdict.passed, verdict.mistake) == (False, mistake), verdict.message


def test_the_smallest_failing_input_is_shown():
    verdict = dip.check("negative", lambda f: np.where(f == 255, 1, 255 - f))
    assert verdict.mistakes == []
    assert verdict.message.endswith(
        "f = [[255, 1], [128, 127]]\nexpected = [[0, 254], [127, 128]]\nyours = [[1, 254], [127, 128]]"
    )
    assert verdict._repr_html_().count("text-decoration:underline") == 2


def test_an_exception_is_shown_at_the_students_line():
    def mine(f):
        return f.lenght

    message = dip.check("negative", mine).message
    assert f"At line {mine.__code__.co_firstlineno + 1}, in `mine`: `return f.lenght`" in message


def test_misuse_is_explained():
    assert "must take `(f, gamma)`" in dip.check("gamma", lambda f: f).message
    with pytest.raises(ValueError, match="Did you mean 'gamma'"):
        dip.check("gama", gamma_by_loops)
    with pytest.raises(TypeError, match="no brackets"):
        dip.check("gamma", np.zeros(3))


def test_a_teacher_adds_an_exercise():
    cases = [np.array([[1, 2, 3], [4, 5, 6]])]
    dip.add_exercise("mirror", np.fliplr, cases=cases, mistakes={"upside down: Reverse each row.": np.flipud})
    assert dip.check("mirror", lambda f: f[:, ::-1]).passed
    assert dip.check("mirror", lambda f: f[::-1]).mistake == "upside down"


def test_a_worksheet_has_a_separate_key_and_the_problems_of_its_seed(tmp_path, capsys):
    arguments = ["worksheet", "negative", "stretch", "--count", "2", "--seed", "4", "-o", str(tmp_path / "week.html")]
    assert main([*arguments, "--title", "<b>Week 1"]) == 0
    sheet, key = ((tmp_path / name).read_text(encoding="utf-8") for name in ("week.html", "week-key.html"))
    answer = "".join(f'<td class="">{value:.0f}</td>' for value in set_problem("stretch", 5).values[0])
    assert answer in key and answer not in sheet
    assert sheet.count("<section>") == 4 and "&lt;b&gt;Week 1" in sheet and not re.search("src=|href=|<ol>", sheet)
    assert main(arguments) == 1 and "exists already" in capsys.readouterr().err
    assert (tmp_path / "week.html").read_text(encoding="utf-8") == sheet


def test_a_teacher_prints_a_drill_of_their_own(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import dipwidgets as dip\n"
        "dip.add_drill('double', lambda rng: dip.Problem('Double it.', [[4242]], given={'f': [2121]}))"
    )
    assert main(["worksheet", "double", "--load", str(tmp_path / "mine.py"), "-o", str(tmp_path)]) == 0
    assert "4242" in (tmp_path / "worksheet-key.html").read_text(encoding="utf-8")


def only_the_first_row(f):
    g = np.zeros_like(f)
    for x in range(len(f)):
        g[x] = 255 - f[x]
        return g


@pytest.mark.parametrize(
    ("name", "answer", "mistake"),
    [
        ("negative", only_the_first_row, "a return inside the loop"),
        ("negative", lambda f: np.pad(255 - f[:-1, :-1], (0, 1)), "the last row or column left out"),
        ("negative", lambda f: (255 - f)[..., None], "an extra axis"),
        ("gamma", lambda f, gamma: np.floor(255 * (f / 255) ** 0.77 + 0.5), "gamma has no effect"),
        ("bilinear_at", lambda f, x, y: f[np.floor(x), np.floor(y)], "a float used as an index"),
        ("dilate", lambda f, element: f or element, "a whole array used as one condition"),
        ("mean_code_length", lambda counts: counts.pop(), "an array used as a list"),
        ("grow_once", lambda f, region, tolerance: region.copy(), "the input returned"),
    ],
)
def test_what_shows_without_a_model_of_the_exercise_is_named(name, answer, mistake):
    assert dip.check(name, answer).mistakes == [mistake]


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("white_patch", lambda f: np.floor(255 / f / f.max((0, 1)) + 0.5).astype(np.uint8)),
        ("within_class_variance", lambda f, t: f.var() * (not f.min() <= t < f.max())),
        ("link_along_row", lambda m, low, high: EXERCISES["link_along_row"].solution(m, low, high + 1)),
    ],
)
def test_no_set_of_slips_is_named_on_results_that_match_by_chance(name, answer):
    verdict = dip.check(name, answer)
    assert (verdict.passed, verdict.mistakes) == (False, [])


def test_a_teacher_names_a_kind_of_input():
    cases = [np.array([n, 2 * n, 5]) * (n % 3 > 0) for n in range(12)]
    edges = {"wrong on a black row: Do not divide by 0.": lambda f: not f.any()}
    dip.add_exercise("share", lambda f: f / max(f.sum(), 1), cases=cases, edges=edges)
    assert dip.check("share", lambda f: f / f.sum()).mistakes == ["wrong on a black row"]
