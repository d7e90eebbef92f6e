"""What a change of the guides has moved, added or dropped beside what was asked, in words."""

import math
from collections.abc import Iterator

from msgspec import structs

from configurator.design import edit, parameters, schema
from configurator.design.errors import Field
from configurator.design.stages import stage_names
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Design
from configurator.model.guide import Guide
from configurator.model.result import Result
from configurator.selection import placing
from configurator.selection.drive_change import drive_change_words
from configurator.selection.drive_choice import pulling_points
from configurator.selection.margins import middle_mm
from configurator.selection.remembered import FAMILY_FIELDS, PART_KEYS
from configurator.selection.unequal import set_together_words

_NOT_LISTED = (*PART_KEYS, "position_mm", "facing", "sliders_at_mm", "stiffness_N_um")
"""The window has other words for these."""


def _place(position_mm: tuple[float, float]) -> Text:
    y, z = (Quantity(part, "mm", "exact") for part in position_mm)
    return Text("y = {y}, z = {z}", y=y, z=z)


def _facing(guide: Guide) -> str:
    return guide.facing.replace("-", "−")


def _pairs(before: Result, after: Result) -> list[tuple[Guide, Guide]]:
    """The guides that stayed, before and after."""
    if len(before.guides) == len(after.guides):
        return list(zip(before.guides, after.guides, strict=True))
    return [(old, new) for old in before.guides for new in after.guides if old.position_mm == new.position_mm]


def _of_guides(before: Result, after: Result) -> Iterator[Words]:
    pairs = _pairs(before, after)
    for guide in before.guides:
        if all(guide is not old for old, _ in pairs):
            yield Text("Dropped: {guide}, at {place}.", guide=guide.name, place=_place(guide.position_mm))
    for guide in after.guides:
        if all(guide is not new for _, new in pairs):
            place = _place(guide.position_mm)
            yield Text("Added: {guide}, at {place}, facing {way}.", guide=guide.name, place=place, way=_facing(guide))
    turns = [
        Text("{guide} to face {way}", guide=new.name, way=_facing(new))
        for old, new in pairs
        if old.facing != new.facing
    ]
    if turns:
        yield Text("Turned in place: {turns}.", turns=joined(turns, ", "))
    if before.family is not after.family and before.design.rail and after.design.axis:
        yield Text("A unit's own slider takes the place of each rail's sliders.")
    elif before.design.axis and after.design.rail:
        count = parameters.SLIDER_COUNT.get(after.design)
        spacing = Quantity(parameters.SLIDER_SPACING.get(after.design) or 0.0, "mm", "exact")
        yield Text("Sliders per rail: {count}, over {spacing}.", count=count, spacing=spacing)


def _of_stages(before: Design, after: Design) -> Iterator[Words]:
    """Seated stages follow the guides' size."""
    names = stage_names(after)
    for name, old, new in zip(names, placing.places_of(before), placing.places_of(after), strict=False):
        if old != new:
            way = Quantity(math.dist(old, new), "mm")
            yield Text("{stage} follows on its seat, by {distance}.", stage=name, distance=way)


def _is_stated(design: Design, field: Field) -> bool:
    return edit.exists(design, field) and edit.is_stated(design, field)


def _lost_keys(before: Result, after: Result) -> list[Words]:
    """The keys that the first states and the second does not, each with its value."""
    fields = [(field, field) for field in FAMILY_FIELDS]
    for old, new in _pairs(before, after):
        keys = schema.specs(edit.spec_at(Design, old.field).table)
        fields += [((*old.field, key), (*new.field, key)) for key in keys if key not in _NOT_LISTED]
    lost = (old for old, new in fields if _is_stated(before.design, old) and not _is_stated(after.design, new))
    return list(dict.fromkeys(_key_words(before.design, field) for field in lost))


