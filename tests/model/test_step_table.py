"""Turning a cycle into steps and back, ticks, and the times that the charts go by."""

import itertools
from pathlib import Path

import pytest
from msgspec import structs
from pytest import approx

import configurator
from configurator.design import edit, steps
from configurator.design.errors import DesignError
from configurator.design.types import Force, Mass, Step
from configurator.locations import EXAMPLES
from configurator.model import along_cycle
from configurator.model.machine import evaluate_machine
from configurator.model.step_conversion import as_plain, as_steps
from configurator.model.step_table import ABSENT, DWELL_ONLY, WHOLE, step_parts, with_tick

JOBS = Path(__file__).parents[1] / "validation" / "cases" / "jobs"
STATIONS = configurator.load(JOBS / "stations.rail")
TABLE = configurator.load(EXAMPLES / "indexing-table.rail")


def result_of(design):
    return evaluate_machine(design).stages[0]


def figures(result):
    values = (result.static_safety, result.life_hours, *(each.value for each in result.drive.figures))
    return [value for value in values if value is not None]


@pytest.mark.parametrize("path", [*EXAMPLES.glob("*.rail"), *JOBS.glob("*.rail")], ids=lambda path: path.stem)
def test_steps_give_the_plain_cycles_result(path):
    design = configurator.load(path)
    plain = as_plain(design, evaluate_machine(design)).design if design.step else design
    stepped = as_steps(plain).design
    before, after = result_of(plain), result_of(stepped)
    assert figures(after) == approx(figures(before), rel=1e-3)
    assert after.verdict == before.verdict


def test_steps_keep_the_rest_without_a_mass_that_balances():
    """The press meets 1,000 N of weight in both dwells, but the plain cycle also tries it without."""
    masses = tuple(Mass(mass_kg=100, during=way) for way in ("out", "back"))
    plain = structs.replace(STATIONS, step=(), mass=masses, force=(Force(force_N=(0, 0, 5000), during="rest"),))
    stepped = as_steps(plain)
    assert result_of(stepped.design).static_safety == approx(result_of(plain).static_safety)
    assert list(map(str, stepped.notes)) == ["Mass 1 now acts during: Forward.", "Mass 2 now acts during: Return."]


def test_a_motion_without_a_speed_takes_the_highest_of_the_steps():
    design = edit.put(STATIONS, ("motion", "speed_m_s"), None)
    plain = as_plain(design, evaluate_machine(design))
    assert plain.design.motion.speed_m_s == 1.73  # the root of 2 m/s² × 1.5 m
    assert "Speed becomes 1.73 m/s, the highest of the steps." in map(str, plain.notes)


@pytest.mark.parametrize(
    "during", ["always", "out", "back", "rest", ("out", "Return"), ("rest", "feed"), "index-move", ()]
)
def test_a_tick_changes_no_other_step(during):
    parts = step_parts(STATIONS)
    for kind, index, riding in itertools.product(("mass", "force"), range(4), (WHOLE, DWELL_ONLY, ABSENT)):
        if riding == DWELL_ONLY and parts[index].move.standing:
            continue
        design = edit.put(STATIONS, (kind, 0, "during"), during)
        wanted = [riding if n == index else part.riding(getattr(design, kind)[0]) for n, part in enumerate(parts)]
        ticked = with_tick(design, (kind, 0), index, riding)
        assert [part.riding(getattr(ticked, kind)[0]) for part in parts] == wanted


def pressed_at(result):
    curves = along_cycle.curves(result)
    return sorted(set(curves.position_mm[curves.utilisation.max(axis=0) > 0.2].round(3)))


@pytest.mark.parametrize("dwell_s", [2, 0])
def test_a_press_follows_the_dwells_that_it_names_however_short(dwell_s):
    design = edit.put(edit.put(TABLE, ("step", 2, "by_mm"), 150), ("step", 2, "dwell_s"), dwell_s)
    result = result_of(design)
    assert pressed_at(result) == [400, 550, 700, 850]
    # At 850 mm the press is 270 mm behind the middle, and at 400 mm it is 180 mm before it; the sliders are at ±200.
    weight = 109 * 9.81 / 4
    at_400 = result_of(TABLE).static_safety * (weight + 12000 * (0.25 + 180 / 800))
    assert result.static_safety == approx(at_400 / (weight + 12000 * (0.25 + 270 / 800)))


