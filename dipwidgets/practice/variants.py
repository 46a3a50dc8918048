"""The ways to compute an exercise before its last steps: each set of slips in its choices, under each border."""

import math
import warnings
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from itertools import combinations, product

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..ops import borders
from ..ops.checks import Array
from . import mistakes as known
from .attempt import Case, numbers_in
from .exercise import Exercise
from .mistakes import Function, Mistake

SEEN = {
    "zero": "pads with zeros",
    "replicate": "repeats the edge pixels",
    "symmetric": "mirrors the image",
    "reflect101": "mirrors the image",
    "wrap": "wraps around, as a negative index does in Python",
}
WANTED = {
    "zero": "pads with zeros: `np.pad(f, width)`",
    "replicate": 'repeats the edge pixels: `np.pad(f, width, mode="edge")`',
}
RIMS = {"valid": known.NO_PADDING, "black": known.RIM_AT_0, "keep": known.RIM_KEPT}
# Of sets of slips, by their size: those of three, and the smaller ones that are tried under each wrong border.
MOST_SETS = {1: 250, 2: 250, 3: 800}


@dataclass(frozen=True, eq=False)
class Variant:
    mistakes: tuple[Mistake, ...]
    function: Function
    kind: str  # of its result, which says what may still happen to it: see `finishes.KINDS`
    border: str | None = None  # None for the right one
    overwrites: bool = False

    def result(self, exercise: Exercise, case: Case, written: Array | None = None) -> Array | None:
        """``written`` is the student's result, which a variant that overwrites reads back."""
        if not self.border and not self.overwrites:
            return _call(exercise, self.function, case)
        f, window = case[0], exercise.window_of(case)
        if self.overwrites:
            values = self._reading_back(exercise, case, written)
        elif self.border in SEEN and window:
            reach = max(window) // 2 + 1  # one more, for a window that is off center
            values = _call(exercise, self.function, (_extended(exercise, f, reach, str(self.border)), *case[1:]))
            values = None if values is None or values.ndim != 2 else values[reach:-reach, reach:-reach]
        else:
            values = _call(exercise, self.function, case)
        if self.border not in RIMS or values is None or not window:
            return values
        if values.shape != f.shape:
            return None
        inner = interior(values, window)
        if self.border == "valid":
            return inner
        framed = (f * (self.border == "keep")).astype(values.dtype)
        interior(framed, window)[:] = inner
        return framed

    def raises(self, exercise: Exercise, case: Case, error: BaseException) -> bool:
        """Whether it stops on this case with the same kind of error."""
        return not self.border and not self.overwrites and _outcome(exercise, self.function, case) is type(error)

    def _reading_back(self, exercise: Exercise, case: Case, written: Array | None) -> Array | None:
        f, window = case[0], exercise.window_of(case)
        assert window and exercise.border
        if written is not None and written.shape == interior(f, window).shape != f.shape:
            interior(whole := f.astype(float), window)[:] = written.real
            written = whole
        if written is None or written.shape != f.shape:
            return None
        (m, n), values, visited = window, np.zeros(f.shape), np.zeros(f.shape, bool)
        (interior(visited, window) if self.border in RIMS else visited)[:] = True
        if not visited.any():
            return values
        rule, widths = self.border if self.border in SEEN else exercise.border, [(m // 2, m // 2), (n // 2, n // 2)]
        before = borders.extend(f.astype(float), widths, str(rule))
        after = before.copy()
        interior(after, window)[visited] = written.real[visited]
        old, new = (sliding_window_view(each, window)[visited] for each in (before, after))
        is_earlier = np.arange(m * n).reshape(window) < m * n // 2
        # Side by side, the windows as the loop saw them make one image, and need only one call.
        strip = np.where(is_earlier, new, old).transpose(1, 0, 2).reshape(m, -1)
        made = _call(exercise, self.function, (strip, *case[1:]))
        if made is None or made.shape != strip.shape:
            return None
        values[visited] = made[m // 2, n // 2 :: n]
        return values


def interior(values: Array, window: tuple[int, int]) -> Array:
    return borders.inside(values, window, borders.origin_of(window))


def variants(exercise: Exercise, *, overwriting: bool = False) -> list[Variant]:
    """The right one comes first. Only the right formula, and single slips in it, are tried with ``overwriting``."""
    kind = "levels" if exercise.gives_levels else exercise.kind
    # Each with whether it is common enough to be tried under the wrong borders too.
    formulas: list[tuple[tuple[Mistake, ...], Function, str, bool]] = [((), exercise.formula, kind, True)]
    formulas += [((each,), each.function, exercise.kind, True) for each in exercise.mistakes if each.function]
    lengths = {keyword: len(slips) for keyword, slips in exercise.choices.items()}
    for count in (1,) if overwriting else (1, 2, 3):
        depth = _common_depth(list(lengths.values()), count)
        for keywords in combinations(exercise.choices, count):
            for places in product(
                *(range(min(lengths[key], depth) if count == 3 else lengths[key]) for key in keywords)
            ):
                slips = {key: exercise.choices[key][place] for key, place in zip(keywords, places, strict=True)}
                formula = partial(exercise.formula, **{key: value for key, (_, value) in slips.items()})
                formulas.append((tuple(mistake for mistake, _ in slips.values()), formula, kind, max(places) < depth))
    rules: dict[str | None, tuple[Mistake, ...]] = {None: ()}
    if exercise.border:
        rules |= {rule: (mistake,) for rule, mistake in RIMS.items()}
        for rule in SEEN.keys() - {exercise.border}:
            advice = f"Yours {SEEN[rule]} ({rule}). This exercise {WANTED[exercise.border]}."
            rules[rule] = (Mistake("the wrong border", advice),)
    extra = (known.OVERWRITING,) * overwriting
    return [
        Variant((*slips, *rules[rule], *extra), function, gives, rule, overwriting)
        for slips, function, gives, is_common in formulas
        for rule in (None, *RIMS, *SEEN)
        if rule in rules and (is_common or not rule) and len(slips) + len(rules[rule]) + len(extra) <= 3
    ]


def _common_depth(lengths: list[int], count: int) -> int:
    """How many of each choice's first slips can go into sets of ``count``, before there are too many sets."""

    def sets(depth: int) -> int:
        return sum(math.prod(min(length, depth) for length in some) for some in combinations(lengths, count))

    depths = range(1, max(lengths, default=0) + 1)
    return max((depth for depth in depths if sets(depth) <= MOST_SETS[count]), default=1)


def _extended(exercise: Exercise, f: Array, reach: int, rule: str) -> Array:
    if (key := (f.shape, f.dtype, f.tobytes(), reach, rule)) not in exercise.memo:
        exercise.memo[key] = borders.extend(f, reach, rule)
    return exercise.memo[key]  # type: ignore[return-value]


def _values(function: Function, case: Case) -> Array | type[Exception] | None:
    """As `attempt`, without the checks that only a student's function needs."""
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        try:
            values = numbers_in(function(*(a.copy() if isinstance(a, np.ndarray) else deepcopy(a) for a in case)))
        except Exception as error:
            return type(error)
    return None if values is None else np.asarray(values + 0.0)


def _call(exercise: Exercise, function: Function, case: Case) -> Array | None:
    return values if isinstance(values := _outcome(exercise, function, case), np.ndarray) else None


def _outcome(exercise: Exercise, function: Function, case: Case) -> object:
    """Remembered, since many variants and many checks need the same result."""
    key = function, *((a.shape, a.dtype, a.tobytes()) if isinstance(a, np.ndarray) else repr(a) for a in case)
    if key not in exercise.memo:
        if len(exercise.memo) > 20_000:
            exercise.memo.clear()
        exercise.memo[key] = _values(function, case)
    return exercise.memo[key]
