"""A lab under a reader's hands."""

import base64
import math

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from .actions import canvas, color_at, drag, encoded, eventually, fill_in, on_screen, paste, place_of, upload

BLOCKS = np.array([[32, 64, 128], [200, 255, 0]], np.uint8)


def power_law(r, gamma):
    return math.floor(255 * (r / 255) ** gamma + 0.5)


def test_the_gamma_section_takes_a_phone_photo_and_follows_the_slider(open_notebook, released):
    notebook = open_notebook(released / "01_point_transforms/02_gamma.ipynb")
    page, lab = notebook.page, notebook.output("dip.labs.gamma()")
    height = lab.bounding_box()["height"]
    assert height <= page.locator(".jp-WindowedPanel-outer").bounding_box()["height"]

    exif = Image.Exif()
    exif[0x0112] = 6  # held upright, stored on its side
    upright = np.dstack([BLOCKS.T.repeat(1344, 0).repeat(1512, 1)] * 3)
    upload(page, lab, "IMG_0001.JPG", encoded(np.rot90(upright), "JPEG", quality=95, exif=exif))
    expect(lab.locator(".dip-status")).to_contain_text(
        "1024 rows × 768 columns (turned upright; reduced from 4032 × 3024"
    )
    # That line may wrap. Nothing that follows may move the page.
    assert 0 <= lab.bounding_box()["height"] - height < 20
    height = lab.bounding_box()["height"]
    shape, pixel = (1024, 768), (500, 200)
    assert color_at(canvas(lab, 0), shape, pixel) == [64] * 3
    assert color_at(canvas(lab, 1), shape, pixel) == [147] * 3

    lab.get_by_role("slider").press("ArrowRight")
    eventually(lambda: color_at(canvas(lab, 1), shape, pixel) == [power_law(64, 0.45)] * 3, page)
    drag(page, lab.get_by_role("slider"), 150)
    gamma = float(lab.locator(".widget-readout").inner_text())
    assert gamma > 1.5
    eventually(lambda: color_at(canvas(lab, 1), shape, pixel) == [power_law(64, gamma)] * 3, page)

    canvas(lab, 0).hover(position=place_of(canvas(lab, 0), shape, pixel))
    s = power_law(64, gamma)
    expect(lab.locator(".dip-picture .dip-panel-value")).to_have_text(["64, 64, 64", f"{s}, {s}, {s}"])
    expect(lab.locator(".dip-plot .dip-panel-value").first).to_have_text(", ".join([f"64 → {s}"] * 3))
    expect(lab.locator(".dip-working")).to_contain_text(f"255(64/255){gamma:g}")
    assert lab.bounding_box()["height"] == height
    expect(notebook.output("dip.labs.gamma_color()").locator("option").last).to_have_text("IMG_0001.JPG")


def test_zoom_is_linked_and_reaches_the_numbers(open_notebook):
    notebook = open_notebook("dip.labs.negative_and_log(image='camera', transform='negative')")
    page, lab = notebook.page, notebook.widget_at(1)
    camera = np.array(notebook.python("dip.load('camera').tolist()"))
    page.evaluate("""() => {
        const original = CanvasRenderingContext2D.prototype.fillText;
        CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
            (this.canvas.written ??= []).push(text);
            return original.call(this, text, ...rest);
        };
    }""")
    canvas(lab, 0).dblclick(position=place_of(canvas(lab, 0), (512, 512), (150, 250)))
    page.keyboard.press("ArrowDown")
    x, y = map(int, lab.locator(".dip-place").inner_text().replace("row", "").split(", column"))
    assert abs(x - 151) <= 2 and abs(y - 250) <= 2
    expect(lab.locator(".dip-picture .dip-panel-value")).to_have_text([str(camera[x, y]), str(255 - camera[x, y])])
    before, after = (canvas(lab, index).evaluate("node => node.written.slice(-60).map(Number)") for index in (0, 1))
    assert camera[x, y] in before
    assert [255 - level for level in before] == after

    zoomed = on_screen(canvas(lab, 1))
    drag(page, canvas(lab, 0), 90, 40)
    assert np.abs(on_screen(canvas(lab, 1)) - zoomed.astype(int)).mean() > 3
    lab.get_by_role("button", name="Reset").click()
    expect(canvas(lab, 1)).not_to_have_class("dip-zoomed")


