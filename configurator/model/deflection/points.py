"""Each point's displacement, added through the stages that carry it. Directions are those of the lowest stage."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct

from configurator.design import stages
from configurator.design.directions import Vector
from configurator.design.point_limits import limit_of
from configurator.design.schema import option_label
from configurator.design.texts import Text, Words
from configurator.design.types import Design, Point
from configurator.model.arrays import Array, Flags
from configurator.model.deflection.cantilever import bending_mm
from configurator.model.deflection.carriage import Giving, giving_of
from configurator.model.deflection.drive import drive_give_mm
from configurator.model.families import family_of
from configurator.model.guide import Guide
from configurator.model.loading.poses import Poses, StageLoads, poses_of
from configurator.model.loading.states import States

Cause = Literal["sliders", "sag", "bending", "drive"]
CAUSES: dict[Cause, Text] = {
    "sliders": Text("Sliders"),
    "sag": Text("Sag of the profile"),
    "bending": Text("Bending of the moving profile"),
    "drive": Text("Give of the drive"),
}


class Share(NamedTuple):
    """What one cause adds."""

    stage: int
    cause: Cause
    mm: Vector | None
    """None if it cannot be computed."""


class Displacement(Struct, frozen=True, kw_only=True):
    """Of one point, where it is greatest in normal running, or in the part of that in which it is measured."""

    stage: int
    """The number of the stage that it rides on, from 0 for the lowest."""
    index: int
    """Among that stage's points."""
    name: Words
    measured: str
    """As the point's key; but always, if it is to be measured under a force and none acts."""
    limit_mm: float | None
    when: Text
    shares: tuple[Share, ...]
    known_mm: Vector | None
    """The sum of the shares that can be computed; None if none can."""
    greatest_mm: Vector | None
    """Of that sum along x, y and z, each at its own worst instant."""

    @property
    def title(self) -> Words:
        """Its name, which says so if not all of the cycle counts."""
        if self.measured == "always":
            return self.name
        return Text("{point} ({measured})", point=self.name, measured=option_label(self.measured))

    @property
    def complete(self) -> bool:
        return all(share.mm is not None for share in self.shares)

    @property
    def at_least_mm(self) -> float | None:
        return None if self.known_mm is None else float(np.linalg.norm(self.known_mm))

    @property
    def mm(self) -> float | None:
        """None unless all of it can be computed."""
        return self.at_least_mm if self.complete else None


PointShares = list[tuple[int, Cause, Array | None]]


def _guides_of(design: Design) -> Sequence[Guide]:
    return family_of(design).guides(design)


def shares_of_point(poses: Poses, givings: Sequence[Giving | None], owner: int, point: Point) -> PointShares:
    """Each is [3, instant]."""
    found: PointShares = []
    for n, (stage, giving) in enumerate(zip(poses.stages[: owner + 1], givings, strict=False)):
        place = stage.place_of(owner - n, point.at_mm)
        turned = np.array(stage.frame.axes).T
        found.append((n, "sliders", turned @ giving.on_sliders.at(place) if giving and giving.on_sliders else None))
        if giving and giving.on_profiles:
            found.append((n, "sag", turned @ giving.on_profiles.at(place)))
        if (bent := bending_mm(stage, place, _joins_at(stage, point if n == owner else None))) is not None:
            found.append((n, "bending", turned @ bent))
        if (given := drive_give_mm(stage)) is not None:
            found.append((n, "drive", turned @ given))
    return found


def _joins_at(stage: StageLoads, own: Point | None) -> float:
    """The x in mm at which a stage's own point, or else the stage above it, is fixed to its moving rails."""
    return (own.at_mm if own else stage.levels[1].frame.origin_mm)[0]


def _each_point(whole: Design, chosen: Mapping[int, States] | None) -> tuple[Poses, dict[tuple[int, int], PointShares]]:
    poses = poses_of(whole, _guides_of, chosen)
    givings = [giving_of(s.design, s.guides, s.wrench, s.base_felt, s.drive_at_mm) for s in poses.stages]
    return poses, {
        (n, index): shares_of_point(poses, givings, n, point)
        for n, stage in enumerate(poses.stages)
        for index, point in enumerate(stage.design.point)
    }


def total_of(shares: PointShares) -> Array | None:
    known = [mm for _, _, mm in shares if mm is not None]
    return np.sum(known, axis=0) if known else None


def _squares(total: Array, counts: Flags) -> Array:
    """Of its size at each instant, and −1 at those that do not count."""
    return np.where(counts, (total**2).sum(axis=0), -1.0)


def _vector(mm: Array) -> Vector:
    x, y, z = (mm.round(12) + 0.0).tolist()
    return (x, y, z)


def has_points(design: Design) -> bool:
    """On this stage, or on one that it carries."""
    return bool(design.point) or any(stage.point for stage in design.stage)


def displacements(design: Design) -> list[Displacement]:
    """Of the points that a stage adds to: its own, and those of the stages above it."""
    if not has_points(design):
        return []
    number = stages.stage_number(design)
    return [each for each in _of_machine(stages.whole_of(design)) if each.stage >= number]


@lru_cache(maxsize=8)
def _of_machine(whole: Design) -> list[Displacement]:
    poses, points = _each_point(whole, None)
    found = []
    for (stage, index), shares in points.items():
        total = total_of(shares)
        point = poses.stages[stage].design.point[index]
        measured = point.measured if poses.counting(stage, point.measured).any() else "always"
        counts = poses.counting(stage, measured)
        row = int((counts if total is None else _squares(total, counts).round(18)).argmax())
        name = "".join(filter(str.isprintable, " ".join(point.name.split())))[:40]
        found.append(
            Displacement(
                stage=stage,
                index=index,
                name=name or Text("Point {number}", number=index + 1),
                measured=measured,
                limit_mm=limit_of(whole, point),
                when=poses.label(row),
                shares=tuple(Share(n, cause, None if mm is None else _vector(mm[:, row])) for n, cause, mm in shares),
                known_mm=None if total is None else _vector(total[:, row]),
                greatest_mm=None if total is None else _vector((np.abs(total) * counts).max(axis=1)),
            )
        )
    return found


def in_states(design: Design, states: States) -> list[Array | None]:
    """For each of `displacements`: [3, state] of what is known, with the other stages where it is greatest.

    It is NaN in the states in which the point is not measured.
    """
    number = stages.stage_number(design)
    poses, points = _each_point(stages.whole_of(design), {number: states})
    state = poses.states(number)
    found: list[Array | None] = []
    for moved in displacements(design):
        total = total_of(points[moved.stage, moved.index])
        if total is None:
            found.append(None)
            continue
        counts = poses.counting(moved.stage, moved.measured)
        order = np.lexsort((_squares(total, counts), state))
        last = np.searchsorted(state[order], np.arange(len(states.phase)), "right") - 1
        found.append(np.where(counts, total, np.nan)[:, order[last]])
    return found
