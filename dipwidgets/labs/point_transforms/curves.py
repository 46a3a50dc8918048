"""Labs on the negative, logarithms and powers."""

import math
from typing import Any

import numpy as np

from ...ops import point
from ...ops.checks import Array
from ...ops.convert import to_gray, to_uint8
from ...panels import Caption, Curve, Handle, Picture
from ...panels.arithmetic import in_full, worked_to_level
from ...panels.text import rounding, tex
from ..in_color import by_channel
from ..kit import images, lab, menu, slider, stops
from ..views import LEVELS, point_view, transfer_plot

LOG_SCALE = 255 / math.log(256)
# The function, its curve before rounding, its formula with places for r and for c = LOG_SCALE, and what it does.
BASIC: dict[str, Any] = {
    "identity": (np.copy, lambda r, c: r, "{r}", "changes nothing"),
    "negative": (point.negative, lambda r, c: 255 - r, "255 - {r}", "swaps dark and light and keeps every difference"),
    "log": (
        point.log_transform,
        lambda r, c: c * np.log1p(r),
        r"{c}\,\ln(1 + {r})",
        "spreads the dark levels and compresses the light ones",
    ),
    "inverse log": (
        point.inverse_log,
        lambda r, c: np.expm1(r / c),
        "e^{{{r}/{c}}} - 1",
        "spreads only the lightest levels",
    ),
}


@lab(
    "A curve is a look-up table",
    image=images("dark_coffee", "camera", "retina", "washed_out_camera", "hubble_deep_field", "ramp"),
    transform=menu("Transform", BASIC),
    coloring=by_channel(),
    presets={
        "Too dark": {"image": "dark_coffee", "transform": "identity"},
        "Negative": {"image": "dark_coffee", "transform": "negative"},
        "Log": {"image": "dark_coffee", "transform": "log"},
        "Log of a good picture": {"image": "camera", "transform": "log"},
        "Inverse log": {"image": "washed_out_camera", "transform": "inverse log"},
    },
)
def negative_and_log(image: Array, transform: str = "log") -> list[Any]:
    """The negative, the logarithm and its inverse, with a hovered pixel traced through the curve."""
    function, curve, formula, effect = BASIC[transform]

    def working(r: int) -> str:
        c, end = worked_to_level(lambda c: curve(r, c), [LOG_SCALE], curve(r, LOG_SCALE))
        return f"$s = {formula.format(r=r, c=c)} {end}$"

    return [
        *point_view(image, function(LEVELS), working),
        Caption(f"$s = {formula.format(r='r', c=tex(LOG_SCALE))}$ {effect}."),
    ]


@lab(
    "A range too wide for the screen",
    image=images("camera", "brick", "text", "astronaut", "gravel"),
    epsilon=stops("ε", [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000]),
    presets={
        "The usual ε = 1": {},
        "Sink the background": {"epsilon": 1000},
        "Nearly linear": {"epsilon": 10_000_000},
        "Bricks": {"image": "brick", "epsilon": 1000},
    },
)
def log_spectrum(image: Array, epsilon: int = 1) -> list[Any]:
    """A Fourier spectrum on a linear scale and on a logarithmic one."""
    spectrum = np.abs(np.fft.fftshift(np.fft.fft2(image)))
    peak = spectrum.max()
    logged = point.log_scale(spectrum, epsilon=epsilon)

    def explain(x: int, y: int) -> str:
        return f"A magnitude of {spectrum[x, y]:,.0f} is shown as level {logged[x, y]} on the log scale."

    return [
        Picture(image, "Photograph"),
        Picture(spectrum, "Its spectrum $x$, linear", limits=(0, round(peak)), space="frequency"),
        Picture(logged, rf"$\log({epsilon} + x)$, fitted to 0..255", explain=explain, space="frequency"),
        Caption(
            f"The largest value is {peak:,.0f}. On the linear scale {np.mean(spectrum < peak / 510):.2%} of the "
            f"spectrum rounds to black; on the log scale, {np.mean(logged == 0):.2%}."
        ),
    ]


