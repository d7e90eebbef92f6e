"""What a design last stated for its guides and its drive, each value under the conditions in which it holds.

A guide is known by its rank: 0 guides, and 1 is the first that a smaller system drops.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from msgspec import structs

from configurator.design import edit, parameters
from configurator.design.errors import Field
from configurator.design.types import Design, Drive
from configurator.model.families import FAMILY_KEYS
from configurator.model.families.base import Family
from configurator.model.families.uniline.outline import pulleys_in_line
from configurator.parts.tables import spellings
from configurator.selection import placing
from configurator.selection.drive_change import KEPT_KEYS

PART_KEYS = ("type", "slider", "version")
"""They name a guide's parts."""
_PLACE_KEYS = ("position_mm", "facing")
_OF_TABLES: list[Field] = [
    (table, key)
    for table in ("conditions", "order")
    for key in edit.spec_at(Design, (table,)).table.__struct_fields__
    if key in FAMILY_KEYS
]
FAMILY_FIELDS: list[Field] = [("path",), *_OF_TABLES]
"""What only some families have, beside the keys of their guides."""


_ON_SHAFT = "on a shaft"


def _facing_kind(family: Family[Any], roles: Sequence[str]) -> str:
    """Each family has its own facings, and so have two belt axes."""
    return _ON_SHAFT if placing.share_a_shaft(roles) else family.name


def _holds_for(family: Family[Any], guide: Any, role: str, key: str) -> tuple[Hashable, ...]:
    """What must be the same for a guide's key to hold again."""
    if key == "sliders_at_mm":
        return ()
    if key in ("strong_side", "arrangement"):
        return (family.name, role, guide.facing)
    naming = ("type", "version") if key == "slider_mm" else family.part_figures.get(key, ())
    return (family.name, *(spellings(str(getattr(guide, name))) for name in naming))


def _typed_keys(guide: Any) -> Iterator[str]:
    return (key for key in guide.__struct_fields__ if key not in (*PART_KEYS, *_PLACE_KEYS))


class Remembered:
    def __init__(self) -> None:
        self._positions: dict[int, placing.Position] = {}
        self._facings: dict[int, dict[str, str]] = {}
        """For each rank, by `_facing_kind`."""
        self._on_shaft: tuple[str, placing.Position, str] | None = None
        """Of two belt axes: the first one's facing, and the place and facing of the second."""
        self._facings_beside: dict[tuple[int, str], str] = {}
        """By rank, and by the first guide's facing."""
        self._keys: dict[tuple[Hashable, ...], dict[int, Any]] = {}
        """By a guide's key and what it holds for, then by rank."""
        self._of_families: dict[Field, Any] = {}
        self._drives: dict[str, Drive] = {}
        """That of the rails, and that of the units."""

    def note(self, design: Design, family: Family[Any], roles: Sequence[str], ranked: Sequence[int]) -> None:
        guides = parameters.guides_of(design)
        kind = _facing_kind(family, roles)
        for rank, index in enumerate(ranked):
            guide = guides[index]
            if rank and kind == _ON_SHAFT:
                self._on_shaft = (guides[ranked[0]].facing, guide.position_mm, guide.facing)
            if not (rank and kind == _ON_SHAFT and guide.facing[1] == "y"):  # above the first is no place for others
                self._positions[rank] = guide.position_mm
                self._facings_beside[rank, guides[ranked[0]].facing] = guide.facing
            facings = self._facings.setdefault(rank, {})
            if facings.get(kind, guide.facing) != guide.facing:
                facings.clear()  # the user has turned it, which holds in every family
            facings[kind] = guide.facing
            for key in _typed_keys(guide):
                values = self._keys.setdefault((key, *_holds_for(family, guide, roles[index], key)), {})
                if rank == 0 and 0 in values:
                    # A dropped guide that was like the first stays like it.
                    alike = [other for other, value in values.items() if other >= len(ranked) and value == values[0]]
                    values.update(dict.fromkeys(alike, getattr(guide, key)))
                values[rank] = getattr(guide, key)
        self._of_families |= {field: edit.get(design, field) for field in FAMILY_FIELDS if field[-1] in family.keys}
        self._drives[family.table] = design.drive

    def with_places(
        self, design: Design, family: Family[Any], roles: Sequence[str], ranked: Sequence[int], kept: int
    ) -> Design:
        """Each guide faces as it last did in this family. Those beyond the first `kept` go where they were."""
        guides = list(parameters.guides_of(design))
        kind = _facing_kind(family, roles)
        for rank, index in enumerate(ranked):
            position = guides[index].position_mm
            facing = guides[index].facing
            taken = [guides[other].position_mm for other in ranked[:rank]]
            if rank < kept:
                facing = self._facings.get(rank, {}).get(kind, facing)
            elif kind == _ON_SHAFT:
                position, facing = self._place_on_shaft(guides[ranked[0]], position)
            elif rank in self._positions and self._positions[rank] not in taken:
                first = guides[ranked[0]]
                position = self._positions[rank]
                usual = placing.facing_beside(
                    first.position_mm, first.facing, position, roles[index] in family.floating
                )
                facing = self._facings_beside.get((rank, first.facing), usual)
            if facing != guides[index].facing and design.rail:
                guides[index] = structs.replace(guides[index], strong_side=None, arrangement=None)
            guides[index] = structs.replace(guides[index], position_mm=position, facing=facing)
        return structs.replace(design, **{family.table: tuple(guides)})

    def _place_on_shaft(self, first: Any, usual_mm: placing.Position) -> tuple[placing.Position, str]:
        """Of a second belt axis: as it was, or where another second guide was, if a shaft can reach that."""
        if self._on_shaft and self._on_shaft[0] == first.facing and self._on_shaft[1] != first.position_mm:
            return self._on_shaft[1:]
        old_mm = self._positions.get(1, first.position_mm)
        fits = old_mm != first.position_mm and pulleys_in_line(first, structs.replace(first, position_mm=old_mm))
        return (old_mm if fits else usual_mm), first.facing

    def with_typed(self, design: Design, family: Family[Any], roles: Sequence[str], ranked: Sequence[int]) -> Design:
        """With what was typed for these guides, and for their parts."""
        guides = list(parameters.guides_of(design))
        for rank, index in enumerate(ranked):
            for key in _typed_keys(guides[index]):  # the preload comes before the stiffness that goes by it
                values = self._keys.get((key, *_holds_for(family, guides[index], roles[index], key)), {})
                if rank in values:
                    guides[index] = structs.replace(guides[index], **{key: values[rank]})
        return structs.replace(design, **{family.table: tuple(guides)})

    def with_family_keys(self, design: Design, family: Family[Any]) -> Design:
        """With the factors, order options and path that the family has."""
        for field, value in self._of_families.items():
            if field[-1] in family.keys and value != edit.get(design, field):
                design = edit.put(design, field, None if value == () else value)
        return design

    def with_drive(self, design: Design, family: Family[Any], roles: Sequence[str]) -> Design:
        """After a change between rails and units: the transmission that it had, with the present motor."""
        if (old := self._drives.get(family.table)) is None:
            return design
        kept = {key: getattr(design.drive, key) for key in KEPT_KEYS}
        driven = sum(role not in family.floating for role in roles)
        if driven > 1 or family.table == "rail":
            kept["motors"] = old.motors
        return structs.replace(design, drive=structs.replace(old, **kept))
