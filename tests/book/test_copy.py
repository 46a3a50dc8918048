import json
import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from dipwidgets.book.cli import main
from dipwidgets.book.copy import RECORD, chapters, copy_book, fingerprint, sections

from ..released import unpack_release

NAMES = ["01_a/01_one.ipynb", "01_a/02_two.ipynb", "02_b/01_three.ipynb"]


def write(path, source):
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=[new_code_cell(source)]), path)


def sources(folder):
    return {path.name: nbformat.read(path, 4).cells[0].source for path in folder.glob("*/*")}


@pytest.fixture
def edition(tmp_path):
    def make(text):
        for name in NAMES:
            write(tmp_path / text / name, text)
        return tmp_path / text

    return make


def test_a_newer_book_updates_what_was_only_run_and_keeps_what_was_edited(tmp_path, edition):
    mine = tmp_path / "mine"
    assert copy_book(mine, edition("v1")).added == NAMES
    write(mine / NAMES[0], "my answer")
    run = nbformat.read(mine / NAMES[1], 4)
    run.cells[0].update(execution_count=3, outputs=[new_output("stream", text="hi")], metadata={"trusted": True})
    run.cells.append(new_code_cell(""))
    nbformat.write(run, mine / NAMES[1])
    edited, saved = ((mine / name).read_bytes() for name in NAMES[:2])
    copy_book(mine, edition("v1"))
    assert (mine / NAMES[1]).read_bytes() == saved and len(sources(mine)) == 3

    report = copy_book(mine, edition("v2"))
    assert report.updated == NAMES[1:] and report.kept == {NAMES[0]: "01_a/01_one.new.ipynb"}
    assert (mine / NAMES[0]).read_bytes() == edited

    write(mine / "01_a/01_one.new.ipynb", "my second answer")
    copy_book(mine, edition("v3"))
    copy_book(mine, edition("v4"))
    assert sources(mine) == {
        "01_one.ipynb": "my answer",
        "01_one.new.ipynb": "my second answer",
        "01_one.new2.ipynb": "v4",
        "02_two.ipynb": "v4",
        "01_three.ipynb": "v4",
    }


@pytest.mark.parametrize("record", [None, "", "[1]", '{"delivered": 3}'])
def test_without_a_usable_record_nothing_is_overwritten(tmp_path, edition, record):
    mine = tmp_path / "mine"
    write(mine / NAMES[0], "my answer")
    (mine / NAMES[1]).write_text("not a notebook")
    if record is not None:
        (mine / RECORD).write_text(record)
    assert list(copy_book(mine, edition("v1")).kept) == NAMES[:2]
    assert (mine / NAMES[1]).read_text() == "not a notebook"


def test_a_record_of_format_1_is_understood(tmp_path, edition):
    write(tmp_path / "mine" / NAMES[0], "v1")
    (tmp_path / "mine" / RECORD).write_text(
        json.dumps({"format": 1, "delivered": {NAMES[0]: ["e74c02f71d87eec9db15cd74"]}})
    )
    assert copy_book(tmp_path / "mine", edition("v2")).updated == NAMES[:1]


@pytest.mark.parametrize("writes", range(6))
def test_an_interrupted_update_damages_nothing_and_finishes_next_time(tmp_path, edition, monkeypatch, writes):
    mine, replace, left = tmp_path / "mine", os.replace, iter(range(writes))
    copy_book(mine, edition("v1"))
    write(mine / NAMES[1], "my answer")

    def interrupted(*paths):
        if next(left, None) is None:
            raise KeyboardInterrupt
        replace(*paths)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(os, "replace", interrupted)
        copy_book(mine, edition("v2"))
    assert set(sources(mine).values()) <= {"v1", "v2", "my answer"}
    copy_book(mine, edition("v2"))
    assert sorted(sources(mine).values()) == ["my answer", "v2", "v2", "v2"]


def test_the_command_says_what_it_kept(tmp_path, capsys):
    write(tmp_path / "00_start/00_contents.ipynb", "my notes")
    assert main(["copy", str(tmp_path)]) == 0
    assert "Kept your edited 00_start/00_contents.ipynb" in capsys.readouterr().out
    assert main(["copy", str(tmp_path / "00_start/00_contents.ipynb")]) == 1
    assert "is a file" in capsys.readouterr().err


def test_a_copy_made_by_the_release_is_brought_up_to_date(tmp_path):
    release, mine = unpack_release(tmp_path / "release", "518b3a9", "dipwidgets", "chapters"), tmp_path / "mine"
    command = [sys.executable, "-m", "dipwidgets", "copy", mine]
    subprocess.run(command, cwd=release, env=os.environ | {"PYTHONPATH": str(release)}, check=True)
    assert [path.read_bytes() for path in sections(mine)] == [
        path.read_bytes() for path in sections(release / "chapters")
    ]
    book = shutil.copytree(chapters(), tmp_path / "book")
    edited, revised = "01_point_transforms/02_gamma.ipynb", "01_point_transforms/05_bit_planes.ipynb"
    edited_and_withdrawn, own = "04_smoothing/01_noise.ipynb", "04_smoothing/notes.ipynb"
    for name in (edited, edited_and_withdrawn, own):
        write(mine / name, "mine")
    for name in (edited, revised):
        write(book / name, "second edition")
    for chapter in ("04_smoothing", "06_fuzzy_sets"):
        shutil.rmtree(book / chapter)

    report = copy_book(mine, book)
    assert revised in report.updated and list(report.kept) == [edited] and len(report.removed) == 10
    expected = {path.relative_to(book).as_posix(): fingerprint(path.read_bytes()) for path in sections(book)}
    expected[report.kept[edited]] = expected[edited]
    write(tmp_path / "mine.ipynb", "mine")
    expected |= dict.fromkeys([edited, edited_and_withdrawn, own], fingerprint((tmp_path / "mine.ipynb").read_bytes()))
    assert {path.relative_to(mine).as_posix(): fingerprint(path.read_bytes()) for path in sections(mine)} == expected
    assert not (mine / "06_fuzzy_sets").exists() and json.loads((mine / RECORD).read_text())["format"] == 1


def test_a_withdrawn_section_takes_its_unedited_new_version_along(tmp_path, edition):
    mine = tmp_path / "mine"
    copy_book(mine, edition("v1"))
    write(mine / NAMES[0], "my answer")
    copy_book(mine, book := edition("v2"))
    assert copy_book(mine, tmp_path / "no book").removed == []
    (book / NAMES[0]).unlink()
    assert copy_book(mine, book).removed == ["01_a/01_one.new.ipynb"]
    assert sources(mine)["01_one.ipynb"] == "my answer"


@pytest.mark.skipif(os.name != "posix", reason="Windows restricts links")
def test_nothing_outside_the_copy_is_removed_whatever_the_record_says(tmp_path, edition):
    mine, outside = tmp_path / "mine", tmp_path / "03_c/01_x.ipynb"
    write(outside, "v1")
    (mine / "01_a").mkdir(parents=True)
    (mine / "03_c").symlink_to(outside.parent)
    names = [str(outside), "../03_c/01_x.ipynb", "01_a/../../03_c/01_x.ipynb", "03_c/01_x.ipynb", "", "\0"]
    (mine / RECORD).write_text(json.dumps({"delivered": {name: [fingerprint(outside.read_bytes())] for name in names}}))
    assert copy_book(mine, edition("v1")).removed == [] and outside.exists()
