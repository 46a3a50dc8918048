"""What may happen to a result after its formula: a change of sign or scale, rounding, and a limit on its range.

Each step works on many candidate results at once, one to a row.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product
from operator import methodcaller

import numpy as np

from ..ops.checks import Array
from ..ops.convert import round_half_up
from . import mistakes as known
from .mistakes import Mistake

Step = Callable[[Array], Array]
Options = list[tuple[Mistake | None, Step]]  # the first is the right one

# A value that should be whole may come out a hair below in the student's arithmetic, and is then cut to one less.
CRUMB = 2e-4


def _same(x: Array) -> Array:
    return x


def _stretched(x: Array) -> Array:
    return 255 * (x - x.min(1, keepdims=True)) / np.ptp(x, 1, keepdims=True)


SIGNS: Options = [(None, _same), (known.NEGATED, np.negative), (known.ABSOLUTE, np.abs)]
SCALES: Options = [
    (None, _same),
    (known.BY_MAXIMUM, lambda x: 255 * x / x.max(1, keepdims=True)),
    (known.BY_MAXIMUM, lambda x: x / x.max(1, keepdims=True)),
    (known.BY_MAXIMUM, _stretched),
    (known.UNIT_SCALE, lambda x: x / 255),
]
LEVEL_ROUNDINGS: Options = [
    (None, round_half_up),
    (known.TRUNCATION, np.trunc),
    (known.HALF_EVEN, np.round),
    (known.NOT_ROUNDED, _same),
    (known.ROUNDED_UP, np.ceil),
]
FLOAT_ROUNDINGS: Options = [
    (None, _same),
    (known.TRUNCATED, np.trunc),
    (known.TRUNCATED, np.floor),
    (known.ROUNDED, np.round),
]
WRAPPED = (known.WRAP_AROUND, lambda x: x % 256)
LEVEL_RANGES: Options = [(None, lambda x: x.clip(0, 255)), WRAPPED, (known.NOT_CLIPPED, _same)]
FLOAT_RANGES: Options = [
    (None, _same),
    (known.CLIPPED, lambda x: x.clip(0, 255)),
    (known.CLIPPED, lambda x: x.clip(0, None)),
    (known.CLIPPED, lambda x: x.clip(None, 255)),
    WRAPPED,
]

# For each kind of result, the options at each of the four steps.
KINDS: dict[str, tuple[Options, Options, Options, Options]] = {
    "levels": (SIGNS, SCALES, LEVEL_ROUNDINGS, LEVEL_RANGES),
    "floats": (SIGNS, SCALES, FLOAT_ROUNDINGS, FLOAT_RANGES),
    "number": (
        SIGNS,
        [(None, _same), (known.UNIT_SCALE, lambda x: x / 255)],
        [*FLOAT_ROUNDINGS, *((known.ROUNDED, methodcaller("round", digits)) for digits in (1, 2, 3, 4))],
        FLOAT_RANGES,
    ),
    "mask": (
        [(None, _same), (known.INVERTED, lambda x: 1 - x)],
        [(None, _same), (known.WHITE_FOR_1, lambda x: 255 * x)],
        [(None, _same)],
        [(None, _same)],
    ),
}


@dataclass(frozen=True, eq=False)
class Finish:
    mistakes: tuple[Mistake, ...]
    steps: tuple[Step, ...]
    slips: tuple[tuple[Mistake, Step], ...]  # the steps that are not the right ones

    def applied(self, values: Array) -> Array:
        sign, scale, rounding, limit = self.steps
        return limit(rounding(scale(sign(values.reshape(1, -1))))).reshape(values.shape)

    def matches(self, rows: Array, actual: Array) -> Array:
        """For each row, whether it ends up as ``actual``."""
        sign, scale, rounding, limit = self.steps
        if rows.dtype.kind == "c" and self.steps[1:] != (_same,) * 3:
            return np.zeros(len(rows), bool)
        scaled = scale(sign(rows))
        slack = _slack(actual)
        close = np.zeros(rows.shape, bool)
        # A row of whole numbers comes from exact arithmetic, and leaves no such excuse.
        exact = rounding in (_same, round_half_up)
        crumbs = 0 if exact else CRUMB * (scaled % 1 != 0).any(1, keepdims=True)
        for crumb in (0,) if exact else (-crumbs, crumbs):
            made = limit(rounding(scaled + crumb))
            close |= (np.abs(made - actual) <= slack) | (made == actual) | ((made != made) & (actual != actual))
            if rounding is not _same:
                close |= ~np.isfinite(scaled)  # what a cast makes of these depends on the machine
        return np.logical_and(close.all(1), rounding is _same or np.isfinite(scaled).any(1))


def matching(kind: str, rows: Array, actual: Array) -> Iterator[tuple[Finish, int]]:
    """Each finish, with each row that it turns into ``actual``. A few values rule out nearly all, so they go first."""
    order = np.argsort(np.abs(actual))
    few = order[np.linspace(0, len(order) - 1, 5).astype(int)]
    wanted, slack = actual[few], _slack(actual)[few]
    scaled: dict[tuple[Step, Step], Array] = {}
    for finish in finishes(kind):
        sign, scale, rounding, limit = finish.steps
        likely = np.arange(len(rows))
        if rows.dtype.kind != "c":
            if (sign, scale) not in scaled:
                scaled[sign, scale] = scale(sign(rows))[:, few] + np.array([0, -CRUMB, CRUMB])[:, None, None]
            values = scaled[sign, scale]
            is_finite = np.isfinite(values[0])
            far = (np.abs(limit(rounding(values)) - wanted) > slack).all(0) & is_finite
            likely = np.flatnonzero(~far.any(1) & (is_finite.any(1) | ~np.isfinite(wanted).all()))
        if likely.size:
            yield from ((finish, int(index)) for index in likely[finish.matches(rows[likely], actual)])


def _slack(actual: Array) -> Array:
    """For each value. Results that feed on themselves grow so large that only their first digits are reliable."""
    sizes = np.where(np.isfinite(actual), np.abs(actual), 0)
    return np.asarray(np.maximum(min(1e-5 * max(float(sizes.max(initial=0)), 1), 0.1), 1e-9 * sizes))


@cache
def finishes(kind: str) -> list[Finish]:
    """Those with at most three mistakes, the right one first."""
    found = []
    for options in product(*KINDS[kind]):
        mistakes = tuple(mistake for mistake, _ in options if mistake)
        if known.UNIT_SCALE in mistakes and kind == "levels":
            # Such an answer has not come as far as rounding.
            if known.NOT_ROUNDED not in mistakes:
                continue
            mistakes = tuple(mistake for mistake in mistakes if mistake != known.NOT_ROUNDED)
        if len(mistakes) <= 3:
            slips = tuple((mistake, step) for mistake, step in options if mistake)
            found.append(Finish(mistakes, tuple(step for _, step in options), slips))
    return sorted(found, key=lambda finish: len(finish.mistakes))
