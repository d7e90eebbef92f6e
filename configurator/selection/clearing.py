"""The remedies for stages that do not fit each other: another stroke, a shift, or guides that are nearer."""

import math
from collections.abc import Iterator

from configurator.design import edit, parameters
from configurator.design.directions import AXES, Vector
from configurator.design.texts import Quantity, Text
from configurator.design.types import Design
from configurator.model.evaluation import evaluate_stage
from configurator.model.result import Result
from configurator.model.screening import Checkpoint
from configurator.model.stacking.bridging import shortfalls_of
from configurator.model.stacking.collisions import collision_of
from configurator.selection.drive_remedies import Offer, error_codes
from configurator.selection.rounding import roundings

_CLEARANCE_MM = 5.0
"""Left between the parts that collided. Our own figure."""
_MOST_SHIFT_MM = 300
_STROKE = parameters.key("motion", "stroke_mm")


def _is_clear(design: Design) -> bool:
    """Also of what collides only by an estimate."""
    return collision_of(design, with_masses=False) is None


def _shorter_stroke(design: Design) -> Iterator[Offer]:
    """Down to half of it; less is another machine."""
    colliding = math.ceil(design.motion.stroke_mm)
    clear = colliding // 2
    if clear <= 2 * _CLEARANCE_MM or not _is_clear(_STROKE.put(design, clear)):
        return
    while colliding - clear > 1:
        middle = (clear + colliding) // 2
        if _is_clear(_STROKE.put(design, middle)):
            clear = middle
        else:
            colliding = middle
    stroke = clear - 2 * _CLEARANCE_MM
    yield Text("Shorten the stroke to {stroke}", stroke=Quantity(stroke, "mm", "exact")), _STROKE.put(design, stroke)


def _shifted(design: Design, way: Vector, distance_mm: float) -> Design:
    field = ("mount", "shift_mm" if design.mount.seat else "at_mm")
    place = [round(at + distance_mm * part, 6) for at, part in zip(edit.get(design, field), way, strict=True)]
    return edit.put(design, field, place)


def _shifts(design: Design, checkpoint: Checkpoint) -> Iterator[Offer]:
    """The shortest first, and only those that leave the stage on the one below."""
    distances = {}
    for name, way in AXES.items():
        checkpoint()
        distance = 0.0
        while distance <= _MOST_SHIFT_MM and (met := collision_of(_shifted(design, way, distance), with_masses=False)):
            distance += math.ceil(met.depth_mm)  # no less can clear it
        distances[name] = distance + _CLEARANCE_MM
    for name, distance in sorted(distances.items(), key=lambda item: item[1]):
        shifted = _shifted(design, AXES[name], distance)
        if _is_clear(shifted) and all(each.code != "stage-floats" for each in evaluate_stage(shifted).findings):
            by = Quantity(distance, "mm", "exact")
            yield Text("Shift the stage {distance} along {way}", distance=by, way=name.replace("-", "−")), shifted


def _reaching(design: Design) -> Iterator[Offer]:
    """For a bridge that is too short. A seat keeps it over the middle, so each end gains half of the change."""
    for short in shortfalls_of(design):
        change = 2 * short.miss_mm
        if design.below and design.below.count == short.stage:
            stroke = math.ceil(round(design.motion.stroke_mm + change, 6))
            words = Text("Lengthen the stroke to {stroke}", stroke=Quantity(stroke, "mm", "exact"))
            yield words, _STROKE.put(design, stroke)
        elif (distance := math.floor(round((parameters.GUIDE_DISTANCE.get(design) or 0.0) - change, 6))) > 0:
            words = Text("Set the guides {distance} apart", distance=Quantity(distance, "mm", "exact"))
            nearer = parameters.GUIDE_DISTANCE.put(design, distance)
            yield from ((words, each) for each in roundings(design, nearer)[:1])


def clearing_offers(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    if "stage-too-short" in error_codes(result):
        yield from _reaching(result.design)
    if "collision" in error_codes(result):
        yield from _shorter_stroke(result.design)
        yield from _shifts(result.design, checkpoint) if result.design.below else ()
