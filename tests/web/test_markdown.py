"""The reading of Markdown that the site and the lectures share. tests/browser/test_markdown.py compares it with JupyterLab."""

import random
import re
from html import unescape

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_markdown_cell, new_notebook

from dipwidgets.lecture.markup import html_of_output, pages, to_html
from dipwidgets.lecture.screens import screens_of
from dipwidgets.web.formulas import Lifted

from .teachers_notes import TEXTS


def read(html):
    """Its text, with each formula in brackets: double ones if it is displayed."""
    page = BeautifulSoup(html, "html.parser")
    for line_break in page.select("br"):
        line_break.replace_with("↵")
    for formula in page.select(".dip-tex"):
        count = len(formula["class"])
        formula.replace_with("⟦" * count + formula.text.strip() + "⟧" * count)
    return " ".join(page.text.split())


@pytest.mark.parametrize(
    "source, shown",
    [
        ("It is\n$$\nu\n- v\n$$\nhere.", "It is ⟦⟦u - v⟧⟧ here."),
        ("|a|\n|-|\n|$|g|$|", "a ⟦|g|⟧"),
        (r"\\$40 and \\$15", "$40 and $15"),
        (r"<div>$a<b$ \(c\) \$1</div>", "⟦a<b⟧ ⟦c⟧ $1"),
        ("<div>$$a<br>b$$ and $5<br>x</div>", "⟦⟦a<br>b⟧⟧ and $5↵x"),
        (r"\begin{cases}a*b\\c*d\end{cases}", r"⟦⟦\begin{cases}a*b\\c*d\end{cases}⟧⟧"),
        (r"$$a \\ b$$", r"⟦⟦\displaylines{a \\ b }⟧⟧"),
        (r"a $\newline$ b $c \\ d$ $\left(e \\ f\right)$", r"a ↵ b ⟦c⟧↵ ⟦d⟧ ⟦\left(e \\ f\right)⟧"),
        ("$5\n\n$x$ @@0@@ @@7@@ &#64;&#64;9@@", "$5 ⟦x⟧ @@0@@ @@7@@ @@9@@"),
        ("$$a\r\n- b$$", "⟦⟦a - b⟧⟧"),
        # JupyterLab garbles these.
        (r"\$5 and \$6", "$5 and $6"),
        ("> $$a\n> > b$$", "⟦⟦a > b⟧⟧"),
        (r"`\begin{align}` and `\end{align}`", r"\begin{align} and \end{align}"),
        ("A <title> and $x$", "A and ⟦x⟧"),
    ],
)
def test_formulas_are_found_where_mathjax_finds_them(source, shown):
    assert read(to_html(source, str)) == shown


@pytest.mark.parametrize(
    "html",
    [
        "<script>$('a').b($('c') < 1)</script>",
        "<style>a[href$=x], a[href$=y] {}</style>",
        '<p title="a > $x$" onclick="$(1).a($)">b</p>',
        "<svg><text>$x$</text><path/></svg><textarea>$y$</textarea>",
        '<div class="mathjax_ignore"><b>$x$</b></div><!-- $y$ -->',
        "<table><tr><td>$5<td>$6 &amp; &nbsp;</table>",
    ],
)
def test_an_output_with_no_formula_stays_as_it_is(html):
    assert html_of_output({"text/html": html}, str) == html


def test_text_does_not_become_markup():
    attack = '<img src=x onerror="a()">'
    quoted = attack.replace("<", "&lt;")
    for html in (
        to_html(
            f"${attack}$ `{attack}` {quoted} ![${attack}$](a.png) [a](b '${attack}$')\n\n<div>${attack}$</div>", str
        ),
        to_html(f"```{attack}\n{attack}\n```\n\n> # {quoted}\n\n<h2>{quoted}</h2>", str),
        to_html("![a](attachment:a)", str, attachments={"a": {f'image/png"{attack}': attack}}),
        html_of_output({"text/html": f"<td>${quoted}$ \\$ {quoted}</td>"}, str),
        html_of_output({"text/latex": f"{attack} ${attack}$"}, str),
    ):
        assert "onerror" in unescape(html) and not BeautifulSoup(html, "html.parser").select("[onerror]"), html
    for address in "javascript:a()", "JaVa&#9;Script:a()", "data:text/html,a", "attachment:a":
        html = to_html(f"[a]({address}) <a href='{address}'>b</a>", str, attachments={"a": {"image/svg+xml": "<svg/>"}})
        assert not re.search("(?i)href=.(java\t?script|data):", unescape(html)), html


@pytest.mark.parametrize(
    "source, html",
    [
        ("<div><center>a", "<div><center>a</center></div>"),
        ("<center><div>a</center></div></section>", "<center><div>a</center>"),
        ("<div><b>a</div>", "<div><b>a</div></b>"),
        ("- <div>a\n\n</div>", "<ul><li><div>a</li></ul>"),
        ("<!-- a", "<!-- a-->"),
        ('<div class="a', '&lt;div class="a'),
    ],
)
def test_html_ends_with_its_cell(source, html):
    assert to_html(source, str).replace("\n", "") == html


def test_a_screen_keeps_boxes_and_code_whole_and_finds_only_true_headings():
    box = "<div>\n\n## Inside\n\n" + "line\n\n" * 20 + "</div>\n"
    assert pages(box) == [box]
    source = "C#\n==\n\n```\n# a\n. . .\n<details><summary>b</summary></details>\n```\n\n    # c"
    (screen,) = screens_of(new_notebook(cells=[new_markdown_cell(source)]), str)
    assert screen["heading"] == "C#" and screen["anchors"] == ["C#"]
    assert [read(part["html"]) for part in screen["parts"]] == ["# a . . . <details><summary>b</summary></details> # c"]


def test_a_solution_inside_an_item_waits_and_does_not_become_code():
    source = "1. Find it.\n\n    <details><summary>Solution</summary>\n\n    It is $x$.\n\n    </details>\n\n2. Next."
    (screen,) = screens_of(new_notebook(cells=[new_markdown_cell(source)]), str)
    shown = [(part["waits"], read(part["html"])) for part in screen["parts"]]
    assert shown == [(False, "Find it."), (True, "Solution It is ⟦x⟧. Next.")]


def test_a_solution_inside_another_waits_for_a_second_click():
    source = "<details><summary>A</summary>\n\n<details><summary>B</summary>b</details>\n\nc\n\n</details>"
    (screen,) = screens_of(new_notebook(cells=[new_markdown_cell(source)]), str)
    assert [(part["waits"], read(part["html"])) for part in screen["parts"]] == [(True, "A"), (True, "Bb c")]


def test_any_mixture_of_fragments_is_read_and_lifting_loses_nothing():
    rng, fragments = random.Random(1), re.findall(r"\w+|\s+|\$\$|<[^>]*>|\\\w+\{\w*\}|.", "\n".join(TEXTS.values()))
    for _ in range(300):
        starts = [rng.randrange(len(fragments)) for _ in range(4)]
        source = "".join(part for start in starts for part in fragments[start : start + rng.randrange(15)])
        lifted = Lifted(source)
        assert lifted.as_written(lifted.text) == source
        screens = screens_of(new_notebook(cells=[new_markdown_cell(source)]), str)
        assert not re.search(r"@@\d|\\x00", repr(screens)), source
