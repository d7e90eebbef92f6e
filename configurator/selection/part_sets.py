"""Putting other parts, or another system, into a design while its loads and motion stay."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from msgspec import structs

from configurator.design import edit, parameters
from configurator.design.types import Design, Part
from configurator.model.families import FAMILY_KEYS
from configurator.model.families.base import Family, PartSet
from configurator.model.guide import Guide
from configurator.model.result import Result
from configurator.parts.library import with_library
from configurator.parts.tables import spellings
from configurator.selection import placing
from configurator.selection.drive_change import drive_in
from configurator.selection.equipping import equipped

_NEW_SLIDERS_MM = (-200.0, 200.0)


def offering(result: Result, library: tuple[Part, ...]) -> Result:
    """The result with the user's library on offer. Designs made from it are to be cleared of unused parts."""
    design = with_library(result.design, library)
    return (
        result
        if design is result.design
        else structs.replace(result, setup=structs.replace(result.setup, design=design))
    )


def roles_of(result: Result) -> tuple[str, ...]:
    return tuple(guide.role for guide in result.guides)


def with_part_set(design: Design, family: Family[Any], roles: Sequence[str], part_set: PartSet) -> Design:
    """`roles` has one entry for each guide of the design."""
    guides = zip(getattr(design, family.table), roles, strict=True)
    fitted = [structs.replace(guide, **part_set.parts[role]) for guide, role in guides]
    for i, rail in enumerate(design.rail):
        # These were typed for the old parts.
        if (rail.slider_length_mm or rail.slider_mass_kg) and spellings(rail.slider) != spellings(fitted[i].slider):
            fitted[i] = structs.replace(fitted[i], slider_length_mm=None, slider_mass_kg=None)
        if rail.rail_mass_kg_m and spellings(rail.type) != spellings(fitted[i].type):
            fitted[i] = structs.replace(fitted[i], rail_mass_kg_m=None)
    for i, old in enumerate(getattr(design, family.table)):
        if old.stiffness_N_um and not _same_slider(family, old, fitted[i]):
            fitted[i] = structs.replace(fitted[i], stiffness_N_um=None)
    return structs.replace(design, **{family.table: tuple(fitted)})


def _same_slider(family: Family[Any], old: Any, new: Any) -> bool:
    pairs = ((getattr(old, key), getattr(new, key)) for key in family.part_figures["stiffness_N_um"])
    return all(spellings(str(a)) == spellings(str(b)) for a, b in pairs)


def present_part_set(result: Result, part_sets: Sequence[PartSet]) -> PartSet | None:
    """None if the guides have parts of more than one set of parts."""
    return next(
        (part_set for part_set in part_sets if all(result.family.is_from(part_set, guide) for guide in result.guides)),
        None,
    )


def _places_in_series(part_sets: Sequence[PartSet]) -> dict[tuple[str, str, str], int]:
    counters: dict[tuple[str, str], Iterator[int]] = defaultdict(itertools.count)
    return {
        (part_set.size, part_set.series, part_set.name): next(counters[part_set.size, part_set.series])
        for part_set in part_sets
    }


def nearest_part_set(result: Result, part_sets: Sequence[PartSet], every: Sequence[PartSet] = ()) -> PartSet:
    """The one most like the design's present parts: in size, then in series, then in its place in that series."""
    own = result.family.part_sets(result.design, roles_of(result))
    present = present_part_set(result, own)

    places = _places_in_series(every or part_sets)
    own_places = _places_in_series(own)

    def distance(part_set: PartSet) -> tuple[float, bool, bool, int]:
        size = abs(part_set.size_mm - result.guides[0].size_mm)
        if present is None:
            return (size, False, False, 0)
        return (
            size,
            part_set.size != present.size,
            part_set.series != present.series,
            abs(
                places[part_set.size, part_set.series, part_set.name]
                - own_places[present.size, present.series, present.name]
            ),
        )

    return min(part_sets, key=distance)


def with_system(
    result: Result, family: Family[Any], system: str, part_set: PartSet | None = None
) -> tuple[Design, tuple[str, ...]]:
    """The design with as many guides as the system has, and each guide's role. By default with the nearest parts.

    The guides that stay keep their places and facings, and so do the loads and the stages above.
    """
    design, roles = with_roles(result, family, family.systems[system], placing.ranked(result), part_set)
    return placing.with_stages_in_place(result.design, design), roles


