"""Exercises for chapter 9, color. The solutions are shown to students, so they are plain NumPy."""

from collections.abc import Iterator
from itertools import permutations
from typing import Any

import numpy as np

from ..cases import images
from ..exercise import Either, add_exercise
from ..mistakes import Function

IN_LEVELS = " Round half up to whole levels, and leave `f` unchanged."


def halve_in_light(f: np.ndarray) -> np.ndarray:
    light = (f / 255) ** 2.2
    mean = (light[::2, ::2] + light[::2, 1::2] + light[1::2, ::2] + light[1::2, 1::2]) / 4
    return np.floor(255 * mean ** (1 / 2.2) + 0.5).astype(np.uint8)


def _powers(to_light: float, to_level: float) -> tuple[Function, Function]:
    return lambda r: r**to_light, lambda light: light**to_level


def _from_srgb(r: np.ndarray) -> np.ndarray:
    return np.where(r <= 0.04045, r / 12.92, ((r + 0.055) / 1.055) ** 2.4)


def _to_srgb(light: np.ndarray) -> np.ndarray:
    return np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


def _weighted(*weights: float) -> Function:
    """Of a block's top left, top right, bottom left and bottom right pixels."""
    return lambda a: sum(w * a[k // 2 :: 2, k % 2 :: 2] for k, w in enumerate(weights))


def _sliding(a: np.ndarray) -> np.ndarray:
    return np.asarray((a[:-1, :-1] + a[:-1, 1:] + a[1:, :-1] + a[1:, 1:]) / 4)


def _blocks(a: np.ndarray) -> np.ndarray:
    return a.reshape(len(a) // 2, 2, -1, 2)


_block_means, _GAMMA = _weighted(0.25, 0.25, 0.25, 0.25), _powers(2.2, 1 / 2.2)


def _halve_in_light(
    f: np.ndarray,
    *,
    powers: tuple[Function, Function] = _GAMMA,
    used: Function = _block_means,
    scales: tuple[float, float] = (255, 255),
    stored: Function = np.asarray,
) -> np.ndarray:
    return np.asarray(scales[1] * powers[1](used(stored(powers[0](f / scales[0])))))


def _even_images(rng: np.random.Generator) -> Iterator[np.ndarray]:
    """No block's mean level ends in a half, so that an answer that averages levels is recognized however it rounds."""
    for number, shape in enumerate([(2, 4), (4, 2), (4, 4), (4, 4), (4, 6), (6, 4), (6, 6), (6, 6), (8, 6)]):
        f = rng.integers(0, 40 if number in (3, 5) else 256, shape, np.uint8)
        f[::2, ::2] ^= _blocks(f).sum(axis=(1, 3)) % 4 == 2
        yield f


_rng = np.random.default_rng(9)


add_exercise(
    "halve_in_light",
    halve_in_light,
    task="The gray uint8 image `f` has even numbers of rows and columns. Replace each 2×2 block by one pixel that gives the "
    "block's mean light. Take the light of level `r` to be `(r / 255) ** 2.2`." + IN_LEVELS,
    explanation="We turn levels into light, average, and turn the mean back with the power 1/2.2. The four slices hold the "
    "four corners of every block. A block of two 0s and two 255s has the mean light 0.5, which is level 186.",
    cases=[
        np.array([[0, 255], [90, 30]], np.uint8),
        np.array([[0, 0, 255, 255, 0, 255], [0, 0, 255, 255, 255, 1]], np.uint8),
        *_even_images(_rng),
    ],
    more_cases=_even_images,
    allows=lambda f: f.shape[0] % 2 == f.shape[1] % 2 == 0,
    unrounded=_halve_in_light,
    shrink=False,
    choices={
        "powers": {
            "the levels averaged: Turn the levels into light before you take the mean.": _powers(1, 1),
            "the mean left as light: Turn the mean back into a level with the power `1 / 2.2`.": _powers(2.2, 1),
            "the powers swapped: The power 2.2 gives light, and `1 / 2.2` gives a level.": _powers(1 / 2.2, 2.2),
            "the levels taken as light: Raise them to the power 2.2 before you take the mean.": _powers(1, 1 / 2.2),
            "the same power both ways: The power 2.2 gives light, and `1 / 2.2` gives a level.": Either(
                [_powers(2.2, 2.2), _powers(1 / 2.2, 1 / 2.2)]
            ),
            "brackets missing in the power: `x ** 1 / 2.2` divides by 2.2. Write `x ** (1 / 2.2)`.": (
                _GAMMA[0],
                lambda light: light / 2.2,
            ),
            "another gamma: Use exactly 2.2 and `1 / 2.2`.": Either(
                [_powers(2, 0.5), _powers(2.4, 1 / 2.4), _powers(2.2, 0.45), _powers(2.2, 0.5)]
            ),
            "the sRGB curve: This exercise uses the plain power 2.2.": (_from_srgb, _to_srgb),
        },
        "used": {
            "a sum for the mean: Divide the light of the four pixels by 4.": _weighted(1, 1, 1, 1),
            "one pixel of each block: Take the mean of all four.": Either([_weighted(1), _weighted(0, 0, 0, 1)]),
            "only two of the four pixels: A block has two rows and two columns.": Either(
                [_weighted(0.5, 0, 0, 0.5), _weighted(0.5, 0.5), _weighted(0.5, 0, 0.5)]
            ),
            "divided by 2: A block has four pixels.": _weighted(0.5, 0.5, 0.5, 0.5),
            "overlapping blocks: The block of result `(i, j)` starts at `(2 * i, 2 * j)`.": Either(
                [lambda a: _sliding(a)[: len(a) // 2, : a.shape[1] // 2], _sliding]
            ),
            "the wrong pixels grouped: Reshape to `(M // 2, 2, N // 2, 2)`, and average the axes 1 and 3.": Either(
                [
                    lambda a: a.reshape(len(a) // 2, -1, 4).mean(2),
                    lambda a: a.reshape(2, len(a) // 2, 2, -1).mean((0, 2)),
                    lambda a: a.reshape(4, len(a) // 2, -1).mean(0),
                    lambda a: _blocks(a).mean((0, 2)),
                ]
            ),
            "the size not halved: Each block gives one pixel of the result.": Either(
                [
                    lambda a: np.kron(_block_means(a), np.ones((2, 2))),
                    lambda a: np.kron(_block_means(a), [[1, 0], [0, 0]]),
                ]
            ),
            "halved along one axis only: Halve both the rows and the columns.": Either(
                [lambda a: (a[::2] + a[1::2]) / 2, lambda a: (a[:, ::2] + a[:, 1::2]) / 2]
            ),
            "the last blocks left out: The last block starts at `M - 2`, so loop over `range(0, M, 2)`.": lambda a: (
                np.pad(_block_means(a)[:-1, :-1], (0, 1))
            ),
            "a block of 3×3: A slice stops before its end, so a block is `x : x + 2`.": lambda a: np.array(
                [[a[x : x + 3, y : y + 3].mean() for y in range(0, a.shape[1], 2)] for x in range(0, len(a), 2)]
            ),
            "the maximum or the median: Take the mean of the block's light.": Either(
                [lambda a: _blocks(a).max((1, 3)), lambda a: np.median(_blocks(a), (1, 3))]
            ),
            "only the last pixel divided by 4: Put the sum of the four in brackets.": _weighted(1, 1, 1, 0.25),
            "one pixel counted twice: Check the indices of each of the block's four pixels.": Either(
                _weighted(*np.bincount([*range(4), twice]) / 4 - np.eye(4)[missed] / 4)
                for twice, missed in permutations(range(4), 2)
            ),
        },
        "scales": {
            "256 for 255: White is 255, on the way to light and on the way back.": Either([(256, 255), (255, 256)]),
            "not divided by 255: The light of level `r` is `(r / 255) ** 2.2`.": (1, 255),
            "multiplied by 255 before the power: Take the power `1 / 2.2` first, and then multiply.": (
                255,
                255 ** (1 / 2.2),
            ),
        },
        "stored": {
            "the light rounded to 8 bits: Dark levels then lose their light. Keep it in floats, and round only at the end.": (
                Either([lambda light: np.rint(255 * light) / 255, lambda light: np.floor(255 * light) / 255])
            ),
        },
    },
    hints=[
        "There are three steps: from levels to light, the mean, and from light back to levels.",
        "`light[::2, ::2]` holds the top left pixel of every block. Three more slices hold the others.",
    ],
    undone=["one pixel of each block", "the levels averaged", "the maximum or the median"],
)


def white_patch(f: np.ndarray) -> np.ndarray:
    white = f.max(axis=(0, 1))
    return np.floor(255.0 * f / white + 0.5).astype(np.uint8)


def _maxima(f: np.ndarray) -> Any:
    return f.max(axis=(0, 1))


def _white_patch(
    f: np.ndarray,
    *,
    white: Function = _maxima,
    mend: Function = lambda f, w, top: top * f / w,
    top: Function = lambda f: 255,
    channels: Function = lambda g, f: g,
) -> np.ndarray:
    levels = f.astype(float)
    return np.asarray(channels(mend(levels, white(levels), top(levels)), levels))


def _stretched(f: np.ndarray, white: np.ndarray, top: float) -> np.ndarray:
    return np.asarray(top * (f - f.min(axis=(0, 1))) / (white - f.min(axis=(0, 1))))


def _tinted_images(rng: np.random.Generator) -> Iterator[np.ndarray]:
    """Each channel's maximum is odd, so that no result is a tie between two levels."""
    for shape in (1, 2), (2, 2), (2, 3), (3, 2), (3, 3), (3, 3), (3, 4), (4, 4), (4, 5), (5, 4):
        tops = rng.permutation([120, 170, 230])
        yield (rng.integers(10, tops, (*shape, 3)) | 1).astype(np.uint8)


# The first has ties, which come out exact however the gain is applied. The second has 0, 255, and a very dark channel.
_SPECIAL = np.array(
    [
        [[[170, 17, 10], [35, 102, 42]], [[67, 45, 204], [139, 81, 130]]],
        [[[255, 0, 2], [0, 99, 7]], [[31, 201, 0], [140, 6, 3]]],
    ],
    np.uint8,
)


add_exercise(
    "white_patch",
    white_patch,
    task="The uint8 image `f` has the shape `(M, N, 3)`, and no channel is all 0. Multiply the levels of each channel by the "
    "gain that takes that channel's largest level to 255." + IN_LEVELS,
    explanation="The maximum over the axes 0 and 1 leaves three numbers, one for each channel, and broadcasting divides "
    "every pixel by them. If they are (250, 200, 125), the gains are 1.02, 1.275 and 2.04. Writing `255.0` keeps the "
    "product out of uint8.",
    cases=[*_SPECIAL, *_tinted_images(_rng)],
    more_cases=_tinted_images,
    allows=lambda f: f.shape[2:] == (3,) and _maxima(f).all(),
    unrounded=_white_patch,
    shrink=False,
    choices={
        "white": {
            "one maximum for all channels: One gain keeps the color cast. Use `axis=(0, 1)`.": Either(
                [np.max, lambda f: f[..., 0].max(), lambda f: f[..., 2].max()]
            ),
            "each pixel's own maximum: Take the maximum over the pixels, with `axis=(0, 1)`.": lambda f: f.max(
                2, keepdims=True
            ),
            "each column's maximum: Take the maximum over both rows and columns, with `axis=(0, 1)`.": lambda f: f.max(
                0
            ),
            "each row's maximum: Take the maximum over both rows and columns, with `axis=(0, 1)`.": Either(
                [lambda f: f.max(1, keepdims=True), lambda f: f.max((1, 2), keepdims=True)]
            ),
            "the mean for the maximum: That is the gray world's rule. Use each channel's largest level.": Either(
                [
                    lambda f: f.mean((0, 1)),
                    lambda f: 255 * f.mean((0, 1)) / f.mean(),
                    lambda f: 255 * f.mean((0, 1)) / 128,
                    lambda f: 255 * f.mean((0, 1)) / f[..., 1].mean(),
                ]
            ),
            "the brightest pixel taken as white: Each channel has its own maximum, and they may lie in different pixels.": (
                Either(
                    lambda f, weights=weights: f.reshape(-1, 3)[(f @ weights).argmax()]
                    for weights in ([1, 1, 1], [0.299, 0.587, 0.114])
                )
            ),
            "the gains of the wrong channels: Each channel is divided by its own maximum.": Either(
                lambda f, order=order: _maxima(f)[order] for order in ([2, 1, 0], [0, 1, 1], [0, 0, 2], [0, 1, 0])
            ),
            "rows taken for channels: `f[c]` is a row. A channel is `f[..., c]`.": lambda f: f[[0, 1, 2]].max((1, 2)),
            "a percentile for the maximum: Use each channel's largest level.": Either(
                lambda f, q=q: np.percentile(f, q, (0, 1)) for q in (99, 95)
            ),
            "1 added to the maximum: No channel is all 0, so divide by the maximum itself.": lambda f: _maxima(f) + 1,
        },
        "mend": {
            "an offset for a gain: Multiply each channel, so that black stays black.": lambda f, w, top: f + top - w,
            "the gain inverted: The gain is 255 divided by the maximum.": lambda f, w, top: f * w / top,
            "the gain made whole: Keep it as a float, and divide with `/`, not `//`.": Either(
                [lambda f, w, top: top // w * f, lambda f, w, top: np.rint(top / w) * f]
            ),
            "the minimum moved to 0: That is a stretch. Only multiply each channel by its gain.": _stretched,
            "divided with //: `f // maximum` is 0 for all but the maximum. Use `/`.": lambda f, w, top: f // w * top,
            "the gain rounded: Keep all its digits, and round only the result.": lambda f, w, top: (
                (top / w).round(2) * f
            ),
        },
        "top": {
            "256 for 255: The largest level is 255.": lambda f: 256,
            "the maxima not taken to 255: They are made equal, but the gain is 255 divided by the maximum.": Either(
                [np.max, lambda f: f[..., 1].max(), lambda f: _maxima(f).mean()]
            ),
        },
        "channels": {
            "a channel left out: Scale all three, and return only after the loop.": Either(
                lambda g, f, done=done, rest=rest: np.where(done, g, rest * f)
                for done in ([1, 1, 0], [1, 0, 0], [0, 0, 1], [0, 1, 1])
                for rest in (0, 1)
            ),
            "the channels reversed: Keep them in the order of `f`.": lambda g, f: g[..., ::-1],
        },
    },
    hints=["You need three maxima. Over which axes?", "An array of shape `(3,)` broadcasts against `(M, N, 3)`."],
)


def tint_above(f: np.ndarray, t: int, color: tuple[int, int, int], opacity: float) -> np.ndarray:
    gray = f[..., None].astype(float)
    mixed = (1 - opacity) * gray + opacity * np.array(color)
    return np.floor(np.where(gray > t, mixed, gray) + 0.5).astype(np.uint8)


def _tint_above(
    f: np.ndarray,
    t: int,
    color: tuple[int, int, int],
    opacity: float,
    *,
    chosen: Function = lambda gray, t, mixed: gray > t,
    weights: Function = lambda opacity: (1 - opacity, opacity),
    paint: Function = lambda color, gray: color,
    rest: Function = lambda gray, opacity: gray,
    terms: tuple[Function, Function] = (np.asarray, np.asarray),
    done: tuple[int, ...] = (1, 1, 1),
) -> np.ndarray:
    gray, (of_gray, of_color) = f[..., None].astype(float), weights(opacity)
    mixed = terms[0](of_gray * gray) + terms[1](of_color * paint(np.array(color), gray))
    return np.where(chosen(gray, t, mixed) & np.array(done, bool), mixed, rest(gray, opacity))


def _overlays() -> Iterator[tuple[Any, ...]]:
    # With these opacities no result is a tie between two levels.
    tints = [((255, 100, 0), 0.4), ((20, 90, 240), 0.8), ((203, 31, 117), 0.2)]
    for number, f in enumerate(images()[1:-3]):
        yield f, int(np.sort(f, axis=None)[(f.size - 1) // 2]), *tints[number % 3]
    extremes = np.array([[0, 50, 101], [150, 201, 255]], np.uint8)
    yield from ((extremes, t, (255, 100, 0), opacity) for t, opacity in [(0, 0.4), (255, 0.4), (50, 0.0), (50, 1.0)])
    # These ties come out exact however the mixture is computed, on 0..255 or on 0..1.
    yield from ((np.array([[5, 49, 101], [133, 77, 130]], np.uint8), t, (255, 100, 0), 0.5) for t in (0, 60))


add_exercise(
    "tint_above",
    tint_above,
    task="Return an RGB image of shape `(M, N, 3)` from the gray uint8 image `f`. A pixel above the level `t` becomes "
    "`1 - opacity` times its gray plus `opacity` times `color`, which is `(R, G, B)`. The others stay gray."
    + IN_LEVELS,
    explanation="`f[..., None]` has the shape `(M, N, 1)`, so it broadcasts against the three numbers of the color. With the "
    "opacity 0.4 and the color (255, 100, 0), level 200 becomes 120 + (102, 40, 0) = (222, 160, 120).",
    cases=_overlays(),
    allows=lambda f, t, color, opacity: 0 <= opacity <= 1,
    unrounded=_tint_above,
    choices={
        "chosen": {
            "the threshold included: A pixel that equals `t` stays gray.": lambda gray, t, mixed: gray >= t,
            "the wrong side of the threshold: Tint the pixels that are above `t`.": Either(
                [lambda gray, t, mixed: gray <= t, lambda gray, t, mixed: gray < t]
            ),
            "every pixel tinted: Only the pixels above `t` get the color.": lambda gray, t, mixed: True,
            "the mixture compared with t: Compare the gray level of `f`, before it is tinted.": lambda gray, t, mixed: (
                mixed > t
            ),
            "the threshold on another scale: `t` is a level on 0..255, as those of `f` are.": lambda gray, t, mixed: (
                gray > t / 255
            ),
        },
        "weights": {
            "the weights swapped: The color has the weight `opacity`.": lambda opacity: (opacity, 1 - opacity),
            "the gray not reduced: Multiply the gray by `1 - opacity`.": lambda opacity: (1, opacity),
            "the gray left out: Add `1 - opacity` times the pixel's own gray.": lambda opacity: (0, opacity),
            "the opacity not used: Mix `1 - opacity` of the gray with `opacity` of the color.": Either(
                [lambda opacity: (0, 1), lambda opacity: (0.5, 0.5), lambda opacity: (1, 1)]
            ),
            "the color not reduced: Multiply the color by `opacity`.": lambda opacity: (1 - opacity, 1),
            "one weight for both: The gray has the weight `1 - opacity`, and the color `opacity`.": Either(
                [lambda opacity: (opacity, opacity), lambda opacity: (1 - opacity, 1 - opacity)]
            ),
            "the opacity on another scale: It runs from 0 to 1 already.": Either(
                lambda opacity, top=top: (1 - opacity / top, opacity / top) for top in (100, 255)
            ),
        },
        "paint": {
            "blue first: The channels are red, green and blue, in that order.": lambda color, gray: color[::-1],
            "the color on another scale: Its numbers are levels on 0..255, as those of `f` are.": Either(
                [lambda color, gray: color / 255, lambda color, gray: color * 255]
            ),
            "the color multiplied by the gray: Add the two, each with its weight.": lambda color, gray: (
                color * gray / 255
            ),
            "the wrong number of the color: Channel `c` is mixed with `color[c]`.": Either(
                lambda color, gray, order=order: color[order] for order in ([0, 0, 0], [2, 2, 2], [0, 1, 1], [0, 2, 1])
            ),
        },
        "rest": {
            "the rest left black: The other pixels have their gray in all three channels.": lambda gray, opacity: 0,
            "the rest darkened: Only the tinted pixels are multiplied by `1 - opacity`.": lambda gray, opacity: (
                (1 - opacity) * gray
            ),
            "the gray in one channel only: A gray pixel has its level in all three.": lambda gray, opacity: (
                gray * [1, 0, 0]
            ),
        },
        "terms": {
            "a term rounded before the sum: Add the two terms as floats, and round once.": Either(
                pair
                for cut in (lambda x: np.floor(x + 1e-9), lambda x: np.floor(x + 0.5))
                for pair in [(cut, cut), (np.asarray, cut), (cut, np.asarray)]
            ),
        },
        "done": {"a channel left out: Tint all three, and return only after the loop.": Either([(1, 1, 0), (1, 0, 0)])},
    },
    hints=[
        "Give the image a third axis with `f[..., None]`.",
        "Compute the mixture for every pixel, and then choose with `np.where`.",
    ],
)
