"""Answers to the exercises and the project on geometry, written as students write them."""

import cv2
import numpy as np
import pytest
from scipy import ndimage

import dipwidgets as dip
from dipwidgets import geometry


def by_distances(f, x, y):
    p = np.pad(f, 1, "edge")[1:, 1:].astype(float)
    i, j = int(x), int(y)
    a, b = y - j, x - i
    return a * b * p[i, j] + a * (1 - b) * p[i, j + 1] + (1 - a) * b * p[i + 1, j] + (1 - a) * (1 - b) * p[i + 1, j + 1]


def straight_through(f, matrix):
    g = np.zeros_like(f)
    for x, y in np.ndindex(f.shape):
        p = matrix @ [x, y, 1]
        i, j = round(p[0]), round(p[1])
        if i in range(len(f)) and j in range(len(f[0])):
            g[x, y] = f[i, j]
    return g


def every_maximum(f, g, depth):
    layers = geometry.laplacian_pyramid(f, depth), geometry.laplacian_pyramid(g, depth)
    return geometry.collapse(list(map(np.maximum, *layers)))


def by_scipy(f, x, y):
    return ndimage.map_coordinates(f.astype(float), [[x], [y]], order=1)[0]


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("bilinear_at", by_scipy, set()),
        ("bilinear_at", by_distances, {"the weights swapped", "the fractions swapped"}),
        ("warp_nearest", straight_through, {"the matrix not inverted", "no division by w"}),
        ("fuse_sharpest", every_maximum, {"the larger signed value", "the residual treated as a band"}),
    ],
)
def test_exactly_the_mistakes_made_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (not mistakes, mistakes), verdict.message


def test_the_project_takes_other_joints_but_no_affine_map_and_no_repeated_row():
    joints, upright = [(0, 101), (0, 395), (511, 468), (511, 47)], [(0, 50), (0, 460), (511, 460), (511, 50)]

    def passes(function):
        return dip.check("upright_bricks", function).passed

    assert passes(lambda f: geometry.warp(f, geometry.homography(joints, upright), border="replicate"))
    assert not passes(lambda f: geometry.warp(f, geometry.affine(joints, upright), border="replicate"))
    assert not passes(lambda f: f[[255] * 512])


def by_areas(after):
    def answer(f, x, y):
        (a, b), (c, d) = ((int(at), after(at, side)) for at, side in zip((x, y), f.shape, strict=True))
        return [b - x, x - a] @ f[np.ix_([a, b], [c, d])].astype(float) @ [d - y, y - c]

    return answer


def by_differences(f, x, y):
    i, j = int(x), int(y)
    upper, lower = (row[j] + (y - j) * (row[j + 1] - row[j]) for row in f[[i, i + 1]])
    return upper + (x - i) * (lower - upper)


def nearest_if_whole(f, x, y):
    return f[round(x), round(y)] if x % 1 == 0 or y % 1 == 0 else by_scipy(f, x, y)


def pushed(f, matrix):
    g = np.zeros_like(f)
    for place in np.ndindex(f.shape):
        x, y, w = matrix @ (*place, 1)
        if 0 <= int(x / w) < f.shape[0] and 0 <= int(y / w) < f.shape[1]:
            g[int(x / w), int(y / w)] = f[place]
    return g


def by_opencv(f, matrix):
    return cv2.warpPerspective(f, matrix, f.shape[::-1], flags=cv2.INTER_NEAREST)


def strictly_stronger(f, g, depth):
    *bands, residuals = zip(geometry.laplacian_pyramid(f, depth), geometry.laplacian_pyramid(g, depth), strict=True)
    return geometry.collapse([*(np.where(abs(a) > abs(b), a, b) for a, b in bands), sum(residuals) / 2])


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("bilinear_at", by_areas(lambda at, side: int(np.ceil(at))), {"floor and ceiling coincide"}),
        ("bilinear_at", by_areas(lambda at, side: min(int(at) + 1, side - 1)), {"weights from the clamped neighbor"}),
        ("bilinear_at", by_differences, {"an index past the last row or column", "uint8 wrap-around"}),
        ("bilinear_at", nearest_if_whole, {"wrong at a whole coordinate"}),
        ("bilinear_at", lambda f, x, y: by_scipy(f, y, x), {"x taken for the column"}),
        (
            "bilinear_at",
            lambda f, x, y: ndimage.map_coordinates(f + 0.0, [[x], [y]]),
            {"a cubic spline", "an extra axis"},
        ),
        ("warp_nearest", pushed, {"input pixels pushed forward", "the position rounded down"}),
        ("warp_nearest", by_opencv, {"x taken for the column"}),
        ("fuse_sharpest", strictly_stronger, {"a tie given to g"}),
    ],
)
def test_slips_at_the_edges_of_the_task_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message
