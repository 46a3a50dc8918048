"""Saved drill answers and passes, and the map that shows them."""

import doctest
import errno
import itertools
import json
import re
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest

import dipwidgets as dip
from dipwidgets.book.copy import copy_book
from dipwidgets.book.refresh import run
from dipwidgets.page import drills as page_drills
from dipwidgets.practice import drill_state, problem
from dipwidgets.practice.record import PROBLEMS_KEPT, Record
from dipwidgets.practice.record_place import FILE_NAME
from dipwidgets.practice.registry import Registry
from dipwidgets.practice.standing import DAY, drill_standing

from ..released import unpack_release


@pytest.fixture
def file(tmp_path, monkeypatch):
    """Where progress goes, for a reader in a chapter of a working copy."""
    (tmp_path / ".dipwidgets.json").write_text("{}")
    (tmp_path / "02_histograms").mkdir()
    monkeypatch.chdir(tmp_path / "02_histograms")
    return tmp_path / FILE_NAME


def solve(name, seed=1):
    drill = dip.drill(name, seed=seed)
    drill.mark(drill.problem.values)
    return drill


def test_answers_come_back_from_another_folder(file, monkeypatch):
    dip.drill("sobel", seed=4).mark([["1/2", 7, None]])
    monkeypatch.chdir(file.parent)
    again = dip.drill("sobel", seed=4)
    assert again.frame["panels"][-1]["cells"] == [["1/2", "7", ""]] and "still to fill in" in again.frame["verdict"]
    assert not dip.drill("sobel", seed=5).frame["attempted"]
    monkeypatch.setattr(drill_state, "_set_in_this_session", set())
    monkeypatch.setattr(drill_state, "fresh_seed", lambda: 99)
    assert [dip.drill("sobel").seed, dip.drill("sobel").seed] == [4, 99]


def turn_and_type(drill, text):
    drill.on_next({"type": "next"})
    drill.on_edit({"type": "edit", "panel": 0, "x": 0, "y": 0, "text": text, "pasted": False})


def place(drill):
    return drill.seed, drill.frame["panels"][-1]["cells"][0][0]


@pytest.fixture
def seeds(monkeypatch):
    """New problems have the seeds 500, 501, …"""
    monkeypatch.setattr(drill_state, "fresh_seed", itertools.count(500).__next__)


def test_each_cell_comes_back_to_its_own_problem_and_can_return_to_its_seed(file, seeds):
    first, second = dip.drill("sobel", seed=1), dip.drill("sobel", seed=2)
    first.mark([[11, None, None]])
    turn_and_type(first, "12")
    turn_and_type(first, "13")
    turn_and_type(second, "21")
    assert [place(dip.drill("sobel", seed=seed)) for seed in (1, 2, 3)] == [(501, "13"), (502, "21"), (3, "")]
    assert dip.drill("mean", seed=1).seed == 1

    again = dip.drill("sobel", seed=1)
    assert [seed for seed, _ in again.frame["problems"]["labels"]] == ["1", "500", "501", "502"]
    again.on_open({"type": "open", "seed": "500"})
    assert place(again) == (500, "12")
    again.on_open({"type": "open", "seed": again.frame["problems"]["named"]})
    assert place(again) == place(dip.drill("sobel", seed=1)) == (1, "11") and "1 wrong" in again.frame["verdict"]
    assert place(dip.drill("sobel", seed=2)) == (502, "21")


def test_a_problem_that_is_being_worked_on_paper_comes_back_and_counts_as_no_work(file, seeds):
    dip.drill("sobel", seed=0).on_next({"type": "next"})
    assert dip.drill("sobel", seed=0).seed == 500
    assert drill_standing(Record(file).read(), "sobel", time.time()).state == "new"


def test_of_two_tabs_the_one_last_typed_in_counts(file, seeds):
    one, other = dip.drill("sobel", seed=1), dip.drill("sobel", seed=1)
    turn_and_type(other, "5")
    one.mark([[6, None, None]])
    assert place(dip.drill("sobel", seed=1)) == (1, "6")


def test_the_place_travels_with_an_imported_file_and_the_later_one_stays(file, seeds):
    turn_and_type(dip.drill("sobel", seed=1), "5")
    exported = file.read_bytes()
    file.unlink()
    Record(file).merge(exported)
    drill = dip.drill("sobel", seed=1)
    assert place(drill) == (500, "5")
    turn_and_type(drill, "6")
    Record(file).merge(exported)
    assert place(dip.drill("sobel", seed=1)) == (501, "6")


def test_a_page_that_lacks_the_chosen_problem_shows_the_named_one(file, seeds, monkeypatch):
    monkeypatch.setattr(problem, "DRILLS", registry := Registry("drill"))
    monkeypatch.setattr(page_drills, "DRILLS", registry)
    dip.add_drill("mine", lambda rng: dip.Problem("Say it.", rng.integers(9)))
    turn_and_type(dip.drill("mine", seed=1), "5")
    in_page = page_drills.PageDrill("mine", 1, {seed: problem.set_problem("mine", seed) for seed in (1, 2)})
    assert in_page.seed == 1 and "problems" not in in_page.frame


