"""The project of chapter 9."""

import numpy as np

import dipwidgets as dip

from ...ops.color import to_lab
from ..project import Goal, Project, add_project

CLOTH, FUR = np.s_[222:246, 408:436], np.s_[20:100, 200:280]


def cat_portrait(f: np.ndarray) -> np.ndarray:
    cloth = f[222:246, 408:436].mean(axis=(0, 1))
    balanced = dip.color.white_balance(f, reference=cloth)
    luma = 140 + 1.5 * (dip.to_gray(balanced) - 115)
    return dip.to_uint8(dip.color.saturate(dip.color.with_luma(balanced, luma), 1.25))


def _lab(image: np.ndarray) -> np.ndarray:
    """Of each pixel, in a list. A nearly black result is made uint8, so that it is measured and not refused."""
    return to_lab((image.round().astype(np.uint8) if image.max() < 2 else image).reshape(-1, 3))


def _tint(patch: np.ndarray) -> complex:
    """The mean a* and b*, as one number whose length is the chroma and whose angle is the hue."""
    return complex(*_lab(patch).mean(axis=0)[1:])


add_project(
    Project(
        "cat_portrait",
        cat_portrait,
        image=lambda: dip.load("chelsea", color=True),
        goals=[
            Goal("Chroma of the cloth", lambda f, g: abs(_tint(g[CLOTH])), at_most=3),
            Goal("Standard deviation of L*", lambda f, g: _lab(g)[:, 0].std(), at_least=17),
            Goal("Chroma of the fur", lambda f, g: abs(_tint(g[FUR])), at_least=22),
            Goal("Hue angle of the fur", lambda f, g: float(np.angle(_tint(g[FUR]), deg=True)), 60, 90),
            Goal(
                "Percent of the pixels with a channel at 0 or 255",
                lambda f, g: 100 * np.mean(((g < 0.5) | (g >= 254.5)).any(axis=2)),
                at_most=5,
            ),
        ],
        task="Correct the color photograph `f`. In L*a*b*, the mean color of the cloth `[222:246, 408:436]` must have a chroma "
        "of at most 3. That of the fur `[20:100, 200:280]` must have a chroma of at least 22 and a hue angle from 60° to 90°. "
        "L* must have a standard deviation of at least 17, and at most 5% of the pixels may have a channel at 0 or 255.",
        hints=[
            "Balance the white first. A change of luma or of saturation leaves a gray pixel gray.",
            "Equalizing the luma clips too many pixels. Try a straight line of moderate slope, and see which end clips.",
        ],
        explanation="White balance on the cloth removes the cast, and with it some of the fur's color. A straight line of "
        "slope 1.5 raises the contrast of the luma. It also lifts the middle from 115 to 140, because the blue channel of "
        "the dark fur would otherwise fall below 0. A gain of 1.25 on the chroma gives the fur its color back.",
    )
)
