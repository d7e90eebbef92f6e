"""What the cells of the table of steps show."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import (
    QWidget,
)

from configurator.design import edit, schema, steps
from configurator.design.entry import entry_text
from configurator.design.errors import Field
from configurator.design.step_edits import load_title
from configurator.design.texts import Text, _
from configurator.design.types import Design, Step
from configurator.gui import theme
from configurator.gui.document import Document
from configurator.gui.painting import small_font
from configurator.gui.ticks import shown_tick, tick_words
from configurator.gui.widgets import tip
from configurator.gui.words import help_text, translated
from configurator.model.step_table import Riding, StepParts, step_figures, step_parts

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

_BEFORE_LOADS = ("name", "to_mm", "by_mm", "repeat", "move_time_s", "dwell_s")
_AFTER_LOADS = ("speed_m_s", "acceleration_m_s2", "braking_m_s2", "ramp_time_s")
KEYS = (*_BEFORE_LOADS, *_AFTER_LOADS)
_SHORT_LABELS = {"move_time_s": Text("Time"), "acceleration_m_s2": Text("Accel."), "ramp_time_s": Text("Ramp")}
SPECS = schema.specs(Step)
_WIDEST_HEADING_PX = 84


def columns_of(design: Design) -> list[str | Field]:
    """A step's key, or a load's field."""
    return [*_BEFORE_LOADS, *(field[:2] for field, _load in steps.loads_of(design)), *_AFTER_LOADS]


def typed_text(step: Step, key: str, document: Document) -> str:
    return step.name if key == "name" else entry_text(getattr(step, key), SPECS[key].unit, document.units)


def heading_lines(title: str) -> list[str]:
    """A load's name in one line or two, as narrow as can be."""
    metrics = QFontMetrics(small_font())
    words = title.split()
    splits = [[" ".join(words[:n]), " ".join(words[n:])] for n in range(1, len(words))] or [[title]]
    lines = min(splits, key=lambda each: max(map(metrics.horizontalAdvance, each)))
    return [metrics.elidedText(line, Qt.TextElideMode.ElideRight, _WIDEST_HEADING_PX) for line in lines]


class StepModel(QAbstractTableModel):
    def __init__(self, document: Document, view: QWidget) -> None:
        super().__init__(view)
        self.document = document
        self.view = view
        self.design = document.drafted
        self.columns = columns_of(self.design)
        self.figures: list[dict[str, float]] = step_figures(self.design)
        self.parts: list[StepParts] = step_parts(self.design)

    def take(self, design: Design) -> None:
        columns = columns_of(design)
        reshaped = columns != self.columns or len(design.step) != len(self.design.step)
        if reshaped:
            self.beginResetModel()
        self.design = design
        self.columns = columns
        self.figures = step_figures(design)
        self.parts = step_parts(design)
        if reshaped:
            self.endResetModel()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(columns) - 1)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.design.step)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        usual = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return usual | Qt.ItemFlag.ItemIsEditable if isinstance(self.columns[index.column()], str) else usual

    def _title(self, load: Field) -> str:
        return translated(load_title(self.design, str(load[0]), int(load[1])))

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        column = self.columns[section]
        if not isinstance(column, str):
            title = self._title(column)
            if role == Role.ToolTipRole:
                return tip(_("{load}. Tick the steps that it acts in.", load=title))
            return "\n".join(heading_lines(title))
        spec = SPECS[column]
        if role == Role.ToolTipRole:
            return tip(help_text(spec))
        return f"{translated(_SHORT_LABELS.get(column, spec.label))}\n{self.document.units.name(spec.unit)}".strip()

    def riding(self, row: int, load: Field) -> Riding:
        return shown_tick(self.parts[row], edit.get(self.design, load))

    def kept_out(self, row: int, load: Field) -> bool:
        return self.parts[row].kept_out(edit.get(self.design, load))

    def inherited(self, row: int, key: str) -> str:
        value = self.figures[row].get(key)
        return "" if value is None else self.document.units.number(value, SPECS[key].unit)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row = index.row()
        column = self.columns[index.column()]
        if not isinstance(column, str):
            if role not in (Role.CheckStateRole, Role.ToolTipRole, Role.AccessibleTextRole):
                return None
            riding = self.riding(row, column)
            if role == Role.CheckStateRole:
                return Qt.CheckState(sum(riding))  # none, partly, wholly
            words = tick_words(self.design, column, self.parts[row])
            return tip(words) if role == Role.ToolTipRole else words
        step = self.design.step[row]
        typed = getattr(step, column) is not None
        if role == Role.DisplayRole:
            return self._shown(step, column) if typed else self.inherited(row, column)
        if role == Role.TextAlignmentRole:
            side = Qt.AlignmentFlag.AlignLeft if column == "name" else Qt.AlignmentFlag.AlignRight
            return side | Qt.AlignmentFlag.AlignVCenter
        if role == Role.BackgroundRole and self._is_blamed(row, column):
            return theme.colour("bad field")
        if role == Role.ForegroundRole and not typed:
            return theme.colour("muted")
        if role == Role.FontRole:
            font = QFont(self.view.font())
            font.setItalic(not typed)
            return font
        if role == Role.ToolTipRole and not typed and self.inherited(row, column):
            return tip(_("It follows from the other figures or from the motion. Type to state it."))
        return tip(step.name) if role == Role.ToolTipRole and column == "name" else None

    def _shown(self, step: Step, key: str) -> str:
        if key == "name":
            return " ".join(step.name.split())
        return self.document.units.number(getattr(step, key), SPECS[key].unit, "exact")

    def _is_blamed(self, row: int, key: str) -> bool:
        refusal = self.document.refusal
        return refusal is not None and refusal.stage == self.document.stage and refusal.field == ("step", row, key)
