"""The web edition with recorded labs, under a sub-path of a plain file server, with no kernel."""

import io
import re

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from scipy import ndimage

import dipwidgets as dip
from dipwidgets.book.cli import main
from dipwidgets.practice.problem import set_problem
from dipwidgets.state.numbers import parse_number

from ..web.reading import broken_links, printed, write_notebook
from .actions import canvas, drag, fill_in, paste
from .hosting import hosted
from .jupyter import SCREEN
from .tabbing import tab_through
from .test_everyone import AXE, in_firefox, need

GAMMA, WINDOW = "01_point_transforms/02_gamma", "03_correlation_and_convolution/01_the_sliding_window"
OWN = "notebooks/week 3"
BLUR = """
@dip.interact(image=["text", "camera", "brick"], sigma=(1, 40), gain=(1, 9), title="<img src=x> $a^2$", presets={"Soft": {"sigma": 7}})
def blur(image, sigma=2, gain=1):
    return dip.gaussian_blur(image[:170, :200], sigma) * gain / 9 + 1.5
"""
FIGURE = "dip.show([[30, 200]], titles=['Two grays'])"


@pytest.fixture(scope="module")
def site(browser, released, tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    question = "md:<details><summary>Is it $x^2$?</summary>\n\nYes.\n\n</details>"
    remote = "md:<iframe src='http://127.0.0.1:9/blocked'></iframe>"
    headings = "md:# Week 3\n\n## Cathode `<b>`"
    own = write_notebook(root / "week 3.ipynb", headings, question, remote, "import dipwidgets as dip", BLUR, FIGURE)
    sections = [str(released / f"{page}.ipynb") for page in (GAMMA, WINDOW)]
    assert main(["export", str(root / "course" / "book"), *sections, str(own), "--lab-size", "1.5"]) == 0
    return root / "course" / "book"


@pytest.fixture(scope="module")
def host(site):
    with hosted(site.parent.parent) as host:
        yield host


@pytest.fixture
def visit(browser, site, host):
    """Opens a page. An error, or an answered request to anywhere outside the site, fails the test."""

    served, contexts, faults = f"{host.address}/course/book", [], []

    def open_(name, root=served, **options):
        contexts.append(browser.new_context(**{"viewport": SCREEN} | options))
        page = contexts[-1].new_page()
        page.asked = []
        page.on("request", lambda request: page.asked.append(request.url))
        page.on("response", lambda reply: reply.status < 400 or "favicon" in reply.url or faults.append(reply.url))
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.goto(f"{root}/{name}.html")
        return page

    yield open_
    asked = [url for context in contexts for url in context.pages[0].asked]
    for context in contexts:
        context.close()
    assert faults == [] and [url for url in asked if not url.startswith((served, site.as_uri(), "blob:"))] == []


def live(page, number=0, kind="lab"):
    place = page.locator(f".dip-live[data-kind={kind}]").nth(number)
    place.scroll_into_view_if_needed()
    place.locator(".dip-panel").first.wait_for()
    place.evaluate("node => node.scrollIntoView({block: 'center', behavior: 'instant'})")
    return place


def result(lab):
    with lab.page.expect_download() as download:
        lab.get_by_role("button", name="Save").click()
    return np.asarray(Image.open(download.value.path()).convert("L"))


def readouts(lab):
    return [float(text) for text in lab.locator("output").all_inner_texts()]


@pytest.mark.parametrize(("scheme", "paper"), [("light", 255), ("dark", 20)])
def test_a_still_follows_the_theme_and_keeps_its_picture(visit, scheme, paper):
    page = visit(OWN, color_scheme=scheme, viewport={"width": 1600, "height": 2000})
    live(page)
    page.wait_for_load_state("networkidle")
    seen = np.asarray(Image.open(io.BytesIO(page.get_by_alt_text("Two grays").screenshot())).convert("L"))
    middle = seen[len(seen) // 2]
    assert [middle[round(part * len(middle))] for part in (0.03, 0.4, 0.6)] == pytest.approx([paper, 30, 200], abs=3)


def test_a_slider_gives_pythons_picture_and_a_lab_is_fetched_only_in_view(visit):
    page = visit(GAMMA, viewport={"width": 1366, "height": 500})
    page.locator("mjx-container svg").first.wait_for()
    assert not [url for url in page.asked if re.search(r"_labs/\w+\.js", url)]
    lab, dark = live(page), dip.load("dark_astronaut")
    assert len([url for url in page.asked if re.search(r"_labs/\w+\.js", url)]) == 1
    lab.get_by_role("slider").press("ArrowRight")
    expect(lab.locator("output")).to_have_text("0.45")
    assert np.array_equal(result(lab), np.floor(255 * (dark / 255) ** 0.45 + 0.5))
    for grip, across, down in (lab.get_by_role("slider"), 30, 0), (lab.locator(".dip-plot .dip-handle"), 0, -25):
        before = lab.locator("output").inner_text()
        drag(page, grip, across, down)
        expect(lab.locator("output")).not_to_have_text(before)
        assert np.array_equal(result(lab), dip.gamma(dark, *readouts(lab)))
    lab.get_by_role("button", name="γ = 4").click()
    expect(lab.locator("output")).to_have_text("4.00")
    image = lab.get_by_label("Image", exact=True).input_value()
    assert np.array_equal(result(lab), dip.gamma(dip.load(image.replace(" ", "_")), 4))


def test_where_not_everything_fits_the_controls_still_belong_to_the_picture(visit):
    lab, notes, seen, ticks = live(visit(OWN)), set(), set(), {}
    expect(lab.locator(".dip-title")).to_have_text("<img src=x> $a^2$")
    menu, (sigma, gain) = lab.get_by_label("Image", exact=True), lab.get_by_role("slider").all()
    moves = [(sigma, "End"), (sigma, "ArrowLeft"), (gain, "End"), (menu, "ArrowDown"), (sigma, "ArrowLeft")]
    for control, key in [*moves, (gain, "ArrowLeft"), (sigma, "Home"), (menu, "ArrowUp"), (sigma, "ArrowRight")]:
        control.press(key)
        shown, (s, g) = result(lab), readouts(lab)
        assert [float(slider.input_value()) for slider in (sigma, gain)] == [s, g]
        expected = dip.gaussian_blur(dip.load(menu.input_value())[:170, :200], s) * g / 9 + 1.5
        assert np.array_equal(shown, dip.to_uint8(expected))
        notes.add(lab.locator(".dip-note").inner_text())
        seen.add((menu.input_value(), s, g))
        ticks[menu.input_value()] = lab.locator(".dip-ticks").first.locator("i").count()
    assert len(seen) >= 7 and any("does not hold that combination" in note for note in notes)
    assert ticks.keys() == {"text", "camera"} and 3 <= ticks["camera"] < 40

    canvas(lab, 1).press("ArrowDown")
    x, y = (int(part.split()[-1]) for part in lab.locator(".dip-place").inner_text().split(","))
    assert float(lab.locator(".dip-panel-value").nth(1).inner_text()) == printed(np.float32(expected[x, y]), 2)
    canvas(lab, 1).press("+")
    expect(canvas(lab, 1)).to_have_class("dip-zoomed")


def test_the_stepper_steps_and_what_needs_python_is_off(visit):
    page = visit(WINDOW)
    lab, python = live(page), dip.labs.stepper()
    expected = ndimage.correlate(*(python.controls[name].value.astype(int) for name in "fw"), mode="constant")

    def expect_step(step):
        expect(lab.locator("output")).to_have_text(str(step))
        cells = lab.locator(".dip-grid").last.locator(".dip-cell").all_inner_texts()
        assert [int(text.replace("−", "-")) for text in cells if text] == expected.ravel()[: step + 1].tolist()

    lab.get_by_role("button", name="Next").click()
    expect_step(python.controls["step"].value + 1)
    output = lab.locator(".dip-grid").last.locator(".dip-cell")
    output.nth(1).hover()
    output.nth(2).hover()
    expect(lab.locator(".dip-text")).to_contain_text("g(0, 2)")
    expect_step(python.controls["step"].value + 1)
    page.mouse.move(0, 0)
    expect(lab.locator(".dip-text")).to_contain_text("g(1, 2)")
    lab.locator(".dip-lab").focus()
    assert tab_through(lab) == tab_through(lab, "Shift+Tab") == []
    output.nth(22).hover()
    page.mouse.down()
    page.mouse.up()
    expect_step(22)
    lab.get_by_role("button", name="Play").click()
    expect_step(24)
    expect(lab.get_by_role("button", name="Play")).to_have_attribute("aria-pressed", "false")

    assert lab.locator("input.dip-cell").count() == 0
    lab.locator(".dip-locked .dip-cell").first.click()
    expect(lab.locator(".dip-note")).to_contain_text("needs Python")
    photo = live(page, 1)
    for name in ("Your image…", "Profile"):
        expect(photo.get_by_role("button", name=name)).to_be_disabled()
    with page.expect_download() as download:
        page.locator(".dip-off a[download]").first.click()
    assert b"dip.labs.stepper()" in download.value.path().read_bytes()


def test_questions_open_and_a_drill_marks_as_python_does(visit):
    page = visit(GAMMA, permissions=["clipboard-read", "clipboard-write"])
    expect(page.get_by_text("The curve bows above")).to_be_hidden()
    page.get_by_text("It gets lighter, and the shadows gain contrast").click()
    expect(page.get_by_text("The curve bows above")).to_be_visible()

    drill = live(page, kind="drill")
    verdict, first = drill.locator(".dip-verdict"), drill.locator("input").first
    answer = set_problem("gamma", 1).values[0].astype(int)
    first.click()
    fill_in(page, [answer[0] + 1, *answer[1:-1]])
    drill.get_by_role("button", name="Check").click()
    expect(verdict).to_have_text("2 of 4 right, 1 wrong (marked in the corner), 1 still to fill in.")
    n = answer[0]
    for typed in (f"{2 * n}/2", f"{n},0", f"+{n}.", f"{n}e0", f"−{n}", "½", "1½", "1,000", "1/0", "x", "0x0", "1 2"):
        first.fill(typed)
        drill.get_by_role("button", name="Check").click()
        try:
            expect(verdict).to_contain_text(f"{2 + (parse_number(typed) == n)} of 4 right")
            expect(first).to_have_attribute("title", "")
        except ValueError:
            expect(first).to_have_attribute("title", re.compile(re.escape(typed)))

    drill.get_by_role("button", name="New problem").click()
    expect(drill.locator(".dip-title")).not_to_have_text("Drill: gamma, seed 1")
    problem = set_problem("gamma", int(drill.locator(".dip-title").inner_text().split()[-1]))
    expect(drill.get_by_role("button", name="Show a step")).to_be_disabled()
    first.click()
    for level in problem.mistakes[next(text for text in problem.mistakes if text.startswith("levels not scaled"))]:
        page.keyboard.type(f"{level}\n")
    expect(drill.locator(".dip-remark")).to_contain_text("levels not scaled")
    first.click()
    paste(page, "\t".join(str(int(value)) for value in problem.values[0]))
    drill.get_by_role("button", name="Check").click()
    expect(verdict).to_have_text("✓ All correct.")
    drill.get_by_role("button", name="Show a step").click()
    expect(drill.locator(".dip-steps li")).to_have_count(1)


def test_links_search_and_the_way_through(visit, site):
    assert broken_links(site) == ["week 3.html: http://127.0.0.1:9/blocked"]
    page = visit("index")
    page.get_by_role("textbox", name="Search").fill("cathode")
    page.keyboard.press("Enter")
    expect(page.locator("#search-results")).to_contain_text("Week 3 > Cathode <b>")
    page.locator("#search-results").get_by_role("link", name="1.2 Gamma").click()
    page.locator(".next-page").click()
    expect(page.locator("h1")).to_contain_text("3.1 The sliding window")
    page.locator(".next-page").click()
    expect(page.locator("summary mjx-container svg")).to_be_visible()


def test_from_a_folder_on_a_phone_in_the_dark(visit, site):
    phone = {"viewport": {"width": 375, "height": 700}, "is_mobile": True, "has_touch": True, "color_scheme": "dark"}
    page = visit(GAMMA, site.as_uri(), **phone)
    lab = live(page)
    lab.get_by_role("button", name="γ = 0.6").tap()
    expect(lab.locator("output")).to_have_text("0.60")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert min(panel.bounding_box()["width"] for panel in lab.locator(".dip-panel").all()) > 140
    assert np.asarray(Image.open(io.BytesIO(lab.locator(".dip-toolbar").screenshot())).convert("L")).mean() < 80
    need(AXE.exists(), "axe-core is missing: run npm install")
    page.evaluate(AXE.read_text())
    violations = lab.evaluate("async node => (await axe.run(node)).violations")
    assert [rule["id"] for rule in violations if rule["impact"] in ("serious", "critical")] == []


MOVE = """(async () => {
    const until = async test => { while (!test()) await new Promise(resolve => setTimeout(resolve, 100)) };
    const place = document.querySelector('.dip-live');
    await until(() => place.scrollIntoView({behavior: 'instant'}) || place.querySelector('input[type=range]'));
    const slider = place.querySelector('input[type=range]');
    slider.value = 0.5;
    slider.dispatchEvent(new Event('input'));
    await until(() => place.querySelector('output').textContent === '0.50' && document.querySelector('mjx-container'));
    place.querySelectorAll('.dip-picture canvas')[1].dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowDown'}));
    await until(() => place.querySelector('.dip-place').textContent);
    return [...place.querySelectorAll('.dip-place, .dip-picture .dip-panel-value')].map(node => node.textContent).join(' ');
})()"""


def test_firefox_from_a_folder(site, tmp_path):
    r, s, x, y = map(int, re.findall(r"\d+", in_firefox((site / f"{GAMMA}.html").as_uri(), MOVE, tmp_path)))
    assert r == dip.load("dark_astronaut")[x, y] and s == round(255 * (r / 255) ** 0.5) != r


def test_a_lab_whose_data_does_not_come_stays_a_still_and_can_try_again(visit):
    page = visit("index", service_workers="block")
    page.route("**/_labs/*.js", lambda route: route.abort())
    page.get_by_role("main").get_by_role("link", name="Week 3").click()
    place = page.locator(".dip-live")
    place.scroll_into_view_if_needed()
    expect(place).to_contain_text("This is a still preview")
    expect(place.locator("img")).to_be_visible()
    page.unroute("**/_labs/*.js")
    place.get_by_role("button", name="Try again").click()
    expect(place.get_by_role("slider").first).to_be_visible()
