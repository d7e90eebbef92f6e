"""A whole gantry of belt axes from its strokes and payload: seated, clear of itself, and sized from the top down."""

from bisect import bisect_left
from collections.abc import Iterator

from msgspec import Struct, structs

from configurator.design import edit, stages
from configurator.design.directions import Vector
from configurator.design.errors import DesignError
from configurator.design.texts import Text, _
from configurator.design.types import Axis, Design, Gantry, Mass, Motion, Mount, Requirements, Stage
from configurator.model.families import FAMILIES
from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.families.uniline.outline import drive_head_mm, heads_apart_mm
from configurator.model.families.uniline.plates import joint_fits, meets_double_slider
from configurator.model.loading.bodies import Frame
from configurator.model.outline import bounds
from configurator.model.screening import Checkpoint, Screen, Screened, never_cancelled
from configurator.model.stacking.seating import Shape, place_on, shape_of
from configurator.parts.uniline import catalogue

_CLEARANCE_MM = 20.0
"""Between a hanging payload and the axes at its sides."""


class GantryJob(Struct, frozen=True, kw_only=True):
    """X runs level. Y bridges two X axes, and Z hangs from the stage below it. At least one of the two is wanted."""

    x: Motion
    y: Motion | None = None
    z: Motion | None = None
    payload_kg: float
    payload_size_mm: Vector = (100.0, 100.0, 100.0)
    """Along X, along Y, and upright."""
    motor_kg: float = 2.0
    """An estimate for each upper stage's motor and plates, entered as a named mass. 0 leaves it out."""
    requirements: Requirements = Requirements()
    y_distance_mm: float = 0.0
    """If Z hangs from two Y axes on one shaft: how far the second lies under the first."""


def build_gantry(job: GantryJob, checkpoint: Checkpoint = never_cancelled) -> Design:
    """Each stage gets the lightest axis that passes, or else the one that comes nearest: take the verdict from it.

    Raises DesignError for a job that cannot be calculated.
    """
    if job.y is None and job.z is None:
        raise DesignError(Text("a gantry needs a Y or a Z stroke"), ("stage",))
    count = 1 + (job.y is not None) + (job.z is not None)
    chosen = [_axis("A75", "standard", None)] * count
    for n in reversed(range(count)):
        chosen[n] = _best(job, chosen, n, checkpoint)
    return assembled(job, chosen)


def _axis(designation: str, version: str, slider_mm: float | None) -> Axis:
    return Axis(type=designation, version=version, slider_mm=slider_mm, position_mm=(0.0, 0.0), facing="+z")


def bare(axis: Axis) -> Axis:
    """Its parts alone, as `assembled` takes them."""
    return _axis(axis.type, axis.version, axis.slider_mm)


def _offered() -> Iterator[list[Axis]]:
    """In lots, each tried only if the one before has nothing that passes. The plates fit all of the first."""
    units = [unit for unit in catalogue().units.parts.values() if unit.kind != "H"]
    plain = [unit for unit in units if unit.kind == "A" and unit.size < 100]
    others = [unit for unit in units if unit not in plain]
    yield [axis for unit in plain for axis in _with_one_plate(unit.designation)]
    doubles = [_axis(unit.designation, "double", None) for unit in units]
    yield [*(axis for unit in others for axis in _with_one_plate(unit.designation)), *doubles]


def _with_one_plate(designation: str) -> list[Axis]:
    """The standard slider, and the shortest and the longest of the long ones."""
    long = catalogue().versions[designation, "long"]
    lengths = (None, long.max_mm) if long.max_mm > long.min_mm else (None,)
    return [_axis(designation, "standard", None), *(_axis(designation, "long", length) for length in lengths)]


def _best(job: GantryJob, chosen: list[Axis], number: int, checkpoint: Checkpoint) -> Axis:
    screen = Screen(FAMILIES["uniline"], checkpoint)
    tried: list[tuple[tuple[bool, bool, float], Axis]] = []
    for axes in _offered():
        wholes = [assembled(job, [*chosen[:number], axis, *chosen[number + 1 :]]) for axis in axes]
        found = screen([stages.stage_designs(whole)[number] for whole in wholes])
        tried += [(_rank(each), axis) for each, axis in zip(found, axes, strict=True) if each]
        if any(rank[:2] == (False, False) for rank, _each in tried):
            break
    return min(tried, key=lambda each: each[0])[1] if tried else chosen[number]


def _rank(found: Screened) -> tuple[bool, bool, float]:
    """Lower is better: it passes, it keeps the limits that only warn, and it is light."""
    if not found.passes:
        return (True, True, found.ratio or float("inf"))
    return (False, bool(found.warnings), sum(guide.mass_kg or 0.0 for guide in found.setup.guides))


def _shape(stage: Design | Stage) -> Shape:
    return shape_of(stage, ())


def _belt_axis(stage: Stage) -> BeltAxis:
    axis = _shape(stage).guides[0]
    assert isinstance(axis, BeltAxis)
    return axis


def _motor(job: GantryJob, stage: Stage) -> tuple[Mass, ...]:
    """At the drive head, in that stage's own frame."""
    head_mm = drive_head_mm(_belt_axis(stage))
    name = _("{stage} motor and plate, estimated", stage=stage.name)
    return (Mass(name=name, mass_kg=job.motor_kg, at_mm=(head_mm, 0.0, 0.0)),) if job.motor_kg else ()


def _payload(job: GantryJob, at_mm: Vector, size_mm: Vector) -> Mass:
    mass = Mass(name=_("Payload"), at_mm=at_mm)
    return edit.put(edit.put(mass, ("mass_kg",), job.payload_kg), ("size_mm",), size_mm)


