"""The Cycle tab, and the 3D view along the cycle."""

from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

import configurator
from configurator.design.types import Step
from configurator.geometry.marks import Caption
from configurator.gui.widgets import ask
from tests.gui.user import CTRL, LEFT, NONE

JOBS = Path(__file__).parents[1] / "validation" / "cases" / "jobs"
PART = ("mass", 1)


def open_job(user, name):
    user.window.files.start_from(configurator.load(JOBS / f"{name}.rail"))
    return user.tab("Cycle")


@pytest.fixture
def tab(user):
    """Feed to 700 mm in 1.2 s, Press for 3 s, Index 4 × 200 mm, Return. The part rides in all but the last."""
    return open_job(user, "stations")


def cell(tab, row, column):
    return tab.table.steps.index(row, tab.table.steps.columns.index(column))


def click_cell(user, tab, row, column):
    tab.table.scrollTo(cell(tab, row, column))
    user.click(tab.table.viewport(), tab.table.visualRect(cell(tab, row, column)).center().toTuple())


def enter(user, tab, row, column, text):
    click_cell(user, tab, row, column)
    for letter in text:
        QTest.keyClicks(QApplication.focusWidget(), letter)
    user.press(Qt.Key.Key_Return)


def names(user):
    return [step.name for step in user.document.drafted.step]


def paste(user, text, *answers):
    QApplication.clipboard().setText(text)
    user.answering(lambda: user.press(Qt.Key.Key_V, CTRL), *answers)


def handle(tab, step, of_dwell=False):
    return next(each.at for each in tab.canvas.handles if (each.step, each.of_dwell) == (step, of_dwell))


def test_a_plain_cycle_turns_into_steps_with_the_same_result_and_back(user):
    tab = user.tab("Cycle")
    before = user.document.result
    assert not tab.table.isVisible()
    assert [name for name, button in tab.buttons.items() if button.isVisible()] == ["use steps"]
    user.click("use steps")
    after = user.document.result
    assert names(user) == ["Forward", "Return"] and tab.table.isVisible() and not tab.note.isVisible()
    assert (after.static_safety, after.life_hours) == approx((before.static_safety, before.life_hours))
    user.click("drop steps")
    assert user.design == before.design


def test_going_back_says_what_is_dropped(user, tab):
    before = user.design
    user.answering(lambda: user.click("drop steps"), "Cancel")
    assert user.design == before
    for words in (
        '"Feed", "Press", "Index", "Return"',
        "Process now acts during: rest",
        "Life goes from 142,000 km",
    ):
        assert words in user.read[-1]
    user.answering(lambda: user.click("drop steps"), "Drop the steps")
    assert user.design.step == () and user.design.mass[1].during == ("out", "rest")
    user.undo()
    assert user.design == before


def test_what_a_step_inherits_is_grey_and_a_time_replaces_its_speed(user, tab):
    time = cell(tab, 2, "move_time_s")
    assert time.data() == "0.433" and time.data(Qt.ItemDataRole.ForegroundRole)  # 0.2 / 0.6 + 0.6 / 6
    before = user.design
    enter(user, tab, 2, "move_time_s", "750 ms")
    assert user.design.step[2] == Step(name="Index", by_mm=200, repeat=4, move_time_s=0.75, dwell_s=0.4)
    assert time.data(Qt.ItemDataRole.ForegroundRole) is None
    assert tab.note.text() == 'Dropped from "Index": Speed 0.6 m/s, Acceleration 6 m/s².'
    user.undo()
    assert user.design == before and not tab.note.isVisible()


def test_a_bad_cell_stays_marked_until_escape(user, tab):
    before = user.design
    enter(user, tab, 2, "repeat", "1001")
    assert user.verdict == "OUT OF DATE" and tab.problem.text() == "Repeat: must be at most 1,000"
    assert user.document.drafted == before
    user.press(Qt.Key.Key_Escape)
    assert user.verdict == "FAILS" and tab.table.editor is None and not user.document.can_undo


def test_a_refusal_names_its_step_and_keeps_the_file_from_being_saved(user, tab):
    user.click("all columns")
    enter(user, tab, 0, "ramp_time_s", "1")
    assert tab.problem.text() == """Steps: Ramp time of step "Feed" must be at most half the move's time, 0.6 s."""
    user.command("Save", "OK")
    assert "half the move's time" in user.read[-1] and user.document.modified


