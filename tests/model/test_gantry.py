"""Each stage of the four systems against single-axis designs into which the other stages are entered by hand."""

import itertools
import json

import numpy as np
import pytest
import trimesh
from msgspec import structs
from pypdf import PdfReader
from pytest import approx

import configurator
from configurator.cli import main
from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.stages import stage_designs, with_stage
from configurator.design.types import Force, Gantry, Mass, Mount, Rail
from configurator.design.units import METRIC
from configurator.locations import EXAMPLES
from configurator.model.evaluation import evaluate_stage
from configurator.model.machine import evaluate_machine
from configurator.ordering.parts_list import machine_parts
from configurator.output.inputs import inputs_table
from configurator.output.opening import open_design, open_text
from configurator.selection.margins import margins, region
from configurator.selection.search import search
from tests.helpers import codes, example

G = 9.81
ZERO = (0, 0, 0)
# In kg, from the catalogue's weights: at zero stroke, plus per metre, less the slider.
SLIDER_55, SLIDER_A75, SLIDER_E75 = 0.475, 1.242, 1.772
A75_1000, E75_1000 = 6.729 + 9.751 - SLIDER_A75, 7.544 + 10.751 - SLIDER_E75
A55_400 = 2.897 + 0.4 * 4.505 - SLIDER_55
LONG_SLIDER, A55_500_LONG = SLIDER_55 * 310 / 200, 2.897 + (0.5 + 0.11) * 4.505 - SLIDER_55


def gantry(name):
    return open_design(EXAMPLES / f"gantry-{name}.rail").machine.design


def cases(*strokes_and_accelerations):
    """Each stage at either end, and at rest or accelerating either way."""
    return itertools.product(*(each for s, a in strokes_and_accelerations for each in ((-s / 2, s / 2), (0, a, -a))))


# Each gives, for every case, the masses as (kg, place, acceleration other than the stage's own).
def x_of_2x_y():
    for y, a in cases((1000, 5)):
        yield [(A75_1000, (0, 0, 105), ZERO), (SLIDER_A75, (0, y, 105), (0, a, 0)), (6, (0, y, 215), (0, a, 0))]


def y_of_2x_y():
    for a in (0, 4, -4):  # X runs along this stage's -y
        yield [(6, (0, 0, 110), (0, a, 0))]


def x_of_x_z():
    for z, a in cases((400, 3)):
        yield [
            (A55_400, (0, -80, 180), ZERO),
            (SLIDER_55, (0, -80, 180 + z), (0, 0, a)),
            (3, (0, -170, 140 + z), (0, 0, a)),
        ]


def z_of_y_2z():
    for y, a in cases((1000, 4)):
        yield [(A75_1000, (0, 0, 105), ZERO), (SLIDER_A75, (0, y, 105), (0, a, 0)), (5, (0, y, 205), (0, a, 0))]


def x_of_2x_y_z():
    """Y's own y is -x here, and Z's own y is +y. Z's slider stands, and its profile moves."""
    for y, a, z, b in cases((1000, 2), (500, 2)):
        with_y = [(SLIDER_E75, (0, y, 105)), (0.7, (58, y, 105)), (LONG_SLIDER, (108, y, 105))]
        with_z = [(A55_500_LONG, (108, y, 105 + z)), (3, (108, y, 105 - 565 + z)), (2, (108, y - 105, 105 + 460 + z))]
        yield [(E75_1000, (0, 0, 105), ZERO), *((*m, (0, a, 0)) for m in with_y), *((*m, (0, a, b)) for m in with_z)]


def y_of_2x_y_z():
    for (z, b), a in itertools.product(cases((500, 2)), (0, 2, -2)):
        with_z = [(A55_500_LONG, (0, -108, z)), (3, (0, -108, z - 565)), (2, (-105, -108, 460 + z))]
        yield [
            (0.7, (0, -58, 0), (0, a, 0)),
            (LONG_SLIDER, (0, -108, 0), (0, a, 0)),
            *((*m, (0, a, b)) for m in with_z),
        ]


def z_of_2x_y_z():
    for x, a, b in itertools.product((-250, 250), (0, 2, -2), (0, 2, -2)):
        yield [(kg, (at + x, y, 0), (0, a, b)) for kg, at, y in ((A55_500_LONG, 0, 0), (3, 565, 0), (2, -460, 105))]


def by_hand(seen, masses, gravity):
    """An acceleration is entered as its inertial force."""
    own = () if seen.below else seen.mass
    return evaluate_stage(
        structs.replace(
            seen, stage=(), below=None, mount=Mount(), gantry=Gantry(),
            conditions=structs.replace(seen.conditions, gravity=gravity),
            mass=(*own, *(Mass(mass_kg=kg, at_mm=at) for kg, at, _ in masses)),
            force=tuple(Force(force_N=tuple(-kg * each for each in a), at_mm=at) for kg, at, a in masses),
        )
    )  # fmt: skip


