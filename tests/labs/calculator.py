"""Reads the arithmetic in a printed text as a student with a calculator would. It uses nothing of dipwidgets.

A chain ``a = b = c → d`` is right if each side, worked out from its printed numbers, gives the next to the digits that
are printed there, a half going up. ``≈`` is held to the same bound. A name has the value that the text last gave it.
"""

import re
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

NUMBER = r"(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?(?:e[-+]\d+)?"
FUNCTIONS = {"min": min, "max": max, "ln": np.log, "log": np.log, "exp": np.exp, "sqrt": np.sqrt, "abs": abs}
FUNCTIONS |= {"cos": np.cos, "sin": np.sin, "norm": np.linalg.norm, "atan2": np.arctan2}
FUNCTIONS |= {"log_2": np.log2, "log_10": np.log10}
CONSTANTS = {"e": np.e, "j": 1j, "π": np.pi}
TOKEN = re.compile(
    rf"(?P<number>{NUMBER}%?)|(?P<function>(?:{'|'.join(FUNCTIONS)})(?= ?\())|(?P<sign>[-+*/^(),])|(?P<relation>[=≈→])"
    r"|(?P<word>[A-Za-z][A-Za-z']+|(?<![^ ])a(?= [a-z\d]))|(?P<name>[^\W\d_](?:_\w+)?|⋯)|(?P<other>\S|\n)"
)
SIGNS = str.maketrans({"−": "-", "×": "*", "·": "*", "÷": "/", "√": "sqrt", "²": "^2", "°": "", "±": "", "…": "⋯"})
COMMANDS = {"cdot": "*", "times": "*", "div": "/", "to": "→", "approx": "≈", "cdots": "⋯", "pm": "", "le": "≤"}
COMMANDS |= {"lambda": "λ", "sigma": "σ", "mu": "μ", "theta": "θ", "rho": "ρ", "pi": "π", "left": "", "right": ""}


@dataclass
class Reading:
    checked: int = 0
    wrong: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # arithmetic that could not be worked out, or has no result


def plain(text):
    """With each formula's TeX turned into a calculator's signs."""
    text = re.sub(r"\$([^$]+)\$", lambda formula: _from_tex(formula[1]), text).translate(SIGNS)
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text)
    return re.sub(r"[^\S\n]+", " ", re.sub(r"(?<=[-+*/=])\s*\n", " ", text))


def _from_tex(tex):
    tex = re.sub(r"\\sigma_(\w)\^2", r"V_\1", tex)  # a variance is a name, and no square to work out
    tex = re.sub(r"\^\*|\^\{?\\circ\}?|\\[,;! ]", " ", tex).replace("{,}", ",")
    tex = re.sub(r"(?<![\\A-Za-z])[A-Za-z]{2,}", lambda letters: " ".join(letters[0]), tex)
    tex = re.sub(r"\\[td]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", tex)
    tex = re.sub(r"_\{(\w+)\}", r"_\1", tex)
    tex = re.sub(r"\\([a-z]+)", lambda command: f" {COMMANDS.get(command[1], command[1])}", tex)
    return tex.replace("{", "(").replace("}", ")").strip()


def read(text, names=None):
    """Check every chain of a `plain` text. ``names`` gives values that the text uses without stating them."""
    reading, names = Reading(), CONSTANTS | (names or {})
    for run in _runs(text):
        sides, relations = [[]], []
        for token in run:
            if token[0] == "relation":
                sides.append([])
                relations.append(token[1])
            else:
                sides[-1].append(token)
        _check(sides, relations, names, reading, " ".join(text for _, text in run))
    return reading


def _runs(text):
    """The stretches of mathematics between words and punctuation, without the brackets that belong to the sentence."""
    run, opened = [], []
    for kind, token in [*((match.lastgroup, match[0]) for match in TOKEN.finditer(text)), ("other", "")]:
        if kind in ("word", "other") or (token in (",", ")") and not opened):
            for start, end in pairwise([-1, *opened, len(run)]):
                yield run[start + 1 : end]
            run, opened = [], []
            continue
        opened = [*opened, len(run)] if token == "(" else opened[:-1] if token == ")" else opened
        run.append((kind, token))


