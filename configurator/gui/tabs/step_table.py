"""The table of steps. Grey figures follow from the others or from the motion; each load has a column of ticks."""

import csv
import io
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPalette
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QApplication,
    QFrame,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QTableView,
    QWidget,
)

from configurator.design import parameters, schema, steps
from configurator.design.errors import DesignError, Field
from configurator.design.step_edits import Edited, with_step_typed, with_step_value
from configurator.design.step_pasting import WITHOUT_HEADINGS
from configurator.design.texts import _
from configurator.design.types import Design
from configurator.gui import theme
from configurator.gui.document import Document
from configurator.gui.fields import is_undo_key
from configurator.gui.painting import small_font
from configurator.gui.tabs.step_model import KEYS, SPECS, Index, StepModel, columns_of, typed_text
from configurator.gui.ticks import paint_tick
from configurator.gui.words import translated
from configurator.model.step_table import with_next_tick
from configurator.output.tables import titled

Change = Callable[[Design], Edited]

_NAME_PX = 104


class _Cell(QLineEdit):
    """The results follow each key, and all keys of one cell are one Undo."""

    def __init__(self, table: "StepTable", row: int, key: str, parent: QWidget) -> None:
        super().__init__(typed_text(table.steps.design.step[row], key, table.document), parent)
        self.table = table
        self.row = row
        self.key = key
        self.parameter = parameters.key("step", row, key)
        self.setObjectName("step cell")
        self.setAccessibleName(translated(SPECS[key].label))
        self.setPlaceholderText(table.steps.inherited(row, key))
        self.setMaxLength(schema.MOST_CHARACTERS)
        self.setAlignment(Qt.AlignmentFlag.AlignLeft if key == "name" else Qt.AlignmentFlag.AlignRight)
        self.textEdited.connect(self._typed)

    def _change(self, design: Design) -> Edited:
        if self.key == "name":
            return Edited(steps.with_step_named(design, self.row, self.text()))
        return with_step_typed(design, self.row, self.key, self.text(), self.table.document.units)

    def _typed(self) -> None:
        document = self.table.document
        palette = QPalette()
        reason = ""
        try:
            self.table.apply(self._change, self)
        except DesignError as error:
            label = translated(SPECS[self.key].label)
            reason = _("{label}: {cause}", label=label, cause=document.units.text(error.cause))
            palette.setColor(QPalette.ColorRole.Base, theme.colour("bad field"))
            palette.setColor(QPalette.ColorRole.Text, theme.colour("error"))
        self.setPalette(palette)
        document.set_problem(self, reason)

    def event(self, event: QEvent) -> bool:
        return False if is_undo_key(event) else super().event(event)


class _Cells(QStyledItemDelegate):
    def __init__(self, table: "StepTable") -> None:
        super().__init__(table)
        self.table = table

    def createEditor(self, parent: QWidget, option: Any, index: Index) -> Any:
        self.table.editor = _Cell(self.table, index.row(), str(self.table.steps.columns[index.column()]), parent)
        return self.table.editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """The editor reads the design itself."""

    def setModelData(self, editor: QWidget, model: Any, index: Index) -> None:
        """The editor has changed the design already."""

    def initStyleOption(self, option: Any, index: Index) -> None:
        """A selected figure stays grey if it is."""
        super().initStyleOption(option, index)
        option.palette.setColor(QPalette.ColorRole.HighlightedText, option.palette.color(QPalette.ColorRole.Text))

    def paint(self, painter: QPainter, option: Any, index: Index) -> None:
        """Ticks are drawn in the middle of their cells, and faintly where a force is out of the step's reach."""
        column = self.table.steps.columns[index.column()]
        if isinstance(column, str):
            super().paint(painter, option, index)
            return
        self.table.style().drawPrimitive(QStyle.PrimitiveElement.PE_PanelItemViewItem, option, painter, self.table)
        model = self.table.steps
        paint_tick(
            painter, option.rect.center(), model.riding(index.row(), column), model.kept_out(index.row(), column)
        )


