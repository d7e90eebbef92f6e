"""What someone meets in a first job, who has read no manual."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from configurator.design import edit
from configurator.geometry.marks import Caption
from configurator.gui.mnemonics import mnemonic
from configurator.model.step_table import DWELL_ONLY
from tests.gui.test_layout_editor import place
from tests.parts.test_makers_tables import TABLES


def test_escape_mends_a_red_field_from_the_next_one_and_a_new_error_comes_into_sight(user):
    before = user.design
    field = user.type("motion.stroke_mm", "1x", finish=False)
    user.press(Qt.Key.Key_Tab)
    assert user.verdict == "OUT OF DATE" and not field.hasFocus()
    user.press(Qt.Key.Key_Escape)
    assert user.verdict == "PASSES" and user.design == before and float(field.text()) == before.motion.stroke_mm

    findings = user.window.verdict.findings
    findings.setFixedHeight(60)
    findings.scrollToBottom()
    assert findings.verticalScrollBar().value() > 0
    user.document.edit(lambda design: edit.put(design, ("mass", 0, "mass_kg"), 5000))
    QApplication.processEvents()
    assert user.verdict == "FAILS" and findings.verticalScrollBar().value() == 0

    banner = user.window.verdict.banner
    banner.say("error", "NICHT ERFÜLLT", "1 Fehler, 2 Warnungen", ("Statische Sicherheit",))
    assert banner.detail_lines(banner.room_beside(banner.word_font())) == "1 Fehler,\n2 Warnungen"


def test_a_lift_says_up_and_down_and_a_drag_takes_the_slider_that_is_labelled(user):
    user.open_example("counterweighted-lift")
    user.click("more load")
    user.choose("mass.0.during", "out (up)")
    assert user.design.mass[0].during == "out" and user.find("mass.0.during").findText("back (down)") > 0

    editor = user.tab("Layout")
    editor.views = ("side",)
    labels = {mark.text for mark in editor.drawing.marks if isinstance(mark, Caption)}
    assert "1.1" in labels and not labels & {"2.1", "2.2"}
    before = user.design.rail
    behind = next(each.target for each in editor.drawing.handles if each.target.slider == 2)
    user.drag(editor, place(editor, behind), (20, 0))
    assert user.design.rail[1] == before[1] and user.design.rail[0].sliders_at_mm[0] > before[0].sliders_at_mm[0]


def test_a_new_step_keeps_a_press_to_its_dwell_and_a_short_step_says_why_it_is_quicker(user):
    user.type("motion.move_time_s", "3")
    user.click("add force")
    user.choose("force.0.during", "rest")
    tab = user.tab("Cycle")
    user.click("use steps")
    user.click("add step")
    assert tab.table.model().riding(1, ("force", 0)) == DWELL_ONLY and "acts at every rest" in tab.note.text()
    tab.go_to(("step", 1, "to_mm"))
    QTest.keyClicks(QApplication.focusWidget(), "3")
    QTest.keyClicks(QApplication.focusWidget(), "50")
    user.press(Qt.Key.Key_Return)
    assert user.design.step[1].to_mm == 350 and "3 s is for the whole stroke" in tab.note.text()


def test_the_menus_of_layout_and_view_work_by_keys(user):
    user.tab("Layout").setFocus()
    user.press(Qt.Key.Key_F10, Qt.KeyboardModifier.ShiftModifier)
    QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_P)
    assert len(user.design.point) == 1

    view = user.window.view
    letters = [mnemonic(action.text()) for action in view.options.menu().actions()]
    assert all(letters) and len(set(letters)) == len(letters)
    QTest.keyClick(view.glass, Qt.Key.Key_M)
    QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_R)
    assert not view.look.rails and not QApplication.activePopupWidget()


def test_an_import_asks_once_for_the_family(user):
    def answer(dialog):
        dialog.paste()
        assert dialog.problem.text().startswith("Choose the Family") and not dialog.ok.isEnabled()
        assert not any(row.error for row in dialog.found.rows)
        user.choose(dialog.family, "Ball guideway")
        user.choose(dialog.basis, "50 km")
        assert dialog.ok.isEnabled()
        dialog.reject()

    QApplication.clipboard().setText(TABLES["HIWIN"].replace("|", "\t"))
    user.command("Import own parts", answer)
