"""Whose a file is, in a download that no platform has named.

Each notebook is a student of its own, unless it lies in a student's own folder. Whether folders are students' own, or
shared like a section's, is decided for all the folders of one level together.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from enum import Enum, auto
from pathlib import PurePosixPath

from .download import File
from .file_names import VERSIONS, Vocabulary, attempts_among, names_group, says_late, seem_several_people, words_of
from .student import Student, Upload

NOT_A_HANDIN = re.compile(r"(?i)(index|readme|roster|class ?list|grades|marks|manifest|(submission_)?metadata)")


class Kind(Enum):
    OWN = auto()  # its name may be a person's, and the names in it are not
    SEVERAL_PEOPLE = auto()
    COMMON_NAME = auto()  # such as "late" or "section B"
    UNCLEAR = auto()


class FolderReader:
    def __init__(self, files: Sequence[File], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        stems = [vocabulary.personal(file.stem) for file in attempts_among(files)]
        # Words in the name of every notebook are the assignment's, whatever the teacher's copy is called.
        self._everyones = frozenset.intersection(*stems) if len(stems) > 1 else frozenset()

    def students(self, files: Sequence[File], depth: int = 0, *, is_whole_class: bool = True) -> list[Student]:
        """Of these files, which share their first ``depth`` folders."""
        loose: list[File] = []
        folders: dict[str, list[File]] = defaultdict(list)
        for file in files:
            (loose if len(file.path.parts) == depth + 1 else folders[file.path.parts[depth]]).append(file)
        notebooks = [file for file in loose if file.is_notebook]
        spare = [file for file in loose if not file.is_notebook]
        spare += [
            file for inside in folders.values() if not any(each.is_notebook for each in inside) for file in inside
        ]
        needed = {notebook: _needed_by(notebook, spare, depth) for notebook in notebooks}
        taken = {file for each in needed.values() for file in each}
        folders = {name: inside for name, inside in folders.items() if taken.isdisjoint(inside)}

        is_only = len(notebooks) == 1 and not folders
        students = [
            self._of_file(each, needed[each], depth, is_only=is_only and not is_whole_class) for each in notebooks
        ]
        kinds = {name: self._kind(name, inside, depth) for name, inside in folders.items()}
        votes = Counter(kinds.values())
        is_wrapper = is_whole_class and len(folders) == 1 and not notebooks
        for name, inside in folders.items():
            attempts = attempts_among(inside)
            # The one folder around a whole download is never a reason to merge.
            can_be_own = not is_wrapper or (kinds[name] is Kind.OWN and len(attempts) == 1)
            is_like_loose = name == _unzipped(name) and any(self._vocabulary.personal(each.stem) for each in attempts)
            if can_be_own and _is_own(kinds[name], len(attempts), votes, len(notebooks), is_like_loose=is_like_loose):
                students.append(_student(_unzipped(name), inside, depth, depth + 1))
                continue
            apart = self.students(inside, depth + 1, is_whole_class=is_wrapper)
            if kinds[name] is not Kind.COMMON_NAME and len(apart) > 1 and not is_wrapper:
                self._explain(apart, name, kinds[name], votes)
            students += apart
        for file in loose:
            if not file.is_notebook and file not in taken:
                self._place(file, students, depth, is_only=is_only)
        return students

    def _kind(self, name: str, files: Sequence[File], depth: int) -> Kind:
        own_words = self._vocabulary.personal(name)
        if not own_words or names_group(name) or re.fullmatch("[A-Z]", name):
            return Kind.COMMON_NAME
        attempts = attempts_among(files)
        names = [(*file.path.parts[depth + 1 : -1], file.stem) for file in attempts]
        words = [self._vocabulary.personal(*each) - self._everyones for each in names]
        if seem_several_people(attempts, [each - own_words for each in words]):
            return Kind.SEVERAL_PEOPLE
        # "week1" and "week1 (1)" may be one student's, or two attachments that the teacher saved.
        unnumbered = [tuple(word for word in words_of("/".join(each)) if not word.isdigit()) for each in names]
        unversioned = [each for each in unnumbered if not any(re.fullmatch(VERSIONS, word) for word in each)]
        is_clear = len(set(unversioned)) == len(unversioned) and all(not each or own_words <= each for each in words)
        return Kind.OWN if attempts and is_clear else Kind.UNCLEAR

    def _explain(self, apart: Sequence[Student], folder: str, kind: Kind, votes: Counter[Kind]) -> None:
        """For a folder that might have been one student's."""
        among_own_folders = votes[Kind.OWN] > votes[Kind.SEVERAL_PEOPLE]
        typed_ids = {file.typed_id for student in apart for file in student.files} - {""}
        cause = "have different student_ids" if len(typed_ids) > 1 else "may be different people's"
        for student in apart:
            is_unnamed = not self._vocabulary.personal(student.name)
            if among_own_folders or is_unnamed or kind is Kind.UNCLEAR:
                student.notes.append(f"The notebooks in “{folder}” {cause}, so each has its own row.")
            if among_own_folders or is_unnamed:
                student.name = f"{_unzipped(folder)}/{student.name}"

    def _of_file(self, file: File, needed: Sequence[File], depth: int, *, is_only: bool) -> Student:
        student = _student(file.stem, [file, *needed], depth, depth)
        if not self._vocabulary.personal(file.stem):
            folder = _unzipped(file.path.parent.name)
            if is_only and not says_late(folder):
                student.name = folder
            else:
                student.notes.append(f"The name of “{file.path}” does not say whose it is.")
        return student

    def _place(self, file: File, students: list[Student], depth: int, *, is_only: bool) -> None:
        """A file that is no notebook goes with the one student whose name it has, or else gets a row."""
        words = self._vocabulary.personal(file.stem)
        near = [each for each in students if each.qualifier == "/".join(file.path.parts[:depth])]
        owners = [each for each in near if each.name == file.stem]
        if not owners and not file.has_answers:
            owners = [each for each in near if (self._vocabulary.personal(each.name) == words if words else is_only)]
        if len(owners) == 1:
            owners[0].uploads.append(Upload(file, PurePosixPath(file.path.name), owners[0].uploads[0].is_late))
        elif file.has_answers or not NOT_A_HANDIN.fullmatch(file.stem):
            students.append(_student(file.stem, [file], depth, depth))


