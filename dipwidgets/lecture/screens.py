"""Divides a notebook into screens, by its cells' slide types and scripts. ``static/lecture.js`` has the same types."""

import re
from collections.abc import Callable
from html import escape
from string import ascii_uppercase
from typing import Any, NotRequired, TypedDict

from nbformat import NotebookNode

from ..web.markdown_dialect import outside_code
from .markup import LINES_TO_A_SCREEN, anchors, lines_of, opening_title, pages, titles, to_html
from .script import Script, scripts_of

LINES_FOR_OUTPUT, MOST_JOINED = 8, LINES_TO_A_SCREEN + 4
PAUSE = r"^\. \. \. *$"
FOLDED = re.compile(r"(?s)<details>\s*<summary>(.*?)</summary>(.*?)</details>")
ANY_FOLDED = (
    r"(?s:(?P<margin>^[ \t>]*)?<details\b[^>]*>\s*<summary\b[^>]*>(?P<summary>.*?)</summary>(?P<body>.*?)</details>)"
)
VERDICT = re.compile(r"\*\*(Yes|No)\.\*\*\s*")


class Part(TypedDict):
    """Text, or the outputs of the code cell at the index ``cell``."""

    waits: bool  # for a click
    html: NotRequired[str]
    cell: NotRequired[int]
    outputs: NotRequired[list[dict[str, Any]]]


class Screen(TypedDict):
    id: str
    heading: str
    parts: list[Part]
    notes: str
    anchors: list[str]


def screens_of(notebook: NotebookNode, locate: Callable[[str], str], *, code: bool = False) -> list[Screen]:
    """``locate`` gives the address that stands for each link and image. With ``code``, cells show their source."""
    kinds = [cell.metadata.get("slideshow", {}).get("slide_type", "") for cell in notebook.cells]
    scripts = [scripts_of(cell.metadata) for cell in notebook.cells]
    divider = _Divider(locate, code)
    for index, cell in enumerate(notebook.cells):
        kind = kinds[index] if any(kinds) else "slide"
        if cell.cell_type != "raw" and cell.source.strip():
            divider.add(index, cell, kind, scripts[index])
    return divider.screens


def is_question(text: str) -> bool:
    choices = [VERDICT.match(_unquoted(answer)) for _, answer in FOLDED.findall(text)]
    return 1 < len(choices) <= len(ascii_uppercase) and all(choices)


def _unquoted(text: str) -> str:
    return re.sub(r"(?m)^> ?", "", text).strip()


def _steps(text: str) -> list[str]:
    return outside_code(PAUSE, lambda found: "\0", text).split("\0")


def _unfolded(text: str) -> str:
    """With a pause before what each ``<details>`` folds away, even one inside another."""

    def opened(found: re.Match[str]) -> str:
        body = found["body"].replace(f"\n{found['margin'] or ''}", "\n")
        # It still begins with a tag, so that the lines which were HTML stay HTML.
        return f"\n\n. . .\n\n<p><strong>{found['summary'].strip()}</strong></p>{body}\n"

    once = outside_code(ANY_FOLDED, opened, text)
    return text if once == text else _unfolded(once)


