"""What grading writes: the table of marks, a report for the teacher, and a page for each student."""

import csv
import itertools
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

from ..panels.text import rich
from ..practice.markup import fold, prose, rich_html
from .assignment import Assignment
from .copying import compare_class
from .grading import Graded
from .results import Mark, Result
from .student import printable

POLICY = "default-src 'none'; style-src 'unsafe-inline'"
STYLE = """
body { max-width: 46em; margin: 2em auto; padding: 0 1em; font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.5em; } h2 { font-size: 1.1em; margin: 0; display: flex; justify-content: space-between; }
section { margin: 1.2em 0; padding: 0.2em 1em; border-left: 4px solid #d93025; }
section.full { border-color: #12925f; } section.part { border-color: #d98a00; } section.notes { border-color: #8a8f98; }
p { margin: 0.3em 0; } code { background: #f1f2f4; padding: 0 0.2em; }
"""
NOT_GRADED = Mark(0, "Not graded: see the notes above.")


@dataclass(frozen=True)
class Outputs:
    table: Path

    @property
    def report(self) -> Path:
        return self.table.with_name(f"{self.table.stem}-report.txt")

    @property
    def pages(self) -> Path:
        return self.table.with_name(f"{self.table.stem}-feedback")

    @property
    def unfinished(self) -> Path:
        return self.table.with_name(f"{self.table.stem}-unfinished.json")

    def holds(self, file: Path) -> bool:
        """Whether this or an earlier run wrote the file. The results may lie among the hand-ins."""
        ours = re.compile(rf"{re.escape(self.table.stem)}(\.csv|-report\.txt|-unfinished\.json|-feedback|-earlier-\d+)")
        file, folder = file.resolve(), self.table.resolve().parent
        return file.is_relative_to(folder) and bool(ours.fullmatch(file.relative_to(folder).parts[0]))

    def prepare(self, *, force: bool) -> None:
        """Before the grading, so that a wrong path does not waste it."""
        if self.table.suffix.lower() != ".csv":
            raise ValueError(f"The marks are a CSV file, so “{self.table}” must end in .csv.")
        for path in self.table, self.report, self.pages:
            if path.exists() and not force:
                raise FileExistsError(f"“{path}” exists already: choose another --output, or add --force.")
        self.table.parent.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=self.table.parent).close()

    def set_aside(self) -> Path | None:
        """Earlier results may hold a teacher's corrections, so they are moved and not replaced."""
        if not (earlier := [path for path in (self.table, self.report, self.pages) if path.exists()]):
            return None
        folders = (self.table.with_name(f"{self.table.stem}-earlier-{number}") for number in itertools.count(1))
        folder = next(each for each in folders if not each.exists())
        folder.mkdir()
        for path in earlier:
            path.rename(folder / path.name)
        return folder


def write_results(
    outputs: Outputs, assignment: Assignment, graded: Sequence[Graded], seed: int, warnings: list[str]
) -> list[str]:
    """Returns the lines of the report that need the teacher's eye, with the ``warnings`` first."""
    # Written aside and then moved, so that an interruption leaves nothing half done in the next run's way.
    with tempfile.TemporaryDirectory(prefix=".dipwidgets-", dir=outputs.table.parent) as folder:
        draft = Outputs(Path(folder, outputs.table.name))
        notes = _write(draft, assignment, graded, seed, warnings)
        if earlier := outputs.set_aside():
            notes.insert(0, f"Moved the earlier results to {earlier}.")
        for path in draft.pages, draft.report, draft.table:
            path.rename(outputs.table.with_name(path.name))
    outputs.unfinished.unlink(missing_ok=True)
    return notes


def _write(
    outputs: Outputs, assignment: Assignment, graded: Sequence[Graded], seed: int, warnings: list[str]
) -> list[str]:
    shared_work = compare_class(assignment, graded)
    with outputs.table.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(["student", *(_as_text(question.column) for question in assignment.questions), "total"])
        for handin, result in graded:
            scores = [result.marks.get(question.test_id, NOT_GRADED).score for question in assignment.questions]
            table.writerow([_as_text(handin.student), *(f"{score:g}" for score in (*scores, result.total))])
    outputs.pages.mkdir()
    files, unmarked = [], 0
    for handin, result in graded:
        page = _free_page(outputs.pages, handin.student)
        page.write_text(_page(assignment, handin.student, result), encoding="utf-8", errors="replace")
        files.append(f"{handin.student}: {handin.path} -> {page.name}")
        others = [file.path for file in handin.owner.files if not file.is_notebook and file.path != handin.path]
        files += [f"    also handed in, and not marked: {path}" for path in others]
        unmarked += len(others)
    notes = [*warnings, *shared_work]
    notes += [f"Files other than notebooks were not marked ({unmarked}). The report lists them."] * bool(unmarked)
    notes += [f"{handin.student}: {note}" for handin, result in graded for note in result.notes]
    remark = f"To grade on the same inputs again, add --seed {seed}."
    lines = [assignment.title, remark, "", *(notes or ["Nothing was amiss."]), "", *files]
    outputs.report.write_text("".join(printable(line) + "\n" for line in lines), encoding="utf-8")
    return list(map(printable, notes))


def _as_text(name: str) -> str:
    """A spreadsheet would take it for a formula. One that splits at semicolons would find formulas after those, too."""
    return re.sub(r"(^|;)(?=[\s\"]*[=+\-@])", r"\1'", name)


def _free_page(folder: Path, student: str) -> Path:
    stem = re.sub(r"[^\w-]+", "_", student).strip("_-")[:50] or "student"
    if re.fullmatch(r"(?i)con|prn|aux|nul|com\d|lpt\d", stem):  # devices, on Windows
        stem += "_"
    taken = {path.stem.casefold() for path in folder.iterdir()}
    stems = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
    return folder / f"{next(each for each in stems if each.casefold() not in taken)}.html"


def _page(assignment: Assignment, student: str, result: Result) -> str:
    body = f"<h1>{escape(assignment.title)}</h1>"
    body += f"<p>{escape(student)}: <b>{result.total:g} of {len(assignment.questions)}</b></p>"
    if result.notes:
        body += f'<section class="notes">{"".join(f"<p>{escape(note)}</p>" for note in result.notes)}</section>'
    for number, question in enumerate(assignment.questions, 1):
        mark = result.marks.get(question.test_id, NOT_GRADED)
        look = "full" if mark.score == 1 else "part" if mark.score else "none"
        body += f'\n<section class="{look}"><h2><span>{number}. {escape(question.heading)}</span>'
        body += f"<span>{mark.score:g} of 1</span></h2>"
        body += "".join(f"<p>{_line(line, question.kind)}</p>" for line in mark.reasons.splitlines())
        if mark.working:
            body += fold("The working", "".join(f"<p>{rich_html(rich(step))}</p>" for step in mark.working))
        body += "</section>"
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">'
        f'<meta name="viewport" content="width=device-width">'
        f"<title>{escape(assignment.title)}: {escape(student)}</title><style>{STYLE}</style>\n{body}</html>\n"
    )


def _line(text: str, kind: str) -> str:
    """A drill's advice has formulas, and an exercise's has code."""
    return rich_html(rich(text)) if kind == "drill" and "`" not in text else prose(text)
