"""A cell's Markdown as JupyterLab shows it, in markdown-it's tokens. The site and the lectures both draw from these.

Two things that JupyterLab garbles are read as they were meant: ``\\$`` is always a dollar sign, and the ``>`` that
begins a line of a block quote is no part of a formula.
"""

import base64
import re
from collections.abc import Callable, Iterator, Mapping
from itertools import groupby
from typing import Any
from urllib.parse import quote, unquote

from markdown_it.token import Token

from .formulas import BREAK, Formula, Lifted, split_formulas
from .markdown_dialect import PARSER, outside_code, respelled
from .written_html import WrittenHtml, anchor_html, anchor_of, is_script_address, relocated

Attachments = Mapping[str, Mapping[str, str]]
WORDS = ("text", "text_special", "softbreak", "hardbreak")
TASK = re.compile(r"\[([ xX])\] +(?=\S)")


def parse(
    source: str,
    formula_html: Callable[[Formula], str],
    *,
    attachments: Attachments | None = None,
    within: str = "",
    trusted: bool = False,
    inline: bool = False,
) -> list[Token]:
    """``within`` is the whole cell, if ``source`` is a part: its link definitions apply. An output is ``trusted``.

    A formula in the text is a ``math_inline`` or a ``math_block``, or else HTML from ``formula_html``. A heading has its
    ``anchor`` in ``meta``, and there ``nested`` says whether it stands inside something else.
    """
    environment: dict[str, Any] = {}
    if "]:" in within:
        PARSER.parse(within, environment)
    reader = _Reader(source, formula_html, attachments or {}, trusted)
    text = respelled(reader.lifted.text)
    return reader.blocks((PARSER.parseInline if inline else PARSER.parse)(text, environment))


def headings(source: str) -> list[Token]:
    """Each has its Markdown as ``content``."""
    return [token for token in parse(source, lambda formula: "") if token.type == "heading_open"]


def _html(content: str, kind: str = "html_inline") -> Token:
    return Token(kind, "", 0, content=content)


class _Reader:
    def __init__(
        self, source: str, formula_html: Callable[[Formula], str], attachments: Attachments, trusted: bool
    ) -> None:
        self._formula_html, self._attachments, self._trusted = formula_html, attachments, trusted
        self._written = WrittenHtml(formula_html, trusted=trusted)
        self.lifted = Lifted(source)
        for name in (name for name in attachments if " " in name):  # Markdown ends an address at a space
            self.lifted.text = outside_code(
                rf"(?<=\]\(attachment:){re.escape(name)}", lambda found: quote(found[0]), self.lifted.text
            )

    def blocks(self, tokens: list[Token]) -> list[Token]:
        result: list[Token] = []
        for token in tokens:
            if token.type == "inline":
                self._inline(token, result)
            elif token.type == "html_block":
                token.content = self._own_html(token.content)
            elif token.type in ("fence", "code_block"):
                token.content = self.lifted.as_written(token.content)
                token.info = re.findall(r"\A[\w+#.-]*", token.info.strip())[0]  # MyST would run a {directive}
            elif token.type in ("list_item_open", "blockquote_open", "td_open", "th_open", "heading_open"):
                token.meta["nested"] = token.level > 0 or self._written.is_in_block
                self._written.enter(token.tag)
            elif token.type in ("list_item_close", "blockquote_close", "td_close", "th_close", "heading_close"):
                self._written.leave(token.tag)
            elif token.type == "paragraph_close" and (alone := result[-1].meta.get("alone")):
                result[-2:] = [Token("math_block", "", 0, content=alone.tex, map=result[-1].map, block=True)]
                continue
            result.append(token)
        unclosed = self._written.finish()
        return [*result, _html(unclosed, "html_block")] if unclosed else result

    def _inline(self, token: Token, before: list[Token]) -> None:
        children = token.children or []
        box = []
        if [one.type for one in before[-2:]] == ["list_item_open", "paragraph_open"] and (
            task := TASK.match(token.content)
        ):
            children[0].content = children[0].content.removeprefix(task[0])
            box = [_html(f'<input type="checkbox" disabled{" checked" * (task[1] != " ")}> ')]
        anchor = anchor_of(self._plain_text(children))
        token.children = [*box]
        for are_words, group in groupby(children, lambda child: child.type in WORDS):
            run = list(group)
            token.children += self._words(run) if are_words else map(self._markup, run)
        if len(token.children) == 1 and "displayed" in token.children[0].meta:
            token.meta["alone"] = token.children[0].meta["displayed"]
        if before and before[-1].type == "heading_open":
            heading = before[-1]
            heading.content, heading.meta["anchor"] = self.lifted.as_written(token.content), anchor
            token.children += [_html(anchor_html(anchor))] if heading.meta["nested"] else []

    def _plain_text(self, tokens: list[Token]) -> str:
        shown = (token for token in tokens if token.type in (*WORDS, "code_inline"))
        return self.lifted.in_text("".join("\n" if token.type.endswith("break") else token.content for token in shown))

    def _words(self, run: list[Token]) -> Iterator[Token]:
        text, sets_formulas = "", self._written.sets_formulas
        for token in run:
            if sets_formulas and token.type == "text_special" and token.content == "$" and not text.endswith("\\"):
                text += "\\"
            text += {"softbreak": "\n", "hardbreak": BREAK}.get(token.type, token.content)
        text = "" if self._written.is_in_script else self.lifted.in_text(text)
        for part in split_formulas(text) if sets_formulas else [text]:
            if isinstance(part, str):
                for words in filter(None, re.split(f"({BREAK})", part)):
                    yield Token("hardbreak", "br", 0) if words == BREAK else Token("text", "", 0, content=words)
            elif part.displayed:
                yield Token("html_inline", "", 0, content=self._formula_html(part), meta={"displayed": part})
            else:
                yield Token("math_inline", "", 0, content=part.tex)

    def _markup(self, token: Token) -> Token:
        token.attrs = {name: self.lifted.in_text(str(value)) for name, value in token.attrs.items()}
        if token.type == "html_inline":
            token.content = self._own_html(token.content)
        elif token.type == "code_inline":
            token.content = self.lifted.as_written(token.content)
        elif token.type == "image":
            token.children = [Token("text", "", 0, content=self._plain_text(token.children or []))]
            token.attrs["src"] = self._attached(str(token.attrs["src"]), True)
        elif token.type == "link_open" and is_script_address(str(token.attrs["href"])):
            del token.attrs["href"]
        return token

    def _own_html(self, html: str) -> str:
        return relocated(self._written.read(self.lifted.in_html(html)), self._attached)

    def _attached(self, address: str, shown: bool) -> str:
        name = address.removeprefix("attachment:")
        bundles = [bundle for key, bundle in self._attachments.items() if key == name or unquote(key) == unquote(name)]
        if name == address or not shown or not any(bundles):
            return address
        kind, data = min(bundles[0].items(), key=lambda item: not item[0].startswith("image/"))
        if data.lstrip().startswith("<"):  # SVG may be stored as text
            data = base64.b64encode(data.encode()).decode()
        return f"data:{kind};base64,{''.join(data.split())}"
