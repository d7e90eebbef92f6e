"""The Accuracy tab: how far the points of interest move, and the misalignment. Without a point it shows the latter."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QLabel, QMenu, QSizePolicy, QToolButton, QWidget

from configurator.design import edit, parameters, schema
from configurator.design.errors import DesignError, Field
from configurator.design.parameters import Parameter
from configurator.design.point_limits import GENERAL, limit_of, points_of, with_limit
from configurator.design.stages import field_in_file
from configurator.design.texts import Quantity, Text, Words, _, joined
from configurator.design.types import Design, Point
from configurator.geometry.targets import Target
from configurator.gui.dialogs.stiffness import StiffnessDialog, slider_words, use_stiffness
from configurator.gui.document import Document
from configurator.gui.fields import Choice, Entry, Form, describe, name_of
from configurator.gui.mnemonics import add_mnemonics
from configurator.gui.painting import small_font
from configurator.gui.panels.forms import FormPanel
from configurator.gui.tables import TextTable
from configurator.gui.tabs.displacement_chart import DisplacementCanvas
from configurator.gui.tabs.misalignment import MisalignmentPage
from configurator.gui.view.viewport import Viewport
from configurator.gui.widgets import Combo, Panel, ask, column, holding, muted, plain_label, row, tip, tool_button
from configurator.gui.words import explained
from configurator.model.checks.frame_forces import landing_mm
from configurator.model.deflection.carriage import stiffness_of
from configurator.model.deflection.points import Displacement
from configurator.model.guide import Guide
from configurator.model.result import Result
from configurator.model.sharing.elastic import Stiffness
from configurator.output.displacement import causes_table, displacement_words
from configurator.selection.stiffness import kept_stiffness, reading_for

_LEFT_OUT = ("deflection-left-out", "bending-left-out")


def holds(field: Field) -> bool:
    """Whether that field is in this tab."""
    return field[:1] == ("point",) or field == GENERAL


def _new_point(result: Result) -> Point:
    """It starts where the first force meets what moves, or else at the first mass."""
    if result.design.force:
        return Point(at_mm=landing_mm(result.setup, 0))
    return Point(at_mm=result.design.mass[0].at_mm) if result.design.mass else Point()


def _limit_at(field: Field | None) -> Parameter:
    """The limit of that point alone, or without a point the general one. Findings name either as the general one."""
    if field is None:
        return parameters.key(*GENERAL)
    spec = schema.specs(Point)["limit_mm"]

    def get(design: Design) -> float | None:
        return limit_of(design, edit.get(design, field)) if edit.exists(design, field) else None

    def put(design: Design, value: float | None) -> Design:
        return with_limit(design, field, None if value is None else schema.convert(spec, value, GENERAL))

    return Parameter(GENERAL, spec, get, put)


def _button(name: str, text: str, action: Callable[[], object], help: str) -> QToolButton:
    button = tool_button(text, action, help)
    button.setObjectName(name)
    return button


class LackingStiffness(Panel):
    """Asks for the stiffness of the first slider that carries the point and has none, or offers the library's."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._lacking: tuple[int, Guide] | None = None
        self._kept: Stiffness | None = None
        self.words = plain_label(wrap=True)
        self.use = _button("use kept stiffness", _("Use it"), self._use, _("Put your library's figures in the design."))
        self.read = _button(
            "enter stiffness", _("Enter it…"), self._read, _("Type a load and its deformation, from the maker's graph.")
        )
        layout = row(self.words, self.use, self.read, margin=2)
        layout.setStretch(0, 1)
        self.words.setIndent(3)
        self.setLayout(layout)

    def show_for(self, moved: Displacement | None) -> None:
        stages = self.document.machine.stages[: moved.stage + 1 if moved else 0]
        lacking = ((n, g) for n, stage in enumerate(stages) for g in stage.guides if not stiffness_of(stage.design, g))
        self._lacking = next(lacking, None)
        self.setVisible(self._lacking is not None)
        if self._lacking:
            stage, guide = self._lacking
            self._kept = kept_stiffness(stages[stage].design, guide, self.document.readings)
            self.use.setVisible(self._kept is not None)
            self.words.setText(self.document.units.text(self._words(stage, guide)))

    def _words(self, stage: int, guide: Guide) -> Text:
        slider = slider_words(guide)
        if self._kept is None:
            words = Text("The stiffness of {slider} is not known.", slider=slider)
        else:
            radial, axial = (Quantity(each, "N/µm", "exact") if each else "–" for each in self._kept)
            words = Text(
                "Your library has a stiffness for {slider}: radial {radial}, axial {axial}.",
                slider=slider,
                radial=radial,
                axial=axial,
            )
            if self.document.machine.stages[stage].family.has_blocks:
                words = Text(
                    "Your library has a stiffness for {slider}: sideways {radial}, pressing {axial}.",
                    slider=slider,
                    radial=radial,
                    axial=axial,
                )
        machine = self.document.machine
        return Text("{stage}: {finding}", stage=machine.names[stage], finding=words) if machine.is_gantry else words

    def _use(self) -> None:
        if self._lacking and self._kept:
            use_stiffness(self, self.document, *self._lacking, self._kept)

    def _read(self) -> None:
        if self._lacking:
            StiffnessDialog(self.window(), self.document, *self._lacking).run()


