"""A point that lies where a force works goes along when an edit moves that spot."""

from msgspec import structs

from configurator.design.directions import Vector
from configurator.design.errors import DesignError
from configurator.design.step_edits import load_title
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Design
from configurator.model.checks.frame_forces import landing_mm, landings_mm
from configurator.model.families import family_of
from configurator.model.preparation import Preparer
from configurator.model.setup import Setup


def _may_have_moved(after: Design, before: Design) -> bool:
    in_line = any(point.at_mm[1:] == force.at_mm[1:] for point in before.point for force in before.force)
    same_things = (len(after.point), len(after.force)) == (len(before.point), len(before.force))
    same_job = (after.force, after.step, after.motion) == (before.force, before.step, before.motion)
    return in_line and same_things and not same_job


def _moves(old: Setup, new: Setup, index: int) -> list[tuple[Vector, Vector]]:
    """From where to where each spot of a force has gone. The rearmost stays the rearmost."""
    spots, now = landings_mm(old, index), landings_mm(new, index)
    return list(zip(spots, now if len(now) == len(spots) else [landing_mm(new, index)] * len(spots), strict=True))


def with_points_following(after: Design, before: Design) -> tuple[Design, Words]:
    """Of one stage, with the words that say so. A point stays if the edit moved it, or if a force still meets it."""
    if not _may_have_moved(after, before):
        return after, ""
    try:
        old, new = (Preparer(family_of(design))(design) for design in (before, after))
    except DesignError:  # which the evaluation reports
        return after, ""
    forces = range(len(after.force))
    met = {at for index in forces for at in landings_mm(new, index)}
    moves = {at: (index, to) for index in reversed(forces) for at, to in _moves(old, new, index) if at not in met}
    points = list(after.point)
    told = []
    for n, (point, was) in enumerate(zip(after.point, before.point, strict=True)):
        if point.at_mm == was.at_mm and point.at_mm in moves:
            index, to_mm = moves[point.at_mm]
            points[n] = structs.replace(point, at_mm=to_mm)
            name = " ".join(point.name.split()) or Text("Point {number}", number=n + 1)
            told.append(_went_along(name, load_title(after, "force", index), to_mm))
    return (structs.replace(after, point=tuple(points)), joined(told)) if told else (after, "")


def _went_along(point: Words, force: Words, at_mm: Vector) -> Text:
    x, y, z = (Quantity(each, "mm", "exact") for each in at_mm)
    return Text("{point} went along with {load}, to x = {x}, y = {y}, z = {z}.", point=point, load=force, x=x, y=y, z=z)