def test_the_file_opens_in_the_last_version_and_that_keeps_the_place(file, seeds, tmp_path):
    turn_and_type(dip.drill("sobel", seed=1), "5")
    code = """import sys, pathlib, dipwidgets.practice.record as old
record = old.Record(pathlib.Path(sys.argv[1]))
assert not hasattr(record, "note_choice") and record.read()["drills"]["sobel"]["500"]["typed"][0][0] == "5"
record.note_pass("negative")
assert not record.notice"""
    old = unpack_release(tmp_path / "old", "e05cb53", "dipwidgets")  # the first that saves progress
    subprocess.run([sys.executable, "-c", code, file], cwd=old, check=True)
    assert place(dip.drill("sobel", seed=1)) == (500, "5") and "negative" in Record(file).read()["exercises"]


def test_work_in_a_file_that_has_no_place_is_in_the_menu(file, seeds):
    turn_and_type(dip.drill("sobel", seed=1), "5")
    file.write_text(json.dumps({key: value for key, value in json.loads(file.read_text()).items() if key != "chosen"}))
    labels = dip.drill("sobel", seed=1).frame["problems"]["labels"]
    assert labels == [["1", "Seed 1: not started"], ["500", "Seed 500: started"]]


def test_only_a_pass_of_ones_own_is_kept(file):
    dip.check("negative", lambda f: dip.negative(f))
    dip.check("negative", lambda f: f)
    assert not file.exists()
    dip.check("negative", lambda f: 255 - f)
    assert list(Record(file).read()["exercises"]) == ["negative"]


def test_processes_that_save_at_once_lose_nothing_and_load_no_widgets(file):
    code = """import sys, dipwidgets.practice.answer_sheet, dipwidgets.practice.standing
from dipwidgets.practice.record_place import note_pass
for n in range(40): note_pass(f"{sys.argv[1]} {n}")
assert "ipywidgets" not in sys.modules"""
    writers = [subprocess.Popen([sys.executable, "-c", code, name]) for name in "abc"]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    assert len(Record(file).read()["exercises"]) == 120


def test_the_file_stays_small_and_a_second_notebook_does_not_unsolve(file):
    other = dip.drill("sobel", seed=1)
    solve("sobel")
    other.mark([[1, None, None]])
    for seed in range(2, PROBLEMS_KEPT + 5):
        Record(file).note_answer("sobel", seed, other.sheet.saved())
    answers = Record(file).read()["drills"]["sobel"]
    assert len(answers) == PROBLEMS_KEPT and answers["1"]["solved"]


@pytest.mark.parametrize(
    "damage", [b"", b"\xff{", b"[]", b'{"format":1,"exercises":{},"drills":{"sobel":{"1":{"typed":3}}}}']
)
def test_a_damaged_file_is_copied_before_it_is_replaced(file, damage):
    file.write_bytes(damage)
    assert "damaged" in dip.drill("sobel", seed=1).frame["notice"] and file.read_bytes() == damage
    assert "damaged" in solve("sobel").frame["notice"]
    assert [copy.read_bytes() for copy in file.parent.glob("*.damaged-*")] == [damage]
    assert Record(file).read()["drills"]["sobel"]["1"]["solved"]


def test_a_newer_file_is_left_alone(file, capsys):
    file.write_text('{"format": 2}')
    assert "newer" in solve("sobel").frame["notice"] and "newer" in dip.progress().notice
    assert dip.check("negative", lambda f: 255 - f).passed and "newer" in capsys.readouterr().out
    assert file.read_text() == '{"format": 2}'


def test_a_read_only_folder_is_still_read(file, monkeypatch):
    solve("sobel")
    usual = Path.open

    def read_only(path, mode="r", *rest, **options):  # since permissions do not stop root
        if "r" not in mode:
            raise OSError(errno.EROFS, "Read-only file system")
        return usual(path, mode, *rest, **options)

    monkeypatch.setattr(Path, "open", read_only)
    assert dip.drill("sobel", seed=1).frame["verdict"] == "✓ All correct."
    assert "Read-only file system" in solve("mean").frame["notice"]


def test_a_refresh_and_a_doctest_neither_restore_nor_save(file):
    solve("sobel").on_next({"type": "next"})
    before = file.read_bytes()
    code = "import dipwidgets as dip; d = dip.drill('sobel', seed=1); assert d.seed == 1 and not d.frame['attempted']"
    code += "; assert dip.check('negative', lambda f: 255 - f).passed"
    run(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]), Path.cwd())
    assert doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(f">>> {code}", {}, "", "", 0)) == (0, 1)
    assert file.read_bytes() == before


def test_reviews_come_after_help_and_at_growing_intervals(file):
    state = lambda days: drill_standing(Record(file).read(), "two_blurs", time.time() + days * DAY).state  # noqa: E731
    drill = dip.drill("gaussian", seed=1)
    assert state(0) == "new"
    drill.mark([[0, 0]])
    assert state(0) == "started"
    drill.on_step({"type": "step"})
    drill.mark(drill.problem.values)
    assert state(0) == "review"
    solve("two_blurs", 2)
    assert (state(6), state(7)) == ("done", "review")
    solve("two_blurs", 3)
    assert (state(20), state(21)) == ("done", "review")


def test_the_map_links_to_the_copy_and_goes_on_from_the_last_work(file):
    copy_book(file.parent)
    assert "Next: 0.1" in repr(dip.progress())
    solve("gamma")
    shown = dip.progress()
    assert shown.done == 1 and "Next: 1.2 Gamma, the exercise" in repr(shown)
    links = re.findall(r'href="(.*?)"', shown._repr_html_())
    assert len(links) > 30 and all(Path(link).is_file() for link in links)
    assert json.loads(file.read_text())["format"] == 1
