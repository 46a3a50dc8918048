"""Puts a student's statements and the hidden tests in an order that can be run, whatever was moved or deleted."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .assignment import Assignment, Question
from .download import File
from .notebooks import SETUP_ID
from .statements import ANY_NAME, Statement, statements_of

MOST_TRIES = 8  # of one exercise in one hand-in
UNANSWERED = re.compile(r"""\w+\s*=\s*(\.\.\.|None|""|'')""")


@dataclass(frozen=True)
class Step:
    """One cell of the notebook that is run."""

    source: str
    shown: str = ""  # how a note names a statement of the student's; "" for our own code
    test_id: str = ""


@dataclass(frozen=True)
class Handout:
    assignment: Assignment
    hidden: Mapping[str, str]  # the code of the set-up and of each test, by nbgrader id
    cell_ids: Sequence[str]  # of the cells that `assign` wrote and the teacher left in
    locked: Mapping[str, set[str]]  # the texts that each locked cell may have


def arrange(file: File, handout: Handout) -> tuple[list[Step], list[str]]:
    """The steps to run, and what was amiss."""
    # What a student typed into a locked cell is run as their own code; the test itself is put back.
    locked = [cell for cell in file.cells if cell.grade_id in handout.locked]
    edited = [cell for cell in locked if cell.source.strip() not in handout.locked[cell.grade_id]]
    answers = {question.test_id.removeprefix("test-") for question in handout.assignment.questions}
    retyped = [cell for cell in file.text_cells if cell.grade_id in answers]
    own: list[Statement] = []
    test_places = {}
    for cell in file.cells:
        # The set-up is run as the student has it too, since the teacher may have added to it.
        if cell.grade_id not in handout.locked or cell in edited or cell.grade_id == SETUP_ID:
            own += statements_of(cell.source)
        test_places[cell.grade_id] = len(own)
    for cell in retyped:
        own += statements_of(re.sub(r"(?m)^```.*", "", cell.source))

    notes = _changes(file, handout, [cell.grade_id for cell in edited], [cell.grade_id for cell in retyped])
    after = defaultdict(list)  # by the number of the student's statements that have run
    for question in handout.assignment.questions:
        test = Step(handout.hidden[question.test_id], test_id=question.test_id)
        if question.kind == "exercise":
            for place in _places_to_try(question, own):
                after[place].append(test)
        else:
            place, is_changed_later = _place_of_answer(question.variable, own, test_places.get(question.test_id))
            after[place] += [*_student_id(own, place), test]
            if is_changed_later:
                notes.append(f"{question.variable} is set again below its problem. The answer at the problem counts.")
    steps = [Step(handout.hidden[SETUP_ID]), *after.get(0, ())]
    for place, statement in enumerate(own[: max(after, default=0)], 1):
        steps += [Step(statement.source, statement.shown or "…"), *after.get(place, ())]
    return steps, notes


def _places_to_try(question: Question, own: Sequence[Statement]) -> list[int]:
    """After each definition of the function, and after each later change to something that it needs.

    The best try counts. So a helper may stand below the function, and a scratch cell cannot spoil it.
    """
    needed, size = {question.variable}, 0
    while len(needed) > size:
        size = len(needed)
        needed.update(*(each.reads for each in own if each.binds & needed))
    changes = [place for place, each in enumerate(own, 1) if each.binds & (needed | {ANY_NAME})]
    defined = [place for place in changes if question.variable in own[place - 1].binds]
    places = [place for place in changes if place >= defined[0]] if defined else [len(own)]
    if len(places) > MOST_TRIES:
        places = sorted({*places[: MOST_TRIES // 2], *defined[-2:], *places[-2:]})
    return places


def _place_of_answer(variable: str, own: Sequence[Statement], test_place: int | None) -> tuple[int, bool]:
    """A drill is marked once, or guesses would pay: as its answer stands at its problem, or else at the end."""
    places = [n for n, each in enumerate(own, 1) if variable in each.binds and not UNANSWERED.fullmatch(each.source)]
    above = [place for place in places if test_place is not None and place <= test_place]
    place = (above or places or [len(own)])[-1]
    return place, bool(above) and own[places[-1] - 1].source != own[place - 1].source


def _student_id(own: Sequence[Statement], place: int) -> list[Step]:
    """A drill needs the ID, even if its cell was moved below the answer."""
    setting = [n for n, each in enumerate(own) if "student_id" in each.binds]
    return [Step(own[n].source, own[n].shown) for n in setting[:1] if n >= place]


def _changes(file: File, handout: Handout, edited: list[str], retyped: list[str]) -> list[str]:
    if not file.is_notebook:
        return ["It is a script, and not a notebook. Its answers were looked for by name."]
    notes = []
    if isinstance(file.record, dict) and any(
        file.record.get(key) != handout.assignment.record()[key] for key in ("questions", "seed")
    ):
        notes.append("It was made from another handout, with other problems or another seed for its drills.")
    given = handout.cell_ids
    in_order = [cell.grade_id for cell in file.cells if cell.grade_id in given]
    found = in_order + [cell.grade_id for cell in file.text_cells if cell.grade_id in given]
    if not found:
        return [*notes, "It has none of the handout's cells. Its answers were looked for by name."]
    changes = {
        "Locked cells were edited, and have been put back": edited,
        "Answer cells had been turned into text, and were run as code": retyped,
        "Cells were deleted": [name for name in given if name not in found],
        "Cells were duplicated": [name for name in given if found.count(name) > 1],
    }
    notes += [f"{change}: {', '.join(names)}." for change, names in changes.items() if names]
    was_moved = list(dict.fromkeys(in_order)) != [name for name in given if name in in_order]
    return notes + ["Cells were moved."] * was_moved
