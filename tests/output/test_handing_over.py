"""What report, drawing and parts list tell those who order and build, and that they tell it alike."""

import pytest

from configurator.design import edit
from configurator.design.estimates import marked
from configurator.design.types import Drive
from configurator.design.units import METRIC
from configurator.geometry.drawings.workshop.drawing import workshop_drawing
from configurator.model.formula import Sheet
from configurator.model.machine import evaluate_machine
from configurator.ordering.parts_list import parts_list
from configurator.output import formulas
from configurator.output.report.document import document
from configurator.output.report.options import Options
from tests.dxf import drawing, words
from tests.helpers import axis, design, example, machine, rail
from tests.model.test_one_at_a_time import gantry

BELT = {"type": "belt", "pitch_diameter_mm": 50, "gear_ratio": 5, "gear_efficiency": 0.9, "motor_class_W": 400}
LIFT = {
    "conditions": {"gravity": "-x"},
    "counterweight": [{"mass_kg": 60, "at_mm": [0, 70, -30]}],
    "end_stop": {"travel_mm": 100, "at_mm": [10, 95]},
}


@pytest.fixture(autouse=True)
def without_pictures(monkeypatch):
    monkeypatch.setattr("configurator.output.report.summary.picture", lambda *_: {"kind": "page"})


def blocks(found, *sections):
    return document(found, Options(sections=sections))["blocks"]


@pytest.fixture(scope="module")
def guessed():
    stated = design(drive=BELT, misalignment={"parallelism_mm": 0.5, "height_mm": 0.2})
    chosen = [("drive", "pitch_diameter_mm"), ("drive", "gear_efficiency"), ("misalignment", "parallelism_mm")]
    return evaluate_machine(marked(stated, chosen))


def test_the_drive_is_worked_once_and_a_chosen_value_is_estimated_everywhere(guessed):
    content = blocks(guessed, "inputs", "working", "drive")
    steps = [(step["label"], step["origin"]) for block in content for step in block.get("steps", ())]
    for label, origin in (("Pitch diameter", "estimated"), ("Gearbox efficiency", "estimated"), ("Gear ratio", "user")):
        assert [each for each in steps if each[0] == label] == [(label, origin)]
    inputs = {label: value for block in content if block["kind"] == "pairs" for label, value in block["rows"]}
    assert (inputs["Pitch diameter"], inputs["Gear ratio"]) == ("50 mm (estimated)", "5")


def test_the_drawing_calls_only_a_typed_tolerance_stated(guessed):
    parallel, level = (METRIC.text(row[-1]) for row in workshop_drawing(guessed, 0).tables[-1].rows)
    assert parallel.endswith("estimated") and level == "as stated"


@pytest.mark.parametrize(
    ("symbol", "value", "unit", "shown"),
    [
        ("S_0", 15.899, "", "15.9 (rounded down: 15.8)"),
        ("S_0", 2.5, "", "2.5"),
        ("L_y", 727.96, "years", "728 years (rounded down: 727)"),
        ("L", 89_866.5, "km", "89,867 km (rounded down: 89,800)"),
        ("F", 15.899, "N", "15.9 N"),
    ],
)
def test_the_working_gives_safety_and_life_as_the_checks_do(symbol, value, unit, shown):
    sheet = Sheet("")
    sheet.derive(symbol, "", "x", unit, x=value)
    assert formulas.value_text(sheet.steps[0], METRIC) == shown
    sheet.derive("y", "", symbol, "")
    assert formulas.formula_html(sheet.steps[1], True, METRIC) == shown.split()[0]  # the next line takes it as it is


def test_buffers_drive_and_rope_have_their_places_in_the_report_and_on_both_drawings():
    found = machine(motion={"drive_at_mm": [5, 40]}, **LIFT)
    for printed in (str(blocks(found, "mounting")), str(blocks(found, "workshop")), words(drawing(found))):
        assert "holds only if it is built so" in printed
        assert "buffers must act at y = 10 mm, z = 95 mm" in printed and "give by 100 mm" in printed
        assert "drive must pull at y = 5 mm, z = 40 mm" in printed
        assert "rope must pull along the travel, at y = 70 mm, z = −30 mm" in printed


@pytest.mark.parametrize("unit", ["A55", "A100"])
def test_a_support_span_is_a_condition_and_the_t_nuts_go_by_it(unit):
    spanning = machine(axis=[axis(unit, span_mm=600)], kg=10)
    assert "supported at least every 600 mm" in str(blocks(spanning, "mounting"))
    drawn = words(drawing(spanning))
    assert "supported at least every 600 mm" in drawn and "at most 600 mm apart" in drawn
    assert "anywhere along the profile" not in drawn and "anywhere along its length" not in drawn
    assert "supported along its whole length" in str(blocks(machine(axis=[axis(unit)], kg=10), "mounting"))


def test_the_list_orders_the_holes_and_screws_that_the_drawing_has():
    found = machine([rail("L1016.15", "L1016.F15", facing="+z", length_mm=950)], kg=5, motion={"stroke_mm": 400})
    ordered, slider, screws = parts_list(found.stages[0])
    # 15 pitches of 60 leave 25 at each end.
    assert "first hole 25 mm from its end, pitch 60 mm" in str(ordered.description)
    assert "first hole 25 mm from its end" in words(drawing(found))
    assert screws.code.startswith("M4x") and screws.quantity == 16
    assert (ordered.maker, slider.maker, screws.maker) == ("Automotion", "Automotion", None)
    assert "The list leaves out" in str(blocks(found, "order"))


