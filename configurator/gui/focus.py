"""A ring around whatever has the keyboard, in every window and dialog, and the order in which Tab goes."""

from itertools import pairwise

from PySide6.QtCore import QObject, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QLineEdit, QTabBar, QWidget
from shiboken6 import isValid

from configurator.gui import theme

_LARGER_THAN_ANY_PX = 16_000
_HAD_RING = "had ring"


def tab_after(before: QWidget, late: QWidget) -> None:
    """Tab goes from `before` to the controls of `late`. Qt puts what is made late at the end of the window's order."""
    inside = {late, *late.findChildren(QWidget)}
    controls = []
    widget: QWidget | None = late
    while widget is not None and widget in inside:
        if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not widget.focusProxy():
            controls.append(widget)
        inside.remove(widget)
        widget = widget.nextInFocusChain()
    for first, second in pairwise((before, *controls)):
        QWidget.setTabOrder(first, second)


class FocusRing(QWidget):
    """It lies over its parent, which clips it, so it need not follow a change of size."""

    def __init__(self, focused: QWidget) -> None:
        super().__init__(focused)
        self._focused = focused
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.resize(_LARGER_THAN_ANY_PX, _LARGER_THAN_ANY_PX)
        self.show()

    def paintEvent(self, event: QPaintEvent) -> None:
        focused = self._focused
        box = focused.tabRect(focused.currentIndex()) if isinstance(focused, QTabBar) else focused.rect()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(theme.colour("accent"), 2))
            painter.drawRoundedRect(QRectF(box).adjusted(1, 1, -1, -1), 3, 3)


class FocusMarker(QObject):
    """What is clicked, or is merely the first in a new window, gets no ring, unless one types into it."""

    def __init__(self, application: QApplication) -> None:
        super().__init__(application)
        self._ring: FocusRing | None = None
        application.focusChanged.connect(self._follow)

    def _follow(self, old: QWidget | None, new: QWidget | None) -> None:
        if self._ring and isValid(self._ring):
            self._ring.hide()
            self._ring.deleteLater()
        self._ring = None
        if new is None or new.isWindow() or new.window().windowType() == Qt.WindowType.Popup:
            return
        by_keyboard = QApplication.mouseButtons() == Qt.MouseButton.NoButton
        if old is None:  # the window has become active
            tabbed = new.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)
            by_keyboard = by_keyboard and (tabbed or bool(new.property(_HAD_RING)))
        new.setProperty(_HAD_RING, by_keyboard)
        if by_keyboard or isinstance(new, QLineEdit):
            self._ring = FocusRing(new)
