"""The web edition with Python in the page, under a sub-path of a plain file server."""

import io
import json
import pickle
import re
from urllib.parse import parse_qs, quote

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import dipwidgets as dip
from dipwidgets.book.cli import main
from dipwidgets.practice.exercise import EXERCISES
from dipwidgets.practice.problem import DRILLS
from dipwidgets.practice.record import Record
from dipwidgets.practice.record_place import FILE_NAME
from dipwidgets.web.portable import drill_pickle, lab_pickle

from ..web.reading import broken_links, write_notebook
from .actions import eventually
from .hosting import hosted
from .in_page import ask, differences, frame_here
from .jupyter import PATIENCE, SCREEN, errors_of
from .tabbing import tab_through
from .test_every_lab import Reader
from .test_everyone import in_firefox
from .test_web import live, result

PAGE = "notebooks/live.html"
CELLS = [
    "md:# Live",
    "import numpy as np, dipwidgets as dip\nfrom scipy import ndimage\nSHIFT = 3",
    "dip.labs.gamma(image='camera', gamma=0.5, presets={'Dark': {'gamma': 2}})",
    """def lifted(f, by):
    return dip.to_uint8(f * 0.5 + by + SHIFT)

@dip.interact(image="tiny.png", by=(0, 99), mode=["a", "b"], flip=False)
def mine(image, by=7, mode="a", flip=False):
    print("by", by)
    return lifted(image[::-1] if flip else image.T if mode == "b" else image, by)""",
    "dip.interact(lambda n=1: ndimage.uniform_filter(np.eye(9) * 255, n), n=(1, 3));",
    "dip.labs.chain(presets={})",
    "dip.labs.stepper(presets={})",
    "dip.add_drill('twice', lambda rng: dip.Problem('Twice 4?', 8 + ndimage.sum(0)))\ndip.drill('twice', seed=2)",
    "def my_negative(f):\n    ...\n\n\ndip.check('negative', my_negative)",
    "dip.add_exercise('up', lambda f: f + SHIFT, cases=[(np.eye(2),), (np.ones((2, 3)),)])",
    "dip.check('up', lambda f: f - SHIFT)",
]
TINY = np.arange(48, dtype=np.uint8).reshape(6, 8) * 4
WRONG = "dip.check('negative', lambda f: (255 - f).T)"


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    Image.fromarray(TINY).save(root / "tiny.png")
    other = write_notebook(root / "other.ipynb", "md:# Other")
    assert main(["export", str(root / "my book"), str(write_notebook(root / "live.ipynb", *CELLS)), str(other)]) == 0
    return root / "my book"


@pytest.fixture(scope="module")
def host(site):
    with hosted(site.parent) as host:
        host.root = f"{host.address}/{quote(site.name)}/"
        yield host


@pytest.fixture(scope="module")
def page(browser, host):
    with browser.new_context(viewport=SCREEN, permissions=["clipboard-read", "clipboard-write", "camera"]) as context:
        context.set_default_timeout(PATIENCE)
        page, asked = context.new_page(), []
        errors = errors_of(page)
        context.on("request", lambda request: asked.append((request.method, request.url)))
        page.goto(host.root + PAGE)
        yield page
    assert errors == []
    assert [url for method, url in asked if method != "GET" or not url.startswith((host.root, "blob:", "data:"))] == []


def editor(page, number=0):
    cell = page.locator(".cell:has([data-kind=check])").nth(number)
    cell.scroll_into_view_if_needed()
    cell.locator(".CodeMirror").click()
    return cell


def run(page, source):
    cell = editor(page)
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(source)
    page.keyboard.press("Shift+Enter")
    return cell


def photograph(rotated=False):
    image, exif = Image.fromarray(dip.load("chelsea", color=True)[:60, :90]), Image.Exif()
    exif[0x0112] = 6 if rotated else 1
    image.save(file := io.BytesIO(), "JPEG", exif=exif)
    return file.getvalue()


def test_only_the_lab_that_needs_scipy_is_recorded(page, site):
    kinds = page.locator(".dip-live").evaluate_all("all => all.map(node => node.dataset.kind)")
    assert kinds == ["live", "live", "lab", "live", "live", "drill", "check", "check"]
    expect(page.get_by_text("This page as a notebook").get_by_role("link")).to_have_attribute("href", "live.ipynb")
    assert (
        broken_links(site) == [] and "Mozilla Public License" in next(site.glob("_python/*/licenses.txt")).read_text()
    )


def test_every_lab_opens_as_it_does_in_a_kernel(page):
    found = {}
    for name in dip.labs.__all__:
        lab = getattr(dip.labs, name).state()
        there = ask(page, {"type": "lab", "id": "", "settings": None}, lab_pickle(lab, secret=False))["frame"]
        found[name] = differences(frame_here(lab), there)
    assert {name: faults[:3] for name, faults in found.items() if faults} == {}


