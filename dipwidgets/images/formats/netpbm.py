"""PBM, PGM and PPM, as text or binary. Pillow rescales deep samples before their range can be seen."""

import re

import numpy as np

from ...ops.checks import Array
from ..errors import Refusal, check_dimensions, check_page
from ..raster import Raster, by_channel_count

FIELD = re.compile(rb"(?:\s|#[^\r\n]*+)++(\d+)")
COMMENT = re.compile(rb"#[^\r\n]*")


def decode(data: bytes, kind: str, page: int) -> Raster:
    data = data.removeprefix(b"\xef\xbb\xbf")
    variant, position, fields = int(data[1:2]), 2, []
    bitmap = variant in (1, 4)
    for _ in range(2 if bitmap else 3):
        if not (match := FIELD.match(data, position)):
            raise ValueError("incomplete header")
        fields.append(int(match[1]))
        position = match.end()
    columns, rows, maximum = (*fields, 1)[:3]
    check_dimensions(rows, columns)
    check_page(page, 1)
    if not 0 < maximum < 65536:
        raise Refusal(f"declares a maximum value of {maximum}, where the format allows 1 to 65535")
    shape = (rows, columns, 3 if variant in (3, 6) else 1)
    count = rows * columns * shape[2]
    if variant <= 3:
        samples = _text_samples(COMMENT.sub(b"", data[position:]), bitmap)[:count]
    elif bitmap:
        packed = _binary_samples(data, position, rows * -(-columns // 8), "u1")
        samples = np.unpackbits(packed.reshape(rows, -1), axis=1, count=columns)
    else:
        samples = _binary_samples(data, position, count, "u1" if maximum < 256 else ">u2")
    if samples.min() < 0 or samples.max() > maximum:
        raise Refusal(f"holds values from {samples.min()} to {samples.max()}, but its header allows 0 to {maximum}")
    raster = by_channel_count(samples.reshape(shape).astype(np.uint8 if maximum < 256 else np.uint16, copy=False))
    raster.maximum, raster.min_is_white = maximum, bitmap
    return raster


def _text_samples(text: bytes, bitmap: bool) -> Array:
    if bitmap:  # its digits need no spaces between them
        return np.frombuffer(text.translate(None, b" \t\r\n\x1a"), np.uint8) - ord("0")
    text = text.rstrip(b"\x1a")
    if text.isspace() or text.translate(None, b"0123456789 \t\r\n\v\f"):
        raise ValueError("not a list of whole numbers")
    return np.fromstring(text, np.int64, sep=" ")


def _binary_samples(data: bytes, header_end: int, count: int, dtype: str) -> Array:
    # One white-space byte ends the header, but some Windows programs write two.
    two = (
        data[header_end : header_end + 2] == b"\r\n" and len(data) - header_end - 2 >= count * np.dtype(dtype).itemsize
    )
    return np.frombuffer(data, dtype, count, header_end + 1 + two)
