"""Spectra, interpolation and maps."""

import cmath
import math
from fractions import Fraction

from .shown import along, dot


def _spectrum(samples):
    size = len(samples)
    return [sum(f * cmath.exp(-2j * math.pi * u * x / size) for x, f in enumerate(samples)) for u in range(size)]


def dft(shown):
    spectrum = _spectrum(shown.row)
    return [[z.real for z in spectrum], [z.imag for z in spectrum]]


def butterflies(shown):
    return [[z.real for z in _spectrum(shown.row[::2]) + _spectrum(shown.row[1::2])], *dft(shown)]


def aliasing(shown):
    """The slowest wave that has the same samples."""
    [rate] = shown.read("sampled # times")

    def fits(slow, wave):
        turn = 2 * math.pi / rate
        return all(abs(math.cos(slow * turn * n) - math.cos(wave * turn * n)) < 1e-9 for n in range(rate))

    return [next(slow for slow in range(wave + 1) if fits(slow, wave)) for wave in shown.row]


def filter_gain(shown):
    (rows, columns), (u, v) = shown.read("of #×# is centered"), shown.read("at row #, column #")
    cutoff, order = shown.read("D_0 = #$ and Butterworth order #")
    squared = Fraction((u - rows // 2) ** 2 + (v - columns // 2) ** 2, cutoff**2)
    gains = {
        "ideal lowpass": squared <= 1,
        "Butterworth lowpass": 1 / (1 + squared**order),
        "Butterworth highpass": 1 / (1 + squared**-order),
    }
    return [[gains[label]] for label in shown.row_labels]


transfer_function = filter_gain


def bilinear(shown):
    x, y = shown.read("(x, y) = (#, #)")
    rows = [along(list(enumerate(row)), y) for row in shown.grid]
    return [*rows, along(list(enumerate(rows)), x)]


def resize_row(shown):
    """Both rows reach from 0 to 1, and a pixel's value lies at its middle."""
    shown.says("to six pixels")
    old = [(Fraction(2 * k + 1, 2 * len(shown.row)), value) for k, value in enumerate(shown.row)]
    return [along(old, Fraction(2 * k + 1, 12)) for k in range(6)]


def compose_maps(shown):
    """The columns are what the steps make of the two unit vectors and of the origin."""
    (height, width), (down, right) = shown.read("$x$ by # and $y$ by #"), shown.read("then adds $(#, #)")
    shown.says("90° counterclockwise")

    def moved(x, y, w):
        x, y = height * x + down * w, width * y + right * w
        return -y, x, w  # on the page, down turns to the right, and right turns to up

    return list(zip(moved(1, 0, 0), moved(0, 1, 0), moved(0, 0, 1), strict=True))


def project_points(shown):
    matrix, points = shown.grids
    return [[Fraction(dot(row, [*point, 1])) / dot(matrix[2], [*point, 1]) for row in matrix[:2]] for point in points]


def reduce_row(shown):
    *weights, total = shown.read("with #, #, #, #, # over #")
    shown.says("reflect101")
    padded = [*shown.row[2:0:-1], *shown.row, *shown.row[-2:-4:-1]]
    return [Fraction(dot(weights, padded[k : k + 5]), total) for k in shown.read("pixels #, #, # and #")]
