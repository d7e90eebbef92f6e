import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit

from configurator.design import schema
from configurator.design.phrases import LIFE_UNITS
from configurator.design.types import Design
from configurator.output.inputs import applies
from configurator.output.opening import open_design
from tests.gui.user import CTRL, count
from tests.helpers import UNLIKE_EXAMPLES

MASS = "mass.0.mass_kg"


def test_typing_a_mass_changes_the_numbers_and_the_pixels(viewer):
    table = viewer.tab("Slider loads").table
    viewer.choose("table phase", "At rest")
    before = viewer.picture()
    assert (viewer.verdict, table.texts()[0][1]) == ("PASSES", "589")  # 120 kg · 9.81 / 2
    viewer.type(MASS, "600", finish=False)
    assert (viewer.verdict, table.texts()[0][1]) == ("FAILS", "2,943")
    assert count(before, "red") < 5 and count(viewer.picture(), "red") > 40


def test_the_keys_of_one_number_are_one_undo_step(user):
    field = user.type(MASS, "655")
    user.undo()
    assert (user.design.mass[0].mass_kg, field.text(), user.document.can_undo) == (120, "120", False)
    user.press(Qt.Key.Key_Y, CTRL)
    assert (user.design.mass[0].mass_kg, field.text()) == (655, "655")


@pytest.mark.parametrize(("text", "says"), [("-5", "negative"), ("12x", "no unit"), ("1,000", "could be 1 or 1000")])
def test_a_bad_value_is_marked_and_no_pass_is_shown(user, text, says):
    field = user.type(MASS, text)
    assert user.verdict == "OUT OF DATE" and field.text() == text
    assert says in field.reason.text() and field.reason.isVisible()
    assert not user.tab("Slider loads").isEnabled()
    user.command("Report", "OK")
    assert "cannot be used" in user.read[0]
    field.setFocus()
    user.press(Qt.Key.Key_Escape)
    assert (user.verdict, field.text(), field.reason.isVisible()) == ("PASSES", "120", False)


def test_a_bad_field_that_goes_away_takes_its_problem_along(user):
    user.type(MASS, "x")
    user.click("add force")
    assert user.verdict != "OUT OF DATE" and user.design.mass[0].mass_kg == 120


def test_lists_offer_parts_that_fit_and_keep_the_layout(user):
    places = [(rail.position_mm, rail.facing) for rail in user.design.rail]
    user.choose("size", "28")
    assert [(rail.type, rail.slider) for rail in user.design.rail] == [("TLC28", "NTE28"), ("ULC28", "NUE28")]
    user.choose("system", "K+U")
    assert [(rail.type, rail.slider) for rail in user.design.rail] == [("KLC43", "NKE43"), ("ULC43", "NUE43")]
    assert [user.find("size").itemText(i) for i in range(user.find("size").count())] == ["43", "63"]
    user.choose("slider", "CSK43-190 + CS43-190")
    assert user.design.rail[1].slider == "CS43-190"
    assert [(rail.position_mm, rail.facing) for rail in user.design.rail] == places


def test_spacings_and_pictures(user):
    user.type("rail.slider spacing", "500")
    user.type("rail.guide distance", "1 m")
    user.click("conditions.gravity=vertical")
    user.each_guide()
    user.click("rail.0.arrangement=DS")
    user.click("rail.0.facing=+z")
    first, second = user.design.rail
    assert (first.sliders_at_mm, second.sliders_at_mm) == ((-250, 250), (-250, 250))
    assert second.position_mm[1] - first.position_mm[1] == 1000
    assert (user.design.conditions.gravity, first.arrangement, first.facing) == ("-x", "DS", "+z")


@pytest.mark.parametrize("path", UNLIKE_EXAMPLES, ids=lambda path: path.stem)
@pytest.mark.some(7)
def test_every_key_has_a_field_with_a_tooltip(user, path):
    user.open_example(path.stem)
    user.click("add force")
    user.window.setUpdatesEnabled(False)  # a frame for each key would be most of the test's time
    result = user.document.result
    for table, spec in schema.specs(Design).items():
        listed = spec.kind == "tables"
        if (
            spec.table is None
            or table in ("part", "stage", "step")
            or not applies(result, table)
            or getattr(user.design, table) == ()
        ):
            continue
        for key, inner in schema.specs(spec.table).items():
            if applies(result, key) and not inner.hidden:
                field = (table, int(key in ("radius_mm", "angle_deg")), key) if listed else (table, key)
                user.document.sought.emit(field)
                name = "requirements.life" if key in LIFE_UNITS else ".".join(map(str, field))
                name = "requirements.deflection_mm" if key == "limit_mm" else name
                assert len(user.find(name).toolTip()) > 25


def test_clicking_a_finding_goes_to_its_field_and_lights_the_part(user):
    user.type("misalignment.parallelism_mm", "4")
    findings = user.find("findings")
    findings.setFocus()
    user.click(findings.viewport(), (60, 15))
    assert user.window.focusWidget().objectName() == "misalignment.parallelism_mm"
    assert user.document.selection.field == ("rail", 1)


def test_the_working_shows_formulas_with_their_numbers(user):
    text = user.tab("Working").text.toPlainText()
    assert "Prad / C0rad" in text and "/ 5,500" in text and "Compact Rail fig. 91" in text


