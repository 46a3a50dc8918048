"""Which words of a file's or a folder's name may be a person's, and which only describe the work."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .download import File

VERSIONS = "attempt|copy|draft|part|rev|revision|take|try|untitled|v|ver|version"
GROUPS = "batch|class|cohort|group|grp|sec|section|session|team|tut|tutorial"
LATE = "late|overdue"
OTHERS = """
    all answer answers assignment assignments backup best checkpoint code colab complete completed corrected course data
    desktop documents done download downloads early edited email emailed ex exercise exercises experiment experiments
    export extension extensions extra file files final finished first fix fixed for graded handed handin handins handout
    homework homeworks hw in inbox ipynb jupyter lab labs last latest main makeup marking mine misc my new notebook
    notebooks notes of old on ontime original other others playground problem problems project ps pset redo report
    resubmission resubmissions resubmit resubmitted revised rough sandbox scratch scratchpad second set sheet solution
    solutions solved src students submission submissions submit submitted task temp test testing tests the third time
    tmp update updated upload uploads week wip work working worksheet writeup zip
    monday tuesday wednesday thursday friday morning afternoon evening
"""
COMMON_WORDS = {*f"{VERSIONS}|{GROUPS}|{LATE}".split("|"), *OTHERS.split()}
DATE = r"(?<!\d)20\d\d-(0\d|1[0-2])-[0-3]\d([ t_-]\d\d([-.:_]?\d\d){1,2})?(?!\d)"
COPY_NUMBER = r" ?\(\d+\)|-\d$"  # as a browser or Canvas numbers a second file of one name
MOST_ATTEMPTS = 5  # a folder with more is more likely a class's than a student's


def words_of(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", name.casefold())


def says_late(name: str) -> bool:
    return any(re.fullmatch(LATE, word) for word in words_of(name))


def names_group(name: str) -> bool:
    return any(re.fullmatch(GROUPS, word) for word in words_of(name))


@dataclass(frozen=True)
class Vocabulary:
    titles: Sequence[str]  # the handout's file name and its heading

    def is_title(self, name: str) -> bool:
        return any(words_of(name) == words_of(title) for title in self.titles)

    def is_common(self, word: str) -> bool:
        return word in COMMON_WORDS or (word.isalpha() and any(word in words_of(title) for title in self.titles))

    def personal(self, *names: str) -> frozenset[str]:
        """The words and numbers that are left without the title, versions, dates and the like.

        >>> [set(Vocabulary(["week1"]).personal(name)) for name in ("Copy of Week 1 (2)", "hw1_v2_ada", "week1_07")]
        [set(), {'ada'}, {'07'}]
        """
        found = set()
        for name in names:
            text = " ".join(words_of(re.sub(f"{DATE}|{COPY_NUMBER}", " ", name.casefold())))
            for title in filter(None, map(words_of, self.titles)):
                text = re.sub(rf"\b{' '.join(title)}\b", "|", text)
            text = re.sub(r"\bpart [a-z]$", "|", text)
            before = ""
            for word in text.split():
                is_counter = word.isdigit() and len(word) <= 2 and self.is_common(before) and not names_group(before)
                if not (word == "|" or is_counter or self.is_common(word)):
                    found.add(word)
                before = word
        return frozenset(found)


def attempts_among(files: Iterable[File]) -> list[File]:
    """The notebooks that are, or may be, work on the assignment; failing those the scripts, or any notebooks."""
    files = list(files)
    # Some students hand in their whole copy of the book, whose sections have exercises of the same names.
    if any(file.is_notebook and file.has_answers and not file.is_section for file in files):
        files = [file for file in files if not file.is_section]
    notebooks = [file for file in files if file.is_notebook]
    answered = [file for file in notebooks if file.has_answers] or [file for file in files if file.has_answers]
    return [file for file in files if file in answered or (file.is_notebook and (file.fault or not answered))]


def seem_several_people(attempts: Sequence[File], personal_words: Iterable[frozenset[str]]) -> bool:
    typed_ids = {file.typed_id for file in attempts} - {""}
    return len(attempts) > MOST_ATTEMPTS or len(typed_ids) > 1 or len(set(filter(None, personal_words))) > 1