def loads(result):
    return np.stack([slider.loads.carriage for slider in result.sliders], axis=1)


@pytest.mark.parametrize(
    "name, stage, entered, gravity",
    [
        ("2x-y", 0, x_of_2x_y, "-z"),
        ("2x-y", 1, y_of_2x_y, "-z"),
        ("x-z", 0, x_of_x_z, "-z"),
        ("y-2z", 0, z_of_y_2z, "-x"),
        ("2x-y-z", 0, x_of_2x_y_z, "-z"),
        ("2x-y-z", 1, y_of_2x_y_z, "-z"),
        ("2x-y-z", 2, z_of_2x_y_z, "+x"),
    ],
)
def test_a_stage_equals_the_single_axis_entered_by_hand(name, stage, entered, gravity):
    found = evaluate_machine(gantry(name)).stages[stage]
    singles = [by_hand(found.design, masses, gravity) for masses in entered()]
    every = np.concatenate([loads(single) for single in singles])
    for row in loads(found):
        assert np.abs(every - row).max(axis=(1, 2)).min() < 1e-6
    for i, slider in enumerate(found.sliders):
        assert slider.static_safety == approx(min(single.sliders[i].static_safety for single in singles))
        shortest = np.min([single.sliders[i].loads.life_km for single in singles], axis=0)
        assert slider.life_km == approx(
            1 / ([phase.distance_mm / found.cycle.distance_mm for phase in found.cycle.phases] / shortest).sum()
        )
    belts = [next(c.value for c in each.checks if str(c.label) == "Belt force") for each in (found, *singles)]
    assert belts[0] == approx(max(belts[1:]))
    assert next(s for s in found.sheets if str(s.title).startswith("Life of"))["L"] == approx(found.life_km)


def test_one_at_a_time_never_adds_two_accelerations():
    together = gantry("x-z")
    found = evaluate_stage(edit.put(together, ("gantry", "one_at_a_time"), True))
    singles = [(masses[-1][2] == ZERO, by_hand(together, masses, "-z")) for masses in x_of_x_z()]
    safeties = [single.sliders[0].loads.safety[: None if standing else 1].min() for standing, single in singles]
    assert found.static_safety == approx(min(safeties)) and found.static_safety > evaluate_stage(together).static_safety


def test_an_upper_emergency_stop_counts_for_safety_and_not_for_life():
    before = evaluate_stage(gantry("2x-y"))
    after = evaluate_stage(edit.put(before.design, ("stage", 0, "motion", "emergency_stop_m_s2"), 15))
    assert after.static_safety < before.static_safety - 0.1 and after.life_km == approx(before.life_km)


def test_a_process_force_moves_with_its_stage():
    pressed = edit.append(gantry("2x-y"), ("stage", 0, "force"), Force(force_N=(0.0, 0.0, -700.0), during="rest"))
    at_rest = [evaluate_stage(design) for design in (gantry("2x-y"), pressed)]
    most = [max(-slider.loads.carriage[:, 1].min() for slider in each.sliders) for each in at_rest]
    # By the lever rule: 500 mm off the middle of axes 1,400 mm apart. At rest Y's own inertia is gone.
    assert most[1] == approx(most[0] + 700 * 1200 / 1400 - (6 * 215 + SLIDER_A75 * 105) * 5 / 1400)


def test_an_upper_stroke_or_part_changes_the_lower_loads():
    design = gantry("2x-y")
    moved = evaluate_stage(design).setup.applied.heaviest_kg
    longer = evaluate_stage(edit.put(design, ("stage", 0, "motion", "stroke_mm"), 1100)).setup.applied.heaviest_kg
    lighter = evaluate_stage(edit.put(design, ("stage", 0, "axis", 0, "type"), "A55")).setup.applied.heaviest_kg
    assert longer - moved == approx(0.1 * 9.751) and moved - lighter == approx(6.729 + 9.751 - 2.897 - 4.505)


@pytest.mark.parametrize(
    "name, plates",
    [("2x-y", {"APC-1": 2}), ("x-z", {"APC-2": 1}), ("2x-y-z", {"APC-1": 2, "APC-3": 1}), ("y-2z", {"APF-2": 4})],
)
def test_the_four_systems_pass_and_list_their_plates(name, plates):
    machine = evaluate_machine(gantry(name))
    assert machine.passes and {e.code: e.quantity for e in machine_parts(machine) if e.code.startswith("AP")} == plates


