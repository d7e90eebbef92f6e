"""The questions of the start page: the kind of machine, and what that kind asks."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QAbstractButton, QButtonGroup, QGridLayout, QLabel, QLineEdit, QRadioButton, QWidget

from configurator.design.errors import DesignError
from configurator.design.schema import Spec
from configurator.design.texts import _
from configurator.design.units import Units
from configurator.gui import drive_pictures, theme
from configurator.gui.kind_pictures import kind_pictures
from configurator.gui.pickers import PictureButton
from configurator.gui.widgets import Combo, More, column, muted, plain_label, row, tip, wrapped_beyond
from configurator.gui.words import help_text, translated
from configurator.model.surroundings import SURROUNDINGS
from configurator.selection.start.answers import FURTHER, KINDS, Answers, questions, read_answer
from configurator.selection.start.site import FRAMES

_LABEL_PX = 108
_MOST_CHARACTERS = 200


class OneOf(QWidget):
    """Buttons by their id, of which one is down. `picked` is the one that the user chose, if any."""

    def __init__(self, name: str, buttons: Mapping[str, QAbstractButton], changed: Callable[[], None]) -> None:
        super().__init__()
        self.buttons = dict(buttons)
        self.picked = ""
        self._group = QButtonGroup(self)
        self._changed = changed
        for key, button in buttons.items():
            button.setObjectName(f"start.{name}={key}")
            button.setAutoExclusive(True)
            button.clicked.connect(lambda _checked=False, key=key: self._pick(key))
            self._group.addButton(button)
        self.setLayout(row(*buttons.values(), spacing=3))

    def _pick(self, key: str) -> None:
        self.picked = key
        self._changed()

    @property
    def chosen(self) -> str:
        return next(key for key, button in self.buttons.items() if button.isChecked())

    def offer(self, keys: tuple[str, ...]) -> None:
        """The first is down, unless the user has picked one of the others."""
        for key, button in self.buttons.items():
            button.setVisible(key in keys)
        self.buttons[self.picked if self.picked in keys else keys[0]].setChecked(True)


def _helped(button: QAbstractButton, help: str) -> QAbstractButton:
    button.setToolTip(tip(help))
    return button


class Questions(QWidget):
    """`kinds` is a part of it that the page places. What is typed for one kind is kept while another is shown."""

    changed = Signal()

    def __init__(self, units: Units) -> None:
        super().__init__()
        self.units = units
        self.fields: dict[str, QLineEdit] = {}
        self.specs: dict[str, Spec] = {}
        self._kept: dict[tuple[str, str], QLineEdit] = {}
        pictures = kind_pictures()
        kinds = {
            key: _helped(PictureButton(translated(kind.title), pictures[key]), translated(kind.about))
            for key, kind in KINDS.items()
        }
        self.kinds = OneOf("kind", kinds, self._show_kind)
        for picture in kinds.values():
            picture.installEventFilter(self)
        drives = {
            each.id: _helped(PictureButton(each.label, each.picture), each.help)
            for each in drive_pictures.drive_kinds()
            if each.value
        }
        self.drives = OneOf("drive", drives, self._show_drive)
        frames = {
            key: _helped(QRadioButton(translated(each.title)), translated(each.about)) for key, each in FRAMES.items()
        }
        self.frames = OneOf("frame", frames, self.changed.emit)
        self.surroundings = Combo(_("They decide finish, seals, wipers and the service factor."))
        self.surroundings.setObjectName("start.surroundings")
        self.surroundings.setAccessibleName(_("Surroundings"))
        self.surroundings.offer_ids({key: translated(each.title) for key, each in SURROUNDINGS.items()})
        self.surroundings.activated.connect(lambda: self.changed.emit())
        self._drive_label = plain_label(_("Moved by"))
        self._frame_label = plain_label(_("Frame"))
        self.more = More("start.more", "", _("Show further questions, whose answers may change the parts."))
        self.more.setParent(self)
        self.more.clicked.connect(self._show_drive)
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(1)
        self._grid.setColumnMinimumWidth(0, _LABEL_PX)
        self._grid.setColumnMinimumWidth(2, 34)
        around = plain_label(_("Surroundings"))
        around.setMinimumWidth(_LABEL_PX)
        last = row(around, self.surroundings)
        last.setStretch(1, 1)
        parts = (self._drive_label, self.drives, self._frame_label, self.frames, last)
        self.setLayout(column(self._grid, *parts, None, spacing=4))
        self.kinds.offer(tuple(KINDS))

    def begin(self) -> None:
        """Once `kinds` is placed."""
        self._show_kind()
        self._go_to_first_field()

    def _go_to_first_field(self) -> None:
        next(iter(self.fields.values())).setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """After a click on a kind one can type at once. The arrow keys stay among the pictures."""
        if event.type() == QEvent.Type.MouseButtonRelease:
            QTimer.singleShot(0, self, self._go_to_first_field)
        return False

    def _show_kind(self) -> None:
        kind = KINDS[self.kinds.chosen]
        self.drives.offer(kind.drives)
        self.frames.offer(kind.frames or tuple(FRAMES))
        for widget in (self._drive_label, self.drives):
            widget.setVisible(len(kind.drives) > 1)
        for widget in (self._frame_label, self.frames):
            widget.setVisible(bool(kind.frames))
        self._show_drive()

    def _show_drive(self) -> None:
        self.specs = questions(self.kinds.chosen, self.drives.chosen)
        self._lay_out_fields()
        for key, field in self.fields.items():
            field.setPlaceholderText(translated(self.specs[key].blank))
        self.changed.emit()

    def _field(self, key: str, spec: Spec) -> QLineEdit:
        """Time, duty and temperature mean the same for all kinds, which share their fields."""
        is_own = key in KINDS[self.kinds.chosen].asks or key in FURTHER
        place = (self.kinds.chosen if is_own else "", key)
        if place not in self._kept:
            field = self._kept[place] = QLineEdit(self)
            field.setObjectName(f"start.{key}")
            field.setAccessibleName(translated(spec.label))
            field.setToolTip(tip(help_text(spec)))
            field.setAlignment(Qt.AlignmentFlag.AlignRight)
            field.setMaxLength(_MOST_CHARACTERS)
            field.textEdited.connect(lambda: self.changed.emit())
        return self._kept[place]

    def _lay_out_fields(self) -> None:
        """A further question that has an answer stays in sight."""
        while item := self._grid.takeAt(0):
            if (widget := item.widget()) and widget is not self.more:
                widget.hide()
                if isinstance(widget, QLabel):
                    widget.deleteLater()
        self.fields = {key: self._field(key, spec) for key, spec in self.specs.items()}
        further = [key for key in self.specs if key in FURTHER]
        folded = [] if self.more.isChecked() else [key for key in further if not self.fields[key].text()]
        for key in folded:
            self.fields[key].hide()
        self.more.setText(", ".join(translated(self.specs[key].label) for key in further) + "…")
        first_further = len(self.specs) - len(further)
        self._grid.addWidget(self.more, first_further, 0, 1, 3, Qt.AlignmentFlag.AlignLeft)
        for number, (key, spec) in enumerate(self.specs.items()):
            if key in folded:
                continue
            line = number + (key in further)
            label = wrapped_beyond(plain_label(translated(spec.label)), _LABEL_PX + 20)
            label.setToolTip(self.fields[key].toolTip())
            unit = "/h" if key == "cycles_per_hour" else self.units.name(spec.unit)
            for place, each in enumerate((label, self.fields[key], muted(unit))):
                self._grid.addWidget(each, line, place)
                each.show()

    def tab_stops(self) -> list[QWidget]:
        """In the order of the page."""
        choices = (*self.drives.buttons.values(), *self.frames.buttons.values(), self.surroundings)
        usual = [field for key, field in self.fields.items() if key not in FURTHER]
        further = [field for key, field in self.fields.items() if key in FURTHER]
        return [*self.kinds.buttons.values(), *usual, self.more, *further, *choices]

    def read(self) -> tuple[Answers | None, list[DesignError]]:
        """The answers, or else what is wrong with each field."""
        values: dict[str, Any] = {}
        errors = []
        for key, field in self.fields.items():
            try:
                values[key] = read_answer(key, self.specs[key], field.text(), self.units)
            except DesignError as error:
                errors.append(error)
        if errors:
            return None, errors
        picked = {"drive": self.drives.chosen, "frame": self.frames.chosen, "surroundings": self.surroundings.chosen_id}
        return Answers(kind=self.kinds.chosen, **values, **picked), []

    def mark(self, keys: Iterable[object]) -> None:
        """Tints these fields, and no others."""
        bad = set(keys)
        for key, field in self.fields.items():
            palette = QPalette()
            if key in bad:
                palette.setColor(QPalette.ColorRole.Base, theme.colour("bad field"))
                palette.setColor(QPalette.ColorRole.Text, theme.colour("error"))
            field.setPalette(palette)
