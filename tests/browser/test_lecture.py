"""Lectures, as a lecturer gives them."""

import io
import re

import nbformat
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image
from playwright.sync_api import expect

from ..lecture.test_screens import QUESTION, typed
from .actions import eventually
from .jupyter import PATIENCE, errors_of
from .slides import LEGIBLE, SMALLEST, page_through, presenting, settle
from .tabbing import tab_through
from .test_every_lab import Reader

LAB = "dip.labs.gamma(gamma=1, presets={'One': {'gamma': 1}, 'Two': {'gamma': 2}, 'Three': {'gamma': 3}})"
TALK = [
    typed(
        new_markdown_cell("# Talk\nSee [mine](mine/my%20notes.ipynb#Sums) and [more](more.ipynb).\n\n. . .\n\n$$a^2$$"),
        "slide",
    ),
    typed(new_markdown_cell("Say hello."), "notes"),
    typed(new_code_cell("import os, dipwidgets as dip\nopen('pid', 'w').write(str(os.getpid()))"), "skip"),
    typed(new_markdown_cell(f"## Guess\n{QUESTION}"), "slide"),
    typed(new_code_cell(f"print('Beside the lab')\n{LAB}"), "slide"),
    typed(new_markdown_cell("## Wide\n$$" + " + ".join(f"x_{{{n}}}" for n in range(60)) + "$$"), "slide"),
]
MINE = [
    new_markdown_cell("# Mine"),
    new_code_cell("secret = int(open('number').read())"),
    new_code_cell("1 / 0"),
    new_markdown_cell("## Sums"),
    new_code_cell("print(secret + 1)"),
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lecture")
    (folder / "mine").mkdir()
    (folder / "mine/number").write_text("42")
    for name, cells in {"talk": TALK, "mine/my notes": MINE, "more": [new_markdown_cell("# More")]}.items():
        nbformat.write(new_notebook(cells=cells), folder / f"{name}.ipynb")
    return folder


@pytest.fixture(scope="module")
def address(browser, folder, released):
    gamma = released / "01_point_transforms/02_gamma.ipynb"
    with presenting([folder / "talk.ipynb", folder / "mine/my notes.ipynb", "2.2", gamma], folder) as address:
        yield address


@pytest.fixture(scope="module")
def context(browser):
    with browser.new_context(viewport=SMALLEST, has_touch=True) as context:
        context.set_default_timeout(PATIENCE)
        yield context


@pytest.fixture(scope="module")
def shared_page(context, address):
    page = context.new_page()
    errors = errors_of(page)
    page.goto(f"{address}&section=talk&section=my-notes")
    yield page
    assert errors == []


@pytest.fixture
def page(shared_page):
    settle(shared_page)
    press(shared_page, "Escape", "Home")
    return shared_page


@pytest.fixture
def other(context):
    page = context.new_page()
    errors = errors_of(page)
    yield page
    page.goto("about:blank")
    page.close()
    assert errors == []


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
    return settle(page)["id"]


def lab_of(page):
    return page.frame_locator(".dip-frame.dip-on-screen").locator(".dip-on-screen .dip-lab")


def to_the_lab(page):
    assert press(page, *["Space"] * 4) == "stalk_3"
    return lab_of(page).locator(".dip-caption")


def color_at(page, x, y):
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB").getpixel((x, y))


def test_each_key_moves_one_step_and_the_token_leaves_the_address(page):
    assert "token" not in page.url
    formula, verdict = page.locator(".present .dip-displayed svg"), page.locator(".present .dip-verdict")
    expect(formula).to_be_hidden()
    press(page, "ArrowRight")
    expect(formula).to_be_visible()
    assert press(page, "PageDown") == "stalk_2"
    expect(page.locator(".present ol[type=A] li")).to_have_count(2)
    expect(verdict).to_be_hidden()
    press(page, "ArrowDown")
    expect(verdict).to_be_visible()
    assert press(page, "PageUp", "ArrowLeft") == "stalk_1"


def test_presets_are_steps_and_a_control_keeps_its_arrows(page):
    caption = to_the_lab(page)
    assert page.evaluate(LEGIBLE) == []
    for key, level in (
        ("Space", 64),
        ("Enter", 64),
        ("ArrowRight", 62),
        ("PageDown", 32),
        ("Escape", 32),
        ("ArrowLeft", 64),
    ):
        assert press(page, key) == "stalk_3"
        expect(caption).to_contain_text(f"Level 128 goes to {level}.")
    press(page, "Shift+Space")
    expect(caption).to_contain_text("Level 128 goes to 128.")


def test_tab_goes_through_a_lab_as_the_screen_shows_it(page):
    to_the_lab(page)
    lab_of(page).focus()
    assert tab_through(lab_of(page)) == []


def test_results_can_be_hidden_before_the_lab_is_reached(page):
    press(page, "h")
    caption, canvases = to_the_lab(page), lab_of(page).locator("canvas")
    expect(canvases.filter(visible=True)).to_have_count(2)  # the input and its histogram
    expect(caption).to_be_hidden()
    expect(page.frame_locator(".dip-frame.dip-on-screen").get_by_text("Beside the lab")).to_be_hidden()
    press(page, "h")
    expect(canvases.filter(visible=True)).to_have_count(5)


def test_the_pen_and_the_pointer_lie_over_a_lab_and_b_blacks_it(page):
    to_the_lab(page)
    red = (0xE5, 0x17, 0x2F)
    press(page, "d")
    page.mouse.move(100, 300)
    page.mouse.down()
    page.mouse.move(200, 300)
    page.mouse.up()
    assert press(page, "Escape", "PageUp") == "stalk_2" and color_at(page, 150, 300) != red
    assert press(page, "PageDown") == "stalk_3" and color_at(page, 150, 300) == red
    press(page, "e", "l")
    page.mouse.move(120, 320)
    expect(lab_of(page).locator(".dip-place")).to_contain_text("row")
    dot = page.locator(".dip-pointer").bounding_box()
    assert color_at(page, 180, 300) != red and dot["x"] + dot["width"] / 2 == pytest.approx(120, abs=1)
    press(page, "b")
    eventually(lambda: Image.open(io.BytesIO(page.screenshot())).convert("L").getextrema() == (0, 0), page)
    assert press(page, "Space") == "stalk_3" and color_at(page, 2, 2) == (255, 255, 255)


def test_a_swipe_the_overview_the_help_and_links(page):
    touch = page.context.new_cdp_session(page)
    for kind, x in ("touchStart", 800), ("touchMove", 700), ("touchMove", 500), ("touchEnd", None):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": 600}] if x else []})
    expect(page.locator(".present .dip-displayed svg")).to_be_visible()
    assert press(page, "o", "ArrowDown", "Enter") == "stalk_2"
    press(page, "?")
    expect(page.get_by_role("dialog")).to_contain_text("Black screen")
    press(page, "Escape", "Home")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="more").click()
    expect(opened.value.locator(".present h2")).to_have_text("More")
    opened.value.close()
    page.get_by_role("link", name="mine").click()
    expect(page.locator(".present h2")).to_have_text("Sums")
    page.go_back()
    expect(page.locator(".present h2")).to_have_text("Talk")


