"""Shares a lab's budget out.

A *line* is the states that one control or gesture reaches from one state. Lines grow in turn, each in proportion to its
weight and in inverse proportion to what its frames cost. So cheap controls keep every stop, and dear ones a spread.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from .gestures import Point
from .settings import State

Move = tuple[Mapping[str, Any], Point | None]  # control values, and for a gesture the place that asks for them

# Frames that are nearly free still take time. Each counts as LEAST_COST bytes, which also limits their number:
# once that is reached, only lines whose frames cost more than CHEAP go on.
LEAST_COST, CHEAP = 3500, 10_000


@dataclass(eq=False)
class Line:
    group: Hashable  # a control's name, a gesture's key, or None for the presets
    origin: State
    moves: Iterator[Move]
    weight: float
    inheritance: float  # the weight of the states on it
    fewest: int = 1  # it is not begun before it can have this many
    urgent: bool = False
    taken: int = 0
    finished: bool = False
    sets: set[str] = field(default_factory=set)
    points: list[list[Any]] = field(default_factory=list)  # of a gesture: x, y and the frame

    @property
    def turn(self) -> float:
        return 0 if self.urgent else max(self.taken + 1, self.fewest) / self.weight


class Schedule:
    def __init__(self, budget: float) -> None:
        self._most_frames = budget / LEAST_COST
        self.closed: set[Hashable] = set()  # the groups whose frames no longer fit
        self._queues: dict[Hashable, list[tuple[float, int, Line]]] = defaultdict(list)
        self._bytes: Counter[Hashable] = Counter()
        self._frames: Counter[Hashable] = Counter()
        self._order = count()

    def add(self, line: Line) -> None:
        heapq.heappush(self._queues[line.group], (line.turn, next(self._order), line))

    def charge(self, group: Hashable, cost: int) -> None:
        self._bytes[group] += cost
        self._frames[group] += 1

    def take(self) -> Line | None:
        """The line whose turn it is."""
        full = self._frames.total() >= self._most_frames
        due = {}
        for group, queue in self._queues.items():
            cost = max(self._bytes[group] / max(self._frames[group], 1), LEAST_COST)
            if queue and group not in self.closed and (not full or cost > CHEAP or queue[0][2].urgent):
                due[group] = queue[0][0] * cost
        return heapq.heappop(self._queues[min(due, key=due.__getitem__)])[2] if due else None
