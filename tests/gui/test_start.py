"""The start page, and the pictures of mounting."""

import io

import pypdf
import pytest
from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QLineEdit, QToolBar

from configurator.design.types import Requirements
from tests.gui.user import button

DOOR = ("80 kg", "1,100", "1900", "1,000 mm", "", "30 times an hour", "two shifts", "ten years")


class Clicks(QObject):
    """Counts each press of the mouse once, although it may be passed on to parents."""

    def __init__(self):
        super().__init__()
        self.count = 0
        self.down = False

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.MouseButtonPress and not self.down:
            self.count += 1
            self.down = True
        elif event.type() == QEvent.Type.MouseButtonRelease:
            self.down = False
        return False


def tool(user, command):
    return user.window.findChild(QToolBar).widgetForAction(user.window.commands[command])


def type_with_tabs(user, texts):
    for text in texts:
        QTest.keyClicks(QApplication.focusWidget(), text)
        user.press(Qt.Key.Key_Tab)


def settle(user, page):
    user.qtbot.waitUntil(lambda: not page.job.busy, timeout=60_000)


def on_the_page(user, act, *answers):
    def begin(page):
        user.activate(page)
        act(page)

    user.answering(lambda: user.click(tool(user, "new")), begin, *answers)
    user.activate(user.window)


def test_a_door_gets_its_pdf_and_its_parts_list_in_ten_clicks_and_no_sum(user, tmp_path):
    def answer(page):
        user.click(user.find("start.kind=door", page))
        type_with_tabs(user, DOOR)
        user.click(user.find("start.drive=hand", page))
        user.click(user.find("start.frame=welded", page))
        settle(user, page)
        assert page.cards[0].text() == "Recommended" and all(card.isEnabled() for card in page.cards)
        assert "parallel within 2 mm" in page.assumed.toPlainText()
        user.click(page.cards[0])

    def save(dialog):
        dialog.selectFile(str(tmp_path / "door.pdf"))
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(tmp_path / "door.pdf"))
        user.click(dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Save))
        assert not dialog.isVisible()

    clicks = Clicks()
    QApplication.instance().installEventFilter(clicks)
    try:
        on_the_page(user, answer)
        user.answering(lambda: user.click(tool(user, "report")), "Save PDF…", save, "Close")
        parts = user.tab("Parts list")
    finally:
        QApplication.instance().removeEventFilter(clicks)
    assert clicks.count <= 10 and parts.isVisible()

    design = user.design
    assert user.document.machine.passes and user.window.isWindowModified()
    assert [(mass.mass_kg, mass.size_mm[0], mass.size_mm[2]) for mass in design.mass] == [(80, 1100, 1900)]
    assert (design.motion.stroke_mm, design.motion.cycles_per_hour, design.conditions.hours_per_week) == (1000, 30, 80)
    assert design.requirements == Requirements(life_years=10, static_safety=2, hand_force_N=150)
    assert design.drive.type == "hand" and not design.force
    # 2 m a cycle, 30 times an hour, for 80 h a week, 50 weeks and ten years
    assert user.document.result.setup.required_life_km == pytest.approx(2400)
    text = " ".join(
        page.extract_text() for page in pypdf.PdfReader(io.BytesIO((tmp_path / "door.pdf").read_bytes())).pages
    )
    assert design.rail[0].slider in text and "Order code" in text and "were not typed" in " ".join(text.split())


def test_empty_and_bad_fields_are_named_and_stale_designs_do_not_open(user):
    def answer(page):
        assert "Mass, Width, Height, Stroke, How often." in page.status.text()
        type_with_tabs(user, DOOR)
        settle(user, page)
        user.type(user.find("start.mass_kg", page), "90", finish=False)
        user.click(page.cards[0])
        assert page.isVisible() and page.chosen is None
        user.type(user.find("start.mass_kg", page), "heavy")
        assert page.problem.text().startswith("Mass: ") and not any(card.isVisible() for card in page.cards)
        user.type(user.find("start.mass_kg", page), "80")
        user.type(user.find("start.cycles_per_hour", page), "5000")
        settle(user, page)
        # 1 m at 0.5 m/s, and half a second for the ramps
        assert page.problem.text() == "How often: at 2.5 s each way, at most 720 cycles fit into an hour."
        user.click(user.find("start.drive=belt", page))
        assert "Move time" in page.status.text()
        user.click(button(page, "Cancel"))

    before = user.design
    on_the_page(user, answer)
    assert user.design == before


def test_a_gantry_that_fails_can_be_opened(user):
    typed = {"mass_kg": "900", "width_mm": "200", "stroke_mm": "1500", "z_stroke_mm": "400", "move_time_s": "2"}

    def answer(page):
        user.click(user.find("start.kind=gantry", page))
        for key, text in (typed | {"cycles_per_hour": "600"}).items():
            user.type(user.find(f"start.{key}", page), text)
        settle(user, page)
        assert page.problem.text().startswith("No gantry") and page.cards[0].text() == "Nearest, but it fails"
        assert [card.isVisible() for card in page.cards] == [True, False, False]
        user.click(page.cards[0])

    on_the_page(user, answer)
    assert user.verdict == "FAILS" and user.document.machine.design.stage[0].mass[0].mass_kg == 900


def test_each_kind_fits_a_small_screen_and_tab_runs_down_its_fields(user):
    def answer(page):
        for kind, picture in page.questions.kinds.buttons.items():
            user.click(picture)
            more = page.questions.more
            fields = [each for each in (*page.questions.fields.values(), more) if each.isVisible()]
            assert more.isChecked() == (len(fields) > len(page.questions.fields)), kind
            reached = []
            for _field in fields:
                reached.append(QApplication.focusWidget())
                user.press(Qt.Key.Key_Tab)
            assert reached == sorted(fields, key=lambda field: field.y()), kind
            assert page.width() <= 1280 and page.height() <= 660, kind
            if kind == "door":
                user.click(more)
        page.reject()

    on_the_page(user, answer)


def test_the_answers_are_still_there_if_the_open_design_is_kept_after_all(user):
    def answer(page):
        type_with_tabs(user, DOOR)
        settle(user, page)
        user.click(page.cards[1])

    def keep(question):
        user.click(button(question, "Cancel"))
        QTimer.singleShot(0, look_again)

    def look_again():
        page = QApplication.activeModalWidget()
        typed.append(page.questions.fields["mass_kg"].text())
        page.reject()

    typed = []
    user.type("mass.0.mass_kg", "77")
    on_the_page(user, answer, keep)
    assert user.design.mass[0].mass_kg == 77 and typed == ["80 kg"]


def test_the_mounting_pictures_show_the_machine_and_name_how_it_stands(user):
    def names():
        return [user.find(f"conditions.gravity={way}").text() for way in ("floor", "wall")]

    def is_tall(way):
        red, green, blue = user.picture(user.find(f"conditions.gravity={way}"))[4:34, 4:-4].transpose(2, 0, 1)
        moving = blue > 1.7 * red.clip(green)
        return moving.any(axis=1).sum() > moving.any(axis=0).sum()

    user.open_example("guard-door")
    assert names() == ["Upright", "Laid flat"] and is_tall("floor") and not is_tall("wall")
    user.open_example("drilling-table")
    assert names() == ["Level", "On its side"] and not is_tall("floor") and is_tall("wall")
