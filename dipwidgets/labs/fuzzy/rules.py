"""Labs on fuzzy rules."""

from functools import partial
from typing import Any

import numpy as np

from ...ops import derivatives, fuzzy, histograms
from ...ops.checks import Array
from ...ops.fuzzy.filters import contrast_rules, edge_rules, is_zero
from ...ops.fuzzy.rules import strengths_of
from ...panels import Box, Caption, Curve, Dot, Grid, Handle, Histogram, Line, Picture, Text
from ...panels.arithmetic import worked, worked_to_level
from ...panels.base import format_number
from ..in_color import by_brightness
from ..kit import Spot, data, images, lab, moves, pixel_at, slider, switch
from ..memory import remembered
from ..views import LEVELS, transfer_plot
from ..walk import window_at
from .sets import backdrop, corner_handles, membership_plot

GAINS = np.linspace(0, 4, 201)
COLORS = ("blue", "green", "purple")
dark, bright = (
    partial(fuzzy.trapezoidal, left=0, top_left=0, top_right=30, right=150),
    partial(fuzzy.sigma, start=90, end=200),
)
noisy = partial(fuzzy.sigma, start=4, end=16)
OUTPUT_SETS = {"high": (2, 3, 4), "medium": (1, 1.8, 2.6), "low": (0.4, 1, 1.6)}
GAIN_RULES = [
    fuzzy.Rule(condition, partial(fuzzy.triangular, left=a, peak=b, right=c))
    for condition, (a, b, c) in zip(
        [
            lambda z, n: fuzzy.intersection(dark(z), 1 - noisy(n)),
            lambda z, n: fuzzy.intersection(dark(z), noisy(n)),
            lambda z, n: bright(z),
        ],
        OUTPUT_SETS.values(),
        strict=True,
    )
]


@lab(
    "The five steps of fuzzy inference",
    level=slider("Mean level", 0, 255),
    noise=slider("Noise", 0.0, 20.0, 0.5),
    third_rule=switch("Use rule 3"),
    presets={
        "Dark and clean": {"level": 20, "noise": 2.0},
        "A bit of everything": {},
        "Dark and noisy": {"level": 20, "noise": 18.0},
        "Bright": {"level": 220},
        "No rule fires": {"level": 220, "third_rule": False},
    },
)
def fuzzy_rules(level: int = 105, noise: float = 7.0, third_rule: bool = True) -> list[Any]:
    """How much should a camera amplify a picture? One input, carried through the five steps of inference."""
    rules = GAIN_RULES[: 2 + third_rule]
    strengths = [float(mu) for mu in strengths_of(rules, [np.array(level), np.array(noise)])]
    cut = [fuzzy.imply(mu, rule.output(GAINS)) for mu, rule in zip(strengths, rules, strict=True)]
    aggregate, d, b, n = fuzzy.union(*cut), float(dark(level)), float(bright(level)), float(noisy(noise))
    gain = float(fuzzy.infer(rules, level, noise, universe=GAINS, default=1))
    is_dark, is_noisy, first, second = worked(lambda d, n: (min(d, 1 - n), min(d, n)), (d, n), strengths[:2])
    lines = [
        f"Rule 1. IF dark AND NOT noisy THEN high gain:  min({is_dark}, 1 − {is_noisy}) = {first}",
        f"Rule 2. IF dark AND noisy THEN medium gain:  min({is_dark}, {is_noisy}) = {second}",
        "Rule 3. IF bright THEN low gain:  " + (format_number(b) if third_rule else "switched off"),
    ]
    sigmas, gains = np.linspace(0, 20, 41), {"x_label": "gain", "x_range": (0, 4), "gray_axes": ""}
    whole = [
        Curve(rule.output(GAINS), x=GAINS, style="dashed", color=color)
        for rule, color in zip(rules, COLORS, strict=False)
    ]
    areas = [
        Curve(mu, name, x=GAINS, style="area", color=color)
        for mu, name, color in zip(cut, OUTPUT_SETS, COLORS, strict=False)
    ]
    answer = (
        f"The center of gravity is at {gain:.2f}: that is the gain."
        if aggregate.any()
        else "No rule fires, so there is no center of gravity. The default gain of 1 is used."
    )
    return [
        [
            membership_plot(
                [Curve(dark(LEVELS), "dark", color="blue"), Curve(bright(LEVELS), "bright", color="purple")],
                "1. Fuzzify the level",
                marks=[
                    Handle(level, None, ("level", None)),
                    Dot(level, d, color="blue"),
                    Dot(level, b, color="purple"),
                ],
                height=0.55,
            ),
            membership_plot(
                [Curve(noisy(sigmas), "noisy", x=sigmas, color="green")],
                "1. Fuzzify the noise",
                x_label="noise σ",
                x_range=(0, 20),
                gray_axes="",
                marks=[Handle(noise, None, ("noise", None)), Dot(noise, n, color="green")],
            ),
        ],
        [Text("\n".join(lines), "2. Combine", height=0.3)],
        [
            membership_plot([*areas, *whole], "3. Imply: cut each output set off", height=0.55, **gains),
            membership_plot(
                [Curve(aggregate, "the maximum", x=GAINS, style="area", color="orange")],
                "4. Aggregate, and 5. defuzzify",
                marks=[Line((gain, 1.05), (gain, 0), arrow=True, color="red")] * bool(aggregate.any()),
                **gains,
            ),
        ],
        Caption(answer),
    ]


