"""What an oracle may look at, and the arithmetic that several share."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

import numpy as np

NUMBER = r"-?\d+(?:\.\d+)?"


def exact(text):
    value = Fraction(text.replace("−", "-"))
    return int(value) if value.denominator == 1 else value


@dataclass
class Shown:
    """The question, the cells of each given grid as they are printed, and the labels of the answer's rows."""

    question: str
    cells: list[list[list[str]]]
    row_labels: list[str]
    column_labels: list[str]
    marked: list[tuple[int, int]]

    def read(self, phrase):
        """The numbers that stand in the question where this phrase has a #."""
        pattern = f"({NUMBER})".join(map(re.escape, phrase.split("#")))
        found = re.search(pattern, self.question.replace("−", "-"))
        assert found, f"The question does not say {phrase!r}: {self.question}"
        return [exact(text) for text in found.groups()]

    def says(self, *phrases):
        """Which one of these is in the question."""
        [found] = [phrase for phrase in phrases if phrase in self.question]
        return found

    @cached_property
    def grids(self):
        return [[[exact(cell) for cell in row] for row in grid] for grid in self.cells]

    @property
    def grid(self):
        [only] = self.grids
        return only

    @property
    def row(self):
        [only] = self.grid
        return only

    @property
    def arrays(self):
        return [np.array(grid, float) for grid in self.grids]


def half_up(value):
    return math.floor(value + Fraction(1, 2))


def mean(values):
    return Fraction(sum(values)) / len(values)


def variance(values):
    return mean([(value - mean(values)) ** 2 for value in values])


def along(corners, x):
    """The height at x of the straight lines through the corners, which stay level beyond the first and the last."""
    x = min(max(x, corners[0][0]), corners[-1][0])
    (x0, y0), (x1, y1) = next(pair for pair in pairwise(corners) if x <= pair[1][0])
    return y0 + Fraction(x - x0) * (y1 - y0) / (x1 - x0)


def flat(grid):
    return [value for row in grid for value in row]


def window(grid, x, y):
    """The nine values about a pixel, in reading order."""
    return [grid[x + s][y + t] for s in (-1, 0, 1) for t in (-1, 0, 1)]


def inner(grid, function):
    """The function of each 3×3 window that fits."""
    return [[function(window(grid, x, y)) for y in range(1, len(grid[0]) - 1)] for x in range(1, len(grid) - 1)]


def dot(first, second):
    return sum(a * b for a, b in zip(first, second, strict=True))
