"""A lab among Jupyter's keys, themes and layout, and its errors in the browser."""

import nbformat
import pytest
from playwright.sync_api import expect

from .actions import canvas, color_at, eventually
from .jupyter import SCREEN

GRAY = "lab = dip.Lab(lambda n=1: [Picture(np.full((40, 40), 10 * n, np.uint8))], n=(0, 25))\n"
NOTEBOOK = "jupyterapp.shell.currentWidget"
SOURCES = f"{NOTEBOOK}.content.widgets.map(cell => cell.model.type + cell.model.sharedModel.source)"
ACTIVE, MODIFIED = f"{NOTEBOOK}.content.activeCellIndex", f"{NOTEBOOK}.context.model.dirty"
EDITING_KEYS = "d d x m r a b z v 1 0 0 Shift+M Shift+A Control+z Control+Shift+Z Control+Backspace Control+Shift+M"
EDITING_KEYS += " Control+Shift+ArrowUp"
EVERYTHING = """runs = globals().get('runs', 0) + 1
lab = dip.Lab(lambda w, n=1, kind='a', on=True: [Picture(dip.load('ramp')), Text(f'sum {w.sum():g}')],
              w=[[1, 1]], n=(0, 9), kind=['a', 'b'])
lab"""


def shows(page, lab, level):
    eventually(lambda: color_at(canvas(lab, 0), (40, 40), (9, 9)) == [level] * 3, page)


def test_errors_in_the_browser_show_in_words_and_clear_with_the_next_frame(open_notebook):
    notebook = open_notebook(GRAY + "lab", "drill = dip.drill('negative', seed=3)")
    page, lab = notebook.page, notebook.widget_at(1)
    problem = lab.locator(".dip-problem")

    def reported(where, words):
        expect(where).to_contain_text("error in the browser")
        expect(where).to_contain_text(words)
        eventually(lambda: any(words in error for error in notebook.errors), page)
        notebook.errors.clear()

    def recovers(n):
        notebook.python(f"lab.set(n={n})")
        expect(problem).to_be_hidden()
        shows(page, lab, 10 * n)

    unknown = "{'serial': 0, 'body': {'$array': 'int64:a'}, 'buffers': {'int64:a': bytes(8)}}"
    notebook.python(f"setattr(lab._stage, 'frame', {unknown})")
    reported(problem, "int64")
    recovers(2)

    def drawing():
        notebook.python("lab.set(n=20)")

    def resizing():
        page.set_viewport_size(SCREEN | {"width": 1200})

    for n, (method, action) in enumerate(
        [
            ("CanvasRenderingContext2D.prototype.drawImage", drawing),
            ("CanvasRenderingContext2D.prototype.clearRect", resizing),
            ("HTMLCanvasElement.prototype.toBlob", lab.get_by_role("button", name="Save").click),
        ],
        start=3,
    ):
        page.evaluate(f"() => {{ window.kept = {method}; {method} = () => {{ throw new Error('Broken {n}') }} }}")
        action()
        expect(problem).to_contain_text(f"Broken {n}")
        page.evaluate(f"() => {{ {method} = kept }}")
        reported(problem, f"Broken {n}")
        recovers(n)

    drill = notebook.widget_at(2)
    notebook.python("drill.mark(drill.problem.values).tolist()")
    notebook.python("setattr(drill, 'frame', drill.frame | {'steps': None})")
    reported(drill.locator(".dip-fault"), "TypeError")
    drill.get_by_role("button", name="Show a step").click()
    expect(drill.locator("li")).to_have_count(1)
    expect(drill.locator(".dip-fault")).to_be_hidden()

    reply = "{'frames': [{'stop': 0, 'body': {'$array': 'int16:a'}, 'keys': []}], 'skipped': [], 'rest': 0}"
    lab = notebook.replace_cell(
        1, f"lab = dip.labs.gamma()\nlab._stage.channel.on_prefetch = lambda request: {reply}\nlab"
    )
    lab.locator("canvas").first.wait_for()
    lab.get_by_role("slider").hover()
    reported(lab.locator(".dip-problem"), "int16")

    program = "{'digest': 'bad', 'modules': [['stage.js', 'export function (']]}"
    lab = notebook.replace_cell(1, GRAY + f"lab._stage._program = {program}\nlab")
    expect(lab.locator(".dip-fault")).to_contain_text("could not be started in the browser")
    eventually(lambda: any("SyntaxError" in error for error in notebook.errors), page)
    notebook.errors.clear()


