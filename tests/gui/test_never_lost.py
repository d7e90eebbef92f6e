import random
import shutil
import subprocess
import sys

import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from configurator.gui import window as window_module
from configurator.gui.errors import Catcher
from configurator.gui.fields import Choice, Entry
from configurator.output.json_result import machine_json
from configurator.output.opening import open_design
from tests.design.test_frozen import FIRST, WITH_JOBS
from tests.design.test_safe_files import disk_full, with_source
from tests.gui.user import CTRL, LEFT, NONE, button
from tests.helpers import ROUNDS

MASS = "mass.0.mass_kg"


@pytest.fixture
def saved(user, tmp_path):
    (folder := tmp_path / "Türen und Tore").mkdir()
    user.command("Save", folder / "door")
    user.type(MASS, "95")
    return folder / "door.rail"


def kg(path):
    return open_design(path).machine.design.mass[0].mass_kg


def test_a_full_disk_leaves_the_work_open(user, saved):
    with disk_full():
        user.command("Save", "Cancel")
    assert "disk is full" in user.read[-1] and kg(saved) == 120 and user.window.isWindowModified()


def test_a_vanished_folder_offers_save_as(user, saved, tmp_path):
    saved.parent.rename(tmp_path / "moved")  # Windows delays a removal while the file dialog watches the folder
    user.command("Save", "Save As…", tmp_path / "other")
    assert "folder does not exist" in user.read[-1] and kg(tmp_path / "other.rail") == 95


def test_a_change_by_someone_else_is_noticed(user, saved):
    saved.write_text(saved.read_text("utf-8").replace("mass_kg = 120", "mass_kg = 121"), "utf-8")
    user.command("Save", "Cancel")
    assert "changed by someone else" in user.read[-1] and kg(saved) == 121
    user.command("Save", "Overwrite it")
    user.type(MASS, "96")
    user.command("Save")
    assert kg(saved) == 96


CRASHING = """
import os, sys
from configurator.design import edit
from configurator.gui import application, window
from PySide6.QtCore import QTimer
app, windows = application.start(), [window.Window(), window.Window()]
windows[0].begin(sys.argv[1])
for each, kg in zip(windows, (71, 72)):
    each.document.edit(lambda design: edit.put(design, ("mass", 0, "mass_kg"), kg))
QTimer(app, interval=50, timeout=lambda: all(w.recovery.path.exists() for w in windows) and print(flush=True)).start()
QTimer.singleShot(60000, lambda: os._exit(1))
app.exec()
"""


def test_the_work_of_two_windows_comes_back_after_a_kill(user, saved, new_user, own_home):
    user.undo()
    with subprocess.Popen([sys.executable, "-c", CRASHING, saved], stdout=subprocess.PIPE, env=with_source()) as child:
        assert child.stdout.readline()
        user.answering(lambda: user.window.begin(None))  # not while their program runs
        child.kill()
    second = new_user()
    second.answering(lambda: second.window.begin(None), "Ask me next time", "Ask me next time")
    second.answering(lambda: second.window.begin(None), "Recover it", "Recover it")
    windows = [second.window, window_module._FURTHER.pop()]
    try:
        assert {w.document.design.mass[0].mass_kg: w.document.path for w in windows} == {71: saved, 72: None}
        assert all(w.isWindowModified() for w in windows) and kg(saved) == 120
        assert len(list(own_home.glob("unsaved/*.json"))) == 2
    finally:
        for each in windows:
            second.answering(each.close, "Discard")
        windows[1].deleteLater()
    assert not list(own_home.glob("unsaved/*"))


def test_damaged_files_are_set_aside_and_the_program_starts(new_user, own_home):
    (own_home / "unsaved").mkdir()
    for name in ("settings.json", "parts.toml", "unsaved/a.json"):
        (own_home / name).write_text("{[")
    user = new_user()
    user.answering(lambda: user.window.begin(None), "OK", "OK", "OK")
    user.command("Inches")
    assert [path.read_text() for path in own_home.rglob("*.damaged-*")] == ["{["] * 3 and user.verdict == "PASSES"


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_keeps_the_design_and_writes_a_log(user, monkeypatch, own_home):
    user.type(MASS, "95")
    monkeypatch.setattr(sys, "excepthook", Catcher())
    monkeypatch.setattr("configurator.gui.document.edit.append", lambda *_: 1 / 0)
    user.answering(lambda: user.click("add force"), "OK")
    (log,) = own_home.glob("logs/*")
    assert str(log) in user.read[-1] and "ZeroDivisionError" in log.read_text()
    assert user.design.mass[0].mass_kg == 95 and "95" in user.window.recovery.path.read_text()


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # older Qt has only the form with QPoint
def test_recent_files_dropping_and_the_windows_place(user, saved, new_user):
    user.command("Save")
    user.window.resize(1300, 700)
    user.window.close()
    later = new_user(size=None)
    assert later.window.size().toTuple() == (1300, 700)
    later.window.menus.recent.parent().aboutToShow.emit()
    later.window.menus.recent.actions()[0].trigger()
    assert later.document.path == saved
    later.open_example("belt-lift")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(saved)])
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(later.window, kind(QPoint(600, 200), Qt.DropAction.CopyAction, data, LEFT, NONE))
    later.qtbot.waitUntil(lambda: later.document.path == saved)


