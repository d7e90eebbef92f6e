"""All masses and forces in one table, which takes rows pasted from a spreadsheet."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QStyledItemDelegate, QTableWidget, QWidget

from configurator.design import edit, parameters
from configurator.design.edit import load_fields
from configurator.design.entry import entry_text
from configurator.design.errors import DesignError, Field
from configurator.design.mid_stroke import has_station, station
from configurator.design.parameters import Parameter
from configurator.design.pasting import COLUMNS, added_note, pasted_loads
from configurator.design.texts import Text, Words, _, joined
from configurator.design.types import Design, Force, Mass
from configurator.geometry.targets import Target
from configurator.gui.cad_paste import take_mass_properties
from configurator.gui.document import Document
from configurator.gui.fields import Choice, Entry
from configurator.gui.tables import TextTable
from configurator.gui.widgets import Aside, Panel, ask, column, row, tool_button
from configurator.gui.words import explained, translated, when_words
from configurator.output.tables import Cell, Table

_UNITS = {"name": ""} | COLUMNS | {"during": ""}
"""By the column's id, from left to right."""
_LABELS = {"name": Text("Name"), "mass": Text("Mass"), "during": Text("During")}
"""The other columns are headed by their symbols."""
_VECTORS = {"f": "force_N", "m": "moment_Nm", "": "at_mm"}


def paste_loads(parent: QWidget, document: Document) -> None:
    try:
        if take_mass_properties(document, QApplication.clipboard().text()):
            return
        notes: list[Words] = []
        loads = pasted_loads(QApplication.clipboard().text(), document.units, notes.append)

        def added(design: Design) -> Design:
            design = edit.append(design, ("mass",), *(load for load in loads if isinstance(load, Mass)))
            return edit.append(design, ("force",), *(load for load in loads if isinstance(load, Force)))

        document.edit(added)
        document.tell(joined((added_note(loads), *notes)))
    except DesignError as error:
        from configurator.gui.dialogs.part_import import import_pasted_parts

        if not import_pasted_parts(parent, document):
            ask(parent, _("Nothing was pasted.\n\n{error}", error=explained(error)))


def _head(name: str) -> str:
    """Of the column with that id."""
    if name in _LABELS:
        return translated(_LABELS[name])
    return name if len(name) == 1 else name.capitalize()


def _parameter(design: Design, field: Field, name: str) -> Parameter | None:
    """What a load has in the column with that id, if anything."""
    if name in ("name", "during"):
        return parameters.key(*field, name)
    if name == "mass":
        return parameters.key(*field, "mass_kg") if field[0] == "mass" else None
    if name == "x" and has_station(design, field):
        return station(field)
    if len(name) == 2 and field[0] == "mass":
        return None
    return parameters.component((*field, _VECTORS[name[:-1]]), "xyz".index(name[-1]))


class _Editor(QStyledItemDelegate):
    """A cell is edited in the same field as anywhere else, so results follow each key."""

    def __init__(self, table: "_Loads") -> None:
        super().__init__(table)
        self.table = table

    def createEditor(self, parent: QWidget, option: Any, index: Any) -> Any:
        document = self.table.document
        parameter = _parameter(document.design, load_fields(document.design)[index.row()], list(_UNITS)[index.column()])
        if parameter is None:
            return None
        editor = (
            Choice(document, parameter) if parameter.spec.kind in ("choice", "names") else Entry(document, parameter)
        )
        editor.setParent(parent)
        editor.refresh()
        return editor

    def setEditorData(self, editor: QWidget, index: Any) -> None:
        """The editor reads the design itself."""

    def setModelData(self, editor: QWidget, model: Any, index: Any) -> None:
        """The editor has changed the design already."""


class _Loads(TextTable):
    def __init__(self, document: Document) -> None:
        super().__init__("load table", _("Load table"))
        self.document = document
        self.setItemDelegate(_Editor(self))
        triggers = QTableWidget.EditTrigger
        self.setEditTriggers(triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        if isinstance(editor, Entry):
            reverted = hint == QAbstractItemDelegate.EndEditHint.RevertModelCache
            if editor in self.document.problems and not reverted:
                return  # it stays open and marked
            self.document.end_gesture(editor, keep=not reverted)
            editor.drop()
        super().closeEditor(editor, hint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete and self.currentRow() >= 0:
            field = load_fields(self.document.design)[self.currentRow()]
            self.document.edit(lambda design: edit.remove(design, field))
        else:
            super().keyPressEvent(event)


class LoadTableTab(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.table = _Loads(document)
        self.table.currentCellChanged.connect(self._select)
        paste = tool_button(
            _("Paste rows"), lambda: paste_loads(self, document), _("Add the rows that were copied in a spreadsheet.")
        )
        hint = Aside(_("Rows of name, mass, x, y, z, or of name, Fx, Fy, Fz, x, y, z. With headings, in any order."))
        self.setLayout(column(row(paste, hint, None, margin=4, spacing=8), self.table, spacing=0))
        document.reset.connect(self._close_editors)

    def _close_editors(self) -> None:
        for editor in self.table.findChildren(Entry):
            editor.drop()
        self.table.reset()

    def _select(self, line: int) -> None:
        if line >= 0:
            self.document.select(Target(load_fields(self.document.design)[line]))

    def _cell(self, field: Field, name: str, unit: str) -> Cell:
        design = self.document.design
        parameter = _parameter(design, field, name)
        value = parameter.get(design) if parameter else ""
        if name == "x" and isinstance(value, float) and has_station(design, field):
            return Text("station {place}", place=entry_text(value, unit, self.document.units))
        if name == "during":
            return when_words(design, value)
        return entry_text(value, unit, self.document.units) if isinstance(value, float) else str(value)

    def refresh(self) -> None:
        fields = load_fields(self.document.design)
        selection = self.document.selection
        if len(fields) != self.table.rowCount():
            self._close_editors()
        rows = [tuple(self._cell(field, name, unit) for name, unit in _UNITS.items()) for field in fields]
        heads = tuple((_head(name), unit) for name, unit in _UNITS.items())
        self.table.show_table(Table("", heads, rows), self.document.units)
        if self.table.state() != QTableWidget.State.EditingState:
            self.table.choose_row(fields.index(selection.field) if selection and selection.field in fields else None)
