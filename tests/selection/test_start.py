"""A start by questions: from answers to designs."""

import pytest
from msgspec import structs

from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.estimates import estimate_label, estimated_fields, marked
from configurator.design.reading import parse
from configurator.design.types import Estimate, Requirements
from configurator.design.units import METRIC
from configurator.design.writing import dumps
from configurator.model.building import building_conditions
from configurator.model.machine import evaluate_machine
from configurator.ordering.parts_list import machine_parts
from configurator.output import tables
from configurator.selection.advice import advise
from configurator.selection.search import search
from configurator.selection.start.answers import KINDS, Answers, questions, read_answer
from configurator.selection.start.brief import brief_of, with_estimates_marked
from configurator.selection.start.layouts import layout_of
from configurator.selection.start.proposal import propose
from configurator.selection.start.site import FRAMES

DUTY = {"cycles_per_hour": 30.0, "hours_per_week": 80.0, "life": Requirements(life_years=10.0)}
BOX = {"length_mm": 600.0, "width_mm": 500.0, "height_mm": 300.0}
TYPICAL = {
    "door": {"mass_kg": 80.0, "length_mm": 1100.0, "height_mm": 1900.0},
    "table": BOX | {"mass_kg": 200.0, "press_N": 5000.0, "move_time_s": 4.0, "drive": "screw", "frame": "machined"},
    "lift": BOX | {"mass_kg": 120.0, "move_time_s": 3.0, "drive": "belt"},
    "arm": {"mass_kg": 20.0, "carrier_kg": 25.0, "reach_mm": 700.0, "move_time_s": 2.0, "drive": "cylinder"},
    "drawer": BOX | {"mass_kg": 60.0, "stroke_mm": 400.0, "frame": "profile"},
    "hanging": BOX | {"mass_kg": 70.0},
    "track": {"mass_kg": 20.0, "carrier_kg": 270.0, "reach_mm": 1650.0, "move_time_s": 2.0}
    | {"drive": "rack", "frame": "machined"},
    "gantry": {"mass_kg": 5.0, "width_mm": 150.0, "z_stroke_mm": 300.0, "move_time_s": 2.0, "drive": "belt"},
}


def answers(kind, **changes):
    return Answers(kind=kind, **{"stroke_mm": 1000.0} | DUTY | TYPICAL[kind] | changes)


def first(kind, **changes):
    return propose(answers(kind, **changes)).offers[0].machine


def find_parts_recommends(stage):
    best = advise(stage, search(stage)).recommended
    return best is not None and [each.slider for each in best.guides] == [each.slider for each in stage.guides]


@pytest.mark.parametrize("kind", KINDS)
def test_every_offer_passes_as_it_is_saved_and_does_the_job_that_was_typed(kind):
    asked = answers(kind)
    found = propose(asked)
    assert str(found.offers[0].title) == "Recommended" and found.assumed and not found.obstacle
    assert len({offer.machine.design for offer in found.offers}) == len(found.offers) >= 2
    assert all(map(find_parts_recommends, found.offers[0].machine.stages))
    for offer in found.offers:
        design = parse(dumps(offer.machine.design))
        machine = evaluate_machine(design)
        assert design == offer.machine.design and machine.passes
        assert (design.motion.stroke_mm, design.requirements.life_years) == (asked.stroke_mm, 10)
        masses_kg = [mass.mass_kg for stage in machine.stages for mass in stage.design.mass]
        assert asked.mass_kg in (*masses_kg, sum(masses_kg))  # a drawer's is in two parts
        for stage in machine.stages:
            drive = stage.design.drive
            assert stage.design.axis or stage.design.motion.drive_at_mm is not None
            assert bool(drive.motor_class_W) == (asked.drive in ("belt", "rack", "screw"))
            assert bool(drive.least_brake_Nm) == bool(stage.setup.slope_deg)


def test_what_was_not_typed_is_estimated_until_it_is_typed_over():
    machine = first("lift", surroundings="chips")
    (result,) = machine.stages
    users = {check.field for check in result.checks if check.limit and "user" in (check.origin, check.value_origin)}
    assert users == {("requirements", "life_years")}
    assert not [step.symbol for sheet in result.sheets for step in sheet.steps if step.origin == "user"]
    assert ("mass", 0, "at_mm") in estimated_fields(machine.design)
    assert ("mass", 0, "mass_kg") not in estimated_fields(machine.design)

    (typed,) = evaluate_machine(edit.put(machine.design, ("requirements", "static_safety"), 2.5)).stages
    assert next(check.origin for check in typed.checks if check.code == "static-overload") == "user"
    note = next(str(finding.message) for finding in typed.findings if finding.code == "inputs-estimated")
    assert "Parallelism" in note and "Static safety" not in note

    odd = ("", "mass[9].at_mm", "mass", "[1]", "motion[1]", "mass[1].at_mm[1]", "rail[1].type", "below", "a.b")
    garbled = structs.replace(machine.design, estimate=tuple(Estimate(key=key, value=(0.0,)) for key in odd))
    assert evaluate_machine(garbled).passes


