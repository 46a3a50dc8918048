"""Prints numbers with enough digits that a reader with a calculator gets the printed result."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..ops.convert import round_half_up

MOST_DIGITS = 12
Formula = Callable[..., Any]


def rounded(value: Any, digits: int) -> float:
    """To ``digits`` decimals as by hand: a half goes away from zero, even if a float falls just short of it."""
    scale = 10.0**digits
    slack = min(1e-10 * scale, 1e-4)
    return math.copysign(float(np.floor(abs(float(value)) * scale + 0.5 + slack)) / scale, value) + 0.0


def in_full(value: Any) -> str:
    """Every digit of a control's value, as it was typed, with a real minus sign."""
    return np.format_float_positional(float(f"{value:.15g}") + 0.0, trim="-").replace("-", "−")


def decisive(value: Any, decide: Formula, least: int = 1) -> str:
    """With the fewest decimals for which ``decide`` gives what it gives for the value itself.

    So 119.97 is not printed as 120 in a sentence that says that 120 is above it.
    """
    return in_full(rounded(value, decisive_digits(value, decide, least)))


def decisive_digits(value: Any, decide: Formula, least: int) -> int:
    verdict = decide(value)
    return next((d for d in range(least, MOST_DIGITS) if decide(rounded(value, d)) == verdict), MOST_DIGITS)


def digits_needed(
    formula: Formula, operands: Iterable[Any], results: Any, digits: int, least: int, spare: int = 1
) -> tuple[int, int]:
    """The fewest decimals for the operands with which ``formula`` gives the results, and the decimals of the results.

    Those are ``digits``, or up to ``spare`` more: a result close to a tie would otherwise need very long operands.
    """
    operands = list(operands)
    wanted = {d: [rounded(result, d) for result in np.ravel(results)] for d in range(digits, digits + spare + 1)}
    with np.errstate(all="ignore"):  # an operand may be rounded to 0
        for places in range(least, MOST_DIGITS):
            found = np.ravel(formula(*(np.float64(rounded(operand, places)) for operand in operands)))
            for d in wanted:
                if [rounded(result, d) for result in found] == wanted[d]:
                    return places, d
    return MOST_DIGITS, digits


def worked(formula: Formula, operands: Iterable[Any], results: Any, digits: int = 2, least: int = 2) -> list[str]:
    """The operands and then the results, printed so that ``formula`` of the first gives the second.

    ``results`` is the lab's own number, or several. It gets ``digits`` decimals, and the operands ``least`` or more.

    >>> worked(lambda weight, level: weight * level, (5 / 13, 127), 5 / 13 * 127)
    ['0.38462', '127', '48.85']
    """
    operands = list(operands)
    places, digits = digits_needed(formula, operands, results, digits, least)
    return [in_full(rounded(value, places)) for value in operands] + [
        in_full(rounded(value, digits)) for value in np.ravel(results)
    ]


def worked_to_level(formula: Formula, operands: Iterable[Any], exact: Any, least: int = 2) -> list[str]:
    r"""As `worked`, but the result is the end of a formula, with its rounding: ``= 146.67 \to 147``."""
    *printed, result = worked(formula, operands, exact, decisive_digits(exact, round_half_up, 2), least)
    level = in_full(round_half_up(exact))
    return [*printed, f"= {level}" if result == level else rf"= {result} \to {level}"]
