"""The 3D picture of a machine: all its stages, one of them with its labels and arrows."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np
from msgspec import structs

from configurator.design.directions import Vector, unit_vector
from configurator.design.stages import is_stacked, whole_of
from configurator.design.texts import Text, joined
from configurator.geometry import colours
from configurator.geometry.solids.gantry import Placing, placings
from configurator.geometry.solids.hardware import hardware
from configurator.geometry.view.deflected import add_outline, deflected_stages, remarks
from configurator.geometry.view.instant import can_deflect, factor_for, instant_of, worst_instant
from configurator.geometry.view.joints import add_plates, collision_group
from configurator.geometry.view.picture import Label, Scene
from configurator.geometry.view.scene import (
    SceneOptions,
    add_bare_stage,
    add_stage,
    build_scene,
    carriage_of,
    front_of,
    shown_phase,
)
from configurator.geometry.view.stage import StagePicture, place_of
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.model.stacking.collisions import Collision, collision_of, collisions_of

_Shares = Callable[[float], list[float]]
"""From the scene's position to each stage's share of its stroke."""


def machine_scene(
    machine: Machine, chosen: int | None, options: SceneOptions, preview: Result | None = None, share: float = 0.5
) -> Scene:
    """The chosen stage has its labels and arrows, and the position is along its stroke; the others move with it.

    With none chosen the stages have only their names, and the position is along the lowest. A single axis then
    stands where the case that is shown occurs, as for a printed picture. A deflection is that at `share` of the stroke.
    """
    scene = _machine_scene(machine, chosen, options, preview, share)
    stroke = (preview or machine.stages[chosen or 0]).cycle.stroke_mm
    return structs.replace(scene, stroke_mm=stroke, shadowed=options.shadow, labelled=options.labels)


def _machine_scene(
    machine: Machine, chosen: int | None, options: SceneOptions, preview: Result | None, share: float
) -> Scene:
    lead = chosen or 0
    stages = [preview if preview and n == lead else stage for n, stage in enumerate(machine.stages)]
    place = place_of(stages[lead], options.phase)
    case = stages[lead].cases[shown_phase(stages[lead], options.phase)]
    stroke = stages[lead].cycle.stroke_mm
    collision = shown_collision(stages[lead], options)

    def shares(position_mm: float) -> list[float]:
        if collision:
            return list(collision.shares)
        if not (options.posed and machine.is_gantry):
            return [position_mm / stroke] * len(stages)
        return [*[0.5] * lead, (position_mm if place is None else place) / stroke, *case.place.pose]

    deflected = options.deflected and can_deflect(stages)
    if deflected and (options.phase is None or case.phase.kind != "impact"):
        return _deflected_scene(machine, stages, chosen, options, shares, share * stroke)
    if machine.is_gantry:
        placed = _placed(stages, shares)
        pictures = [_picture(stages, n, chosen, options, each) for n, each in enumerate(placed)]
        _fill(machine, pictures, chosen)
        scene = _scene(machine, pictures, lead)
        if collision:
            # The stages that carry both parts stand at mid-stroke, as they do in the frame of the overlap.
            mark = collision_group(collision, placed[0](0.0).frame)
            scene = structs.replace(scene, groups=(scene.groups[0], mark, *scene.groups[1:]))
    else:
        still = chosen is None and not stages[0].design.path
        scene = build_scene(stages[0], options, place if still else None)
    return structs.replace(scene, remarks=(Text("No deflection is computed for an impact"),)) if deflected else scene


def shown_collision(stage: Result, options: SceneOptions) -> Collision | None:
    """Until the user asks for another pose, a gantry stands where it collides: this stage, or else any."""
    if options.phase is not None or options.deflected or not is_stacked(stage.design):
        return None
    return collision_of(stage.design) or next(iter(collisions_of(stage.design)), None)


def _placed(stages: Sequence[Result], shares: _Shares) -> list[Callable[[float], Placing]]:
    """For each stage, its placing by the scene's position."""
    every = lru_cache(maxsize=4)(lambda position_mm: placings(stages, shares(position_mm)))

    def placing(n: int, position_mm: float) -> Placing:
        return every(position_mm)[n]

    return [partial(placing, n) for n in range(len(stages))]


def _picture(
    stages: Sequence[Result], n: int, chosen: int | None, options: SceneOptions, placed: Callable[[float], Placing]
) -> StagePicture:
    alone = len(stages) == 1
    if n != chosen and not alone:
        options = structs.replace(options, phase=None, selected=None, x_ray=False)
    return StagePicture(stages[n], options, placed, alone)


