"""A notebook's Markdown as HTML for a screen, with formulas left for MathJax, and long text in pages."""

import re
from collections.abc import Callable, Mapping
from html import escape, unescape
from typing import Any, NamedTuple

from markdown_it.renderer import RendererHTML
from markdown_it.token import Token

from ..web.formulas import Formula, Lifted
from ..web.markdown import Attachments, headings, parse
from ..web.markdown_dialect import PARSER, respelled
from ..web.written_html import anchors_in, latex_html, output_html, relocated

LINES_TO_A_SCREEN, LETTERS_TO_A_LINE = 11, 70
FORMULA = re.compile(r'<span class="dip-tex[^"]*">([^<]*)</span>')
DEFINITION = re.compile(
    r"\\((re)?new(command|environment)|def|let|Declare[A-Za-z]+|definecolor|require|label)(?![A-Za-z])"
)
BOX = re.compile(r"(?i)<(/?)(?:blockquote|center|details|div|figure|font|ol|table|ul)\b")


def _formula(formula: Formula) -> str:
    return f'<span class="dip-tex{" dip-displayed" * formula.displayed}">{escape(formula.tex)}</span>'


class _Renderer(RendererHTML):
    def math_inline(self, tokens: list[Token], index: int, *_: Any) -> str:
        return f'<span class="math inline">{_formula(Formula(tokens[index].content, False))}</span>'

    def math_block(self, tokens: list[Token], index: int, *_: Any) -> str:
        return f'<div class="math block">\n{_formula(Formula(tokens[index].content, True))}\n</div>\n'


def to_html(
    text: str,
    locate: Callable[[str], str],
    *,
    attachments: Attachments | None = None,
    within: str = "",
    trusted: bool = False,
    inline: bool = False,
) -> str:
    """``locate`` gives the address that stands for each link and image. The rest is as for `parse`."""
    tokens = parse(text, _formula, attachments=attachments, within=within, trusted=trusted, inline=inline)
    return relocated(_Renderer().render(tokens, PARSER.options, {}), lambda address, shown: locate(address))


def html_of_output(data: Mapping[str, Any], locate: Callable[[str], str]) -> str | None:
    """The output's HTML, Markdown or LaTeX, preferred in that order as by JupyterLab, if it has any."""
    if "text/html" in data:
        return relocated(output_html(data["text/html"], _formula), lambda address, shown: locate(address))
    if "text/markdown" in data:
        return to_html(data["text/markdown"], locate, trusted=True)
    return latex_html(data["text/latex"], _formula) if "text/latex" in data else None


def definitions(html: str) -> list[str]:
    """The formulas that define a command or a label, which others may need."""
    return [tex for tex in map(unescape, FORMULA.findall(html)) if DEFINITION.search(tex)]


def anchors(text: str) -> list[str]:
    """What a link to each of its headings and named elements has after the #, as in JupyterLab."""
    return list(dict.fromkeys([*(one.meta["anchor"] for one in headings(text)), *anchors_in(to_html(text, str))]))


def titles(text: str) -> list[str]:
    """The Markdown of each heading that stands by itself."""
    return [heading.content for heading in headings(text) if not heading.meta["nested"]]


class Piece(NamedTuple):
    """A block, a list item or a table row."""

    text: str
    at_top: str  # as it must be written to begin a page: under its table's head, or with its true number
    title: str | None = None  # if it is a heading

    @property
    def lines(self) -> float:
        if self.text.startswith(("```", "~~~")):
            return self.text.count("\n")
        return 2.5 if self.text.lstrip().startswith("$$") else len(self.text) // LETTERS_TO_A_LINE + 1.0


def lines_of(text: str) -> float:
    """About how many it takes on a screen."""
    return sum(piece.lines for piece in _pieces(text) if piece.text.strip())


def opening_title(text: str) -> tuple[str, str] | None:
    """If it begins with a heading, that and the rest."""
    pieces = [piece for piece in _pieces(text) if piece.text.strip()]
    if not pieces or pieces[0].title is None:
        return None
    return pieces[0].title, "".join(piece.text for piece in pieces[1:])


def pages(text: str) -> list[str]:
    """Text that was not written for a screen, in pieces that each fit one. A heading starts a piece."""
    found, used = [""], 0.0
    for piece in _pieces(text):
        if piece.title is not None:
            found, used = [*found, piece.text], 0
        elif used and used + piece.lines > LINES_TO_A_SCREEN and not piece.text.startswith("</"):
            found, used = [*found, piece.at_top], piece.lines
        else:
            found[-1], used = found[-1] + piece.text, used + piece.lines
    return [page for page in found if page.strip()]


def _pieces(text: str) -> list[Piece]:
    lifted = Lifted(text)
    lines = re.findall(r".*\n|.+", source := respelled(lifted.text))
    tokens = PARSER.parse(source)
    boxed = _boxed(tokens)
    starts: dict[int, tuple[str, int | None, str | None]] = {0: ("", None, None)}  # the head, the number and the title
    head, table, number = "", 0, None
    for index, token in enumerate(tokens):
        if not token.map or index in boxed:
            continue
        first = token.map[0]
        if token.level == 0:
            title = lifted.as_written(tokens[index + 1].content) if token.type == "heading_open" else None
            starts[first], table = ("", None, title), first
            head = "".join(lines[first : first + 2]) if token.type == "table_open" else ""
            number = int(token.attrs.get("start", 1)) if token.type == "ordered_list_open" else None
        elif token.type == "list_item_open" and token.level == 1:
            starts[first] = "", number, None
            number = None if number is None else number + 1
        elif token.type == "tr_open" and head and first - 2 > table:
            starts[first] = head, None, None
    pieces = []
    for (start, (head, number, title)), end in zip(starts.items(), [*list(starts)[1:], len(lines)], strict=True):
        piece = "".join(lines[start:end])
        at_top = head + piece if number is None else _numbered(piece, number)
        pieces.append(Piece(lifted.as_written(piece), lifted.as_written(at_top), title))
    return pieces


def _boxed(tokens: list[Token]) -> set[int]:
    """The places of the tokens that lie between an HTML element's start and its end, and so must stay together."""
    opened: list[int] = []
    boxed: set[int] = set()
    for index, token in enumerate(tokens):
        for part in token, *(token.children or ()):
            for closes in BOX.findall(part.content) if part.type.startswith("html") else ():
                if not closes:
                    opened.append(index)
                elif opened:
                    boxed.update(range(opened.pop() + 1, index + 1))
    return boxed


def _numbered(item: str, number: int) -> str:
    """An author may write 1. before every item."""
    written = re.findall(r"\d+", item)[0]
    indent = " " * (len(str(number)) - len(written))
    return re.sub(r"\n(?=.)", f"\n{indent}", item.replace(written, str(number), 1))
