"""Finding motors and screws, and the drive's and the displacement's part in search, remedies and margins."""

import math

from msgspec import structs
from pytest import approx

from configurator.design import edit, parameters
from configurator.design.types import Drive, Point
from configurator.model.evaluation import evaluate_stage
from configurator.model.families import FAMILIES
from configurator.model.machine import evaluate_machine
from configurator.output.opening import open_design
from configurator.parts.drive_parts import DriveLibrary, Gearbox, Motor, Screw
from configurator.parts.stiffness import Reading
from configurator.selection import margins, part_sets
from configurator.selection.drive_change import drive_change_words
from configurator.selection.motors import find_motors
from configurator.selection.other_checks import used_along
from configurator.selection.remedies import remedies
from configurator.selection.screws import find_screws
from configurator.selection.search import Filters, search
from configurator.selection.stages import size_stages
from tests.helpers import CASES, axis, codes, result

BELT = {"type": "belt", "pitch_diameter_mm": 50, "efficiency": 1, "friction": 0, "rated_force_N": 5000}
FAST = {"stroke_mm": 1200, "speed_m_s": 1.8, "acceleration_m_s2": 5.4, "dwell_s": 1}


def case(name):
    return open_design(CASES / f"{name}.rail").machine.stages[0]


def changed(found, **keys):
    design = found.design
    for field, value in keys.items():
        design = edit.put(design, tuple(field.split("__")), value)
    return evaluate_stage(design)


def lift(**drive):
    return result(axis=[axis("A75")], kg=25, motion=FAST, conditions={"gravity": "-x"}, drive=drive)


def cures(found, **more):
    return {str(remedy.text): remedy.result.design for remedy in remedies(found, **more)}


def test_every_choice_for_a_lift_passes_whole_and_the_smallest_is_first():
    found = find_motors(lift()).passing
    powers = [choice.drive.motor_class_W for choice in found]
    assert powers == sorted(set(powers))
    # Lifting 25 kg at 1.8 m/s takes 441 W, and with its acceleration 684 W: more than three times 200 W.
    assert powers[0] in (400, 750)
    for choice in found:
        applied = evaluate_stage(choice.design)
        assert applied.passes and not codes(applied) & {"inertia-ratio", "holding-torque"}


def test_the_brake_is_a_requirement_rounded_up():
    found = result(kg=25, conditions={"gravity": "-x"}, requirements={"static_safety": 2}, drive=BELT)
    moving_kg = 25 + 4 * 0.385  # with four sliders
    for choice in find_motors(found).passing:
        needed = 2 * moving_kg * 9.81 * 0.025 / choice.demand.ratio
        assert 0.99 * needed <= choice.brake_Nm < 1.11 * needed
        assert str(choice.brake).startswith("ask for at least")
    assert {choice.brake_Nm for choice in find_motors(result(kg=25, drive=BELT)).passing} == {None}


def test_direct_drive_is_taken_where_it_does():
    """2 kg and the sliders on a radius of 2.5 cm are 22 kg·cm², under ten times a rotor of 2.5 but not of 1.7."""
    found = {c.drive.motor_class_W: c.drive.gear_ratio for c in find_motors(result(kg=2, drive=BELT)).passing}
    assert (found[1000], found[1500], found[5000]) == (3, None, None)


def test_own_motors_and_gearboxes_bring_their_figures():
    figures = {"motor_rated_torque_Nm": 2.4, "motor_peak_torque_Nm": 7, "motor_speed_rpm": 6000}
    good = Motor(designation="Good", motor_inertia_kg_cm2=1.5, holding_brake_Nm=5, **figures)
    weak_brake = structs.replace(good, designation="Weak brake", holding_brake_Nm=0.1)
    boxes = tuple(Gearbox(designation=f"G{torque}", gear_ratio=8, gear_torque_Nm=torque) for torque in (2, 50))
    found = find_motors(lift(motor_class_W=50), DriveLibrary(motor=(good, weak_brake), gearbox=boxes))
    (own,) = (choice for choice in found.passing if not choice.is_typical)
    assert own.drive == Drive(motor="Good", gearbox="G50", **good.figures, **boxes[1].figures)
    assert not own.brake_is_asked


