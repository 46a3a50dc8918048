"""HTML that an author wrote or a cell put out, as JupyterLab shows it: with its formulas, and kept within its cell."""

import re
from collections.abc import Callable
from html import escape, unescape
from typing import NamedTuple

from .formulas import BREAK, Formula, split_formulas

INSIDE_TAG = r"""(?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*+"""
PIECE = re.compile(
    r"(?is)<!--.*?(?P<ended>-->|\Z)|<[!?][^>]*>"
    rf"|<(?P<code>script|style)(?=[\s/>]){INSIDE_TAG}>.*?</(?P=code)\s*>"
    rf"|<(?P<closes>/?)(?P<name>[a-z][^\s/>]*+)(?P<attributes>{INSIDE_TAG})>"
)
ATTRIBUTE = re.compile(r"""([^\s/=]+)(?:\s*=\s*("[^"]*"|'[^']*'|\S*))?""")
SCRIPT_ADDRESS = re.compile(r"(?i)(?:javascript|vbscript|data):")


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


HEADINGS = _names("h1 h2 h3 h4 h5 h6")
EMPTY = _names("area base br col embed hr img input link meta param source track wbr")
END_IS_OPTIONAL = _names("p li dt dd tr td th thead tbody tfoot caption colgroup option optgroup html head body")
# A browser carries these on past the end of the block that they began in.
FORMATTING = _names("a b big code em font i nobr s small strike strong tt u")
BLOCKS = HEADINGS | _names(
    "address article aside blockquote center details div dl fieldset figcaption figure footer form header main menu nav ol "
    "pre section summary table ul"
)
WITHOUT_FORMULAS = _names("code iframe math noscript pre script select style svg textarea")
# JupyterLab takes these tags out of a Markdown cell. Each would hide, restyle or redirect the page around it.
NOT_IN_A_CELL = _names(
    "base body head html link meta noembed noframes noscript plaintext script style template title xmp"
)


class Element(NamedTuple):
    name: str
    ignored: bool  # by MathJax
    start: int  # its place in the text that has been read


def anchor_of(heading: str) -> str:
    """What a link to a heading with this text has after the #."""
    return heading.replace(" ", "-")


def anchor_html(anchor: str) -> str:
    return f'<span id="{escape(anchor)}"></span>'


