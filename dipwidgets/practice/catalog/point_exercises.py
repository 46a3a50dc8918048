"""Exercises for chapter 1, point transforms. The solutions are shown to students, so they are plain NumPy."""

import numpy as np

from ..cases import images
from ..exercise import Either, add_exercise
from ..mistakes import Function

OFF_BY_ONE = "L for L−1: With 256 levels, the brightest is 255."
OWN_MAXIMUM = "the image's maximum for L−1: White is 255 even if no pixel reaches it."
SAME_SHAPE = " Return an array of the same shape, and leave `f` unchanged."
IN_LEVELS = " Round half up to whole levels." + SAME_SHAPE
EVERY_LEVEL = images()[-1]

Point = tuple[int, int]
Level = float | str  # a number, or "max" for the image's own maximum


def _level(f: np.ndarray, level: Level) -> float:
    return float(f.max() if level == "max" else level)


def negative(f: np.ndarray) -> np.ndarray:
    return 255 - f


def _negative(f: np.ndarray, *, white: Level = 255, sign: int = 1) -> np.ndarray:
    return -f if white == 0 else sign * (_level(f, white) - f)


add_exercise(
    "negative",
    negative,
    task="Return the negative of the uint8 image `f`: level 0 becomes 255, level 255 becomes 0, and the levels between "
    "follow a straight line." + SAME_SHAPE,
    explanation="The straight line through (0, 255) and (255, 0) is `s = 255 - r`, so level 100 becomes 155. NumPy "
    "applies the subtraction to every pixel, and makes a new array. The result always lies in 0..255, so uint8 is safe here.",
    cases=images(),
    formula=_negative,
    choices={
        "white": {
            OFF_BY_ONE: 256,
            "L for L−1, or a bare minus: In uint8, `-f` is `256 - f`. Black must go to 255.": 0,
            OWN_MAXIMUM: "max",
            "1 for white: These levels run from 0 to 255, so white is 255.": 1,
        },
        "sign": {"subtracted the wrong way round: It is white minus the level.": -1},
    },
    hints=[
        "Black must become white, and white black. Which straight line does that?",
        "A level and its negative always add up to the same number.",
    ],
)


def log_transform(f: np.ndarray) -> np.ndarray:
    s = 255 * np.log(1 + f.astype(float)) / np.log(256)
    return np.floor(s + 0.5).astype(np.uint8)


def _log_transform(
    f: np.ndarray, *, top: Level = 255, white: int = 255, log: Function = np.log, one: int = 1
) -> np.ndarray:
    """``top`` is the level that goes to ``white``, or 0 for no scaling."""
    logs = log(np.maximum(one + f.astype(float), 1))
    return logs if top == 0 else white * logs / np.log(1 + _level(f, top))


add_exercise(
    "log_transform",
    log_transform,
    task="Return `c * ln(1 + f)` for the uint8 image `f`. The constant `c` is the same for every image: it is the one "
    "that sends level 255 to 255." + IN_LEVELS,
    explanation="Level 255 must stay 255, so `c * ln(256) = 255`, which gives `c = 255 / ln(256)`, or about 45.99. We "
    "convert to float before we add 1, because in uint8 `1 + 255` is 0. Level 100, for example, gives "
    "45.99 × ln(101) = 212.2. Adding 0.5 and taking the floor rounds that to 212.",
    # Level 15 is a tie that floating point may tip either way, so a right answer could fail on it.
    cases=[np.where(f == 15, 16, f).astype(np.uint8) for f in images()],
    unrounded=_log_transform,
    choices={
        "top": {
            "a missing normalization: Multiply by `c = 255 / log(256)`.": 0,
            "L−1 for L: The largest value of `1 + r` is 256, so divide by `log(256)`.": 254,
            "the image's maximum for L−1: `c` is the same for every image.": "max",
        },
        "white": {OFF_BY_ONE: 256},
        "log": {
            "another base of logarithm: Use the natural one, `np.log`, both in `c` and for the pixels.": Either(
                [np.log10, np.log2]
            )
        },
        "one": {"the 1 left out: Take the logarithm of `1 + f`, since 0 has none.": 0},
    },
    hints=[
        "Choose `c` so that `c * log(1 + 255)` is 255.",
        "In uint8, `1 + 255` is 0. Convert to float first, and round with `np.floor(s + 0.5)` at the end.",
    ],
)


