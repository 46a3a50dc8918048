"""Handouts, and the marks that the hidden tests give."""

import nbformat
import numpy as np
import pytest
from scipy import ndimage, stats

import dipwidgets as dip
from dipwidgets.book import homework
from dipwidgets.book.cli import main
from dipwidgets.homework.assignment import KEY, Assignment, Question, read_assignment
from dipwidgets.homework.drills import problem_for, question_markdown
from dipwidgets.homework.marking import mark_drill, mark_exercise
from dipwidgets.homework.notebooks import source_notebook
from dipwidgets.homework.reports import Outputs
from dipwidgets.practice.exercise import EXERCISES
from dipwidgets.practice.problem import DRILLS


def test_a_handout_has_stubs_and_nothing_secret(tmp_path):
    first, second = tmp_path / "a.ipynb", tmp_path / "b.ipynb"
    for path in first, second:
        assert main(["assign", "negative", "gamma", "2.2", "--seed", "3", "--title", "Week 1", "-o", str(path)]) == 0
    assert first.read_text() == second.read_text()  # so the seed of the unseen inputs, new each time, is not in it
    columns = [question.column for question in read_assignment(first).questions]
    assert columns[:4] == ["negative", "negative_drill", "gamma", "gamma_drill"]
    assert {"equalize", "equalize_drill"} <= set(columns[4:])
    sources = [cell.source for cell in nbformat.read(first, 4).cells if cell.cell_type == "code"]
    assert 'def my_negative(f):\n    ...\n\n\ndip.check("negative", my_negative, solution=False)' in sources
    assert not [word for word in ("return", "mark_", "problem_for") if word in "".join(sources)]


