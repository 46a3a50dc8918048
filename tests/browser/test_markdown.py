"""A teacher's notebook in JupyterLab, on the site and in a lecture. JupyterLab gives the expected values."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from dipwidgets.book.edition import choose_sections
from dipwidgets.web.pages import build_pages
from dipwidgets.web.staging import front_page

from ..web.reading import broken_links
from ..web.teachers_notes import OUTPUTS, TEXTS, write_notes
from .actions import eventually
from .hosting import hosted
from .jupyter import PATIENCE, errors_of, opened
from .slides import presenting, settle

SHOWN = (Path(__file__).parent / "shown.js").read_text(encoding="utf-8").rstrip().removesuffix(";")
# A screen repeats the heading of the one before it, until the text has another.
HIDE_REPEATS = (
    """titles => titles.forEach((title, n) => { title.hidden = title.innerHTML === titles[n - 1]?.innerHTML })"""
)
# For each link of the case "links", the text that it leads to.
GOALS = ["Шум", "What's next?", "2. Noise", "Here, and", "and there", "norm", "C#", "Careful", "In HTML", "噪声"]


def by_case(nodes):
    cases, case = {}, []
    for text, places in nodes.evaluate_all(SHOWN):
        for number, piece in enumerate(text.split("§")):
            if number % 2:
                case = cases[piece] = []
            elif piece:
                case.append((piece, places))
    return cases


def without_levels(cases):
    """A screen's heading has one size, and so has the summary of what it unfolds."""
    plain = {name: [(text, re.sub(r"\bh\d", "h", places)) for text, places in case] for name, case in cases.items()}
    return plain | {"details": "".join(text for text, _ in cases["details"])}


def assert_no_script(page):
    assert page.evaluate("window.ran") is None
    assert (
        page.evaluate(
            "[...document.querySelectorAll('a')].filter(a => /javascript:/.test(a.outerHTML.split('>')[0])).length"
        )
        == 0
    )


@pytest.fixture(scope="module")
def notes(server):
    return write_notes(server.folder / "notebooks")


@pytest.fixture(scope="module")
def in_jupyter(browser, server, notes):
    """It also saves the notebook with its outputs."""
    with opened(browser, server, "notebooks/notes.ipynb") as notebook:
        page = notebook.page
        page.evaluate(
            "() => { const book = jupyterapp.shell.currentWidget.content;"
            "book.notebookConfig = {...book.notebookConfig, windowingMode: 'none'} }"
        )
        notebook.run_all()
        expect(page.locator(".jp-OutputArea-output").last.locator("mjx-container")).to_be_attached()
        page.wait_for_function("[...document.querySelectorAll('.jp-Cell img')].every(image => image.naturalWidth)")
        notebook.command("docmanager:save")
        eventually(lambda: '"text/latex"' in notes.read_text(encoding="utf-8"), page)
        cases = by_case(page.locator(".jp-MarkdownOutput, .jp-OutputArea-output"))
    assert list(cases) == [*TEXTS, *OUTPUTS] and "FAILED" not in str(cases) and str(cases).count("⟦$") > 70
    return cases


def test_the_site_shows_what_jupyterlab_shows(browser, notes, in_jupyter, tmp_path):
    sections = choose_sections([str(notes)])
    _, warnings = build_pages(sections, notes.parents[1], front_page(sections, "T", "", None), "T", tmp_path, 1)
    assert warnings == [] and broken_links(tmp_path / "site") == []
    with hosted(tmp_path / "site") as host, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{host.address}/notebooks/notes.html")
        expect(page.locator("article .math").last.locator("mjx-container")).to_be_attached()
        assert by_case(page.locator("article")) == in_jupyter
        assert_no_script(page)
        for number, words in enumerate(GOALS, 1):
            page.locator("#links").get_by_role("link", name=str(number), exact=True).click()
            assert words in page.locator(":target").evaluate(
                "goal => (goal.querySelector('h2, h3, h4') ?? goal.parentNode).textContent"
            )


def test_a_lecture_shows_what_jupyterlab_shows(browser, notes, in_jupyter, tmp_path):
    with presenting([notes], tmp_path) as address, browser.new_context() as context:
        context.set_default_timeout(PATIENCE)
        errors = errors_of(page := context.new_page())
        page.goto(address.replace("/?", "/handout?"))
        page.locator("header button:enabled").wait_for()
        page.locator(".dip-screen > h2").evaluate_all(HIDE_REPEATS)
        shown = by_case(page.locator(".dip-screen > h2:not([hidden]), .dip-body"))
        assert without_levels(shown) == without_levels(in_jupyter)
        assert_no_script(page)

        page.goto(f"{address}&section=notes&anchor=§links§")
        settle(page)
        page.keyboard.press("Space")
        for number, words in enumerate(GOALS, 1):
            page.locator("section.present").get_by_role("link", name=str(number), exact=True).click()
            expect(page.locator("section.present")).to_contain_text(words)
            page.go_back()

        # A live output is drawn by Voilà, and by the deck for the speaker's window. This one uses a macro.
        page.goto(f"{address}&section=notes&anchor=§markdown_output§")
        settle(page)
        page.keyboard.press("Space")
        live = page.frame_locator(".dip-frame").locator(".dip-on-screen")
        expect(live.locator("mjx-container mjx-mfrac")).to_be_visible()
        expect(live.locator("img")).to_have_js_property("naturalWidth", 21)
        expect(page.locator("section.present .dip-slot [data-mml-node=mfrac]")).to_be_attached()
    assert errors == []
