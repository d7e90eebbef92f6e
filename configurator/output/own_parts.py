"""The user's parts as a table, and the template for importing them."""

from collections.abc import Sequence
from pathlib import Path

from configurator.design import schema
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Part
from configurator.model.block_dimensions import DIMENSIONS
from configurator.model.families import FAMILIES
from configurator.model.families.own import BLOCK_RATINGS, RATINGS
from configurator.output.export.sheets import Value, csv_bytes, xlsx_bytes
from configurator.output.tables import Cell, Head, Table
from configurator.parts.slider_headings import TEMPLATE_HEADS

_NUMBERS: dict[str, Words] = {
    **{key: key.split("_")[0] for key in RATINGS},
    "rating_km": Text("C for"),
    "C0lift_N": "C0lift",
    "life_exponent": Text("Exponent"),
    "length_mm": Text("Length"),
    "mass_kg": Text("Mass"),
    "rollers": Text("Rollers"),
    **{key: schema.specs(Part)[key].label for key in DIMENSIONS},
}
_BLOCK_ORDER = ("C_N", "rating_km", *BLOCK_RATINGS, "Mzs_Nm")
_RARE = ("C0lift_N", "life_exponent", "rollers", *DIMENSIONS)


def _number_heads(parts: Sequence[Part]) -> dict[str, Words]:
    """By key. Blocks go by directions, other sliders by symbols, and a list of both has both."""
    blocks = [FAMILIES[part.family].has_blocks for part in parts]
    heads = dict(_NUMBERS)
    if any(blocks):
        heads = {key: heads[key] for key in (*_BLOCK_ORDER, *heads)}
        for key, name in (BLOCK_RATINGS | {"Mzs_Nm": Text("Yaw back")}).items():
            heads[key] = name if all(blocks) else joined((name, heads[key]))
        if all(blocks) and all(part.Mzd_Nm == part.Mzs_Nm for part in parts):
            del heads["Mzs_Nm"]
    return {key: head for key, head in heads.items() if key not in _RARE or any(getattr(each, key) for each in parts)}


def part_heads(parts: Sequence[Part]) -> tuple[Head, ...]:
    numbers = ((head, schema.specs(Part)[key].unit) for key, head in _number_heads(parts).items())
    return ((Text("Part"), ""), (Text("Family"), ""), (Text("Rail"), ""), *numbers)


def part_rows(parts: Sequence[Part]) -> list[tuple[Cell, ...]]:
    keys = list(_number_heads(parts))
    return [
        (part.designation, FAMILIES[part.family].title, part.rail, *(_number(part, key) for key in keys))
        for part in parts
    ]


def _number(part: Part, key: str) -> Cell:
    value = getattr(part, key)
    if key == "C0lift_N" and not value and FAMILIES[part.family].has_blocks:
        return Text("as pressing")
    if isinstance(value, str):
        return value or "–"
    return Quantity(value, schema.specs(Part)[key].unit, "exact") if value else "–"


def parts_table(parts: Sequence[Part]) -> Table:
    return Table(Text("Own parts"), part_heads(parts), part_rows(parts))


def template(path: Path) -> bytes:
    """Headings only, so that no made-up rating is ever imported. A workbook also lists the families and rails."""
    if path.suffix.lower() == ".csv":
        return csv_bytes([[*TEMPLATE_HEADS]])
    rails: list[list[Value]] = [
        [name, ", ".join(family.types())] for name, family in FAMILIES.items() if family.blanks()
    ]
    return xlsx_bytes({"Parts": [[*TEMPLATE_HEADS]], "Families": [["Family", "Rails"], *rails]})
