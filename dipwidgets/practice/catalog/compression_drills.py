"""Drills for chapter 13, compression."""

import numpy as np

from ...ops import compression
from ...ops.compression.codes import entropy_of_counts, merges
from ...panels import Grid
from ...panels.arithmetic import worked
from ...panels.text import tex
from ..problem import Problem, add_drill


def entropy_drill(rng: np.random.Generator) -> Problem:
    rows, columns = 3, int(rng.integers(4, 8))
    f = rng.permutation(np.r_[0:3, rng.choice(6, rows * columns - 3, p=rng.dirichlet([0.6] * 6))])
    counts = np.unique(f, return_counts=True)[1]
    p, entropy = counts / f.size, entropy_of_counts(counts)
    terms = (-p * np.log2(p)).round(4)
    return Problem(
        "Find the entropy of this image in bits a pixel, to two decimals.",
        entropy,
        given={"Image": f.reshape(rows, columns)},
        tolerance=0.01,
        steps=[
            f"The levels that occur have the counts {', '.join(map(str, counts))}, of {f.size} pixels.",
            rf"The first adds $-({counts[0]}/{f.size}) \log_2({counts[0]}/{f.size}) = {tex(terms[0], 4)}$.",
            f"All together add ${' + '.join(tex(term, 4) for term in terms)} = {tex(terms.sum(), 4)}$.",
        ],
        mistakes={
            "the natural logarithm: Bits need the base 2. Divide by 0.693.": entropy * np.log(2),
            "the logarithm to base 10: Bits need the base 2. Divide by 0.301.": entropy * np.log10(2),
            "the minus sign missing: The logarithm of a probability is negative.": -entropy,
            "the levels not weighted: Multiply each logarithm by its probability.": -np.log2(p).mean(),
        },
    )


def _totals(counts: np.ndarray) -> list[int]:
    """The counts of the levels, and then of the groups in the order in which they are made."""
    totals = counts.tolist()
    for first, second in merges(counts):
        totals.append(totals[first] + totals[second])
    return totals


def huffman_drill(rng: np.random.Generator) -> Problem:
    totals = [0, 0]
    while len(set(totals)) < len(totals):  # with a tie, other lengths could be right too
        totals = _totals(counts := rng.integers(1, 10, 6) * rng.integers(1, 8, 6))
    lengths = np.array([len(word) for word in compression.huffman(counts).values()])
    ranks, levels = np.argsort(np.argsort(counts)), [f"$r = {level}$" for level in range(6)]
    return Problem(
        "Build a Huffman code for these counts. Give the length of each level's code word.",
        Grid([lengths], column_labels=levels),
        given={"Counts": Grid([counts], column_labels=levels)},
        steps=[
            *(f"Join {totals[a]} and {totals[b]} into {totals[a] + totals[b]}." for a, b in merges(counts)),
            f"A level's length is the number of merges that it took part in: {', '.join(map(str, lengths))}.",
        ],
        mistakes={
            "the new group always joined next: Look for the two least counts again after each merge.": np.minimum(
                6 - ranks, 5
            ),
            "the last merge not counted: It adds one bit to every word.": lengths - 1,
            "long words for common levels: The rarest levels get the longest words.": np.sort(lengths)[ranks],
        },
    )


def dct_drill(rng: np.random.Generator) -> Problem:
    a, b, c, d = f = rng.integers(0, 10, 4)
    terms, rows = compression.dct(f), compression.dct_matrix(4)
    p, q, first, third = worked(
        lambda p, q: (p * (a - d) + q * (b - c), q * (a - d) - p * (b - c)), rows[1, :2], terms[[1, 3]], least=4
    )
    return Problem(
        "Find the DCT of these four samples, to two decimals. The rows of the matrix are the scaled cosines.",
        Grid([terms], column_labels=[f"$F({u})$" for u in range(4)]),
        given={"$f$": f, "$C$": Grid(rows, digits=4)},
        tolerance=0.011,
        steps=[
            rf"$F(0) = 0.5\,({a} + {b} + {c} + {d}) = {tex(terms[0])}$.",
            rf"$F(1) = {p}\,({a} - {d}) + {q}\,({b} - {c}) = {first}$.",
            rf"$F(2) = 0.5\,({a} - {b} - {c} + {d}) = {tex(terms[2])}$.",
            rf"$F(3) = {q}\,({a} - {d}) - {p}\,({b} - {c}) = {third}$.",
        ],
        mistakes={
            "the columns used: Each coefficient takes one row of the matrix. The columns give the inverse.": rows.T @ f,
            "the mean for the DC term: With four samples it is half the sum.": np.r_[f.mean(), terms[1:]],
        },
    )


def quantize_drill(rng: np.random.Generator) -> Problem:
    table = compression.quantization_table(int(rng.choice([25, 50, 75])))[:3, :3]
    terms = np.rint(rng.uniform(-1, 1, (3, 3)) * table * 6 / (1 + np.add.outer(range(3), range(3)))).astype(int)
    terms += 2 * terms % (2 * table) == table  # no quotient is a tie
    q = compression.quantize(terms, table)
    return Problem(
        "Quantize these coefficients, and list the nine whole numbers in zigzag order.",
        compression.zigzag(q),
        given={"$F$": terms, "The steps $Q$": table},
        steps=[
            *(
                f"Row {u}: " + ", ".join(rf"${terms[u, v]}/{table[u, v]} \to {q[u, v]}$" for v in range(3)) + "."
                for u in range(3)
            ),
            "The zigzag order is (0, 0), (0, 1), (1, 0), (2, 0), (1, 1), (0, 2), (1, 2), (2, 1), (2, 2).",
        ],
        mistakes={
            "row by row: Go along the diagonals, and turn at each end.": q.ravel(),
            "the first step down: The zigzag starts to the right.": compression.zigzag(q.T),
            "the fraction dropped: Round to the nearest whole number.": compression.zigzag(np.trunc(terms / table)),
            "multiplied by the steps again: That is the decoder's work.": compression.zigzag(q * table),
        },
    )


add_drill("entropy", entropy_drill)
add_drill("huffman", huffman_drill)
add_drill("dct", dct_drill)
add_drill("quantize", quantize_drill)
