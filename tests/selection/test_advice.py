"""A candidate does the same job, and the recommended one could be ordered."""

import pytest

import configurator
from configurator.design import edit
from configurator.model.evaluation import evaluate_stage
from configurator.output.opening import open_design
from configurator.selection.advice import ANSWERABLE, advise
from configurator.selection.search import ALL, Filters, search
from tests.helpers import ALL_EXAMPLES, ROOT, axis, codes, design, example, rail, result

EVERYTHING = Filters(family=ALL, system=ALL)
BLOCKS = [rail("L1016.25", "L1016.F25", at=(y, 0), facing="+z") for y in (-250, 250)]


def sample(name):
    return open_design(ROOT / "tests" / "inputs" / "designs" / f"select-{name}.rail").machine.stages[0]


def reasons(found):
    return {(each.family.name, each.screened.code) for each in found.near_misses}


def test_a_straight_rail_is_no_candidate_for_a_bend():
    found = search(example("corner-transfer"), Filters(family=ALL))
    assert {each.family.name for each in found.passing} == {"curviline"}
    assert ("compact_rail", "loses-bend") in reasons(found)


def test_rails_are_no_candidate_for_a_belt_axis():
    found = search(example("belt-lift"), Filters(family=ALL))
    assert {each.family.name for each in found.passing} == {"uniline"}
    assert ("miniature", "loses-drive") in reasons(found)


def test_a_belt_axis_is_no_candidate_for_a_hand():
    found = search(result(kg=10, drive={"type": "hand"}), Filters(family="uniline"))
    assert not found.passing and found.left_out


def test_a_unit_that_sags_is_a_near_miss():
    found = search(sample("sag"))
    assert ("A40", "sag") in {(each.guides[0].type, each.screened.code) for each in found.near_misses}
    shorter = search(result(kg=10, axis=[axis("A75", span_mm=2000)]))
    assert shorter.passing and not any("sag" in codes(evaluate_stage(each.design)) for each in shorter.passing)


def test_a_belt_axis_does_not_keep_the_rails_drive_point():
    found = search(sample("drive-point"), Filters(family="uniline"))
    assert found.passing and "A55" not in {each.guides[0].slider for each in found.passing}


def test_a_part_beyond_a_guiding_speed_is_a_near_miss():
    found = search(result(kg=5, motion={"speed_m_s": 4, "acceleration_m_s2": 14}), Filters(family="miniature"))
    assert not found.passing and ("miniature", "speed-limit") in reasons(found)


def test_roller_rails_are_tried_on_edge():
    """Flat, each NTE43 holds 1,570 N; on edge 5,500 N. 600 kg put 1,470 N on each of four."""
    found = search(result(BLOCKS, kg=600), Filters(family="compact_rail", system="T+T"))
    turned = next(each for each in found.passing if each.guides[0].slider == "NTE43")
    assert turned.turned and [guide.facing for guide in turned.guides] == ["+y", "-y"]
    assert turned.screened.static_safety == pytest.approx(5500 / (600 * 9.81 / 4), rel=0.01)
    assert evaluate_stage(turned.design).passes


def test_parts_of_unknown_weight_come_last():
    masses = [each.mass_kg for each in search(result(kg=10), EVERYTHING).passing]
    known = [mass for mass in masses if mass is not None]
    assert None in masses and masses[: len(known)] == sorted(known)


def test_a_door_gets_two_rails_of_which_one_floats():
    door = sample("door")
    best = advise(door, search(door, EVERYTHING)).recommended
    assert (best.family.name, len(best.guides)) == ("compact_rail", 2) and "U" in best.system


def test_what_lasts_under_a_year_is_warned_of_and_not_recommended():
    present = sample("no-life")
    found = search(present)
    advice = advise(present, found)
    assert advice.smallest is found.passing[0] and "life-under-a-year" in codes(evaluate_stage(advice.smallest.design))
    assert "under a year" in str(advice.why)
    assert evaluate_stage(advice.recommended.design).life_hours > 40 * 50
    assert advice.next_up.guides[0].size_mm > advice.recommended.guides[0].size_mm


def test_a_required_life_silences_that_warning():
    heavy = design(kg=600)
    assert "life-under-a-year" in codes(evaluate_stage(heavy))
    assert "life-under-a-year" not in codes(evaluate_stage(edit.put(heavy, ("requirements", "life_km"), 100.0)))


def test_a_stainless_cover_stays_stainless():
    cover = example("washdown-cover")
    best = advise(cover, search(cover, EVERYTHING)).recommended
    assert all(guide.type.startswith("L1971") for guide in best.guides)


def test_no_slender_miniature_rail_is_recommended():
    lift = sample("drive-point")
    guide = advise(lift, search(lift, EVERYTHING)).recommended.guides[0]
    assert guide.size_mm >= 15


@pytest.mark.parametrize("path", ALL_EXAMPLES, ids=lambda path: path.stem)
@pytest.mark.some(14)
def test_each_example_has_a_recommendation_with_reserve(path):
    present = open_design(path).machine.stages[-1]
    best = evaluate_stage(advise(present, search(present, Filters(family=ALL))).recommended.design)
    assert best.passes and len(best.guides) == len(present.guides)
    assert best.static_safety >= 1.2 * best.setup.required_safety
    assert codes(best, "warning") <= ANSWERABLE | codes(present, "warning")


def test_the_recommendation_is_shaped_like_a_candidate():
    answer = configurator.select(sample("no-life").design)
    assert answer["recommended"] in answer["candidates"][1:]
    assert {each["code"] for each in configurator.select(sample("sag").design)["near_misses"]} >= {"sag"}
    assert configurator.select(design(kg=1e5))["recommended"] is None


def test_a_typed_rail_length_holds_for_every_family():
    """500 of stroke and 130 between the sliders leave 120 for a slider, which no belt unit fits."""
    short = [each | {"sliders_at_mm": [-65, 65], "length_mm": 750} for each in BLOCKS]
    found = search(result(short, kg=10, motion={"stroke_mm": 500}), Filters(family=ALL))
    assert len({each.family.name for each in found.passing}) > 2
    assert {guide.length_mm for each in found.passing for guide in each.guides} == {750}
    assert ("uniline", "loses-length") in reasons(found)
