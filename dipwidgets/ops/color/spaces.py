"""The color spaces that rearrange the stored levels: CMY, HSV, HSI and YCbCr."""

import numpy as np
from numpy.typing import ArrayLike

from ..calling import keeps_alpha
from ..checks import Array
from ..rounding_errors import LEAST
from . import fast
from .triples import colors, not_bytes, planes, ratio, srgb

LUMA = np.array([0.299, 0.587, 0.114])
# Cb and Cr are B - Y and R - Y, each scaled to a range of 255.
YCBCR = np.array([LUMA, ([0, 0, 1] - LUMA) / 1.772, ([1, 0, 0] - LUMA) / 1.402])
NEUTRAL = np.array([0.0, 128, 128])


@keeps_alpha
def to_cmy(f: ArrayLike) -> Array:
    """The amounts of ideal cyan, magenta and yellow ink: ``1 - R/255``, ``1 - G/255`` and ``1 - B/255``.

    Parameters
    ----------
    f : array_like
        RGB on 0..255: one color, a list of colors or an image. Alpha is passed on.

    Returns
    -------
    ndarray
        C, M and Y on 0..1, in float64.

    Examples
    --------
    >>> dip.color.to_cmy([255, 51, 0]).tolist()
    [0.0, 0.8, 1.0]
    """
    return 1 - np.divide(srgb("f", f), 255, dtype=np.float64)


@keeps_alpha
def from_cmy(cmy: ArrayLike) -> Array:
    """The inverse of `to_cmy`.

    Parameters
    ----------
    cmy : array_like
        C, M and Y on 0..1, along the last axis. Alpha is passed on.

    Returns
    -------
    ndarray
        RGB on 0..255, in float64, neither rounded nor clipped: `to_uint8` does both.

    Examples
    --------
    >>> dip.color.from_cmy([0, 0.5, 1]).tolist()
    [255.0, 127.5, 0.0]
    """
    return 255 * np.subtract(1, not_bytes("cmy", colors("cmy", cmy)), dtype=np.float64)


@keeps_alpha
def to_hsv(f: ArrayLike) -> Array:
    """Hue, saturation ``(max - min)/max`` and value ``max/255``. A gray has hue 0 and saturation 0.

    Parameters
    ----------
    f : array_like
        RGB on 0..255: one color, a list of colors or an image. Alpha is passed on.

    Returns
    -------
    ndarray
        H in degrees from 0 up to 360, and S and V on 0..1, in float64.

    Notes
    -----
    A uint8 image of more than 256×256 pixels goes through OpenCV's single precision: H is then right to 0.0001°, and
    S and V to 1e-6. scikit-image and ``colorsys`` give H on 0..1, and OpenCV gives H/2 for an 8-bit image.

    Examples
    --------
    >>> dip.color.to_hsv([200, 100, 50]).round(4).tolist()
    [20.0, 0.75, 0.7843]
    """
    image = srgb("f", f)
    if image.dtype == np.uint8 and fast.has_single(image):
        return fast.to_hsv(image)
    red, green, blue = _planes_with_exact_grays(image)
    top = np.maximum(np.maximum(red, green), blue)
    spread = top - np.minimum(np.minimum(red, green), blue)
    start = np.where(top == red, 0, np.where(top == green, 120, 240))
    lean = np.where(top == red, green - blue, np.where(top == green, blue - red, red - green))
    return np.stack([_on_circle(start + 60 * ratio(lean, spread)), ratio(spread, top), top / 255], axis=-1)


@keeps_alpha
def from_hsv(hsv: ArrayLike) -> Array:
    """The inverse of `to_hsv`.

    Parameters
    ----------
    hsv : array_like
        H in degrees, which may be any angle, and S and V on 0..1, along the last axis. Alpha is passed on.

    Returns
    -------
    ndarray
        RGB on 0..255, in float64, neither rounded nor clipped: `to_uint8` does both.

    Notes
    -----
    An image of more than 256×256 pixels goes through OpenCV's single precision, and is right to 0.001 of a level.

    Examples
    --------
    >>> dip.to_uint8(dip.color.from_hsv([20, 0.75, 0.7843])).tolist()
    [200, 100, 50]
    """
    image = _hue_and_shares("hsv", hsv)
    if fast.has_single(image):
        return fast.from_hsv(image)
    hue, saturation, value = planes(image)
    # A channel is full within 60° of its own hue, and least from 120° away.
    away = (np.abs((hue - own + 180) % 360 - 180) for own in (0, 120, 240))
    return np.stack([255 * value * (1 - saturation * np.clip(angle / 60 - 1, 0, 1)) for angle in away], axis=-1)


