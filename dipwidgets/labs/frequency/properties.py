"""Labs on the properties of the DFT, and on the FFT."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...ops import fast, frequency
from ...ops.checks import Array
from ...ops.convert import to_uint8
from ...ops.frequency.radix2 import bit_reversed
from ...panels import Caption, Curve, Dot, Grid, Handle, Line, Picture, Plot
from ...panels.arithmetic import digits_needed, in_full, rounded
from ...panels.base import format_number
from ..kit import grid, images, lab, menu, slider, steps
from ..views import signed_picture

SIDE, MIDDLE, REACH = 128, 64, 40
GRIP = MIDDLE + 20  # the handle lies beside the shape, so as not to hide it
UPRIGHT: dict[str, Any] = {"angle": 0, "down": 0, "right": 0}
CUT_OUT = "a disc of the image"


def _shape(shape: str, image: Array) -> Array:
    x, y = np.indices((SIDE, SIDE)) - (SIDE - 1) / 2
    disc = np.clip((30 - np.hypot(x, y)) / 12, 0, 1)
    if shape == "a rectangle":
        return to_uint8((abs(x) < 8) & (abs(y) < 4))
    if shape == "stripes":
        return to_uint8(disc * 127.5 * (1 + np.cos(2 * np.pi * y / 8)))
    return to_uint8(disc * np.pad(fast.fill(image, MIDDLE, MIDDLE), MIDDLE // 2))


def _stretched_and_turned(f: Array, stretch: float, degrees: float) -> Array:
    """Stretched from left to right and then turned counterclockwise, about the middle."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    back = np.array([[cos / stretch, -sin / stretch], [sin, cos]])
    return fast.warp(f, tuple(np.column_stack([back, MIDDLE - back.sum(axis=1) * MIDDLE]).ravel()))


@lab(
    "Move, turn and stretch",
    shape=menu("Shape", ["a rectangle", "stripes", CUT_OUT]),
    image=images("brick", "text", "grass", "horse", max_side=256).when(lambda shape: shape == CUT_OUT),
    down=slider("Down", -REACH, REACH),
    right=slider("Right", -REACH, REACH),
    angle=slider("Turn (°)", -90, 90, 5),
    stretch=slider("Stretch", 0.5, 2.0, 0.25),
    presets={
        "Turned and moved": {},
        "Upright": UPRIGHT,
        "Moved": {"angle": 0},
        "Stretched": UPRIGHT | {"stretch": 2.0},
        "Stripes": UPRIGHT | {"shape": "stripes"},
    },
)
def dft_properties(
    image: Array, shape: str = "a rectangle", down: int = 3, right: int = 6, angle: int = 30, stretch: float = 1.0
) -> list[Any]:
    """Move, turn and stretch a shape beside its spectrum."""
    g = np.roll(_stretched_and_turned(_shape(shape, image), stretch, angle), (down, right), (0, 1))
    magnitude, (u, v) = np.abs(frequency.dft(g)), np.mgrid[-MIDDLE:MIDDLE, -MIDDLE:MIDDLE]
    added = ((MIDDLE - u * down - v * right) % SIDE - MIDDLE) * 360 / SIDE

    def move(x: float, y: float) -> dict[str, int]:
        return {name: int(np.clip(round(at) - GRIP, -REACH, REACH)) for name, at in (("down", x), ("right", y))}

    def explain(x: int, y: int) -> str:
        a, b, c, d = (f"({in_full(n)})" if n < 0 else n for n in (u[x, y], down, v[x, y], right))
        return f"−360° × ({a} × {b} + {c} × {d})/{SIDE} is {format_number(added[x, y], 1)}°, apart from whole turns"

    return [
        Picture(g, "The shape", marks=[Handle(GRIP + down, GRIP + right, move, label="move")]),
        Picture(np.log1p(magnitude), "Magnitude, log scale", limits=(5, 11), space="frequency", result=True),
        signed_picture(added, "Phase added by the move (°)", 180, space="frequency", explain=explain),
        Caption(
            f"The DC term is {magnitude[MIDDLE, MIDDLE]:,.0f}. The squared pixels add up to {(g**2.0).sum():,.0f}. "
            f"The squared magnitudes, divided by $MN$, add up to {(magnitude**2).mean():,.0f}."
        ),
    ]


