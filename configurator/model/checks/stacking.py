"""The rules on whether a gantry can be built: nothing collides, and each stage rests on the one below."""

import math
from collections.abc import Sequence

from configurator.design import stages
from configurator.design.directions import AXES, Vector, opposite
from configurator.design.errors import Field
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Design, Mount
from configurator.model.assessment import Assessment
from configurator.model.checks.review import Review, Severity, mm
from configurator.model.families.uniline.plates import joint_fits, meets_double_slider
from configurator.model.outline import Block, bounds
from configurator.model.stacking.bridging import Shortfall, beam_span_mm, shortfalls_of
from configurator.model.stacking.collisions import Body, Collision, collision_of
from configurator.model.stacking.seating import Shape, joint_shapes, moved, place_on, plate_mm, shapes_of, turned

COLLISION_CODES = ("collision", "collision-possible")
SHORT = "stage-too-short"
_MOST_GAP_MM = 30.0
"""A plate fills so much between two stages; more takes a bracket. Our own figure."""


def review_collisions(assessment: Assessment, review: Review) -> None:
    """Each stage that has a hand in a collision fails by it, so that a search for any of them sees it."""
    design = assessment.setup.design
    if not stages.is_stacked(design):
        return
    collision = collision_of(design, with_masses=review.worded)
    if collision is None:
        return
    if not review.worded:
        if collision.is_certain:
            review.fail("collision")
    elif collision.is_certain:
        review.add("error", "collision", _message(design, collision), _field(design, collision))
    else:
        review.add("warning", "collision-possible", _message(design, collision), _field(design, collision))


def review_bridges(assessment: Assessment, review: Review) -> None:
    """Both stages of a joint answer for it, so that a search for either sees it."""
    design = assessment.setup.design
    for short in shortfalls_of(design):
        if review.worded:
            is_own = bool(design.below and design.below.count == short.stage)
            field = ("motion", "stroke_mm") if is_own else (*short.guide.field, "position_mm")
            review.add("error" if short.is_certain else "warning", SHORT, _short_message(design, short), field)
        elif short.is_certain:
            review.fail(SHORT)


def _short_message(design: Design, short: Shortfall) -> Text:
    names = stages.stage_names(stages.whole_of(design))
    below = names[short.stage - 1]
    fact = Text(
        "{stage} is too short to bridge {below}: it ends {gap} before the centre line of {guide}.",
        stage=names[short.stage],
        below=below,
        gap=Quantity(short.miss_mm, "mm", "up"),
        guide=short.guide.name,
    )
    if short.is_certain:
        cure = Text("Bring the guides of {below} nearer, or take a longer slider or stroke.", below=below)
    else:
        cure = Text(
            "It holds only on a plate or beam of your own, which is not checked. Type that as a mass of {below}.",
            below=below,
        )
    return joined((fact, cure))


def _field(design: Design, collision: Collision) -> Field:
    """What this stage can do about it."""
    number = stages.stage_number(design)
    if number == collision.lower.stage or collision.lower.carriages <= number < collision.upper.stage:
        return ("motion", "stroke_mm")
    return _place_field(design.mount)


def _place_field(mount: Mount) -> Field:
    return ("mount", "shift_mm" if mount.seat else "at_mm")


def _part_name(design: Design, body: Body, stage: str) -> Text:
    block = body.block
    if block.kind == "mass":
        mass = shapes_of(design)[body.stage][0].mass[block.number]
        name: Words = mass.name or Text("Mass {number}", number=block.number + 1)
        return Text("the outline of “{mass}” on {stage}", mass=name, stage=stage)
    return {
        "rail": Text("a rail of {stage}", stage=stage),
        "profile": Text("the profile of {stage}", stage=stage),
        "head": Text("a head of {stage}", stage=stage),
        "slider": Text("a slider of {stage}", stage=stage),
        "shaft": Text("the connecting shaft of {stage}", stage=stage),
    }[block.kind]


def _standing(stage: str, share: float, stroke_mm: float) -> Text:
    """Where a stage is: in its stroke, or in the buffer at one end of it."""
    position_mm = share * stroke_mm
    within_mm = min(max(position_mm, 0.0), stroke_mm)
    position = mm(round(within_mm))
    if beyond_mm := round(abs(position_mm - within_mm), 2):
        return Text("{stage} {way} into its buffer at {position}", stage=stage, way=mm(beyond_mm), position=position)
    return Text("{stage} at {position}", stage=stage, position=position)


