"""Splitting a student's cell, and where the tests go."""

import random

import pytest

from dipwidgets.homework.arranging import Handout, arrange
from dipwidgets.homework.assignment import Assignment, Question
from dipwidgets.homework.download import Cell, File
from dipwidgets.homework.statements import statements_of

RIGHT = "def my_negative(f):\n    return 255 - f"


@pytest.mark.parametrize(
    "around",
    [
        "{}",
        "x = 'é'; y = 2\n{}\nprint(x)",
        "print('never closed\n{}",
        "print((1,\n{}",
        "My answer is below.\n{}\nand that's all",
        "def unfinished():\n{}",
        "for i in range(3)\n    print(i)\n{}",
        "{}\n\n\ndef other(f):\n    x = 1\n      return x",
        "%%time\n!pip install x\n%matplotlib inline\n{}\nnp.pad?",
        "s = '''\nx = (\n'''\n{}",
        "if True:\n    pass\nelse:\n    pass\n\f\n{}\n1 +",
    ],
)
def test_a_function_is_a_statement_of_its_own_whatever_stands_around_it(around):
    for newline in "\n", "\r\n", "\r":
        found = statements_of(around.format(RIGHT).replace("\n", newline))
        assert [each.source for each in found if "my_negative" in each.binds] == [RIGHT]


def test_no_text_stops_the_splitting():
    """It runs in the teacher's process, where an error would end the whole class's grading."""
    rng = random.Random(1)
    pieces = [RIGHT, "x = 1", "if x:", "else:", "@a", "import a, b", "%%time", "!ls", "%", "?", "'''", "f'{"]
    pieces += [*"\n\n\n\r\f\v\0\x1c\x85\u2028\xa0\t ;\\()'#é"]
    for _ in range(2000):
        for statement in statements_of("".join(rng.choices(pieces, k=12))):
            assert "my_negative" not in statement.binds or "my_negative" in statement.source


def test_a_decorator_stays_with_its_function():
    [statement] = statements_of(f"@cache\n{RIGHT}")
    assert statement.source == f"@cache\n{RIGHT}"


def test_a_function_is_tried_after_each_change_to_what_it_needs_and_nothing_runs_after_that():
    question = Question("exercise", "negative")
    handout = Handout(Assignment("", [question], 0), {"setup": "SETUP", question.test_id: "TEST"}, [], {})
    answer = "def my_negative(f):\n    g = table[f]\n    return g"
    cells = [answer, "g = f = 0", "table = list(levels)", "print(1)", "table[0] = 255", "while True: pass"]
    steps, _ = arrange(File(None, None, is_notebook=True, cells=[Cell("", cell) for cell in cells]), handout)
    assert [step.source for step in steps] == ["SETUP", answer, "TEST", *cells[1:3], "TEST", *cells[3:5], "TEST"]
