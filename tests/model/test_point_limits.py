"""Each point has a limit of its own, or the general one."""

import random

import pytest

from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.point_limits import GENERAL, limit_of, points_of, with_limit
from configurator.design.stages import field_in_file, stage_designs, stage_tables, whole_of
from configurator.design.types import Point
from configurator.model.machine import evaluate_machine
from configurator.model.screening import Screen
from configurator.selection.remedies import remedies
from configurator.selection.search import search
from configurator.selection.stages import size_stages
from tests.helpers import codes, example, result
from tests.model.test_measured_points import BLOCKS, STEPS


def table(head_mm, camera_mm, general_mm=None):
    """The head's spot gives by 10.4 µm at most and the camera, over the middle, by 1,990.5 N / 400 N/µm = 5 µm."""
    points = [{"name": "Head", "at_mm": [240, 0, 0], "limit_mm": head_mm}, {"name": "Camera", "limit_mm": camera_mm}]
    return result(
        BLOCKS,
        kg=50,
        motion={"stroke_mm": 500, "drive_at_mm": [0, 0]},
        step=STEPS,
        force=[{"force_N": [0, 0, -1500], "at_mm": [240, 0, 0], "during": "Mark-dwell"}],
        point=[{key: value for key, value in point.items() if value} for point in points],
        requirements={"deflection_mm": general_mm} if general_mm else {},
    )


@pytest.mark.parametrize(
    ("limits", "verdicts"),
    [
        ((0.011, 0.006), [True, True]),
        ((0.009, 0.1), [False, True]),
        ((0.1, 0.004), [True, False]),
        ((0.009, None), [False, None]),
        ((0.011, None, 0.006), [True, True]),
        ((None, 0.1, 0.009), [False, True]),
    ],
)
def test_each_point_is_checked_against_its_own_limit(limits, verdicts):
    found = table(*limits)
    assert [check.passes for check in found.checks if check.code == "deflection-limit"] == verdicts
    assert found.passes == Screen(found.family)([found.design])[0].passes == (False not in verdicts)


def test_remedies_and_search_keep_to_a_point_s_own_limit():
    failing = table(0.009, 0.1)
    cures = remedies(failing)
    assert cures and all(cure.result.displacements[0].mm <= 0.009 for cure in cures)
    passing = search(failing).passing
    assert passing and all(evaluate_machine(each.design).stages[0].displacements[0].mm <= 0.009 for each in passing)


def as_own(whole):
    """The general limit, typed for each point instead."""
    for field in points_of(whole):
        whole = edit.put(whole, (*field, "limit_mm"), whole.requirements.deflection_mm)
    return edit.put(whole, GENERAL, None)


@pytest.mark.parametrize("name", ["drilling-table", "gantry-2x-y-z"])
@pytest.mark.parametrize("limit_mm", [0.005, 0.3, 5])
def test_an_own_limit_says_all_that_the_general_one_does(name, limit_mm):
    general = edit.put(example(name).design, GENERAL, limit_mm)
    one, other = (evaluate_machine(each) for each in (general, as_own(general)))
    assert [str(each.message) for each in one.findings] == [str(each.message) for each in other.findings]


def test_a_stage_above_the_only_limited_point_needs_no_stiffness():
    whole = edit.put(example("gantry-2x-y-z").design, ("point",), (Point(limit_mm=5.0),))
    found = evaluate_machine(whole)
    assert ["deflection-unknown" in codes(stage, "error") for stage in found.stages] == [True, False, False]


def test_sizing_all_stages_leaves_the_limits_as_they_are():
    whole = as_own(edit.put(example("gantry-2x-y-z").design, GENERAL, 0.001))
    assert points_of(size_stages(whole).design) == points_of(whole)


@pytest.mark.parametrize("seed", range(20))
def test_setting_one_point_s_limit_changes_no_other(seed):
    def limits(whole):
        return {field: limit_of(whole, point) for field, point in points_of(whole).items()}

    rng = random.Random(seed)
    whole = edit.put(example("gantry-2x-y-z").design, GENERAL, rng.choice([None, 1.0]))
    for number in range(len(stage_tables(whole))):
        points = tuple(Point(limit_mm=rng.choice([None, 2.0])) for _ in range(rng.randint(number == 2, 2)))
        whole = edit.put(whole, field_in_file(number, ("point",)), points)
    for _ in range(8):
        number = rng.randrange(3)
        seen = stage_designs(whole)[number]
        field, value = rng.choice(list(points_of(seen))), rng.choice([None, 0.5, 3.0])
        expected = limits(whole) | {field_in_file(number, field): value}
        try:
            whole = whole_of(with_limit(seen, field, value))
        except DesignError:
            assert number and value is None
        else:
            assert limits(whole) == expected