def test_refusals_name_their_cause(tmp_path, capsys, monkeypatch):
    path = tmp_path / "a.ipynb"
    nbformat.write(nbformat.v4.new_notebook(metadata={KEY: {"format": 2}}), path)
    before = path.read_text()
    assert main(["assign", "gamma", "-o", str(path)]) == 1 and "--force" in capsys.readouterr().err
    assert main(["assign", "gama", "-o", str(path)]) == 1 and "Nor is it an exercise" in capsys.readouterr().err
    assert main(["grade", str(path), str(tmp_path)]) == 1 and "has format 2" in capsys.readouterr().err
    monkeypatch.setattr(homework, "find_spec", lambda name: None)
    assert main(["assign", "gamma"]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert "[homework]" in line and path.read_text() == before


def test_earlier_results_are_never_lost(tmp_path):
    outputs = Outputs(tmp_path / "grades.csv")
    outputs.table.write_text("corrected by hand")
    with pytest.raises(FileExistsError):
        outputs.prepare(force=False)
    assert (outputs.set_aside() / "grades.csv").read_text() == "corrected by hand"


@pytest.mark.parametrize("name", EXERCISES.names())
def test_the_source_versions_solution_earns_the_mark(name):
    answer = source_notebook(Assignment("", [Question("exercise", name)], 0), 0, None).cells[-2]
    names = {"np": np, "dip": dip}
    exec(answer.source.rpartition("dip.check")[0], names)
    assert mark_exercise(name, names, 5) == 1


@pytest.mark.parametrize("name", DRILLS.names())
def test_a_drill_shows_no_working_and_takes_the_students_own_answer(name):
    problem = problem_for(name, 1, "ada")
    assert not [step for step in problem.steps if step in question_markdown(problem)]
    names = {"student_id": " Ada", f"answer_{name}": problem.values.squeeze().tolist()}
    assert mark_drill(name, names, 1, is_personal=True) == 1


def test_a_drills_numbers_differ_and_its_marks_are_by_entry():
    assert len({problem_for("negative", 1, student).values.tobytes() for student in "abcde"}) == 5
    right = problem_for("negative", 1).values
    nearly = right.copy()
    nearly[0, :2] += 100
    given = [nearly, right.T, "text", ..., [[1], [2, 3]]]
    assert [mark_drill("negative", {"answer_negative": each}, 1, is_personal=False) for each in given] == [
        0.75,
        0,
        0,
        0,
        0,
    ]


@pytest.mark.parametrize("name", ["erode_or_dilate", "hysteresis", "compose_maps", "bit_plane"])
def test_entries_that_are_right_without_work_earn_next_to_nothing(name):
    def mark(answer):
        return mark_drill(name, {"student_id": "ada", f"answer_{name}": answer}, 1, is_personal=True)

    problem = problem_for(name, 1, "ada")
    copies = [problem_for(name, 1, friend).values for friend in range(20)]
    copies = [each for each in copies if each.shape == problem.values.shape and not problem.marks(each).all()]
    assert np.mean([problem.marks(each).mean() for each in copies]) > 0.4 and np.mean(list(map(mark, copies))) < 0.15
    assert mark(0 * problem.values) == mark(0 * problem.values + 1) == 0
    nearly = problem.values.copy()
    nearly[0, 0] += 1
    assert 0.5 <= mark(nearly) < 1


def test_no_marks_for_the_books_function_for_doing_nothing_or_for_learning_the_inputs():
    seen = {(f.shape, f.tobytes()): 255 - f for (f,) in EXERCISES["negative"].cases}
    answers = [lambda f: dip.negative(f), lambda f: f, np.zeros_like, lambda f: seen[f.shape, f.tobytes()]]
    assert [mark_exercise("negative", {"my_negative": each}, 1) for each in answers] == [0, 0, 0, 0]
    assert mark_exercise("negative", {"my_negative": lambda f: (255 - f).T}, 1) == 0.5


@pytest.mark.parametrize(
    ("name", "answer", "mistake"),
    [
        ("link_along_row", lambda m, low, high: m > high, "the high threshold alone"),
        ("halve_in_light", lambda f: f[::2, ::2], "one pixel of each block"),
        ("fuse_sharpest", lambda f, g, depth: np.maximum(f, g), "the pixels compared"),
        ("mean_code_length", lambda counts: stats.entropy(counts, base=2), "the entropy"),
        (
            "alpha_trimmed_mean",
            lambda f, size, d: ndimage.uniform_filter(f / 1, size, mode="nearest"),
            "nothing dropped",
        ),
        ("bilinear_at", lambda f, x, y: f[int(x), int(y)], "the fractions lost"),
        ("count_near_line", lambda edges, rho, theta, width: edges.sum(), "every edge pixel counted"),
        ("within_class_variance", lambda f, t: np.var(f), "the variance of the whole image"),
        ("least_squares_gain", lambda H, P, gamma: 1 / H, "the inverse filter"),
        ("add_masked", lambda f, detail, edges: f + detail, "the mask left out"),
        ("weighted_output", lambda strengths, outputs: np.mean(outputs), "the strengths not used"),
    ],
)
def test_a_task_left_undone_is_named_and_earns_nothing(name, answer, mistake, capsys):
    assert mark_exercise(name, {f"my_{name}": answer}, 1) == 0
    reasons = capsys.readouterr().out
    assert f"Not right: {mistake}." in reasons and "main step of the task" in reasons


def test_a_threshold_is_no_slip_unless_the_task_is_one():
    assert mark_exercise("hide_planes", {"my_hide_planes": lambda cover, secret, n: cover > 127}, 1) == 0
    assert mark_exercise("threshold", {"my_threshold": lambda f, t: f > t}, 1) == 0.5


def test_a_real_attempt_with_one_slip_keeps_half():
    def trimmed(f, size, d):
        return ndimage.generic_filter(f / 1, lambda v: np.sort(v)[d // 2 : -d // 2].mean(), size, mode="constant")

    assert mark_exercise("alpha_trimmed_mean", {"my_alpha_trimmed_mean": trimmed}, 1) == 0.5


def test_undone_must_name_a_mistake_of_the_exercise():
    with pytest.raises(ValueError, match="undone names 'halved'"):
        dip.add_exercise("doubled", lambda f: 2.0 * f, cases=[np.ones((2, 2))], undone=["halved"])