def test_what_is_worked_out_from_a_chosen_value_is_estimated_too():
    def origins(design):
        (result,) = evaluate_machine(design).stages
        found = {step.symbol: step.origin for sheet in result.sheets for step in sheet.steps}
        found["limit"] = next(check.origin for check in result.checks if check.code == "screw-buckling")
        return {found[name] for name in ("D_p", "n", "J_t", "F_k", "n_k", "limit")}

    design = first("table").design
    assert origins(design) == {"estimated"}
    assert origins(structs.replace(design, estimate=())) == {"derived"}


def test_life_by_a_chosen_service_factor_is_estimated():
    def origins(design):
        (result,) = evaluate_machine(design).stages
        life = next(step.origin for sheet in result.sheets for step in sheet.steps if step.symbol == "L")
        return {life, *(check.value_origin for check in result.checks if check.code == "life-short")}

    field = ("conditions", "service_factor")
    typed = edit.put(structs.replace(first("table").design, estimate=()), field, 1.5)
    assert origins(typed) == {"derived"}
    assert origins(marked(typed, [field])) == {"estimated"}


def test_surroundings_change_the_parts():
    (dusty,) = first("door", surroundings="dusty").stages
    assert dusty.setup.factors[0].sheet["f_i"] == 2 and all(rail.wipers for rail in dusty.design.rail)
    washed = first("door", surroundings="washdown").design
    assert (washed.conditions.surroundings, washed.order.finish, washed.order.seal) == ("washdown", "nickel", "2RS")
    hot = propose(answers("door", temperature_C=200.0, frame="machined"))
    assert not hot.offers and "Temperature" in str(hot.obstacle)


@pytest.mark.parametrize(
    ("kind", "changes", "with_a_merit"),
    [
        ("door", {"mass_kg": 35.0, "height_mm": 700.0, "surroundings": "washdown", "life": Requirements()}, "L1971"),
        ("drawer", {"frame": "machined"}, "L1972"),
    ],
)
def test_a_merit_does_not_get_parts_recommended_that_find_parts_would_not(kind, changes, with_a_merit):
    best, other, *_ = propose(answers(kind, **changes)).offers
    assert str(best.title) == "Recommended" and find_parts_recommends(best.machine.stages[0])
    assert other.machine.guides[0].type.startswith(with_a_merit) and "does not print a limit" in str(other.why)


def test_a_door_holds_with_its_stops_at_either_rail():
    design = first("door").design
    assert design.end_stop.at_mm[1] == 0
    assert evaluate_machine(edit.put(design, ("end_stop", "at_mm"), design.rail[1].position_mm)).passes


def test_a_welded_frame_has_the_errors_of_iso_13920_class_e():
    assert [FRAMES["welded"].errors(length, 400).parallelism_mm for length in (400, 1000, 2000)] == [1, 1.5, 2]
    assert FRAMES["welded"].errors(2000, 400).height_mm == 1


def test_what_stands_in_the_way_is_named():
    welded = propose(answers("track", frame="welded"))
    assert not welded.offers and "Static safety" in str(welded.obstacle) and "machined frame" in str(welded.obstacle)
    whirling = propose(answers("table", stroke_mm=5000.0))
    assert not whirling.offers and "ball screw" in str(whirling.obstacle)
    assert "No gantry" in str(propose(answers("gantry", mass_kg=900.0)).obstacle)
    with pytest.raises(DesignError) as refused:
        propose(answers("gantry", z_stroke_mm=None))
    assert refused.value.field == ("y_stroke_mm",)


@pytest.mark.parametrize(
    ("changes", "z_per_hour", "said"),
    [
        ({"cycles_per_hour": 450.0}, 900, "twice in a cycle, to pick"),  # four moves of 2 s fill the 8 s
        ({"cycles_per_hour": 451.0}, 451, "only once"),
        ({"life": Requirements(life_cycles=1e6)}, 30, "only once"),
    ],
)
def test_z_picks_and_places_where_there_is_time(changes, z_per_hour, said):
    asked = answers("gantry", temperature_C=120.0, **changes)  # too hot, which keeps the search short
    found = propose(asked)
    x, z = (stage.design.motion.cycles_per_hour for stage in found.nearest.machine.stages)
    assert (x, z) == (asked.cycles_per_hour, z_per_hour) and said in str(found.assumed[0])


def test_the_nearest_gantry_is_offered_with_no_advice_that_the_page_cannot_follow():
    found = propose(answers("gantry", temperature_C=120.0))  # belt axes stand 80 °C
    assert not found.offers and not found.nearest.machine.passes
    assert "X: Temperature is 120 °C, which is 40 °C over the limit of 80 °C. Z:" in str(found.obstacle)
    worn = propose(answers("gantry", move_time_s=0.25))
    assert "X: Life in years" in str(worn.obstacle) and "Take a" not in str(worn.obstacle)
    assert worn.nearest.machine.design.requirements.life_years == 10 and "no motors" in str(worn.nearest.why)


