"""The mistakes that any exercise can name, and the words for them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Function = Callable[..., Any]


@dataclass(frozen=True)
class Mistake:
    name: str
    advice: str
    function: Function | None = None  # a whole answer that makes it, if there is one

    @classmethod
    def of(cls, text: str, function: Function | None = None) -> "Mistake":
        """From ``"name: advice"``."""
        name, _, advice = text.partition(":")
        return cls(name.strip(), advice.strip(), function)


NO_RETURN = Mistake("a missing return", "The function ends without handing its result back: finish it with `return`.")
UNCHANGED = Mistake(
    "the input returned",
    "The result is an argument, just as it came. Check which name follows `return`, and that "
    "your changes are made to that array: `.flatten()` and `.astype()` give copies.",
)
CONSTANT = Mistake(
    "the same value everywhere",
    "Every input gives this one value. Check that you return the array that you fill, and that no step loses the "
    "values, as storing fractions in an integer array does.",
)
TUPLE = Mistake(
    "several things returned", "It hands back a tuple or the like. Return only the result that is asked for."
)
DICTIONARY = Mistake("a dictionary for an array", "Return the values alone, in the order of their keys.")
IN_PLACE = Mistake(
    "writing into the input",
    "The function changes the array that it was given, so the caller loses it. Write into a new array, or start with `.copy()`.",
)
OVERWRITING = Mistake(
    "reading the array that is being written",
    "Later windows see results, not pixels. Read from one array, and write into another.",
)
SWAPPED = Mistake("rows and columns swapped", "`f.shape` is `(rows, columns)`, and in `f[x, y]` the row comes first.")
COLUMN_FIRST = Mistake("x taken for the column", "In this book x is the row, and y is the column.")
FLATTENED = Mistake(
    "the result flattened", "The values come back in one long row. Give them their shape with `.reshape`."
)
EXTRA_AXIS = Mistake(
    "an extra axis", "The result is wrapped in an axis of length 1. Take it out with `np.squeeze`, or with `[0]`."
)
CHANNELS_FIRST = Mistake("the channels first", "The channel is the last axis. Join them with `np.stack(…, axis=-1)`.")
SQUARE_IMAGES = Mistake(
    "works only for square images",
    "It takes one length for both axes. Use `rows, columns = f.shape`; the number of pixels is their product.",
)
SQUARE_KERNELS = Mistake(
    "works only for square kernels",
    "It takes one length for both sides of the kernel or the element. Take the two from its `.shape`.",
)
FIXED_3 = Mistake(
    "a fixed 3×3 window",
    "It works only when the window is 3×3. Look for a 1, a 3 or a 9 that should be worked out from the window's size.",
)
SMALL_INPUTS = Mistake(
    "failing on the smallest inputs",
    "It goes wrong only on a tiny or a constant input. Look for a division by zero, or an index past the end.",
)
WRAP_AROUND = Mistake(
    "uint8 wrap-around",
    "Arithmetic on uint8 starts again at 0 after 255, and at 255 below 0. "
    "Convert with `.astype(float)` before you compute, and keep the result in a type that can hold it.",
)
HALF_PRECISION = Mistake(
    "too few digits",
    "NumPy works out the logarithm or the root of uint8 in float16, which has three digits. "
    "Convert with `.astype(float)` first.",
)
INTEGER_STORE = Mistake(
    "truncating into an integer array",
    "The result is stored as whole numbers, which drops its fractions: `np.zeros_like(f)` and `f.copy()` keep the "
    "dtype of `f`. Use `np.zeros(f.shape)`.",
)
TRUNCATION = Mistake(
    "truncating instead of rounding",
    "`int()`, `//`, `.astype(np.uint8)` and storing into an integer array all drop the fraction. "
    "Round half up first, with `np.floor(x + 0.5)`.",
)
TRUNCATED = Mistake(
    "truncated to whole numbers",
    "`int()`, `//`, `.astype(np.uint8)` and storing into an array like `f` all drop the fraction. Keep the result in floats.",
)
ROUNDED = Mistake("rounded", "This result is in floats, and rounding is left to the caller.")
HALF_EVEN = Mistake(
    "rounding half to even", "`round` and `np.round` send 2.5 to 2. This book rounds halves up: `np.floor(x + 0.5)`."
)
ROUNDED_UP = Mistake("always rounding up", "`np.ceil` sends 2.1 to 3. Take the nearest: `np.floor(x + 0.5)`.")
NOT_ROUNDED = Mistake("not rounded", "A level is a whole number. Round half up, with `np.floor(x + 0.5)`.")
NOT_CLIPPED = Mistake("not clipped", "Levels lie in 0..255. Finish with `np.clip(x, 0, 255)`.")
CLIPPED = Mistake("clipped", "This result may be negative, or above 255. Leave it as it comes.")
ABSOLUTE = Mistake("the absolute value taken", "The sign is part of the result.")
NEGATED = Mistake("the wrong sign", "Every value is the negative of the right one.")
BY_MAXIMUM = Mistake(
    "scaled by its own maximum",
    "The result is rescaled to fill a range, so each pixel depends on the brightest. Leave it on the scale that the formula gives.",
)
UNIT_SCALE = Mistake("left on the scale 0..1", "The result is 255 times too low. Multiply by 255 at the end.")
INVERTED = Mistake("true and false swapped", "Every value is the opposite of the right one.")
WHITE_FOR_1 = Mistake("255 for 1", "This result holds 0s and 1s. `dip.show` makes the 1s white for you.")
NO_PADDING = Mistake(
    "no padding", "It computes only where the window fits, so the result is smaller than `f`. Pad the image first."
)
RIM_AT_0 = Mistake(
    "the border left at 0", "The loops never reach the outer pixels. Pad the image, and visit every pixel."
)
RIM_KEPT = Mistake(
    "the border left unchanged", "The outer pixels are copied from `f`. Pad the image, and compute those too."
)
EARLY_RETURN = Mistake(
    "a return inside the loop", "Only the first pixel or row is worked out. Indent `return` no deeper than the loop."
)
LAST_LEFT_OUT = Mistake(
    "the last row or column left out", "`range(n)` already stops at `n - 1`, and so does the slice `:n`."
)
FIRST_LEFT_OUT = Mistake("the first row or column left out", "Indices start at 0, so 0 is inside the image.")
ONE_TOO_FAR = Mistake(
    "the window one too far up and to the left",
    "`-n // 2` rounds away from zero: for 3 it is −2. Write `-(n // 2)`.",
)
ONE_SHORT = Mistake(
    "the window's last row and column left out",
    "A range and a slice stop before their end: write `range(-a, a + 1)`, or `x - a : x + a + 1`.",
)
OFF_CENTER = Mistake("the window off center", "The window's middle, not its corner, lies on the pixel.")
