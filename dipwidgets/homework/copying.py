"""Signs that work was shared. What names another student is for the teacher alone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from .assignment import Assignment, Question
from .drills import other_answers, problem_for
from .grading import Graded

FEW_ANSWERS = 0.9  # a drill whose answers are less often distinct than this can match another's by chance


def compare_class(assignment: Assignment, graded: Sequence[Graded]) -> list[str]:
    """Lines for the report. A drill that was answered for another ID's numbers loses its part marks."""
    same_code, same_id = defaultdict(list), defaultdict(list)
    for handin, result in graded:
        if result.total:
            same_code[tuple(cell.source for cell in handin.cells)].append(handin.student)
        for student_id in {mark.student_id for mark in result.marks.values()} - {None}:
            same_id[student_id or ""].append(handin.student)
            if not student_id and any(mark.entries for mark in result.marks.values()):
                result.notes.append(
                    "student_id is blank, so the drills have the numbers that anyone gets without an ID."
                )
    lines = [f"Duplicates, with the same code: {', '.join(names)}." for names in same_code.values() if len(names) > 1]
    lines += [
        f"The same student_id, “{student_id}”, and so the same drills: {', '.join(names)}."
        for student_id, names in same_id.items()
        if student_id and len(names) > 1
    ]
    owners = {each: f"the student_id of {', '.join(names)}" for each, names in same_id.items()}
    owners[""] = "a blank student_id"
    for question in filter(assignment.has_own_numbers, assignment.questions):
        lines += _answers_to_other_numbers(question, assignment.seed, graded, owners)
    return lines


def _answers_to_other_numbers(
    question: Question, seed: int, graded: Sequence[Graded], owners: dict[str, str]
) -> Iterator[str]:
    problems = {student_id: problem_for(question.name, seed, student_id) for student_id in owners}
    sample = other_answers(question.name)
    may_be_chance = len({answer.tobytes() for answer in sample}) < FEW_ANSWERS * len(sample)
    marks = [(handin.student, result.marks, result.marks.get(question.test_id)) for handin, result in graded]
    for student, all_marks, mark in marks:
        if not mark or not mark.entries or mark.score == 1:
            continue
        entries = np.array(mark.entries)
        fitting = [
            owners[student_id]
            for student_id, problem in problems.items()
            if problem.values.shape == entries.shape and problem.marks(entries).all()
        ]
        alike = [
            name for name, _, its in marks if its and its.entries == mark.entries and its.student_id != mark.student_id
        ]
        # Among a hundred students, one number that is wrong for one is often right for another.
        is_telling = not may_be_chance and entries.size > 1
        caution = "" if is_telling else " This drill has few different answers, so that may be chance."
        if fitting:
            yield f"{student}: The answer to {question.column} is the right one for {' and '.join(fitting[:3])}.{caution}"
            if is_telling:
                reasons = f"These are the answers to the numbers of another student_id.\n{mark.reasons}"
                all_marks[question.test_id] = replace(mark, score=0, reasons=reasons)
        elif alike and entries.size > 1 and np.ptp(entries):
            yield f"{student}: The same wrong answer to {question.column} as {', '.join(alike[:3])}, who had other numbers.{caution}"