def test_a_code_names_its_own_maker_and_not_the_rail_s():
    found = machine([rail("TLC18", "L1918.18CL-060")], kg=5).stages[0]
    assert [line.maker for line in parts_list(found)[:2]] == ["Rollon", "Automotion"]


def test_the_first_page_names_the_loads_of_the_case_that_governs():
    forces = [
        {"name": "Press", "force_N": [0, 0, -3000], "during": "rest"},
        {"name": "Brush", "force_N": [0, 0, -10], "during": "out"},
    ]
    (remark,) = (each["text"] for each in blocks(machine(force=forces)) if "least at" in each.get("text", ""))
    assert remark.endswith("at rest. The loads then: Press 3,000 N; Mass 1 100 kg.")


def test_the_inputs_give_the_size_of_a_mass():
    masses = [{"name": "Door", "mass_kg": 65, "size_mm": [1200, 40, 1900]}, {"name": "Lock", "mass_kg": 1}]
    found = machine(mass=masses)
    door, lock = next(each["rows"] for each in blocks(found, "inputs") if "Door" in str(each.get("rows")))
    assert door[-3:] == ["1,200", "40", "1,900"] and lock[-3:] == ["–"] * 3


def test_a_lift_gets_a_picture_in_which_its_carriage_is_large(monkeypatch):
    monkeypatch.undo()
    found = machine(motion={"stroke_mm": 2200}, drive=BELT, kg=20, conditions={"gravity": "-x"})
    picture = next(each for each in blocks(found) if each["kind"] == "drawing")
    anchors = [mark["centre"][1] for mark in picture["marks"] if mark["type"] == "Disc" and mark["radius"] == 1.6]
    assert picture["height"] >= 220 and max(anchors) - min(anchors) > 0.4 * picture["height"]


def test_the_first_page_says_what_a_limited_displacement_rests_on():
    def said(stated):
        listed = (each["rows"] for each in blocks(evaluate_machine(stated)) if each["kind"] == "findings")
        text = str(list(listed))
        return text.count("is estimated on the soft side"), text.count("leave out the frame, the carriage plate")

    limited = example("drilling-table").design
    assert said(limited) == (1, 1)
    assert said(edit.put(limited, ("requirements", "deflection_mm"), None)) == (0, 0)


def first_remarks(found):
    return " ".join(each["text"] for each in blocks(found) if each["kind"] == "small")


def test_the_first_page_says_that_stages_must_move_one_at_a_time():
    together = evaluate_machine(example("gantry-x-z").design)
    in_turn = evaluate_machine(edit.put(together.design, ("gantry", "one_at_a_time"), True))
    assert first_remarks(in_turn).count("No two stages may move together") == 1
    assert "move together" not in first_remarks(together)


def test_the_first_page_gives_the_duty_that_a_life_in_years_is_for():
    found = machine(
        motion={"cycles_per_hour": 30},
        conditions={"hours_per_week": 80},
        requirements={"life_years": 10, "reliability_percent": 95},
    )
    duty = "Cycles an hour: 30. A year is 50 weeks of 80 h. Life is for a reliability of 95 %."
    assert duty in first_remarks(found)
    assert not any(each in first_remarks(machine()) for each in ("an hour", "A year", "reliability"))


def test_the_first_page_gives_a_rate_that_was_not_typed():
    # 1 m at 1 m/s and 2 m/s² takes 1.5 s. With 3.5 s at each end, a cycle takes 10 s.
    motion = {"stroke_mm": 1000, "speed_m_s": 1, "acceleration_m_s2": 2, "dwell_s": 3.5}
    said = first_remarks(machine(motion=motion, requirements={"life_hours": 100}))
    assert "Cycles an hour: 360." in said and "A year" not in said


def test_the_first_page_gives_each_stage_s_rate():
    stated = edit.put(example("gantry-x-z").design, ("motion", "cycles_per_hour"), 100)
    stated = edit.put(stated, ("stage", 0, "motion", "cycles_per_hour"), 200)
    assert "Cycles an hour: X 100; Z 200." in first_remarks(evaluate_machine(stated))


def test_the_verdict_of_a_report_has_the_doubts_that_the_window_has():
    def said(stated):
        return next(each["text"] for each in blocks(evaluate_machine(stated)) if each["kind"] == "verdict")

    assert said(gantry(z_dwell_s=1.0)).endswith("In doubt: Cycle may not fit.")
    assert "In doubt" not in said(gantry())


def test_a_gantry_s_first_page_has_the_displacement_with_its_limit():
    def rows(stated):
        found = blocks(evaluate_machine(stated))
        first = found[: [each["kind"] for each in found].index("signatures")]
        return [row for each in first for row in each.get("rows", ()) if "Displacement of" in str(row[0])]

    free = example("gantry-2x-y-z").design
    ((label, _, limit, *_),) = rows(edit.put(free, ("requirements", "deflection_mm"), 0.1))
    assert (label, limit) == ("Displacement of Gripper", "≤ 0.1 mm") and not rows(free)


def test_a_stage_that_passes_beyond_a_warning_limit_says_so_in_its_row():
    # The 750 W motor is geared too low for the inertia of a whole gantry, and has the torque all the same.
    stated = edit.put(gantry(tick=False), ("drive",), Drive(motor_class_W=750.0, gear_ratio=2.0))
    row = next(each["rows"][0] for each in blocks(evaluate_machine(stated)) if each.get("toned") == 7)
    assert row[6].startswith("Inertia ratio") and row[6].endswith("(a warning)") and row[7] == "PASSES"
