"""Finding hand-ins, and whose they are."""

import io
import json
import random
import zipfile
from pathlib import Path

import pytest

from dipwidgets.homework import download
from dipwidgets.homework.assignment import Assignment, Question
from dipwidgets.homework.handins import read_handins

ASSIGNMENT = Assignment("Point transforms", [Question("exercise", "negative")], 0)
ANSWER = "def my_negative(f):\n    return 255 - f"
WHEN = "attempt_2026-01-05-10-30-00"


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": "code", "source": source} for source in cells]})


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def read(folder, files):
    (folder / "all.zip").write_bytes(zipped(files))
    return read_handins(folder / "all.zip", Path("week1.ipynb"), ASSIGNMENT)


def owners(folder, paths):
    found, _ = read(folder, {path: notebook(ANSWER) if ".ipynb" in path else "" for path in paths})
    return {str(file.path): each.student for each in found for file in each.owner.files}


LAYOUTS = {
    "canvas": {
        "lovelaceada_1234_56789_week1.ipynb": "lovelaceada",
        "lovelaceada_1234_56790_Filters.ipynb": "lovelaceada",
        "noetheremmy_LATE_99_56791_week1-2.ipynb": "noetheremmy",
        "liwei_1_500_week1.ipynb": "liwei (1)",
        "liwei_2_501_week1.ipynb": "liwei (2)",
        "germain_77_text.html": "germain",
        "by email.ipynb": "by email",
    },
    "canvas, anonymous": {"anon_aB3x9_500_week1.ipynb": "anon_aB3x9", "LATE_anon_Qq7z2_501_week1.ipynb": "anon_Qq7z2"},
    "canvas, teams": {
        "team_a_11_500_week1.ipynb": "team_a",
        "team_b_LATE_12_501_week1.ipynb": "team_b",
        "team_1_13_502_week1.ipynb": "team_1",
        "team_1_13_503_levels.py": "team_1",
    },
    "moodle": {
        "Ada Lovelace_123_assignsubmission_file_/a.ipynb": "Ada Lovelace",
        "Ada Lovelace_123_assignsubmission_file_/b.ipynb": "Ada Lovelace",
        "Zoë N_4_assignsubmission_file_a.ipynb": "Zoë N",
        "Bo_5_assignsubmission_onlinetext/onlinetext.html": "Bo",
    },
    "blackboard": {
        f"Week 1_a_smith_{WHEN}_week1.ipynb": "a_smith",
        f"Week 1_a_smith_{WHEN}.txt": "a_smith",
        "Week 1_a_smith_attempt_2026-01-06-10-30-00_week1.ipynb": "a_smith",
        f"Week 1_j_smith_{WHEN}_week1.ipynb": "j_smith",
    },
    "blackboard, another title": {f"HW_3_a_smith_{WHEN}_a.ipynb": "a_smith", f"HW_3_smith_{WHEN}_a.ipynb": "smith"},
    "brightspace": {
        "123-456 - Ada King-Noel - Jan 5, 2026 1030 AM/week1.ipynb": "Ada King-Noel",
        "123-456 - Ada King-Noel - Jan 6, 2026 930 AM/week1.ipynb": "Ada King-Noel",
        "124-456 - Bo Li- 5 January 2026 1030 - week1.ipynb": "Bo Li",
        "125-456 - Cy - 2026-01-05 1030/week1.ipynb": "Cy",
        "126-456 - Zoë - 5 janv. 2026 10h30 - a - b.ipynb": "Zoë",
    },
    "numbers": {f"handins/week1_{n}.ipynb": f"week1_{n}" for n in (20231234, 20231235, 7, 8)},
    "like canvas": {f"hw_1_{n}.ipynb": f"hw_1_{n}" for n in ("20231234_Ada", "20231235_Ben")},
    "like canvas, by course": {
        f"{n}_week1.ipynb": f"{n}_week1" for n in ("ece_472_2001", "ece_472_2002", "ece_572_2003")
    },
    "like canvas, by section": {f"{n}.ipynb": n for n in ("x_1_201_Ada", "x_1_202_Ben", "y_2_203_Cy", "y_2_204_Di")},
    "two like canvas": {f"{n}.ipynb": n for n in ("li_2023_101_week1", "li_2023_102_week1", "ada", "ben", "cy")},
    "own folders": {
        "all/ada/week1/week1.ipynb": "ada",
        "all/ada/week1/week1_v2.ipynb": "ada",
        "all/ben/week1.ipynb": "ben",
        "all/ben/week1 (1).ipynb": "ben",
        "all/cy/Copy of week1.ipynb": "cy",
        "all/emmy/mystery.ipynb": "emmy",
        "all/fay/report.pdf": "fay",
        "all/fay/figure.png": "fay",
        "all/late/gus.ipynb": "gus",
        "all/stragglers/hal.ipynb": "stragglers/hal",
        "all/stragglers/ida.ipynb": "stragglers/ida",
    },
    "a shared subfolder": {"ada/hw1/week1.ipynb": "ada", "ben/hw1/week1.ipynb": "ben"},
    "an unknown subfolder": {"ada/imaging/week1.ipynb": "ada", "ben/imaging/week1.ipynb": "ben"},
    "a renamed handout": {"ada/filters.ipynb": "ada", "ada/filters_final.ipynb": "ada", "ben/filters.ipynb": "ben"},
    "sections": {"A/ada.ipynb": "ada (A)", "A/ben.ipynb": "ben", "B/ada.ipynb": "ada (B)", "B/eve.pdf": "eve"},
    "sections of folders": {
        "x/north/ada/week1.ipynb": "ada (north)",
        "x/north/ben/week1.ipynb": "ben",
        "x/south/ada/week1.ipynb": "ada (south)",
    },
    "tutors' folders": {
        "jones/week1_101.ipynb": "week1_101",
        "jones/week1_102.ipynb": "week1_102",
        "wu/cy.ipynb": "cy",
    },
    "saved attachments": {
        "jones/week1.ipynb": "jones/week1",
        "jones/week1 (1).ipynb": "jones/week1 (1)",
        "wu/week1.ipynb": "wu/week1",
        "wu/week1 (1).ipynb": "wu/week1 (1)",
    },
    "files": {
        "all/ada.ipynb": "ada",
        "all/ada (1).ipynb": "ada (1)",
        "all/j.smith.ipynb.txt": "j.smith",
        "all/j.smith.pdf": "j.smith",
        "all/late/cy.ipynb": "cy",
        "all/a\x1bb.ipynb": "a?b",
        "all/di.py": "di",
        "all/eve.tar.gz": "eve",
    },
    "teams": {
        "north/team_a/week1.ipynb": "team_a",
        "north/team_b/week1.ipynb": "team_b",
        "south/week1_group1.ipynb": "week1_group1",
        "south/week1_group2.ipynb": "week1_group2",
    },
    "one student": {"ada/week1.ipynb": "ada"},
    "one folder": {"ece472/week1.ipynb": "week1", "ece472/week1_final.ipynb": "week1_final"},
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_whose_each_file_is(layout, tmp_path):
    assert owners(tmp_path, LAYOUTS[layout]) == LAYOUTS[layout]


def test_no_two_people_are_merged_in_any_mixture_of_plain_layouts(tmp_path):
    rng = random.Random(1)
    people = ["ada", "a_smith", "j_smith", "li", "li_wei", "Zoë", "20231234", "20231235", "s1", "s2", "7", "may"]
    forms = [
        "{}.ipynb",
        "week1_{}.ipynb",
        "{}_week1.ipynb",
        "hw_1_{n}_{}.ipynb",
        "{}/week1.ipynb",
        "{}/hw1/week1.ipynb",
    ]
    forms += ["Copy of week1 - {}.ipynb", "{}/mystery.ipynb", "{}.zip.ipynb", "ece_472_{n}_week1.ipynb"]
    for _ in range(300):
        used = rng.sample(forms, rng.randint(1, 2))
        folders = rng.choice([[""], ["", "", "late/"], ["A/", "B/"], ["north/", "south/", "wu/"]])
        top = rng.choice(["", "handins/", "ece472/2026/"])
        chosen = rng.sample(people, rng.randint(2, 8))
        paths = [top + rng.choice(folders) + rng.choice(used).format(name, n=9000 + n) for n, name in enumerate(chosen)]
        assert len(set(owners(tmp_path, paths).values())) == len(chosen), paths


def test_rows_that_may_be_one_persons_say_why_they_are_apart(tmp_path):
    typed = {f"jo/{name}.ipynb": notebook(f"student_id = '{name}'", ANSWER) for name in ("week1", "week1_final")}
    found, _ = read(
        tmp_path, typed | dict.fromkeys(["ada.ipynb", "late/ada.ipynb", "cy/week1.ipynb"], notebook(ANSWER))
    )
    notes = {each.student: " ".join(each.owner.notes) for each in found}
    assert "kept apart" in notes["ada"] and "kept apart" in notes["ada (late)"] and not notes["cy"]
    assert len(notes) == 5 and sum("different student_ids" in text for text in notes.values()) == 2


def test_the_teachers_copy_is_no_student(tmp_path):
    (tmp_path / "week1.ipynb").write_text(notebook(ANSWER))
    (tmp_path / "all.zip").write_bytes(zipped(dict.fromkeys(["week1.ipynb", "ada/week1.ipynb"], notebook(ANSWER))))
    found, others = read_handins(tmp_path / "all.zip", tmp_path / "week1.ipynb", ASSIGNMENT)
    assert [each.student for each in found] == ["ada"] and others == ["week1.ipynb"]


def test_a_whole_copy_of_the_book_is_one_hand_in(tmp_path):
    section = json.dumps(json.loads(notebook(ANSWER)) | {"metadata": {"dipwidgets": {}}})
    book = {f"book/01_points/{name}.ipynb": section for name in ("01_negative", "02_gamma")}
    found, _ = read(
        tmp_path, {"ada.zip": zipped(book | {"book/week1.ipynb": notebook(ANSWER)}), "ben.ipynb": notebook(ANSWER)}
    )
    assert [(each.student, each.path.name) for each in found] == [("ada", "week1.ipynb"), ("ben", "ben.ipynb")]


def test_a_module_goes_beside_the_notebook_that_needs_it(tmp_path):
    files = {
        "ada.ipynb": notebook("import levels", "open('data/f.txt')", ANSWER),
        "levels.py": "from tables import WHITE",
        "tables.py": "WHITE = 255",
        "data/f.txt": "",
        "ben.zip": zipped({"w/week1.ipynb": notebook(ANSWER), "w/levels.py": "", "w/ideas.ipynb": notebook("1")}),
        "cy.py": ANSWER,
    }
    found, _ = read(tmp_path, files)
    assert {each.student: (each.fault, sorted(map(str, each.beside))) for each in found} == {
        "ada": ("", ["data/f.txt", "levels.py", "tables.py"]),
        "ben": ("", ["w/levels.py"]),
        "cy": ("", []),
    }


def test_each_attempt_gets_the_module_that_came_with_it(tmp_path):
    files = {"ben_2_600_week1.ipynb": notebook(ANSWER)}
    for mark, number in ("", 500), ("LATE_", 700):
        files |= {f"ada_{mark}1_{number}_week1.ipynb": notebook(ANSWER), f"ada_{mark}1_{number + 1}_levels.py": mark}
    files["ben_2_601_levels-1.py"] = "again"
    found, _ = read(tmp_path, files)
    modules = [{str(path): file.read() for path, file in each.beside.items()}["levels.py"] for each in found]
    assert modules == [b"", b"LATE_", b"again"] and [each.upload.is_late for each in found] == [False, True, False]


def test_a_zip_is_read_without_unpacking_and_a_bad_file_spoils_no_other(tmp_path, monkeypatch):
    monkeypatch.setattr(download, "LARGEST_FILE", 10_000)
    monkeypatch.setattr(download, "LARGEST_INNER_ZIP", 100_000)
    good = notebook("x = 1")
    files = {
        "../../ada.ipynb": good,
        "__MACOSX/._ada.ipynb": "litter",
        ".ipynb_checkpoints/ada-checkpoint.ipynb": good,
        "bo.zip": zipped({"week1.ipynb": good}),
        "cy.json": good,
        "large.ipynb": " " * 20_000 + good,
        "cut.ipynb": good[:20],
        "deep.ipynb": "[" * 9000,
        "list.ipynb": "[]",
        "emmy.ipynb - Colab.pdf": "%PDF",
        "broken.zip": "PK",
        "empty.zip": zipped({}),
        "swollen.zip": zipped({"week1.ipynb": " " * 200_000}),
        "index.html": "",
    }
    found, others = read(tmp_path, files)
    assert {each.student: each.cells for each in found if not each.fault} == {
        name: [("", "x = 1")] for name in ("ada", "bo", "cy")
    }
    faulty = {"large", "cut", "deep", "list", "emmy", "broken", "empty", "swollen"}
    assert {each.student for each in found if each.fault} == faulty
    assert others == ["index.html"] and [path.name for path in tmp_path.iterdir()] == ["all.zip"]
