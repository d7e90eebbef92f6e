"""The workshop drawing, in the DXF and in the report. tests/geometry/test_dimensions.py measures every example's."""

import io
from itertools import combinations

import numpy as np
import pytest
from ezdxf.math import BoundingBox2d
from pypdf import PdfReader
from pytest import approx

from configurator.cli import main
from configurator.design.units import Units
from configurator.geometry.drawings.workshop.drawing import hole_warnings, workshop_drawing
from configurator.locations import EXAMPLES
from configurator.output.opening import open_design
from configurator.output.report import report_pdf
from configurator.output.report.options import Options
from configurator.output.report.workshop import workshop_pages
from tests.dxf import drawing, drawn_holes, measured, misplaced_words, struck_words, table_rows, words
from tests.helpers import axis, example, machine, pair, rail


def page(found, **options):
    pages = PdfReader(io.BytesIO(report_pdf(found, Options(sections=("workshop",), **options)))).pages
    return " ".join(" ".join(each.extract_text() for each in pages).rpartition("Workshop drawing")[2].split())


def test_a_door_has_threads_clearance_holes_and_real_dimensions():
    space = drawing(example("guard-door"))
    assert space.doc.units == 4 and space.doc.dimstyles.get("WORKSHOP").dxf.dimlfac == 1
    # M8 is drilled 6.8 for its thread, and 9 for its clearance (ISO 273, medium).
    assert {hole.diameter for hole in drawn_holes(space, "FRAME")} == {6.8}
    assert {hole.diameter for hole in drawn_holes(space, "CARRIAGE")} == {9}
    assert [arc.dxf.radius for arc in space.query('ARC[layer=="THREADS"]')] == [4] * 52
    assert len(space.query('LINE[layer=="CENTRES"]')) == 2 * (52 + 8)
    assert {40, 2000, 2080, 114} <= set(measured(space))
    assert all("<>" in each.dxf.text for each in space.query("DIMENSION"))
    assert "in MILLIMETRES, not in inches" in words(space)


def test_it_opens_on_the_whole_sheet():
    space = drawing(example("camera-stage"))
    (port,) = space.doc.viewports.get("*Active")
    border = max(space.query('LWPOLYLINE[layer=="SHEET"]'), key=lambda line: line[2][0] - line[0][0])
    (left, bottom, *_), _, (right, top, *_), _ = border
    assert tuple(port.dxf.center)[:2] == approx(((left + right) / 2, (bottom + top) / 2), abs=1)
    assert 0.9 < max(top - bottom, (right - left) / port.dxf.aspect_ratio) / port.dxf.height < 1
    assert space.doc.header["$EXTMAX"][:2] == approx((right, top))


def test_the_sheets_of_three_stages_fill_a_wide_screen_and_do_not_overlap():
    space = drawing(open_design(EXAMPLES / "gantry-2x-y-z.rail").machine)
    frames = [BoundingBox2d(line.vertices()) for line in space.query('LWPOLYLINE[layer=="SHEET"]')]
    borders = sorted(frames, key=lambda frame: frame.size.y)[-3:]
    assert not any(first.has_intersection(second) for first, second in combinations(borders, 2))
    whole = BoundingBox2d(corner for border in borders for corner in border)
    assert whole.size.x > whole.size.y
    assert tuple(space.doc.viewports.get("*Active")[0].dxf.center)[:2] == approx(tuple(whole.center), abs=1)


def test_the_frame_is_as_much_wider_than_the_carriage_as_the_two_guides_are_high():
    found = example("overhung-arm")
    _, across, level = table_rows(drawing(found), 7)
    # Tab. 12 and 26: the T slider's B is 37, and the U slider floats from 37 to 39.5. Tab. 45 allows 3 mrad.
    # The design states a parallelism error of 0.8 mm.
    assert float(across[3]) - float(across[4]) == approx(37 + 38.25)
    assert (across[2], across[5], level[5]) == ("360", "±1.25; parallel within 0.8 mm", "level within 1.08 mm")
    printed = page(open_design(EXAMPLES / "overhung-arm.rail").machine, units=Units(inches=True))
    assert "MILLIMETRES" in printed
    assert f"Frame {across[3]} ±1.25" in printed and " ".join(across) in printed


@pytest.mark.parametrize(
    ("parts", "stated", "parallel", "level"),
    [
        ((), (2, 0.5), "2", "0.5"),
        ((), (9, 0), "2.5", "1.5"),  # tab. 26 and 45, for rails 500 mm apart
        ((("L1016.25", "L1016.F25"),) * 2, (0.01, 0.02), "0.01", "0.02"),
    ],
)
def test_a_stated_error_is_the_tolerance_if_the_guides_allow_it(parts, stated, parallel, level):
    found = machine(pair(*parts), misalignment=dict(zip(("parallelism_mm", "height_mm"), stated, strict=True)))
    (stage,) = found.stages
    fitting = [line for topic in stage.family.fitting(stage.setup).topics for line in topic.lines]
    for texts in (fitting, [cell for row in workshop_drawing(found, 0).tables[1].rows for cell in row]):
        text = said(texts)
        assert f"parallel within {parallel} mm" in text and f"level within {level} mm" in text


