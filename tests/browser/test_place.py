"""The reader keeps their place in a lab, by pointer, finger and keyboard, and Tab reaches all of it."""

import re

import pytest
from playwright.sync_api import expect

import dipwidgets as dip

from .actions import canvas, drop_file, encoded
from .jupyter import opened
from .tabbing import select_cell, tab_through


@pytest.fixture(scope="module")
def notebook(browser, server):
    with opened(browser, server, server.write("pass", "pass"), height=1000) as opened_notebook:
        opened_notebook.run_all()
        opened_notebook.replace_cell(2, "dip.Lab(lambda: [Text('The next stop for Tab')])")
        yield opened_notebook
        assert opened_notebook.errors == []


def show(notebook, source):
    notebook.page.mouse.move(0, 0)
    lab = notebook.replace_cell(1, source)
    lab.locator(".dip-panel").first.wait_for()
    return lab


def cell(lab, grid, x, y, columns):
    return lab.locator(".dip-grid").nth(grid).locator(".dip-cell").nth(x * columns + y)


def point_at(node):
    node.hover(position={"x": 9, "y": 9})
    node.hover()


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)


TEACHERS = """import ipywidgets as W
f = lambda image, t=9, w=1: [Picture(image), Histogram(image, marks=[Handle(t, None, ('t', None))])]
lab = dip.Lab(f, image=['text', 'camera'], t=(0, 255), w=np.eye(2), presets={'Low': {'t': 60}})
"""


@pytest.mark.parametrize("shown", ["lab", "W.VBox([W.Button(), W.Tab([lab])])"])
def test_tab_and_shift_tab_go_through_a_teachers_lab_and_escape_returns_to_its_cell(notebook, shown):
    lab = show(notebook, TEACHERS + shown)
    select_cell(lab)
    assert tab_through(lab) == []
    assert tab_through(lab, "Shift+Tab") == []
    press(notebook.page, "Tab Escape")
    expect(notebook.page.locator(".jp-Cell").filter(has=notebook.page.locator(".dip-plot"))).to_be_focused()


@pytest.mark.parametrize(
    ("style", "complaint"),
    [("order: 9", "is out of order"), ("reading-flow: flex-visual", "never reaches it")],
)
def test_a_wrong_order_and_a_lab_out_of_reach_are_noticed(notebook, style, complaint):
    lab = show(notebook, TEACHERS + "lab")
    node = lab.locator(".dip-toolbar") if "order" in style else lab
    node.evaluate("(node, style) => node.style.cssText = style", style)
    select_cell(lab)
    assert complaint in " ".join(tab_through(lab))


def test_the_focus_stays_in_a_lab_when_its_control_goes(notebook):
    lab = show(notebook, "lab = dip.labs.chain(chain=[('negative', None)])\nlab")
    lab.get_by_role("button", name="✕").first.press("Enter")
    expect(lab.locator(".dip-link:visible")).to_have_count(0)
    notebook.page.keyboard.press("Tab")
    expect(lab.get_by_role("button", name="+ Add")).to_be_focused()
    notebook.python("setattr(lab.controls['chain'].children[-1], 'disabled', True)")
    expect(lab.get_by_role("button", name="+ Add")).to_be_disabled()
    expect(lab.locator(".dip-chain-control")).to_be_focused()


def test_pointing_previews_a_step_and_blanks_nothing_and_only_a_click_or_a_tap_keeps_it(notebook):
    lab, page = show(notebook, "lab = dip.labs.erosion_stepper()\nlab"), notebook.page
    caption, output = lab.locator(".dip-caption"), lab.locator(".dip-grid").last
    lab.get_by_role("button", name="The whole erosion").click()
    expect(caption).to_contain_text("At (4, 6)")
    for grid, place, columns in (0, (2, 3), 9), (2, (1, 2), 7):
        point_at(cell(lab, grid, *place, columns))
        expect(caption).to_contain_text("At (1, 2)")
        assert output.locator(".dip-empty").count() == 0 and output.locator(".dip-strong").count() == 2
        page.mouse.move(0, 0)
        expect(caption).to_contain_text("At (4, 6)")
    for column in 2, 3, 4:
        cell(lab, 0, 2, column, 9).click()
        expect(cell(lab, 0, 2, column, 9)).to_have_text("0")
    expect(output.locator(".dip-cell")).to_have_text(["0"] * 35)

    cell(lab, 2, 0, 3, 7).click()
    page.mouse.move(0, 0)
    expect(output.locator(".dip-empty")).to_have_count(31)
    box, session = cell(lab, 2, 3, 0, 7).bounding_box(), page.context.new_cdp_session(page)
    for kind, points in ("touchStart", [{"x": box["x"] + 9, "y": box["y"] + 9}]), ("touchEnd", []):
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(output.locator(".dip-empty")).to_have_count(13)