def _is_own(kind: Kind, attempts: int, votes: Counter[Kind], loose_notebooks: int, *, is_like_loose: bool) -> bool:
    """An unclear folder is what the others of its level are. To merge attempts, that takes a majority.

    ``is_like_loose`` says that its notebook may be named for a student, as those beside the folder are.
    """
    own, shared = votes[Kind.OWN], votes[Kind.SEVERAL_PEOPLE]
    if kind is not Kind.UNCLEAR:
        return kind is Kind.OWN and (attempts == 1 or own >= shared)
    if attempts > 1:
        return own > shared + loose_notebooks
    return own > shared or (shared == 0 and not (is_like_loose and loose_notebooks))


def _student(name: str, files: Sequence[File], depth: int, own_depth: int) -> Student:
    """The student's own paths begin at ``own_depth``."""
    uploads = [
        Upload(file, PurePosixPath(*file.path.parts[own_depth:]), says_late(str(file.path)), str(file.path.parent))
        for file in files
    ]
    return Student(name, "/".join(files[0].path.parts[:depth]), uploads)


def _unzipped(folder: str) -> str:
    return re.sub(r"(?i)(\.ipynb)?\.zip$", "", folder) or folder


def _needed_by(notebook: File, spare: Sequence[File], depth: int) -> list[File]:
    """The files and folders beside it that its code imports or names, and those that they need in turn."""
    needed = [notebook]
    for user in needed:
        code = user.code
        imported = set(re.findall(r"\w+", " ".join(re.findall(r"(?m)^\s*(?:from|import) .*", code))))
        for file in spare if code else ():
            name, *inside = file.path.parts[depth:]
            is_named = re.search(rf"""["'/ ]{re.escape(name)}{"/" if inside else ""}""", code) and (
                inside or "." in name
            )
            if file not in needed and (is_named or name.removesuffix(".py") in imported):
                needed.append(file)
    return needed[1:]
