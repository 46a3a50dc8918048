"""Mistakes that any window operation invites."""

from collections.abc import Callable
from functools import partial

import numpy as np

from .exercise import Function

SEEN = {
    "zero": "pads with zeros",
    "replicate": "repeats the edge pixels",
    "symmetric": "mirrors the image",
    "reflect101": "mirrors the image",
    "wrap": "wraps around, as a negative index does in Python",
    "keep": "leaves the border pixels as they were",
}
WANTED = {
    "zero": "pads with zeros: `np.pad(f, width)`",
    "replicate": 'repeats the edge pixels: `np.pad(f, width, mode="edge")`',
}


def all_windows(f: np.ndarray, size: int) -> np.ndarray:
    """``[x, y]`` is the window about that pixel, under the replicate border."""
    return np.lib.stride_tricks.sliding_window_view(np.pad(f, size // 2, "edge"), (size, size))


def border_slips(function: Function, right: str, *, reach: int = 2) -> dict[str, Function]:
    """The ``dip`` function under each border rule but the right one."""
    same = "symmetric" if reach == 1 else right  # one pixel out, a mirror repeats the edge too
    return {
        f"the wrong border: Yours {seen} ({rule}). This exercise {WANTED[right]}.": partial(function, border=rule)
        for rule, seen in SEEN.items()
        if rule not in (right, same)
    }


def overwriting(reduce: Callable[[np.ndarray], float]) -> dict[str, Function]:
    """For exercises of the form ``(f, size)``: each result is stored in the padded image that is still being read."""

    def slip(f: np.ndarray, size: int) -> np.ndarray:
        reach = size // 2
        padded = np.pad(f.astype(float), reach, "edge")
        for x, y in np.ndindex(f.shape):
            padded[x + reach, y + reach] = reduce(padded[x : x + size, y : y + size])
        return padded[reach:-reach, reach:-reach]

    return {
        "writing into the input while reading it: Later windows see results, not pixels. Write into a new array.": slip
    }
