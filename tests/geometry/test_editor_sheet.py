"""The layout editor's sheet: its dimensions, details, ends of the stroke and other stages."""

from itertools import combinations

import pytest
from pytest import approx

from configurator.design.units import METRIC, Units
from configurator.geometry.drawings.arranging import Zoom
from configurator.geometry.drawings.editor import Subject
from configurator.geometry.drawings.layout import VIEWS, arrange, layout_drawing
from configurator.geometry.marks import Caption, Line, overlap, text_width
from configurator.geometry.targets import Target
from configurator.output.opening import open_design
from tests.helpers import UNLIKE_EXAMPLES, machine, pair, rail

CROWDED = [
    rail(xs=(-900, -750, -600, -440, 0, 150, 300, 900)),
    rail(xs=range(-600, 600, 150), at=(60, 0)),
    rail(xs=[40], at=(130, 50)),
    rail(xs=(0, 140), at=(2000, 110)),
]


def sheet(found, size=(640, 228), travel=False, stage=0, picked=(), zooms=None, units=METRIC):
    subject = Subject(found, stage, travel)
    arrangement = subject.arrange(tuple(VIEWS), zooms or {}, *size, None)
    return arrangement, subject.draw(arrangement, units, picked)


def texts(drawing):
    return [mark.text for mark in drawing.marks if isinstance(mark, Caption)]


def covered(drawing):
    return [(a[1], b[1]) for a, b in combinations(text_boxes(drawing), 2) if overlap(a[0], b[0])]


def text_boxes(drawing):
    boxes = []
    for mark in drawing.marks:
        if isinstance(mark, Caption):
            x, y = mark.at
            width = text_width(mark.text)
            left = x - width * {"left": 0, "centre": 0.5, "right": 1}[mark.align]
            box = (x - 5, y - width / 2, x + 5, y + width / 2) if mark.upright else (left, y - 5, left + width, y + 5)
            boxes.append((box, mark.text))
    return boxes


@pytest.mark.parametrize("path", [None, *UNLIKE_EXAMPLES], ids=lambda path: path.stem if path else "crowded")
def test_no_text_covers_another(path):
    found = open_design(path).machine if path else machine(CROWDED)
    for stage, result in enumerate(found.stages):
        for options in (
            {},
            {"travel": True, "units": Units(inches=True)},
            {"size": (960, 640), "travel": True, "picked": [Target(("mass", 0))] * bool(result.design.mass)},
            {"zooms": dict.fromkeys(VIEWS, Zoom(0.6, (50, 20)))},
        ):
            assert covered(sheet(found, stage=stage, **options)[1]) == []
        assert covered(layout_drawing(result, arrange(result, tuple(VIEWS), 680, 300), METRIC)) == []


def test_every_real_spacing_is_dimensioned():
    found = machine([rail(xs=(-200, 120, 500)), rail(at=(300, 0)), rail(at=(750, 60))])
    drawing = sheet(found, (1400, 800))[1]
    assert {"rail 1: 320 mm", "380 mm", "rail 2, 3: 400 mm", "300 mm", "450 mm", "60 mm"} <= set(texts(drawing))
    assert {320, 380, 400, 300, 450, 60, 1500} <= {each.get(found.design) for _, each in drawing.dimensions}
    assert "rail 2: 7 × 150 mm" in texts(sheet(machine(CROWDED))[1])


@pytest.mark.parametrize(("moving", "half"), [("carriage", 200 + 170 / 2), ("rail", 1200)])
def test_what_moves_is_outlined_at_both_ends_of_the_stroke(moving, half):
    """An NTE43 is 170 mm long with its wipers."""
    arrangement, drawing = sheet(machine(pair(length_mm=2400), motion={"moving": moving}), (960, 640), travel=True)
    side = arrangement.frames[0]
    outlines = [mark.points for mark in drawing.marks if isinstance(mark, Line) and mark.dashed]
    runs = {(round(side.place(points[0])[0]), round(side.place(points[1])[0])) for points in outlines}
    assert runs == {(-750 - half, -750 + half), (750 - half, 750 + half)}
    assert {"stroke 1,500 mm", "rail 2,400 mm"} <= set(texts(drawing))


def test_a_small_section_gets_details_and_the_report_gets_none_of_the_editor():
    wide = machine([rail(), rail(at=(0, 1500))])
    arrangement, _ = sheet(wide)
    assert (
        43 * arrangement.frames[-1].scale < 5
        and [43 * each.scale > 40 for each in arrangement.details.values()] == [True] * 2
    )
    assert not sheet(machine([rail(xs=[0])]), (1400, 800))[0].details
    printed = layout_drawing(wide.stages[0], arrange(wide.stages[0], tuple(VIEWS), 680, 300), METRIC)
    assert not [text for text in texts(printed) if "×" in text]


def test_the_other_stage_is_drawn_where_it_stands():
    upper = {"motion": {"stroke_mm": 500, "move_time_s": 2}, "rail": [rail(length_mm=1200)]}
    found = machine(pair(length_mm=2400), stage=[upper | {"mount": {"travel": "+y", "at_mm": [70, 30, 200]}}])
    # Seen from above, the upper stage's x is the lower's y, and its y the lower's −x.
    for stage, ends in ((0, (30 - 600, 30 + 600)), (1, (70 - 1200, 70 + 1200))):
        arrangement, drawing = sheet(found, (960, 640), travel=True, stage=stage)
        top = arrangement.frames[1]
        box = max((box for box, _ in drawing.stages if overlap(box, top.inner)), key=lambda box: box[3] - box[1])
        assert (top.place(box[2:])[1], top.place(box[:2])[1]) == approx(ends)
