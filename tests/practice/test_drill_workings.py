"""The sums in a drill's working add up as printed."""

from dipwidgets.practice.problem import DRILLS, set_problem

from ..labs.printed import reading_of


def test_the_sums_of_every_working_add_up():
    readings = {
        step: reading_of(step)
        for name in DRILLS.names()
        for seed in (1, 20, 39)
        for step in set_problem(name, seed).steps
    }
    assert [step for step, reading in readings.items() if reading.wrong] == []
    assert sum(reading.checked for reading in readings.values()) > 400
