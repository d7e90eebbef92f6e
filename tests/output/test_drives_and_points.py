"""Drives, both sharings and displacements in report, console and workbook."""

import json

import pytest

from configurator.design import schema
from configurator.design.types import Drive
from configurator.design.units import METRIC
from configurator.geometry.marks import Caption, Disc
from configurator.model import along_cycle
from configurator.model.machine import Machine
from configurator.output import console, inputs
from configurator.output.charts import ticks
from configurator.output.displacement import displacement_chart
from configurator.output.export.sheets import result_tables
from configurator.output.report.document import document
from configurator.output.report.options import Options
from tests.helpers import example, rail, result
from tests.output.test_report import pages


@pytest.fixture
def printed(monkeypatch):
    monkeypatch.setattr("configurator.output.report.summary.picture", lambda *_: {"kind": "page"})

    def words(found, *sections):
        return json.dumps(document(Machine((found,)), Options(sections=sections))["blocks"], ensure_ascii=False)

    return words


def sheets(found):
    return {str(table.title): table.row_texts(METRIC) for table in result_tables(Machine((found,)))}


def test_the_supplier_gets_one_page_with_all_that_sizes_a_motor():
    first, page = pages(Machine((example("counterweighted-lift"),)), sections=("motor",), paper="Letter")
    # 501 N of unbalanced weight at a radius of 38.2 mm, through 15 to 1, and three times that for the brake
    for words in ("Holding torque 19.1 Nm 1.28 Nm", "3.83 Nm", "Highest speed 200 rpm", "76.39 mm", "not any maker's"):
        assert words in page
    assert "For the motor supplier" not in first


def test_there_is_no_such_page_where_nothing_turns(printed):
    assert "For the motor supplier" not in printed(example("guard-door"), "motor")
    assert "Force on the cylinder" in printed(example("guard-door"), "drive")


def test_every_key_of_the_drive_that_is_typed_is_printed_and_few_others():
    specs = schema.specs(Drive)
    typed = {"number": 2, "text": "X", "flag": True}
    drive = {key: typed.get(spec.kind) or spec.options[0] for key, spec in specs.items()}
    del drive["belt_tension_N"], drive["tension_slope"], drive["efficiency"], drive["gear_efficiency"]
    found = result(drive=drive | {"motor_class_W": 400})
    labels = {str(label) for label, _ in inputs.printed(found, found.design.drive, METRIC)}
    assert labels >= {str(specs[key].label) for key in drive}
    plain = result()
    assert len(inputs.printed(plain, plain.design.drive, METRIC)) == 3


def test_sharings_that_agree_take_one_line_and_others_a_table_and_the_working(printed):
    alike = printed(example("drilling-table"), "loads", "working")
    assert alike.count("elastic") == 1 and "Springs" not in alike
    close = result([rail(at=(0, 0)), rail(at=(43, 0))], kg=40, at=(0, 250, 0))
    for words in (printed(close, "loads", "working"), console.result_text(close, "a")):
        assert "catalogue, governs" in words
    assert "Springs of the elastic sharing" in printed(close, "working")
    assert [row[1] for row in sheets(close)["Both sharings"]] == ["catalogue, governs", "elastic"] * 4


def test_a_displacement_is_given_by_direction_and_cause_with_what_is_left_out(printed):
    rails = [rail(at=(y, 0), facing=facing, stiffness_N_um=[10, 5]) for y, facing in ((-250, "+y"), (250, "-y"))]
    found = result(rails, motion={"acceleration_m_s2": 1}, point=[{"name": "{tip}"}])
    sinks = "−0.0245"  # 981 N on four springs of 10 N/µm
    for words in (printed(found, "displacement"), console.result_text(found, "a")):
        assert sinks in words and "Displacement of {tip}" in words and "leave out the frame" in words
    book = sheets(found)
    assert ["{tip}", "Sliders", "0", "0", sinks] in [row[:5] for row in book["Displacements"]]
    assert book["Points"] == [["{tip}", "0", "0", "0", "always", "–"]]
    assert ["Guide 1", "Stiffness (radial, axial)", "10; 5 N/µm"] in book["Inputs"]


def test_a_displacement_that_is_not_known_says_so(printed):
    assert "not computable" in printed(result(point=[{}]), "displacement")


def test_a_scale_has_more_than_its_zero():
    assert ticks(-45, 45, 3.5) == [-40, -20, 0, 20, 40]


def test_the_worst_displacement_is_marked_even_where_the_curve_lacks_it(monkeypatch):
    found = example("drilling-table")
    assert any(isinstance(mark, Disc) for mark in displacement_chart(found, 0, 400, 200, METRIC))
    lower = [each * 2 / 3 for each in along_cycle.displacement_curves(found)]
    monkeypatch.setattr(along_cycle, "displacement_curves", lambda _: lower)
    captions = [mark.text for mark in displacement_chart(found, 0, 400, 200, METRIC) if isinstance(mark, Caption)]
    assert f"worst, for an instant: {METRIC.show(found.displacements[0].mm, 'mm')}" in captions


def test_a_drag_that_is_left_out_says_what_counts():
    def drag(**drive):
        found = result(drive=drive)
        return str(inputs.blank_words(found, found.design.drive, "drag_N"))

    assert (drag(), drag(friction=0.01)) == ("the sliders' own", "none added")
