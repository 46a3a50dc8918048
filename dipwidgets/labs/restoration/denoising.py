"""Labs on measuring noise, and on filters that are fitted to it."""

from typing import Any

import numpy as np

from ...ops import local, noise, ranks, restoration, smoothing
from ...ops.checks import Array
from ...ops.convert import to_uint8
from ...ops.restoration.adaptive import medians_and_sizes
from ...panels import Box, Caption, Curve, Grid, Handle, Picture, Plot
from ...panels.arithmetic import worked
from ...panels.base import format_number
from ...panels.profile import Segment, spot_at
from ..in_color import by_channel
from ..kit import Spot, data, images, lab, menu, moves, pixel_at, slider
from ..memory import remembered
from ..walk import window_at
from .views import scored

MODELS = ["Gaussian", "uniform", "Rayleigh", "exponential"]
UNKNOWN = {"none": "", "A": "uniform", "B": "exponential", "C": "rayleigh"}
BACKGROUND = {"image": "cell", "corners": ((0.72, 0.06), (0.94, 0.36))}


def _with_noise(image: Array, kind: str, sigma: int) -> Array:
    return to_uint8(restoration.add_noise(image, kind, sigma, seed=0)) if kind else image


def _fit(patch: Array, model: str) -> tuple[Plot, str]:
    """The histogram of a patch under the model's density, and a sentence on how well they agree."""
    mean, sigma = float(patch.mean()), float(patch.std())
    width = 5 if sigma >= 4 else 1
    edges = np.arange(0, 261, width) - 0.5
    shares = np.bincount(patch.ravel() // width, minlength=edges.size - 1) / patch.size
    curves = [Curve(100 * shares / width, "patch", x=edges[:-1] + width / 2, style="bars", color="blue")]
    verdict = "The patch has only one level, so there is no noise to fit."
    if sigma > 0:
        z = np.arange(0.125, 260, 0.25) - 0.5
        density = restoration.noise_density(z, model.lower(), mean, sigma)
        curves.append(Curve(100 * density, model, x=z, color="orange"))
        overlap = np.minimum(shares, density.reshape(shares.size, -1).sum(axis=1) / 4).sum()
        verdict = f"The fitted {model} density covers {overlap:.0%} of the histogram's area."
    reach = max(4.5 * sigma, 5)
    levels = max(mean - reach, -3), min(mean + reach, 260)
    return Plot(curves, "Its histogram", x_label="level", y_label="% per level", x_range=levels, span=1.3), verdict


@lab(
    "Measure the noise in a patch",
    image=images("brain_ct", "cell", "clock_motion", "hubble_deep_field", "text", max_side=512),
    model=menu("Model", MODELS),
    added=menu("Simulated noise", UNKNOWN),
    corners=data(((0.655, 0.577), (0.712, 0.643))),
    presets={
        "Real noise": {"image": "brain_ct"},
        "Across an edge": {"image": "brain_ct", "corners": ((0.66, 0.62), (0.74, 0.7))},
        **{f"Noise {letter}": BACKGROUND | {"added": letter} for letter in "ABC"},
    },
)
def noise_patch(image: Array, corners: Segment, model: str = "Gaussian", added: str = "none") -> list[Any]:
    """Drag a patch over a flat region, and fit a noise model to its histogram."""
    noisy = remembered(_with_noise, image, UNKNOWN[added], 18)
    first, second = (pixel_at(corner, image) for corner in corners)
    (top, bottom), (left, right) = (sorted(pair) for pair in zip(first, second, strict=True))
    patch = noisy[top : bottom + 1, left : right + 1]
    mean, (plot, verdict) = patch.mean(), _fit(patch, model)
    marks = [
        Box(top, left, *patch.shape),
        Handle(*first, lambda x, y: {"corners": (spot_at(x, y, image), corners[1])}),
        Handle(*second, lambda x, y: {"corners": (corners[0], spot_at(x, y, image))}),
    ]

    def error(x: int, y: int) -> str:
        numbers = worked(np.subtract, (patch[x, y], mean), patch[x, y] - mean, 1, 1)
        return "If the patch is flat, the noise here is {} − {} = {}".format(*numbers)

    return [
        Picture(noisy, "Drag the patch's corners", marks=marks, height=1),
        Picture(patch, "The patch", space="patch", explain=error, result=True, span=0.7),
        plot,
        Caption(f"The mean of the {patch.size:,} pixels is {mean:.1f}, and σ is {patch.std():.1f}. {verdict}"),
    ]


@lab(
    "The contraharmonic mean",
    image=images("chelsea", "coins", "text", "bars_and_squares", max_side=256),
    kind=menu("10% noise", ["pepper", "salt", "both"]),
    order=slider("Order Q", -6.0, 6.0, 0.5),
    coloring=by_channel(),
    presets={
        "Pepper": {},
        "Salt, same Q": {"kind": "salt"},
        "Salt, negative Q": {"kind": "salt", "order": -4.0},
        "Both": {"kind": "both"},
    },
)
def contraharmonic(image: Array, kind: str = "pepper", order: float = 1.5) -> list[Any]:
    """The arithmetic, geometric and contraharmonic means of a 3×3 window, on salt or pepper."""
    noisy = remembered(noise.impulse_noise, image, 0.1, salt={"pepper": 0, "salt": 1, "both": 0.5}[kind], seed=0)
    geometric = remembered(restoration.geometric_mean, noisy, 3)
    result = restoration.contraharmonic_mean(noisy, 3, order)

    def root(x: int, y: int) -> str:
        return f"The ninth root of {' × '.join(map(str, window_at(noisy, x, y, (3, 3)).flat))} is {geometric[x, y]:.1f}"

    def weighted(x: int, y: int) -> str:
        z = np.sort(window_at(noisy, x, y, (3, 3)), None).astype(float)
        if z[-1] == 0 or (order < 0 and z[0] == 0):
            return "A level of 0 has all the weight, so the output is 0"
        # In percent, without spaces and to a whole level, so that nine terms fit on the line.
        *shares, total = worked(
            lambda *each: np.dot(each, z) / 100, 100 * z**order / (z**order).sum(), result[x, y], 0, 1
        )
        terms = (f"{share}·{level:.0f}" for level, share in zip(z, shares, strict=True))
        return f"({'+'.join(terms)})/100 = {total}"

    return [
        [scored("Noisy", image, noisy, height=0.6), scored("Arithmetic", image, smoothing.box_blur(noisy, 3))],
        [
            scored("Geometric", image, geometric, explain=root, height=0.6),
            scored("Contraharmonic", image, result, explain=weighted),
        ],
        Caption(
            f"In the contraharmonic mean, level 200 has {format_number(2**order, 3)} times the weight of level 100. "
            "Point at a pixel to see its weights, in percent."
        ),
    ]


@lab(
    "The local-variance filter",
    image=images("coffee", "coins", "mri", "bars_and_squares", max_side=256),
    sigma=slider("True noise σ", 0, 40),
    assumed=slider("Assumed σ", 0, 80),
    size=slider("Window", 3, 15, 2),
    coloring=by_channel(),
    presets={"The right σ": {}, "Too low": {"assumed": 8}, "Too high": {"assumed": 60}},
)
def adaptive_mean(image: Array, sigma: int = 20, assumed: int = 20, size: int = 7) -> list[Any]:
    """The local-variance filter against the plain mean, and how much of each pixel it keeps."""
    noisy = remembered(_with_noise, image, "gaussian", sigma)
    mean, variance = smoothing.box_blur(noisy, size), remembered(local.local_variance, noisy, size)
    result = restoration.adaptive_mean(noisy, size, assumed**2)

    def kept_at(variance: Array) -> Array:
        return 1 - assumed**2 / np.maximum(variance, assumed**2 or 1)

    kept = kept_at(variance)

    def share(x: int, y: int) -> str:
        own, k = worked(kept_at, [variance[x, y]], kept[x, y], least=0)
        return f"The window's variance is {own} and the noise's is {assumed**2}, so k = {k}"

    def blend(x: int, y: int) -> str:
        m, k, total = worked(lambda m, k: m + k * (noisy[x, y] - m), (mean[x, y], kept[x, y]), result[x, y], 1)
        return f"{m} + {k} × ({noisy[x, y]} − {m}) = {total}"

    return [
        [scored("Noisy", image, noisy, height=0.85), scored("Mean", image, mean)],
        [
            Picture(kept, "The share $k$ that is kept", limits=(0, 1), explain=share, height=0.85),
            scored("Adaptive", image, result, explain=blend),
        ],
        Caption(
            "Where $k$ is 0 (black), the output is the window's mean. Where it is 1 (white), it is the noisy pixel."
        ),
    ]


def _decision(window: Array, level: int) -> str:
    low, middle, high = window.min(), int(np.median(window)), window.max()
    facts = f"The {len(window)}×{len(window)} window has the minimum {low}, the median {middle} and the maximum {high}."
    if not low < middle < high:
        return f"{facts} The median is an extreme, but the window may not grow any more. The output is {middle}."
    if low < level < high:
        return f"{facts} The pixel, {level}, is not an extreme, so it is kept."
    return f"{facts} The pixel, {level}, is an extreme, so it is replaced by {middle}."


@lab(
    "The adaptive median",
    image=images("coins", "chelsea", "text", "microaneurysms", max_side=256),
    amount=slider("Impulses, %", 0, 80, 5),
    size=slider("Largest window", 3, 11, 2),
    spot=data((0.15, 0.87)),
    coloring=by_channel(),
    presets={
        "25% impulses": {},
        "Small windows": {"size": 3},
        "60% impulses": {"amount": 60},
        "No noise": {"amount": 0},
    },
)
def adaptive_median(image: Array, spot: Spot, amount: int = 25, size: int = 7) -> list[Any]:
    """The adaptive median against the plain one. Point at a pixel to see how it was decided."""
    noisy = remembered(noise.impulse_noise, image, amount / 100, seed=0)
    (x, y), (result, sizes) = pixel_at(spot, image), remembered(medians_and_sizes, noisy, size)
    side = int(sizes[x, y])
    window = window_at(noisy, x, y, (side, side))
    follow: dict[str, Any] = {
        "marks": [Box(x - side // 2, y - side // 2, side, side)],
        "on_hover": moves("spot", image),
    }
    return [
        [
            scored("Noisy", image, noisy, height=0.85, **follow),
            scored(f"{size}×{size} median", image, remembered(ranks.median, noisy, size), **follow),
        ],
        [
            Grid(window, "The window that decided", shade=(0, 255), marks=[Box(side // 2, side // 2)], height=0.85),
            scored("Adaptive median", image, result, result=True, **follow),
        ],
        Caption(
            f"{_decision(window, int(noisy[x, y]))} In the whole image, {np.mean(sizes == 3):.1%} of the pixels are "
            f"decided at 3×3, and {np.mean(result == noisy):.0%} are unchanged."
        ),
    ]
