"""Labs on fuzzy sets and their shapes."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from ...ops import fuzzy, histograms
from ...ops.checks import Array
from ...panels import Caption, Curve, Handle, Picture, Plot
from ...panels.arithmetic import worked
from ..kit import data, images, lab, menu
from ..views import LEVELS

PHOTOGRAPHS = images("camera", "astronaut", "coffee", "cell", "ramp", max_side=512)


def membership_plot(curves: Sequence[Curve], title: str, **options: Any) -> Plot:
    usual: dict[str, Any] = {
        "x_label": "level",
        "y_label": "membership",
        "x_range": (0, 255),
        "y_range": (0, 1.08),
        "gray_axes": "x",
    }
    return Plot(curves, title, **usual | options)


def backdrop(image: Array) -> Curve:
    """The histogram, to stand behind sets."""
    counts = histograms.histogram(image)
    return Curve(0.6 * counts / max(np.sort(counts)[-4], 1), "histogram", style="area", color="gray")


def corner_handles(name: str, corners: Sequence[float], heights: Sequence[float], color: str) -> list[Handle]:
    """A dragged corner pushes the others along, so that they stay in order."""

    def drag(place: int, level: float, _: float) -> dict[str, Any]:
        to = round(level)
        return {name: [*(min(c, to) for c in corners[:place]), to, *(max(c, to) for c in corners[place + 1 :])]}

    return [
        Handle(level, height, partial(drag, place), color=color)
        for place, (level, height) in enumerate(zip(corners, heights, strict=True))
    ]


def membership_picture(mu: Array, image: Array, title: str, **options: Any) -> Picture:
    return Picture(mu.astype(np.float32).take(image), title, limits=(0, 1), **options)


OPERATIONS: dict[str, Callable[[Array, Array], Array]] = {
    "A": lambda a, b: a,
    "not A": lambda a, b: fuzzy.complement(a),
    "A or B": fuzzy.union,
    "A and B": fuzzy.intersection,
    "not (A or B)": lambda a, b: fuzzy.complement(fuzzy.union(a, b)),
    "not A and not B": lambda a, b: fuzzy.intersection(1 - a, 1 - b),
    "A or not A": lambda a, b: fuzzy.union(a, 1 - a),
    "A and not A": lambda a, b: fuzzy.intersection(a, 1 - a),
}


@lab(
    "Two fuzzy sets",
    image=PHOTOGRAPHS,
    operation=menu("Show", OPERATIONS),
    a=data([0, 0, 40, 200]),
    b=data([60, 140, 170, 230]),
    presets={
        "A crisp set": {"operation": "A", "a": [0, 0, 150, 150]},
        "A fuzzy set": {"operation": "A"},
        **{name: {"operation": name} for name in ("not A", "A or B", "A and B", "A and not A")},
    },
)
def fuzzy_sets(image: Array, a: list[int], b: list[int], operation: str = "A") -> list[Any]:
    """Drag the corners of two sets of levels, combine them, and see the membership of every pixel."""
    first, second = fuzzy.trapezoidal(LEVELS, *a), fuzzy.trapezoidal(LEVELS, *b)
    mu = OPERATIONS[operation](first, second)
    curves = [
        Curve(mu, "shown", style="area", color="orange"),
        Curve(first, "A", color="blue"),
        Curve(second, "B", color="green"),
    ]
    handles = [*corner_handles("a", a, (0, 1, 1, 0), "blue"), *corner_handles("b", b, (0, 1, 1, 0), "green")]

    def explain(x: int, y: int) -> str:
        r = image[x, y]
        in_a, in_b, degree = worked(OPERATIONS[operation], (first[r], second[r]), mu[r])
        return f"Level {r} is in A to degree {in_a} and in B to {in_b}, so in “{operation}” to {degree}."

    inside = (
        "A is a subset of B"
        if fuzzy.is_subset(first, second)
        else "B is a subset of A"
        if fuzzy.is_subset(second, first)
        else "Neither of A and B is a subset of the other"
    )
    return [
        Picture(image, "Image"),
        membership_plot(curves, "Drag the corners", marks=handles, trace=(image,), span=1.4),
        membership_picture(mu, image, f"Membership in “{operation}”", explain=explain),
        Caption(f"Membership in “{operation}” runs from {mu.min():.2f} to {mu.max():.2f}. {inside}."),
    ]


def _from_corners(name: str, places: list[int]) -> tuple[list[float], list[Handle]]:
    """A shape's arguments, from those of the four places that it uses; and the handles for them."""
    used, heights = {
        "triangular": ((0, 1, 3), (0, 1, 0)),
        "trapezoidal": ((0, 1, 2, 3), (0, 1, 1, 0)),
        "bell": ((1, 3), (1, 0)),
        "truncated_gaussian": ((1, 2, 3), (1, 0.61, 0)),
    }.get(name, ((0, 2), (0, 1)))
    handles = corner_handles(
        "corners", places, [heights[used.index(k)] if k in used else 0 for k in range(4)], "orange"
    )
    center = places[1] * (name in ("bell", "truncated_gaussian"))
    return [places[used[0]], *(places[k] - center for k in used[1:])], [handles[k] for k in used]


SHAPES = ["triangular", "trapezoidal", "sigma", "s_shape", "bell", "truncated_gaussian"]


@lab(
    "Six shapes of membership",
    image=PHOTOGRAPHS,
    shape=menu("Shape", SHAPES),
    corners=data([90, 150, 175, 195]),
    presets={name.replace("_", " "): {"shape": name} for name in SHAPES},
)
def membership(image: Array, corners: list[int], shape: str = "triangular") -> list[Any]:
    """Drag each shape's parameters over an image's histogram."""
    arguments, handles = _from_corners(shape, corners)
    mu = getattr(fuzzy, shape)(LEVELS, *arguments)
    return [
        Picture(image, "Image"),
        membership_plot(
            [Curve(mu, "the set", color="orange"), backdrop(image)],
            "Drag the dots",
            marks=handles,
            trace=(image,),
            span=1.4,
        ),
        membership_picture(
            mu,
            image,
            "Membership",
            explain=lambda x, y: f"Level {image[x, y]} belongs to degree {mu[image[x, y]]:.3f}.",
        ),
        Caption(f"dip.fuzzy.{shape}(z, {', '.join(map(str, arguments))})"),
    ]
