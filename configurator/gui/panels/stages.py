"""For a gantry: the bar that chooses the stage, and that stage's place on the one below."""

from collections.abc import Callable
from typing import Any

from msgspec import structs
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QTabBar

from configurator.design import edit, parameters
from configurator.design.parameters import Parameter
from configurator.design.texts import Text, Words, _
from configurator.design.types import Design
from configurator.gui import joint_pictures, theme
from configurator.gui.document import Document
from configurator.gui.fields import Form, Remark
from configurator.gui.pickers import Picker
from configurator.gui.widgets import tip
from configurator.gui.words import translated
from configurator.model.result import Result
from configurator.model.stacking.seating import ORIGIN, stands_at_mm
from configurator.output.inputs import blank_words
from configurator.selection import job, joints


def _tone(stage: Result) -> str:
    """The verdict counts the warnings of all stages, and lists those of one."""
    if not stage.passes:
        return "error"
    return "warning" if any(finding.severity == "warning" for finding in stage.findings) else "pass"


class StageBar(QTabBar):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._shown: object = None
        self.setExpanding(False)
        self.setObjectName("stages")
        self.setAccessibleName(_("Stage"))
        self.setToolTip(tip(_("The stage that the panels show, lowest first. Each rides on the one before it.")))
        self.currentChanged.connect(document.show_stage)
        document.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        machine = self.document.machine
        tabs = [(translated(name), _tone(stage)) for name, stage in zip(machine.names, machine.stages, strict=True)]
        if (shown := (tabs, self.document.stage, theme.colour("ink").rgb())) == self._shown:
            return
        self._shown = shown
        self.setStyleSheet(theme.flat_tabs() + "QTabBar::tab { padding: 6px 12px; font-weight: bold }")
        self.blockSignals(True)
        while self.count() != len(tabs):
            self.addTab("") if self.count() < len(tabs) else self.removeTab(self.count() - 1)
        for n, (name, tone) in enumerate(tabs):
            self.setTabText(n, name.replace("&", "&&"))
            self.setTabIcon(n, theme.icon(tone, tone))
        self.setCurrentIndex(self.document.stage)
        self.blockSignals(False)
        self.setHidden(not machine.is_gantry)


class Told(Remark):
    """What the last edit has done beyond what was asked. It takes its room from the 3D view, so no field moves."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, "told", lambda: document.told, lit=True)
        self.setContentsMargins(8, 5, 8, 3)
        document.changed.connect(self.refresh)
        self.hide()


def _with_profile_moving(design: Design, moves: bool) -> Design:
    if design.mount.seat:
        return joints.with_profile_moving(design, moves)
    return edit.put(design, ("mount", "profile_moves"), True) if moves else job.MOVING.put(design, "carriage")


def _with_joint(design: Design, joint: str) -> Design:
    return joints.seated(design, None if joint == joints.OWN_PLATE else joint)


def _joint_of(design: Design) -> str | None:
    """An own plate stands in for one that the catalogue does not have for these guides."""
    if design.below and design.mount.joint and joints.plates_fit(design):
        return design.mount.joint
    return joints.OWN_PLATE if design.mount.seat else None


def _with_seat(design: Design, seat: str | None) -> Design:
    """Without a seat it stays where it is, as if that were typed."""
    if seat:
        return structs.replace(design, mount=structs.replace(design.mount, seat=seat, at_mm=ORIGIN))
    mount = structs.replace(design.mount, seat=None, plate_mm=None, shift_mm=ORIGIN, at_mm=stands_at_mm(design))
    return structs.replace(design, mount=mount)


def _telling(document: Document, key: str, put: Callable[[Design, Any], Design]) -> Parameter:
    """A key of the mount whose change may seat the stage anew, which is then said."""

    def put_and_tell(before: Design, value: Any) -> Design:
        after = put(before, value)
        words = joints.what_changed(before, after)
        QTimer.singleShot(0, document, lambda: document.tell(words) if document.design.mount == after.mount else None)
        return after

    return structs.replace(parameters.key("mount", key), put=put_and_tell)


def _fill_mount(form: Form) -> None:
    document = form.document

    def is_seated() -> bool:
        return document.design.mount.seat is not None

    def place() -> Words:
        if not document.design.below:
            return ""
        return (
            joints.place_words(document.design) if is_seated() else Text("Pick a plate to seat it on the stage below.")
        )

    joint = structs.replace(_telling(document, "joint", _with_joint), get=_joint_of)
    offered = [each for each in joint_pictures.joints() if each.id == "own" or joints.plates_fit(document.design)]
    form.place("", Picker(document, joint, offered))
    form.remark("stage place", place)
    with form.only_while(is_seated):
        form.add(
            parameters.key("mount", "plate_mm"),
            blank=lambda: blank_words(document.result, document.design.mount, "plate_mm"),
        )
        form.add(parameters.key("mount", "shift_mm"))
    with form.only_while(lambda: not is_seated()):
        form.add(parameters.key("mount", "at_mm"))
    form.add(_telling(document, "travel", joints.with_travel))
    form.add(parameters.key("mount", "up"))
    form.add(_telling(document, "seat", _with_seat))
    moves = _telling(document, "profile_moves", _with_profile_moving)
    form.add(structs.replace(moves, get=lambda design: design.rail_moves))


def stage_form_shape(document: Document) -> tuple[bool, bool]:
    """What the rows of the Stage section depend on."""
    return (bool(document.stage), bool(document.stage) and joints.plates_fit(document.design))


def fill_stage(form: Form) -> None:
    form.add(parameters.key("gantry", "first_stage"))
    if form.document.stage:
        _fill_mount(form)
    form.add(parameters.key("gantry", "one_at_a_time"))
