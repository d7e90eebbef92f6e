"""Seats and collisions, against the catalogue's dimensions added up by hand, and against the solids."""

import itertools
import random

import numpy as np
import pytest
from msgspec import structs
from pytest import approx

from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.stages import stage_designs, whole_of
from configurator.geometry.solids.gantry import placings
from configurator.geometry.solids.hardware import hardware
from configurator.geometry.solids.shapes import extent, matrix
from configurator.geometry.view.picture import box_corners
from configurator.locations import EXAMPLES
from configurator.model.evaluation import evaluate_stage
from configurator.model.machine import evaluate_machine
from configurator.model.outline import bounds
from configurator.model.screening import never_cancelled
from configurator.model.stacking.collisions import collisions_of
from configurator.model.stacking.seating import shape_of, stands_at_mm
from configurator.output.opening import open_design
from configurator.selection.clearing import clearing_offers
from configurator.selection.remedies import remedies
from configurator.selection.search import Filters, search
from configurator.selection.stages import machine_screen, size_stages
from tests.helpers import ALL_EXAMPLES, MOTION, axis, codes, design, message, rail, result

FIT = {"collision", "collision-possible", "stage-floats", "joint-misplaced"}


def gantry(name="2x-y-z", **changes):
    """A change's name is its field, with __ between the parts."""
    found = open_design(EXAMPLES / f"gantry-{name}.rail").machine.design
    for field, value in changes.items():
        found = edit.put(found, tuple(int(p) if p.isdigit() else p for p in field.split("__")), value)
    return found


def crossed(lower="A75", upper="A55", **mount):
    stage = {"mount": mount, "motion": MOTION | {"stroke_mm": 200}, "axis": [axis(upper)]}
    return design(axis=[axis(lower)], kg=1, stage=[stage])


def place(whole, number=1):
    return stands_at_mm(stage_designs(whole)[number])


def fit(whole):
    return {(f.code, f.severity) for f in evaluate_machine(whole).findings if f.code in FIT}


def around(solid):
    corners = np.concatenate([extent(shape) for shape in solid.shapes])
    return corners.min(axis=0), corners.max(axis=0)


def solid_boxes(stage, placing):
    """Each piece of the pictures with the box around it."""
    for piece in hardware(stage).pieces:
        if not piece.kind.endswith("roller") and not piece.name.endswith(("belt", "wipers")):
            pose = (placing.rails if piece.slider is None else placing.sliders)[:3]
            corners = np.c_[box_corners(*around(piece.solid)), np.ones(8)] @ matrix(piece.placement).T
            corners = np.c_[corners, np.ones(8)] @ pose.T
            yield piece, corners.min(axis=0), corners.max(axis=0)


def straight_stages():
    found = [stage for path in ALL_EXAMPLES for stage in open_design(path).machine.stages if not stage.design.path]
    for name, facing in zip(("ED75", "E55", "A100", "H40"), ("+y", "-y", "+z", "-z"), strict=True):
        found.append(result(axis=[axis(name, (30, -70), facing, version="double")], kg=1))
    return [*found, result([rail("TLC43", "CD43-120", (0, 300), facing="-z")], kg=1)]


def test_the_outlines_agree_with_the_solids():
    """A floating slider is drawn up to 2 mm off its nominal place, and a side-mounted one on one of its two sides."""
    for stage in straight_stages():
        (placing,) = placings([stage], [0.5])
        shift = placing.frame[:3, 3]
        blocks = shape_of(stage.design, stage.design.part).blocks
        for guide, sliding in itertools.product(stage.guides, (False, True)):
            drawn = [
                (low - shift, high - shift)
                for piece, low, high in solid_boxes(stage, placing)
                if piece.guide == guide.index and (piece.slider is not None) == sliding and "shaft" not in piece.name
            ]
            own = [b for b in blocks if b.number == guide.index and (b.kind == "slider") == sliding]
            low, high = bounds(b for b in own if b.kind != "shaft")
            wipers = (guide.overall_mm or 0) - (guide.body_mm or 0) if stage.design.rail else 0
            slack = np.maximum(np.add(own[0].doubt_mm, (wipers / 2, 0, 0)), 2) + 1e-6 if sliding else 1e-6
            assert (np.abs(np.min([each[0] for each in drawn], axis=0) - low) <= slack).all(), guide.slider
            assert (np.abs(np.max([each[1] for each in drawn], axis=0) - high) <= slack).all(), guide.slider


