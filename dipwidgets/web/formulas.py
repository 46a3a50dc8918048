"""Finds formulas in the two passes that JupyterLab makes: before Markdown is read, and in the text that comes out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

# A fenced block, or a span of code within a line.
CODE = (
    r"(?P<fenced>^[ \t>]*(?P<fence>`{3,}+(?![^\n]*`)|~{3,}+)(?s:.*?)(?:\n[ \t>]*(?P=fence)[`~]*[ \t]*$|\Z))"
    r"|(?<![\\`])(?P<ticks>`++)[^\n]*?[^`\n](?P=ticks)(?!`)"
)
PLACEHOLDER = re.compile(r"@@(\d+)@@")
IN_SOURCE = re.compile(
    rf"(?m){CODE}|(?P<gap>\n[ \t]*(?=\n))|@@\d+@@|\\\\[()[\]]|\\[{{}}$]|\\(?:begin|end)\{{[A-Za-z]*\*?\}}|\$\$?|[{{}}]"
)
OPENING = re.compile(r"\\(?P<escaped>[\\$])|\$\$?|\\[([]|\\begin\s*\{(?P<name>[^}]*)\}|(?P<ref>\\(?:eq)?ref\{[^}]*\})")
BREAK = "\0"  # stands for a line break among words; the Markdown parser lets no such character through
CLOSERS = {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]", r"\\(": r"\\)", r"\\[": r"\\]"}


@dataclass(frozen=True)
class Formula:
    tex: str
    displayed: bool


class Lifted:
    """Markdown with a placeholder for each formula, so that no bar, star or line of a formula is read as Markdown."""

    def __init__(self, source: str) -> None:
        source = re.sub(r"\r\n?", "\n", source)
        self._written: list[str] = []
        self._quoted: list[int] = []  # how many block quotes each one stands in
        self.text, last = "", 0
        for start, end in _spans(source):
            self.text += f"{source[last:start]}@@{len(self._written)}@@"
            self._written.append(source[start:end])
            margin = re.findall(r"\A[ \t>*+\d.)-]*", self.text.rpartition("\n")[2])[0]
            self._quoted.append(margin.count(">"))
            last = end
        self.text += source[last:]

    def as_written(self, text: str) -> str:
        return PLACEHOLDER.sub(lambda found: self._formula(found, exact=True), text)

    def in_text(self, text: str) -> str:
        return PLACEHOLDER.sub(self._formula, text)

    def in_html(self, html: str) -> str:
        return PLACEHOLDER.sub(lambda found: escape(self._formula(found), quote=False), html)

    def _formula(self, found: re.Match[str], *, exact: bool = False) -> str:
        if (number := int(found[1])) >= len(self._written):  # spelled with escapes or entities
            return found[0]
        if exact:
            return self._written[number]
        written = re.sub(rf"\n(?:[ \t]*> ?){{0,{self._quoted[number]}}}", "\n", self._written[number])
        return written[1:-3] + written[-2:] if written.startswith("\\\\") else written


def _spans(source: str) -> Iterator[tuple[int, int]]:
    """A formula ends within its paragraph: at its closer outside braces, or else at the last one inside them."""
    place = 0
    while opener := IN_SOURCE.search(source, place):
        place, mark = opener.end(), opener[0]
        if PLACEHOLDER.fullmatch(mark):
            yield opener.span()
        closer = mark.replace("begin", "end", 1) if mark.startswith(r"\begin") else CLOSERS.get(mark)
        if closer is None:
            continue
        depth = end = 0
        for found in IN_SOURCE.finditer(source, place):
            if found["gap"] or found["fenced"]:
                break
            depth = max(0, depth + (found[0] == "{") - (found[0] == "}"))
            if found[0] == closer:
                end = found.end()
                if not depth:
                    break
        if end:
            yield opener.start(), end
            place = end


def split_formulas(text: str) -> list[str | Formula]:
    """Text between two tags, as MathJax reads it: words, with ``\\$`` for a dollar sign, and formulas."""
    parts: list[str | Formula] = []
    words, place = "", 0
    while opener := OPENING.search(text, place):
        words, place = words + text[place : opener.start()], opener.end()
        if opener["ref"]:
            parts, words = [*parts, words, Formula(opener[0], False)], ""
        elif opener["escaped"]:
            words += opener["escaped"]
        elif closer := _closer(text, opener):
            tex = text[place : closer.start()] if opener["name"] is None else text[opener.start() : closer.end()]
            parts += [words, *_in_lines(tex.replace(BREAK, "\n"), displayed=opener[0] not in ("$", r"\("))]
            words, place = "", closer.end()
        else:
            words += opener[0]
    return [part for part in (*parts, words + text[place:]) if part]


def _in_lines(tex: str, *, displayed: bool) -> list[str | Formula]:
    """JupyterLab's MathJax 4 starts a new line at a bare ``\\\\``. The site and the lectures have version 3, which does not."""
    lines: list[str] = []
    depth = start = 0
    for mark in re.finditer(r"\\\\(?:\[[\d.]+\w\w\])?|\\[A-Za-z]+|\\.|[{}]|%.*", tex):
        depth += (mark[0] in ("{", r"\begin", r"\left")) - (mark[0] in ("}", r"\end", r"\right"))
        if depth == 0 and (mark[0].startswith("\\\\") or mark[0] == r"\newline"):
            lines, start = [*lines, tex[start : mark.start()]], mark.end()
    if not lines:
        return [Formula(tex, displayed)]
    if displayed:
        return [Formula("\\displaylines{" + "\\\\".join([*lines, tex[start:]]) + "\n}", True)]
    return [part for line in [*lines, tex[start:]] for part in (BREAK, line.strip() and Formula(line, False))][1:]


def _closer(text: str, opener: re.Match[str]) -> re.Match[str] | None:
    wanted, depth = CLOSERS.get(opener[0]) or f"\\end{{{opener['name']}}}", 0
    for found in re.compile(rf"(?s){re.escape(wanted)}|\\.|[{{}}]").finditer(text, opener.end()):
        if found[0] == wanted and not depth:
            return found
        depth = max(0, depth + (found[0] == "{") - (found[0] == "}"))
    return None