def test_a_notebook_that_was_never_run_gets_a_screen_for_each_cell_that_shows_something(page):
    press(page, "End")
    expect(page.locator(".present .dip-body")).to_have_text("43")
    expect(page.locator(".dip-counter")).to_have_text("8 / 8")
    press(page, "PageUp", "PageUp")
    expect(page.locator(".present .dip-body")).to_have_text("This cell failed. ZeroDivisionError: division by zero")
    assert "secret" not in page.locator(".reveal").text_content()


def test_the_speakers_window_shows_notes_the_next_screen_and_a_clock_and_takes_keys(page):
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    speaker = opened.value
    expect(speaker.locator(".dip-notes")).to_have_text("Say hello.")
    expect(speaker.locator("h2")).to_have_text(["Talk", "Guess"])
    expect(speaker.locator("header button")).to_have_text(re.compile(r"\d:\d[1-9]"))
    for _ in range(2):
        speaker.keyboard.press("PageDown")
    expect(page.locator(".present h2")).to_have_text("Guess")
    expect(speaker.locator(".dip-notes")).to_contain_text("B: Yes.")
    speaker.close()


def test_a_dead_kernel_and_a_reload_both_keep_the_place(page, folder):
    caption = to_the_lab(page)
    press(page, "Space")
    psutil.Process(int((folder / "pid").read_text())).kill()
    expect(page.locator(".dip-trouble")).to_contain_text("Press R")
    page.keyboard.press("r")
    expect(caption).to_contain_text("Level 128 goes to 64.", timeout=PATIENCE)
    kernel = int((folder / "pid").read_text())
    page.reload()
    expect(caption).to_contain_text("Level 128 goes to 64.", timeout=PATIENCE)
    eventually(lambda: not psutil.pid_exists(kernel), page)


def test_a_formula_that_is_too_wide_is_shrunk_whole_and_reported(page):
    assert press(page, "o", *["ArrowDown"] * 3, "Enter") == "stalk_4"
    assert [fault.partition(":")[0] for fault in page.evaluate(LEGIBLE)] == ["formula too wide"]


def test_the_handout_has_each_preset_and_prints(other, address):
    other.goto(address.replace("?", "handout?") + "&section=talk")
    expect(other.get_by_role("button")).to_be_enabled(timeout=PATIENCE)
    stills = other.locator("main img").evaluate_all("all => all.map(image => [image.alt, image.src])")
    assert [name for name, _ in stills] == ["One", "Two", "Three"] and len({source for _, source in stills}) == 3
    expect(other.locator(".dip-verdict")).to_be_visible()
    for paper in "A4", "Letter":
        assert len(re.findall(rb"/Type /Page\b", other.pdf(format=paper))) == 3  # six screens


def test_a_section_fits_the_smallest_screen_and_its_labs_answer_every_gesture(other, address):
    requested, labs = [], {}
    other.on("request", lambda request: requested.append(request.url))
    other.goto(f"{address}&section=2-2")
    for place, faults in page_through(other):
        assert faults == [], place
        labs |= {place["id"]: place["heading"]} if place["live"] else {}
    assert len(labs) == 2
    for screen, heading in labs.items():
        other.evaluate("id => { location.hash = `#/${id}` }", screen)
        expect(other.locator(".present h2")).to_have_text(heading)
        settle(other)
        Reader(lab_of(other), heading).check_lab()
    assert [url for url in requested if not url.startswith(("http://localhost", "blob:", "data:"))] == []


def test_a_released_section_is_presented_on_a_4k_screen(other, address):
    other.set_viewport_size({"width": 3840, "height": 2160})
    other.goto(f"{address}&section=1-2")
    while not settle(other)["live"]:
        other.keyboard.press("Space")
    expect(lab_of(other).locator(".dip-caption")).to_contain_text("goes to 194")
    assert other.evaluate(LEGIBLE) == []


def test_nothing_is_served_without_the_token(browser, address):
    with browser.new_context() as stranger:
        for route in (
            "",
            "handout",
            "lecture/frame/talk/",
            "lecture/frame/talk/a.png",
            "lecture/printable/talk",
            "lecture/file/talk/x",
        ):
            reply = stranger.request.get(address.partition("?")[0] + route, max_redirects=0)
            assert reply.status == 302 and "login" in reply.headers["location"]