def test_presets_wipe_save_copy_and_reset(open_notebook, tmp_path):
    notebook = open_notebook(
        f"lab = dip.labs.gamma(image={BLOCKS.tolist()}, presets={{'Dark': {{'gamma': 2.5}}}})\nlab"
    )
    page, lab = notebook.page, notebook.widget_at(1)
    lab.get_by_role("button", name="Dark").click()
    expect(lab.get_by_role("button", name="Dark")).to_have_attribute("aria-pressed", "true")
    with page.expect_download() as download:
        lab.get_by_role("button", name="Save").click()
    assert np.asarray(Image.open(download.value.path()))[..., 0].tolist() == [[1, 8, 46], [139, 255, 0]]
    lab.get_by_role("button", name="Copy call").click()
    assert page.evaluate("navigator.clipboard.readText()").startswith("dip.labs.gamma(gamma=2.5)")

    lab.get_by_role("button", name="Wipe").click()
    left, right = (-0.3, -0.3), (-0.3, 2.3)  # clear of the numbers in the middle of each pixel
    assert [color_at(canvas(lab, 1), (2, 3), pixel)[0] for pixel in (left, right)] == [32, 46]
    drag(page, lab.locator(".dip-divider:visible"), 200)
    assert color_at(canvas(lab, 1), (2, 3), right)[0] == 128
    lab.get_by_role("button", name="Reset").click()
    eventually(lambda: color_at(canvas(lab, 1), (2, 3), left)[0] == 111, page)


def test_plots_are_dragged_and_drawn_on_by_pointer_and_by_keyboard(open_notebook):
    notebook = open_notebook("a = dip.labs.stretch()\na", "b = dip.labs.draw_curve()\nb")
    page, lab = notebook.page, notebook.widget_at(1)

    def corner():
        return notebook.python("[a.controls[name].value for name in ('r1', 's1')]")

    handle = lab.locator(".dip-plot .dip-handle").first
    handle.press("ArrowRight")
    page.keyboard.press("Shift+ArrowUp")
    eventually(lambda: corner() == [81, 30], page)
    expect(lab.locator(".widget-readout").first).to_have_text("81")
    drag(page, handle, -400, 400)
    eventually(lambda: corner() == [0, 0], page)

    drag(page, notebook.widget_at(2).locator(".dip-drawable"), 200)
    eventually(lambda: notebook.python("len(set(b.controls['curve'].value[30:]))") == 1, page)
    assert notebook.python("b.controls['curve'].value[:4]") == [0, 5, 10, 15]


def test_only_the_newest_value_is_computed(open_notebook, tmp_path):
    notebook = open_notebook(
        f"import os, time\nseen, release = [], {str(tmp_path / 'release')!r}\n"
        "@dip.interact(n=(0, 100))\ndef slow(n=0):\n    seen.append(n)\n"
        "    while n and not os.path.exists(release):\n        time.sleep(0.05)\n    return f'at {n}'"
    )
    lab = notebook.widget_at(1)
    for _ in range(30):
        lab.get_by_role("slider").press("ArrowRight")
    (tmp_path / "release").touch()
    expect(lab.locator(".dip-text")).to_have_text("at 30")
    assert notebook.python("seen") == [0, 1, 30]


def test_an_error_shows_in_the_lab_and_the_next_move_works(open_notebook):
    notebook = open_notebook("@dip.interact(n=(-1, 1))\ndef share(n=-1):\n    return np.full((40, 40), 100 + 50 // n)")
    page, lab = notebook.page, notebook.widget_at(1)
    expect(page.locator(".dip-lab")).to_have_count(1)
    lab.get_by_role("slider").press("ArrowRight")
    expect(lab.locator(".dip-problem")).to_contain_text("by zero. At line 3, in share: return np.full")
    assert color_at(canvas(lab, 0), (40, 40), (9, 9)) == [50] * 3
    lab.get_by_role("slider").press("ArrowRight")
    expect(lab.locator(".dip-problem")).to_be_hidden()
    assert color_at(canvas(lab, 0), (40, 40), (9, 9)) == [150] * 3


