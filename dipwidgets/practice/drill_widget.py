"""A drill in the notebook: a problem, a grid to fill in, marks, and the working."""

import re
from dataclasses import replace
from html import escape
from typing import Any

import ipywidgets
import numpy as np
import traitlets

from ..ops.checks import Array
from ..panels import Grid
from ..panels.text import FORMULA
from ..widgets.browser import BrowserWidget
from ..widgets.containers import parts_of
from ..widgets.stand_ins import CellWidget
from .drill_state import DrillState
from .record import Record
from .record_place import readers_record


class Drill(DrillState, CellWidget, BrowserWidget):
    """What `drill` returns. ``problem`` is the `Problem` on show, and ``seed`` sets it again."""

    entry = "drill.js"
    frame: Any = traitlets.Dict().tag(sync=True)

    def __init__(self, name: str, seed: int | None, record: Record | None = None) -> None:
        self.comm = None
        self._begin(name, seed, record or Record(None))
        BrowserWidget.__init__(self)
        self._show_as_left()
        self._hold()

    def mark(self, answer: Any) -> Array:
        """Fill in the grid from Python and mark it. Returns True for each cell that is right."""
        entries = np.atleast_2d(np.asarray(answer, dtype=object))
        if entries.shape != self.sheet.typed.shape:
            raise ValueError(f"answer must have shape {self.sheet.typed.shape}, not {np.shape(answer)}.")
        texts = [
            [
                "" if cell is None else cell if isinstance(cell, str) else repr(float(cell)).removesuffix(".0")
                for cell in row
            ]
            for row in entries
        ]
        self.sheet.enter(0, 0, texts)
        self.on_check({"type": "check"})
        return self.sheet.right

    def __repr__(self) -> str:
        return f"<Drill: {self.name}>"

    def _own_widgets(self) -> list[ipywidgets.Widget]:
        return list(parts_of(self))

    def _stand_in(self) -> dict[str, Any]:
        steps = "\n".join(f"1. {_markdown(step)}" for step in self.problem.steps)
        working = [
            "<details><summary>Show the working</summary>",
            steps,
            _markdown_table(self.problem.answer_grid),
            "</details>",
        ]
        paragraphs = [
            f"**Drill.** {_markdown(self.problem.question)}",
            *map(_markdown_table, self.problem.given_grids),
            _markdown_table(replace(self.problem.answer_grid, values=self.sheet.typed, shade=None)),
            *(working if self.sheet.attempted or type(self).for_the_web else []),
            "*Run this cell in JupyterLab to have your answer marked, to see the working, and for more problems.*",
        ]
        return {"text/markdown": "\n\n".join(paragraphs)}


def drill(name: str, *, seed: int | None = None) -> Drill:
    """Set a pencil-and-paper problem, show it, and return it.

    Parameters
    ----------
    name : str
        The drill: one of the book's, or one from `add_drill`.
    seed : int, optional
        The same seed gives everyone the same problem. A reader who has gone on to another one with *New problem*
        comes back to that, and has a button that returns to this seed. By default the problem is a new one, or after
        a restart the one that was left unfinished.

    Returns
    -------
    Drill
        The widget in which the answer is filled in. Its ``problem`` is the `Problem` on show.

    Examples
    --------
    >>> mine, yours = dip.drill("stretch", seed=7), dip.drill("stretch", seed=7)
    >>> np.array_equal(mine.problem.values, yours.problem.values)
    True
    """
    made = Drill(name, seed, readers_record())
    made._show_now()
    return made


def _markdown(text: Any) -> str:
    parts = FORMULA.split(str(text))
    return "".join(
        "$" + part.replace("<", r"\lt ").replace(">", r"\gt ").replace("|", r"\vert ").rstrip() + "$"
        if index % 2
        else re.sub(r"[*_|\[`]", r"\\\g<0>", escape(part, quote=False)).replace("\n", " ")
        for index, part in enumerate(parts)
    )


def _markdown_table(grid: Grid) -> str:
    cells = grid.describe()["cells"]
    # Numbers for the rows and columns would look like data.
    rows = [[grid.title, *(list(grid.column_labels) or [""] * len(cells[0]))]]
    sides = list(grid.row_labels) or [""] * len(cells)
    rows += [[side, *(cell or "…" for cell in row)] for side, row in zip(sides, cells, strict=True)]
    lines = ["| " + " | ".join(map(_markdown, row)) + " |" for row in rows]
    return "\n".join([lines[0], "|" + " :-: |" * len(rows[0]), *lines[1:]])
