"""Answers to the exercises on edges, lines and corners, each with two mistakes."""

import numpy as np
import pytest

import dipwidgets as dip


def one_pass(m, low, high):
    out, on = [], False
    for value in m:
        on = value > high or (on and value >= low)
        out.append(on)
    return out


def in_loops(edges, rho, theta, width):
    count = 0
    for y, row in enumerate(edges):
        for x, edge in enumerate(row):
            if edge and abs(x * np.cos(np.deg2rad(theta)) + y * np.sin(np.deg2rad(theta)) - rho) < width:
                count += 1
    return count


def by_linalg(gx, gy):
    gradients = np.array([gx.ravel(), gy.ravel()])
    return np.linalg.eigvalsh(gradients @ gradients.T)[1]


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        ("link_along_row", one_pass, {"linking to the right only", "≥ at the low threshold"}),
        ("count_near_line", in_loops, {"x taken as the column", "the whole width on each side"}),
        ("smaller_eigenvalue", by_linalg, {"sums for means", "the larger eigenvalue"}),
    ],
)
def test_both_mistakes_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message


def one_sweep_inside(m, low, high):
    g = np.where(m >= high, 255, 0)
    for i in range(1, len(m) - 1):
        if m[i] >= low and 255 in (g[i - 1], g[i + 1]):
            g[i] = 255
    return g


def up_to_the_edge(edges, rho, theta, width):
    return (abs(np.argwhere(edges) @ [np.cos(np.radians(theta)), np.sin(np.radians(theta))] - rho) <= width / 2).sum()


@pytest.mark.parametrize(
    ("exercise", "function", "mistakes"),
    [
        (
            "link_along_row",
            one_sweep_inside,
            {"one pass is not enough", "≥ at both thresholds", "an end of the row never linked"},
        ),
        ("count_near_line", up_to_the_edge, {"≤ for <"}),
        (
            "smaller_eigenvalue",
            lambda gx, gy: min(np.linalg.eigvals(np.cov(gx.flat, gy.flat))),
            {"the mean gradient subtracted"},
        ),
    ],
)
def test_slips_at_the_edges_of_the_task_are_named(exercise, function, mistakes):
    verdict = dip.check(exercise, function)
    assert (verdict.passed, set(verdict.mistakes)) == (False, mistakes), verdict.message
