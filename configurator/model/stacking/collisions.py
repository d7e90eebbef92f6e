"""Which parts of different stages meet anywhere in the strokes, and in which pose.

Every part is a box along the machine's axes, and every stage runs along one of them. Two parts are moved against each
other by the stages between them, each over its own stroke and into its buffers, so the shifts that they can have fill a
box too. They meet if, along each of the three axes, some shift makes them overlap. That is exact, and no pose is
sampled.
"""

from functools import lru_cache
from itertools import combinations, product
from typing import NamedTuple

from configurator.design.directions import AXES, Vector
from configurator.design.stages import axes_of, stage_number
from configurator.design.types import Design, Mass, Mount
from configurator.model.families.uniline.plates import joint_fits
from configurator.model.outline import Block
from configurator.model.stacking.seating import ORIGIN, Shape, moved, place_on, shapes_of, turned

TOUCH_MM = 0.01
"""Parts that overlap by no more than this only touch."""


class Body(NamedTuple):
    stage: int
    carriages: int
    """How many stages move it, from the lowest up."""
    block: Block
    """In the lowest stage's frame, with every stage at mid-stroke."""


class Collision(NamedTuple):
    lower: Body
    upper: Body
    depth_mm: float
    """The least that one would have to move, to clear the other all along the strokes."""
    placed: bool
    """Whether the place of each stage between them is stated, and not merely rough."""
    measured: bool
    """Whether they meet however the estimated dimensions turn out."""
    shares: tuple[float, ...]
    """For each stage, the share of its stroke at which they overlap most. In a buffer it is below 0 or above 1."""
    overlap: tuple[Vector, Vector]
    """In that pose, the corners of the box that both take."""

    @property
    def is_certain(self) -> bool:
        return self.placed and self.measured


class _Stage(NamedTuple):
    shape: Shape
    mount: Mount
    masses: tuple[Block, ...]


class _Run(NamedTuple):
    """A stage in the lowest one's frame."""

    travel: Vector
    along: int
    """The index of the axis that it travels along."""
    stroke_mm: float
    overrun_mm: float
    half_reach_mm: float
    """From mid-stroke to the end of a buffer's travel."""
    doubt_mm: Vector
    placed: bool


def collisions_of(seen: Design, with_masses: bool = True) -> tuple[Collision, ...]:
    """Of the whole machine: the certain ones first, and of those the deepest. A mass's box is never certain."""
    stages = (_Stage(shape, stage.mount, _boxes(stage.mass) if with_masses else ()) for stage, shape in shapes_of(seen))
    return _collisions(tuple(stages))


def is_placed(lower: Shape, upper: Shape, mount: Mount) -> bool:
    """Whether a stage's place is meant as built: it is seated, or typed for a joint that fits these guides.

    Any other place may be a rough one, which is good enough for the loads.
    """
    return bool(mount.seat) or (mount.at_mm != ORIGIN and joint_fits(mount, lower.guides, upper.guides))


def _boxes(masses: tuple[Mass, ...]) -> tuple[Block, ...]:
    found = []
    for number, mass in enumerate(masses):
        if mass.size_mm:
            x, y, z = mass.at_mm
            dx, dy, dz = (length / 2 for length in mass.size_mm)
            found.append(Block("mass", number, (x - dx, y - dy, z - dz), (x + dx, y + dy, z + dz)))
    return tuple(found)


@lru_cache(maxsize=32)
def _collisions(stages: tuple[_Stage, ...]) -> tuple[Collision, ...]:
    runs, groups = _in_one_frame(stages)
    found = []
    for lower, upper in combinations(groups, 2):
        if not lower or not upper or lower[0].stage == upper[0].stage:
            continue
        between = range(lower[0].carriages, upper[0].carriages)
        reach = [0.0, 0.0, 0.0]
        for n in between:
            reach[runs[n].along] += runs[n].half_reach_mm
        for first, second in product(lower, upper):
            depths = _depths(first.block, second.block, reach)
            # A mass that rides with a part may well be bolted to it, within its box.
            if depths and (between or "mass" not in (first.block.kind, second.block.kind)):
                found.append(_collision(first, second, depths, runs))
    return tuple(sorted(found, key=lambda each: (not each.is_certain, -each.depth_mm)))


