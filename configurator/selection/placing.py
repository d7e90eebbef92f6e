"""Which guide stays when a system has fewer, and where one goes when it has more."""

import math
from collections.abc import Sequence

from msgspec import structs

from configurator.design import parameters
from configurator.design.directions import AXES, Vector, dot, opposite
from configurator.design.errors import DesignError
from configurator.design.stages import is_stacked, seen_from
from configurator.design.types import Design, Mount
from configurator.model.families.uniline.axes import DRIVEN
from configurator.model.guide import Guide
from configurator.model.result import Result
from configurator.model.stacking.seating import ORIGIN, placed_on, stands_at_mm
from configurator.selection.drive_choice import centre_of_gravity

Position = tuple[float, float]
"""y and z."""

_NEW_DISTANCE_MM = 400.0
_BESIDE_MM = 75.0
"""A load that is nearer than this to a guide counts as on it."""


def _way(start: Position, end: Position) -> str:
    """The direction in which one place mostly lies from another."""
    dy = end[0] - start[0]
    dz = end[1] - start[1]
    if abs(dz) > abs(dy):
        return "+z" if dz > 0 else "-z"
    return "+y" if dy >= 0 else "-y"


def _faces(guide: Guide, other: Guide) -> bool:
    return guide.facing == _way(guide.position_mm, other.position_mm)


def has_facing_pair(result: Result) -> bool:
    """Whether there are two guides, of which one faces the other as a floating one must."""
    guides = result.guides
    return len(guides) == 2 and (_faces(*guides) or _faces(*guides[::-1]))


def ranked(result: Result) -> tuple[int, ...]:
    """The guides' indices, the guiding one first; then the others, the furthest from it first.

    Of a rigid pair in which only one faces the other, as in a door, the other guides.
    """
    guides = result.guides
    fixed = [guide for guide in guides if guide.role not in result.family.floating] or list(guides)
    first = fixed[0]
    if len(fixed) == len(guides) == 2 and _faces(*guides) and not _faces(*guides[::-1]):
        first = guides[1]
    others = [guide for guide in guides if guide is not first]
    others.sort(key=lambda guide: -math.dist(guide.position_mm, first.position_mm))
    return (first.index, *(guide.index for guide in others))


def place_beside(result: Result, first: Guide, number: int = 1) -> Position:
    """For a further guide: as far beyond the load as the first is before it, or else at a usual distance."""
    y, z = first.position_mm
    load_y, load_z = centre_of_gravity(result) or (y, z)
    if abs(load_y - y) >= _BESIDE_MM:
        return (y + 2 * number * round(load_y - y), z)
    if first.facing[1] == "y" and abs(load_z - z) >= _BESIDE_MM:
        return (y, z + 2 * number * round(load_z - z))
    return (y + number * _NEW_DISTANCE_MM * (AXES[first.facing][1] or 1.0), z)


def share_a_shaft(roles: Sequence[str]) -> bool:
    """Whether they are two belt axes, which one motor can then drive."""
    return tuple(roles) == (DRIVEN, DRIVEN)


def place_on_shaft(result: Result, first: Guide) -> Position:
    """For a second belt axis: in line with the first one's pulley, and never into the stage that carries them."""
    if first.facing[1] == "z":
        return place_beside(result, first)
    y, z = first.position_mm
    mount = result.design.mount
    if mount.seat and (away := seen_from(mount, AXES[mount.seat])[2]):
        return (y, z + away * _NEW_DISTANCE_MM)
    load_z = (centre_of_gravity(result) or (y, z))[1]
    return (y, z + (2 * round(load_z - z) if abs(load_z - z) >= _BESIDE_MM else _NEW_DISTANCE_MM))


def facing_on_shaft(result: Result, first: Guide, second: Guide) -> str | None:
    """How two guides that stay in place must face for one shaft: towards the load, if they need to turn at all.

    None where no turn helps, or where it would take a seat from under a stage.
    """
    level = [n for n in (0, 1) if first.position_mm[n] == second.position_mm[n]]
    if not level or is_stacked(result.design):
        return None
    n = level[0]
    if first.facing[1] == "yz"[n]:
        return first.facing
    load = (centre_of_gravity(result) or first.position_mm)[n]
    return ("-" if load < first.position_mm[n] else "+") + "yz"[n]


def facing_beside(first_mm: Position, first_facing: str, position_mm: Position, floats: bool) -> str:
    """A floating guide faces the first. Another lies as the first does, or mirrors it."""
    way = _way(position_mm, first_mm)
    if way[1] == first_facing[1]:
        return opposite(first_facing)
    return way if floats else first_facing


def _shifted(mount: Mount, old_mm: Vector, new_mm: Vector, between_guides: bool) -> Mount:
    """Back to its old place: within its seat's plane, unless it is between guides. A typed place needs no shift."""
    if mount.seat is None:
        return mount
    follows = "" if between_guides else mount.seat[1]
    steps = (0.0 if name == follows else old - new for name, old, new in zip("xyz", old_mm, new_mm, strict=True))
    x, y, z = (round(shift + step, 6) + 0.0 for shift, step in zip(mount.shift_mm, steps, strict=True))
    return structs.replace(mount, shift_mm=(x, y, z))


def mounts_of(design: Design) -> tuple[Mount, ...]:
    """Its own, and that of the stage on it."""
    return (design.mount, *(stage.mount for stage in design.stage[:1]))


def with_mounts(design: Design, mounts: Sequence[Mount]) -> Design:
    above = tuple(structs.replace(stage, mount=mount) for stage, mount in zip(design.stage, mounts[1:], strict=False))
    return structs.replace(design, mount=mounts[0], stage=above + design.stage[1:])


def places_of(design: Design) -> tuple[Vector, ...]:
    """Where each of `mounts_of` puts its stage."""
    own = stands_at_mm(design) if design.below else ORIGIN
    return (own, *(placed_on(design, stage).at_mm for stage in design.stage[:1]))


def _stays_between(before: Design, after: Design) -> bool:
    """Whether the stage on top is seated on sliders that get a guide opposite them, or that lose it again."""
    if not after.stage or not (seat := after.stage[0].mount.seat):
        return False
    had, has = ({guide.facing for guide in parameters.guides_of(design)} for design in (before, after))
    is_sunk = dot(AXES[seat], after.stage[0].mount.shift_mm) < 0
    return (had, has) == ({seat}, {seat, opposite(seat)}) or (
        is_sunk and (has, had) == ({seat}, {seat, opposite(seat)})
    )


def with_stages_in_place(before: Design, after: Design) -> Design:
    """A seat is over the guides' middle. Where a guide has come or gone, a shift keeps each stage where it stood."""
    if not is_stacked(after) or len(parameters.guides_of(before)) == len(parameters.guides_of(after)):
        return after
    try:
        places = places_of(after)
    except DesignError:
        return after  # whoever evaluates it is told why
    between = (False, _stays_between(before, after))
    return with_mounts(after, list(map(_shifted, mounts_of(after), places_of(before), places, between)))
