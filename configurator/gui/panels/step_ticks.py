"""The steps of the cycle, each with a tick for how much of it the selected load is in."""

from typing import Any

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyledItemDelegate, QStyleOptionViewItem

from configurator.design import edit
from configurator.design.errors import Field
from configurator.design.texts import _
from configurator.gui.document import Document
from configurator.gui.fields import name_of
from configurator.gui.ticks import paint_tick, shown_tick, tick_words
from configurator.gui.widgets import tip
from configurator.model.step_table import Riding, step_parts, with_next_tick

_MOST_ROWS = 6
_TICK_PX = 20


class _Rows(QStyledItemDelegate):
    def __init__(self, ticks: "StepTicks") -> None:
        super().__init__(ticks)
        self.ticks = ticks

    def paint(self, painter: QPainter, option: Any, index: Any) -> None:
        beside: Any = QStyleOptionViewItem(option)
        beside.rect = option.rect.adjusted(_TICK_PX, 0, 0, 0)
        super().paint(painter, beside, index)
        middle = QPoint(option.rect.left() + _TICK_PX // 2, option.rect.center().y())
        paint_tick(painter, middle, *self.ticks.states[index.row()])


class StepTicks(QListWidget):
    def __init__(self, document: Document, load: Field) -> None:
        super().__init__()
        self.document = document
        self._load = load
        self._steps: list[str] = []
        self.states: list[tuple[Riding, bool]] = []
        """For each step: its tick, and whether a stretch keeps the force out of it."""
        self.setObjectName(name_of((*load, "steps")))
        self.setAccessibleName(_("In the steps"))
        self.setToolTip(tip(_("Tick the steps that it acts in, wholly or in the dwell only.")))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setItemDelegate(_Rows(self))

    def refresh(self) -> None:
        design = self.document.drafted
        if not design.step or not edit.exists(design, self._load):
            return
        load = edit.get(design, self._load)
        parts = step_parts(design)
        self.states = [(shown_tick(part, load), part.kept_out(load)) for part in parts]
        if (names := [step.name for step in design.step]) != self._steps:
            self._steps = names
            self.clear()
            self.addItems([" ".join(name.split()) for name in names])
        for n, part in enumerate(parts):
            words = tick_words(design, self._load, part)
            self.item(n).setToolTip(tip(words))
            self.item(n).setData(Qt.ItemDataRole.AccessibleDescriptionRole, words)
        self.setFixedHeight(min(self.count(), _MOST_ROWS) * self.sizeHintForRow(0) + 2 * self.frameWidth())
        self.viewport().update()

    def _tick(self, item: QListWidgetItem | None) -> None:
        if item is not None:
            row = self.row(item)
            self.document.edit_steps(lambda design: with_next_tick(design, self._load, row))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self._tick(self.itemAt(event.position().toPoint()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """It is the second of two clicks."""
        self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._tick(self.currentItem())
        else:
            super().keyPressEvent(event)
