"""Points of interest in the 3D picture, each with how far it moves."""

import numpy as np

from configurator.design.point_limits import limit_of
from configurator.design.stages import stage_number
from configurator.design.texts import Quantity, Text, joined
from configurator.geometry import colours
from configurator.geometry.solids import meshes
from configurator.geometry.targets import MOST_LOADS_SHOWN, Target, lit, load_name
from configurator.geometry.view.picture import Label
from configurator.geometry.view.stage import StagePicture
from configurator.model.deflection.points import Displacement


def add_points(stage: StagePicture, pickable: bool = True) -> None:
    """Each a ball on a cross. Its label is red if it fails its limit, and grey if that is not known."""
    design = stage.design
    number = stage_number(design)
    own = [each for each in stage.result.displacements if each.stage == number] if design.point else []
    moved = {each.index: each for each in own}
    for index, point in enumerate(design.point[:MOST_LOADS_SHOWN]):
        target = Target(("point", index))
        colour = lit(colours.POINT, target, stage.options.selected)
        at = np.array(point.at_mm)
        arms = 0.04 * stage.reach_mm * np.eye(3)
        picked = target if pickable else None
        stage.loads.add("x-ray", meshes.ball_at(at, 0.014 * stage.reach_mm).triangles, colour, picked)
        stage.loads.add("marks", np.stack((at - arms, at + arms), axis=1), colour)
        stage.loads.add("edges", np.array([(stage.middle_mm, at)]), colours.OUTLINE)
        greatest = moved.get(index)
        now = stage.moved_mm.get(index)
        known = greatest.at_least_mm if greatest else None
        limit = limit_of(design, point)
        too_far = limit is not None and known is not None and known > limit
        tone = colours.OUTSIDE if too_far else colours.POINT if greatest and greatest.complete else colours.UNKNOWN
        text = joined((load_name(design, "point", index), _how_far(greatest, now)), " · ")
        stage.loads.labels.append(Label(point.at_mm, text, tone, picked, is_point=True))


def _how_far(greatest: Displacement | None, now_mm: float | None) -> Text | Quantity:
    if greatest is None or greatest.at_least_mm is None:
        return Text("not computable")
    distance = Quantity(greatest.at_least_mm if now_mm is None else now_mm, "mm")
    if not greatest.complete:
        return Text("at least {distance}", distance=distance)
    return Text("up to {distance}", distance=distance) if now_mm is None else distance
