"""HEIC, through libheif, which turns the picture upright itself."""

import io

import numpy as np
import pillow_heif

from ..errors import check_dimensions, check_page
from ..raster import Raster, by_channel_count


def decode(data: bytes, kind: str, page: int) -> Raster:
    file = pillow_heif.open_heif(io.BytesIO(data), convert_hdr_to_8bit=False, hdr_to_16bit=False)
    check_page(page, len(file))
    # The primary picture is the one that every viewer shows, so it counts as the first.
    order = sorted(range(len(file)), key=lambda index: index != file.primary_index)
    image = file[order[page]]
    check_dimensions(image.size[1], image.size[0])
    raster = by_channel_count(np.asarray(image)[:, : image.size[0]])
    raster.maximum = 2 ** image.info["bit_depth"] - 1
    raster.pages, raster.profile = len(file), image.info.get("icc_profile")
    if image.premultiplied_alpha:
        raster.alpha = "premultiplied"
    return raster
