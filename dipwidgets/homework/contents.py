"""Reads the code of a notebook or a script. Damage to a notebook's outputs or metadata costs nothing."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from .assignment import KEY
from .download import UNREADABLE, Cell, File
from .drills import plain_id

LARGEST_CODE = 1_000_000  # bytes
RENAMED = ("", ".json", ".txt")  # the endings that a browser or a mail program may leave a notebook with
TYPED_ID = re.compile(r"""(?m)^student_id\s*=\s*(?:"([^"\n]+)"|'([^'\n]+)'|(\d+))""")


def read_contents(file: File, variables: Sequence[str]) -> None:
    """``variables`` are the names of the assignment's answers."""
    if file.fault:
        return
    suffix = file.path.suffix.lower()
    is_named_notebook = suffix.startswith(".ipynb") or (suffix in RENAMED and ".ipynb" in file.path.name.lower())
    file.fault = "It is not a readable notebook." if is_named_notebook else "It is not a notebook."
    file.is_notebook = is_named_notebook
    try:
        if suffix == ".py":
            file.cells = [Cell("", file.read().decode("utf-8-sig", "replace"))]
        elif is_named_notebook or suffix in RENAMED:
            _read_notebook(file)
        else:
            return
        if sum(len(cell.source.encode()) + 100 for cell in file.cells + file.text_cells) > LARGEST_CODE:
            raise ValueError(f"it has over {LARGEST_CODE / 1e6:g} MB of code")
    except (json.JSONDecodeError, UnicodeError, KeyError, TypeError, AttributeError):
        file.cells, file.text_cells = [], []
        return
    except UNREADABLE as error:
        file.cells, file.text_cells, file.fault = [], [], f"It cannot be read: {error}."
        return
    words = set(re.findall(r"\w+", " ".join(" ".join(cell) for cell in file.cells + file.text_cells)))
    file.has_answers = not words.isdisjoint(variables)
    file.typed_id = next((plain_id("".join(found)) for found in TYPED_ID.findall(file.code)), "")
    if file.is_notebook or file.has_answers:
        file.fault = ""


def _read_notebook(file: File) -> None:
    notebook = json.loads(file.read())
    for cell in notebook["cells"]:
        found = Cell(grade_id(cell), "".join(cell.get("source", "")))
        if cell["cell_type"] == "code":
            file.cells.append(found)
        elif found.grade_id:
            file.text_cells.append(found)
    file.is_notebook = True
    with suppress(KeyError, TypeError):
        file.is_section = "dipwidgets" in notebook["metadata"] and bool(re.fullmatch(r"\d\d_[a-z_.]+", file.stem))
        file.record = notebook["metadata"][KEY]


def grade_id(cell: Any) -> str:
    try:
        return str(cell["metadata"]["nbgrader"]["grade_id"])
    except (KeyError, TypeError):
        return ""