def test_plates_follow_the_catalogues_limits():
    assert "accessory-restricted" in codes(evaluate_machine(gantry("x-z")).stages[1])
    machine = evaluate_machine(edit.put(gantry("2x-y"), ("stage", 0, "axis", 0, "type"), "A100"))
    assert "accessory-unavailable" in codes(machine.stages[1])
    assert str(machine_parts(machine)[0].description).endswith("pair on one shaft")
    assert not [line for line in machine_parts(machine) if line.code.startswith("AP")]


def with_rails(slider, type):
    rail = Rail(type=type, slider=slider, sliders_at_mm=(-150.0, 150.0), position_mm=(0.0, 0.0), facing="+y")
    return edit.put(edit.put(gantry("2x-y"), ("stage", 0, "axis"), ()), ("stage", 0, "rail"), [rail])


def test_a_rail_system_can_be_a_stage_and_a_weight_that_is_not_printed_is_said():
    lower, upper = evaluate_machine(with_rails("NTE43", "TLC43")).stages
    assert lower.setup.applied.heaviest_kg == approx(2.5 + 1.2 + 6 + upper.guides[0].mass_kg)
    unweighed = with_rails("L1970.30T-080", "L1970.TES30")
    assert "weight-unknown" in codes(evaluate_machine(unweighed).stages[1], "warning")
    for key, value in (("slider_mass_kg", 0.1), ("rail_mass_kg_m", 0.5)):
        unweighed = edit.put(unweighed, ("stage", 0, "rail", 0, key), value)
    lower, upper = evaluate_machine(unweighed).stages
    assert "weight-unknown" not in codes(upper)
    assert lower.setup.applied.heaviest_kg == approx(2.5 + 1.2 + 6 + 2 * 0.1 + 0.5 * 2.08)


def test_the_stage_below_carries_the_typical_weight_of_a_ball_guideway():
    lower, upper = evaluate_machine(with_rails("L1016.F25", "L1016.25")).stages
    assert lower.setup.applied.heaviest_kg == approx(2.5 + 1.2 + 6 + 2 * 0.65 + 3.3 * 1.4)
    assert "typical-dimensions" in codes(upper, "note")


@pytest.mark.parametrize("design", [gantry("2x-y-z"), with_rails("NTE43", "TLC43")])
def test_a_stages_search_agrees_with_full_evaluations_and_its_view_goes_back_unchanged(design):
    for n, seen in enumerate(stage_designs(design)):
        assert with_stage(design, n, seen) == design
        for candidate in search(evaluate_stage(seen)).passing[:12]:
            full = evaluate_machine(with_stage(design, n, candidate.design)).stages[n]
            assert full.passes and full.life_km == approx(candidate.screened.life_km)


@pytest.mark.parametrize(
    "old, new, says",
    [
        ('type = "E75"', 'type = "E76"', r"line \d+: stage\[1\].axis\[1\].type: unknown"),
        ('up = "+y"', 'up = "+z"', r"stage\[2\].mount.up: must be square"),
        ("slider_mm = 310", "slider_mm = 311", r"line \d+: stage\[2\].axis\[1\].slider_mm"),
        ("[gantry]", '[mount]\ntravel = "+z"\n[gantry]', r"mount: belongs in a \[\[stage\]\]"),
        ("[gantry]", "[[stage]]\n[gantry]", "at most 2"),
    ],
)
def test_a_bad_stage_is_named(old, new, says):
    with pytest.raises(DesignError, match=says):
        open_text((EXAMPLES / "gantry-2x-y-z.rail").read_text("utf-8").replace(old, new), "a.rail")


def test_the_commands_cover_all_stages(tmp_path, capsys):
    """Only the top stage fails."""
    design, path = configurator.changed(gantry("2x-y-z"), "stage[2].motion.speed_m_s", 6), tmp_path / "a.rail"
    design = configurator.changed(design, "stage[2].axis[1].type", "A40")
    configurator.save(configurator.changed(design, "stage[2].axis[1].slider_mm", None), path)
    assert main(["check", "--json", str(path)]) == 1
    answer, single = (
        json.loads(capsys.readouterr().out),
        configurator.evaluate(configurator.load(EXAMPLES / "belt-lift.rail")),
    )
    assert [answer["verdict"], *(stage["verdict"] for stage in answer["stages"])] == ["fail", "pass", "pass", "fail"]
    assert all(set(single) <= set(stage) for stage in answer["stages"]) and "stages" not in single
    assert answer["findings"][0]["field"].startswith("stage[2].")

    for suffix in ("pdf", "glb", "csv", "dxf"):
        assert (
            main(["report" if suffix == "pdf" else "export", str(path), "-o", str(path.with_suffix(f".{suffix}"))]) == 0
        )
        assert "FAILS" in capsys.readouterr().out
    pages = [page.extract_text() for page in PdfReader(path.with_suffix(".pdf")).pages]
    assert "FAILS" in pages[0] and all(f"{name}: Working" in "".join(pages) for name in "XYZ")
    assert configurator.load(path.with_suffix(".pdf")) == configurator.load(path)
    assert {name[0] for name in trimesh.load(path.with_suffix(".glb")).geometry} == set("XYZ")
    assert "Stage 3 Checks" in path.with_suffix(".csv").read_text("utf-8")

    assert main(["select", "--json", str(path), "-o", str(tmp_path / "best.rail")]) == 0
    assert len(json.loads(capsys.readouterr().out)["stages"]) == 3 and main(["check", str(tmp_path / "best.rail")]) == 0