@lab(
    "Gamma",
    image=images("dark_astronaut", "washed_out_camera", "dark_coffee", "camera", "ramp"),
    gamma=slider("γ", 0.1, 5.0, 0.05),
    coloring=by_channel(),
    presets={
        "Too dark": {"image": "dark_astronaut", "gamma": 1.0},
        **{f"γ = {value}": {"image": "dark_astronaut", "gamma": value} for value in (0.6, 0.4, 0.3)},
        "Washed out": {"image": "washed_out_camera", "gamma": 1.0},
        **{f"γ = {value:g}": {"image": "washed_out_camera", "gamma": value} for value in (3.0, 4.0, 5.0)},
    },
)
def gamma(image: Array, gamma: float = 0.4) -> list[Any]:
    """The power law, by slider or by dragging its curve."""
    table = point.gamma(LEVELS, gamma)
    formula = rf"s = 255\,(%s/255)^{{{in_full(gamma)}}}"
    effect = "lightens, and spreads the shadows" if gamma < 1 else "darkens, and spreads the highlights"

    def through(r: float, s: float) -> dict[str, float]:
        return {"gamma": math.log(min(max(s, 1), 254) / 255) / math.log(128 / 255)}

    return [
        *point_view(
            image,
            table,
            lambda r: f"${formula % r} {rounding(point.gamma_curve(r, gamma))}$",
            marks=[Handle(128, table[128], through)],
        ),
        Caption(f"${formula % 'r'}$ {'changes nothing' if gamma == 1 else effect}. Level 128 goes to {table[128]}."),
    ]


@lab(
    "From signal to eye",
    image=images("gray_steps", "camera", "astronaut", "ramp"),
    correction=slider("Correction γ", 0.2, 1.5, 0.05),
    display=slider("Display γ", 1.0, 3.0, 0.1),
    coloring=by_channel(),
    presets={
        "Uncorrected": {},
        "Corrected": {"correction": 0.4},
        "Overdone": {"correction": 0.2},
        "Another display": {"correction": 0.4, "display": 1.8},
    },
)
def display_gamma(image: Array, correction: float = 1.0, display: float = 2.5) -> list[Any]:
    """A simulated display's power law, and the correction that cancels it."""
    sent = point.gamma(LEVELS, correction)
    seen = point.gamma(sent, display)
    signal, corrected, shown = image, sent[image], seen[image]
    overall = correction * display
    verdict = "as intended" if abs(overall - 1) < 0.04 else "too dark" if overall > 1 else "too light"
    return [
        [
            Picture(signal, "1. The signal"),
            Picture(corrected, "2. After correction"),
            Picture(shown, "3. What the eye gets"),
        ],
        [
            transfer_plot([Curve(table, color="blue")], title, trace=pair, x_label="in", y_label="out", height=0.6)
            for table, title, pair in (
                (sent, "Correction: 1 to 2", (signal, corrected)),
                (point.gamma(LEVELS, display), "Display: 2 to 3", (corrected, shown)),
                (seen, "Both: 1 to 3", (signal, shown)),
            )
        ],
        Caption(
            f"$(r^{{{in_full(correction)}}})^{{{in_full(display)}}} = r^{{{tex(overall)}}}$, so the picture looks {verdict}."
        ),
    ]


@lab(
    "Gamma shifts colors",
    image=images("chelsea", "astronaut", "coffee", "retina", color=True),
    gamma=slider("γ", 0.2, 3.0, 0.05),
    presets={"Darker": {}, "Unchanged": {"gamma": 1.0}, "Lighter": {"gamma": 0.4}},
)
def gamma_color(image: Array, gamma: float = 2.2) -> list[Any]:
    """Gamma on each channel, against one gain for all three that keeps their proportions."""
    color = image if image.ndim == 3 else np.dstack([image] * 3)
    each = point.gamma(color, gamma)
    gains = point.gamma_curve(LEVELS, gamma) / np.maximum(LEVELS, 1)
    together = to_uint8(color * gains[to_gray(color)][..., None])

    def explain(x: int, y: int) -> str:
        shares = [
            " : ".join(f"{part:.0f}" for part in 100.0 * f[x, y] / max(f[x, y].sum(), 1))
            for f in (color, each, together)
        ]
        return "R : G : B in percent. Input {}; each channel {}; one gain {}.".format(*shares)

    effect = "stays as it is" if gamma == 1 else "grows, and colors deepen" if gamma > 1 else "shrinks, and colors fade"
    return [
        Picture(color, "Input"),
        Picture(each, "Gamma on each channel", explain=explain, result=True),
        Picture(together, "One gain for all three"),
        Caption(f"A ratio of 2 between two channels becomes $2^{{{in_full(gamma)}}} = {tex(2**gamma)}$: it {effect}."),
    ]
