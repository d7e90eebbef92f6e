"""The Loads section: the list of masses and forces, and the fields of the selected one."""

import math
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QToolButton

from configurator.design import edit, parameters, schema
from configurator.design.edit import load_fields
from configurator.design.errors import DesignError, Field
from configurator.design.mid_stroke import has_station, place_words, station
from configurator.design.texts import Words, _
from configurator.design.types import Design, Force, Mass
from configurator.design.units import Units
from configurator.geometry.targets import Target
from configurator.gui import job_pictures
from configurator.gui.document import Document
from configurator.gui.fields import Form
from configurator.gui.panels.forms import FormPanel
from configurator.gui.panels.step_ticks import StepTicks
from configurator.gui.pickers import Picker, PictureRow, Switch
from configurator.gui.ticks import TickLegend
from configurator.gui.widgets import More, Panel, ask, column, row, tip, tool_button
from configurator.gui.words import explained, translated, when_words
from configurator.selection import job

_ROW_PX = 20
_RARE_OF_A_MASS = ("during", "size_mm")
_BY_PICTURE = ("fixed_to", "between_mm", "turns_about")


def load_line(design: Design, load: Mass | Force, units: Units) -> str:
    """A load's line in the list."""
    if isinstance(load, Mass):
        name = load.name or _("Mass")
        size = units.show(load.mass_kg, "kg", "exact")
    else:
        name = load.name or _("Force")
        parts = ((math.hypot(*load.force_N), "N"), (math.hypot(*load.moment_Nm), "Nm"))
        size = ", ".join(units.show(value, unit) for value, unit in parts if value) or _("none")
    name = " ".join(name.split())
    if load.during == "always":
        return _("{load}:  {size}", load=name, size=size)
    return _("{load}:  {size}, {during}", load=name, size=size, during=translated(when_words(design, load.during)))


def _fill_kind(form: Form, field: Field) -> None:
    """The pictures for the kind of a force, and the fields of those that are picked."""
    document = form.document
    stretch = job.in_a_stretch(field)
    turning = job.from_any_direction(field)
    pictures = PictureRow(
        Picker(document, parameters.key(*field, "fixed_to"), job_pictures.force_holds()),
        Switch(document, stretch, job_pictures.stretch()),
        Switch(document, turning, job_pictures.any_direction()),
    )
    form.place("", pictures)
    with form.only_while(lambda: stretch.get(document.design)):
        form.add(parameters.key(*field, "between_mm"), lambda: (0.0, document.design.motion.stroke_mm))
    with form.only_while(lambda: turning.get(document.design)):
        form.add(job.turning_axis(field))
    form.remark("turning", lambda: job.turning_words(document.design, field))


class LoadsPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._row = 0
        self.more = More("more load", _("Outline, when it acts…"), _("Show a mass's outline, and when it is carried."))
        self.list = QListWidget()
        self.list.setObjectName("loads")
        self.list.setAccessibleName(_("Loads"))
        self.list.setToolTip(tip(_("Loads. Everything that the carriage carries or that acts on it.")))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._choose)
        self.remove = self._button("remove load", _("Remove"), self._remove, _("Remove the selected load."))
        self.buttons = row(
            self._button(
                "add mass",
                _("Add mass"),
                lambda: self.add("mass", Mass(name=_("Mass"), mass_kg=10.0)),
                _("Add a moving mass."),
            ),
            self._button(
                "add force",
                _("Add force"),
                lambda: self.add("force", Force(name=_("Force"), force_N=(0.0, 0.0, -100.0))),
                _("Add a process force or moment."),
            ),
            self._button("add mesh", _("CAD…"), self.add_mesh, _("Add a mass from a STEP, STL, OBJ or GLB file.")),
            None,
            self.remove,
            spacing=2,
        )
        self.panel = FormPanel(document, self._fill, self._shape, self.more)
        self.setLayout(column(self.list, self.panel, self.buttons, spacing=3))

    def _button(self, name: str, text: str, action: Callable[[], object], help: str) -> QToolButton:
        button = tool_button(text, action, help)
        button.setObjectName(name)
        return button

    def current(self) -> Field | None:
        fields = load_fields(self.document.design)
        selection = self.document.selection
        if selection and selection.field in fields:
            self._row = fields.index(selection.field)
        self._row = max(min(self._row, len(fields) - 1), 0)
        return fields[self._row] if fields else None

    def _shape(self) -> tuple[Field | None, bool]:
        field = self.current()
        return field, field is not None and has_station(self.document.design, field)

    def refresh(self) -> None:
        design = self.document.design
        loads: list[Mass | Force] = [*design.mass, *design.force]
        texts = [load_line(design, load, self.document.units) for load in loads]
        self.list.blockSignals(True)
        if self.list.count() != len(texts):
            self.list.clear()
            self.list.addItems(texts)
            self.list.setFixedHeight(min(max(len(texts), 1), 5) * max(self.list.sizeHintForRow(0), _ROW_PX - 3) + 4)
        for i, text in enumerate(texts):
            self.list.item(i).setText(text)
        self.remove.setEnabled(self.current() is not None)
        self.list.setCurrentRow(self._row)
        self.list.blockSignals(False)
        self.list.setVisible(len(texts) > 1)

    def _choose(self, index: int) -> None:
        if index >= 0:
            self.document.select(Target(load_fields(self.document.design)[index]))

    def _fill(self, form: Form) -> None:
        field = self.current()
        if field is None:
            return
        for key in schema.specs(edit.spec_at(Design, field).table):
            if field[0] == "mass" and key in _RARE_OF_A_MASS:
                form.add_optional(parameters.key(*field, key), self.more)
            elif key == "at_mm":
                self._fill_place(form, field)
            elif key not in _BY_PICTURE:
                form.add(parameters.key(*field, key))
            if key == "during":
                with form.only_while(lambda: self.document.drafted.step):
                    form.place(_("In the steps"), StepTicks(self.document, field))
                    form.place("", TickLegend())
        if field[0] == "force":
            _fill_kind(form, field)

    def _fill_place(self, form: Form, field: Field) -> None:
        """A force that the carriage passes has its station in place of x."""
        place = parameters.key(*field, "at_mm")
        if has_station(self.document.design, field):
            form.add(station(field))
            form.remark("mid-stroke", lambda: self._place_words(field))
            form.add(place, first=1)
        else:
            form.add(place)
            form.remark("mid-stroke", lambda: self._place_words(field))

    def _place_words(self, field: Field) -> Words:
        design = self.document.design
        return place_words(design, edit.get(design, field)) if edit.exists(design, field) else ""

    def add(self, kind: str, load: Mass | Force) -> None:
        try:
            self.document.edit(lambda design: edit.append(design, (kind,), load))
        except DesignError as error:
            ask(self, explained(error))
        else:
            self.document.select(Target((kind, len(getattr(self.document.design, kind)) - 1)))

    def add_mesh(self) -> None:
        from configurator.gui.dialogs.mesh import ask_for_mesh

        if mass := ask_for_mesh(self, self.document.units):
            self.add("mass", mass)

    def _remove(self) -> None:
        if field := self.current():
            self.document.edit(lambda design: edit.remove(design, field))
