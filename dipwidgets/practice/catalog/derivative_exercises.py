"""Exercises for chapter 5, derivatives."""

from collections.abc import Iterator
from typing import Any

import numpy as np

import dipwidgets as dip

from ...ops import kernels
from .. import mistakes as known
from ..cases import patches
from ..exercise import Either, add_exercise
from ..mistakes import Function
from ..slips import BLURS, PLACES, blurred, sum_of_products


def second_difference(f: np.ndarray) -> np.ndarray:
    f = f.astype(float)
    return f[2:] - 2 * f[1:-1] + f[:-2]


def _second_difference(
    f: np.ndarray, *, weights: tuple[int, ...] = (1, -2, 1), ends: Function = lambda apply, f: apply(f)
) -> np.ndarray:
    return np.asarray(ends(lambda values: np.correlate(values, weights), f.astype(float)))


add_exercise(
    "second_difference",
    second_difference,
    task="Return `f[x + 1] - 2 f[x] + f[x - 1]` for every sample of a 1-D uint8 array but the first and the last, so that the "
    "result is 2 shorter than `f`. Keep its sign, do not clip it, and leave `f` as it was.",
    explanation="We convert to float first, because the result can be negative or above 255. `f[1:-1]` holds the samples that "
    "have two neighbors, `f[2:]` their right neighbors and `f[:-2]` their left ones. The three slices have the same length, so "
    "one expression works out every position. For the samples 5, 9, 6 it gives 6 − 18 + 5 = −7.",
    cases=[f.ravel()[:9] for f in patches() if f.size > 2],
    allows=lambda f: len(f) > 2,
    formula=_second_difference,
    choices={
        "weights": {
            "a first difference: Take the difference of the differences.": Either([(-1, 1), (-1, 0, 1), (0, -1, 1)]),
            "the center counted once: Its weight is −2, so that a flat line gives 0.": (1, -1, 1),
            "a neighbor subtracted: Both neighbors are added.": Either([(-1, -2, 1), (1, -2, -1)]),
        },
        "ends": {
            "the ends included: The first and the last sample lack a neighbor. Leave them out of the result.": Either(
                [
                    lambda apply, f: np.pad(apply(f), 1),
                    lambda apply, f: np.r_[f[0], apply(f), f[-1]],
                    *(lambda apply, f, mode=mode: apply(np.pad(f, 1, mode)) for mode in ("constant", "edge", "wrap")),
                ]
            ),
            "one sample short: `range(1, len(f) - 1)` stops at `len(f) - 2`, as it should.": lambda apply, f: apply(f)[
                :-1
            ],
        },
    },
    books_own=["difference"],
    hints=["`f[2:]` holds the right neighbors of `f[1:-1]`.", "In uint8 a negative difference wraps around."],
)


def laplacian(f: np.ndarray) -> np.ndarray:
    p = np.pad(f.astype(float), 1, mode="edge")
    return p[:-2, 1:-1] + p[2:, 1:-1] + p[1:-1, :-2] + p[1:-1, 2:] - 4 * p[1:-1, 1:-1]


def _laplacian(
    f: np.ndarray, *, corner: int = 0, center: int | None = None, place: str = "", output: Function = lambda f, g: g
) -> np.ndarray:
    w = np.array([[corner, 1, corner], [1, center or -4 - 4 * corner, 1], [corner, 1, corner]])
    return np.asarray(output(f, sum_of_products(f, w, place)))


add_exercise(
    "laplacian",
    laplacian,
    task="Write the Laplacian of a uint8 image: the sum of each pixel's four neighbors, less four times the pixel. Repeat the "
    "edge pixels, so that the result has the shape of `f`. Keep its sign, do not clip or rescale it, and leave `f` as it was.",
    explanation="We convert to float, because the result can be negative, and pad by one pixel. In the padded `p`, the slice "
    "`p[1:-1, 1:-1]` is the image itself. Moving that slice one step up, down, left or right gives every pixel's neighbor on "
    "that side. We add those four and subtract four times the image, so a flat area gives 0.",
    cases=patches(),
    formula=_laplacian,
    choices={
        "corner": {"the diagonals included: Use only the four neighbors.": 1},
        "center": {"the wrong weight at the center: It is −4, so that a flat area gives 0.": Either([-8, -1, -2, 4])},
        "place": {known.OFF_CENTER: PLACES[known.OFF_CENTER]},
        "output": {
            "added to the image: That is sharpening. Return the Laplacian alone.": Either([np.subtract, np.add]),
            "divided by 4: Add the neighbors, and do not average them.": lambda f, g: g / 4,
        },
    },
    border="replicate",
    hints=["Pad by 1, as floats.", "In the padded `p`, the neighbors above are `p[:-2, 1:-1]`."],
)


