"""Mistakes that an error's own type and words give away."""

import re
from collections.abc import Sequence

from .attempt import Trial
from .mistakes import Mistake

# From a pattern for ``"Type: message"`` to the mistake. The first that matches counts.
CAUSES = {
    r"IndexError: (.*out of (bounds|range))": "an index past the end: The last index is one less than the length. "
    "Test each index before you use it, or pad the array first.",
    r"only integers, slices|indices must be integers|must be of integer|'.*float.*' object cannot be interpreted as an "
    r"integer|must be of integral type|index must be integer": "a float used as an index: An index or a length must be "
    "an integer. `/`, `np.floor` and `np.round` give floats, so use `//`, `int()` or `.astype(int)`.",
    r"truth value of an array": "a whole array used as one condition: `if`, `and`, `or`, `max` and `sorted` compare single "
    "values. For arrays use `&`, `|`, `np.where` or `np.maximum`, and flatten a window before you sort it.",
    r"could not be broadcast|could not broadcast|boolean index did not match|shape mismatch|cannot assign \d+ input": (
        "arrays whose shapes do not fit: Print the `.shape` of each array on that line. A slice is cut short at the "
        "border, and a gray image needs `[..., None]` to meet three channels."
    ),
    r"Cannot cast ufunc": "a result stored in the wrong type: `+=`, `*=` and `|=` keep the dtype of the array on their "
    "left. Make that array with the dtype that the result needs.",
    r"ufunc '(bitwise_\w+|invert)' not supported|unsupported operand type\(s\) for [&|^]": "a logical operator on floats: "
    "`&`, `|` and `~` need booleans, so put each comparison in brackets, and make masks with `dtype=bool`. "
    "A power is written `**`, not `^`.",
    r"boolean (subtract|negative)": "booleans subtracted: For masks, write `a & ~b`.",
    r"arrays can be converted to Python scalars|ndarray doesn't define __round__": "a function for one number given an "
    "array: `int`, `round` and the functions of `math` take one number. Use `.astype(int)` and NumPy's functions.",
    r"'numpy.ndarray' object has no attribute '(pop|append|remove|insert|index)'|must be (a )?list, not numpy": (
        "an array used as a list: An array has a fixed length. Make a list with `.tolist()`."
    ),
    r"can't multiply sequence by non-int|unsupported operand type\(s\) for [-/*]+.*'(tuple|list)'": "a tuple or a list "
    "used as an array: Only an array does arithmetic on each of its entries. Convert with `np.array(…)` first.",
    r"'<' not supported between": "things compared that have no order: On a tie, sorting and `heapq` go on to compare "
    "the next entries of two tuples. Keep plain numbers, or put a counter second.",
    r"zero-size array to reduction|(arg is an|argument is) empty|of an empty sequence": "the minimum or maximum of "
    "nothing: The selection is empty. Check the range of the loop, and look for a slice that starts below 0.",
    r"^ZeroDivisionError": "a division by zero: Find the input on which the divisor is 0, and treat it by itself.",
    r"^OverflowError: Python integer": "a number that does not fit the array's type: uint8 holds only 0..255. "
    "Convert with `.astype(float)` before you compute.",
    r"^(NameError|UnboundLocalError)": "a name that is not defined: Check its spelling, and that it is imported, or "
    "given a value, before this line runs.",
    r"values to unpack": "the wrong number of values unpacked: The names on the left of `=` must be as many as the values. "
    "The shape of a color image has three, and so has a point `(x, y, w)`.",
    r"^RecursionError": "a recursion that does not end: Mark each place as visited before you go on to its neighbors.",
}


def causes(trials: Sequence[Trial]) -> list[Mistake]:
    """Of the first error among the trials that has a known cause."""
    errors = (f"{type(t.actual.error).__name__}: {t.actual.error}" for t in trials if t.actual.error)
    found = (Mistake.of(text) for error in errors for pattern, text in CAUSES.items() if re.search(pattern, error))
    return [mistake] if (mistake := next(found, None)) else []
