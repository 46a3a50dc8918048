"""Inputs for grading, which a student has not seen."""

from typing import Any

import numpy as np

from .attempt import Case, attempt
from .exercise import Exercise, as_cases


def unseen_cases(exercise: Exercise, seed: int) -> list[Case]:
    """Only those that the task allows, and on which no right answer could round the other way."""
    rng = np.random.default_rng(seed)
    if exercise.more_cases:
        cases = as_cases(exercise.more_cases(rng))
    else:
        cases = [tuple(_varied(argument, rng) for argument in case) for case in exercise.cases]
    return [case for case in cases if _is_fair(exercise, case)]


def _varied(argument: Any, rng: np.random.Generator) -> Any:
    """An image keeps its shape and its range. Half of its pixels keep their values, and so do its ties, but in other places."""
    if not isinstance(argument, np.ndarray) or argument.dtype != np.uint8:
        return argument
    drawn = rng.integers(argument.min(), argument.max(), argument.shape, np.uint8, endpoint=True)
    return np.where(rng.random(argument.shape) < 0.5, rng.permuted(argument), drawn)


def _is_fair(exercise: Exercise, case: Case) -> bool:
    if not exercise.allows(case):
        return False
    exact = attempt(exercise.formula, case).values if exercise.gives_levels else None
    return exact is None or not (np.abs(exact % 1 - 0.5) < 1e-3).any()
