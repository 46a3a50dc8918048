"""Inputs for the exercises whose window may have any odd size."""

from ..cases import patches

ONE_PIXEL = {
    "a window of one pixel: `size` may be 1. Then `k = size // 2` is 0, and a slice such as `k:-k` is empty.": (
        lambda f, size, *_: size == 1
    )
}
# Sizes 1 and 7 come with images that are too small to be ordinary, so that an answer's other mistakes are named first.
WINDOWED = [*((f, size) for f in patches() for size in (3, 5)), (patches()[3], 1), (patches()[-3], 7)]