def inverse_log(f: np.ndarray) -> np.ndarray:
    c = 255 / np.log(256)
    return np.floor(np.exp(f / c) - 1 + 0.5).astype(np.uint8)


def _inverse_log(f: np.ndarray, *, top: int = 256, one: int = 1) -> np.ndarray:
    return np.exp(f / 255 * np.log(top)) - one


add_exercise(
    "inverse_log",
    inverse_log,
    task="The log transform is `s = c * ln(1 + r)`, with the `c` that sends 255 to 255. Take each level of the uint8 image "
    "`f` as an `s`, and return its `r`." + IN_LEVELS,
    explanation="Undo the steps in reverse order: divide by `c = 255 / ln(256)`, take the exponential, and subtract 1. "
    "Level 212 gives 212 / 45.99 = 4.610, then 100.49, and then 99.49, which rounds to 99. The log transform sends both "
    "99 and 100 to 212, so no inverse can bring both back.",
    cases=images(),
    unrounded=_inverse_log,
    choices={
        "top": {"L−1 for L: The largest value of `1 + r` is 256, so `c = 255 / log(256)`.": 255},
        "one": {
            "the 1 left out: The exponential gives `1 + r`, so subtract 1 from it.": 0,
            "the 1 added: The exponential gives `1 + r`, so subtract 1 from it.": -1,
        },
    },
    hints=[
        "The transform adds 1, takes the logarithm, and multiplies by `c`. Undo the last step first.",
        "`np.exp` undoes `np.log`. Check that 0 goes to 0, and 255 to 255.",
    ],
)


def gamma(f: np.ndarray, gamma: float) -> np.ndarray:
    s = 255 * (f / 255) ** gamma
    return np.floor(s + 0.5).astype(np.uint8)


def _gamma(f: np.ndarray, gamma: float, *, scales: tuple[Level, Level] = (255, 255), power: int = 1) -> np.ndarray:
    down, up = (_level(f, scale) for scale in scales)
    return up * (f / down) ** (gamma**power)


add_exercise(
    "gamma",
    gamma,
    task="Apply the power law to the uint8 image `f`: put its levels on the scale 0..1, where 255 is 1, raise them to "
    "the power `gamma`, and go back to the scale 0..255." + IN_LEVELS,
    explanation="Any positive power leaves 0 and 1 where they are, so on the scale 0..1 black stays black and white stays "
    "white. Dividing by 255 takes us to that scale, and also turns the pixels into floats. With `gamma = 2`, level 100 "
    "becomes 0.392, then 0.154, and then 39.2 when we multiply by 255. Adding 0.5 and taking the floor rounds that to 39.",
    cases=[(f, power) for f in images() for power in (0.4, 2.5, 2)],
    unrounded=_gamma,
    choices={
        "scales": {
            "L for L−1: White is 255, so divide and multiply by 255.": (256, 256),
            "L for L−1: White is 255, so divide by 255.": (256, 255),
            "L for L−1: White is 255, so multiply by 255.": (255, 256),
            "a missing normalization: Divide by 255 before taking the power.": Either([(1, 1), (1, 255)]),
            OWN_MAXIMUM: Either([("max", 255), ("max", "max")]),
        },
        "power": {"the reciprocal exponent: Here `gamma` is the exponent itself, not `1 / gamma`.": -1},
    },
    hints=[
        "The power law is meant for values from 0 to 1. Go to that scale, and come back.",
        "Round half up with `np.floor(s + 0.5)`.",
    ],
)


def gamma_to_target(f: np.ndarray, m: int, target: int) -> np.ndarray:
    gamma = np.log(target / 255) / np.log(m / 255)
    return np.floor(255 * (f / 255) ** gamma + 0.5).astype(np.uint8)


def _gamma_to_target(
    f: np.ndarray, m: int, target: int, *, measure: Function = lambda level: np.log(level / 255), power: int = 1
) -> np.ndarray:
    return 255 * (f / 255) ** ((measure(target) / measure(m)) ** power)


