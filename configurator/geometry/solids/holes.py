"""The holes of profile guideways, typed or typical; and for every family, which holes are estimated or unknown."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from configurator.design import schema
from configurator.design.texts import Number, Text, Words, joined
from configurator.design.types import Part
from configurator.geometry.solids.rollers import rail_centre_mm
from configurator.geometry.solids.shapes import Hardware, Hole, Placement, Point, extent, place
from configurator.model.block_dimensions import screw_in
from configurator.model.families.rail_holes import (
    own_block,
    own_pitch_mm,
    own_rail_screw,
    rail_holes_mm,
    rail_screw,
    rail_screw_mm,
    typical_of,
)
from configurator.model.families.tabulated import TabulatedGuide
from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.families.uniline.profile import span_of
from configurator.model.guide import Guide
from configurator.model.result import Result
from configurator.parts.tables import family_facts
from configurator.parts.tabulated import (
    AluminiumRail,
    CurvedRail,
    EasyRail,
    MiniatureRail,
    TRaceRail,
    XRail,
)

_FOR_HOLES = ("holes_across_mm", "holes_along_mm", "thread", "rail_pitch_mm", "rail_screw")
"""The keys of an own block from which its holes and its rail's are drawn."""


class Doubt(Struct, frozen=True):
    """Why the holes for a guide's rail, or for its sliders, cannot be drilled from the drawing alone."""

    guide: int
    in_carriage: bool
    kind: Literal["estimated", "unknown"]
    reason: Text


def carriage_thread(guide: Guide) -> str:
    """Empty unless an own part has it."""
    block = own_block(guide)
    screw = screw_in(block.thread) if block else None
    return screw.thread if screw else ""


def _corners(along: float, across: float) -> list[Point]:
    return [(x * along / 2, z * across / 2) for x in (-1, 1) for z in (-1, 1)]


def carriage_holes_mm(guide: Guide) -> list[Point]:
    """The holes of a carriage, along and across from its middle. Empty if there are none.

    Flanged carriages of all lengths have one pattern. That of a narrow one changes with its length.
    """
    block = own_block(guide)
    if block and block.holes_along_mm and block.holes_across_mm:
        return _corners(block.holes_along_mm, block.holes_across_mm)
    typical = typical_of(guide)
    if typical is None or not isinstance(guide, TabulatedGuide):
        return []
    is_narrow = guide.series == "U" or (guide.series == "UL" and typical.low_alike == "yes")
    if guide.series == "F":
        along = typical.flanged_along_mm
        across = typical.flanged_across_mm
    elif is_narrow and "-" not in guide.slider:
        along = typical.narrow_along_mm
        across = typical.narrow_across_mm
    else:
        return []
    return _corners(along, across)


def back_mm(built: Hardware, guide: Guide) -> float:
    """Along the facing, from a guide's centre line to the face that its rail lies on."""
    rail = next(piece for piece in built.pieces if piece.guide == guide.index and piece.kind == "rail")
    return min(extent(shape)[0][1] for shape in rail.solid.shapes)


def profile_holes(result: Result, built: Hardware) -> Iterator[Hole]:
    """Estimated, unless an own part has them. Without a thread, only their centres are known."""
    for guide in result.guides if result.family.shape == "profile" else ():
        on = Placement((0.0, *guide.position_mm), guide.facing, "+z" if guide.facing[1] == "y" else "+y")
        start = rail_centre_mm(guide, result.cycle.stroke_mm) - (guide.length_mm or 0.0) / 2
        _, y, z = place(on, (0.0, back_mm(built, guide), 0.0))
        screw = rail_screw(guide)
        length = rail_screw_mm(guide)
        has_pitch = own_pitch_mm(guide) is not None
        estimated = not has_pitch or bool(screw and not own_rail_screw(guide))
        for x in rail_holes_mm(guide):
            yield Hole(
                guide.index,
                (start + x, y, z),
                screw,
                in_carriage=False,
                tapped=bool(screw),
                estimated=estimated,
                typed=has_pitch,
                screw_mm=length,
            )
        is_own = own_block(guide) is not None
        thread = carriage_thread(guide)
        for middle in guide.sliders_at_mm:
            for along, across in carriage_holes_mm(guide):
                _, y, z = place(on, (0.0, built.seats[guide.index].face_mm, across))
                yield Hole(
                    guide.index,
                    (middle + along, y, z),
                    thread,
                    in_carriage=True,
                    tapped=False,
                    estimated=not is_own,
                    typed=is_own,
                )


