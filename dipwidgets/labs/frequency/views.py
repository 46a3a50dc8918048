"""What the labs of this chapter share."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ...ops import frequency, point
from ...ops.checks import Array
from ...panels import Circle, Curve, Handle, Picture, Plot
from ..memory import remembered

PADDINGS = {"none: wraps": None, "zero": "zero", "replicate": "replicate", "symmetric": "symmetric"}


def _log_magnitude(image: Array) -> Array:
    return point.log_scale(np.abs(frequency.dft(image)), epsilon=np.sqrt(image.size))


def spectrum_picture(image: Array, title: str = "Spectrum, log scale", **options: Any) -> Picture:
    return Picture(remembered(_log_magnitude, image), title, space="frequency", **options)


def filtered(image: Array, transfer: Array, padding: str | None = None) -> Array:
    """The forward transform is kept from one move to the next."""
    return remembered(frequency.Spectrum, image, padding=padding).apply(transfer)


def offset(image: Array, x: float, y: float) -> tuple[int, int]:
    """The frequency ``(u, v)`` at a pixel of the spectrum."""
    return int(x) - len(image) // 2, int(y) - image.shape[1] // 2


def ring(image: Array, radius: float, sets: Callable[[float], Mapping[str, Any]]) -> list[Any]:
    """A circle on the spectrum, with a handle to drag it by."""
    x, y = len(image) // 2, image.shape[1] // 2
    return [Circle(x, y, radius), Handle(x, y + radius, lambda s, t: sets(float(np.hypot(s - x, t - y))))]


def perspective(transfer: Array, title: str) -> Plot:
    """A wire model of ``H``, seen from above one corner."""
    x, y = (np.linspace(0, side - 1, 21).round().astype(int) for side in transfer.shape)
    heights, (u, v) = transfer[np.ix_(x, y)], np.indices((21, 21)) / 20
    across, up = v + 0.45 * (1 - u), 0.55 * (1 - u) + 0.6 * heights
    # One line for all the wires, with a gap after each.
    xs, ys = (
        np.pad(np.vstack([a, a.T]), ((0, 0), (0, 1)), constant_values=gap).ravel()
        for a, gap in ((across, 0), (up, np.nan))
    )
    return Plot([Curve(ys, x=xs, color="blue")], title, axes=False, x_range=(0, 1.45), y_range=(-0.02, 1.17))