def _complex(z: complex, digits: int = 2) -> str:
    real, imaginary = (rounded(part, digits) for part in (z.real, z.imag))
    turned = f"{in_full(abs(imaginary)) if abs(imaginary) != 1 else ''}j"
    if not imaginary:
        return in_full(real)
    if not real:
        return "−" * (imaginary < 0) + turned
    return "\N{NO-BREAK SPACE}".join([in_full(real), "+−"[imaginary < 0], turned])


def _digits_for(operation: Callable[..., Any], a: complex, b: complex, digits: int) -> int:
    """The decimals that two complex numbers need, for ``operation`` to give its results to ``digits`` decimals."""

    def on_parts(*parts: float) -> Array:
        return np.array(operation(complex(*parts[:2]), complex(*parts[2:])), ndmin=1).view(float)

    parts = a.real, a.imag, b.real, b.imag
    return digits_needed(on_parts, parts, on_parts(*parts), digits, digits, spare=0)[0]


def _butterfly(even: complex, odd: complex, twiddle: complex, name: str) -> str:
    product = twiddle * odd
    added = _digits_for(lambda a, b: (a + b, a - b), even, product, 2)
    multiplied = _digits_for(np.multiply, twiddle, odd, added)
    return (
        f"$E$ = {_complex(even, added)}, $O$ = {_complex(odd, multiplied)}, and ${name}$ = {_complex(twiddle, multiplied)}. "
        f"So $WO$ = {_complex(product, added)}. The upper output is $E + WO$ = {_complex(even + product)}, and "
        f"the lower is $E - WO$ = {_complex(even - product)}."
    )


# Each butterfly's stage, and its upper and lower row.
BUTTERFLIES = [(k, top, top + 2**k) for k in range(3) for top in range(8) if not top & 2**k]


def _wires(stage: int, top: int, bottom: int, color: str) -> list[Line]:
    rows = top, bottom
    leads = [Line((stage, -row), (stage + 0.45, -row), color=color) for row in rows]
    return leads + [Line((stage + 0.45, -start), (stage + 1, -end), color=color) for start in rows for end in rows]


@lab(
    "The butterflies for 8 samples",
    step=steps(),
    f=grid([[3, 1, 4, 1, 5, 9, 2, 6]], max_shape=(1, 8)),
    presets={
        "Stage 1": {"step": 0},
        "Stage 2": {},
        "Stage 3": {"step": 9},
        "Finished": {"step": 11},
        "A constant": {"f": [[1] * 8], "step": 11},
        "An impulse": {"f": [[0, 1, 0, 0, 0, 0, 0, 0]], "step": 11},
    },
)
def fft_butterflies(f: Array, step: int = 5) -> list[Any]:
    """Step through the twelve butterflies of the FFT of eight samples. Fewer are filled up with zeros."""
    stages, done = frequency.fft_stages(np.pad(f[0], (0, 8 - f.size))), BUTTERFLIES[: step + 1]
    stage, top, bottom = done[-1]
    marks: list[Any] = [wire for each in BUTTERFLIES if each != done[-1] for wire in _wires(*each, "gray")]
    marks += _wires(stage, top, bottom, "orange")
    names = {(0, row): f"f({x}) = " for row, x in enumerate(bit_reversed(8))} | {(3, u): f"F({u}) = " for u in range(8)}
    for k, row in [(0, row) for row in range(8)] + [(k + 1, row) for k, *rows in done for row in rows]:
        color = "orange" if k - stage in (0, 1) and row in (top, bottom) else "blue"
        marks.append(Dot(k, -row, color=color, label=names.get((k, row), "") + _complex(stages[k, row])))
    length, u = 2 ** (stage + 1), top % 2**stage
    twiddle, (even, odd) = np.exp(-2j * np.pi * u / length), stages[stage, [top, bottom]]
    nothing = Curve([np.nan])
    return [
        [Grid(f, "The samples", edits="f", steps=len(BUTTERFLIES), height=0.25)],
        [
            Plot(
                [nothing], "Three stages", axes=False, x_range=(-0.1, 3.8), y_range=(-7.4, 0.7), marks=marks, height=1.2
            )
        ],
        Caption(f"Stage {stage + 1}: {_butterfly(even, odd, twiddle, f'W_{length}^{u}')}"),
    ]
