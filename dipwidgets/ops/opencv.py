"""The fast paths, and the only module that imports OpenCV. Callers have checked their arguments."""

import cv2
import numpy as np

from .checks import Array


def look_up(f: Array, table: Array) -> Array:
    """``table[f]``, in the table's dtype."""
    if f.dtype == table.dtype == np.uint8 and table.size == 256 and f.ndim >= 2:
        return cv2.LUT(np.ascontiguousarray(f).reshape(len(f), -1), table).reshape(f.shape)
    return table[f]


def count_levels(f: Array, levels: int) -> Array:
    """``np.bincount`` over the whole array, without its widened copy of the image."""
    flat = f.reshape(-1)
    counts = np.zeros(levels, np.int64)
    # OpenCV reports counts as float32, which is exact up to 2**24.
    for start in range(0, flat.size, 2**24):
        part = flat[start : start + 2**24]
        if part.dtype == np.uint8:
            counted = cv2.calcHist([np.ascontiguousarray(part)[None]], [0], None, [levels], [0, levels])
            counts += counted.reshape(-1).astype(np.int64)
        else:
            counts += np.bincount(part.astype(np.intp), minlength=levels)
    return counts


def shrink(f: Array, rows: int, columns: int) -> Array:
    """Each output pixel is the mean of the area that it covers."""
    return cv2.resize(np.ascontiguousarray(f), (columns, rows), interpolation=cv2.INTER_AREA)


def fill(f: Array, rows: int, columns: int) -> Array:
    """The middle of ``f``, scaled to this shape without distortion."""
    scale = min(f.shape[0] / rows, f.shape[1] / columns)
    height, width = max(1, round(rows * scale)), max(1, round(columns * scale))
    top, left = (f.shape[0] - height) // 2, (f.shape[1] - width) // 2
    middle = np.ascontiguousarray(f[top : top + height, left : left + width])
    return cv2.resize(middle, (columns, rows), interpolation=cv2.INTER_AREA if scale > 1 else cv2.INTER_LINEAR)
