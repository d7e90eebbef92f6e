"""Designs whose loads are carried, but that would not work as built: each is told so."""

import math

import pytest
from pytest import approx

import configurator
from configurator.design.estimates import estimated_fields, marked
from configurator.model.building import building_conditions
from configurator.model.drives.brake_stop import brake_stop_of
from configurator.model.evaluation import evaluate_stage
from configurator.selection.remedies import remedies
from tests.helpers import ALL_EXAMPLES, axis, codes, design, example, message, pair, rail, result

G = 9.81
SCREW = {"type": "screw", "lead_mm": 40, "diameter_mm": 40, "root_diameter_mm": 32, "bearings": "fixed-fixed"}
FREE = ("drive", "free_length_mm")
ROOT = ("drive", "root_diameter_mm")
BUFFER = {"travel_mm": 40, "at_mm": [0, 0]}


def offered(found):
    return {str(remedy.text): remedy.result for remedy in remedies(found)}


def test_a_screw_must_hold_the_stroke_and_its_nut():
    def screw(free_mm, **tables):
        return result(drive=SCREW | {"free_length_mm": free_mm}, **tables)

    short = screw(1490)  # the stroke is 1,500 mm, and the nut 2.5 × 40 mm
    assert codes(short, "error") == {"screw-short"} and "10 mm under" in message(short, "screw-short")
    assert "Take a screw with a free length of 1,600 mm" in offered(short)
    assert screw(1500).passes and "screw-short" in codes(screw(1599), "warning")
    assert "screw-short" not in codes(screw(1600))
    assert "of 1,680 mm" in message(screw(1600, end_stop=BUFFER), "screw-short")


def test_a_screws_estimates_follow_and_what_is_typed_stays():
    typed = design(drive=SCREW | {"free_length_mm": 1700})
    guessed = marked(typed, [FREE, ROOT])
    for key, value in (("motion.stroke_mm", 1900), ("end_stop.travel_mm", 25), ("drive.diameter_mm", 25)):
        typed, guessed = (configurator.changed(each, key, value) for each in (typed, guessed))
    assert (typed.drive.free_length_mm, typed.drive.root_diameter_mm) == (1700, 32)
    assert (guessed.drive.free_length_mm, guessed.drive.root_diameter_mm) == (1700 + 400 + 50, 0.8 * 25)
    assert estimated_fields(guessed) == [FREE, ROOT]


def test_an_upper_stages_free_length_follows_its_own_stroke():
    motion = {"stroke_mm": 400, "speed_m_s": 1, "acceleration_m_s2": 2}
    top = {"motion": motion, "rail": pair(), "drive": SCREW | {"free_length_mm": 600}}
    whole = marked(design(stage=[top]), [("stage", 0, *FREE)])
    assert configurator.changed(whole, "motion.stroke_mm", 900).stage[0].drive.free_length_mm == 600
    assert configurator.changed(whole, "stage[1].motion.stroke_mm", 450).stage[0].drive.free_length_mm == 650


def blocks(**more):
    return [rail("L1016.20", "L1016.F20", at=(y, 0), facing="+z", slider_length_mm=75, **more) for y in (-150, 150)]


def test_a_rail_has_room_for_the_buffers_or_says_what_it_lacks():
    # Stroke 1,500, sliders 400 apart and 75 long: 1,975 mm, and 2,055 mm with both buffers.
    assert result(blocks()).guides[0].length_mm == 1980
    assert "The rails leave 2.5 mm beyond each end" in " ".join(map(str, building_conditions(result(blocks()))))
    derived = result(blocks(), end_stop=BUFFER)
    assert derived.guides[0].length_mm == 2060 and "buffer-room" not in codes(derived)
    typed = result(blocks(length_mm=2000), end_stop=BUFFER)
    assert "buffer-room" in codes(typed, "warning") and "55 mm too short" in message(typed, "buffer-room")
    assert "buffer-room" not in codes(result(blocks(length_mm=2055), end_stop=BUFFER))
    assert "takes 80 mm" in message(result(kg=5, axis=[axis()], end_stop=BUFFER), "buffer-room")


def test_a_slammed_door_is_cured_within_its_outline_first_and_stays_on_its_rails():
    door = {"mass_kg": 100, "at_mm": [0, 0, 300], "size_mm": [600, 520, 600]}
    found = result(pair(length_mm=2080), mass=[door], end_stop={"travel_mm": 10, "at_mm": [0, 0], "speed_m_s": 1.5})
    cures = offered(found)
    assert next(iter(cures)) == "Move the buffers towards the centre of gravity, to y = 0 mm, z = 300 mm"
    text, longer = next(each for each in cures.items() if each[0].startswith("Take buffers"))
    needed_mm = 1500 + 400 + longer.guides[0].overall_mm + 2 * longer.design.end_stop.travel_mm
    rail_mm = 80 * math.ceil(needed_mm / 80)  # the pitch of its holes
    assert 2080 < rail_mm == longer.guides[0].length_mm and text.endswith(f"on rails of {rail_mm:,} mm")

    cures = list(offered(result(mass=[door], end_stop={"travel_mm": 15, "at_mm": [0, 0], "speed_m_s": 1.5})))
    assert cures[-1].startswith("Space the sliders") and "needs a carriage beam of" in cures[-1]


