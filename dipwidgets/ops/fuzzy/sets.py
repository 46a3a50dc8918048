"""Operations on fuzzy sets, element by element."""

from functools import reduce

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..checks import Array
from ..rounding_errors import into_range

SLACK = 1e-9  # for the rounding of 1 - (1 - μ)


def memberships(name: str, value: ArrayLike) -> Array:
    mu = into_range(checks.finite_array(name, value).astype(np.float64), 0, 1)
    if mu.min() < -SLACK or mu.max() > 1 + SLACK:
        raise ValueError(f"{name} must hold memberships from 0 to 1, not values from {mu.min():g} to {mu.max():g}.")
    return mu.clip(0, 1)


def _together(*sets: ArrayLike) -> list[Array]:
    checked = [memberships(f"Set {number}", mu) for number, mu in enumerate(sets, 1)]
    try:
        np.broadcast_shapes(*(mu.shape for mu in checked))
    except ValueError:
        raise ValueError(f"The sets must have the same elements, not shapes {[mu.shape for mu in checked]}.") from None
    return checked


def complement(a: ArrayLike) -> Array:
    """NOT: ``1 - μ``.

    Parameters
    ----------
    a : array_like
        A set: memberships from 0 to 1. Any other value is an error.

    Returns
    -------
    ndarray
        The memberships, as float64.

    Examples
    --------
    >>> dip.fuzzy.complement([0, 0.25, 1]).tolist()
    [1.0, 0.75, 0.0]
    """
    return 1 - memberships("a", a)


def union(a: ArrayLike, *others: ArrayLike) -> Array:
    """OR: the greatest membership.

    Parameters
    ----------
    a : array_like
        A set: memberships from 0 to 1. Any other value is an error.
    *others : array_like
        More sets with the same elements.

    Returns
    -------
    ndarray
        The memberships, as float64.

    Examples
    --------
    >>> dip.fuzzy.union([0.2, 0.9], [0.5, 0.5]).tolist()
    [0.5, 0.9]
    """
    return reduce(np.maximum, _together(a, *others))


def intersection(a: ArrayLike, *others: ArrayLike) -> Array:
    """AND: the least membership.

    Parameters
    ----------
    a : array_like
        A set: memberships from 0 to 1. Any other value is an error.
    *others : array_like
        More sets with the same elements.

    Returns
    -------
    ndarray
        The memberships, as float64.

    Examples
    --------
    >>> dip.fuzzy.intersection([0.2, 0.9], [0.5, 0.5]).tolist()
    [0.2, 0.5]
    """
    return reduce(np.minimum, _together(a, *others))


def is_empty(a: ArrayLike) -> bool:
    """Whether every membership is 0.

    Parameters
    ----------
    a : array_like
        A set: memberships from 0 to 1. Any other value is an error.

    Returns
    -------
    bool
        True if ``μ ≤ 1e-9`` everywhere, which allows for rounding.

    Examples
    --------
    >>> dip.fuzzy.is_empty([0, 0]), dip.fuzzy.is_empty([0, 0.1])
    (True, False)
    """
    return is_subset(a, 0)


def is_subset(a: ArrayLike, b: ArrayLike) -> bool:
    """Whether nothing belongs to ``a`` more than it does to ``b``.

    Parameters
    ----------
    a : array_like
        A set: memberships from 0 to 1. Any other value is an error.
    b : array_like
        A set with the same elements.

    Returns
    -------
    bool
        True if ``μA ≤ μB`` everywhere, to within 1e-9.

    Examples
    --------
    >>> dip.fuzzy.is_subset([0.2, 0.5], [0.2, 0.9])
    True
    """
    first, second = _together(a, b)
    return bool((first <= second + SLACK).all())


def is_equal(a: ArrayLike, b: ArrayLike) -> bool:
    """Whether all memberships agree.

    Parameters
    ----------
    a : array_like
        A set: memberships from 0 to 1. Any other value is an error.
    b : array_like
        A set with the same elements.

    Returns
    -------
    bool
        True if ``μA = μB`` everywhere, to within 1e-9.

    Examples
    --------
    >>> dip.fuzzy.is_equal([0.2, 0.5], [0.2, 0.9])
    False
    """
    return is_subset(a, b) and is_subset(b, a)