@pytest.mark.parametrize(
    ("lower", "upper", "mount", "wanted"),
    [
        ("A75", "A55", {"seat": "+z", "plate_mm": 20}, (0, 0, 90 - 37.5 + 20 + 27.5)),
        ("A40", "A75", {"seat": "+z", "plate_mm": 0, "shift_mm": [5, -60, 0]}, (5, -60, 51.5 - 20 + 37.5)),
        ("A75", "A55", {"seat": "+z", "joint": "APC-3", "up": "-z", "plate_mm": 8}, (0, 0, 52.5 + 8 + 71 - 27.5)),
        # A column of 200 + 200 + 2 · 108 mm, with its foot level with the back of the axis below.
        ("A75", "A55", {"seat": "-y", "travel": "+z", "up": "-y", "plate_mm": 10}, (0, -75, 616 / 2 - 37.5)),
    ],
)
def test_a_seat_gives_the_place_by_the_catalogues_dimensions(lower, upper, mount, wanted):
    assert place(crossed(lower, upper, **mount)) == approx(wanted)


def test_a_seated_stage_loads_the_one_below_as_if_its_place_were_typed():
    seated, typed = crossed(seat="+z", plate_mm=20), crossed(at_mm=[0, 0, 100])
    assert evaluate_stage(seated).static_safety == evaluate_stage(typed).static_safety
    assert evaluate_stage(seated).static_safety > evaluate_stage(crossed(seat="+z", plate_mm=90)).static_safety


@pytest.mark.parametrize(
    ("mount", "field"),
    [
        ({"seat": "+z", "at_mm": [0, 0, 9]}, "at_mm"),
        ({"plate_mm": 9}, "plate_mm"),
        ({"shift_mm": [1, 0, 0]}, "shift_mm"),
    ],
)
def test_a_key_that_would_be_ignored_is_refused(mount, field):
    with pytest.raises(DesignError) as refused:
        evaluate_machine(crossed(**mount))
    assert refused.value.field == ("stage", 0, "mount", field)


@pytest.mark.parametrize("name", ["2x-y", "2x-y-z", "x-z", "y-2z"])
def test_the_examples_are_seated_and_clear(name):
    assert all(stage.mount.seat for stage in gantry(name).stage) and fit(gantry(name)) == set()


def test_z_meets_x_from_the_stroke_that_the_dimensions_give():
    """The X profiles are 1400 - 75 mm clear of each other, and Z's is 55 mm wide. Its gripper is left out."""

    def findings(stroke):
        changed = gantry(stage__0__motion__stroke_mm=stroke, stage__0__mount__joint="APF-2", stage__1__mass=[])
        return evaluate_machine(edit.put(changed, ("mass",), []))

    assert not codes(findings(1270)) & FIT
    hit = findings(1280)
    assert [f.code for f in hit.findings if f.severity == "error"] == ["collision"]
    assert "the profile of Z runs 5 mm deep into the profile of X" in message(hit, "collision")
    assert not any(stage.passes for stage in hit.stages)


@pytest.mark.parametrize(
    ("mount", "wanted"),
    [
        ({}, {("collision-possible", "warning")}),
        ({"joint": "APF-2"}, {("collision-possible", "warning")}),
        ({"at_mm": [0, 0, 60]}, {("collision-possible", "warning")}),
        ({"at_mm": [0, 0, 60], "joint": "APF-2"}, {("collision", "error")}),
        ({"at_mm": [0, 0, 80], "joint": "APF-2"}, set()),
        ({"at_mm": [0, 0, 300]}, {("stage-floats", "note")}),
        ({"at_mm": [0, 0, 300], "joint": "APF-2"}, {("stage-floats", "warning")}),
        # It is sunk by 5 mm, which a plate thicker than estimated would make up; but not one that is typed.
        ({"seat": "+z", "shift_mm": [0, 0, -20]}, {("collision-possible", "warning")}),
        ({"seat": "+z", "shift_mm": [0, 0, -20], "plate_mm": 15}, {("collision", "error")}),
        ({"seat": "-z"}, {("stage-floats", "warning")}),
        ({"seat": "+z", "joint": "APC-1"}, {("joint-misplaced", "warning")}),
    ],
)
def test_only_what_is_stated_and_measured_fails_a_design(mount, wanted):
    assert fit(crossed(**mount)) == wanted


