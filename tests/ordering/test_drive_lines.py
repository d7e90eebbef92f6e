"""The drive's lines of the parts list."""

from configurator.ordering.parts_list import parts_list
from tests.helpers import axis, pair, result

BELT = {"type": "belt", "pitch_diameter_mm": 50, "friction": 0, "drag_N": 0}


def drive_lines(found):
    return [(line.quantity, line.code, str(line.description)) for line in parts_list(found) if line.kind == "drive"]


def test_a_belt_runs_round_both_ends_of_the_rails_and_two_motors_double_all():
    found = result(pair(length_mm=2400), drive=BELT | {"motors": 2, "gear_ratio": 5, "motor_class_W": 400})
    belt, pulleys, gearbox, motor = drive_lines(found)
    # 2 × 2,400 + 50 π is 4,957. Each belt speeds up half of 100 kg and of 1.5 kg of sliders, at 2 m/s².
    assert belt == (2, "", "Toothed belt, about 4,960 mm long for pulleys 2,400 mm apart, to carry at least 102 N")
    assert pulleys == (4, "", "Pulley, pitch diameter 50 mm")
    assert gearbox[0] == 2 and gearbox[2].startswith("Gearbox, ratio 5, to give at least 2.6")  # 102 N × 25 mm / 0.95
    assert motor[0] == 2 and "typical of its class, rated 1.27 Nm" in motor[2]  # 400 W at 3,000 rpm


def test_a_rack_covers_the_stroke_and_the_pinion():
    rack, pinion = drive_lines(result(drive=BELT | {"type": "rack", "rated_force_N": 900}))
    assert rack == (1, "", "Rack, at least 1,550 mm long, rated for 900 N") and pinion[0] == 1


def test_only_what_the_user_named_has_a_code_and_it_stays_text():
    screw, motor = drive_lines(result(drive={"type": "screw", "lead_mm": 20, "screw": "{lead} =A1", "motor": "M 1"}))
    assert screw == (1, "{lead} =A1", "Ball screw with nut, lead 20 mm, for a stroke of 1,500 mm")
    assert motor[1] == "M 1" and "typical" not in motor[2] and motor[2].endswith("to reach 3,000 rpm")


def test_a_cylinder_without_a_bore_gets_the_least_that_does():
    # 203 N: 70 % of 6 bar gives 132 N on 20 mm, and 206 N on 25 mm.
    (line,) = drive_lines(result(drive={"type": "cylinder", "pressure_bar": 6, "drag_N": 0}))
    assert line[2] == "Cylinder, bore at least 25 mm, for a stroke of 1,500 mm, run at 6 bar"


def test_a_lift_lists_the_brake_that_it_needs_and_a_unit_brings_its_own_belt():
    found = result(axis=[axis()], kg=10, conditions={"gravity": "-x"}, drive={"gear_ratio": 10, "motor_class_W": 400})
    assert [words.split(",")[0] for _, _, words in drive_lines(found)] == [
        "Gearbox",
        "Servo motor of 400 W",
        "Holding brake at the motor",
    ]
    assert "to hold at least" in drive_lines(found)[-1][2]
    assert drive_lines(result(axis=[axis()], kg=10)) == drive_lines(result(drive={"type": "hand"})) == []


def lines_around(found):
    return [(line.quantity, str(line.description)) for line in parts_list(found) if line.kind == "around"]


def test_a_counterweight_brings_its_rope_and_pulley():
    lift = {"conditions": {"gravity": "-x"}, "counterweight": [{"mass_kg": 75}]}
    weight, rope, pulley = lines_around(result(motion={"emergency_stop_m_s2": 7.848}, **lift))
    # 75 × (9.81 + 7.848) is 1,324.35 N.
    assert weight == (1, "Counterweight of 75 kg")
    assert "greatest force 1,325 N" in rope[1] and "slack" not in rope[1] and "2,649 N" in pulley[1]
    assert "goes slack" in lines_around(result(motion={"emergency_stop_m_s2": 12}, **lift))[1][1]


def test_each_end_has_a_buffer():
    ((count, words),) = lines_around(result(end_stop={"travel_mm": 20, "speed_m_s": 1}))
    # 100 kg and 1.5 kg of sliders at 1 m/s; twice the mean force over 20 mm.
    assert count == 2 and words.startswith("Buffer with a travel of 20 mm, to take 50.8 J and 5,0")
    assert lines_around(result()) == []


def test_a_screw_has_a_bearing_unit_for_each_end_that_is_held_and_a_coupling():
    def ends(**more):
        found = lines_around(result(drive={"type": "screw", "lead_mm": 20, "friction": 0, "drag_N": 0} | more))
        assert any("at least 20" in words for _, words in found)  # 101.5 kg at 2 m/s²
        return [(count, words.split()[0]) for count, words in found]

    assert ends(bearings="fixed-supported") == [(1, "Fixed"), (1, "Supporting"), (1, "Coupling")]
    assert ends(bearings="fixed-fixed") == [(2, "Fixed"), (1, "Coupling")]
    assert ends(bearings="fixed-free") == [(1, "Fixed"), (1, "Coupling")]
    assert ends() == [(1, "Set"), (1, "Coupling")]
