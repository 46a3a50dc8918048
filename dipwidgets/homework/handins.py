"""A download as hand-ins: what is to be run for each student, and which files go beside it."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from .assignment import Assignment
from .contents import read_contents
from .download import Cell, File, list_files
from .file_names import COPY_NUMBER, Vocabulary, attempts_among
from .folders import FolderReader
from .platforms import platform_students
from .student import Student, Upload, printable


@dataclass
class HandIn:
    upload: Upload
    owner: Student

    @property
    def student(self) -> str:
        return self.owner.name

    @property
    def path(self) -> PurePosixPath:
        return self.upload.file.path

    @property
    def cells(self) -> list[Cell]:
        return self.upload.file.cells

    @property
    def fault(self) -> str:
        return self.upload.file.fault

    @property
    def beside(self) -> dict[PurePosixPath, File]:
        """The student's other files, by their own paths. Of two with one path, the one that came with this hand-in."""
        others = [each for each in self.owner.uploads if not each.file.is_notebook and each is not self.upload]
        others.sort(key=lambda each: each.batch == self.upload.batch)
        files = {each.own_path: each.file for each in others if each.own_path.name}
        # A module that was uploaded a second time has a number added, and is still imported by its first name.
        renamed = {path.with_stem(re.sub(COPY_NUMBER, "", path.stem) or path.stem): f for path, f in files.items()}
        return renamed | files


def read_handins(
    place: Path,
    handout: Path,
    assignment: Assignment | None = None,
    is_teachers: Callable[[Path], bool] = lambda path: False,
) -> tuple[list[HandIn], list[str]]:
    """At least one hand-in for each student, and the paths of the files that are nobody's."""
    files = list_files(place, lambda path: path.resolve() == handout.resolve() or is_teachers(path))
    for file in files:
        read_contents(file, [question.variable for question in assignment.questions] if assignment else [])
    students = _students(files, Vocabulary([handout.stem, assignment.title] if assignment else [handout.stem]))
    students = [student for student in students if not _is_the_handout(student, handout)]
    if not any(file.is_notebook or file.has_answers for student in students for file in student.files):
        cause = "".join(f" {file.path}: {file.fault}" for file in files if file.path.suffix.lower() == ".zip")
        raise ValueError(f"“{place}” holds no notebooks to grade.{printable(cause[:500])}")
    _name_apart(students)
    handins = []
    for student in students:
        attempts = attempts_among(student.files) or student.files[:1]
        # A script with answers that no notebook imports may be where the work is.
        code = "\n".join(file.code for file in student.files if file.is_notebook)
        scripts = [each for each in student.uploads if each.file.has_answers and not each.file.is_notebook]
        attempts += [each.file for each in scripts if re.split(COPY_NUMBER, each.own_path.stem)[0] not in code]
        handins += [HandIn(upload, student) for upload in student.uploads if upload.file in attempts]
    owned = {file for student in students for file in student.files}
    return sorted(handins, key=lambda each: each.path), [str(file.path) for file in files if file not in owned]


def _students(files: Sequence[File], vocabulary: Vocabulary) -> list[Student]:
    platform, students = platform_students(files, vocabulary)
    named = {file for student in students for file in student.files}
    rest = [file for file in files if file not in named]
    others = FolderReader(rest, vocabulary).students(rest)
    for student in others if platform else ():
        student.notes.append(f"It is not named as {platform} names the others, so it has a row of its own.")
    return students + others


def _is_the_handout(student: Student, handout: Path) -> bool:
    """The teacher's own copy is often zipped with the hand-ins."""
    file, *others = student.files
    if others or student.name != handout.stem or file.fault or not handout.is_file():
        return False
    return file.read() == handout.read_bytes()


def _name_apart(students: Sequence[Student]) -> None:
    """Gives each row a name of its own, and says why rows with like names were not merged."""
    alike = defaultdict(list)
    for student in students:
        student.name = printable(student.name).strip() or "?"
        alike[re.sub(r" ?\(\d+\)$", "", student.name).casefold()].append(student)
    for name, namesakes in alike.items():
        if len(namesakes) > 1:
            _qualify(namesakes)
            for student in namesakes:
                student.notes.append(
                    f"{len(namesakes)} rows have the name “{name}”. They are kept apart, since no platform's ID "
                    "and no student's own folder says that they are one person's."
                )
    taken = set()
    for student in students:
        name, number = student.name, 1
        while student.name.casefold() in taken:
            number += 1
            student.name = f"{name} #{number}"
        taken.add(student.name.casefold())


def _qualify(namesakes: Sequence[Student]) -> None:
    qualifiers = [student.qualifier.split("/") for student in namesakes]
    while all(len(parts) > 0 and parts[0] == qualifiers[0][0] for parts in qualifiers):
        qualifiers = [parts[1:] for parts in qualifiers]
    for student, parts in zip(namesakes, qualifiers, strict=True):
        if qualifier := printable("/".join(parts)):
            student.name += f" ({qualifier})"
