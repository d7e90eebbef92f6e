"""Fields that show one parameter of the design and turn it as the user types."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QPalette
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QLineEdit, QPlainTextEdit, QSizePolicy, QWidget

from configurator.design import edit, parameters
from configurator.design.entry import Ambiguous, entry_text, parse_numbers
from configurator.design.errors import DesignError, Field
from configurator.design.parameters import Parameter
from configurator.design.phrases import parse_key
from configurator.design.schema import MOST_CHARACTERS, option_label
from configurator.design.texts import Plural, Text, Words, _
from configurator.design.types import Design
from configurator.design.units import Units
from configurator.gui import theme
from configurator.gui.document import Document
from configurator.gui.painting import small_font
from configurator.gui.widgets import (
    Combo,
    More,
    alarm,
    ask,
    holding,
    muted,
    plain_label,
    row,
    tip,
    tool_button,
    wrapped_beyond,
)
from configurator.gui.words import help_text, translated, when_words

LABEL_WIDTH = 108
_WIDEST_LABEL = 128
_LINES_A_FIELD = 3
"""The field, the reason why it cannot be used, and its readings."""


def name_of(field: Field) -> str:
    """A field's object name, by which findings and tests find it."""
    return ".".join(map(str, field))


def describe(widget: QWidget, parameter: Parameter) -> None:
    widget.setObjectName(name_of(parameter.field))
    widget.setAccessibleName(translated(parameter.spec.label))
    widget.setToolTip(tip(help_text(parameter.spec)))


def _other_label(parameter: Parameter, error: DesignError) -> Words:
    """The label of the key that an error is about, unless that is the parameter's own."""
    shared = min(len(error.field), len(parameter.field))
    if error.field[:shared] == parameter.field[:shared]:
        return ""
    try:
        return edit.spec_at(Design, error.field).label
    except (KeyError, TypeError):  # a spacing, or the like
        return ""


def turn(widget: QWidget, document: Document, parameter: Parameter, value: Any) -> None:
    """For a click, which has no text to leave marked: a refusal is shown, and the field goes back."""
    try:
        document.edit(lambda design: parameter.put(design, value))
    except DesignError as error:
        label = translated(_other_label(parameter, error) or parameter.spec.label)
        ask(widget, _("{label}: {cause}.", label=label, cause=document.units.text(error.cause)))
    document.changed.emit()


def is_undo_key(event: QEvent) -> bool:
    """The window's undo covers the fields, so their own must not take the key."""
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    return event.matches(QKeySequence.StandardKey.Undo) or event.matches(QKeySequence.StandardKey.Redo)


class Readings(QWidget):
    """Under a field whose text can be read in several ways: a button for each."""

    def __init__(self) -> None:
        super().__init__()
        self._buttons: list[QWidget] = []
        self._layout = row(None, spacing=2)
        self.setLayout(self._layout)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.hide()

    def offer(self, texts: Sequence[str], take: Callable[[str], None]) -> None:
        for old in self._buttons:
            old.hide()
            old.deleteLater()
        self._buttons = [tool_button(text.replace("&", "&&"), partial(take, text), _("Take this.")) for text in texts]
        for button in self._buttons:
            self._layout.addWidget(button)
        self.setVisible(bool(texts))


