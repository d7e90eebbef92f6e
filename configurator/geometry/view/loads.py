"""Masses and forces in the 3D picture, and the arrows of the load case that is shown."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from configurator.design.directions import AXES
from configurator.design.texts import Quantity, Text, joined
from configurator.design.types import Design, Force, Mass
from configurator.geometry import colours
from configurator.geometry.colours import Colour, faded
from configurator.geometry.masses.packing import mass_box, unpacked
from configurator.geometry.solids import meshes
from configurator.geometry.solids.hardware import hardware
from configurator.geometry.targets import (
    BUFFER,
    MOST_LOADS_SHOWN,
    Target,
    lit,
    load_name,
    slider_target,
    stretches,
)
from configurator.geometry.view.end_stops import striking_point
from configurator.geometry.view.picture import Arrow, Group, Label, box_corners, transformed
from configurator.geometry.view.stage import StagePicture, face_point
from configurator.model.arrays import Array
from configurator.model.loading.bodies import turned_by
from configurator.model.loading.cases import LoadCase
from configurator.model.loading.counterweight import rope_pull, uphill

_ABSENT = Text("not in this case")
_SKIN_MM = 0.25
"""By which an outline is drawn larger, so that it does not flicker against a face that it lies on."""
_MASS_BALL = 0.016
_POINT_BALL = 0.011
"""Radii, as shares of the carriage's size."""


class _Arrow(NamedTuple):
    group: Group
    at: Array
    vector: Array
    colour: Colour
    target: Target
    is_moment: bool = False
    body: Array | None = None
    """The box that it stays clear of, if that is more than the ball at its point."""
    pushes: bool = True


def _heaviest(design: Design, case: LoadCase | None) -> list[tuple[int, Mass]]:
    """The masses that are drawn, with their indices. Those that the case has come first."""
    ranked = sorted(enumerate(design.mass), key=lambda item: (not _has(case, item[1]), -item[1].mass_kg))
    return ranked[:MOST_LOADS_SHOWN]


def _forces(design: Design, case: LoadCase) -> list[tuple[int, Force]]:
    """The same for the forces."""
    return sorted(enumerate(design.force), key=lambda item: not _has(case, item[1]))[:MOST_LOADS_SHOWN]


def _has(case: LoadCase | None, load: Mass | Force) -> bool:
    return case is None or case.situation.has(load)


def _is_selected(stage: StagePicture, target: Target) -> bool:
    selected = stage.options.selected
    return selected is not None and selected.field == target.field


def add_masses(stage: StagePicture, case: LoadCase | None) -> None:
    """Each a ball at its centre, in its shape or box if it has one. One that is absent shows only while selected."""
    group = stage.loads
    for _, mass in _heaviest(stage.design, None):
        if mass.during != "always":
            low, high = np.array(mass_box(mass), dtype=float)
            group.kept_in_view += map(tuple, box_corners(low, high).tolist())
    for i, mass in _heaviest(stage.design, case):
        target = Target(("mass", i))
        if not _has(case, mass) and not _is_selected(stage, target):
            continue
        at = np.array(mass.at_mm)
        colour = lit(colours.APPLIED, target, stage.options.selected)
        skin = colours.SELECTED_LOAD if _is_selected(stage, target) else colours.LOAD
        if shape := unpacked(mass.shape):
            placed = shape.moved(np.column_stack((np.eye(3), at)))
            group.add_mesh("load", placed, skin, faded(colour, 170))
        elif mass.size_mm:
            outline = meshes.block(at, np.array(mass.size_mm) / 2 + _SKIN_MM)
            group.add_mesh("load", outline, skin, faded(colour, 170))
        else:
            group.add("edges", np.array([(stage.middle_mm, at)]), colours.OUTLINE)
        group.add("x-ray", meshes.ball_at(at, _MASS_BALL * stage.reach_mm).triangles, colour, target)
        text = joined((load_name(stage.design, "mass", i), Quantity(mass.mass_kg, "kg", "exact")), " · ")
        text = joined((text, "" if _has(case, mass) else _ABSENT), " · ")
        group.labels.append(Label(mass.at_mm, text, colours.APPLIED, target))


