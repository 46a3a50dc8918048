"""The one route from any raster to an 8-bit image: depth, ink, profile, transparency, gray, rotation."""

import io
from collections.abc import Callable

import numpy as np

from ..ops.checks import Array
from ..ops.convert import finite_range, rescale, to_gray
from ..ops.scale import on_unit_scale, opaque_value, within_unit
from .raster import Raster

# Working in strips keeps the temporaries small, whatever the size of the image.
STRIP_PIXELS = 1 << 19
# A file of floats is stretched if clipping it to 0..1 would lose a greater share of it, as with signed measurements.
MOST_CLIPPED = 0.1

UPRIGHT: dict[int, Callable[[Array], Array]] = {
    2: np.fliplr,
    3: lambda image: np.rot90(image, 2),
    4: np.flipud,
    5: lambda image: image.swapaxes(0, 1),
    6: lambda image: np.rot90(image, -1),
    7: lambda image: np.rot90(image, 2).swapaxes(0, 1),
    8: np.rot90,
}


def develop(raster: Raster, *, color: bool, bits: int | None) -> tuple[Array, list[str]]:
    """The image as uint8, gray or RGB, and a phrase for each thing that was done to it."""
    samples = np.atleast_3d(raster.samples)
    notes = list(raster.notes)
    black, white = raster.limits or _black_and_white(raster, samples[..., : raster.colors], bits, notes)
    opaque = None if raster.alpha == "none" else _opaque(raster, samples[..., raster.colors], white)
    to_srgb = _profile_transform(raster, notes)
    rows, columns = samples.shape[:2]
    keep_color = color and raster.model != "gray"
    image = np.empty((rows, columns, 3) if keep_color else (rows, columns), np.uint8)
    found: dict[str, bool] = {}
    step = max(1, STRIP_PIXELS // columns)
    for top in range(0, rows, step):
        stored = samples[top : top + step]
        strip = _to_eight_bits(stored[..., : raster.colors], black, white)
        opacity = None if opaque is None else _to_eight_bits(stored[..., raster.colors, None], 0, opaque)
        if raster.min_is_white:
            strip = 255 - strip
        if opacity is not None and raster.alpha == "premultiplied":
            strip = rescale(strip / np.maximum(opacity, 1), 0, 1)
        if stored.dtype.kind == "f" and np.isnan(stored).any():
            found["NaN shown as black"] = True
        if to_srgb is not None:
            strip = to_srgb(strip)
        elif raster.model == "cmyk":
            strip = _multiply(255 - strip[..., :3], 255 - strip[..., 3:])
        if opacity is not None and opacity.min() < 255:
            strip = 255 - _multiply(255 - strip, opacity)
            found["transparency put over white"] = True
        image[top : top + step] = strip if keep_color else strip[..., 0] if strip.shape[2] == 1 else to_gray(strip)
    notes += found
    if raster.min_is_white:
        notes.append("stored with 0 as white, so inverted")
    if raster.model == "cmyk":
        notes.append("converted from CMYK")
    if raster.model != "gray" and not color:
        notes.append("color turned to gray")
    if raster.orientation in UPRIGHT:
        image = np.ascontiguousarray(UPRIGHT[raster.orientation](image))
        notes.append("turned upright")
    return image, notes


def _multiply(a: Array, b: Array) -> Array:
    """``a·b/255``, rounded."""
    return ((a.astype(np.uint16) * b + 127) // 255).astype(np.uint8)


def _to_eight_bits(samples: Array, black: float, white: float) -> Array:
    if samples.dtype == np.uint8 and (black, white) == (0, 255):
        return samples
    if samples.dtype.kind == "u" and samples.itemsize <= 2 and samples.size > 1 << 16:
        return rescale(np.arange(256**samples.itemsize), black, white)[samples]
    return rescale(samples, black, white)


def _declared_white(raster: Raster) -> int:
    dtype = raster.samples.dtype
    return raster.maximum or (1 if dtype.kind in "bf" else int(np.iinfo(dtype).max))


def _opaque(raster: Raster, alpha: Array, white: float) -> float:
    """The alpha that hides the background: that of the declared depth, unless all the file keeps to a smaller one."""
    if alpha.dtype.kind == "f":
        return opaque_value(alpha)
    return white if raster.limits or alpha.max() <= white else _declared_white(raster)


def _black_and_white(raster: Raster, colors: Array, bits: int | None, notes: list[str]) -> tuple[float, float]:
    """Which stored values become 0 and 255."""
    if colors.dtype.kind == "f":
        low, high = finite_range(colors)
        if within_unit(colors):
            notes.append("floats in 0..1 scaled by 255")
            return 0, 1
        if on_unit_scale(colors) and np.mean((colors < -0.01) | (colors > 1.01)) <= MOST_CLIPPED:
            notes.append(f"floats from {low:.3g} to {high:.3g} clipped to 0..1, and scaled by 255")
            return 0, 1
        if low == high:
            notes.append(f"every pixel is {low:g}")
            return 0, 255
        notes.append(f"floats stretched from {low:g}..{high:g}")
        return low, high
    if bits is not None:
        notes.append(f"read as {bits}-bit")
        return 0, 2**bits - 1
    white = _declared_white(raster)
    if white >= 2**31 - 1:
        return _range_in_use(colors, notes)
    if colors.dtype.kind == "i" and colors.min() < 0:
        notes.append(f"signed {white.bit_length() + 1}-bit scaled to 8-bit")
        return -white - 1, white
    sixteen_bit = white == 65535 or (white == 32767 and colors.dtype.kind == "i")
    if sixteen_bit and (peak := colors.max()) <= 4095:
        used = 10 if peak <= 1023 else 12
        notes.append(f"16-bit with no value over {2**used - 1}, so read as {used}-bit")
        return 0, 2**used - 1
    if white != 255:
        depth = f"{white.bit_length()}-bit" if white & (white + 1) == 0 else f"0..{white}"
        notes.append(f"{depth} scaled to 8-bit")
    return 0, white


def _range_in_use(colors: Array, notes: list[str]) -> tuple[float, float]:
    """32 and 64 bits are only a container: hardly any picture fills them."""
    low, high = int(colors.min()), int(colors.max())
    if low < 0:
        notes.append(f"signed values stretched from {low}..{high}")
        return low, high
    used = next((depth for depth in (8, 10, 12, 16) if high < 2**depth), high.bit_length())
    notes.append(f"{8 * colors.itemsize}-bit with no value over {2**used - 1}, so read as {used}-bit")
    return 0, 2**used - 1


def _profile_transform(raster: Raster, notes: list[str]) -> Callable[[Array], Array] | None:
    """A conversion to sRGB. A gray file is data, and keeps its numbers whatever its profile says."""
    if not raster.profile or raster.model == "gray":
        return None
    from PIL import Image, ImageCms

    mode = raster.model.upper()
    try:
        profile = ImageCms.ImageCmsProfile(io.BytesIO(raster.profile))
        transform = ImageCms.buildTransform(profile, ImageCms.createProfile("sRGB"), mode, "RGB")
    except (OSError, ImageCms.PyCMSError):
        notes.append("unusable color profile ignored")
        return None

    def convert(strip: Array) -> Array:
        return np.asarray(transform.apply(Image.frombytes(mode, strip.shape[1::-1], strip.tobytes())))

    # One of the many sRGB profiles would only add rounding noise.
    probe = np.indices((6, 6, 6), np.uint8).reshape(3, 1, -1).transpose(1, 2, 0) * np.uint8(51)
    if mode == "RGB" and np.abs(convert(probe).astype(int) - probe).max() <= 1:
        return None
    notes.append("color profile converted to sRGB")
    return convert
