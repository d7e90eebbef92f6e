"""The faces that are drilled for straight rails and for sliders.

Each face is seen from the guides, with up up. So x runs left in some, and no view is a mirror image.
"""

from collections.abc import Iterator
from itertools import groupby, pairwise, product
from typing import NamedTuple

from configurator.design.directions import AXES, Vector, cross, dot, opposite, radial_axis, unit_vector
from configurator.design.texts import Text, Words, joined
from configurator.geometry.drawings.workshop.description import (
    Dimension,
    DrawnHole,
    Label,
    Listing,
    Polyline,
    Side,
    View,
    figure,
    running_left,
)
from configurator.geometry.drawings.workshop.hole_table import Run, drilled_part, list_holes
from configurator.geometry.marks import box_around, rectangle
from configurator.geometry.solids.gantry import is_bridged
from configurator.geometry.solids.holes import back_mm, rail_name
from configurator.geometry.solids.shapes import Hardware, Piece, Point, extent, place
from configurator.model.families.rail_holes import own_block
from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.guide import Guide
from configurator.model.result import Result

_CENTRE_LINE_OVER_MM = 8.0


class Face(NamedTuple):
    """Guides that lie on one plane, and the place from which their holes are measured."""

    guides: list[Guide]
    for_sliders: bool
    seen_from: str
    up: str
    datum: Vector

    def as_seen(self, view: View) -> View:
        """Of a view that was laid out with x running right."""
        return view if cross(AXES[self.up], AXES[self.seen_from]) == AXES["+x"] else running_left(view)

    def point(self, at: Vector) -> Point:
        """Where a point of the design lies from the datum: along x, and up."""
        x, y, z = (round(a - b, 6) for a, b in zip(at, self.datum, strict=True))
        return (x, dot((x, y, z), AXES[self.up]) + 0.0)

    def level(self, guide: Guide) -> float:
        """How far up the view a guide's centre line lies."""
        return self.point((0.0, *guide.position_mm))[1]


def upward(result: Result, seen_from: str) -> str:
    """The direction that runs up a view: the positive one across the travel, unless gravity pulls that way."""
    across = radial_axis(seen_from)
    return opposite(across) if dot(unit_vector(result.design.conditions.gravity), AXES[across]) > 1e-6 else across


def face_title(result: Result, face: Face) -> Text:
    parts = dict.fromkeys(guide.slider if face.for_sliders else rail_name(guide) for guide in face.guides)
    return Text(
        "{drilled}, for {parts}. Seen from {side}, {axis} up.",
        drilled=drilled_part(face.for_sliders != result.design.rail_moves),
        parts=joined(parts, ", "),
        side=face.seen_from,
        axis=face.up,
    )


def _corners(piece: Piece) -> list[Vector]:
    """Of the box around a piece, in the design's frame."""
    low, high = extent(piece.solid.shapes[0])
    if piece.overall_mm:
        low = (-piece.overall_mm / 2, low[1], low[2])
        high = (piece.overall_mm / 2, high[1], high[2])
    return [place(piece.placement, (x, y, z)) for x, y, z in product(*zip(low, high, strict=True))]


def rails_start_mm(built: Hardware) -> float:
    """The x of the rail's end from which all rails' holes are measured."""
    return min(corner[0] for piece in built.pieces if piece.kind == "rail" for corner in _corners(piece))


def faces(result: Result, built: Hardware, for_sliders: bool) -> Iterator[Face]:
    """Rails are measured from the end of a rail, and sliders from their first hole."""

    def plane(guide: Guide) -> tuple[str, float]:
        seat = built.seats[guide.index]
        side = opposite(seat.side) if for_sliders else guide.facing
        offset = dot(seat.centre_mm, AXES[side]) if for_sliders else back_mm(built, guide)
        return side, round(dot((0.0, *guide.position_mm), AXES[side]) + offset, 3)

    planes: dict[tuple[str, float], list[Guide]] = {}
    for guide in result.guides:
        planes.setdefault(plane(guide), []).append(guide)
    for (side, _), guides in planes.items():
        face = Face(guides, for_sliders, side, upward(result, side), (rails_start_mm(built), *guides[0].position_mm))
        yield face._replace(datum=_first_hole(built, face)) if for_sliders else face