def test_loads_follow_a_step_that_is_renamed_added_moved_or_removed(user, tab):
    enter(user, tab, 1, "name", "Feed")
    assert "two steps are named" in tab.problem.text()
    user.type("step cell", "Rivet")
    assert user.design.force[0].during == "Rivet" and user.design.mass[1].during == ("Feed", "Rivet", "Index")
    user.click("add step")
    assert names(user) == ["Feed", "Rivet", "Step 3", "Index", "Return"]
    assert "Step 3" in user.design.mass[1].during and tab.note.text().startswith("Part now acts during")
    user.click("step up")
    user.click("step up")
    user.click("step down")
    assert names(user) == ["Feed", "Step 3", "Rivet", "Index", "Return"]
    click_cell(user, tab, 2, "name")
    user.press(Qt.Key.Key_Delete)
    assert user.design.force[0].during == () and "Process now never acts." in tab.note.text()


def test_ticks_by_mouse_and_by_key(user, tab):
    click_cell(user, tab, 0, PART)
    assert user.design.mass[1].during == ("Feed-dwell", "Press", "Index")
    assert "in the dwell, but not in the move. Click to take" in cell(tab, 0, PART).data(Qt.ItemDataRole.ToolTipRole)
    user.press(Qt.Key.Key_Space)
    assert user.design.mass[1].during == ("Press", "Index")
    user.press(Qt.Key.Key_Space)
    click_cell(user, tab, 3, PART)
    assert user.design.mass[1].during == "always"


def test_a_cycle_that_is_not_home_stays_editable_and_offers_the_return(user, tab):
    before = user.design
    click_cell(user, tab, 3, "name")
    user.click("remove step")
    assert user.verdict == "OUT OF DATE" and "ends at 1,500 mm" in tab.problem.text()
    enter(user, tab, 0, "to_mm", "500")
    enter(user, tab, 1, "name", "Rivet")
    enter(user, tab, 1, "dwell_s", "9")
    user.undo()
    user.type("mass.0.mass_kg", "70")
    assert "ends at 1,300 mm" in tab.problem.text() and user.design.step == before.step
    user.click("add return")
    assert not user.document.stale and user.design.mass[0].mass_kg == 70 and user.design.force[0].during == "Rivet"
    assert user.design.step[1] == Step(name="Rivet", dwell_s=3) and user.design.step[3] == Step(name="Return", to_mm=0)
    for _ in range(5):
        user.undo()
    assert user.design == before and not user.document.stale


def test_a_longer_stroke_mends_refused_steps_and_escape_gives_them_up(user, tab):
    enter(user, tab, 0, "to_mm", "900")
    assert "outside the stroke" in tab.problem.text() and not tab.buttons["add return"].isVisible()
    user.tab("Layout")
    findings = user.window.verdict.findings
    user.click(findings.viewport(), findings.visualItemRect(findings.item(0)).center().toTuple())
    assert tab.table.hasFocus() and tab.table.currentIndex() == cell(tab, 2, "by_mm")
    user.press(Qt.Key.Key_Escape)
    assert not user.document.stale and user.document.drafted.step[0].to_mm == 700
    user.undo()
    user.type("motion.stroke_mm", "1700")
    assert not user.document.stale and user.design.step[0].to_mm == 900


def test_a_drag_sets_a_place_a_time_or_a_dwell_and_is_one_undo(user, tab):
    before = user.design
    plot = tab.canvas.drawn["position"].plot
    second = plot.x_px(1) - plot.x_px(0)
    user.drag(tab.canvas, handle(tab, 0), (2, 300 / plot.y_per_px))
    assert user.design.step[0].to_mm == approx(400, abs=30) and user.design.step[0].move_time_s == 1.2
    user.undo()
    user.drag(tab.canvas, handle(tab, 0), (2 * second, 2))
    assert user.design.step[0].move_time_s == approx(3.2, abs=0.15) and user.design.step[0].to_mm == 700
    user.undo()
    user.drag(tab.canvas, handle(tab, 1, of_dwell=True), (-second, 0))
    assert user.design.step[1].dwell_s == approx(2, abs=0.15)
    user.undo()
    user.drag(tab.canvas, handle(tab, 0), (0, -40))  # the indexing would leave the stroke
    assert user.design == before and not user.document.can_undo and not user.document.stale


def test_escape_takes_a_drag_back(user, tab):
    before = user.design
    user.drag(tab.canvas, handle(tab, 0), (0, 30), during=lambda: user.press(Qt.Key.Key_Escape))
    assert user.design == before and not user.document.can_undo


