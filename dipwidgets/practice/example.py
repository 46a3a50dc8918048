"""Chooses the input to show: the smallest in which the mistakes can be seen."""

from collections.abc import Iterator
from dataclasses import replace

from . import mistakes as known
from .attempt import Case, Trial, attempt
from .diagnosis import Diagnosis, image_shape, is_ordinary
from .exercise import Exercise, size_of
from .mistakes import Function
from .search import Search


def smallest_example(exercise: Exercise, function: Function, trials: list[Trial], diagnosis: Diagnosis) -> Trial:
    answer = diagnosis.function or function
    simpler = Search(exercise).with_one_mistake_fewer(diagnosis.explanation) if diagnosis.explanation else []

    def tried(case: Case) -> Trial:
        return Trial(case, attempt(exercise.solution, case), attempt(answer, case))

    def merit(trial: Trial) -> tuple[int, ...]:
        """A mistake can be seen if the result would be another without it."""
        seen = sum(not other.reproduces(exercise, trial) for other in simpler)
        seen += known.SQUARE_IMAGES in diagnosis.mistakes and len(set(image_shape(trial.case))) > 1
        seen += known.SQUARE_KERNELS in diagnosis.mistakes and len(set(exercise.window_of(trial.case) or ())) > 1
        seen += sum(edge in diagnosis.mistakes and bool(is_at(*trial.case)) for edge, is_at in exercise.edges.items())
        seen += known.FIXED_3 in diagnosis.mistakes and exercise.window_of(trial.case) != (3, 3)
        return trial.wrong, is_ordinary(exercise, trial.case), trial.actual.values is not None, seen

    if {known.TUPLE, known.DICTIONARY} & set(diagnosis.mistakes):
        unwrapped = [replace(trial, actual=attempt(answer, trial.case)) for trial in trials]
        if any(trial.failed for trial in unwrapped):
            trials = unwrapped
        else:
            answer = function
    best = max((trial for trial in trials if trial.failed), key=lambda trial: (merit(trial), -size_of(trial.case)))
    while exercise.shrink:
        allowed = filter(exercise.allows, _cropped(best.case, exercise.companions))
        alike = (t for t in map(tried, allowed) if t.failed and type(t.actual.error) is type(best.actual.error))
        smaller = next((t for t in alike if merit(t) >= merit(best)), None)
        if smaller is None:
            break
        best = smaller
    return best


def _cropped(case: Case, places: list[int]) -> Iterator[Case]:
    """Without outer rows or columns of the arrays at these places. Halves come first."""
    first = case[0]
    for axis in range(first.ndim if places else 0):
        side = first.shape[axis]
        halves = (slice(side // 2), slice(side // 2, None)) if side > 5 else ()
        for part in (*halves, slice(1, None), slice(-1)) if side > 1 else ():
            index = (slice(None),) * axis + (part,)
            yield tuple(a[index].copy() if place in places else a for place, a in enumerate(case))
