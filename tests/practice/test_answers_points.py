"""Answers to the exercises on arrays, point transforms and histograms, as students write them."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

import dipwidgets as dip
from dipwidgets.practice import mistakes as known

WRAP, CUT, EVEN = known.WRAP_AROUND.name, known.TRUNCATION.name, known.HALF_EVEN.name
SQUARE, SWAPPED, TUPLE = known.SQUARE_IMAGES.name, known.SWAPPED.name, known.TUPLE.name
IN_PLACE, BORDER = known.IN_PLACE.name, "the wrong border"
MAXIMUM, CDF_MIN = "the image's maximum for L−1", "OpenCV's formula"


def half_up(x):
    return np.floor(x + 0.5)


def brighten_in_place(f, amount):
    for x, y in np.ndindex(f.shape):
        f[x, y] = max(0, min(255, int(f[x, y]) - amount))
    return f


def negative_of_a_square(f):
    return np.array([[f.max() - f[i, j] for j in range(len(f))] for i in range(len(f))])


def negative_by_width(f):
    width, height = f.shape
    return np.array([[np.amax(f) - f[x, y] for x in range(width)] for y in range(height)])


def gamma_by_table(f, gamma):
    return cv2.LUT(f, np.array([(i / 255) ** (1 / gamma) * 255 for i in range(256)]).astype("uint8"))


def threshold_in_place(f, t):
    f[f >= t] = 255
    return f


def stretch_in_uint8(f, p1, p2):
    (r1, s1), (r2, s2) = p1, p2
    low, middle = f * s1 / r1, (f - r1) * (s2 - s1) / (r2 - r1) + s1
    high = (f - r2) * (255 - s2) / (255 - r2) + s2
    return np.where(f < r1, low, np.where(f < r2, middle, high)).astype(np.uint8)


def stretch_by_loops(finish, lift=1):
    def answer(f, p1, p2):
        (r1, s1), (r2, s2), g = p1, p2, np.zeros(f.shape)
        for x, y in np.ndindex(f.shape):
            r = int(f[x, y])
            if r <= r1:
                g[x, y] = finish(s1 / r1 * r)
            elif r <= r2:
                g[x, y] = finish((s2 - s1) / (r2 - r1) * (r - r1) + lift * s1)
            else:
                g[x, y] = finish((255 - s2) / (255 - r2) * (r - r2) + lift * s2)
        return g

    return answer


def histogram_in_uint8(f):
    h = np.zeros(256, np.uint8)
    for r in f.flat:
        h[r] += 1
    return h


def histogram_of_a_square(f):
    h = [0] * 256
    for i in range(len(f)):
        for j in range(len(f)):
            h[f[i][j]] += 1 / f.size
    return h


def cdf(f, dtype=float):
    return np.cumsum(np.bincount(f.ravel(), minlength=256).astype(dtype) / f.size)


def equalize_from_cdf_min(f):
    running = np.cumsum([np.sum(f == level) for level in range(256)])
    running = running - running[f.min()]
    table = half_up(255 * running.clip(0) / max(running[-1], 1))
    return table[f], table


def equalize_with_a_mask(f):
    masked = np.ma.masked_equal(np.histogram(f.flatten(), 256, [0, 256])[0].cumsum(), 0)
    masked = (masked - masked.min()) * 255 / (masked.max() - masked.min())
    return np.ma.filled(masked, 0).astype("uint8")[f]


def closest_by_loops(s, g):
    found = []
    for level in s:
        best = 0
        for z in range(len(g)):
            if abs(g[z] - level) <= abs(g[best] - level):
                best = z
        found.append(best)
    return found


def local_equalize_inside(f, size):
    g, a = np.zeros_like(f), size // 2
    for x in range(a, f.shape[0] - a):
        for y in range(a, f.shape[1] - a):
            g[x, y] = 255 * np.sum(f[x - a : x + a + 1, y - a : y + a + 1] < f[x, y]) / size**2
    return g


def local_equalize_too_far(f, size):
    p, g, steps = np.pad(f, size, mode="edge"), np.zeros(f.shape), range(-size // 2, size // 2 + 1)
    for x, y in np.ndindex(f.shape):
        g[x, y] = half_up(255 * sum(p[x + size + s, y + size + t] <= f[x, y] for s in steps for t in steps) / size**2)
    return g


def variance_by_loops(f, size):
    p, g = np.pad(f, size // 2), np.zeros(f.shape)
    for x, y in np.ndindex(f.shape):
        g[x, y] = np.std(p[x : x + size, y : y + size], ddof=1)
    return g


def variance_by_means(f, size, mode="nearest"):
    mean, squares = (ndimage.uniform_filter(f.astype(float) ** n, size, mode=mode) for n in (1, 2))
    return squares - mean**2


WRONG = [
    ("brighten", brighten_in_place, {"the amount subtracted", IN_PLACE}),
    (
        "brighten",
        lambda f, a: np.minimum(f.astype(int) + a, 255).ravel(),
        {"clipped at one end only", known.FLATTENED.name},
    ),
    ("crop", lambda f, x, y, m, n: f[y : y + n + 1, x : x + m + 1], {SWAPPED, "one too many"}),
    ("crop", lambda f, x, y, m, n: f[x : x + m - 1, y : y + n - 1], {"one too few"}),
    ("negative", negative_of_a_square, {MAXIMUM, SQUARE}),
    ("negative", lambda f: f, {known.UNCHANGED.name}),
    ("negative", negative_by_width, {MAXIMUM, SWAPPED}),
    ("negative", lambda f: f - 255, {"subtracted the wrong way round"}),
    ("negative", lambda f: 256 - f.astype(int), {"L for L−1"}),
    ("log_transform", lambda f: np.uint8(255 / np.log(256) * np.log(1 + f, dtype=float)), {WRAP, CUT}),
    ("log_transform", lambda f: np.uint8(255 / np.log(1.0 + f.max()) * np.log(1.0 + f)), {MAXIMUM, CUT}),
    ("log_transform", lambda f: 255 / np.log(256) * np.log10(1.0 + f), {"another base of logarithm", "not rounded"}),
    ("gamma", gamma_by_table, {"the reciprocal exponent", CUT}),
    ("gamma", lambda f, g: np.uint8(255 * (f / f.max()) ** (1 / g)), {MAXIMUM, "the reciprocal exponent", CUT}),
    ("gamma", lambda f, g: (f / 255) ** g, {"left on the scale 0..1"}),
    ("threshold", threshold_in_place, {"≥ for >", "only one side set", IN_PLACE}),
    ("threshold", lambda f, t: cv2.threshold(f, t, 1, cv2.THRESH_BINARY), {"1 for white", TUPLE}),
    ("threshold", lambda f, t: 255 * (f < t), {"≥ for >", "black and white swapped"}),
    ("stretch", stretch_in_uint8, {WRAP, CUT}),
    ("stretch", stretch_by_loops(round), {EVEN}),
    ("stretch", stretch_by_loops(int, lift=0), {"a segment's height left out", CUT}),
    (
        "stretch",
        lambda f, p, q: np.interp(f, [p[0], q[0]], [p[1], q[1]]),
        {"the outer segments are missing", "not rounded"},
    ),
    ("slice_levels", lambda f, a, b: np.where((f > a) & (f < b), 255, 0), {"the ends left out", "the rest not kept"}),
    ("bit_plane", lambda f, k: 255 * (f >> k & 1), {"planes counted from 0", "255 for 1"}),
    ("bit_plane", lambda f, k: np.unpackbits(f[..., None], axis=2)[..., k - 1], {"planes counted from the top"}),
    ("histogram", lambda f: np.histogram(f.flatten(), bins=256, range=(0, 256)), {TUPLE}),
    ("histogram", lambda f: np.histogram(f, 256), {"bins fitted to the image", TUPLE}),
    ("histogram", lambda f: cv2.calcHist([f], [0], None, [256], [0, 256]).reshape(256, 1), {"a column of counts"}),
    (
        "histogram",
        lambda f: np.bincount(f.ravel()),
        {"the empty top levels left out", "a function that the task rules out"},
    ),
    ("histogram", histogram_in_uint8, {WRAP}),
    ("histogram", histogram_of_a_square, {"normalized", SQUARE}),
    ("equalize", equalize_from_cdf_min, {CDF_MIN, TUPLE}),
    ("equalize", equalize_with_a_mask, {CDF_MIN, CUT}),
    ("equalize", lambda f: [[int(255 * np.sum(f <= v) / len(f) ** 2) for v in row] for row in f], {SQUARE, CUT}),
    ("equalize", lambda f: np.round(255 * cdf(f))[f], {EVEN}),
    ("equalize", lambda f: (f.max() * cdf(f)).astype(int)[f.ravel()], {MAXIMUM, CUT, known.FLATTENED.name}),
    ("closest_level", closest_by_loops, {"the largest z on a tie"}),
    (
        "closest_level",
        lambda s, g: g[np.searchsorted(g, s)],
        {"the first G that reaches s", "the value for its position"},
    ),
    ("local_equalize", local_equalize_inside, {"< for ≤", known.RIM_AT_0.name, CUT}),
    ("local_equalize", local_equalize_too_far, {known.ONE_TOO_FAR.name}),
    ("local_variance", variance_by_loops, {"the standard deviation", "n−1 for n", BORDER}),
    ("local_variance", lambda f, n: variance_by_means(f, n, "reflect"), {BORDER}),
    ("local_variance", lambda f, n: variance_by_means(f, 3).clip(0, 255), {known.FIXED_3.name, "clipped"}),
    ("gamma", lambda f, g: half_up(255 * np.sin(f / 255) ** g), set()),
    ("equalize", lambda f: half_up(255 * cdf(f) ** 2)[f], set()),
]

RIGHT = [
    ("brighten", lambda f, a: cv2.add(f.astype(np.int16), np.full(f.shape, a, np.int16)).clip(0, 255)),
    ("crop", lambda f, x, y, m, n: f[np.ix_(range(x, x + m), range(y, y + n))]),
    ("negative", cv2.bitwise_not),
    ("log_transform", lambda f: half_up(np.log2(np.float32(f) + 1) * 255 / 8)),
    ("gamma", lambda f, g: half_up(255 * (np.float32(f) / 255) ** g)),
    ("threshold", lambda f, t: cv2.threshold(f, t, 255, cv2.THRESH_BINARY)[1]),
    ("stretch", stretch_by_loops(half_up)),
    ("slice_levels", lambda f, a, b: f | cv2.inRange(f, a, b)),
    ("bit_plane", lambda f, k: [[int(f"{r:08b}"[-k]) for r in row] for row in f]),
    ("inverse_log", lambda f: half_up(256 ** (f / 255) - 1)),
    ("gamma_to_target", lambda f, m, t: half_up(255 * (t / 255) ** (np.log2(f / 255 + 1e-300) / np.log2(m / 255)))),
    ("ct_window", lambda f, c, w: half_up(np.interp(f, [c - w / 2, c + w / 2], [0, 255]))),
    ("hide_planes", lambda cover, secret, n: cover - cover % 2**n + secret // 2 ** (8 - n)),
    ("histogram", lambda f: np.histogram(f, bins=np.arange(257))[0].tolist()),
    ("equalize", lambda f: half_up(cdf(f) * 255)[f]),
    ("equalize", lambda f: half_up(cdf(f, np.float32) * 255)[f]),
    ("equalize", lambda f: half_up(np.cumsum(255 / f.size * np.bincount(f.ravel())))[f]),
    ("equalize", lambda f: [[(510 * np.sum(f <= r) + f.size) // (2 * f.size) for r in row] for row in f]),
    ("closest_level", lambda s, g: [min(range(len(g)), key=lambda z, r=r: abs(g[z] - r)) for r in s]),
    (
        "local_equalize",
        lambda f, n: ndimage.generic_filter(f, lambda w: half_up(255 * np.mean(w <= w[n * n // 2])), n, mode="nearest"),
    ),
    ("local_variance", variance_by_means),
]


@pytest.mark.parametrize(("name", "answer", "mistakes"), WRONG)
def test_a_wrong_answer_has_its_mistakes_named_and_no_others(name, answer, mistakes):
    verdict = dip.check(name, answer)
    assert (verdict.passed, sorted(verdict.mistakes)) == (False, sorted(mistakes)), verdict.message


@pytest.mark.parametrize(("name", "answer"), RIGHT)
def test_an_unusual_right_answer_passes(name, answer):
    verdict = dip.check(name, answer)
    assert verdict.passed and verdict.is_own_work, verdict.message
