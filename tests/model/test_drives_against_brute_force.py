"""Random drives and points against slow_drive.py and slow_displacement.py. JOB_SEEDS=300 tries more of them."""

import os
import random
import re

import numpy as np
import pytest
from pytest import approx

from configurator.design import schema
from configurator.design.errors import DesignError
from configurator.design.types import Design
from configurator.model.along_cycle import displacement_curves
from configurator.model.machine import evaluate_machine
from tests.model.brute_force import Stage, evaluate, flat, instants_of
from tests.model.random_jobs import random_gantry, random_job
from tests.model.slow_displacement import greatest_mm, with_points
from tests.model.slow_drive import drive_figures, random_drive, random_driven_job, single_drive

SEEDS = int(os.environ.get("JOB_SEEDS", "8"))


def small_gantry(seed):
    """Without forces that turn, which multiply the load cases by 72."""
    data = random_gantry(seed)
    for stage in (data, *data["stage"]):
        for force in stage["force"]:
            force.pop("turns_about", None)
    return data


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_drive_agrees(seed):
    data = random_driven_job(seed)
    shown = evaluate(data)
    found = flat(shown) | {f"{check['code']} {check['unit']}": check["value"] for check in shown["checks"]}
    for key, value in single_drive(data).items():
        if " " not in key or key in found:  # a door's figures are there if they are limited
            assert found.get(key, 0) == approx(value, rel=0.005 if "life" in key else 0.002, abs=1e-9), key
    # The working ends in the figures that are checked.
    steps = [step["value"] for sheet in shown["working"] for step in sheet["steps"]]
    for code in ("motor-peak-torque Nm", "motor-rms-torque Nm", "inertia-ratio ", "screw-life km", "closing-limit J"):
        assert code not in found or approx(found[code]) in steps, code


@pytest.mark.parametrize("seed", range(SEEDS // 4))
def test_no_drive_of_a_gantry_is_shown_to_need_less_than_it_does(seed):
    data, rng = small_gantry(seed), random.Random(seed)
    for stage in (data, *data["stage"]):
        random_drive(rng, stage)
        stage["drive"] |= {"friction": 0, "drag_N": 10}
        stage.pop("end_stop", None)
    data["gantry"] = {}
    stages = [Stage(each, data["part"], 4) for each in (data, *data["stage"])]
    for n, shown in enumerate(map(flat, evaluate(data)["stages"])):
        count = len(stages[n].cycle.s)
        instants = [rng.choices(instants_of(stage, True), k=count) for stage in stages]
        instants[n] = range(count)
        for key, value in drive_figures(data, stages, n, list(map(np.array, instants))).items():
            if key == "screw_life_km":
                assert shown[key] <= 1.005 * value
            elif " " not in key:
                assert shown.get(key, 0) >= 0.998 * value - 1e-9, key


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_displacement_agrees(seed):
    data = with_points(random_job(seed), seed)
    machine = evaluate_machine(schema.build(Design, data))
    (moved,) = machine.stages[0].displacements
    assert moved.mm == approx(greatest_mm(data, machine)[0], rel=0.002)
    drawn = np.nan_to_num(np.linalg.norm(displacement_curves(machine.stages[0])[0], axis=0)).max()
    assert drawn <= 1.002 * moved.mm
    if not any("between_mm" in force for force in data["force"]) and not re.match("Dwell|At rest", str(moved.when)):
        assert drawn >= 0.995 * moved.mm  # what lasts no time is not drawn: a dwell of 0 s, or the edge of a stretch


@pytest.mark.parametrize("seed", range(SEEDS // 4))
def test_no_point_of_a_gantry_is_shown_to_move_less_than_it_does(seed):
    data = with_points(small_gantry(seed), seed)
    try:
        machine = evaluate_machine(schema.build(Design, data))
    except DesignError as error:
        assert "load cases, which is too many" in str(error)
        pytest.skip("refused as too large")
    shown = np.array([each.mm for each in machine.stages[0].displacements])
    assert np.all(shown >= 0.998 * greatest_mm(data, machine, 4000))
