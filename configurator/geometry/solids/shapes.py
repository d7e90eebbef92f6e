"""Solids as plain descriptions, from which meshes, drawings and STEP are all made.

A solid has its own frame: X along the travel, Y along the facing, Z up from the strong side.
"""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from msgspec import Struct, structs

from configurator.design.directions import AXES, Vector, cross
from configurator.design.texts import Text
from configurator.model.arrays import Array
from configurator.model.path import Stretch

Point = tuple[float, float]
LONGEST_DRILLED_MM = 30_000
"""A longer rail is drawn without its holes."""


class Prism(Struct, frozen=True):
    """An outline in (Y, Z), drawn along X."""

    outline: tuple[Point, ...]
    x0: float
    x1: float
    bends: tuple[Stretch, ...] = ()
    """If given, it follows these from the origin instead. They turn towards +Z."""


class Round(Struct, frozen=True):
    """A turned shape about a line along Y (or Z), through `centre`: its radii at rising places along that line."""

    centre: Point
    """X and Z, or X and Y."""
    profile: tuple[Point, ...]
    """(place, radius)."""
    along: str = "y"


Shape = Prism | Round


class Solid(Struct, frozen=True, cache_hash=True):
    """The union of its shapes, less its cuts."""

    shapes: tuple[Shape, ...]
    cuts: tuple[Round, ...] = ()


class Placement(Struct, frozen=True):
    """Where a solid's frame lies in the carriage frame: its Y along `facing`, and its Z along `up`."""

    origin: Vector
    facing: str
    up: str
    turn: float = 0.0
    """About the facing, in radians."""


class Piece(Struct, frozen=True, cache_hash=True):
    """A solid in its place, as one part of a guide."""

    name: str
    kind: str
    """rail, slider, trim, roller or weak roller: what it looks like."""
    solid: Solid
    placement: Placement
    guide: int
    slider: int | None = None
    """The index of the slider that it moves with."""
    schematic: bool = False
    """Whether its shape is more than the catalogue's dimensions give."""
    overall_mm: float | None = None
    """The length of a slider whose solid is only the body between its end caps."""


class Hole(Struct, frozen=True):
    """A hole that the customer drills, for the frame or the carriage."""

    guide: int
    at_mm: Vector
    thread: str
    """Of its screw; empty where only the hole's centre is known."""
    in_carriage: bool
    """Whether it holds a slider. Where the rail moves, such a hole is in the frame."""
    tapped: bool = True
    """False for a clearance hole, whose screw goes into a thread of the slider."""
    at_joint: bool = False
    """Whether it takes an end screw where two pieces of a rail meet."""
    estimated: bool = False
    """Whether its place is a typical one, and not the catalogue's."""
    typed: bool = False
    """Whether its place is from an own part. If it is estimated too, that is said of its size alone."""
    screw_mm: float | None = None
    """The length of its screw, where the catalogue gives one."""
    chamfer_mm: float | None = None
    play_mm: float | None = None
    """The diameter within which its screw can move in the rail: 0 if it is countersunk, and None if not known."""


class Seat(Struct, frozen=True, kw_only=True):
    """Where the carriage lies on the sliders of one guide. Lengths run from the guide's centre line."""

    side: str
    """The way that the bolted face points: the guide's facing, unless it is bolted from above or below."""
    centre_mm: Vector
    """The middle of the bolted face."""
    face_mm: float
    """Along the facing, to the slider's outer face."""
    distance_mm: float | None = None
    """The catalogue's B as mounted, from the guide's back to that outer face. None where it prints none."""
    remarks: tuple[Text, ...] = ()
    """What one must know before drilling the carriage."""
    slots_mm: tuple[Vector, ...] = ()
    """A point on the centre line of each slot for T-nuts, where their places are known."""


