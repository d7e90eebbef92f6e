"""What a remedy asks of the room: a buffer's place, its longer travel, and guides that outgrow the load."""

from collections.abc import Iterator

import numpy as np
from msgspec import structs

from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.estimates import with_estimates_following
from configurator.design.stages import stage_designs, stage_number, whole_of
from configurator.design.texts import Quantity, Text
from configurator.model.checks.review import mm
from configurator.model.evaluation import evaluate_stage
from configurator.model.loading.drive_point import buffer_point
from configurator.model.outline import masses_extent, rail_run
from configurator.model.result import Result
from configurator.model.screening import Checkpoint
from configurator.selection.drive_remedies import Offer, free_length_to_take_mm
from configurator.selection.verdicts import Verdicts


def lacking_room(result: Result) -> set[str]:
    """The codes of its warnings that a rail or a screw is too short."""
    warnings = {finding.code for finding in result.findings if finding.severity == "warning"}
    return warnings & {"buffer-room", "screw-short"}


def buffer_at_centre(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """At the centre of gravity of the hardest impact: only in y or z, whichever is further off, if that will do."""
    design = result.design
    applied = result.setup.applied
    present = buffer_point(design, result.guides)
    if present is None or not result.assessment.supported:
        return
    shape = applied.schedule.phase.shape
    row = int(np.where(applied.schedule.at_buffer, result.assessment.usage.max(axis=0), -1.0).argmax())
    mass_kg = float(np.broadcast_to(applied.mass_kg, shape)[row])
    if not mass_kg:
        return
    centre = []
    for axis, levers_kg_m in enumerate(applied.mass_levers_kg_m, 1):
        ropes_kg_mm = sum(weight.mass_kg * weight.at_mm[axis] for weight in design.counterweight)
        centre.append(float(round((1000 * np.broadcast_to(levers_kg_m, shape)[row] - ropes_kg_mm) / mass_kg)))
    y, z = centre
    present = design.end_stop.at_mm or (round(present[0], 1), round(present[1], 1))
    nearer = (y, present[1]) if abs(y - present[0]) > abs(z - present[1]) else (present[0], z)
    points = list(dict.fromkeys((nearer, (y, z))))
    designs = [structs.replace(design, end_stop=structs.replace(design.end_stop, at_mm=at)) for at in points]
    for at, moved, verdict in zip(points, designs, Verdicts(design, checkpoint)(designs), strict=True):
        if verdict and verdict.passes:
            words = Text(
                "Move the buffers towards the centre of gravity, to y = {y}, z = {z}", y=mm(at[0]), z=mm(at[1])
            )
            yield words, moved
            return


def with_room_for_buffers(result: Result, offer: Offer) -> Iterator[Offer]:
    """Longer buffers, with the rails and the screw that they need. Nothing where there can be no room for them."""
    words, design = offer
    number = stage_number(design)
    try:
        design = stage_designs(with_estimates_following(whole_of(design), whole_of(result.design)))[number]
        lacking = lacking_room(evaluate_stage(design))
        if "buffer-room" in lacking:
            rails = tuple(structs.replace(rail, length_mm=None, pieces_mm=None) for rail in design.rail)
            design = structs.replace(design, rail=rails)
        if "screw-short" in lacking:
            design = edit.put(design, ("drive", "free_length_mm"), free_length_to_take_mm(design))
        changed = evaluate_stage(design)
    except DesignError:
        return
    if lacking_room(changed):
        return
    if longer := [
        now.length_mm or 0.0
        for was, now in zip(result.guides, changed.guides, strict=True)
        if now.length_mm != was.length_mm
    ]:
        words = Text("{remedy}, on rails of {length}", remedy=words, length=mm(max(longer)))
    if (free_mm := design.drive.free_length_mm) != result.design.drive.free_length_mm:
        words = Text(
            "{remedy}; the screw's free length: {length}", remedy=words, length=Quantity(free_mm, "mm", "exact")
        )
    yield words, design


def _ends_mm(result: Result, axis: int) -> tuple[float, float]:
    """Of the sliders along x, or of the guides' centre lines along y or z."""
    ends: list[float] = []
    for guide in result.guides:
        ends += [guide.position_mm[axis - 1]] if axis else rail_run(guide, guide.span_mm + (guide.body_mm or 0.0))
    return min(ends), max(ends)


def outgrown_words(before: Result, after: Result, remedy: Text) -> Text | None:
    """The remedy with what it needs, if it moves sliders out beyond the outline of the masses."""
    design = after.design
    for axis in (1, 2) if design.rail_moves else (0, 1, 2):
        if body := masses_extent(design.mass, axis):
            was = _ends_mm(before, axis)
            low, high = _ends_mm(after, axis)
            if low < min(body[0], was[0]) or high > max(body[1], was[1]):
                size = Quantity(high - low, "mm", "up")
                if axis:
                    return Text("{remedy}; beyond the load, so it needs a wider carriage", remedy=remedy)
                return Text(
                    "{remedy}; beyond the load, so it needs a carriage beam of {size}", remedy=remedy, size=size
                )
    return None
