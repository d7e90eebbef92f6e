"""Importing own sliders."""

from collections.abc import Callable, Sequence
from pathlib import Path

from msgspec import structs
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QWidget

from configurator.design import schema
from configurator.design.errors import DesignError
from configurator.design.table_reader.layout import Layout
from configurator.design.table_reader.table import RowError, pasted_layout
from configurator.design.table_reader.values import Question
from configurator.design.texts import Text, _, joined
from configurator.design.types import Part
from configurator.gui.dialogs.part_form import rating_bases, store
from configurator.gui.dialogs.ratings_tick import RatingsTick
from configurator.gui.dialogs.table_import import Reader, TableImport
from configurator.gui.document import Document
from configurator.gui.widgets import Combo, named
from configurator.gui.words import translated
from configurator.model.families import FAMILIES
from configurator.model.families.own import BLOCK_RATINGS, BLOCK_STIFFNESS
from configurator.output.own_parts import part_heads, part_rows, template
from configurator.output.tables import Cell, Head
from configurator.parts.importing import Import
from configurator.parts.slider_headings import SLIDERS
from configurator.selection.slider_import import Given, import_sliders

_BLOCK_COLUMNS = BLOCK_RATINGS | {
    "C0radial": Text("Pressing (“radial”)"),
    "Mz": BLOCK_RATINGS["Mzd_Nm"],
    "Mzd_Nm": Text("Yaw, clockwise"),
    "Mzs_Nm": Text("Yaw, anticlockwise"),
    "radial_stiffness": BLOCK_STIFFNESS[0],
    "axial_stiffness": BLOCK_STIFFNESS[1],
}


class PartImport(TableImport):
    def __init__(self, parent: QWidget, document: Document) -> None:
        present = document.result.family
        families = {each.name: translated(each.title) for each in FAMILIES.values() if each.blanks()}
        family = Combo(_("Family. For the rows that name none."), letters=13)
        family.offer_ids({"": _("choose…")} | families, present.name if present.has_blocks else "")
        rail = Combo(_("Rail. The catalogue's rail of their size, for the rows that name none."), letters=11)
        basis = Combo(_("The distance that C is rated for, for the rows that do not say."), letters=8)
        basis.offer_ids(rating_bases())
        questions = ((_("Family"), family), (_("Rail"), rail), (_("C is rated for"), basis))
        super().__init__(parent, document, _("Import own parts"), SLIDERS, questions)
        self.family = family
        self.rail = rail
        self.basis = basis
        self._rows: dict[Part, tuple[Cell, ...]] = {}
        self.confirmed = RatingsTick()
        self.bottom.insertWidget(1, self.confirmed)
        self._offer_rails()
        family.activated.connect(self._offer_rails)
        for answered in (family.activated, rail.activated, basis.activated, self.confirmed.clicked):
            answered.connect(self.preview)

    def _offer_rails(self) -> None:
        rails = FAMILIES[self.family.chosen_id].types() if self.family.chosen_id else []
        self.rail.offer_ids({"": _("by size")} | named(rails))

    def template(self, path: Path) -> bytes:
        return template(path)

    def take(self, source: Callable[[], Layout]) -> None:
        """What was confirmed of one table does not hold for the next."""
        self.confirmed.setChecked(False)
        super().take(source)

    def _is_confirmed(self) -> bool:
        """Another answer makes other ratings of the same cells, so a tick holds only for the present ones."""
        chosen = [box.chosen_id for box in (self.family, self.rail, self.basis, self.mark)]
        return self.confirmed.holds_for((chosen, dict(self.columns.keys), dict(self.columns.units)))

    def reader(self) -> Reader:
        given = Given(self.family.chosen_id, self.basis.chosen_id, self.rail.chosen_id, self._is_confirmed())
        return lambda layout, answers: import_sliders(layout, given, answers)

    def show_found(self, found: Import[Part]) -> None:
        found = self._asking_for_the_family(found)
        self._rows = dict(zip(found.parts, part_rows(found.parts), strict=True))
        families = {part.family for part in found.parts} or {self.family.chosen_id}
        self.columns.labels = _BLOCK_COLUMNS if all(name and FAMILIES[name].has_blocks for name in families) else {}
        rows = [structs.replace(each, error=each.error and self._labelled(each.error)) for each in found.rows]
        super().show_found(structs.replace(found, rows=rows))
        queried = any(isinstance(row.error, Question) and row.error.about == "rating" for row in found.rows)
        self.confirmed.setVisible(self._is_confirmed() or queried)

    def _labelled(self, error: DesignError) -> DesignError:
        """With its field's label in place of the key."""
        key = str(error.field[0]) if error.field else ""
        if key not in schema.specs(Part):
            return error
        label = schema.specs(Part)[key].label
        cause = joined((self.columns.labels.get(key, label), error.cause), ": ")
        if isinstance(error, Question):
            return Question(cause, error.cell, error.about)
        return RowError(DesignError(cause), error.place) if isinstance(error, RowError) else DesignError(cause)

    def _asking_for_the_family(self, found: Import[Part]) -> Import[Part]:
        """A maker's table names no family. That is one question for the user, and no fault of each row."""
        if self.family.chosen_id or "family" in found.table.by_key:
            return found
        self.family.setFocus(Qt.FocusReason.TabFocusReason)
        question = DesignError(Text("Choose the Family above. A block on a profile rail is usually a ball guideway."))
        rows = [structs.replace(each, error=None) for each in found.rows]
        return structs.replace(found, rows=rows, questions=[question, *found.questions])

    def heads(self) -> Sequence[Head]:
        return part_heads(self.found.parts if self.found else ())

    def cells(self, part: Part) -> tuple[Cell, ...]:
        return self._rows[part]

    def kept(self) -> Sequence[Part]:
        return self.document.library

    def store(self, parts: list[Part]) -> bool:
        return store(self, self.document, parts)


def import_parts(parent: QWidget, document: Document) -> None:
    PartImport(parent, document).run()


def import_pasted_parts(parent: QWidget, document: Document) -> bool:
    """Opens the preview with the clipboard's rows. False, if they are no table of sliders."""
    try:
        keys = SLIDERS.keys_of(pasted_layout(QApplication.clipboard().text()[:20_000], SLIDERS).headings)
    except DesignError:
        return False
    if "C0" not in keys and "C0rad_N" not in keys:
        return False
    dialog = PartImport(parent, document)
    dialog.paste()
    dialog.run()
    return True