def test_pasting_says_what_it_assumes_and_a_copy_pastes_back(user, tab):
    before = user.design
    click_cell(user, tab, 0, "name")
    user.press(Qt.Key.Key_C, CTRL)
    copied = QApplication.clipboard().text()
    paste(user, "Feed\t0,8 m\t1,5\nHome\t0\t2\n", "Replace")
    assert "To in mm, Move time in s" in user.read[-1] and "Process now never acts." in tab.note.text()
    assert "Process now never acts." in user.read[-1]
    assert user.design.step == (
        Step(name="Feed", to_mm=800, move_time_s=1.5),
        Step(name="Home", to_mm=0, move_time_s=2),
    )
    paste(user, copied, "Replace")
    assert user.design.step == before.step and "without a unit" not in user.read[-1]
    paste(user, "Name\tDwell (s)\n" + "Wait\t1\n" * 197, "Add", "OK")
    assert "at most 200 steps, not 201" in user.read[-1] and user.design.step == before.step


def test_a_click_on_a_chart_puts_the_view_there(user, tab):
    plot = tab.canvas.drawn["position"].plot
    user.click(tab.canvas, (plot.x_px(2.7), plot.box[3] - 3))
    assert user.window.view.position_mm == approx(700) and user.find("phase").currentText() == "Dwell in Press"


def test_the_worst_place_is_marked_even_where_it_is_no_part_of_normal_running(user):
    tab = open_job(user, "end-stop")
    captions = [mark.text for mark in tab.canvas.drawn["utilisation"].marks if isinstance(mark, Caption)]
    assert "135 %: Impact out" in captions and "limit" in captions
    user.click(tab.canvas, tab.canvas.worst_px)
    assert user.find("phase").currentText() == "Impact out" and user.window.view.share == approx(1)


def test_playing_shows_loads_that_come_and_go(user, tab):
    def shown():
        return [str(label.text) for group in user.window.view.scene.groups for label in group.labels]

    slider = user.window.player.slider
    slider.setValue(700)  # near the end of the indexing
    assert any("Part" in text for text in shown())
    user.click("play")
    user.qtbot.waitUntil(lambda: user.find("phase").currentText() == "Accelerate in Return")
    assert not any("Part" in text for text in shown())
    QTest.mouseClick(tab.canvas, LEFT, NONE)
    time = user.document.time_s
    QTest.qWait(80)
    assert user.document.time_s == time


def test_each_stage_of_a_gantry_has_its_own_steps(new_user):
    user = new_user((1280, 688))
    user.open_example("gantry-2x-y")
    tab = user.tab("Cycle")
    bar = user.find("stages")
    user.click(bar, bar.tabRect(1).center().toTuple())
    user.click("use steps")
    enter(user, tab, 1, "to_mm", "100")
    assert tab.problem.text().startswith("Steps of Y: the cycle ends at 100 mm")
    user.click("add return")
    assert user.document.whole.step == () and [step.to_mm for step in user.document.whole.stage[0].step][1:] == [100, 0]
    user.click("all columns")
    assert user.window.size().toTuple() == (1280, 688) and tab.canvas.isVisible()
    user.click(bar, bar.tabRect(0).center().toTuple())
    assert not tab.table.isVisible()


def test_the_view_opens_where_the_governing_case_is(user):
    open_job(user, "fixed-tool")
    assert user.window.view.position_mm == approx(800) and user.window.player.position.text() == "at 800 mm"


def test_headings_and_a_short_messages_title_have_room(user):
    user.open_example("indexing-table")
    model = user.tab("Cycle").table.steps
    headings = [model.headerData(model.columns.index(("mass", n)), Qt.Orientation.Horizontal) for n in (0, 1)]
    assert [each.split() for each in headings] == [["Table", "and", "nests"], ["Four", "housings"]]
    widths = []
    user.answering(lambda: ask(user.window, "Done."), lambda box: (widths.append(box.width()), box.accept()))
    assert widths[0] >= 320


def test_a_sign_in_to_is_a_move_by_that_much_and_is_told(user, tab):
    before = user.design
    for typed, way, shown in (("+80", 80, "780"), ("-80", -80, "620")):
        enter(user, tab, 1, "to_mm", typed)
        step = user.document.drafted.step[1]
        assert (step.to_mm, step.by_mm, cell(tab, 1, "to_mm").data()) == (None, way, shown)
        assert tab.note.isVisible() and '"Press" has a sign in To, which is read as a move by' in tab.note.text()
        user.undo()
        assert user.document.drafted == before
    enter(user, tab, 1, "to_mm", "600+80")
    assert user.document.drafted.step[1].to_mm == 680 and "sign" not in tab.note.text()
