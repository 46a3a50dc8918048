"""Gathers the text that a lab shows, and reads its arithmetic, in signs or in words."""

import re

from .calculator import NUMBER, plain, read
from .sweep import anywhere

N, LIST = rf"(-?{NUMBER}%?)", r"(\([^()]*\))"
FUZZY = {"not (A or B)": "1 - max(A, B)", "not A and not B": "min(1 - A, 1 - B)", "A or B": "max(A, B)", "A": "1*A"}
FUZZY |= {"A and B": "min(A, B)", "A or not A": "max(A, 1 - A)", "A and not A": "min(A, 1 - A)", "not A": "1 - A"}


def _without_turns(match):
    turns = round((float(match[2]) - eval(match[1])) / 360)
    return f"{match[1]} + 360*({turns}) = {match[2]}"


def _moved_by_luma(match):
    before, after = (re.findall(r"\d+", match[group]) for group in (1, 4))
    change = f"{match[3]} - {match[2]}"
    return "; ".join(f"min(max({a} + {change}, 0), 255) → {b}" for a, b in zip(before, after, strict=True))


def _holds(claim):
    return f"{int(claim)} = 1"


# A sum that is told in words, and the equations that are read in its place.
IN_WORDS = {
    r"(?<=\d \* )(\d+), which is": r"\1 =",
    r"The ninth root of ([*\d ]+) is": r"(\1)^(1/9) =",
    r"(?<=\d) of the pixels, or": " =",
    rf"(?<=all hold, so )({NUMBER} \* {NUMBER}) gives": r"min(\1, 255) →",
    rf"{N}; / ": r"\1; \1/",
    rf"^(-360 .*) is {N}, apart from whole turns": _without_turns,
    rf"counts were {N} and {N}, which make": r"; \1 + \2 =",
    rf"{N} \+ {N} = {N} products per pixel, against {N}: a gain of": r"\1 + \2 = \3; \1*\2 = \4; \4/\3 =",
    rf"squared error is {N}, so the RMS error is": r"; sqrt(\1) =",
    rf"variance is {N} and the noise's is {N}, so k": r"; 1 - \2/max(\1, \2, 1e-9)",
    rf"^From {LIST} to {LIST} is": r"norm(\1 - \2) =",
    rf"\(r\^\({N}\)\)\^\({N}\) = r\^\({N}\)": r"\1*\2 = \3",
    rf"has {N} pixels\. {N} of them are edge pixels, which is": r"; \2/\1 =",
    rf"{N} of 8 planes take {N} of the storage and allow": r"\1/8 = \2; 2^\1 =",
    rf"{N} HU is black and {N} HU is white, so one level is": r"(\2 - \1)/255 =",
    rf"The point .* = \({N}, {N}\) has the angle H": lambda m: (
        f"atan2({m[2]}, {m[1]})*180/π + {360 * (float(m[2]) < 0)}"
    ),
    r"(\d+) is ([01]{8}) in binary": lambda m: f"{int(m[2], 2)} = {m[1]};",
    r"(?<=give )([01]+) ?([01]*)(?= =)": lambda m: str(int(m[1] + m[2], 2)),
    r"W_(\d)\^(\d) =": r"W = e^(-2 π j*\2/\1) =",
    rf"degree {N} and in B to {N}, so in “(.*)” to": lambda m: f"; A = {m[1]}; B = {m[2]}; {FUZZY[m[3]]} =",
    rf"{LIST} becomes \(.*\)\. Luma from {N} to {N} gives {LIST}": _moved_by_luma,
    rf"= {N}, a tie that CLAHE rounds to {N}": lambda m: (
        f"= {m[1]}; {_holds(abs(abs(float(m[1]) - int(m[2])) - 0.5) < 1e-4)}"
    ),
    rf"{N}, and (\d+) is (not )?above it": lambda m: f"{m[1]}; {_holds((int(m[2]) > float(m[1])) != bool(m[3]))}",
    rf"(\d+) is (not )?above {N}, so": lambda m: f"{_holds((int(m[1]) > float(m[3])) != bool(m[2]))};",
}
# Signs between numbers that ask for no sum: a size, and a weight.
NO_SUM = re.compile(r"(?<![\d.])\d+×\d+(?![\d.]*\s*[+=]|\d)|(?<=Each weight is )1/\d+")


def joined(rich):
    return "".join(part if isinstance(part, str) else f"${part['tex']}$" for part in rich)


def texts(scene, rng, pixels):
    """The caption, titles, text panels and labels, and the read-outs under some pixels of each picture."""
    yield joined(scene.spec["caption"])
    for panel, spec in zip(scene.panels, scene.spec["panels"], strict=True):
        yield from (joined(spec[part]) for part in ("title", "text") if part in spec)
        yield from (mark["label"] for mark in spec.get("marks", ()) if mark["label"])
        if getattr(panel, "explain", None):
            yield from (panel.explain(*anywhere(spec, rng)) for _ in range(pixels))


def reading_of(text):
    text = plain(NO_SUM.sub("size", text))
    for words, equations in IN_WORDS.items():
        text = re.sub(words, equations, text)
    return read(text)
