"""A gantry, seen from each of its stages.

The file's top level is the lowest stage, and each [[stage]] rides on the one before. Seen from a stage, the gantry is
again a design: that stage's tables on top, the stages above it in `stage`, and what it feels of those below in `below`.
So whatever works on a single axis works on a stage.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from msgspec import structs

from configurator.design.directions import AXES, Vector, cross, dot, unit_vector
from configurator.design.errors import DesignError, Field
from configurator.design.texts import Text
from configurator.design.types import Below, Carrier, Design, Mount, Rail, Stage, StageConditions

OWN_TABLES = tuple(key for key in Stage.__struct_fields__ if key not in ("name", "conditions"))
_SHARED = ("project", "requirements", "part")


def is_stacked(design: Design) -> bool:
    return bool(design.stage or design.below)


def stage_number(seen: Design) -> int:
    """Of the stage that it is seen from: 0 for the lowest, and for a single axis."""
    return seen.below.count if seen.below else 0


def stage_names(design: Design) -> list[str]:
    first = stage_number(design)
    typed = (design.gantry.first_stage, *(stage.name for stage in design.stage))
    names = ["".join(filter(str.isprintable, " ".join(name.split())))[:24] for name in typed]
    return [name if name and name not in names[:i] else f"Stage {first + i + 1}" for i, name in enumerate(names)]


def stage_tables(design: Design) -> tuple[Design | Stage, ...]:
    """This stage and those above it, as the file has them. Their `OWN_TABLES` go by the same names."""
    return (design, *design.stage)


def stage_rates(design: Design) -> list[float | None]:
    """The cycles an hour that this stage and those above it state."""
    return [stage.motion.cycles_per_hour for stage in stage_tables(design)]


def all_rails(design: Design) -> tuple[Rail, ...]:
    return (*design.rail, *(rail for stage in design.stage for rail in stage.rail))


def axes_of(mount: Mount) -> tuple[Vector, Vector, Vector]:
    """A stage's x, y and z, in the frame of the carriage below."""
    up = mount.up or ("+x" if mount.travel[1] == "z" else "+z")
    if up[1] == mount.travel[1]:
        raise DesignError(
            Text("must be square to the travel, which is {direction}", direction=mount.travel), ("mount", "up")
        )
    return AXES[mount.travel], cross(AXES[up], AXES[mount.travel]), AXES[up]


@lru_cache(maxsize=256)
def seen_from(mount: Mount, vector: Vector) -> Vector:
    """A vector of the carriage below, in the frame of the stage on that mount."""
    x, y, z = (dot(axis, vector) + 0.0 for axis in axes_of(mount))
    return (x, y, z)


def _bridge_mm(lower: Design, mount: Mount) -> float:
    places = [dot(AXES[mount.travel], (0.0, *guide.position_mm)) for guide in lower.axis or lower.rail]
    return max(places) - min(places) if places else 0.0


def next_stage(design: Design) -> Design:
    """The gantry as seen from the stage that rides on this one."""
    stage = design.stage[0]
    gravity = design.conditions.gravity
    down = seen_from(stage.mount, unit_vector(gravity))
    carrier = Carrier(stage_names(design)[0], design.motion, design.step, design.end_stop, stage.mount)
    named = next((name for name, axis in AXES.items() if axis == down), down)
    return structs.replace(
        design,
        **{key: getattr(stage, key) for key in OWN_TABLES},
        conditions=structs.replace(design.conditions, gravity=named, **structs.asdict(stage.conditions)),
        gantry=structs.replace(design.gantry, first_stage=stage.name),
        path=(),
        stage=design.stage[1:],
        below=Below(
            carriers=(*(design.below.carriers if design.below else ()), carrier),
            bridge_mm=_bridge_mm(design, stage.mount),
            whole=design.below.whole if design.below else design,
        ),
    )


def field_in_file(number: int, field: Field) -> Field:
    """From the key as seen from the stage `number` places higher."""
    shared = field[1] not in StageConditions.__struct_fields__ if field[:1] == ("conditions",) and field[1:] else False
    if not number or shared or (field and field[0] in _SHARED):
        return field
    if field[:1] == ("stage",):
        return ("stage", number + int(field[1]), *field[2:])
    return ("stage", number - 1, *field)


@contextmanager
def in_stage(number: int) -> Iterator[None]:
    """Gives an error about the stage `number` places higher its key in the file."""
    try:
        yield
    except DesignError as error:
        error.field = field_in_file(number, error.field)
        raise


def stage_designs(design: Design) -> list[Design]:
    """Lowest first."""
    found = [design]
    while found[-1].stage:
        with in_stage(len(found)):
            found.append(next_stage(found[-1]))
    return found


def with_stage(whole: Design, number: int, seen: Design) -> Design:
    """The whole design after an edit as seen from one of its stages."""
    if number == 0:
        return seen
    if seen.path:
        raise DesignError(Text("a bent rail cannot be a stage of a gantry"), ("path",))
    factors = {key: getattr(seen.conditions, key) for key in StageConditions.__struct_fields__}
    stage = Stage(
        name=seen.gantry.first_stage, conditions=StageConditions(**factors), **{k: getattr(seen, k) for k in OWN_TABLES}
    )
    named = {part.designation for part in seen.part}
    used = {rail.slider for rail in (*whole.rail, *(rail for each in whole.stage[: number - 1] for rail in each.rail))}
    needed = (part for part in whole.part if part.designation in used - named)
    lowest = {key: getattr(whole.conditions, key) for key in ("gravity", *factors)}
    return structs.replace(
        whole,
        project=seen.project,
        requirements=seen.requirements,
        part=tuple(dict.fromkeys((*seen.part, *needed))),
        conditions=structs.replace(seen.conditions, **lowest),
        gantry=structs.replace(seen.gantry, first_stage=whole.gantry.first_stage),
        stage=(*whole.stage[: number - 1], stage, *seen.stage),
    )


def whole_of(seen: Design) -> Design:
    return with_stage(seen.below.whole, seen.below.count, seen) if seen.below else seen