add_exercise(
    "gamma_to_target",
    gamma_to_target,
    task="Apply to the uint8 image `f` the power law that sends level `m` to level `target`. Both are from 1 to 254, and "
    "black and white stay where they are." + IN_LEVELS,
    explanation="We need `(m / 255) ** gamma = target / 255`. The logarithm of both sides brings the exponent down, so "
    "`gamma = ln(target / 255) / ln(m / 255)`. To send 64 to 128, that is 0.689 / 1.382 = 0.50. The rest is the usual "
    "power law.",
    cases=[(f, *levels) for f in images() for levels in [(64, 128), (200, 150), (40, 70)]]
    + [(EVERY_LEVEL, *levels) for levels in [(1, 16), (16, 1), (254, 252), (253, 254), (90, 90)]],
    unrounded=_gamma_to_target,
    choices={
        "measure": {
            "logarithms of unscaled levels: Divide `m` and `target` by 255 before taking their logarithms.": np.log,
            "a ratio of levels: The exponent is a ratio of logarithms.": float,
        },
        "power": {"the reciprocal exponent: That sends `target` to `m`. Turn the fraction over.": -1},
    },
    hints=[
        "Write the power law with `m` as its input and `target` as its output, both on the scale 0..1.",
        "Take the logarithm of both sides, and solve for the exponent.",
    ],
)


def threshold(f: np.ndarray, t: float) -> np.ndarray:
    return np.where(f > t, 255, 0).astype(np.uint8)


def _threshold(
    f: np.ndarray, t: float, *, above: Function = np.greater, swap: bool = False, white: Level = 255, keep: str = ""
) -> np.ndarray:
    return np.where(above(f, t) != swap, f + 0.0 if keep == "white" else _level(f, white), f * (keep == "black"))


add_exercise(
    "threshold",
    threshold,
    task="Return 255 where the uint8 image `f` is above `t`, and 0 elsewhere. A pixel that equals `t` becomes 0, and `t` "
    "need not be a whole number." + SAME_SHAPE,
    explanation="`f > t` compares every pixel with `t`, and gives an array of true and false. `np.where` then puts 255 "
    "at each true and 0 at each false. With `t = 100`, the levels 99, 100 and 101 become 0, 0 and 255.",
    cases=[(f, t) for f in images() for t in (int(f.flat[0]), 99.6, 0)] + [(EVERY_LEVEL, 254), (EVERY_LEVEL, 255)],
    formula=_threshold,
    choices={
        "above": {"≥ for >: A pixel that equals `t` is black.": np.greater_equal},
        "swap": {"black and white swapped: The pixels above `t` are the white ones.": True},
        "white": {
            "1 for white: A mask of true and false is not yet an image. White is 255.": 1,
            OFF_BY_ONE: 256,
            OWN_MAXIMUM: "max",
        },
        "keep": {
            "only one side set: The other pixels must become 0.": "black",
            "only one side set: The other pixels must become 255.": "white",
        },
    },
    hints=["`f > t` is an array of true and false.", "`np.where(condition, a, b)` picks `a` or `b` at each pixel."],
)


def stretch(f: np.ndarray, p1: tuple[int, int], p2: tuple[int, int]) -> np.ndarray:
    (r1, s1), (r2, s2) = p1, p2
    s = np.interp(f, [0, r1, r2, 255], [0, s1, s2, 255])
    return np.floor(s + 0.5).astype(np.uint8)


def _stretch(
    f: np.ndarray,
    p1: Point,
    p2: Point,
    *,
    order: int = 1,
    end: tuple[Level, Level] = (255, 255),
    outer: str = "",
    unshifted: Point | None = None,
    unlifted: Point | None = None,
    divide: Function = np.divide,
) -> np.ndarray:
    """Two slips leave gaps at the corners. Their values hold a 1 for each corner that goes with the segment before it."""
    rs, ss = np.transpose([(0, 0), p1[::order], p2[::order], [_level(f, level) for level in end]])
    segment = np.searchsorted(rs[1:3] + (unshifted or unlifted or 0), f, "right")
    s = divide(np.diff(ss), np.diff(rs))[segment] * (f - rs[segment] * (not unshifted)) + ss[segment] * (not unlifted)
    below, above = {"": (s, s), "flat": ss[1:3], "ends": (0, 255), "kept": (f, f)}[outer]
    return np.where(f < rs[1], below, np.where(f > rs[2], above, s))