def own_remarks(guide: Guide) -> Iterator[Text]:
    """What one must know of holes that are drawn from an own part."""
    block = own_block(guide)
    if block and block.rail_pitch_mm and (places := rail_holes_mm(guide)):
        yield Text("Order the rail with its first hole {end} mm from its end.", end=Number(round(places[0], 3)))
    if block and carriage_thread(guide):
        yield Text("The block's threads are {thread}: no screw may reach their bottom.", thread=block.thread)


def doubts(result: Result, built: Hardware) -> Iterator[Doubt]:
    """One for each rail, and for each rail's sliders, whose holes are not the catalogue's."""
    for guide in result.guides:
        for in_carriage in (False, True):
            holes = [hole for hole in built.holes if (hole.guide, hole.in_carriage) == (guide.index, in_carriage)]
            if not holes:
                reason = _no_slider_holes(guide, built) if in_carriage else _no_rail_holes(result, guide, built)
                yield Doubt(guide.index, in_carriage, "unknown", reason)
            elif guide.length_mm is None and not in_carriage:
                yield Doubt(guide.index, in_carriage, "estimated", _unknown_length(guide))
            elif holes[0].typed and (holes[0].estimated or not holes[0].thread):
                yield Doubt(guide.index, in_carriage, "estimated", _size_not_typed(guide, holes[0]))
            elif holes[0].estimated:
                reason = _typical_slider_holes(guide) if in_carriage else _typical_rail_holes(guide)
                yield Doubt(guide.index, in_carriage, "estimated", reason)


def where_to_type(result: Result, built: Hardware) -> Iterator[Text]:
    """How to get the real holes of a profile guideway onto the drawing, if some are in doubt."""
    if result.family.shape != "profile":
        return
    for guide in (result.guides[doubt.guide] for doubt in doubts(result, built)):
        block = own_block(guide)
        if block and (missing := [key for key in _FOR_HOLES if not getattr(block, key)]):
            yield Text(
                "Still to type for {slider}, under Parts > Own parts > Change > Dimensions for the drawing: {fields}.",
                slider=guide.slider,
                fields=joined((schema.specs(Part)[key].label for key in missing), ", "),
            )
        elif not block:
            yield Text(
                "To have the real holes drawn, choose Parts > Add own part > Start from the design's block, type the "
                "data sheet's length and dimensions, and press Store and use."
            )


def _size_not_typed(guide: Guide, hole: Hole) -> Text:
    if hole.in_carriage:
        return Text("The thread of {slider} is not known, so only its holes' centres are drawn.", slider=guide.slider)
    if not hole.thread:
        return Text("The screw for {rail} is not known, so only its holes' centres are drawn.", rail=rail_name(guide))
    return Text("The screw for {rail} is estimated as {thread}.", rail=rail_name(guide), thread=hole.thread)


def rail_name(guide: Guide) -> Words:
    """Another maker's rail goes by its block, since the catalogue's only stands in for it."""
    is_other_makers = own_block(guide) and not isinstance(getattr(guide, "rail_row", None), AluminiumRail)
    return Text("the rail of {block}", block=guide.slider) if is_other_makers else guide.type


def _unknown_length(guide: Guide) -> Text:
    return Text(
        "The length of {rail} is not known, so the number of its holes is estimated. Type the rail's length.",
        rail=guide.type,
    )


def _typical_rail_holes(guide: Guide) -> Text:
    return Text(
        "The holes for {rail} are estimated, at the pitch that other makers use. Have it confirmed, and order the "
        "rail with its first hole {end} mm from its end.",
        rail=rail_name(guide),
        end=Number(round(rail_holes_mm(guide)[0], 3)),
    )


def _typical_slider_holes(guide: Guide) -> Text:
    return Text(
        "The holes for {slider} are estimated from other makers' carriages, and only their centres are drawn. Check "
        "them against the data sheet, and take their size from it.",
        slider=guide.slider,
    )


def _no_rail_holes(result: Result, guide: Guide, built: Hardware) -> Text:
    if isinstance(guide, BeltAxis) and not result.design.rail_moves and (span := span_of(result.design, guide)):
        return _held_at_supports(guide, span.mm)
    return joined((_rail_holes_unknown(guide), *_known_of_rail_holes(guide, built)))