class WrittenHtml:
    """Reads one cell's HTML, piece by piece. Unless it is ``trusted``, as an output is, its scripts and styles go."""

    def __init__(self, formula_html: Callable[[Formula], str], *, trusted: bool) -> None:
        self._formula_html, self._trusted = formula_html, trusted
        self._open: list[Element] = []
        self._text = ""

    @property
    def sets_formulas(self) -> bool:
        return not any(element.ignored for element in self._open)

    @property
    def is_in_script(self) -> bool:
        return not self._trusted and any(element.name in ("script", "style") for element in self._open)

    @property
    def is_in_block(self) -> bool:
        return any(element.name in BLOCKS for element in self._open)

    def read(self, html: str) -> str:
        result, text, place = "", "", 0
        for piece in PIECE.finditer(html):
            text, place = text + html[place : piece.start()], piece.end()
            # A formula may run on past a line break.
            if (piece["name"] or "").lower() == "br" and any(map(_is_unfinished, split_formulas(unescape(text)))):
                text += BREAK
            else:
                result += self._words(text)
                result, text = result + self._markup(piece), ""
        return result + self._words(text + html[place:])

    def enter(self, name: str) -> None:
        """An element that Markdown makes."""
        self._open.append(Element(name, False, len(self._text)))

    def leave(self, name: str) -> Element | None:
        """The element that this closes, if one is open. The end of a block is the end of what it holds."""
        place = max((place for place, element in enumerate(self._open) if element.name == name), default=None)
        if place is None:
            return None
        left, *inside = self._open[place:]
        ends_them = name in BLOCKS | END_IS_OPTIONAL
        self._open[place:] = [element for element in inside if element.name in FORMATTING or not ends_them]
        return left

    def finish(self) -> str:
        """The end tags that the author left out."""
        dropped = frozenset() if self._trusted else NOT_IN_A_CELL
        return "".join(f"</{element.name}>" for element in reversed(self._open) if element.name not in dropped)

    def _words(self, html: str) -> str:
        self._text += unescape(html)
        parts = split_formulas(text := unescape(html)) if self.sets_formulas else []
        if parts and parts != [text]:
            html = "".join(
                escape(part, quote=False) if isinstance(part, str) else self._formula_html(part) for part in parts
            )
        elif self.sets_formulas:
            html = re.sub(r"<(?=/?[A-Za-z])", "&lt;", html)  # a tag that never ends would swallow the page
        return "" if self.is_in_script else html.replace(BREAK, "<br>")

    def _markup(self, piece: re.Match[str]) -> str:
        if not piece["name"]:
            return "" if piece["code"] and not self._trusted else piece[0] + "-->" * (piece["ended"] == "")
        name = piece["name"].lower()
        tag = self._end_tag(name) if piece["closes"] else self._start_tag(name, piece)
        return tag if self._trusted or name not in NOT_IN_A_CELL else ""

    def _end_tag(self, name: str) -> str:
        if name in EMPTY | END_IS_OPTIONAL:
            return f"</{name}>"
        if name in HEADINGS:  # any level closes any other
            name = next((element.name for element in reversed(self._open) if element.name in HEADINGS), name)
        if (left := self.leave(name)) is None:
            return ""
        anchor = anchor_of(self._text[left.start :]) if name in HEADINGS and not self._trusted else ""
        return f"{anchor and anchor_html(anchor)}</{name}>"

    def _start_tag(self, name: str, piece: re.Match[str]) -> str:
        is_foreign = bool({"svg", "math"} & {name, *(element.name for element in self._open)})
        if name not in EMPTY | END_IS_OPTIONAL and not (is_foreign and piece[0].endswith("/>")):
            ignored = name in WITHOUT_FORMULAS or "mathjax_ignore" in piece["attributes"]
            self._open.append(Element(name, ignored, len(self._text)))
        return piece[0] if self._trusted else _with_attributes(piece, _without_script)


def _is_unfinished(part: str | Formula) -> bool:
    return isinstance(part, str) and bool(re.search(r"\$|\\[([]|\\begin", part))


def is_script_address(address: str) -> bool:
    return bool(SCRIPT_ADDRESS.match(re.sub(r"[\0- ]", "", address)))


def _without_script(name: str, value: str) -> str | None:
    return None if name.startswith("on") or (name == "href" and is_script_address(value)) else value


def _with_attributes(tag: re.Match[str], change: Callable[[str, str], str | None]) -> str:
    def changed(found: re.Match[str]) -> str:
        written = found[2] or ""
        value = unescape(written[1:-1] if written.startswith(("'", '"')) else written)
        new = change(found[1].lower(), value)
        return found[0] if new == value else "" if new is None else f'{found[1]}="{escape(new)}"'

    return f"<{tag['name']}{ATTRIBUTE.sub(changed, tag['attributes'])}>"


def relocated(html: str, locate: Callable[[str, bool], str | None]) -> str:
    """``locate`` takes an address and whether its file is shown in the page. It gives the new address, or None for none."""

    def in_tag(tag: re.Match[str]) -> str:
        if tag["closes"] or (tag["name"] or "").lower() not in ("a", "audio", "iframe", "img", "source", "video"):
            return tag[0]
        return _with_attributes(
            tag, lambda name, value: locate(value, name != "href") if name in ("href", "src", "poster") else value
        )

    return PIECE.sub(in_tag, html)


def anchors_in(html: str) -> list[str]:
    """The names that a link can lead to."""
    tags = (tag["attributes"] for tag in PIECE.finditer(html) if tag["name"])
    attributes = (attribute for tag in tags for attribute in ATTRIBUTE.findall(tag))
    return [unescape(value.strip("\"'")) for name, value in attributes if name.lower() in ("id", "name")]


def output_html(html: str, formula_html: Callable[[Formula], str]) -> str:
    reader = WrittenHtml(formula_html, trusted=True)
    return reader.read(html) + reader.finish()


def latex_html(text: str, formula_html: Callable[[Formula], str]) -> str:
    """A LaTeX output is plain text with formulas in it."""
    return f"<div>{output_html(escape(text), formula_html)}</div>"
