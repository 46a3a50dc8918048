"""Words, with LaTeX formulas between dollar signs. Nothing else in them is markup."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from latex2mathml.converter import convert_to_element

from ..ops.convert import round_half_up
from .arithmetic import decisive_digits
from .base import Panel, format_number
from .specs import Formula, MathNode, Rich, TextSpec

# Pandoc's rule, under which "$5 and $6" is not a formula.
FORMULA = re.compile(r"(?<!\\)\$(?!\s)([^$\n]+?)(?<![\s\\])\$(?!\d)")
ENTITY = re.compile(r"&#x([0-9A-Fa-f]+);")


@dataclass(eq=False)
class Text(Panel):
    """A few lines of text in a panel of their own."""

    text: str
    title: str = ""

    def describe(self) -> TextSpec:
        return {"kind": "text", "title": rich(self.title), "span": float(self.span), "text": rich(self.text)}

    def natural_height(self, width: float) -> float:
        return 0.09 * (str(self.text).count("\n") + 1 + bool(self.title)) + 0.04


@dataclass(eq=False)
class Caption:
    """The line under a lab's panels, which says what the current settings do."""

    text: str


def tex(value: Any, digits: int = 2) -> str:
    """A number for use inside a formula."""
    digits_of, _, exponent = format_number(value, digits).replace("−", "-").partition("e")
    return rf"{digits_of} \times 10^{{{int(exponent)}}}" if exponent else digits_of


def rounding(exact: Any) -> str:
    """The end of a line of arithmetic: ``= 146.67 → 147``, or ``= 147`` if there is nothing to round."""
    level = int(round_half_up(exact))
    digits = decisive_digits(exact, round_half_up, 2)  # 146.497 must not read as 146.5 → 146
    return f"= {level}" if abs(exact - level) < 1e-9 else rf"= {tex(exact, digits)} \to {level}"


def rich(text: str) -> Rich:
    """Strings, and for each formula ``{"tex": ..., "math": tree}``, where a tree is ``[tag, attributes, children]``."""
    parts = FORMULA.split(str(text))
    return [_formula(part) if index % 2 else part.replace(r"\$", "$") for index, part in enumerate(parts) if part]


def plain(parts: Rich) -> str:
    """The text of `rich` parts, for screen readers and read-outs."""
    return "".join(part if isinstance(part, str) else _characters(part["math"]) for part in parts)


def _characters(node: MathNode) -> str:
    return node if isinstance(node, str) else "".join(map(_characters, node[2]))


@lru_cache(maxsize=256)
def _formula(tex: str) -> Formula | str:
    source = tex.replace("−", "-")  # so that one printed number serves in words and in formulas
    try:
        return {"tex": source, "math": _tree(convert_to_element(source))}
    except Exception:  # a teacher's typing error should show as typed
        return f"${tex}$"


def _tree(element: Any) -> list[Any]:
    text = [ENTITY.sub(lambda match: chr(int(match[1], 16)), element.text)] if element.text else []
    return [element.tag, dict(element.attrib), [*text, *map(_tree, element)]]