def test_what_stands_in_the_way_is_named():
    assert "a belt, a rack or a screw" in str(find_motors(result()).obstacle)
    assert "Pitch diameter" in str(find_motors(result(drive={"type": "belt"})).obstacle)
    door = find_motors(result(kg=100, drive=BELT, requirements={"closing_energy_J": 10}))  # it has 50 J
    assert not door.passing and "Closing energy" in str(door.obstacle)


def test_screws_pass_by_their_critical_speed():
    """At 1 m/s a lead of 20 turns at 3,000 rpm, which 15.1·d/1600²·10⁷ reaches from a root of 50.9 mm."""
    found = result(drive={"type": "screw", "free_length_mm": 1600, "bearings": "fixed-supported"})
    nut = {"lead_mm": 20, "C_N": 5e4, "C0_N": 1e5, "dn_limit": 2e5}
    screws = [Screw(designation=str(d), diameter_mm=d + 4, root_diameter_mm=d, **nut) for d in (55, 50, 51)]
    listed = find_screws(found, screws)
    assert [choice.design.drive.screw for choice in listed.passing] == ["51", "55"]
    assert listed.failing[0].governing.code == "screw-speed"
    assert "free length" in str(find_screws(result(), screws).obstacle)


def test_a_wrong_ratio_is_named_and_replaced():
    wrong = lift(motor_class_W=750, gear_ratio=50, gearbox="Old", gear_torque_Nm=90)
    assert codes(wrong, "error") == {"motor-speed", "motor-rms-torque"}
    first, design = next(iter(cures(wrong).items()))
    assert first.startswith("Take a gear ratio of") and not design.drive.gearbox
    passing = search(wrong).passing
    assert passing
    for candidate in passing:
        assert str(candidate.screened.governs).startswith("With gear ratio")
        assert evaluate_stage(candidate.design).passes


def test_a_remedy_names_the_warning_that_it_brings():
    """200 kg on a radius of 25 mm are 1,250 kg·cm², or 12.5 at 10:1: over ten times a 400 W motor's rotor."""
    belt = {"type": "belt", "pitch_diameter_mm": 50, "gear_ratio": 50}
    small, large = (next(iter(cures(result(kg=200, drive=belt | {"motor_class_W": W})))) for W in (400, 750))
    assert small.startswith("Take a gear ratio of 10 (warning: inertia ratio ")
    assert large == "Take a gear ratio of 10"


def test_remedies_for_motor_brake_bore_and_lead():
    assert "Take a typical 750 W motor" in cures(lift(motor_class_W=100, gear_ratio=7, holding_brake_Nm=1.9))
    weak = cures(lift(motor_class_W=750, gear_ratio=7, holding_brake_Nm=0.2))
    assert next(iter(weak)).startswith("Ask for a brake of at least")
    # 100 kg at 2 m/s² need over 200 N; 70 % of 6 bar gives 132 N in a bore of 20, 206 N in 25 and 338 N in 32.
    cylinder = {"type": "cylinder", "bore_mm": 20, "pressure_bar": 6, "drag_N": 20}
    assert "Take a bore of 32 mm" in cures(result(drive=cylinder))
    assert not any("lead" in cure for cure in cures(case("drives/screw-whirls")))  # 50 mm would do, but is not made


def test_a_door_gets_its_speed_and_its_ramps_at_once():
    door = result(kg=100, drive={"type": "hand", "friction": 0}, requirements={"closing_energy_J": 10})
    door = changed(door, requirements__hand_force_N=100)
    (design,) = (design for text, design in cures(door).items() if "; accelerate" in text)
    moving_kg = 100 + 4 * 0.385
    assert design.motion.speed_m_s == approx(math.sqrt(20 / moving_kg), rel=0.01)
    assert design.motion.acceleration_m_s2 == approx(100 / moving_kg, rel=0.01)


