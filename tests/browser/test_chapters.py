"""The gestures that the later chapters bring."""

import numpy as np
from playwright.sync_api import expect

from .actions import canvas, drag, eventually, on_screen


def test_the_stepper_steps_plays_follows_the_pointer_and_turns_its_kernel(open_notebook):
    notebook = open_notebook("lab = dip.labs.stepper()\nlab")
    page, lab = notebook.page, notebook.widget_at(1)
    working, grids = lab.locator(".dip-text"), lab.locator(".dip-grid")
    expect(grids.first.locator(".dip-padding")).to_have_count(24)
    lab.get_by_role("button", name="Next").click()
    expect(working).to_contain_text("g(1, 2)")
    expect(grids.last.locator(".dip-empty")).to_have_count(17)
    lab.get_by_role("button", name="Back").click()
    expect(working).to_contain_text("g(1, 1)")

    lab.locator(".widget-play button").first.click()
    expect(working).to_contain_text("g(2, ")
    grids.last.locator(".dip-cell").nth(1).click()
    page.mouse.move(0, 0)
    expect(working).to_contain_text("g(0, 1)")
    page.wait_for_timeout(1600)
    expect(working).to_contain_text("g(0, 1)")

    page.keyboard.press("Escape")
    lab.get_by_label("Operation").select_option("convolution")
    page.wait_for_function("document.querySelectorAll('.dip-table')[1].getAnimations().length")
    expect(grids.nth(1).locator("input").first).to_have_value("−1")
    grids.nth(1).locator("input").first.fill("9")
    page.keyboard.press("Enter")
    eventually(lambda: notebook.python("lab.controls['w'].value[2, 2]") == 9, page)


def test_a_chain_is_built_reordered_and_cut_down(open_notebook):
    lab = open_notebook("dip.labs.chain(chain=[('negative', None)])").widget_at(1)
    code, second = lab.locator(".dip-text"), lab.locator(".dip-link").nth(1)
    lab.get_by_role("button", name="+ Add").click()
    second.locator("select").select_option("median")
    expect(code).to_have_text("f = dip.negative(f) f = dip.median(f, 7)")
    second.get_by_role("slider").press("ArrowRight")
    expect(code).to_contain_text("dip.median(f, 9)")
    second.get_by_role("button", name="←").click()
    expect(code).to_have_text("f = dip.median(f, 9) f = dip.negative(f)")
    second.get_by_role("button", name="✕").click()
    expect(code).to_have_text("f = dip.median(f, 9)")


def test_any_picture_gets_a_profile_that_can_be_dragged(open_notebook):
    notebook = open_notebook("lab = dip.Lab(lambda: [Picture(dip.load('ramp'), 'Ramp')])\nlab")
    lab, ends = notebook.widget_at(1), "lab.state.scene.panels[-1].curves[0].y[[0, -1]].tolist()"
    lab.get_by_role("button", name="Profile").click()
    expect(lab.locator(".dip-plot")).to_contain_text("Ramp")
    assert notebook.python(ends) == [25, 230]
    drag(notebook.page, lab.locator(".dip-handle:visible").first, -400)
    eventually(lambda: notebook.python(ends) == [0, 230], notebook.page)


def test_the_aliasing_lab_adds_no_moire_of_its_own(open_notebook):
    stripes = "128 + 100 * dip.frequency.wave((700, 700), 0, 290)"
    notebook = open_notebook(f"dip.labs.shrinking(image={stripes})", f"dip.Lab(lambda: [Picture({stripes})] * 3)")
    ours, browsers = (np.std(on_screen(canvas(notebook.widget_at(cell), 0))[100, 40:-40, 0]) for cell in (1, 2))
    assert ours < 1.5 < browsers
