"""One row of the marks: a student, and the files that they handed in."""

from dataclasses import dataclass, field
from pathlib import PurePosixPath

from .download import File


@dataclass(frozen=True)
class Upload:
    file: File
    own_path: PurePosixPath  # as the student had it, without what the platform or the teacher put before it
    is_late: bool = False
    batch: str = ""  # the same for files that were handed in together


@dataclass
class Student:
    name: str
    qualifier: str  # added to the name if another row has that name too: the platform's ID, or the folder
    uploads: list[Upload]
    notes: list[str] = field(default_factory=list)

    @property
    def files(self) -> list[File]:
        return [upload.file for upload in self.uploads]


def printable(text: str) -> str:
    """Without control characters, which a terminal would obey."""
    return "".join(letter if letter.isprintable() else " " if letter.isspace() else "?" for letter in text)
