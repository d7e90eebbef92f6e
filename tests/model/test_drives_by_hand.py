"""Each finding of a drive at its limit, from sums done by hand.

The table has 50 kg with its sliders and 20 N of drag. It takes 120 N for 0.5 s and 0.25 m, 20 N for 1 s and 1 m, and
−80 N for 0.5 s and 0.25 m, each way.
"""

import math

import pytest
from pytest import approx

from tests.helpers import axis, codes, figures, message, rail, result
from tests.model.random_jobs import BLOCK

RAILS = [rail("L1016.20", "Block", at=(y, 0), facing="+z") for y in (-200, 200)]
BELT = {"type": "belt", "pitch_diameter_mm": 50, "efficiency": 1}
GEARED = BELT | {"gear_ratio": 5, "gear_efficiency": 0.8}
SCREW = {"type": "screw", "lead_mm": 40, "diameter_mm": 25, "root_diameter_mm": 20, "free_length_mm": 1600}
SCREW |= {"bearings": "fixed-fixed", "C_N": 3000, "C0_N": 6000}
RMS_N = math.sqrt((120**2 * 0.5 + 20**2 + 80**2 * 0.5) / 2)
CUBIC_MEAN_N = math.cbrt((120**3 * 0.25 + 20**3 + 80**3 * 0.25) / 1.5)
PULLEY_RPM = 60 / (math.pi * 0.05)
UP = {"gravity": "-x"}


def table(drive, **tables):
    return result(tables.pop("rails", RAILS), 49, part=[BLOCK], drive={"drag_N": 20} | drive, **tables)


@pytest.mark.parametrize(
    ("code", "drive", "key", "least"),
    [
        ("drive-overload", BELT, "rated_force_N", 120),
        ("drive-overload", BELT | {"type": "rack"}, "rated_force_N", 120),
        ("drive-overload", BELT | {"motors": 2}, "rated_force_N", 60),
        ("drive-overload", SCREW, "C0_N", 2 * 120),
        ("drive-overload", {"type": "cylinder", "bore_mm": 20}, "pressure_bar", 120 / 0.7 / (math.pi * 10)),
        (
            "drive-overload",
            {"type": "cylinder", "bore_mm": 20, "rod_mm": 10},
            "pressure_bar",
            120 / 0.7 / (math.pi * 7.5),
        ),
        ("motor-peak-torque", GEARED, "motor_peak_torque_Nm", 120 * 0.025 / 4),
        ("motor-rms-torque", GEARED, "motor_rated_torque_Nm", RMS_N * 0.025 / 4),
        ("motor-speed", GEARED, "motor_speed_rpm", 5 * PULLEY_RPM),
        ("inertia-ratio", GEARED | {"motor_inertia_kg_cm2": 2}, "inertia_ratio", 50 * 2.5**2 / 25 / 2),
        ("gear-overload", GEARED, "gear_torque_Nm", 3),
        ("gear-speed", GEARED, "gear_speed_rpm", 5 * PULLEY_RPM),
        ("screw-speed", SCREW, "dn_limit", 25 * 1500),
        ("screw-speed", SCREW, "root_diameter_mm", 1500 * 1600**2 / 21.9e7),
        ("screw-buckling", SCREW | {"bearings": "fixed-free"}, "root_diameter_mm", (120 * 1600**2 / 1.25e4) ** 0.25),
    ],
)
def test_a_figure_of_the_drive_at_its_limit(code, drive, key, least):
    assert code not in codes(table(drive | {key: least * 1.001}))
    assert code in codes(table(drive | {key: least * 0.999}), "error")


@pytest.mark.parametrize(
    ("code", "drive", "key", "least"),
    [
        ("hand-force", {"type": "hand"}, "hand_force_N", 120),
        ("closing-limit", BELT, "closing_force_N", 120),
        ("closing-limit", {"type": "cylinder", "bore_mm": 20, "pressure_bar": 6}, "closing_force_N", 60 * math.pi),
        ("closing-limit", BELT, "closing_energy_J", 25),
        ("closing-limit", GEARED | {"motor_inertia_kg_cm2": 1}, "closing_energy_J", (50 + 1e-4 / 0.005**2) / 2),
        ("closing-limit", BELT | {"motor_inertia_kg_cm2": 25, "motors": 2}, "closing_energy_J", (50 + 2 * 4) / 2),
    ],
)
def test_a_door_at_its_limit_and_an_emergency_stop_does_not_count(code, drive, key, least):
    stop = {"emergency_stop_m_s2": 20}
    assert code not in codes(table(drive, requirements={key: least * 1.001}, motion=stop))
    assert code in codes(table(drive, requirements={key: least * 0.999}, motion=stop), "error")


