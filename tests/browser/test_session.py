"""Labs across saving, restarting, re-running and running beside cells."""

import base64
import json

import nbformat
import numpy as np
from playwright.sync_api import expect

import dipwidgets as dip

from .actions import canvas, color_at, encoded, eventually, on_screen


def test_the_server_opens_at_the_contents_page_with_its_token_on_loopback(browser, server):
    assert server.info["token"] and server.info["hostname"] == "localhost"
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(server.url())
        expect(page.get_by_role("heading", name="Image processing, hands on")).to_be_visible(timeout=60_000)


def test_a_section_that_was_never_run_shows_previews_and_questions(open_notebook, released):
    notebook = open_notebook(released / "01_point_transforms/04_level_slicing.ipynb", run=False, height=2400)
    page = notebook.page
    expect(
        page.locator(".jp-Cell", has_text="dip.labs.level_slicing()").locator(".jp-RenderedImage img")
    ).to_be_visible()
    answer = page.locator("details", has_text="The sky and nothing else")
    expect(answer.locator("blockquote")).to_be_hidden()
    answer.locator("summary").click()
    expect(answer.locator("blockquote")).to_contain_text("No.")


def test_run_save_restart_and_reopen_shows_previews(open_notebook):
    notebook = open_notebook("dip.labs.gamma()", "dip.drill('stretch')", height=1500)
    page, lab = notebook.page, notebook.widget_at(1)
    notebook.widget_at(2)
    notebook.command("@jupyter-widgets/jupyterlab-manager:saveWidgetState")
    page.wait_for_timeout(500)
    notebook.command("docmanager:save")
    saved = notebook.path.read_text(encoding="utf-8")
    assert "widget-view" not in saved and "_esm" not in saved and len(saved) < 200_000
    assert any(kind.startswith("image/") for kind in json.loads(saved)["cells"][1]["outputs"][0]["data"])

    page.evaluate("() => jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    expect(lab.locator(".dip-problem")).to_contain_text("Run All Cells")
    expect(page.locator(".dip-verdict")).to_contain_text("Run All Cells")

    page.reload()
    notebook.wait_until_ready()
    expect(page.locator(".jp-RenderedImage img")).to_be_visible()
    expect(page.get_by_text("A 4-bit image is stretched")).to_be_visible()
    expect(page.get_by_text("model not found")).to_have_count(0)
    notebook.run_all()
    lab = notebook.widget_at(1)
    lab.get_by_role("slider").press("ArrowRight")
    expect(lab.locator(".dip-caption")).to_contain_text("0.45")
    notebook.command("notebook:shutdown-kernel")
    expect(lab.locator(".dip-problem")).to_contain_text("Run All Cells")


def test_a_slider_moved_during_run_all_corrupts_nothing(open_notebook):
    notebook = open_notebook(
        "lab = dip.labs.gamma(image=np.full((64, 64), 64))\nlab",
        "import time\nfrom dipwidgets.panels.figure import Figure\nfrom dipwidgets.panels.scene import arrange, compose\n"
        "def figure():\n    return Figure(compose(*arrange([Histogram(dip.load('camera'), '$x^2$')])).spec).image.tobytes()\n"
        "first, figures, start = figure(), set(), time.monotonic()\n"
        "while lab.controls['gamma'].value < 1.39 and time.monotonic() - start < 6:\n"
        "    figures.add(figure())\n    lab.set(image=np.full((64, 64), 64))\nprint('done')",
        run=False,
    )
    page = notebook.page
    # Asks for widget callbacks on a thread of their own. Some kernels still make them wait for the cell.
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.session.kernel.commsOverSubshells = 'perCommTarget'")
    page.evaluate("() => { jupyterapp.commands.execute('notebook:run-all-cells') }")
    lab = notebook.widget_at(1)
    for _ in range(20):
        lab.get_by_role("slider").press("ArrowRight")
        page.wait_for_timeout(50)
    expect(lab.locator(".dip-caption")).to_contain_text("1.4 ")
    assert notebook.python("[figures == {first}, lab.error]") == [True, None]
    assert notebook.python("np.unique(lab.result).tolist()") == [37]
    eventually(lambda: color_at(canvas(lab, 1), (64, 64), (9, 9)) == [37] * 3, page)


def test_a_lab_that_is_still_in_use_outlives_the_rerun_of_a_cell(open_notebook):
    notebook = open_notebook("lab = dip.labs.gamma()", "lab.controls['gamma'].value = 2.2\nlab", "lab", height=1800)
    notebook.run_cell(2)
    notebook.widget_at(2).get_by_role("slider").press("ArrowRight")
    expect(notebook.widget_at(3).locator(".dip-caption")).to_contain_text("2.25")


def test_a_reader_equalizes_a_photograph_in_the_dark_moves_on_saves_and_reopens(open_notebook):
    notebook = open_notebook("02_histograms/02_equalization.ipynb")
    page, lab = notebook.page, notebook.output("dip.labs.equalize(")
    photograph = dip.load("chelsea", color=True) // 3
    transfer = page.evaluate_handle(
        """data => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([Uint8Array.from(atob(data), c => c.charCodeAt(0))], 'cat.jpg'));
            return transfer;
        }""",
        base64.b64encode(encoded(photograph, "JPEG", quality=95)).decode(),
    )
    canvas(lab, 0).dispatch_event("drop", {"dataTransfer": transfer})
    expect(lab.locator(".dip-status")).to_contain_text("cat.jpg: 300 rows")
    notebook.command("apputils:change-theme", theme="JupyterLab Dark")
    notebook.wait_until_ready()
    lab = notebook.output("dip.labs.equalize(")
    lab.get_by_role("button", name="Dark", exact=True).click()
    expect(lab.locator(".dip-status")).to_contain_text("Yours is still in the Image menu")
    lab.get_by_label("Image", exact=True).select_option(label="cat.jpg")
    expect(lab.locator(".dip-status")).to_contain_text("cat.jpg: 300 rows")
    canvas(lab, 0).focus()
    before, after = (pixels[pixels[..., 3] == 255][:, :3] for pixels in (on_screen(canvas(lab, n)) for n in (0, 1)))
    brightness = after @ [0.299, 0.587, 0.114]
    assert before.max() < 90 and np.allclose(np.percentile(brightness, [25, 50, 75]), [64, 128, 192], atol=10)
    red, green, blue = after.mean(axis=0)
    assert red - 15 > green > blue + 15  # the cat is still ginger

    active = "jupyterapp.shell.currentWidget.content.activeCellIndex"
    cell = page.evaluate(active)
    opening = nbformat.read(notebook.path, 4).cells[cell].outputs
    page.keyboard.press("Shift+Enter")
    page.wait_for_function(f"{active} === {cell + 1}")
    expect(lab.locator(".dip-status")).to_contain_text("cat.jpg")
    page.keyboard.press("ControlOrMeta+s")
    page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")
    [still] = nbformat.read(notebook.path, 4).cells[cell].outputs
    assert still.data["image/jpeg"] != opening[0].data.get("image/jpeg")
    page.reload()
    notebook.wait_until_ready()
    notebook.show_cell(cell)
    expect(page.locator(f'.jp-Cell[data-windowed-list-index="{cell}"] img').first).to_be_visible()
    expect(page.get_by_text("model not found")).to_have_count(0)
