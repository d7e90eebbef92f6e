"""Profile guideways as solids.

Outer sizes and holes are typical ones, unless an own part has them. Raceways, end caps and bores are schematic.
"""

from functools import lru_cache

from configurator.design.directions import radial_axis
from configurator.geometry.solids import holes, rollers
from configurator.geometry.solids.shapes import (
    LONGEST_DRILLED_MM,
    Hardware,
    Piece,
    Placement,
    Point,
    Prism,
    Round,
    Solid,
    front_seat,
    mirrored,
    thread_mm,
)
from configurator.model.families.rail_holes import rail_holes_mm, rail_screw
from configurator.model.families.schematic import Section, section_of, slider_length_mm
from configurator.model.families.tabulated import TabulatedGuide
from configurator.model.result import Result


def hardware(result: Result) -> Hardware:
    """The rails and carriages of a result."""
    pieces: list[Piece] = []
    seats = []
    for guide in result.guides:
        assert isinstance(guide, TabulatedGuide)
        section = section_of("profile", guide)
        pieces.append(_rail_piece(guide, section, result.cycle.stroke_mm))
        seats.append(front_seat(guide.facing, section.slider[1], guide.height_mm, tuple(holes.own_remarks(guide))))
        flanged = guide.series == "F"
        length = slider_length_mm(guide)
        thread = holes.carriage_thread(guide)
        places = tuple(holes.carriage_holes_mm(guide))
        body, caps = _carriage(section, length, flanged, places, thread_mm(thread) if thread else None)
        for slider in result.sliders:
            if slider.guide is guide:
                on = rollers.slider_placement(slider, 0.0)
                name = f"Slider {slider.label}"
                pieces.append(
                    Piece(f"{name} {guide.slider}", "slider", body, on, guide.index, slider.index, True, length)
                )
                pieces.append(Piece(f"{name} end caps", "trim", caps, on, guide.index, slider.index, True))
    return Hardware(tuple(pieces), tuple(seats), patterns=("",) * len(result.sliders))


def _rail_piece(guide: TabulatedGuide, section: Section, stroke_mm: float) -> Piece:
    length = guide.length_mm or stroke_mm + guide.span_mm + slider_length_mm(guide)
    thread = rail_screw(guide)
    places = tuple(rail_holes_mm(guide)) if thread and length <= LONGEST_DRILLED_MM else ()
    screw = thread_mm(thread) if places else 0.0
    middle = (rollers.rail_centre_mm(guide, stroke_mm), *guide.position_mm)
    on = Placement(middle, guide.facing, radial_axis(guide.facing))
    name = f"Rail {guide.index + 1} {guide.type}"
    return Piece(name, "rail", _rail(section, length, places, screw), on, guide.index, schematic=True)


@lru_cache(maxsize=8)
def _rail(section: Section, length_mm: float, holes_mm: tuple[float, ...], screw_mm: float) -> Solid:
    """A bar with a waist under its head, and counterbored holes. They lie evenly, so either end may be the first."""
    back, top = section.rail
    height = top - back
    side = section.rail_width_mm / 2
    waist = side - 0.14 * height
    shares = ((0.0, side), (0.26, side), (0.4, waist), (0.56, waist), (0.7, side), (0.9, side))
    half = (*((back + share * height, z) for share, z in shares), (top, side - 0.1 * height))
    seat = top - min(1.1 * screw_mm, 0.7 * height)
    bore = ((back - 1, 0.55 * screw_mm), (seat, 0.55 * screw_mm), (seat, 0.85 * screw_mm), (top + 1, 0.85 * screw_mm))
    cuts = tuple(Round((x - length_mm / 2, 0.0), bore) for x in holes_mm)
    return Solid((Prism(mirrored(half), -length_mm / 2, length_mm / 2),), cuts)


@lru_cache(maxsize=8)
def _carriage(
    section: Section, length_mm: float, flanged: bool, holes_mm: tuple[Point, ...], bore_mm: float | None
) -> tuple[Solid, Solid]:
    """The steel body, and its two end caps. A hole that would break out of a short body is left out."""
    under, face = section.slider
    height = section.rail[1] - section.rail[0]
    play = 0.03 * height
    roof = section.rail[1] + play
    inside = section.rail_width_mm / 2 + play
    wide = section.slider_width_mm / 2
    legs = 0.7 * wide if flanged else wide
    flange = face - 0.38 * (face - under)
    shoulder = ((flange - (wide - legs) / 2, legs), (flange, wide)) if flanged else ()
    channel = ((roof, inside), (under, inside))
    body = mirrored((*channel, (under, legs), *shoulder, (face, wide)))
    cap = mirrored((*channel, (under, legs - play), (face - 3 * play, legs - play)))
    end = length_mm / 2
    radius = bore_mm / 2 if bore_mm else 0.13 * height
    steel = end - min(0.5 * height, 0.3 * end)
    depth = face - under + 1 if flanged else (face - roof) / 2
    bore = ((face - depth, radius), (face + 1, radius))
    cuts = tuple(
        Round(centre, bore) for centre in holes_mm if abs(centre[0]) + radius < steel and abs(centre[1]) + radius < wide
    )
    return Solid((Prism(body, -steel, steel),), cuts), Solid((Prism(cap, -end, -steel), Prism(cap, steel, end)))
