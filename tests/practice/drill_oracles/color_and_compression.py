"""Color spaces, codes and JPEG's steps."""

import colorsys
from collections import Counter
from fractions import Fraction

import numpy as np
from scipy import fft, stats

from .shown import along, dot, flat, half_up

LUMA = [Fraction(weight, 1000) for weight in (299, 587, 114)]


def _rgb(shown):
    return shown.read("(R, G, B) = (#, #, #)")


def hsv(shown):
    turns, saturation, value = colorsys.rgb_to_hsv(*(level / 255 for level in _rgb(shown)))
    return [360 * turns, saturation, value]


def ycbcr(shown):
    red, _, blue = rgb = _rgb(shown)
    luma = dot(LUMA, rgb)
    return [luma, 128 + (blue - luma) / (2 - 2 * LUMA[2]), 128 + (red - luma) / (2 - 2 * LUMA[0])]


def saturate(shown):
    [k], luma = shown.read("k = #"), dot(LUMA, _rgb(shown))
    return [min(max(half_up(k * level + (1 - k) * luma), 0), 255) for level in _rgb(shown)]


def ct_window(shown):
    center, width = shown.read("center # HU and width # HU")
    corners = [(center - Fraction(width, 2), 0), (center + Fraction(width, 2), 255)]
    return [half_up(along(corners, r)) for r in shown.row]


def entropy(shown):
    return stats.entropy(list(Counter(flat(shown.grid)).values()), base=2)


def huffman(shown):
    groups, lengths = [(count, [level]) for level, count in enumerate(shown.row)], [0] * len(shown.row)
    while len(groups) > 1:
        assert len({count for count, _ in groups}) == len(groups), "with a tie, another answer could be right too"
        (first, some), (second, others), *groups = sorted(groups)
        groups.append((first + second, some + others))
        for level in some + others:
            lengths[level] += 1
    return lengths


def dct(shown):
    [f], matrix = shown.arrays
    terms = fft.dct(f, norm="ortho")
    np.testing.assert_allclose(matrix @ f, terms, atol=0.002)
    return terms


def quantize(shown):
    terms, steps = shown.grids
    zigzag = (0, 0), (0, 1), (1, 0), (2, 0), (1, 1), (0, 2), (1, 2), (2, 1), (2, 2)
    quotients = [Fraction(terms[u][v], steps[u][v]) for u, v in zigzag]
    assert all(quotient.denominator != 2 for quotient in quotients), "the question does not say how to round a half"
    return [round(quotient) for quotient in quotients]
