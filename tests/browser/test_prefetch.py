"""Prefetched frames: used, never stale, bounded, and out of the way."""

import random

import numpy as np
import pytest
from playwright.sync_api import expect

from dipwidgets.panels.text import rich

from .actions import canvas, color_at, drag, encoded, eventually, upload

SUM = """
calls = []
def total(image, w, a=0, b=0.5, c=1):
    calls.append(a)
    level = int(image[0, 0] + w.sum() + a + 10 * b + c) % 256
    return [Picture(np.full((30, 30), level)), Grid(w, "w", edits="w"), Caption(f"{image[0, 0]} {w.sum():g} {a} {b:g} {c}")]
import ipywidgets
lab = dip.Lab(total, pure=PURE, image=[[7]], w=np.ones((1, 2)), a=(0, 60), b=(0.1, 3.0, 0.1),
              c=ipywidgets.SelectionSlider(options=[1, 5, 30]), presets={"P": {"a": 11, "b": 2.2}})
lab
"""


def sent_while(page, action):
    page.evaluate(
        """() => { window.sent = 0; jupyterapp.shell.currentWidget.sessionContext.session.kernel.anyMessage.connect(
            (_, {direction}) => { sent += direction === 'send' }) }"""
    )
    action()
    return page.evaluate("sent")


def settled_calls(notebook, count):
    eventually(lambda: notebook.page.wait_for_timeout(700) or notebook.python("len(calls)") >= count, notebook.page, 60)
    return notebook.python("calls")


def test_a_lab_works_ahead_only_in_view_and_then_a_first_drag_needs_no_message(open_notebook):
    # On a busy machine a batch could run out of time, and its last stops would come after the next batch's.
    unhurried = "import dipwidgets.state.channel\ndipwidgets.state.channel.BATCH_SECONDS = 60\n"
    notebook = open_notebook("#\n" * 90, unhurried + SUM.replace("PURE", "True"), "#\n" * 90)
    page = notebook.page
    notebook.show_cell(0)
    page.wait_for_timeout(500)
    notebook.python("lab.set(c=5) or lab.set(c=1) or calls.clear()")
    page.wait_for_timeout(1000)
    assert notebook.python("calls") == []
    lab = notebook.widget_at(2)
    calls = settled_calls(notebook, 61)
    assert calls[:8] == [0, 1, 2, 3, 4, 30, 60, 15] and sorted(calls) == list(range(61))
    handle = lab.get_by_role("slider").first

    def slide():
        page.wait_for_timeout(500)
        handle.hover()
        page.mouse.down()
        page.mouse.move(1300, handle.bounding_box()["y"], steps=20)
        expect(lab.locator(".dip-caption")).to_have_text("7 2 60 0.5 1")
        page.wait_for_timeout(500)

    assert sent_while(page, slide) == 0
    assert color_at(canvas(lab, 0), (30, 30), (9, 9)) == [75] * 3
    page.mouse.up()
    eventually(lambda: notebook.python("[lab.controls['a'].value, int(lab.result[0, 0])]") == [60, 75], page)
    assert notebook.python("calls") == [*calls, 60]


def test_true_values_come_with_the_frame_at_rest_and_in_a_drag_when_they_are_on_show(open_notebook):
    notebook = open_notebook(
        "@dip.interact(n=(0, 9), pure=True)\ndef flat(n=0):\n"
        "    return [Picture(np.full((200, 200), n + 0.25), limits=(0, 10)), Caption(f'at {n}')]"
    )
    page, lab = notebook.page, notebook.widget_at(1)
    page.evaluate("""() => {
        const {fillText} = CanvasRenderingContext2D.prototype;
        CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) { window.written = text; fillText.call(this, text, ...rest) };
    }""")
    handle = lab.get_by_role("slider")
    drag(page, handle, 600)
    canvas(lab, 0).hover()
    expect(lab.locator(".dip-panel-value")).to_have_text("9.25")
    lab.get_by_role("button", name="Numbers").click()
    handle.hover()
    page.mouse.down()
    page.mouse.move(0, handle.bounding_box()["y"], steps=5)
    page.wait_for_function("window.written === '0.25'")
    assert notebook.python("flat.controls['n'].value") == 9
    page.mouse.up()


