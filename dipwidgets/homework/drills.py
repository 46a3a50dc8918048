"""A drill in a handout: each student's numbers, and the question without its answer. Handouts call `show_drill`."""

import hashlib
from functools import cache
from html import escape

from IPython.display import Markdown, display

from ..ops.checks import Array
from ..panels import Grid
from ..practice.markup import CELL
from ..practice.problem import Problem, set_problem

LOOKS = {"padding": ";border-style:dashed;font-style:italic", "strong": ";font-weight:bold"}
OTHER_VERSIONS = 50


def plain_id(student_id: object) -> str:
    return " ".join(str(student_id).casefold().split())


def problem_for(name: str, seed: int, student_id: object = "") -> Problem:
    digest = hashlib.sha256(f"{seed}/{name}/{plain_id(student_id)}".encode()).digest()
    return set_problem(name, int.from_bytes(digest[:4]))


@cache
def other_answers(name: str) -> list[Array]:
    """The answers of a sample of this drill's problems, as classmates would have them."""
    return [set_problem(name, seed).values for seed in range(OTHER_VERSIONS)]


def show_drill(name: str, seed: int, student_id: object = "") -> None:
    reminder = (
        "" if plain_id(student_id) else "**Fill in `student_id` at the top first: it changes these numbers.**\n\n"
    )
    display(Markdown(reminder + question_markdown(problem_for(name, seed, student_id))))


def question_markdown(problem: Problem) -> str:
    tables = "".join(map(_table, problem.given_grids)) + _table(problem.answer_grid, blank=True)
    rows, columns = problem.values.shape
    row = f"[{', '.join('?' * columns)}]"
    form = "?" if rows * columns == 1 else row if rows == 1 else f"[{', '.join([row] * rows)}]"
    return f"{problem.question}\n\n<div>{tables}</div>\n\nWrite your answer in the form `{form}`."


def _table(grid: Grid, *, blank: bool = False) -> str:
    """Titles and labels keep their TeX, which the notebook sets."""
    described = grid.describe()
    sides = [f"<th>{escape(str(label))}</th>" for label in grid.row_labels]
    heads = "".join(f'<th style="text-align:center">{escape(str(label))}</th>' for label in grid.column_labels)
    rows = ["<th></th>" * bool(sides) + heads] if heads else []
    for x, (texts, styles) in enumerate(zip(described["cells"], described["styles"], strict=True)):
        looks = ["" if blank else "".join(LOOKS.get(word, "") for word in style.split()) for style in styles]
        cells = (
            f'<td style="{CELL}{look}">{"?" if blank else escape(text)}</td>'
            for text, look in zip(texts, looks, strict=True)
        )
        rows.append((sides[x] if sides else "") + "".join(cells))
    body = "".join(f'<tr style="background:transparent">{row}</tr>' for row in rows)
    return (
        f'<div style="display:inline-block;vertical-align:top;margin:0 24px 6px 0">{escape(grid.title)}'
        f'<table style="margin:2px 0;font-size:1em">{body}</table></div>'
    )