def test_a_distance_that_no_catalogue_gives_is_not_dimensioned():
    space = drawing(example("shuttle"))
    assert table_rows(space, 7)[1][2:5] == ["500", "not known", "not known"]
    assert [each.dxf.text for each in space.query("DIMENSION")][-1] == "Centres <>"


def described(rails, **tables):
    return workshop_drawing(machine(rails, motion={"stroke_mm": 100}, **tables), 0)


def said(texts):
    return " ".join(map(str, texts))


@pytest.mark.parametrize(
    ("facing", "gravity", "frame", "carriage"),
    [
        # One who stands upright and looks from +y has +x on the left; so has one who looks up from -z with +y up.
        ("+y", "-z", ("-x", "+z"), ("+x", "+z")),
        ("-y", "-z", ("+x", "+z"), ("-x", "+z")),
        ("+y", "+z", ("+x", "-z"), ("-x", "-z")),
        ("+z", "-z", ("+x", "+y"), ("-x", "+y")),
    ],
)
def test_up_is_up_and_no_face_is_drawn_as_its_mirror_image(facing, gravity, frame, carriage):
    other = (0, 500) if facing[1] == "y" else (500, 0)
    rails = [rail(facing=facing), rail(facing=facing, at=other, xs=(-200, 100))]
    views = described(rails, conditions={"gravity": gravity}).views
    assert (views[0].axes, views[1].axes) == (frame, carriage)
    right, up = (int(f"{way[0]}1") for way in carriage)
    # Tab. 8: the holes of NTE43 are 114 apart.
    holes = {(right * x, up * y) for x, y in (drawn.at for drawn in views[1].holes)}
    first, second = (0, 500) if up > 0 else (-500, 0)
    assert holes == {(x, first) for x in (0, 114, 400, 514)} | {(x, second) for x in (0, 114, 300, 414)}


def test_the_least_plate_is_measured_from_its_first_hole_and_every_view_has_arrows():
    found = machine(
        [rail(at=(-250, 0)), rail("ULC43", "NUE43", (-150, 100), (250, 0), "-y")], motion={"stroke_mm": 100}
    )
    # Tab. 8: the body is 134 by 40, with a hole 10 from each end.
    space = drawing(found)
    sizes = [np.ptp(plate.get_points("xy"), axis=0) for plate in space.query('*[layer=="PLATES"]')]
    assert sizes == [approx((534, 40))] * 2
    assert [each.dxf.text for each in space.query("DIMENSION")].count("plate at least <> × 40") == 2
    assert {10, 60} <= set(measured(space))
    assert "first hole, at x = -257; z = 0" in words(space) and "first hole, at x = -207; z = 0" in words(space)
    names = [text.dxf.text for text in space.query("TEXT")]
    assert [names.count(name) for name in ("+x", "+y", "+z")] == [4, 1, 5]
    assert len(space.query('*[layer=="AXES"]')) == 5 * 4


def test_a_hole_has_its_depth_its_chamfer_and_its_position_tolerance():
    found = described(pair(("TLC35", "CS35-100"), ("ULV35", "CS35-100")))
    # The Torx screw is M6 × 13, with a play of 1 mm; tab. 41 has the chamfer. M6 has 0.6 mm of play in Ø6.6.
    assert [(str(row[4]), str(row[7])) for row in found.tables[0].rows[:3]] == [
        ("tap M6, 13 deep, drill Ø5, chamfer 0.5 × 45°", "Ø0.5"),
        ("tap M6, drill Ø5, chamfer 0.5 × 45°", "spot"),
        ("Ø6.6 through the plate, for M6", "Ø0.3"),
    ]
    for phrase in ("A thread without a depth", "Spot means", "and no further", "to a side that is not known"):
        assert phrase in said(found.notes)
    assert "leave the second loose" not in said(found.notes) and "drive" not in said(found.notes)


def test_a_sliders_equal_pitches_are_one_dimension():
    found = described([rail("TLC35", "CS35-150")])
    # CS35-150 has four holes, 30 apart.
    assert [each.length_mm for each in found.views[1].dimensions if str(each.before) == "3 × 30 ="] == [90, 90]


def test_the_notes_tell_of_a_drive_a_rigid_pair_and_an_upright_travel():
    tables = {"drive": {"type": "cylinder"}, "conditions": {"gravity": "-x"}}
    notes = said(described(pair(floating=("TLC43", "NTE43")), **tables).notes)
    assert all(phrase in notes for phrase in ("drive's fixing has no holes", "leave the second loose", "+x is up"))


