"""A stage's workshop drawing as a whole: its views, tables, notes and title block."""

import datetime
from collections.abc import Iterator

from configurator.design.directions import radial_axis, unit_vector
from configurator.design.texts import Day, Printed, Text, Words, joined
from configurator.geometry.drawings.workshop import distances, faces
from configurator.geometry.drawings.workshop.bent import bent_view
from configurator.geometry.drawings.workshop.description import WorkshopDrawing, figure
from configurator.geometry.drawings.workshop.hole_table import hole_table
from configurator.geometry.drawings.workshop.screws import position_mm
from configurator.geometry.solids.gantry import is_bridged
from configurator.geometry.solids.hardware import as_stated, hardware
from configurator.geometry.solids.holes import doubts, where_to_type
from configurator.geometry.solids.shapes import Hardware
from configurator.model.building import placing_conditions
from configurator.model.families.rail_holes import own_block
from configurator.model.guide import Guide
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.parts.tables import catalogue_version
from configurator.version import VERSION

_LONGEST_FIELD = 100
_STEEP = 0.5**0.5
"""The share of gravity along a travel that rises at 45°."""


def workshop_drawing(machine: Machine, stage: int, warn_of_mm: bool = False) -> WorkshopDrawing:
    """In the stage's own frame, and in mm. `warn_of_mm` says so first, for a reader who may expect inches."""
    result = machine.stages[stage]
    built = as_stated(result)
    is_bent = result.guides[0].on_path
    holes = hole_table()
    if is_bent:
        views = [bent_view(result)]
    else:
        views = [faces.face_view(result, built, face, holes) for face in faces.faces(result, built, for_sliders=False)]
    views += [faces.face_view(result, built, face, holes) for face in faces.faces(result, built, for_sliders=True)]
    if not is_bent:
        views.append(distances.section_view(result, built))
    in_mm = (
        [Text("Every size on this drawing is in MILLIMETRES, not in inches. The threads are metric.")]
        if warn_of_mm
        else []
    )
    return WorkshopDrawing(
        views=views,
        tables=[table for table in (holes, distances.distance_table(result, built)) if table.rows],
        warnings=[*in_mm, *hole_warnings(result)],
        conditions=list(placing_conditions(result)),
        notes=[
            *_stage_notes(machine, stage),
            *_datum_notes(result, built),
            *_hole_notes(built),
            *_general_notes(result, built),
            *_guide_notes(result, built),
        ],
    )


def hole_warnings(result: Result) -> list[Text]:
    """Which holes are estimated or unknown, and what to do about it."""
    built = hardware(result)
    reasons = [doubt.reason for doubt in doubts(result, built)]
    return list(dict.fromkeys((*reasons, *where_to_type(result, built))))


def _stage_notes(machine: Machine, stage: int) -> Iterator[Text]:
    if stage:
        yield Text(
            "The frame of this stage is the carriage of {stage}, or the plate that joins them.",
            stage=_one_line(machine.names[stage - 1]),
        )
    if is_bridged(machine.stages[stage]):
        yield Text(
            "Each axis has a plate of its own, and only {stage} joins them. The plates count only as far as they are "
            "among the masses.",
            stage=_one_line(machine.names[stage + 1]),
        )


def _datum_notes(result: Result, built: Hardware) -> Iterator[Text]:
    yield Text("Each face is seen from the guide that is bolted to it. The triangle's tip is the datum.")
    start = figure(faces.rails_start_mm(built))
    if result.guides[0].on_path:
        yield Text(
            "The rails' datum is the start of the first one's centre line. Sliders that share a rail need pivots."
        )
    elif result.design.rail_moves:
        yield Text(
            "The sliders stand on the frame, and the rails move with the carriage. The rails' datum is the end of the "
            "one that begins first; at mid-stroke it lies at x = {place} in the design.",
            place=start,
        )
    else:
        yield Text(
            "The rails' datum is the end of the one that begins first; at the start of the stroke it lies at "
            "x = {place} in the design.",
            place=start,
        )
    places: dict[Text, list[Text]] = {}
    for face in faces.faces(result, built, for_sliders=True):
        places.setdefault(_plate_datum(built, face), []).extend(guide.name for guide in face.guides)
    for place, names in places.items():
        yield Text("{label}: {content}", label=joined(names, ", ").capitalize(), content=place)
    along_x = unit_vector(result.design.conditions.gravity)[0]
    if abs(along_x) > _STEEP:
        yield Text("The views lie on their side: in the machine, {axis} is up.", axis="+x" if along_x < 0 else "-x")


def _plate_datum(built: Hardware, face: faces.Face) -> Text:
    axis = radial_axis(face.seen_from)[1]
    at = joined((joined((name, "=", figure(face.datum["xyz".index(name)]))) for name in ("x", axis)), "; ")
    if any(hole.in_carriage and hole.at_mm == face.datum for hole in built.holes):
        return Text("The plate's datum is its first hole, at {place} in the design.", place=at)
    return Text("The plate's datum is the middle of the first slider, at {place} in the design.", place=at)


