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


A = rows("0 1 2 1 0 / 1 2 3 1 0 / 2 3 1 0 2 / 3 1 0 2 3 / 1 0 2 3 3")
SCIPY_MODES = {
    "zero": "constant",
    "replicate": "nearest",
    "symmetric": "reflect",
    "reflect101": "mirror",
    "wrap": "wrap",
}
paddings = st.sampled_from([*SCIPY_MODES, 7])
odd_sizes = st.sampled_from([1, 3, 5, 7, 11])
any_image = st.one_of(
    images(),
    images(3),
    images(65536, np.uint16),
    images(50, np.int32).map(lambda f: f - 25),
    images(1000, np.int64).map(lambda f: f / 7),
    images().map(lambda f: f.astype(np.float32) / 8),
)


def pixel(f, x, y, border):
    """f(x, y) anywhere in the plane, from each rule's definition."""

    def folded(index, side):
        if border == "replicate":
            return min(max(index, 0), side - 1)
        there = list(range(side))
        back = {"wrap": [], "symmetric": there[::-1], "reflect101": there[-2:0:-1]}[border]
        return (there + back)[index % len(there + back)]

    if 0 <= x < f.shape[0] and 0 <= y < f.shape[1]:
        return f[x, y].item()
    if border == "zero" or not isinstance(border, str):
        return 0 if border == "zero" else border
    return f[folded(x, f.shape[0]), folded(y, f.shape[1])].item()


def by_definition(f, size, border, reduce):
    """``reduce`` of each pixel's window, by plain loops."""
    reach = range(-((size - 1) // 2), size // 2 + 1)

    def at(x, y):
        if border == "keep" and not all(0 <= x + s < f.shape[0] and 0 <= y + s < f.shape[1] for s in reach):
            return f[x, y]
        return reduce(np.array([[pixel(f, x + s, y + t, border) for t in reach] for s in reach]))

    return np.array([[at(x, y) for y in range(f.shape[1])] for x in range(f.shape[0])])


def assert_close(actual, expected, atol=1e-7):
    assert np.shape(actual) == np.shape(expected)
    np.testing.assert_allclose(actual, expected, rtol=1e-9, atol=atol)
