"""The window in a made-up language, in which every message stands between marks."""

import shutil
from pathlib import Path

import pytest
from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from PySide6.QtWidgets import QAbstractButton, QMenu

from configurator.design import texts
from configurator.gui.tabs.bar import PAGES, TABS
from tests.test_texts import tool

LANGUAGE = "eo"
CODES = {"DA", "DS", "DD", "English"}


def mark(message):
    return f"«{message}»"


@pytest.fixture
def marked(tmp_path, monkeypatch):
    """The catalogue holds what translators get, so a text that is not extracted stays without marks."""
    catalogue = Catalog(locale=LANGUAGE)
    for message in filter(None, (entry.id for entry in tool.template())):
        catalogue.add(message, mark(message) if isinstance(message, str) else tuple(map(mark, message)))
    path = tmp_path / "locale" / LANGUAGE / "LC_MESSAGES" / f"{texts.DOMAIN}.mo"
    path.parent.mkdir(parents=True)
    with path.open("wb") as file:
        write_mo(file, catalogue)
    monkeypatch.setattr(texts, "LOCALES", tmp_path / "locale")
    texts.set_window_language(LANGUAGE)
    yield
    texts.set_window_language(texts.ENGLISH)
    texts.translations.cache_clear()


def test_a_translated_window_shows_no_english_and_recovers_work(marked, user, own_home):
    window = user.window
    user.each_guide()
    for page_id in PAGES:
        window.tabs.open(page_id)
    shown = {
        "menus": [action.text() for menu in window.findChildren(QMenu) for action in menu.actions()]
        + [action.text() for action in window.menuBar().actions()],
        "tabs": [window.tabs.tabText(n) for n in range(window.tabs.count())],
        "buttons": [button.text() for button in window.findChildren(QAbstractButton)],
    }
    for kind, labels in shown.items():
        words = {label.replace("&", "") for label in labels if label} - CODES
        assert len(words) >= len(TABS), kind
        assert not [label for label in words if label[0] + label[-1] != mark("")], kind

    window.commands["units.inches"].trigger()
    assert user.document.units.language == LANGUAGE

    shutil.copytree(Path(__file__).parents[1] / "design" / "format_1" / "home" / "unsaved", own_home / "unsaved")
    user.answering(lambda: window.begin(None), mark("Recover it"))
    assert user.read[0].startswith("«The program ended with unsaved work")
    assert user.design.mass[0].name == "Camera and lens" and user.document.modified
