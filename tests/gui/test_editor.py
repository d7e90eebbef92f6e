"""The layout editor and the load table."""

import pytest
from msgspec import structs
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

from configurator.design.types import Force, Point
from configurator.geometry.targets import DRIVE, Target
from tests.gui.user import CTRL


def middle(box):
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def handle(editor, view, target):
    return next(h for h in editor.drawing.handles if (h.frame.name, h.target) == (view, target))


def test_results_follow_a_drag_and_it_is_one_undo_step(user):
    editor, before, seen = user.tab("Layout"), user.design, []
    grip = handle(editor, "side", Target(("mass", 0)))
    user.drag(editor, middle(grip.box), (32, 0), during=lambda: seen.append(user.document.result.static_safety))
    x, y, z = user.design.mass[0].at_mm
    assert x == approx(32 / grip.frame.scale, abs=25) and x % 10 == 0 and (y, z) == (40, 420)
    assert len(set(seen)) == 4 and seen == sorted(seen, reverse=True)
    user.undo()
    assert user.design == before and not user.document.can_undo


def test_a_slider_runs_along_its_rail_and_a_rail_moves_across(user):
    editor = user.tab("Layout")
    user.drag(editor, middle(handle(editor, "side", Target(("rail", 0), 0)).box), (20, -15))
    first = user.design.rail[0]
    assert -350 < first.sliders_at_mm[0] < 0 and (first.sliders_at_mm[1], first.position_mm) == (350, (0, 0))
    user.drag(editor, middle(handle(editor, "section", Target(("rail", 1))).box), (0, 20))
    assert user.design.rail[1].position_mm[0] == 40 and 600 < user.design.rail[1].position_mm[1] < 850


def test_the_drive_point_snaps_to_the_mass_and_a_force_can_be_dragged(user):
    editor = user.tab("Layout")
    grip = handle(editor, "side", DRIVE)
    user.drag(editor, middle(grip.box), (0, -420 * grip.frame.scale + 2))
    assert user.design.motion.drive_at_mm == (40, 420)
    user.click("add force")
    user.drag(editor, middle(handle(editor, "side", Target(("force", 0))).box), (0, -30))
    assert user.design.force[0].at_mm[2] > 100


def test_a_dimension_is_clicked_and_typed(user):
    editor = user.tab("Layout")
    user.click(
        editor,
        middle(
            next(box for box, parameter in editor.drawing.dimensions if str(parameter.spec.label) == "Slider spacing")
        ),
    )
    user.type("dimension", "0,8 m")
    assert [rail.sliders_at_mm for rail in user.design.rail] == [(-400, 400)] * 2 and editor.entry is None
    assert user.find("rail.slider spacing").text() == "800"


def test_the_keyboard_moves_things_too(user):
    user.press(Qt.Key.Key_1, CTRL)
    for _ in range(12):
        if user.document.selection != Target(("mass", 0)):
            user.press(Qt.Key.Key_Space)
    user.press(Qt.Key.Key_Right)
    user.press(Qt.Key.Key_Up, Qt.KeyboardModifier.ShiftModifier)
    assert user.design.mass[0].at_mm == (10, 40, 421)


def test_rows_paste_as_one_step_or_not_at_all(user):
    table = user.tab("Loads").table
    table.setFocus()
    QApplication.clipboard().setText("Glass\t12,5\t0\t40\t600\nPush\t0\t-150\t0\t300\t40\t500\tout\n")
    user.press(Qt.Key.Key_V, CTRL)
    assert [row[:4] for row in table.texts()[1:]] == [["Glass", "12.5", "", ""], ["Push", "", "0", "-150"]]
    assert str(user.window.document.told).startswith("Added 2 loads, with 12.5 kg in all.")
    user.undo()
    QApplication.clipboard().setText("Glass\t12\t0\t40\t600\nBad\t-3\t0\t0\t0\n")
    user.answering(lambda: user.press(Qt.Key.Key_V, CTRL), "OK")
    assert "cell B2" in user.read[0] and len(user.design.mass) == 1 and not user.design.force


@pytest.mark.parametrize(("text", "mass", "verdict"), [("0,15 t", 150, "PASSES"), ("-1", 120, "OUT OF DATE")])
def test_a_cell_of_the_load_table_is_typed(user, text, mass, verdict):
    table = user.tab("Loads").table
    user.click(table.viewport(), table.visualItemRect(table.item(0, 1)).center().toTuple())
    QTest.keyClick(table, Qt.Key.Key_F2)
    user.type(QApplication.focusWidget(), text)
    assert (user.design.mass[0].mass_kg, user.verdict) == (mass, verdict)
    user.undo()
    assert (user.design.mass[0].mass_kg, user.verdict) == (120, "PASSES")


def test_of_things_that_overlap_the_nearest_is_dragged_or_else_the_selected(user):
    editor = user.tab("Layout")
    mass, force = Target(("mass", 0)), Target(("force", 0))
    x, y, z = user.design.mass[0].at_mm
    beside = (round(x + 5 / handle(editor, "side", mass).frame.scale), y, z)
    added = {"force": (Force(force_N=(0.0, 0.0, -50.0), at_mm=beside),), "point": (Point(at_mm=beside),)}
    user.document.edit(lambda design: structs.replace(design, **added))
    user.click(editor, middle(handle(editor, "side", mass).box))
    assert user.document.selection == mass
    user.document.select(force)
    user.drag(editor, middle(handle(editor, "side", Target(("point", 0))).box), (30, 0))
    assert user.design.mass[0].at_mm == (x, y, z) and user.design.force[0].at_mm[0] > beside[0]
    assert user.design.point[0].at_mm == user.design.force[0].at_mm