def unsharp_mask(f: np.ndarray, sigma: float, k: float) -> np.ndarray:
    mask = f - dip.gaussian_blur(f, sigma)
    return f + k * mask


def _unsharp_mask(
    f: np.ndarray,
    sigma: float,
    k: float,
    *,
    blur: Any = None,
    mask: Function = np.subtract,
    gain: Function = float,
    base: Function = lambda f, smooth: f,
) -> np.ndarray:
    smooth = blurred(f, sigma, blur)
    return np.asarray(base(f, smooth) + gain(k) * mask(f, smooth))


add_exercise(
    "unsharp_mask",
    unsharp_mask,
    task="Sharpen a uint8 image by adding `k` times the mask to it. The mask is `f` minus `dip.gaussian_blur(f, sigma)`, which you "
    "may call; other libraries' blurs give other numbers. Return floats, neither rounded nor clipped, and leave `f` as it was.",
    explanation="The blur removes fine detail, so the image minus its blur is that detail, which we call the mask. It is positive "
    "on the bright side of an edge and negative on the dark side, and it is in floats because the blur is. Adding `k` times the "
    "mask makes the edge steeper. A pixel of 100 whose blur is 90 becomes 120 when `k` is 2.",
    cases=[(f, *settings) for f in patches() for settings in ((1, 0.5), (1.5, 4.5))]
    + [(patches()[-3], 0.6, 1), (patches()[6], 2, 0)],
    formula=_unsharp_mask,
    choices={
        "blur": BLURS,
        "mask": {
            "the mask reversed: It is the image minus the blur.": lambda f, smooth: smooth - f,
            "the mask clipped: Its negative half makes the dark side of an edge.": lambda f, smooth: np.maximum(
                f - smooth, 0
            ),
            "the mask's sign lost: Its negative half makes the dark side of an edge.": lambda f, smooth: np.abs(
                f - smooth
            ),
            "the blur for the mask: The mask is the image minus the blur.": lambda f, smooth: smooth,
        },
        "gain": {"k left out: Multiply the mask by `k`.": lambda k: 1},
        "base": {
            "the mask alone: Add it to the image.": lambda f, smooth: 0,
            "added to the blur: Add the mask to `f` itself.": lambda f, smooth: smooth,
        },
    },
    hints=[
        "You may call `dip.gaussian_blur`. It returns floats, so the subtraction is safe.",
        "The mask is `f` minus its blur, and the result is `f + k * mask`.",
    ],
)


def gradient_magnitude(f: np.ndarray) -> np.ndarray:
    w = np.array([[-1, -2, -1], [0, 0, 0], [1, 2, 1]])
    gx = dip.correlate(f, w, border="replicate")
    gy = dip.correlate(f, w.T, border="replicate")
    return np.sqrt(gx**2 + gy**2)


def _gradient_magnitude(
    f: np.ndarray,
    *,
    across: tuple[float, ...] = (1, 2, 1),
    part: Function = np.copy,
    length: Function = np.hypot,
) -> np.ndarray:
    w = np.outer([-1, 0, 1], across)
    return np.asarray(length(part(sum_of_products(f, w)), part(sum_of_products(f, w.T))))


