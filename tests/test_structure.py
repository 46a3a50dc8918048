"""The shape of the package: its layers, its public names and its environment files."""

import ast
import re
import subprocess
import sys
import tomllib
from importlib.util import resolve_name
from pathlib import Path

import pytest
import yaml
from packaging.specifiers import SpecifierSet

import dipwidgets as dip

from .public import SUBMODULES

ROOT = Path(__file__).parent.parent
LAYERS = [
    "ops",
    "images",
    "panels",
    "state",
    "widgets",
    "labs",
    "practice",
    "page",
    "homework",
    "web",
    "lecture",
    "book",
]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def imports(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            home = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{home}.{alias.name}" for alias in node.names)


def imported_by(layer):
    return {name for path in (ROOT / "dipwidgets" / layer).rglob("*.py") for name in imports(path)}


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    used = {name.split(".")[1] for name in imported_by(layer) if name.startswith("dipwidgets.")}
    assert used and used <= set(LAYERS[: LAYERS.index(layer) + 1])


def test_opencv_and_scipy_are_reached_through_one_module_and_pyplot_through_none():
    sources = [path for path in (ROOT / "dipwidgets").rglob("*.py") if path.parent.name != "book"]
    assert not [name for path in sources for name in imports(path) if name.split(".")[0] in ("cv2", "scipy")]
    assert [
        path.name
        for path in sources
        if "import_module" in path.read_text("utf-8") and re.search(r'"(cv2"|scipy\.)', path.read_text("utf-8"))
    ] == ["fast.py"]
    assert not [name for layer in LAYERS for name in imported_by(layer) if "pyplot" in name]


def test_a_filter_loads_neither_widgets_nor_matplotlib():
    code = "import sys, dipwidgets as dip; dip.gamma(dip.load('camera'), 2); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "numpy" in loaded and not loaded & {"ipywidgets", "anywidget", "matplotlib", "IPython"}


def test_every_public_name_is_documented():
    manual = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "docs").glob("*.md"))
    modules = [dip, *SUBMODULES.values()]
    public = [(module, name) for module in modules for name in module.__all__]
    assert [name for module, name in public if not getattr(module, name).__doc__] == []
    assert [name for module, name in public if module is not dip.labs and not re.search(rf"[`.]{name}\b", manual)] == []


def test_the_conda_environment_follows_pyproject():
    listed = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    *from_conda, from_pip = listed
    assert from_conda[0].removeprefix("python=") in SpecifierSet(PROJECT["requires-python"]) and from_conda[1] == "pip"
    assert from_pip["pip"][-1] == "."
    # pip would replace conda's Pillow to please a newer plug-in, and conda-forge's furo holds Sphinx back.
    assert not [name for name in from_pip["pip"] if "pillow" in name] and not [
        name for name in from_conda if "furo" in name
    ]
    assert sorted([*from_conda[2:], *from_pip["pip"][:-1]]) == sorted([*PROJECT["dependencies"], "sqlalchemy"])


def test_every_dependency_has_a_tested_version():
    pinned = re.findall(r"(?m)^([\w.-]+)==", (ROOT / "constraints.txt").read_text(encoding="utf-8").lower())
    wanted = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["test"]]
    assert {re.split("[<>=]", line)[0] for line in wanted} <= {name.replace("_", "-") for name in pinned}