def _first_hole(built: Hardware, face: Face) -> Vector:
    """The lowest of those furthest towards −x. Where no hole is known, the middle of the first slider."""
    indices = {guide.index for guide in face.guides}
    holes = [hole.at_mm for hole in built.holes if hole.in_carriage and hole.guide in indices]
    middles = []
    for piece in built.pieces:
        if piece.kind == "slider" and piece.guide in indices:
            guide = next(guide for guide in face.guides if guide.index == piece.guide)
            xs = [corner[0] for corner in _corners(piece)]
            middles.append(_on_seat(guide, built.seats[guide.index].centre_mm, (min(xs) + max(xs)) / 2))
    return min(holes or middles, key=face.point)


def _on_seat(guide: Guide, offset: Vector, x: float = 0.0) -> Vector:
    return (x, offset[1] + guide.position_mm[0], offset[2] + guide.position_mm[1])


def face_view(result: Result, built: Hardware, face: Face, table: Listing) -> View:
    """Its holes are added to the table."""
    view = View(
        title=face_title(result, face),
        kind="sliders" if face.for_sliders else "rails",
        moves=face.for_sliders != result.design.rail_moves,
        datum=(0.0, 0.0),
        axes=("+x", face.up),
    )
    levels = [(0.0, 0.0)]
    for guide in sorted(face.guides, key=face.level):
        holes = [
            DrawnHole(face.point(hole.at_mm), hole)
            for hole in built.holes
            if (hole.guide, hole.in_carriage) == (guide.index, face.for_sliders)
        ]
        holes.sort(key=lambda drawn: drawn.at)
        side: Side = "above" if view.lines else "below"
        draw = _draw_sliders if face.for_sliders else _draw_rail
        middle = draw(view, built, face, guide, holes, side)
        view.holes += holes
        levels += [drawn.at for drawn in holes] or [middle]
        tags = joined(list_holes(table, view, guide, holes), ", ")
        name = guide.name.capitalize()
        label = Text("{guide}: holes {tags}", guide=name, tags=tags) if holes else name
        view.labels.append(Label(middle, label, in_margin=True))
    leftmost = {round(y, 3): (x, y) for x, y in sorted(levels, reverse=True)}
    view.dimensions += [Dimension(leftmost[low], leftmost[high], "left") for low, high in pairwise(sorted(leftmost))]
    if face.for_sliders:
        for guides in _by_plate(result, face):
            _draw_plate(view, result, built, face._replace(guides=guides))
    return face.as_seen(view)


def _by_plate(result: Result, face: Face) -> list[list[Guide]]:
    """The guides of each plate, from the top of the view down."""
    if is_bridged(result):
        return [[guide] for guide in sorted(face.guides, key=face.level, reverse=True)]
    return [face.guides]


def _draw_plate(view: View, result: Result, built: Hardware, face: Face) -> None:
    """The least that covers the sliders. Its ends are those of the whole carriage, and so the same in every view.

    It has no dimension that rests on a schematic outline.
    """
    sliders = [piece for piece in built.pieces if piece.kind == "slider"]
    own = [piece for piece in sliders if any(piece.guide == guide.index for guide in face.guides)]
    xs = [face.point(corner)[0] for piece in sliders for corner in _corners(piece)]
    ys = [face.point(corner)[1] for piece in own for corner in _corners(piece)]
    corners = rectangle(min(xs), min(ys), max(xs), max(ys))
    view.lines.append(Polyline(corners, "plate", closed=True))
    if not all(guide.length_is_known for guide in result.guides):
        return
    left, right = corners[:2]
    widths_are_typed = all(block and block.width_mm for block in map(own_block, face.guides))
    is_drawn_true = widths_are_typed or not any(piece.schematic for piece in own)
    width = joined(("×", figure(max(ys) - min(ys)))) if is_drawn_true else ""
    view.dimensions = [each for each in view.dimensions if (each.start[0], each.end[0]) != (left[0], right[0])]
    before = Text("each plate at least") if is_bridged(result) else Text("plate at least")
    view.dimensions.append(Dimension(left, right, "below", before, width))
    _add_dimension(view, left, (0.0, 0.0), "below", "≥")


def _outlines(built: Hardware, face: Face, guide: Guide, kind: str) -> Iterator[tuple[Point, ...]]:
    """A rectangle for each of a guide's pieces of that kind. Its first corner is the lower left one."""
    for piece in built.pieces:
        if (piece.guide, piece.kind) == (guide.index, kind):
            yield rectangle(*box_around(map(face.point, _corners(piece))))


