"""Uniline as solids. Envelopes and slot spacings are the catalogue's; all other detail is schematic."""

from collections.abc import Iterator

from msgspec import structs

from configurator.design.directions import AXES, Vector, dot, radial_axis
from configurator.geometry.solids.floating import mounting_distance_mm
from configurator.geometry.solids.shapes import (
    Hardware,
    Piece,
    Placement,
    Point,
    Prism,
    Round,
    Seat,
    Solid,
    box,
    front_seat,
    matrix,
    mirrored,
    place,
)
from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.families.uniline.outline import (
    OUTSIDE_RAIL_DROP_MM,
    plate_across,
    plates_at_mm,
    pulleys_in_line,
    shaft_radius_mm,
)
from configurator.model.result import Result
from configurator.parts import compact_rail
from configurator.parts.uniline import catalogue

_BELT_MM = 2.0
_BELT_SHARE = 0.36
"""The belt's width over the profile's."""
_RECESS_SHARE = 0.24
"""Deep enough to clear the slots."""
_PLATE_GAP_MM = 0.5


def hardware(result: Result) -> Hardware:
    """The profiles, heads and plates of a result, and the shaft that joins a pair with one motor."""
    axes = [axis for axis in result.guides if isinstance(axis, BeltAxis)]
    pieces: list[Piece] = []
    seats: list[Seat] = []
    for axis in axes:
        height = mounting_distance_mm(result, axis, axis.dimensions.B_mm)
        pieces += _pieces(axis, result.cycle.stroke_mm, height)
        seat = front_seat(axis.facing, height - axis.dimensions.A_mm / 2, height)
        seats.append(structs.replace(seat, slots_mm=_plate_slots(axis)))
    if len(axes) == 2 and all(axis.driven for axis in axes) and result.design.drive.motors == 1:
        pieces += _shaft(*axes)
    return Hardware(tuple(pieces), tuple(seats), shows_stroke=True)


def _placement(axis: BeltAxis) -> Placement:
    return Placement((0.0, *axis.position_mm), axis.facing, radial_axis(axis.facing))


def _way(axis: BeltAxis) -> float:
    """+1 if the solid's X runs along +x."""
    return float(matrix(_placement(axis))[0, 0])


def _slots_at(spacing_mm: float | None) -> tuple[float, ...]:
    """One in the middle, where the catalogue prints no spacing."""
    return (-spacing_mm / 2, spacing_mm / 2) if spacing_mm else (0.0,)


def _plate_slots(axis: BeltAxis) -> tuple[Vector, ...]:
    """Only where their spacing is printed, and the plate is not lopsided."""
    spacing = catalogue().details[axis.unit.size].X_mm
    if not spacing or axis.unit.outer_rails == 1:
        return ()
    on = structs.replace(_placement(axis), origin=(0.0, 0.0, 0.0))
    return tuple(place(on, (0.0, 0.0, z)) for z in _slots_at(spacing))


def _slots(places: tuple[float, ...], side_mm: float) -> list[Point]:
    """T-slots in a face, as (along the face, depth). `side_mm` is the profile's."""
    mouth = min(0.055 * side_mm, 4.0)
    half = ((mouth, 0.0), (mouth, 0.4 * mouth), (1.7 * mouth, 0.4 * mouth), (1.7 * mouth, 1.6 * mouth))
    slot = (*((-along, depth) for along, depth in half), *reversed(half))
    return [(place + along, depth) for place in places for along, depth in slot]


def _section(axis: BeltAxis, belt_channel: bool) -> tuple[Point, ...]:
    """A square with bevelled corners and slots in its sides. The profile also has a channel for the belt."""
    side = axis.dimensions.A_mm
    half = side / 2
    flat = 0.96 * half
    places = _slots_at(None if axis.unit.kind == "C" else catalogue().details[axis.unit.size].D_mm)
    flank = ((y, half - depth) for y, depth in _slots(places, side))
    channel = ((half, _BELT_SHARE * half), (half - _BELT_MM, _BELT_SHARE * half)) if belt_channel else ()
    return mirrored(((-half, flat), (-flat, half), *flank, (flat, half), (half, flat), *channel))


def _plate_section(axis: BeltAxis, top_mm: float) -> tuple[Point, ...]:
    """With slots in its top, which lies `top_mm` from the profile's centre."""
    side = axis.dimensions.A_mm
    low, high = plate_across(axis)
    under = side / 2 + _PLATE_GAP_MM
    slots = _slots(_slots_at(catalogue().details[axis.unit.size].X_mm), side)
    return ((under, low), (top_mm, low), *((top_mm - depth, z) for z, depth in slots), (top_mm, high), (under, high))


