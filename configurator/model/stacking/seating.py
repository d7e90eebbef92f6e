"""Where a stage stands on the one below: as typed, or on the seat that its mount names.

The place of a seated stage is never stored. It is worked out from the two stages' outlines whenever it is needed, so it
holds for every size that is tried.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct, structs

from configurator.design.directions import AXES, Vector, opposite
from configurator.design.errors import DesignError
from configurator.design.reach import reach_mm
from configurator.design.stages import axes_of, stage_tables
from configurator.design.texts import Text
from configurator.design.types import Axis, Design, EndStop, Motion, Mount, Part, Rail, Stage
from configurator.model.families import family_of
from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.guide import Guide
from configurator.model.outline import Block, bounds

ORIGIN: Vector = (0.0, 0.0, 0.0)
_TYPICAL_PLATE_MM = 15.0
_TYPICAL_X_PLATE_MM = 12.0
"""No catalogue prints a plate's thickness."""


class Shape(Struct, frozen=True, eq=False):
    """The guides of one stage at mid-stroke, in its own frame. Equal ones are mostly the same object."""

    guides: tuple[Guide, ...]
    stroke_mm: float
    overrun_mm: float
    """How far it goes beyond each end of the stroke, into a buffer."""
    rail_moves: bool
    held: tuple[Block, ...]
    """What stands on the carriage below."""
    moving: tuple[Block, ...]

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self.held + self.moving

    @property
    def has_axes(self) -> bool:
        """Belt axes, and not rails. No stage has both."""
        return isinstance(self.guides[0], BeltAxis)

    @property
    def middle_mm(self) -> Vector:
        """Of its sliders' centres, which no change of size moves."""
        centres = [(x, *guide.position_mm) for guide in self.guides for x in guide.sliders_at_mm]
        x, y, z = ((min(each) + max(each)) / 2 for each in zip(*centres, strict=True))
        return (x, y, z)

    @property
    def facing(self) -> str | None:
        """That of all its guides, if they have the same."""
        facings = {guide.facing for guide in self.guides}
        return facings.pop() if len(facings) == 1 else None

    @property
    def load_side(self) -> str | None:
        """That of the sliders' faces, or the back of rails that move."""
        return opposite(self.facing) if self.facing and self.rail_moves else self.facing


class Place(NamedTuple):
    at_mm: Vector
    doubt_mm: Vector = ORIGIN
    """By how much it may be off along each axis of the carriage below, as it rests on estimates."""


class Crossing(NamedTuple):
    """How the rails or profiles of a stage lie across several guides below."""

    lines_mm: tuple[float, ...]
    """Where each of those guides lies along the stage's travel."""
    is_beam: bool
    """Only belt axes are beams. Rails lie on a bed of the user's, whose length and stiffness are not known."""
    on_a_table: bool
    """Whether one carriage joins the guides below. Rails have one, and belt axes do not."""

    @property
    def span_mm(self) -> float:
        return max(self.lines_mm) - min(self.lines_mm)


def shape_of(stage: Design | Stage, parts: tuple[Part, ...]) -> Shape:
    """Raises DesignError for guides that the catalogue does not have."""
    rail_moves = stage.motion.moving == "rail" or stage.mount.inverted
    return _shape(stage.rail, stage.axis, stage.motion.stroke_mm, stage.end_stop, rail_moves, parts)


@lru_cache(maxsize=256)
def _shape(
    rails: tuple[Rail, ...],
    axes: tuple[Axis, ...],
    stroke_mm: float,
    end_stop: EndStop,
    rail_moves: bool,
    parts: tuple[Part, ...],
) -> Shape:
    bare = Design(motion=Motion(stroke_mm=stroke_mm), end_stop=end_stop, rail=rails, axis=axes, part=parts)
    family = family_of(bare)
    guides = family.guides(bare)
    blocks = family.outline(guides, stroke_mm)
    held = tuple(block for block in blocks if (block.kind == "slider") == rail_moves)
    moving = tuple(block for block in blocks if (block.kind == "slider") != rail_moves)
    # A belt axis is ordered with the stated stroke, so its buffers give within that.
    overrun_mm = 0.0 if axes else (reach_mm(bare) - stroke_mm) / 2
    return Shape(guides, stroke_mm, overrun_mm, rail_moves, held, moving)


