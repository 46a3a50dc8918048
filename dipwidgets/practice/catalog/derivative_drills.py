"""Drills for chapter 5, derivatives."""

import numpy as np

from ...ops import derivatives, kernels
from ...panels import Grid
from ...panels.text import tex
from ..problem import Problem, add_drill
from ..working import each_sum, in_rows, inner_marked


def difference_drill(rng: np.random.Generator) -> Problem:
    slope, step = rng.choice([-2, -1, 1, 2]), rng.choice([-5, -4, -3, 3, 4, 5])
    f = np.r_[0, np.concatenate(rng.permutation([[0, slope, slope], [0, step, 0]])), 0].cumsum()
    f += rng.integers(0, 3) - f.min()
    first, second = derivatives.difference(f)[1:-1], derivatives.difference(f, kind="second")[1:-1]
    return Problem(
        "Give the forward difference and the second difference at $x = 1$ to $6$.",
        Grid([first, second], row_labels=["forward", "second"], column_labels=range(1, 7)),
        given={"Scan line": Grid(f, column_labels=range(8))},
        steps=[
            f"At $x = {x}$: ${f[x + 1]} - {f[x]} = {tex(a)}$, and ${f[x + 1]} - 2 \\cdot {f[x]} + {f[x - 1]} = {tex(b)}$."
            for x, a, b in zip(range(1, 7), first, second, strict=True)
        ],
    )


def laplacian_drill(rng: np.random.Generator) -> Problem:
    f, diagonals = rng.integers(0, 8, (3, 4)), bool(rng.integers(2))
    second, w = derivatives.laplacian(f, diagonals=diagonals)[1, 1:3], kernels.laplacian(diagonals=diagonals)
    return Problem(
        "For the two inner pixels, give the Laplacian by this kernel, and the sharpened value before any clipping.",
        Grid([second, f[1, 1:3] - second], row_labels=["∇²f", "sharpened"]),
        given={"Image": inner_marked(f), "Kernel": w},
        steps=[
            *each_sum(f, w, mode="valid"),
            "The kernel's center is negative, so subtract the Laplacian from the pixel.",
        ],
    )


def unsharp_drill(rng: np.random.Generator) -> Problem:
    low, rise, k = 3 * rng.integers(2, 9), 3 * rng.integers(2, 6), int(rng.integers(1, 4))
    f = np.array([low] * 3 + [low + rise] * 3)[:: rng.choice([1, -1])]
    blurred = np.convolve(f, [1, 1, 1], "valid") // 3
    mask = f[1:-1] - blurred
    return Problem(
        f"Sharpen the four inner samples by unsharp masking, with the mean of three as the blur, and $k = {k}$.",
        Grid([blurred, mask, f[1:-1] + k * mask], row_labels=["blur", "mask", "result"]),
        given={"Scan line": f},
        steps=[
            f"The means of three are {in_rows(blurred)}.",
            f"The samples less those are {in_rows(mask)}.",
            f"Add {k} times that to the samples.",
        ],
    )


def sobel_drill(rng: np.random.Generator) -> Problem:
    f = rng.integers(0, 8, (3, 3))
    gx, gy = (g[1, 1] for g in derivatives.gradient(f))
    return Problem(
        "At the center, give Sobel's two components and the sum of their absolute values. Remember that $x$ is the row.",
        Grid([[gx, gy, abs(gx) + abs(gy)]], column_labels=["$g_x$", "$g_y$", "sum"]),
        given={"Window": f},
        steps=[
            "{} with weights 1, 2, 1: $({} + 2 \\cdot {} + {}) - ({} + 2 \\cdot {} + {}) = {}$.".format(
                name, *z[2], *z[0], tex(g)
            )
            for name, z, g in (("The bottom row less the top", f, gx), ("The right column less the left", f.T, gy))
        ],
    )


add_drill("difference", difference_drill)
add_drill("laplacian", laplacian_drill)
add_drill("unsharp", unsharp_drill)
add_drill("sobel", sobel_drill)