add_exercise(
    "gradient_magnitude",
    gradient_magnitude,
    task="Write the Sobel gradient magnitude of a uint8 image: the root of the sum of the two squared components. The kernels have "
    "the weights 1, 2, 1 and are not divided by anything. Repeat the edge pixels, so that the result has the shape of `f`. "
    "Return floats, neither rounded, clipped nor rescaled, and leave `f` as it was. You may call `dip.correlate`.",
    explanation="The first kernel subtracts the row above from the row below, so it measures the change down the image. Its "
    "transpose measures the change across the image. These two numbers are the components of the gradient, and Pythagoras' "
    "theorem gives its length: components of −30 and 40 make 50. `dip.correlate` returns floats, so negative components and "
    "large squares are safe.",
    cases=patches(),
    formula=_gradient_magnitude,
    choices={
        "across": {
            "Prewitt for Sobel: The middle weights are 2.": (1, 1, 1),
            "no smoothing across: Sobel's kernel takes the difference in three rows, with weights 1, 2, 1.": (0, 1, 0),
            "the kernels scaled down: Use the weights 1, 2, 1 as they are.": Either(
                [(1 / 4, 1 / 2, 1 / 4), (1 / 8, 1 / 4, 1 / 8)]
            ),
        },
        "part": {
            "the components clipped: Each may be negative, or above 255. Keep them in floats.": Either(
                [lambda g: g.clip(0, 255), lambda g: np.abs(g).clip(0, 255)]
            )
        },
        "length": {
            "a missing square root: Take the root of the sum of squares.": lambda gx, gy: gx**2 + gy**2,
            "the sum of absolutes: This exercise wants the root of the squares.": lambda gx, gy: abs(gx) + abs(gy),
            "the components added: Square each one first, or they can cancel.": Either(
                [lambda gx, gy: abs(gx + gy), np.add, lambda gx, gy: -gx - gy]
            ),
            "one direction only: Use the kernel and its transpose.": Either(
                [
                    lambda gx, gy: abs(gx),
                    lambda gx, gy: abs(gy),
                ]
            ),
        },
    },
    border="replicate",
    hints=[
        'You may call `dip.correlate`, with `border="replicate"`.',
        "The second kernel is the transpose of the first.",
    ],
)


