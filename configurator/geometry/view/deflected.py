"""A machine drawn deflected: the model's small motions, exaggerated, and the unloaded outline beside them.

A small motion is a 4 × 4 matrix that takes a place to its displacement. Those of the stages add, as in the model.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from configurator.design.texts import Number, Text
from configurator.geometry import colours
from configurator.geometry.masses.packing import mass_box
from configurator.geometry.solids import meshes
from configurator.geometry.solids.gantry import Placing
from configurator.geometry.solids.hardware import hardware
from configurator.geometry.solids.shapes import extent, matrix
from configurator.geometry.targets import MOST_LOADS_SHOWN
from configurator.geometry.view.instant import Instant, at_instants, span_mm
from configurator.geometry.view.picture import Group, transformed
from configurator.geometry.view.stage import StagePicture
from configurator.model.arrays import Array
from configurator.model.deflection.cantilever import bending_mm
from configurator.model.deflection.carriage import Giving
from configurator.model.deflection.drive import drive_give_mm
from configurator.model.loading.poses import StageLoads

Bend = Callable[[Array], Array]
"""From [point, 3] to how far each is moved."""

_PROBES_M = np.column_stack((np.eye(3) / 1000, np.zeros(3)))
"""1 mm along each axis, and the origin."""
_STATIONS = 33
_FROM_MID_SPAN = 0.3
"""Of the span: how far from its middle a slider is drawn at most."""


class Deflected(NamedTuple):
    """Of one stage."""

    changes: tuple[Array, ...]
    """What follows the placings of its rails, sliders, loads and frame."""
    rails: Bend | None
    loads: Bend | None

    def placing(self, unloaded: Placing) -> Placing:
        rails, sliders, loads, frame = (pose @ change for pose, change in zip(unloaded[:4], self.changes, strict=True))
        return Placing(rails, sliders, loads, frame, unloaded.offset_mm)


def _small_motions(at_probes_mm: Array) -> Array:
    """[n, 4, 4], from the displacements of n sets of probes as [3, 4 n]."""
    probed = at_probes_mm.reshape(3, -1, 4).transpose(1, 0, 2)
    motions = np.zeros((len(probed), 4, 4))
    motions[:, :3] = probed
    motions[:, :3, :3] -= probed[:, :, 3:]
    return motions


def deflected_stages(instant: Instant, unloaded: Sequence[Placing], factor: float) -> list[Deflected]:
    found = []
    below = np.zeros((4, 4))
    for stage, giving, placing in zip(instant.stages, instant.givings, unloaded, strict=True):
        moves = stage.design.rail_moves
        motions = [each for each in giving[:2] if each] if giving else []
        own = factor * sum((_small_motions(each.at(_PROBES_M))[0] for each in motions), np.zeros((4, 4)))
        if (given := drive_give_mm(stage)) is not None:
            own[:3, 3] += factor * given[:, 0]
        from_world = np.linalg.inv(placing.sliders)
        carried = below + placing.sliders @ own @ from_world
        small = (carried, below, carried, below) if moves else (below, carried, carried, below)
        changes = tuple(
            np.eye(4) + np.linalg.inv(pose) @ each @ pose for pose, each in zip(placing[:4], small, strict=True)
        )
        bending = _bending(stage, placing.offset_mm, factor)
        if bending is None:
            found.append(Deflected(changes, _sag(stage, giving, placing.offset_mm, factor), None))
            below = carried
            continue
        start = placing.offset_mm - stage.design.motion.stroke_mm / 2
        found.append(Deflected(changes, _bend(bending, start), _bend(bending, placing.offset_mm)))
        joint = stage.levels[1].frame.origin_mm[0] if stage.design.stage else 0.0
        below = carried + placing.sliders @ bending(np.array([joint + placing.offset_mm]))[0] @ from_world
    return found


def _bending(stage: StageLoads, offset_mm: float, factor: float) -> Callable[[Array], Array] | None:
    """For places along moving profiles, as seen from the sliders: the small motion of what is fixed there."""
    half = max(guide.length_mm or 0.0 for guide in stage.guides) / 2
    stations = stage.guides[0].sliders_at_mm[0] + offset_mm + np.linspace(-half, half, _STATIONS)
    for_each_probe = at_instants(stage, [0] * 4 * _STATIONS).with_a_state_for_each_instant()
    joins_at_mm = stations.repeat(4) - 1000 * for_each_probe.offset()
    moved = bending_mm(for_each_probe, np.tile(_PROBES_M, _STATIONS), joins_at_mm)
    if moved is None:
        return None
    table = factor * _small_motions(moved).reshape(_STATIONS, 16).T
    return lambda xs: np.array([np.interp(xs, stations, each) for each in table]).T.reshape(-1, 4, 4)


def _bend(bending: Callable[[Array], Array], origin_mm: float) -> Bend:
    """For a group whose origin is at that x."""

    def bend(points: Array) -> Array:
        places = np.column_stack((points + np.array((origin_mm, 0, 0)), np.ones(len(points))))
        return np.asarray(np.einsum("nij,nj->ni", bending(places[:, 0]), places)[:, :3])

    return bend


def _sag(stage: StageLoads, giving: Giving | None, offset_mm: float, factor: float) -> Bend | None:
    """The model gives only the sag at the slider. To each support a profile is drawn as under a force in the middle."""
    if giving is None or not any(giving.sags_mm):
        return None
    guides = stage.guides
    sags = factor * np.array([(0.0, *(float(np.ravel(each)[0]) for each in sag or (0, 0))) for sag in giving.sags_mm])
    spans = np.array([span_mm(stage.design, guide) or 1.0 for guide in guides])
    lines = np.array([guide.position_mm for guide in guides])
    slider = stage.design.motion.stroke_mm / 2 + offset_mm
    to_middle = np.clip(-offset_mm, -_FROM_MID_SPAN * spans, _FROM_MID_SPAN * spans)

    def bend(points: Array) -> Array:
        guide = np.linalg.norm(points[:, None, 1:] - lines, axis=2).argmin(axis=1)
        away = points[:, 0] - slider
        to_support = spans[guide] / 2 + np.sign(away) * to_middle[guide]
        share = np.clip(1 - np.abs(away) / to_support, 0, 1)
        return np.asarray(sags[guide] * ((3 * share - share**3) / 2)[:, None])

    return bend


def add_outline(stage: StagePicture, unloaded: Callable[[float], Placing], carriage: meshes.Floats | None) -> None:
    """Where its parts and points are with no load. `carriage` has the edges of what joins the sliders."""
    design = stage.design
    rails = stage.add_group(Group(lambda position: unloaded(position).rails, stage.rails.close))
    sliders = stage.add_group(Group(lambda position: unloaded(position).sliders))
    loads = stage.add_group(Group(lambda position: unloaded(position).loads))
    sliders_give = design.below or not design.rail_moves
    rails_give = stage.bends or design.rail_moves or design.below
    for piece in hardware(stage.result).pieces:
        if (piece.kind == "slider" and sliders_give) or (piece.kind == "rail" and rails_give):
            corners = np.array([corner for shape in piece.solid.shapes for corner in extent(shape)])
            edges = _box(corners.min(axis=0), corners.max(axis=0)).moved(matrix(piece.placement)).edges
            (rails if piece.slider is None else sliders).add("marks", edges, colours.UNLOADED)
    if carriage is not None:
        sliders.add("marks", carriage, colours.UNLOADED)
    for mass in design.mass[:MOST_LOADS_SHOWN]:
        if (mass.size_mm or mass.shape) and stage.case.situation.has(mass):
            loads.add("marks", _box(*np.array(mass_box(mass))).edges, colours.UNLOADED)
    change = np.linalg.inv(unloaded(0.0).loads) @ stage.placed(0.0).loads
    points = [label.at for label in stage.loads.labels if label.is_point]
    for point, bent in zip(design.point, points, strict=False):
        at = np.array(point.at_mm)
        loads.add("x-ray", meshes.ball_at(at, 0.011 * stage.reach_mm).triangles, colours.UNLOADED)
        loads.add("marks", np.array([(at, transformed(change, np.array(bent)))]), colours.POINT)


def _box(low: Array, high: Array) -> meshes.Mesh:
    return meshes.block((low + high) / 2, (high - low) / 2)


def remarks(instant: Instant, factor: float, worst: bool) -> tuple[Text, ...]:
    """What one must know to read the picture."""
    found = [Text("Deflection drawn ×{factor}; the grey outline is unloaded", factor=Number(factor, ",.0f"))]
    if worst:
        found.append(Text("Greatest in normal running: {case}", case=instant.when))
    elif len(instant.stages) > 1:
        found.append(Text("The other stages do what is worst where they stand"))
    if any(giving is None or giving.on_sliders is None for giving in instant.givings):
        found.append(Text("Sliders of unknown stiffness are drawn rigid"))
    if any(giving and giving.on_profiles for giving in instant.givings):
        found.append(Text("A profile sags as if its slider stood at mid-span"))
    return tuple(found)