def test_every_drill_sets_the_same_problem_and_every_solution_passes(page):
    for name in (name for name in DRILLS.names() if not DRILLS.is_added(name)):
        drill = dip.drill(name, seed=3)
        there = ask(page, {"type": "drill", "id": "", "progress": ""}, drill_pickle(drill))["frame"]
        assert there == json.loads(json.dumps(drill.frame)), name
    source = """
from dipwidgets.practice.exercise import EXERCISES as E
from dipwidgets.practice.tutor import judge
print(sum(judge(E[name], E[name].solution, E[name].cases).passed for name in E.names()), "pass")"""
    html = ask(page, {"type": "cell", "source": source}, pickle.dumps(({}, None)))["html"]
    assert f">{sum(not EXERCISES.is_added(name) for name in EXERCISES.names())} pass" in html
    page.evaluate("worker.terminate()")


def test_a_photograph_comes_in_upright_with_the_arithmetic_under_a_pixel(page):
    lab = live(page, kind="live")
    upload = lab.locator("input[type=file]").set_input_files
    upload({"name": "scan.tif", "mimeType": "image/tiff", "buffer": b"II*\0"})
    expect(lab.locator(".dip-status")).to_contain_text("cannot read “scan.tif”")
    upload({"name": "<b>cat.jpg", "mimeType": "image/jpeg", "buffer": photograph(rotated=True)})
    expect(lab.locator(".dip-status")).to_contain_text("<b>cat.jpg: 90 rows × 60 columns")
    expected = dip.to_gray(dip.gamma(dip.load(photograph(rotated=True), color=True), 0.5))
    assert np.abs(result(lab).astype(int) - expected).max() <= 3  # the two JPEG decoders differ
    lab.locator(".dip-picture canvas").last.hover()
    expect(lab.locator(".dip-working")).to_contain_text("255")
    lab.get_by_role("button", name="Webcam").click()
    lab.get_by_role("button", name="Take the picture").click()
    expect(lab.locator(".dip-status")).to_contain_text("webcam.png")
    lab.get_by_role("button", name="Reset").click()
    expect(lab.locator(".dip-status")).to_contain_text("camera")


def test_a_held_slider_shows_the_frame_of_its_stop_and_reports_when_it_is_let_go(page):
    lab = live(page, kind="live")
    slider = lab.get_by_role("slider").first
    slider.hover()
    page.mouse.down()
    page.mouse.move(SCREEN["width"] - 1, slider.bounding_box()["y"], steps=10)
    expect(lab.locator("output").first).to_have_text("5.00")
    expected = dip.gamma(dip.load("camera"), 5)
    eventually(lambda: np.array_equal(saved_without_the_pointer(lab), expected), page)
    page.mouse.up()
    lab.get_by_role("button", name="Copy link").click()
    expect(lab.locator(".dip-note")).to_have_text("The link is copied.")
    assert json.loads(parse_qs(page.evaluate("navigator.clipboard.readText()"))["settings"][0])["gamma"] == 5
    lab.get_by_role("button", name="Reset").click()
    expect(slider).to_have_value("0.5")


def saved_without_the_pointer(lab):
    with lab.page.expect_download() as download:
        lab.get_by_role("button", name="Save").dispatch_event("click")
    return np.asarray(Image.open(download.value.path()).convert("L"))


