"""Stages that move one at a time share the hour."""

import pytest
from pytest import approx

from configurator.design import edit
from configurator.design.stages import stage_designs, whole_of
from configurator.design.types import Axis, Motion, Step
from configurator.model.building import building_conditions
from configurator.model.machine import evaluate_machine
from configurator.model.screening import Screen
from configurator.selection.gantries import GantryJob, assembled
from configurator.selection.margins import margins
from configurator.selection.remedies import remedies


def gantry(x_s=1.5, z_dwell_s=0.3, x_dwell_s=0.0, z_rate=600.0, tick=True):
    """At 600 cycles an hour. X goes out and back; Z makes four moves of 0.6 s, and two dwells."""
    x = Motion(stroke_mm=600.0, move_time_s=x_s, dwell_s=x_dwell_s, cycles_per_hour=600.0)
    z = Motion(stroke_mm=200.0, move_time_s=0.6, cycles_per_hour=z_rate)
    axis = Axis(type="E75", position_mm=(0.0, 0.0), facing="+z")
    design = assembled(GantryJob(x=x, z=z, payload_kg=1.0), [axis, axis])
    places = {"Pick": 200.0, "Lift": 0.0, "Place": 200.0, "Leave": 0.0}
    steps = tuple(Step(name=name, to_mm=to, dwell_s=z_dwell_s if to else 0.0) for name, to in places.items())
    return edit.put(edit.put(design, ("stage", 0, "step"), steps), ("gantry", "one_at_a_time"), tick)


def on_time(design):
    found = evaluate_machine(design).findings
    return [(each.severity, str(each.message)) for each in found if each.code.startswith("cycle-")]


def test_the_moves_of_all_stages_must_fit_into_the_hour():
    # X: 600 × 2 × 2.5 s = 3,000 s. Z: 600 × 4 × 0.6 s = 1,440 s.
    ((severity, message),) = on_time(gantry(x_s=2.5))
    assert severity == "error" and "is 4,440 s, which is 840 s over" in message
    assert "X: 3,000 s; Z: 1,440 s" in message
    assert not on_time(gantry(x_s=2.5, tick=False))
    assert not on_time(gantry(x_s=1.8, z_dwell_s=0.0))  # 2,160 s + 1,440 s, just the hour


def test_each_stage_counts_with_its_own_cycles_an_hour():
    for stage in evaluate_machine(gantry(x_s=2.5, z_rate=100.0)).stages:
        own, of_all = (check for check in stage.checks if check.code == "cycle-too-long")
        assert of_all.value == approx(3000 + 240) and own.passes and stage.passes


def test_dwells_only_warn_and_only_those_of_the_top_stage():
    # The moves take 1,800 s + 1,440 s. Z's dwells take 360 s at 0.3 s each, and 1,200 s at 1 s.
    assert not on_time(gantry(x_dwell_s=1.5))
    ((severity, message),) = on_time(gantry(z_dwell_s=1.0))
    assert severity == "warning" and "dwells of Z take 4,440 s" in message


def test_a_stage_without_cycles_an_hour_is_not_left_out_in_silence():
    ((severity, message),) = on_time(gantry(z_rate=None))
    assert severity == "warning" and "moves of Z are not counted" in message


def test_a_screen_of_any_stage_sees_it_and_a_remedy_mends_it():
    machine = evaluate_machine(gantry(x_s=2.5))
    for stage, seen in zip(machine.stages, stage_designs(machine.design), strict=True):
        assert Screen(stage.family)([seen])[0].errors == ("cycle-too-long",)
    first = remedies(machine.stages[0])[0]
    assert str(first.text) == "Move in 1.8 s"  # (3,600 s - 1,440 s) / 1,200 moves
    assert evaluate_machine(whole_of(first.result.design)).passes


@pytest.mark.parametrize("number", [0, 1])
def test_the_remedy_for_the_rate_slows_every_stage(number):
    """A cycle of X takes 2 × 2.4 s, and two of Z 8 × 0.6 s: 375 fit into the hour."""
    stage = evaluate_machine(gantry(x_s=2.4, z_dwell_s=0.0, z_rate=1200.0)).stages[number]
    (fewer,) = (remedy for remedy in remedies(stage) if "cycles an hour" in str(remedy.text))
    assert str(fewer.text) == "Run fewer cycles an hour (X: 375; Z: 750)"
    whole = whole_of(fewer.result.design)
    assert (whole.motion.cycles_per_hour, whole.stage[0].motion.cycles_per_hour) == (375, 750)
    assert not on_time(whole)


@pytest.mark.parametrize("number", [0, 1])
def test_the_margin_of_the_rate_is_for_all_stages_together(number):
    """2 × 1.5 s and 4 × 0.6 s fit 666 times. X alone could go to 720, and Z alone to 750."""
    stage = evaluate_machine(gantry(z_dwell_s=0.0)).stages[number]
    assert next(each.limit for each in margins(stage) if str(each.label) == "Cycles an hour") == 666


def test_the_result_holds_only_if_no_two_stages_move_together():
    for tick in (True, False):
        for stage in evaluate_machine(gantry(tick=tick)).stages:
            assert any("No two stages may move together" in str(each) for each in building_conditions(stage)) == tick


def test_a_rate_that_was_changed_in_one_stage_alone_is_doubted():
    assert not on_time(gantry(z_rate=1200.0, tick=False))
    faster = edit.put(gantry(z_rate=1200.0, tick=False), ("motion", "cycles_per_hour"), 800.0)
    ((severity, message),) = on_time(faster)
    assert severity == "warning" and "(X: 800; Z: 1,200)" in message
