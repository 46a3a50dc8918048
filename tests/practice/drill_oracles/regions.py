"""Morphology and segmentation."""

import math
from fractions import Fraction

import numpy as np
from scipy import ndimage

from .shown import mean, variance

ALL_EIGHT = np.ones((3, 3))


def erode_or_dilate(shown):
    operation = {"Erode": ndimage.binary_erosion, "Dilate": ndimage.binary_dilation}[shown.says("Erode", "Dilate")]
    return operation(*shown.arrays)


def open_and_close(shown):
    element, padded = shown.read("element # # #"), np.pad(shown.row, 3)
    return [operation(padded, element)[3:-3] for operation in (ndimage.binary_opening, ndimage.binary_closing)]


def label_components(shown):
    return ndimage.label(shown.grid, {4: None, 8: ALL_EIGHT}[shown.read("#-adjacency")[0]])[0]


def distance_transform(shown):
    join = {"city-block": sum, "chessboard": max}[shown.says("city-block", "chessboard")]
    [image] = shown.arrays
    zeros = np.argwhere(image == 0).tolist()
    rows, columns = map(range, image.shape)
    return [[min(join([abs(x - s), abs(y - t)]) for s, t in zeros) for y in columns] for x in rows]


def top_hat(shown):
    def slide(pick, row):
        return [pick(row[max(k - 1, 0) : k + 2]) for k in range(len(row))]

    opened = slide(max, eroded := slide(min, shown.row))
    return [eroded, opened, np.subtract(shown.row, opened)]


def otsu_variances(shown):
    """The whole variance, less what is left within the two classes."""
    pixels = [level for level, count in zip(*shown.grid, strict=True) for _ in range(count)]
    assert shown.read("has # pixels") == [len(pixels)]

    def between(t):
        classes = [r for r in pixels if r <= t], [r for r in pixels if r > t]
        return variance(pixels) - sum(len(members) * variance(members) for members in classes) / len(pixels)

    return [between(int(label.removeprefix("t = "))) for label in shown.column_labels]


def kmeans_rounds(shown):
    rounds = [shown.read("centers # and #")]
    for _ in range(2):
        lower, higher = rounds[-1]
        # A level that is equally near to both would be in both.
        first = [r for r in shown.row if abs(r - lower) <= abs(r - higher)]
        rounds.append([mean(first), mean([r for r in shown.row if abs(r - higher) <= abs(r - lower)])])
    return rounds[1:]


def region_growing(shown):
    [image], [seed], (tolerance, neighbors) = shown.arrays, shown.marked, shown.read("tolerance # and #-neighbors")
    labels = ndimage.label(np.abs(image - image[seed]) <= tolerance, {4: None, 8: ALL_EIGHT}[neighbors])[0]
    return labels == labels[seed]


def hysteresis(shown):
    [ridges], (low, high) = shown.arrays, shown.read("t_L = #$ and $t_H = #")
    shown.says("by sides and corners")
    return ndimage.binary_propagation(ridges > high, ALL_EIGHT, ridges > low)


def hough_votes(shown):
    angles = [math.radians(int(label.replace("−", "-").removesuffix("°"))) for label in shown.column_labels]
    return [[round(x * math.cos(t) + y * math.sin(t)) for t in angles] for x, y in zip(*shown.grid, strict=True)]


def harris_response(shown):
    """By way of the tensor's eigenvalues."""
    [gradients], [k] = shown.arrays, shown.read("k = #")
    tensor = sum(np.outer(g, g) for g in gradients.T) / len(gradients.T)
    small, large = np.linalg.eigvalsh(tensor)
    return [tensor[0, 0], tensor[0, 1], tensor[1, 1], small * large - Fraction(k) * (small + large) ** 2]