def _fill(machine: Machine, pictures: Sequence[StagePicture], chosen: int | None) -> None:
    for lower, upper in pairwise(pictures):
        if lower.options.carriage:
            add_plates(lower.result, upper.result, lower.loads)
    for n, picture in enumerate(pictures):
        if n == chosen or len(pictures) == 1:
            add_stage(picture)
            continue
        add_bare_stage(picture)
        stage = picture.result
        guide = stage.guides[-1]
        used = [stage.utilisation(slider) or 0.0 for slider in stage.sliders]
        colour = colours.utilisation_colour(max(used) if stage.passes else 2.0)
        words = joined((machine.names[n], guide.slider, "" if stage.passes else Text("fails")), " · ")
        picture.rails.labels.append(Label((0.15 * stage.cycle.stroke_mm, *guide.position_mm), words, colour))


def _scene(machine: Machine, pictures: Sequence[StagePicture], lead: int) -> Scene:
    groups = []
    for n, picture in enumerate(pictures):
        rails, *others = picture.groups_but_sliders()
        groups += [rails, *([] if n == lead else [picture.sliders]), *others]
    stages = [picture.result for picture in pictures]
    down = unit_vector(machine.design.conditions.gravity)
    schematic = any(hardware(stage).schematic for stage in stages)
    ends = () if machine.is_gantry else pictures[0].ends_mm()
    return Scene((*groups, pictures[lead].sliders), down, _front(stages), schematic, ends)


def _deflected_scene(
    machine: Machine, stages: Sequence[Result], chosen: int | None, options: SceneOptions, shares: _Shares, at_mm: float
) -> Scene:
    """With no case chosen, the stages stand where the deflection is greatest, and the arrows are of that phase."""
    lead = chosen or 0
    result = stages[lead]
    whole = whole_of(result.design)
    case = shown_phase(result, options.phase)
    fixed: dict[int, float] = {}
    if options.phase is None:
        instant = worst_instant(whole)
        for n, stage in enumerate(instant.stages):
            states = stage.levels[0].states
            state = stage.cases.states[0, 0]
            if not np.isnan(states.position_mm[state]):
                fixed[n] = float(states.position_mm[state]) / stages[n].cycle.stroke_mm
            case = int(states.phase[state]) if n == lead else case
        at_mm = fixed.pop(lead) * result.cycle.stroke_mm if lead in fixed else at_mm
    else:
        instant = instant_of(stages, lead, result.cases[case], shares(at_mm))
    unloaded = _placed(stages, lambda position: [fixed.get(n, each) for n, each in enumerate(shares(position))])
    factor = factor_for(whole, instant)
    deflected = deflected_stages(instant, [each(at_mm) for each in unloaded], factor)
    options = structs.replace(options, envelopes=False)  # they have a factor of their own

    def picture_of(n: int) -> StagePicture:
        placed = lru_cache(maxsize=4)(lambda position: deflected[n].placing(unloaded[n](position)))
        picture = _picture(stages, n, chosen, options, placed)
        picture.bends = deflected[n].rails is not None
        picture.case_index = case if n == lead else picture.case_index
        picture.moved_mm = {index: mm for (stage, index), mm in instant.moved_mm.items() if stage == n}
        return picture

    def bend(n: int, picture: StagePicture) -> None:
        for group, way in ((picture.rails, deflected[n].rails), (picture.loads, deflected[n].loads)):
            if way:
                group.bend(way)
        bodies = carriage_of(picture.result) if n == lead and not picture.design.rail_moves else []
        carriage = np.concatenate([body.edges for body in bodies]) if bodies else None
        add_outline(picture, unloaded[n], carriage)

    pictures = [picture_of(n) for n in range(len(stages))]
    _fill(machine, pictures, chosen)
    for n, picture in enumerate(pictures):
        bend(n, picture)
    said = remarks(instant, factor, worst=options.phase is None)
    return structs.replace(_scene(machine, pictures, lead), remarks=said, deflected_at_mm=at_mm)


def _front(stages: Sequence[Result]) -> Vector:
    """The side of the lowest stage on which the top one stands."""
    if len(stages) == 1:
        return front_of(stages[0])
    _, y, z = placings(stages, [0.5] * len(stages))[-1].loads[:3, 3].tolist()
    return (0.0, y, z)
