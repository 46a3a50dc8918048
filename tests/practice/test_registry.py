"""Two of the book's entries cannot share a name. A teacher's may hide the book's, or their own."""

import importlib
import subprocess
import sys

import pytest

from dipwidgets.practice import catalog, exercise, problem, project
from dipwidgets.practice.registry import Registry

HEADER = """
from dipwidgets.practice import exercise, problem, project
from types import SimpleNamespace
def first(f): return f
def second(f): return f
"""
KINDS = {
    "exercise": (exercise, "EXERCISES", "exercise.add_exercise('same', {}, cases=[([1],)])\n"),
    "drill": (problem, "DRILLS", "problem.add_drill('same', {})\n"),
    "project": (project, "PROJECTS", "project.add_project(SimpleNamespace(name='same', solution={}))\n"),
}


class Catalog:
    """Modules that are imported as the book's, and add to an empty registry."""

    def __init__(self, folder, registry, line):
        self.folder, self.registry, self.line = folder, registry, line

    def code(self, *functions):
        return HEADER + "".join(self.line.format(function) for function in functions)

    def load(self, name, code):
        (self.folder / f"{name}.py").write_text(code)
        importlib.invalidate_caches()
        return importlib.import_module(f"{catalog.__name__}.{name}")

    @property
    def function(self):
        return getattr(self.registry["same"], "solution", self.registry["same"])


@pytest.fixture(params=KINDS)
def book(request, tmp_path, monkeypatch):
    home, attribute, line = KINDS[request.param]
    getattr(home, attribute).names()  # the real catalog goes into the real registries first
    monkeypatch.setattr(home, attribute, registry := Registry(request.param))
    monkeypatch.setattr(catalog, "__path__", [str(tmp_path)])
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    yield Catalog(tmp_path, registry, line)
    for name in "one", "other":
        sys.modules.pop(f"{catalog.__name__}.{name}", None)
        vars(catalog).pop(name, None)


def test_one_module_cannot_use_a_name_twice(book):
    with pytest.raises(ValueError, match=r"catalog\.one adds a second \w+ named 'same'"):
        book.load("one", book.code("first", "second"))


def test_two_modules_cannot_share_a_name(book):
    one = book.load("one", book.code("first"))
    with pytest.raises(ValueError, match=r"catalog\.other adds a second \w+ named 'same', after .*catalog\.one"):
        book.load("other", book.code("second"))
    assert book.function is one.first


def test_an_import_can_be_tried_again_and_reloaded(book):
    with pytest.raises(KeyboardInterrupt):
        book.load("one", book.code("first") + "raise KeyboardInterrupt")
    one = book.load("one", book.code("second"))
    assert book.function is one.second
    assert importlib.reload(one).second is book.function


def test_a_teacher_hides_the_books_entry_and_runs_the_cell_again(book):
    book.load("one", book.code("first"))
    for _ in range(2):
        exec(book.code("second"), cell := {"__name__": "__main__"})
        assert book.function is cell["second"] and book.registry.is_added("same")


def test_the_whole_catalog_is_the_books_own_and_can_be_reloaded():
    code = """
import importlib, sys
from dipwidgets.practice.exercise import EXERCISES
from dipwidgets.practice.problem import DRILLS
from dipwidgets.practice.project import PROJECTS
assert not [name for each in (EXERCISES, DRILLS, PROJECTS) for name in each.names() if each.is_added(name)]
assert not {*EXERCISES.names()} & {*PROJECTS.names()}, "dip.check finds both by name"
for name in [name for name in sys.modules if ".catalog." in name]:
    importlib.reload(sys.modules[name])
"""
    subprocess.run([sys.executable, "-c", code], check=True)
