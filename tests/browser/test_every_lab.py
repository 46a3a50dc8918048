"""Every lab and every drill, as a reader sees it: all panels are drawn, gestures work, and the page logs no error."""

import itertools
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import dipwidgets as dip
from dipwidgets.practice.problem import DRILLS
from dipwidgets.state.frames import WIRE_TYPES
from dipwidgets.widgets.browser import read_static

from .gestures import GESTURES
from .jupyter import PATIENCE, opened
from .tabbing import check_tab_order

SIGHT = (Path(__file__).parent / "sight.js").read_text(encoding="utf-8")
READ_OUT = "pixel read-out"
OFFERED_BY = {READ_OUT: ".dip-picture canvas"} | {name: selector for name, (selector, _) in GESTURES.items()}
# How long a try may take to show, in ms. The long wait is only for gestures that did nothing within the short one.
WAITS = 700, 10_000


class Reader:
    """Works through one lab or drill. ``is_flat(index)`` says whether that picture is meant to be of one gray."""

    def __init__(self, widget, name, is_flat=lambda index: False):
        self.widget, self.page, self.name, self.is_flat = widget, widget.page, name, is_flat
        self.sight = widget.element_handle().owner_frame().evaluate_handle(SIGHT)
        self.node = widget.element_handle()

    def see(self, method, *arguments):
        call = "(sight, [method, ...rest]) => sight[method](...rest)"
        return self.sight.evaluate(call, [method, self.node, *arguments])

    def survey(self, when):
        survey = self.see("survey", OFFERED_BY, PATIENCE)
        assert not survey["error"], f"{self.name}, {when}: {survey['error']}"
        return survey

    def check_panels(self, when):
        """Returns the gestures on offer."""
        survey = self.survey(when)
        for index, verdict in enumerate(survey["panels"]):
            drawn = verdict == "drawn" or (verdict == "flat" and self.is_flat(index))
            assert drawn, f"{self.name}, {when}: panel {index} is {verdict}"
        assert "drawn" in survey["panels"], f"{self.name}, {when}: no panel shows anything"
        return survey["offers"]

    def go_to(self, preset):
        self.see("press", ".dip-presets" if preset else ".dip-tools", preset or "Reset")
        return self.check_panels(f"at the preset {preset!r}" if preset else "after Reset")

    def look_away(self):
        """A canvas marks the pointer by itself, which must not pass for a new frame."""
        self.page.mouse.move(0, 0)

    def changes_the_panels(self, gesture, wait):
        selector, tries = GESTURES[gesture]
        before = self.see("look")
        for node in self.widget.locator(selector).filter(visible=True).all()[:3]:
            for _ in tries(self.page, node):
                if gesture == "hover" and self.previews(before, wait):
                    return True
                self.look_away()
                if gesture != "hover" and self.see("changes", before, wait):
                    return True
        return False

    def previews(self, before, wait):
        """Whether the panels follow the pointer. Once it has left, they must be as they were."""
        followed = self.see("previews", before, wait)
        self.look_away()
        assert self.see("returns", before, PATIENCE), f"{self.name}: the pointer has lost the reader's place"
        return followed

    def check_read_out(self):
        explaining = self.widget.locator("[data-offers~=explains]")
        explains = explaining.count() > 0
        picture = (explaining if explains else self.widget.locator(".dip-picture")).first
        # By keyboard, because a handle may cover the pixel, and a picture may be only a thin strip.
        picture.locator("canvas").press("ArrowDown")
        message = f"{self.name}: the {READ_OUT} stays empty"
        expect(picture.locator(".dip-panel-value"), message).to_have_text(re.compile(r"\d"))
        if explains:
            expect(self.widget.locator(".dip-working"), message).not_to_be_empty()
        picture.locator("canvas").blur()

    def works(self, gesture, wait):
        if gesture == READ_OUT:
            self.check_read_out()
            return True
        return self.changes_the_panels(gesture, wait)

    def check_lab(self):
        offers = {None: self.check_panels("as it opens")}
        for preset in self.widget.locator(".dip-presets button").all_text_contents():
            offers[preset] = self.go_to(preset)
        unproven = set().union(*offers.values())
        assert unproven - {READ_OUT}, f"{self.name} offers no gesture"
        # A control may be disabled or idle at one preset, so each gets its chance at the others.
        for wait, preset in itertools.product(WAITS, offers):
            if unproven.isdisjoint(offers[preset]):
                continue
            now = self.go_to(preset)
            for gesture in OFFERED_BY:
                if gesture in unproven and gesture in now:
                    if self.works(gesture, wait):
                        unproven.remove(gesture)
                    now = self.survey(f"after the {gesture}")["offers"]
        assert not unproven, f"{self.name}: nothing changes with the {' or the '.join(sorted(unproven))}"


