"""Test patterns, each made to show one thing."""

import numpy as np

from ..ops.checks import Array


def ramp() -> Array:
    """Every level in order, black at the left."""
    return np.tile(np.arange(256, dtype=np.uint8).repeat(2), (512, 1))


def gray_steps() -> Array:
    """Sixteen evenly spaced levels."""
    return ramp() // 16 * 17
