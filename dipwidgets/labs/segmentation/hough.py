"""Labs on the Hough transform."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...ops.checks import Array
from ...ops.segmentation import hough
from ...ops.segmentation.edges import canny
from ...ops.segmentation.features import find_peaks, largest_near
from ...panels import Caption, Circle, Curve, Dot, Handle, Line, Picture, Plot
from ...panels.arithmetic import decisive, in_full, rounded
from ...panels.base import format_number
from ...panels.text import tex
from ..kit import Spot, data, images, lab, moves, pixel_at, slider, stops
from ..memory import remembered

POINT_COLORS = {"A": "blue", "B": "green", "C": "purple", "D": "red"}
ANGLES = np.arange(-90, 91)
SQUARED_PAPER = (240 + 15 * (np.indices((21, 21)).sum(axis=0) % 2)).astype(np.uint8)
# No edge, an edge, a voter.
VOTER_COLORS = np.array([[0, 0, 0], [150, 150, 150], [0, 255, 170]], np.uint8)
# Any accumulator is shown in this many rows and columns.
SHOWN = (180, 540)


def _rho(x: Any, y: Any, theta: Any) -> Any:
    return x * np.cos(np.radians(theta)) + y * np.sin(np.radians(theta))


def _line_across(image: Array, rho: float, theta: float, **look: Any) -> list[Line]:
    """The part of a line that lies on the image, if any."""
    normal = np.array([np.cos(np.radians(theta)), np.sin(np.radians(theta))])
    along = np.array([-normal[1], normal[0]]) + 1e-12
    ends = np.sort((np.array([[-0.5, -0.5], np.subtract(image.shape, 0.5)]) - rho * normal) / along, axis=0)
    first, last = ends[0].max(), ends[1].min()
    return [Line(*((rho * normal + step * along).tolist() for step in (first, last)), **look)] if first < last else []


@lab(
    "Points and their sinusoids",
    theta=slider("θ, °", -90, 90),
    rho=slider("ρ", -20.0, 29.0, 0.5),
    points=data(((12, 4), (9, 8), (3, 16), (16, 15))),
    presets={
        "Three on a line": {},
        "Through A and D": {"theta": -20, "rho": 10.0},
        "A horizontal line": {"points": ((6, 2), (6, 8), (6, 13), (6, 19)), "theta": 0, "rho": 6.0},
        "A vertical line": {"points": ((2, 9), (8, 9), (13, 9), (19, 9)), "theta": -90, "rho": -9.0},
    },
)
def hough_points(points: Sequence[Sequence[int]], theta: int = 37, rho: float = 12.0) -> list[Any]:
    """Four points to drag, the sinusoid of each, and the line that belongs to any place among the sinusoids."""

    def dragged(index: int) -> Callable[[int, int], dict[str, Any]]:
        return lambda x, y: {"points": (*points[:index], (x, y), *points[index + 1 :])}

    named = list(zip(POINT_COLORS.items(), points, strict=True))
    handles = [Handle(x, y, dragged(k), color=color, label=name) for k, ((name, color), (x, y)) in enumerate(named)]
    values = {name: _rho(x, y, theta) for (name, _), (x, y) in named}

    def votes(value: float) -> bool:
        return abs(value - rho) <= hough.HALF

    voters = [name for name, value in values.items() if votes(value)]
    return [
        Picture(SQUARED_PAPER, "The image", marks=[*_line_across(SQUARED_PAPER, rho, theta), *handles], height=1.15),
        Plot(
            [Curve(_rho(x, y, ANGLES), name, x=ANGLES, color=color) for (name, color), (x, y) in named],
            "The parameter space",
            x_label="θ, degrees",
            y_label="ρ, pixels",
            x_range=(-90, 90),
            y_range=(-20, 29),
            marks=[Handle(theta, rho, ("theta", "rho"))],
            span=1.5,
            result=True,
        ),
        Caption(
            rf"At $\theta = {theta}°$, $x\cos\theta + y\sin\theta$ is "
            + ", ".join(f"${decisive(value, votes)}$ for {name}" for name, value in values.items())
            + rf". Within half a pixel of $\rho = {in_full(rho)}$: {', '.join(voters) or 'none'}."
        ),
    ]


def _accumulated(image: Array, high: int, rho_step: int, theta_step: float) -> tuple[Array, ...]:
    """The edges, the accumulator with its axes, and its peaks."""
    edges = canny(image, 1.5, high / 2, high)
    votes, rhos, thetas = hough.line_votes(edges, rho_step=rho_step, theta_step=theta_step)
    return edges, votes, rhos, thetas, hough.line_peaks(votes, rhos, thetas, 20, (20, 5))


@lab(
    "Peaks and their lines",
    image=images("text", "brick", "camera", "bars_and_squares", max_side=448),
    high=slider("Edge threshold", 10, 200, 10),
    count=slider("Lines", 1, 20),
    rho_step=stops("Cell in ρ, pixels", [1, 2, 4, 8, 16]),
    theta_step=stops("Cell in θ, °", [0.5, 1, 2, 5, 10]),
    spot=data(()),
    presets={
        "Five lines": {},
        "Twelve lines": {"count": 12},
        "Coarse angles": {"theta_step": 10},
        "Coarse distances": {"rho_step": 16},
        "Bricks": {"image": "brick", "high": 100, "count": 12},
    },
)
def hough_peaks(
    image: Array, spot: Spot, high: int = 30, count: int = 5, rho_step: int = 1, theta_step: float = 1
) -> list[Any]:
    """The accumulator of a photograph's edges. Point at a peak to see its line, and the pixels that voted for it."""
    edges, votes, rhos, thetas, peaks = remembered(_accumulated, image, high, rho_step, theta_step)
    rows, columns = (np.arange(shown) * side // shown for shown, side in zip(SHOWN, votes.shape, strict=True))
    shown = np.maximum.reduceat(votes, rows)[::-1, columns]  # each pixel shows the fullest cell that it covers
    i, j = peaks[0] if len(peaks) else (len(rhos) // 2, 0)
    if len(spot):  # the fullest cell near the pointer
        x, y = pixel_at(spot, shown)
        top, bottom = (rows[np.clip(SHOWN[0] - 1 - x + step, 0, SHOWN[0] - 1)] for step in (-2, 3))
        left, right = columns[max(y - 4, 0)], columns[min(y + 4, SHOWN[1] - 1)]
        near = votes[top : bottom + 1, left : right + 1]
        i, j = np.add(divmod(int(near.argmax()), near.shape[1]), (top, left))

    def place(row: int, column: int) -> tuple[float, float]:
        return SHOWN[0] * (1 - (row + 0.5) / len(rhos)) - 0.5, SHOWN[1] * (column + 0.5) / len(thetas) - 0.5

    def explain(x: int, y: int) -> str:
        return rf"$\rho \approx {tex(rhos[rows[-1 - x]])}$, $\theta = {tex(thetas[columns[y]])}°$"

    down, across = np.nonzero(edges)
    voters = np.zeros(edges.shape, np.uint8)
    voters[down, across] = np.floor(_rho(down, across, thetas[j]) / rho_step + hough.HALF) == i - len(rhos) // 2
    painted = VOTER_COLORS.take(np.maximum(edges, 2 * largest_near(voters, 1, 1)), axis=0)  # enlarged, to be seen
    lines = [line for r, c in peaks[:count] for line in _line_across(image, rhos[r], thetas[c])]
    height = min(1, 1.5 * len(image) / image.shape[1] + 0.05)
    chosen = _line_across(image, rhos[i], thetas[j], color="green", dashed=True)
    return [
        [
            Picture(painted, "Edges, and the cell's voters in green", height=height),
            Picture(image, "The lines of the highest peaks", marks=[*lines, *chosen]),
        ],
        [
            Picture(
                shown,
                f"Votes: θ runs from −90° to 90°, and ρ from {format_number(rhos[0])} up to {rhos[-1]:g}",
                limits=(0, max(votes.max() * 3 // 4, 1)),
                marks=[*(Circle(*place(*peak), 4) for peak in peaks[:count]), Circle(*place(i, j), 7, color="green")],
                on_hover=moves("spot", shown),
                explain=explain,
                space="votes",
                height=0.9,
                result=True,
            )
        ],
        Caption(
            rf"The green cell is $\rho = {tex(rhos[i])}$, $\theta = {tex(thetas[j])}°$. "
            f"Of the {len(down)} edge pixels, {votes[i, j]} voted for it."
        ),
    ]


@lab(
    "Votes for the center of a circle",
    image=images("coins", "cell", "coffee", max_side=384),
    high=slider("Edge threshold", 10, 200, 10),
    radius=slider("Radius", 5, 60),
    spot=data((0.655, 0.402)),
    presets={
        "Small coins": {},
        "Large coins": {"radius": 28, "spot": (0.86, 0.121)},
        "Too small": {"radius": 10},
    },
)
def hough_centers(image: Array, spot: Spot, high: int = 90, radius: int = 19) -> list[Any]:
    """The votes for the centers of circles of one radius, with the pointer's circle drawn on the edges."""
    edges = remembered(canny, image, 2, high / 2, high)
    votes, length = remembered(hough.circle_votes, edges, radius), int(hough.ring_of(radius).sum())
    (x, y), hover = pixel_at(spot, image), moves("spot", image)
    found = find_peaks(votes, 100, apart=radius, above=0.4 * length)
    return [
        Picture(edges, "Edges", marks=[Circle(x, y, radius, color="green"), Dot(x, y, color="green")], on_hover=hover),
        Picture(votes, "Votes for each center", limits=(0, length // 3), on_hover=hover, result=True),
        Picture(image, "Peaks with a score above 0.4", marks=[Circle(s, t, radius) for s, t in found], on_hover=hover),
        Caption(
            f"The circle of radius {radius} about row {x}, column {y} has {length} pixels. {votes[x, y]} of them are "
            f"edge pixels, which is {rounded(votes[x, y] / length, 2):.0%}."
        ),
    ]
