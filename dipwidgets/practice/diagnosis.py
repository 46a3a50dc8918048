"""Names the mistakes behind wrong answers. Nothing is named unless an experiment on the answer shows it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import combinations
from typing import Any

import numpy as np

from . import mistakes as known
from .attempt import Attempt, Case, Trial, attempt, numbers_in
from .errors import causes
from .exercise import Exercise
from .mistakes import Function, Mistake
from .search import Explanation, Search
from .signs import signs, where_it_differs


@dataclass
class Diagnosis:
    mistakes: list[Mistake] = field(default_factory=list)
    is_complete: bool = False  # the mistakes account for every wrong result
    remark: str = ""
    function: Function | None = None  # the answer, without what it returns beside its result
    explanation: Explanation | None = None


def diagnose(exercise: Exercise, function: Function, trials: list[Trial]) -> Diagnosis:
    wrong = [trial for trial in trials if trial.wrong]
    changed_input = [known.IN_PLACE] * any(trial.actual.changed_input for trial in trials)
    if wrong and all(trial.actual.returned is None and not trial.actual.error for trial in wrong):
        return Diagnosis([known.NO_RETURN, *changed_input])
    # Several slips can cancel to give an input, so the search would name them wrongly.
    for place in range(len(exercise.parameters)) if wrong and not changed_input else ():
        if all(_returns_argument(trial, place) for trial in trials):
            return Diagnosis([known.UNCHANGED])
    if wrong and _is_constant(function, trials):  # countless sets of slips end in all black or all white
        return Diagnosis([known.CONSTANT, *changed_input], remark=_possible_cause(exercise, trials))
    if wrong and all(map(_is_dictionary_of_rows, [t for t in wrong if not t.actual.error] or wrong)):
        rows = lambda *case: list(function(*case).values())  # noqa: E731
        inner = _Experiments(exercise, rows, _tried(rows, trials)).diagnosis()
        return replace(inner, mistakes=[*inner.mistakes, *changed_input, known.DICTIONARY])
    parts, found = _parts(wrong) or [None], []
    for part in parts:
        answer = function if part is None else _taking(function, part)
        results = trials if part is None else _tried(answer, trials)
        found.append(_Experiments(exercise, answer, results).diagnosis())
        if found[-1].is_complete:
            break
    best = found[-1] if found[-1].is_complete else found[0]
    best.mistakes = [*best.mistakes, *changed_input, *[known.TUPLE] * (parts != [None])]
    return best


def is_ordinary(exercise: Exercise, case: Case) -> bool:
    """Not so small or so flat that an answer may treat it in a way of its own."""
    first = case[0]
    if not isinstance(first, np.ndarray):
        return True
    window = exercise.window_of(case) if exercise.border or exercise.window else None
    fits = not window or all(side >= max(across, 3) for side, across in zip(first.shape, window, strict=True))
    return fits and first.size > 2 and min(first.shape) > 1 and bool(first.min() != first.max())


class _Experiments:
    """Explains the answer on all inputs; failing that, on wider types and on narrower kinds of input."""

    def __init__(self, exercise: Exercise, function: Function, trials: list[Trial]) -> None:
        self._exercise, self._function, self._all, self._search = exercise, function, trials, Search(exercise)
        ordinary = [trial for trial in trials if is_ordinary(exercise, trial.case)]
        self._trials = ordinary if any(trial.wrong for trial in ordinary) else trials
        self._only_small = bool(ordinary) and self._trials is trials
        self._widened = cache(lambda dtype: _tried(function, self._trials, dtype))

    def diagnosis(self) -> Diagnosis:
        if not any(trial.wrong for trial in self._all):
            return Diagnosis(is_complete=True, function=self._function)
        partly = None
        for count in 0, 1, 2:
            complete = []
            for found in self._candidates(count):
                if found.is_complete and (count == 0 or len(found.mistakes) <= count):
                    return found
                complete += [found] * found.is_complete
                partly = partly or found
            if complete:  # one narrowing may need slips to account for what another leaves out
                return min(complete, key=lambda found: len(found.mistakes))
        if partly:
            return partly
        if self._only_small:
            return Diagnosis([known.SMALL_INPUTS], True, function=self._function)
        mistakes = [*signs(self._exercise, self._function, self._trials), *self._overflow_by_itself()]
        mistakes = mistakes or causes(self._trials)
        remark = "" if mistakes else where_it_differs(self._exercise, self._trials)
        return Diagnosis(mistakes, False, remark, self._function)

    def _candidates(self, count: int) -> Iterator[Diagnosis]:
        """With the inputs narrowed in ``count`` ways, of which at most one is an edge of the exercise."""
        kinds = self._kinds_of_input()
        for narrowing in (some for some in combinations(kinds, count) if len(self._exercise.edges.keys() & some) < 2):
            for overwriting in (False, True) if self._exercise.border else (False,):
                for dtype in (None,) if overwriting else (None, np.int64, np.float64):
                    if found := self._explained(dtype, [(each, kinds[each]) for each in narrowing], overwriting):
                        yield found

    def _explained(
        self, dtype: Any, narrowing: list[tuple[Mistake, Callable[[Case], bool]]], overwriting: bool
    ) -> Diagnosis | None:
        trials = self._widened(dtype) if dtype else self._trials
        places = [place for place, trial in enumerate(trials) if all(holds(trial.case) for _, holds in narrowing)]
        of_types = self._type_mistakes(dtype, places)
        if len(places) < min(2, len(trials)) or (dtype and not of_types):
            return None
        # Three slips under every narrowing would take too long, and they mostly come with a fixed kind of window.
        most_slips = 3 if [each for each, _ in narrowing] in ([], [known.SQUARE_KERNELS], [known.FIXED_3]) else 2
        within = [trials[place] for place in places]
        if not (found := self._search.explain(within, overwriting=overwriting, most_slips=most_slips)):
            return None
        explanation, misses = found
        if _cancels(self._exercise, explanation, within):
            return None
        mistakes = [*self._search.mistakes_in(explanation), *of_types]
        for mistake, holds in narrowing:
            others = [other for _, other in narrowing if other is not holds]
            outside = [t for t in trials if not holds(t.case) and all(other(t.case) for other in others)]
            broken = [trial for trial in outside if not explanation.reproduces(self._exercise, trial)]
            if mistake is known.SQUARE_IMAGES and {known.COLUMN_FIRST, known.SWAPPED} & set(mistakes):
                continue  # it follows from the swap
            # A few may differ for another reason, unless chance would hardly put them all among these.
            by_chance = 1 if misses else (len(outside) / (len(outside) + len(places))) ** len(broken)
            if not broken or (
                len(broken) * (3 if mistake in self._exercise.edges else 2) < len(outside) and by_chance > 0.002
            ):
                return None
            mistakes.append(_swapped_or_square(broken) if mistake is known.SQUARE_IMAGES else mistake)
        if not mistakes:
            return None
        return Diagnosis(list(dict.fromkeys(mistakes)), not misses, "", self._function, explanation)

    def _kinds_of_input(self) -> dict[Mistake, Callable[[Case], bool]]:
        window = self._exercise.window_of
        kinds: dict[Mistake, Callable[[Case], bool]] = {
            known.SQUARE_KERNELS: lambda case: len(set(window(case) or ())) == 1,
            known.FIXED_3: lambda case: window(case) == (3, 3),
            known.SQUARE_IMAGES: lambda case: len(shape := image_shape(case)) == 2 and shape[0] == shape[1],
        }
        kinds |= {edge: partial(_is_not, is_at) for edge, is_at in self._exercise.edges.items()}
        counts = {each: sum(holds(trial.case) for trial in self._trials) for each, holds in kinds.items()}
        # The widest first, since it says most exactly where the answer goes wrong.
        widest_first = sorted(kinds, key=lambda each: -counts[each])
        return {each: kinds[each] for each in widest_first if 0 < counts[each] < len(self._trials)}

    def _type_mistakes(self, dtype: Any, places: list[int]) -> list[Mistake]:
        """What it shows that the same values, in a roomier type, give another result."""
        if dtype is None:
            return []
        own, whole = ([trials[place] for place in places] for trials in (self._trials, self._widened(np.int64)))
        wide = [self._widened(dtype)[place] for place in places]
        for before, after in zip(own, wide, strict=True):
            if before.actual.error and not after.actual.error and not isinstance(before.actual.error, OverflowError):
                return []  # the type matters, but not in a way that has a name
        takes_integers = not any(trial.actual.error for trial in whole)
        found = []
        if changed := _changed(own, whole if takes_integers else wide):
            near = all(_is_near(a, b) for a, b in changed)
            found.append(
                known.WRAP_AROUND if not near else known.HALF_PRECISION if takes_integers else known.INTEGER_STORE
            )
        if dtype is np.float64 and takes_integers:
            return [*found, known.INTEGER_STORE] if _changed(whole, wide) else []
        return found

    def _overflow_by_itself(self) -> list[Mistake]:
        """With something else wrong too, a wider type must at least bring the results nearer to the right ones."""
        if known.WRAP_AROUND not in self._type_mistakes(np.int64, list(range(len(self._trials)))):
            return []
        before, after = (sum(map(_error, trials)) for trials in (self._trials, self._widened(np.int64)))
        return [known.WRAP_AROUND] * (after < 0.7 * before)


def _tried(function: Function, trials: Sequence[Trial], dtype: Any = None) -> list[Trial]:
    def widened(case: Case) -> Case:
        return tuple(
            a.astype(dtype) if dtype and isinstance(a, np.ndarray) and a.dtype.kind in "iu" else a for a in case
        )

    tried = [Trial(trial.case, trial.expected, attempt(function, widened(trial.case))) for trial in trials]
    # The search remembers what it has found for a trial, so one that has not changed stays the same object.
    return [old if dtype and old.actual.agrees(new.actual) else new for old, new in zip(trials, tried, strict=True)]


def _parts(wrong: Sequence[Trial]) -> list[Any]:
    """If the answer returns several things, the keys of those that might be its result."""
    returning = [trial for trial in wrong if not trial.actual.error]
    if not returning or not all(map(_returns_several, returning)):
        return []
    returned, expected = returning[-1].actual.returned, returning[-1].expected.shape
    keys = list(returned) if isinstance(returned, Mapping) else range(len(returned))
    shapes = {key: Attempt(values=numbers_in(returned[key])).shape for key in keys}
    alike = [key for key in keys if len(shapes[key]) == len(expected)]
    return sorted(alike, key=lambda key: shapes[key] != expected) or list(keys)[:1]


def _is_dictionary_of_rows(trial: Trial) -> bool:
    returned = trial.actual.returned
    return isinstance(returned, Mapping) and all(isinstance(key, int | np.integer) for key in returned)


def _returns_argument(trial: Trial, place: int) -> bool:
    argument = trial.case[place]
    return isinstance(argument, np.ndarray) and trial.actual.agrees(Attempt(values=numbers_in(argument)))


def _cancels(exercise: Exercise, explanation: Explanation, trials: Sequence[Trial]) -> bool:
    """Slips that together give the input, or its negative, would account for any answer that merely rescales it."""
    results = ((trial.case[0], explanation.variant.result(exercise, trial.case)) for trial in trials)
    return len(explanation.variant.mistakes) > 1 and all(
        made is not None and made.shape == np.shape(f) and np.allclose(np.abs(made), np.abs(np.add(f, 0.0)))
        for f, made in results
    )


def _is_constant(function: Function, trials: Sequence[Trial]) -> bool:
    """A black image is tried too, since a result that is only too bright may be clipped to white on all the others."""

    def is_one_value(attempts: Sequence[Attempt]) -> bool:
        results = [each.values.ravel() for each in attempts if each.values is not None]
        return len(results) == len(attempts) and np.unique(np.concatenate(results)).size == 1

    actual = [trial.actual for trial in trials]
    if not is_one_value(actual) or is_one_value([trial.expected for trial in trials]):
        return False
    black = tuple(a * 0 if isinstance(a, np.ndarray) and a.dtype == np.uint8 else a for a in trials[-1].case)
    return is_one_value([actual[-1], attempt(function, black)])


def _possible_cause(exercise: Exercise, trials: Sequence[Trial]) -> str:
    """One of the exercise's own slips that gives these results. Others may too, so it is suggested, not named."""
    found = Search(exercise).explain(trials)
    if not found or found[1] or len(found[0].mistakes) > 1 or not found[0].variant.mistakes:
        return ""
    return f"One possible cause is {found[0].mistakes[0].name}. {found[0].mistakes[0].advice}"


