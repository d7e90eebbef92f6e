"""The form for one of the user's own parts. It asks for just what the family's method needs."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from msgspec import structs
from PySide6.QtWidgets import QDialogButtonBox, QGridLayout, QLayout, QLineEdit, QWidget

from configurator.design import parameters, schema
from configurator.design.errors import DesignError, quoted
from configurator.design.files import WriteError
from configurator.design.texts import Text, Words, _, ngettext
from configurator.design.types import Part
from configurator.gui.answers import Answer
from configurator.gui.dialogs.block_dimensions import BlockDimensions
from configurator.gui.dialogs.block_ratings import BlockRatings
from configurator.gui.dialogs.common import Dialog
from configurator.gui.dialogs.ratings_tick import RatingsTick
from configurator.gui.document import Document
from configurator.gui.number_box import NumberBox
from configurator.gui.widgets import Combo, alarm, ask, button, column, holding, muted, named, plain_label, row, tip
from configurator.gui.words import explained, help_text, translated
from configurator.model.block_dimensions import DIMENSIONS, given_dimensions
from configurator.model.families import FAMILIES
from configurator.model.families.base import Family
from configurator.model.families.own import BLOCK_RATINGS, BLOCK_STIFFNESS, Blank
from configurator.parts.library import change_library, own_part, with_renewed
from configurator.parts.tables import spellings
from configurator.selection.own_parts import as_own_part, checked, with_own_part
from configurator.selection.part_doubts import doubts

_SPECS = schema.specs(Part)
_STIFFNESS_BLANKS = (Text("radial, if known"), Text("axial, if known"))
_BLOCK_STIFFNESS_BLANKS = (Text("sideways, if known"), Text("pressing, if known"))


def rating_bases() -> dict[float | None, str]:
    """The distances in km that a dynamic rating may be given for, each with its label."""
    return {None: _("choose…"), 50.0: "50 km", 100.0: "100 km"}


def store(parent: QWidget, document: Document, add: Sequence[Part] = (), remove: Sequence[str] = ()) -> bool:
    """The open design's copies follow. Adding one part and removing another renames it."""
    try:
        document.set_library(change_library(add, remove))
    except (DesignError, WriteError) as error:
        ask(parent, _("Your own parts are as they were.\n\n{error}", error=explained(error)))
        return False
    renewed = {own_part(document.whole, part.designation): part for part in add}
    renewed |= {own_part(document.whole, name): part for name, part in zip(remove, add, strict=False)}
    try:
        document.edit_whole(lambda design: with_renewed(design, {old: new for old, new in renewed.items() if old}))
    except DesignError as error:
        ask(
            parent,
            _(
                "Your own parts are stored, but the open design keeps its older ratings.\n\n{error}",
                error=explained(error),
            ),
        )
    if add:
        document.tell(
            ngettext(
                "{count} part is stored under Parts > Own parts.",
                "{count} parts are stored under Parts > Own parts.",
                len(add),
            )
        )
    return True


