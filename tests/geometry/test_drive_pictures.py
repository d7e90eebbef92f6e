"""Drives, points of interest and deflection in the pictures."""

import numpy as np
import pytest
from msgspec import structs
from pytest import approx

from configurator.design.types import Drive
from configurator.design.units import METRIC
from configurator.geometry.drawings.layout import VIEWS, arrange, layout_drawing
from configurator.geometry.marks import Disc
from configurator.geometry.solids.drive import drive_parts
from configurator.geometry.targets import DRIVE, Target
from configurator.geometry.view.machine import machine_scene
from configurator.geometry.view.picture import transformed
from configurator.geometry.view.scene import SceneOptions
from configurator.model.machine import evaluate_machine
from configurator.output.export.assembly import cad_solids
from configurator.output.opening import open_design
from tests.geometry.test_job_pictures import centre, label_at, points
from tests.helpers import CASES, MOTION, axis, example, machine, pair, result

MOTOR = {"motor_class_W": 400, "gear_ratio": 5}
DRIVES = {
    "belt": {"pitch_diameter_mm": 60} | MOTOR,
    "rack": {"pitch_diameter_mm": 60} | MOTOR,
    "screw": {"lead_mm": 20, "diameter_mm": 25, "free_length_mm": 1700, "bearings": "fixed-free"} | MOTOR,
    "cylinder": {"bore_mm": 40, "rod_mm": 16, "pressure_bar": 6},
    "hand": {},
}
AT = {"drive_at_mm": [40, -70]}
DEFLECTED = SceneOptions(deflected=True)
TOOL = [{"name": "Tool", "at_mm": [0, 0, 0]}]


def driven(kind, motion=None, **more):
    return machine(motion=AT | (motion or {}), drive={"type": kind} | DRIVES[kind] | more)


def parts(found, role):
    return [part for part in drive_parts(found.stages[0]) if part.role == role]


def texts(scene):
    return [str(label.text) for group in scene.groups for label in group.labels]


def test_typed_sizes_are_drawn_on_the_line_of_the_drive():
    pulling, _ = parts(driven("belt"), "belt")
    assert pulling.centre[1:] == approx((40, -70)) and pulling.half[0] > 750
    for kind, role in (("belt", "pulley"), ("rack", "pinion")):
        wheel = parts(driven(kind), role)[0]
        assert wheel.radius == 30 and np.linalg.norm(wheel.centre[1:] - (40, -70)) == approx(30)
    (screw,) = parts(driven("screw"), "screw")
    assert (*screw.centre[1:], *screw.half) == approx((40, -70, 850, 12.5, 12.5))
    assert len(parts(driven("screw"), "bearing")) == 1
    assert len(parts(driven("screw", bearings="fixed-fixed"), "bearing")) == 2
    (barrel,), (rod,), (piston,) = (parts(driven("cylinder"), role) for role in ("barrel", "rod", "nut"))
    assert (barrel.radius, rod.radius) == (20, 8)
    assert abs(piston.centre[0] - barrel.centre[0]) + 750 + piston.half[0] < barrel.half[0]


@pytest.mark.parametrize("moving", ["carriage", "rail"])
@pytest.mark.parametrize(
    ("kind", "riding"), [("belt", 1), ("screw", 1), ("cylinder", 3), ("hand", 3), ("rack", {"carriage": 4, "rail": 1})]
)
def test_what_rides_moves_by_the_stroke_and_the_rest_stands(kind, riding, moving):
    found = driven(kind, {"moving": moving})
    scene = machine_scene(found, 0, SceneOptions())
    moves = [centre(b) - centre(a) for a, b in zip(points(scene, DRIVE, 0), points(scene, DRIVE, 1500), strict=True)]
    ball = 0 if (kind, moving) == ("rack", "rail") else 1
    assert all(np.allclose(move, 0, atol=0.01) or np.allclose(move, (1500, 0, 0), atol=0.01) for move in moves)
    assert sum(move[0] > 1 for move in moves) == ball + (riding[moving] if kind == "rack" else riding)


