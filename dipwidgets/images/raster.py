"""What a decoder hands over: the stored samples, and what the file says that they mean."""

from dataclasses import dataclass, field
from typing import Literal

from ..ops.checks import Array


@dataclass
class Raster:
    samples: Array  # (rows, columns) or (rows, columns, channels); alpha follows the colors
    model: Literal["gray", "rgb", "cmyk"]
    maximum: int | None = None  # the declared white; None means the whole range of the dtype
    limits: tuple[float, float] | None = None  # black and white, where the source fixes them itself
    alpha: Literal["none", "straight", "premultiplied"] = "none"
    min_is_white: bool = False
    orientation: int = 1  # the EXIF code
    profile: bytes | None = None  # ICC
    pages: int = 1
    notes: list[str] = field(default_factory=list)

    @property
    def colors(self) -> int:
        return {"gray": 1, "rgb": 3, "cmyk": 4}[self.model]


def by_channel_count(samples: Array) -> Raster:
    """Gray, gray and alpha, RGB or RGBA, for one to four channels."""
    channels = samples.shape[2] if samples.ndim == 3 else 1
    return Raster(samples, "rgb" if channels >= 3 else "gray", alpha="none" if channels % 2 else "straight")