@pytest.mark.parametrize("front_end", ["JupyterLab", "Notebook 7"])
def test_jupyters_keys_work_from_inside_a_lab_and_none_edits_the_notebook(open_notebook, server, front_end):
    notebook = open_notebook(EVERYTHING, "drill = dip.drill('negative', seed=3)", "pass", run=False, height=1200)
    page = notebook.page
    if front_end == "Notebook 7":
        page.goto(server.url(f"notebooks/{notebook.path.name}"))
        notebook.wait_until_ready()
    notebook.run_all()
    drill, lab = notebook.widget_at(2), notebook.widget_at(1)
    before, cell = page.evaluate(SOURCES), lab.locator("input.dip-cell").first
    parts = [canvas(lab, 0), lab.locator(".dip-button").first, lab.get_by_role("slider"), lab.locator("select"), cell]
    for part in [*parts, lab.get_by_role("checkbox"), lab]:
        part.focus()
        for key in EDITING_KEYS.split():
            page.keyboard.press(key)
        expect(part).to_be_focused()
        page.keyboard.press("Shift+Enter")
        page.wait_for_function(f"{ACTIVE} === 2")
    assert page.evaluate(SOURCES) == before

    cell.fill("5")
    page.keyboard.press("Shift+Enter")
    expect(lab.locator(".dip-text")).to_have_text("sum 6")
    drill.locator("input").first.fill("42")
    page.keyboard.press("Shift+Enter")
    page.wait_for_function(f"{ACTIVE} === 3")
    eventually(lambda: notebook.python("drill.sheet.typed[0, 0]") == "42", page)
    assert notebook.python("runs") == 1

    cell.fill("7")
    page.keyboard.press("ControlOrMeta+s")
    expect(lab.locator(".dip-text")).to_have_text("sum 8")
    eventually(lambda: '"execution_count": 2' in notebook.path.read_text(), page)
    assert nbformat.read(notebook.path, 4).cells[1].outputs
    cell.press("ControlOrMeta+Enter")
    eventually(lambda: notebook.python("runs") == 2, page)
    expect(lab.locator(".dip-text")).to_have_text("sum 2")

    page.evaluate(f"{NOTEBOOK}.content.widgets[1].model.sharedModel.updateSource(0, 0, '# edited\\n')")
    canvas(lab, 0).press("Shift+Enter")
    eventually(lambda: notebook.python("runs") == 3, page)
    canvas(lab, 0).press("ControlOrMeta+Shift+C")
    expect(page.locator(".lm-CommandPalette-input")).to_be_focused()


def test_pictures_go_on_after_a_change_of_theme_or_font_size_and_the_text_follows(open_notebook):
    notebook = open_notebook(GRAY + "lab")
    page, lab = notebook.page, notebook.widget_at(1)
    for n, (size, command, arguments) in enumerate(
        [
            (13, "change-theme", {"theme": "JupyterLab Dark"}),
            (14, "incr-font-size", {"key": "content-font-size1"}),
            (14, "incr-font-size", {"key": "ui-font-size1"}),
            (15, "incr-font-size", {"key": "ui-font-size1"}),
        ],
        start=2,
    ):
        notebook.command(f"apputils:{command}", **arguments)
        expect(lab).to_have_css("background-color", "rgb(33, 33, 33)")
        for text in lab, lab.locator(".widget-label"):
            expect(text).to_have_css("font-size", f"{size}px")
        notebook.wait_until_ready()
        lab.get_by_role("slider").press("ArrowRight")
        shows(page, lab, 10 * n)


