"""The commands ``assign`` and ``grade``."""

import argparse
import hashlib
import os
import re
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from ..homework.assignment import Assignment, Question, load_problems, read_assignment
from ..ops import checks
from ..practice.exercise import EXERCISES
from ..practice.problem import DRILLS, fresh_seed
from ..practice.registry import Registry
from .outline import read_json
from .present import find_section

KINDS: dict[str, Registry] = {"exercise": EXERCISES, "drill": DRILLS}
PRACTICE = re.compile(r"""dip\.(check|drill)\(\s*["']([^"']+)["']""")
NO_SANDBOX = "Students' code runs with your rights: this is no sandbox. docs/homework.md says how to get one."
BAR, MOST_NOTES = 30, 20


def assign(options: argparse.Namespace) -> int:
    _need_nbgrader()
    from ..homework.notebooks import write_assignment

    books = {(kind, name): entries[name] for kind, entries in KINDS.items() for name in entries.names()}
    if options.load:
        load_problems(str(options.load.resolve()))
    chosen = dict.fromkeys(problem for word in options.problems for problem in _problems(word))
    questions = [Question(kind, name, KINDS[kind][name] is not books.get((kind, name))) for kind, name in chosen]
    if options.seed is not None:
        checks.whole("--seed", options.seed, 0)
    is_loaded = any(question.is_loaded for question in questions)
    assignment = Assignment(
        title=" ".join((options.title or options.output.stem).split()),
        questions=questions,
        seed=fresh_seed() if options.seed is None else options.seed,
        is_personal=not options.same_numbers,
        load=_from_folder(options.load, options.output) if is_loaded else None,
    )
    write_assignment(assignment, options.output, options.source, force=options.force)
    print(f"Wrote {options.output}, to hand out: {', '.join(question.column for question in questions)}.")
    if options.source:
        print(f"Wrote {options.source}, for nbgrader. It holds the solutions, so keep it from students.")
    return 0


def _from_folder(file: Path, handout: Path) -> str:
    return Path(os.path.relpath(file.resolve(), handout.resolve().parent)).as_posix()


def _problems(word: str) -> Iterator[tuple[str, str]]:
    kind, _, name = word.partition(":")
    if kind in KINDS and name:
        yield kind, name
    elif named := [(kind, word) for kind, entries in KINDS.items() if word in entries.names()]:
        yield from named
    else:
        try:
            section = find_section(word)
        except ValueError as error:
            names = sorted({name for entries in KINDS.values() for name in entries.names()})
            raise ValueError(f"{error} Nor is it an exercise or a drill, which are {', '.join(names)}.") from None
        cells = read_json(section).get("cells", [])
        code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
        if not (found := PRACTICE.findall(code)):
            raise ValueError(f"The section “{word}” has no exercise and no drill.")
        yield from (("exercise" if call == "check" else "drill", name) for call, name in found)


def grade(options: argparse.Namespace) -> int:
    _need_nbgrader()
    from ..homework.grading import grade_class
    from ..homework.handins import read_handins
    from ..homework.isolation import Limits
    from ..homework.notebooks import secret_seed, source_notebook
    from ..homework.reports import Outputs, write_results
    from ..homework.teachers_copy import read_handout
    from ..homework.unfinished import Unfinished, read_unfinished

    for flag, least in ("seed", 0), ("seconds", 1), ("memory", 300), ("jobs", 1):
        if (value := getattr(options, flag)) is not None:
            checks.whole(f"--{flag}", value, least)
    assignment, load, outputs = read_assignment(options.handout), None, Outputs(options.output)
    if assignment.load:
        load = (options.load or options.handout.resolve().parent / assignment.load).resolve()
        if not load.is_file():
            raise ValueError(f"The handout has problems from “{load}”, which is not there: give its path with --load.")
        load_problems(str(load))
    handins, nobodys = read_handins(
        options.handins, options.handout, assignment, lambda file: outputs.holds(file) or file.resolve() == load
    )
    outputs.prepare(force=options.force)
    unfinished = read_unfinished(outputs.unfinished)
    if unfinished and options.seed in (None, unfinished.seed):
        print(
            f"Going on from {outputs.unfinished}. Of its {len(unfinished.results)} results, the unchanged ones are kept."
        )
    else:
        unfinished = Unfinished(outputs.unfinished, secret_seed() if options.seed is None else options.seed)
    handout, warnings = read_handout(options.handout, assignment, source_notebook(assignment, unfinished.seed, load))
    print(NO_SANDBOX, flush=True)
    graded = grade_class(
        handout,
        handins,
        Limits(options.seconds, options.memory),
        unfinished,
        version=_version_of_problems(load),
        jobs=options.jobs,
        progress=_show_progress,
    )
    warnings += [f"Not marked, and taken for nobody's hand-in: {path}" for path in nobodys]
    notes = write_results(outputs, assignment, graded, unfinished.seed, warnings)
    for line in notes[:MOST_NOTES] + [f"The report has {len(notes) - MOST_NOTES} more."] * (len(notes) > MOST_NOTES):
        print(line)
    print(f"Wrote {outputs.table}, {outputs.report}, and a page for each student ({len(graded)}) in {outputs.pages}.")
    return 0


def _version_of_problems(load: Path | None) -> str:
    """Changes when the book or the teacher's file is updated between two parts of a run."""
    files = [*sorted(Path(__file__).parents[1].rglob("*.py")), *filter(None, [load])]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def _show_progress(done: int, count: int) -> None:
    bar = f"[{'#' * (BAR * done // count):<{BAR}}] {done} of {count}"
    if sys.stderr.isatty():
        print(f"\r{bar}", end="\n" * (done == count), file=sys.stderr, flush=True)
    elif 10 * done // count != 10 * (done - 1) // count:
        print(bar, file=sys.stderr, flush=True)


def _need_nbgrader() -> None:
    if not find_spec("nbgrader"):
        raise ValueError('Homework needs nbgrader. In the folder of dipwidgets, run: pip install ".[homework]"')
