"""Exercises for chapter 13, compression."""

import heapq
from functools import lru_cache
from typing import Any

import numpy as np

import dipwidgets as dip

from ...ops import compression
from ..exercise import Either, add_exercise
from ..mistakes import Function


def mean_code_length(counts: np.ndarray) -> float:
    groups = [int(count) for count in counts if count > 0]
    pixels, bits = sum(groups), 0
    while len(groups) > 1:
        groups.sort()
        joined = groups[0] + groups[1]
        bits += joined
        groups = [*groups[2:], joined]
    return bits / pixels


Group = tuple[int, list[int]]  # its number of pixels, and the places of its levels


def _rising(groups: list[Group]) -> list[Group]:
    return sorted(groups, key=lambda group: group[0])


def _falling(groups: list[Group]) -> list[Group]:
    return _rising(groups)[::-1]


def _merges(counts: list[int], orders: Any, second: int, left_over: int) -> list[tuple[Group, Group]]:
    groups, merges = [(count, [place]) for place, count in enumerate(counts)], []
    groups = groups if orders == "heap" else orders[0](groups)
    while len(groups) > left_over:
        if orders == "heap":
            a, b = heapq.heappop(groups), heapq.heappop(groups)
            heapq.heappush(groups, (a[0] + b[0], a[1] + b[1]))
        else:
            a, b = groups.pop(0), groups.pop(min(second, len(groups) - 1))
            groups = orders[1]([*groups, (a[0] + b[0], a[1] + b[1])])
        merges.append((a, b))
    return merges


def _occurring(counts: list[int]) -> list[int]:
    return [count for count in counts if count]


def _merge_costs(merges: list[tuple[Group, Group]], counts: list[int]) -> int:
    return sum(a[0] + b[0] for a, b in merges)


def _lengths(merges: list[tuple[Group, Group]]) -> np.ndarray:
    return np.bincount([place for a, b in merges for place in a[1] + b[1]])


def _halving_bits(counts: list[int]) -> int:
    """Of Shannon and Fano's code, for falling counts."""
    if len(counts) < 2:
        return 0
    cut = 1 + int(np.argmin(abs(2 * np.cumsum(counts)[:-1] - sum(counts))))
    return sum(counts) + _halving_bits(counts[:cut]) + _halving_bits(counts[cut:])


def _ideal(length: Function) -> Function:
    """The bits of a code whose words have this length, as a function of a level's share."""
    return lambda merges, counts: np.dot(counts, length(np.divide(counts, sum(counts))))


def _mean_code_length(
    counts: np.ndarray,
    *,
    used: Function = _occurring,
    orders: Any = (_rising, _rising),
    bits: Function = _merge_costs,
    divisor: Function = sum,
    left_over: int = 1,
    second: int = 0,
) -> Any:
    kept = used(counts.tolist())
    total = bits(_merges(kept, orders, second, left_over), kept)
    return total / (sum(kept) if divisor is sum else divisor(counts.tolist()))


def _has_one_tree(counts: list[int]) -> bool:
    sizes = [group[0] for pair in _merges(counts, (_rising, _rising), 0, 1) for group in pair]
    return len(set(sizes)) == len(sizes)


def _histograms(rng: np.random.Generator) -> list[np.ndarray]:
    """Uneven counts, every other row of them with one or two empty levels. No tie leaves a choice of merges."""
    drawn = [np.ceil(1.6 ** rng.uniform(2, 13, size)).astype(int) for size in [3, 4, 5, 5, 6, 6, 7, 8, 10] * 2]
    drawn += [rng.integers(20, 200, size) for size in (4, 5, 6, 7, 8, 9)]
    drawn = [counts for counts in drawn if _has_one_tree(counts.tolist())]
    return [rng.permutation(np.pad(counts, (0, (0, 1, 0, 2)[index % 4]))) for index, counts in enumerate(drawn)]


