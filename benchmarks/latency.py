"""Key press to picture in a real JupyterLab, at 512×512: python -m benchmarks.latency"""

import statistics
import tempfile
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from tests.browser.jupyter import Server, launch, opened

WATCH = "(output, selector) => {" + (Path(__file__).parent / "watch.js").read_text() + "return watch(output, selector)}"
PRESSES = 24

# The same panels as the book's lab: two pictures, the curve and two histograms.
MATPLOTLIB = """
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
ONE_PICTURE = """
import ipywidgets, matplotlib.pyplot as plt
f = dip.load("dark_astronaut")
@ipywidgets.interact(gamma=(0.1, 5.0, 0.05))
def lab(gamma=0.4):
    plt.imshow(dip.gamma(f, gamma), cmap="gray", vmin=0, vmax=255)
    plt.show()
"""
CONTENDERS = {
    "dip.labs.gamma": ("dip.labs.gamma()", ".dip-picture canvas"),
    "interact + matplotlib, the same panels": (MATPLOTLIB, "img"),
    "interact + matplotlib, one picture": (ONE_PICTURE, "img"),
}


def press_to_picture(notebook: Any, selector: str) -> float:
    """The median, in milliseconds."""
    page, output = notebook.page, notebook.page.locator(".jp-Cell-outputArea").nth(1)
    output.locator(selector).last.wait_for()
    slider, log = output.get_by_role("slider").first, output.evaluate_handle(WATCH, selector)
    slider.focus()
    delays = []
    for _ in range(PRESSES):
        page.wait_for_timeout(300)
        page.keyboard.press("ArrowRight")
        delay = "log => log.changes.find(time => time > log.presses.at(-1)) - log.presses.at(-1)"
        delays.append(page.wait_for_function(delay, arg=log).json_value())
    return statistics.median(delays)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        server, browser = Server(Path(scratch)), launch(playwright)
        try:
            times = {}
            for name, (cell, selector) in CONTENDERS.items():
                with opened(browser, server, server.write(cell), height=1000) as notebook:
                    notebook.run_all()
                    times[name] = press_to_picture(notebook, selector)
                print(f"{name:42} {times[name]:6.0f} ms {times[name] / times['dip.labs.gamma']:6.1f} ×", flush=True)
        finally:
            server.stop()


if __name__ == "__main__":
    main()
