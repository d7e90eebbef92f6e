"""A read-only table of text, which copies to a spreadsheet."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
)

from configurator.design.units import Units
from configurator.gui import theme
from configurator.output.tables import Table

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class _WholeNumbers(QStyledItemDelegate):
    """A number that the table's edge would cut reads as another. It moves into sight, or "…" stands for it."""

    def __init__(self, table: QTableWidget) -> None:
        super().__init__(table)
        self._table = table

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        table = self._table
        in_sight = option.rect.intersected(table.viewport().rect())
        if in_sight.width() == option.rect.width() or index.data(Qt.ItemDataRole.TextAlignmentRole) != _RIGHT:
            super().paint(painter, option, index)
            return
        cut = QStyleOptionViewItem(option)
        self.initStyleOption(cut, index)
        cut.rect = QRect(in_sight.left(), option.rect.top(), in_sight.width(), option.rect.height())
        margin = table.style().pixelMetric(QStyle.PixelMetric.PM_FocusFrameHMargin, None, table) + 1
        if cut.fontMetrics.horizontalAdvance(cut.text) + 2 * margin >= in_sight.width():
            cut.text = "…"
        table.style().drawControl(QStyle.ControlElement.CE_ItemViewItem, cut, painter, table)


class TextTable(QTableWidget):
    """`name` is its id, and `label` what a screen reader says. The column `stretch` takes the spare width."""

    def __init__(self, name: str, label: str, stretch: int = 0) -> None:
        super().__init__()
        self.stretch = stretch
        self._shown: object = None
        self.setObjectName(name)
        self.setAccessibleName(label)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setItemDelegate(_WholeNumbers(self))
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(20)
        self.verticalHeader().setDefaultSectionSize(23)
        self.horizontalHeader().setHighlightSections(False)

    def show_table(self, table: Table, units: Units, tones: Sequence[str | None] = ()) -> None:
        """`tones` colour the rows' text."""
        heads = table.head_texts(units)
        rows = table.row_texts(units)
        numeric = table.numeric()
        # Text that follows a number keeps a little apart from it.
        gaps = ["\u2003" if c and numeric[c - 1] and not numeric[c] else "" for c in range(len(heads))]
        heads, *rows = ([gap + text for gap, text in zip(gaps, line, strict=True)] for line in (heads, *rows))
        shown = (heads, rows, list(tones), theme.colour("ink").rgb())
        if shown == self._shown:
            return
        self._shown = shown
        blocked = self.blockSignals(True)
        self.setColumnCount(len(heads))
        self.setRowCount(len(rows))
        for c, head in enumerate(heads):
            self.setHorizontalHeaderItem(c, self._item(head, numeric[c]))
        for r, texts in enumerate(rows):
            for c, text in enumerate(texts):
                if (item := self.item(r, c)) is None:
                    self.setItem(r, c, item := QTableWidgetItem())
                item.setText(text)
                item.setTextAlignment(_RIGHT if numeric[c] else _LEFT)
                tone = tones[r] if r < len(tones) else None
                item.setData(Qt.ItemDataRole.ForegroundRole, theme.colour(tone) if tone else None)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.resizeColumnsToContents()
        self._widths = [self.columnWidth(c) + 8 for c in range(len(heads))]
        self._spread()
        self.blockSignals(blocked)

    _widths: Sequence[int] = ()

    def _spread(self) -> None:
        """Spare width goes to all columns alike; a lack of it is taken from the padding, then scrolls."""
        spare = self.viewport().width() - sum(self._widths)
        for c, width in enumerate(self._widths):
            even = min(max(spare // len(self._widths), -8), 30)
            self.setColumnWidth(
                c,
                width
                + even
                + (max(spare - even * len(self._widths), 0) if c == self.stretch % len(self._widths) else 0),
            )

    @property
    def wanted_px(self) -> int:
        """The least width at which no column is cut off, with room for a scroll bar."""
        return sum(width - 8 for width in self._widths) + self.verticalScrollBar().sizeHint().width()

    def updateGeometries(self) -> None:
        super().updateGeometries()
        if self._widths and self.viewport().width() != self._spread_for:
            self._spread_for = self.viewport().width()
            self._spread()
            self.viewport().update()

    _spread_for = 0

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if dx:
            self.viewport().update()  # other numbers are at the edge now

    def _item(self, text: str, numeric: bool) -> QTableWidgetItem:
        item = QTableWidgetItem(text)
        item.setTextAlignment(_RIGHT if numeric else _LEFT)
        return item

    def texts(self) -> list[list[str]]:
        cells = [[self.item(r, c) for c in range(self.columnCount())] for r in range(self.rowCount())]
        return [[cell.text().strip() if cell else "" for cell in line] for line in cells]

    def choose_row(self, index: int | None) -> None:
        """Without telling anyone."""
        blocked = self.blockSignals(True)
        if index is None:
            self.clearSelection()
            self.setCurrentCell(-1, -1)
        elif index != self.currentRow() or not self.selectedItems():
            self.setCurrentCell(index, max(self.currentColumn(), 0))
        self.blockSignals(blocked)

    def scroll_to_rows(self, lines: range) -> None:
        """No further than needed, and not sideways."""
        self.executeDelayedItemsLayout()
        self.updateGeometries()
        for line in reversed(lines):
            self.scrollTo(self.model().index(line, max(self.columnAt(0), 0)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            heads = [item.text().strip() for c in range(self.columnCount()) if (item := self.horizontalHeaderItem(c))]
            QApplication.clipboard().setText(
                "\n".join("\t".join(line) for line in (heads, *self.texts())).replace("−", "-")
            )
        else:
            super().keyPressEvent(event)


class WrappingTable(TextTable):
    """The column `stretch` wraps where it is too long, so that nothing needs scrolling sideways."""

    def __init__(self, name: str, label: str, stretch: int, least_px: int = 150) -> None:
        super().__init__(name, label, stretch)
        self._least_px = least_px
        self.setWordWrap(True)

    def _spread(self) -> None:
        super()._spread()
        lacking = self.horizontalHeader().length() - self.viewport().width()
        if lacking > 0:
            wrapped = self.stretch % self.columnCount()
            width = self.columnWidth(wrapped)
            self.setColumnWidth(wrapped, max(width - lacking, min(width, self._least_px)))
        for line in range(self.rowCount()):
            self.setRowHeight(line, max(self.sizeHintForRow(line), self.verticalHeader().defaultSectionSize()))
