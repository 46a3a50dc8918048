"""What grading finds for one hand-in."""

from dataclasses import dataclass, field


@dataclass
class Mark:
    score: float = 0
    reasons: str = ""
    working: list[str] = field(default_factory=list)
    student_id: str | None = None  # for a drill whose numbers follow from it
    entries: list[list[float]] | None = None  # the answer to such a drill


@dataclass
class Result:
    marks: dict[str, Mark] = field(default_factory=dict)  # by the id of the test's cell
    notes: list[str] = field(default_factory=list)
    is_complete: bool = True  # false if the grading itself was stopped or failed

    @property
    def total(self) -> float:
        return round(sum(mark.score for mark in self.marks.values()), 2)