def test_the_elastic_model_is_offered_where_the_catalogue_is_harsh():
    assert "Go by the elastic sharing" in cures(
        changed(case("elastic/one-millimetre-offset"), conditions__sharing=None)
    )
    assert "Go by the elastic sharing" not in cures(result(kg=5000))


def test_the_motor_stays_checked_through_a_change_of_family():
    unit = lift(motor_class_W=750, gear_ratio=7, belt_tension_N=700)
    rails = evaluate_stage(part_sets.with_system(unit, FAMILIES["compact_rail"], "T+U")[0])
    assert rails.motor.speed_rpm == approx(unit.motor.speed_rpm)
    assert "Belt tension" in str(drive_change_words(unit.design, rails.design))
    screw = case("drives/screw")
    back = evaluate_stage(part_sets.with_system(screw, FAMILIES["uniline"], next(iter(FAMILIES["uniline"].systems)))[0])
    assert "drive-mismatch" not in codes(back) and back.design.drive.lead_mm is None
    assert "ball screw, Lead" in str(drive_change_words(screw.design, back.design))


def test_no_unit_is_offered_for_a_door_moved_by_hand():
    found = search(case("drives/hand-force"), Filters(family="uniline"))
    assert not found.passing and "by hand" in str(found.left_out[0].reason)


def test_search_and_remedies_take_stiffness_from_the_library():
    unknown = case("elastic/deflection-unknown")
    found = search(unknown)
    assert not found.passing and str(found.near_misses[0].screened.governs) == "Stiffness is not known"
    point = {"preload": "K1", "radial_N": 2000, "radial_um": 100, "axial_N": 1000, "axial_um": 100}
    readings = [Reading(slider=slider, **point) for slider in ("NTE43", "NUE43")]
    (only,) = search(unknown, readings=readings).passing
    assert only.design.rail[0].stiffness_N_um == (20, 10)
    assert "Use the stiffness in your library" in cures(unknown, readings=readings)


def test_another_system_does_not_inherit_a_stiffness():
    found = case("elastic/deflection")
    design = part_sets.with_system(found, found.family, "K+U")[0]
    assert design.rail[0].slider != found.design.rail[0].slider and design.rail[0].stiffness_N_um is None


def test_all_stages_are_sized_though_the_lowest_starts_too_soft():
    block = {"type": "L1016.15", "slider": "L1016.F15", "sliders_at_mm": [-100, 100], "facing": "+z"}
    rails = [block | {"position_mm": [y, 0]} for y in (-100, 100)]
    upper = {"mount": {"at_mm": [0, 0, 60]}, "motion": {"stroke_mm": 200, "speed_m_s": 0.2, "acceleration_m_s2": 1}}
    upper |= {"rail": rails, "mass": [{"mass_kg": 60}]}
    design = edit.put(result(rails, kg=300, stage=[upper]).design, ("stage", 0, "point"), [Point()])
    lowest = evaluate_machine(design).stages[0].displacements[0].shares[0]
    design = edit.put(design, ("requirements", "deflection_mm"), 0.8 * math.hypot(*lowest.mm))
    sized = size_stages(design, Filters(max_height_mm=36))
    assert sized.complete and evaluate_machine(sized.design).passes


def test_margins_and_sweeps_end_at_the_motors_speed():
    found = result(kg=5, drive=BELT | {"gear_ratio": 5, "motor_speed_rpm": 3000})
    most_m_s = 3000 / 5 / 60 * math.pi * 0.05
    speed = margins.margins(found)[-1]
    assert (speed.limit, str(speed.ended_by)) == (approx(most_m_s, abs=0.01), "Motor speed")
    ratio = parameters.key("drive", "gear_ratio")
    assert ratio.field in [parameter.field for parameter in margins.sweepable(found)]
    used = used_along(found, margins.sweep(found, ratio))
    assert used.ratios[-1] == approx(used.values[-1] / 5 / most_m_s)