def test_the_box_of_a_mass_only_warns():
    wide = gantry(stage__1__mass__0__size_mm=[600, 400, 130])
    assert fit(wide) == {("collision-possible", "warning")} and evaluate_machine(wide).passes


@pytest.mark.parametrize("seed", range(12))
def test_collisions_agree_with_the_solids_moved_through_their_strokes(seed):
    rng = random.Random(seed)

    def stage():
        travel, up = rng.choice([("+y", "+z"), ("-z", "+y"), ("+z", "-x"), ("-y", "-z"), ("+x", "+z")])
        at = [rng.randint(-260, 260) for _ in range(3)]
        mount = {"at_mm": at, "travel": travel, "up": up, "profile_moves": rng.random() < 0.5}
        return {"mount": mount, "motion": MOTION | {"stroke_mm": 200}, "axis": [axis(rng.choice(["A55", "A75"]))]}

    whole = design(axis=[axis("A75")], kg=1, motion={"stroke_mm": 200}, stage=[stage(), stage()])
    results = evaluate_machine(whole).stages

    def meeting(shares):
        boxes = [list(solid_boxes(*pair)) for pair in zip(results, placings(results, shares), strict=True)]
        return {
            (i, j)
            for i, j in itertools.combinations(range(3), 2)
            for (_, low, high), (_, other_low, other_high) in itertools.product(boxes[i], boxes[j])
            if (np.minimum(high, other_high) - np.maximum(low, other_low) > 0.02).all()
        }

    found = collisions_of(whole)
    sampled = set().union(*map(meeting, itertools.product((0, 0.5, 1), repeat=3)))
    assert sampled <= {(each.lower.stage, each.upper.stage) for each in found}
    assert all((each.lower.stage, each.upper.stage) in meeting(each.shares) for each in found[:8])


@pytest.mark.parametrize("number", [0, 1, 2])
def test_each_candidate_is_seated_and_checked_as_if_it_were_taken(number):
    """Z has 5 mm to spare at each end of Y's stroke, which a larger X or Z takes up."""
    whole = gantry(stage__0__motion__stroke_mm=1260, stage__0__mount__joint="APF-2", requirements__life_km=None)
    found = search(evaluate_machine(whole).stages[number], Filters(series="long"))
    assert found.passing
    for candidate in (*found.passing, *found.near_misses):
        taken = evaluate_machine(whole_of(candidate.design)).stages[number]
        assert (taken.passes, taken.static_safety) == (
            candidate.screened.passes,
            approx(candidate.screened.static_safety),
        )
    if number != 1:
        assert "collision" in {candidate.screened.code for candidate in found.near_misses}


def test_variants_of_the_lowest_stage_do_not_share_a_collision():
    whole = gantry(stage__0__motion__stroke_mm=1260, stage__0__mount__joint="APF-2", requirements__life_km=None)
    larger = structs.replace(whole, axis=tuple(structs.replace(each, type="A100") for each in whole.axis))
    verdicts = machine_screen(evaluate_stage(whole))([larger, whole])
    assert [each.passes for each in verdicts] == [False, True]


def test_stages_stay_seated_when_all_are_sized_or_one_changes_its_family():
    sized = size_stages(gantry("2x-y", stage__0__mass__0__mass_kg=0.5, stage__0__axis__0__span_mm=300)).design
    lower, upper = (shape_of(each, ()).guides[0].dimensions for each in (sized, sized.stage[0]))
    assert place(sized)[2] == lower.B_mm - lower.A_mm / 2 + 15 + upper.A_mm / 2 != 105
    found = search(evaluate_machine(gantry()).stages[2], Filters(family="compact_rail"))
    on_rails = next(each for each in found.near_misses if each.screened.code == "loses-drive")
    assert not {code for code, _ in fit(whole_of(on_rails.design))} & {"collision", "stage-floats"}


def test_a_collision_is_cured_by_a_shorter_stroke_or_a_shift():
    # At 1,500 mm Z runs 115 mm into X, at either end; 5 mm are left clear.
    too_long = evaluate_machine(gantry(stage__0__motion__stroke_mm=1500)).stages[1]
    words, _ = next(clearing_offers(too_long, never_cancelled))
    assert str(words) == "Shorten the stroke to 1,260 mm"
    too_near = evaluate_machine(gantry(stage__1__mount__shift_mm=[0, 60, 0])).stages[2]
    words, shifted = next(clearing_offers(too_near, never_cancelled))
    assert str(words).endswith("along −y") and not fit(whole_of(shifted))


