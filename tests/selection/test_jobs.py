"""Search, remedies, margins and sweeps for jobs stated by times, steps, years and end stops."""

import math

import pytest
from pytest import approx

from configurator.design import edit, parameters, schema
from configurator.design.stages import whole_of
from configurator.design.types import Design
from configurator.model.evaluation import evaluate_stage
from configurator.model.families import FAMILIES
from configurator.model.machine import evaluate_machine
from configurator.output import studies
from configurator.selection import margins, pace, part_sets
from configurator.selection.advice import Advice
from configurator.selection.remedies import remedies
from configurator.selection.search import ALL, Filters, search
from tests.helpers import axis, codes, example, pair, result

TIMED = {"speed_m_s": None, "acceleration_m_s2": None, "move_time_s": 3}
STEPS = [
    {"name": "Feed", "to_mm": 600, "move_time_s": 2},
    {"name": "Index", "by_mm": 300, "repeat": 3, "ramp_time_s": 0.25, "dwell_s": 2},
    {"name": "Return", "to_mm": 0, "speed_m_s": 1, "acceleration_m_s2": 1},
]


def job(motion, kg=100, at=(0, 0, 0), **tables):
    stated = {"stroke_mm": 1500, "speed_m_s": 1, "acceleration_m_s2": 2} | motion
    motion = {key: value for key, value in stated.items() if value is not None}
    data = {"motion": motion, "mass": [{"mass_kg": kg, "at_mm": at}], "rail": pair()} | tables
    return evaluate_stage(schema.build(Design, data))


def offered(found):
    cures = remedies(found)
    assert all(evaluate_stage(cure.result.design).passes for cure in cures)
    return {str(cure.text): cure.result.design for cure in cures}


@pytest.mark.parametrize("motion", [{}, TIMED])
def test_all_ramps_and_all_speeds_keep_their_proportion(motion):
    before = job(motion, step=STEPS)
    gentler = evaluate_stage(pace.RAMPS.put(before.design, before.cycle.hardest.value / 4))
    slower = evaluate_stage(pace.SPEEDS.put(before.design, pace.SPEEDS.get(before.design) / 2))
    for old, gentle, slow in zip(before.cycle.moves, gentler.cycle.moves, slower.cycle.moves, strict=True):
        assert gentle.acceleration.value == approx(old.acceleration.value / 4)
        assert slow.wanted.value == approx(old.wanted.value / 2)


def test_a_cycle_that_is_too_long_is_cured_in_its_own_terms():
    found = job(TIMED | {"dwell_s": 3, "cycles_per_hour": 360})  # 12 s of moves and dwells, in 10 s
    assert codes(found, "error") == {"cycle-too-long"}
    assert list(offered(found)) == ["Move in 2 s", "Cut the dwell to 2 s", "Run no more than 300 cycles an hour"]


def test_steps_that_take_too_long_are_sped_up_or_dwell_less():
    found = job({"cycles_per_hour": 300}, step=STEPS)  # 2 + 3 × (0.55 + 2) + 2.5 = 12.15 s, in 12 s
    cures = offered(found)
    assert "Cut the dwell in Index to 1.95 s" in cures and "Run no more than 296 cycles an hour" in cures
    assert any(text.startswith("Speed up all steps") for text in cures)


@pytest.mark.parametrize(
    ("motion", "cure"),
    [
        ({"speed_m_s": 3, "acceleration_m_s2": 12}, "Accelerate and brake at no more than 9.81 m/s²"),
        (TIMED | {"move_time_s": 0.75}, "Take 0.83 s for the move"),  # a = 4.5·s/T²
    ],
)
def test_a_slack_rope_is_cured_by_gentler_ramps(motion, cure):
    found = job(motion, conditions={"gravity": "-x"}, counterweight=[{"mass_kg": 80}])
    assert codes(found, "error") == {"rope-slack"} and list(offered(found)) == [cure]


