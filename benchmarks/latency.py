"""Input event to changed pixels in a real JupyterLab, against the peers: python -m benchmarks.latency [OPERATION ...]"""

import math
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from tests.browser.jupyter import Server, launch, opened

from .contenders import GAMMA_IN_MATPLOTLIB, OPERATIONS, cell

WATCH = "(output, selector) => {" + (Path(__file__).parent / "watch.js").read_text() + "return watch(output, selector)}"
PRESSES = 9
# Holds back every message to and from the kernel, as a distant server would.
DELAY = """() => {
    const socket = jupyterapp.shell.currentWidget.sessionContext.session.kernel._ws;
    const [send, receive] = [socket.send.bind(socket), socket.onmessage];
    socket.send = data => setTimeout(send, 100, data);
    socket.onmessage = event => setTimeout(receive, 100, event);
}"""
# A hand that sweeps a third of the track and back, twice over, with one pointer event in each frame.
DRAG = """async (handle, log) => {
    const { x, y, width, height } = handle.getBoundingClientRect();
    const reach = handle.closest('.noUi-target').clientWidth / 3;
    const send = (type, offset) => handle.dispatchEvent(new MouseEvent(type, {
        clientX: x + width / 2 + offset, clientY: y + height / 2, buttons: type === 'mouseup' ? 0 : 1, bubbles: true}));
    send('mousedown', 0);
    const start = performance.now();
    for (let frame = 0; performance.now() - start < 2000; frame++) {
        send('mousemove', reach * (1 - Math.abs(frame % 30 / 15 - 1)));
        await new Promise(requestAnimationFrame);
    }
    const shown = log.changes.filter(time => time > start).length;
    send('mouseup', 0);
    return shown / 2;
}"""


class Trial:
    """One contender on the screen."""

    def __init__(self, notebook: Any, source: str, selector: str) -> None:
        self.page = page = notebook.page
        page.evaluate(
            "text => jupyterapp.shell.currentWidget.content.widgets[1].model.sharedModel.setSource(text)", source
        )
        page.evaluate("() => jupyterapp.shell.currentWidget.content.widgets[1].model.outputs.clear()")
        page.evaluate("() => { jupyterapp.shell.currentWidget.content.widgets[1].inputHidden = true }")
        start = time.perf_counter()
        notebook.run_all()
        output = page.locator(".jp-Cell-outputArea").nth(1)
        output.locator(selector).last.wait_for()
        self.opening = time.perf_counter() - start
        page.wait_for_timeout(500)
        self.slider, self.log = output.get_by_role("slider").first, output.evaluate_handle(WATCH, selector)

    def press(self, before: Callable[[], Any] = lambda: None) -> float:
        """The median milliseconds from a key press to the picture."""
        delays = []
        for _ in range(PRESSES):
            before()
            self.page.wait_for_timeout(250)
            self.page.keyboard.press("ArrowRight")
            delay = "log => log.changes.find(time => time > log.presses.at(-1)) - log.presses.at(-1)"
            delays.append(self.page.wait_for_function(delay, arg=self.log).json_value())
        return statistics.median(delays)

    def measure(self, rest: int = 2000) -> tuple[float, float]:
        """After a rest on the control: the delay of a key press, and the pictures a second in a drag."""
        self.slider.focus()
        self.page.wait_for_timeout(rest)
        return self.press(), self.slider.evaluate(DRAG, self.log)


def compare(notebook: Any, operation: str) -> None:
    results = {}
    for name in ("ours", "stackview", "matplotlib", "bare canvas", "ipympl"):
        results[name] = Trial(notebook, *cell(name, operation)).measure(2000 if name == "ours" else 0)
    source, selector = cell("ours", operation)
    # That call changes nothing but empties the page's cache, as a change of any other control would.
    cold = Trial(notebook, source, selector)
    cold.slider.focus()
    results["ours, never computed"] = cold.press(lambda: notebook.python("lab._show_profile(None)")), math.nan
    distant = Trial(notebook, source, selector)
    notebook.page.evaluate(DELAY)
    results["ours, 100 ms each way"] = distant.measure()
    for name, (delay, rate) in results.items():
        ratios = delay / results["stackview"][0], rate / results["stackview"][1]
        print(f"| {operation} | {name} | {delay:.0f} ms | {ratios[0]:.2f} | {rate:.0f} | {ratios[1]:.1f} |", flush=True)


def compare_gamma_labs(browser: Any, server: Server) -> None:
    """The book's whole lab, each time in a fresh kernel."""
    for name, *lab in (
        ("dip.labs.gamma", "dip.labs.gamma()", ".dip-picture canvas"),
        ("in matplotlib", GAMMA_IN_MATPLOTLIB, "img"),
    ):
        openings = []
        for run in range(3):
            with opened(browser, server, server.write("pass"), height=1000) as notebook:
                trial = Trial(notebook, *lab)
                openings.append(trial.opening)
                if run == 0:
                    delay, rate = trial.measure()
        print(
            f"{name}: Run All to live {statistics.median(openings):.2f} s; key press {delay:.0f} ms; {rate:.0f} a second"
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        server, browser = Server(Path(scratch)), launch(playwright)
        try:
            print("| Operation | Built with | Key press | ÷ stackview | Pictures a second | ÷ stackview |")
            for operation in sys.argv[1:] or OPERATIONS:
                with opened(browser, server, server.write("pass"), height=1000) as notebook:
                    compare(notebook, operation)
            compare_gamma_labs(browser, server)
        finally:
            server.stop()


if __name__ == "__main__":
    main()
