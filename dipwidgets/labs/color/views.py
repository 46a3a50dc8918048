"""What the color labs share."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ...ops.checks import Array
from ...panels.text import tex
from ...state.recipes import Recipe
from ..kit import images

STAIN = 0.411, 0.485  # a brown spot of the sample ihc


def photographs(*samples: str, max_side: int = 512) -> Recipe:
    return images(*samples, color=True, max_side=max_side)


def as_rgb(image: Array) -> Array:
    return image if image.ndim == 3 else np.dstack([image] * 3)


def triple(color: Any, digits: int = 0) -> str:
    """Three numbers in brackets, for use inside a formula."""
    return bracketed(tex(round(float(part), 9), digits) for part in color)


def bracketed(numbers: Iterable[str]) -> str:
    return "(" + r",\ ".join(numbers) + ")"