def _returns_several(trial: Trial) -> bool:
    returned, values = trial.actual.returned, trial.actual.values
    if not isinstance(returned, tuple | list | Mapping) or not 1 <= len(returned) <= 5:
        return False
    if isinstance(returned, list) and not any(isinstance(item, np.ndarray) for item in returned):
        return False
    return values is None or values.ndim > len(trial.expected.shape)


def _taking(function: Function, key: Any) -> Function:
    return lambda *case: function(*case)[key]


def _is_not(is_at: Function, case: Case) -> bool:
    return not is_at(*case)


def image_shape(case: Case) -> tuple[int, ...]:
    """Without the channels; or the first argument itself, where that is a shape."""
    return case[0] if isinstance(case[0], tuple) else np.shape(case[0])[:2]


def _swapped_or_square(broken: Sequence[Trial]) -> Mistake:
    """With the two lengths swapped, an index runs off the image whichever is the longer. With one for both, it cannot."""
    running_off = [image_shape(trial.case) for trial in broken if isinstance(trial.actual.error, IndexError)]
    return known.SWAPPED if len({rows > columns for rows, columns in running_off}) == 2 else known.SQUARE_IMAGES


def _changed(before: Sequence[Trial], after: Sequence[Trial]) -> list[tuple[Trial, Trial]]:
    return [
        (a, b)
        for a, b in zip(before, after, strict=True)
        if a is not b and b.actual.values is not None and not a.actual.agrees(b.actual)
    ]


def _is_near(one: Trial, other: Trial) -> bool:
    a, b = one.actual.values, other.actual.values
    if a is None or b is None or a.shape != b.shape:
        return False
    with np.errstate(all="ignore"):
        top = np.abs(b).max()
        one_level = 1 if top > 1 else 0  # on the scale 0..1, a difference of 1 is not small
        return bool(np.abs(a + 0.0 - b).max() <= max(0.02 * top, one_level))


def _error(trial: Trial) -> float:
    actual, expected = trial.actual.values, trial.expected.values
    if actual is None or expected is None or actual.shape != expected.shape:
        return 255.0
    return float(np.fmin(np.abs(actual + 0.0 - expected), 255).mean())