def typical_plate_mm(mount: Mount) -> float:
    return _TYPICAL_X_PLATE_MM if mount.joint == "APC-3" else _TYPICAL_PLATE_MM


def plate_mm(mount: Mount) -> float:
    return typical_plate_mm(mount) if mount.plate_mm is None else mount.plate_mm


def turned(axes: Sequence[Vector], vector: Vector) -> Vector:
    """A vector of the frame with these axes, in the frame that they are given in."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = axes
    x, y, z = vector
    return (xx * x + yx * y + zx * z, xy * x + yy * y + zy * z, xz * x + yz * y + zz * z)


def moved(block: Block, axes: Sequence[Vector], origin: Vector) -> Block:
    """The same for a block. The axes lie along those of the other frame, so it stays a box."""
    x0, y0, z0 = turned(axes, block.low)
    x1, y1, z1 = turned(axes, block.high)
    dx, dy, dz = turned(axes, block.doubt_mm)
    x, y, z = origin
    low = (x + min(x0, x1), y + min(y0, y1), z + min(z0, z1))
    high = (x + max(x0, x1), y + max(y0, y1), z + max(z0, z1))
    return Block(block.kind, block.number, low, high, (abs(dx), abs(dy), abs(dz)))


def index_of(direction: str) -> int:
    return "xyz".index(direction[1])


def outermost(blocks: Sequence[Block], direction: str, way: float = 1.0) -> tuple[float, float]:
    """The coordinate at which the blocks end in a direction, or against it if `way` is -1, and the doubt of that."""
    i = index_of(direction)
    if AXES[direction][i] * way > 0:
        return max((block.high[i], block.doubt_mm[i]) for block in blocks)
    end, doubt = max((-block.low[i], block.doubt_mm[i]) for block in blocks)
    return -end, doubt


def stands_beside(lower: Shape, upper: Shape, mount: Mount) -> bool:
    """Whether it is a column at the side of the guides below, as on an angle plate."""
    across = mount.seat is not None and mount.travel[1] not in ("x", mount.seat[1])
    return across and not upper.rail_moves and lower.facing is not None and lower.facing[1] == mount.travel[1]


@lru_cache(maxsize=256)
def place_on(lower: Shape, upper: Shape, mount: Mount) -> Place:
    """Of the upper stage's origin at mid-stroke, on the carriage below."""
    if mount.seat is None:
        return Place(mount.at_mm)
    axes = axes_of(mount)
    blocks = [moved(block, axes, ORIGIN) for block in upper.blocks]
    # Middle over middle; then, along the seat, the plate's thickness clear of all of the guides below.
    at = [below - above for below, above in zip(lower.middle_mm, turned(axes, upper.middle_mm), strict=True)]
    doubt = [0.0, 0.0, 0.0]
    i = index_of(mount.seat)
    face, face_doubt = outermost(lower.blocks, mount.seat)
    back, back_doubt = outermost(blocks, mount.seat, -1)
    at[i] = face + AXES[mount.seat][i] * plate_mm(mount) - back
    doubt[i] = face_doubt + back_doubt + (plate_mm(mount) if mount.plate_mm is None else 0.0)
    if lower.load_side and stands_beside(lower, upper, mount):
        # Its foot is level with the back of the guides below, so that it clears whatever they lie on.
        rising = lower.load_side
        at[index_of(rising)] = outermost(lower.blocks, rising, -1)[0] - outermost(blocks, rising, -1)[0]
    x, y, z = (round(part + shift, 6) + 0.0 for part, shift in zip(at, mount.shift_mm, strict=True))
    return Place((x, y, z), (doubt[0], doubt[1], doubt[2]))


def check_mount(mount: Mount) -> None:
    if mount.seat and mount.at_mm != ORIGIN:
        cause = Text("does not go with a seat, which gives the place; move it from there with shift_mm")
        raise DesignError(cause, ("mount", "at_mm"))
    if not mount.seat and (mount.plate_mm is not None or mount.shift_mm != ORIGIN):
        key = "shift_mm" if mount.plate_mm is None else "plate_mm"
        raise DesignError(Text("applies only with a seat; without one, at_mm gives the place"), ("mount", key))


def placed_on(lower: Design, upper: Design | Stage) -> Mount:
    """The upper stage's mount, with its place in `at_mm`."""
    if upper.mount.seat is None:
        return upper.mount
    parts = upper.part if isinstance(upper, Design) else lower.part
    place = place_on(shape_of(lower, lower.part), shape_of(upper, parts), upper.mount)
    return structs.replace(upper.mount, at_mm=place.at_mm)


