"""Knows a file by its first bytes, and hands it to the decoder for its format."""

import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

from ..errors import Refusal
from ..raster import Raster

# Name, signature and decoder module. DICOM is first: its preamble may imitate a TIFF.
FORMATS = [
    ("DICOM", rb".{128}DICM|\x08\x00[\x00\x05\x08\x16]\x00(?:[A-Z]{2}|.\x00\x00\x00)", "dicom"),
    ("PNG", rb"\x89PNG", "png"),
    ("JPEG", rb"\xff\xd8\xff", "pillow"),
    ("TIFF", rb"II[*+]\x00|MM\x00[*+]", "tiff"),
    ("GIF", rb"GIF8[79]a", "pillow"),
    ("BMP", rb"BM.{12}[\x0c\x10\x28\x34\x38\x40\x6c\x7c]\x00\x00\x00", "pillow"),
    ("WebP", rb"RIFF....WEBP", "pillow"),
    ("AVIF", rb"....ftyp(?:avi[fs]|m[is]f1(?:....){1,6}avi[fs])", "pillow"),
    ("HEIC", rb"....ftyp(?:he[iv][cxms]|m[is]f1)", "heif"),
    ("PBM/PGM/PPM", rb"(?:\xef\xbb\xbf)?P[1-6](?:\s|#[^\r\n]*+)+\d", "netpbm"),
]

LOOKALIKES = [
    (rb"\s*%PDF", "is a PDF, not an image: export the page as PNG, or take a screenshot of it"),
    (rb"PK\x03\x04", "is a ZIP archive or an office document, not an image: take the picture out of it first"),
    (rb"(?i).{0,300}<(?:!doctype html|html)", "is a web page, not an image: save the picture itself from the page"),
    (rb"(?i).{0,600}<svg", "is an SVG drawing, which has no pixels: export it as PNG"),
    (rb"....ftypcrx |FUJIFILMCCD|IIRO|IIU\x00", "is a camera's raw file: export it as JPEG or TIFF"),
    (rb"....ftyp|\x1aE\xdf\xa3|RIFF....AVI", "is a video, not an image: save one frame of it as PNG"),
    (rb"version https://git-lfs", "is a Git LFS pointer, not the image itself: run git lfs pull"),
]


def decode(data: bytes, page: int) -> Raster:
    """One page of the file. Raises `Refusal`, whatever went wrong."""
    if not data:
        raise Refusal("is empty (0 bytes)")
    for kind, signature, module in FORMATS:
        if re.match(signature, data, re.DOTALL):
            decoder = import_module(f".{module}", __name__)
            try:
                with _quiet():
                    return decoder.decode(data, kind, page)
            except Refusal:
                raise
            except MemoryError as error:
                raise Refusal("needs more memory than this machine has free") from error
            except Exception as error:  # each library has errors of its own for bad data
                raise Refusal(f"is a {kind} file that is cut off or damaged") from error
    for signature, verdict in LOOKALIKES:
        if re.match(signature, data[:1024], re.DOTALL):
            raise Refusal(verdict)
    known = ", ".join(kind for kind, _, _ in FORMATS[1:])
    raise Refusal(f"is not an image in a format that can be read ({known} or DICOM)")


@contextmanager
def _quiet() -> Iterator[None]:
    """Decoders remark on harmless oddities, which a notebook would show in red."""
    loggers = [
        logger for logger in map(logging.getLogger, ("tifffile", "imagecodecs", "pydicom")) if not logger.disabled
    ]
    for logger in loggers:
        logger.disabled = True
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        for logger in loggers:
            logger.disabled = False
