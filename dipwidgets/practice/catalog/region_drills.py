"""Drills for sections 12.1 and 12.5, thresholds and regions."""

import numpy as np

from ...ops.segmentation import regions, thresholds
from ...panels import Box, Grid
from ...panels.arithmetic import worked
from ...panels.text import tex
from ..problem import Problem, add_drill


def otsu_drill(rng: np.random.Generator) -> Problem:
    counts = 1 + rng.multinomial(16, rng.dirichlet(np.ones(4)))
    share, dark, light = (values[:3] for values in thresholds.classes(counts))
    weight, gap = share * (1 - share), light - dark
    between = weight * gap**2
    sums = [
        worked(lambda p, q, g: p * q * g**2, (share[t], 1 - share[t], gap[t]), between[t], least=4) for t in range(3)
    ]
    return Problem(
        "This image has 20 pixels and four levels. Find the variance between the classes for each threshold, to two "
        r"decimals. Class 1 holds the levels $r \le t$. Which threshold is Otsu's?",
        Grid([between], column_labels=["t = 0", "t = 1", "t = 2"]),
        given={"Histogram": Grid([range(4), counts], row_labels=["level", "pixels"])},
        steps=[
            *(
                rf"At $t = {t}$, $P_1 = {tex(share[t])}$, $m_1 = {dark[t]:.4f}$ and $m_2 = {light[t]:.4f}$. So $\sigma_B^2 = "
                rf"{p} \cdot {q} \cdot {g}^2 = {product}$."
                for t, (p, q, g, product) in enumerate(sums)
            ),
            f"The first threshold with the largest value is $t = {between.round(9).argmax()}$.",
        ],
        tolerance=0.012,
        mistakes={
            "the difference not squared: Square the difference of the two means.": weight * gap,
            "the shares left out: Multiply by $P_1 P_2$.": gap**2,
            "counts for shares: Divide each class's number of pixels by 20.": 400 * between,
        },
    )


def kmeans_drill(rng: np.random.Generator) -> Problem:
    while True:
        levels = np.sort(rng.choice(40, 7, replace=False))
        start = levels[:2]
        first = levels[0], levels[1:].mean()
        dark = levels < sum(first) / 2
        if dark.sum() > 1 and sum(first) / 2 not in levels:
            break
    second = levels[dark].mean(), levels[~dark].mean()
    return Problem(
        f"Do two rounds of k-means on these seven levels, from the centers {start[0]} and {start[1]}. Give the centers "
        "after each round, as fractions or to two decimals.",
        Grid([first, second], row_labels=["round 1", "round 2"], column_labels=["lower", "higher"]),
        given={"Levels": levels},
        steps=[
            f"Only {levels[0]} is nearer to the lower center. The other six have the mean ${levels[1:].sum()}/6 = {first[1]:.2f}$.",
            f"Midway between the new centers is {sum(first) / 2:.2f}, and {dark.sum()} levels lie below that.",
            f"The means are ${levels[dark].sum()}/{dark.sum()} = {second[0]:.2f}$ and "
            f"${levels[~dark].sum()}/{(~dark).sum()} = {second[1]:.2f}$.",
        ],
        mistakes={
            "the levels not assigned again: In round 2, give each level to the nearer of the new centers.": [
                first,
                first,
            ],
            "divided by all the pixels: Divide each sum by the size of its own cluster.": np.array(
                [[levels[0], levels[1:].sum()], [levels[dark].sum(), levels[~dark].sum()]]
            )
            / 7,
        },
    )


def growing_drill(rng: np.random.Generator) -> Problem:
    while True:
        f = rng.integers(0, 10, (4, 5))
        region, loose = (regions.grow_region(f, (1, 2), 2, connectivity=n) for n in (4, 8))
        if region.sum() >= 4 and loose.sum() > region.sum():
            break
    similar = np.abs(f - f[1, 2]) <= 2
    return Problem(
        "Grow a region from the marked seed, with the tolerance 2 and 4-neighbors. Write 1 in the region, and 0 elsewhere.",
        region.astype(int),
        given={"Image": Grid(f, marks=[Box(1, 2)])},
        steps=[
            f"The seed has level {f[1, 2]}. So the levels from {max(f[1, 2] - 2, 0)} to {f[1, 2] + 2} are similar, and "
            f"{similar.sum()} pixels have them.",
            f"Steps up, down, left and right through similar pixels reach {region.sum()} of these, with the seed.",
        ],
        mistakes={
            "eight neighbors: Pixels that touch only at a corner are not 4-neighbors.": loose.astype(int),
            "every similar pixel: A pixel must also be joined to the seed.": similar.astype(int),
            "< for ≤: A difference of exactly 2 is allowed.": regions.grow_region(f, (1, 2), 1, connectivity=4).astype(
                int
            ),
        },
    )


add_drill("otsu_variances", otsu_drill)
add_drill("kmeans_rounds", kmeans_drill)
add_drill("region_growing", growing_drill)
