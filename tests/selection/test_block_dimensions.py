"""An own block's dimensions, from a maker's table to the drawing; and what it takes over from the catalogue."""
# ruff: noqa: E501

from pathlib import Path

import pytest
from msgspec import structs

import configurator
from configurator.design.errors import DesignError
from configurator.design.units import METRIC
from configurator.geometry.drawings.workshop.drawing import workshop_drawing
from configurator.geometry.drawings.workshop.screws import drill_mm
from configurator.geometry.solids.hardware import hardware
from configurator.geometry.solids.shapes import Hole
from configurator.model.block_dimensions import DIMENSIONS, THREADS
from configurator.model.evaluation import evaluate_stage
from configurator.model.machine import evaluate_machine
from configurator.ordering.parts_list import parts_list
from configurator.output.inputs import value_words
from configurator.selection.own_parts import checked
from configurator.selection.slider_import import Given
from tests.parts.test_makers_tables import TABLES, causes, pasted

WALL = configurator.load(Path(__file__).parents[1] / "design" / "format_1" / "with_jobs" / "wall-slide.rail")
"""Two rails of 1,400 mm, 250 apart, with blocks 400 apart: 97.4 × 60 × 45, holes 44 along and 40 across, pitch 80."""
BLOCK = WALL.part[0]
RATINGS = "|C (kN)|C0 (kN)\nX25|{}|26.5|36.5"


def wall(**keys):
    return structs.replace(WALL, part=(structs.replace(BLOCK, **keys),))


def drawing(design):
    return workshop_drawing(evaluate_machine(design), 0)


def said(texts):
    return " ".join(map(str, texts))


def dimensions(part):
    return tuple(getattr(part, key) or None for key in DIMENSIONS)


@pytest.mark.parametrize(
    "text, wanted",
    [
        ("Model|H (mm)|W (mm)|L (mm)|B (mm)|C (mm)|Rail width W1 (mm)|Pitch P (mm)" + RATINGS.format("40|48|84|35|50|23|60"), (40, 48, 35, 50, None, 23, 60, None)),
        ("Model|H|W|B|J|M×pitch×l|W1|F|Rail bolt" + RATINGS.format("40|48|35|50|M6×1×9|23|60|M6x20"), (40, 48, 35, 50, "M6×1×9", 23, 60, "M6x20")),
        ("Model|H|W|B|C|M|WR|h|P" + RATINGS.format("40|48|35|50|M6|23|9|60"), (40, 48, 35, 50, "M6", 23, 60, None)),
        (TABLES["THK"], (36, 70, 57, 45, None, 23, 60, None)),
        (TABLES["HIWIN"], (40, 48, None, None, None, 23, 60, None)),
        ("Model|H|B|L|JB|JL" + RATINGS.format("36|70|84|57|45"), (36, *[None] * 7)),  # B is the width
        ("Model|H|W2|W3|W|F" + RATINGS.format("36|70|57|23|60"), (36, *[None] * 7)),  # W is the rail's
        ("Model|M|W|P|F" + RATINGS.format("36|70|5|60"), (None, 70, *[None] * 6)),
        ("Model|H|M" + RATINGS.format("36|0.5"), (36, *[None] * 7)),
    ],
)  # fmt: skip
def test_letters_are_read_as_a_set_and_left_out_in_doubt(text, wanted):
    (part,) = pasted(text).parts
    assert dimensions(part) == wanted and part.C_N == 26500


@pytest.mark.parametrize(
    "text, says",
    [
        ("Model|W|B|C|C0 (kN)\nX25|48|35|35|36.5", '"C" means different things'),
        ("Model|H|W" + RATINGS.format("1.57|1.89"), "too small"),
        ("Model|H|W" + RATINGS.format("400|480"), "is usual"),
        ("Model|W|B|J" + RATINGS.format("48|84|35"), "less than “Block width”"),
    ],
)
def test_doubtful_dimensions_are_asked_about(text, says):
    found = pasted(text)
    assert not found.parts and says in causes(found)


def test_a_roller_slider_takes_no_dimensions_and_the_import_says_so():
    found = pasted("Model|Rail|H|C0 (N)\nX30|L1970.TES30|17|900", Given("x_rail"))
    assert found.parts[0].height_mm is None and '"H" is left out' in said(found.notes)


@pytest.mark.parametrize(
    "key, value",
    [("width_mm", 28), ("holes_along_mm", 98), ("thread", "1/4-20"), ("rail_screw", "M8x1"), ("rail_screw", "M20")],
)
def test_what_cannot_be_is_refused_by_its_key(key, value):
    with pytest.raises(DesignError) as refused:
        evaluate_stage(wall(**{key: value}))
    assert refused.value.field == ("part", 0, key)


