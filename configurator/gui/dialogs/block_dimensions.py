"""The dimensions of a block on a profile rail, folded away until they are wanted."""

from typing import Any

from PySide6.QtWidgets import QGridLayout, QLineEdit

from configurator.design import schema
from configurator.design.texts import _
from configurator.design.types import Part
from configurator.design.units import Units
from configurator.gui.number_box import NumberBox
from configurator.gui.widgets import Section, holding, muted, plain_label, row, tip
from configurator.gui.words import help_text, translated
from configurator.model.block_dimensions import DIMENSIONS, SCREWS, given_dimensions

_SYMBOLS = dict(zip(DIMENSIONS, ("H", "W", "B", "C, J", "M × l, S × l", "W1, WR", "P, F", ""), strict=True))
_ACROSS = 4
_LINES = 2
"""Of one dimension: its name with its symbols, and its field."""


class BlockDimensions(Section):
    """It starts open for a part that has some."""

    def __init__(self, units: Units, old: Part | None) -> None:
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        fields: dict[str, QLineEdit] = {}
        for n, key in enumerate(DIMENSIONS):
            spec = schema.specs(Part)[key]
            name = translated(spec.label)
            if key in SCREWS:
                fields[key] = QLineEdit(getattr(old, key, ""))
                fields[key].setObjectName(key)
                fields[key].setAccessibleName(name)
                fields[key].setToolTip(tip(help_text(spec)))
                fields[key].setPlaceholderText(_("such as {example}", example="M6x20" if key == "rail_screw" else "M6"))
            else:
                fields[key] = NumberBox(key, spec, getattr(old, key, None), units, lambda: None)
                name = _("{rating} in {unit}", rating=name, unit=units.name(spec.unit))
            line, place = divmod(n, _ACROSS)
            grid.addLayout(row(plain_label(name), muted(_SYMBOLS[key]), None), line * _LINES, place)
            grid.addWidget(fields[key], line * _LINES + 1, place)
            grid.setColumnStretch(place, 1)
        content = holding(grid)
        super().__init__(_("Dimensions for the drawing"), lambda: content, strong=False)
        self.fields = fields
        self.expand(bool(old and given_dimensions(old)))

    def typed(self) -> dict[str, Any]:
        """By key, without those that are empty. Raises DesignError."""
        values = {
            key: field.value() if isinstance(field, NumberBox) else field.text().strip()
            for key, field in self.fields.items()
        }
        return {key: value for key, value in values.items() if value}