def _key_words(design: Design, field: Field) -> Words:
    spec = edit.spec_at(Design, field)
    value = edit.get(design, field)
    if isinstance(value, str):
        return Text("{key} {value}", key=spec.label, value=schema.option_label(value))
    if isinstance(value, float):
        return Text("{key} {value}", key=spec.label, value=Quantity(value, spec.unit, "exact"))
    return spec.label


def _of_drive_point(before: Result, after: Result) -> Iterator[Words]:
    old = before.setup.applied.drive_at_mm
    new = after.setup.applied.drive_at_mm
    typed = after.design.motion.drive_at_mm
    if typed is None or typed != before.design.motion.drive_at_mm:
        return
    if old != new:
        yield Text("The drive now pulls at {place}.", place=_place(new))
    elif _is_at_guides(before, old) and not _is_at_guides(after, new):
        yield Text(
            "The drive stays at {place}. To move it with the rails, pick its place under Drive.", place=_place(new)
        )


def _of_middle(before: Result, after: Result) -> Iterator[Words]:
    """Where the origin lay midway between the guides, the loads were typed from there."""
    first = after.guides[0]
    if len(after.guides) < 2 or first.position_mm != before.guides[0].position_mm:
        return
    _, y, z = middle_mm(after)
    if any(now and not was for was, now in zip(middle_mm(before)[1:], (y, z), strict=True)):
        yield Text(
            "The loads and {guide} stay, so the middle between the guides is now at {place}.",
            guide=first.name,
            place=_place((y, z)),
        )


def _is_at_guides(result: Result, position_mm: tuple[float, float]) -> bool:
    """Whether it is at one of them, or midway."""
    return any(point.at_mm == position_mm for point in pulling_points(result) if point.id != "centre")


def _of_arrangement(before: Result, after: Result) -> Iterator[Words]:
    """If one rail's arrangement is all that differs in the guides."""
    changed = [n for n, (old, new) in enumerate(zip(before.design.rail, after.design.rail, strict=False)) if old != new]
    if len(changed) != 1:
        return
    index = changed[0]
    stated = after.design.rail[index]
    old = before.orientations[index].arrangement
    new = after.orientations[index].arrangement
    if old == new or structs.replace(before.design.rail[index], arrangement=stated.arrangement) != stated:
        return
    yield Text("Rail {number} is now {new}, and was {old}.", number=index + 1, new=new, old=old)
    was, now = (Quantity(each.static_safety, "", "down") for each in (before, after))
    yield Text("Static safety is {now}, and was {before}.", now=now, before=was)
    if after.life_km is not None:
        was, now = (Quantity(each.life_km, "km", "down") for each in (before, after))
        yield Text("Life is {now}, and was {before}.", now=now, before=was)
    yield Text("Undo takes it back.")


def change_words(before: Result, after: Result) -> Words:
    """Empty unless the guides have other parts or arrangements, were set together, or have left something behind."""
    if parameters.guides_of(before.design) == parameters.guides_of(after.design):
        return ""
    told: list[Words] = []
    parts = [[(guide.type, guide.slider) for guide in each.guides] for each in (before, after)]
    if parts[0] != parts[1]:
        told += _of_guides(before, after)
        told += _of_stages(before.design, after.design)
        if lost := _lost_keys(before, after):
            told.append(Text("Dropped, as it does not hold for these parts: {keys}.", keys=joined(lost, ", ")))
        if found := _lost_keys(after, before):
            told.append(Text("Now set: {keys}.", keys=joined(found, ", ")))
        if of_drive := drive_change_words(before.design, after.design):
            told.append(of_drive)
        if before.design.motion.drive_at_mm is None and len(before.guides) != len(after.guides):
            told.append(Text("The drive is taken to pull at {place}.", place=_place(after.setup.applied.drive_at_mm)))
    else:
        told += _of_arrangement(before, after)
        told += set_together_words(before, after)
    told += _of_drive_point(before, after)
    told += _of_middle(before, after) if parts[0] == parts[1] else ()
    return joined(told) if told else ""
