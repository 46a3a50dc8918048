"""A drill in the page."""

import secrets
from collections.abc import Mapping, Sequence
from typing import Any

from ..practice.drill_state import DrillState
from ..practice.problem import DRILLS, Problem
from ..practice.record_place import readers_record


class PageDrill(DrillState):
    """A teacher's drill may need anything to set its problems, so it comes with ``problems``, by their seeds."""

    def __init__(self, name: str, seed: int, problems: Mapping[int, Problem]) -> None:
        self._seeds = list(problems)
        if problems:
            DRILLS.add(name, lambda rng: problems[rng.bit_generator.seed_seq.entropy], "__main__")  # type: ignore[attr-defined]
        self._begin(name, seed, readers_record())
        self._show_as_left()

    def _fresh_seed(self) -> int:
        others = [seed for seed in self._seeds if seed != self.seed] or self._seeds
        return secrets.choice(others) if others else super()._fresh_seed()

    def _can_set(self, seed: int) -> bool:
        return not self._seeds or seed in self._seeds

    def answer(self, request: Any, buffers: Sequence[bytes]) -> dict[str, Any]:
        getattr(self, f"on_{request['type']}")(request)
        return {}

    def news(self) -> dict[str, Any]:
        return {"frame": dict(self.frame)}
