"""Notebooks written against each release run on today's package, and print what they printed."""

import json
import os
import subprocess
import sys
from itertools import combinations

import nbformat
import pytest

import dipwidgets as dip
from dipwidgets.book import present
from dipwidgets.book.copy import sections

from ..released import RELEASES, unpack_release
from . import public_surface


@pytest.fixture(scope="module", params=RELEASES)
def released_sections(request, tmp_path_factory):
    return sections(unpack_release(tmp_path_factory.mktemp("release"), request.param, "chapters") / "chapters")


def code_and_prints(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    return [
        (cell.source, "".join(each.text for each in cell.outputs if each.output_type == "stream")) for cell in cells
    ]


def test_released_notebooks_run(released_sections, capsys, monkeypatch):
    """Those whose code and prints are still the book's are left to nbval, which runs the book."""
    today = [code_and_prints(path) for path in sections(present.chapters())]
    paths = [path for path in released_sections if code_and_prints(path) not in today]
    labs, build = [], dip.Lab.__new__
    monkeypatch.setattr(dip.Lab, "__new__", lambda *args, **options: labs.append(build(*args, **options)) or labs[-1])
    for path in paths:
        monkeypatch.chdir(path.parent)
        namespace = {}
        for source, stored in code_and_prints(path):
            exec(source, namespace)
            assert capsys.readouterr().out == stored, f"{path.name}:\n{source}"
        assert [lab for lab in labs if lab.error] == []
        for lab in labs:
            lab.close()
    assert released_sections and bool(labs) == any("dip.labs." in path.read_text("utf-8") for path in paths)


@pytest.fixture(scope="module")
def todays_facts():
    return set(public_surface.facts())


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_name_argument_control_and_drill_is_still_there(release, todays_facts, tmp_path):
    environment = os.environ | {"PYTHONPATH": str(unpack_release(tmp_path, release, "dipwidgets"))}
    where = subprocess.check_output(
        [sys.executable, "-Pc", "import dipwidgets as d; print(d.__file__)"], env=environment
    )
    assert os.fsdecode(where).startswith(str(tmp_path))
    released = json.loads(subprocess.check_output([sys.executable, "-P", public_surface.__file__], env=environment))
    assert sorted(set(released) - todays_facts) == []


@pytest.mark.parametrize("released_sections", RELEASES[:1], indirect=True)
def test_every_part_of_a_name_that_picked_a_section_still_picks_it(released_sections, monkeypatch):
    today = sections(present.chapters())
    monkeypatch.setattr(present, "sections", lambda book: today)
    titles = {path.stem[3:]: path for path in released_sections}
    parts = {title[start:end] for title in titles for start, end in combinations(range(len(title) + 1), 2)}
    picked = {part: found[0] for part in parts if len(found := [t for t in titles if part in t]) == 1}
    picked |= {title: title for title in titles}
    assert {"matching", "laplacian", "dft"} <= picked.keys()
    assert [part for part, title in picked.items() if present.find_section(part).name != titles[title].name] == []
