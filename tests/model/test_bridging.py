"""A bridge must reach its guides. An A75 is its stroke, its slider (285 mm, or from 440) and two heads of 116 mm."""

import pytest

from configurator.design.stages import whole_of
from configurator.design.types import Motion
from configurator.geometry.solids.gantry import joining_plates
from configurator.model.machine import evaluate_machine
from configurator.model.screening import never_cancelled
from configurator.selection.clearing import clearing_offers
from configurator.selection.gantries import GantryJob, assembled, bare
from configurator.selection.search import search
from tests.helpers import MOTION, axis, codes, design, message, pair

SEATED = {"seat": "+z"}


def bridged(apart_mm, mount=SEATED, on_rails=False, **keys):
    """The bridge is 500 + 285 + 232 = 1,017 mm long."""
    stage = {"name": "Y", "mount": mount, "motion": MOTION | {"stroke_mm": 500}, "axis": [axis("A75", **keys)]}
    places = [(side * apart_mm / 2, 0) for side in (-1, 1)]
    tables = {"axis": [axis("A75", at) for at in places]}
    if on_rails:
        tables = {"rails": [each | {"position_mm": list(at)} for each, at in zip(pair(), places, strict=True)]}
    return evaluate_machine(design(kg=1, gantry={"first_stage": "X"}, stage=[stage], **tables))


def severities(machine):
    return [f.severity for f in machine.findings if f.code == "stage-too-short"]


@pytest.mark.parametrize(
    ("apart_mm", "keys", "wanted"),
    [
        (1017, {}, []),
        (1019, {}, ["error"]),
        (1019, {"span_mm": 300}, ["error"]),
        (1017, {"mount": SEATED | {"shift_mm": [0, 1, 0]}}, ["error"]),
        (1019, {"mount": {"at_mm": [0, 0, 105], "joint": "APF-2"}}, ["error"]),
        (1019, {"mount": {"at_mm": [0, 0, 105]}}, ["warning"]),
        (1019, {"mount": SEATED | {"travel": "+x"}}, []),
        (1019, {"mount": SEATED | {"profile_moves": True}}, []),
        (1019, {"on_rails": True}, ["error"]),
        (1019, {"on_rails": True, "span_mm": 300}, ["warning"]),
    ],
)
def test_a_bridge_must_reach_the_centre_lines(apart_mm, keys, wanted):
    assert severities(bridged(apart_mm, **keys)) == wanted


def test_both_stages_fail_and_each_has_its_remedy():
    machine = bridged(1200)
    assert not any(stage.passes for stage in machine.stages)
    assert "Y is too short to bridge X: it ends 91.5 mm before" in message(machine, "stage-too-short")
    offers = [next(clearing_offers(stage, never_cancelled)) for stage in machine.stages]
    assert [str(words) for words, _ in offers] == ["Set the guides 1,017 mm apart", "Lengthen the stroke to 683 mm"]
    assert all(evaluate_machine(whole_of(changed)).passes for _, changed in offers)


def test_the_remedies_write_whole_mm():
    # 1,200.37 mm need a stroke of 683.37 mm. A rail at 100 of 1,200.37 mm comes to 84.7 of 1,017 mm.
    rails = [pair()[y > 0] | {"position_mm": [y, 0]} for y in (0, 100, 1200.37)]
    stage = {"mount": SEATED, "motion": MOTION | {"stroke_mm": 500}, "axis": [axis("A75")]}
    machine = evaluate_machine(design(rails, kg=1, stage=[stage]))
    nearer, longer = (next(clearing_offers(each, never_cancelled))[1] for each in machine.stages)
    assert [each.position_mm[0] for each in nearer.rail] == [0, 84, 1017] and longer.motion.stroke_mm == 684


def test_a_search_passes_only_what_reaches_and_lengthens_a_plate_for_it():
    # 1,200 - 500 - 232 = 468 mm of slider; long ones are made in steps of 10 from 440.
    passing = search(bridged(1200).stages[1]).passing
    assert all(each.guides[0].length_mm >= 1200 for each in passing)
    assert [str(each.name) for each in passing if each.guides[0].type == "A75"] == ["A75-L 470", "A75-D 416"]


@pytest.mark.parametrize(("size_mm", "wanted"), [(100, "standard"), (500, "long"), (900, "double")])
def test_a_new_gantry_gets_a_bridge_that_is_long_enough_for_its_payload_to_pass(size_mm, wanted):
    # Beyond the stroke it needs the payload and 2 × (20 + 65) mm. It has 517 mm, or with a long slider up to 932.
    move = Motion(**MOTION)
    job = GantryJob(x=move, y=move, z=move, payload_kg=1, payload_size_mm=(size_mm,) * 3)
    whole = assembled(job, [bare(design(axis=[axis("A75")]).axis[0])] * 3)
    assert whole.stage[0].axis[0].version == wanted and not severities(evaluate_machine(whole))


@pytest.mark.parametrize(
    ("below", "apart_mm", "travel", "warned"),
    [
        ("axis", 600, "+y", True),
        ("axis", 600, "+x", False),
        ("rails", 600, "+y", False),
        ("rails", 1500, "+y", True),
    ],
)
def test_rails_that_span_a_gap_need_a_beam(below, apart_mm, travel, warned):
    upper = [each | {"length_mm": 1200} for each in pair()]
    stage = {"name": "Y", "mount": SEATED | {"travel": travel}, "motion": MOTION | {"stroke_mm": 500}, "rail": upper}
    guides = [axis("A75")] * 2 if below == "axis" else pair()
    guides = [each | {"position_mm": [side * apart_mm / 2, 0]} for each, side in zip(guides, (-1, 1), strict=True)]
    machine = evaluate_machine(design(kg=1, stage=[stage], **{below: guides}))
    assert ("beam-unchecked" in {finding.code for finding in machine.findings}) == warned
    assert not warned or f"across the {apart_mm:,} mm" in message(machine, "beam-unchecked")


@pytest.mark.parametrize(
    ("below", "above", "mount", "plates", "wanted"),
    [
        ("axis", "axis", {}, 2, {"stage-too-short"}),
        ("axis", "axis", {"travel": "+x"}, 1, set()),
        ("axis", "axis", {"profile_moves": True}, 1, set()),
        ("axis", "rail", {}, 1, {"beam-unchecked"}),
        ("rail", "axis", {}, 1, {"stage-too-short"}),
        ("rail", "rail", {}, 1, {"beam-unchecked"}),
    ],
)
def test_plates_and_findings_agree_on_what_lies_across(below, above, mount, plates, wanted):
    """Nothing of 500 mm stroke reaches across 3,000 mm."""
    guides = {"axis": [axis("A75", (y, 0)) for y in (-250, 250)], "rail": pair()}
    wide = [each | {"position_mm": [y, 0]} for each, y in zip(guides[below], (-1500, 1500), strict=True)]
    stage = {"mount": SEATED | mount, "motion": MOTION | {"stroke_mm": 500}, above: guides[above]}
    machine = evaluate_machine(design(kg=1, stage=[stage], **{below: wide}))
    assert len(joining_plates(*machine.stages)) == plates
    assert codes(machine) & {"stage-too-short", "beam-unchecked"} == wanted