class StepTable(QTableView):
    """`apply` makes a change to the design, as part of a gesture or of none."""

    removal_wanted = Signal()

    def __init__(self, document: Document, apply: Callable[[Change, object], None]) -> None:
        super().__init__()
        self.document = document
        self.apply = apply
        self.steps = StepModel(document, self)
        self.editor: _Cell | None = None
        self.all_columns = False
        """Or else only the usual ones, and those that some step states."""
        self.setModel(self.steps)
        self.setItemDelegate(_Cells(self))
        self.setObjectName("steps")
        self.setAccessibleName(_("Steps"))
        triggers = QTableView.EditTrigger
        self.setEditTriggers(triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(20)
        self.verticalHeader().setDefaultSectionSize(22)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setFont(small_font())
        self.horizontalHeader().setMinimumSectionSize(30)
        self._shown: object = None
        self._stage = document.stage
        document.reset.connect(self._drop_editor)
        document.opened.connect(self.selectionModel().clear)

    @property
    def row(self) -> int:
        """Of the current cell; −1 if there is none."""
        return self.currentIndex().row()

    @property
    def wanted_px(self) -> int:
        scrolls = self.verticalHeader().length() > self.viewport().height()
        return self.horizontalHeader().length() + (self.verticalScrollBar().sizeHint().width() if scrolls else 0)

    def refresh(self) -> None:
        design = self.document.drafted
        if self._stage != self.document.stage:
            self._stage = self.document.stage
            self.selectionModel().clear()
        shown = (design, self.document.units, self.all_columns, self.editor)
        if shown != self._shown:
            self._shown = shown
            row = self.row
            column = self.steps.columns[max(self.currentIndex().column(), 0)]
            if columns_of(design) != self.steps.columns or len(design.step) != self.steps.rowCount():
                self._drop_editor()
            self.steps.take(design)
            if row >= 0 and self.row < 0:
                self.go_to(min(row, len(design.step) - 1), column)
            if self.editor is None:
                self._fit_columns()
        self.viewport().update()

    def _fit_columns(self) -> None:
        design = self.steps.design
        for n, column in enumerate(self.steps.columns):
            if not isinstance(column, str):
                self.setColumnHidden(n, False)
                self.setColumnWidth(n, max(self.horizontalHeader().sectionSizeHint(n), 36))
                continue
            stated = any(getattr(step, column) is not None for step in design.step)
            current = n == self.currentIndex().column()
            self.setColumnHidden(n, not (self.all_columns or stated or current or column in WITHOUT_HEADINGS))
            wanted = max(self.sizeHintForColumn(n), self.horizontalHeader().sectionSizeHint(n), 40)
            self.setColumnWidth(n, min(wanted, _NAME_PX))

    def go_to(self, row: int, column: str | Field | None = None) -> None:
        """In the current column, if none is given."""
        known = column in self.steps.columns
        n = self.steps.columns.index(column) if column and known else max(self.currentIndex().column(), 0)
        self.setColumnHidden(n, False)
        self.setCurrentIndex(self.steps.index(row, n))

    def _drop_editor(self) -> None:
        if editor := self.editor:
            self.editor = None
            self.document.problems.pop(editor, None)
            super().closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        if editor is not self.editor:
            return
        reverted = hint == QAbstractItemDelegate.EndEditHint.RevertModelCache
        bad = editor in self.document.problems
        self.document.end_gesture(editor, keep=not (reverted or bad))  # the 1 of 1x was never meant
        if bad and not reverted:
            return  # it stays open and marked
        self.editor = None
        self.document.problems.pop(editor, None)
        super().closeEditor(editor, hint)
        self.document.changed.emit()

    def edit(self, index: Index, trigger: Any = QTableView.EditTrigger.AllEditTriggers, event: Any = None) -> bool:  # type: ignore[override]
        """No second cell opens while one is marked."""
        if self.editor is not None and self.indexWidget(index) is not self.editor:
            return False
        return super().edit(index, trigger, event)

    def _tick(self, index: QModelIndex) -> bool:
        """Turns the tick of that cell, if it has one."""
        load = self.steps.columns[index.column()]
        if not index.isValid() or isinstance(load, str):
            return False
        self.apply(lambda design: Edited(with_next_tick(design, load, index.row())), None)
        return True

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self._tick(self.indexAt(event.position().toPoint()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """On a tick it is the second of two clicks."""
        if event.button() != Qt.MouseButton.LeftButton or not self._tick(self.indexAt(event.position().toPoint())):
            super().mouseDoubleClickEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Delete empties a figure, and on a name it removes the step. Esc gives up steps that are refused."""
        column = self.steps.columns[self.currentIndex().column()] if self.row >= 0 else None
        if event.matches(QKeySequence.StandardKey.Copy):
            QApplication.clipboard().setText(self._as_text())
        elif event.key() == Qt.Key.Key_Escape:
            self.document.drop_draft()
        elif event.key() == Qt.Key.Key_Delete and column == "name":
            self.removal_wanted.emit()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) and isinstance(column, str) and column != "name":
            self.apply(lambda design: with_step_value(design, self.row, column, None), None)
        elif event.key() != Qt.Key.Key_Space or not self._tick(self.currentIndex()):
            super().keyPressEvent(event)

    def _as_text(self) -> str:
        """What the steps state, under headings with units, as it pastes back."""
        heads = [titled(SPECS[key].label, SPECS[key].unit, self.document.units) for key in KEYS]
        rows = [[typed_text(step, key, self.document) for key in KEYS] for step in self.steps.design.step]
        text = io.StringIO()
        csv.writer(text, delimiter="\t", lineterminator="\n").writerows((heads, *rows))
        return text.getvalue()