def test_save_open_and_report(user, tmp_path):
    user.type(MASS, "95")
    user.command("Save", tmp_path / "door")
    assert open_design(tmp_path / "door.rail").machine.design == user.design and not user.window.isWindowModified()
    user.type(MASS, "50")
    user.command("Open", tmp_path / "door.rail", "Discard")
    assert user.find(MASS).text() == "95"
    user.command("Report", "Save PDF…", tmp_path / "door.pdf", "Close")
    assert "PASSES" in PdfReader(tmp_path / "door.pdf").pages[0].extract_text()


def test_a_bad_file_leaves_the_open_design_as_it_was(user, tmp_path):
    (tmp_path / "bad.rail").write_text("format = 1\n[motoin]\n")
    user.type(MASS, "77")
    user.command("Open", tmp_path / "bad.rail", "OK")
    assert "line 2" in user.read[0] and '"motion"' in user.read[0]
    assert user.design.mass[0].mass_kg == 77 and user.document.can_undo


def test_closing_asks_first(user):
    user.type(MASS, "77")
    user.answering(user.window.close, "Cancel")
    assert user.window.isVisible()


def test_users_text_is_never_markup(user):
    user.type("mass.0.name", "<b>x</b> {0} & %s")
    assert user.window.inputs.loads.list.item(0).text().startswith("<b>x</b> {0} & %s")
    assert all(
        label.textFormat() != Qt.TextFormat.AutoText or "<" not in label.text()
        for label in user.window.findChildren(QLabel)
    )


def test_switching_to_uniline_keeps_loads_and_motion_and_can_be_undone(user):
    before = user.design
    user.choose("family", "Uniline")
    assert (user.design.mass, user.design.motion, user.design.rail) == (before.mass, before.motion, ())
    assert user.document.result.system == "Axis + H" and user.verdict == "PASSES"
    user.choose("size", "A75")
    user.choose("slider", "double slider")
    field = user.type("axis.0.slider_mm", "500")
    assert user.verdict == "OUT OF DATE" and "496 and 504" in field.reason.text()
    user.type(field, "504")
    assert [axis.slider_mm for axis in user.design.axis] == [504, 504]
    user.choose("family", "Compact Rail")
    assert user.document.result.system == "T+U" and user.design.mass == before.mass
    for _ in range(5):
        user.undo()
    assert user.design == before and user.find("family").currentText() == "Compact Rail"


def test_the_report_has_a_preview_and_gives_the_design_back(user, tmp_path):
    def choose(dialog):
        user.qtbot.waitUntil(lambda: len(dialog.pages) > 4, timeout=30_000)
        for box in dialog.boxes.values():
            if box.isChecked():
                user.click(box, (8, box.height() // 2))
        user.type(user.find("project.customer", dialog), "Mill 4", finish=False)
        user.qtbot.waitUntil(lambda: len(dialog.pages) == 1, timeout=30_000)
        user.click(dialog.ok)

    user.type(MASS, "95")
    user.command("Report", choose, tmp_path / "door.pdf", "Close")
    (page,) = PdfReader(tmp_path / "door.pdf").pages
    assert "Mill 4" in page.extract_text() and user.design.project.customer == "Mill 4"
    user.type(MASS, "50")
    user.command("Open", tmp_path / "door.pdf", "Discard")
    assert user.design.mass[0].mass_kg == 95 and user.document.path is None  # Save must never write into the PDF


def test_an_export_to_a_read_only_file_offers_another_place(user, tmp_path):
    (locked := tmp_path / "door.xlsx").write_text("old")
    locked.chmod(0o444)

    def choose_locked(dialog):
        dialog.setOption(dialog.Option.DontConfirmOverwrite)
        dialog.selectFile(str(locked))
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(locked))
        dialog.accept()

    user.command("Excel parts list and results", choose_locked, "Choose another place…", tmp_path / "new.xlsx", "Close")
    assert locked.read_text() == "old" and (tmp_path / "new.xlsx").read_bytes().startswith(b"PK")


def test_a_tick_adds_carriage_and_loads_to_solids_alone(user, tmp_path):
    user.command("GLB mesh", tmp_path / "bare.glb", "Close")
    user.command("Carriage and loads in STEP and meshes")
    user.command("GLB mesh", tmp_path / "full.glb", "Close")
    user.command("CSV with decimal points", tmp_path / "list.csv", "Close")
    assert [b"Carriage" in (tmp_path / f"{name}.glb").read_bytes() for name in ("bare", "full")] == [False, True]


def test_the_export_says_that_holes_are_estimated(user, tmp_path):
    user.open_example("drilling-table")
    user.command("DXF workshop drawing", tmp_path / "table.dxf", "Close")
    assert "The holes for L1016.25 are estimated" in user.read[-1]


def test_pasting_an_order_code_selects_the_product(user):
    QApplication.clipboard().setText("A055-1190-0500D")
    user.window.view.glass.setFocus()
    user.press(Qt.Key.Key_V, CTRL)
    assert user.tab("Parts list").table.texts()[0][1] == "A055-1190-0500D"
    user.type("order code", "nonsense")
    assert "no order code" in user.tab("Parts list").problem.text()


def test_new_from_example_lists_the_titles(user):
    user.window.menus.examples.aboutToShow.emit()
    user.command("Gantry X+Z")
    assert user.document.machine.names == ["X", "Z"] and user.document.path is None
