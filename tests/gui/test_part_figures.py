"""The length and the masses of parts whose catalogue prints none."""

import pytest

from configurator.model.families import FAMILIES
from configurator.ordering.parts_list import parts_list
from tests.helpers import design, pair

BALLS = ("L1016.35", "L1016.UL35-XL")


def on_ball_guideways(user):
    user.forget_changes()
    user.window.files.start_from(design(pair(BALLS, BALLS)))
    user.each_guide()


def test_an_empty_field_shows_the_estimate_in_use(user):
    on_ball_guideways(user)
    length_mm = user.document.result.guides[0].body_mm
    assert user.find("rail.0.slider_length_mm").placeholderText() == f"≈ {length_mm:.0f} mm"
    assert user.find("rail.0.rail_mass_kg_m").placeholderText().startswith("≈ ")
    user.open_example("guard-door")
    assert user.find("rail.0.slider_length_mm").placeholderText() == "catalogue"


@pytest.mark.parametrize(("key", "value"), [("slider_length_mm", 143), ("slider_mass_kg", 2), ("rail_mass_kg_m", 7)])
def test_a_typed_figure_holds_for_every_guide_with_that_part(user, key, value):
    on_ball_guideways(user)
    before = user.design
    user.type(f"rail.0.{key}", str(value))
    assert [getattr(rail, key) for rail in user.design.rail] == [value, value]
    assert [line.quantity for line in parts_list(user.document.result) if line.kind != "screw"] == [2, 4]
    user.undo()
    assert user.design == before


def test_a_figure_stays_with_its_part():
    family = FAMILIES["ball_guideway"]
    typed = family.with_key(design(pair(BALLS, ("L1016.35", "L1016.UL35"))), ("rail", 0, "slider_length_mm"), 143)
    assert [rail.slider_length_mm for rail in typed.rail] == [143, None]
    alike = family.with_key(typed, ("rail", 1, "slider"), BALLS[1])
    assert [rail.slider_length_mm for rail in alike.rail] == [143, 143]
    assert family.with_key(alike, ("rail", 1, "slider"), "L1016.UL35") == typed
