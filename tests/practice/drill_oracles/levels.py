"""Point transforms, histograms and fuzzy sets."""

from fractions import Fraction
from itertools import accumulate

from .shown import along, dot, flat, half_up, inner, mean, variance


def _top(shown):
    return 2 ** shown.read("#-bit")[0] - 1


def _table(counts):
    return [half_up(Fraction((len(counts) - 1) * running, sum(counts))) for running in accumulate(counts)]


def wrap_around(shown):
    verb = shown.says("We add", "We subtract")
    [amount] = shown.read(f"{verb} #")
    sums = [r + amount if verb == "We add" else r - amount for r in shown.row]
    return [[total & 0xFF for total in sums], [sorted([0, total, 255])[1] for total in sums]]


def negative(shown):
    return [[_top(shown) - r for r in row] for row in shown.grid]


def gamma(shown):
    [levels], [power], [c] = shown.read("L = #"), shown.read(r"\gamma = #"), shown.read("c = #")
    return [half_up((levels - 1) * c * Fraction(r, levels - 1) ** power) for r in shown.row]


def stretch(shown):
    numbers = shown.read("through (#, #), (#, #), (#, #) and (#, #)")
    corners = list(zip(numbers[::2], numbers[1::2], strict=True))
    return [half_up(along(corners, r)) for r in shown.row]


def slice_levels(shown):
    low, high = shown.read(r"# \le r \le #")
    keeps = shown.says("keep the rest", "make the rest black") == "keep the rest"
    return [[_top(shown) if low <= r <= high else r * keeps for r in row] for row in shown.grid]


def bit_plane(shown):
    [kept] = shown.read("top # planes")
    words = [format(int(label), "08b") for label in shown.row_labels]
    return [[*map(int, word), int(word[:kept].ljust(8, "0"), 2)] for word in words]


def histogram(shown):
    pixels = flat(shown.grid)
    counts = [pixels.count(r) for r in range(_top(shown) + 1)]
    shares = [Fraction(count, len(pixels)) for count in counts]
    return [counts, shares, list(accumulate(shares))]


def equalize(shown):
    pixels = flat(shown.grid)
    return [[half_up(_top(shown) * mean([z <= r for z in pixels])) for r in row] for row in shown.grid]


def match_histogram(shown):
    t, g = map(_table, shown.grid)
    return [t, g, [min((abs(value - s), z) for z, value in enumerate(g))[1] for s in t]]


def local_equalize(shown):
    return inner(shown.grid, lambda values: half_up(_top(shown) * mean([z <= values[4] for z in values])))


def window_variance(shown):
    return [mean(flat(shown.grid)), variance(flat(shown.grid))]


local_variance = window_variance


def clahe_table(shown):
    counts, [c] = shown.row, shown.read("c = #")
    assert shown.read("has # pixels") == [sum(counts)]
    cut = [min(count, c * mean(counts)) for count in counts]
    shared = [count + mean(counts) - mean(cut) for count in cut]
    return [shared, _table(shared)]


def clahe_blend(shown):
    (height, width), (down, right) = shown.read("#×# pixels"), shown.read("# rows below and # columns to the right")
    upper, lower = (along([(0, left), (width, other)], right) for left, other in shown.grid)
    return [upper, lower, along([(0, upper), (height, lower)], down)]


def fuzzy_operations(shown):
    rules = {
        "not A": lambda a, b: 1 - a,
        "A or B": max,
        "A and B": min,
        "B and not A": lambda a, b: min(b, 1 - a),
    }
    return [list(map(rules[label], *shown.grid)) for label in shown.row_labels]


def membership(shown):
    left, peak, right = shown.read("rises from #, peaks at #, and ends at #")
    return [along([(left, 0), (peak, 1), (right, 0)], z) for z in shown.row]


def fuzzy_inference(shown):
    shown.says("IF A AND B THEN low. Rule 2: IF C THEN high")
    a, b, c = shown.read("to A to degree #, to B # and to C #")
    aggregate = [max(min(a, b, low), min(c, high)) for low, high in zip(*shown.grid, strict=True)]
    return [*aggregate, dot(map(int, shown.column_labels[:-1]), aggregate) / sum(aggregate)]


def fuzzy_contrast(shown):
    peaks, outputs = shown.read("at levels #, # and #"), shown.read("outputs are #, # and #")

    def output(r):
        degrees = [along([(peak, peak == own) for peak in peaks], r) for own in peaks]
        return half_up(dot(degrees, outputs) / sum(degrees))

    return [output(r) for r in shown.row]
