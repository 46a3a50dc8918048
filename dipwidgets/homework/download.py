"""The files of a class's download: a folder or a zip. Nothing is unpacked, so a path in a zip is only a name."""

import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache, partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

LARGEST_FILE = 100_000_000  # bytes; stored pictures make a notebook large
LARGEST_INNER_ZIP, MOST_INNER_FILES, DEEPEST_ZIP = 1_000_000_000, 5000, 2  # unpacked, with the zips inside it
UNREADABLE = (OSError, ValueError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error)
LITTER = {"__macosx", "__pycache__", "site-packages", "node_modules", "thumbs.db", "desktop.ini"}
Opener = Callable[[], IO[bytes]]


class Cell(NamedTuple):
    grade_id: str  # nbgrader's, or ""
    source: str


@dataclass(eq=False)
class File:
    """The fields after ``fault`` are filled in by `contents.read_contents`."""

    path: PurePosixPath
    opener: Opener
    fault: str = ""  # why it cannot be graded
    is_notebook: bool = False
    cells: list[Cell] = field(default_factory=list)  # a notebook's code cells, or a script as one cell
    text_cells: list[Cell] = field(default_factory=list)  # only those with an nbgrader id
    record: object = None  # what a notebook's metadata says of its assignment
    is_section: bool = False  # one of the book's, under the book's name for it
    has_answers: bool = False  # whether it mentions one of the assignment's answers
    typed_id: str = ""

    @property
    def code(self) -> str:
        return "\n".join(cell.source for cell in self.cells)

    @property
    def stem(self) -> str:
        """Without ".ipynb" and what a browser added to that, or else without its last ending."""
        return re.sub(r"(?i)(?<=.)(\.ipynb.*|(\.tar)?\.\w+)$", "", self.path.name, count=1)

    def read(self) -> bytes:
        with self.opener() as file:
            data = file.read(LARGEST_FILE + 1)
        if len(data) > LARGEST_FILE:
            raise ValueError(f"it is larger than {LARGEST_FILE / 1e6:g} MB")
        return data


def list_files(place: Path, is_teachers: Callable[[Path], bool]) -> list[File]:
    """A zip among the files is listed as a folder."""
    return [inner for file in _outer_files(place, is_teachers) for inner in _unzipped(file)]


def _outer_files(place: Path, is_teachers: Callable[[Path], bool]) -> Iterator[File]:
    if place.is_dir():
        for file in sorted(place.rglob("*")):
            path = _path_of(file.relative_to(place).as_posix())
            if file.is_file() and not _is_litter(path) and not is_teachers(file):
                yield File(path, partial(io.FileIO, file))
    elif not place.exists():
        raise FileNotFoundError(f"There is no folder or zip of hand-ins at “{place}”.")
    elif place.suffix.lower() == ".ipynb":
        yield File(_path_of(place.name), partial(io.FileIO, place))
    else:
        try:
            archive = zipfile.ZipFile(place)  # it stays open as long as its files are in use
        except UNREADABLE:
            raise ValueError(f"“{place}” is not a folder, a notebook or a readable zip.") from None
        yield from (File(path, partial(_open_member, archive, member)) for path, member in _members(archive))


def _unzipped(outer: File) -> list[File]:
    files, waiting, size = [], [(outer, 0)], 0
    try:
        while waiting:
            file, depth = waiting.pop()
            if file.path.suffix.lower() != ".zip" or depth == DEEPEST_ZIP:
                files.append(file)
                continue
            try:
                members = list(_members(_archive(file)))
            except UNREADABLE:
                if file is outer:
                    raise
                members = []
            size += sum(member.file_size for _, member in members)
            waiting += [(File(file.path / path, partial(_open_inner, file, each)), depth + 1) for path, each in members]
            files += [file] * (not members)
            if size > LARGEST_INNER_ZIP or len(files) + len(waiting) > MOST_INNER_FILES:
                raise ValueError("it holds too much. If it is the whole class's, give it as HANDINS")
    except UNREADABLE as error:
        return [File(outer.path, outer.opener, f"The zip cannot be used: {error}.")]
    return sorted(files, key=lambda file: file.path)


@lru_cache(4)  # a zip's files are read one after another
def _archive(file: File) -> zipfile.ZipFile:
    return zipfile.ZipFile(io.BytesIO(file.read()))


def _open_inner(zipped: File, member: zipfile.ZipInfo) -> IO[bytes]:
    return _open_member(_archive(zipped), member)


def _members(archive: zipfile.ZipFile) -> Iterator[tuple[PurePosixPath, zipfile.ZipInfo]]:
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        name = member.filename
        if not member.flag_bits & 0x800:  # macOS writes UTF-8 without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode()
        path = _path_of(name)
        if path.name and not name.endswith(("/", "\\")) and not _is_litter(path):
            yield path, member


def _path_of(name: str) -> PurePosixPath:
    parts = unicodedata.normalize("NFC", name).replace("\\", "/").split("/")
    return PurePosixPath(*(part for part in parts if part != ".."))


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    # Python puts no bound on what one read of the other methods unpacks to.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("it has an unusual compression, so unpack the zip first")
    return archive.open(member)


def _is_litter(path: PurePosixPath) -> bool:
    return any(part.lower() in LITTER or part.startswith((".", "~$")) for part in path.parts)
