"""A figure that a finding asks for is enough when it is typed as it is shown."""

import re

import pytest

from configurator.design import edit
from configurator.design.entry import parse_number
from configurator.design.units import METRIC, Units
from configurator.model.evaluation import evaluate_stage
from configurator.selection.remedies import remedies
from tests.helpers import codes, pair, rail, result

BELT = {"type": "belt", "pitch_diameter_mm": 40}
SCREW = {"type": "screw", "lead_mm": 25, "diameter_mm": 25}
LIFT = {"conditions": {"gravity": "-x"}, "drive": BELT | {"gear_ratio": 10, "motor_class_W": 750}}
RATED = ("drive", "rated_force_N")


@pytest.mark.parametrize("units", [METRIC, Units(inches=True)])
@pytest.mark.parametrize(
    ("tables", "code", "before", "field", "unit"),
    [
        ({"drive": BELT}, "drive-unchecked", "must carry", RATED, "N"),
        ({"drive": BELT | {"rated_force_N": 5}}, "drive-overload", "at least", RATED, "N"),
        ({"drive": SCREW | {"C0_N": 5}}, "drive-overload", "at least", ("drive", "C0_N"), "N"),
        ({"drive": SCREW | {"free_length_mm": 99}}, "screw-short", "needs about", ("drive", "free_length_mm"), "mm"),
        (LIFT, "holding-torque", "brake must hold", ("drive", "holding_brake_Nm"), "Nm"),
        ({"rails": [rail(length_mm=480)]}, "rail-too-short", "wipers need", ("rail", 0, "length_mm"), "mm"),
    ],
)
def test_typing_the_figure_ends_the_finding(tables, code, before, field, unit, units):
    for n in range(4):
        found = result(**{"rails": pair(), **tables}, kg=41 + 3.17 * n, motion={"stroke_mm": 1000.123 + 7.1 * n})
        said = next(units.text(each.message) for each in found.findings if each.code == code)
        typed = parse_number(re.search(rf"{before} ([\d,.]+) ", said)[1], unit, units, ".")
        after = evaluate_stage(edit.put(found.design, field, typed))
        assert not {code, "drive-overload", "brake-overload"} & set(codes(after)), said


@pytest.mark.parametrize(
    ("drive", "key", "first"),
    [
        (BELT, "rated_force_N", "Take a belt rated"),
        (BELT | {"type": "rack"}, "rated_force_N", "Take a rack rated"),
        (SCREW, "C0_N", "Take a nut"),
    ],
)
def test_a_drive_that_is_a_little_too_weak_gets_no_other_guides(drive, key, first):
    loaded = result(pair(), drive=drive | {key: 1e5})
    used = next(check.ratio for check in loaded.checks if check.code == "drive-overload")
    weak = result(pair(), drive=drive | {key: 0.9999e5 * used})
    found = remedies(weak)
    assert str(found[0].text).startswith(first)
    assert all(remedy.result.design.rail == weak.design.rail for remedy in found)