@pytest.mark.parametrize(("key", "text"), [("mass_kg", ""), ("mass_kg", "-3"), ("stroke_mm", "2 kg"), ("life", "10")])
def test_a_bad_answer_names_its_question(key, text):
    with pytest.raises(DesignError) as refused:
        read_answer(key, questions("door", "hand")[key], text)
    assert refused.value.field == (key,)


def test_a_fresh_gantry_claims_nothing_of_its_frame_and_names_each_drive_and_warning_once():
    machine = first("gantry", y_stroke_mm=800.0, z_stroke_mm=400.0, stroke_mm=1500.0, mass_kg=10.0)
    assert all(map(find_parts_recommends, machine.stages))
    x = machine.stages[0]
    (parallelism,) = (check for check in x.checks if check.code == "parallelism-limit")
    assert (parallelism.value, parallelism.passes, parallelism.limit) == (None, None, 0.05)
    row = tables.checks_table(x, METRIC, [parallelism]).row_texts(METRIC)[0]
    assert "not stated" in row and "required of the frame" in row
    assert any("the frame must keep it within 0.05 mm" in str(line) for line in building_conditions(x))

    motors = [str(line.description) for line in machine_parts(machine) if "Servo motor" in str(line.description)]
    assert [words.split(":")[0] for words in motors] == ["X", "Y", "Z"]

    joined = [finding for finding in machine.joined_findings if finding.severity == "warning"]
    assert machine.count("warning") == len(joined) == len({finding.code for finding in joined}) <= 4
    assert "efficiency-estimated" not in {finding.code for finding in joined}
    assert ("drive", "gear_efficiency") in estimated_fields(machine.design)
    said = " ".join(str(finding.message) for finding in joined)
    assert all(
        str(each.message) in said for stage in machine.stages for each in stage.findings if each.severity == "warning"
    )


def test_a_door_stands_clear_of_its_upper_sliders_and_covers_all_of_them():
    (result,) = first("door", mass_kg=65.0, length_mm=1200.0, slam_m_s=1.0, buffer_mm=900.0, centre_mm=45.0).stages
    design = result.design
    (door,) = design.mass
    upper = result.guides[1]
    assert door.at_mm[2] + 1900 / 2 <= upper.position_mm[1] - upper.height_mm / 2
    for guide in result.guides:
        assert all(abs(x - door.at_mm[0]) + guide.body_mm / 2 <= 1200 / 2 for x in guide.sliders_at_mm)
    assert (design.end_stop.speed_m_s, design.end_stop.at_mm[1], door.at_mm[1]) == (1, 900, 45) and result.passes
    assert [field[3] for field in estimated_fields(design) if field[0] == "mass"] == [0, 2]


def test_a_lift_takes_its_further_answers_and_a_typed_part_leaves_the_rest_estimated():
    asked = answers("lift", empty_kg=45.0, counterweight_kg=75.0, emergency_stop_m_s2=7.8)
    design = with_estimates_marked(asked, brief_of(asked).design)
    assert [(mass.mass_kg, mass.during) for mass in design.mass] == [(75, "out"), (45, "always")]
    assert (design.counterweight[0].mass_kg, design.motion.emergency_stop_m_s2) == (75, 7.8)
    assert ("motion", "emergency_stop_m_s2") not in estimated_fields(design)
    typed = edit.put(design, ("mass", 0, "at_mm", 1), 45.0)
    left = [field for field in estimated_fields(typed) if field[:2] == ("mass", 0)]
    assert [str(estimate_label(field)) for field in left] == ["Centre x", "Centre z"]
    with pytest.raises(DesignError, match="less than the mass"):
        brief_of(answers("lift", empty_kg=120.0))


def test_a_slammed_door_is_first_advised_to_have_its_buffers_at_half_its_height():
    door = {"mass_kg": 90.0, "length_mm": 1000.0, "height_mm": 2000.0, "slam_m_s": 1.2, "frame": "profile"}
    found = propose(answers("door", **door))
    advice, _nothing, nearest = str(found.obstacle).partition("Nothing passes.")
    assert not found.offers and "Buffer height of 1,000 mm" in advice and "impact" in nearest
    assert f"{first('door', **door, buffer_mm=1000.0).guides[0].slider} passes" in advice


@pytest.mark.parametrize(("kind", "size"), [("table", "height_mm"), ("hanging", "height_mm"), ("lift", "length_mm")])
def test_an_outline_that_is_drawn_flatter_than_typed_says_so(kind, size):
    near = layout_of(answers(kind, centre_mm=80.0, **{size: 160.0}))
    assert near.masses[0].size_mm[2] == 80 and "flatter, 80 mm in place of 160 mm" in str(near.assumed[0])
    for centre_mm in (None, 120.1):
        clear = layout_of(answers(kind, centre_mm=centre_mm, **{size: 160.2}))
        assert clear.masses[0].size_mm[2] == 160.2 and "outline" not in str(clear.assumed[0])
