"""Entropy, Huffman codes and run lengths."""

import heapq
from collections.abc import Mapping
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .. import checks, fast
from ..calling import drops_alpha
from ..checks import Array
from ..rounding_errors import as_integers, into_range

# The most characters in a string of bits, and the most values made from run lengths.
LONGEST = 250_000_000
# Decoding takes a step of Python for each bit.
LONGEST_DECODED = 100_000_000


def whole_numbers(name: str, value: ArrayLike) -> Array:
    """A signal or a gray image of integers of either sign, or of booleans."""
    array = as_integers(checks.gray(name, checks.image(name, value)))
    if array.dtype.kind == "f":
        raise TypeError(
            f"{name} must hold whole numbers, not {array.dtype} values: "
            f"call np.round({name}).astype(int) first, or dip.to_uint8(255 * {name}) for an image on 0..1."
        )
    return array


def count_values(f: Array) -> Array:
    """How often each value occurs, in rising order of the values. Some counts may be 0."""
    if f.dtype in (np.uint8, bool):
        return fast.count_levels(f.view(np.uint8), 256)
    if f.dtype != np.uint64 and int(f.max()) - int(low := f.min()) < checks.MAX_LEVELS:
        return np.bincount(np.subtract(f, low, dtype=np.int64).ravel())
    return np.unique(f, return_counts=True)[1]


def entropy_of_counts(counts: Array) -> float:
    p = counts[counts > 0] / counts.sum()
    return float(np.sum(p * np.log2(1 / p)))


@drops_alpha
def entropy(f: ArrayLike) -> float:
    """The entropy of an image's histogram, ``-Σ p·log2(p)``.

    Parameters
    ----------
    f : array_like
        A signal or a gray image of whole numbers, which may be negative, or of booleans. Alpha is left out.

    Returns
    -------
    float
        Bits a pixel. No code that has one word for each value can use fewer on average.

    Notes
    -----
    ``scipy.stats.entropy`` takes the counts and not the image, and uses the natural logarithm unless given ``base=2``.

    Examples
    --------
    >>> dip.compression.entropy([[0, 0], [7, 200]])
    1.5
    """
    return entropy_of_counts(count_values(whole_numbers("f", f)))


def merges(counts: Array) -> list[tuple[int, int]]:
    """The two nodes that each step of Huffman's method joins, the lighter first.

    The levels are the nodes ``0..L-1``, and step ``k`` makes the node ``L + k``. On a tie the lower node is taken.
    """
    waiting = [(count, level) for level, count in enumerate(counts.tolist()) if count > 0]
    heapq.heapify(waiting)
    joined: list[tuple[int, int]] = []
    while len(waiting) > 1:
        (first_count, first), (second_count, second) = heapq.heappop(waiting), heapq.heappop(waiting)
        heapq.heappush(waiting, (first_count + second_count, len(counts) + len(joined)))
        joined.append((first, second))
    return joined


def words_after(joined: list[tuple[int, int]], levels: int) -> dict[int, str]:
    """The bits that each node has got from these merges, if any."""
    words: dict[int, str] = {}
    for node, (first, second) in reversed(list(enumerate(joined, levels))):
        words[first], words[second] = (words.get(node, "") + bit for bit in "01")
    return words


def huffman(counts: ArrayLike) -> dict[int, str]:
    """A Huffman code: the prefix code with the least mean length.

    The two least counts are joined again and again, and the lesser gets the bit 0. On a tie a level goes before a
    group, a lower level before a higher one, and an older group before a newer one.

    Parameters
    ----------
    counts : array_like
        The count or the probability of each level, as from `dip.histogram`. At most 65536 numbers.

    Returns
    -------
    dict
        From each level whose count is not 0 to its code word, a string of 0s and 1s. A lone level gets ``"0"``.

    Examples
    --------
    >>> dip.compression.huffman([8, 1, 0, 2, 4])
    {0: '1', 1: '000', 3: '001', 4: '01'}
    """
    weights = into_range(checks.finite_array("counts", counts), 0)
    if weights.ndim != 1 or weights.size > checks.MAX_LEVELS:
        raise ValueError(
            f"counts must be a row of at most {checks.MAX_LEVELS} numbers, not of shape {weights.shape}: "
            "for an image f, pass dip.histogram(f)."
        )
    if weights.min() < 0 or not weights.any():
        raise ValueError(
            f"counts must have one above 0 and none below, but run from {weights.min():g} to {weights.max():g}."
        )
    words = words_after(merges(weights), len(weights))
    return {level: words.get(level, "0") for level in np.flatnonzero(weights).tolist()}


def coded_bits(counts: Array) -> int:
    """The length of a message with these counts in its own Huffman code."""
    return sum(int(counts[level]) * len(word) for level, word in huffman(counts).items())


