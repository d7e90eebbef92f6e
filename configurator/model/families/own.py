"""The ratings of the user's own parts, and of the parts whose catalogue prints none."""

import math
from functools import lru_cache

from msgspec import Struct

from configurator.design.errors import DesignError, Field, quoted
from configurator.design.texts import Number, Text
from configurator.design.types import Design, Part
from configurator.model.guide import Ratings
from configurator.parts.library import own_part

RATINGS = ("C_N", "rating_km", "C0rad_N", "C0ax_N", "Mx_Nm", "My_Nm", "Mzd_Nm", "Mzs_Nm")
BODY = ("length_mm", "mass_kg")
DATA_SHEET = Text("data sheet")
BLOCK_RATINGS = {
    "C0ax_N": Text("Pressing"),
    "C0lift_N": Text("Lifting"),
    "C0rad_N": Text("Sideways"),
    "Mx_Nm": Text("Roll"),
    "My_Nm": Text("Pitch"),
    "Mzd_Nm": Text("Yaw"),
}
"""A profile block's ratings go by these names, since what its maker calls radial is axial here."""
BLOCK_STIFFNESS = (Text("Sideways stiffness"), Text("Pressing stiffness"))


class Blank(Struct, frozen=True):
    """A kind of part that the user can type in, and just what its method needs."""

    title: Text
    rails: tuple[str, ...]
    asks: tuple[str, ...]
    prefix: str = ""
    """What the designation starts with, by which the series is known."""
    role: str = ""
    """The role that it takes in a system, where its rail does not tell."""


def part_for(design: Design, designation: str, family: str, field: Field) -> Part | None:
    part = own_part(design, designation)
    if part is not None and part.family != family:
        cause = Text(
            "{part} is a {part_family} part, and the rail is {rail_family}",
            part=quoted(part.designation),
            part_family=part.family,
            rail_family=family,
        )
        raise DesignError(cause, (*field, "slider"))
    return part


def field_of(design: Design, part: Part) -> Field:
    """Its table in the design."""
    return ("part", design.part.index(part)) if part in design.part else ()


def needed(design: Design, part: Part, *keys: str) -> None:
    for key in keys:
        if not getattr(part, key):
            cause = Text("is needed for {part}; type it from the data sheet", part=quoted(part.designation))
            raise DesignError(cause, (*field_of(design, part), key))


def pattern_of(rollers: int) -> str:
    return ("SW" * rollers)[:rollers]


def weak_share(rollers: int) -> float:
    """Of an odd number of rollers, one fewer carries on the weak side."""
    return (rollers // 2) / math.ceil(rollers / 2)


@lru_cache(maxsize=64)
def _weak_source(rollers: int, assumed: bool) -> Text:
    if assumed:
        return Text("by the share of {count} rollers, which are assumed", count=rollers)
    return Text("by the share of {count} rollers", count=rollers)


def own_ratings(part: Part, basis_km: float, rollers: int = 0, exponent: float = 3.0) -> Ratings:
    """C is converted to the distance that the family's life formula is written for."""
    rated_km = part.rating_km or basis_km
    dynamic = part.C_N * (rated_km / basis_km) ** (1 / exponent) if part.C_N else None
    share = weak_share(rollers) if rollers else 1.0
    source = DATA_SHEET
    if part.C_N and rated_km != basis_km:
        source = Text(
            "data sheet; C converted from {rating} N at {distance} km",
            rating=Number(part.C_N or 0.0),
            distance=Number(rated_km),
        )
    return Ratings(
        C_N=dynamic,
        C0rad_N=part.C0rad_N,
        C0ax_N=part.C0ax_N,
        Mx_Nm=part.Mx_Nm,
        My_Nm=part.My_Nm,
        Mzd_Nm=part.Mzd_Nm,
        Mzs_Nm=part.Mzs_Nm,
        weak_C_N=dynamic and dynamic * share,
        weak_C0rad_N=part.C0rad_N * share,
        C0lift_N=part.C0lift_N,
        life_exponent=exponent,
        origin="user",
        source=source,
        weak_origin="derived" if part.rollers else "estimated",
        weak_source=_weak_source(rollers, assumed=not part.rollers),
    )