def test_a_lab_that_changed_in_a_hidden_tab_or_scrolled_away_is_drawn_when_it_comes_back(open_notebook):
    tabs = "import ipywidgets\nipywidgets.Tab([ipywidgets.Label('Hello'), lab], titles=['First', 'Second'])"
    notebook = open_notebook(GRAY + tabs, *["pass\n" * 30] * 12)
    page, lab = notebook.page, notebook.page.locator(".dip-lab")
    notebook.show_cell(1)
    for n in 2, 3:
        page.get_by_role("tab", name="First").click()
        notebook.python(f"lab.set(n={n})")
        page.get_by_role("tab", name="Second").click()
        shows(page, lab, 10 * n)
    notebook.show_cell(13)
    expect(lab).not_to_be_in_viewport()
    notebook.command("apputils:incr-font-size", key="ui-font-size1")
    notebook.python("lab.set(n=4)")
    notebook.wait_until_ready()
    shows(page, notebook.widget_at(1), 40)


def test_a_change_in_a_lab_or_a_drill_marks_the_notebook_as_modified(open_notebook):
    notebook = open_notebook(GRAY + "lab", "drill = dip.drill('negative', seed=3)")
    page = notebook.page
    for index, part, key in (1, "[role=slider]", "ArrowRight"), (2, ".dip-primary", "Enter"):
        widget = notebook.widget_at(index)
        notebook.command("docmanager:save")
        page.wait_for_function(f"!{MODIFIED}")
        widget.locator(part).press(key)
        page.wait_for_function(MODIFIED)


def test_the_sign_of_work_moves_nothing_and_disabled_controls_look_it(open_notebook):
    notebook = open_notebook(EVERYTHING)
    lab = notebook.widget_at(1)
    box = lab.bounding_box()
    notebook.python("lab._stage._send({'method': 'update', 'state': {'working': True}, 'buffer_paths': []})")
    expect(lab.locator(".dip-status")).to_have_text("Working… To stop it, choose Kernel ▸ Interrupt.")
    expect(lab.locator(".dip-board")).to_have_css("opacity", "0.5")
    assert lab.bounding_box() == box
    notebook.python("lab._stage._send({'method': 'update', 'state': {'working': False}, 'buffer_paths': []})")
    expect(lab.locator(".dip-board")).to_have_css("opacity", "1")

    controls = lab.locator(".dip-controls > *")
    for disabled, opacity in (True, "0.45"), (False, "1"):
        notebook.python(f"[setattr(control, 'disabled', {disabled}) for control in lab.children[1].children]")
        for index in range(3):
            expect(controls.nth(index)).to_have_css("opacity", opacity)


def test_with_no_panels_only_the_output_takes_room_and_it_never_shrinks(open_notebook):
    notebook = open_notebook(
        "import ipywidgets\nlab = dip.Lab(lambda n=1: [] if 2 / n == 1 else 'Start', n=(0, 2))\n"
        "output = ipywidgets.Output(_dom_classes=['dip-output'])\nlab.children += (output,)\nlab"
    )
    page, lab = notebook.page, notebook.widget_at(1)
    lab.get_by_role("slider").press("End")
    for part in ".dip-board", ".dip-message", ".dip-readout":
        expect(lab.locator(part)).to_be_hidden()
    notebook.python("output.append_stdout('line\\n' * 90)")
    output = lab.locator(".dip-output").last
    eventually(lambda: "--dip-tallest" in (output.get_attribute("style") or "") and "line" in output.inner_text(), page)
    height = lab.bounding_box()["height"]
    notebook.python("setattr(output, 'outputs', ())")
    expect(output).not_to_contain_text("line")
    assert lab.bounding_box()["height"] == height > 1000

    notebook.python("output.append_stdout('line\\n' * 90)")
    lab.get_by_role("button", name="Full screen").click()
    eventually(lambda: output.evaluate("node => (node.scrollTop = 200, node.scrollTop)") == 200, page)
    lab.get_by_role("slider").press("Home")
    expect(lab.locator(".dip-problem")).to_contain_text("by zero")
    expect(lab.locator(".dip-problem")).to_be_in_viewport()