def _group_of(stage: StagePicture, force: Force) -> Group:
    return stage.frame if force.fixed_to == "frame" else stage.loads


def add_forces(stage: StagePicture) -> None:
    """Each a ball where it acts: in a ring if it may point any way, and under a block if the frame holds it."""
    reach = stage.reach_mm
    for force in stage.design.force:
        _group_of(stage, force).kept_in_view.append(force.at_mm)
    for i, force in _forces(stage.design, stage.case):
        group = _group_of(stage, force)
        at = np.array(force.at_mm)
        target = Target(("force", i))
        colour = lit(colours.APPLIED, target, stage.options.selected)
        fixed = force.fixed_to == "frame"
        if fixed:
            _add_holder(stage, force, target)
        present = _has(stage.case, force)
        if not present and not _is_selected(stage, target):
            continue
        group.add("x-ray", meshes.ball_at(at, _POINT_BALL * reach).triangles, colour, target)
        if force.turns_about:
            ring = meshes.ring(at, np.array(AXES[f"+{force.turns_about}"]), 0.17 * reach)
            group.add("x-ray", ring.triangles, colour, target)
        size = math.hypot(*force.force_N)
        amount = Quantity(size, "N") if size else Quantity(math.hypot(*force.moment_Nm), "Nm")
        remark = _ABSENT if not present else Text("on the frame") if fixed else ""
        text = joined((load_name(stage.design, "force", i), amount, remark), " · ")
        group.labels.append(Label(force.at_mm, text, colours.APPLIED, target))
    for i, ends in stretches(stage.design):
        _add_stretch(stage, i, ends)


def _add_holder(stage: StagePicture, force: Force, target: Target) -> None:
    """Schematic: a ram behind the force, and the piece of frame that it is fixed to."""
    reach = stage.reach_mm
    push = np.array(force.force_N)
    back = -push / np.linalg.norm(push) if push.any() and not force.turns_about else np.array(AXES["+z"])
    at = np.array(force.at_mm)
    for start, length, radius in ((0.02, 0.16, 0.022), (0.18, 0.03, 0.08)):
        part = meshes.rod(at + start * reach * back, length * reach * back, radius * reach)
        stage.frame.add_mesh("solid", part, colours.FRAME, colours.EDGE, target)
    stage.frame.uncovered.append(at + 0.17 * reach * back)


def _add_stretch(stage: StagePicture, index: int, ends_mm: tuple[float, float]) -> None:
    """The track of its point while it acts: on the frame, or on what moves if the force stays in place."""
    force = stage.design.force[index]
    fixed = force.fixed_to == "frame"
    group = stage.loads if fixed else stage.frame
    target = Target(("force", index))
    colour = lit(colours.APPLIED, target, stage.options.selected)
    first, last = sorted(ends_mm)
    places = np.linspace(first, last, 17 if stage.design.path else 2).clip(0, stage.result.cycle.stroke_mm)
    poses = [stage.carriage_at(place) for place in places.tolist()]
    track = [transformed(np.linalg.inv(pose).astype(float) if fixed else pose, np.array(force.at_mm)) for pose in poses]
    radius = 0.014 * stage.reach_mm
    for start, end in pairwise(track):
        if math.dist(start, end) > 1e-6:
            group.add("x-ray", meshes.rod(start, end - start, radius).triangles, faded(colour, 90), target)
    for pose, end in ((poses[0], track[0]), (poses[-1], track[-1])):
        thickness = 0.4 * radius * pose[:3, 0]
        group.add_mesh("x-ray", meshes.rod(end - thickness / 2, thickness, 2.2 * radius), colour, colour, target)
    group.uncovered += (track[0], np.mean(track, axis=0))
    text = Text(
        "{force} acts from {first} to {last}",
        force=load_name(stage.design, "force", index),
        first=Quantity(first, "mm", "exact"),
        last=Quantity(last, "mm", "exact"),
    )
    x, y, z = track[-1].tolist()
    group.labels.append(Label((x, y, z), text, faded(colours.APPLIED, 110), target))