def test_uploads_large_bad_dropped_and_pasted(open_notebook, tmp_path):
    notebook = open_notebook("lab = dip.labs.gamma()\nlab")
    page, lab = notebook.page, notebook.widget_at(1)
    status = lab.locator(".dip-status")
    status.evaluate(
        "node => new MutationObserver(() => (window.said ??= []).push(node.textContent))"
        ".observe(node, {childList: true, subtree: true, characterData: true})"
    )
    big = tmp_path / "big.bmp"
    Image.fromarray(np.random.default_rng(0).integers(0, 256, (3200, 4400, 3), np.uint8)).save(big)
    assert big.stat().st_size > 40e6
    lab.locator("input[type=file]").set_input_files(big)
    expect(status).to_contain_text("reduced from 3200 × 4400", timeout=90_000)
    assert sum("%" in text for text in page.evaluate("said")) > 10

    hostile = "<img src=x onerror=window.hacked=1> $x$.png"
    upload(page, lab, hostile, encoded(BLOCKS))
    expect(status).to_contain_text(hostile)
    expect(lab.locator("option").last).to_have_text(hostile)
    upload(page, lab, hostile, b"%PDF-1.7")
    expect(lab.locator(".dip-problem")).to_contain_text(f"“{hostile}” is a PDF")
    upload(page, lab, "empty.png", b"")
    expect(lab.locator(".dip-problem")).to_contain_text("is empty")
    with (tmp_path / "huge.png").open("wb") as file:
        file.truncate(201_000_000)
    lab.locator("input[type=file]").set_input_files(tmp_path / "huge.png")
    expect(lab.locator(".dip-problem")).to_contain_text("over the limit of 200 MB")
    assert color_at(canvas(lab, 0), (2, 3), (-0.3, -0.3)) == [32] * 3
    assert page.evaluate("window.hacked") is None and lab.locator("img").count() == 0

    as_file = (
        "data => new File([Uint8Array.from(atob(data), c => c.charCodeAt(0))], 'dropped.png', {type: 'image/png'})"
    )
    file = page.evaluate_handle(as_file, base64.b64encode(encoded(BLOCKS.T)).decode())
    transfer = page.evaluate_handle("file => { const t = new DataTransfer(); t.items.add(file); return t }", file)
    canvas(lab, 1).dispatch_event("drop", {"dataTransfer": transfer})
    expect(status).to_contain_text("dropped.png: 3 rows × 2 columns")
    expect(lab.locator(".dip-problem")).to_be_hidden()
    page.evaluate("file => navigator.clipboard.write([new ClipboardItem({'image/png': file})])", file)
    canvas(lab, 0).click()
    page.keyboard.press("ControlOrMeta+v")
    expect(status).to_contain_text("image.png: 3 rows × 2 columns")


def test_a_grid_takes_typing_and_pasting_and_never_edits_the_notebook(open_notebook):
    notebook = open_notebook("@dip.interact(w=np.ones((3, 3)))\ndef total(w):\n    return f'sum {w.sum():g}'")
    page, lab = notebook.page, notebook.widget_at(1)
    cells = lab.locator("input.dip-cell")
    sources = (
        "jupyterapp.shell.currentWidget.content.widgets.map(cell => cell.model.type + cell.model.sharedModel.source)"
    )
    before = page.evaluate(sources)
    cells.first.click()
    fill_in(page, ["−1/2", "3", "ddmxab"])
    page.keyboard.press("Enter")
    expect(lab.locator(".dip-text")).to_have_text("sum 9.5")
    expect(cells.nth(2)).to_have_attribute("aria-invalid", "true")
    expect(lab.locator(".dip-problem")).to_contain_text("“ddmxab” is not a number")
    cells.first.click()
    paste(page, "0,5\t1\r\n2\t−4\r\n")
    expect(lab.locator(".dip-text")).to_have_text("sum -0.5")
    expect(cells).to_have_count(4)
    expect(lab.locator(".dip-problem")).to_be_hidden()
    assert page.evaluate(sources) == before


@pytest.mark.parametrize(("width", "theme"), [(1130, "JupyterLab Dark"), (1920, "JupyterLab Light")])
def test_nothing_spills_at_any_width_in_either_theme(open_notebook, width, theme):
    notebook = open_notebook("dip.labs.stretch()", width=width)
    notebook.command("apputils:change-theme", theme=theme)
    notebook.wait_until_ready()
    lab = notebook.widget_at(1)
    paper = "rgb(33, 33, 33)" if "Dark" in theme else "rgb(255, 255, 255)"
    expect(lab).to_have_css("background-color", paper)
    assert lab.evaluate("node => [node.scrollWidth - node.clientWidth, node.scrollHeight - node.clientHeight]") == [
        0,
        0,
    ]
    assert canvas(lab, 0).bounding_box()["width"] > 190


def test_frames_unpack_from_either_kind_of_buffer(open_notebook):
    notebook = open_notebook("from dipwidgets.widgets.browser import read_static")
    unpacked = notebook.page.evaluate(
        """async source => {
            const {Unpacker} = await import(URL.createObjectURL(new Blob([source], {type: 'text/javascript'})));
            const whole = new Float32Array([1.5, -2]).buffer;
            const padded = new Uint8Array([9, ...new Uint8Array(whole), 9]).buffer;
            const body = {values: {$array: 'float32:a'}};
            return [whole, new DataView(padded, 1, 8)].map(
                data => [...new Unpacker().unpack({body, buffers: {'float32:a': data}}).values]);
        }""",
        notebook.python("read_static('frames.js')"),
    )
    assert unpacked == [[1.5, -2]] * 2