@lab(
    "Contrast from three rules",
    image=images("low_contrast_astronaut", "low_contrast_gravel", "text", "camera", "dark_coffee"),
    sets=data([85, 120, 155]),
    outputs=data([0, 127, 255]),
    coloring=by_brightness(),
    presets={
        "The usual sets": {"image": "low_contrast_astronaut", "sets": [63, 127, 191]},
        "Fitted to the picture": {"image": "low_contrast_astronaut"},
        "A lighter gray": {"image": "low_contrast_astronaut", "outputs": [0, 180, 255]},
        "Ink on paper": {"image": "text", "sets": [30, 115, 170], "outputs": [0, 200, 255]},
    },
)
def fuzzy_contrast(image: Array, sets: list[int], outputs: list[int]) -> list[Any]:
    """Drag the three sets and their outputs, and see the curve that results, beside equalization."""
    table = fuzzy.contrast(LEVELS, sets=sets, outputs=outputs)
    mus, result = strengths_of(contrast_rules(sets[0], sets[1], sets[2], outputs), [LEVELS + 0.0]), table[image]

    def lift(place: int, _: float, level: float) -> dict[str, Any]:
        return {"outputs": [*outputs[:place], round(level), *outputs[place + 1 :]]}

    def explain(x: int, y: int) -> str:
        weights = [mu[image[x, y]] for mu in mus]
        *degrees, total, end = worked_to_level(
            lambda *each: np.dot(each[:3], outputs) / each[3],
            [*weights, sum(weights)],
            np.average(outputs, weights=weights),
        )
        terms = " + ".join(rf"{mu} \cdot {v}" for mu, v in zip(degrees, outputs, strict=True))
        return f"$({terms})/{total} {end}$"

    curves = [
        Curve(mu, name, color=color) for mu, name, color in zip(mus, ("dark", "gray", "bright"), COLORS, strict=True)
    ]
    knobs = [Handle(sets[k], outputs[k], partial(lift, k), color=COLORS[k]) for k in range(3)]
    return [
        [
            Picture(image, "Input", height=0.8),
            Picture(result, "By the rules", explain=explain, result=True),
            Picture(histograms.equalize(image), "Equalized, to compare"),
        ],
        [
            membership_plot(
                [*curves, backdrop(image)],
                "Drag the sets",
                span=1.5,
                y_label="μ",
                marks=corner_handles("sets", sets, (1, 1, 1), "orange"),
                trace=(image,),
                height=0.62,
            ),
            transfer_plot(
                [Curve(table, color="orange")],
                "Drag the outputs",
                marks=knobs,
                trace=(image, result),
                y_label="output",
            ),
            Histogram(result, "Output levels"),
        ],
        Caption("IF dark THEN {}; IF gray THEN {}; IF bright THEN {}.".format(*outputs)),
    ]


@lab(
    "Edges from five rules",
    image=images("small_camera", "astronaut", "horse", "text", "bars_and_squares", max_side=256),
    width=slider("Width of “zero”", 1, 40),
    spot=data((0.294, 0.131)),
    presets={"Strict": {"width": 2}, "Moderate": {}, "Lenient": {"width": 25}, "In the sky": {"spot": (0.1, 0.8)}},
)
def fuzzy_edges(image: Array, spot: Spot, width: int = 8) -> list[Any]:
    """The width of “zero”, and the strength of each rule at the pointer, beside Sobel."""
    result, (x, y) = remembered(fuzzy.edges, image, width=width), pixel_at(spot, image)
    d = window_at(image, x, y, (3, 3)) - float(image[x, y])
    differences = [np.array(d[place]) for place in ((0, 1), (1, 2), (2, 1), (1, 0))]
    strengths, axis = strengths_of(edge_rules(width), differences), np.arange(-100, 101)
    follow: dict[str, Any] = {"marks": [Box(x - 1, y - 1, 3, 3)], "on_hover": moves("spot", image)}
    # A difference that lies beyond the axis waits at its end, with its true value beside it.
    dots = [
        Dot(
            float(np.clip(value, -100, 100)),
            float(is_zero(value, width)),
            label=format_number(float(value)) * bool(abs(value) > 100),
        )
        for value in differences
    ]
    names = ["up, right", "right, down", "down, left", "left, up", "else"]
    return [
        [
            Picture(image, "Input", height=0.82, **follow),
            Picture(result, "Fuzzy edges", result=True, **follow),
            Picture(
                255 - remembered(derivatives.gradient_magnitude, image) / 2,
                "Sobel, halved and inverted",
                limits=(0, 255),
                **follow,
            ),
        ],
        [
            Grid(d, "Differences", styles={"muted": [[1, 0, 1], [0, 0, 0], [1, 0, 1]]}, height=0.55),
            membership_plot(
                [Curve(is_zero(axis, width), x=axis)],
                "Membership in “zero”",
                x_label="difference",
                x_range=(-100, 100),
                gray_axes="",
                marks=dots,
                span=1.6,
            ),
            Grid(np.reshape(strengths, (5, 1)), "Strengths", row_labels=names),
        ],
        Caption(
            f"At row {x}, column {y}, white has strength {max(strengths[:4]):.2f} and black {strengths[4]:.2f}. The "
            f"center of gravity is {result[x, y]}."
        ),
    ]
