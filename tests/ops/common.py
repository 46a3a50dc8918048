"""What the tests of the mathematics share."""

import numpy as np
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays


def rows(text, dtype=int):
    """A matrix written as "1 2 / 3 4"."""
    return np.array([row.split() for row in text.split("/")], float).astype(dtype)


def images(levels=256, dtype=np.uint8, max_side=8):
    shapes = array_shapes(min_dims=2, max_dims=2, max_side=max_side)
    return arrays(dtype, shapes, elements=st.integers(0, levels - 1), fill=st.nothing())


def assert_takes_any_array(function, image):
    """Nested lists, read-only and strided arrays all give one result, and the input is left as it was."""
    before, expected = image.copy(), function(image)
    frozen = image.copy()
    frozen.flags.writeable = False
    strided = np.repeat(image, 2, axis=1)[:, ::2]
    for variant in (image.tolist(), frozen, strided, np.asfortranarray(image), image[::-1].copy()[::-1]):
        np.testing.assert_allclose(function(variant), expected, atol=1e-9)
    np.testing.assert_array_equal(image, before)
    assert not np.shares_memory(expected, image)
