"""The guides of a result as solids, whatever their family."""

from msgspec import structs

from configurator.design.directions import Vector
from configurator.design.types import MOST_STAGES
from configurator.geometry.solids import compact_rail, guideway, holes, plain, uniline
from configurator.geometry.solids.shapes import Hardware
from configurator.model.result import Result

_BUILDERS = {"compact_rail": compact_rail.hardware, "uniline": uniline.hardware}
_last: list[tuple[object, Hardware]] = []


def hardware(result: Result) -> Hardware:
    """The last few are kept: the 3D view and each drawing ask for the same, and most edits do not change it."""
    design = result.design
    key = (result.guides, result.orientations, result.cycle.stroke_mm, design.rail, design.path, design.drive.motors)
    for known, built in _last:
        if known == key:
            return built
    usual = guideway.hardware if result.family.shape == "profile" else plain.hardware
    built = _BUILDERS.get(result.family.name, usual)(result)
    built = structs.replace(built, holes=(*built.holes, *holes.profile_holes(result, built)))
    _last[:] = [(key, built), *_last[:MOST_STAGES]]
    return built


def as_stated(result: Result) -> Hardware:
    """In the frame in which the loads are stated: a rail that moves is at mid-stroke, and so are its holes."""
    built = hardware(result)
    if not result.design.rail_moves:
        return built

    def back(point: Vector) -> Vector:
        return (point[0] - result.cycle.stroke_mm / 2, point[1], point[2])

    pieces = tuple(
        structs.replace(piece, placement=structs.replace(piece.placement, origin=back(piece.placement.origin)))
        if piece.slider is None
        else piece
        for piece in built.pieces
    )
    moved = tuple(hole if hole.in_carriage else structs.replace(hole, at_mm=back(hole.at_mm)) for hole in built.holes)
    return structs.replace(built, pieces=pieces, holes=moved)
