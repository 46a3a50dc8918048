"""Exercises for chapter 7, the frequency domain."""

from collections.abc import Iterator

import numpy as np
from numpy.fft import fft2, fftshift, ifft2, ifftshift

import dipwidgets as dip

from ...ops import frequency
from ..attempt import Case
from ..cases import patches
from ..exercise import Either, add_exercise
from ..mistakes import Function

SHAPES = [(3, 4), (4, 3), (4, 4), (5, 5), (4, 7), (7, 5), (7, 7)]
CENTERS = {
    "not centered: Measure from `(M // 2, N // 2)`.": lambda side: 0,
    "the center at M/2: For an odd size it is `M // 2`.": lambda side: side / 2,
    "the center at (M - 1)/2: For an even size it is `M // 2`.": lambda side: (side - 1) / 2,
    "the center one too far: `-M // 2` rounds away from zero: for 5 it is −3. Write `-(M // 2)`.": (
        lambda side: -(-side // 2)
    ),
}
ORDERS = {
    "in FFT order: Frequency 0 is in the corner, and belongs at `(M // 2, N // 2)`.": Either([ifftshift, fftshift])
}
NO_ROOT = {"the square root missing: The distance is the root of the sum of squares, or `np.hypot`.": 2}


def _half(side: int) -> int:
    return side // 2


def _offsets(shape: tuple[int, int], center: Function) -> list[np.ndarray]:
    return [index - center(side) for index, side in zip(np.indices(shape), shape, strict=True)]


def _any_shape(rng: np.random.Generator) -> tuple[int, ...]:
    return tuple(rng.integers(5, 12, 2).tolist())


def fourier_sum(f: np.ndarray) -> np.ndarray:
    x = np.arange(len(f))
    return np.array([np.sum(f * np.exp(-2j * np.pi * u * x / len(f))) for u in x])


def _fourier_sum(
    f: np.ndarray,
    *,
    sign: int = -1,
    turn: Function = lambda length: 2 * np.pi / length,
    power: float = 0,
    part: Function = np.asarray,
    order: Function = np.asarray,
) -> np.ndarray:
    x = np.arange(len(f))
    return order(part(np.exp(sign * 1j * turn(len(f)) * np.outer(x, x)) @ f)) / len(f) ** power


add_exercise(
    "fourier_sum",
    fourier_sum,
    task="`f` is a uint8 signal of `M` samples. Return its DFT as `M` complex numbers, with frequency 0 first and no "
    "factor in front: `F[u]` is the sum over `x` of `f[x] * exp(-2j * pi * u * x / M)`. Work out the sum yourself, "
    "with no transform from NumPy, SciPy or OpenCV. Leave `f` unchanged.",
    cases=[f.ravel()[: 3 + k % 5] for k, f in enumerate(patches(10)[1:])]
    + [np.array(f, np.uint8) for f in ([200], [255, 0], [255, 0, 90, 255, 17, 130, 0, 64])],
    formula=_fourier_sum,
    choices={
        "sign": {"the sign of the exponent: The forward transform has a minus.": 1},
        "turn": {
            "the 2 missing from the exponent: One whole turn is `2 * np.pi`.": lambda length: np.pi / length,
            "M missing from the exponent: The angle is `2 * np.pi * u * x / M`.": lambda length: 2 * np.pi,
            "M - 1 for M: The angle is `2 * np.pi * u * x / M`.": lambda length: 2 * np.pi / (length - 1),
        },
        "power": {
            "divided by M: Here the factor 1/M belongs to the inverse.": 1,
            "divided by the root of M: Here the forward transform has no factor.": 0.5,
        },
        "part": {
            "the imaginary part lost: Keep the results in a complex array.": np.real,
            "only the magnitude: Return the complex numbers themselves.": np.abs,
        },
        "order": {"centered: This exercise wants frequency 0 first.": Either([fftshift, ifftshift])},
    },
    forbid=["np.fft", "scipy.fft", "scipy.fftpack", "cv2.dft"],
    books_own=["frequency.dft"],
    hints=["In Python, j is written `1j`.", "For one `u`, the sum is `np.sum(f * np.exp(-2j * np.pi * u * x / M))`."],
    explanation="`x` holds the positions 0 to `M - 1`. For one frequency `u`, the exponential is a complex wave that "
    "makes `u` turns over those positions. We multiply the signal by that wave, sample by sample, and add the products "
    "to get `F[u]`. The frequencies also run from 0 to `M - 1`, so the loop can use `x` for them too.",
)


def apparent_frequency(frequency: float, rate: float) -> float:
    folded = frequency % rate
    return min(folded, rate - folded)


def _apparent_frequency(wave: float, rate: float, *, fold: Function = apparent_frequency) -> float:
    return fold(wave, rate)


add_exercise(
    "apparent_frequency",
    apparent_frequency,
    task="A wave of `frequency` cycles a second is sampled `rate` times a second. Return the frequency that the "
    "samples appear to have, as one number from 0 to `rate / 2`, not rounded. `frequency` is not negative, and may be "
    "several times the rate.",
    cases=[(wave, rate) for rate in (10, 24, 15) for wave in (0, 3, 7, 9, 13.5, 17, 22, 24, 31, 58)]
    # At half the rate and just below it; and rates that are not whole.
    + [(5, 10), (36, 24), (7.25, 15), (22.5, 15), (6, 2.5), (1.375, 0.5)],
    more_cases=lambda rng: [(int(rng.integers(400)) / 4, int(rng.integers(8, 40))) for _ in range(20)],
    formula=_apparent_frequency,
    choices={
        "fold": {
            "not folded: A remainder above half the rate comes back down.": np.mod,
            "folded once only: A wave may be several rates too fast.": Either(
                [lambda wave, rate: min(wave, abs(rate - wave)), lambda wave, rate: min(wave, rate - wave)]
            ),
            "repeating at half the rate: The copies are a whole rate apart.": lambda wave, rate: wave % (rate / 2),
            "the sign kept: A frequency of −3 looks like 3. Take the absolute value.": (
                lambda wave, rate: wave - rate * round(wave / rate)
            ),
            "half the rate rounded down: Compare with `rate / 2`, not `rate // 2`.": lambda wave, rate: (
                rate - wave % rate if wave % rate > rate // 2 else wave % rate
            ),
            "always folded: A remainder below half the rate stays as it is.": lambda wave, rate: rate - wave % rate,
        }
    },
    hints=[
        "It is the distance to the nearest multiple of the rate.",
        "`frequency % rate` is the distance to the multiple below. How far is the one above?",
    ],
    explanation="Adding the rate to a frequency does not change the samples, so only the remainder `frequency % rate` "
    "matters. A remainder `r` also looks the same as `rate - r`, and we see the lower of the two. For example, 17 "
    "cycles a second sampled at a rate of 10 leave the remainder 7, which appears as 3.",
    undone=["not folded"],
)


def convolve_by_dft(f: np.ndarray, w: np.ndarray) -> np.ndarray:
    shape = (f.shape[0] + w.shape[0] - 1, f.shape[1] + w.shape[1] - 1)
    return np.fft.ifft2(np.fft.fft2(f, shape) * np.fft.fft2(w, shape)).real


def _convolve_by_dft(
    f: np.ndarray,
    w: np.ndarray,
    *,
    length: Function = lambda image, kernel: image + kernel - 1,
    lay: Function = np.asarray,
    part: Function = np.real,
    shift: Function = np.asarray,
    start: Function | None = None,
) -> np.ndarray:
    shape = list(map(length, f.shape, w.shape))
    g = part(ifft2(shift(fft2(f, shape) * fft2(lay(w), shape))))
    return g[start(w.shape[0]) :, start(w.shape[1]) :][: f.shape[0], : f.shape[1]] if start else g


add_exercise(
    "convolve_by_dft",
    convolve_by_dft,
    task="`f` is a uint8 image of `M` by `N`, and `w` a kernel of `m` by `n`. Return their full convolution, with "
    "zeros outside the image, as floats in the shape `(M + m - 1, N + n - 1)`. Do not round or clip it. Multiply "
    "spectra: you may use `np.fft`, but no library's convolution. Leave `f` and `w` unchanged.",
    cases=[(f, np.array(w)) for f in patches(10)[2:] for w in ([[1, -2]], [[1.5, 0.25], [3, -4]])]
    # Bright pixels; odd sides; and a kernel that is larger than the image.
    + [(f, np.array(w)) for f in patches()[10:12] for w in ([[1], [2], [0.5]], [[1, 0, -2], [3, 0.5, 1], [0, 2, -1]])],
    formula=_convolve_by_dft,
    choices={
        "length": {
            "no padding: The result wraps around. Pad both to `M + m - 1` by `N + n - 1`.": lambda image, _: image,
            "padded too far: The result is `M + m - 1` by `N + n - 1`. Pad to that, or cut the rest off.": Either(
                [np.add, lambda image, _: 2 * image]
            ),
        },
        "lay": {"the kernel turned: The product of spectra is a convolution already.": np.flip},
        "part": {"the magnitude for the real part: Results may be negative. Use `.real`.": np.abs},
        "shift": {"not shifted back: Undo the centering with `np.fft.ifftshift` before the inverse.": fftshift},
        "start": {
            "cropped to the image: Return the full convolution, `M + m - 1` by `N + n - 1`.": Either(
                [lambda side: 0, _half, lambda side: (side - 1) // 2]
            )
        },
    },
    forbid=[
        *(f"scipy.signal.{name}" for name in ("convolve", "convolve2d", "fftconvolve", "oaconvolve", "correlate2d")),
        "scipy.ndimage",
        "cv2.filter2D",
    ],
    books_own=["convolve", "correlate"],
    hints=[
        "`np.fft.fft2(f, shape)` pads with zeros for you.",
        "No centering is needed, as long as both are treated alike.",
    ],
    explanation="The product of two DFTs is the DFT of a circular convolution, in which whatever passes one side comes "
    "back at the other. The full convolution has `M + m - 1` rows and `N + n - 1` columns, so we pad both arrays with "
    "zeros to that shape, and nothing reaches around. Then we multiply the spectra and transform back. The imaginary "
    "part is only rounding error, and `.real` drops it.",
    shrink=False,
)


def butterworth(shape: tuple[int, int], cutoff: float, order: int) -> np.ndarray:
    u, v = np.indices(shape)
    distance = np.hypot(u - shape[0] // 2, v - shape[1] // 2)
    return 1 / (1 + (distance / cutoff) ** (2 * order))


def _butterworth(
    shape: tuple[int, int],
    cutoff: float,
    order: int,
    *,
    center: Function = _half,
    power: int = 1,
    curve: Function = lambda ratio, n: 1 / (1 + ratio ** (2 * n)),
    high: bool = False,
    arrange: Function = np.asarray,
) -> np.ndarray:
    low = curve(np.hypot(*_offsets(shape, center)) ** power / cutoff, order)
    return arrange(1 - low if high else low)


add_exercise(
    "butterworth",
    butterworth,
    task="Return the transfer function of a Butterworth lowpass, `1 / (1 + (D / cutoff) ** (2 * order))`, as floats in "
    "the given `shape`, which is `(M, N)`. `D` is the distance from row `M // 2` and column `N // 2`. `M` and `N` may "
    "differ, and may be odd.",
    cases=[(shape, *settings) for shape in SHAPES for settings in ((1.5, 2), (2, 3))]
    + [((6, 5), 0.5, 1), ((1, 6), 2, 1)],
    more_cases=lambda rng: [(_any_shape(rng), int(rng.integers(3, 9)) / 2, 1 + k % 4) for k in range(8)],
    formula=_butterworth,
    choices={
        "center": CENTERS,
        "power": NO_ROOT,
        "curve": {
            "n for 2n: The exponent is twice the order.": lambda ratio, n: 1 / (1 + ratio**n),
            "the power outside the bracket: Only `D / D0` is raised to it.": Either(
                [lambda ratio, n: (1 + ratio**2) ** -n, lambda ratio, n: (1 + ratio) ** (-2 * n)]
            ),
            "brackets missing from the exponent: `** 2 * n` squares, then multiplies. Write `** (2 * n)`.": (
                lambda ratio, n: 1 / (1 + ratio**2 * n)
            ),
        },
        "high": {"a highpass: A lowpass is 1 at the center. The ratio is `D / D0`.": True},
        "arrange": ORDERS,
    },
    books_own=["frequency.lowpass", "frequency.highpass"],
    hints=[
        "`u, v = np.indices(shape)` gives every row and column number.",
        "Subtract `M // 2` from `u` and `N // 2` from `v`. `np.hypot` of the two is the distance `D`.",
    ],
    explanation="`np.indices` gives two arrays, with the row and the column of every element. Frequency 0 lies at row "
    "`M // 2` and column `N // 2`, so we subtract those, and `np.hypot` gives each element's distance from it. The "
    "formula is then applied to all the distances at once. As a check, the result is 1 at the center, and 0.5 where "
    "the distance equals the cutoff.",
)


def notch_pair(shape: tuple[int, int], u0: int, v0: int, radius: float) -> np.ndarray:
    u, v = np.indices(shape)
    u, v = u - shape[0] // 2, v - shape[1] // 2
    return 1.0 * (np.hypot(u - u0, v - v0) > radius) * (np.hypot(u + u0, v + v0) > radius)


def _notch_pair(
    shape: tuple[int, int],
    u0: int,
    v0: int,
    radius: float,
    *,
    center: Function = _half,
    signs: tuple[tuple[int, int], ...] = ((1, 1), (-1, -1)),
    swap: bool = False,
    power: int = 1,
    outside: Function = np.greater,
    passes: bool = False,
    arrange: Function = np.asarray,
) -> np.ndarray:
    u, v = _offsets(shape, center)[:: -1 if swap else 1]
    kept = np.all([outside(((u - s * u0) ** 2 + (v - t * v0) ** 2) ** (power / 2), radius) for s, t in signs], axis=0)
    return arrange(1.0 * (kept != passes))


def _notches(rng: np.random.Generator) -> Iterator[Case]:
    for radius in (0.5, 1, 1.5, 2) * 2:
        yield _any_shape(rng), int(rng.integers(1, 3)), int(rng.integers(-2, 3)), radius


add_exercise(
    "notch_pair",
    notch_pair,
    task="Return the transfer function of an ideal notch reject filter in the given `shape`, which is `(M, N)`. One "
    "notch lies `u0` rows below and `v0` columns to the right of `(M // 2, N // 2)`, and its twin lies at "
    "`(-u0, -v0)` from there. The result is 0 where the distance to either is at most `radius`, and 1 elsewhere.",
    cases=[
        ((5, 5), 1, 0, 0.5),
        ((5, 6), 1, -2, 0.5),
        ((6, 5), 2, 1, 1),
        ((7, 7), 1, 2, 1),
        ((7, 9), 2, 3, 1),
        ((8, 8), -1, 2, 1.5),
        ((9, 7), 3, -1, 2),
        ((9, 9), 1, 3, 2),
        ((5, 7), 0, 2, 0),  # each notch is one element
        ((7, 8), 1, -1, 2.5),  # the notches overlap
    ],
    edges={
        "overlapping notches: Where both notches reach, the result is still 0.": lambda shape, u0, v0, radius: (
            np.hypot(u0, v0) <= radius
        )
    },
    more_cases=_notches,
    formula=_notch_pair,
    choices={
        "center": CENTERS,
        "signs": {
            "the twin is missing: A real wave has a second spike, at `(-u0, -v0)`.": Either([((1, 1),), ((-1, -1),)]),
            "the twin in the wrong place: Both signs change, so it lies at `(-u0, -v0)`.": Either(
                [((1, 1), (-1, 1)), ((1, 1), (1, -1))]
            ),
        },
        "swap": {"rows and columns swapped: `u0` counts rows.": True},
        "power": NO_ROOT,
        "outside": {"the notch's rim left out: A distance of exactly `radius` is inside the notch.": np.greater_equal},
        "passes": {"a notch pass: The notches are the zeros, and the rest is 1.": True},
        "arrange": ORDERS,
    },
    books_own=["frequency.notch_reject", "frequency.notch_pass"],
    hints=[
        "Make one array for each notch, and multiply them.",
        "With `u` and `v` measured from the center, one notch is `np.hypot(u - u0, v - v0) > radius`.",
    ],
    explanation="First we measure every row and column from the center, so that `u` and `v` are frequencies. The "
    "distance to the first notch is `np.hypot(u - u0, v - v0)`, and for its twin both signs change. Each comparison "
    "with `radius` is false inside its notch and true outside. Their product is 0 inside either notch, and 1 elsewhere.",
)


def filter_logs(f: np.ndarray, transfer: np.ndarray) -> np.ndarray:
    logs = np.log(1 + f.astype(float))
    return np.exp(dip.frequency.apply(logs, transfer)) - 1


def _filter_logs(
    f: np.ndarray,
    transfer: np.ndarray,
    *,
    log: Function = np.log1p,
    shifts: tuple[Function, Function] = (fftshift, ifftshift),
    part: Function = np.real,
    undo: Function = np.exp,
    less: int = 1,
) -> np.ndarray:
    there, back = shifts
    return undo(part(ifft2(back(there(fft2(log(f.astype(float)))) * transfer)))) - less


add_exercise(
    "filter_logs",
    filter_logs,
    task="`f` is a uint8 image, and `transfer` is a transfer function of the same shape, with frequency 0 at "
    "`(M // 2, N // 2)`. Filter the natural logarithm of `1 + f` with it, without padding, and return `exp(s) - 1` of "
    "the filtered values `s`. The result is floats in the shape of `f`, not rounded, clipped or rescaled. You may call "
    "`dip.frequency.apply`. Leave the arguments unchanged.",
    cases=[(f, frequency.high_emphasis(f.shape, 1, low=0.9, high=1.4)) for f in patches()]
    + [(f, frequency.lowpass(f.shape, 1.5)) for f in patches()[7:9]],
    formula=_filter_logs,
    choices={
        "log": {
            "two different bases: `np.exp` undoes the natural logarithm, which is `np.log`.": Either(
                [lambda f: np.log10(1 + f), lambda f: np.log2(1 + f)]
            ),
            "the 1 not added: The logarithm of 0 is not finite. Take `np.log(1 + f)`.": np.log,
        },
        "shifts": {
            "the wrong shift back: For an odd size, the same shift does not undo itself. Use the inverse shift.": (
                fftshift,
                fftshift,
            ),
            "not shifted back: Undo the centering with `np.fft.ifftshift` before the inverse.": (fftshift, np.asarray),
            "the spectrum not centered: `transfer` has frequency 0 in the middle, and `fft2` does not.": (
                np.asarray,
                np.asarray,
            ),
            "the two shifts exchanged: `np.fft.fftshift` centers, and `np.fft.ifftshift` undoes that.": (
                ifftshift,
                fftshift,
            ),
        },
        "part": {"the magnitude for the real part: A filtered logarithm may be negative. Use `.real`.": np.abs},
        "undo": {
            "left as logarithms: Finish with the exponential.": lambda s: s + 1,
            "exp(s/2): The inverse of the logarithm is plain `exp(s)`.": lambda s: np.exp(s / 2),
        },
        "less": {"the 1 not taken off: Undo `log(1 + f)` with `exp(s) - 1`.": 0},
    },
    books_own=["frequency.homomorphic"],
    hints=[
        "You may call `dip.frequency.apply`.",
        "Convert to float before you add the 1.",
        "If you use `np.fft` instead, center with `fftshift`, and undo that with `ifftshift`.",
    ],
    explanation="An image is illumination times reflectance, and the logarithm turns that product into a sum, whose "
    "parts a filter can treat differently. We add 1 so that a black pixel has a finite logarithm, and convert to float "
    "first because 255 + 1 is 0 in uint8. `dip.frequency.apply` multiplies the centered spectrum by `transfer` and "
    "transforms back. Last, `exp(s) - 1` undoes the first two steps in reverse order.",
    shrink=False,
)