add_exercise(
    "mean_code_length",
    mean_code_length,
    task="`counts` holds the number of pixels at each level, and at least two of them are above 0. Return the mean "
    "length of a Huffman code for this image, in bits a pixel, as one number that is not rounded. A level with the "
    "count 0 gets no code word. Leave `counts` unchanged.",
    cases=[
        *map(np.array, [[9, 2], [0, 5, 0, 20], [4, 4, 4, 4], [3, 3, 3, 30, 3], [5, 5, 5], [1, 7, 2, 12]]),
        *_histograms(np.random.default_rng(13)),
    ],
    more_cases=_histograms,
    allows=lambda counts: counts.min() >= 0 and np.count_nonzero(counts) >= 2,
    shrink=False,
    formula=_mean_code_length,
    choices={
        "used": {
            "empty levels kept: A level that does not occur needs no word. Drop the counts of 0 first.": list,
            "equal counts merged: `set`, `np.unique` and a dictionary's keys keep only one of them.": lambda counts: (
                sorted(set(counts) - {0})
            ),
        },
        "orders": {
            "sorted only once: A joined group may be smaller than others. Sort again after each merge.": Either(
                [(_rising, list), (_rising, lambda groups: [groups[-1], *groups[:-1]])]
            ),
            "not sorted: Each step joins the two least counts, wherever they stand.": Either(
                [
                    (list, list),
                    (list, lambda groups: [groups[-1], *groups[:-1]]),
                    (lambda g: g[::-1], lambda g: [g[-1], *g[:-1]]),
                ]
            ),
            "the greatest joined first: Each step joins the two least counts.": Either(
                [(_falling, _falling), (_falling, list)]
            ),
            "not sorted at the start: The first step too joins the two least counts. `heapq` needs `heapify` first.": Either(
                ["heap", (list, _rising)]
            ),
        },
        "bits": {
            "the entropy: That is the lower bound. A Huffman code's words have whole lengths, so its mean is mostly higher.": (
                Either(_ideal(lambda p, log=log: -log(p + (p == 0))) for log in (np.log2, np.log, np.log10))
            ),
            "the lengths not weighted: A word counts once for each pixel of its level.": Either(
                [
                    lambda merges, counts: _lengths(merges).mean() * sum(counts),
                    lambda merges, counts: _lengths(merges).sum(),
                ]
            ),
            "lengths from logarithms: Rounding `-log2(p)` gives another code. Merge the two least counts, again and again.": (
                Either(_ideal(lambda p, cut=cut: cut(-np.log2(p + (p == 0)))) for cut in (np.ceil, np.rint, np.floor))
            ),
            "one bit too many: A word has one bit for each merge that its level takes part in, and starts with none.": (
                lambda merges, counts: _merge_costs(merges, counts) + sum(counts)
            ),
            "words of one length: A Huffman code gives the common levels shorter words.": Either(
                [_ideal(lambda p: 0 * p + np.ceil(np.log2(len(p)))), _ideal(lambda p: 0 * p + np.log2(len(p)))]
            ),
            "one group's pixels counted: A merge adds a bit to every pixel of both groups.": Either(
                lambda merges, counts, k=k: sum(pair[k][0] for pair in merges) for k in (0, 1)
            ),
            "the merges counted: A merge costs one bit for each pixel of the two groups.": Either(
                [lambda merges, counts: len(merges), lambda merges, counts: 2 * len(merges)]
            ),
            "the lengths paired with the wrong counts: Sorting changes the order. Keep each length with its count.": Either(
                [
                    lambda merges, counts: np.dot(_lengths(merges), sorted(counts)),
                    lambda merges, counts: np.dot(sorted(_lengths(merges), reverse=True), counts),
                    lambda merges, counts: np.dot(sorted(_lengths(merges)), counts),
                ]
            ),
            "lengths by rank: The words are not always 1, 2, 3, … bits long. Merge the two least counts.": (
                lambda merges, counts: np.dot(sorted(counts, reverse=True), range(1, len(counts) + 1))
            ),
            "the Shannon–Fano code: Huffman's works from the bottom up, and merges the two least counts.": (
                lambda merges, counts: _halving_bits(sorted(counts, reverse=True))
            ),
        },
        "divisor": {
            "the total, not the mean: Divide the bits by the number of pixels.": lambda counts: 1,
            "divided by the number of levels: Divide the bits by the number of pixels.": Either(
                [len, np.count_nonzero, lambda counts: np.count_nonzero(counts) - 1]
            ),
            "divided twice: Shares add up to 1 already, and counts are divided by their sum once.": lambda counts: (
                sum(counts) ** 2
            ),
            "bytes for bits: Do not divide by 8.": lambda counts: 8 * sum(counts),
        },
        "left_over": {"the last merge missing: Go on until one group is left.": 2},
        "second": {"the third least count joined: After `pop(0)`, the next least count is at index 0 again.": 1},
    },
    edges={
        "wrong when a level is empty: A count of 0 gets no word. Drop those first.": lambda counts: not counts.all(),
        "wrong when counts are equal: Two groups may have the same count, and both must be kept.": lambda counts: (
            len(set(counts[counts > 0])) < np.count_nonzero(counts)
        ),
    },
    books_own=["compression.huffman"],
    hints=[
        "You need no tree and no words. Keep only a list of the groups' counts.",
        "A merge adds one bit to every pixel of the two groups. How many bits is that in all?",
    ],
    explanation="A merge puts one more bit in front of the word of every pixel in the two groups, so it costs as many "
    "bits as the joined group has pixels. We add up these costs until one group is left, and divide by the number of "
    "pixels.",
    undone=["the entropy", "words of one length"],
)