def shapes_of(seen: Design) -> list[tuple[Design | Stage, Shape]]:
    """Every stage of the machine, lowest first, from the design as seen from any of them."""
    found = [(stage, shape_of(stage, seen.part)) for stage in stage_tables(seen)]
    if not seen.below:
        return found
    whole = seen.below.whole
    under = stage_tables(whole)
    return [*((stage, shape_of(stage, whole.part)) for stage in under[: seen.below.count]), *found]


def joint_shapes(seen: Design) -> tuple[Shape, Shape]:
    """Of the stage below an upper one, and of that itself."""
    assert seen.below is not None
    shapes = shapes_of(seen)
    return shapes[seen.below.count - 1][1], shapes[seen.below.count][1]


def stands_at_mm(seen: Design) -> Vector:
    """Of an upper stage, as seen from itself."""
    return place_on(*joint_shapes(seen), seen.mount).at_mm


@lru_cache(maxsize=256)
def crossing_of(lower: Shape, upper: Shape, mount: Mount) -> Crossing | None:
    """None if the stage is held by its sliders, or if the guides below are all at one place along its travel."""
    if upper.rail_moves:
        return None
    along = index_of(mount.travel)
    lines_mm = tuple((0.0, *guide.position_mm)[along] for guide in lower.guides)
    if min(lines_mm) == max(lines_mm):
        return None
    return Crossing(lines_mm, is_beam=upper.has_axes, on_a_table=not lower.has_axes)


def is_bridge(lower: Shape, upper: Shape, mount: Mount) -> bool:
    """Whether a profile lies across belt axes as the only beam between them, so that each has a plate of its own."""
    crossing = crossing_of(lower, upper, mount)
    if crossing is None or not crossing.is_beam or crossing.on_a_table:
        return False
    # Such a plate lies on one slider, so neither on a profile that moves nor on two axes over each other.
    return not lower.rail_moves and len(set(crossing.lines_mm)) == len(crossing.lines_mm)


def plates_of(lower: Shape, upper: Shape, mount: Mount) -> list[list[tuple[Vector, Vector]]]:
    """Schematic: for each of a seated stage's plates the corners of its legs, on the carriage below."""
    if mount.seat is None or not plate_mm(mount):
        return []
    held = [moved(block, axes_of(mount), place_on(lower, upper, mount).at_mm) for block in upper.held]
    i = index_of(mount.seat)
    outward = AXES[mount.seat][i]
    face = outermost(lower.blocks, mount.seat)[0]
    carrying = [block for block in lower.moving if lower.guides[block.number].facing == mount.seat]
    if carrying and lower.facing is None and (outermost(held, mount.seat)[0] - face) * outward < 0:
        face = outermost(carrying, mount.seat)[0]  # it stands between guides that face each other
    thickness = sorted((face, face + outward * plate_mm(mount)))
    each = [[block for block in lower.moving if block.number == guide.index] for guide in lower.guides]
    found = []
    for blocks in each if mount.joint or is_bridge(lower, upper, mount) else [list(lower.moving)]:
        legs = []
        low, high = map(list, bounds(blocks))
        if lower.rail_moves or mount.joint == "APC-2":
            low[0], high[0] = (corner[0] for corner in bounds(held))
        if not mount.joint:  # it reaches under all guides of the stage above
            for k in {0, 1, 2} - {i, index_of(mount.travel)}:
                low[k] = min(low[k], bounds(held)[0][k])
                high[k] = max(high[k], bounds(held)[1][k])
        if lower.facing and not lower.rail_moves and lower.facing[1] != mount.seat[1]:
            # An angle: one leg lies on the sliders' face, and the other rises from it along the stage.
            k = index_of(lower.facing)
            top = outermost(lower.blocks, lower.facing)[0]
            way = AXES[lower.facing][k]
            low[k], high[k] = sorted((top, top + way * plate_mm(mount)))
            low[i], high[i] = min(low[i], face), max(high[i], face)
            legs.append((low[:], high[:]))
            low[k], high[k] = sorted((top, top + way * 2 * upper.guides[0].size_mm))
        low[i], high[i] = thickness
        legs.append((low, high))
        found.append([((a[0], a[1], a[2]), (b[0], b[1], b[2])) for a, b in legs])
    return found
