"""A field for a number that is no part of the design."""

from collections.abc import Callable

from msgspec import structs
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit

from configurator.design import schema
from configurator.design.entry import entry_text, parse_number
from configurator.design.errors import DesignError
from configurator.design.schema import Spec
from configurator.design.texts import Text, Words
from configurator.design.units import Units
from configurator.gui.widgets import tip
from configurator.gui.words import help_text, translated


class NumberBox(QLineEdit):
    """For a dialog's or a filter's own number. `name` is its id. It calls `changed` on each key."""

    def __init__(self, name: str, spec: Spec, value: float | None, units: Units, changed: Callable[[], object]) -> None:
        super().__init__(entry_text(value, spec.unit, units))
        self.spec = spec
        self.units = units
        self._first = value
        self.setObjectName(name)
        self.setAccessibleName(translated(spec.label))
        self.setToolTip(tip(help_text(spec)))
        self.setPlaceholderText(str(translated(spec.blank)))
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.textEdited.connect(lambda: changed())

    def relabel(self, label: Words) -> None:
        """Its errors and its tip go by the label that is shown."""
        self.spec = structs.replace(self.spec, label=label)
        self.setAccessibleName(translated(label))
        self.setToolTip(tip(help_text(self.spec)))

    def start_with(self, value: float | None) -> None:
        """While it is untouched, the value keeps all its digits."""
        self._first = value
        self.setText(entry_text(value, self.spec.unit, self.units))

    def value(self) -> float | None:
        """Raises DesignError, with the label. None if it is empty and may be."""
        try:
            untouched = self.text() == entry_text(self._first, self.spec.unit, self.units)
            value = self._first if untouched else parse_number(self.text(), self.spec.unit, self.units)
            if value is None and not self.spec.blank:
                raise DesignError(Text("needs a value"))
            return None if value is None else float(schema.convert(self.spec, value, ()))
        except DesignError as error:
            raise DesignError(Text("{label}: {cause}", label=self.spec.label, cause=error.cause)) from None
