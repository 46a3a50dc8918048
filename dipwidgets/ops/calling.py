"""What every operation on an image does first: it takes NumPy's scalars as Python's, and sets alpha aside."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

from . import checks
from .checks import Array

F = TypeVar("F", bound=Callable[..., Any])


def keeps_alpha(function: F) -> F:
    """For an operation that gives an image: it sees only the colors, and the result gets the alpha back."""
    return _operation(function, keep=True)


def drops_alpha(function: F) -> F:
    """For an operation that measures: it sees only the colors, and the result has no alpha."""
    return _operation(function, keep=False)


def _operation(function: F, keep: bool) -> F:
    name = function.__code__.co_varnames[0]

    @wraps(function)
    def call(*args: Any, **options: Any) -> Any:
        if not args and name in options:
            args = (options.pop(name),)
        if not args:
            return function(**options)
        colors, alpha = checks.split_alpha(checks.real_array(name, args[0]))
        options = {key: checks.level_count(v) if key == "levels" else checks.plain(v) for key, v in options.items()}
        result = function(colors, *map(checks.plain, args[1:]), **options)
        if alpha is None or not keep:
            return result
        if alpha.dtype.kind == "f" and result.dtype.kind in "iu":  # the cast alone would make 254 of 254.999
            alpha = np.rint(alpha).clip(0, np.iinfo(result.dtype).max)
        return np.dstack([result, _fitted(alpha, result.shape).astype(result.dtype)])

    return cast(F, call)


def _fitted(alpha: Array, shape: tuple[int, ...]) -> Array:
    """Cropped or replicated about its middle, for a result that has lost or gained a margin."""
    for axis in (0, 1):
        if extra := shape[axis] - alpha.shape[axis]:
            alpha = alpha.take(np.arange(shape[axis]) - (extra + 1) // 2, axis, mode="clip")
    return alpha