def keep_largest(f: np.ndarray, count: int) -> np.ndarray:
    terms = dip.compression.dct(f)
    least_kept = np.sort(np.abs(terms), axis=None)[-count]
    return dip.compression.idct(np.where(np.abs(terms) >= least_kept, terms, 0))


@lru_cache(64)
def _cosines(n: int, kind: str) -> np.ndarray:
    """The matrix of a transform along one axis."""
    if kind == "blocks":
        return np.kron(np.eye(n // 8), compression.dct_matrix(8)) if n % 8 == 0 else compression.dct_matrix(n)
    if kind == "unscaled":  # SciPy's default
        return np.asarray(2 * np.cos(np.pi * np.outer(range(n), np.arange(n) + 0.5) / n))
    return compression.dct_matrix(n) if kind == "dct" else np.eye(n)


def _ranks(merit: np.ndarray, axis: int | None = None) -> np.ndarray:
    """0 for the greatest."""
    return np.argsort(np.argsort(-merit, axis, "stable"), axis).reshape(merit.shape)


def _zigzag(shape: tuple[int, int]) -> np.ndarray:
    """Numbers that rise along JPEG's path."""
    x, y = np.indices(shape)
    return np.asarray((x + y) * x.size + np.where((x + y) % 2, x, y))


def _largest(merit: np.ndarray, count: int) -> np.ndarray:
    return _ranks(merit) < count


def _keep_largest(
    f: np.ndarray,
    count: int,
    *,
    merit: Function = np.abs,
    number: Function = lambda count, size: count,
    kinds: tuple[str, str] = ("dct", "dct"),
    chosen: Function = _largest,
    value: Function = np.asarray,
    back: Function = np.linalg.inv,
    shift: tuple[int, int] = (0, 0),
) -> np.ndarray:
    down, across = (_cosines(n, kind) for n, kind in zip(f.shape, kinds, strict=True))
    terms = down @ (f - float(shift[0])) @ across.T
    kept = np.where(chosen(merit(terms), number(count, f.size)), value(terms), 0)
    return np.asarray((back(down) @ kept @ back(across).T) + shift[1])


def _blocks(rng: np.random.Generator) -> list[tuple[np.ndarray, int]]:
    """Only those in which no two coefficients are nearly equal in magnitude."""
    shapes = [(2, 3), (3, 2), (3, 3), (3, 3), (3, 4), (4, 3), (4, 4), (4, 4), (5, 4), (5, 5), (6, 6), (8, 8), (8, 16)]
    drawn = [(rng.integers(0, 256, shape, np.uint8), int(rng.integers(3, np.prod(shape) - 1))) for shape in shapes]
    drawn += [(f, count) for f, _ in drawn[-5:-1] for count in (2, 4)]
    drawn += [(f, count) for f, _ in drawn[3:5] for count in (1, f.size)]
    for f, _ in drawn[6:9]:  # dark but for one pixel, so that the mean is not the largest coefficient
        drawn.append((np.where(np.arange(f.size).reshape(f.shape) == 0, 255, f // 40).astype(np.uint8), 2))
    return [(f, count) for f, count in drawn if _has_no_ties(f, count)]


def _has_no_ties(f: np.ndarray, count: int) -> bool:
    return bool(1 <= count <= f.size and np.diff(np.sort(np.abs(compression.dct(f)), axis=None)).min() > 1e-3)


add_exercise(
    "keep_largest",
    keep_largest,
    task="Take the DCT of the whole uint8 image `f`, keep the `count` coefficients of the largest magnitude, and set "
    "the others to 0. Return the inverse DCT, neither rounded nor clipped. No two magnitudes are equal. You may call "
    "`dip.compression.dct` and `dip.compression.idct`.",
    cases=_blocks(np.random.default_rng(13)),
    more_cases=_blocks,
    allows=_has_no_ties,
    shrink=False,
    formula=_keep_largest,
    choices={
        "merit": {
            "ranked with their signs: A coefficient of −90 matters more than one of 5. Rank by `np.abs`.": np.real,
            "the smallest kept: `np.sort` puts the largest last.": lambda terms: -np.abs(terms),
            "the lowest frequencies kept: Choose by magnitude, wherever a coefficient lies.": Either(
                [
                    lambda terms: -np.arange(terms.size).reshape(terms.shape),
                    lambda terms: -np.indices(terms.shape).sum(0),
                    lambda terms: -_zigzag(terms.shape),
                ]
            ),
            "the mean treated apart: The coefficient at (0, 0) is ranked like any other.": Either(
                lambda terms, first=first: np.r_[first, abs(terms.flat[1:])].reshape(terms.shape)
                for first in (np.inf, -1)
            ),
        },
        "number": {
            "one too few: The coefficient at the limit is kept too. Compare with `>=`.": Either(
                [lambda count, size: count - 1, lambda count, size: size - range(size)[1 - count]]
            ),
            "one too many: In a sorted row, the last `count` start at the index `-count`.": Either(
                [
                    lambda count, size: count + 1,
                    lambda count, size: range(size)[count] + 1,
                    lambda count, size: count % size + 1,
                ]
            ),
            "count taken from the wrong end: The least magnitude that is kept has the index `-count` in a rising row.": (
                Either(
                    [
                        lambda count, size: size - count,
                        lambda count, size: size - range(size)[count],
                        lambda count, size: size - count - 1,
                        lambda count, size: size - count + 1,
                    ]
                )
            ),
        },
        "kinds": {
            'a DCT that is not orthonormal: It ranks the coefficients differently. Pass `norm="ortho"` to SciPy, or call '
            "`dip.compression.dct`.": ("unscaled", "unscaled"),
            "the DCT along one axis only: Transform both the rows and the columns, as `dip.compression.dct` does.": Either(
                [("none", "dct"), ("dct", "none"), ("none", "unscaled")]
            ),
            "no transform: Keep the largest coefficients of the DCT, and not the brightest pixels.": ("none", "none"),
            "the DCT in blocks: Take one DCT of the whole image.": ("blocks", "blocks"),
        },
        "chosen": {
            "sorted along one axis: Sort all the magnitudes in one row, with `axis=None`.": Either(
                lambda merit, count, axis=axis: _ranks(merit, axis) < count for axis in (0, 1)
            ),
            "count taken as a limit: It says how many coefficients are kept, and not how large they are.": np.greater_equal,
            "a corner block kept: Choose by magnitude, wherever a coefficient lies.": Either(
                lambda merit, count, side=side: np.indices(merit.shape).max(0) < side(count)
                for side in (int, lambda count: int(count**0.5))
            ),
            "the largest set to 0: Keep those, and set the others to 0.": Either(
                [lambda merit, count: ~_largest(merit, count), lambda merit, count: ~_largest(merit, count - 1)]
            ),
            "argsort taken for ranks: It gives the places in sorted order, and not the rank at each place.": Either(
                [
                    lambda merit, count: np.argsort(-merit, None).reshape(merit.shape) < count,
                    lambda merit, count: np.argsort(merit, None).reshape(merit.shape) >= merit.size - count,
                ]
            ),
            "only one coefficient kept: Keep all `count` of the largest.": Either(
                [lambda merit, count: _ranks(merit) == count - 1, lambda merit, count: _ranks(merit) == 0]
            ),
        },
        "value": {
            "the signs lost: Rank by the magnitudes, but keep the coefficients themselves.": np.abs,
            "the coefficients made whole: `np.zeros_like(f)` holds only uint8. Keep them as floats.": Either(
                [np.trunc, lambda terms: np.trunc(terms) % 256, np.rint]
            ),
            "the mask transformed: Multiply the coefficients by it first.": np.ones_like,
        },
        "back": {
            "not transformed back: Return the image, by `idct`.": lambda matrix: np.eye(len(matrix)),
            "the DCT applied twice: The way back is `idct`.": np.asarray,
            'an inverse with another scale: Pass `norm="ortho"` both ways, or call `dip.compression.idct`.': Either(
                lambda matrix, times=times: (
                    np.linalg.inv(_cosines(len(matrix), "unscaled")) * (2 * len(matrix)) ** times
                )
                for times in (0, 1)
            ),
        },
        "shift": {
            "128 subtracted first: JPEG does that, but here the DCT is of `f` itself.": Either([(128, 128), (128, 0)])
        },
    },
    mistakes={
        "the limit taken from signed values: Sort the magnitudes, `np.abs(terms)`, to find the least that is kept.": (
            lambda f, count: _keep_largest(
                f, count, merit=np.real, chosen=lambda terms, count: abs(terms) >= np.sort(terms, None)[-count]
            )
        ),
        "the limit applied to signed values: Compare `np.abs(terms)` with the least magnitude that is kept.": (
            lambda f, count: _keep_largest(f, count, value=lambda terms: terms.clip(0))
        ),
    },
    edges={
        "wrong when every coefficient is kept: `count` may equal `f.size`, and there is then no next largest one.": (
            lambda f, count: count == f.size
        )
    },
    hints=[
        "`np.sort(np.abs(terms), axis=None)` puts all the magnitudes in one row, with the largest last.",
        "Find the least magnitude that is kept, and then use `np.where`.",
    ],
    explanation="The sorted magnitudes give the least one that is kept. Every coefficient that is at least as large in "
    "magnitude stays, with its sign. The squared error equals the sum of the squares that are dropped, so no other "
    "choice of `count` coefficients has a smaller error.",
)