def with_buffers(travel_mm, on_rails=True, stroke_mm=1260):
    """The X profiles are 1400 - 75 mm clear of each other, and Z's is 55 mm wide: Z has 1,270 mm between them."""
    rails = [rail("TLC63", "NTE63", xs=(-150, 150), facing="-y")]
    whole = gantry(stage__0__motion__stroke_mm=stroke_mm, stage__0__mount__joint=None, stage__1__mass=[], mass=[])
    changes = {(0, "axis"): [], (0, "rail"): rails, (1, "mount", "joint"): None} if on_rails else {}
    changes[1, "mount", "profile_moves"] = True
    changes[0, "end_stop"] = travel_mm and {"travel_mm": travel_mm, "speed_m_s": 0.1}
    for field, value in changes.items():
        whole = edit.put(whole, ("stage", *field), value)
    return whole


@pytest.mark.parametrize(
    ("travel_mm", "on_rails", "stroke_mm", "depth_mm"),
    [
        (None, True, 1260, None),
        (5, True, 1260, None),
        (20, True, 1260, 15),
        (20, True, 1280, 25),
        (20, False, 1260, None),  # a Uniline's buffers give within its stroke
        (20, False, 1280, 5),
    ],
)
def test_a_stage_on_rails_goes_on_into_its_buffers(travel_mm, on_rails, stroke_mm, depth_mm):
    whole = with_buffers(travel_mm, on_rails, stroke_mm)
    assert [each.depth_mm for each in collisions_of(whole)[:1]] == approx([depth_mm] if depth_mm else [])
    assert fit(whole) == ({("collision", "error")} if depth_mm else set())


def test_a_collision_in_a_buffer_says_so_and_is_seen_by_a_search_and_cured():
    machine = evaluate_machine(with_buffers(20))
    said = message(machine, "collision")
    assert "Y 20 mm into its buffer at 0 mm" in said and "Z runs 15 mm deep into the profile of X" in said
    assert collisions_of(machine.design)[0].shares[1] == approx(-20 / 1260)
    verdicts = machine_screen(machine.stages[0])([with_buffers(20), with_buffers(5)])
    assert [each.passes for each in verdicts] == [False, True]
    # 1,270 mm, less two buffers and 5 mm at each end.
    assert str(next(clearing_offers(machine.stages[1], never_cancelled))[0]) == "Shorten the stroke to 1,220 mm"


def test_a_buffer_that_adds_nothing_to_a_collision_is_not_named():
    """Z's rail is at the height of X with or without its buffers."""
    whole = with_buffers(None, stroke_mm=1300)
    upright = {"axis": [], "rail": [rail(facing="+z", length_mm=1040)], "end_stop": {"travel_mm": 20}}
    for key, value in upright.items():
        whole = edit.put(whole, ("stage", 1, key), value)
    whole = edit.put(whole, ("stage", 1, "mount", "shift_mm"), [0, 0, 300])
    assert collisions_of(whole)[0].shares[2] == 1 and "buffer" not in message(evaluate_machine(whole), "collision")


@pytest.mark.parametrize(("clear_mm", "offered"), [(6, False), (100, True)])
def test_longer_buffers_above_are_no_remedy_where_the_stages_above_then_collide(clear_mm, offered):
    """Z is 55 mm wide, and hangs beyond the end of Y's rail. X has no hand in that collision."""
    motion = MOTION | {"stroke_mm": 400}
    y = {"name": "Y", "motion": motion, "mass": [{"mass_kg": 20}], "rail": [rail(facing="-y", length_mm=1200)]}
    y |= {"mount": {"seat": "+z", "shift_mm": [0, 0, 400]}, "end_stop": {"travel_mm": 4}}
    mount = {"seat": "-y", "travel": "+z", "up": "-y", "plate_mm": 0, "shift_mm": [600 + 200 + 27.5 + clear_mm, 35, 0]}
    whole = design(
        stage=[y, {"name": "Z", "mount": mount, "motion": motion | {"stroke_mm": 100}, "axis": [axis("A55")]}]
    )
    assert not collisions_of(whole)
    assert any(str(each.text).startswith("Give Y buffers") for each in remedies(evaluate_stage(whole))) == offered
