"""Answers to the exercises on morphology, written as students write them."""

import numpy as np
import pytest
from scipy import ndimage

import dipwidgets as dip


def rolled(f, element):
    offsets = np.argwhere(element) - np.array(element.shape) // 2
    return np.any([np.roll(f, (-s, -t), (0, 1)) for s, t in offsets], axis=0)


def by_a_cross(f):
    return ndimage.correlate(f.astype(int), [[0, 1, 0], [1, 0, 1], [0, 1, 0]], mode="constant") == 1


def as_in_a_plot(labels):
    boxes = []
    for k in range(1, labels.max() + 1):
        y, x = np.where(labels == k)
        boxes.append((min(x), min(y), max(x) - min(x), max(y) - min(y)))
    return boxes


def whole_windows(f, element):
    g, size = f, len(element)
    for pick in (np.max, np.min):
        padded = np.pad(g, size // 2)
        g = np.array([[pick(padded[x : x + size, y : y + size]) for y in range(f.shape[1])] for x in range(len(f))])
    return g.astype(int) - f


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("dilate", rolled, {"the element not reflected", "wrapping around"}),
        ("line_ends", by_a_cross, {"only four neighbors", "background pixels marked"}),
        ("bounding_boxes", as_in_a_plot, {"columns before rows", "one pixel too small"}),
        ("bottom_hat", whole_windows, {"the element's 0s ignored", "zeros in the minimum"}),
    ],
)
def test_exactly_the_mistakes_made_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert set(verdict.mistakes) == mistakes, verdict.message


def test_the_project_allows_the_knots_of_a_thinning_but_not_thick_vessels():
    def tree(f):
        m = dip.morphology
        labels, _ = m.label((m.bottom_hat(f, m.disk(7)) > 8) & m.erode(f > 20, m.disk(4)))
        return labels == m.areas(labels).argmax() + 1

    assert "Not yet" not in str(dip.check("vessel_lines", lambda f: dip.morphology.thin(tree(f))))
    assert "✗ Places where a 3×3 square fits" in str(dip.check("vessel_lines", tree))


def into_a_copy(f, element):
    g, (a, b) = f.copy(), np.array(element.shape) // 2
    for x in range(a, len(f) - a):
        for y in range(b, f.shape[1] - b):
            if (f[x - a : x + a + 1, y - b : y + b + 1] & element).any():
                g[x, y] = True
    return g


def with_one_reach(f, element):
    n, g = len(element), np.zeros(f.shape, np.uint8)
    padded = np.pad(f, n // 2)
    for x, y in np.ndindex(f.shape):
        g[x, y] = 255 * np.any(padded[x : x + n, y : y + n] * element)
    return g


def cropped_from_the_end(f, element):
    a, b = np.array(element.shape) // 2
    g = np.pad(np.zeros_like(f), [(a, a), (b, b)])
    for x, y in np.argwhere(f):
        g[x : x + 2 * a + 1, y : y + 2 * b + 1] |= element
    return g[a:-a, b:-b]


def unpadded(f):
    return [[f[x, y] and f[x - 1 : x + 2, y - 1 : y + 2].sum() == 2 for y in range(f.shape[1])] for x in range(len(f))]


def by_label(labels):
    boxes = enumerate(ndimage.find_objects(labels), 1)
    return {k: (x.start, y.start, x.stop, y.stop) for k, (x, y) in boxes}


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("dilate", into_a_copy, {"the element not reflected", "the border left unchanged", "the image itself kept"}),
        ("dilate", with_one_reach, {"the element not reflected", "works only for square kernels"}),
        ("dilate", cropped_from_the_end, {"wrong for an element of one row or column"}),
        ("line_ends", unpadded, {"a slice that starts at −1"}),
        ("bounding_boxes", by_label, {"the far corner for the size", "a dictionary for an array"}),
    ],
)
def test_slips_at_the_edges_of_the_task_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message


def test_the_element_that_is_shown_has_odd_sides():
    for answer in rolled, with_one_reach, lambda f, element: ~f:
        assert all(side % 2 for side in dip.check("dilate", answer).case[1].shape)


def stamping(stop, leave):
    def answer(f, element):
        g, (a, b) = np.zeros_like(f), np.array(element.shape) // 2
        for x, y in np.argwhere(f):
            for s in range(-a, a + stop):
                for t in range(-b, b + stop):
                    if 0 <= x + s < len(f) and 0 <= y + t < f.shape[1]:
                        g[x + s, y + t] |= element[s + a, t + b]
                    elif leave:
                        break
                if leave and x + s < 0:
                    break
        return g

    return answer


def or_for_and(f, element):
    g, (m, n) = np.zeros_like(f), element.shape
    for x, y in np.ndindex(max(len(f) - m + 1, 0), max(f.shape[1] - n + 1, 0)):
        g[x + m // 2, y + n // 2] = (f[x : x + m, y : y + n] | element).any()
    return g


def sliding(f, element, pick):
    g, a = f.copy(), len(element) // 2
    for x, y in np.ndindex(f.shape):
        seen = [(x + s - a, y + t - a) for s, t in np.argwhere(element)]
        g[x, y] = pick(f[s, t] for s, t in seen if 0 <= s < len(f) and 0 <= t < f.shape[1])
    return g


def opening(f, element):
    return sliding(sliding(f, element, min), element, max)


def closing_that_gives_up(f, element):
    a = len(element) // 2
    for pick in max, min:
        f, before = f.copy(), f
        f[a:, a:] = sliding(before, element, pick)[a:, a:]
    return f


LOST, OPENING = "the window lost at the top and the left", "the opening for the closing"


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("dilate", stamping(0, leave=False), {"the window's last row and column left out"}),
        ("dilate", stamping(1, leave=True), {LOST}),
        ("dilate", or_for_and, {"the element added to the window", "the border left at 0"}),
        ("bottom_hat", lambda f, b: closing_that_gives_up(f, b).astype(int) - f, {LOST}),
        ("bottom_hat", lambda f, b: opening(f, b) - f, {OPENING}),
        ("bottom_hat", lambda f, b: opening(f, b).astype(int) - f, {OPENING}),
        ("bottom_hat", lambda f, b: f - opening(f, b), {OPENING}),
    ],
)
def test_slips_in_the_loops_and_the_order_of_steps_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message
