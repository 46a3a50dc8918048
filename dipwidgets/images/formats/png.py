"""PNG. Pillow drops the low byte of 16-bit color and misses some transparent grays, so libpng reads those."""

import io
import struct

import imagecodecs
from PIL import PngImagePlugin

from ..errors import check_dimensions, check_page
from ..raster import Raster, by_channel_count
from . import pillow

GRAY = 0


def decode(data: bytes, kind: str, page: int) -> Raster:
    columns, rows, depth, color_type = struct.unpack(">IIBB", data[16:26])
    check_dimensions(rows, columns)
    with PngImagePlugin.PngImageFile(io.BytesIO(data)) as header:
        if depth < 16 and not (color_type == GRAY and depth < 8 and "transparency" in header.info):
            return pillow.decode(data, kind, page)
        check_page(page, 1)
        raster = by_channel_count(imagecodecs.png_decode(data))
        raster.profile = header.info.get("icc_profile")
        # Looking for EXIF makes Pillow decode the pixels too, so look only where there can be some.
        if b"eXIf" in data or "exif" in header.info:
            raster.orientation = pillow.orientation(header)
        return raster