@pytest.mark.parametrize("name", ["guard-door", "pick-and-place", "corner-transfer", "gantry-2x-y-z"])
@pytest.mark.some(3)
def test_many_random_edits_undos_and_saves(user, name, tmp_path, monkeypatch):
    """What is shown must equal a fresh evaluation of the file."""
    rng, path, window = random.Random(name), tmp_path / "a.rail", user.window
    monkeypatch.setattr("PySide6.QtWidgets.QMessageBox.exec", lambda box: 0)
    monkeypatch.setattr("configurator.gui.dialogs.common.Dialog.exec", lambda box: 0)
    user.open_example(name)
    user.each_guide()
    user.command("Save", path)
    guides, texts = window.inputs.guides, ["0", "2", "35", "480", "1500", "-60", "0,5", "9e9", "x", ""]
    for _ in range(ROUNDS * 2 // 3):
        step = rng.random()
        if step < 0.55:
            field = rng.choice([each for each in window.inputs.findChildren(Entry) if each.isVisible()])
            user.type(field, rng.choice(texts))
            if user.document.stale:
                QTest.keyClick(field, Qt.Key.Key_Escape)
        elif step < 0.72:
            combos = [each for each in window.inputs.findChildren(Choice) if each.isVisible()]
            combo = rng.choice([*combos, guides.family, guides.system, guides.part_set_size, guides.part_set])
            combo.setFocus()
            QTest.keyClick(combo, rng.choice([Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_End]))
        elif step < 0.78:
            user.click(button(window.inputs, rng.choice(["Add mass", "Add force", "Remove", "Add"])))
        elif step < 0.82:
            user.tab(window.tabs.tabText(rng.randrange(window.tabs.count())))
            user.click(window.stages, window.stages.tabRect(rng.randrange(window.stages.count())).center().toTuple())
        elif step < 0.96:
            user.press(rng.choice([Qt.Key.Key_Z, Qt.Key.Key_Z, Qt.Key.Key_Y]), CTRL)
        else:
            user.press(Qt.Key.Key_S, CTRL)
            fresh = open_design(path).machine
            assert fresh.design == user.document.whole and machine_json(fresh) == machine_json(user.document.machine)
            shown = [row[1] for row in window.verdict.bars.rows]
            assert (
                shown
                == [user.document.units.text(check.value_words) for check in fresh.stages[user.document.stage].checks]
                and (user.verdict == "PASSES") == fresh.passes
            )


def test_a_users_folder_of_format_1_opens_whole(new_user, own_home):
    shutil.copytree(FIRST / "home", own_home, dirs_exist_ok=True)
    user = new_user()
    user.answering(lambda: user.window.begin(None), "Recover it")
    assert user.document.units.inches and user.window.settings["paper"] == "Letter"
    assert [part.C_N for part in user.document.library] == [20000] and user.design.mass[0].name == "Camera and lens"
    user.command("System")


def test_unsaved_work_with_a_pin_comes_back_beside_all_libraries(new_user, own_home):
    shutil.copytree(WITH_JOBS / "home", own_home, dirs_exist_ok=True)
    user = new_user()
    user.answering(lambda: user.window.begin(None), "Recover it")
    assert user.design == open_design(WITH_JOBS / "hand-door.rail").machine.design
    assert [pin.letter for pin in user.document.pins] == ["A"] and not list(own_home.glob("*.damaged-*"))


LOCKS = {
    "empty": b"",
    "damaged": b"\0\xff\n" * 30,
    "from another computer": b"4242\nrailconf\nother-laptop\n0123456789abcdef0123456789abcdef\n\n",
    "a folder": None,
}


@pytest.mark.parametrize("content", LOCKS.values(), ids=LOCKS)
def test_work_comes_back_whatever_its_lock_says(user, own_home, content):
    shutil.copytree(FIRST / "home" / "unsaved", own_home / "unsaved")
    lock = own_home / "unsaved" / "a.lock"
    lock.mkdir() if content is None else lock.write_bytes(content)
    user.answering(lambda: user.window.begin(None), "Ask me next time")
    user.answering(lambda: user.window.begin(None), "Recover it")
    assert user.design.mass[0].name == "Camera and lens" and not lock.is_file()


@pytest.mark.skipif(sys.platform == "win32", reason="a held lock cannot be changed there")
@pytest.mark.parametrize("name", ["empty", "damaged", "from another computer"])
def test_a_live_windows_work_is_not_offered_whatever_its_lock_says(user, new_user, name):
    user.type(MASS, "95")
    assert user.window.recovery.write()
    user.window.recovery.path.with_suffix(".lock").write_bytes(LOCKS[name])
    second = new_user()
    second.answering(lambda: second.window.begin(None))
    assert user.window.recovery.path.exists() and second.design.mass[0].mass_kg == 120


def test_a_look_into_the_menu_and_the_first_save_leave_the_form_where_it_is_scrolled(user, tmp_path):
    field = user.find(MASS)
    user.click(field)
    bar = user.window.inputs.verticalScrollBar()
    bar.setValue(bar.maximum())
    assert field.visibleRegion().isEmpty()
    menus = user.window.menuBar()
    user.click(menus, menus.actionGeometry(menus.actions()[0]).center().toTuple())
    user.qtbot.keyClick(menus.actions()[0].menu(), Qt.Key.Key_Escape)
    assert menus.hasFocus()
    user.press(Qt.Key.Key_Escape)
    assert field.hasFocus()
    user.command("Save", tmp_path / "first")
    assert (tmp_path / "first.rail").exists() and bar.value() == bar.maximum()
