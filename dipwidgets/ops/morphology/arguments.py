"""The checks of binary images, structuring elements and labels."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..checks import Array
from ..rounding_errors import as_integers, as_mask

MAX_LABEL = 100_000_000


def binary(f: ArrayLike) -> Array:
    """A signal or a gray image, as booleans. Of numbers, those that are not 0 must all be the same."""
    image = checks.gray("f", checks.image("f", f))
    if image.dtype == bool:
        return image
    if (mask := as_mask(image)).dtype != bool:
        raise ValueError(
            f"f must be binary, but holds many values from {image.min():g} to {image.max():g}: threshold it first, as in f > t."
        )
    return mask


def element(value: ArrayLike, name: str = "element", *, may_be_empty: bool = False) -> Array:
    """Two-dimensional booleans."""
    array = as_integers(checks.real_array(name, value))
    if array.ndim == 0:
        raise TypeError(
            f"{name} must be an array, not the number {array}: pass dip.morphology.square(n) or disk(radius)."
        )
    if array.ndim > 2 or max(array.shape) > checks.MAX_WINDOW:
        raise ValueError(
            f"{name} must be 1-D or 2-D, and at most {checks.MAX_WINDOW} a side, not of shape {array.shape}."
        )
    if array.dtype != bool and (others := array[(array != 0) & (array != 1)]).size:
        raise ValueError(f"{name} must hold only 0s and 1s, not {others[0]:g}: pass {name} > 0.")
    if not (may_be_empty or np.count_nonzero(array)):
        raise ValueError(f"{name} must hold at least one 1, but is all 0.")
    return array.astype(bool, copy=False).reshape(-1, array.shape[-1])


def connectivity(value: Any) -> int:
    if (count := checks.whole("connectivity", value)) not in (4, 8):
        raise ValueError(f"connectivity must be 4 or 8, not {value}.")
    return count


def labels(value: ArrayLike) -> Array:
    """A two-dimensional array of whole numbers from 0 up."""
    if isinstance(value, tuple) and len(value) == 2 and np.ndim(value[0]) > np.ndim(value[1]):
        raise TypeError("labels must be an array, not the pair that label returns: write labels, count = label(f).")
    given = checks.real_array("labels", value)
    array = as_integers(given)
    if given.dtype.kind == "f" and (array is given or array.max() == 1):  # floats of 0 and 1 are a mask
        raise TypeError(f"labels must hold whole numbers, not {given.dtype} values: call dip.morphology.label first.")
    if array.ndim not in (1, 2):
        raise ValueError(f"labels must have shape (M, N), not {array.shape}.")
    if array.min() < 0 or int(array.max()) > MAX_LABEL:
        raise ValueError(f"labels must lie in 0..{MAX_LABEL:,}, but holds values from {array.min()} to {array.max()}.")
    if (
        (given.dtype == np.uint8 or given is not array)
        and array.max() == 255
        and not ((array > 0) & (array < 255)).any()
    ):
        raise ValueError("labels is a mask of 0 and 255, not a label image: call dip.morphology.label first.")
    return np.atleast_2d(array)
