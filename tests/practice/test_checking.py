"""What a check does around the answer: its output, its time, its calls and the example that it shows."""

import base64
import io
import os
import re
import subprocess
import sys

import numpy as np
import pytest
from numpy import pad as renamed_pad
from PIL import Image

import dipwidgets as dip
from dipwidgets.practice import tutor
from dipwidgets.practice.exercise import EXERCISES
from dipwidgets.practice.unseen import unseen_cases


def test_a_print_shows_once(capsys):
    assert dip.check("negative", lambda f: print("shape", f.shape) or 255 - f).passed
    assert capsys.readouterr().out.count("shape") == 1


def test_a_plot_is_drawn_once(monkeypatch):
    import matplotlib.pyplot as plt

    shown = []
    monkeypatch.setattr(plt, "show", lambda: shown.append(len(plt.gcf().axes)))

    def answer(f):
        _, (left, right) = plt.subplots(1, 2)
        left.imshow(f)
        right.hist(f.ravel())
        plt.show()
        return 254 - f

    assert not dip.check("negative", answer).passed
    assert shown == [2] and not plt.get_fignums()


def test_an_endless_loop_is_stopped_at_its_line(monkeypatch):
    monkeypatch.setattr(tutor, "TRYING_SECONDS", 0.2)

    def answer(f):
        x = 0
        while x < len(f):
            try:
                x += 0
            except Exception:
                continue

    verdict = dip.check("negative", answer)
    line = int(re.search(r"at line (\d+), in `answer`", verdict.message)[1])
    assert not verdict.passed and 2 <= line - answer.__code__.co_firstlineno <= 4


def test_a_ruled_out_function_fails_under_any_name_but_not_inside_an_allowed_one():
    dip.add_exercise("framed", lambda f: np.pad(f, 1), cases=[np.eye(2)], forbid=["np.pad"])
    verdict = dip.check("framed", lambda f: renamed_pad(f, 1))
    assert not verdict.passed and "It calls `np.pad`" in verdict.message
    assert dip.check("framed", lambda f: dip.pad(f, 1)).passed


@pytest.mark.parametrize("answer", [dip.median, lambda f, size: dip.median(f, size), EXERCISES["median"].solution])
def test_the_books_own_function_passes_with_a_remark(answer):
    verdict = dip.check("median", answer)
    assert verdict.passed and not verdict.is_own_work and "book's own" in verdict.message


def test_the_example_has_room_for_the_mistake_and_a_photograph_goes_with_it():
    verdict = dip.check("box_blur", lambda f, size: dip.box_blur(f, size, border="zero"))
    assert verdict.mistakes == ["the wrong border"] and verdict.case[0].shape == (3, 3)
    pictures = re.findall(r"base64,([^\"]+)", verdict._repr_html_())
    *_, right, yours, differing = (np.asarray(Image.open(io.BytesIO(base64.b64decode(data)))) for data in pictures)
    assert (yours[0] < right[0]).all() and differing[0].all() and not differing[6:-6, 6:-6].any()


def test_an_unknown_mistake_gets_no_name_but_may_be_placed():
    verdict = dip.check("box_blur", lambda f, size: dip.box_blur(f, size, border=77))
    assert verdict.mistakes == [] and "wrong only near the sides" in verdict.message


def test_homework_is_offered_no_solution():
    assert "def negative" in dip.check("negative", np.copy)._repr_html_()
    assert "def negative" not in dip.check("negative", np.copy, solution=False)._repr_html_()


@pytest.mark.parametrize("name", EXERCISES.names())
def test_unseen_inputs_are_new_and_repeatable(name):
    exercise = EXERCISES[name]
    unseen = list(map(repr, unseen_cases(exercise, 5)))
    assert unseen == list(map(repr, unseen_cases(exercise, 5)))
    assert len(set(unseen) - set(map(repr, exercise.cases))) >= 3


def test_only_what_the_task_allows_is_shown_or_graded(monkeypatch):
    monkeypatch.setattr(EXERCISES, "_added", {})
    rng = np.random.default_rng(0)
    cases = [rng.integers(0, 9, (6, 6), np.uint8) for _ in range(40)]

    def allows(f):
        return len(f) % 3 == 0 and f[0, 0] % 2 == 0

    dip.add_exercise("thirds", np.flipud, cases=filter(allows, cases), allows=allows)
    (shown,), unseen = dip.check("thirds", np.fliplr).case, unseen_cases(EXERCISES["thirds"], 1)
    assert len(shown) == 3 and allows(shown)
    assert unseen and all(allows(*case) for case in unseen)
    with pytest.raises(ValueError, match="an input that allows rules out"):
        dip.add_exercise("thirds", np.flipud, cases=cases, allows=allows)


@pytest.mark.parametrize("name", ["dilate", "grow_once", "line_ends", "link_along_row"])
def test_a_mask_may_hold_255_for_true(name):
    solution = EXERCISES[name].solution
    verdict = dip.check(name, lambda *case: solution(*case).astype(np.uint8) * 255)
    assert verdict.passed and "read as true" in verdict.message
    assert dip.check(name, lambda *case: 255 * ~solution(*case)).mistakes == ["true and false swapped"]
    assert not dip.check(name, lambda *case: 7 * solution(*case)).passed


@pytest.mark.parametrize("name", ["bit_plane", "notch_pair"])
def test_255_is_named_where_the_task_asks_for_1(name):
    assert dip.check(name, lambda *case: 255 * EXERCISES[name].solution(*case)).mistakes == ["255 for 1"]


@pytest.mark.parametrize("finish", [np.asarray, lambda levels: levels.astype(int).astype(np.uint8)])
def test_what_only_follows_from_a_mistake_is_not_a_second_one(finish):
    def answer(f):
        return finish(np.floor(256 * np.bincount(f.ravel()).cumsum()[f] / f.size + 0.5))

    assert dip.check("equalize", answer).mistakes == ["L for L−1"]


def test_not_clipping_is_named_where_the_right_formula_needs_it():
    assert dip.check("brighten", lambda f, amount: f.astype(int) + amount).mistakes == ["not clipped"]


@pytest.mark.parametrize("name", ["negative", "deblock"])
def test_an_interrupt_stops_the_cell_with_a_short_message(name, tmp_path):
    code = f"import dipwidgets as dip\ndef mine(f):\n    raise KeyboardInterrupt\ndip.check({name!r}, mine)"
    cell = f"import IPython; print(type(IPython.InteractiveShell.instance().run_cell({code!r}).error_in_exec).__name__)"
    environment = os.environ | {"IPYTHONDIR": str(tmp_path)}
    assert subprocess.check_output([sys.executable, "-c", cell], text=True, env=environment).splitlines() == [
        "The check was interrupted, so there is no verdict.",
        "Your function was at line 3, in `mine`: `raise KeyboardInterrupt`",
        "KeyboardInterrupt",
    ]