class Entry(QLineEdit):
    """A number, a list of numbers or a line of text."""

    finished = Signal()

    def __init__(self, document: Document, parameter: Parameter, reason: QLabel | None = None) -> None:
        super().__init__()
        self.document = document
        self.parameter = parameter
        self.reason = reason
        self.readings: Readings | None = None
        self.make_lines: Callable[[], None] | None = None
        """Makes `reason` and `readings`, which most fields never need."""
        self.blank: Callable[[], Words] | None = None
        """What the empty field stands for, where that depends on the design."""
        self._typing = False
        describe(self, parameter)
        self.setPlaceholderText(translated(parameter.spec.blank))
        self.setMinimumWidth(36)
        self.setMaxLength(MOST_CHARACTERS)
        if parameter.spec.kind != "text":
            self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.textEdited.connect(self._typed)
        self.returnPressed.connect(self._finish)
        document.reset.connect(self.drop)

    def refresh(self) -> None:
        if self.blank:
            self.setPlaceholderText(self.document.units.text(self.blank()))
        if not self._typing and (text := self._text(self.parameter.get(self.document.design))) != self.text():
            self.setText(text)
            self.setCursorPosition(0)
        if self in self.document.problems:
            self._tint(bad=True)  # the theme may be another by now

    def _text(self, value: Any) -> str:
        unit = self.parameter.spec.unit
        units = self.document.units
        if isinstance(value, tuple):
            return "; ".join(entry_text(item, unit, units) for item in value)
        return value if isinstance(value, str) else entry_text(value, unit, units)

    def _value(self, text: str) -> Any:
        spec = self.parameter.spec
        units = self.document.units
        if spec.kind == "text" or (spec.kind == "direction" and text.strip()[-1:].isalpha()):
            return text
        if spec.kind == "number":
            return parse_key(text, str(self.parameter.field[-1]), spec.unit, units)
        return parse_numbers(text, spec.unit, units)

    def _typed(self, text: str) -> None:
        self._typing = True
        try:
            value = self._value(text)
            self.document.edit(lambda design: self.parameter.put(design, value), self)
        except DesignError as error:
            other = _other_label(self.parameter, error)
            cause = Text("{label}: {cause}", label=other, cause=error.cause) if other else error.cause
            self._mark(self.document.units.text(cause), error.readings(text) if isinstance(error, Ambiguous) else ())
        else:
            self._mark("")

    def _take(self, reading: str) -> None:
        self.setFocus()
        self.setText(reading)
        self._typed(reading)
        self._finish()

    def _mark(self, cause: str, readings: Sequence[str] = ()) -> None:
        message = _("{label}: {cause}", label=translated(self.parameter.spec.label), cause=cause) if cause else ""
        if cause and self.make_lines and not self.reason:
            self.make_lines()
        if cause or self.testAttribute(Qt.WidgetAttribute.WA_SetPalette):
            self._tint(bool(cause))
            if self.reason:
                self.reason.setText(cause[:1].upper() + cause[1:])
                self.reason.setVisible(bool(cause))
            if self.readings:
                self.readings.offer(readings, self._take)
        self.document.set_problem(self, message)

    def _tint(self, bad: bool) -> None:
        palette = QPalette()
        if bad:
            palette.setColor(QPalette.ColorRole.Base, theme.colour("bad field"))
            palette.setColor(QPalette.ColorRole.Text, theme.colour("error"))
        self.setPalette(palette)

    def _finish(self) -> None:
        if self in self.document.problems:
            # What was typed on the way to the bad text, the 1 of 1x, was never meant.
            self.document.end_gesture(self, keep=False)
        else:
            self._typing = False
            self.document.end_gesture(self)
            self.refresh()
            self.finished.emit()

    def drop(self) -> None:
        """Forgets what is typed but not used."""
        self._typing = False
        self._mark("")

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._finish()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.drop()
            self.document.end_gesture(self, keep=False)
            self.refresh()
            self.finished.emit()
            event.ignore()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        return False if is_undo_key(event) else super().event(event)


class Paragraph(QPlainTextEdit):
    def __init__(self, document: Document, parameter: Parameter) -> None:
        super().__init__()
        self.owner = document
        self.parameter = parameter
        describe(self, parameter)
        self.setTabChangesFocus(True)
        self.setFixedHeight(96)
        self._shown = ""
        self.textChanged.connect(self._typed)

    def refresh(self) -> None:
        if (text := self.parameter.get(self.owner.design)) != self._shown:
            self._shown = text
            self.blockSignals(True)
            self.setPlainText(text)
            self.blockSignals(False)

    def _typed(self) -> None:
        text = self.toPlainText()
        if len(text) > MOST_CHARACTERS:
            label = translated(self.parameter.spec.label)
            most = self.owner.units.digits(MOST_CHARACTERS, whole=True)
            self.owner.set_problem(self, _("{label}: is longer than {most} characters", label=label, most=most))
        else:
            self._shown = text
            self.owner.edit(lambda design: self.parameter.put(design, text), self)
            self.owner.set_problem(self, "")

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.owner.end_gesture(self)

    def event(self, event: QEvent) -> bool:
        return False if is_undo_key(event) else super().event(event)


class Choice(Combo):
    """`options` gives what is offered for the present design. None stands for the key left out."""

    def __init__(
        self, document: Document, parameter: Parameter, options: Callable[[], Sequence[str | None]] | None = None
    ) -> None:
        super().__init__()
        self.document = document
        self.parameter = parameter
        self._options = options or self._usual_options
        self._offered: list[str | None] = []
        describe(self, parameter)
        self.activated.connect(lambda index: turn(self, document, parameter, self._offered[index]))

    def _usual_options(self) -> list[str | None]:
        spec = self.parameter.spec
        steps = [step.name for step in self.document.design.step] if spec.kind == "names" else []
        return [*([None] if spec.blank else []), *spec.options, *steps]

    def _label(self, option: Any) -> Words:
        if isinstance(option, tuple) and len(option) > 1 and not set(option) & set(self.parameter.spec.options):
            return Plural("in {count} step", "in {count} steps", len(option))
        if self.parameter.spec.kind == "names" and option is not None:
            return when_words(self.document.design, option)
        return option_label(option) if option else self.parameter.spec.blank

    def refresh(self) -> None:
        value = self.parameter.get(self.document.design)
        self._offered = list(self._options())
        if value not in self._offered:
            self._offered.insert(0, value)
        labels = [translated(self._label(option)) for option in self._offered]
        self.offer(labels, self._offered.index(value))


