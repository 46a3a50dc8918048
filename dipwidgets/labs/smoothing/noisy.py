"""Labs on noise, and on the filters that remove it."""

from typing import Any

import numpy as np

from ...ops import noise as noises
from ...ops import ranks, smoothing
from ...ops.checks import Array
from ...ops.convert import to_uint8
from ...panels import Box, Caption, Curve, Grid, Picture, Plot
from ...panels.arithmetic import worked
from ...panels.base import format_number
from ...panels.profile import Segment, along, line_marks, profile_plot
from ..in_color import by_channel
from ..kit import Spot, data, grid, images, lab, menu, moves, pixel_at, slider, steps, stops
from ..memory import remembered
from ..views import levels_picture
from ..walk import Walk, window_at

KINDS = ["Gaussian", "salt and pepper"]
AMOUNT = slider("Noise (σ or %)", 0, 60)


def _noisy(image: Array, kind: str, amount: int, seed: int = 0) -> Array:
    """The seed is fixed, so that no other control changes the noise."""
    if kind == "Gaussian":
        return noises.gaussian_noise(image, amount, seed=seed)
    return noises.impulse_noise(image, amount / 100, seed=seed)


def _stacked(image: Array, kind: str, amount: int, shots: int) -> Array:
    return to_uint8(sum(_noisy(image, kind, amount, seed).astype(np.uint16) for seed in range(shots)) / shots)


def _scored(title: str, clean: Array, g: Array, **options: Any) -> Picture:
    return levels_picture(g, f"{title}: {format_number(noises.psnr(clean, g, peak=255), 1)} dB", **options)


@lab(
    "Two kinds of noise",
    image=images("camera", "astronaut", "gray_steps", "cell", max_side=256),
    kind=menu("Kind", KINDS),
    amount=AMOUNT,
    shots=stops("Shots", [1, 2, 4, 8, 16]).when(lambda amount: amount > 0),
    line=data(((0.25, 0.05), (0.25, 0.95))),
    coloring=by_channel(),
    presets={
        "A little": {"amount": 5},
        "Gaussian": {},
        "Salt and pepper": {"kind": "salt and pepper", "amount": 5},
        "Four shots": {"shots": 4},
        "Sixteen shots": {"shots": 16},
    },
)
def noise(image: Array, line: Segment, kind: str = "Gaussian", amount: int = 20, shots: int = 1) -> list[Any]:
    """Noise, the histogram of its errors, and a line profile."""
    noisy = remembered(_stacked, image, kind, amount, shots)
    errors, marks = noisy.astype(int) - image, line_marks(line, image)
    percent = 100 * np.bincount(errors.ravel() + 255, minlength=511) / image.size
    reach, top = (100, 10) if kind == "Gaussian" else (255, 1)
    bars = Curve(percent, x=np.arange(-255, 256), style="bars")
    curves = [Curve(along(line, image), "clean", color="orange"), Curve(along(line, noisy), "noisy", color="blue")]
    squared = noises.mse(image, noisy)
    mse, rms = worked(np.sqrt, [squared], squared**0.5, 1, 1)
    return [
        [
            Picture(image, "Clean", marks=marks, height=0.8),
            _scored("Noisy", image, noisy, marks=marks),
            Plot(
                [bars],
                "The errors",
                x_label="noisy − clean",
                y_label="% of pixels",
                x_range=(-reach, reach),
                y_range=(0, top),
            ),
        ],
        [profile_plot(curves, y_range=(0, 255))],
        Caption(
            f"The mean squared error is {mse}, so the RMS error is {rms} levels. {np.mean(errors == 0):.0%} of "
            "the pixels have no error."
        ),
    ]


@lab(
    "Sort the window, and pick one",
    step=steps(),
    rank=slider("Rank, from 0", 0, 8),
    f=grid([[2, 2, 2, 7, 7], [2, 99, 2, 7, 7], [3, 2, 2, 7, 7], [2, 3, 2, 7, 0], [2, 2, 3, 7, 7]], max_shape=(7, 7)),
    presets={
        "The median at an outlier": {},
        "At an edge": {"step": 12},
        "All of it": {"step": 24},
        "The minimum": {"step": 24, "rank": 0},
        "The maximum": {"step": 24, "rank": 8},
        "A thin line": {"f": [[1, 1, 9, 1, 1]] * 5, "step": 24},
    },
)
def rank_stepper(f: Array, step: int = 6, rank: int = 4) -> list[Any]:
    """The stepper for order statistics: each 3×3 window, sorted."""
    walk = Walk.over(f, (3, 3), (1, 1), ranks.rank_filter(f, 3, rank), step, "replicate")
    name = {0: "minimum", 4: "median", 8: "maximum"}.get(rank, f"value of rank {rank}")
    ordered = Grid(
        np.sort(walk.window, None),
        "Sorted",
        styles={"strong": np.arange(9) == rank},
        column_labels=range(9),
        on_click=(None, "rank"),
        height=0.36,
    )
    return [
        [
            walk.input_grid("Image", edits="f", height=0.95),
            walk.window_grid(walk.window, "Window"),
            walk.output_grid("Output"),
        ],
        [ordered],
        Caption(
            f"The {name} is {format_number(walk.value)}. The mean of this window would be {format_number(walk.window.mean())}."
        ),
    ]


