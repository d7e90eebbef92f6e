"""A change of family, system, size or slider keeps the machine, and going back gives the same design."""

import random

import pytest
from msgspec import structs

import configurator
from configurator.design import edit, parameters, stages
from configurator.locations import EXAMPLES
from configurator.model.evaluation import evaluate_stage
from configurator.model.families import FAMILIES
from configurator.model.stacking.seating import stands_at_mm
from configurator.ordering.codes import parse_code
from configurator.selection import part_sets
from configurator.selection.change_words import change_words
from configurator.selection.changing import GuideChanger
from configurator.selection.products import with_product
from configurator.selection.stacking import with_new_stage

NAMES = sorted(path.stem for path in EXAMPLES.glob("*.rail"))


class Designer:
    def __init__(self, name, stage=0, **values):
        design = stages.stage_designs(configurator.load(EXAMPLES / f"{name}.rail"))[stage]
        for path, value in values.items():
            design = edit.put(design, tuple(int(p) if p.isdigit() else p for p in path.split("__")), value)
        self.result = evaluate_stage(design)
        self.reopen()

    def reopen(self):
        self.changer = GuideChanger()

    @property
    def design(self):
        return self.result.design

    @property
    def places(self):
        return [(guide.position_mm, guide.facing) for guide in self.result.guides]

    @property
    def offered(self):
        return self.result.family.part_sets(self.design, part_sets.roles_of(self.result))

    @property
    def shown(self):
        present = part_sets.present_part_set(self.result, self.offered)
        size = present.size if present else f"{self.result.guides[0].size_mm:g}"
        return {"family": self.result.family.name, "system": self.result.system, "size": size, "slider": present}

    def take(self, design):
        before, self.result = self.result, evaluate_stage(design)
        self.told = str(change_words(before, self.result))

    def choose(self, **choices):
        for kind, value in choices.items():
            if self.shown[kind] != value:
                self.take(
                    getattr(self.changer, f"with_{kind}")(self.result, FAMILIES[value] if kind == "family" else value)
                )

    def options(self, kind):
        def systems(family):
            return [name for name, roles in family.systems.items() if family.part_sets(self.design, roles)]

        if kind == "family":
            return [name for name, family in FAMILIES.items() if systems(family)]
        if kind == "system":
            return systems(self.result.family)
        size = self.shown["size"]
        return [each.size for each in self.offered] if kind == "size" else [e for e in self.offered if e.size == size]


def edited(design):
    design = edit.put(design, ("motion", "speed_m_s"), 0.2) if design.motion.speed_m_s else design
    if not (design.step or design.path or design.stage):
        design = edit.put(design, ("motion", "stroke_mm"), design.motion.stroke_mm + 10)
    return edit.put(design, ("mass", 0, "mass_kg"), 7.0)


@pytest.mark.parametrize("name", NAMES)
def test_any_chain_of_changes_leads_back(name):
    rng = random.Random(name)
    designer = Designer(name, stage=rng.randrange(2) if name.startswith("gantry") else 0)
    start, shown = designer.design, designer.shown
    for kind in rng.choices(list(shown), weights=(2, 3, 1, 1), k=5):
        before, was = designer.design, designer.shown
        places = designer.places
        designer.choose(**{kind: rng.choice(designer.options(kind))})
        assert (designer.design.mass, designer.design.motion) == (start.mass, start.motion)
        stayed = sorted((places, designer.places), key=len)
        assert {place for place, _ in stayed[0]} <= {place for place, _ in stayed[1]}
        turned_for_a_shaft = kind == "system" and "Two axes" in (was[kind], designer.shown[kind])
        assert kind == "family" or turned_for_a_shaft or set(stayed[0]) <= set(stayed[1])
        if rng.random() < 0.4:
            designer.choose(**{kind: was[kind]})
            assert designer.design == before
    designer.take(edited(designer.design))
    designer.choose(**shown)
    assert designer.design == edited(start)


def test_what_was_typed_comes_back():
    typed = {
        "rail__0__strong_side": "-z",
        "rail__1__arrangement": "DS",
        "rail__1__stiffness_N_um": [20, 10],
        "rail__0__slider_mass_kg": 0.5,
        "rail__0__length_mm": 3200,
        "order__finish": "nickel",
        "conditions__stroke_factor": 0.9,
    }
    designer = Designer("guard-door", **typed)
    start, shown = designer.design, designer.shown
    designer.choose(family="ball_guideway")
    assert all(label in designer.told for label in ("Finish", "Strong side"))
    assert [rail.length_mm for rail in designer.design.rail] == [3200, None]
    designer.choose(family="compact_rail")
    assert designer.design == start
    designer.choose(family="miniature", system="One rail")
    designer.choose(family="compact_rail", system="T+U")
    assert designer.design == start
    designer.choose(size="28", system="T", family="uniline")
    designer.choose(**shown)
    assert designer.design == start


