"""Going through a lab or a drill with Tab, by real key presses."""

from pathlib import Path

WATCH = (Path(__file__).parent / "tabbing.js").read_text(encoding="utf-8")
# Jupyter's own stops between a cell and its output: the cell's toolbar, mostly.
MOST_BEFORE = 12


def select_cell(widget):
    """As a reader does: a click on the prompt, and Esc."""
    widget.locator("xpath=ancestor::*[contains(@class, 'jp-CodeCell')]").locator(".jp-InputPrompt").click()
    widget.page.keyboard.press("Escape")


def tab_through(widget, key="Tab"):
    """From just outside the widget, into it and out at the other end. Returns what was wrong on the way."""
    watch, keyboard = widget.evaluate_handle(WATCH), widget.page.keyboard

    def press_until(inside, most):
        for _ in range(most):
            if watch.evaluate("watch => watch.inside()") == inside:
                return True
            keyboard.press(key)
        return False

    if not press_until(True, MOST_BEFORE):
        return [f"{key} never reaches it"]
    # For speed, most of the way is gone with the key held down, and without looking.
    with_shift, _, tab = key.rpartition("+")
    for held in [with_shift] * bool(with_shift) + [tab] * (watch.evaluate("watch => watch.count") - 1):
        keyboard.down(held)
    for held in tab, "Shift":
        keyboard.up(held)
    if not press_until(False, 12):
        return [f"{key} never leaves it"]
    return watch.evaluate("(watch, backward) => watch.faults(backward)", key != "Tab")


def check_tab_order(widget):
    select_cell(widget)
    assert tab_through(widget) == []