@pytest.mark.parametrize("moving", ["carriage", "rail"])
@pytest.mark.parametrize(("kind", "role", "rim_with_load"), [("belt", "pulley", True), ("rack", "pinion", False)])
def test_a_wheel_rolls_without_slipping(kind, role, rim_with_load, moving):
    found = driven(kind, {"moving": moving})
    wheel = parts(found, role)[0]
    scene = machine_scene(found, 0, SceneOptions())
    spinning = next(group for group in scene.groups if not np.allclose(group.pose(751)[:3, :3], np.eye(3)))
    rim = np.array((wheel.centre[0], 40, -70))
    moved = transformed(spinning.pose(750.1), rim) - transformed(spinning.pose(750), rim)
    assert moved == approx((0.1 if rim_with_load or moving == "rail" else 0, 0, 0), abs=1e-3)


def test_two_motors_lie_outside_the_outermost_rails_and_no_drive_goes_into_cad():
    for kind in ("belt", "rack", "screw"):
        first, second = sorted(part.centre[1] for part in parts(driven(kind, motors=2), "motor"))
        assert first < -250 and second > 250
    assert len(cad_solids(driven("screw"))) == len(cad_solids(machine()))
    units = {"axis": [axis(at=(-300, 0)), axis(at=(300, 0))]}
    assert not parts(machine(**units), "motor")
    one, two = (machine(**units, drive=MOTOR | {"motors": count}) for count in (1, 2))
    assert [len(parts(each, "motor")) for each in (one, two)] == [1, 2]
    assert all(abs(part.centre[1]) > 300 + 55 / 2 for part in parts(two, "motor"))
    assert len(cad_solids(one)) == len(cad_solids(two)) + 1  # the connecting shaft


def test_a_bent_rail_has_a_handle_but_no_belt():
    bent = example("corner-transfer").design
    belt, hand = (evaluate_machine(structs.replace(bent, drive=Drive(type=kind))) for kind in ("belt", "hand"))
    assert not drive_parts(belt.stages[0]) and parts(hand, "handle")
    assert "Belt" in texts(machine_scene(belt, 0, SceneOptions()))


def test_in_the_layout_a_pulley_is_to_scale_and_no_handle_of_the_drive_covers_another():
    found = result(drive={"type": "belt"} | DRIVES["belt"], point=TOOL)
    frames = arrange(found, tuple(VIEWS), 1200, 400)
    drawing = layout_drawing(found, frames, METRIC)
    assert sum(isinstance(mark, Disc) and mark.radius == approx(30 * frames[0].scale) for mark in drawing.marks) == 2
    for frame in frames:
        targets = [each.target for each in drawing.handles if each.frame == frame]
        assert Target(("point", 0)) in targets and DRIVE not in targets[targets.count(DRIVE) - 1 : -1]


def drawn_displacement(found, options, share=0.5, stage=0):
    """Of the tool, with the stated factor taken out."""
    scene = machine_scene(found, stage, options, share=share)
    factor = float(str(scene.remarks[0]).split("×")[1].split(";")[0].replace(",", ""))
    assert f"{factor:.0f}".rstrip("0") in "125"
    at = scene.deflected_at_mm
    group = next(each for each in scene.groups if set(each.batches) == {"x-ray", "marks"})  # the unloaded point
    line = group.batches["marks"][0][-1]
    start, end = transformed(group.pose(at), line)
    assert end == approx(label_at(scene, "Tool", at), abs=0.01)
    return (end - start) / factor, scene


def test_a_carriage_sinks_by_its_weight_over_the_stiffness_times_the_stated_factor():
    found = machine(pair(stiffness_N_um=[25, 8]), point=TOOL)
    moved, scene = drawn_displacement(found, SceneOptions(deflected=True, phase=0))
    assert moved == approx((0, 0, -981 / (4 * 25) / 1000), abs=1e-6)
    assert "Tool · 0.00981 mm" in texts(scene)
    assert "Tool · up to 0.00981 mm" in texts(machine_scene(found, 0, SceneOptions()))
    assert "Tool · not computable" in texts(unknown := machine_scene(machine(point=TOOL), 0, DEFLECTED))
    assert not unknown.remarks


