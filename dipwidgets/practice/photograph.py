"""The student's result on a photograph, beside the right one."""

import base64
import struct
import zlib
from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from ..images.errors import ImageError
from ..images.reader import load
from ..ops.checks import Array
from ..ops.convert import finite_range, rescale, to_uint8
from .attempt import Case, attempt
from .exercise import Exercise
from .limits import TooSlow, time_limit
from .mistakes import Function

MOST_SECONDS = 1.2
SHOWN_SIDE = 230


def photograph_html(exercise: Exercise, function: Function, case: Case) -> str:
    """Empty if the exercise does not turn an image into one, or the answer is too slow for one."""
    first, *rest = case
    if not isinstance(first, np.ndarray) or first.ndim != 2 or first.dtype != np.uint8:
        return ""
    with suppress(ImportError, ImageError, TooSlow), time_limit(MOST_SECONDS):
        # Small enough for plain loops; and short of white, as most photographs are.
        oblong = load("chelsea")[30:270:4, 100:404:4]
        for f in oblong, oblong[:, 8:68]:
            expected = attempt(exercise.solution, (f, *rest)).values if exercise.allows((f, *rest)) else None
            if expected is None or expected.shape != f.shape:
                return ""
            actual = attempt(function, (f, *rest)).values
            if actual is not None and actual.ndim == 2 and 0 < actual.size <= 4 * f.size:
                return _side_by_side(f, expected.real + 0.0, actual.real + 0.0)
    return ""


def _side_by_side(f: Array, expected: Array, actual: Array) -> str:
    low, high = finite_range(expected)
    black, white = (0, 255) if low >= 0 and 8 < high <= 255 else (low, high)
    pictures = {"A photograph": f, "Expected": rescale(expected, black, white), "Yours": rescale(actual, black, white)}
    if actual.shape == expected.shape:
        with np.errstate(invalid="ignore"):
            differs = ~(np.abs(actual - expected) <= 1e-5 * max(abs(low), abs(high), 1))
        pictures[f"White where they differ ({differs.mean():.0%})"] = differs.astype(np.uint8) * 255
    return pictures_html(pictures)


def pictures_html(pictures: Mapping[str, Array]) -> str:
    """Gray or RGB pictures on 0..255, side by side. Small ones are enlarged."""
    html = ""
    for title, values in pictures.items():
        zoom = max(1, SHOWN_SIDE // max(values.shape))
        source = base64.b64encode(_png(to_uint8(values).repeat(zoom, 0).repeat(zoom, 1))).decode()
        picture = f'<img alt="{title}" src="data:image/png;base64,{source}" style="margin:0;border:1px solid #999">'
        html += f'<div style="display:inline-block;vertical-align:top;margin:6px 10px 6px 0">{title}<br>{picture}</div>'
    return f"<div>{html}</div>"


def _png(image: Array) -> bytes:
    """Written here, because a check must run where there is no Pillow."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = struct.pack(">IIBBBBB", image.shape[1], len(image), 8, 2 if image.ndim == 3 else 0, 0, 0, 0)
    rows = zlib.compress(np.pad(image.reshape(len(image), -1), ((0, 0), (1, 0))).tobytes())
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")
