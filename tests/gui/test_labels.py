"""The window does the same whatever its labels say."""

import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton

from configurator.gui import answers
from configurator.gui.tabs.bar import TABS
from configurator.model.families import FAMILIES
from configurator.output.opening import open_design
from configurator.selection.margins import sweepable
from tests.gui.user import CTRL
from tests.helpers import ALL_EXAMPLES


@pytest.fixture
def backwards(monkeypatch):
    """A language in which every answer is spelt backwards."""
    for answer, label in list(answers.LABELS.items()):
        monkeypatch.setitem(answers.LABELS, answer, str(label)[::-1])


def test_every_answer_has_a_label():
    assert set(answers.LABELS) == set(answers.Answer)


def test_translated_answers_lose_no_work(backwards, user, own_home, tmp_path):
    shutil.copytree(Path(__file__).parents[1] / "design" / "format_1" / "home" / "unsaved", own_home / "unsaved")
    user.answering(lambda: user.window.begin(None), "emit txen em ksA")
    user.answering(lambda: user.window.begin(None), "ti revoceR")
    user.answering(user.window.close, "lecnaC")
    assert user.window.isVisible()
    user.document.path = None
    user.answering(user.window.close, "evaS", tmp_path / "camera")
    assert open_design(tmp_path / "camera.rail").machine.design.mass[0].name == "Camera and lens"


def test_tabs_that_share_one_label_are_still_told_apart(new_user, monkeypatch):
    for tab_id, tab in list(TABS.items()):
        monkeypatch.setitem(TABS, tab_id, tab._replace(label="Tab"))
    user = new_user()
    user.press(Qt.Key.Key_F, CTRL)
    assert user.window.tabs.pages["find"].isVisible()
    user.press(Qt.Key.Key_3, CTRL)
    user.type("mass.0.mass_kg", "x")
    assert user.window.tabs.pages["loads"].isEnabled() and not user.window.tabs.pages["find"].isEnabled()


def test_families_that_share_one_title_are_still_told_apart(new_user, monkeypatch):
    for family in FAMILIES.values():
        monkeypatch.setattr(family, "title", "Guide")
    user = new_user()
    user.open_example("belt-lift")
    assert user.find("family").currentIndex() == list(FAMILIES).index("uniline")


@pytest.mark.parametrize("path", ALL_EXAMPLES, ids=lambda path: path.stem)
def test_each_input_of_a_chart_has_an_id_of_its_own(path):
    fields = [parameter.field for parameter in sweepable(open_design(path).machine.stages[0])]
    assert len(set(fields)) == len(fields) > 5


def test_every_tab_is_in_sight_on_a_small_screen(new_user):
    bar = new_user((1280, 690)).window.tabs.tabBar()
    assert bar.window().width() == 1280
    assert bar.tabRect(bar.count() - 1).right() < bar.width()
    assert not [arrow for arrow in bar.findChildren(QToolButton) if arrow.isVisible()]