# Every segment's width is odd, which makes no ties, or a power of two, which makes them exactly.
CORNERS = [((64, 32), (128, 224)), ((75, 20), (190, 235)), ((32, 80), (191, 159))]
AT_CORNERS = Either([(0, 0), (1, 1), (0, 1)])
FLAT_OR_FALLING = [((51, 0), (150, 255)), ((64, 100), (128, 100)), ((75, 200), (190, 40)), ((1, 9), (254, 240))]

add_exercise(
    "stretch",
    stretch,
    task="Send each level of the uint8 image `f` through the three straight lines that join (0, 0), `p1 = (r1, s1)`, "
    "`p2 = (r2, s2)` and (255, 255). You may assume that 0 < r1 < r2 < 255." + IN_LEVELS,
    explanation="Between two corners `(a, b)` and `(c, d)`, the curve starts at height `b` and rises by "
    "`(d - b) / (c - a)` for each level past `a`. With the corners (64, 32) and (128, 224), level 100 becomes "
    "32 + 36 × 3 = 140. `np.interp` finds the right segment for each pixel and does this sum in floats, given the "
    "corners' inputs and their outputs as two lists. Adding 0.5 and taking the floor then rounds half up.",
    cases=[(f, *corners) for f in images() for corners in CORNERS]
    + [(EVERY_LEVEL, *corners) for corners in FLAT_OR_FALLING],
    allows=lambda f, p1, p2: 0 < p1[0] < p2[0] < 255,
    edges={"a falling segment: `s2` may be below `s1`, and the same formula holds.": lambda f, p1, p2: p2[1] < p1[1]},
    unrounded=_stretch,
    choices={
        "order": {"r and s swapped: Each point is `(r, s)`, input first.": -1},
        "outer": {
            "the outer segments are missing: The curve goes on to `(0, 0)` and `(255, 255)`.": Either(
                ["flat", "ends", "kept"]
            )
        },
        "end": {"L for L−1: The curve ends at `(255, 255)`.": Either([(256, 256), (256, 255), (255, 256)])},
        "unshifted": {"a segment's start not subtracted: The slope multiplies `r - r1`, not `r`.": AT_CORNERS},
        "unlifted": {"a segment's height left out: The middle one starts at `s1`, and the last at `s2`.": AT_CORNERS},
        "divide": {"whole-number slopes: A slope is a fraction, so divide with `/`, not `//`.": np.floor_divide},
    },
    hints=[
        "Between `(a, b)` and `(c, d)`, the line is `b + (r - a) * (d - b) / (c - a)`.",
        "`np.interp(f, xs, ys)` joins a list of points by straight lines.",
    ],
)


def ct_window(f: np.ndarray, center: float, width: float) -> np.ndarray:
    low = center - width / 2
    s = 255 * (f.astype(float) - low) / width
    return np.floor(np.clip(s, 0, 255) + 0.5).astype(np.uint8)


def _ct_window(
    f: np.ndarray,
    center: float,
    width: float,
    *,
    ends: tuple[int, int] = (-1, 1),
    halve: Function = lambda width: (width / 2, width / 2),
    cut: bool = False,
) -> np.ndarray:
    low, high = center + np.multiply(ends, halve(width))
    if cut:
        low, high = max(low, 0), min(high, 255)
    return 255 * (f.astype(float) - low) / (high - low)


