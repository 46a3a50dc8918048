"""The reader's drill answers and passed exercises, in one JSON file. Needs no widgets."""

import hashlib
import json
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, NotRequired, TypedDict, TypeGuard

from ..state.files import locked, write_whole

FORMAT = 1
PROBLEMS_KEPT = 50  # of each drill


class SavedAnswer(TypedDict):
    problem: str  # a hash of the question
    typed: list[list[str]]
    marked: bool
    attempted: bool
    solved: bool
    helped: bool  # the working was opened before the problem was solved
    time: float


class Choice(TypedDict):
    """The problem that the reader has turned to, in a cell that names a seed."""

    seed: int
    time: float


class Contents(TypedDict):
    format: int
    exercises: dict[str, float]  # when each was last passed
    drills: dict[str, dict[str, SavedAnswer]]  # by name, then by seed
    code: NotRequired[dict[str, str]]  # the answers that were written in the web edition, by exercise
    chosen: NotRequired[dict[str, dict[str, Choice]]]  # by the drill's name, then by the seed that its cell names


class NewerFormat(Exception):
    pass


def empty() -> Contents:
    return {"format": FORMAT, "exercises": {}, "drills": {}}


class Record:
    """With no path it keeps nothing. A fault in the file is never raised: ``notice`` describes the last one."""

    def __init__(self, path: Path | None) -> None:
        self.path, self.notice = path, ""

    def read(self) -> Contents:
        if self.path is None:
            return empty()
        try:
            with ExitStack() as stack:
                # Windows cannot replace a file that is being read. A read-only folder has no lock, and no writer.
                with suppress(OSError):
                    if self.path.exists():
                        stack.enter_context(locked(_lock_of(self.path)))
                return _load(self.path)
        except NewerFormat:
            self.notice = _newer(self.path)
        except ValueError:
            self.notice = f"Your saved progress, “{self.path}”, is damaged. A copy will be kept, and a new one started."
        except OSError as error:
            self.notice = f"Your saved progress, “{self.path}”, cannot be read: {error.strerror or error}."
        return empty()

    def note_pass(self, exercise: str) -> None:
        self._change(lambda contents: contents["exercises"].update({exercise: time.time()}))

    def note_answer(self, drill: str, seed: int, answer: SavedAnswer) -> None:
        def change(contents: Contents) -> None:
            answers = contents["drills"].setdefault(drill, {})
            before, merged = answers.pop(str(seed), None), answer.copy()
            if before and before["problem"] == answer["problem"] and before["solved"]:  # in another notebook, perhaps
                merged["attempted"], merged["solved"], merged["helped"] = True, True, before["helped"]
            answers[str(seed)] = merged
            if len(answers) > PROBLEMS_KEPT:
                del answers[min(list(answers)[:-1], key=lambda old: (answers[old]["solved"], answers[old]["time"]))]

        self._change(change)

    def note_choice(self, drill: str, named: int, seed: int) -> None:
        choice: Choice = {"seed": seed, "time": time.time()}
        self._change(
            lambda contents: contents.setdefault("chosen", {}).setdefault(drill, {}).update({str(named): choice})
        )

    def merge(self, data: bytes) -> None:
        """Take in another progress file. Of two answers to one problem, a solved one stays, or else the later."""
        try:
            other = _parsed(data)
        except NewerFormat:
            raise ValueError("That progress file was saved by a newer dipwidgets.") from None
        except ValueError:
            raise ValueError("That is no progress file of dipwidgets, or it is damaged.") from None

        def change(contents: Contents) -> None:
            for name, passed in other["exercises"].items():
                contents["exercises"][name] = max(passed, contents["exercises"].get(name, 0))
            for name, answers in other["drills"].items():
                own = contents["drills"].setdefault(name, {})
                for seed, answer in answers.items():
                    own[seed] = max(own.get(seed, answer), answer, key=lambda one: (one["solved"], one["time"]))
            for name, choices in other.get("chosen", {}).items():
                mine = contents.setdefault("chosen", {}).setdefault(name, {})
                for named, choice in choices.items():
                    mine[named] = max(mine.get(named, choice), choice, key=lambda one: one["time"])
            if "code" in other:
                contents["code"] = contents.get("code", {}) | other["code"]

        self._change(change)

    def _change(self, change: Callable[[Contents], None]) -> None:
        """Reads the file afresh under its lock, so that what another notebook has saved stays."""
        if self.path is None:
            return
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with locked(_lock_of(self.path)):
                notice = ""
                try:
                    contents = _load(self.path)
                except ValueError:
                    damaged = self.path.read_bytes()
                    copy = self.path.with_stem(f"{self.path.stem}.damaged-{hashlib.sha256(damaged).hexdigest()[:8]}")
                    write_whole(copy, damaged)
                    contents = empty()
                    notice = f"Your saved progress was damaged, so it starts again. The old file is kept as “{copy}”."
                change(contents)
                write_whole(self.path, json.dumps(contents, separators=(",", ":")).encode())
                self.notice = notice
        except NewerFormat:
            self.notice = _newer(self.path)
        except OSError as error:
            self.notice = f"Your progress cannot be saved in “{self.path}”: {error.strerror or error}."


def _lock_of(path: Path) -> Path:
    return path.with_suffix(".lock")


def _newer(path: Path) -> str:
    return f"“{path}” was saved by a newer dipwidgets. Until you update, progress is neither shown nor saved."


def _load(path: Path) -> Contents:
    """Raises ValueError if the file is damaged."""
    try:
        return _parsed(path.read_bytes())
    except FileNotFoundError:
        return empty()


def _parsed(data: bytes) -> Contents:
    try:
        contents = json.loads(data)
    except RecursionError:
        contents = None
    if isinstance(contents, dict) and isinstance(contents.get("format"), int) and contents["format"] > FORMAT:
        raise NewerFormat
    if not _is_sound(contents):
        raise ValueError("not a record of progress")
    return contents


def _is_sound(contents: Any) -> TypeGuard[Contents]:
    def is_time(value: Any) -> bool:
        return isinstance(value, int | float) and 0 <= value < 1e11

    def is_answer(seed: str, answer: Any) -> bool:
        return (
            int(seed) >= 0
            and isinstance(answer["problem"], str)
            and isinstance(answer["typed"], list)
            and all(isinstance(row, list) and all(isinstance(text, str) for text in row) for row in answer["typed"])
            and all(isinstance(answer[key], bool) for key in ("marked", "attempted", "solved", "helped"))
            and is_time(answer["time"])
        )

    def is_choice(choice: Any) -> bool:
        return type(choice["seed"]) is int and choice["seed"] >= 0 and is_time(choice["time"])

    try:
        return (
            contents["format"] == FORMAT
            and all(isinstance(text, str) for text in contents.get("code", {}).values())
            and all(is_choice(one) for choices in contents.get("chosen", {}).values() for one in choices.values())
            and all(map(is_time, contents["exercises"].values()))
            and all(is_answer(*item) for answers in contents["drills"].values() for item in answers.items())
        )
    except (KeyError, TypeError, AttributeError):
        return False