def test_the_export_stands_each_stage_on_the_one_below(tmp_path):
    assert main(["export", str(EXAMPLES / "gantry-2x-y.rail"), "-o", str(tmp_path / "a.3mf")]) == 0
    solids = trimesh.load(tmp_path / "a.3mf").geometry
    profile = next(mesh for name, mesh in solids.items() if name.startswith("Y:") and "profile" in name)
    assert profile.bounds.mean(axis=0) == approx((0, 0, 105), abs=0.01) and profile.extents.argmax() == 1


def test_one_at_a_time_shakes_a_stage_that_has_halted_with_its_part():
    design = edit.put(gantry("x-z"), ("gantry", "one_at_a_time"), True)
    always = evaluate_machine(design).stages[1]
    carried = evaluate_machine(edit.put(design, ("stage", 0, "mass", 0, "during"), "out")).stages[1]
    assert abs(carried.sliders[0].loads.carriage[:, 0]).max() == approx(3 * 3)  # 3 kg at X's 3 m/s²
    assert carried.static_safety == approx(always.static_safety) and carried.life_km > always.life_km


def test_a_clamp_must_hold_the_emergency_stop_of_the_stage_above():
    upper = edit.put(
        edit.put(gantry("2x-y"), ("stage", 0, "motion", "emergency_stop_m_s2"), 15),
        ("stage", 0, "mount", "travel"),
        "+x",
    )
    door = edit.put(example("guard-door").design, ("rail", 0, "clamps"), 1)
    check = next(
        c for c in evaluate_stage(structs.replace(door, stage=upper.stage)).checks if c.code == "clamp-overload"
    )
    assert check.value == approx(2 * (6 + SLIDER_A75) * 15)


@pytest.mark.parametrize(
    "stage, label, field",
    [(0, "Acceleration", ("motion", "acceleration_m_s2")), (1, "Payload", ("stage", 0, "mass", 0, "mass_kg"))],
)
def test_margins_hold_for_the_whole_machine(stage, label, field):
    design = gantry("x-z")
    limit = next(each.limit for each in margins(evaluate_machine(design).stages[stage]) if str(each.label) == label)
    assert [evaluate_machine(edit.put(design, field, limit * more)).passes for more in (1, 1.02)] == [True, False]


def test_each_candidate_of_a_moving_profile_carries_its_own_weight():
    """Loads are shared between candidates, which must not take each other's."""
    found = search(evaluate_stage(stage_designs(gantry("2x-y-z"))[2]))
    safeties = [evaluate_stage(each.design).static_safety for each in found.passing]
    assert len(safeties) > 5 and [each.screened.static_safety for each in found.passing] == approx(safeties)


@pytest.mark.parametrize("stage", [0, 2])
@pytest.mark.some(1)
def test_a_gantrys_map_passes_only_where_the_machine_does(stage):
    design = gantry("2x-y-z")
    seen = evaluate_machine(design).stages[stage]
    area = region(seen, margins(seen))
    field = (*(("stage", stage - 1) if stage else ()), "mass", area.payload, "at_mm")
    cells = [(x, y, area.ratios[r][c]) for r, y in enumerate(area.up) for c, x in enumerate(area.across)][::5]
    verdicts = []
    for across, up, _ in cells:
        at = list(edit.get(design, field))
        at[area.axes[0]], at[area.axes[1]] = across, up
        verdicts.append(evaluate_machine(edit.put(design, field, at)).passes)
    assert verdicts == [ratio is not None for _, _, ratio in cells] and len(set(verdicts)) == 2


def test_the_inputs_say_that_the_rail_moves_where_the_profile_does():
    stages = evaluate_machine(gantry("2x-y-z")).stages  # APC-3 holds the slider of Z
    rows = [row for stage in stages for row in inputs_table(stage, METRIC).row_texts(METRIC)]
    assert [row[2] for row in rows if row[1] == "What moves"] == ["carriage", "carriage", "rail"]