add_exercise(
    "ct_window",
    ct_window,
    task="Window the uint8 image `f`. The window is `width` levels wide, and `center` is its middle. Its lower end goes to "
    "0 and its upper end to 255, along a straight line, and levels outside it are clipped. The ends may lie outside "
    "0..255." + IN_LEVELS,
    explanation="The window starts at `center - width / 2`, and the line rises by 255 over `width` levels. With the center "
    "93 and the width 10, level 90 becomes 255 × (90 − 88) / 10 = 51. We work in floats, because the line is negative "
    "below the window and passes 255 above it, and we clip before going back to uint8.",
    cases=[
        # A width that is a power of two makes ties exactly. Its only tie is 127.5, which every rule sends to 128.
        *((f, *window) for f in images() for window in [(128, 128), (93, 64), (30, 128), (220, 256)]),
        # Levels 126 and 130 give 76.5 and 178.5, which the usual forms of the formula find exactly, in float32 too.
        (np.array([[126, 100, 125], [140, 130, 131]], np.uint8), 128, 10),
        # An odd width has one tie, at the center, which floating point may tip either way.
        *((np.where(f == 100, 101, f).astype(np.uint8), 100, 77) for f in (*images()[6:11], EVERY_LEVEL)),
    ],
    unrounded=_ct_window,
    choices={
        "ends": {
            "a window twice as wide: It reaches half of `width` to each side of `center`.": (-2, 2),
            "the center as the lower end: The window starts at `center - width / 2`.": (0, 2),
        },
        "halve": {
            "half the width rounded down: The width may be odd, so divide with `/`, not `//`.": Either(
                [lambda width: (width // 2, width // 2), lambda width: (width // 2, width - width // 2)]
            )
        },
        "cut": {"the window cut to 0..255: That changes the slope. Clip the result, and not the ends.": True},
    },
    hints=[
        "Find the two ends of the window. Which straight line sends one to 0 and the other to 255?",
        "Convert to float before you subtract, and use `np.clip` before you round.",
    ],
)


def slice_levels(f: np.ndarray, low: int, high: int) -> np.ndarray:
    g = f.copy()
    g[(low <= f) & (f <= high)] = 255
    return g


def _slice_levels(
    f: np.ndarray,
    low: int,
    high: int,
    *,
    inset: tuple[int, int] = (0, 0),
    join: Function = np.logical_and,
    white: Level = 255,
    keep: bool = True,
) -> np.ndarray:
    return np.where(join(low + inset[0] <= f, f <= high - inset[1]), _level(f, white), f * keep)


add_exercise(
    "slice_levels",
    slice_levels,
    task="Make every pixel of the uint8 image `f` whose level is from `low` to `high`, both included, 255. The other "
    "pixels keep their levels." + SAME_SHAPE,
    explanation="A pixel is in the band if it passes two tests, `low <= f` and `f <= high`. Each test gives an array of "
    "true and false, and `&` is true where both are. Assigning to `g[mask]` changes only those pixels. We do that in a "
    "copy, so the other pixels keep their levels and the caller keeps `f`.",
    cases=[(f, *sorted((int(f.flat[0]), int(f.flat[-1])))) for f in images()]
    + [(f, 90, 160) for f in images()]
    + [(EVERY_LEVEL, *band) for band in [(0, 0), (200, 254), (0, 255)]],
    allows=lambda f, low, high: low <= high,
    formula=_slice_levels,
    choices={
        "white": {
            OFF_BY_ONE: 256,
            "L for L−1: The band is set to 256, which is 0 in uint8. White is 255.": 0,
            OWN_MAXIMUM: "max",
            "1 for white: These levels run from 0 to 255, so white is 255.": 1,
        },
        "inset": {
            "the ends left out: `low` and `high` both belong to the band.": (1, 1),
            "the upper end left out: `high` belongs to the band.": (0, 1),
            "the lower end left out: `low` belongs to the band.": (1, 0),
        },
        "keep": {"the rest not kept: Pixels outside the band keep their level.": False},
        "join": {
            "or for and: A level must pass both tests. Join them with `&`.": np.logical_or,
            "inside and outside swapped: The band itself becomes white.": lambda a, b: ~(a & b),
        },
    },
    hints=[
        "NumPy cannot chain `low <= f <= high`. Write two tests, each in brackets, and join them with `&`.",
        "Copy `f`, then assign to `g[mask]`.",
    ],
)


def bit_plane(f: np.ndarray, plane: int) -> np.ndarray:
    return (f // 2 ** (plane - 1)) % 2 == 1


def _bit_plane(
    f: np.ndarray,
    plane: int,
    *,
    place: Function = lambda plane: plane - 1,
    pick: Function = lambda f, bit: f >> bit & 1,
    one: int = 1,
) -> np.ndarray:
    return one * pick(f.astype(int), place(plane))


add_exercise(
    "bit_plane",
    bit_plane,
    task="Return the bit that each pixel of the uint8 image `f` has in `plane`, as true and false or as 1 and 0. Plane 1 "
    "is the lowest bit, and plane 8 is the highest." + SAME_SHAPE,
    explanation="Whole-number division by 2 drops the lowest bit. There are `plane - 1` bits below the one that we want, "
    "so dividing by `2 ** (plane - 1)` makes it the lowest. The remainder `% 2` then reads it. For level 13, which is "
    "1101 in binary, plane 3 gives 13 // 4 = 3, and 3 % 2 = 1.",
    cases=[(f, plane) for f in images()[2::2] + images()[-1:] for plane in range(1, 9)],
    formula=_bit_plane,
    choices={
        "place": {
            "planes counted from 0: Plane 1 is the lowest bit, so shift by `plane - 1`.": lambda plane: plane,
            "planes counted from the top: Plane 8 is the highest bit.": lambda plane: 8 - plane,
        },
        "pick": {
            "the bit keeps its weight: The answer is true or false, or 1 or 0.": lambda f, bit: f & 1 << bit,
            "higher bits left in: After the shift, keep only the last bit, with `% 2`.": np.right_shift,
            "a threshold for a plane: That works for plane 8 only.": lambda f, bit: f >= 2**bit,
            "compared with 1 before the shift: A masked bit keeps its weight, so test `!= 0`.": lambda f, bit: (
                f & 1 << bit == 1
            ),
        },
        "one": {"255 for 1: A plane holds bits. `dip.show` makes them white for you.": 255},
    },
    hints=[
        "Whole-number division by 2 drops the lowest bit. How many must go before yours is the lowest?",
        "The lowest bit of `n` is `n % 2`.",
    ],
)


def hide_planes(cover: np.ndarray, secret: np.ndarray, n: int) -> np.ndarray:
    return (cover >> n << n) + (secret >> (8 - n))


def _hide_planes(
    cover: np.ndarray,
    secret: np.ndarray,
    n: int,
    *,
    clear: Function = lambda cover, n: cover >> n << n,
    take: Function = lambda secret, n: secret >> (8 - n),
) -> np.ndarray:
    return clear(cover.astype(int), n) | take(secret.astype(int), n)


add_exercise(
    "hide_planes",
    hide_planes,
    task="Return the uint8 image `cover` with its lowest `n` bits replaced by the highest `n` bits of `secret`, in the same "
    "order. The images have the same shape, and `n` is from 1 to 7. Leave both unchanged.",
    explanation="Moving the cover's bits down `n` places and back up clears the lowest `n`. Moving the secret's bits down "
    "`8 - n` places leaves only its highest `n`, in the places just cleared. With `n = 2`, the cover 197 becomes 196 and "
    "the secret 179 becomes 2, so the sum is 198.",
    cases=[(f, f[::-1, ::-1] ^ np.uint8(0b10110100), n) for f in images() for n in (1, 2, 3, 6)]
    + [(EVERY_LEVEL, EVERY_LEVEL[::-1], n) for n in (4, 5, 7)],
    allows=lambda cover, secret, n: cover.shape == secret.shape and 1 <= n <= 7,
    formula=_hide_planes,
    choices={
        "clear": {
            "the cover's planes not cleared: Set its lowest `n` bits to 0 first.": lambda cover, n: cover,
            "the cover left shifted down: Move its bits back up by `n` places.": lambda cover, n: cover >> n,
        },
        "take": {
            "the secret's lowest planes: Its highest planes carry the picture.": lambda secret, n: secret % 2**n,
            "the secret shifted by n: To keep `n` of 8 bits, drop `8 - n`.": lambda secret, n: secret >> n,
        },
    },
    hints=[
        "There are two parts: the cover with its lowest `n` bits cleared, and the secret's highest `n` bits moved down.",
        "`f >> k` drops the lowest `k` bits, and `f << k` moves the bits up and fills in zeros.",
    ],
)