def with_roles(
    result: Result, family: Family[Any], wanted: Sequence[str], ranked: Sequence[int], part_set: PartSet | None = None
) -> tuple[Design, tuple[str, ...]]:
    """Gives the guides these roles in the order of `ranked`. Those left over are dropped; further ones come last."""
    design = result.design
    assigned = dict(zip(ranked, wanted, strict=False))
    kept = sorted(assigned)
    roles = (*(assigned[i] for i in kept), *wanted[len(kept) :])
    if family is not result.family:
        design = _without_keys_of_others(design, family)
    part_set = part_set or nearest_part_set(result, family.part_sets(design, roles))
    on_shaft = placing.share_a_shaft(roles)
    guides = []
    for n, role in enumerate(roles):
        model = result.guides[kept[n] if n < len(kept) else ranked[0]]
        position, facing = model.position_mm, model.facing
        if on_shaft and n >= len(kept):
            position = placing.place_on_shaft(result, model)
        elif on_shaft and len(kept) == 2 and roles != roles_of(result) and design.drive.motors == 1:
            facing = placing.facing_on_shaft(result, *(result.guides[i] for i in ranked[:2])) or facing
        elif n >= len(kept):
            position = placing.place_beside(result, model, n - len(kept) + 1)
            facing = placing.facing_beside(model.position_mm, model.facing, position, role in family.floating)
        keys = _carried_keys(result, model, family, role, part_set)
        if facing != model.facing or role != model.role:
            keys |= {key: None for key in ("strong_side", "arrangement") if key in keys}
        guides.append(edit.spec_at(Design, (family.table,)).table(**keys | {"position_mm": position, "facing": facing}))
    tables = {result.family.table: ()} | {family.table: tuple(guides)}
    design = structs.replace(design, drive=drive_in(result, family, roles), **tables)
    return design if family is result.family else equipped(design, family), roles


def typed_length_mm(design: Design, guide: Guide) -> float | None:
    """It stands for the room that there is, so it holds for other parts too."""
    rail = design.rail[guide.index] if design.rail and not guide.on_path else None
    return guide.length_mm if rail and (rail.length_mm or rail.pieces_mm) else None


def _carried_keys(result: Result, model: Guide, family: Family[Any], role: str, part_set: PartSet) -> dict[str, Any]:
    """The keys of a guide that is made from `model`: its new parts, and what was typed and still holds."""
    old = parameters.guides_of(result.design)[model.index]
    parts = part_set.parts[role]
    if family is not result.family:
        if family.table != "rail":
            return parts
        sliders = getattr(old, "sliders_at_mm", _NEW_SLIDERS_MM)
        return parts | {"sliders_at_mm": sliders, "length_mm": typed_length_mm(result.design, model)}
    same = family.is_from(part_set, model)
    keys = structs.asdict(old) | {key: value for key, value in parts.items() if value is not None or not same}
    if keys.get("slider_mm") and keys["slider_mm"] not in part_set.steps.get(role, ()):
        keys["slider_mm"] = None  # a unit in another role may be made in other steps
    for figure, naming in family.part_figures.items():
        if keys.get(figure) and any(spellings(str(getattr(old, key))) != spellings(str(keys[key])) for key in naming):
            keys[figure] = None
    return keys


def _without_keys_of_others(design: Design, family: Family[Any]) -> Design:
    """Leaves out the factors and tables that the new family does not have."""
    foreign = FAMILY_KEYS - family.keys
    for table in foreign.intersection(Design.__struct_fields__):
        design = edit.put(design, (table,), None)
    for table in ("conditions", "order"):
        for key in foreign.intersection(getattr(design, table).__struct_fields__):
            design = edit.put(design, (table, key), None)
    return design


def nearest_system(result: Result, family: Family[Any]) -> str:
    """The system with as many guides as the design has, and a floating one unless a rigid pair was chosen."""
    floating = sum(role in result.family.floating for role in roles_of(result))
    could_float = bool(result.family.floating and result.design.rail)
    # A unit that only supports cannot lie flat beside the driven one.
    if not could_float and (family.table == "rail" or placing.has_facing_pair(result)):
        floating = max(floating, 1)

    def distance(system: str) -> tuple[int, int]:
        roles = family.systems[system]
        return abs(len(roles) - len(result.guides)), abs(sum(role in family.floating for role in roles) - floating)

    offered = [system for system, roles in family.systems.items() if family.part_sets(result.design, roles)]
    return min(offered or family.systems, key=distance)