def _check(sides, relations, names, reading, shown):
    if not relations:
        if _is_working(sides[0]) and not any(kind == "name" for kind, _ in sides[0]):
            reading.unread.append(shown)
        return
    # A lone name at the head of a chain is being defined, whatever it stood for before.
    defined = sides[0][0][1] if [kind for kind, _ in sides[0]] == ["name"] else None
    values = [None if defined and not place else _value(side, names) for place, side in enumerate(sides)]
    known = [place for place, value in enumerate(values) if value is not None]
    for before, after in pairwise(known):
        reading.checked += 1
        if relations[after - 1] == "→":
            right = np.array_equal(np.floor(values[before] + 0.5 + 1e-9), values[after])
        else:
            # Every earlier side must give a printed number, and not only the one beside it.
            earlier = [place for place in known if place < after and "→" not in relations[place:after]]
            right = all(_agree(values[place], sides[place], values[after], sides[after]) for place in earlier)
        if not right:
            reading.wrong.append(f"{shown}, where the calculator gives {values[before]}")
    for side, value in zip(sides, values, strict=True):
        has_names = any(kind == "name" and text != "⋯" for kind, text in side)
        # A formula in letters may stand alone, or beside its numbers; but a result needs working that can be checked.
        if value is None and _is_working(side) and (not has_names or len(known) == 1):
            reading.unread.append(shown)
    if len(known) == 1 and _is_working(sides[known[0]]) and not _is_literal(sides[known[0]]):
        reading.unread.append(shown)
    if known and all(kind == "name" for kind, _ in sides[0]):
        names[" ".join(text for _, text in sides[0])] = values[known[-1]]


def _is_working(side):
    """Whether an operator joins two things, or a function is applied."""
    return any(kind == "function" for kind, _ in side) or any(
        text in "+-*/^" and (before[0] in ("number", "name") or before[1] == ")")
        for before, (_, text) in pairwise(side[:-1])
    )


def _is_literal(side):
    """Whether this is a result: a number, a complex number, or a list of numbers."""
    number = rf"-?{NUMBER}(?:%|\*10\^\(-?\d+\))?"
    return re.fullmatch(rf"{number}|(?:{number}[-+]|-)?(?:{NUMBER})?j|\({number}(?:, {number})+\)", _written(side))


def _value(side, names):
    """None if a name has no value, or the signs make no expression."""
    source, before, side = [], ("sign", "+"), list(side)
    while side:
        kind, text = token = side.pop(0)
        if kind == "name" and side and f"{text} {side[0][1]}" in names:  # a product that the text has given a value
            text = f"{text} {side.pop(0)[1]}"
        if kind == "name" and text not in names:
            return None
        if (before[0] in ("number", "name") or before[1] == ")") and (kind != "sign" or text == "("):
            source.append(" " if kind == before[0] == "number" else "*")  # two numbers side by side are no product
        if text == "(" and before[0] != "function":
            text = "group("
        if kind == "number":
            text = f"real({text.replace(',', '').replace('%', '/100')})"
        source.append(f"names[{text!r}]" if kind == "name" else text.replace("^", "**"))
        before = token
    try:
        with np.errstate(all="ignore"):
            return np.asarray(eval("".join(source), {"names": names, "real": np.float64, "group": _group, **FUNCTIONS}))
    except (SyntaxError, TypeError, ValueError):
        return None


def _group(*items):
    return items[0] if len(items) == 1 else np.array(items)


def _agree(worked, worked_side, printed, printed_side):
    if _is_literal(worked_side) and not _is_literal(printed_side):
        worked, printed, printed_side = printed, worked, worked_side
    if np.shape(worked) != np.shape(printed):
        return False
    half = _last_places(printed_side) / 2 if _is_literal(printed_side) else np.zeros(1)
    if np.iscomplexobj(worked) or np.iscomplexobj(printed):
        worked, printed = (np.array([value.real, value.imag]) for value in (worked, printed))
    noise = np.minimum(1e-10, np.where(half > 0, half / 1e4, 1)) + 1e-14 * np.abs(printed)  # that of floats
    is_tie_rounded_down = (worked > 0) & (half > 2 * noise) & (worked - printed > half - noise)
    return bool(np.all((np.abs(worked - printed) <= half + noise) & ~is_tie_rounded_down))


def _last_places(side):
    """What 1 in the last digit is worth, in each number of a result."""
    text = re.sub(r"\*10\^\((-?)(\d+)\)", lambda power: f"e{power[1] or '+'}{power[2]}", _written(side))
    places = []
    for number in re.findall(rf"{NUMBER}%?", text):
        digits, _, exponent = number.removesuffix("%").partition("e")
        places.append(10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]) - 2 * number.endswith("%")))
    return np.array(places or [1.0])  # j has no digit


def _written(side):
    return "".join(text + " " * (text == ",") for _, text in side)