class Flag(QCheckBox):
    def __init__(self, document: Document, parameter: Parameter) -> None:
        super().__init__()
        self.document = document
        self.parameter = parameter
        describe(self, parameter)
        self.clicked.connect(lambda checked: turn(self, document, parameter, checked))

    def refresh(self) -> None:
        self.setChecked(bool(self.parameter.get(self.document.design)))


class Remark(QLabel):
    """A quiet line about the design. It takes no room while `words` gives none."""

    def __init__(self, document: Document, name: str, words: Callable[[], Words], lit: bool = False) -> None:
        super().__init__()
        self.document = document
        self._words = words
        self.setObjectName(name)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setFont(small_font())
        self.setForegroundRole(QPalette.ColorRole.Link if lit else QPalette.ColorRole.PlaceholderText)

    def refresh(self) -> None:
        self.setText(self.document.units.text(self._words()))
        self.setHidden(not self.text())


class _Optional(NamedTuple):
    """Rows of a form that are not always there."""

    widgets: list[QWidget]
    wanted: Callable[[], object]
    fields: list[Any]
    unmade: dict[Field, Callable[[], None]]
    """Makes the row of a field. That waits until it is first shown."""

    def holds(self, widget: object) -> bool:
        return isinstance(widget, QWidget) and any(own is widget or own.isAncestorOf(widget) for own in self.widgets)


