"""Whose a file is, in a download from Canvas, Moodle, Blackboard or Brightspace."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import takewhile
from pathlib import PurePosixPath

from .download import File
from .file_names import Vocabulary, attempts_among, says_late, seem_several_people
from .student import Student, Upload

# `own` is the name that the student gave the file. Blackboard's `name` begins with the assignment's title.
PLATFORMS = {
    "Moodle": re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]*_?(?P<own>.*)"),
    "Blackboard": re.compile(r"(?P<name>.+?_.+?)_attempt_\d{4}(-\d\d){5}_?(?P<own>.*)"),
    "Brightspace": re.compile(r"(?P<id>\d+)-\d+ - (?P<name>.+?) ?- (?=.*\d{4})(\w+\.? )?\d.*?( - (?P<own>.*))?"),
    "Canvas": re.compile(
        r"(?:(?=(?:LATE_)?anon_[^\W_]+_)|(?P<name>.+?(?:_\d(?=_\d\d+_\d{3,}_))?)_)(?P<late>(?i:late)_)?"
        r"(?P<id>anon_[^\W_]+|\d+)_(?:\d{3,}_|(?=(?:text|link)\.html$))(?P<own>.+)"
    ),
}
Owners = dict[tuple[str, str], list[Upload]]  # by name and ID


def platform_students(files: Sequence[File], vocabulary: Vocabulary) -> tuple[str, list[Student]]:
    """The one platform that named this download, or "", and its students. Files that it did not name are left out."""
    found = {platform: _owners(files, pattern) for platform, pattern in PLATFORMS.items()}
    if not _is_canvas(found["Canvas"], files, vocabulary):
        del found["Canvas"]
    platform = max(found, key=lambda each: sum(map(len, found[each].values())))  # Canvas, being last, loses a tie
    owners = found[platform]
    names = [name or number for name, number in owners]
    if platform == "Blackboard":
        names = _without_title(names, vocabulary)
    students = [
        Student(name, number or whole, uploads)
        for name, ((whole, number), uploads) in zip(names, owners.items(), strict=True)
    ]
    return platform if students else "", students


def _owners(files: Sequence[File], pattern: re.Pattern[str]) -> Owners:
    owners = defaultdict(list)
    for file in files:
        parts = file.path.parts
        for depth, part in enumerate(parts):
            if found := pattern.fullmatch(part):
                fields = defaultdict(str, found.groupdict(""))
                own_path = PurePosixPath(fields["own"], *parts[depth + 1 :])
                is_late = bool(fields["late"]) or any(map(says_late, parts[:depth]))
                prefix = fields["late"] if "late" in found.re.groupindex else part.removesuffix(fields["own"])
                upload = Upload(file, own_path, is_late, "/".join([*parts[:depth], prefix]))
                owners[fields["name"].strip(), fields["id"]].append(upload)
                break
    return owners


def _is_canvas(owners: Owners, files: Sequence[File], vocabulary: Vocabulary) -> bool:
    """Canvas's names are only words and numbers, as hw_1_20231234_Ada is. So the whole download has to fit."""
    named = {upload.file for uploads in owners.values() for upload in uploads}
    notebooks = [file for file in files if file.is_notebook] or files
    if 2 * sum(file in named for file in notebooks) < len(notebooks):
        return False
    if len({number for _, number in owners}) < len(owners):  # one ID with two names
        return False
    has_one_name = len({name or number for name, number in owners}) == 1
    doubtful = 0
    for (name, _), uploads in owners.items():
        attempts = attempts_among(upload.file for upload in uploads)
        if len(attempts) < 2:
            continue
        is_marked_late = any("_LATE_" in upload.file.path.name for upload in uploads)
        if (has_one_name and not is_marked_late) or vocabulary.is_common(name.casefold()) or vocabulary.is_title(name):
            return False
        own_names = [each.own_path.with_suffix("").parts for each in uploads if each.file in attempts]
        words = [frozenset(word for word in vocabulary.personal(*own) if word not in name) for own in own_names]
        is_one_name_repeated = len(attempts) > 2 and len(set(own_names)) == 1  # Canvas would have numbered them
        if is_one_name_repeated or seem_several_people(attempts, words):
            doubtful += len(attempts) - 1
    return 2 * doubtful < len(owners)


def _without_title(names: Sequence[str], vocabulary: Vocabulary) -> list[str]:
    """A title and a user name can both hold underscores. The title is the handout's, or else what all names share."""
    split = [name.split("_") for name in names]
    columns = zip(*(parts[:-1] for parts in split), strict=False)
    shared = len(list(takewhile(lambda column: len(set(column)) == 1, columns))) if len(names) > 1 else 1
    titled = [next((n for n in range(1, len(p)) if vocabulary.is_title("_".join(p[:n]))), shared or 1) for p in split]
    return ["_".join(parts[length:]) for parts, length in zip(split, titled, strict=True)]