def _box_about(at: Array, radius: float) -> Array:
    return box_corners(at - 0.8 * radius, at + 0.8 * radius)


def _applied_arrows(stage: StagePicture) -> Iterator[_Arrow]:
    """Of all that acts on the moving part in the case that is shown, but the drive."""
    design = stage.design
    case = stage.case
    for i, mass in _heaviest(design, case):
        if _has(case, mass):
            weight = mass.mass_kg * np.array(case.felt)
            at = np.array(mass.at_mm)
            ball = _box_about(at, _MASS_BALL * stage.reach_mm)
            yield _Arrow(stage.loads, at, weight, colours.APPLIED, Target(("mass", i)), body=ball, pushes=False)
    for i, stated in _forces(design, case):
        if _has(case, stated):
            force = turned_by(stated, case.place.turn_deg)
            target = Target(("force", i))
            colour = lit(colours.APPLIED, target, stage.options.selected)
            for vector, is_moment in ((force.force_N, False), (force.moment_Nm, True)):
                yield _Arrow(
                    _group_of(stage, force), np.array(force.at_mm), np.array(vector), colour, target, is_moment
                )
    for i, counterweight in enumerate(design.counterweight):
        acceleration = case.phase.acceleration_m_s2
        felt_by_frame = (case.felt[0] + acceleration, case.felt[1], case.felt[2])
        pull = uphill(design) * counterweight.mass_kg * max(rope_pull(design, felt_by_frame, acceleration), 0.0)
        at = np.array(counterweight.at_mm)
        yield _Arrow(stage.loads, at, np.array((pull, 0, 0)), colours.ROPE, Target(("counterweight", i)), pushes=False)
    if case.phase.kind == "impact":
        held = np.array((-stage.result.setup.applied.fx[case.row], 0, 0))
        yield _Arrow(stage.loads, striking_point(stage, case.phase.direction), held, colours.BUFFER, BUFFER)


def _slider_arrows(stage: StagePicture) -> Iterator[_Arrow]:
    result = stage.result
    index = stage.case_index
    for i, slider in enumerate(result.sliders):
        if slider.loads:
            row = slider.loads.carriage[index]
            at = face_point(hardware(result), slider)
            weak = slider.on_weak_side and slider.loads.weak[index]
            colour = colours.WEAK_SIDE if weak else colours.SLIDER_LOAD
            target = slider_target(result, i)
            body = stage.slider_boxes[i]
            yield _Arrow(stage.sliders, at, np.array((0, *row[:2])), colour, target, body=body)
            yield _Arrow(stage.sliders, at, row[2:], colours.SLIDER_LOAD, target, True, body, pushes=False)


def add_arrows(stage: StagePicture) -> None:
    """Forces share one scale, and moments another."""
    every = [*_applied_arrows(stage), *_slider_arrows(stage)]
    for of_moments, longest in ((False, 1.0), (True, 0.5)):
        arrows = [arrow for arrow in every if arrow.is_moment == of_moments]
        sizes = [math.hypot(*arrow.vector) for arrow in arrows]
        for arrow, size in zip(arrows, sizes, strict=True):
            if size > max(0.005 * max(sizes), 1e-9):
                body = _box_about(arrow.at, _POINT_BALL * stage.reach_mm) if arrow.body is None else arrow.body
                share = longest * size / max(sizes)
                direction = arrow.vector / size
                arrow.group.arrows.append(
                    Arrow(arrow.at, direction, share, arrow.colour, arrow.target, body, arrow.pushes, of_moments)
                )
