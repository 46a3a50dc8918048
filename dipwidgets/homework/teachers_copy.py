"""Compares the teacher's copy of the handout, which they may have edited, with what `assign` wrote."""

import json
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbgrader.utils import is_locked

from .arranging import Handout
from .assignment import Assignment
from .contents import grade_id
from .notebooks import handout_of


def read_handout(path: Path, assignment: Assignment, source: NotebookNode) -> tuple[Handout, list[str]]:
    """The handout to grade by, and a line for each thing in the teacher's copy that is not marked as it says."""
    written = handout_of(source).cells
    cells = json.loads(path.read_bytes()).get("cells", [])
    kept = {grade_id(cell): cell for cell in cells}
    locked = {
        grade_id(cell): {cell.source, _text(kept.get(grade_id(cell), cell))} for cell in written if is_locked(cell)
    }
    cell_ids = [name for name in kept if name and name in map(grade_id, written)]
    hidden = {grade_id(cell): cell.source for cell in source.cells if is_locked(cell)}

    notes = []
    for question in assignment.questions:
        if question.test_id not in kept:
            notes.append(
                f"The handout has lost the test of {question.column}, which is still marked, and in the total."
            )
        elif (points := _points(kept[question.test_id])) != 1:
            notes.append(f"The handout gives {question.column} {points} points, but it is marked out of 1.")
    for cell in cells:
        is_ours = grade_id(cell) in cell_ids or any(
            cell.get("id") == each.id or _text(cell) == each.source for each in written
        )
        if is_ours:
            continue
        if points := _points(cell):
            notes.append(
                f"Not marked: the handout's cell “{grade_id(cell)}”, of {points} points. "
                "It is in no total, so mark it yourself."
            )
        elif text := _text(cell):
            notes.append(
                f"Not marked: the cell that was added to the handout, and begins “{text.splitlines()[0][:60]}”."
            )
    return Handout(assignment, hidden, cell_ids, locked), notes


def _text(cell: Any) -> str:
    return "".join(cell.get("source", "")).strip()


def _points(cell: Any) -> object:
    return cell.get("metadata", {}).get("nbgrader", {}).get("points")
