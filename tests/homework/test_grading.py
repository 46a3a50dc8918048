"""Whole runs, in real kernels: our command, and nbgrader's."""

import csv
import json
import os
import shutil
import signal
import subprocess
import sys
import time

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from nbgrader.api import Gradebook

from dipwidgets.homework.drills import problem_for
from tests.browser.jupyter import isolated
from tests.released import unpack_release

TRUNCATED = "def my_gamma(f, gamma):\n    return (255 * (f / 255) ** gamma).astype(np.uint8)"
NEGATIVE = "def my_negative(f):\n    return 255 - f"
OWN = """
import numpy as np
import dipwidgets as dip

def twice(f):
    return f * 2.0  # the teacher's secret

dip.add_exercise("twice", twice, cases=[np.array([[1, 200]], np.uint8)])
"""


def run(folder, *command):
    done = subprocess.run(
        [sys.executable, "-m", *command], cwd=folder, env=isolated(folder), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done


def filled(handout, student_id="", **sources):
    notebook = nbformat.read(handout, 4)
    for cell in notebook.cells:
        cell.source = sources.get(cell.metadata.get("nbgrader", {}).get("grade_id"), cell.source)
        cell.source = cell.source.replace('student_id = ""', f"student_id = {student_id!r}")
    return notebook


def drill_answer(student_id):
    return f"answer_negative = {problem_for('negative', 1, student_id).values.tolist()}"


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    (folder / "own.py").write_text(OWN)
    flags = ["--seed", "1", "--load", "own.py", "-o", "week1.ipynb", "--source", "source/week1/week1.ipynb"]
    run(folder, "dipwidgets", "assign", "negative", "exercise:gamma", "twice", *flags)
    return folder


def test_a_class_with_every_kind_of_trouble(course):
    handout, handins = course / "week1.ipynb", course / "handins"
    assert "secret" not in handout.read_text()
    (handins / "ada").mkdir(parents=True)
    twice = "def my_twice(f):\n    return f * 2.0"
    good = filled(
        handout, "a1", my_negative=NEGATIVE, answer_negative=drill_answer("a1"), my_gamma=TRUNCATED, my_twice=twice
    )
    nbformat.write(good, handins / "ada/week1.ipynb")
    (handins / "ada/week1_v2.ipynb").write_text("{")
    edits = filled(handout, "a1", my_twice=twice, answer_negative=drill_answer("a1"), **{"test-my_negative": "1.0"})
    edits.cells = [cell for cell in edits.cells[::-1] if "Problem 4" not in cell.source]
    nbformat.write(edits, handins / "=1+1.ipynb")
    greedy = "def my_gamma(f, gamma):\n    return np.ones(90_000_000).cumsum()"
    stuck = filled(handout, my_negative="while True:\n    print(1)", my_gamma=greedy, my_twice=twice)
    nbformat.write(stuck, handins / "stuck.ipynb")
    (handins / "b&i.ipynb").write_text("not a notebook")

    done = run(
        course, "dipwidgets", "grade", "week1.ipynb", "handins", "-o", "grades.csv", "--seconds=4", "--memory=500"
    )
    assert list(csv.reader((course / "grades.csv").read_text().splitlines())) == [
        ["student", "negative", "negative_drill", "gamma", "twice", "total"],
        ["'=1+1", "0", "1", "0", "1", "2"],
        ["ada", "1", "1", "0.5", "1", "3.5"],
        ["b&i", "0", "0", "0", "0", "0"],
        ["stuck", "0", "0", "0", "1", "1"],
    ]
    assert "no sandbox" in done.stdout and "5 of 5" in done.stderr
    report = (course / "grades-report.txt").read_text(encoding="utf-8")
    expected = [
        "=1+1: Locked cells were edited",
        "=1+1: Cells were deleted",
        "=1+1: Cells were moved",
        "ada: There are several",
    ]
    expected += ["b&i: It is not a readable", "stopped after 4 seconds", "too much memory", "The same student_id"]
    assert [words for words in expected if words not in report] == []
    assert "b&amp;i" in (course / "grades-feedback/b_i.html").read_text(encoding="utf-8")
    assert "0.5 of 1" in (course / "grades-feedback/ada.html").read_text(encoding="utf-8")


def totals(path):
    return {row["student"]: float(row["total"]) for row in csv.DictReader(path.read_text("utf-8").splitlines())}


def test_a_right_function_keeps_its_mark_and_nothing_is_installed(tmp_path):
    """The handout is one that the last release wrote, with a written question added."""
    environment = isolated(tmp_path) | {"PYTHONPATH": str(unpack_release(tmp_path / "old", "e05cb53", "dipwidgets"))}
    command = [sys.executable, "-m", "dipwidgets", "assign", "exercise:negative", "-o", "week1.ipynb"]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True)
    handout, handins, trace = tmp_path / "week1.ipynb", tmp_path / "in", tmp_path / "started"
    notebook = nbformat.read(handout, 4)
    written = {"grade_id": "essay", "grade": True, "solution": True, "locked": False, "points": 5, "schema_version": 3}
    notebook.cells += [new_markdown_cell("Why?", metadata={"nbgrader": written}), new_markdown_cell("## 3. Explain")]
    nbformat.write(notebook, handout)

    def hand_in(path, answer, *later, kind="code"):
        notebook = json.loads(handout.read_text("utf-8"))
        next(cell for cell in notebook["cells"] if "my_negative(f)" in "".join(cell["source"])).update(
            source=answer, cell_type=kind
        )
        notebook["cells"] += map(new_code_cell, later)
        (handins / path).parent.mkdir(parents=True, exist_ok=True)
        (handins / path).write_text(json.dumps(notebook), "utf-8")

    # If any of these were run, this pip of our own would leave a trace.
    pip = f"open({str(trace)!r}, 'w')"
    installs = [
        "%pip install x",
        "pip install x",
        "!{sys.executable} -m pip install x",
        "said = !python -m pip install x",
        "os.system(sys.executable + ' -m pip install x')",
        "subprocess.run([sys.executable, '-m', 'pip', 'install', 'x'])",
        "import pip",
        "%%bash\npython -m pip install x",
    ]
    hand_in(
        "installer/week1.ipynb",
        "import os, sys, subprocess\nos.environ['PYTHONPATH'] = os.getcwd()",
        *installs,
        NEGATIVE,
    )
    (handins / "installer/pip.py").write_text(pip)
    colab = "from google.colab.patches import cv2_imshow\nimport absent, math\nname = input()\nexit()\nMy answer:\n"
    hand_in(
        "colab.ipynb.txt", colab + "def my_negative(f):\n    cv2_imshow(f)\n    return math.floor(255.5) - f\nprint(1"
    )
    hand_in("module/week1.ipynb", "%%time\nfrom levels import *")
    (handins / "module/levels.py").write_text(NEGATIVE)
    (handins / "module/random.py").write_text("raise ImportError")
    nbformat.write(nbformat.v4.new_notebook(cells=[new_code_cell("1 + 1")]), handins / "module/ideas.ipynb")
    uses_top = "def my_negative(f):\n    return top() - f"
    hand_in(
        "scratch.ipynb", uses_top, "def top():\n    return 255", "top = 'half'", "def my_negative(f):\n    return f"
    )
    hand_in("text.ipynb", NEGATIVE, kind="markdown")
    hand_in("late/tardy.ipynb", NEGATIVE)
    hand_in("twice/week1.ipynb", "def my_negative(f):\n    return (255 - f).T")
    hand_in("twice/late/week1.ipynb", NEGATIVE)
    (handins / "script.py").write_text(NEGATIVE)
    (handins / "paper.pdf").write_text("%PDF")

    run(tmp_path, "dipwidgets", "grade", "week1.ipynb", "in", "-o", "in/grades.csv")
    right = ["colab", "installer", "module", "scratch", "script", "tardy", "text"]
    assert totals(handins / "grades.csv") == dict.fromkeys(right, 1) | {"twice": 0.5, "paper": 0}
    assert not trace.exists()
    report = (handins / "grades-report.txt").read_text(encoding="utf-8")
    expected = ["“essay”, of 5 points", "## 3. Explain", "“%pip install x” raised", "tardy: It was handed in late"]
    expected += [
        "(late, 1)",
        "module/ideas.ipynb",
        "not marked: module/levels.py",
        "text: Answer cells had been turned",
    ]
    assert [words for words in expected if words not in report] == [] and "deleted" not in report


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT to a process group")
def test_an_interrupted_run_goes_on_from_where_it_stopped(tmp_path):
    log, gate = tmp_path / "started.txt", tmp_path / "gate"
    run(tmp_path, "dipwidgets", "assign", "exercise:negative", "-o", "week1.ipynb")
    (tmp_path / "in").mkdir()
    for name in "ada", "ben", "cy":
        wait = f"import os\nwhile not os.path.exists({str(gate)!r}): pass\n" * (name == "cy")
        code = f"print('{name}', file=open({str(log)!r}, 'a'), flush=True)\n{wait}{NEGATIVE}"
        nbformat.write(filled(tmp_path / "week1.ipynb", my_negative=code), tmp_path / f"in/{name}.ipynb")
    command = ["dipwidgets", "grade", "week1.ipynb", "in", "--jobs", "1"]
    with subprocess.Popen(
        [sys.executable, "-m", *command],
        cwd=tmp_path,
        env=isolated(tmp_path),
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as grading:
        while grading.poll() is None and not (log.exists() and "cy" in log.read_text()):
            time.sleep(0.05)
        os.killpg(grading.pid, signal.SIGINT)
    assert grading.returncode == 130
    seed = json.loads((tmp_path / "grades-unfinished.json").read_text())["seed"]
    gate.touch()
    nbformat.write(filled(tmp_path / "week1.ipynb"), tmp_path / "in/ben.ipynb")  # a changed hand-in is graded again
    run(tmp_path, *command)
    assert log.read_text().split() == ["ada", "ben", "cy", "cy"]
    assert totals(tmp_path / "grades.csv") == {"ada": 1, "ben": 0, "cy": 1}
    assert f"--seed {seed}" in (tmp_path / "grades-report.txt").read_text()
    assert not (tmp_path / "grades-unfinished.json").exists()


def test_a_friends_drill_answers_earn_nothing_and_are_reported(tmp_path):
    run(tmp_path, "dipwidgets", "assign", "drill:open_and_close", "--seed", "1", "-o", "week1.ipynb")
    (tmp_path / "in").mkdir()
    for name, typed, answered in ("ada", "a1", "a1"), ("ben", "b2", "a1"), ("cy", "", ""):
        answer = f"answer_open_and_close = {problem_for('open_and_close', 1, answered).values.tolist()}"
        notebook = filled(tmp_path / "week1.ipynb", typed, answer_open_and_close=answer)
        notebook.cells.append(new_code_cell("student_id = 'scratch'\nanswer_open_and_close = 0"))
        nbformat.write(notebook, tmp_path / f"in/{name}.ipynb")
    said = run(tmp_path, "dipwidgets", "grade", "week1.ipynb", "in").stdout
    assert totals(tmp_path / "grades.csv") == {"ada": 1, "ben": 0, "cy": 1}
    assert "ben: The answer to open_and_close_drill is the right one for the student_id of ada." in said
    assert "cy: student_id is blank" in said and "ada: answer_open_and_close is set again" in said
    assert "ada" not in (tmp_path / "grades-feedback/ben.html").read_text(encoding="utf-8")


def test_a_course_that_runs_nbgrader(course):
    run(course, "nbgrader", "generate_assignment", "week1")
    released = course / "release/week1/week1.ipynb"
    assert not [word for word in ("mark_", "secret", "problem_for") if word in released.read_text()]
    submitted = course / "submitted/ada/week1"
    shutil.copytree(released.parent, submitted)
    notebook = filled(released, "a1", my_negative=NEGATIVE, answer_negative=drill_answer("a1"), my_gamma=TRUNCATED)
    nbformat.write(notebook, submitted / "week1.ipynb")
    run(course, "nbgrader", "autograde", "week1")
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as gradebook:
        scores = {
            grade.name: grade.score for grade in gradebook.find_submission_notebook("week1", "week1", "ada").grades
        }
    assert scores == {"test-my_negative": 1, "test-answer_negative": 1, "test-my_gamma": 0.5, "test-my_twice": 0}