def test_the_parts_of_a_step_follow_its_name_and_clash_with_no_other():
    assert steps.with_step_named(TABLE, 2, "Pitch").force[0].during == ("Feed-dwell", "Pitch-dwell")
    assert steps.without_step(TABLE, 1).force[0].during == ("Index-dwell",)
    assert as_plain(TABLE, evaluate_machine(TABLE)).design.force[0].during == "rest"
    assert steps.free_name(TABLE, "index-Dwell") == "index-Dwell 2"
    for index in (0, 4):
        with pytest.raises(DesignError, match="clashes with another step"):
            result_of(edit.put(TABLE, ("step", index, "name"), "Index-dwell"))
    alone = steps.with_step_named(TABLE, 2, "Long-dwell")
    assert pressed_at(result_of(alone)) == [400, 520, 640, 760]


@pytest.mark.parametrize(
    ("during", "stretch", "words"),
    [
        ("rest", (400, 700), '1 of the 3 stops of "Index", first at 760 mm'),
        ("Index", (600, 1000), '1 of the 3 stops of "Index", first at 520 mm'),
        (("Feed-dwell", "Index-dwell"), (410, 760), 'all of "Feed"'),
        (("Feed", "Deliver"), (0, 300), 'all of "Deliver"'),
        ("rest", (400, 760), None),
        ("Feed", (100, 300), None),
    ],
)
def test_a_stretch_that_loses_stops_is_a_warning(during, stretch, words):
    press = structs.replace(TABLE.force[0], during=during, between_mm=stretch)
    findings = result_of(structs.replace(TABLE, force=(press,))).findings
    found = [str(each.message) for each in findings if each.code == "stretch-misses-step"]
    assert [f"out of {words}." in each for each in found] == ([True] if words else [])


def test_a_long_dwell_is_cut_short_and_its_times_stay_true():
    design = edit.put(STATIONS, ("motion", "cycles_per_hour"), 10)
    line = along_cycle.timeline(result_of(design).cycle)
    assert len(line.cuts) == 1 and line.shown_s[-1] < 12
    assert (line.real(4.2), line.real(line.shown_s[-1])) == approx((4.2, 360))


@pytest.mark.parametrize("name", ["indexing-table", "reach-arm", "corner-transfer"])
def test_each_listed_case_is_found_at_its_place(name):
    result = result_of(configurator.load(EXAMPLES / f"{name}.rail"))
    placed = [(n, case.place.position_mm) for n, case in enumerate(result.cases) if case.place.position_mm is not None]
    assert [result.cycle.at(along_cycle.time_of(result, n))[1] for n, _ in placed] == approx(
        [mm for _, mm in placed], abs=1e-3
    )


def test_the_curve_of_many_repeats_has_the_few_that_meet_a_force():
    cycle = (Step(name="Index", by_mm=1.5, repeat=1000, dwell_s=0.1), Step(name="Return", to_mm=0))
    press = Force(force_N=(0, 0, -9000), during="rest", between_mm=(600, 603))
    result = result_of(structs.replace(STATIONS, step=cycle, mass=STATIONS.mass[:1], force=(press,)))
    curves = along_cycle.curves(result)
    loaded = curves.utilisation.max(axis=0) > 0.99 * along_cycle.worst_place(result).utilisation
    assert sorted(set(curves.position_mm[loaded].round(3))) == [600, 601.5, 603] and len(loaded) < 500


def test_spare_time_that_becomes_a_dwell_is_said():
    plain = structs.replace(TABLE, step=(), mass=TABLE.mass[:1], force=())
    (note,) = as_steps(plain).notes  # half of 30 s, less a move of 2.2 s
    assert '"Forward" now has a stated dwell of 12.8 s' in str(note)


def test_a_figure_that_reads_the_same_has_not_changed():
    assert not [note for note in as_plain(TABLE, evaluate_machine(TABLE)).notes if "Life goes" in str(note)]
