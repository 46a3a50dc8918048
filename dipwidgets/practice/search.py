"""Looks for the smallest set of slips that reproduces a student's results."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from ..ops.checks import Array
from . import mistakes as known
from .attempt import Trial, attempt, differing
from .exercise import Exercise
from .finishes import Finish, Step, finishes, matching
from .mistakes import Mistake
from .variants import Variant, variants

MOST_MISTAKES, MOST_CANDIDATES, MOST_EXACT_CANDIDATES = 4, 150, 600
# Of the wrong answers, the share that a set of slips must reproduce before it is named.
CONFIDENCE = 0.75

# From the student's result, and the shape that it should have, to the result in the right layout.
LAYOUTS: dict[Mistake | None, Callable[[Array, tuple[int, ...]], Array | None]] = {
    None: lambda values, shape: values,
    known.SWAPPED: lambda values, shape: values.swapaxes(0, 1) if values.ndim in (2, 3) else None,
    known.FLATTENED: lambda values, shape: (
        values.reshape(shape) if len(shape) > 1 and values.shape == (np.prod(shape),) else None
    ),
    known.EXTRA_AXIS: lambda values, shape: (
        values.reshape(shape) if values.shape in ((1, *shape), (*shape, 1), (1, 1, *shape)) else None
    ),
    known.CHANNELS_FIRST: lambda values, shape: (
        np.moveaxis(values, 0, -1) if len(shape) == 3 and values.shape == (shape[2], *shape[:2]) else None
    ),
}


@dataclass(frozen=True, eq=False)
class Explanation:
    variant: Variant
    finish: Finish
    layout: Mistake | None

    @property
    def mistakes(self) -> list[Mistake]:
        return [*self.variant.mistakes, *self.finish.mistakes, *filter(None, [self.layout])]

    def reproduces(self, exercise: Exercise, trial: Trial) -> bool:
        if isinstance(trial.actual.error, ZeroDivisionError):  # where NumPy gives NaN or infinity
            made = self.variant.result(exercise, trial.case)
            if made is not None and not np.isfinite(made).all():
                return True
        if trial.actual.error:
            return self.variant.raises(exercise, trial.case, trial.actual.error)
        if (actual := _laid_out(trial, self.layout)) is None:
            return False
        made = self.variant.result(exercise, trial.case, actual)
        if made is None or made.shape != actual.shape:
            return False
        with np.errstate(all="ignore"):
            return made.size == 0 or bool(self.finish.matches(made.reshape(1, -1), actual.ravel())[0])


class Search:
    def __init__(self, exercise: Exercise) -> None:
        self._exercise = exercise
        for overwriting in (False, True):
            if ("variants", overwriting) not in exercise.memo:
                exercise.memo["variants", overwriting] = variants(exercise, overwriting=overwriting)
        self._variants: dict[bool, list[Variant]] = {each: exercise.memo["variants", each] for each in (False, True)}  # type: ignore[misc]
        self._found: dict[tuple[int, bool, int], list[Explanation]] = {}

    def explain(
        self, trials: Sequence[Trial], *, overwriting: bool = False, most_slips: int = 3
    ) -> tuple[Explanation, int] | None:
        """The best explanation, and on how many of the trials it fails. ``most_slips`` limits those of its variant."""
        wrong = [trial for trial in trials if trial.wrong]
        if not wrong:
            return self._plain(self._variants[False][0]), 0
        allowed = int((1 - CONFIDENCE) * len(wrong))
        # Many sets of slips end in 0 / 0, so a result without one finite value tells nothing unless others are right.
        numeric = [t for t in wrong if t.actual.values is not None]
        finite = [t for t in numeric if t.actual.values is not None and np.isfinite(t.actual.values).any()]
        telling = sorted(finite or (numeric if 2 * len(wrong) < len(trials) else []), key=_richness)
        in_order = sorted(trials, key=lambda trial: not trial.wrong)
        if not telling:
            if overwriting or len(wrong) == len(trials):
                return None
            # It is right unless it raises an error, so a slip must raise that error on just the same inputs.
            singles = (self._plain(variant) for variant in self._variants[False] if len(variant.mistakes) == 1)
            return self._first_exact(singles, in_order)
        # What fits two rich results is a short list, and that is then tried on all. One searched before costs nothing.
        searched = [trial for trial in telling[::-1] if (id(trial), overwriting, 1) in self._found]
        probes = list(dict.fromkeys([*searched, telling[-1], telling[len(telling) * 2 // 3]]))
        # Blank results can show no more than a single slip.
        is_varied = 4 * sum(not trial.is_blank for trial in telling) > len(telling)
        candidates: list[Explanation] = []
        for count in range(1, MOST_MISTAKES + 1):
            for probe in probes[: 1 if overwriting or count == 3 else 2] if count <= most_slips else ():
                candidates += self._fitting(probe, overwriting, count)
            # Of two that fit alike, the exercise's own words win over the general ones.
            candidates.sort(key=lambda each: (len(each.mistakes), -len(each.variant.mistakes)))
            fitting = (each for each in candidates if len(each.mistakes) == count)
            if found := self._first_exact((e for e in fitting if is_varied or self._is_single(e)), in_order):
                return found
        return self._nearest(candidates, in_order, allowed) if is_varied else None

    def _nearest(
        self, candidates: list[Explanation], trials: list[Trial], allowed: int
    ) -> tuple[Explanation, int] | None:
        """The one that fails on the fewest trials, and on no more than ``allowed``."""
        best = None
        for candidate in candidates[:MOST_CANDIDATES]:
            # Among larger sets, some come that near by chance, and soonest where the results are masks.
            if not allowed or len(candidate.mistakes) > (1 if self._exercise.kind == "mask" else 3):
                break
            misses = 0
            for trial in trials:
                if (misses := misses + (not candidate.reproduces(self._exercise, trial))) > allowed:
                    break
            else:
                best, allowed = (candidate, misses), misses - 1
        return best

    def mistakes_in(self, explanation: Explanation) -> list[Mistake]:
        """Without the last steps that would do no harm by themselves, such as not clipping a result that is in range."""
        harmless = []
        for mistake, step in explanation.finish.slips:
            if (key := ("harmless", mistake, step)) not in self._exercise.memo:
                self._exercise.memo[key] = self._is_harmless(mistake, step)
            harmless += [mistake] * bool(self._exercise.memo[key])
        return [mistake for mistake in explanation.mistakes if mistake not in harmless] or explanation.mistakes

    def _is_single(self, explanation: Explanation) -> bool:
        named = self.mistakes_in(explanation)
        return len(named) == 1 and named in (explanation.mistakes, list(explanation.variant.mistakes))

    def _is_harmless(self, mistake: Mistake, step: Step) -> bool:
        exercise, right = self._exercise, self._variants[False][0]
        alone = next((each for each in finishes(right.kind) if each.slips == ((mistake, step),)), None)
        if alone is None:
            return False
        results = ((right.result(exercise, case), attempt(exercise.solution, case).values) for case in exercise.cases)
        with np.errstate(all="ignore"):
            return all(
                made is not None
                and expected is not None
                and not np.iscomplexobj(made)  # which can be neither rounded nor clipped
                and not differing(alone.applied(made), expected).any()
                for made, expected in results
            )

    def _first_exact(self, candidates: Iterable[Explanation], trials: list[Trial]) -> tuple[Explanation, int] | None:
        for candidate in islice(candidates, MOST_EXACT_CANDIDATES):
            miss = next((trial for trial in trials if not candidate.reproduces(self._exercise, trial)), None)
            if miss is None:
                return candidate, 0
            trials.sort(key=lambda trial: trial is not miss)  # it is likely to rule out the next one too
        return None

    def _plain(self, variant: Variant) -> Explanation:
        return Explanation(variant, finishes(variant.kind)[0], None)

    def with_one_mistake_fewer(self, explanation: Explanation) -> list[Explanation]:
        variant, finish = explanation.variant, explanation.finish
        others = [replace(explanation, layout=None)] * bool(explanation.layout)
        for dropped in variant.mistakes:
            rest = [mistake for mistake in variant.mistakes if mistake != dropped]
            found = next((v for each in self._variants.values() for v in each if list(v.mistakes) == rest), None)
            others += [replace(explanation, variant=found)] if found else []
        for dropped in finish.mistakes:
            rest = [mistake for mistake in finish.mistakes if mistake != dropped]
            simpler = next((each for each in finishes(variant.kind) if list(each.mistakes) == rest), None)
            others += [replace(explanation, finish=simpler)] if simpler else []
        return others

    def _fitting(self, trial: Trial, overwriting: bool, count: int) -> list[Explanation]:
        """Those whose variant has this many mistakes. The right variant comes with those of one."""
        if (key := (id(trial), overwriting, count)) not in self._found:
            tried = [each for each in self._variants[overwriting] if max(len(each.mistakes), 1) == count]
            with np.errstate(all="ignore"):
                self._found[key] = list(self._all_fitting(trial, overwriting, tried))
        return self._found[key]

    def _all_fitting(self, trial: Trial, overwriting: bool, tried: list[Variant]) -> Iterator[Explanation]:
        for layout in list(LAYOUTS)[: 1 if overwriting else None]:
            if (actual := _laid_out(trial, layout)) is None:
                continue
            groups = defaultdict(list)
            for variant in tried:
                if overwriting and not _could_have(variant, trial, actual):
                    continue
                made = variant.result(self._exercise, trial.case, actual)
                if made is not None and made.shape == actual.shape:
                    groups[variant.kind, made.dtype.kind].append((variant, made.ravel()))
            for (kind, _), members in groups.items():
                rows = np.array([made for _, made in members])
                for finish, index in matching(kind, rows, actual.ravel()):
                    if 0 < len((found := Explanation(members[index][0], finish, layout)).mistakes) <= MOST_MISTAKES:
                        yield found


def _could_have(variant: Variant, trial: Trial, actual: Array) -> bool:
    """A quick look at the result's shape and corners, which rules out most borders."""
    f = trial.case[0]
    if actual.shape != f.shape:
        return variant.border == "valid"
    corners = actual.flat[0], actual.flat[-1]
    if variant.border in ("black", "keep"):
        return corners == ((0, 0) if variant.border == "black" else (f.flat[0], f.flat[-1]))
    return variant.border in (None, "zero", "replicate", "reflect101")


def _laid_out(trial: Trial, layout: Mistake | None) -> Array | None:
    actual, expected = trial.actual.values, trial.expected.values
    return None if actual is None or expected is None else LAYOUTS[layout](actual + 0.0, expected.shape)


def _richness(trial: Trial) -> int:
    """How many different values the result has, up to a number that is enough to tell slips apart."""
    assert trial.actual.values is not None
    return min(np.unique(trial.actual.values).size, 40) * 1000 - trial.actual.values.size
