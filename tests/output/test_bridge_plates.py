"""Under a bridge each belt axis has its own plate, in the drawing and in the CAD files."""

import pytest

from configurator.design.reading import parse
from configurator.design.units import METRIC
from configurator.geometry.drawings.workshop.drawing import workshop_drawing
from configurator.model.machine import evaluate_machine
from configurator.output.export.assembly import cad_solids

GANTRY = """
format = 1
motion = {{stroke_mm = 1500, move_time_s = 3}}
axis = [
    {{type = "C75", position_mm = [-500, 0], facing = "+z"}},
    {{type = "C75", position_mm = [500, 0], facing = "+z"}},
]
[[stage]]
name = "Y"
mount = {{up = "+z", {mount}}}
motion = {{stroke_mm = 800, move_time_s = 2}}
mass = [{{mass_kg = 5}}]
axis = [{{type = "E75", position_mm = [0, 0], facing = "+z"}}]
"""
SEATED = 'seat = "+z"'


def gantry(mount):
    return evaluate_machine(parse(GANTRY.format(mount=mount)))


def plates_and_view(machine):
    (view,) = (view for view in workshop_drawing(machine, 0).views if view.kind == "sliders")
    return [line for line in view.lines if line.pen == "plate"], view


def test_the_drawing_has_a_plate_for_each_axis_and_the_distance_between_them():
    plates, view = plates_and_view(gantry(SEATED))
    levels = sorted({y for _x, y in plate.points} for plate in plates)
    assert sorted((min(ys) + max(ys)) / 2 for ys in levels) == pytest.approx([0, 1000])
    assert all(max(ys) - min(ys) < 100 for ys in levels)
    assert 1000 in [each.length_mm for each in view.dimensions if each.axis]
    assert [METRIC.text(each.before) for each in view.dimensions].count("each plate at least") == 1


def test_a_stage_that_runs_along_the_axes_needs_one_plate_across_both():
    plates, _view = plates_and_view(gantry(f'{SEATED}, travel = "+x"'))
    assert len(plates) == 1


@pytest.mark.parametrize(("mount", "name"), [(SEATED, "Own plate"), ("at_mm = [0, 0, 120]", "Carriage")])
def test_no_solid_lies_between_the_axes(mount, name):
    solids = [solid for solid in cad_solids(gantry(mount), with_loads=True) if name in solid.name]
    across = [solid.placed_mesh()[0][:, 1] for solid in solids if not solid.name.startswith("Y")]
    assert sorted(ys.mean() for ys in across) == pytest.approx([-500, 500], abs=10)
    assert all(abs(ys).min() > 450 for ys in across)
