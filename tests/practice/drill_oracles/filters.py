"""Convolution, smoothing, derivatives and restoration."""

import math
import statistics
from fractions import Fraction
from itertools import count

import numpy as np
from scipy import ndimage

from . import shown as arithmetic
from .shown import dot, flat, inner, variance

SCIPY_MODES = {
    "zero": "constant",
    "replicate": "nearest",
    "symmetric": "reflect",
    "reflect101": "mirror",
    "wrap": "wrap",
}


def _threes(row):
    return list(zip(row, row[1:], row[2:], strict=False))


def correlate(shown):
    return ndimage.correlate(*shown.arrays, mode=SCIPY_MODES[shown.says("zero", "replicate")])


def convolve(shown):
    return ndimage.convolve(*shown.arrays, mode=SCIPY_MODES[shown.says("zero", "replicate")])


def borders(shown):
    row, w = np.array(shown.row), shown.read("with # # # # #.")
    return [ndimage.correlate1d(row, w, mode=SCIPY_MODES[rule])[[0, -1]] for rule in shown.row_labels]


def combine_kernels(shown):
    [v], [w] = shown.grids
    return [sum(a * b for i, a in enumerate(v) for j, b in enumerate(w) if i + j == n) for n in range(5)]


def separable(shown):
    kernel = shown.grid
    column, row = [line[0] for line in kernel], [Fraction(weight, kernel[-1][0]) for weight in kernel[-1]]
    assert [[a * b for b in row] for a in column] == kernel
    return [column, row]


def mean(shown):
    image, weights = shown.grids
    return inner(image, lambda values: Fraction(dot(values, flat(weights)), sum(flat(weights))))


def two_blurs(shown):
    a, b = shown.read(r"\sigma = #$, and again with $\sigma = #")
    square = a * a + b * b
    return [math.sqrt(square), next(size for size in count(1, 2) if size * size >= 36 * square)]


gaussian = two_blurs


def mse_and_psnr(shown):
    peak = 2 ** shown.read("#-bit")[0] - 1
    mse = arithmetic.mean([(a - b) ** 2 for a, b in zip(*map(flat, shown.grids), strict=True)])
    return [mse, 20 * math.log10(peak / math.sqrt(mse))]


psnr = mse_and_psnr


def median(shown):
    return inner(shown.grid, statistics.median)


def kuwahara(shown):
    starts = {"top": 0, "bottom": 1, "left": 0, "right": 1}
    corners = [[starts[word] for word in label.split()] for label in shown.row_labels[:-1]]
    squares = [[shown.grid[x + s][y + t] for s in (0, 1) for t in (0, 1)] for x, y in corners]
    return [*([variance(square)] for square in squares), [arithmetic.mean(min(squares, key=variance))]]


def bilateral(shown):
    spatial, [spread], samples = shown.read("weights are #, #, #,"), shown.read(r"\sigma_r = #"), shown.row
    weights = [
        near * math.exp(-0.5 * ((z - samples[1]) / spread) ** 2) for near, z in zip(spatial, samples, strict=True)
    ]
    return [*weights, dot(weights, samples) / sum(weights)]


def difference(shown):
    threes = _threes(shown.row)
    return [[after - at for _, at, after in threes], [(after - at) - (at - before) for before, at, after in threes]]


def laplacian(shown):
    image, kernel = shown.grids
    assert kernel[1][1] < 0 == sum(flat(kernel))
    [second] = inner(image, lambda values: dot(values, flat(kernel)))
    return [second, [pixel - value for pixel, value in zip(image[1][1:-1], second, strict=True)]]


def unsharp(shown):
    [k], pairs = shown.read("k = #"), [(three[1], arithmetic.mean(three)) for three in _threes(shown.row)]
    return [[blur for _, blur in pairs], [z - blur for z, blur in pairs], [(1 + k) * z - k * blur for z, blur in pairs]]


def sobel(shown):
    gx, gy = (ndimage.sobel(shown.arrays[0], axis)[1, 1] for axis in (0, 1))
    return [gx, gy, abs(gx) + abs(gy)]


def adaptive_mean(shown):
    [noise] = shown.read("variance of #")
    return [z - min(Fraction(noise, local), 1) * (z - m) for z, m, local in zip(*shown.grid, strict=True)]


def adaptive_median(shown):
    def output(signal):
        for values in signal[1:4], signal:
            if min(values) < statistics.median(values) < max(values):
                return signal[2] if min(values) < signal[2] < max(values) else statistics.median(values)
        return statistics.median(signal)

    return [output(signal) for signal in shown.grid]


def wiener_gain(shown):
    [k] = shown.read("K = #")
    return [1 / (h + k / h) for h in shown.row]
