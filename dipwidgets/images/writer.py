"""`save`: an image as a PNG, TIFF or JPEG file."""

import io
import os
import secrets
import shutil
import warnings
from pathlib import Path
from typing import Any

import imagecodecs
import numpy as np
import tifffile
from PIL import Image

from ..ops.checks import Array
from ..ops.convert import finite_range, with_alpha
from .arrays import array_raster, image_array
from .develop import develop
from .formats.tiff import WHITE_KEY
from .raster import Raster
from .reader import read

JPEG_MAX_SIDE = 65_500


def save(image: Any, path: str | os.PathLike[str]) -> None:
    """Write an image to a PNG, TIFF or JPEG file. If that fails, an existing file stays as it was.

    TIFF keeps every value. PNG keeps whole numbers in 0..65535, and rounds floats to 8 bits. Both keep alpha.
    JPEG is 8-bit and lossy. Booleans become 0 and 255.

    Parameters
    ----------
    image : array_like
        A gray or color image, or anything else that `load` takes.
    path : str or path
        The file to write. Its ending, ``.png``, ``.tif`` or ``.jpg``, chooses the format.

    Returns
    -------
    None

    Examples
    --------
    >>> dip.save(np.array([[0, 128, 255]], np.uint8), "three_pixels.png")
    >>> dip.load("three_pixels.png").tolist()
    [[0, 128, 255]]
    """
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f'path must be a file name, as in save(image, "result.png"), not {type(path).__name__}.')
    encode = ENCODERS.get(Path(path).suffix.lower())
    if encode is None:
        raise ValueError(f"path must end in .png, .tif or .jpg, which chooses the format, but it is “{path}”.")
    if isinstance(image, str | bytes | os.PathLike | Image.Image) and not _is_deep(image):
        image = read(image, color=True).pixels
    write_whole(path, encode(array_raster(_narrowed(image_array("image", image)), None)))


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write beside the file and then rename, so that nobody ever finds half of it."""
    target = Path(os.path.realpath(os.path.expanduser(path)))
    if not target.parent.is_dir():
        raise FileNotFoundError(f"“{path}” cannot be saved: there is no folder “{Path(path).parent}”.")
    if target.is_dir():
        raise IsADirectoryError(f"“{path}” is a folder: name a file in it.")
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(f"“{path}” is read-only: choose another name.")
    partial = target.with_name(f".saving-{secrets.token_hex(6)}")
    try:
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        os.replace(partial, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), os.fspath(path)) from error
    finally:
        partial.unlink(missing_ok=True)


def _is_deep(image: Any) -> bool:
    return isinstance(image, Image.Image) and image.mode.startswith(("I", "F"))


def _narrowed(values: Array) -> Array:
    """The same numbers in a type that viewers know."""
    if values.ndim == 3 and values.shape[2] == 1:
        values = values[..., 0]
    kind = values.dtype.kind
    if kind == "b":
        return values * np.uint8(255)
    if kind == "f":
        return values.astype(np.float32 if values.itemsize <= 4 else np.float64, copy=False)
    if kind == "u" and values.itemsize == 2:
        return values.astype(np.uint16, copy=False)
    if values.min() >= 0 and (peak := values.max()) <= 65535:
        return values.astype(np.uint8 if peak <= 255 else np.uint16, copy=False)
    return values


def _warn_of_clipping(raster: Raster) -> None:
    if raster.limits:
        low, high = finite_range(np.atleast_3d(raster.samples)[..., : raster.colors])
        white = raster.limits[1]
        if low < -white / 510 or high > white + white / 510:
            message = f"Values from {low:g} to {high:g} were clipped to 0..{white:g}. A .tif file would keep them."
            warnings.warn(message, stacklevel=4)


def _png(raster: Raster) -> bytes:
    samples = raster.samples
    if samples.dtype.kind == "f":
        _warn_of_clipping(raster)
        colors = develop(Raster(samples, raster.model, limits=raster.limits), color=True, bits=None)[0]
        samples = with_alpha(colors, None if raster.alpha == "none" else samples[..., -1])
    elif samples.dtype not in (np.uint8, np.uint16):
        raise ValueError(
            f"image has values from {samples.min()} to {samples.max()}, but PNG holds 0 to 65535: "
            'save it as .tif, or convert it with dip.to_uint8(image, mode="scale").'
        )
    return bytes(imagecodecs.png_encode(np.ascontiguousarray(samples)))


def _tiff(raster: Raster) -> bytes:
    tifffile.imwrite(
        file := io.BytesIO(),
        raster.samples,
        photometric="rgb" if raster.model == "rgb" else "minisblack",
        planarconfig="contig" if raster.samples.ndim == 3 else None,
        extrasamples=None if raster.alpha == "none" else ["unassalpha"],
        compression="zlib",
        metadata={WHITE_KEY: raster.limits[1]} if raster.limits and raster.samples.dtype != np.uint8 else None,
    )
    return file.getvalue()


def _jpeg(raster: Raster) -> bytes:
    if (side := max(raster.samples.shape[:2])) > JPEG_MAX_SIDE:
        raise ValueError(f"image has a side of {side:,} pixels, but JPEG holds {JPEG_MAX_SIDE:,}: save it as .png.")
    _warn_of_clipping(raster)
    pixels = develop(raster, color=True, bits=None)[0]
    Image.fromarray(pixels).save(file := io.BytesIO(), "JPEG", quality=95, subsampling=0)
    return file.getvalue()


ENCODERS = {".png": _png, ".tif": _tiff, ".tiff": _tiff, ".jpg": _jpeg, ".jpeg": _jpeg}
