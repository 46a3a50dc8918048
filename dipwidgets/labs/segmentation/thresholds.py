"""Labs on thresholds that the image chooses."""

from typing import Any

import numpy as np

from ...ops.checks import Array
from ...ops.convert import to_uint8
from ...ops.histograms import histogram
from ...ops.noise import gaussian_noise
from ...ops.segmentation import thresholds
from ...ops.smoothing import box_blur
from ...panels import Caption, Curve, Dot, Handle, Histogram, Line, Picture, Plot
from ...panels.arithmetic import decisive_digits, in_full, worked
from ...panels.overflow import holding
from ...panels.profile import Spot, pixel_at
from ..kit import data, images, lab, menu, moves, slider, switch
from ..memory import remembered


def _prepared(image: Array, noise: int, smooth: bool) -> Array:
    noisy = gaussian_noise(image, noise, seed=0) if noise else image
    return to_uint8(box_blur(noisy, 5)) if smooth else noisy


def _against(level: int, t: float) -> str:
    return f"{level} is above {t:g}, so white." if level > t else f"{level} is not above {t:g}, so black."


@lab(
    "Otsu's threshold",
    image=images("cell", "coins", "text", "mri", "microaneurysms"),
    t=slider("Threshold t", 0, 254).when(lambda automatic: not automatic),
    automatic=switch("Take the highest point"),
    noise=slider("Simulated noise σ", 0, 50, 5),
    smooth=switch("5×5 mean first"),
    presets={
        "Too low": {"image": "cell"},
        "The highest point": {"image": "cell", "automatic": True},
        "Noise": {"image": "cell", "automatic": True, "noise": 30},
        "Noise, smoothed": {"image": "cell", "automatic": True, "noise": 30, "smooth": True},
        "Coins": {"image": "coins", "automatic": True},
    },
)
def otsu_threshold(
    image: Array, t: int = 72, automatic: bool = False, noise: int = 0, smooth: bool = False
) -> list[Any]:
    """Drag a threshold along the curve of the variance between its two classes."""
    f = remembered(_prepared, image, noise, smooth)
    between, best = thresholds.between_class_variance(f), thresholds.otsu(f)
    t = best if automatic else t
    share, dark, light = (values[t] for values in thresholds.classes(histogram(f)))
    handle = Handle(t, None, lambda x, y: {"t": int(np.clip(round(x), 0, 254)), "automatic": False})
    working = r"One class is empty, so $\sigma_B^2 = 0$."
    if 0 < share < 1:
        p1, p2, m1, m2, variance = worked(
            lambda p1, p2, m1, m2: p1 * p2 * (m1 - m2) ** 2, (share, 1 - share, dark, light), between[t], 0
        )
        working = rf"$\sigma_B^2 = P_1 P_2 (m_1 - m_2)^2 = {p1} \cdot {p2} \cdot ({m1} - {m2})^2 = {variance}$."
    return [
        [
            Picture(f, "Input" + ", with noise" * bool(noise) + ", smoothed" * smooth, height=0.85),
            Picture(f > t, f"Above {t}", explain=lambda x, y: _against(f[x, y], t), result=True),
        ],
        [
            Histogram(f, "Histogram", marks=[handle], height=0.6),
            Plot(
                [Curve(between, color="blue")],
                "The variance between the classes",
                x_label="threshold t",
                x_range=(0, 255),
                y_range=(0, 1.15 * max(between[best], 1)),
                gray_axes="x",
                marks=[Dot(best, between[best], color="green"), handle],
            ),
        ],
        Caption(f"{working} The highest point is {between[best]:.0f}, at $t = {best}$."),
    ]


MEAN, SAUVOLA = "Mean minus offset", "Sauvola"


@lab(
    "One threshold, or one for each pixel",
    image=images("shaded_text", "text", "shaded_checkerboard", "vessels"),
    rule=menu("Rule", [MEAN, SAUVOLA]),
    size=slider("Window", 3, 151, 2),
    offset=slider("Offset c", -40, 40).when(lambda rule: rule == MEAN),
    k=slider("k", 0.0, 0.6, 0.05).when(lambda rule: rule == SAUVOLA),
    spot=data((0.5, 0.5)),
    presets={
        "Print": {"image": "shaded_text"},
        "No offset": {"image": "text", "offset": 0},
        "Handwriting": {"image": "text", "offset": 12},
        "Too small a window": {"image": "shaded_text", "size": 3},
        "Sauvola": {"image": "shaded_text", "rule": SAUVOLA},
    },
)
def local_thresholds(
    image: Array, rule: str = MEAN, size: int = 25, offset: int = 10, k: float = 0.2, spot: Spot = (0.5, 0.5)
) -> list[Any]:
    """Otsu's threshold against a local one, with both drawn along a row of the image."""
    if rule == MEAN:
        local = remembered(thresholds.local_threshold, image, size, offset=offset)
    else:
        local = remembered(thresholds.sauvola, image, size, k=k)
    overall, (row, _), last = thresholds.otsu(image), pixel_at(spot, image), image.shape[1] - 1

    def explain(x: int, y: int) -> str:
        digits = decisive_digits(local[x, y], lambda t: image[x, y] > t, 1)
        if rule == MEAN:
            mean, t = worked(lambda mean: mean - offset, [local[x, y] + offset], local[x, y], digits, 1)
            working = f"{mean} {'−' if offset >= 0 else '+'} {abs(offset)}"
        else:
            window = image.take(range(x - size // 2, x + size // 2 + 1), 0, mode="clip")
            window = window.take(range(y - size // 2, y + size // 2 + 1), 1, mode="clip")
            mean, sigma, t = worked(
                lambda m, s: m * (1 - k * (1 - s / 128)), (window.mean(), window.std()), local[x, y], digits, 1
            )
            working = f"{mean} × (1 − {in_full(k)} × (1 − {sigma}/128))"
        return f"t = {working} = {t}, and {image[x, y]} is {'' if image[x, y] > local[x, y] else 'not '}above it."

    reach = holding((0, 255), local[row])
    curves = [
        Curve([overall, overall], "Otsu's threshold", x=[0, last], style="dashed", color="gray"),
        Curve(local[row], "local threshold", color="orange"),
        Curve(image[row], "levels", color="blue"),
    ]
    return [
        [
            Picture(image, "Input: click a row", marks=[Line((row, 0), (row, last))], on_click=moves("spot", image)),
            Picture(image > overall, f"Otsu: above {overall}", explain=lambda x, y: _against(image[x, y], overall)),
            Picture(image > local, f"Local, {size}×{size}", explain=explain, result=True),
        ],
        [Plot(curves, f"Along row {row}", x_label="column", y_label="level", y_range=reach, height=0.65)],
        Caption(
            f"A pixel is white if it lies above the threshold. The local one runs from {local.min():.0f} to {local.max():.0f}."
        ),
    ]
