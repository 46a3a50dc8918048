"""Keeps the slow steps of a lab, so that a move of the pointer does not repeat them. The lab stays pure."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

Result = TypeVar("Result")
KEPT_BYTES = 32_000_000

_kept: OrderedDict[Any, tuple[Any, int]] = OrderedDict()
_lock = threading.Lock()


def remembered(function: Callable[..., Result], *arguments: Any, **options: Any) -> Result:
    """``function(*arguments, **options)``, where arrays count by their content. Never write into the result."""
    key = (function, *map(_identity, arguments), *((name, _identity(value)) for name, value in options.items()))
    with _lock:
        if key in _kept:
            _kept.move_to_end(key)
            return _kept[key][0]
    result = function(*arguments, **options)
    size = sum(getattr(part, "nbytes", 0) for part in (result if isinstance(result, tuple) else [result]))
    with _lock:
        _kept[key] = result, size + 100_000
        while len(_kept) > 1 and sum(size for _, size in _kept.values()) > KEPT_BYTES:
            _kept.popitem(last=False)
    return result


def _identity(value: Any) -> Any:
    if not isinstance(value, np.ndarray):
        return value
    return value.shape, value.dtype, hashlib.sha1(np.ascontiguousarray(value).data, usedforsecurity=False).digest()