class PartForm(Dialog):
    """Stores the part in the library. `old` is the part to change."""

    def __init__(
        self,
        parent: QWidget,
        document: Document,
        family: Family[Any],
        old: Part | None = None,
        role: str = "",
        why: str = "",
    ) -> None:
        super().__init__(parent, _("Own part"))
        self.document = document
        self.old = old
        self.part: Part | None = None
        self._kinds = [(each, blank) for each in FAMILIES.values() for blank in each.blanks()]
        self.kind = Combo(_("Kind. Whose method, limits and tolerances apply to the part."), letters=34)
        self.kind.offer([translated(blank.title) for _family, blank in self._kinds], self._first_kind(family, role))
        self.kind.activated.connect(self._show_kind)
        self.designation = QLineEdit(old.designation if old else "")
        self.maker = QLineEdit(old.maker if old else "")
        self.rail = Combo()
        self.basis = Combo()
        self.basis.offer_ids(rating_bases(), old.rating_km if old else None)
        self.numbers = {
            key: NumberBox(key, spec, getattr(old, key, None), document.units, lambda: None)
            for key, spec in _SPECS.items()
            if spec.kind == "number" and key not in ("rating_km", *DIMENSIONS)
        }
        fields: dict[str, QWidget] = {
            "designation": self.designation,
            "maker": self.maker,
            "rail": self.rail,
            "rating_km": self.basis,
        }
        self.stiffness = self._stiffness_boxes()
        fields["stiffness_N_um"] = holding(row(*self.stiffness))
        fields["stiffness_N_um"].setFocusProxy(self.stiffness[0])
        grid = self._grid = QGridLayout()
        self.pictured = BlockRatings(document.units)
        self.dimensions = BlockDimensions(document.units, old)
        self._rows = dict[str, list[QWidget]]()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(plain_label(_("Kind")), 0, 0)
        grid.addWidget(self.kind, 0, 1)
        for line, (key, spec) in enumerate(_SPECS.items(), 1):
            if field := (fields | self.numbers).get(key):
                field.setObjectName(key)
                field.setAccessibleName(str(translated(spec.label)))
                field.setToolTip(tip(help_text(spec)))
                unit = "" if field is self.basis else document.units.name(spec.unit)
                self._rows[key] = [plain_label(str(translated(spec.label))), field, muted(unit)]
                for place, widget in enumerate(self._rows[key]):
                    grid.addWidget(widget, line, place)
        self.problem = alarm()
        self.confirmed = RatingsTick()
        self.box = self.buttons(_("Store"))
        words = why + " " + _("Type the ratings from the maker's data sheet, and 0 for a load that it cannot take.")
        intro = muted(words.strip(), wrap=True)
        layout = column(
            intro,
            row(holding(column(grid, None)), self.pictured, spacing=18),
            self.dimensions,
            self.problem,
            self.confirmed,
            None,
            self.box,
            margin=12,
            spacing=8,
        )
        layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)  # Qt would cut it to two thirds of the screen
        self.setLayout(layout)
        self._show_kind()
        used = [guide.type for guide in document.result.guides if old and guide.slider == old.designation]
        if old and (rail := family.rail_named(old.rail or next(iter(used), ""))):
            self.rail.offer_ids(named((*self._blank().rails, rail)), rail)
        self.designation.setFocus()

    def _stiffness_boxes(self) -> list[NumberBox]:
        """Radial and axial."""
        stated = self.old and self.old.stiffness_N_um
        boxes = []
        for n, blank in enumerate(_STIFFNESS_BLANKS):
            spec = structs.replace(parameters.component(("part", 0, "stiffness_N_um"), n).spec, blank=blank)
            value = stated[n] if stated else None
            boxes.append(NumberBox(f"stiffness_N_um.{n}", spec, value, self.document.units, lambda: None))
        return boxes

    def _first_kind(self, family: Family[Any], role: str) -> int:
        name = self.old.designation.upper() if self.old else ""

        def likeness(n: int) -> tuple[bool, bool, int]:
            each, blank = self._kinds[n]
            return each is family, blank.role in ("", role), len(blank.prefix) if name.startswith(blank.prefix) else -1

        return max(range(len(self._kinds)), key=likeness)

    def _blank(self) -> Blank:
        return self._kinds[self.kind.currentIndex()][1]

    def _asked(self) -> list[str]:
        """A part that is being changed also shows all else that it has."""
        keys = (key for key in (*self.numbers, "rating_km") if key != "Mzs_Nm" or not self._has_one_yaw())
        return [key for key in keys if key in self._blank().asks or getattr(self.old, key, None)]

    def _is_block(self) -> bool:
        return self._kinds[self.kind.currentIndex()][0].has_blocks

    def _has_dimensions(self) -> bool:
        on_profile = self._kinds[self.kind.currentIndex()][0].shape == "profile"
        return on_profile or bool(self.old and given_dimensions(self.old))

    def start_from(self, block: Part) -> None:
        """Fills in a block's ratings, and opens the dimensions for the user to add."""
        self.kind.setCurrentIndex(self._first_kind(FAMILIES[block.family], ""))
        self._show_kind()
        self.designation.setText(block.designation)
        self.maker.setText(block.maker)
        self.rail.offer_ids(named(self._blank().rails), block.rail)
        self.basis.offer_ids(rating_bases(), block.rating_km)
        for key, box in self.numbers.items():
            box.start_with(getattr(block, key))
        for box, stiffness in zip(self.stiffness, block.stiffness_N_um or (None, None), strict=True):
            box.start_with(stiffness)
        self.dimensions.expand()
        self.numbers["length_mm"].setFocus()

    def _label(self, key: str) -> Words:
        return BLOCK_RATINGS[key] if self._is_block() and key in BLOCK_RATINGS else _SPECS[key].label

    def _has_one_yaw(self) -> bool:
        """A block is alike both ways, unless it was stored otherwise."""
        return self._is_block() and (self.old is None or self.old.Mzd_Nm == self.old.Mzs_Nm)

    def _place_ratings(self) -> None:
        """Under their pictures for a block, and else in the list."""
        pictured = list(BLOCK_RATINGS) if self._is_block() else []
        self.pictured.setVisible(bool(pictured))
        for key in BLOCK_RATINGS:
            label, field, unit = self._rows[key]
            self.numbers[key].relabel(self._label(key))
            if pictured:
                label.hide()
                unit.hide()
            else:
                self._grid.addWidget(field, list(_SPECS).index(key) + 1, 1)
                field.setVisible(key in self._asked())
        if pictured:
            self.pictured.hold(self.numbers)
            self.numbers["C0lift_N"].setPlaceholderText(_("as pressing"))
        listed = [widgets[1] for key, widgets in self._rows.items() if key not in (*pictured, "stiffness_N_um")]
        in_order = (self.kind, *listed, *self.stiffness, *(self.numbers[key] for key in pictured))
        in_order = (*in_order, self.dimensions.heading, *self.dimensions.fields.values())
        for field, following in pairwise(in_order):
            self.setTabOrder(field, following)

    def _show_kind(self) -> None:
        blank = self._blank()
        family = self._kinds[self.kind.currentIndex()][0]
        present = self.document.result.guides
        alike = (rail for guide in present for rail in blank.rails if family.same_type(rail, guide.type))
        self.rail.offer_ids({"": _("choose…")} | named(blank.rails), next(alike, ""))
        self.designation.setPlaceholderText(f"{blank.prefix}…" if blank.prefix else "")
        for key in (*self.numbers, "rating_km"):
            for widget in self._rows[key]:
                widget.setVisible(key in self._asked())
        self.dimensions.setVisible(self._has_dimensions())
        self._place_ratings()
        self._name_stiffness()

    def _name_stiffness(self) -> None:
        labels = BLOCK_STIFFNESS if self._is_block() else (Text("Radial stiffness"), Text("Axial stiffness"))
        blanks = _BLOCK_STIFFNESS_BLANKS if self._is_block() else _STIFFNESS_BLANKS
        for box, label, blank in zip(self.stiffness, labels, blanks, strict=True):
            box.relabel(label)
            box.setPlaceholderText(translated(blank))

    def _typed(self) -> Part:
        family, blank = self._kinds[self.kind.currentIndex()]
        name = self.designation.text().strip()
        if not name.upper().startswith(blank.prefix):
            cause = Text("must start with {prefix}, by which the series is known", prefix=blank.prefix)
            raise DesignError(cause, ("designation",))
        keys: dict[str, Any] = {
            "designation": name,
            "family": family.name,
            "maker": self.maker.text().strip(),
            "rail": self.rail.chosen_id,
        }
        stiffness = [box.value() or 0.0 for box in self.stiffness]
        if any(stiffness):
            keys["stiffness_N_um"] = stiffness
        if self._has_dimensions():
            keys |= self.dimensions.typed()
        basis = self.basis.chosen_id
        numbers = {key: basis if key == "rating_km" else self.numbers[key].value() for key in self._asked()}
        if self._has_one_yaw():
            numbers["Mzs_Nm"] = numbers["Mzd_Nm"]
        return checked(schema.build(Part, keys | {key: value for key, value in numbers.items() if value is not None}))

    def _queries(self, part: Part) -> bool:
        """Shows what is unusual. True if that is not confirmed yet."""
        found = doubts(part, {key: self._label(key) for key in (*self._asked(), *DIMENSIONS)})
        queried = [self.document.units.text(doubt) for doubt in found]
        is_confirmed = self.confirmed.holds_for(queried)
        self.problem.setText("\n".join(queried))
        self.confirmed.setVisible(bool(queried))
        return bool(queried) and not is_confirmed

    def accept(self) -> None:
        try:
            part = self._typed()
        except DesignError as error:
            key = str(error.field[-1]) if error.field else ""
            if key in _SPECS:
                cause = self.document.units.text(error.cause)
                self.problem.setText(_("{label}: {cause}", label=translated(self._label(key)), cause=cause))
            else:
                self.problem.setText(explained(error))
            if key in self._rows:
                self._rows[key][1].setFocus()
            elif key in DIMENSIONS:
                self.dimensions.expand()
                self.dimensions.fields[key].setFocus()
            return
        if self._queries(part):
            return
        namesake = own_part(self.document.offered.design, part.designation)
        question = _("You have a part {designation} already. Replace it?", designation=quoted(part.designation))
        if (
            namesake not in (None, self.old)
            and ask(self, question, Answer.REPLACE, Answer.CANCEL) is not Answer.REPLACE
        ):
            return
        renamed = self.old and spellings(self.old.designation)[1] != spellings(part.designation)[1]
        if store(self, self.document, [part], [self.old.designation] if self.old and renamed else []):
            self.part = part
            super().accept()