@pytest.mark.parametrize(("unit", "slots"), [("A55", [28]), ("ED75", [36]), ("E55", []), ("A40", []), ("A100", [])])
def test_a_uniline_plate_has_its_slots_where_the_tables_place_them(unit, slots):
    found = workshop_drawing(machine(axis=[axis(unit, (0, 0), "+z")], motion={"stroke_mm": 100}), 0)
    assert [each.length_mm for each in found.views[1].dimensions if str(each.before) == "slots"] == slots
    assert ("M6" in said(found.warnings)) == (unit != "A100")


def test_a_t_race_rail_has_its_screws_and_chamfer_but_no_holes():
    own = {"designation": "RV43", "family": "t_race", "C0rad_N": 2000, "length_mm": 90}
    found = described([rail("MR43", "RV43")], part=[own])
    assert "screws M8. Chamfer the threads by 1.5 mm" in said(found.warnings) and not found.views[0].holes


@pytest.mark.parametrize(
    ("parts", "phrase", "is_said"),
    [
        (("L1971.TEX30", "L1971.30T-080"), "low-head screws L1971.S", True),
        (("L1012.42", "L1012.C42"), "holes in pairs", True),
        (("L1012.24", "L1012.C24"), "holes in pairs", False),
        (("L1010.15", "L1010.C15"), "equally far from its ends", True),
    ],
)
def test_what_is_printed_of_holes_that_cannot_be_drawn_is_stated(parts, phrase, is_said):
    found = described([rail(*parts)])
    assert (phrase in said(found.warnings)) == is_said and not found.views[0].holes


def test_easy_slide_names_its_screws_and_a_t_race_splice_its_holes():
    assert "countersunk screws M6 (DIN 7991)" in said(hole_warnings(example("tool-drawer")))
    own = {"designation": "RV43", "family": "t_race", "C0rad_N": 2000, "length_mm": 90}
    for stroke, is_spliced in ((100, False), (6000, True)):
        (stage,) = machine([rail("MR43", "RV43")], part=[own], motion={"stroke_mm": stroke}).stages
        assert ("two more holes, for screws M8" in said(hole_warnings(stage))) == is_spliced


def test_curviline_is_true_arcs():
    space = drawing(example("corner-transfer"))
    arcs = space.query("ARC")
    assert sorted(arc.dxf.radius for arc in arcs) == approx([r + d for r in (500, 700) for d in (-11.75, 0, 11.75)])
    assert all((arc.dxf.end_angle - arc.dxf.start_angle) % 360 == approx(90) for arc in arcs)
    assert all(arc.dxf.center.isclose(arcs[0].dxf.center) for arc in arcs)
    assert {450, 500, 700, 200, 1150} <= set(measured(space))


def test_a_gantry_has_a_sheet_for_each_stage():
    found = open_design(EXAMPLES / "gantry-x-z.rail").machine
    text = words(drawing(found))
    assert all(f"{name}, in its own frame" in text for name in found.names) and "2 of 2" in text
    assert {90, 71} <= set(measured(drawing(found)))  # B of E75 and A55


@pytest.mark.parametrize(("name", "said"), [("drilling-table", "are estimated"), ("belt-lift", "No holes are drawn")])
def test_command_drawing_and_report_say_which_holes_are_in_doubt(name, said, tmp_path, capsys):
    source = EXAMPLES / f"{name}.rail"
    assert main(["export", str(source), "-o", str(tmp_path / "a.dxf")]) == 0
    assert capsys.readouterr().err.count(said) == 2
    assert (tmp_path / "a.dxf").read_text(encoding="utf-8").count(said) == 2
    assert page(open_design(source).machine).count(said) == 2


def test_a_users_text_stays_text():
    project = {"title": "50%%d ^J \\U+0041", "customer": "a\nb {\\Pc}", "author": "x" * 5000}
    text = words(drawing(machine(pair(), motion={"stroke_mm": 100}, project=project)))
    assert "50%%%%%%d ^ J \\U+005CU+0041" in text and "a b {\\Pc}" in text and text.count("x") < 200


def test_the_reports_sheets_are_counted_through_all_stages():
    found = open_design(EXAMPLES / "gantry-x-z.rail").machine
    assert sheet_numbers(found) == ["1 of 2", "2 of 2"]
    crowded = machine([rail(at=(0, 200 * n), facing=way) for n, way in enumerate(("+y", "-y", "+z", "-z"))])
    assert sheet_numbers(crowded) == ["1 of 2", "2 of 2"]


def sheet_numbers(found):
    blocks = workshop_pages(found, Options())
    return [dict(block["fields"])["Sheet"] for block in blocks if block["kind"] == "title-block"]


@pytest.mark.parametrize("name", ["gantry-x-z", "shuttle", "drilling-table", "vertical-lift"])
def test_no_words_of_a_dimension_meet_other_words_or_an_extension_line(name):
    assert not struck_words(drawing(open_design(EXAMPLES / f"{name}.rail").machine))


@pytest.mark.parametrize("name", ["guard-door", "robot-track"])
def test_a_short_dimensions_text_does_not_stand_within_its_neighbour(name):
    assert not misplaced_words(drawing(open_design(EXAMPLES / f"{name}.rail").machine))