def _held_at_supports(axis: BeltAxis, span_mm: float) -> Text:
    held = Text(
        "No holes are drawn for {axis}: T-nuts in its slots hold it, on supports at most {span} mm apart. The places "
        "of the slots are not known: take them from the data sheet.",
        axis=axis.type,
        span=Number(round(span_mm, 3), ".10g"),
    )
    screws = Text("The T-nuts take screws {thread}.", thread=_t_nut_thread())
    return joined((held, "" if axis.unit.size == 100 else screws))


def _known_of_rail_holes(guide: Guide, built: Hardware) -> Iterator[Text]:
    """What a catalogue says of them without giving a dimension."""
    row = guide.rail_row if isinstance(guide, TabulatedGuide) else None
    pieces = sum((piece.guide, piece.kind) == (guide.index, "rail") for piece in built.pieces)
    if isinstance(row, XRail):
        yield Text("Use only the low-head screws {screw}: higher heads strike the slider.", screw=row.screw_code)
    if isinstance(row, MiniatureRail) and not own_block(guide):
        if row.designation in family_facts("miniature")["paired_holes"]:
            yield Text("This size has its holes in pairs.")
        yield Text(
            "A standard length has its first and last holes equally far from its ends. For any other, state the "
            "first hole's distance in the order."
        )
    if isinstance(row, TRaceRail) and row.torx_thread and pieces > 1:
        yield Text("Each splice needs two more holes, for screws {thread}.", thread=row.torx_thread)


def _rail_holes_unknown(guide: Guide) -> Text:
    row = guide.rail_row if isinstance(guide, TabulatedGuide) else None
    if isinstance(guide, BeltAxis) and guide.unit.size == 100:
        return Text(
            "No holes are drawn for {axis}: T-nuts in its slots hold it, anywhere along the profile. The places of "
            "the slots are not known: take them from the data sheet.",
            axis=guide.type,
        )
    if isinstance(guide, BeltAxis):
        return Text(
            "No holes are drawn for the profile: T-nuts in its slots, or clamps APF-2, hold it anywhere along its "
            "length. The T-nuts take screws {thread}. The places of the slots and of the clamps' holes are not known: "
            "take them from the data sheet.",
            thread=_t_nut_thread(),
        )
    if isinstance(row, CurvedRail):
        return Text(
            "No holes are drawn for {rail}: they are made to order, at an advised pitch of {pitch} mm. Drill from the "
            "rail as it is delivered.",
            rail=guide.type,
            pitch=Number(family_facts("curviline")["hole_pitch_mm"]),
        )
    if isinstance(row, TRaceRail) and row.torx_thread and row.chamfer_mm:
        return Text(
            "No holes are drawn for {rail}: their places are not known, so take them from the data sheet. With "
            "counterbored holes it takes screws {thread}. Chamfer the threads by {chamfer} mm × 45°.",
            rail=guide.type,
            thread=row.torx_thread,
            chamfer=Number(row.chamfer_mm),
        )
    if isinstance(row, EasyRail) and row.screw:
        return Text(
            "No holes are drawn for {rail}: it takes countersunk screws {screw} (DIN 7991), whose places are not "
            "known. Take them from the data sheet.",
            rail=guide.type,
            screw=row.screw,
        )
    return Text(
        "No holes are drawn for {rail}: they are not known. Take them from the data sheet.", rail=rail_name(guide)
    )


def _t_nut_thread() -> str:
    """Of Uniline's sizes 40 to 75."""
    return str(family_facts("uniline")["mounting"]["t_nut_thread"])


def _no_slider_holes(guide: Guide, built: Hardware) -> Text:
    if built.seats[guide.index].slots_mm:
        return Text(
            "No holes are drawn for the slider plate: it takes T-nuts {thread} anywhere along its two slots, whose "
            "centre lines are drawn. Their spacing is read from a table without its figure: check it on the unit.",
            thread=_t_nut_thread(),
        )
    if isinstance(guide, BeltAxis) and guide.unit.size != 100:
        return Text(
            "No holes are drawn for the slider plate: it takes T-nuts {thread} in slots, whose places are not known. "
            "Take them from the data sheet.",
            thread=_t_nut_thread(),
        )
    if isinstance(guide, BeltAxis):
        return Text(
            "No holes are drawn for the slider plate: it takes T-nuts in slots, whose places are not known. Take "
            "them from the data sheet."
        )
    return Text(
        "No holes are drawn for {slider}: they are not known. Take them from the data sheet.", slider=guide.slider
    )
