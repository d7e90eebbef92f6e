"""Steps from a spreadsheet."""

import pytest

from configurator.design.errors import DesignError
from configurator.design.step_pasting import pasted_steps
from configurator.design.types import Step
from configurator.design.units import METRIC, Units

TWO = (Step(name="Wait", to_mm=1250, move_time_s=1.5, dwell_s=0.25), Step(name="Home", to_mm=0))


@pytest.mark.parametrize(
    "text",
    [
        "Name\tTo (mm)\tMove time (s)\tDwell (s)\nWait\t1250\t1.5\t0.25\nHome\t0\t\t\n",
        "Press line\r\n\r\nStep;Pause in ms;Position [m];Move time/s\r\nWait;250;1,25;1,5\r\nHome;-;0;\r\n",
        "name,to_mm,move_time_s,dwell_s\nWait,1250,1.5,0.25\nHome,0,,\n",
        "Step\tTo\tMove time\tDwell\n\t[m]\ts\tms\nWait\t1.25\t1.5\t250\nHome\t0\n",
        "Step\tTo\tMove time\tDwell\nWait\t1.250 mm\t1,5 s\t250 ms\nHome\t0 mm\n",
    ],
)
def test_stated_units_need_no_note(text):
    assert pasted_steps(text, Units(inches=True)) == (TWO, ())


def test_all_that_is_assumed_is_said():
    pasted = pasted_steps("Out\t10\t1,5\nOut\t0\n", Units(inches=True))
    assert pasted.steps == (Step(name="Out 2", to_mm=254, move_time_s=1.5), Step(name="Out 3", to_mm=0))
    assert list(map(str, pasted.notes))[:3] == [
        "There are no headings, so the columns are read as: Name, To, Move time.",
        "Numbers without a unit are read as: To in in, Move time in s.",
        '"Out" is a reserved word that says when a load acts (always, out, back, rest), so that step is named "Out 2".',
    ]


def test_what_is_left_out_or_could_be_meant_otherwise_is_said():
    pasted = pasted_steps("Step\tTo (mm)\tTime (s)\tRemarks\nFeed\t5\t2\tslowly\nSee sheet 2\n", METRIC)
    assert list(map(str, pasted.notes)) == [
        '"Time (s)" is read as the time of each move, not since the start.',
        'The column "Remarks" is left out.',
        '"See sheet 2" has no figure, and is read as a step that only stands.',
    ]


def test_speeds_and_repeats():
    (step,) = pasted_steps("By mm\tRepeat\tSpeed m/min\tAcceleration (m/s²)\n-2\t1000\t30\t4\n", METRIC).steps
    assert step == Step(name="Step 1", by_mm=-2, repeat=1000, speed_m_s=0.5, acceleration_m_s2=4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no row of a step"),
        ("A\t1,250\n", "could be 1.25 or 1250"),
        ("Name\tTo (kg)\nA\t5\n", 'cell B1: "kg" is no unit'),
        ("Name\tTo\tDwel\nA\t5\t1\n", 'did you mean "dwell"'),
        ("Name\tTo\tPosition\nA\t5\t1\n", "says the same"),
        ("Name\tTo\nA\t5\t1\n", "under no heading"),
        ("Name\tBy\tRepeat\nA\t1\t1001\n", "Repeat: must be at most 1,000"),
        ("A\t5\t1\t1\t1\n", "name, to, move time, dwell"),
        ("A\t5\n" * 201, "at most 200 steps, not 201"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(DesignError, match=words):
        pasted_steps(text, METRIC)


def test_signs_in_to_are_moves_if_there_is_a_plus_among_them():
    pasted = pasted_steps("Name\tTo (mm)\nA\t300\nB\t+80\nC\t−30\nD\t0\n", METRIC)
    assert [(step.to_mm, step.by_mm) for step in pasted.steps] == [(300, None), (None, 80), (None, -30), (0, None)]
    assert list(map(str, pasted.notes)) == [
        '"B" has a sign in To, which is read as a move by 80 mm.',
        '"C" has a sign in To, which is read as a move by −30 mm.',
    ]
    assert [step.by_mm for step in pasted_steps("300\t1\n+80\t1\n", METRIC).steps] == [None, 80]
    from_another_zero = pasted_steps("Name\tTo (mm)\nA\t300\nB\t-100\n", METRIC)
    assert [step.to_mm for step in from_another_zero.steps] == [300, -100]