class Hardware(Struct, frozen=True):
    """The guides in the carriage frame, with the sliders at the −x end of their run along the rails."""

    pieces: tuple[Piece, ...]
    seats: tuple[Seat, ...]
    """One for each guide."""
    holes: tuple[Hole, ...] = ()
    patterns: tuple[str, ...] = ()
    """For each slider its rollers along +x, as S and W; empty if they are not known."""
    shows_stroke: bool = False
    pose: Callable[[float], Array] | None = None
    """The carriage's 4 × 4 placing along the stroke, where that is not straight."""
    bent_rails: tuple[Piece, ...] = ()
    """Each in one piece with true arcs. In `pieces` they are runs of short straights, for the flat drawings."""

    @property
    def smooth_pieces(self) -> tuple[Piece, ...]:
        """All pieces, with each bent rail as one."""
        bent = {piece.guide for piece in self.bent_rails}
        others = (piece for piece in self.pieces if piece.slider is not None or piece.guide not in bent)
        return (*self.bent_rails, *others)

    @property
    def schematic(self) -> bool:
        """Whether a slider has no printed section."""
        return any(piece.schematic for piece in self.pieces if piece.kind == "slider")


def box(x0: float, x1: float, y0: float, y1: float, z0: float, z1: float) -> Prism:
    """A block between these bounds."""
    return Prism(((y0, z0), (y1, z0), (y1, z1), (y0, z1)), x0, x1)


def mirrored(half: tuple[Point, ...]) -> tuple[Point, ...]:
    """A whole outline from its half on the side of +Z."""
    return (*half, *((y, -z) for y, z in reversed(half)))


def along(direction: str, length_mm: float) -> Vector:
    """A vector of that length along an axis such as "-y"."""
    x, y, z = AXES[direction]
    return (x * length_mm, y * length_mm, z * length_mm)


def shifted(placement: Placement, outward_mm: float) -> Placement:
    """The placement moved along its facing."""
    x, y, z = np.add(placement.origin, along(placement.facing, outward_mm)).tolist()
    return structs.replace(placement, origin=(x, y, z))


def front_seat(facing: str, face_mm: float, distance_mm: float | None, remarks: tuple[Text, ...] = ()) -> Seat:
    """The usual seat, on the slider's outer face."""
    return Seat(
        side=facing, centre_mm=along(facing, face_mm), face_mm=face_mm, distance_mm=distance_mm, remarks=remarks
    )


def thread_mm(thread: str) -> float:
    """The nominal diameter of a thread such as "M8"."""
    return float(thread.lstrip("M"))


@lru_cache(maxsize=1024)
def matrix(placement: Placement) -> Array:
    """From the solid's frame to the carriage frame, as 3 × 4. It never mirrors."""
    # A matrix's columns are where it takes the unit vectors: Y goes to the facing, Z to `up`, and X to their cross
    # product, which keeps the frame right-handed. The fourth column is the origin.
    y = AXES[placement.facing]
    z = AXES[placement.up]
    axes = np.array((cross(y, z), y, z)).T
    return np.column_stack(
        (turning(placement.facing, placement.turn) @ axes if placement.turn else axes, placement.origin)
    )


def turning(about: str, angle: float) -> Array:
    """The 3 × 3 rotation about an axis, by an angle in radians."""
    # Rodrigues' formula: with K the matrix for which K v = axis × v,
    #     R = I + sin(angle) K + (1 - cos(angle)) K².
    # Row i of K is e_i × axis.
    across = np.cross(np.eye(3), AXES[about])
    turn: Array = np.eye(3) + math.sin(angle) * across + (1 - math.cos(angle)) * across @ across
    return turn


def place(placement: Placement, point: Vector) -> Vector:
    """A point of a solid, in the carriage frame."""
    x, y, z = (matrix(placement) @ (*point, 1.0)).tolist()
    return (x, y, z)


def extent(shape: Shape) -> tuple[Vector, Vector]:
    """The corners of the box around a shape."""
    if isinstance(shape, Prism):
        ys, zs = zip(*shape.outline, strict=True)
        return (shape.x0, min(ys), min(zs)), (shape.x1, max(ys), max(zs))
    x, other = shape.centre
    radius = max(radius for _, radius in shape.profile)
    start = shape.profile[0][0]
    end = shape.profile[-1][0]
    if shape.along == "y":
        return (x - radius, start, other - radius), (x + radius, end, other + radius)
    return (x - radius, other - radius, start), (x + radius, other + radius, end)