@pytest.mark.parametrize("delay", [0, 100])
def test_a_handle_keeps_few_requests_under_way_and_ends_where_it_was_let_go(open_notebook, delay):
    notebook = open_notebook(
        "import time\ncalls = []\n@dip.interact(x=(0, 99))\ndef slow(x=0):\n    calls.append(x)\n    time.sleep(0.15)\n"
        "    return [Picture(np.full((200, 200), x + 0.25)),"
        " Plot([Curve(np.arange(100))], marks=[Dot(0, 0)] * (x == 0) + [Handle(x, None, ('x', None))]), Caption(f'at {x}')]"
    )
    page, lab = notebook.page, notebook.widget_at(1)
    page.evaluate(
        """delay => {
            const {kernel} = jupyterapp.shell.currentWidget.sessionContext.session, send = kernel._ws.send.bind(kernel._ws);
            kernel._ws.send = data => setTimeout(send, delay, data);
            window.most = window.unanswered = 0;
            kernel.anyMessage.connect((_, {msg}) => {
                const {type, answers} = msg.content.data?.content ?? {};
                most = Math.max(most, unanswered += (type === 'point') - (answers !== undefined));
            });
        }""",
        delay,
    )
    drag(page, lab.locator(".dip-plot .dip-handle"), 500, steps=60)
    expect(lab.locator(".dip-caption")).to_have_text("at 99")
    expect(lab.get_by_role("slider")).to_have_attribute("aria-valuenow", "99.0")
    canvas(lab, 0).hover()
    expect(lab.locator(".dip-picture .dip-panel-value")).to_have_text("99.25")
    calls = notebook.python("calls")
    assert calls == sorted(calls) and page.evaluate("most") >= 2
    assert page.evaluate("most") < 12 and len(calls) < 50


def test_a_function_that_is_not_declared_pure_is_never_prefetched(open_notebook):
    notebook = open_notebook(SUM.replace("PURE", "False"))
    lab = notebook.widget_at(1)
    lab.get_by_role("slider").first.hover()
    lab.get_by_role("slider").first.press("ArrowRight")
    notebook.page.wait_for_timeout(700)
    assert notebook.python("calls") == [0, 1]


def test_prefetching_waits_for_a_cell_and_a_slow_frame_keeps_the_old_picture(open_notebook):
    notebook = open_notebook(
        "import time\ncalls = []\n@dip.interact(n=(0, 200), pure=True)\ndef slow(n=0):\n"
        "    calls.append(n)\n    time.sleep(0.4)\n    return [Picture([[n]]), Caption(f'at {n}')]"
    )
    page, lab = notebook.page, notebook.widget_at(1)
    lab.get_by_role("slider").focus()
    page.wait_for_timeout(1000)
    during = page.evaluate("""async () => {
        const {kernel} = jupyterapp.shell.currentWidget.sessionContext.session;
        let asked = 0;
        kernel.anyMessage.connect((_, {msg}) => { asked += msg.content.data?.content?.type === 'prefetch' });
        await kernel.requestExecute({code: 'time.sleep(1.5)'}).done;
        return asked;
    }""")
    assert during == 0 and 1 < notebook.python("len(calls)") < 6
    page.keyboard.press("End")
    assert lab.locator(".dip-waiting").count() == 1 and lab.locator(".dip-caption").inner_text() == "at 0"
    expect(lab.locator(".dip-caption")).to_have_text("at 200")


