"""Two belt axes with one motor: the bores of their pulleys, square to travel and facing, must lie on one line."""

import pytest

from configurator.design.stages import stage_designs, whole_of
from configurator.geometry.solids.drive import drive_parts
from configurator.model.evaluation import evaluate_stage
from configurator.model.machine import evaluate_machine
from configurator.model.stacking.seating import stands_at_mm
from configurator.selection.changing import GuideChanger
from configurator.selection.part_sets import with_system
from tests.helpers import axis, codes, example, result
from tests.model.test_stacking import gantry

SHAFT = {"shaft-not-in-line", "declare-pair"}


@pytest.mark.parametrize(
    ("first", "at", "second", "motors", "wanted"),
    [
        ("+z", (400, 0), "+z", 1, {"declare-pair"}),
        ("-y", (0, 400), "-y", 1, {"declare-pair"}),
        ("+z", (400, 10), "+z", 1, {"shaft-not-in-line"}),
        ("+z", (400, 0), "-z", 1, {"shaft-not-in-line"}),
        ("+y", (400, 0), "+y", 1, {"shaft-not-in-line"}),
        ("+y", (400, 0), "-y", 1, {"shaft-not-in-line"}),
        ("+y", (400, 0), "-y", 2, set()),
    ],
)
def test_a_shaft_needs_pulleys_in_line(first, at, second, motors, wanted):
    found = result(axis=[axis(facing=first), axis(at=at, facing=second)], kg=5, drive={"motors": motors})
    assert codes(found) & SHAFT == wanted


def places(design):
    return [(each.position_mm, each.facing) for each in design.axis]


@pytest.mark.parametrize(
    ("facing", "load_at", "wanted"),
    [("+z", (0, 150, 80), (300, 0)), ("-y", (0, -150, 0), (0, 400)), ("+y", (0, 150, -100), (0, -200))],
)
def test_a_second_axis_is_put_in_line(facing, load_at, wanted):
    alone = result(axis=[axis(facing=facing)], kg=5, at=load_at)
    changer = GuideChanger()
    supported = evaluate_stage(changer.with_system(alone, "Axis + H"))
    again = evaluate_stage(changer.with_system(supported, "One axis"))
    for two in (with_system(alone, alone.family, "Two axes")[0], changer.with_system(again, "Two axes")):
        assert places(two) == [((0, 0), facing), (wanted, facing)]


def test_axes_that_face_each_other_are_turned_for_a_shaft_and_back():
    start = example("axis-with-support")
    changer = GuideChanger()
    two = evaluate_stage(changer.with_system(start, "Two axes"))
    assert places(two.design) == [((-400, 0), "+z"), ((400, 0), "+z")]
    assert changer.with_system(two, "Axis + H") == start.design


@pytest.mark.parametrize("system", ["Two axes", "Axis + H"])
def test_z_stays_on_the_sliders_of_y_when_y_gets_a_second_guide(system):
    y = evaluate_machine(gantry()).stages[1]
    changed = evaluate_machine(whole_of(GuideChanger().with_system(y, system)))
    assert stands_at_mm(stage_designs(changed.design)[2]) == stands_at_mm(stage_designs(gantry())[2])
    assert not codes(changed) & {"shaft-not-in-line", "stage-floats"}
    back = with_system(changed.stages[1], y.family, "One axis")[0]
    assert back.stage[0].mount == y.design.stage[0].mount


def test_the_motor_of_two_axes_over_each_other_is_drawn_on_top():
    y = evaluate_machine(gantry(stage__0__drive__motor_class_W=400)).stages[1]
    two = evaluate_stage(GuideChanger().with_system(y, "Two axes"))
    (motor,) = (part for part in drive_parts(two) if part.role == "motor")
    assert two.guides[1].position_mm == (0, 400) and motor.centre[2] > 400
