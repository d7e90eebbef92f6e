"""The left panel: everything that a design file can say, in the order of the work: the job, the guides, the drive."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QFrame, QMenuBar, QScrollArea, QWidget

from configurator.design import parameters, schema
from configurator.design.errors import Field
from configurator.design.phrases import LIFE_UNITS
from configurator.design.texts import _
from configurator.design.types import Design
from configurator.geometry.targets import Target
from configurator.gui.document import Document
from configurator.gui.fields import Form, Paragraph, name_of
from configurator.gui.mounting_pictures import INCLINE, MountingPicker
from configurator.gui.panels.drive import drive_section
from configurator.gui.panels.drive_choices import DRIVE_AT
from configurator.gui.panels.forms import FormPanel
from configurator.gui.panels.guides import GuidesPanel
from configurator.gui.panels.life import LIFE, RUNNING_TIME, life_section
from configurator.gui.panels.loads import LoadsPanel
from configurator.gui.panels.motion import motion_section
from configurator.gui.panels.path import PathPanel
from configurator.gui.panels.stages import fill_stage, stage_form_shape
from configurator.gui.panels.summaries import summary
from configurator.gui.widgets import Section, column, holding, lay_out_now
from configurator.gui.words import translated
from configurator.output.inputs import applies
from configurator.selection.drive_choice import DOOR_KEYS

WIDTH = 316
_WIDEST = 380
_TABLES = ("misalignment", "conditions", "order", "project")
"""Those that show simply a field for each key."""
_SECTIONS = {"mount": "gantry", "mass": "loads", "force": "loads", "end_stop": "motion", "counterweight": "motion"}
"""For the tables that have no section of their own."""


class InputsPanel(QScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.guides = GuidesPanel(document)
        self.loads = LoadsPanel(document)
        self.sections = {
            "gantry": Section(
                _("Stage"), lambda: FormPanel(document, fill_stage, lambda: stage_form_shape(document)), False
            ),
            "mounting": Section(_("Mounting"), lambda: FormPanel(document, self._fill_mounting, lambda: 1)),
            "loads": Section(_("Loads"), lambda: self.loads, more=self.loads.more),
            "motion": motion_section(document),
            "requirements": life_section(document),
            "guides": Section(_("Guides"), lambda: self.guides),
            "path": Section(_("Path"), lambda: PathPanel(document), False),
            "misalignment": self._folded("misalignment"),
            "drive": drive_section(document),
            **{table: self._folded(table) for table in ("conditions", "order", "project")},
        }
        for section in self.sections.values():
            section.folded.connect(self._summarise)
        self.setWidget(holding(column(*self.sections.values(), None, margin=7, spacing=4)))
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setMinimumWidth(WIDTH)
        document.sought.connect(self.go_to)
        document.opened.connect(lambda: self.verticalScrollBar().setValue(0))
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._follow_focus)
        document.changed.connect(self._show_sections)
        self._show_sections()

    def event(self, event: QEvent) -> bool:
        """It grows where a language's words need that, and never shrinks by itself."""
        if event.type() == QEvent.Type.LayoutRequest and (content := self.widget()):
            needed = content.minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width()
            self.setMinimumWidth(max(self.minimumWidth(), min(needed, _WIDEST)))
        return super().event(event)

    def _show_sections(self) -> None:
        self.sections["mounting"].setHidden(self.document.stage > 0)
        for key in ("gantry", "path"):
            if self.sections[key].content is None and applies(self.document.result, key):
                self.sections[key].expand()
        for key in ("gantry", "path", *_TABLES):
            self.sections[key].setHidden(not applies(self.document.result, key))
        self._summarise()

    def _summarise(self) -> None:
        for key, section in self.sections.items():
            if not section.expanded and not section.isHidden():
                section.summary.say(summary(key, self.document.result, self.document.units, self._section_of))

    def _folded(self, table: str) -> Section:
        return Section(translated(schema.specs(Design)[table].label), self._maker(table), expanded=False)

    def _maker(self, table: str) -> Callable[[], QWidget]:
        def fill(form: Form) -> None:
            for key in schema.specs(schema.specs(Design)[table].table):
                parameter = parameters.key(table, key)
                if key == "notes":
                    form.place("", Paragraph(self.document, parameter))
                elif key in RUNNING_TIME:
                    continue
                elif applies(self.document.result, key) and not (key == "gravity" and self.document.stage):
                    form.add(parameter)

        return lambda: FormPanel(
            self.document, fill, lambda: (self.document.result.family.name, bool(self.document.stage))
        )

    def _fill_mounting(self, form: Form) -> None:
        picker = MountingPicker(self.document)
        form.place("", picker)
        with form.only_while(lambda: picker.present() == INCLINE):
            form.add(parameters.SLOPE)

    def _section_of(self, field: Field) -> str:
        table = str(field[0])
        if field[1:2] == ("gravity",):
            return "mounting"
        if field[:2] == DRIVE_AT.field or (table == "requirements" and field[-1] in DOOR_KEYS):
            return "drive"
        if table == "conditions" and field[-1] in RUNNING_TIME:
            return "requirements"
        return _SECTIONS.get(table, table if table in self.sections else "guides")

    def go_to(self, field: Field) -> None:
        """Opens the section of a field, and gives that field the focus. Steps are in the Cycle tab."""
        if not field or field[0] == "step":
            return
        if self.document.stage and field[1:2] == ("gravity",):
            field = ("mount", "travel")
        if field[-1] in LIFE_UNITS:
            field = LIFE.field
        table = str(field[0])
        section = self.sections[self._section_of(field)]
        section.expand()
        if len(field) > 1 and isinstance(field[1], int) and table not in ("path", "part", "counterweight"):
            if self.document.selection is None or self.document.selection.field != field[:2]:
                self.document.select(Target(field[:2]))
            if section is self.sections["guides"]:
                self.guides.each.expand()
        QApplication.sendPostedEvents()  # lays out what was just made
        for form in section.findChildren(Form):
            form.make_row(field)
        found = (section.findChild(QWidget, name_of(field[:n])) for n in range(len(field), 0, -1))
        widget = next((widget for widget in found if widget), section.heading)
        for form in section.findChildren(Form):
            form.reveal(widget)
        lay_out_now()
        widget.setFocus(Qt.FocusReason.TabFocusReason)
        self.ensureWidgetVisible(widget, 0, 60)

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        """A field that gets the focus from another panel may be out of sight. Menus and dialogs only give it back."""
        if isinstance(old, QMenuBar) or (old and old.window() is not self.window()):
            return
        if old and new and self.isAncestorOf(new) and not self.isAncestorOf(old) and new.visibleRegion().isEmpty():
            self.ensureWidgetVisible(new)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab goes down the panel as it looks, although its forms are made at different times."""
        inside = self.sections["guides"].parentWidget()
        now = self.focusWidget()
        step = 1 if forward else -1
        assert inside is not None

        def place(widget: QWidget) -> tuple[int, int]:
            middle = widget.mapTo(inside, widget.rect().center())
            return middle.y(), middle.x()

        order = sorted(filter(_takes_tab, inside.findChildren(QWidget)), key=place)
        following = order[order.index(now) + step :][:1] if now in order and order.index(now) + step >= 0 else []
        beyond: QWidget | None = now
        while not following and beyond is not None:
            beyond = beyond.nextInFocusChain() if forward else beyond.previousInFocusChain()
            if beyond is now:
                return False
            following = [beyond] if beyond and _takes_tab(beyond) and not inside.isAncestorOf(beyond) else []
        for widget in following:
            widget.setFocus(Qt.FocusReason.TabFocusReason)
            self.ensureWidgetVisible(widget)
        return bool(following)


def _takes_tab(widget: QWidget) -> bool:
    usable = widget.isVisible() and widget.isEnabled() and not widget.focusProxy()
    return usable and bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)