def test_the_guiding_rail_stays_even_where_it_is_the_second():
    designer = Designer("guard-door")
    designer.take(structs.replace(designer.design, rail=designer.design.rail[::-1]))
    start = designer.design
    designer.choose(family="ball_guideway")
    designer.reopen()
    designer.choose(system="One rail")
    assert designer.places == [((0, 0), "+y")] and "Dropped: rail 1, at y = 40 mm, z = 900 mm." in designer.told
    designer.choose(system="Two rails", family="compact_rail")
    assert [(rail.type[0], rail.position_mm) for rail in designer.design.rail] == [("U", (40, 900)), ("T", (0, 0))]
    assert designer.design.mass == start.mass


def test_with_nothing_remembered_a_door_gets_its_top_rail_above_the_door():
    designer = Designer("guard-door")
    designer.choose(system="T")
    designer.reopen()
    designer.choose(system="T+U")
    assert designer.places == [((0, 0), "+y"), ((0, 840), "-z")]  # the door's centre is at z = 420
    assert "Added: rail 2, at y = 0 mm, z = 840 mm, facing −z." in designer.told


def test_flat_guides_become_a_floating_pair_on_edge_and_lie_flat_again():
    designer = Designer("label-printer")
    start = designer.design
    designer.choose(family="compact_rail")
    assert designer.result.system == "T+U" and designer.result.passes
    assert designer.places == [((-90, 0), "+y"), ((90, 0), "-y")] and "Turned in place" in designer.told
    designer.choose(family="aluminium_rail")
    assert designer.design == start


def test_an_order_code_turns_flat_guides_into_a_floating_pair_too():
    designer = Designer("label-printer")
    designer.take(with_product(designer.result, parse_code("NTE43")))
    assert designer.result.system == "T+U" and designer.places == [((-90, 0), "+y"), ((90, 0), "-y")]


def test_a_rail_that_comes_back_follows_the_spacing_and_a_moved_rail_stays_moved():
    designer = Designer("rack-axis")
    designer.choose(system="T")
    designer.take(parameters.SLIDER_SPACING.put(designer.design, 777))
    designer.choose(system="T+U", family="ball_guideway")
    designer.take(parameters.GUIDE_DISTANCE.put(designer.design, 600))
    designer.choose(family="compact_rail")
    assert [guide.span_mm for guide in designer.result.guides] == [777, 777]
    assert designer.places == [((-260, 0), "+y"), ((340, 0), "-y")]


def test_four_rails_come_back_from_a_pair():
    designer = Designer("rack-axis")
    more = [structs.replace(designer.design.rail[1], position_mm=(y, 0.0)) for y in (100.0, 700.0)]
    designer.take(edit.append(designer.design, ("rail",), *more))
    start, system = designer.design, designer.result.system
    for there, back in (({"family": "x_rail"}, {"family": "compact_rail"}), ({"system": "T"}, {"system": system})):
        designer.choose(**there)
        designer.choose(**back)
        assert designer.design == start


def test_the_stage_above_stays_where_it_is_when_an_axis_goes():
    designer = Designer("gantry-2x-y")
    before = stands_at_mm(stages.next_stage(designer.design))
    designer.choose(system="One axis")
    assert designer.places == [((-700, 0), "+z")] and stands_at_mm(stages.next_stage(designer.design)) == before


def test_so_does_a_stage_on_rails_that_faced_each_other():
    designer = Designer("rack-axis")
    designer.take(with_new_stage(designer.design).design)
    start = designer.design
    designer.choose(system="T")
    assert stands_at_mm(stages.next_stage(designer.design)) == stands_at_mm(stages.next_stage(start))
    designer.choose(size="63")
    assert "Stage 2 follows on its seat" in designer.told
    designer.choose(system="T+U", size="43")
    assert designer.design == start


def test_guide_distance_keeps_the_first_rail_and_says_that_the_drive_stayed():
    designer = Designer("vertical-lift")
    designer.take(parameters.GUIDE_DISTANCE.put(designer.design, 800))
    assert [place for place, _ in designer.places] == [(-320, 0), (480, 0)]
    assert designer.told.startswith("The drive stays at y = 0 mm, z = 0 mm.")