@pytest.mark.parametrize(("to_mm", "gap"), [(560, "10 mm"), (550, None), (150, None), (100, "50 mm")])
def test_a_press_must_meet_the_table(to_mm, gap):
    # The press stands at 300 + 50 mm, and the table reaches 200 mm to either side of its place.
    found = result(
        pair(xs=(-100, 100)),
        motion={"stroke_mm": 600},
        step=[{"name": "In", "to_mm": to_mm}, {"name": "Home", "to_mm": 0}],
        mass=[{"mass_kg": 40, "size_mm": [400, 300, 60]}, {"mass_kg": 5}],
        force=[{"force_N": [0, 0, -600], "at_mm": [50, 0, 500], "during": "In-dwell", "fixed_to": "frame"}],
    )
    assert ("force-misses" in codes(found, "warning")) == bool(gap)
    assert not gap or f"at {to_mm} mm along the stroke it acts {gap} beyond" in message(found, "force-misses")


def lift(stop=5, more=None, **tables):
    """The brake gives 10 Nm × 10 / 0.05 m = 2,000 N, and the rotor counts as 20 kg."""
    drive = {"type": "belt", "pitch_diameter_mm": 100, "efficiency": 1, "gear_ratio": 10, "gear_efficiency": 1}
    drive |= {"motor_inertia_kg_cm2": 5, "holding_brake_Nm": 10, "drag_N": 0}
    rails = blocks(slider_mass_kg=0.25)
    up = {"gravity": "-x"}
    return result(rails, 99, motion={"emergency_stop_m_s2": stop}, conditions=up, drive=drive | (more or {}), **tables)


def test_a_brake_that_closes_at_speed_is_warned_of_until_its_stop_is_checked():
    # Rising, (2,000 + 981) / 120 = 24.84 m/s². Sinking, (2,000 − 981) / 120 = 8.49 m/s², and the belt has 1,830.2 N.
    words = message(lift(), "brake-stop")
    assert "brake-stop" in codes(lift(), "note") and "at 24.9 m/s²" in words and "1,831 N" in words
    ordered = " ".join(line["description"] for line in configurator.evaluate(lift().design)["order"])
    assert "to carry at least 1,831 N" in ordered and "at least 91.6 Nm at its output" in ordered  # × 0.05 m
    assert "brake-stop" not in codes(lift(24.9)) and "brake-stop" in codes(lift(24.8))
    assert "brake-stop" in codes(lift(more={"rated_force_N": 1835, "gear_torque_Nm": 92}), "note")
    assert "brake-stop" in codes(lift(more={"rated_force_N": 1825, "gear_torque_Nm": 92}), "warning")
    assert "brake-stop" in codes(lift(more={"rated_force_N": 1835, "gear_torque_Nm": 91}), "warning")
    lossy = brake_stop_of(lift(more={"gear_efficiency": 0.8}).assessment)
    assert lossy.deceleration_m_s2 == approx((2000 + 0.8 * 981) / (20 + 80))


def test_a_counterweight_counts_in_the_brakes_stop_until_its_rope_is_slack():
    weight = [{"mass_kg": 60}]
    taut = brake_stop_of(lift(counterweight=weight).assessment)
    assert taut.deceleration_m_s2 == approx((2000 + 40 * G) / 180) and not taut.slackens_rope
    # Sinking, 4,000 N stop the carriage alone at 25.2 m/s²; rising, it is (4,000 + 392) / 180 = 24.4 m/s².
    slack = brake_stop_of(lift(more={"holding_brake_Nm": 20}, counterweight=weight).assessment)
    assert slack.deceleration_m_s2 == approx((4000 - 981) / 120) and slack.slackens_rope
    assert "rope-snatch" in codes(lift(12, counterweight=weight), "warning")


def test_a_brake_to_order_says_when_it_no_longer_fits():
    def ordered(**tables):
        found = lift(**tables).design
        found = configurator.changed(found, "drive.holding_brake_Nm", None)
        return evaluate_stage(configurator.changed(found, "drive.least_brake_Nm", 10))

    assert "brake-outdated" not in codes(ordered())
    # 40 kg are left to hold: 392.4 N × 0.005 m × 2
    assert "needs 3.93 Nm" in message(ordered(counterweight=[{"mass_kg": 60}]), "brake-outdated")


def test_a_crate_that_only_rises_is_noted_where_lowering_it_would_fail():
    masses = [{"mass_kg": 29}, {"name": "Crate", "mass_kg": 70, "during": "out"}]
    # Lifted, the belt has 100 kg × (9.81 + 2) = 1,181 N. Lowered and stopped, 100 kg × (9.81 + 5) = 1,481 N.
    assert "belt force is then 1,481 N" in message(lift(more={"rated_force_N": 1400}, mass=masses), "one-way-load")
    assert "one-way-load" not in codes(lift(more={"rated_force_N": 1500}, mass=masses))


@pytest.mark.parametrize("path", ALL_EXAMPLES, ids=lambda path: path.stem)
def test_no_example_has_these_warnings(path):
    warned = codes(example(path.stem), "warning")
    assert not warned & {"screw-short", "buffer-room", "force-misses", "brake-stop", "rope-snatch"}


def test_steps_that_a_longer_stroke_leaves_behind_are_told_of():
    steps = [{"name": "In", "by_mm": 250, "repeat": 2}, {"name": "Home", "to_mm": 0}]
    assert "stroke-unused" not in codes(result(motion={"stroke_mm": 500}, step=steps))
    longer = result(motion={"stroke_mm": 650}, step=steps)
    assert "only to 500 mm of the stroke's 650 mm" in message(longer, "stroke-unused")
