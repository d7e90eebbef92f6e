"""A slip gets a hint, and a name that is simply something else gets none."""

import re

import pytest

from configurator.design import schema
from configurator.design.errors import with_hint
from configurator.design.pasting import COLUMNS
from configurator.design.types import Conditions, Design, Mass, Motion, Part, Rail
from configurator.model.families import FAMILIES

GUIDES = [name for family in FAMILIES.values() for name in family.types()]
COMMANDS = ["open", "check", "report", "select", "export", "parts", "selftest"]
MOTION = schema.specs(Motion)


def hinted(name, known):
    return re.findall(r'"(.+?)"', str(with_hint("unknown", name, known)))


@pytest.mark.parametrize(
    ("name", "known"),
    [
        *((name, GUIDES) for name in ("HGR20", "HGR15", "MGN12", "SBR20", "HSR25", "EGR15", "", "?", "T")),
        *((name, COLUMNS) for name in ("MA", "price", "max", "qty")),
        *((name, MOTION) for name in ("deceleration_m_s2", "jerk", "length_mm", "mass_kg", "mm")),
        *((name, schema.specs(Part)) for name in ("MA", "price", "depth_mm", "colour")),
        *((name, COMMANDS) for name in ("door", "print", "import")),
        ("hiwin", FAMILIES),
        ("anything", []),
    ],
)
def test_no_hint_points_at_something_unrelated(name, known):
    assert str(with_hint("unknown", name, known)) == "unknown"


@pytest.mark.parametrize(
    ("name", "known", "meant"),
    [
        ("stroke", MOTION, ["stroke_mm"]),
        ("stroke_in", MOTION, ["stroke_mm"]),
        ("Storke mm", MOTION, ["stroke_mm"]),
        ("accel", MOTION, ["acceleration_m_s2"]),
        ("acelaration_m_s2", MOTION, ["acceleration_m_s2"]),
        ("mass_kgs", schema.specs(Mass), ["mass_kg"]),
        ("at", schema.specs(Mass), ["at_mm"]),
        ("temp", schema.specs(Conditions), ["temperature_C", "temperature_factor"]),
        ("side", schema.specs(Rail), ["strong_side"]),
        ("rails", schema.specs(Design), ["rail"]),
        ("C0_N", schema.specs(Part), ["C0rad_N", "C0ax_N", "C0lift_N"]),
        ("TCL43", GUIDES, ["TLC43"]),
        ("TLC45", GUIDES, ["TLC35", "TLC43"]),
        ("compact", FAMILIES, ["compact_rail"]),
        ("chek", COMMANDS, ["check"]),
    ],
)
def test_a_slip_gets_its_hint(name, known, meant):
    assert sorted(hinted(name, known)) == sorted(meant)


@pytest.mark.parametrize("table", [Motion, Conditions, Rail, Design])
def test_every_key_is_found_again_with_a_letter_dropped_doubled_or_swapped(table):
    known = schema.specs(table)
    for key in (key for key in known if len(key.split("_")[0]) > 4):
        for n in range(len(key) - 1):
            for slip in (key[:n] + key[n + 1 :], key[: n + 1] + key[n:], key[:n] + key[n + 1] + key[n] + key[n + 2 :]):
                assert key in hinted(slip, known), slip
