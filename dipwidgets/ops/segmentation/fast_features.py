"""OpenCV's routes for edges, circles and corners. Callers have checked their arguments, and that OpenCV is there."""

import numpy as np

from .. import fast
from ..checks import Array


def whole_steps(smooth: Array, scale: float, offset: float) -> Array:
    """``np.rint(scale*smooth + offset)`` as int16, in one pass."""
    return fast.cv2.addWeighted(smooth, scale, smooth, 0, offset, dtype=fast.cv2.CV_16S)


def sobel_products(image: Array) -> list[Array]:
    """``gx²``, ``gx·gy`` and ``gy²`` of the Sobel gradient over 8. For an 8-bit image they are exact as float32."""
    gy, gx = fast.cv2.spatialGradient(np.ascontiguousarray(image), borderType=fast.cv2.BORDER_REPLICATE)
    gx, gy = gx * np.float32(1 / 8), gy * np.float32(1 / 8)
    return [(g * h).astype(np.float64) for g, h in ((gx, gx), (gx, gy), (gy, gy))]


def canny(steps: Array, low: float, high: float) -> Array:
    """The stages after the blur, on an int16 image of few steps. OpenCV's arithmetic is then exact."""
    cv2 = fast.cv2
    gx, gy = (cv2.Sobel(steps, cv2.CV_16S, k, 1 - k, borderType=cv2.BORDER_REPLICATE) for k in (0, 1))
    return cv2.Canny(gy, gx, low, high, L2gradient=True) > 0


def components(mask: Array) -> tuple[Array, int]:
    """Labels by 8-adjacency, in no particular order, and their number."""
    count, labels = fast.cv2.connectedComponents(np.ascontiguousarray(mask).view(np.uint8), connectivity=8)
    return labels, count - 1


def ring_counts(mask: Array, ring: Array) -> Array:
    """The correlation of two binary images. Single precision errs by far less than half a count."""
    cv2 = fast.cv2
    sums = cv2.filter2D(mask.astype(np.float32), -1, ring.astype(np.float32), delta=0.5, borderType=cv2.BORDER_CONSTANT)
    return sums.astype(np.int32)