def test_the_drawing_has_the_typed_dimensions():
    drawn = drawing(WALL)
    assert not drawn.warnings
    rows = [[str(cell) for cell in row] for row in drawn.tables[0].rows]
    assert {row[-1] for row in rows} == {"user"}
    assert rows[0][3:6] == ["18", "tap M8, 25 deep, drill Ø6.8", "20 to 1380 every 80"]
    assert rows[2][3:7] == ["8", "Ø9 through the plate, for M8", "0; 44; 400; 444", "0; 40"]
    assert "height is 45 mm" in said(drawn.notes) and "first hole 20 mm" in said(drawn.notes)
    assert all(drill_mm(Hole(0, (0, 0, 0), thread, False)) for thread in THREADS)


def test_the_outline_and_the_seat_have_them():
    result = evaluate_stage(wall(height_mm=42, width_mm=90, rail_width_mm=26))
    rail, block, _ = result.family.outline(result.guides[:1], 900)
    assert (block.high[1] - rail.low[1], block.high[2] - block.low[2], rail.high[2] - rail.low[2]) == (42, 90, 26)
    assert block.doubt_mm == (0, 0, 0) and result.guides[0].height_mm == hardware(result).seats[0].distance_mm == 42


def test_the_drawing_asks_only_for_the_dimensions_that_are_missing():
    assert said(drawing(wall(rail_screw="")).warnings).endswith("for the drawing: Rail screw.")
    assert said(drawing(wall(holes_along_mm=None, thread="")).warnings).endswith(": Holes along, Block's thread.")


def test_the_parts_list_has_the_screws_of_a_typed_thread_and_the_rails_width():
    def listed(**keys):
        return [(line.code, line.quantity, str(line.description)) for line in parts_list(evaluate_stage(wall(**keys)))]

    typed = listed(thread="M6x7", rail_width_mm=29.5)
    assert [line[:2] for line in typed if "Slider screw" in line[2]] == [("M6", 16)]
    assert "29.5 mm wide, 1,400 mm" in typed[0][2]
    untyped = said(listed(thread="", rail_width_mm=None))
    assert "Slider screw" not in untyped and "wide" not in untyped


def test_without_holes_the_block_is_dimensioned_over_all_and_the_drawing_says_where_to_type_them():
    drawn = drawing(wall(holes_along_mm=None, rail_screw=""))
    lengths = {round(each.length_mm, 1) for each in drawn.views[1].dimensions}
    assert lengths == {48.7, 97.4, 250, 400, 497.4}
    assert "is estimated as M8" in said(drawn.warnings) and "Dimensions for the drawing" in said(drawn.warnings)
    assert str(drawn.tables[0].rows[0][-1]) == "user; size estimated"


def test_a_miniature_rail_without_a_screw_has_centres_only():
    small = {"height_mm": 13, "width_mm": 27, "holes_across_mm": 20, "holes_along_mm": 15, "thread": "M3"}
    design = wall(family="miniature", rail="L1010.12", rail_width_mm=12, rail_pitch_mm=25, rail_screw="", **small)
    design = structs.replace(design, rail=tuple(structs.replace(rail, type="L1010.12") for rail in design.rail))
    sizes = [str(row[4]) for row in drawing(design).tables[0].rows]
    assert sizes == ["centre only"] * 2 + ["Ø3.4 through the plate, for M3"] * 2
    assert checked(design.part[0]) == design.part[0]
    assert "Rail screw" not in said(line.description for line in parts_list(evaluate_stage(design)))


def test_the_order_has_the_typed_pitch_and_screws():
    rail, _, screws, _ = parts_list(evaluate_stage(WALL))
    assert "first hole 20 mm from its end, pitch 80 mm" in str(rail.description)
    assert "estimated" not in str(rail.description) and (screws.code, screws.quantity) == ("M8x25", 36)


def test_what_comes_from_the_catalogues_series_is_an_estimate():
    found = configurator.evaluate(WALL)
    origins = {check["code"]: check["limit_origin"] for check in found["checks"]}
    limits = ("speed-limit", "acceleration-limit", "temperature-limit", "parallelism-limit", "height-limit")
    assert {origins[code] for code in limits} == {"estimated"}
    notes = {finding["code"]: finding["message"] for finding in found["findings"]}
    assert "class K0" in notes["block-estimates"] and "0.81" in notes["contact-factor-default"]
    assert "1.88 times" in notes["contact-factor-default"]  # 1 / 0.81³
    result = evaluate_stage(WALL)
    assert "36 Nm" not in said(line for topic in result.family.fitting(result.setup).topics for line in topic.lines)
    assert value_words(result, BLOCK, "family", METRIC) == "Ball guideway"


@pytest.mark.parametrize("preload", [None, "K1"])
def test_only_a_typed_preload_is_ordered(preload):
    design = structs.replace(WALL, rail=tuple(structs.replace(rail, preload=preload) for rail in WALL.rail))
    assert ("preload" in said(line.description for line in parts_list(evaluate_stage(design)))) == bool(preload)
