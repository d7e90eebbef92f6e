"""What is queried of an own slider, whether it is typed or imported: its size, and ratings that are far off."""

import re
from collections.abc import Iterator, Mapping
from functools import cache

from configurator.design import schema
from configurator.design.errors import quoted
from configurator.design.texts import Number, Quantity, Text, Words, joined
from configurator.design.types import Part
from configurator.model.families import FAMILIES
from configurator.selection.own_parts import lone_design

MOMENTS = ("Mx_Nm", "My_Nm", "Mzd_Nm", "Mzs_Nm")
_FORCES = ("C_N", "C0rad_N", "C0ax_N", "C0lift_N")
FAR = 3.0
"""A rating is asked about if it is this many times beyond the catalogue's weakest or strongest slider of its size."""
_SIZES = (5, 125)
"""A number in a block's name outside these is no size."""
_USUAL_SIZES = {
    "height_mm": (1.0, 1.9),
    "width_mm": (1.9, 3.2),
    "holes_across_mm": (1.2, 2.6),
    "holes_along_mm": (0.9, 2.5),
    "rail_width_mm": (0.9, 1.0),
    "rail_pitch_mm": (2.0, 4.0),
}
"""The least and the most of a block's dimensions, in sizes of its rail."""
CHECK_IT = Text("check the figure, its unit and the size")


def doubts(part: Part, labels: Mapping[str, Words]) -> Iterator[Text]:
    """`labels` are those of the numbers to look at, by key."""
    if doubt := other_size(part):
        yield doubt
    for key, label in labels.items():
        if doubt := far_off(part, key, label):
            yield joined((doubt, CHECK_IT), "; ")
    if doubt := mixed_moments(part):
        yield joined((Quantity(part.Mx_Nm, "Nm", "exact"), doubt))


def other_size(part: Part) -> Text | None:
    """If a profile block's designation tells another size than its rail has."""
    named = first_number(part.designation)
    if FAMILIES[part.family].shape != "profile" or is_wide(part.family, part.designation):
        return None
    if named is None or named == _size(part.rail) or not _SIZES[0] <= named <= _SIZES[1]:
        return None
    return Text(
        "{part} is of size {named}, to go by its name, but the rail {rail} is of size {size}",
        part=quoted(part.designation),
        named=Number(named),
        rail=part.rail,
        size=Number(_size(part.rail)),
    )


def is_usual(part: Part, key: str, value: float, far: float) -> bool:
    usual = _usual(part.family, part.rail).get(key)
    return not usual or usual[0] / far <= value <= usual[1] * far


def far_off(part: Part, key: str, label: Words, far: float = FAR) -> Text | None:
    """If that number of the part is far from the catalogue's for its size."""
    value = getattr(part, key)
    if not value or isinstance(value, str) or is_usual(part, key, value, far):
        return None
    low, high = _usual(part.family, part.rail)[key]
    unit = schema.specs(Part)[key].unit
    return Text(
        "{heading} would be {value}, where {low} to {high} is usual for {rail}",
        heading=label,
        value=Quantity(value, unit, "exact"),
        low=Quantity(low, unit),
        high=Quantity(high, unit),
        rail=part.rail,
    )


def mixed_moments(part: Part) -> Text | None:
    """A profile block's pitch and yaw are alike. If roll is like one of them instead, the axes are others."""
    odd_one_out = part.My_Nm != part.Mzd_Nm and part.Mx_Nm in (part.My_Nm, part.Mzd_Nm)
    if FAMILIES[part.family].shape == "profile" and part.Mx_Nm and part.My_Nm and part.Mzd_Nm and odd_one_out:
        return Text("is read as roll, but equals pitch or yaw, and those two differ; check which moment is which")
    return None


def first_number(text: str) -> float | None:
    found = re.search(r"\d+", text)
    return float(found[0]) if found else None


def is_wide(family: str, name: str) -> bool:
    """A wide miniature block, such as MGW12, is named after a narrower rail than its own."""
    return family == "miniature" and bool(re.search(r"(?<!^L)W|^L\w*F", name.upper()))


def rail_of_size(family: str, name: str) -> str:
    """The profile rail whose size is the first number in the name, if there is one."""
    if FAMILIES[family].shape != "profile" or is_wide(family, name):
        return ""
    return next((rail for rail in FAMILIES[family].types() if _size(rail) == first_number(name)), "")


def _size(rail: str) -> float:
    """Each rail's name ends in it."""
    return float(re.findall(r"\d+", rail)[-1])


@cache
def _usual(family_name: str, rail: str) -> dict[str, tuple[float, float]]:
    """The least and the most of each figure among the catalogue's sliders for that rail.

    Where it has none, wide bounds from the size stand in: they catch a slip of a thousand, and little else.
    """
    family = FAMILIES[family_name]
    size = _size(rail)
    usual = dict.fromkeys(_FORCES, (0.5 * size**2, 60 * size**2))
    usual |= dict.fromkeys(MOMENTS, (2e-4 * size**3, 0.06 * size**3))
    usual |= {"length_mm": (2 * size, 20 * size), "mass_kg": (2e-6 * size**3, 2e-4 * size**3)}
    usual |= {key: (low * size, high * size) for key, (low, high) in _USUAL_SIZES.items()}
    ratings = [family.guide(lone_design(rail, name), 0).ratings for name in family.sliders(lone_design(rail, ""), rail)]
    for key in (*_FORCES, *MOMENTS):
        printed = [value for each in ratings if (value := getattr(each, "C0ax_N" if key == "C0lift_N" else key))]
        if printed:
            usual[key] = (min(printed), max(printed))
    return usual
