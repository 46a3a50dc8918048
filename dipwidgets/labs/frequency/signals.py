"""Labs on waves and sampling."""

from typing import Any

import numpy as np

from ...ops import smoothing
from ...ops.checks import Array
from ...panels import Band, Caption, Curve, Handle, Picture, Plot
from ...panels.arithmetic import in_full, rounded
from ..in_color import by_channel
from ..kit import images, lab, menu, slider, switch

TIME = np.linspace(0, 2, 1201)
# Each wave over one period, and the amplitude of its n-th sine.
WAVES: dict[str, Any] = {
    "square": (lambda t: np.where(t < 0.5, 1, -1), lambda n: n % 2 * 4 / (np.pi * n)),
    "sawtooth": (lambda t: 1 - 2 * t, lambda n: 2 / (np.pi * n)),
    "triangle": (lambda t: 1 - np.abs((4 * t + 1) % 4 - 2), lambda n: np.sin(n * np.pi / 2) * 8 / (np.pi * n) ** 2),
}


@lab(
    "Building a wave from sines",
    wave=menu("Wave", WAVES),
    harmonics=slider("Up to harmonic", 1, 60),
    presets={
        "One sine": {"harmonics": 1},
        "Up to 3": {"harmonics": 3},
        "Up to 7": {},
        "Up to 59": {"harmonics": 59},
        "A triangle": {"wave": "triangle"},
    },
)
def fourier_series(wave: str = "square", harmonics: int = 7) -> list[Any]:
    """Add harmonics, one by one, to approach a periodic wave."""
    shape, amplitude = WAVES[wave]
    n = np.arange(1, 61)
    terms = amplitude(n[:harmonics, None]) * np.sin(2 * np.pi * n[:harmonics, None] * TIME)
    total = terms.sum(axis=0)
    curves = [
        Curve(shape(TIME % 1), "the wave", x=TIME, color="gray"),
        Curve(terms[-1], "the last sine", x=TIME, color="orange"),
        Curve(total, "the sum", x=TIME, color="blue"),
    ]
    stems = [
        Curve(np.where(n > harmonics, amplitude(n), np.nan), x=n, style="stems", color="gray"),
        Curve(amplitude(n[:harmonics]), x=n[:harmonics], style="stems", color="blue"),
    ]
    return [
        Plot(curves, "Two periods", x_label="t", y_range=(-1.4, 1.4), span=1.5, result=True),
        Plot(
            stems,
            "How much of each sine",
            x_label="harmonic n",
            x_range=(0, 61),
            y_range=(-0.2, 1.4),
            marks=[Handle(harmonics, None, ("harmonics", None))],
        ),
        Caption(
            f"The sum peaks at {total.max():.3f}, where the wave peaks at 1. Its root-mean-square error is "
            f"{np.std(total - shape(TIME % 1)):.3f}."
        ),
    ]


@lab(
    "A box and its transform",
    width=slider("Width W", 0.1, 4.0, 0.1),
    unit_area=switch("Keep the area 1"),
    presets={
        "Wide": {"width": 4.0},
        "W = 2": {},
        "Narrow": {"width": 0.5},
        "Toward an impulse": {"width": 0.1, "unit_area": True},
    },
)
def box_transform(width: float = 2.0, unit_area: bool = False) -> list[Any]:
    """Narrow a box, and watch its Fourier transform widen."""
    height, mu, half = 1 / width if unit_area else 1, np.linspace(-4, 4, 801), width / 2
    box = Curve([0, 0, height, height, 0, 0], x=[-5, -half, -half, half, half, 5], style="area")
    edge = Handle(half, height / 2, lambda t, _: {"width": 2 * abs(t)})
    return [
        Plot(
            [box],
            "$f(t)$: drag its edge",
            x_label="t",
            x_range=(-5, 5),
            y_range=(0, 10.5 if unit_area else 1.5),
            marks=[edge],
        ),
        Plot(
            [Curve(height * width * np.sinc(mu * width), x=mu, color="purple")],
            r"$F(\mu)$",
            x_label="frequency μ",
            y_range=(-0.3, 1.1) if unit_area else (-1, 4.2),
        ),
        Caption(
            f"$F(0)$ is the area, {in_full(1 if unit_area else width)}. "
            rf"The first zeros are at $\pm 1/W = \pm 1/{in_full(width)} = \pm {rounded(1 / width, 2):.2f}$."
        ),
    ]


