"""Find parts, remedies, margins and compare, in the window."""

import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.gui.user import CTRL


def settled(user, job):
    user.qtbot.waitUntil(lambda: not job.busy, timeout=20_000)


def test_hovering_previews_a_click_applies_and_undo_takes_it_back(user):
    before = user.design
    user.press(Qt.Key.Key_F, CTRL)
    tab = user.window.tabs.pages["find"]
    settled(user, tab.job)
    tab.table.scrollToTop()
    first, wanted = tab.table.visualItemRect(tab.table.cell(0, "parts")).center(), tab.table.cell(0, "parts").text()
    QTest.mouseMove(tab.table.viewport(), first)
    user.qtbot.waitUntil(lambda: user.window.view.preview is not None)
    assert user.window.view.preview.guides[0].slider == wanted and user.design == before
    user.click(tab.table.viewport(), first.toTuple())
    assert (user.design.rail[0].slider, user.verdict, user.window.view.preview) == (wanted, "PASSES", None)
    user.undo()
    assert user.design == before


def test_the_list_follows_the_typing(user):
    tab = user.tab("Find parts")
    user.type("mass.0.mass_kg", "400", finish=False)
    settled(user, tab.job)
    assert {candidate.guides[0].size_mm for candidate in tab.candidates if candidate.screened.passes} == {63}


@pytest.mark.remedies
def test_a_remedy_is_one_click(user):
    panel = user.window.verdict.remedies
    user.type("misalignment.height_mm", "8")
    settled(user, panel.job)
    assert (user.verdict, panel.buttons[0].text()) == ("FAILS", "Change to K+U")
    user.click(panel.buttons[0])
    assert (user.verdict, user.document.result.system, panel.buttons[0].isVisible()) == ("PASSES", "K+U", False)
    user.type("mass.0.mass_kg", "90000")
    settled(user, panel.job)
    assert "No single change" in panel.note.text() and panel.note.isVisible()


def test_margins_and_a_chart(user):
    tab = user.tab("Margins")
    settled(user, tab.job)
    assert tab.table.texts()[0] == ["Payload", "120 kg", "195 kg", "Life"]  # 120 · ∛(86,911 / 20,000) = 195.8
    user.choose("margin", "Slider spacing")
    settled(user, tab.job)
    assert len(tab.sweep.values) == 200 and user.picture(tab.chart).std() > 10


def test_long_work_shows_progress_and_can_be_cancelled(user, monkeypatch):
    stopped = threading.Event()

    def endless(result, filters, checkpoint, library, readings):
        try:
            while not stopped.wait(0.005):
                checkpoint()
        finally:
            stopped.set()

    monkeypatch.setattr("configurator.gui.tabs.find.search", endless)
    tab = user.tab("Find parts")
    user.qtbot.waitUntil(tab.job.cancel.isVisible)
    user.click(tab.job.cancel)
    assert stopped.wait(5) and tab.status.text() == "Cancelled."


def test_compare_marks_what_differs(user):
    tab = user.tab("Compare")
    user.click(tab.pin)
    user.type("mass.0.mass_kg", "150")
    rows = {line[0]: line[1:] for line in tab.table.texts()}
    assert rows["≠ Mass 1: mass"] == ["120 kg", "150 kg"] and "Weight of the guides" in rows and "≠ Life" in rows
    user.click(tab.restore)
    assert user.design.mass[0].mass_kg == 120


@pytest.mark.parametrize("by_key", [False, True])
def test_pinning_and_unpinning_leave_the_keyboard_in_the_tab(user, by_key):
    user.activate(user.window)
    tab = user.tab("Compare")
    before = user.design
    for button, pins in ((tab.pin, 1), (tab.unpin, 0)):
        user.find("mass.0.mass_kg").setFocus(Qt.FocusReason.TabFocusReason)
        if by_key:
            button.setFocus()
            user.press(Qt.Key.Key_Space)
        else:
            user.click(button)
        assert user.window.tabs.isAncestorOf(user.window.focusWidget())
        user.press(Qt.Key.Key_3)
        assert (user.design, len(user.document.pins)) == (before, pins)