def _in_one_frame(stages: tuple[_Stage, ...]) -> tuple[list[_Run], list[list[Body]]]:
    """Each stage's run, and the bodies in groups that move together: for each stage what is held and what moves."""
    axes = [AXES["+x"], AXES["+y"], AXES["+z"]]
    origin = ORIGIN
    runs = []
    groups = []
    for n, (shape, mount, masses) in enumerate(stages):
        doubt = ORIGIN
        placed = True
        if n:
            place = place_on(stages[n - 1].shape, shape, mount)
            placed = is_placed(stages[n - 1].shape, shape, mount)
            doubt = turned(axes, place.doubt_mm)
            x, y, z = turned(axes, place.at_mm)
            origin = (origin[0] + x, origin[1] + y, origin[2] + z)
            axes = [turned(axes, axis) for axis in axes_of(mount)]
        half_reach_mm = shape.stroke_mm / 2 + shape.overrun_mm
        along = next(i for i in range(3) if axes[0][i])
        runs.append(_Run(axes[0], along, shape.stroke_mm, shape.overrun_mm, half_reach_mm, doubt, placed))
        groups.append([Body(n, n, moved(block, axes, origin)) for block in shape.held])
        groups.append([Body(n, n + 1, moved(block, axes, origin)) for block in (*shape.moving, *masses)])
    return runs, groups


def _depths(first: Block, second: Block, reach: list[float]) -> list[float] | None:
    """Along each axis, how far one must move to clear all that the other sweeps. None if they never meet."""
    found = []
    for i in (2, 1, 0):
        depth = min(first.high[i] - second.low[i], second.high[i] - first.low[i]) + reach[i]
        if depth <= TOUCH_MM:
            return None
        found.append(depth)
    return found[::-1]


def _pose(lower: Body, upper: Body, depth_mm: float, runs: list[_Run]) -> tuple[list[float], list[float]]:
    """Each stage's share of its stroke, and by how much that shifts the upper body against the lower one.

    Each stage in turn brings the middles of the two as near as its stroke lets it. Then each goes on into its buffer,
    if they do not yet overlap by `depth_mm` along its travel.
    """
    first = lower.block
    second = upper.block
    ways = [(n, False) for n in range(lower.carriages, upper.carriages)]
    shares = [0.5] * len(runs)
    shift = [0.0, 0.0, 0.0]
    for n, in_buffer in ways:
        run = runs[n]
        i = run.along
        most_mm = run.overrun_mm if in_buffer else run.stroke_mm / 2
        if in_buffer:
            overlap_mm = min(first.high[i] - second.low[i] - shift[i], second.high[i] + shift[i] - first.low[i])
            if overlap_mm > depth_mm - TOUCH_MM:
                continue
        elif run.overrun_mm:
            ways.append((n, True))  # its second turn comes after all strokes
        apart = (first.low[i] + first.high[i] - second.low[i] - second.high[i]) / 2 - shift[i]
        way = min(max(apart, -most_mm), most_mm)
        shift[i] += way
        shares[n] += way * run.travel[i] / run.stroke_mm
    return shares, shift


def _collision(lower: Body, upper: Body, depths: list[float], runs: list[_Run]) -> Collision:
    first = lower.block
    second = upper.block
    joints = runs[lower.stage + 1 : upper.stage + 1]
    doubts = [first.doubt_mm[i] + second.doubt_mm[i] + sum(abs(run.doubt_mm[i]) for run in joints) for i in range(3)]
    beyond_doubt = all(depth - doubt > TOUCH_MM for depth, doubt in zip(depths, doubts, strict=True))
    shares, shift = _pose(lower, upper, min(depths), runs)
    x0, y0, z0 = (max(first.low[i], second.low[i] + shift[i]) for i in range(3))
    x1, y1, z1 = (min(first.high[i], second.high[i] + shift[i]) for i in range(3))
    return Collision(
        lower,
        upper,
        depth_mm=min(depths),
        placed=all(run.placed for run in joints),
        measured=beyond_doubt and "mass" not in (first.kind, second.kind),
        shares=tuple(shares),
        overlap=((x0, y0, z0), (x1, y1, z1)),
    )


def collision_of(seen: Design, with_masses: bool = True) -> Collision | None:
    """The worst that this stage has a hand in: as one of the two, or by carrying one over the other."""
    number = stage_number(seen)
    found = (each for each in collisions_of(seen, with_masses) if each.lower.stage <= number <= each.upper.stage)
    return next(found, None)
