"""The lab on the bilateral filter."""

from typing import Any

import numpy as np

from ...ops import bilateral as filters
from ...ops import kernels, noise, smoothing
from ...ops.checks import Array
from ...panels import Box, Caption, Picture
from ...panels.arithmetic import worked
from ..in_color import by_channel
from ..kit import Spot, data, images, lab, moves, pixel_at, slider, stops
from ..memory import remembered
from ..views import levels_picture
from ..walk import window_at


@lab(
    "The bilateral filter",
    image=images("coins", "brain_ct", "chelsea", "text", "bars_and_squares", max_side=256),
    sigma_space=slider("Spatial σ", 0.5, 4.0, 0.5),
    sigma_range=stops("Range σ", [1, 5, 10, 15, 20, 30, 40, 60, 100, 300, 1000]),
    sigma=slider("Noise σ", 0, 40),
    spot=data((0.408, 0.166)),
    coloring=by_channel(),
    presets={
        "Inside the rim": {"image": "coins"},
        "Outside the rim": {"image": "coins", "spot": (0.408, 0.178)},
        "On the cloth": {"image": "coins", "spot": (0.3, 0.47)},
        "Range σ = 1": {"sigma_range": 1},
        "Range σ = 1000": {"sigma_range": 1000},
    },
)
def bilateral(image: Array, spot: Spot, sigma_space: float = 2.0, sigma_range: int = 30, sigma: int = 12) -> list[Any]:
    """Point at a pixel, and see its kernel: the spatial weights times the range weights."""
    noisy = remembered(noise.gaussian_noise, image, sigma, seed=0)
    result = remembered(filters.bilateral, noisy, sigma_space, sigma_range)
    blurred = remembered(smoothing.gaussian_blur, noisy, sigma_space)
    (x, y), gaussian = pixel_at(spot, image), kernels.gaussian(sigma_space)
    window, half = window_at(noisy, x, y, gaussian.shape), len(gaussian) // 2
    near, alike = gaussian / gaussian.max(), filters.bell(window - float(noisy[x, y]), sigma_range)
    w = near * alike
    follow: dict[str, Any] = {
        "marks": [Box(x - half, y - half, *w.shape)],
        "on_hover": moves("spot", image),
        "height": 0.82,
    }
    small: dict[str, Any] = {"space": "kernel", "marks": [Box(half, half, color="blue")], "height": 0.6}

    def explain(s: int, t: int) -> str:
        spatial, by_level, product = worked(np.multiply, (near[s, t], alike[s, t]), w[s, t], 3, 3)
        return f"Level {window[s, t]} against {noisy[x, y]}: {spatial} × {by_level} = {product}"

    weighted, weights, mean = worked(np.divide, ((w * window).sum(), w.sum()), result[x, y], 1)

    return [
        [
            Picture(noisy, "Input", **follow),
            levels_picture(blurred, "Gaussian", **follow),
            levels_picture(result, "Bilateral", result=True, **follow),
        ],
        [
            Picture(window, "The window", **small),
            Picture(near, "Spatial weights", limits=(0, 1), **small),
            Picture(alike, "Range weights", limits=(0, 1), **small),
            Picture(w, "Their product", limits=(0, 1), explain=explain, **small),
        ],
        Caption(
            f"The pixel in the blue box has level {noisy[x, y]}. The weighted sum over the sum of the weights is "
            f"${weighted}/{weights} = {mean}$. The Gaussian gives {blurred[x, y]:.1f}."
        ),
    ]
