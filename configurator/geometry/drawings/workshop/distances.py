"""The distances between the mounting faces, with their tolerances: a view from the guides' end, and a table."""

from collections.abc import Iterator

from configurator.design.directions import Vector
from configurator.design.estimates import is_estimated
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.geometry.drawings.workshop.description import Dimension, Label, Listing, Polyline, Side, View, figure
from configurator.geometry.drawings.workshop.hole_table import drilled_part
from configurator.geometry.solids.holes import back_mm
from configurator.geometry.solids.shapes import Hardware, Point, Prism, along, place
from configurator.model.guide import Guide
from configurator.model.result import Result
from configurator.model.setup import Pair

_FACE_SIZES = 1.5
"""A mounting face is drawn so many times as wide as its guide's size."""


def _beside(guide: Guide, offset: Vector) -> Point:
    return (guide.position_mm[0] + offset[1], guide.position_mm[1] + offset[2])


def _rail_face(built: Hardware, guide: Guide) -> Point:
    """The y and z of the middle of the face that a rail lies on."""
    return _beside(guide, along(guide.facing, back_mm(built, guide)))


def _slider_face(built: Hardware, guide: Guide) -> Point:
    return _beside(guide, built.seats[guide.index].centre_mm)


def _are_known(built: Hardware, first: Guide, second: Guide) -> bool:
    """Whether the catalogue gives the faces' distances. A guide's height drops out where both lie alike."""
    seats = (built.seats[first.index], built.seats[second.index])
    alike = (first.type, first.slider, first.facing) == (second.type, second.slider, second.facing)
    return (alike and seats[0].side == seats[1].side) or all(seat.distance_mm is not None for seat in seats)


def _main_axis(result: Result, pair: Pair) -> int:
    """0 for y and 1 for z: the one along which the two guides lie further apart, and must be parallel."""
    first = result.guides[pair.fixed].position_mm
    second = result.guides[pair.other].position_mm
    return int(abs(second[1] - first[1]) > abs(second[0] - first[0]))


def _float(pair: Pair) -> Words:
    """Half of the float to either side, as the slider is mounted in its middle."""
    return Text("±{half}", half=figure((pair.band.high_mm - pair.band.low_mm) / 2)) if pair.band else ""


def section_view(result: Result, built: Hardware) -> View:
    view = View(title=Text("Mounting faces. Seen from +x, +z up."), kind="section", axes=("+y", "+z"))
    for guide in result.guides:
        outlines = dict.fromkeys(
            tuple(place(piece.placement, (0.0, y, z))[1:] for y, z in shape.outline)
            for piece in built.pieces
            if piece.guide == guide.index and piece.kind in ("rail", "slider")
            for shape in piece.solid.shapes
            if isinstance(shape, Prism)
        )
        view.lines += [Polyline(outline, closed=True) for outline in outlines]
        half = _FACE_SIZES * guide.size_mm / 2
        seat = built.seats[guide.index]
        edges = []
        for (y, z), side in ((_rail_face(built, guide), guide.facing), (_slider_face(built, guide), seat.side)):
            edges.append(((y, z - half), (y, z + half)) if side[1] == "y" else ((y - half, z), (y + half, z)))
        view.lines += [Polyline(edge, "face") for edge in edges]
        top = max(z for outline in (*outlines, *edges) for _, z in outline)
        view.labels.append(Label((min(y for edge in edges for y, _ in edge) + half / 3, top), str(guide.index + 1)))
    if len(result.guides) == 1:
        view.dimensions += _height(built, result.guides[0])
    for pair in result.setup.fit.pairs:
        view.dimensions += _dimensions(result, built, pair)
    return view


def _height(built: Hardware, guide: Guide) -> Iterator[Dimension]:
    """From the rail's face to the slider's, or to the line of its holes, where the catalogue gives that."""
    if built.seats[guide.index].distance_mm is not None:
        side: Side = "below" if guide.facing[1] == "y" else "right"
        yield Dimension(_rail_face(built, guide), _slider_face(built, guide), side)


def _dimensions(result: Result, built: Hardware, pair: Pair) -> Iterator[Dimension]:
    first = result.guides[pair.fixed]
    second = result.guides[pair.other]
    moves = result.design.rail_moves
    for axis in (0, 1):
        tolerance = _float(pair) if axis == _main_axis(result, pair) else ""
        near: Side = "left" if axis else "below"
        far: Side = "right" if axis else "above"
        found = [Dimension(first.position_mm, second.position_mm, near, Text("Centres"), tolerance)]
        if _are_known(built, first, second):
            found = [
                Dimension(_rail_face(built, first), _rail_face(built, second), near, drilled_part(moves), tolerance),
                Dimension(_slider_face(built, first), _slider_face(built, second), far, drilled_part(not moves)),
            ]
        yield from (dimension for dimension in found if dimension.length_mm > 1e-3)


def _stated_origin(result: Result, key: str) -> Text:
    """Of a frame's error that stands in the design."""
    return Text("estimated") if is_estimated(result.design, ("misalignment", key)) else Text("as stated")


def _tolerance(result: Result, pair: Pair, axis: int) -> tuple[Words, Words]:
    """In the words and the rounding of the report's fitting instructions; and its origin."""
    is_main = axis == _main_axis(result, pair)
    if is_main and (limit := result.setup.parallel_within_mm(pair)) is not None:
        parallel = Text("parallel within {limit}", limit=Quantity(limit, "mm", "exact"))
        origins = {"catalogue": Text("catalogue"), "derived": Text("derived")}
        origin = origins.get(pair.parallelism_origin, Text("estimated"))
        if limit != pair.parallelism_mm:
            origin = joined((origin if pair.band else "", _stated_origin(result, "parallelism_mm")), "; ")
        return joined((_float(pair), parallel), "; "), origin
    if not is_main and (limit := result.setup.level_within_mm(pair)) is not None:
        level = Text("level within {limit}", limit=Quantity(limit, "mm", "down"))
        origin = Text("estimated") if pair.height_origin == "estimated" else Text("derived")
        return level, origin if limit == pair.height_mm else _stated_origin(result, "height_mm")
    return Text("not known: ask the maker"), "-"


def distance_table(result: Result, built: Hardware) -> Listing:
    moves = result.design.rail_moves
    heads = (Text("Between"), Text("Along"), Text("Centres"), drilled_part(moves), drilled_part(not moves))
    rows: list[tuple[Words, ...]] = []
    for pair in result.setup.fit.pairs:
        first = result.guides[pair.fixed]
        second = result.guides[pair.other]
        between = Text("{first} and {second}", first=first.name, second=second.name)
        main = _main_axis(result, pair)
        for axis in (main, 1 - main):
            centres = joined([figure(abs(second.position_mm[axis] - first.position_mm[axis]))])
            faces = [
                joined([figure(abs(face(built, second)[axis] - face(built, first)[axis]))])
                if _are_known(built, first, second)
                else Text("not known")
                for face in (_rail_face, _slider_face)
            ]
            rows.append((between, "yz"[axis], centres, *faces, *_tolerance(result, pair, axis)))
    title = Text("Distances between the mounting faces, at the lines of their holes, in mm")
    return Listing(title, (*heads, Text("Tolerance"), Text("Origin")), rows, wide=5)
