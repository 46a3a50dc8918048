"""A drill without its widget: requests in, frames out."""

from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

import numpy as np

from ..ops import checks
from ..panels.scene import compose
from ..panels.specs import GridSpec
from ..panels.text import rich
from ..state.errors import in_plain_words
from ..state.messages import ButtonRequest, DrillFrame, EditRequest, OpenRequest, OtherProblems
from ..state.numbers import read_cells
from .answer_sheet import AnswerSheet
from .problem import Problem, fresh_seed
from .record import Record, SavedAnswer

_set_in_this_session: set[tuple[str, int]] = set()


class DrillState:
    frame: Any
    sheet: AnswerSheet

    def _begin(self, name: str, seed: int | None, record: Record) -> None:
        seed = None if seed is None else checks.whole("seed", seed, 0)
        self.name, self._record, self._named = name, record, seed
        self._answers: dict[str, SavedAnswer] = {}  # by seed; they serve too where no record is kept
        self._visited: set[str] = set()
        self._start(self._unfinished_or_fresh_seed() if seed is None else seed)
        if (chosen := self._chosen_seed()) is not None and chosen != seed:
            with suppress(Exception):  # a teacher's drill may have lost that problem since
                self._start(chosen)

    def _show_as_left(self) -> None:
        self._show(self.sheet.verdict if self.sheet.is_marked else "")

    def _fresh_seed(self) -> int:
        return fresh_seed()

    def _can_set(self, seed: int) -> bool:
        return True

    @property
    def problem(self) -> Problem:
        return self.sheet.problem

    @property
    def seed(self) -> int:
        return self.sheet.seed

    def on_edit(self, request: EditRequest) -> None:
        rows, factor = read_cells(request["text"], pasted=request["pasted"])
        shape = (len(rows), max(map(len, rows), default=0))
        top, left = (0, 0) if shape == self.sheet.typed.shape else (request["x"], request["y"])
        if factor != 1 or top + shape[0] > len(self.sheet.typed) or left + shape[1] > self.sheet.typed.shape[1]:
            raise ValueError("Paste plain numbers that fit the grid, starting from the cell that you are in.")
        self.sheet.enter(top, left, rows)
        self._save_and_show("")

    def on_check(self, request: ButtonRequest) -> None:
        self.sheet.check()
        self._save_and_show(self.sheet.verdict)

    def on_step(self, request: ButtonRequest) -> None:
        self.sheet.show_step()
        self._save_and_show(self.sheet.verdict if self.sheet.is_marked else "")

    def on_next(self, request: ButtonRequest) -> None:
        self._turn_to(self._fresh_seed())

    def on_open(self, request: OpenRequest) -> None:
        self._turn_to(int(request["seed"]))

    def report(self, error: Exception) -> None:
        self._show(in_plain_words(error))

    def _unfinished_or_fresh_seed(self) -> int:
        """After a restart, the problem that was last worked on comes back once, unless it was solved."""
        answers = self._record.read()["drills"].get(self.name, {})
        last = max(answers, key=lambda seed: answers[seed]["time"], default=None)
        if last is None or answers[last]["solved"] or (self.name, int(last)) in _set_in_this_session:
            return fresh_seed()
        return int(last)

    def _chosen_seed(self) -> int | None:
        """Where the reader last was in a cell that names this seed."""
        choice = self._record.read().get("chosen", {}).get(self.name, {}).get(str(self._named))
        return choice["seed"] if choice else self._named

    def _turn_to(self, seed: int) -> None:
        self._start(seed)
        self._note_choice()
        self._show_as_left()

    def _note_choice(self) -> None:
        if self._named is not None and self._chosen_seed() != self.seed:
            self._record.note_choice(self.name, self._named, self.seed)

    def _start(self, seed: int) -> None:
        self.sheet = AnswerSheet(self.name, seed)
        self._visited.add(str(seed))
        _set_in_this_session.add((self.name, seed))
        for other, answer in self._record.read()["drills"].get(self.name, {}).items():
            if answer["time"] >= self._answers.get(other, answer)["time"]:
                self._answers[other] = answer
        if saved := self._answers.get(str(seed)):
            self.sheet.restore(saved)
        self._saved = self.sheet.saved()

    def _save_and_show(self, verdict: str) -> None:
        answer = self.sheet.saved()
        if {**answer, "time": 0} != {**self._saved, "time": 0} or self._record.notice:
            self._record.note_answer(self.name, self.seed, answer)
            self._saved = self._answers[str(self.seed)] = answer
            if not self._record.notice:
                self._note_choice()  # another tab may have turned elsewhere
        self._show(verdict)

    def _other_problems(self) -> OtherProblems:
        """The named problem, and then each that has been shown or worked on. The order is fixed, for the arrow keys."""
        shown, named = str(self.seed), "" if self._named is None else str(self._named)
        labels = []
        for seed in dict.fromkeys(filter(None, [named, *sorted({*self._answers, *self._visited}, key=int)])):
            answer = self._answers.get(seed)
            state = "not started" if answer is None else "solved" if answer["solved"] else "started"
            labels += [[seed, f"Seed {seed}: {state}"]] * self._can_set(int(seed))
        return {"shown": shown, "named": named, "labels": labels}

    def _show(self, verdict: str = "") -> None:
        sheet = self.sheet
        faults, right = sheet.read()[1], sheet.right
        styles = {"right": sheet.checked & right, "wrong": sheet.checked & ~right}
        grids = [
            *self.problem.given_grids,
            replace(self.problem.answer_grid, values=self.sheet.typed, styles=styles, shade=None),
        ]
        for grid in grids:
            grid.span = np.atleast_2d(grid.values).shape[1] + 1 + 2 * bool(len(grid.row_labels))
        crowded = sum(grid.span for grid in grids) > 22
        scene = compose([[*grids[:-1]], [grids[-1]]] if crowded and len(grids) > 1 else [[*grids]], "").spec
        answer = cast(GridSpec, scene["panels"][-1])
        answer["editable"], answer["faults"] = [0, 0, *self.sheet.typed.shape], faults
        frame: DrillFrame = {
            **scene,
            "title": f"Drill: {self.name.replace('_', ' ')}, seed {self.seed}",
            "question": rich(self.problem.question),
            "verdict": f"{faults[0]['reason']}. {verdict}" if faults else verdict,
            "remark": rich(sheet.remark),
            "notice": self._record.notice,
            "attempted": sheet.attempted,
            "steps": [rich(step) for step in sheet.working[: sheet.steps_shown]],
            "stepsLeft": len(sheet.working) - sheet.steps_shown,
        }
        if len((problems := self._other_problems())["labels"]) > 1:
            frame["problems"] = problems
        self.frame = frame
