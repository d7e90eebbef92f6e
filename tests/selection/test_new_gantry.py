"""What a new gantry asks, assumes and orders."""

from functools import cache

import pytest

from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.types import Motion
from configurator.model.machine import evaluate_machine
from configurator.model.stacking.seating import stands_at_mm
from configurator.ordering.parts_list import machine_parts
from configurator.output import studies
from configurator.selection.gantries import GantryJob, assembled, bare
from configurator.selection.search import search
from configurator.selection.start.answers import Answers
from configurator.selection.start.proposal import propose
from tests.helpers import MOTION, axis, codes, machine, result
from tests.model.test_stacking import gantry

JOB = {"kind": "gantry", "drive": "belt", "mass_kg": 3.0, "width_mm": 200.0, "cycles_per_hour": 100.0}
JOB |= {"stroke_mm": 1000.0, "move_time_s": 2.0, "z_stroke_mm": 400.0}


@cache
def offered():
    return propose(Answers(**JOB, z_move_time_s=0.5))


def test_each_axis_has_its_own_move_time_and_the_offset_is_told():
    found = offered()
    assert [stage.design.motion.move_time_s for stage in found.offers[0].machine.stages] == [2, 0.5]
    # Z speeds up for a third of its time: 4.5 × 0.4 m / 0.25 s² = 7.2 m/s².
    told = " ".join(map(str, found.assumed))
    assert "The emergency stop of Z brakes with 8 m/s²." in told
    narrowest_mm = min(offer.machine.stages[1].guides[0].size_mm for offer in found.offers)
    assert f"up to {(200 - narrowest_mm) / 2:g} mm beside the Z axis" in told


@pytest.mark.parametrize(
    ("keys", "field"), [({"y_move_time_s": 1.0}, "y_move_time_s"), ({"z_move_time_s": 19.0}, "cycles_per_hour")]
)
def test_a_time_that_cannot_be_used_is_refused(keys, field):
    with pytest.raises(DesignError) as refused:
        propose(Answers(**JOB, **keys))
    assert refused.value.field == (field,)


@pytest.mark.parametrize(
    ("field", "value", "warns"),
    [
        (("drive", "motor_class_W"), 1500, True),
        (("motion", "stroke_mm"), 590, False),  # the head moves by half of the change: 95 mm
        (("motion", "stroke_mm"), 610, True),
    ],
)
def test_an_estimated_motor_mass_says_when_it_is_out_of_date(field, value, warns):
    fresh = offered().offers[0].machine
    changed = edit.put(fresh.design, ("stage", 0, *field), value)
    typed = edit.put(changed, ("stage", 0, "mass", 1, "mass_kg"), 9)
    found = ["motor-mass-outdated" in codes(each) for each in (fresh, *map(evaluate_machine, (changed, typed)))]
    assert found == [False, warns, False]


def uncoded(found):
    lines = (line for line in machine_parts(found) if not line.code and line.kind == "accessory")
    return {" ".join(str(line.description).split()[:3]): line.quantity for line in lines}


@pytest.mark.parametrize(
    ("facing", "motors", "wanted"),
    [
        ("+z", 1, {"Connecting shaft with": 1, "Adapter from A55": 1}),
        ("+y", 1, {"Gearing between the": 1, "Adapter from A55": 1}),
        ("+z", 2, {"Adapter from A55": 2}),
    ],
)
def test_the_parts_list_names_what_has_no_code(facing, motors, wanted):
    axes = [axis(facing=facing), axis(at=(800, 0), facing=facing)]
    found = machine(axis=axes, kg=5, drive={"motors": motors, "motor_class_W": 400})
    assert uncoded(found) == wanted | {"Set of T-nuts": 2}
    words = " ".join(str(line.description) for line in machine_parts(found))
    assert ("on one shaft" in words) == ("for axes 800 mm apart" in words) == ("Connecting shaft with" in wanted)


def test_a_plate_of_ones_own_is_listed():
    assert "Plate or bracket" not in uncoded(evaluate_machine(gantry()))
    assert uncoded(evaluate_machine(gantry(stage__0__mount__joint=None)))["Plate or bracket"] == 1


def test_a_search_says_plainly_that_only_the_stiffness_is_lacking():
    tables = {"axis": [axis("A75")], "kg": 5, "point": [{"at_mm": [0, 0, 100]}]}
    without_a_limit = search(result(**tables))
    found = search(result(**tables, requirements={"deflection_mm": 0.5}))
    words = str(studies.found_words(found))
    assert words.startswith(f"{len(without_a_limit.passing)} of {found.considered} lack only a stiffness.")
    assert "need none: Ball guideway" in words and "stiffness" not in str(studies.found_words(without_a_limit))


def test_two_y_axes_share_a_shaft_and_carry_z_between_them():
    move = Motion(**MOTION)
    job = GantryJob(x=move, y=move, z=move, payload_kg=5, y_distance_mm=300)
    whole = assembled(job, [bare(gantry().axis[0])] * 3)
    found = evaluate_machine(whole)
    assert not codes(found) & {"shaft-not-in-line", "stage-too-short", "stage-floats", "collision"}
    assert [stage.mount.joint for stage in whole.stage] == [None, None]
    assert stands_at_mm(found.stages[2].design)[2] == -150
