"""Points of interest, the sliders' stiffness and the two sharings, in the window."""

from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

import configurator
from configurator.design import edit
from configurator.design.stages import field_in_file, stage_tables
from configurator.geometry.targets import slider_target
from configurator.parts.library import read_library
from configurator.parts.stiffness import read_readings
from tests.gui.test_cycle import enter
from tests.gui.test_studies import settled
from tests.gui.user import button
from tests.helpers import design

CASES = Path(__file__).parents[1] / "validation" / "cases" / "elastic"
LIMIT = "requirements.deflection_mm"


def open_case(user, name):
    user.forget_changes()
    user.window.files.start_from(configurator.load(CASES / f"{name}.rail"))


def reads(user, **figures):
    def answer(dialog):
        for key, text in figures.items():
            user.type(user.find(key, dialog), text, finish=False)
        user.read.append(" ".join(label.text() for label in (dialog.where, *dialog.sums.values())))
        user.click(button(dialog, "Use and keep"))

    return answer


def test_a_point_is_added_named_placed_and_removed(user):
    tab = user.tab("Accuracy")
    assert tab.misalignment.isVisible() and not tab.top.isVisible()
    before = user.design
    user.click("first point")
    user.type(QApplication.focusWidget(), "<b>Tip")
    user.type("point.0.at_mm.2", "700")
    assert (user.design.point[0].name, user.design.point[0].at_mm[2]) == ("<b>Tip", 700)
    assert tab.points.currentText() == "<b>Tip: not computable" and "carriage plate" in tab.note.text()
    user.click("show misalignment")
    assert tab.misalignment.isVisible() and not tab.canvas.isVisible()
    user.click("add point")
    assert tab.points.currentText().startswith("Point 2") and tab.canvas.isVisible()
    user.click("remove point")
    user.click("remove point")
    assert user.design == before and tab.misalignment.isVisible() and not tab.top.isVisible()


def test_a_new_point_starts_where_a_press_on_the_frame_meets_the_table(user):
    """The press stands 650 mm along a stroke of 1,200, and the table stops at 500: it lands 150 mm ahead."""
    press = {"force_N": [0, 0, -1500], "at_mm": [50, 100, 250], "fixed_to": "frame", "during": "Mark-dwell"}
    steps = [{"name": "Mark", "to_mm": 500}, {"name": "Unload", "to_mm": 1200}, {"name": "Home", "to_mm": 0}]
    user.window.files.start_from(design(motion={"stroke_mm": 1200}, step=steps, force=[press]))
    user.tab("Accuracy")
    user.click("first point")
    assert user.design.point[0].at_mm == (150, 100, 250)
    user.choose("point.0.measured", "under a force")
    assert user.design.point[0].measured == "forces"
    user.document.sought.emit(("force", 0, "at_mm"))
    user.type("force.0.at_mm.0", "700")
    assert user.design.point[0].at_mm == (200, 100, 250) and "went along with" in user.find("told").text()
    enter(user, user.tab("Cycle"), 0, "to_mm", "450")
    assert user.design.point[0].at_mm == (250, 100, 250) and "x = 250 mm" in user.find("told").text()
    user.undo()
    user.undo()
    assert user.design.point[0].at_mm == (150, 100, 250)


def test_the_limit_decides_and_the_verdict_names_what_fails(user):
    open_case(user, "deflection")
    assert user.verdict == "FAILS" and user.window.verdict.banner.causes == ("Displacement of Gripper",)
    findings = user.find("findings")
    user.click(findings.viewport(), (60, 15))
    tab = user.window.tabs.pages["accuracy"]
    assert tab.isAncestorOf(QApplication.focusWidget())
    limit = user.type(QApplication.focusWidget(), "0.3")
    assert user.verdict == "PASSES" and tab.table.texts()[0][::4] == ["In all", "0.22"]
    user.type(limit, "x")
    assert limit.isEnabled() and not tab.canvas.isEnabled()
    user.press(Qt.Key.Key_Escape)
    user.window.set_inches(True)
    assert float(tab.table.texts()[0][4]) == pytest.approx(0.22 / 25.4, rel=0.01)
    user.click(tab.canvas, (tab.canvas.plot.x_px(1.0), 40))
    assert user.document.time_s == pytest.approx(1.0, abs=0.05)


def test_a_point_of_the_graph_is_asked_for_kept_and_offered_again(new_user):
    user = new_user()
    open_case(user, "deflection-unknown")
    tab = user.tab("Accuracy")
    assert user.window.verdict.banner.causes == ("Stiffness is not known",)
    both = reads(user, radial_N="2000", radial_um="80", axial_N="800", axial_um="100")
    user.answering(lambda: user.click("enter stiffness"), both)
    assert "fig. 51 and 52" in user.read[0] and "2,000 N / 80 µm = 25 N/µm" in user.read[0]
    user.answering(lambda: user.click("enter stiffness"), reads(user, radial_N="1000", radial_um="40"))
    assert [rail.stiffness_N_um for rail in user.design.rail] == [(25, 8), (25, 0)]
    assert user.verdict == "PASSES" and not tab.lacking.isVisible() and len(read_readings()) == 2

    user = new_user()
    open_case(user, "deflection-unknown")
    user.each_guide()
    user.choose("rail.0.preload", "K2")
    tab = user.tab("Accuracy")
    assert user.design.rail[0].stiffness_N_um is None and "33.33 N/µm" in tab.lacking.words.text()
    user.click("use kept stiffness")
    assert user.design.rail[0].stiffness_N_um == pytest.approx((25 / 0.75, 8 / 0.75), rel=1e-3)


