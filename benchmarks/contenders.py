"""Notebook cells that do one operation on a 512×512 image, by each way of building a slider."""

# The function of the image f and the slider's value v; then the slider's least, greatest, step and first value.
OPERATIONS = {
    "gamma": ("dip.gamma(f, v)", 0.1, 5.0, 0.05, 0.4),
    "Gaussian": ("dip.to_uint8(dip.gaussian_blur(f, v))", 0.5, 14.0, 0.25, 1.0),
    "median": ("dip.median(f, int(v))", 1, 99, 2, 3),
    "Butterworth": ("dip.to_uint8(spectrum.apply(dip.frequency.lowpass(f.shape, v, kind='butterworth')))", 2, 80, 1, 5),
}

SETUP = """
import ipywidgets
f = dip.load("dark_astronaut")
spectrum = dip.frequency.Spectrum(f)
def compute(v):
    return {0}
slider = ipywidgets.FloatSlider(min={1}, max={2}, step={3}, value={4})
"""

# The cell, and what its picture is in the page.
CELLS = {
    "ours": (
        "(lab := dip.Lab(lambda image, v={4}: compute(v), image=f, v=({1}, {2}, {3}), pure=True))",
        ".dip-picture canvas",
    ),
    "stackview": (
        """
from stackview._image_widget import ImageWidget
canvas = ImageWidget(compute({4}), display_min=0, display_max=255)
slider.observe(lambda change: setattr(canvas, "data", compute(change["new"])), "value")
ipywidgets.VBox([slider, canvas])
""",
        "canvas",
    ),
    "ipympl": (
        """
%matplotlib widget
import matplotlib.pyplot as plt
with plt.ioff():
    figure, axes = plt.subplots()
shown = axes.imshow(compute({4}), cmap="gray", vmin=0, vmax=255)
slider.observe(lambda change: (shown.set_data(compute(change["new"])), figure.canvas.draw_idle()), "value")
ipywidgets.VBox([slider, figure.canvas])
""",
        ".jupyter-matplotlib-canvas-div canvas:first-child",
    ),
    "matplotlib": (
        """
import matplotlib.pyplot as plt
@ipywidgets.interact(v=slider)
def lab(v):
    plt.imshow(compute(v), cmap="gray", vmin=0, vmax=255)
    plt.show()
""",
        "img",
    ),
    "bare canvas": (
        '''
import anywidget
class Bare(anywidget.AnyWidget):
    _esm = """export default {{ render({{el}}) {{
        const canvas = el.appendChild(Object.assign(document.createElement("canvas"), {{width: 512, height: 512}}));
        const image = new ImageData(512, 512), pixels = new Int32Array(image.data.buffer);
        let count = 0;
        const draw = () => {{ pixels.fill(255 << 24 | ++count % 256); canvas.getContext("2d").putImageData(image, 0, 0) }};
        draw();
        setTimeout(() => el.parentElement.querySelector(".noUi-target").noUiSlider.on("slide", draw), 300);
    }} }}"""
slider.continuous_update = False
ipywidgets.VBox([slider, Bare()])
''',
        "canvas",
    ),
}

# The panels of the book's gamma lab: two pictures, the curve and two histograms.
GAMMA_IN_MATPLOTLIB = """
import ipywidgets, matplotlib.pyplot as plt
f = dip.load("dark_astronaut")
@ipywidgets.interact(gamma=(0.1, 5.0, 0.05))
def lab(gamma=0.4):
    g = dip.gamma(f, gamma)
    figure, axes = plt.subplot_mosaic("abc;d.e", figsize=(10, 4.5), height_ratios=[2, 1])
    axes["b"].plot(dip.gamma(np.arange(256), gamma))
    for picture, bars, image in ("a", "d", f), ("c", "e", g):
        axes[picture].imshow(image, cmap="gray", vmin=0, vmax=255)
        axes[bars].stairs(dip.histogram(image), fill=True)
    plt.show()
"""


def cell(contender: str, operation: str) -> tuple[str, str]:
    source, selector = CELLS[contender]
    return (SETUP + source).format(*OPERATIONS[operation]), selector