def test_the_erosion_stepper_by_keyboard_alone(notebook):
    lab, page = show(notebook, "lab = dip.labs.erosion_stepper(step=34)\nlab"), notebook.page
    caption, output = lab.locator(".dip-caption"), lab.locator(".dip-grid").last
    select_cell(lab)
    for _ in range(30):
        if not lab.locator(".dip-cell:focus").count():
            page.keyboard.press("Tab")
    # The arrows start from the element's top pixel, at row 4, column 7 of the padded image.
    press(page, "ArrowUp ArrowUp ArrowLeft ArrowLeft ArrowLeft")
    for column in 4, 3, 2:
        page.keyboard.press("Enter")
        expect(cell(lab, 0, 2, column, 9)).to_have_text("0")
        page.keyboard.press("ArrowLeft")
    expect(caption).to_contain_text("At (1, 0)")
    expect(output.locator(".dip-cell")).to_have_text(["0"] * 35)
    press(page, "Tab Tab")
    expect(caption).to_contain_text("At (4, 6)")
    assert notebook.python("lab.controls['step'].value") == 34


def test_the_arrow_keys_start_from_where_a_handle_or_a_marked_pixel_is_now(notebook):
    source = """def f(t=100, x=5, y=5):
    marks = [Handle(t, None, ('t', None))]
    return [Histogram(np.eye(9, dtype='uint8'), marks=marks), Picture(np.eye(40), marks=[Dot(x, y)], on_hover=('x', 'y')), Caption(f'{t} {x} {y}')]
lab = dip.Lab(f, t=(0, 104, 4), x=(0, 39), y=(0, 39), presets={'P': {'t': 60, 'x': 30}}, pure=True)
lab"""
    lab, page = show(notebook, source), notebook.page
    caption = lab.locator(".dip-caption")

    def after(keys, expected):
        for key in keys.split():
            page.keyboard.press(key)
            expect(lab.locator(".dip-waiting")).to_have_count(0)
        expect(caption).to_have_text(expected)

    def choose_preset():  # as a clicker does, which leaves the focus where it is
        lab.evaluate("node => node.dispatchEvent(new CustomEvent('dip-preset', {detail: 'P'}))")
        expect(caption).to_have_text("60 30 5")

    lab.locator(".dip-handle:visible").focus()
    after("ArrowRight " * 3 + "Shift+ArrowRight " * 2, "104 5 5")
    after("ArrowLeft " * 3, "100 5 5")
    for _ in range(2):
        choose_preset()
        after("ArrowRight " * 3, "64 30 5")
    canvas(lab, 0).focus()
    after("ArrowDown ArrowRight", "64 31 6")
    choose_preset()
    after("ArrowUp", "60 29 5")


def test_a_preset_that_is_only_an_image_shows_it_and_no_message_is_cut_off(notebook, tmp_path):
    photograph = tmp_path / f"{'a long name ' * 15}.png"
    photograph.write_bytes(encoded(dip.load("text")))
    lab = show(notebook, "lab = dip.labs.equalize()\nlab")
    status = lab.locator(".dip-status")
    drop_file(notebook.page, canvas(lab, 0), photograph)
    expect(status).to_contain_text("172 rows")
    assert status.evaluate("node => node.scrollWidth <= node.clientWidth && node.scrollHeight <= node.clientHeight")
    expect(lab.locator(".dip-presets [aria-pressed=true]")).to_have_count(0)
    lab.get_by_role("button", name="Dark", exact=True).click()
    expect(status).to_have_text(re.compile("^dark_coffee.*Yours is still in the Image menu"))
    lab.locator("select").first.select_option(label=photograph.name)
    expect(status).to_contain_text("172 rows")

    stepper = show(notebook, "dip.labs.stepper()")
    drop_file(notebook.page, stepper.locator(".dip-text"), photograph)
    expect(stepper.locator(".dip-status")).to_contain_text("This lab takes no image")


def test_a_photograph_that_is_dropped_on_a_still_gets_advice(notebook, tmp_path):
    (photograph := tmp_path / "mine.png").write_bytes(encoded(dip.load("text")))
    page = notebook.page
    source = "from dipwidgets.widgets.stand_ins import stand_ins\ndisplay(stand_ins(dip.labs.stepper())[0]['data'], raw=True)"
    show(notebook, f"{source}\ndisplay(dip.show([[1]]))\ndip.Lab(lambda: [Text('')])")
    for index, advice in enumerate(["run this cell", "Nothing here takes an image"]):
        drop_file(page, page.locator(".dip-themed").nth(index), photograph)
        expect(page.locator(".dip-advice")).to_contain_text(advice)
        expect(page.locator(".dip-advice")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    expect(page.locator(".dip-advice")).to_have_count(0)
