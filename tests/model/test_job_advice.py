"""What the findings say beside the verdict: sudden stops on a lift, weak sides, and how far a limit is missed."""

import pytest
from pytest import approx

from configurator.geometry.solids.hardware import hardware
from configurator.geometry.view.scene import SceneOptions, _slider_label
from tests.helpers import codes, message, pair, result

LIFT_RAILS = pair(("TLC35", "CS35-150"), ("ULC35", "CS35-150"), xs=(-250, 250))
G = 9.81


def lift(safety=3, counterweight=60, stop=None, **motion):
    """80 kg at 260 mm from sliders that are 500 mm apart, into a buffer at 0.75 m/s: 28.125 m/s² over 20 mm."""
    return result(
        LIFT_RAILS,
        kg=80,
        at=(-260, 0, 260),
        motion={"speed_m_s": 0.75, "drive_at_mm": [0, 0]} | motion,
        conditions={"gravity": "-x"},
        requirements={"static_safety": safety} if safety else {},
        end_stop={"travel_mm": 20, "at_mm": [0, 0]} | (stop or {}),
        counterweight=[{"mass_kg": counterweight}] if counterweight else [],
    )


def slider_N(deceleration):
    return 80 * deceleration * 260 / 500 / 2


@pytest.mark.parametrize("counterweight", [0, 60])
def test_a_lift_that_would_fail_at_the_buffers_peak_force_is_warned(counterweight):
    found = lift(5, counterweight)
    assert not codes(found, "error") and found.static_safety == approx(4180 / slider_N(28.125 + G))
    assert 4180 / slider_N(28.125 + 2 * G) == approx(4.209, abs=1e-3)
    assert "is then 4.2, not 5.29, and 5 is needed (impact back)" in message(found, "buffer-peak")
    assert found.buffer.sheet["a_peak"] == approx(28.125 + G)
    assert "buffer-peak" not in codes(lift(4.2, counterweight))


def test_a_rope_that_goes_slack_in_a_sudden_stop_is_warned_of():
    gentle = {"travel_mm": 100}  # 5.6 m/s²
    assert "(impact back)" in message(lift(), "rope-snatch")
    assert "(emergency stop back)" in message(lift(stop=gentle, emergency_stop_m_s2=10), "rope-snatch")
    assert "rope-snatch" not in codes(lift(stop=gentle, emergency_stop_m_s2=9))


def test_one_finding_has_the_weak_sides_own_force_and_safety():
    (finding,) = (each for each in lift(5).findings if each.code == "weak-side")
    assert (round(slider_N(28.125 - G)), 3510 / slider_N(28.125 - G)) == (381, approx(9.214, abs=1e-3))
    words = str(finding.message)
    assert "381 N on its weak side (impact out)" in words and "is then 9.21. Sliders 1.2, 2.1, 2.2 are" in words
    assert finding.severity == "warning" and "weak-side" in codes(lift(3), "note")


def test_a_label_says_weak_side_only_beside_that_sides_figure():
    found = lift()
    up = next(n for n, case in enumerate(found.cases) if case.name == "out-impact")
    labels = [_slider_label(found, hardware(found), SceneOptions(phase=n), 0, found.sliders[0]) for n in (None, up)]
    assert [str(label.text) for label in labels] == ["1.1 · 57 %", "1.1 · 33 % · weak side"]  # 3 / 5.29 and 3 / 9.21


def test_a_shortfall_is_the_difference_of_the_figures_shown():
    assert "is 5.29, which is 0.11 under the 5.4 needed" in message(lift(5.4), "static-overload")


def test_a_static_safety_that_nobody_typed_is_not_the_users():
    origins = [next(c.origin for c in lift(safety).checks if c.code == "static-overload") for safety in (None, 2)]
    assert origins == ["estimated", "user"]