def test_a_hard_impact_is_cured_at_the_buffer_first():
    found = job({}, at=(0, 0, 300), end_stop={"travel_mm": 5, "at_mm": [0, 0]})
    moved, longer, slower = list(offered(found).values())[:3]
    assert moved.end_stop.at_mm == (0, 300)
    # The safety is the same where v²/s is. The travel is rounded up to a whole mm.
    assert longer.end_stop.travel_mm == math.ceil(5 / slower.end_stop.speed_m_s**2)
    limit = next(each for each in margins.margins(found) if str(each.label) == "Impact speed")
    assert (limit.present, limit.limit) == (1, slower.end_stop.speed_m_s)


def test_the_buffers_of_a_stage_above_are_a_remedy_below():
    motion = {"stroke_mm": 400, "speed_m_s": 1, "acceleration_m_s2": 2}
    top = {"name": "Y", "motion": motion, "mass": [{"mass_kg": 20}], "axis": [axis()], "end_stop": {"travel_mm": 4}}
    found = result(stage=[top | {"mount": {"at_mm": [0, 0, 100]}}])
    text, cured = next(iter(offered(found).items()))
    assert text.startswith("Give Y buffers") and evaluate_machine(cured).stages[0].passes


def test_a_life_in_years_is_cured_by_fewer_cycles_and_swept_in_years():
    found = job({"cycles_per_hour": 600}, kg=400, requirements={"life_years": 100})
    most = next(each for each in margins.margins(found) if str(each.label) == "Cycles an hour")
    assert not found.passes and most.limit == approx(600 * found.life_years / 100, rel=0.01)
    cycles = parameters.key("motion", "cycles_per_hour")
    assert cycles.field in [each.field for each in margins.sweepable(found)]
    swept = margins.sweep(found, cycles)
    assert swept.life[0] == approx(found.life_years * 600 / swept.values[0])


def test_a_family_that_refuses_the_job_is_named_with_its_reason():
    arm = evaluate_stage(edit.put(example("reach-arm").design, ("misalignment",), None))
    found = search(arm, Filters(family=ALL))
    assert found.passing and all(each.design.rail_moves for each in found.passing)
    reason = "a Curviline rail cannot move through sliders that stand"
    assert [
        (each["family"], each["reason"]) for each in studies.found_json(found, Advice(None, None, None, ""))["left_out"]
    ] == [("curviline", reason)]
    assert str(studies.found_words(search(arm, Filters(family="curviline")))) == f"Not tried (Curviline): {reason}."


@pytest.mark.parametrize("name", ["uniline", "ball_guideway", "easy_slide"])
def test_another_family_keeps_the_job(name):
    lift = evaluate_stage(edit.put(example("counterweighted-lift").design, ("step",), job({}, step=STEPS).design.step))
    changed, _ = part_sets.with_system(lift, FAMILIES[name], part_sets.nearest_system(lift, FAMILIES[name]))
    for key in ("motion", "step", "counterweight", "end_stop", "requirements"):
        assert getattr(changed, key) == getattr(lift.design, key)


LIFT = {"conditions": {"gravity": "-x"}, "counterweight": [{"mass_kg": 80}]}


@pytest.mark.parametrize(
    ("motion", "tables", "cure", "wanted"),
    [
        # The rope allows 9.81 m/s². Braking keeps its share: 7 · 9.81 / 12 = 5.7225.
        ({"speed_m_s": 3, "acceleration_m_s2": 12, "braking_m_s2": 7}, LIFT, "9.81 m/s²", {"braking_m_s2": 5.72}),
        # 1.1 / 9.81 = 0.11213 s, where the nearer 0.112 would fail.
        ({"speed_m_s": 1.1, "acceleration_m_s2": None, "ramp_time_s": 0.1}, LIFT, "9.81 m/s²", {"ramp_time_s": 0.113}),
        # a = 1.5 / ((T - t) · t) with t = 2/7 T gives T = 0.8656 s, and 2/7 of 0.866 s is 0.24743 s.
        (TIMED | {"move_time_s": 0.7, "ramp_time_s": 0.2}, LIFT, "0.866 s for the move", {"ramp_time_s": 0.248}),
        # a = 6 / T² gives T = 0.7821 s. A ramp may not be over half of the move.
        (TIMED | {"move_time_s": 0.7, "ramp_time_s": 0.35}, LIFT, "0.783 s for the move", {"ramp_time_s": 0.3915}),
        # 2 · (1.5 / 1 + 1 / (2·a) + 1 / (2·b)) is 3.6 s, with b = a / 3, at a = 6.667 m/s²; 6.67 / 3 = 2.2233.
        ({"acceleration_m_s2": 3, "braking_m_s2": 1, "cycles_per_hour": 1000}, {}, "6.67 m/s²", {"braking_m_s2": 2.23}),
    ],
)
def test_what_follows_a_remedy_is_rounded_to_the_side_that_passes(motion, tables, cure, wanted):
    cured = next(design for text, design in offered(job(motion, **tables)).items() if text.endswith(cure))
    assert {key: getattr(cured.motion, key) for key in wanted} == wanted


