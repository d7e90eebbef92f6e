"""A point that lies where a force works goes along when an edit moves that spot."""

from msgspec import structs

from configurator.design.directions import Vector
from configurator.design.errors import DesignError
from configurator.design.step_edits import load_title
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Design, Force
from configurator.model.checks.frame_forces import landing_mm, landings_mm
from configurator.model.families import family_of
from configurator.model.preparation import Preparer
from configurator.model.setup import Setup


def _own_axis(force: Force) -> int | None:
    """The one that it acts along, if any. Along it, a point may lie anywhere and still be under the force."""
    axes = [axis for axis, part in enumerate(force.force_N) if part]
    return axes[0] if len(axes) == 1 and not force.turns_about else None


def _is_in_line(at_mm: Vector, spot_mm: Vector, force: Force, axes: tuple[int, ...] = (0, 1, 2)) -> bool:
    return all(at_mm[axis] == spot_mm[axis] for axis in axes if axis != _own_axis(force))


def _may_have_moved(after: Design, before: Design) -> bool:
    in_line = any(
        _is_in_line(point.at_mm, force.at_mm, force, (1, 2)) for point in before.point for force in before.force
    )
    same_things = (len(after.point), len(after.force)) == (len(before.point), len(before.force))
    same_job = (after.force, after.step, after.motion) == (before.force, before.step, before.motion)
    return in_line and same_things and not same_job


def _moves(old: Setup, new: Setup, index: int) -> list[tuple[Vector, Vector]]:
    """From where to where each spot of a force has gone. The rearmost stays the rearmost."""
    spots, now = landings_mm(old, index), landings_mm(new, index)
    return list(zip(spots, now if len(now) == len(spots) else [landing_mm(new, index)] * len(spots), strict=True))


def _followed(at_mm: Vector, old: Setup, new: Setup) -> tuple[int, Vector] | None:
    """The force that a place goes along with, and where to. It keeps a coordinate in which it lay off the spot."""
    found = []
    for index, force in enumerate(old.design.force):
        for spot_mm, to_mm in _moves(old, new, index):
            if _is_in_line(at_mm, spot_mm, force):
                x, y, z = (to if at == spot else at for at, spot, to in zip(at_mm, spot_mm, to_mm, strict=True))
                found.append((index, (x, y, z)))
    return found[0] if found and all(to_mm != at_mm for _, to_mm in found) else None


def with_points_following(after: Design, before: Design) -> tuple[Design, Words]:
    """Of one stage, with the words that say so. A point stays if the edit moved it, or if a force still meets it."""
    if not _may_have_moved(after, before):
        return after, ""
    try:
        old, new = (Preparer(family_of(design))(design) for design in (before, after))
    except DesignError:  # which the evaluation reports
        return after, ""
    points = list(after.point)
    told = []
    for n, (point, was) in enumerate(zip(after.point, before.point, strict=True)):
        if point.at_mm == was.at_mm and (followed := _followed(point.at_mm, old, new)):
            index, to_mm = followed
            points[n] = structs.replace(point, at_mm=to_mm)
            name = " ".join(point.name.split()) or Text("Point {number}", number=n + 1)
            told.append(_went_along(name, load_title(after, "force", index), to_mm))
    return (structs.replace(after, point=tuple(points)), joined(told)) if told else (after, "")


def _went_along(point: Words, force: Words, at_mm: Vector) -> Text:
    x, y, z = (Quantity(each, "mm", "exact") for each in at_mm)
    return Text("{point} went along with {load}, to x = {x}, y = {y}, z = {z}.", point=point, load=force, x=x, y=y, z=z)
