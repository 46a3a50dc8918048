"""TIFF, through tifffile, which hands over the samples as they are stored."""

import io
from typing import Any

import numpy as np
import tifffile
from PIL import Image, ImageCms, TiffImagePlugin
from tifffile import COMPRESSION, EXTRASAMPLE, PHOTOMETRIC

from ...ops.checks import Array
from ..errors import MAX_PIXELS, Refusal, check_dimensions, check_page
from ..raster import Raster

JPEG_COMPRESSIONS = (COMPRESSION.JPEG, COMPRESSION.OJPEG)


def decode(data: bytes, kind: str, page: int) -> Raster:
    with tifffile.TiffFile(io.BytesIO(data)) as file:
        if not (pages := len(file.pages)):
            raise ValueError("no directory")
        check_page(page, pages)
        stored: Any = file.pages[page].aspage()
        check_dimensions(stored.imagelength, stored.imagewidth)
        if stored.size > 5 * MAX_PIXELS:
            raise Refusal(f"has {stored.size:,} samples on one page, over the limit of {5 * MAX_PIXELS:,}")
        # tifffile would fill a missing strip with black.
        if any(start + size > len(data) for start, size in zip(stored.dataoffsets, stored.databytecounts, strict=True)):
            raise ValueError("strips past the end of the file")
        raster = _raster(stored, data, page)
        raster.pages, raster.profile = pages, stored.tags.valueof("InterColorProfile")
        return raster


def _raster(stored: Any, data: bytes, page: int) -> Raster:
    photometric = stored.photometric if "PhotometricInterpretation" in stored.tags else PHOTOMETRIC.MINISBLACK
    if photometric == PHOTOMETRIC.YCBCR and stored.compression in JPEG_COMPRESSIONS:
        photometric = PHOTOMETRIC.RGB  # the JPEG decoder has converted it
    if photometric in (PHOTOMETRIC.YCBCR, PHOTOMETRIC.CIELAB):
        return Raster(_through_pillow(data, page), "rgb")
    # The axes are planes, depth, rows, columns, interleaved samples; there is one plane or one sample.
    block = stored.asarray().reshape(stored.shaped)[:, 0]
    samples = np.moveaxis(block[..., 0], 0, -1) if len(block) > 1 else block[0]
    if samples.dtype.kind == "c":
        raise Refusal("holds complex numbers: save their magnitude instead")
    depth = stored.bitspersample if isinstance(stored.bitspersample, int) else 8
    maximum = {"u": 2**depth - 1, "i": 2 ** (depth - 1) - 1}.get(samples.dtype.kind)
    if photometric == PHOTOMETRIC.PALETTE:
        raster = Raster(_paint(samples, stored.colormap), "rgb")
    elif photometric in (PHOTOMETRIC.MINISBLACK, PHOTOMETRIC.MINISWHITE):
        raster = Raster(samples, "gray", maximum, min_is_white=photometric == PHOTOMETRIC.MINISWHITE)
    elif photometric == PHOTOMETRIC.RGB:
        raster = Raster(samples, "rgb", maximum)
    elif photometric == PHOTOMETRIC.SEPARATED and samples.shape[2] >= 4:
        raster = Raster(samples, "cmyk", maximum)
    else:
        model = getattr(photometric, "name", photometric)
        raise Refusal(f"is a TIFF in the color model {model}, which cannot be read: export it as RGB or gray")
    if extra := raster.samples.shape[2] - raster.colors:
        meaning = stored.extrasamples[0] if stored.extrasamples else EXTRASAMPLE.UNASSALPHA if extra == 1 else None
        if meaning in (EXTRASAMPLE.ASSOCALPHA, EXTRASAMPLE.UNASSALPHA):
            raster.alpha = "premultiplied" if meaning == EXTRASAMPLE.ASSOCALPHA else "straight"
        else:
            raster.notes.append(f"{extra} further channel{'s' * (extra > 1)} left out")
    raster.orientation = int(stored.tags.valueof("Orientation", 1))
    return raster


def _paint(samples: Array, colormap: Array) -> Array:
    # Entries are 16-bit by the standard. Writers widen 8 bits by 257 or by 256, or not at all.
    if colormap.max() < 256:
        palette = colormap
    elif not (colormap % 256).any():
        palette = colormap >> 8
    else:
        palette = (colormap.astype(np.uint32) + 128) // 257
    indices = samples[..., 0].view(np.uint8) if samples.dtype == bool else samples[..., 0]
    colors = palette.T.astype(np.uint8)[indices]
    return np.dstack([colors, samples[..., 1:]]) if samples.shape[2] > 1 else colors


def _through_pillow(data: bytes, page: int) -> Array:
    """Upright RGB, for the color models that tifffile leaves unconverted."""
    with TiffImagePlugin.TiffImageFile(io.BytesIO(data)) as file:
        file.seek(page)
        image: Image.Image | None = file
        if file.mode == "LAB":
            lab, srgb = ImageCms.createProfile("LAB"), ImageCms.createProfile("sRGB")
            image = ImageCms.applyTransform(file, ImageCms.buildTransform(lab, srgb, "LAB", "RGB"))
        return np.asarray((image or file).convert("RGB"))
