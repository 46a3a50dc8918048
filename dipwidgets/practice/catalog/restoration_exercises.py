"""Exercises for chapter 10, restoration."""

import numpy as np

from ..cases import patches
from ..exercise import Either, add_exercise
from ..mistakes import Function
from ..slips import CUT_OFF, PLACES, all_windows, cut_windows


def alpha_trimmed_mean(f: np.ndarray, size: int, d: int) -> np.ndarray:
    padded = np.pad(f, size // 2, mode="edge")
    g = np.zeros(f.shape)
    for x, y in np.ndindex(f.shape):
        z = np.sort(padded[x : x + size, y : y + size], axis=None)
        g[x, y] = z[d // 2 : z.size - d // 2].mean()
    return g


def _in_one_row(z: np.ndarray) -> np.ndarray:
    return z.reshape(*z.shape[:2], -1)


def _sorted(z: np.ndarray) -> np.ndarray:
    return np.sort(_in_one_row(z))


def _distinct(z: np.ndarray) -> np.ndarray:
    z = _sorted(z)
    return np.sort(np.where(np.diff(z, prepend=-1) == 0, np.nan, z))


def _cuts(*cuts: Function) -> Either:
    """An answer that drops the wrong number divides by those that remain, or by ``size**2 - d``."""
    return Either((cut, is_counted) for is_counted in (True, False) for cut in cuts)


def _alpha_trimmed_mean(
    f: np.ndarray,
    size: int,
    d: int,
    *,
    cut: tuple[Function, bool] = (lambda d, size: (d // 2, d // 2), True),
    order: Function = _sorted,
    divisor: Function = lambda kept, d: kept,
    place: str = "",
    way: str = "",
) -> np.ndarray:
    # NaN stands for a value that is not there, and is sorted last.
    z = order(cut_windows(f, size) if place == "cut" else all_windows(f.astype(float), size, place))
    low, high = cut[0](d, size)
    count, rank = np.isfinite(z).sum(2, keepdims=True), np.arange(z.shape[2])
    kept = (rank >= low) & (rank < count - high)
    if way == "by value":
        kept = (z > z[..., [low - 1]]) & (z < z[..., [-high]])
    elif way == "clamped":
        z, kept = z.clip(z[..., [low]], z[..., [-high - 1]]), rank < count
    elif way == "median":
        kept = rank == count // 2
    return np.asarray(np.where(kept, z, 0).sum(2) / divisor(kept.sum(2) if cut[1] else size**2 - d, d))


add_exercise(
    "alpha_trimmed_mean",
    alpha_trimmed_mean,
    task="For a uint8 image, any odd `size` and an even `d` of at least 2, drop the `d // 2` lowest and the `d // 2` highest "
    "values of each window, and take the mean of the rest. Repeat the edge pixels, so that the result has the shape of `f`. "
    "Return floats, neither rounded nor clipped, and leave `f` as it was.",
    explanation="`axis=None` sorts the whole window into one row, with any pepper at its start and any salt at its end. The "
    "slice drops `d // 2` values from each end, and `mean` divides by the number that remain.",
    cases=[
        *((f, size, d) for f in patches() for size, d in [(3, 2), (3, 4), (5, 6)]),
        *((50 * f, size, d) for f in patches(6)[-3:] for size, d in [(3, 4), (5, 12)]),  # full of ties
        (patches()[-1], 3, 8),
        (patches()[8], 7, 10),
    ],
    allows=lambda f, size, d: size % 2 == 1 and d % 2 == 0 and 2 <= d < size**2,
    formula=_alpha_trimmed_mean,
    choices={
        "cut": {
            "d dropped from each end: `d` is the total, so drop `d // 2` from each end.": _cuts(lambda d, size: (d, d)),
            "one value too many dropped: A slice stops before its end, so keep `z[d // 2 : z.size - d // 2]`.": _cuts(
                lambda d, size: (d // 2, d // 2 + 1), lambda d, size: (d // 2 + 1, d // 2)
            ),
            "only one end trimmed: Drop `d // 2` low values and `d // 2` high ones.": Either(
                [
                    *_cuts(lambda d, size: (d // 2, 0), lambda d, size: (0, d // 2)),
                    (lambda d, size: (d, 0), True),
                    (lambda d, size: (0, d), True),
                ]
            ),
            "one value too few dropped: Keep `z[d // 2 : z.size - d // 2]`.": _cuts(
                lambda d, size: (d // 2, d // 2 - 1), lambda d, size: (d // 2 - 1, d // 2)
            ),
            "nothing dropped: Take the mean of the trimmed values, and not of the whole window.": _cuts(
                lambda d, size: (0, 0)
            ),
            "only the minimum and the maximum dropped: Drop `d // 2` values from each end.": _cuts(
                lambda d, size: (1, 1)
            ),
            "the slice ends too soon: It ends at `size**2 - d // 2`.": Either(
                (cut, True) for cut in (lambda d, size: (d // 2, d), lambda d, size: (d // 2, size**2 - size + d // 2))
            ),
            "the slice moved by one: Indices start at 0, so keep `z[d // 2 : z.size - d // 2]`.": Either(
                (lambda d, size, by=by: (d // 2 + by, d // 2 - by), True) for by in (1, -1)
            ),
        },
        "order": {
            "the window not sorted: The values to drop are the lowest and the highest, wherever they lie. `np.sort` and "
            "`sorted` return the sorted values, and leave their argument as it was.": _in_one_row,
            "each row sorted by itself: Sort the whole window, with `axis=None`.": Either(
                [lambda z: _in_one_row(np.sort(z)), lambda z: _in_one_row(np.sort(z, 2))]
            ),
            "equal values counted once: `np.unique` and `set` drop repeated levels. Use `np.sort`.": _distinct,
            "the center pixel left out: It belongs to its own window.": lambda z: np.sort(
                np.delete(_in_one_row(z), z[0, 0].size // 2, 2)
            ),
        },
        "divisor": {
            "divided by the whole window: Only `size**2 - d` values remain.": lambda kept, d: kept + d,
            "a missing normalization: Divide the sum by the number of values that remain.": lambda kept, d: 1,
            "divided by the wrong count: `size**2 - d` values remain.": Either(
                [lambda kept, d: kept + d // 2, lambda kept, d: kept - d]
            ),
        },
        "place": {CUT_OFF: "cut", **PLACES},
        "way": {
            "dropped by value: Values that equal a dropped one are lost too. Drop by position in the sorted row.": "by value",
            "the extremes replaced: Drop them, and take the mean of the rest.": "clamped",
            "the median: Take the mean of the values that remain.": "median",
        },
    },
    mistakes={
        "whole rows dropped: The window is still 2-D when it is sliced. Sort it into one row, with `axis=None`.": (
            lambda f, size, d: all_windows(f, size)[:, :, d // 2 : size - d // 2].mean((2, 3))
        ),
        "whole rows dropped: The window is still 2-D when it is sliced. Flatten it before you sort it.": (
            lambda f, size, d: all_windows(f, size)[:, :, d // 2 :].mean((2, 3))
        ),
    },
    border="replicate",
    hints=[
        'Pad with `np.pad(f, size // 2, mode="edge")`, and sort each window with `np.sort(window, axis=None)`.',
        "Of the sorted values `z`, keep `z[d // 2 : z.size - d // 2]`.",
    ],
    undone=["nothing dropped", "the median"],
)


def least_squares_gain(H: np.ndarray, P: np.ndarray, gamma: float) -> np.ndarray:
    return np.conj(H) / (np.abs(H) ** 2 + gamma * np.abs(P) ** 2)


def _power(z: np.ndarray) -> np.ndarray:
    return np.abs(z) ** 2


def _least_squares_gain(
    H: np.ndarray,
    P: np.ndarray,
    gamma: float,
    *,
    above: Function = np.conj,
    power: Function = _power,
    roughness: Function = _power,
    penalty: Function = np.multiply,
    quotient: Function = lambda above, power, penalty: above / (power + penalty),
    part: Function = np.asarray,
) -> np.ndarray:
    return np.asarray(part(quotient(above(H), power(H), penalty(roughness(P), gamma))))


def _transfer_functions(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray, float]]:
    """P is 0 at frequency 0. In every third case H has a zero, and in most P is complex."""
    cases = []
    for number, shape in enumerate([(1, 2), (2, 2), (2, 2), (2, 3), (3, 2), (3, 3), (3, 3), (4, 3), (4, 4)] * 2):
        real, imaginary = rng.choice([-0.6, -0.4, -0.1, 0.2, 0.3, 0.5, 0.7], (2, *shape))
        H, P = real + 1j * imaginary, -rng.integers(2, 9, shape) + 0.0
        P[0, 0], H[-1, -1] = 0, H[-1, -1] * (number % 9 not in (2, 4, 7))
        cases.append(
            (H, P + 1j * np.sign(P) * rng.integers(1, 4, shape) if number % 3 else P, int(rng.integers(10, 200)) / 1000)
        )
    return cases


add_exercise(
    "least_squares_gain",
    least_squares_gain,
    task="Return the complex transfer function of the constrained least squares filter. `H` is the complex transfer "
    "function of the blur, and may have zeros. `P` is that of the Laplacian, has the same shape, and may be complex too. "
    "Start from the Wiener filter, and "
    "put γ times the squared magnitude of `P` in the place of K.",
    explanation="The numerator is the conjugate of `H`, which undoes the blur's phase. The denominator is real: the "
    "squared magnitude of `H`, plus a term that grows with the frequency. `H**2` would be complex, and is not the squared "
    "magnitude.",
    cases=_transfer_functions(np.random.default_rng(10)),
    more_cases=_transfer_functions,
    allows=lambda H, P, gamma: H.shape == P.shape,
    formula=_least_squares_gain,
    choices={
        "above": {
            "the conjugate left out: The numerator is `np.conj(H)`, which undoes the phase of the blur.": np.asarray,
            "the magnitude in the numerator: The numerator is `np.conj(H)`, and keeps its phase.": np.abs,
            "not divided by H: The squared magnitude divided by `H` is `np.conj(H)`.": _power,
            "1 in the numerator: The numerator is `np.conj(H)`.": np.ones_like,
            "H transposed: The conjugate is taken value by value, with no `.T`.": Either(
                [lambda H: H.conj().T, np.transpose]
            ),
            "divided by H once too often: `np.conj(H)` is already the squared magnitude divided by `H`.": Either(
                [lambda H: H.conj() / H, lambda H: 1 / H]
            ),
        },
        "power": {
            "H squared for its squared magnitude: `H` is complex, so use `np.abs(H) ** 2`.": np.square,
            "the magnitude of H not squared: Use `np.abs(H) ** 2`.": Either([np.abs, np.asarray]),
            "the imaginary part of H left out: The squared magnitude is `H.real**2 + H.imag**2`.": Either(
                [lambda H: H.real**2, lambda H: (H**2).real]
            ),
            "one norm for the whole of H: The magnitude is taken value by value, with `np.abs`.": lambda H: _power(
                H
            ).sum(),
            "a matrix product: Multiply value by value, with `*`, not `@`.": Either(
                [lambda H: H.conj() @ H, lambda H: H @ H.conj(), lambda H: H.conj().T @ H]
            ),
        },
        "roughness": {
            "P not squared: The term is `gamma * np.abs(P) ** 2`.": Either([np.abs, np.asarray]),
            "P squared for its squared magnitude: `P` may be complex too, so use `np.abs(P) ** 2`.": np.square,
            "P left out: That is the Wiener filter with a constant K.": np.ones_like,
            "the imaginary part of P left out: `P` may be complex too, so use `np.abs(P) ** 2`.": lambda P: P.real**2,
            "one norm for the whole of P: The magnitude is taken value by value, with `np.abs`.": Either(
                [lambda P: _power(P).sum(), lambda P: _power(P).mean()]
            ),
        },
        "penalty": {
            "γ squared too: Only the magnitude of `P` is squared.": lambda power, gamma: gamma**2 * power,
            "γ left out: The term is `gamma * np.abs(P) ** 2`.": lambda power, gamma: power,
            "γ added: The term is the product `gamma * np.abs(P) ** 2`.": np.add,
            "a quotient for the product with γ: The term is `gamma * np.abs(P) ** 2`.": Either(
                [np.divide, lambda power, gamma: gamma / power]
            ),
        },
        "quotient": {
            "brackets missing: The whole sum is the denominator.": lambda a, power, penalty: a / power + penalty,
            "the term with γ subtracted: Add it, so that the denominator stays above 0.": lambda a, power, penalty: (
                a / (power - penalty)
            ),
            "the inverse filter: Add `gamma * np.abs(P) ** 2` to the denominator.": lambda a, power, penalty: a / power,
            "the fraction upside down: The conjugate of `H` is the numerator.": lambda a, power, penalty: (
                (power + penalty) / a
            ),
            "a constant added to the denominator: It is above 0 without one.": Either(
                lambda a, power, penalty, small=small: a / (power + penalty + small) for small in (1e-3, 1e-2, 1)
            ),
        },
        "part": {
            "the imaginary part lost: The result is complex. Do not take `.real`, or store it in an array of floats.": np.real
        },
    },
    edges={
        "wrong where H is 0: A division by `H` gives NaN there. Write `np.conj(H)` for the squared magnitude divided by `H`.": (
            lambda H, P, gamma: not H.all()
        )
    },
    hints=["The Wiener filter is the conjugate of H, divided by |H|² + K.", "Use `np.conj` and `np.abs`."],
    undone=["the inverse filter"],
)
