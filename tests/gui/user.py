"""A user of the window, with real clicks and keys."""

import numpy as np
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialog,
    QLabel,
    QLineEdit,
    QMessageBox,
    QProgressDialog,
    QWidget,
)

import configurator
from configurator.gui.selftest import pixels
from configurator.gui.tabs.bar import PAGES, TABS, tab_of
from configurator.locations import EXAMPLES

LEFT, CTRL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier
NONE = Qt.KeyboardModifier.NoModifier
PATIENCE_MS = 120_000


class User:
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.document = qtbot, window, window.document
        self.read = []
        """The text of each message that was answered."""

    @property
    def design(self):
        return self.document.design

    @property
    def verdict(self):
        return self.window.verdict.banner.word

    def activate(self, window):
        window.activateWindow()
        # On Windows, isActiveWindow is true before the window has the keys.
        self.qtbot.waitUntil(lambda: QApplication.activeWindow() is window)

    def find(self, name, within=None):
        QApplication.processEvents()
        section = self.window.inputs.sections.get(name.partition(".")[0]) if "." in name and not within else None
        if section and section.isVisible() and not section.expanded:
            self.click(section.heading)
        found = [widget for widget in (within or self.window).findChildren(QWidget, name) if widget.isVisible()]
        assert found, f"no visible {name}"
        return found[0]

    def click(self, widget, at=None):
        widget = self.find(widget) if isinstance(widget, str) else widget
        if widget.isVisible() and widget.rect().isEmpty():  # a new dialog can have a wrong size for a moment
            self.qtbot.waitUntil(lambda: not widget.rect().isEmpty())
        QTest.mouseClick(
            widget, LEFT, NONE, widget.rect().center() if at is None else QPoint(round(at[0]), round(at[1]))
        )
        QApplication.processEvents()

    def type(self, field, text, finish=True):
        field = self.find(field) if isinstance(field, str) else field
        field.setFocus()
        QTest.keyClick(field, Qt.Key.Key_A, CTRL)
        QTest.keyClicks(field, text) if text else QTest.keyClick(field, Qt.Key.Key_Delete)
        if finish:
            QTest.keyClick(field, Qt.Key.Key_Return)
        QApplication.processEvents()
        return field

    def choose(self, combo, text):
        combo = self.find(combo) if isinstance(combo, str) else combo
        index = combo.findText(text)
        assert index >= 0, f"{text} is not offered"
        combo.showPopup()
        combo.view().setCurrentIndex(combo.model().index(index, 0))
        QTest.keyClick(combo.view(), Qt.Key.Key_Return)
        QApplication.processEvents()

    def press(self, key, modifier=NONE):
        if QApplication.activeWindow() is None:
            self.activate(self.window)
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifier)
        QApplication.processEvents()

    def undo(self):
        self.press(Qt.Key.Key_Z, CTRL)

    def drag(self, widget, start, by, modifier=NONE, during=lambda: None):
        points = [QPoint(round(start[0] + by[0] * n / 4), round(start[1] + by[1] * n / 4)) for n in range(5)]
        QTest.mousePress(widget, LEFT, modifier, points[0])
        for point in points[1:]:
            QTest.mouseMove(widget, point)
            during()
        QTest.mouseRelease(widget, LEFT, modifier, points[-1])
        QApplication.processEvents()

    def tab(self, name):
        """Clicks the tab and then the page of that label. A tab's own label stands for its first page."""
        tabs = self.window.tabs
        page_id = next(key for key, each in (*PAGES.items(), *TABS.items()) if str(each.label) == name)
        tab_id = tab_of(page_id)
        self.click(tabs.tabBar(), tabs.tabBar().tabRect(list(TABS).index(tab_id)).center().toTuple())
        if tabs.page_bar.currentIndex() != TABS[tab_id].pages.index(page_id):
            self.click(tabs.page_bar, tabs.page_bar.tabRect(TABS[tab_id].pages.index(page_id)).center().toTuple())
        assert tabs.pages[page_id].isVisible()
        return tabs.pages[page_id]

    def each_guide(self):
        self.click(self.window.inputs.guides.each.heading)

    def forget_changes(self):
        """So that nothing asks whether to save them."""
        self.document.drop_draft()
        self.document.saved = self.document.whole
        self.document.saved_pins = self.document.pins

    def open_example(self, name):
        self.forget_changes()
        self.window.files.start_from(configurator.load(EXAMPLES / f"{name}.rail"))
        QApplication.processEvents()

    def answering(self, action, *answers):
        """Does something that opens dialogs. An answer is a button's text, a path, or a function of the dialog."""
        waiting, errors, busy = list(answers), [], []

        def answer():
            dialog = QApplication.activeModalWidget()
            if dialog is None or dialog in busy or isinstance(dialog, QProgressDialog):
                return
            busy.append(dialog)
            try:
                assert waiting, f"unexpected dialog: {getattr(dialog, 'text', dialog.windowTitle)()}"
                self._answer(dialog, waiting.pop(0))
            except BaseException as error:
                errors.append(error)
                dialog.reject()

        def give_up():
            """A dialog that its answer left open would keep the test waiting for ever."""
            if dialog := QApplication.activeModalWidget():
                said = [label.text() for label in dialog.findChildren(QLabel) if label.isVisible()]
                errors.append(AssertionError(f"{dialog.windowTitle()} is still open: {said}"))
                QDialog.done(dialog, 0)

        timers = [QTimer(interval=10 + n, timeout=answer) for n in range(3)]  # one for each dialog that may be nested
        timers.append(QTimer(interval=PATIENCE_MS, timeout=give_up))
        for timer in timers:
            timer.start()
        try:
            action()
            QApplication.processEvents()
        finally:
            for timer in timers:
                timer.stop()
        if errors:
            raise errors[0]
        assert not waiting, f"no dialog for {waiting}"

    def _answer(self, dialog, answer):
        if callable(answer):
            answer(dialog)
        elif isinstance(answer, str):
            self.read.append(dialog.text() if isinstance(dialog, QMessageBox) else "")
            self.click(button(dialog, answer))
        else:
            dialog.selectFile(str(answer))  # as typing does, it lets go of the file that was proposed
            field = dialog.findChild(QLineEdit, "fileNameEdit")
            field.setText(str(answer))
            dialog.accept()

    def command(self, name, *answers):
        """By its label."""
        action = next(action for action in self.window.commands.values() if action.iconText() == name)
        self.answering(action.trigger, *answers)

    def picture(self, widget=None):
        QApplication.processEvents()
        return pixels(widget or self.window.view.canvas).astype(int)


def button(dialog, text):
    return next(
        each
        for each in dialog.findChildren(QAbstractButton)
        if each.text().replace("&", "") == text and each.isVisible()
    )


def count(picture, colour):
    """How many pixels have that hue, however they are lit."""
    red, green, blue = np.moveaxis(picture, 2, 0)
    masks = {
        "red": (red > 2 * np.maximum(green, blue)) & (abs(green - blue) < 25),
        "blue": blue > 1.7 * np.maximum(red, green),
    }
    return int(masks[colour].sum())