def test_a_teachers_lab_and_drill_are_live(page):
    lab = live(page, 1, "live")
    lab.get_by_role("slider").press("End")
    lab.get_by_label("flip").check()
    expect(lab.locator(".dip-output")).to_have_text("by 99")
    assert np.array_equal(result(lab), TINY[::-1] // 2 + 102)
    drill = live(page, kind="drill")
    drill.locator("input").fill("16/2")
    drill.get_by_role("button", name="Check").click()
    expect(drill.locator(".dip-verdict")).to_have_text("✓ All correct.")


def test_tab_goes_through_a_live_lab(page):
    lab = live(page, kind="live")
    lab.locator(".dip-lab").focus()
    assert tab_through(lab) == tab_through(lab, "Shift+Tab") == []


def test_a_chain_is_edited_and_a_grid_typed_into(page):
    chain, python = live(page, 2, "live"), dip.labs.chain.state()
    chain.get_by_label("Remove this").first.click()
    python.set(**{name: control.value[1:] for name, control in python.controls.items() if hasattr(control, "choices")})
    expect(chain.locator(".dip-link").filter(visible=True)).to_have_count(
        len(next(c.value for c in python.controls.values() if hasattr(c, "choices")))
    )
    assert np.abs(result(chain).astype(int) - dip.to_uint8(python.result)).max() <= 1
    stepper = live(page, 3, "live")
    reader = Reader(stepper, "The stepper")
    assert reader.changes_the_panels("grid edit", 10_000)
    step = int(stepper.locator("output").inner_text())
    stepper.get_by_role("button", name="Next").click()
    expect(stepper.locator("output")).to_have_text(str(step + 1))


def test_an_answer_is_checked_can_be_stopped_and_its_progress_goes_to_a_working_copy(page, tmp_path, monkeypatch):
    cell = run(page, WRONG)
    expect(cell).to_contain_text("rows and columns swapped", timeout=PATIENCE)
    editor(page, 1).get_by_role("button", name="Run").click()
    expect(page.locator(".dip-run").last).to_contain_text("2 of 2 inputs")
    run(page, "print('<b>'); import cv2")
    expect(cell.locator(".dip-check")).to_contain_text(re.compile("<b>.*Line 1.*JupyterLab", re.DOTALL))
    run(page, "while True: pass")
    cell.get_by_role("button", name="Stop").click()
    expect(cell).to_contain_text("Stopped.")
    expect(cell.locator(".CodeMirror-line")).to_have_text("while True: pass")
    right = "dip.check('negative', lambda f: 255 - f)"
    expect(run(page, right)).to_contain_text("Correct, on all", timeout=PATIENCE)

    with page.expect_download() as download:
        page.get_by_role("button", name="Export progress").click()
    (tmp_path / ".dipwidgets.json").write_text("{}")
    monkeypatch.chdir(tmp_path)
    Record(tmp_path / FILE_NAME).note_pass("gamma")
    assert main(["progress", str(download.value.path())]) == 0
    kept = Record(tmp_path / FILE_NAME).read()
    assert kept["exercises"].keys() == {"gamma", "negative"} and kept["code"] == {"negative": right}
    chooser, status = page.locator(".dip-sidebar input"), page.locator(".dip-sidebar p")
    chooser.set_input_files(tmp_path / ".dipwidgets.json")
    expect(status).to_contain_text("no progress file", timeout=PATIENCE)
    chooser.set_input_files(tmp_path / FILE_NAME)
    expect(status).to_contain_text("Imported")
    assert '"gamma"' in page.evaluate("Object.values(localStorage).join()")


def test_a_link_gives_the_settings_offline_and_a_kept_book_opens_a_new_page(page, host):
    lab = live(page, kind="live")
    lab.get_by_role("slider").press("End")
    lab.get_by_role("button", name="Copy link").click()
    expect(lab.locator(".dip-note")).to_contain_text("copied")
    link = page.evaluate("navigator.clipboard.readText()")
    editor(page)
    page.keyboard.type("# mine")
    page.get_by_role("button", name="Keep the whole book offline").click()
    expect(page.locator(".dip-sidebar p")).to_contain_text("now works offline", timeout=PATIENCE)
    host.is_down = True
    try:
        page.goto(host.root + "notebooks/other.html")
        expect(page.locator("h1")).to_contain_text("Other")
        page.goto(link)
        expect(page.locator(".dip-live output").first).to_have_text("5.00", timeout=PATIENCE)
        assert np.array_equal(result(live(page, kind="live")), dip.gamma(dip.load("camera"), 5))
        expect(editor(page)).to_contain_text("# mine")
    finally:
        host.is_down = False


def test_from_a_disk_the_presets_work_and_the_page_says_how_to_serve_it(browser, site):
    with browser.new_context(viewport=SCREEN) as context:
        page = context.new_page()
        page.goto((site / PAGE).as_uri())
        lab = page.locator(".dip-live").first
        expect(lab).to_contain_text("python -m http.server")
        lab.get_by_role("button", name="Dark").click()
        expect(lab.locator('img[alt="Gamma: Dark"]')).to_be_visible()


IN_FIREFOX = """(async () => {
    const until = async test => { while (!test()) await new Promise(resolve => setTimeout(resolve, 100)); return test() };
    const into = (node, selector) => until(() => node.scrollIntoView({behavior: 'instant'}) || node.querySelector(selector));
    const lab = document.querySelector('.dip-live'), cell = document.querySelector('[data-kind=check]').closest('.cell');
    const chooser = await into(lab, 'input[type=file]'), files = new DataTransfer();
    files.items.add(new File([new Uint8Array(PHOTOGRAPH)], 'cat.jpg'));
    chooser.files = files.files;
    chooser.dispatchEvent(new Event('change'));
    await until(() => lab.querySelector('.dip-status').textContent.includes('rows') && lab.textContent.includes('cat.jpg:'));
    lab.querySelectorAll('.dip-picture canvas')[1].dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowDown'}));
    await until(() => lab.querySelector('.dip-working').textContent);
    const seen = [...lab.querySelectorAll('.dip-status, .dip-picture .dip-panel-value')].map(node => node.textContent);
    (await into(cell, '.CodeMirror')).CodeMirror.setValue(WRONG);
    cell.querySelector('.dip-primary').click();
    return JSON.stringify([...seen, (await into(cell, '.dip-run')).textContent]);
})()"""


def test_firefox(host, tmp_path):
    script = IN_FIREFOX.replace("PHOTOGRAPH", str(list(photograph(rotated=True)))).replace("WRONG", json.dumps(WRONG))
    before, after, status, verdict = json.loads(in_firefox(host.root + PAGE, script, tmp_path))
    r, s = (np.array(re.findall(r"\d+", text), int) for text in (before, after))
    assert np.array_equal(s, np.floor(255 * (r / 255) ** 0.5 + 0.5)) and len(r) == 3
    assert "90 rows × 60 columns" in status and "rows and columns swapped" in verdict
