"""Where the result is a mask of booleans, one of 0 and 255 says the same, as it does in OpenCV."""

from functools import partial
from typing import Any

import numpy as np

from .attempt import attempt, numbers_in
from .exercise import Exercise
from .mistakes import Function

WHITE_IS_TRUE = "Your mask holds 255, which is read as true. Booleans are safer, since `f[mask]` works only with those."


class MaskReader:
    """Calls an answer, and turns a result of 0s and 255s into booleans."""

    def __init__(self, function: Function) -> None:
        self._function, self.saw_white = function, False

    def __call__(self, *case: Any) -> Any:
        returned = self._function(*case)
        if not _is_black_and_white(returned):
            return returned
        self.saw_white = True
        return np.equal(returned, 255)


def takes_any_mask(exercise: Exercise) -> bool:
    """Not if the exercise itself lists 255 for true as a slip."""
    if "any mask" not in exercise.memo:
        case = exercise.cases[-1]
        slips = [partial(exercise.formula, **{key: v}) for key, values in exercise.choices.items() for _, v in values]
        slips += [partial(mistake.function) for mistake in exercise.mistakes if mistake.function]
        gives_booleans = np.asarray(attempt(exercise.solution, case).values).dtype == bool
        exercise.memo["any mask"] = gives_booleans and not any(
            _is_black_and_white(attempt(slip, case).values) for slip in slips
        )
    return bool(exercise.memo["any mask"])


def _is_black_and_white(returned: Any) -> bool:
    values = numbers_in(returned)
    return values is not None and bool(values.any()) and bool(np.isin(values, (0, 255)).all())