def use_part(parent: QWidget, document: Document, part: Part) -> None:
    try:
        document.edit(lambda _before: with_own_part(document.offered, part))
    except DesignError as error:
        ask(parent, _("The part cannot go into this design.\n\n{error}", error=explained(error)))


def add_part(parent: QWidget, document: Document) -> None:
    form = PartForm(parent, document, document.result.family)
    wanted = list[bool]()

    def store_and_use() -> None:
        form.accept()
        wanted.append(form.part is not None)

    form.box.addButton(button(_("Store and use"), store_and_use), QDialogButtonBox.ButtonRole.ActionRole)
    if block := as_own_part(document.result):
        start = button(
            _("Start from the design's block"),
            lambda: form.start_from(block),
            _("Fills in the catalogue's ratings, so that you need only add the dimensions from the data sheet."),
        )
        form.box.addButton(start, QDialogButtonBox.ButtonRole.ResetRole)
    if form.run() and form.part and any(wanted):
        use_part(parent, document, form.part)


def ask_for_ratings(parent: QWidget, document: Document, family: Family[Any], system: str) -> bool:
    """For a system that has no parts yet. False if the user gives up."""
    design = document.offered.design
    roles = family.systems[system]
    lacking = next((role for role in roles if not family.part_sets(design, (role,))), roles[-1])
    why = _("The catalogue prints no ratings for {family}.", family=translated(family.title))
    if len(set(roles)) > 1:
        why += " " + _(
            "{system} needs one slider of each kind, for the same rail.", system=translated(family.system_title(system))
        )
    return PartForm(parent, document, family, role=lacking, why=why).run()