@pytest.mark.parametrize("seed", [1, 2])
def test_after_any_mix_of_changes_the_screen_is_a_fresh_computation(open_notebook, seed):
    notebook, chance = open_notebook(SUM.replace("PURE", "True")), random.Random(seed)
    page, lab = notebook.page, notebook.widget_at(1)

    def slider():
        return lab.get_by_role("slider").nth(chance.randrange(3))

    def type_a_weight():
        lab.locator("input.dip-cell").first.fill(str(chance.randrange(9)))
        page.keyboard.press("Enter")

    moves = [
        lambda: drag(page, slider(), chance.randint(-90, 90), steps=5),
        lambda: drag(page, slider(), chance.randint(-90, 90), steps=5),
        lambda: [slider().press(chance.choice(["ArrowLeft", "ArrowRight"])) for _ in range(3)],
        lambda: (slider().hover(), page.wait_for_timeout(400)),
        lambda: notebook.python(f"lab.set(a={chance.randrange(40)}, b={chance.choice([0.43, 1.0, 2.7])})"),
        lambda: notebook.python(f"setattr(lab.controls['a'], 'max', {chance.randrange(40, 90)})"),
        lambda: upload(page, lab, "level.png", encoded(np.full((2, 2), chance.randrange(99), np.uint8))),
        lambda: lab.get_by_role("button", name="P", exact=True).click(),
        type_a_weight,
    ]
    fresh = "[(s := lab.state.scene_for({})).spec['caption'][0], int(s.result[0, 0]), int(lab.result[0, 0])]"

    def agrees():
        caption, level, result = notebook.python(fresh)
        handle = float(lab.get_by_role("slider").first.get_attribute("aria-valuenow"))
        seen = [lab.locator(".dip-caption").inner_text(), color_at(canvas(lab, 0), (30, 30), (9, 9))[0], result, handle]
        return seen == [caption, level, level, int(caption.split()[2])]

    for _ in range(14):
        for move in chance.choices(moves, k=3):
            move()
        page.wait_for_timeout(150)
        eventually(agrees, page)
    canvas(lab, 0).hover()
    expect(lab.locator(".dip-picture .dip-panel-value")).to_have_text(str(notebook.python(fresh)[1]))


def test_the_cache_keeps_to_its_cap_and_to_the_most_useful_stops(open_notebook):
    notebook = open_notebook("from dipwidgets.widgets.browser import read_static")
    total, oldest, kept = notebook.page.evaluate(
        """async source => {
            const {FrameCache} = await import(URL.createObjectURL(new Blob([source], {type: 'text/javascript'})));
            const caches = [0, 1, 2, 3].map(context => new FrameCache({name: 'a', context, count: 101}));
            for (const cache of caches) for (let stop = 0; stop < 101; stop++) cache.keep(stop, {}, 20e6, 50);
            return [caches.reduce((sum, cache) => sum + cache.bytes, 0), caches[0].bytes, [...caches[3].frames.keys()]];
        }""",
        notebook.python("read_static('frame_cache.js')"),
    )
    assert 0 < total <= 256e6 and oldest == 0 and kept == [48, 49, 50, 51, 52, 100]


def test_a_formula_that_is_written_over_another_is_as_if_written_afresh(open_notebook):
    texts = [
        r"a $\frac{x}{2}$ b",
        r"$\sqrt{\mathrm{d}}$",
        r"c $\frac{\mathbf{y}}{3 + z}$",
        "plain",
        r"a $\frac{x}{2}$ b",
        "",
    ]
    notebook = open_notebook("from dipwidgets.widgets.browser import read_static")
    over, afresh = notebook.page.evaluate(
        """async ([source, texts]) => {
            const {write, element} = await import(URL.createObjectURL(new Blob([source], {type: 'text/javascript'})));
            const node = element('div');
            return [texts.map(parts => write(node, parts).innerHTML), texts.map(parts => write(element('div'), parts).innerHTML)];
        }""",
        [notebook.python("read_static('dom.js')"), list(map(rich, texts))],
    )
    assert over == afresh and "<mfrac>" in over[0] and over[3] == "plain"