@lab(
    "Which filter for which noise?",
    image=images("camera", "astronaut", "text", "bars_and_squares", max_side=256),
    kind=menu("Kind", KINDS).when(lambda amount: amount > 0),
    amount=AMOUNT,
    size=slider("Window", 3, 15, 2),
    coloring=by_channel(),
    presets={
        "Salt and pepper": {},
        "Much more": {"amount": 50},
        "A larger window": {"amount": 50, "size": 7},
        "Gaussian noise": {"kind": "Gaussian", "amount": 20},
        "No noise": {"image": "bars_and_squares", "amount": 0, "size": 7},
    },
)
def denoise(image: Array, kind: str = "salt and pepper", amount: int = 10, size: int = 3) -> list[Any]:
    """The mean, a Gaussian and the median on one draw of noise, each with its PSNR."""
    noisy, sigma = remembered(_noisy, image, kind, amount), size / 4
    results = {
        "Mean": smoothing.box_blur(noisy, size),
        "Gaussian": smoothing.gaussian_blur(noisy, sigma, size=size),
        "Median": ranks.median(noisy, size),
    }
    best = min(results, key=lambda name: noises.mse(image, results[name]))
    return [
        _scored("Noisy", image, noisy),
        *[_scored(name, image, g) for name, g in results.items()],
        Caption(
            f"All three use a {size}×{size} window, the Gaussian with σ = {sigma:g}. The highest PSNR: {best}. Zoom "
            "in to judge for yourself."
        ),
    ]


CORNERS = ["Top left", "Top right", "Bottom left", "Bottom right"]


@lab(
    "The Kuwahara filter",
    image=images("camera", "astronaut", "chelsea", "bars_and_squares", "grass", max_side=256),
    size=slider("Window", 3, 15, 2),
    sigma=slider("Noise σ", 0, 40),
    spot=data((0.294, 0.139)),
    coloring=by_channel(),
    presets={
        "Beside an edge": {"image": "camera"},
        "Across it": {"image": "camera", "spot": (0.294, 0.127)},
        "In the sky": {"image": "camera", "spot": (0.1, 0.8)},
        "A painting": {"image": "chelsea", "size": 9, "sigma": 0},
    },
)
def kuwahara(image: Array, spot: Spot, size: int = 5, sigma: int = 15) -> list[Any]:
    """Point at a pixel, and see its four squares and the one that is chosen."""
    noisy, half = remembered(_noisy, image, "Gaussian", sigma), size // 2
    (x, y), result = pixel_at(spot, image), remembered(smoothing.kuwahara, noisy, size)
    window, corners = window_at(noisy, x, y, (size, size)).astype(int), [(0, 0), (0, half), (half, 0), (half, half)]
    squares = [window[s : s + half + 1, t : t + half + 1] for s, t in corners]
    winner = int(np.argmin([square.size * (square**2).sum() - square.sum() ** 2 for square in squares]))
    follow: dict[str, Any] = {
        "marks": [Box(x - half, y - half, size, size)],
        "on_hover": moves("spot", image),
        "height": 0.78,
    }
    panels = [
        Grid(
            square,
            f"{'★ ' * (place == winner)}{name}: {square.var():.0f}",
            shade=(0, 255),
            height=0.55,
            marks=[Box(0, 0, half + 1, half + 1)] * (place == winner) + [Box(half - s, half - t, color="blue")],
        )
        for place, (name, square, (s, t)) in enumerate(zip(CORNERS, squares, corners, strict=True))
    ]
    return [
        [
            _scored("Input", image, noisy, **follow),
            _scored("Mean", image, remembered(smoothing.box_blur, noisy, size), **follow),
            _scored("Kuwahara", image, result, result=True, **follow),
        ],
        panels,
        Caption(
            f"The blue cell is the pixel, {noisy[x, y]}. The {CORNERS[winner].lower()} square has the least variance, so the "
            f"output is its mean, {result[x, y]:.1f}. The whole window's mean is {window.mean():.1f}."
        ),
    ]