def test_a_screws_life_at_its_limit():
    life_km = (3000 / (1.2 * CUBIC_MEAN_N)) ** 3 * 40 * (math.log(0.95) / math.log(0.9)) ** (2 / 3)
    for share, fails in ((0.999, False), (1.001, True)):
        asked = {"life_km": life_km * share, "reliability_percent": 95}
        found = table(SCREW, requirements=asked, conditions={"service_factor": 1.2})
        assert ("screw-life" in codes(found, "error")) == fails


def test_a_screw_has_a_service_factor_where_the_family_has_none():
    rails = [rail("L1970.TES30", "L1970.30T-080", at=(y, 0), slider_mass_kg=0.25) for y in (-200, 200)]
    assert figures(table(SCREW, rails=rails))["screw_life_km"] == approx((3000 / (1.5 * CUBIC_MEAN_N)) ** 3 * 40)


def test_the_speed_of_a_rolled_screw_only_warns():
    assert "screw-speed" not in codes(table(SCREW | {"diameter_mm": 46.6}))
    found = table(SCREW | {"diameter_mm": 46.7})  # 70,000 / 1,500 rpm is 46.67 mm
    assert "screw-speed" in codes(found, "warning") and found.passes


def test_a_brake_holds_the_weight_with_no_help_from_friction_or_loss():
    least = 2 * 50 * 9.81 * 0.025 / 5
    drive = GEARED | {"efficiency": 0.7}
    assert "brake-overload" not in codes(table(drive | {"holding_brake_Nm": least * 1.001}, conditions=UP))
    assert "brake-overload" in codes(table(drive | {"holding_brake_Nm": least * 0.999}, conditions=UP), "error")
    assert "holding-torque" in codes(table(drive, conditions=UP), "warning")


def test_a_uniline_unit_has_its_brake_checked():
    def lift(**drive):
        return result(kg=10, axis=[axis()], conditions=UP, drive=drive)

    least = 2 * figures(lift())["holding_torque_Nm"]
    assert "brake-overload" not in codes(lift(holding_brake_Nm=least * 1.001))
    assert "brake-overload" in codes(lift(holding_brake_Nm=least * 0.999), "error")


def test_an_emergency_stop_counts_for_the_peak_and_not_for_the_rms():
    found = figures(table(BELT, motion={"emergency_stop_m_s2": 10}))
    assert (found["peak_torque_Nm"], found["rms_torque_Nm"]) == approx((480 * 0.025, RMS_N * 0.025))


def test_a_typical_motor_gives_less_above_its_rated_speed():
    """100 W: 0.318 Nm rated and 0.955 Nm peak. At 3,820 rpm that has fallen by 820/2,000 of the difference."""
    found = table(GEARED | {"gear_ratio": 10, "motor_class_W": 100})
    rated = 100 / (100 * math.pi)
    check = next(check for check in found.checks if check.code == "motor-peak-torque")
    assert check.limit == approx(3 * rated - 2 * rated * (10 * PULLEY_RPM - 3000) / 2000, rel=0.005)
    assert check.value == approx(3 / 8 + 0.07e-4 * 10 * 2 / 0.025)
    assert "motor-typical" in codes(found, "note")


@pytest.mark.parametrize(("y", "share"), [(0, 0.5), (100, 0.75), (-200, 1), (400, 1.5)])
def test_two_motors_share_by_the_lever_rule(y, share):
    found = figures(table(BELT | {"motors": 2, "motor_inertia_kg_cm2": 1}, at=(0, y, 0)))
    assert found["peak_torque_Nm"] == approx((49 * 2 * share + 0.5 * 2 + 10) * 0.025)
    assert found["inertia_ratio"] == approx((49 * share + 0.5) * 2.5**2)