def _prefix_code(code: Mapping[int, str]) -> dict[int, str]:
    if not isinstance(code, Mapping) or not code:
        raise TypeError(
            f"code must be a dictionary from levels to words, such as {{0: '1', 1: '01'}}, not {code!r:.40}."
        )
    for word in code.values():
        if not isinstance(word, str) or not word or word.strip("01"):
            raise ValueError(f"code must hold strings of 0s and 1s, not {word!r}.")
    for word, following in pairwise(sorted(code.values())):
        if following.startswith(word):
            raise ValueError(f"code must be a prefix code, but {word!r} is the start of {following!r}.")
    return {checks.whole("A level of code", level): word for level, word in code.items()}


@drops_alpha
def encode(f: ArrayLike, code: Mapping[int, str]) -> str:
    """The code words of the pixels, in reading order, with nothing between them.

    Parameters
    ----------
    f : array_like
        A signal or a gray image of whole numbers. Alpha is left out.
    code : mapping
        A prefix code, from each value in ``f`` to a string of 0s and 1s, as from `huffman`.

    Returns
    -------
    str
        One character for each bit, and at most 250 million.

    Examples
    --------
    >>> dip.compression.encode([0, 2, 0, 1], {0: "1", 1: "00", 2: "01"})
    '101100'
    """
    words, pixels = _prefix_code(code), whole_numbers("f", f)
    values, counts = (part.tolist() for part in np.unique(pixels, return_counts=True))
    if missing := [value for value in values if value not in words]:
        raise ValueError(f"code has no word for the value {missing[0]}, which is in f.")
    if (length := sum(count * len(words[value]) for value, count in zip(values, counts, strict=True))) > LONGEST:
        raise ValueError(f"f would take {length:,} bits, and the limit is {LONGEST:,}: encode a part of it.")
    return "".join("".join(map(words.__getitem__, row.tolist())) for row in np.atleast_2d(pixels))


def decode(bits: str, code: Mapping[int, str]) -> Array:
    """The values that `encode` turned into these bits.

    Parameters
    ----------
    bits : str
        At most 100 million 0s and 1s.
    code : mapping
        The prefix code that they were written in.

    Returns
    -------
    ndarray
        int64, in one row. The bits do not hold the image's shape, so reshape it.

    Examples
    --------
    >>> dip.compression.decode("101100", {0: "1", 1: "00", 2: "01"}).tolist()
    [0, 2, 0, 1]
    """
    levels = {word: level for level, word in _prefix_code(code).items()}
    if not isinstance(bits, str):
        raise TypeError(f"bits must be a string of 0s and 1s, not {type(bits).__name__}.")
    if len(bits) > LONGEST_DECODED:
        raise ValueError(f"bits has {len(bits):,} characters, and the limit is {LONGEST_DECODED:,}.")
    if other := bits.strip("01"):
        raise ValueError(f"bits must hold only 0s and 1s, not {other[0]!r}.")
    values, word, longest = [], "", max(map(len, levels))
    for bit in bits:
        word += bit
        if word in levels:
            values.append(levels[word])
            word = ""
        elif len(word) == longest:
            break
    if word:
        raise ValueError(f"bits holds {word!r} after {len(values)} values, which is no word of the code.")
    return np.array(values, np.int64)


@drops_alpha
def run_lengths(f: ArrayLike) -> Array:
    """The runs of equal values, in reading order. A run may go on from the end of one row into the next.

    Parameters
    ----------
    f : array_like
        A signal or a gray image of whole numbers or booleans. Alpha is left out.

    Returns
    -------
    ndarray
        int64, with a row ``(value, length)`` for each run.

    Examples
    --------
    >>> dip.compression.run_lengths([5, 5, 5, 0, 9, 9]).tolist()
    [[5, 3], [0, 1], [9, 2]]
    """
    values = whole_numbers("f", f).ravel()
    starts = np.r_[0, np.flatnonzero(values[1:] != values[:-1]) + 1]
    return np.column_stack([values[starts].astype(np.int64), np.diff(starts, append=values.size)])


def from_run_lengths(runs: ArrayLike) -> Array:
    """The values that have these `run_lengths`.

    Parameters
    ----------
    runs : array_like
        A row ``(value, length)`` of whole numbers for each run. The lengths may add up to 250 million.

    Returns
    -------
    ndarray
        int64, in one row.

    Examples
    --------
    >>> dip.compression.from_run_lengths([[5, 3], [0, 1]]).tolist()
    [5, 5, 5, 0]
    """
    pairs = whole_numbers("runs", runs)
    if pairs.shape[1:] != (2,):
        raise ValueError(f"runs must have a row (value, length) for each run, not the shape {pairs.shape}.")
    values, lengths = pairs.astype(np.int64).T
    if lengths.min() < 0:
        raise ValueError(f"runs must have no negative length, but has {lengths.min()}.")
    if (total := lengths.sum(dtype=float)) > LONGEST:
        raise ValueError(f"runs would give {total:,.0f} values, and the limit is {LONGEST:,}.")
    return np.repeat(values, lengths)
