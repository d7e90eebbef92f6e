"""One file for each rating method, and the list of them."""

from functools import lru_cache
from typing import Any

from configurator.design.errors import DesignError, quoted, with_hint
from configurator.design.parameters import guide_table
from configurator.design.texts import Text
from configurator.design.types import Design
from configurator.model.families.aluminium_rail import AluminiumRails
from configurator.model.families.ball_guideway import BallGuideway
from configurator.model.families.base import Family
from configurator.model.families.compact_rail import CompactRail
from configurator.model.families.curviline import Curviline
from configurator.model.families.easy_slide import EasySlide
from configurator.model.families.miniature import Miniature
from configurator.model.families.t_race import TRace
from configurator.model.families.uniline import Uniline
from configurator.model.families.x_rail import XRails
from configurator.parts.tables import spellings

FAMILIES: dict[str, Family[Any]] = {
    family.name: family
    for family in (
        CompactRail(),
        Uniline(),
        BallGuideway(),
        Miniature(),
        AluminiumRails(),
        XRails(),
        EasySlide(),
        Curviline(),
        TRace(),
    )
}
FAMILY_KEYS = frozenset().union(*(family.keys for family in FAMILIES.values()))
"""The keys that mean something for some families only."""


@lru_cache(maxsize=256)
def _family_with(table: str, guide_type: str) -> Family[Any] | None:
    return next((each for each in FAMILIES.values() if each.table == table and each.rail_named(guide_type)), None)


def family_of(design: Design) -> Family[Any]:
    """The family of the design's guides, or a DesignError."""
    if not design.rail and not design.axis:
        raise DesignError(Text("is missing; a design needs at least one [[rail]] or [[axis]]"), ("rail",))
    if design.rail and design.axis:
        raise DesignError(Text("a design has either [[rail]] or [[axis]], not both"), ("axis", 0))
    names = [spellings(part.designation)[1] for part in design.part]
    for i, part in enumerate(design.part):
        if not names[i] or names[i] in names[:i]:
            cause = Text("is given to two parts") if names[i] else Text("needs a letter or a digit")
            raise DesignError(cause, ("part", i, "designation"))
        if part.rating_km not in (None, 50, 100):
            raise DesignError(Text("must be 50 or 100"), ("part", i, "rating_km"))
    table = guide_table(design)
    found: list[Family[Any]] = []
    for i, guide in enumerate(getattr(design, table)):
        family = _family_with(table, guide.type)
        if family is None:
            known = [name for family in FAMILIES.values() if family.table == table for name in family.types()]
            name = quoted(guide.type)
            cause = (
                Text("unknown rail {name}", name=name) if table == "rail" else Text("unknown axis {name}", name=name)
            )
            raise DesignError(with_hint(cause, guide.type, known), (table, i, "type"))
        if found and family is not found[0]:
            cause = Text(
                "is a {family} rail, and the first is {first_family}; one carriage takes one family",
                family=family.title,
                first_family=found[0].title,
            )
            raise DesignError(cause, (table, i, "type"))
        found.append(family)
    return found[0]