@pytest.mark.remedies
def test_a_reading_is_converted_offered_for_its_size_and_deleted(user):
    open_case(user, "deflection-unknown")
    tab = user.tab("Accuracy")
    user.qtbot.waitUntil(lambda: "Only a figure is missing" in user.window.verdict.remedies.note.text(), timeout=20_000)
    both = reads(user, radial_N="2 kN", radial_um="0.1 mm", axial_N="800", axial_um="100")
    user.answering(lambda: user.click("enter stiffness"), both)

    def as_offered(dialog):
        assert "NTE43" in dialog.keeping.text() and dialog.in_use["radial"].text().startswith("in use: up to")
        reads(user)(dialog)

    user.answering(lambda: user.click("enter stiffness"), as_offered)
    assert [rail.stiffness_N_um for rail in user.design.rail] == [(20, 8), (20, 0)]
    user.click("kept stiffness")
    menu = QApplication.activePopupWidget()
    first = menu.actionGeometry(menu.actions()[0]).center().toTuple()
    user.answering(lambda: user.click(menu, first), lambda dialog: user.click(button(dialog, "Delete")))
    assert [reading.slider for reading in read_readings()] == ["NUE43"]
    assert user.design.rail[0].stiffness_N_um is None and tab.lacking.isVisible()


def test_long_texts_get_a_second_line(user):
    user.open_example("drilling-table")
    bars = user.window.verdict.bars
    user.tab("Accuracy")
    user.type("point.0.name", "Tip of the longest drill")
    assert bars.tops[1] == bars.pitch < bars.tops[-1] - bars.tops[-2]
    table = user.tab("Parts list").table
    assert not table.horizontalScrollBar().maximum()


def test_half_a_reading_is_refused_and_nothing_is_kept(user):
    open_case(user, "deflection-unknown")
    user.tab("Accuracy")
    before = user.design

    def half(dialog):
        reads(user, radial_N="2000", radial_um="80")(dialog)
        assert dialog.problem.text() == "Axial load: needs a value"
        reads(user, axial_N="800", axial_um="0.1")(dialog)
        assert dialog.isVisible() and "Axial deformation" in dialog.problem.text()
        dialog.reject()

    user.answering(lambda: user.click("enter stiffness"), half)
    assert user.design == before and read_readings() == ()


@pytest.mark.parametrize(("combo", "choice"), [("rail.0.preload", "K2"), ("system", "K+U")])
def test_a_dropped_stiffness_is_told(user, combo, choice):
    open_case(user, "deflection")
    user.each_guide()
    user.choose(combo, choice)
    note = user.find("dropped stiffness")
    assert user.design.rail[0].stiffness_N_um is None and "NTE43 at K1" in note.text()
    user.undo()
    assert user.design.rail[0].stiffness_N_um == (25, 8) and not note.isVisible()


def test_a_gantry_asks_stage_by_stage_and_shows_at_least(user):
    user.open_example("gantry-2x-y-z")
    user.document.show_stage(2)
    tab = user.tab("Accuracy")
    assert "at least" in tab.points.currentText() and tab.table.texts()[0][0] == "At least"
    asked = []
    while tab.lacking.isVisible() and len(asked) < 5:
        asked.append(tab.lacking.words.text()[0])
        answer = reads(user, radial_N="2000", radial_um="80", axial_N="800", axial_um="100")
        user.answering(lambda: user.click("enter stiffness"), answer)
    assert asked == ["X", "Y", "Z"] and "Ask its maker" in user.read[0]
    assert {"In all", "X: Sliders", "Z: Bending of the moving profile"} <= {line[0] for line in tab.table.texts()}
    user.document.show_stage(0)
    assert tab.points.currentText().endswith("on Z")
    user.click("to stage")
    assert user.document.stage == 2 and user.window.focusWidget().objectName() == "point.0.name"


def test_both_sharings_are_in_the_table_and_the_working(user):
    open_case(user, "short-lever")
    assert user.window.verdict.banner.causes == ("Static safety with elastic sharing",)
    table = user.tab("Slider loads").table
    assert table.texts()[0][7:9] == ["2.36", "1.58"]
    user.click("both sharings", (8, 10))
    assert [(line[1], line[8]) for line in table.texts()[:2]] == [("catalogue, governs", "2.36"), ("elastic", "1.58")]
    user.click(table.viewport(), table.visualItemRect(table.item(3, 0)).center().toTuple())
    assert user.document.selection == slider_target(user.document.result, 1)
    assert "By the elastic sharing" in user.tab("Working").text.toPlainText()
    user.document.sought.emit(("conditions", "sharing"))
    user.choose("conditions.sharing", "elastic")
    assert user.tab("Slider loads").table.texts()[0][1] == "elastic, governs"