@pytest.fixture(scope="module")
def shared_notebook(browser, server):
    with opened(browser, server, server.write("pass"), height=1000) as notebook:
        notebook.run_all()
        yield notebook


@pytest.fixture
def notebook(shared_notebook):
    shared_notebook.errors.clear()
    yield shared_notebook
    assert shared_notebook.errors == []


def reader_of(notebook, source, name):
    def is_flat(index):
        return notebook.python(f"int(np.ptp(lab.state.scene.spec['panels'][{index}]['shown'])) == 0")

    widget = notebook.replace_cell(1, f"lab = {source}\nlab")
    # Controls come into the page one by one.
    count = notebook.python("len(lab.children[1].children)")
    expect(widget.locator(".dip-controls > :not(:empty)")).to_have_count(count)
    return Reader(widget, name, is_flat)


@pytest.mark.parametrize("name", dip.labs.__all__)
def test_a_lab_takes_tab_draws_at_every_preset_and_answers_every_gesture(notebook, name):
    reader = reader_of(notebook, f"dip.labs.{name}()", name)
    reader.survey("as it opens")
    check_tab_order(reader.widget)
    reader.check_lab()


@pytest.mark.parametrize("name", DRILLS.names())
def test_a_drill_takes_tab_draws_and_answers_every_gesture(notebook, name):
    drill = notebook.replace_cell(1, f"drill = dip.drill({name!r}, seed=1)")
    reader = Reader(drill, f"The drill {name}")
    reader.check_panels("as it opens")
    check_tab_order(drill)
    drill.locator("input").first.fill("98765")
    drill.get_by_role("button", name="Check").click()
    expect(drill.locator(".dip-wrong")).to_have_value("98765")
    drill.get_by_role("button", name="Show").click()
    expect(drill.locator("li")).to_have_count(1)
    drill.get_by_role("button", name="New problem").click()
    expect(drill.locator("li")).to_have_count(0)
    expect(drill.locator("input").first).to_have_value("")
    reader.check_panels("with a new problem")


@pytest.mark.parametrize(
    ("panel", "complaint"),
    [
        ("Plot([Curve(np.full(3, np.nan))])", "panel 1 is blank"),
        ("Picture(np.zeros((40, 40), np.uint8), marks=[Box(5, 5, 20, 20)])", "panel 1 is flat"),
        ("Text('')", "panel 1 is blank"),
    ],
)
def test_bare_axes_and_an_empty_picture_do_not_count_as_drawn(notebook, panel, complaint):
    lab = notebook.replace_cell(1, f"dip.Lab(lambda: [Picture(dip.load('ramp')), {panel}])")
    with pytest.raises(AssertionError, match=complaint):
        Reader(lab, "Hollow").check_panels("as it opens")


def test_a_gesture_that_only_marks_the_pointer_does_not_count_as_a_change(notebook):
    source = "dip.Lab(lambda n=1: [Picture(dip.load('ramp'), on_click=('n', None)), Caption(f'{n}')], n=(0, 500))"
    reader = reader_of(notebook, source, "Deaf")
    assert "click" in reader.check_panels("as it opens")
    assert not reader.changes_the_panels("click", 200)


def test_the_page_knows_every_array_type_that_python_sends():
    table = re.search(r"const TYPES = \{(.*?)\};", read_static("frames.js"), re.DOTALL)[1]
    assert dict(re.findall(r"(\w+): (\w+)", table)) == {name: f"{name.capitalize()}Array" for name in WIRE_TYPES}