def _hole_notes(built: Hardware) -> Iterator[Text]:
    threads = [hole for hole in built.holes if hole.tapped]
    if any(hole.thread and not hole.tapped for hole in built.holes):
        yield Text(
            "Clearance holes (ISO 273, medium) go through the plate that lies on the sliders, and no further. The "
            "screws go in from its back: leave room there for their heads and a key."
        )
    if any(hole.screw_mm for hole in threads):
        yield Text(
            "Threads are coarse. A depth is of full thread, and is the screw's length; tap a thinner wall through."
        )
    if any(not hole.screw_mm for hole in threads):
        yield Text(
            "A thread without a depth is coarse, for a screw of your choice: tap it through, or to the screw's length."
        )
    positions = {position_mm(hole) is not None for hole in built.holes}
    if True in positions:
        yield Text(
            "Position is the circle in which a hole's centre must lie. It is derived, as half of the screw's play."
        )
    if False in positions:
        yield Text(
            "Spot means that the screw has no play, or that none is known: mark the hole from the delivered part."
        )


def _general_notes(result: Result, built: Hardware) -> Iterator[Text]:
    yield Text(
        "The plate (bold) is the least that covers the sliders, with the same ends in every view. Make it as large and "
        "as thick as your load needs."
    )
    if result.design.drive.type in (None, "hand"):
        yield Text("Add your own holes for the end stops and the load.")
    else:
        yield Text(
            "The drive's fixing has no holes here. Add them from its data sheets, and those for end stops and load."
        )
    if built.schematic:
        yield Text("The outlines are schematic where they have no dimension.")
    if result.setup.fit.pairs:
        yield Text("A distance's tolerance holds along the whole stroke, for frame, carriage and sliders together.")
    if any(pair.band is None for pair in result.setup.fit.pairs):
        yield Text(
            "Where neither guide of a pair has play sideways, screw the first one tight and leave the second loose. "
            "Bolt the carriage on, run it from end to end, and tighten each screw of the second as the carriage passes."
        )


def _guide_notes(result: Result, built: Hardware) -> Iterator[Text]:
    """What several guides have in common comes once, under all their names."""
    said: dict[Text, list[Text]] = {}
    for guide in result.guides:
        for note in _seat_notes(result, built, guide):
            said.setdefault(note, []).append(guide.name)
    for note, names in said.items():
        yield Text("{label}: {content}", label=joined(names, ", ").capitalize(), content=note)


def _seat_notes(result: Result, built: Hardware, guide: Guide) -> Iterator[Text]:
    seat = built.seats[guide.index]
    if seat.side != guide.facing and result.design.rail_moves:
        yield Text("The slider's {side} side is bolted to the frame.", side=seat.side)
    elif seat.side != guide.facing:
        yield Text("The carriage is bolted on the slider's {side} side.", side=seat.side)
    if seat.distance_mm is None:
        yield Text("The height from the guide's back to the slider's face is not printed: see the data sheet.")
    elif own_block(guide):
        yield Text("The assembled height is {height} mm, as typed for the own part.", height=figure(seat.distance_mm))
    else:
        yield Text(
            "B = {distance} mm, from the guide's back to the slider's outer face.",
            distance=joined((figure(seat.distance_mm), _b_tolerance(result, guide))),
        )
    yield from seat.remarks


def _b_tolerance(result: Result, guide: Guide) -> Words:
    """The range of a slider that floats, or else the catalogue's tolerance if there is one."""
    bands = [pair.band for pair in result.setup.fit.pairs if pair.other == guide.index and pair.band]
    if bands:
        least = max(band.low_mm for band in bands)
        most = min(band.high_mm for band in bands)
        return Text("({least} to {most})", least=figure(least), most=figure(most))
    assembly = getattr(guide, "assembly", None)
    return Printed(assembly.B_tolerance_mm) if assembly and assembly.B_tolerance_mm else ""


def _one_line(text: str) -> str:
    """A user's text without control characters, and no longer than a title block can hold."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return line if len(line) <= _LONGEST_FIELD else line[: _LONGEST_FIELD - 3] + "..."


def title_block(machine: Machine, stage: int, sheet: int, sheets: int) -> list[tuple[Words, Words]]:
    """Its fields, with the title first. The sheets are counted from 1, through all stages."""
    project = machine.design.project
    title: Words = _one_line(project.title) or Text("Linear guide")
    if machine.is_gantry:
        title = Text("{title}: {stage}, in its own frame", title=title, stage=_one_line(machine.names[stage]))
    program = Text(
        "Rail Configurator {version} · catalogue {catalogue}", version=VERSION, catalogue=catalogue_version()
    )
    return [
        (Text("Title"), title),
        (Text("Customer"), _one_line(project.customer) or "-"),
        (Text("Author"), _one_line(project.author) or "-"),
        (Text("Date"), _one_line(project.date) or Day(datetime.date.today())),
        (Text("Revision"), _one_line(project.revision) or "-"),
        (Text("Sheet"), Text("{number} of {sheets}", number=sheet, sheets=sheets)),
        (Text("Verdict"), Text("the design passes") if machine.passes else Text("the design FAILS")),
        (Text("Made with"), program),
    ]
