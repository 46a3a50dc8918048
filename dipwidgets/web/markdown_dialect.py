"""A parser that reads Markdown as JupyterLab's does. That one, marked, departs from CommonMark in the ways given here."""

import re
from collections.abc import Callable

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline

from .formulas import CODE

BARE_ADDRESS = re.compile(
    r"(?P<web>(?i:(?:https?|ftp)://|www\.)[A-Za-z0-9-][^\s<]*)"
    r"|(?<![A-Za-z0-9.+-])[A-Za-z0-9][A-Za-z0-9._+-]{0,63}+@[A-Za-z0-9_-]+(?:\.[A-Za-z0-9_-]*[A-Za-z0-9])+"
)
MARKUP = re.compile(r"[\n!&*<[\\\]_`~]")
TABLE_RULE = re.compile(r"(?=.*\|)\|? *:?-+:? *(\| *:?-+:? *)*\|? *")
ENDS_AN_ITEM = re.compile(r"$|([*+-]|\d+[.)])\s|[#<>]|```|~~~")


def outside_code(pattern: str, change: Callable[[re.Match[str]], str], text: str) -> str:
    """Like `re.sub`, but code stays as it is. The pattern's groups need names."""
    return re.sub(rf"(?m)(?P<code>{CODE})|{pattern}", lambda found: found["code"] or change(found), text)


def respelled(text: str) -> str:
    """With CommonMark's spelling for a heading that has a no-break space, and for a table's rule like ``- | -``."""
    text = outside_code(r"^(?P<marks> {0,3}#{1,6})[\xa0\u3000]", lambda found: f"{found['marks']} ", text)
    return outside_code(r"^ *-(?= +\|[ :|]*-[ :|-]*$)", lambda found: f"{found[0]}-", text)


def _bare_address(state: StateInline, silent: bool) -> bool:
    found = None if silent or state.linkLevel > 0 else BARE_ADDRESS.search(state.src, state.pos, state.posMax)
    if not found or MARKUP.search(state.src, state.pos, found.start()):
        return False
    words = found[0]
    while words[-1] in "?!.,:;*_'\"~" or (words[-1] == ")" and words.count(")") > words.count("(")):
        words = words[:-1]
    scheme = "mailto:" if not found["web"] else "http://" if words.lower().startswith("www.") else ""
    state.pending += state.src[state.pos : found.start()]
    state.push("link_open", "a", 1).attrs = {"href": state.md.normalizeLink(scheme + words)}
    state.push("text", "", 0).content = words
    state.push("link_close", "a", -1)
    state.pos = found.start() + len(words)
    return True


def _line(state: StateBlock, number: int) -> str:
    return (
        state.src[state.bMarks[number] + state.tShift[number] : state.eMarks[number]] if number < state.lineMax else ""
    )


def _starts_table(state: StateBlock, line: int) -> bool:
    head = _line(state, line)
    return "|" in head and not ENDS_AN_ITEM.match(head) and bool(TABLE_RULE.fullmatch(_line(state, line + 1)))


def _block_in_item(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Straight after an item's text, a list may start at any number, and a table needs no indent."""
    if not silent or state.listIndent < 0:
        return False
    if state.sCount[line] >= state.blkIndent:
        return bool(re.match(r"\d{1,9}[.)][ \t]+\S", _line(state, line)))
    if not _starts_table(state, line):
        return False
    while not ENDS_AN_ITEM.match(_line(state, line)):
        state.sCount[line] = max(state.sCount[line], state.blkIndent)
        line += 1
    return True


def _table_after_quote(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    return silent and _starts_table(state, line)


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """Any picture may be given as data. A link that would run a script is dealt with after parsing."""
        return True


PARSER = _Parser("commonmark", {"strikethrough_single_tilde": True}).enable(["table", "strikethrough"])
PARSER.disable("text_join")  # so that an escaped dollar sign can be told from a plain one
PARSER.inline.ruler.before("text", "bare_address", _bare_address)
PARSER.block.ruler.before("table", "block_in_item", _block_in_item, {"alt": ["paragraph"]})
PARSER.block.ruler.before("table", "table_after_quote", _table_after_quote, {"alt": ["blockquote"]})