def _message(design: Design, collision: Collision) -> Text:
    names = stages.stage_names(stages.whole_of(design))
    shapes = shapes_of(design)
    lower = _part_name(design, collision.lower, names[collision.lower.stage])
    upper = _part_name(design, collision.upper, names[collision.upper.stage])
    depth = Quantity(collision.depth_mm, "mm", "up")
    pose = [
        _standing(names[n], collision.shares[n], shapes[n][1].stroke_mm)
        for n in range(collision.lower.carriages, collision.upper.carriages)
    ]
    if pose:
        fact = Text(
            "With {pose}, {upper} runs {depth} deep into {lower}.",
            pose=joined(pose, ", "),
            upper=upper,
            lower=lower,
            depth=depth,
        )
        cure = Text("Shorten a stroke, or shift a stage.")
    else:
        fact = Text("At the joint, {upper} lies {depth} deep in {lower}.", upper=upper, lower=lower, depth=depth)
        cure = Text("Shift the stage.")
    if not collision.placed:
        cure = Text("The stages' places count as rough, so this fails nothing. Pick a plate under Stage to seat each.")
    elif not collision.measured:
        cure = joined((Text("That rests on estimated dimensions: check it against the drawings."), cure))
    return joined((fact, cure))


def advise(assessment: Assessment, review: Review) -> None:
    """Whether an upper stage rests on the one below."""
    design = assessment.setup.design
    if not design.below:
        return
    mount = design.mount
    lower, upper = joint_shapes(design)
    below = design.below.carriers[-1].name
    if span_mm := beam_span_mm(design):
        message = Text(
            "Its rails are no beam. They need one of your own across the {span} between the guides of {below}. Its "
            "strength and sag are not checked, and it weighs nothing until you type it as a mass of {below}.",
            span=Quantity(span_mm, "mm"),
            below=below,
        )
        review.add("warning", "beam-unchecked", message, ("rail", 0, "type"))
    at_mm = place_on(lower, upper, mount).at_mm
    held = [moved(block, stages.axes_of(mount), at_mm) for block in upper.held]
    allowed = _MOST_GAP_MM + (plate_mm(mount) if mount.seat else 0.0)
    gap = math.hypot(*_gaps(held, lower.moving))
    if gap > allowed:
        message = Text(
            "It floats {gap} clear of what moves on {below}. Pick a plate under Stage, or see to a bracket that is "
            "stiff enough and type its mass.",
            gap=Quantity(gap, "mm"),
            below=below,
        )
        severity: Severity = "warning" if mount.seat or mount.joint else "note"
        review.add(severity, "stage-floats", message, _place_field(mount))
    elif joint_fits(mount, lower.guides, upper.guides) and (misfit := _misfit(lower, upper, held, mount, below)):
        review.add("warning", "joint-misplaced", misfit, ("mount", "joint"))
    if mount.seat and mount.plate_mm is None:
        message = Text(
            "The plate under this stage is estimated as {thickness} thick. Type its thickness. Its weight counts only "
            "where it is typed as a mass of {below}.",
            thickness=mm(plate_mm(mount)),
            below=below,
        )
        review.add("note", "plate-estimated", message, ("mount", "plate_mm"))


def _gaps(these: Sequence[Block], those: Sequence[Block]) -> Vector:
    """Along each axis, between the boxes around each lot; 0 where they overlap."""
    (low, high), (other_low, other_high) = bounds(these), bounds(those)
    x, y, z = (max(low[i] - other_high[i], other_low[i] - high[i], 0.0) for i in range(3))
    return (x, y, z)


def _misfit(lower: Shape, upper: Shape, held: list[Block], mount: Mount, below: Words) -> Text | None:
    """Why a plate of the catalogue cannot join the two as they stand."""
    assert mount.joint is not None
    if meets_double_slider(mount, lower.guides, upper.guides):
        return Text(
            "{joint} is bolted to one slider plate, and a double slider has two. Bridge them with a plate of your own.",
            joint=mount.joint,
        )
    flat = mount.joint != "APC-2"
    if mount.seat and flat and lower.facing != mount.seat:
        return Text(
            "{joint} lies on the face of the sliders of {below}, and this stage does not. Pick its plate anew.",
            joint=mount.joint,
            below=below,
        )
    facing = upper.facing and turned(stages.axes_of(mount), AXES[upper.facing])
    if mount.joint == "APC-3" and facing and lower.facing and facing != AXES[opposite(lower.facing)]:
        return Text("APC-3 joins two sliders face to face, and these are not. Pick the plate anew.")
    holding = [[block] for block in held if block.kind == "head"] if mount.joint == "APC-1" else [held]
    along = "xyz".index(mount.travel[1])
    for guide in lower.guides if flat else ():
        carrying = [block for block in lower.moving if block.number == guide.index]
        if miss := min(_gaps(blocks, carrying)[along] for blocks in holding):
            if mount.joint == "APC-1":
                return Text(
                    "APC-1 holds a head over each slider of {below}, but the nearest misses {guide} by {gap}. Change "
                    "the stroke or the guides' distance, or take the clamps APF-2.",
                    below=below,
                    guide=guide.name,
                    gap=Quantity(miss, "mm"),
                )
            return Text(
                "This stage ends {gap} short of {guide} of {below}, so {joint} cannot join them. Lengthen the stroke, "
                "bring the guides nearer, or take a plate of your own.",
                gap=Quantity(miss, "mm"),
                guide=guide.name,
                below=below,
                joint=mount.joint,
            )
    return None