@keeps_alpha
def to_hsi(f: ArrayLike) -> Array:
    """Hue as the angle about the gray axis, saturation ``1 - min/mean`` and intensity ``mean/255``.

    A gray has hue 0 and saturation 0. The hue equals that of Gonzalez and Woods's formula with the arc cosine.

    Parameters
    ----------
    f : array_like
        RGB on 0..255: one color, a list of colors or an image. Alpha is passed on.

    Returns
    -------
    ndarray
        H in degrees from 0 up to 360, and S and I on 0..1, in float64.

    Examples
    --------
    >>> dip.color.to_hsi([200, 100, 50]).round(4).tolist()
    [19.1066, 0.5714, 0.4575]
    """
    red, green, blue = _planes_with_exact_grays(srgb("f", f))
    total, least = red + green + blue, np.minimum(np.minimum(red, green), blue)
    hue = np.degrees(np.arctan2(np.sqrt(3) * (green - blue), 2 * red - green - blue))
    return np.stack([_on_circle(hue), ratio(total - 3 * least, total), total / 765], axis=-1)


@keeps_alpha
def from_hsi(hsi: ArrayLike) -> Array:
    """The inverse of `to_hsi`. A strong color of high intensity comes out above 255.

    Parameters
    ----------
    hsi : array_like
        H in degrees, which may be any angle, and S and I on 0..1, along the last axis. Alpha is passed on.

    Returns
    -------
    ndarray
        RGB on 0..255, in float64, neither rounded nor clipped: `to_uint8` does both.

    Examples
    --------
    >>> dip.to_uint8(dip.color.from_hsi([19.11, 0.5714, 0.4575])).tolist()
    [200, 100, 50]
    """
    hue, saturation, intensity = planes(_hue_and_shares("hsi", hsi))
    # Each channel differs from the mean in proportion to a cosine, and the least lies S·mean below it.
    red, green, blue = (np.cos(np.radians(hue - own)) for own in (0, 120, 240))
    reach = saturation / -np.minimum(np.minimum(red, green), blue)
    return np.stack([255 * intensity * (1 + reach * cosine) for cosine in (red, green, blue)], axis=-1)


@keeps_alpha
def to_ycbcr(f: ArrayLike) -> Array:
    """JPEG's luma and chroma: ``Y = 0.299 R + 0.587 G + 0.114 B``, ``Cb = 128 + (B - Y)/1.772``, ``Cr = 128 + (R - Y)/1.402``.

    Parameters
    ----------
    f : array_like
        RGB on 0..255: one color, a list of colors or an image. Alpha is passed on.

    Returns
    -------
    ndarray
        Y on 0..255, and Cb and Cr on 0.5..255.5, in float64.

    Notes
    -----
    OpenCV's order is Y, Cr, Cb. scikit-image's ``rgb2ycbcr`` has video's narrower range, with Y on 16..235.

    Examples
    --------
    >>> dip.color.to_ycbcr([200, 100, 50]).round(2).tolist()
    [124.2, 86.13, 182.07]
    """
    return fast.mix(srgb("f", f), YCBCR, NEUTRAL)


@keeps_alpha
def from_ycbcr(ycbcr: ArrayLike) -> Array:
    """The inverse of `to_ycbcr`.

    Parameters
    ----------
    ycbcr : array_like
        Y, Cb and Cr along the last axis. Alpha is passed on.

    Returns
    -------
    ndarray
        RGB on 0..255, in float64, neither rounded nor clipped: `to_uint8` does both.

    Examples
    --------
    >>> dip.to_uint8(dip.color.from_ycbcr([124.2, 86.13, 182.07])).tolist()
    [200, 100, 50]
    """
    inverse = np.linalg.inv(YCBCR)
    return fast.mix(colors("ycbcr", ycbcr), inverse, -inverse @ NEUTRAL)


def _planes_with_exact_grays(image: Array) -> list[Array]:
    """The rounding errors of a filter must not give a gray a hue, nor black a saturation."""
    red, green, blue = planes(image)
    if image.dtype.kind != "f":
        return [red, green, blue]
    gray = (np.abs(red - green) <= LEAST) & (np.abs(blue - green) <= LEAST)
    return [np.where(gray, green, red), green, np.where(gray, green, blue)]


def _on_circle(degrees: Array) -> Array:
    """From ``-180..360`` to ``0..360``, without 360 itself, to which a tiny negative angle would round."""
    return np.where(degrees < -1e-12, degrees + 360, np.maximum(degrees, 0))


def _hue_and_shares(name: str, value: ArrayLike) -> Array:
    image = colors(name, value)
    if image.dtype.kind in "iu" and image[..., 1:].max() > 1:
        raise ValueError(
            f"{name} must hold degrees and two numbers on 0..1, but those reach {image[..., 1:].max()}: "
            f"for OpenCV's 8-bit form, pass {name} * [2, 1 / 255, 1 / 255]."
        )
    return image
