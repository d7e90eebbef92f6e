"""What the layout and the 3D picture must not hide."""

from itertools import pairwise

import numpy as np
import pytest

from configurator.design.units import Units
from configurator.geometry.marks import Disc, Line, Shape, overlap, within
from configurator.geometry.targets import Target
from configurator.geometry.view import raster
from configurator.geometry.view.arrows import _seen
from configurator.geometry.view.label_room import LabelRoom, cells_of_bodies
from configurator.geometry.view.picture import Arrow, box_corners
from configurator.locations import EXAMPLES
from configurator.output.opening import open_design
from configurator.output.report import blocks, summary
from tests.geometry.test_editor_sheet import covered, sheet, text_boxes, texts
from tests.helpers import machine, rail


def test_no_rail_hides_a_slider_of_another():
    found = machine([rail(xs=(-300, 300)), rail(xs=(-300, -100), at=(400, 0))])
    arrangement, drawing = sheet(found, (980, 580))
    x, y = arrangement.frames[0].pixel((300, 0, 0))
    shapes = [mark for mark in drawing.marks if isinstance(mark, Shape) and mark.fill]
    there = [each for each in shapes if within((*np.min(each.points, 0), *np.max(each.points, 0)), x, y)]
    assert "metal" in [each.fill for each in there] and there[-1].fill != "metal"


def test_crowded_masses_all_show_their_size_and_the_drive_point_is_named():
    masses = [{"mass_kg": 11 + n, "at_mm": (40 * n, 0, 150)} for n in range(5)]
    _, drawing = sheet(machine([rail(xs=(-300, 300))], mass=masses), (980, 580), travel=True)
    assert {*(f"{11 + n} kg" for n in range(5)), "Drive point"} <= set(texts(drawing)) and not covered(drawing)
    assert {11, 12, 13, 14, 15} <= {11 + each.field[1] for _, each in drawing.dimensions if each.field[0] == "mass"}


def points_on(mark):
    """Along its lines, about one for each pixel."""
    if isinstance(mark, Disc):
        turns = np.linspace(0, 2 * np.pi, 40)
        return mark.centre + mark.radius * np.column_stack((np.cos(turns), np.sin(turns)))
    corners = np.array(mark.points + mark.points[:1] * isinstance(mark, Shape))
    return np.vstack([np.linspace(a, b, int(np.hypot(*(b - a))) + 2) for a, b in pairwise(corners)])


@pytest.mark.parametrize(
    "name", ["counterweighted-lift", "drilling-table", "robot-track", "gantry-x-z", "corner-transfer"]
)
def test_in_a_small_window_no_name_stands_on_a_line_and_each_mass_keeps_its_size(name):
    found = open_design(EXAMPLES / f"{name}.rail").machine
    _, drawing = sheet(found, (636, 229))
    drawn = [mark for mark in drawing.marks if isinstance(mark, Disc | Line | Shape)]
    x, y = np.vstack(list(map(points_on, drawn))).T
    views = (0, 15, drawing.frames[-1].box[0], drawing.frames[-1].box[3])
    names = [(box, text) for box, text in text_boxes(drawing) if within(views, *box[:2]) and "mm" not in text]
    struck = [text for box, text in names if ((box[0] < x) & (x < box[2]) & (box[1] < y) & (y < box[3])).any()]
    assert not struck
    assert {f"{mass.mass_kg:g} kg" for mass in found.stages[0].design.mass} <= {text for _, text in names}


def test_a_label_keeps_off_a_belt_that_is_two_pixels_wide():
    corners = np.array([(130, 0, 0), (132, 0, 0), (132, 300, 0), (130, 300, 0)], float)
    belt = corners[[(0, 1, 2), (0, 2, 3), (2, 1, 0), (3, 2, 0)], :]
    box, _ = LabelRoom((400, 300), [], cells_of_bodies(belt, (400, 300)), {}).take(
        "label", (100, 150), (80, 19), (0, 0), 0.0
    )
    assert not overlap(box, (130, 0, 132, 300))


@pytest.mark.parametrize(
    ("name", "language", "height", "count"),
    [
        ("drilling-table", "de", 304, 10),
        ("drilling-table", "en", 234, 10),
        ("hand-door", "de", 416, 8),
        ("counterweighted-lift", "it", 307, 7),
    ],
)
def test_the_reports_labels_and_legend_stand_on_white(name, language, height, count, monkeypatch):
    monkeypatch.setattr(raster, "shadow_of", lambda *_: None)
    monkeypatch.setattr(blocks, "drawing", lambda marks, _height, pixels: (marks, pixels))
    found = open_design(EXAMPLES / f"{name}.rail").machine
    marks, pixels = summary.picture(found, None, Units(language=language), height)
    sheets = [mark for mark in marks if isinstance(mark, Shape) and mark.fill == "paper"]
    assert len(sheets) == count + 1
    for each in sheets:
        (left, top), _, (right, bottom), _ = (np.array(each.points) * len(pixels) / height).astype(int)
        assert pixels[top:bottom, left:right].min() == 255


def test_an_arrow_stops_short_of_the_buttons():
    at = np.array((100.0, 75.0, 0.0))
    arrow = Arrow(at, np.array((0.0, 1.0, 0.0)), 1.0, (0, 0, 0, 255), Target(("mass", 0)), box_corners(at - 5, at + 5))
    buttons = (0, 0, 300, 32)
    free, stopped = (_seen(arrow, np.eye(4), (600, 400), taken) for taken in ((), [buttons]))
    assert overlap(free.box, buttons) and not overlap(stopped.box, buttons)