class AccuracyTab(Panel):
    def __init__(self, view: Viewport) -> None:
        document = view.document
        super().__init__(document)
        self._index = 0
        """Among the result's displacements."""
        self._followed: Target | None = None
        self._limit_sought = False
        self.points = Combo(_("Point. Of this stage, or of one that it carries."), letters=10)
        self.points.setObjectName("points")
        self.points.activated.connect(self._choose)
        help = _("Add a point of interest, such as the tool's tip, to see how far it moves under the loads.")
        self.add = _button("add point", _("Add point"), self._add, help)
        self.remove = _button("remove point", _("Remove"), self._remove, _("Remove this point."))
        self.to_stage = _button("to stage", "", self._go_to_stage, _("Show the stage that this point rides on."))
        self.switch = _button(
            "show misalignment", _("Misalignment"), self.refresh, _("Show how the guides take up errors of mounting.")
        )
        self.switch.setCheckable(True)
        self.kept = _button(
            "kept stiffness", _("Stiffness…"), self._open_kept, _("Change or delete a stiffness in your library.")
        )
        self.first = _button("first point", _("Add point"), self._add, help)
        self.misalignment = MisalignmentPage(view, self.first)
        self.fields = FormPanel(document, self._fill, lambda: (self._field(),))
        self.lacking = LackingStiffness(document)
        self.table = TextTable("displacement", _("Displacement by cause"))
        self.canvas = DisplacementCanvas(document)
        self.when = muted(wrap=True)
        self.note = muted(wrap=True)
        self._arrange()
        document.opened.connect(self._start_anew)

    def _arrange(self) -> None:
        self.note.setFont(small_font())
        self.note.setIndent(5)
        self.table.setMinimumHeight(48)
        self.table.verticalHeader().setDefaultSectionSize(20)
        self.table.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.when.setFont(small_font())
        self.when.setIndent(4)
        self.when.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        top = row(
            self.points, self.add, self.remove, self.to_stage, self.when, self.kept, self.switch, margin=3, spacing=3
        )
        top.setStretchFactor(self.points, 1)
        top.setStretchFactor(self.when, 1)
        self.top = holding(top)
        self._beside = row(self.table, self.canvas, spacing=0)
        self.figures = holding(self._beside)
        self.figures.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        page = column(self.fields, self.lacking, self.figures, self.note, spacing=1)
        page.setStretch(2, 1)
        self.displacement = holding(page)
        layout = column(self.top, self.displacement, self.misalignment, spacing=0)
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        self.setLayout(layout)

    def _start_anew(self) -> None:
        self._index = 0
        self._limit_sought = False
        self.switch.setChecked(False)
        self._changed()

    @property
    def moved(self) -> Displacement | None:
        """Of the point that is shown. A point that is selected elsewhere becomes that one."""
        document = self.document
        every = document.result.displacements
        if document.selection != self._followed:
            self._followed = document.selection
            own = [("point", each.index) for each in every if each.stage == document.stage]
            if self._followed and self._followed.field in own:
                self._index = own.index(self._followed.field)
        self._index = max(min(self._index, len(every) - 1), 0)
        return every[self._index] if every else None

    def _own_field(self) -> Field | None:
        """None unless the point rides on the stage that is shown."""
        field = self._field()
        return field if field and field[0] == "point" else None

    def _field(self) -> Field | None:
        """Of the point that is shown, which may ride on a stage above."""
        moved = self.moved
        return field_in_file(moved.stage - self.document.stage, ("point", moved.index)) if moved else None

    def _fill(self, form: Form) -> None:
        """All in one row, to leave the height to the chart."""
        field = self._own_field()
        limit = Entry(self.document, _limit_at(self._field()))
        entries = [limit]
        choices = []
        parts: list[QWidget | None] = [None]
        if field:
            name = Entry(self.document, parameters.key(*field, "name"))
            place = [Entry(self.document, parameters.component((*field, "at_mm"), n)) for n in range(3)]
            entries += (name, *place)
            choices.append(Choice(self.document, parameters.key(*field, "measured")))
            choices[0].setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
            vector = holding(row(*place, spacing=2))
            describe(vector, parameters.key(*field, "at_mm"))
            vector.setFocusProxy(place[0])
            parts = [plain_label(_("Name")), name, plain_label(_("at x, y, z")), vector, _Unit(form)]
        for entry in entries:
            if entry.parameter.spec.kind != "text":
                entry.setFixedWidth(62)
        form.fields += (*entries, *choices)
        form.place("", holding(row(*parts, plain_label(_("Limit")), limit, _Unit(form), *choices, spacing=4)))
        form.explain(*entries)
        form.grid.setContentsMargins(5, 0, 5, 0)

    def refresh(self) -> None:
        document = self.document
        moved = self.moved
        limited = document.design.requirements.deflection_mm is not None
        self._limit_sought = moved is None and (self._limit_sought or limited)
        wanted = moved is not None or self._limit_sought
        shown = wanted and not self.switch.isChecked()
        self.top.setVisible(wanted)
        self.first.setHidden(wanted)
        self.misalignment.setHidden(shown)
        self.displacement.setVisible(shown)
        for part in (self.misalignment, self.figures, self.lacking):
            part.setEnabled(not document.stale)
        self._show_points(moved)
        self.lacking.show_for(moved)
        self.kept.setVisible(shown and bool(self._kept_guides()))
        self.table.setVisible(moved is not None)
        self.note.setText(document.units.text(self._note(moved)))
        when = Text("Greatest in: {case}", case=moved.when) if shown and moved and moved.known_mm else ""
        self.when.setText(document.units.text(when))
        self.when.setToolTip(tip(self.when.text()))
        self.canvas.index = self._index
        self.canvas.update()
        if moved:
            over = self._failing()[self._index]
            table = causes_table(document.result, moved)
            self.table.show_table(table, document.units, ["error" if over else None])
        self._share_width()

    def _failing(self) -> list[bool]:
        """For each of the result's displacements."""
        result = self.document.result
        return [check.passes is False for check in result.checks if check.field == GENERAL][: len(result.displacements)]

    def _share_width(self) -> None:
        """The table gets what its columns need, and the chart the rest."""
        self._beside.setStretch(0, self.table.wanted_px)
        self._beside.setStretch(1, max(self.width() - self.table.wanted_px, self.canvas.minimumWidth()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_width()

    def _show_points(self, moved: Displacement | None) -> None:
        machine = self.document.machine
        labels = []
        for each in self.document.result.displacements:
            words = Text("{point}: {size}", point=each.name, size=displacement_words(each))
            if each.stage != self.document.stage:
                words = Text("{point}, on {stage}", point=words, stage=machine.names[each.stage])
            labels.append(self.document.units.text(words))
        self.points.offer(labels, self._index)
        own = self._own_field() is not None
        self.points.setVisible(moved is not None)
        self.remove.setVisible(own)
        self.to_stage.setVisible(moved is not None and not own)
        if moved:
            self.to_stage.setText(_("Go to {stage}", stage=machine.names[moved.stage]).replace("&", "&&"))

    def _note(self, moved: Displacement | None) -> Words:
        """What is left out."""
        if moved is None:
            return Text("The limit holds for every point without one of its own. This stage carries no point.")
        findings = self.document.machine.stages[moved.stage].findings
        left_out = [finding.message for code in _LEFT_OUT for finding in findings if finding.code == code]
        return joined(left_out)

    def _kept_guides(self) -> list[Guide]:
        """One for each slider of this stage that the library has a reading for."""
        document = self.document
        pairs = ((reading_for(document.design, guide, document.readings), guide) for guide in document.result.guides)
        return list({reading.key: guide for reading, guide in pairs if reading}.values())

    def _open_kept(self) -> None:
        """A menu asks for which slider."""
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for guide in self._kept_guides():
            label = self.document.units.text(slider_words(guide)).replace("&", "&&")
            menu.addAction(label).triggered.connect(partial(self._edit_kept, guide))
        add_mnemonics(menu)
        menu.popup(self.kept.mapToGlobal(self.kept.rect().bottomLeft()))

    def _edit_kept(self, guide: Guide) -> None:
        StiffnessDialog(self.window(), self.document, self.document.stage, guide).run()

    def _choose(self, index: int) -> None:
        self._index = index
        self.switch.setChecked(False)
        field = self._own_field()
        self.document.select(Target(field) if field else None)
        self.document.changed.emit()

    def _add(self) -> None:
        """A gantry's first point goes to the top stage, which has the tool."""
        if not points_of(self.document.whole):
            self.document.show_stage(len(self.document.machine.stages) - 1)
        try:
            self.document.edit(lambda design: edit.append(design, ("point",), _new_point(self.document.result)))
        except DesignError as error:
            ask(self, _("No point is added.\n\n{error}", error=explained(error)))
        else:
            self.go_to(("point", len(self.document.design.point) - 1, "name"))

    def _remove(self) -> None:
        if field := self._own_field():
            self.document.edit(lambda design: edit.remove(design, field))

    def _go_to_stage(self) -> None:
        if moved := self.moved:
            self.document.show_stage(moved.stage)
            self.go_to(("point", moved.index, "name"))

    def go_to(self, field: Field) -> None:
        """Gives the focus to the limit or to a point's field."""
        self._limit_sought = field == GENERAL
        if self._limit_sought:
            self._index = next((n for n, fails in enumerate(self._failing()) if fails), self._index)
        self.switch.setChecked(False)
        if field[0] == "point" and len(field) > 1:
            self._followed = None
            self.document.select(Target(field[:2]))
        self.document.changed.emit()
        field = GENERAL if field[-1] == "limit_mm" else field  # one entry stands for both
        (self.findChild(QWidget, name_of(field)) or self.points).setFocus(Qt.FocusReason.TabFocusReason)


class _Unit(QLabel):
    """The name of the unit of length."""

    def __init__(self, form: Form) -> None:
        super().__init__()
        self.document = form.document
        self.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        form.fields.append(self)

    def refresh(self) -> None:
        self.setText(self.document.units.name("mm"))
