"""Small widgets that the whole window uses."""

import html
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPalette, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QComboBox,
    QGridLayout,
    QLabel,
    QLayout,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSpacerItem,
    QStyle,
    QStyleOptionComboBox,
    QStyleOptionToolButton,
    QStylePainter,
    QToolButton,
    QWidget,
)

from configurator.gui import theme
from configurator.gui.answers import LABELS, Answer
from configurator.gui.document import Document
from configurator.gui.words import translated

_LEAST_BOX_PX = 320

_DEEPEST_NESTING = 8


class Panel(QWidget):
    """Shows the document. While it is hidden it does no work."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        document.changed.connect(self._changed)

    def _changed(self) -> None:
        if self.isVisible():
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        self.update()


def plain_label(text: str = "", role: QPalette.ColorRole | None = None, wrap: bool = False) -> QLabel:
    """A label that never reads its text as markup."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    if role:
        label.setForegroundRole(role)
    return label


def wrapped_beyond(label: QLabel, width: int) -> QLabel:
    """A label that is wider breaks between its words. It stays as wide as its longest."""
    width_of = label.fontMetrics().horizontalAdvance
    if width_of(label.text()) > width:
        label.setWordWrap(True)
        label.setFixedWidth(max(width, *(width_of(word) + 2 for word in label.text().split())))
    return label


def muted(text: str = "", wrap: bool = False) -> QLabel:
    return plain_label(text, QPalette.ColorRole.PlaceholderText, wrap)


def alarm() -> QLabel:
    return plain_label("", QPalette.ColorRole.BrightText, wrap=True)


def tip(text: str) -> str:
    """A tooltip that wraps, and shows markup as typed."""
    return f"<qt>{html.escape(text)}</qt>" if text else ""


def bold(widget: QWidget) -> QWidget:
    font = widget.font()
    font.setBold(True)
    widget.setFont(font)
    return widget


def button(text: str, action: Callable[[], object], help: str = "") -> QPushButton:
    made = QPushButton(text.replace("&", "&&"))
    made.setAutoDefault(False)
    made.setToolTip(tip(help))
    made.clicked.connect(lambda: action())
    return made


def tool_button(text: str, action: Callable[[], object], help: str = "") -> QToolButton:
    made = QToolButton()
    made.setText(text)
    made.setToolTip(tip(help))
    made.clicked.connect(lambda: action())
    return made


def _box(
    direction: QBoxLayout.Direction, parts: Sequence[QWidget | QLayout | None], margin: int, spacing: int
) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout


def row(*parts: QWidget | QLayout | None, margin: int = 0, spacing: int = 5) -> QBoxLayout:
    """None is a stretch."""
    return _box(QBoxLayout.Direction.LeftToRight, parts, margin, spacing)


def column(*parts: QWidget | QLayout | None, margin: int = 0, spacing: int = 5) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, margin, spacing)


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


class Combo(QComboBox):
    """The wheel changes it only while it has the focus."""

    def __init__(self, help: str = "", letters: int = 6) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(letters)
        self.setMaxVisibleItems(20)
        self.setToolTip(tip(help))
        self._labels: list[str] = []
        self._ids: list[Any] = []

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        """An entry that is too long loses whole words, since Qt would cut "1,200 mm" to "1,200 m"."""
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        field = QStyle.SubControl.SC_ComboBoxEditField
        room_px = self.style().subControlRect(QStyle.ComplexControl.CC_ComboBox, option, field, self).width() - 2
        words = option.currentText.split(" ")
        while len(words) > 1 and self.fontMetrics().horizontalAdvance(option.currentText) > room_px:
            words.pop()
            option.currentText = " ".join(words) + "…"
        if option.currentText == self.currentText():
            super().paintEvent(event)
            return
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def offer(self, labels: Sequence[str], index: int | None = None) -> None:
        """Entries that are known by their place in the list."""
        if list(labels) != self._labels:
            self._labels = list(labels)
            self.clear()
            self.addItems(self._labels)
            self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        if index is not None:
            self.setCurrentIndex(index)

    def offer_ids(self, labels: Mapping[Any, str], chosen_id: Any = None) -> None:
        """Entries that are known by an id. If `chosen_id` is not among them, the first is chosen."""
        self._ids = list(labels)
        self.offer(list(labels.values()), self._ids.index(chosen_id) if chosen_id in labels else 0)

    @property
    def chosen_id(self) -> Any:
        """None while nothing is offered."""
        return self._ids[self.currentIndex()] if self._ids else None


def named(names: Iterable[str]) -> dict[str, str]:
    """For `Combo.offer_ids`: ids that are shown as they are, such as designations."""
    return {name: name for name in names}