def test_a_steps_move_time_is_rounded_and_the_words_stay_true():
    # a = 4.5 · 1.5 / T² is 9.81 m/s² at T = 0.8295 s. The way back keeps its share: 1.1 / 0.7 of that is 1.3035 s.
    steps = [{"name": "Up", "to_mm": 1500, "move_time_s": 0.7}, {"name": "Down", "to_mm": 0, "move_time_s": 1.1}]
    cured = offered(job({}, step=steps, **LIFT))["Lengthen the move times, for ramps of 9.81 m/s²"]
    assert [step.move_time_s for step in cured.step] == [0.83, 1.31]
    # Two moves of 3 s must fit into 3600 / 700 s, so 2.5714 s each: 0.875 m/s. With 2.57 s that is 0.8755 m/s.
    steps = [step | {"move_time_s": 3} for step in steps]
    cured = offered(job({"cycles_per_hour": 700}, step=steps))["Speed up all steps, to 0.876 m/s at most"]
    assert [step.move_time_s for step in cured.step] == [2.57, 2.57]


def test_places_and_lengths_that_a_remedy_writes_are_short():
    uneven = job({}, kg=400, at=(900, 0, 0), rail=pair(xs=(-300, 20, 300)))
    spread = next(design for text, design in offered(uneven).items() if text.startswith("Space the sliders"))
    first, inner, last = spread.rail[0].sliders_at_mm
    assert inner == math.ceil(20 * (last - first) / 600) != 20 * (last - first) / 600

    rails = [*pair(), pair()[1] | {"position_mm": [100, 0]}]  # their middle is at y = 33.33
    high = job({}, at=(0, 33, 400), rail=rails, end_stop={"travel_mm": 5})
    assert next(iter(offered(high).values())).end_stop.at_mm == (33.3, 400)

    screw = {"type": "screw", "lead_mm": 20, "root_diameter_mm": 16.7, "free_length_mm": 400}
    short = job({"stroke_mm": 500, "speed_m_s": 0.2}, drive=screw)  # the nut is taken as 2.5 · 16.7 = 41.75 mm
    assert offered(short)["Take a screw with a free length of 542 mm"].drive.free_length_mm == 542


def test_the_end_of_a_search_for_a_remedy_is_a_round_value():
    # Two moves of 2 s leave dwells of 0.1236 s, and the search ends at a tenth of the present one.
    found = job({"dwell_s": 1.2345, "cycles_per_hour": 3600 / 4.2472})
    assert "Cut the dwell to 0.123 s" in offered(found)


def test_a_remedy_for_one_stage_names_the_stage_that_it_overloads():
    heavy = edit.put(example("gantry-2x-y-z").design, ("stage", 1, "mass", 0, "mass_kg"), 8.0)
    lowest, middle, _ = evaluate_machine(heavy).stages
    holds = {
        str(each.text).endswith("(then failing: X)"): evaluate_machine(whole_of(each.result.design)).stages[0].passes
        for each in remedies(middle)
    }
    assert lowest.passes and holds == {True: False, False: True}