def test_the_least_standard_bore_is_named():
    """120 N at 70 % of 6 bar take 19.1 mm."""
    assert "is 20" in message(table({"type": "cylinder", "bore_mm": 16, "pressure_bar": 6}), "drive-overload")


@pytest.mark.parametrize(
    ("drive", "asked"),
    [
        ({"motor_rated_torque_Nm": 1}, {}),
        ({"holding_brake_Nm": 1}, {}),
        ({"lead_mm": 10}, {}),
        ({"type": "belt", "motor_class_W": 400}, {}),
        ({"type": "screw", "pitch_diameter_mm": 50, "gear_ratio": 3}, {}),
        ({"type": "hand", "motor_peak_torque_Nm": 1}, {}),
        ({"type": "cylinder", "bore_mm": 32}, {}),
        ({"type": "cylinder", "pressure_bar": 6}, {"closing_force_N": 150}),
        (SCREW | {"root_diameter_mm": 26}, {}),
    ],
)
def test_what_cannot_be_checked_does_not_pass(drive, asked):
    assert "drive-incomplete" in codes(table(drive, requirements=asked), "error")


@pytest.mark.parametrize(
    ("code", "drive", "asked"),
    [
        ("drive-unchecked", BELT, {}),
        ("drive-unchecked", {"type": "screw", "lead_mm": 10}, {}),
        ("drive-unchecked", {"type": "cylinder"}, {}),
        ("drive-unchecked", SCREW | {"motor_peak_torque_Nm": 9}, {}),
        ("screw-short", SCREW | {"free_length_mm": 1501}, {}),
        ("force-not-limited", SCREW, {"closing_force_N": 150}),
    ],
)
def test_what_is_checked_in_part_is_warned_of(code, drive, asked):
    assert code not in codes(table(SCREW))
    assert code in codes(table(drive, requirements=asked), "warning")


def test_a_drive_without_any_friction_is_warned_of_until_that_is_typed():
    rails = [rail("L1970.TES30", "L1970.30T-080")]
    assert "friction-unknown" in codes(result(rails, drive={"type": "hand"}), "warning")
    assert "friction-unknown" not in codes(result(rails, drive={"type": "hand", "friction": 0.01}))


def test_a_uniline_unit_takes_no_other_drive():
    assert "drive-mismatch" in codes(result(kg=5, axis=[axis()], drive=SCREW), "error")
    assert "drive-incomplete" in codes(result(kg=5, axis=[axis()], drive={"motors": 2}), "error")
    assert result(kg=5, axis=[axis()], drive={"type": "belt"}).passes


def test_a_door_that_runs_up_a_bend_is_lifted():
    """On the upright stretch it takes its whole weight, which the level one does not show."""

    def overhead(drive, **asked):
        bent = [rail("L1978.CRX23", "L1978.CX23-100", (-70, 70))]
        path = [{"length_mm": 500}, {"radius_mm": 500, "angle_deg": 90}, {"length_mm": 800}]
        return result(bent, 20, path=path, drive=drive | {"drag_N": 0}, requirements=asked)

    lifting = 20 * (9.81 + 2)
    for code, key in (("hand-force", "hand_force_N"), ("closing-limit", "closing_force_N")):
        assert code not in codes(overhead({"type": "hand"}, **{key: lifting * 1.02}))
        assert code in codes(overhead({"type": "hand"}, **{key: lifting * 0.999}), "error")
    assert figures(overhead(BELT))["rms_torque_Nm"] > 0.8 * 20 * 9.81 * 0.025


def test_two_motors_on_two_uniline_units_each_drive_their_share():
    """With the load a quarter of the way between them, the nearer is like a lone unit with three quarters of it."""
    drive = {"gear_ratio": 5, "motor_inertia_kg_cm2": 1, "inertia_kg_cm2": 2}
    axes = [axis(at=(y, 0)) for y in (-400, 400)]
    two = figures(result(kg=20, at=(0, 200, 0), axis=axes, drive=drive | {"motors": 2}, conditions=UP))
    one = figures(result(kg=15, axis=[axis()], drive=drive, conditions=UP))
    for key in ("motor_peak_torque_Nm", "motor_rms_torque_Nm", "inertia_ratio", "motor_holding_torque_Nm"):
        assert two[key] == approx(one[key]), key