def _z_stage(job: GantryJob, motion: Motion, axis: Axis) -> Stage:
    """It hangs by its slider from the face of an axis that faces -y, with the payload under its lower end."""
    mount = Mount(travel="-z", up="+y", joint="APC-3", seat="-y")
    stage = Stage(name="Z", mount=mount, motion=motion, axis=(axis,))
    along_x, along_y, height = job.payload_size_mm
    size_mm = (height, along_y, along_x) if job.y else (height, along_x, along_y)
    end_mm = bounds(_shape(stage).blocks)[1][0]
    # A payload that is deeper than the axis is set off, away from the stage that carries it.
    off_mm = max(size_mm[2] / 2 - _belt_axis(stage).dimensions.A_mm / 2, 0.0)
    payload = _payload(job, (end_mm + height / 2, 0.0, 0.0 - off_mm), size_mm)
    return structs.replace(stage, mass=(payload, *_motor(job, stage)))


def _y_stage(job: GantryJob, motion: Motion, axis: Axis) -> Stage:
    """It faces sideways for a Z axis, and else up, with the payload on its slider."""
    mount = Mount(travel="+y", up="+z", joint="APC-1", seat="+z")
    if job.z:
        heights = (0.0, -job.y_distance_mm) if job.y_distance_mm else (0.0,)
        axes = tuple(structs.replace(axis, facing="-y", position_mm=(0.0, z)) for z in heights)
        return Stage(name="Y", mount=mount, motion=motion, axis=axes)
    stage = Stage(name="Y", mount=mount, motion=motion, axis=(axis,))
    along_x, along_y, height = job.payload_size_mm
    face_mm = bounds(_shape(stage).blocks)[1][2]
    return structs.replace(stage, mass=(_payload(job, (0.0, 0.0, face_mm + height / 2), (along_y, along_x, height)),))


def _x_axes(job: GantryJob, axis: Axis, above: Stage) -> tuple[Axis, ...]:
    """Two under the heads of Y, or one that faces sideways for Z."""
    if job.y is None:
        return (structs.replace(axis, facing="-y"),)
    half_mm = max(heads_apart_mm(_belt_axis(above)) / 2, _clear_of_payload_mm(job, axis))
    return tuple(structs.replace(axis, position_mm=(side * half_mm, 0.0)) for side in (-1, 1))


def _clear_of_payload_mm(job: GantryJob, x_axis: Axis) -> float:
    """How far from the middle each X axis must be, for a payload that hangs between them."""
    if not (job.y and job.z):
        return 0.0
    sweep_mm = (job.y.stroke_mm + job.payload_size_mm[1]) / 2
    return sweep_mm + _CLEARANCE_MM + catalogue().dimensions[x_axis.type].K_mm


def _bridging(axis: Axis, stroke_mm: float, half_mm: float) -> Axis:
    """With the next longer slider, if its profile would not else reach so far to each side."""
    size = catalogue().dimensions[axis.type]
    needed_mm = 2 * (half_mm - min(size.Z1_mm, size.Z2_mm)) - stroke_mm
    if axis.version == "standard" and size.S_mm >= needed_mm:
        return axis
    for version in ("double",) if axis.version == "double" else ("long", "double"):
        steps = catalogue().versions[axis.type, version].steps_mm
        least_mm = needed_mm - (size.S_mm if version == "double" else 0.0)
        if version == axis.version and (axis.slider_mm or steps[0]) >= least_mm:
            return axis
        if steps[-1] >= least_mm:
            return _axis(axis.type, version, float(steps[bisect_left(steps, least_mm)]))
    return axis


def _joined_as_sold(lower: Design | Stage, upper: Stage) -> Stage:
    """On an own plate where the catalogue has none for these axes as they lie, or where Y's heads miss the X axes."""
    mount = upper.mount
    half_mm = abs(lower.axis[0].position_mm[0])
    reaches = half_mm <= heads_apart_mm(_belt_axis(upper)) / 2 + _CLEARANCE_MM
    guides = (_shape(lower).guides, _shape(upper).guides)
    is_stack = any(axis.position_mm[1] for axis in (*lower.axis, *upper.axis))
    if reaches and not is_stack and joint_fits(mount, *guides) and not meets_double_slider(mount, *guides):
        return upper
    return structs.replace(upper, mount=structs.replace(mount, joint=None, profile_moves=mount.inverted))


def assembled(job: GantryJob, axes: list[Axis]) -> Design:
    """`axes` has one for each stage, lowest first."""
    upper = []
    if job.y:
        bridge = _bridging(axes[1], job.y.stroke_mm, _clear_of_payload_mm(job, axes[0]))
        upper.append(_y_stage(job, job.y, bridge))
    upper += [_z_stage(job, job.z, axes[-1])] if job.z else []
    lowest = Design(
        requirements=job.requirements,
        gantry=Gantry(first_stage="X"),
        motion=job.x,
        axis=_x_axes(job, axes[0], upper[0]),
    )
    under: list[Design | Stage] = [lowest, *upper]
    upper = [_joined_as_sold(lower, stage) for lower, stage in zip(under, upper, strict=False)]
    motors = []
    if job.y:
        # Y's profile, and so its motor, rides on X.
        mount = upper[0].mount
        origin = place_on(_shape(lowest), _shape(upper[0]), mount).at_mm
        motors = Frame(stages.axes_of(mount), origin).masses(_motor(job, upper[0]))
    return structs.replace(lowest, mass=tuple(motors), stage=tuple(upper))
