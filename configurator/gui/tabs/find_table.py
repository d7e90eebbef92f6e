"""The list of Find parts. It folds, sorts and tells which row the user means; it changes no design."""

from collections.abc import Callable, Hashable

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QFontMetrics, QIcon, QKeyEvent
from PySide6.QtWidgets import QTableWidgetItem

from configurator.design.texts import _
from configurator.design.units import Units
from configurator.gui import theme
from configurator.gui.painting import small_font
from configurator.gui.tables import TextTable
from configurator.gui.widgets import tip
from configurator.output.shortlist import Entry, Line, Order, Shortlist, explanation
from configurator.output.tables import Cell, Head, Table

_BUTTON_HEADS: dict[str, Head] = {"pin": ("", ""), "fold": ("", "")}
_FIXED_PX = {"pin": 24, "fold": 42, "warnings": 40}
_LEAST_PX = {"remarks": 115, "guides": 118, "parts": 105}
"""These give way in a narrow window, in this order."""
_PADDING_PX = 8
_MOVING_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class FindTable(TextTable):
    pointed = Signal(object)
    """The entry that the mouse or the arrow keys have come to, or None."""
    taken = Signal(object)
    pin_toggled = Signal(object)
    rearranged = Signal()
    """The user has sorted, folded or unfolded. The owner then calls `show_list`."""

    def __init__(self) -> None:
        super().__init__("parts found", _("Parts found"))
        self.lines: list[Line] = []
        self.columns: list[str] = []
        """Their ids, from left to right."""
        self.order: Order | None = None
        self.unfolded: set[Hashable] = set()
        self.setMouseTracking(True)
        self.setWordWrap(True)
        self.setIconSize(QSize(14, 14))
        self.setHorizontalScrollMode(TextTable.ScrollMode.ScrollPerPixel)
        header = self.horizontalHeader()
        header.setFont(small_font())
        header.setMinimumSectionSize(20)
        header.sectionClicked.connect(self._sort)
        self.cellEntered.connect(lambda line: self.pointed.emit(self.lines[line].entry))
        self.viewportEntered.connect(lambda: self.pointed.emit(None))
        self.cellClicked.connect(self._click)

    def show_list(
        self, shortlist: Shortlist | None, units: Units, scope: tuple[bool, bool], pin_of: Callable[[Entry], str]
    ) -> None:
        """`scope`: whether other families, and other systems, were searched. `pin_of` gives a pinned one's letter."""
        with_family = scope[0]
        heads = _BUTTON_HEADS | (shortlist.heads(any(scope)) if shortlist else {})
        if shortlist and self.order and self.order.column not in heads:
            self.order = None
        self.columns = list(heads)
        self.lines = shortlist.lines(self.order, self.unfolded) if shortlist else []
        rows: list[tuple[Cell, ...]] = []
        for line in self.lines:
            assert shortlist
            cells = shortlist.cells(line.entry, with_family, units)
            cells |= {"pin": pin_of(line.entry), "fold": str(line.others or "")}
            if line.is_member:
                cells["parts"] = f"\u2003{units.text(cells['parts'])}"
            rows.append(tuple(cells[column] for column in self.columns))
        tones = [None if line.entry.candidate.screened.passes else "error" for line in self.lines]
        shown_heads = tuple(self._head(column, head, units) for column, head in heads.items())
        self.show_table(Table("", shown_heads, rows), units, tones)
        self._mark_heads()
        for number, line in enumerate(self.lines):
            recommended = bool(shortlist and line.entry.candidate is shortlist.advice.recommended)
            self._mark_line(number, line, recommended, units)
        self._fit_rows()

    def _head(self, column: str, head: Head, units: Units) -> Head:
        name = "" if column == "warnings" else units.text(head[0])
        if self.order and self.order.column == column:
            name = f"{'▾' if self.order.descending else '▴'} {name}"
        return name, head[1]

    def _mark_heads(self) -> None:
        about = {
            "warnings": _("How many warnings there are."),
            "remarks": _("With the check that is nearest to its limit, which the column sorts by."),
            "weight": _("Of rails and sliders. An estimate has ≈, and one that is not printed a dash."),
            "cost": _("Of rails, sliders and units, by your price list. Accessories, screws and drive are left out."),
        }
        sorts = _("A click sorts, a second reverses, and a third brings the advice back to the top.")
        for number, column in enumerate(self.columns):
            if (item := self.horizontalHeaderItem(number)) and column not in _BUTTON_HEADS:
                item.setToolTip(tip(f"{about.get(column, '')} {sorts}".strip()))
                item.setIcon(theme.icon("warning", "muted") if column == "warnings" else QIcon())

    def cell(self, line: int, column: str) -> QTableWidgetItem:
        item = self.item(line, self.columns.index(column))
        assert item
        return item

    def _mark_line(self, number: int, line: Line, recommended: bool, units: Units) -> None:
        entry = line.entry
        said = "<br>".join(tip(units.text(words)) for words in explanation(entry))
        font = self.font()
        font.setBold(recommended)
        for column in self.columns:
            item = self.cell(number, column)
            item.setToolTip(said)
            item.setIcon(QIcon())
            item.setFont(font if column in ("parts", "remarks") else self.font())
        if entry.advised_as:
            self.cell(number, "remarks").setForeground(theme.colour("accent"))
        if entry.details and entry.details.warnings:
            self.cell(number, "warnings").setIcon(theme.icon("warning", "warning"))
        pin = self.cell(number, "pin")
        if pin.text():
            pin.setForeground(theme.colour("accent"))
            pin.setToolTip(tip(_("Pinned under Compare. A click, or P, unpins it.")))
        else:
            pin.setIcon(theme.icon("pin", "muted"))
            pin.setToolTip(tip(_("Pin it for Parts > Compare (key P).")))
        if line.others:
            fold = self.cell(number, "fold")
            fold.setIcon(theme.icon("expanded" if line.group in self.unfolded else "collapsed", "muted"))
            fold.setToolTip(tip(_("More parts of this size that hold about as much (keys → and ←).")))

    def _spread(self) -> None:
        """Figures keep their width. Words take what is spare, and wrap before the table scrolls."""
        if len(self._widths) != len(self.columns):
            return
        widths = {name: _FIXED_PX.get(name, px - 6) for name, px in zip(self.columns, self._widths, strict=True)}
        spare = self.viewport().width() - sum(widths.values())
        for column in (column for column in _LEAST_PX if column in widths):
            change = max(spare, min(_LEAST_PX[column] - widths[column], 0))
            widths[column] += change
            spare -= change
        for number, width in enumerate(widths.values()):
            self.setColumnWidth(number, width)
        self._fit_rows()

    def _fit_rows(self) -> None:
        """A row is as high as its wrapped words need."""
        usual = self.verticalHeader().defaultSectionSize()
        worded = [number for number, column in enumerate(self.columns) if column in _LEAST_PX]
        for line in range(self.rowCount()):
            self.setRowHeight(line, max([usual, *(self._wrapped_px(line, number) for number in worded)]))

    def _wrapped_px(self, line: int, number: int) -> int:
        item = self.item(line, number)
        if item is None:
            return 0
        room = self.columnWidth(number) - _PADDING_PX
        return QFontMetrics(item.font()).boundingRect(0, 0, room, 0, Qt.TextFlag.TextWordWrap, item.text()).height() + 4

    def _sort(self, section: int) -> None:
        column = self.columns[section]
        if column in _BUTTON_HEADS:
            return
        if self.order is None or self.order.column != column:
            self.order = Order(column)
        else:
            self.order = None if self.order.descending else Order(column, descending=True)
        self.rearranged.emit()
        self.scrollToTop()

    def _fold(self, line: Line, unfolded: bool) -> None:
        if unfolded:
            self.unfolded.add(line.group)
        else:
            self.unfolded.discard(line.group)
        self.rearranged.emit()

    def _click(self, number: int, section: int) -> None:
        line = self.lines[number]
        if self.columns[section] == "pin":
            self.pin_toggled.emit(line.entry)
        elif self.columns[section] == "fold" and line.others:
            self._fold(line, line.group not in self.unfolded)
        else:
            self.taken.emit(line.entry)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        number = self.currentRow()
        line = self.lines[number] if number >= 0 else None
        if line and key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.taken.emit(line.entry)
        elif line and key == Qt.Key.Key_P:
            self.pin_toggled.emit(line.entry)
            self.choose_row(number)
        elif line and key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._fold(line, key == Qt.Key.Key_Right)
            self.choose_row(next((n for n, each in enumerate(self.lines) if each.group == line.group), None))
            self.pointed.emit(self.lines[self.currentRow()].entry)
        elif key == Qt.Key.Key_Escape:
            self.pointed.emit(None)
            event.ignore()
        else:
            super().keyPressEvent(event)
            if self.lines and self.currentRow() >= 0 and (key in _MOVING_KEYS or self.currentRow() != number):
                self.pointed.emit(self.lines[self.currentRow()].entry)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FocusOut, QEvent.Type.Hide):
            self.pointed.emit(None)
        return super().event(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self.pointed.emit(None)
        return super().viewportEvent(event)