def highpass_kernel(lowpass: np.ndarray) -> np.ndarray:
    impulse = np.zeros(lowpass.shape)
    impulse[lowpass.shape[0] // 2, lowpass.shape[1] // 2] = 1
    return impulse - lowpass


def _one_at(shape: tuple[int, ...], row: int, column: int) -> np.ndarray:
    return np.outer(np.arange(shape[0]) == row, np.arange(shape[1]) == column) * 1.0


def _highpass_kernel(
    lowpass: np.ndarray,
    *,
    impulse: Function = lambda m, n: _one_at((m, n), m // 2, n // 2),
    join: Function = np.subtract,
) -> np.ndarray:
    return np.asarray(join(impulse(*lowpass.shape), lowpass))


def _lowpass_kernels(rng: np.random.Generator) -> Iterator[np.ndarray]:
    for shape in [(3, 1), (3, 3), (5, 5), (5, 3), (3, 7)]:
        w = np.outer(*((side := rng.integers(1, 5, length)) + side[::-1] for length in shape))
        yield w / w.sum()


add_exercise(
    "highpass_kernel",
    highpass_kernel,
    task="`lowpass` is a 2-D kernel of floats, whose sides are odd and need not be equal. Return the kernel of the same shape that "
    "keeps exactly what `lowpass` removes. Do not rescale it, and leave `lowpass` as it was.",
    explanation="What the lowpass removes is the image minus its filtered copy. The image itself is the result of filtering with "
    "an impulse, a kernel with 1 at the center and 0 elsewhere. Filtering is linear, so we can subtract the kernels instead of "
    "the results. The lowpass 0.25, 0.5, 0.25 becomes −0.25, 0.5, −0.25, which sums to 0.",
    cases=[
        np.array([[0.25, 0.5, 0.25]]),
        kernels.box(3),
        kernels.binomial(),
        kernels.cross(),
        np.full((3, 5), 1 / 15),
        np.array([[0.1, 0.2, 0], [0.3, 0.2, 0.1], [0, 0.1, 0]]),  # not symmetric
        0.9 * kernels.binomial(),  # its sum is below 1, as when a Gaussian is cut off
        *_lowpass_kernels(np.random.default_rng([5, 5])),  # a seed that no assignment has
    ],
    formula=_highpass_kernel,
    choices={
        "impulse": {
            "1 for δ: Only the center gets the 1. In this domain, doing nothing is an impulse.": lambda m, n: 1,
            "the identity matrix for δ: The impulse has a single 1.": np.eye,
            "the impulse in the corner: Its 1 is at the center, `[m // 2, n // 2]`.": lambda m, n: _one_at(
                (m, n), 0, 0
            ),
            "a missing impulse: Subtract the lowpass from a kernel with 1 at its center.": lambda m, n: 0,
        },
        "join": {
            "the sum forced to 0: The weights of `lowpass` need not sum to 1. Subtract them from 1 as they are.": lambda impulse, w: (
                w.sum() * impulse - w
            ),
            "the lowpass added: It is the impulse minus the lowpass.": np.add,
            "the image added back: Twice the impulse makes a sharpening kernel. Take it once.": lambda impulse, w: (
                2 * impulse - w
            ),
        },
    },
    window=np.shape,
    books_own=["kernels.highpass"],
    more_cases=_lowpass_kernels,
    hints=[
        "Which kernel leaves an image as it is?",
        "Make zeros in the shape of `lowpass`, put a 1 at the center, and subtract `lowpass`.",
    ],
    shrink=False,
    undone=["a missing impulse"],
)


def add_masked(f: np.ndarray, detail: np.ndarray, edges: np.ndarray) -> np.ndarray:
    mask = edges / edges.max() if edges.max() > 0 else 0
    return f + mask * detail


def _add_masked(
    f: np.ndarray,
    detail: np.ndarray,
    edges: np.ndarray,
    *,
    scale: Function = lambda edges: edges / edges.max(),
    flat: float = 0,
    sign: int = 1,
    join: Function = lambda f, mask, detail: f + mask * detail,
) -> np.ndarray:
    return np.asarray(join(f, scale(edges) if edges.max() > 0 else flat, sign * detail))


def _layers(f: np.ndarray) -> tuple[np.ndarray, ...]:
    return f, -laplacian(f), gradient_magnitude(f)


FLAT = np.full((2, 2), 5, np.uint8)
STEP = np.array([[10, 10, 10, 90, 90], [10, 10, 10, 90, 120]], np.uint8)  # `edges` is 0 in a part of it

add_exercise(
    "add_masked",
    add_masked,
    task="`f` is a uint8 image, and `detail` and `edges` are float arrays of its shape. Divide `edges` by its maximum to make a mask, "
    "multiply `detail` by the mask, and add that to `f`. A flat image, where `edges` is all 0, must come back unchanged. Return "
    "floats, neither rounded nor clipped, and leave the arguments as they were.",
    explanation="Dividing `edges` by its maximum gives a mask that is 1 at the strongest edge and near 0 in flat areas. Multiplying "
    "by the mask keeps the detail at edges, and weakens it where it is mostly noise. We then add that detail to the image. A flat "
    "image has a maximum of 0, so we use a mask of 0 there instead of dividing.",
    cases=[*map(_layers, (*patches(), FLAT, STEP)), (FLAT, np.array([[0.5, -2], [3, 0]]), np.zeros((2, 2)))]
    # The strongest edge may be weaker than 1.
    + [(f, -laplacian(f) / 8, gradient_magnitude(f) / 2000) for f in patches()[6:8]],
    formula=_add_masked,
    choices={
        "scale": {
            "a missing normalization: Divide `edges` by its maximum, to bring it to 0..1.": np.copy,
            "divided by 255: A gradient is not a level, and can be far larger. Use its maximum.": lambda edges: (
                edges / 255
            ),
            "the minimum subtracted: Just divide `edges` by its maximum.": lambda edges: (
                (edges - edges.min()) / (np.ptp(edges) or 1)
            ),
            "the maximum raised to 1: It may lie between 0 and 1. Only 0 is a special case.": lambda edges: (
                edges / max(edges.max(), 1)
            ),
            "the mask left out: Multiply `detail` by the scaled `edges` before you add it.": lambda edges: 1,
        },
        "flat": {"0/0 on a flat image: With no edges, nothing is added.": np.nan},
        "sign": {"the detail subtracted: `detail` is the Laplacian already negated, so add it.": -1},
        "join": {
            "the image masked too: The mask multiplies `detail`, and `f` is added afterwards.": lambda f, mask, detail: (
                (f + detail) * mask
            ),
            "the detail alone: Add it to the image.": lambda f, mask, detail: mask * detail,
        },
    },
    books_own=[],
    hints=[
        "Arrays multiply pixel by pixel with `*`.",
        "The mask is `edges / edges.max()`. Test for a maximum of 0 before you divide.",
    ],
    undone=["the mask left out"],
)
