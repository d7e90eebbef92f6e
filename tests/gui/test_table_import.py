"""Pasting a maker's table, and the form for a block."""

import threading

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog

from configurator.parts.library import read_library
from tests.gui.user import button
from tests.parts.test_makers_tables import BLOCK, TABLES, figures

CTRL = Qt.KeyboardModifier.ControlModifier


def test_a_makers_table_pasted_into_the_window_opens_the_preview(user):
    def answer(dialog):
        user.choose(dialog.family, "Ball guideway")
        assert "C is rated for: say whether" in dialog.problem.text() and "rating_km" not in dialog.problem.text()
        user.choose(dialog.basis, "50 km")
        shown = {index: box.currentText() for index, box in dialog.columns.meaning_boxes.items()}
        assert (shown[4], shown[9], shown[13]) == ("left out", "Dynamic C", "Yaw")
        assert dialog.columns.unit_boxes[13].currentText() == "kN-m"
        user.click(button(dialog, "Store 1 part"))

    QApplication.clipboard().setText(TABLES["HIWIN"].replace("|", "\t"))
    user.tab("Loads").table.setFocus()
    user.answering(lambda: user.press(Qt.Key.Key_V, CTRL), answer)
    assert figures(user.document.library[0]) == pytest.approx(BLOCK)
    QApplication.clipboard().setText("Glass\t12\t0\t40\t600\nTotal\t12\t0\t40\t600")
    user.press(Qt.Key.Key_V, CTRL)
    assert 'row 2 "Total"' in user.find("told").text()


def test_the_user_names_columns_and_units_and_confirms_a_rating(user):
    def answer(dialog):
        user.choose(dialog.family, "Ball guideway")
        user.activate(dialog)
        user.press(Qt.Key.Key_V, CTRL)
        assert not dialog.ok.isEnabled() and "designation" in dialog.problem.text()
        for index, meaning in enumerate(("Designation", "Static C0", "Roll")):
            user.choose(dialog.columns.meaning_boxes[index], meaning)
        assert not dialog.ok.isEnabled() and "is kN meant?" in dialog.problem.text()
        user.choose(dialog.columns.unit_boxes[1], "kN")
        user.choose(dialog.columns.unit_boxes[2], "Nm")
        assert not dialog.ok.isEnabled() and "Cell C1" in dialog.problem.text()
        user.click(dialog.confirmed, (8, dialog.confirmed.height() // 2))
        user.choose(dialog.columns.unit_boxes[1], "N")  # 36.5 N were not shown with the tick
        assert not dialog.ok.isEnabled() and not dialog.confirmed.isChecked()
        user.choose(dialog.columns.unit_boxes[1], "kN")
        user.click(dialog.confirmed, (8, dialog.confirmed.height() // 2))
        user.click(button(dialog, "Store 1 part"))

    QApplication.clipboard().setText("X25\t36.5\t42")
    user.command("Import own parts", answer)
    assert figures(read_library()[0])[1:4] == (36500, 36500, 42)


def test_a_long_import_can_be_cancelled(user, monkeypatch):
    given_up = threading.Event()
    monkeypatch.setattr("configurator.gui.dialogs.table_import.pasted_layout", lambda *_args: given_up.wait(20))

    def cancel():
        if isinstance(progress := QApplication.activeModalWidget(), QProgressDialog):
            user.click(button(progress, "Cancel"))

    def answer(dialog):
        timer = QTimer(interval=20, timeout=cancel)
        timer.start()
        user.click(button(dialog, "Paste rows"))
        timer.stop()
        given_up.set()
        assert dialog.found is None and not dialog.ok.isEnabled()
        dialog.reject()

    user.command("Import own parts", answer)


def test_a_block_is_asked_for_by_picture(user):
    typed = {"Pressing": 40000, "Lifting": 20000, "Sideways": 17000, "Roll": 420, "Pitch": 330, "Yaw": 310}

    def answer(form):
        assert not form.pictured.isVisible()
        user.choose(form.kind, "Ball guideway slider")
        user.type(form.designation, "X25", finish=False)
        user.choose(form.rail, "L1016.25")
        for box in form.numbers.values():
            if box.parentWidget() is form.pictured:
                user.type(box, str(typed[box.accessibleName()]), finish=False)
        user.click(button(form, "Store"))

    user.command("Add own part", answer)
    (part,) = read_library()
    assert (part.C0lift_N, *figures(part)[1:7]) == (20000, 17000, 40000, 420, 330, 310, 310)


def test_a_catalogue_block_becomes_an_own_one_with_its_holes(user):
    user.open_example("drilling-table")
    before = user.document.result

    def answer(form):
        user.click(button(form, "Start from the design's block"))
        user.type(form.dimensions.fields["rail_pitch_mm"], "50", finish=False)
        user.type(form.dimensions.fields["rail_screw"], "6", finish=False)
        user.click(form.dimensions.heading)
        user.click(button(form, "Store"))
        assert form.problem.text().startswith("Rail screw: must be") and form.dimensions.expanded
        user.type(form.dimensions.fields["rail_screw"], "M4", finish=False)
        user.click(button(form, "Store and use"))

    user.command("Add own part", answer)
    after = user.document.result
    assert {(guide.own_block.rail_pitch_mm, guide.own_block.rail_screw) for guide in after.guides} == {(50, "M4")}
    assert (after.static_safety, after.life_km) == pytest.approx((before.static_safety, before.life_km), rel=0.02)


def test_the_form_queries_a_size_and_a_rating_and_names_a_field_by_its_label(user):
    typed = {"C0ax_N": "52.4 kN", "C0rad_N": "52.4 kN", "Mx_Nm": "x", "My_Nm": "0.566", "Mzd_Nm": "566"}

    def answer(form):
        def stored():
            user.click(button(form, "Store"))
            return form.problem.text()

        user.choose(form.kind, "Ball guideway slider")
        user.type(form.designation, "SHS25C", finish=False)
        user.choose(form.rail, "L1016.20")
        for key, text in typed.items():
            user.type(form.numbers[key], text, finish=False)
        assert stored().startswith("Roll: ")
        user.type(form.numbers["Mx_Nm"], "0.563 kN-m", finish=False)
        assert "is of size 25" in stored() and "Pitch would be 0.566 Nm" in stored()
        user.click(form.confirmed, (8, form.confirmed.height() // 2))
        user.choose(form.rail, "L1016.25")
        assert "size 25" not in stored() and read_library() == ()
        user.type(form.numbers["My_Nm"], "566", finish=False)
        user.click(button(form, "Store"))

    user.command("Add own part", answer)
    assert read_library()[0].Mx_Nm == 563 and "1 part is stored" in user.find("told").text()
