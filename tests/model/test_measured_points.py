"""A point that matters only at the stops, or while a tool works."""

import math

import pytest
from pytest import approx

from configurator.design.units import METRIC
from configurator.geometry.view.instant import worst_instant
from configurator.model.screening import Screen
from configurator.output.displacement import displacement_chart
from tests.helpers import axis, codes, message, rail, result

G = 9.81
BLOCKS = [rail("L1016.25", "L1016.F25", at=(y, 0), facing="+z", stiffness_N_um=[100, 100]) for y in (-200, 200)]
STEPS = [{"name": "Mark", "to_mm": 500, "dwell_s": 2}, {"name": "Home", "to_mm": 0, "dwell_s": 3}]


def marking_table(measured, during="Mark-dwell", push_N=0, drive_N_um=0.5):
    """50 kg in the middle of four blocks of 100 N/µm, on a belt."""
    return result(
        BLOCKS,
        kg=50,
        motion={"stroke_mm": 500, "drive_at_mm": [0, 0]},
        step=STEPS,
        force=[{"force_N": [push_N, 0, -1500], "during": during}],
        point=[{"name": "Spot", "measured": measured}],
        requirements={"deflection_mm": 0.02},
        drive={"travel_stiffness_N_um": drive_N_um} if drive_N_um else {},
    )


@pytest.mark.parametrize("measured", ["dwells", "forces"])
def test_the_belts_give_in_the_ramps_does_not_count(measured):
    found = marking_table(measured)
    assert found.displacements[0].mm == approx((50 * G + 1500) / 400 / 1000)
    assert found.passes and "drive-give-left-out" not in codes(found)
    assert "Dwell in Mark" in str(worst_instant(found.design).when)
    assert "only in the dwells" in message(marking_table("always"), "deflection-limit")


def test_a_tool_that_works_on_the_move_counts_under_a_force_and_not_in_the_dwells():
    assert marking_table("dwells", "Mark-move").displacements[0].mm == approx(50 * G / 400 / 1000)
    assert "deflection-limit" in codes(marking_table("forces", "Mark-move"), "error")


def test_the_check_says_when_it_is_measured():
    label = next(check.label for check in marking_table("dwells").checks if check.code == "deflection-limit")
    assert str(label) == "Displacement of Spot (in the dwells)"


def test_where_no_force_acts_all_of_the_cycle_counts_and_a_note_says_so():
    found = marking_table("forces", during=[])
    assert found.displacements[0].mm == marking_table("always", during=[]).displacements[0].mm
    assert not found.passes and "all of the cycle counts" in message(found, "key-unused")


@pytest.mark.parametrize("measured", ["dwells", "forces"])
def test_the_drives_stiffness_is_asked_for_only_if_it_holds_a_force_then(measured):
    assert "drive-give-left-out" not in codes(marking_table(measured, drive_N_um=None))
    assert "under 300 N" in message(marking_table(measured, push_N=300, drive_N_um=None), "drive-give-left-out")


def test_the_chart_has_a_curve_for_each_dwell_and_none_between():
    marks = displacement_chart(marking_table("dwells"), 0, 600, 300, METRIC)
    curves = [mark.points for mark in marks if getattr(mark, "width", 0) == 2.6]
    assert len(curves) == 2 and all(math.isfinite(y) for curve in curves for _, y in curve)


@pytest.mark.parametrize(("measured", "code"), [("always", "point-beside-force"), ("forces", "deflection-limit")])
@pytest.mark.parametrize(("limit_mm", "missed"), [(0.0101, True), (0.0104, False)])
def test_a_tool_on_the_frame_is_also_tried_where_it_lands(measured, code, limit_mm, missed):
    """It lands 240 mm ahead of the middle: 1,990.5 N / 400 N/µm and 1,500 N · 240² / (400 N/µm · 200²) are 10.4 µm.

    The blocks' own resistance to tilting takes a little off that.
    """
    found = result(
        BLOCKS,
        kg=50,
        motion={"stroke_mm": 500, "drive_at_mm": [0, 0]},
        step=STEPS,
        force=[{"force_N": [0, 0, -1500], "at_mm": [490, 0, 0], "fixed_to": "frame", "during": "Mark-dwell"}],
        point=[{"name": "Spot", "measured": measured}],
        requirements={"deflection_mm": limit_mm},
    )
    assert codes(found) & {"point-beside-force", "deflection-limit"} == ({code} if missed else set())
    assert not missed or "x = 240 mm" in message(found, code)
    assert found.passes == Screen(found.family)([found.design])[0].passes == (not missed or measured == "always")


@pytest.mark.parametrize(
    ("fixed_to", "measured", "warned"), [("frame", "always", True), (None, "forces", True), (None, "always", False)]
)
def test_a_point_that_stayed_behind_when_the_tool_was_moved_is_doubted(fixed_to, measured, warned):
    """As above, the tool's spot gives by 10.4 µm. The point, near the middle, gives by 5 µm."""
    place = {"at_mm": [490, 0, 0], "fixed_to": "frame"} if fixed_to else {"at_mm": [240, 0, 0]}
    found = result(
        BLOCKS,
        kg=50,
        motion={"stroke_mm": 500, "drive_at_mm": [0, 0]},
        step=STEPS,
        force=[{"force_N": [0, 0, -1500], "during": "Mark-dwell"} | place],
        point=[{"at_mm": [0, 40, 0], "measured": measured}],
        requirements={"deflection_mm": 0.008},
    )
    assert found.passes and ("point-beside-force" in codes(found)) == warned


@pytest.mark.parametrize(("limit_mm", "told"), [(0.3, True), (0.8, False)])
def test_a_limit_under_the_guiding_accuracy_of_an_axis_names_it(limit_mm, told):
    found = result(kg=5, axis=[axis()], point=[{}], requirements={"deflection_mm": limit_mm})
    assert any("guides only within 0.8 mm" in str(finding.message) for finding in found.findings) == told