class More(QToolButton):
    """While it is down, a form also shows the rows that the design does not use."""

    def __init__(self, name: str, text: str, help: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setText(text)
        self.setToolTip(tip(f"{text} {help}"))
        self.setMinimumWidth(60)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.setCheckable(True)
        self.setAutoRaise(True)

    def _fitted_text(self) -> str:
        """A list that is too long loses its last items first."""
        metrics = self.fontMetrics()
        text = self.text()
        while metrics.horizontalAdvance(text) > self.width() - 8 and "," in text:
            text = text.rpartition(",")[0] + "…"
        return metrics.elidedText(text, Qt.TextElideMode.ElideRight, self.width() - 8)

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionToolButton()
        self.initStyleOption(option)
        option.palette.setColor(QPalette.ColorRole.ButtonText, theme.colour("accent"))
        option.text = self._fitted_text()
        with QPainter(self) as painter:
            self.style().drawComplexControl(QStyle.ComplexControl.CC_ToolButton, option, painter, self)


class Aside(QLabel):
    """A quiet remark in a row of controls. It gives way to them, and its tooltip has it whole."""

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.setMinimumWidth(1)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        room = self.contentsRect()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, room.width())
        with QPainter(self) as painter:
            painter.drawText(room, self.alignment(), text)


class Summary(QLabel):
    """One quiet line, cut short where room ends. Its tooltip has it whole, and it takes no room while it is empty."""

    clicked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setContentsMargins(22, 0, 0, 0)
        self.whole = ""
        self.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.hide()

    def say(self, text: str) -> None:
        if text != self.whole:
            self.whole = text
            self.setToolTip(tip(text))
            self.setVisible(bool(text))
            self._cut()

    def _cut(self) -> None:
        self.setText(
            self.fontMetrics().elidedText(self.whole, Qt.TextElideMode.ElideRight, self.contentsRect().width())
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._cut()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.clicked.emit()


class Section(QWidget):
    """A heading that folds its content away. The content is made when it is first shown.

    `more` stands at the heading's right. Whoever knows the content keeps `summary` up to date while it is folded.
    """

    folded = Signal()

    def __init__(
        self,
        title: str,
        make: Callable[[], QWidget],
        expanded: bool = True,
        strong: bool = True,
        more: More | None = None,
    ) -> None:
        super().__init__()
        self._make = make
        self.content: QWidget | None = None
        self.heading = tool_button(title, lambda: self.expand(not self.expanded))
        self.heading.setAutoRaise(True)
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setIconSize(QSize(12, 12))
        self.heading.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        if strong:
            bold(self.heading)
        self.summary = Summary()
        self.summary.clicked.connect(self.expand)
        self._layout = column(row(self.heading, more, spacing=0) if more else self.heading, self.summary, spacing=2)
        if more:
            more.clicked.connect(lambda: self.expand())
            more.clicked.connect(lambda: show_what_opened(more))
        self.setLayout(self._layout)
        self.expand(expanded)

    def expand(self, expanded: bool = True) -> None:
        self.expanded = expanded
        if expanded and self.content is None:
            self.content = self._make()
            self._layout.addWidget(self.content)
        if self.content:
            self.content.setVisible(expanded)
        if expanded:
            self.summary.say("")
        else:
            self.folded.emit()
        self._show_arrow()

    def _show_arrow(self) -> None:
        self.heading.setIcon(theme.icon("expanded" if self.expanded else "collapsed", "muted"))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._show_arrow()


def show_what_opened(clicked: QWidget) -> None:
    """After a click that adds rows: scrolls to the end of its section, as far as `clicked` stays in sight."""
    section = None
    around = clicked.parentWidget()
    while around and not isinstance(around, QScrollArea):
        section = section or (around if isinstance(around, Section) else None)
        around = around.parentWidget()
    if isinstance(around, QScrollArea) and section and (inside := around.widget()):
        lay_out_now()
        around.ensureVisible(0, section.mapTo(inside, section.rect().bottomLeft()).y(), 0, 4)
        around.ensureWidgetVisible(clicked, 0, 4)


def lay_out_now() -> None:
    """Rows that came or went take their room one level of widgets at a time."""
    for _level in range(_DEEPEST_NESTING):
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)


def ask(parent: QWidget, text: str, *answers: Answer, icon: QMessageBox.Icon = QMessageBox.Icon.Warning) -> Answer:
    """Shows plain text and returns the answer. The first is the default, and the last is what Esc gives."""
    box = QMessageBox(icon, "Rail Configurator", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    answers = answers or (Answer.OK,)
    buttons = [box.addButton(translated(LABELS[answer]), QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    if isinstance(grid := box.layout(), QGridLayout):  # a short text would leave no room for the title
        grid.addItem(QSpacerItem(_LEAST_BOX_PX, 0), grid.rowCount(), 0, 1, grid.columnCount())
    box.exec()
    answer = next((a for a, made in zip(answers, buttons, strict=True) if made is box.clickedButton()), answers[-1])
    box.deleteLater()
    return answer
