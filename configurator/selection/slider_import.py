"""Own sliders from a table. A rating that is far from the catalogue's for its size is asked about."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from msgspec import Struct

from configurator.design import schema
from configurator.design.errors import DesignError, quoted
from configurator.design.table_reader.columns import NO_ANSWERS, Answers
from configurator.design.table_reader.layout import Layout
from configurator.design.table_reader.table import Table
from configurator.design.table_reader.values import Question
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Part
from configurator.model.block_dimensions import DIMENSIONS, SCREWS, screw_in
from configurator.model.families import FAMILIES
from configurator.parts.importing import Import, imported
from configurator.parts.slider_headings import SLIDERS, basis_in, is_static_moment
from configurator.selection.own_parts import checked
from configurator.selection.part_doubts import (
    CHECK_IT,
    FAR,
    MOMENTS,
    far_off,
    first_number,
    is_usual,
    is_wide,
    mixed_moments,
    other_size,
    rail_of_size,
)

_SOURCES = {
    "C_N": ("C_N",),
    "C0rad_N": ("C0rad_N", "C0radial", "C0"),
    "C0ax_N": ("C0ax_N", "C0radial", "C0"),
    "C0lift_N": ("C0lift_N",),
    "Mx_Nm": ("Mx_Nm",),
    "My_Nm": ("My_Nm", "Myz"),
    "Mzd_Nm": ("Mzd_Nm", "Mz", "Myz"),
    "Mzs_Nm": ("Mzs_Nm", "Mz", "Myz"),
    **{key: (key,) for key in ("length_mm", "mass_kg", "rating_km", "life_exponent", "rollers")},
}
"""For each number of a part, the columns that can give it. The first with a value counts."""
_FAR_WITHOUT_UNIT = 2.0
"""Stands for `FAR` where a unit is only assumed. The nearest wrong unit, lbf, is out by 4.4."""


class Given(Struct, frozen=True):
    """What the user says of the rows that do not say it themselves."""

    family: str = ""
    rating_km: float | None = None
    rail: str = ""
    ratings_are_right: bool = False


def import_sliders(layout: Layout, given: Given, answers: Answers = NO_ANSWERS) -> Import[Part]:
    """Raises DesignError if the table is too long."""
    table = Table(layout, SLIDERS, answers)
    reader = _Reader(table, given)
    found = imported(table, reader.part_in, _missing_columns(table))
    found.notes.extend(reader.notes)
    return found


def _missing_columns(table: Table) -> Iterator[Question]:
    """A column of moments must not be lost for its unknown symbol."""
    if not all(any(key in table.by_key for key in _SOURCES[moment]) for moment in MOMENTS):
        for column in table.left_out:
            in_moments = any(unit.own for unit in column.heading.units) or "moment" in column.heading.words
            unanswered = column.index not in table.answers.keys
            if in_moments and column.heading.has_unit_like("Nm") and unanswered:
                cause = Text("{heading} is a moment; say whether it is roll, pitch or yaw", heading=quoted(column.name))
                yield Question(cause, column.heading.cell, "column")


class _Reader:
    def __init__(self, table: Table, given: Given) -> None:
        self.table = table
        self.given = given
        self.notes: dict[Words, None] = {}

    def part_in(self, row: int) -> Part:
        table = self.table
        family = re.sub(r"[\s-]+", "_", table.text(row, "family")) or self.given.family
        if not family:
            raise DesignError(Text("is missing"), ("family",))
        family = schema.convert(schema.specs(Part)["family"], family, ("family",))
        sources = self._sources(row, FAMILIES[family].shape == "profile")
        sources |= self._dimension_sources(row, family)
        keys: dict[str, Any] = {
            key: table.text(row, source) if key in SCREWS else table.number(row, source)
            for key, source in sources.items()
        }
        keys["rating_km"] = keys.get("rating_km") or self._basis()
        stiffness = [table.number(row, key) or 0.0 for key in ("radial_stiffness", "axial_stiffness")]
        keys["stiffness_N_um"] = stiffness if any(stiffness) else None
        keys |= {key: table.text(row, key) or None for key in ("designation", "maker")}
        keys |= {"family": family, "rail": self._rail(row, family)}
        try:
            part = checked(schema.build(Part, {key: value for key, value in keys.items() if value is not None}))
        except DesignError as error:
            if error.field == ("C0rad_N",) and not any(key in table.by_key for key in _SOURCES["C0rad_N"]):
                cause = Text("no column is headed as the static rating C0; say which it is")
                raise Question(cause, table.columns[0].heading.cell, "column") from None
            if error.field and error.field[0] in sources:
                raise Question(error.cause, table.cell(row, sources[str(error.field[0])]), field=error.field) from None
            raise
        self._query_static(part, sources)
        self._query_stiffness(part)
        if not self.given.ratings_are_right:
            self._query_far(part, row, sources)
            self._query_order(part, row, sources)
            self._query_size(part, row)
        self._note_ratings(part, sources)
        return part

    def _sources(self, row: int, profile: bool) -> dict[str, str]:
        """The column of each number that the row has. To makers of profile rails, radial is pressing."""
        not_radial = "C0rad_N" if profile else "C0ax_N"
        found = {}
        for key, sources in _SOURCES.items():
            usable = (each for each in sources if (key, each) != (not_radial, "C0radial"))
            if source := next((each for each in usable if self.table.text(row, each)), ""):
                found[key] = source
        return found

    def _dimension_sources(self, row: int, family: str) -> dict[str, str]:
        """The column of each dimension that the row has, and that can be used. A note names the others."""
        found = {}
        for key in DIMENSIONS:
            text = self.table.text(row, key)
            if not text:
                continue
            heading = quoted(self.table.by_key[key].name)
            if FAMILIES[family].shape != "profile":
                self.notes[Text("{heading} is left out: only a profile block has it.", heading=heading)] = None
            elif key in SCREWS and not screw_in(text):
                self.notes[Text("{heading} is left out where it is no thread like M6.", heading=heading)] = None
            else:
                found[key] = key
        return found

    def _basis(self) -> float | None:
        column = self.table.by_key.get("C_N")
        stated = column and basis_in(column.heading)
        if column and stated and self.given.rating_km not in (None, stated):
            note = Text(
                "{heading} is rated for {distance}, as its heading says.",
                heading=quoted(column.name),
                distance=Quantity(stated, "km"),
            )
            self.notes[note] = None
        return stated or self.given.rating_km

    def _rail(self, row: int, family_name: str) -> str:
        """A profile block that names no rail of the catalogue gets the one of its size."""
        table = self.table
        family = FAMILIES[family_name]
        stated = table.text(row, "rail")
        if family.rail_named(stated) or not family.blanks():
            return stated
        name = table.text(row, "designation")
        size = table.text(row, "size")
        if stated:
            return rail_of_size(family_name, stated) or stated
        if rail := rail_of_size(family_name, size) if not is_wide(family_name, name) else "":
            return rail
        if self.given.rail or not name:
            return self.given.rail
        rail = "" if size else rail_of_size(family_name, name)
        if not rail or self._is_named_by_height(row):
            cause = Text(
                "the size of {part} is not clear; name the rail of its size, such as {rail}",
                part=quoted(name),
                rail=family.types()[0],
            )
            raise Question(cause, table.cell(row, "designation"), "rail")
        self.notes[Text("Each rail is chosen by the size in the designation: check it.")] = None
        return rail

    def _is_named_by_height(self, row: int) -> bool:
        """As Misumi does."""
        return first_number(self.table.text(row, "designation")) == first_number(self.table.text(row, "height_mm"))

    def _query_size(self, part: Part, row: int) -> None:
        """One rail that is chosen for the whole table may not suit each row."""
        stated = self.table.text(row, "rail") or self.table.text(row, "size")
        if not stated and not self._is_named_by_height(row) and (cause := other_size(part)):
            raise Question(cause, self.table.cell(row, "designation"), "rating")

    def _query_stiffness(self, part: Part) -> None:
        """Beside an axial one it is the template's. Alone it is likely a maker's, to whom radial is pressing."""
        column = self.table.by_key.get("radial_stiffness")
        alone = "axial_stiffness" not in self.table.by_key
        if column and alone and FAMILIES[part.family].has_blocks and column.index not in self.table.answers.keys:
            cause = Text(
                "{heading} is mostly a maker's word for pressing; say whether it is pressing or sideways",
                heading=quoted(column.name),
            )
            raise Question(cause, column.heading.cell, "column")

    def _query_static(self, part: Part, sources: dict[str, str]) -> None:
        """A family that goes without C0 takes dynamic moments, which are lower."""
        if not _is_rated_dynamically(part.family):
            return
        for column in (self.table.by_key[sources[key]] for key in MOMENTS if key in sources):
            if is_static_moment(column.heading) and column.index not in self.table.answers.keys:
                cause = Text(
                    "{heading} is static, and this family needs dynamic moments; say which columns have them",
                    heading=quoted(column.name),
                )
                raise Question(cause, column.heading.cell, "column")

    def _query_far(self, part: Part, row: int, sources: dict[str, str]) -> None:
        for key, source in sources.items():
            column = self.table.by_key[source]
            assumed = column.origin == "assumed"
            far = _FAR_WITHOUT_UNIT if assumed else FAR
            doubt = far_off(part, key, quoted(column.name), far)
            if doubt is None:
                continue
            if not assumed:
                raise Question(joined((doubt, CHECK_IT), "; "), self.table.cell(row, source), "rating")
            unit = schema.specs(Part)[key].unit
            in_thousands = unit in ("N", "Nm") and is_usual(part, key, 1000 * getattr(part, key), far)
            asked = (
                Text("it has no unit: is {unit} meant?", unit=f"k{unit}")
                if in_thousands
                else Text("it has no unit: which is meant?")
            )
            raise Question(joined((doubt, asked), "; "), self.table.cell(row, source), "unit")

    def _query_order(self, part: Part, row: int, sources: dict[str, str]) -> None:
        if cause := mixed_moments(part):
            raise Question(cause, self.table.cell(row, sources["Mx_Nm"]), "rating")

    def _note_ratings(self, part: Part, sources: dict[str, str]) -> None:
        if FAMILIES[part.family].shape != "profile" or _is_rated_dynamically(part.family):
            return
        if sources.get("C0rad_N") == sources.get("C0ax_N") == "C0" and not part.C0lift_N:
            self.notes[Text("C0 is taken for pressing, lifting and sideways loads alike.")] = None
        if not all(key in sources for key in MOMENTS):
            self.notes[Text("A block takes no moment for which the table has no rating.")] = None


@cache
def _is_rated_dynamically(family: str) -> bool:
    return not any("C0rad_N" in blank.asks for blank in FAMILIES[family].blanks())
