"""Labs on connected components and on distances."""

from typing import Any

import numpy as np

from ...ops import morphology
from ...ops.checks import Array
from ...panels import Box, Caption, Circle, Dot, Line, Picture
from ...panels.arithmetic import rounded
from ...panels.base import format_number
from ...panels.marks import Mark
from ..kit import Spot, data, images, lab, menu, moves, pixel_at, stops, switch
from ..memory import remembered
from .masks import BLACK, OBJECTS, THRESHOLD, objects_of, painted

HUES = np.array(
    [(86, 180, 233), (240, 228, 66), (0, 190, 140), (230, 130, 200), (255, 110, 80), (160, 150, 255), (235, 235, 235)]
)


def _components(f: Array, fill: bool, least: int, connectivity: int) -> tuple[Array, Array, Array, Array]:
    """The labels, their picture, the areas and the centroids."""
    kept = morphology.remove_small(morphology.fill_holes(f) if fill else f, least, connectivity=connectivity)
    labels, count = morphology.label(kept, connectivity=connectivity)
    colors = np.vstack([BLACK, HUES[np.arange(count) % len(HUES)]])
    return labels, painted(labels, colors), morphology.areas(labels), morphology.centroids(labels)


@lab(
    "Count and measure",
    image=images("hubble_deep_field", "coins", "head_ct", "text", max_side=500),
    t=THRESHOLD,
    objects=OBJECTS,
    connectivity=menu("Adjacency", [8, 4]),
    least=stops("Least area", [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]),
    fill=switch("Fill holes"),
    spot=data((0.47, 0.12)),
    presets={
        "Galaxies": {},
        "Sides only": {"connectivity": 4},
        "The large ones": {"least": 100},
        "A lower threshold": {"t": 30},
        "Coins": {"image": "coins", "t": 120, "least": 200, "fill": True, "spot": (0.62, 0.9)},
    },
)
def count_objects(
    image: Array,
    spot: Spot,
    t: int = 60,
    objects: str = "light",
    connectivity: int = 8,
    least: int = 1,
    fill: bool = False,
) -> list[Any]:
    """Label the components of a thresholded image. Point at one for its area and its centroid."""
    labels, colored, areas, centroids = remembered(
        _components, objects_of(image, t, objects), fill, least, connectivity
    )
    marks: list[Mark] = []
    said = ""
    if areas.size:
        pixel = pixel_at(spot, image)
        k = int(labels[pixel]) or int(np.square(centroids - pixel).sum(axis=1).argmin()) + 1
        (x, y), area, own = centroids[k - 1], areas[k - 1], labels == k
        rows, columns = np.flatnonzero(own.any(axis=1)), np.flatnonzero(own.any(axis=0))
        marks = [Box(rows[0], columns[0], len(rows), len(columns)), Dot(x, y)]
        said = (
            f" The one in the box has label {k} and an area of {area:,}. Its centroid is "
            f"({x * area:.0f}/{area}, {y * area:.0f}/{area}) = ({rounded(x, 1):.1f}, {rounded(y, 1):.1f})."
        )
    follow: dict[str, Any] = {"marks": marks, "on_hover": moves("spot", image)}
    return [
        Picture(image, "Image", **follow),
        Picture(colored, f"Components: {areas.size:,}", explain=lambda x, y: f"label {labels[x, y]}", **follow),
        Caption(
            f"Counted with {connectivity}-adjacency, from an area of {least} up{', with holes filled' * fill}.{said}"
        ),
    ]


METRICS = {"Euclidean": "euclidean", "city block": "city_block", "chessboard": "chessboard"}
LENGTHS: dict[str, Any] = {"Euclidean": np.hypot, "city block": np.add, "chessboard": np.maximum}
WORKING = {"Euclidean": "√({}² + {}²)", "city block": "{} + {}", "chessboard": "max({}, {})"}


def _nearest(framed: Array, x: int, y: int, reach: int, metric: str) -> tuple[int, int]:
    """The offset to a nearest background pixel, which is at most ``reach`` away along each axis."""
    top, left = max(x - reach, 0), max(y - reach, 0)
    offsets = np.argwhere(~framed[top : x + reach + 1, left : y + reach + 1]) + np.array([top - x, left - y])
    s, t = offsets[LENGTHS[metric](*np.abs(offsets).T).argmin()].tolist()
    return s, t


def _ball(x: int, y: int, d: float, metric: str) -> list[Mark]:
    """The outline of all that lies within the distance ``d``."""
    if metric == "Euclidean":
        return [Circle(x, y, d)]
    corners = [(-d, 0), (0, d), (d, 0), (0, -d)] if metric == "city block" else [(-d, -d), (-d, d), (d, d), (d, -d)]
    points = np.add(corners, (x, y)).tolist()
    return [Line(points[k - 1], points[k]) for k in range(4)]


@lab(
    "How far is the background?",
    image=images("horse", "coins", "head_ct", "text", max_side=400),
    t=THRESHOLD,
    objects=OBJECTS,
    metric=menu("Distance", METRICS),
    spot=data((0.42, 0.635)),
    presets={
        "Euclidean": {},
        "City block": {"metric": "city block"},
        "Chessboard": {"metric": "chessboard"},
        "In the neck": {"image": "horse", "spot": (0.2, 0.77)},
    },
)
def distance_map(image: Array, spot: Spot, t: int = 127, objects: str = "dark", metric: str = "Euclidean") -> list[Any]:
    """The distance transform. Point at a pixel to see its nearest background pixel."""
    f, (x, y) = objects_of(image, t, objects), pixel_at(spot, image)
    framed = np.pad(f, 1)  # so that an image with no background has distances too
    d = remembered(morphology.distance, framed, metric=METRICS[metric])[1:-1, 1:-1]
    down, across = _nearest(framed, x + 1, y + 1, int(d[x, y]), metric)
    marks = [*_ball(x, y, d[x, y], metric), Line((x, y), (x + down, y + across), color="blue"), Dot(x, y)]
    follow: dict[str, Any] = {"marks": marks, "on_hover": moves("spot", image)}
    return [
        Picture(f, "The objects", **follow),
        Picture(d, "The distance transform", limits=(0, max(d.max(), 1)), **follow),
        Caption(
            f"From ({x}, {y}), a nearest background pixel is {abs(down)} rows and {abs(across)} columns away. The distance is "
            f"{WORKING[metric].format(abs(down), abs(across))} = {format_number(d[x, y])}. Here all outside the image is background."
        ),
    ]