class _Divider:
    def __init__(self, locate: Callable[[str], str], code: bool) -> None:
        self.screens: list[Screen] = []
        self._locate, self._code = locate, code
        self._lines = 0.0  # on the last screen
        self._heading = ""  # the last that the text had, shown or not
        self._anchors: list[str] = []  # those that wait for the next screen

    def add(self, index: int, cell: NotebookNode, kind: str, scripts: list[Script]) -> None:
        self._index, self._cell = index, cell
        is_text = cell.cell_type == "markdown"
        if kind == "notes" and is_text and self.screens:
            self.screens[-1]["notes"] += self._html(cell.source)
        if kind in ("skip", "notes") or scripts:
            self._anchors += anchors(cell.source) if is_text else []
            for script in scripts if kind not in ("skip", "notes") else []:
                self._add_script(script, first=script is scripts[0])
            self._heading = [self._heading, *(titles(cell.source) if is_text else [])][-1]
        elif is_text:
            self._add_own_text(kind)
        else:
            joins = self._joins(kind, LINES_FOR_OUTPUT if cell.get("outputs") else 0) and not self._has_outputs(kind)
            if not joins:
                self._start(self._heading)
            self._add_outputs(waits=joins and kind == "fragment")

    def _joins(self, kind: str, lines: float) -> bool:
        """Whether a cell stays on the screen before it, which it does not if that is full."""
        return kind not in ("slide", "subslide") and bool(self.screens) and self._lines + lines <= MOST_JOINED

    def _has_outputs(self, kind: str) -> bool:
        """Whether the screen has no place for more. Only a Fragment shares one, with the output just before it."""
        parts = self.screens[-1]["parts"]
        shown = [
            part for part in parts if "cell" in part and (part["outputs"] or not self._cell.get("execution_count"))
        ]
        return bool(shown) and not (kind == "fragment" and shown[-1] is parts[-1])

    def _add_script(self, script: Script, *, first: bool) -> None:
        """A cell's outputs, or its question, follow the opening text of its first screen."""
        self._start(script["heading"] or self._heading)
        self.screens[-1]["notes"] = self._html(script["notes"])
        opening, *steps = _steps(script["text"])
        self._add_text(opening, waits=False)
        if first and self._cell.cell_type == "code":
            self._add_outputs(waits=False)
        elif first and is_question(self._cell.source):
            self._add_question(self._cell.source[max(0, self._cell.source.find("**Predict.**")) :], waits=False)
        for step in steps:
            self._add_text(step, waits=True)

    def _add_own_text(self, kind: str) -> None:
        source = self._cell.source
        for place, page in enumerate([source] if is_question(source) else pages(source)):
            self._anchors += anchors(page)
            joins = place == 0 and self._joins(kind, lines_of(page))
            if not joins:
                if title := opening_title(page):
                    self._heading, page = title
                self._start(self._heading)
                if not page.strip():  # a title alone is something to show
                    self.screens[-1]["parts"].append(Part(waits=False, html=""))
            waits = joins and kind == "fragment"
            if is_question(page):
                self._add_question(page, waits=waits)
                continue
            # What the page folds away, such as a solution, waits for a click.
            for number, step in enumerate(_steps(_unfolded(page))):
                self._add_text(step, waits=waits or number > 0)

    def _add_question(self, text: str, *, waits: bool) -> None:
        items, right, notes = [], [], []
        for letter, (choice, answer) in zip(ascii_uppercase, FOLDED.findall(text), strict=False):
            answer = _unquoted(answer)
            is_right = answer.startswith("**Yes.**")
            items.append(f'<li class="dip-{"right" if is_right else "wrong"}">{self._html(choice, inline=True)}</li>')
            notes.append(f"**{letter}:** {answer}")
            right += [VERDICT.sub(f"**{letter} is right.** ", answer, 1)] if is_right else []
        before, *_, after = FOLDED.split(text)
        question = self._html(before)
        choices = f'<ol class="dip-choices" type="A">{"".join(items)}</ol>'
        verdict = '<div class="dip-verdict">' + self._html("\n\n".join(right)) + "</div>"
        self.screens[-1]["parts"] += [Part(waits=waits, html=question + choices), Part(waits=True, html=verdict)]
        self.screens[-1]["notes"] += self._html("\n\n".join([*notes, after]))

    def _add_outputs(self, *, waits: bool) -> None:
        parts = self.screens[-1]["parts"]
        self._lines += LINES_FOR_OUTPUT * bool(self._cell.get("outputs"))
        if self._code:
            parts.append(Part(waits=waits, html=f"<pre>{escape(self._cell.source)}</pre>"))
        parts.append(Part(waits=waits and not self._code, cell=self._index, outputs=self._cell.get("outputs", [])))

    def _add_text(self, text: str, *, waits: bool) -> None:
        if text.strip():
            self._lines += lines_of(text)
            self.screens[-1]["parts"].append(Part(waits=waits, html=self._html(text)))

    def _start(self, heading: str) -> None:
        title = self._html(heading, inline=True)
        self.screens.append(
            Screen(id=str(len(self.screens) + 1), heading=title, parts=[], notes="", anchors=self._anchors)
        )
        self._anchors, self._lines = [], 0

    def _html(self, text: str, *, inline: bool = False) -> str:
        attachments = self._cell.get("attachments")
        return to_html(text, self._locate, attachments=attachments, within=self._cell.source, inline=inline)