@lab(
    "Sampling a wave",
    frequency=slider("Wave, cycles a second", 0.0, 20.0, 0.25),
    rate=slider("Samples a second", 4, 40),
    presets={
        "Plenty": {"frequency": 2.0},
        "Just enough": {"frequency": 4.5},
        "At the limit": {"frequency": 5.0},
        "Too few": {},
        "One a cycle": {"frequency": 10.0},
    },
)
def sampling(frequency: float = 9.0, rate: int = 10) -> list[Any]:
    """The sampling rate against a wave's frequency, in time and in the spectrum."""
    alias, moments = frequency - rate * round(frequency / rate), np.arange(2 * rate + 1) / rate
    curves = [
        Curve(np.sin(2 * np.pi * frequency * TIME), "the wave", x=TIME, color="gray"),
        Curve(np.sin(2 * np.pi * alias * TIME), "the slowest wave that fits", x=TIME, color="orange"),
        Curve(np.sin(2 * np.pi * frequency * moments), "samples", x=moments, style="dots", color="blue"),
    ]
    copies = np.add.outer([k * rate for k in range(-12, 13) if k], [-frequency, frequency]).ravel()
    spikes = [
        Curve(np.ones(copies.size), "copies", x=copies, style="stems", color="blue"),
        Curve([1, 1], "the wave's own", x=[-frequency, frequency], style="stems", color="gray"),
    ]
    verdict = (
        f"is above half the rate, {rate / 2:g}, so it appears as {in_full(rounded(abs(alias), 10))}"
        if frequency > rate / 2
        else f"is below half the rate, {rate / 2:g}, so the samples determine it"
    )
    if frequency == rate / 2:
        verdict = "is exactly half the rate, and every sample of this sine is 0"
    marks = [Band(-rate / 2, rate / 2), Handle(frequency, 1, ("frequency", None), color="gray")]
    return [
        [Plot(curves, "In time", x_label="seconds", y_range=(-1.2, 2.2), result=True)],
        [
            Plot(
                spikes,
                "The spectrum of the samples; the shaded band ends at half the rate",
                x_label="cycles a second",
                x_range=(-25, 25),
                y_range=(0, 2),
                marks=marks,
                height=0.55,
            )
        ],
        Caption(f"A frequency of {in_full(frequency)} {verdict}."),
    ]


@lab(
    "Shrinking a picture",
    image=images("zone_plate", "brick", "bars_and_squares", "camera", "text"),
    factor=slider("Keep every", 1, 12),
    blur=slider("Blur σ ÷ step", 0.1, 1.0, 0.05),
    coloring=by_channel(),
    presets={
        "Rings, by 2": {"image": "zone_plate", "factor": 2},
        "By 4": {"image": "zone_plate"},
        "By 6": {"image": "zone_plate", "factor": 6},
        "Bricks": {"image": "brick", "factor": 8},
        "Bars": {"image": "bars_and_squares", "factor": 11},
    },
)
def shrinking(image: Array, factor: int = 4, blur: float = 0.5) -> list[Any]:
    """Keep every few pixels, with and without a blur first."""
    plain, careful = (smoothing.subsample(image, factor, sigma=sigma) for sigma in (0, blur * factor))
    look: dict[str, Any] = {"limits": (0, 255), "antialias": True}
    return [
        Picture(image, "Input", space="input", **look),
        Picture(plain, "Pixels dropped", **look),
        Picture(careful, f"Blurred first, σ = {in_full(blur * factor)}", **look),
        Caption(
            f"The results have {plain.shape[0]}×{plain.shape[1]} pixels, and are shown enlarged. Along a row or a "
            f"column, they can hold nothing that repeats in under {2 * factor} of the input's pixels."
        ),
    ]