class Form(QWidget):
    """Rows of label, field and unit. Under a field that cannot be used stands the reason."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.fields: list[Any] = []
        self._units: list[tuple[QLabel, str]] = []
        self._units_shown: Units | None = None
        self._line = 0
        """Of the grid, where the next row goes."""
        self._optional: list[_Optional] = []
        self._filling: _Optional | None = None
        self._in_use = False
        """Whether a row stays because it has the focus. Not after an undo, nor in another design."""
        document.reset.connect(self._let_go)
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(0, 0, 0, 0)
        self.grid.setHorizontalSpacing(5)
        self.grid.setVerticalSpacing(3)
        self.grid.setColumnMinimumWidth(0, LABEL_WIDTH)
        self.grid.setColumnMinimumWidth(2, 30)
        self.grid.setColumnStretch(1, 1)

    def _take_lines(self, count: int = 1) -> int:
        self._line += count
        return self._line - count

    def _keep_fresh(self, *fields: QWidget) -> None:
        (self._filling.fields if self._filling else self.fields).extend(fields)

    def _put(self, widget: QWidget, line: int, column: int, columns: int = 1) -> None:
        self.grid.addWidget(widget, line, column, 1, columns)
        if self._filling:
            self._filling.widgets.append(widget)
            widget.hide()

    def place(self, label: Words, widget: QWidget, unit: str | None = None) -> None:
        """Without a unit the widget takes that room too; without a label, the whole row."""
        line = self._take_lines()
        if hasattr(widget, "refresh"):
            self._keep_fresh(widget)
        if not label:
            self._put(widget, line, 0, 3)
            return
        name = wrapped_beyond(plain_label(translated(label)), _WIDEST_LABEL)
        name.setBuddy(widget)
        name.setToolTip(widget.toolTip())
        self._put(name, line, 0)
        self._put(widget, line, 1, 2 if unit is None else 1)
        if unit:
            unit_label = muted(self.document.units.name(unit))
            self._units.append((unit_label, unit))
            self._put(unit_label, line, 2)

    def remark(self, name: str, words: Callable[[], Words], lit: bool = False) -> None:
        remark = Remark(self.document, name, words, lit)
        self.fields.append(remark)
        self.grid.addWidget(remark, self._take_lines(), 0, 1, 3)

    @contextmanager
    def only_while(self, wanted: Callable[[], object]) -> Iterator[None]:
        """The rows that are added within take no room unless they are wanted, or the user is at work in them."""
        self._filling = _Optional([], wanted, [], {})
        self._optional.append(self._filling)
        yield
        self._filling = None

    def _make(self, rows: _Optional) -> None:
        self._filling = rows
        while rows.unmade:
            rows.unmade.pop(next(iter(rows.unmade)))()
        self._filling = None

    def make_row(self, field: Field) -> None:
        """So that the field can be found by its name, even if it has not been shown yet."""
        for rows in self._optional:
            if any(field[: len(own)] == own for own in rows.unmade):
                self._make(rows)

    def add_optional(self, parameter: Parameter, more: More, **others: Any) -> None:
        """A row that is there while its key is stated, or `more` is down. `others` are those of `add`."""

        def wanted() -> bool:
            return more.isChecked() or edit.is_stated(self.document.design, parameter.field)

        with self.only_while(wanted):
            self.add(parameter, **others)

    def reveal(self, widget: QWidget) -> None:
        """Shows the row of a field that is about to get the focus."""
        for rows in self._optional:
            if rows.holds(widget):
                self._show(rows)

    def _show(self, rows: _Optional) -> None:
        self._make(rows)
        for widget in rows.widgets:
            if widget.isHidden():
                widget.show()
        for field in rows.fields:
            field.refresh()

    def _let_go(self) -> None:
        self._in_use = False

    def add(
        self,
        parameter: Parameter,
        start: Callable[[], tuple[float, ...]] | None = None,
        blank: Callable[[], Words] | None = None,
        first: int = 0,
    ) -> None:
        """The field that suits the parameter.

        While its key is left out, `start` gives a vector's numbers, and `blank` the words in a single field.
        A vector's parts before the `first` get no field.
        """
        if parameter.spec.hidden:
            return
        line = self._take_lines(_LINES_A_FIELD)

        def make() -> None:
            following = self._line
            self._line = line
            self._add_field(parameter, start, blank, first)
            self._line = following

        if self._filling:
            self._filling.unmade[parameter.field] = make
        else:
            make()

    def _add_field(
        self,
        parameter: Parameter,
        start: Callable[[], tuple[float, ...]] | None,
        blank: Callable[[], Words] | None,
        first: int,
    ) -> None:
        spec = parameter.spec
        if spec.kind in ("choice", "names", "flag"):
            self.place(spec.label, (Flag if spec.kind == "flag" else Choice)(self.document, parameter))
            return
        if spec.kind == "numbers" and spec.options:
            parts = [parameters.component(parameter.field, i, start) for i in range(first, len(spec.options))]
            entries = [Entry(self.document, part) for part in parts]
            self._keep_fresh(*entries)
            holder = holding(row(*entries, spacing=2))
            describe(holder, parameter)
            holder.setFocusProxy(entries[0])
            label = _("{label} {components}", label=translated(spec.label), components=", ".join(spec.options[first:]))
            self.place(label if len(spec.options[0]) == 1 else spec.label, holder, spec.unit)
            self.explain(*entries)
        else:
            entry = Entry(self.document, parameter)
            entry.blank = blank
            self.place(spec.label, entry, None if spec.kind == "text" else spec.unit)
            self.explain(entry)

    def explain(self, *entries: Entry) -> None:
        """Adds the lines that say why the text of one of these cannot be used, and what it may mean."""
        line = self._take_lines(2)

        def make_lines() -> None:
            reason = alarm()
            readings = Readings()
            self.grid.addWidget(reason, line, 0, 1, 3)
            self.grid.addWidget(readings, line + 1, 0, 1, 3)
            for entry in entries:
                entry.reason = reason
                entry.readings = readings

        for entry in entries:
            entry.make_lines = make_lines

    def refresh(self) -> None:
        at_work = [*self.document.problems, self.window().focusWidget() if self._in_use else None]
        at_work = [widget for widget in at_work if isinstance(widget, QWidget) and self.isAncestorOf(widget)]
        self._in_use = True
        for rows in self._optional:
            if rows.wanted() or any(map(rows.holds, at_work)):
                self._show(rows)
            else:
                for widget in rows.widgets:
                    widget.hide()
        for field in self.fields:
            field.refresh()
        if self._units_shown != self.document.units:
            self._units_shown = self.document.units
            for label, unit in self._units:
                label.setText(self.document.units.name(unit))

    def retire(self) -> None:
        """A field that goes away takes its problem with it."""
        for field in self.findChildren(QWidget):
            self.document.problems.pop(field, None)
            if isinstance(field, Entry):
                field.blockSignals(True)
                self.document.reset.disconnect(field.drop)
        self.fields.clear()
        self._optional.clear()
        self.hide()
        self.setParent(None)
        self.deleteLater()
