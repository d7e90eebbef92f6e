import os
from pathlib import Path

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtWidgets import QApplication

from configurator.gui import application
from configurator.gui.view.opengl import renderer
from configurator.gui.window import Window
from tests.gui.user import User

application.before_application()
QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)


@pytest.fixture(scope="session")
def styled(qapp):
    application.apply_style(qapp)


@pytest.fixture(autouse=True)
def plain_door(monkeypatch):
    """A window starts from a design of the tests' own, so that the first example is free to change."""
    monkeypatch.setattr("configurator.gui.window.FIRST_EXAMPLE", Path(__file__).with_name("plain-door.rail"))


@pytest.fixture(autouse=True)
def never_still(monkeypatch):
    """The 3D view would smooth its edges at a moment that depends on the machine's speed."""
    monkeypatch.setattr("configurator.gui.view.viewport.STILL_MS", 600_000)


@pytest.fixture(autouse=True)
def without_opengl(request, monkeypatch):
    """As on a machine with no graphics card, which is quicker too. Tests of the 3D view take a `viewer`."""
    if "viewer" not in request.fixturenames:
        monkeypatch.setattr("configurator.gui.view.viewport.renderer", lambda: "")
        monkeypatch.setattr("configurator.gui.numbers_first.renderer", lambda: "")


@pytest.fixture(autouse=True)
def no_remedies(request, monkeypatch):
    """Seeking them takes a seventh of the window's tests, so only those that are marked `remedies` get any."""
    if not request.node.get_closest_marker("remedies"):
        monkeypatch.setattr("configurator.gui.panels.remedies.remedies", lambda *_, **__: [])


@pytest.fixture
def new_user(styled, qtbot):
    """Makes a user with a window, and sees to it that no window is left over."""
    users = []

    def make(size=(1366, 740)):
        window = Window()
        if size:
            window.resize(*size)
        window.show()
        qtbot.waitExposed(window)
        users.append(User(qtbot, window))
        users[-1].activate(window)
        return users[-1]

    yield make
    for user in users:
        user.forget_changes()
        user.window.close()
        user.window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]


@pytest.fixture
def user(new_user):
    return new_user()


@pytest.fixture(params=["OpenGL", "software"])
def viewer(request, styled, new_user, monkeypatch):
    """A user with each kind of 3D view."""
    if request.param == "software":
        monkeypatch.setattr("configurator.gui.view.viewport.renderer", lambda: "")
    elif not renderer():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no OpenGL here")
    return new_user()
