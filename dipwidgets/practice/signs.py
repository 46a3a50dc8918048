"""Mistakes that show directly in an answer's results, for when no set of slips reproduces them."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from ..ops.checks import Array
from . import mistakes as known
from .attempt import Trial, attempt, differing
from .exercise import Exercise
from .mistakes import Function, Mistake
from .variants import interior


def signs(exercise: Exercise, function: Function, trials: Sequence[Trial]) -> Iterator[Mistake]:
    found = list(_of_windows(exercise, function, trials)) or list(_unvisited(trials))
    yield from found or _unused(exercise, function, trials)


def _unvisited(trials: Sequence[Trial]) -> Iterator[Mistake]:
    """The result is right in one part of the image, and elsewhere still as it began: 0, or the input."""
    parts = [
        (known.EARLY_RETURN, np.s_[:1, :1]),
        (known.EARLY_RETURN, np.s_[:1]),
        *((known.LAST_LEFT_OUT, part) for part in (np.s_[:-1], np.s_[:, :-1], np.s_[:-1, :-1])),
        *((known.FIRST_LEFT_OUT, part) for part in (np.s_[1:], np.s_[:, 1:], np.s_[1:, 1:])),
        (known.RIM_AT_0, np.s_[1:-1, 1:-1]),
    ]

    def is_done_only_in(part: Any, trial: Trial) -> bool:
        f, actual, expected = trial.case[0], trial.actual.values, trial.expected.values
        if actual is None or expected is None or expected.ndim < 2 or actual.shape != expected.shape:
            return False
        rest = np.ones(expected.shape, bool)
        rest[part] = False
        is_as_it_began = not actual[rest].any() or (np.shape(f) == rest.shape and (actual == f)[rest].all())
        return bool(is_as_it_began) and not differing(actual[part], expected[part]).any()

    if sum(trial.wrong for trial in trials) >= 3:
        yield from [mistake for mistake, part in parts if all(is_done_only_in(part, trial) for trial in trials)][:1]


def _unused(exercise: Exercise, function: Function, trials: Sequence[Trial]) -> Iterator[Mistake]:
    """An argument that changes the right result, and never the answer's."""
    varied = [
        t for t in trials if t.actual.values is not None and np.isfinite(t.actual.values).all() and not t.is_blank
    ]
    if len({trial.actual.values.tobytes() for trial in varied if trial.actual.values is not None}) < 3:
        return
    for place, name in enumerate(exercise.parameters[1:], 1):
        unchanged = []
        for trial, other in zip(varied[-12:], cycle(reversed(varied))):
            case = (*trial.case[:place], other.case[place], *trial.case[place + 1 :])
            is_same_size = place not in exercise.companions or case[place].shape == case[0].shape
            if is_same_size and exercise.allows(case) and not attempt(exercise.solution, case).agrees(trial.expected):
                unchanged.append(attempt(function, case).agrees(trial.actual))
        if len(unchanged) >= 4 and all(unchanged):
            advice = f"The result stays the same when `{name}` changes. Look for a fixed value, or another name, in its place."
            yield Mistake(f"{name} has no effect", advice)


def _of_windows(exercise: Exercise, function: Function, trials: Sequence[Trial]) -> Iterator[Mistake]:
    numeric = [(t.case, t.actual.values, t.expected.values) for t in trials if t.actual.values is not None]
    if not exercise.border or len(numeric) < 3:
        return
    windows = [exercise.window_of(case) or (1, 1) for case, _, _ in numeric]
    pairs = [(case[0], actual, window) for (case, actual, _), window in zip(numeric, windows, strict=True)]
    if all(actual.shape == interior(f, window).shape for f, actual, window in pairs):
        yield known.NO_PADDING
        return
    if any(actual.shape != f.shape for f, actual, _ in pairs):
        return
    if any(actual.any() for _, actual, _ in pairs) and not any(_rim(actual, w).any() for _, actual, w in pairs):
        yield known.RIM_AT_0
    elif any((actual != f).any() for f, actual, _ in pairs) and not any(_rim(a != f, w).any() for f, a, w in pairs):
        yield known.RIM_KEPT
    if mistake := _reach(exercise, function, trials):
        yield mistake


def where_it_differs(exercise: Exercise, trials: Sequence[Trial]) -> str:
    """A remark that helps even when no mistake has a name."""
    has_window = exercise.border or exercise.window
    for trial in trials if has_window else ():
        actual, expected = trial.actual.values, trial.expected.values
        if actual is None or expected is None or actual.shape != expected.shape:
            return ""
        if interior(differing(actual, expected), exercise.window_of(trial.case) or (1, 1)).any():
            return ""
    return "It is right wherever the window lies inside the image, and wrong only near the sides." if has_window else ""


def _rim(values: Array, window: tuple[int, int]) -> Array:
    """The outermost rows or columns, on each axis along which the window reaches."""
    return np.r_[values[[0, -1] * (window[0] > 1)].ravel(), values[:, [0, -1] * (window[1] > 1)].ravel()]


def _reach(exercise: Exercise, function: Function, trials: Sequence[Trial]) -> Mistake | None:
    """Changes one pixel of a larger image, and compares which results change with those that should."""
    case = next((t.case for t in reversed(trials) if exercise.window_of(t.case) == (3, 3)), None)
    if case is None:
        return None
    rest = [np.full(a.shape, 0.1) if isinstance(a, np.ndarray) else a for a in case[1:]]
    dark = (np.random.default_rng(0).permutation(169).reshape(13, 13) + 40).astype(np.uint8)
    light = dark.copy()
    dark[6, 6], light[6, 6] = 0, 255

    if not exercise.allows((dark, *rest)):
        return None

    def extent(tried: Function) -> tuple[int, ...] | None:
        before, after = (attempt(tried, (f, *rest)).values for f in (dark, light))
        if before is None or after is None or not before.shape == after.shape == dark.shape:
            return None
        changed = np.argwhere(differing(before, after)) - 6
        return (*changed.min(0).tolist(), *changed.max(0).tolist()) if changed.size else None

    found = extent(function)
    if extent(exercise.solution) != (-1, -1, 1, 1) or found is None:
        return None
    # A window that reaches one more up and left makes a pixel count one more down and right.
    shapes: dict[tuple[int, ...], Mistake] = {(-1, -1, 2, 2): known.ONE_TOO_FAR, (0, 0, 1, 1): known.ONE_SHORT}
    shapes |= dict.fromkeys([(-2, -2, 0, 0), (0, 0, 2, 2)], known.OFF_CENTER)
    return known.OVERWRITING if found[0] == -1 and 2 < found[2] < 6 and found[1] < -1 else shapes.get(found)
