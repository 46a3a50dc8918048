"""Labs on filters that are drawn in the spectrum."""

from typing import Any

import numpy as np

from ...ops import frequency, point, ranks
from ...ops.checks import Array
from ...ops.frequency.filtering import from_logs
from ...ops.frequency.transfer import KINDS
from ...panels import Caption, Circle, Curve, Handle, Picture, Plot
from ...panels.arithmetic import in_full
from ..in_color import by_brightness, by_channel
from ..kit import data, images, lab, menu, patch_at, slider
from ..views import levels_picture, signed_picture
from .views import PADDINGS, filtered, offset, perspective, ring, spectrum_picture

KIND = menu("Kind", KINDS)
FILTERS = {"lowpass": frequency.lowpass, "highpass": frequency.highpass}


def _section(transfer: Array, title: str, stretch: int = 1, top: float = 1.08, **options: Any) -> Plot:
    """``H`` from the center to the right."""
    values = transfer[len(transfer) // 2, transfer.shape[1] // 2 :]
    return Plot([Curve(values, x=np.arange(values.size) / stretch)], title, x_label="D", y_range=(0, top), **options)


@lab(
    "Lowpass and highpass",
    image=images("small_camera", "bars_and_squares", "text", "zone_plate", "astronaut", max_side=512),
    passes=menu("Filter", FILTERS),
    kind=KIND,
    padding=menu("Padding", PADDINGS),
    cutoff=slider("Cutoff D₀", 1, 128),
    order=slider("Order n", 1, 20).when(lambda kind: kind == "butterworth"),
    coloring=by_channel(),
    presets={
        "Ideal": {},
        "Gaussian": {"kind": "gaussian"},
        "Butterworth, n = 2": {"kind": "butterworth"},
        "n = 10": {"kind": "butterworth", "order": 10},
        "Ideal highpass": {"passes": "highpass"},
        "Gaussian highpass": {"passes": "highpass", "kind": "gaussian"},
    },
)
def lowpass_and_highpass(
    image: Array,
    passes: str = "lowpass",
    kind: str = "ideal",
    padding: str = "replicate",
    cutoff: int = 20,
    order: int = 2,
) -> list[Any]:
    """Drag the cutoff on the spectrum. H is shown three ways, and beside it the spatial kernel that explains any ringing."""
    rule, stretch = PADDINGS[padding], 1 + (PADDINGS[padding] is not None)
    transfer = FILTERS[passes](image.shape, cutoff, kind=kind, order=order, padded=rule is not None)
    result = filtered(image, transfer, rule)
    unpadded = transfer[len(image) % stretch :: stretch, image.shape[1] % stretch :: stretch]
    # The middle row of the kernel is the 1-D inverse transform of H's column means.
    row = frequency.spatial_kernel(unpadded.mean(axis=0))
    places = np.arange(row.size) - (row.size - 1) // 2
    reach = float(np.abs(row[places != 0]).max(initial=1e-9))
    span = (-0.25 * reach, 1.15 * reach) if passes == "lowpass" else (-1.15 * reach, 0.5 * reach)
    at_cutoff = FILTERS[passes]([2 * cutoff + 1], cutoff, kind=kind, order=order)[0]
    return [
        [
            Picture(image, "Input", height=0.88),
            spectrum_picture(image, "Spectrum: drag the ring", marks=ring(image, cutoff, lambda d: {"cutoff": d})),
            levels_picture(result, "Output", result=True)
            if passes == "lowpass"
            else signed_picture(result, "Output", 80, result=True),
        ],
        [
            Picture(unpadded, "H", limits=(0, 1), space="frequency", height=0.52, span=0.7),
            _section(transfer, "H along a radius", stretch, marks=[Handle(cutoff, None, ("cutoff", None))]),
            perspective(unpadded, "H in perspective"),
            Plot(
                [Curve(1000 * row, x=places, color="purple")],
                "Kernel's middle row × 1000",
                x_label="pixels",
                x_range=(-40, 40),
                y_range=(1000 * span[0], 1000 * span[1]),
                span=1.3,
            ),
        ],
        Caption(
            f"$D_0 = {cutoff}$ is a wave of period {image.shape[1] / cutoff:.1f} pixels across this image, and there "
            f"$H = {at_cutoff:.2f}$. The output runs from ${result.min():.0f}$ to {result.max():.0f}."
        ),
    ]


def _removes_something(method: str, notches: list[tuple[int, int]]) -> bool:
    return method == "a band" or len(notches) > 0


@lab(
    "Removing stripes",
    image=images("striped_camera", "brick", "text", "bars_and_squares", max_side=512),
    method=menu("Remove", ["notches", "a band"]),
    kind=KIND.when(_removes_something),
    width=slider("Width", 1, 30).when(_removes_something),
    center=slider("Band D₀", 1, 128).when(lambda method: method == "a band"),
    notches=data([]),
    coloring=by_channel(),
    presets={
        "The problem": {"image": "striped_camera"},
        "A band": {"image": "striped_camera", "method": "a band", "width": 24, "center": 41, "kind": "butterworth"},
        "One notch": {"image": "striped_camera", "notches": [(20, 30)]},
        "Both": {"image": "striped_camera", "notches": [(20, 30), (-45, 12)]},
    },
)
def notch_filter(
    image: Array,
    notches: list[tuple[int, int]],
    method: str = "notches",
    kind: str = "gaussian",
    width: int = 4,
    center: int = 36,
) -> list[Any]:
    """Click a spike to put a pair of notches on it, and click it again to take them away; or reject a whole ring."""
    x, y = len(image) // 2, image.shape[1] // 2
    shown = spectrum_picture(image, "Click the spikes (enlarged)" if method == "notches" else "Drag the ring")

    # A spike is one pixel, which the screen would all but lose.
    exact, shown.values = shown.values, point.gamma(ranks.max_filter(shown.values, 3), 1.5)

    def toggle(s: int, t: int) -> dict[str, Any]:
        # Nobody can hit one pixel, so take the brightest near the click.
        top, left = max(s - 4, 0), max(t - 4, 0)
        near = exact[top : s + 5, left : t + 5]
        u, v = offset(image, *np.add(np.unravel_index(near.argmax(), near.shape), (top, left)))
        others = [(a, b) for a, b in notches if min(np.hypot(a - u, b - v), np.hypot(a + u, b + v)) > 4]
        return {"notches": others if len(others) < len(notches) else [*notches, (u, v)], "method": "notches"}

    shown.on_click = toggle
    if method == "notches":
        transfer = frequency.notch_reject(image.shape, notches, width / 2, kind=kind)
        shown.marks = [Circle(x + sign * u, y + sign * v, width / 2 + 3) for u, v in notches for sign in (1, -1)]
        caption = (
            f"Notches at ± {', '.join(f'({u}, {v})' for u, v in notches)}.".replace("-", "−")
            if notches
            else "No notch yet."
        )
    else:
        transfer = frequency.bandreject(image.shape, center, width, kind=kind)
        shown.marks, caption = (
            ring(image, center, lambda d: {"center": d}),
            f"A ring of radius {center} and width {width}.",
        )
    result, row = filtered(image, transfer), frequency.spatial_kernel(1 - transfer)
    return [
        [
            Picture(image, "Input", antialias=True, height=0.9),
            shown,
            levels_picture(result, "Output", antialias=True, result=True),
        ],
        [
            Picture(transfer, "H", limits=(0, 1), space="frequency", height=0.65),
            signed_picture(patch_at((0.5, 0.5), row, 63)[2], "Kernel of 1 − H, middle", space="kernel"),
            signed_picture(patch_at((0.5, 0.5), image - result, 96)[2], "Removed, middle", 50, space="middle"),
        ],
        Caption(f"{caption} The filter takes away {np.mean(1 - transfer):.1%} of the spectrum's area."),
    ]


@lab(
    "Homomorphic filtering",
    image=images("shaded_gravel", "shaded_text", "shaded_checkerboard", "dark_coffee", max_side=256),
    cutoff=slider("D₀", 0.5, 30.0, 0.5),
    low=slider("γL", 0.0, 1.5, 0.05),
    high=slider("γH", 0.5, 2.5, 0.05),
    coloring=by_brightness("1."),
    presets={
        "No change": {"image": "shaded_gravel", "low": 1.0},
        "Even the light": {"image": "shaded_gravel"},
        "Raise the detail too": {"image": "shaded_gravel", "high": 1.3},
        "Cutoff too high": {"image": "shaded_gravel", "cutoff": 30.0},
        "A page": {"image": "shaded_text", "low": 0.0, "cutoff": 4.0, "high": 1.3},
    },
)
def homomorphic(image: Array, cutoff: float = 3.0, low: float = 0.2, high: float = 1.0) -> list[Any]:
    """An unevenly lit scene, stage by stage: log, DFT, high emphasis, inverse, exp."""
    logs = np.log1p(image, dtype=np.float64)
    transfer = frequency.high_emphasis(image.shape, cutoff, low=low, high=high, padded=True)
    changed = filtered(logs, transfer, "symmetric")
    result = from_logs(logs, changed)
    top = round(float(np.percentile(result[::2, ::2], 99))) or 1
    return [
        [
            Picture(image, "Input $f$", height=0.75),
            Picture(logs, "1. ln(1 + f)", limits=(0, 5.55)),
            spectrum_picture(100 * logs, "2. Its spectrum"),
        ],
        [
            _section(
                transfer,
                "3. Times H",
                2,
                top=2.6,
                x_range=(0, 40),
                marks=[Handle(cutoff, None, ("cutoff", None))],
                height=0.75,
            ),
            Picture(changed, "4. The inverse DFT", scale="stretch"),
            Picture(result, "5. Mean restored, exp − 1", limits=(0, top), result=True),
        ],
        Caption(
            f"A ratio of 8 in the light becomes $8^{{{in_full(low)}}} = {8**low:.1f}$, and a ratio of 2 in fine detail "
            f"$2^{{{in_full(high)}}} = {2**high:.1f}$."
        ),
    ]