def _add_dimension(view: View, start: Point, end: Point, side: Side, before: Words = "") -> None:
    """One that another guide of the view has too is written once."""
    known = {(round(each.start[0], 3), round(each.end[0], 3)) for each in view.dimensions}
    if end[0] - start[0] > 1e-3 and (round(start[0], 3), round(end[0], 3)) not in known:
        view.dimensions.append(Dimension(start, end, side, before))


def _add_run(view: View, first: Point, last: Point, pitches: int, side: Side) -> None:
    """One dimension for so many equal pitches."""
    run = Run(first[0], last[0], pitches)
    before = Text("{count} × {pitch} =", count=pitches, pitch=figure(run.pitch)) if pitches > 1 else ""
    _add_dimension(view, first, last, side, before)


def _centre_line(start: float, end: float, level: float) -> Polyline:
    return Polyline(((start - _CENTRE_LINE_OVER_MM, level), (end + _CENTRE_LINE_OVER_MM, level)), "centre")


def _draw_rail(view: View, built: Hardware, face: Face, guide: Guide, holes: list[DrawnHole], side: Side) -> Point:
    """Each piece's holes are dimensioned from its end. Returns the start of the rail's centre line."""
    outlines = list(_outlines(built, face, guide, "rail"))
    level = face.level(guide)
    pieces = sorted({(outline[0][0], outline[2][0]) for outline in outlines})
    if isinstance(guide, BeltAxis):
        half = guide.dimensions.A_mm / 2
        heads = [(pieces[0][0] - guide.dimensions.Z1_mm, pieces[0][0])]
        heads += [(pieces[-1][1], pieces[-1][1] + guide.dimensions.Z2_mm)]
        outlines += [rectangle(left, level - half, right, level + half) for left, right in heads]
        pieces = sorted(pieces + heads)
    start = pieces[0][0]
    end = pieces[-1][1]
    view.lines += [Polyline(outline, closed=True) for outline in outlines]
    view.lines.append(_centre_line(start, end, level))
    for left, right in pieces:
        regular = [drawn.at for drawn in holes if left < drawn.at[0] < right and not drawn.hole.at_joint]
        if regular:
            _add_dimension(view, (left, level), regular[0], side)
            _add_run(view, regular[0], regular[-1], len(regular) - 1, side)
    at_joints = [drawn.at for drawn in holes if drawn.hole.at_joint]
    for before, after in zip(at_joints[::2], at_joints[1::2], strict=True):
        _add_dimension(view, before, after, side)
    _add_dimension(view, (0.0, level), (start, level), side)
    if guide.length_mm:
        for left, right in (*pieces, (start, end)):
            _add_dimension(view, (left, level), (right, level), side)
    return (start, level)


def _draw_sliders(view: View, built: Hardware, face: Face, guide: Guide, holes: list[DrawnHole], side: Side) -> Point:
    """A chain runs through the datum and the holes, or else the sliders' middles. Returns the first middle."""
    outlines = sorted(_outlines(built, face, guide, "slider"))
    seat = built.seats[guide.index]
    level = face.point(_on_seat(guide, seat.centre_mm))[1]
    middles = [((outline[0][0] + outline[2][0]) / 2, level) for outline in outlines]
    view.lines += [Polyline(outline, closed=True) for outline in outlines]
    view.lines += [_centre_line(outline[0][0], outline[2][0], level) for outline in outlines]
    slots = sorted(face.point(_on_seat(guide, slot))[1] for slot in seat.slots_mm)
    view.lines += [_centre_line(outline[0][0], outline[2][0], slot) for outline in outlines for slot in slots]
    end = outlines[-1][2][0]
    view.dimensions += [Dimension((end, low), (end, high), "right", Text("slots")) for low, high in pairwise(slots)]
    if not holes:
        for (middle, _), outline in zip(middles, outlines, strict=True):
            view.lines.append(Polyline(((middle, outline[0][1]), (middle, outline[2][1])), "centre"))
        if guide.length_is_known:
            _add_dimension(view, (outlines[-1][0][0], level), (end, level), side)
    places = sorted([drawn.at for drawn in holes] or middles, reverse=side == "below")
    nearest = {0.0: (0.0, 0.0)} | {round(point[0], 3): point for point in places}
    for _, equal in groupby(pairwise(sorted(nearest)), lambda step: round(step[1] - step[0], 2)):
        steps = list(equal)
        _add_run(view, nearest[steps[0][0]], nearest[steps[-1][1]], len(steps), side)
    return middles[0]