def test_a_hard_stop_tips_the_carriage_more_and_an_impact_says_that_it_is_not_drawn():
    tool = [{"name": "Tool", "at_mm": [0, 0, 400]}]
    stops = {"motion": {"emergency_stop_m_s2": 10}, "end_stop": {"travel_mm": 40}}
    found = machine(pair(stiffness_N_um=[25, 8]), at=(0, 0, 300), point=tool, **stops)
    kinds = [case.phase.kind for case in found.stages[0].cases]
    brake, stop = (
        drawn_displacement(found, SceneOptions(deflected=True, phase=kinds.index(kind)))[0]
        for kind in ("brake", "stop")
    )
    assert stop[0] == approx(brake[0] * 10 / 2, rel=1e-3)
    impact = machine_scene(found, 0, SceneOptions(deflected=True, phase=kinds.index("impact")))
    assert "impact" in str(impact.remarks[0]) and impact.deflected_at_mm is None


def test_a_profile_sags_under_its_slider_and_not_at_its_supports():
    found = machine(kg=20, axis=[axis(span_mm=1600)], point=TOOL)
    moved, scene = drawn_displacement(found, DEFLECTED)
    assert moved == approx(found.stages[0].displacements[0].known_mm, abs=1e-4) and moved[2] < -0.1
    profile = points(scene, Target(("axis", 0)), 750)[0]
    sunk = label_at(scene, "Tool", 750)[2]
    assert profile[:, 2].min() == approx(sunk - 27.5, abs=0.02 * abs(sunk))
    assert profile[abs(profile[:, 0] - 750) > 800, 2].min() == approx(-27.5)


def test_in_a_gantry_the_drawn_tool_moves_as_the_model_adds_it_up():
    arm = {
        "mount": {"travel": "+y", "at_mm": [0, 0, 100]},
        "motion": MOTION | {"moving": "rail", "stroke_mm": 600},
        "mass": [{"mass_kg": 3, "at_mm": [400, 0, 0]}],
        "axis": [axis()],
        "point": [{"name": "Tool", "at_mm": [420, 0, -50]}],
    }
    found = machine(pair(stiffness_N_um=[25, 8]), kg=5, stage=[arm])
    (worst,) = found.stages[0].displacements
    for stage in (0, 1):
        moved, scene = drawn_displacement(found, DEFLECTED, stage=stage)
        assert moved == approx(worst.known_mm, abs=0.02 * worst.at_least_mm)
    assert scene.deflected_at_mm == 600
    near, far = (drawn_displacement(found, SceneOptions(deflected=True, phase=0), share, 1)[0] for share in (0.3, 0.9))
    assert far[2] < 2 * near[2] < 0


@pytest.mark.parametrize("path", sorted((CASES / "drives").glob("*.rail")), ids=lambda path: path.stem)
def test_every_stated_drive_is_named_in_the_picture(path):
    found = open_design(path).machine
    name = {"belt": "Belt", "rack": "Rack", "screw": "Screw", "cylinder": "Cylinder", "hand": "Handle"}
    shown = set(texts(machine_scene(found, 0, SceneOptions()))) & set(name.values())
    assert shown == {name[kind] for kind in [found.design.drive.type] if kind}


def test_the_drives_give_is_drawn_and_a_rod_stays_in_its_barrel():
    drive = {"type": "cylinder", "travel_stiffness_N_um": 10} | DRIVES["cylinder"]
    found = machine(pair(stiffness_N_um=[25, 8]), at=(150, 0, 200), point=TOOL, drive=drive)
    moved, scene = drawn_displacement(found, DEFLECTED)
    assert moved == approx(found.stages[0].displacements[0].known_mm, abs=1e-5)
    with_drive = [group for group in scene.groups if sum(target == DRIVE for _, target in group.pickable) > 1]
    assert len(with_drive) == 2
    for group in with_drive:
        assert group.pose(scene.deflected_at_mm)[1:3] == approx(np.eye(4)[1:3])


def test_a_handle_that_would_lie_in_the_load_is_on_its_front():
    def grip(x, z):
        drawer = [{"mass_kg": 18, "at_mm": [x, 0, 100], "size_mm": [700, 550, 200]}]
        return parts(machine(mass=drawer, motion={"drive_at_mm": [0, z]}, drive={"type": "hand"}), "handle")[0].centre

    assert 590 < grip(240, 200)[0] < 660 and -660 < grip(-240, 200)[0] < -590
    assert grip(240, 200)[1:] == approx((0, 200)) and grip(240, 260) == approx((0, 0, 260))