def test_an_own_part_carries_a_stiffness(user):
    def fill(form):
        figures = {"designation": "Mine", "C0rad_N": "5000", "C0ax_N": "1500", "stiffness_N_um.0": "30"}
        figures |= {"Mx_Nm": "20"} | dict.fromkeys(("My_Nm", "Mzd_Nm", "Mzs_Nm"), "90")
        for key, text in figures.items():
            user.type(user.find(key, form), text, finish=False)
        user.click(button(form, "Store"))
        assert not form.problem.text()

    user.answering(lambda: user.window.own_parts("add"), fill)
    assert read_library()[0].stiffness_N_um == (30, 0)


def test_f6_comes_round_to_the_first_control_of_the_inputs(user):
    user.find("findings").setFocus()
    user.press(Qt.Key.Key_F6)
    assert QApplication.focusWidget().objectName() == "conditions.gravity=floor"


def test_tab_goes_on_from_the_limit_and_a_limit_without_a_point_names_that(user):
    open_case(user, "deflection")
    tab = user.tab("Accuracy")
    scroll = user.window.inputs.verticalScrollBar()
    scroll.setValue(200)

    def after_the_limit():
        user.type(user.find("requirements.deflection_mm", tab), "0.3", finish=False)
        user.press(Qt.Key.Key_Tab)
        assert scroll.value() == 200
        return QApplication.focusWidget()

    assert tab.isAncestorOf(after_the_limit())
    user.click("remove point")
    assert user.window.verdict.banner.causes == ("No point for the displacement",)
    assert "deflection-unknown" in [finding.code for finding in user.document.result.findings]
    assert user.window.verdict.isAncestorOf(after_the_limit())


def test_many_checks_scroll_and_do_not_make_the_window_higher(user):
    height = user.window.height()
    bars = user.window.verdict.bars
    assert bars.visibleRegion().boundingRect().height() == bars.height()
    points = [{"name": f"Corner {n} of the fixture", "at_mm": [10 * n, 0, 0]} for n in range(20)]
    user.forget_changes()
    user.window.files.start_from(design(point=points, requirements={"deflection_mm": 0.1}))
    user.tab("Accuracy")
    assert bars.height() > height - 100 and user.window.height() == height
    assert bars.visibleRegion().boundingRect().height() > height / 3 and user.find("findings").height() >= 60


def test_each_point_keeps_the_limit_that_was_typed_in_its_row(user):
    def limits():
        return [each.limit_mm for each in user.document.result.displacements]

    user.open_example("drilling-table")
    tab = user.tab("Accuracy")
    user.type(LIMIT, "0.001")
    user.click("add point")
    assert user.window.focusWidget().objectName() == "point.1.name" and user.find(LIMIT).text() == "0.001"
    user.type(LIMIT, "5")
    assert limits() == [0.001, 5] and user.verdict == "FAILS"
    user.type(LIMIT, "")
    assert limits() == [0.001, None] and user.verdict == "FAILS"
    user.type(LIMIT, "-1")
    assert next(iter(user.document.problems.values())).count("Limit") == 1
    user.undo()
    user.document.sought.emit(("requirements", "deflection_mm"))  # as a click on the error does
    assert tab.moved.index == 0 and user.find(LIMIT).text() == "0.001"
    user.type(LIMIT, "2")
    assert limits() == [2, None] and user.verdict == "PASSES"


def test_a_gantry_s_first_point_is_on_the_stage_with_the_tool(user):
    user.open_example("gantry-x-z")
    user.tab("Accuracy")
    user.click("first point")
    assert user.document.stage == 1 and user.design.point[0].at_mm == user.design.mass[0].at_mm
    user.document.show_stage(0)
    user.click("add point")
    assert [len(stage.design.point) for stage in user.document.machine.stages] == [1, 1]


@pytest.mark.remedies
def test_a_displacement_that_one_stage_cannot_mend_points_to_the_others(user):
    user.open_example("gantry-2x-y-z")
    user.document.edit_whole(lambda whole: with_stiffness(whole, (20.0, 10.0)))
    user.document.show_stage(2)
    user.tab("Accuracy")
    user.type("requirements.deflection_mm", "0.01")
    panel = user.window.verdict.remedies
    settled(user, panel.job)
    assert panel.note.isVisible() and panel.note.text().endswith("what each stage adds.")


def with_stiffness(whole, N_um):
    for number, stage in enumerate(stage_tables(whole)):
        for index in range(len(stage.axis)):
            whole = edit.put(whole, field_in_file(number, ("axis", index, "stiffness_N_um")), N_um)
    return whole