def _head(axis: BeltAxis, x0: float, x1: float, driven: bool) -> Solid:
    """The drive head has a centring recess N on each side, about the hub I. The return head shows only its axle."""
    body = Prism(_section(axis, belt_channel=False), x0, x1)
    if not axis.dimensions.flange_mm:
        return Solid((body,))
    half = axis.dimensions.A_mm / 2
    hub = catalogue().details[axis.unit.size].I_mm / 2
    recess = axis.dimensions.flange_mm / 2 if driven else 1.2 * hub
    floor = half - _RECESS_SHARE * half
    steps = ((floor - _BELT_MM, hub), (floor, hub), (floor, recess), (half + 1, recess))
    other_side = tuple((-z, radius) for z, radius in reversed(steps))
    return Solid((body,), tuple(Round(((x0 + x1) / 2, 0.0), profile, "z") for profile in (steps, other_side)))


def _hub_mm(axis: BeltAxis) -> float:
    """From the profile's centre to the face of the pulley's hub."""
    return (1 - _RECESS_SHARE) * axis.dimensions.A_mm / 2 - _BELT_MM


def pulley_x(axis: BeltAxis) -> float:
    """The middle of the drive head, along +x."""
    return -((axis.overall_mm or 0.0) / 2 + axis.dimensions.Z1_mm / 2)


def _pieces(axis: BeltAxis, stroke_mm: float, height_mm: float) -> Iterator[Piece]:
    """`height_mm` is B as mounted, from the profile's back to the top of the plate."""
    size = axis.dimensions
    on = _placement(axis)
    way = _way(axis)
    name = f"{axis.name.capitalize()} {axis.slider}"
    half = size.A_mm / 2
    start = -(axis.overall_mm or 0.0) / 2
    end = stroke_mm - start

    def along(a: float, b: float) -> tuple[float, float]:
        return min(way * a, way * b), max(way * a, way * b)

    def fixed(part: str, kind: str, solid: Solid) -> Piece:
        return Piece(f"{name} {part}", kind, solid, on, axis.index, None, True)

    yield fixed("profile", "rail", Solid((Prism(_section(axis, belt_channel=True), *along(start, end)),)))
    first, last = ("drive head", "return head") if axis.driven else ("end plate 1", "end plate 2")
    yield fixed(first, "trim", _head(axis, *along(start - size.Z1_mm, start), driven=True))
    yield fixed(last, "trim", _head(axis, *along(end, end + size.Z2_mm), driven=False))
    if axis.driven:
        belt = box(*along(start, end), half - _BELT_MM, half, -_BELT_SHARE * half, _BELT_SHARE * half)
        yield fixed("belt", "trim", Solid((belt,)))
    outer = compact_rail.catalogue().rails.parts.get(axis.unit.outer_rail)
    for n, side in enumerate((1, -1)[: axis.unit.outer_rails], 1):
        assert outer is not None
        a = outer.A_mm / 2
        b = outer.B_mm
        wall = outer.T_mm
        section = ((-a, 0), (a, 0), (a, b), (a - wall, b), (a - wall, wall), (wall - a, wall), (wall - a, b), (-a, b))
        outline = tuple((y + half - a - OUTSIDE_RAIL_DROP_MM, side * (half + z)) for y, z in section)
        yield fixed(f"outside rail {n} {outer.designation}", "rail", Solid((Prism(outline, *along(start, end)),)))
    plate = (axis.body_mm or 0.0) / 2
    for n, middle in enumerate(plates_at_mm(axis), 1):
        solid = Solid((Prism(_plate_section(axis, height_mm - half), middle - plate, middle + plate),))
        yield Piece(f"{name} plate {n}", "slider", solid, on, axis.index, axis.index, schematic=True)


def _shaft(first: BeltAxis, second: BeltAxis) -> list[Piece]:
    """Only where the two pulleys lie on one line."""
    offset = (0.0, second.position_mm[0] - first.position_mm[0], second.position_mm[1] - first.position_mm[1])
    reach = dot(offset, AXES[radial_axis(first.facing)])
    clear = first.dimensions.A_mm / 2
    if not pulleys_in_line(first, second) or abs(reach) <= 2 * clear:
        return []
    low, high = (first, second) if reach > 0 else (second, first)
    ends = (min(reach, 0.0) + _hub_mm(low), max(reach, 0.0) - _hub_mm(high))
    radius = shaft_radius_mm(first)
    solid = Solid((Round((_way(first) * pulley_x(first), 0.0), ((ends[0], radius), (ends[1], radius)), "z"),))
    return [Piece("Connecting shaft", "trim", solid, _placement(first), first.index, None, True)]
