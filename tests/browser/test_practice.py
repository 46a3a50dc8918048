"""Drills and exercise feedback in the page."""

from playwright.sync_api import expect

from dipwidgets.book.cli import main

from ..web.reading import write_notebook
from .actions import eventually, fill_in
from .hosting import hosted
from .jupyter import PATIENCE, errors_of
from .test_web import live

TWO_DRILLS = "drill = dip.drill('negative', seed=1)", "dip.drill('negative', seed=2)"


def test_a_drill_is_marked_cell_by_cell_and_unfolds_its_working(open_notebook):
    notebook = open_notebook("drill = dip.drill('negative', seed=3)")
    page, drill = notebook.page, notebook.widget_at(1)
    answer = notebook.python("drill.problem.values.astype(int).ravel().tolist()")
    cells, verdict = drill.locator("input"), drill.locator(".dip-verdict")
    cells.first.click()
    fill_in(page, [answer[0] + 1, *answer[1:-1]])
    drill.get_by_role("button", name="Check").click()
    expect(verdict).to_have_text("6 of 8 right, 1 wrong (marked in the corner), 1 still to fill in.")
    expect(drill.locator(".dip-wrong")).to_have_value(str(answer[0] + 1))
    cells.first.fill(str(answer[0]))
    cells.last.fill(str(answer[-1]))
    drill.get_by_role("button", name="Check").click()
    expect(verdict).to_have_text("✓ All correct.")

    drill.get_by_role("button", name="Show a step").click()
    expect(drill.locator("li")).to_have_count(1)
    drill.get_by_role("button", name="Next step").click()
    expect(drill.locator("li")).to_have_count(2)
    drill.get_by_role("button", name="New problem").click()
    expect(drill.locator("li")).to_have_count(0)
    expect(cells.last).to_have_value("")


def test_enter_moves_on_a_mistake_is_named_and_the_answer_outlives_the_kernel(open_notebook):
    notebook = open_notebook("drill = dip.drill('negative', seed=3)", "dip.progress()")
    page, drill = notebook.page, notebook.widget_at(1)
    wrong = notebook.python("(drill.problem.values.astype(int).ravel() + 1).tolist()")
    expect(drill.get_by_role("button", name="Show a step")).to_be_disabled()
    drill.locator("input").first.click()
    page.keyboard.type("".join(f"{value}\n" for value in wrong))
    expect(drill.locator(".dip-remark")).to_contain_text("The levels start at 0")

    page.evaluate("async () => { await jupyterapp.shell.currentWidget.sessionContext.restartKernel() }")
    notebook.wait_until_ready()
    notebook.command("notebook:clear-all-cell-outputs")
    notebook.run_all()
    drill = notebook.widget_at(1)
    expect(drill.locator("input").last).to_have_value(str(wrong[-1]))
    expect(drill.get_by_role("button", name="Show a step")).to_be_enabled()
    notebook.show_cell(2)
    expect(page.locator(".dip-progress")).to_contain_text("… drill: negative")
    page.locator(".dip-progress").get_by_role("link", name="1.2 Gamma").click()
    page.wait_for_function("jupyterapp.shell.currentWidget.context.path.endsWith('02_gamma.ipynb')")


def leave_and_come_back(page, drill_at, saved, start_again):
    """Works on the first cell's own problem and on a new one, and finds both again."""
    drill = drill_at(0)
    title, cells = drill.locator(".dip-title"), drill.locator("input")
    back, menu = drill.get_by_role("button", name="Back to seed 1"), drill.get_by_role("combobox")
    expect(back).to_be_hidden()
    expect(menu).to_be_hidden()
    cells.first.fill("11")
    drill.get_by_role("button", name="New problem").click()
    expect(back).to_be_visible()
    new = title.inner_text()
    cells.first.click()
    page.keyboard.type("12\n13")  # the second cell keeps the focus
    eventually(lambda: '"13"' in saved(), page)
    page.keyboard.type("4")
    eventually(lambda: '"134"' in saved(), page)

    start_again()
    expect(drill_at(1).locator(".dip-title")).to_have_text("Drill: negative, seed 2")
    drill_at(0)
    expect(title).to_have_text(new)
    expect(cells.nth(0)).to_have_value("12")
    expect(cells.nth(1)).to_have_value("134")
    back.press("Enter")
    expect(title).to_have_text("Drill: negative, seed 1")
    expect(cells.first).to_have_value("11")
    expect(back).to_be_hidden()
    expect(menu).to_be_focused()
    page.keyboard.press("ArrowDown")
    expect(title).to_have_text(new)
    expect(cells.first).to_have_value("12")


def test_a_new_problem_outlives_the_kernel_and_the_named_one_is_a_click_away(open_notebook):
    notebook = open_notebook(*TWO_DRILLS)
    file = notebook.server.folder / ".dipwidgets-progress.json"

    def restart():
        notebook.page.evaluate("async () => { await jupyterapp.shell.currentWidget.sessionContext.restartKernel() }")
        notebook.wait_until_ready()
        notebook.command("notebook:clear-all-cell-outputs")
        notebook.run_all()

    leave_and_come_back(notebook.page, lambda number: notebook.widget_at(number + 1), file.read_text, restart)


def test_on_the_web_a_new_problem_outlives_a_reload(browser, tmp_path):
    notebook = write_notebook(tmp_path / "week.ipynb", "import dipwidgets as dip", *TWO_DRILLS)
    assert main(["export", str(tmp_path / "site"), str(notebook)]) == 0
    with hosted(tmp_path / "site") as host, browser.new_context() as context:
        context.set_default_timeout(PATIENCE)
        errors = errors_of(page := context.new_page())
        page.goto(f"{host.address}/notebooks/week.html")
        leave_and_come_back(
            page,
            lambda number: live(page, number, "drill"),
            lambda: page.evaluate("Object.values(localStorage).join()"),
            page.reload,
        )
    assert errors == []


def test_feedback_shows_the_students_line_as_text_and_hints_one_at_a_time(open_notebook):
    notebook = open_notebook(
        "def mine(f, gamma):\n    g = f / 255\n    raise ValueError('<img src=x onerror=alert(1)>')\ndip.check('gamma', mine)"
    )
    output = notebook.page.locator(".jp-OutputArea-output")
    expect(output).to_have_count(1)
    expect(output).to_contain_text("ValueError: <img src=x onerror=alert(1)>")
    expect(output).to_contain_text("At line 3, in mine")
    expect(output.locator("img")).to_have_count(0)
    expect(output.get_by_text("Hint 2 of 2")).to_be_hidden()
    output.get_by_text("Hint 1 of 2").click()
    expect(output.get_by_text("Hint 2 of 2")).to_be_visible()
    expect(output.get_by_text("def gamma")).to_be_hidden()
