"""No variant that the program makes itself may end remedies, margins or a search with an error."""

import pytest

from configurator.design.errors import DesignError
from configurator.design.texts import Text
from configurator.model.evaluation import evaluate_stage
from configurator.parts.uniline import catalogue
from configurator.selection import part_sets, remedies
from configurator.selection.changing import GuideChanger
from tests.helpers import axis, result


def with_support(type, slider_mm):
    alone = result(axis=[axis(type, facing="+y", version="double", slider_mm=slider_mm)], kg=10)
    return [each.slider_mm for each in GuideChanger().with_system(alone, "Axis + H").axis]


def test_a_support_takes_the_centre_distance_only_if_it_is_made_so():
    # H75 runs from 416 mm in steps of 8, and A100 from 396 mm.
    assert with_support("A75", 496) == [496, 496]
    assert with_support("A100", 396) == [396, None]


@pytest.mark.parametrize("version", ["long", "double"])
def test_every_unit_goes_into_every_system_and_back(version):
    for name in catalogue().units.parts:
        row = catalogue().versions[name, version]
        for slider_mm in (row.min_mm, row.max_mm):
            now = result(axis=[axis(name, facing="+y", version=version, slider_mm=slider_mm)], kg=10)
            for system in ("Axis + H", "Two axes", "Axis + H", "One axis"):
                now = evaluate_stage(part_sets.with_system(now, now.family, system)[0])
                assert now.system == system


def test_a_refused_variant_does_not_end_the_search_for_remedies(monkeypatch):
    def refused(*_arguments):
        raise DesignError(Text("needs a value"))

    monkeypatch.setattr(part_sets, "with_system", refused)
    too_fast = result(axis=[axis("A100", version="double", slider_mm=396)], kg=10, motion={"acceleration_m_s2": 30})
    assert any("Accelerate" in str(each.text) for each in remedies.remedies(too_fast))
