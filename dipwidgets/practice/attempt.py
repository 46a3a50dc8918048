"""Runs a function on one case, and compares answers."""

import copy
import dis
import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..ops.checks import Array
from .mistakes import Function

Case = tuple[Any, ...]


@dataclass
class Attempt:
    returned: Any = None
    values: Array | None = None  # what was returned, if that is numbers
    error: BaseException | None = None
    changed_input: bool = False

    @property
    def shape(self) -> tuple[int, ...]:
        return () if self.values is None else self.values.shape

    def agrees(self, other: "Attempt") -> bool:
        return self.values is not None and other.values is not None and not differing(self.values, other.values).any()


@dataclass(eq=False)
class Trial:
    case: Case
    expected: Attempt
    actual: Attempt

    @cached_property
    def wrong(self) -> bool:
        return not self.actual.agrees(self.expected)

    @property
    def is_blank(self) -> bool:
        """The result is 0, one value everywhere, or an argument as it came. Countless mistakes end in that."""
        if (values := self.actual.values) is None:
            return True
        is_argument = any(isinstance(each, np.ndarray) and np.array_equal(each, values) for each in self.case)
        return is_argument or not values.any() or (values.size > 1 and np.unique(values).size == 1)

    @property
    def failed(self) -> bool:
        return self.wrong or self.actual.changed_input


def attempt(function: Function, case: Case) -> Attempt:
    """The function gets copies, so that it cannot spoil the case."""
    arguments, outcome = tuple(a.copy() if isinstance(a, np.ndarray) else copy.deepcopy(a) for a in case), Attempt()
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        try:
            outcome.returned = function(*arguments)
        except (Exception, SystemExit) as error:
            outcome.error = error
    outcome.values = numbers_in(outcome.returned)
    outcome.changed_input = any(
        isinstance(before, np.ndarray) and not np.array_equal(before, after, equal_nan=before.dtype.kind == "f")
        for before, after in zip(case, arguments, strict=True)
    )
    return outcome


def numbers_in(returned: Any) -> Array | None:
    try:
        values = np.array(returned)
        if values.dtype == object and returned is not None and not any(item is None for item in values.flat):
            values = values.astype(float)  # fractions, say
    except (TypeError, ValueError):
        return None
    return values if values.dtype.kind in "biufc" else None


def differing(actual: Array, expected: Array) -> Array:
    """The cells that are wrong; just True if the shapes differ. The tolerance lets float32 pass."""
    if actual.shape != expected.shape:
        return np.array(True)
    slack = 1e-5 * max(float(np.abs(np.nan_to_num(expected + 0.0, posinf=0, neginf=0)).max(initial=0)), 1)
    return ~np.isclose(actual + 0.0, expected + 0.0, rtol=0, atol=min(slack, 0.1), equal_nan=True)


def is_stub(function: Function, outcome: Attempt) -> bool:
    """A body of ``...``, ``pass`` or ``raise NotImplementedError``."""
    if isinstance(outcome.error, NotImplementedError) or outcome.returned is Ellipsis:
        return True
    if outcome.error or outcome.returned is not None or not hasattr(function, "__code__"):
        return False
    idle = {"RESUME", "NOP", "LOAD_CONST", "RETURN_CONST", "RETURN_VALUE"}
    return all(instruction.opname in idle for instruction in dis.get_instructions(function))
