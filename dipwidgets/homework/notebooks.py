"""An assignment as notebooks: nbgrader's source version, and the handout that its preprocessors make from that."""

import copy
import os
import secrets
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
import numpy as np
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from nbgrader.preprocessors import CheckCellMetadata, ClearHiddenTests, ClearSolutions, ComputeChecksums, LockCells

from ..practice.attempt import attempt
from ..practice.exercise import EXERCISES, Exercise
from .assignment import KEY, Assignment, Question
from .drills import problem_for, question_markdown

KERNEL = {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"}
SETUP_ID = "setup"
INTRODUCTION = (
    "Each problem is worth one mark, and a small slip earns part of it. Run the cells in order, and write your "
    "answers under the names that they give. You may add cells. Save this notebook, and hand it in.\n\n"
    "Your functions are graded on other inputs as well as those tried here. "
    "A call to the book's own function for the task earns nothing."
)
STUDENT_ID = '# Fill in your student ID before you start, and leave it: the numbers in the drills follow from it.\nstudent_id = ""'
EXAMPLES = 3


def secret_seed() -> int:
    return secrets.randbits(48)


def write_assignment(assignment: Assignment, handout: Path, source: Path | None, *, force: bool) -> None:
    for path in filter(None, (handout, source)):
        if path.suffix != ".ipynb":
            raise ValueError(f"An assignment is a notebook, so “{path}” must end in .ipynb.")
        if path.exists() and not force:
            raise FileExistsError(f"“{path}” exists already: choose another name, or add --force to replace it.")
    if source and source.resolve() == handout.resolve():
        raise ValueError("--source holds the solutions, so it must be another file than the handout.")
    load = Path(os.path.normpath(handout.resolve().parent / assignment.load)) if assignment.load else None
    full = source_notebook(assignment, secret_seed(), load)
    for target, notebook in (handout, handout_of(full)), (source, full):
        if target:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8")


def source_notebook(assignment: Assignment, secret: int, load: Path | None) -> NotebookNode:
    """With solutions and hidden tests. The unseen inputs follow from ``secret``."""
    setup = "import numpy as np\n\nimport dipwidgets as dip"
    setup += "\nfrom dipwidgets.homework.drills import show_drill" * assignment.needs_id
    cells = [new_markdown_cell(f"# {assignment.title}\n\n{INTRODUCTION}"), _cell(setup, SETUP_ID, locked=True)]
    if assignment.needs_id:
        cells.append(new_code_cell(STUDENT_ID))
    for number, question in enumerate(assignment.questions, 1):
        heading = f"## {number}. {question.heading}"
        if question.kind == "exercise":
            cells += _exercise_cells(question, heading)
            arguments = str(secret)
        else:
            cells += _drill_cells(assignment, question, heading)
            arguments = f"{assignment.seed}, is_personal={assignment.has_own_numbers(question)}"
        hidden = [f"from dipwidgets.homework.marking import mark_{question.kind}"]
        if question.is_loaded:
            hidden += ["from dipwidgets.homework.assignment import load_problems", f"load_problems({str(load)!r})"]
        hidden.append(f"mark_{question.kind}({question.name!r}, globals(), {arguments})")
        test = f"# Problem {number} is graded here. Leave this cell as it is.\n" + _region("HIDDEN TESTS", *hidden)
        cells.append(_cell(test, question.test_id, grade=True, locked=True, points=1))
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    return new_notebook(cells=cells, metadata={"kernelspec": KERNEL, KEY: assignment.record()})


def _without_solutions(source: NotebookNode) -> NotebookNode:
    """The first half of ``nbgrader generate_assignment``, with the book's stubs. The hidden tests are still there."""
    notebook, _ = LockCells().preprocess(copy.deepcopy(source), {})
    for index, cell in enumerate(notebook.cells):
        stub = cell.metadata.pop(KEY, "...")
        ClearSolutions(code_stub={"python": stub}).preprocess_cell(cell, {"language": "python"}, index)
    return ComputeChecksums().preprocess(notebook, {})[0]


def handout_of(source: NotebookNode) -> NotebookNode:
    notebook = _without_solutions(source)
    for step in ClearHiddenTests, ComputeChecksums, CheckCellMetadata:
        notebook, _ = step().preprocess(notebook, {})
    return notebook


def _exercise_cells(question: Question, heading: str) -> Iterator[NotebookNode]:
    exercise = EXERCISES[question.name]
    signature = f"{question.variable}({', '.join(exercise.parameters)})"
    yield new_markdown_cell(f"{heading}\n\n{exercise.task or f'Write `{signature}`.'}")
    solution = textwrap.indent(_region("SOLUTION", _solution(exercise)), "    ")
    check = f'dip.check("{question.name}", {question.variable}, solution=False)'
    trial = "\n".join(_examples(exercise, question.variable)) if question.is_loaded else check
    yield _answer_cell(f"def {signature}:\n{solution}\n\n\n{trial}", question)


def _solution(exercise: Exercise) -> str:
    if not exercise.solution_text.startswith("def "):
        return "raise NotImplementedError  # the exercise's solution has no source to copy"
    # Under its own name it could hide a parameter, as gamma would.
    renamed = "def solution(" + exercise.solution_text.partition("(")[2]
    return f"{renamed}\nreturn solution({', '.join(exercise.parameters)})"


def _examples(exercise: Exercise, variable: str) -> Iterator[str]:
    """`check` would need the teacher's solution, so the handout holds a few of its results instead."""
    for case in exercise.cases[:EXAMPLES]:
        yield f'print("Yours:", {variable}({", ".join(map(_as_code, case))}), sep="\\n")'
        yield f'print("Right:", {_as_code(attempt(exercise.solution, case).values)}, sep="\\n")'


def _as_code(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return f"np.array({value.tolist()}, np.{value.dtype})"
    return repr(value.item() if isinstance(value, np.generic) else value)


def _drill_cells(assignment: Assignment, question: Question, heading: str) -> Iterator[NotebookNode]:
    is_personal = assignment.has_own_numbers(question)
    if is_personal:
        yield new_markdown_cell(f"{heading}\n\nRun the next cell to see your question.")
        show = f'show_drill("{question.name}", {assignment.seed}, student_id)'
        yield _cell(show, question.test_id.replace("test", "question", 1), locked=True)
        solution = [
            "from dipwidgets.homework.drills import problem_for",
            f"{question.variable} = problem_for({question.name!r}, {assignment.seed}, student_id).values",
        ]
    else:
        problem = problem_for(question.name, assignment.seed)
        yield new_markdown_cell(f"{heading}\n\n{question_markdown(problem)}")
        solution = [f"{question.variable} = {problem.values.tolist()}"]
    advice = f"# Set {question.variable} to your numbers. Give two decimals, or a fraction such as 1 / 3."
    cell = _answer_cell(f"{advice}\n{_region('SOLUTION', *solution)}", question)
    cell.metadata[KEY] = f"{question.variable} = ..."  # its stub
    yield cell


def _region(name: str, *lines: str) -> str:
    return "\n".join([f"### BEGIN {name}", *lines, f"### END {name}"])


def _answer_cell(source: str, question: Question) -> NotebookNode:
    return _cell(source, question.test_id.removeprefix("test-"), solution=True)


def _cell(source: str, grade_id: str, **roles: object) -> NotebookNode:
    plain = {"schema_version": 3, "grade": False, "solution": False, "locked": False, "task": False}
    return new_code_cell(source, metadata={"nbgrader": plain | {"grade_id": grade_id} | roles})
