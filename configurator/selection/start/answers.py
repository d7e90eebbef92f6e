"""The questions of each kind of machine, and the answers to them."""

from msgspec import Struct, structs

from configurator.design import schema
from configurator.design.errors import DesignError
from configurator.design.phrases import parse_key, parse_lives
from configurator.design.schema import Spec, number
from configurator.design.texts import Text
from configurator.design.types import Conditions, Motion, Requirements
from configurator.design.units import METRIC, Units


class Answers(Struct, frozen=True, kw_only=True):
    """What a kind does not ask stays as it is here."""

    kind: str
    mass_kg: float
    stroke_mm: float
    cycles_per_hour: float
    length_mm: float = 0.0
    """Along a level travel. Of a lift, how far its load stands out from the rails."""
    width_mm: float = 0.0
    height_mm: float = 0.0
    reach_mm: float = 0.0
    carrier_kg: float = 0.0
    """Of an arm with its carriage, or of a robot."""
    press_N: float | None = None
    tool_N: float | None = None
    tilt_Nm: float | None = None
    y_stroke_mm: float | None = None
    z_stroke_mm: float | None = None
    y_move_time_s: float | None = None
    z_move_time_s: float | None = None
    centre_mm: float | None = None
    """From the rails' centre lines out to the centre of gravity."""
    empty_kg: float | None = None
    """Of a lift that comes down without its load."""
    counterweight_kg: float | None = None
    slam_m_s: float | None = None
    buffer_mm: float | None = None
    emergency_stop_m_s2: float | None = None
    move_time_s: float | None = None
    """It may be left out where a hand moves it."""
    hours_per_week: float | None = None
    life: Requirements = Requirements()
    temperature_C: float | None = None
    drive: str = "hand"
    frame: str = "welded"
    surroundings: str = "clean"


class Kind(Struct, frozen=True):
    title: Text
    about: Text
    asks: dict[str, Spec]
    """Its own questions, by their key in `Answers`."""
    drives: tuple[str, ...]
    """The most usual first."""
    static_safety: float = 2.0
    frames: tuple[str, ...] = ("welded", "profile", "machined")
    """The first is picked until the user picks one."""


def _mass(label: Text, help: Text) -> Spec:
    return number(label, "kg", 0.01, 1e5, help)


def _size(label: Text, help: Text, blank: Text | str = "") -> Spec:
    return number(label, "mm", 10, 5e4, help, blank)


_ALL = _mass(Text("Mass"), Text("Of all that moves, with the heaviest load."))
_LENGTH = _size(Text("Length"), Text("Of what moves, along the travel."))
_WIDTH = _size(Text("Width"), Text("Of what moves, across the travel."))
_HEIGHT = _size(Text("Height"), Text("Of what moves, with its load."))
_STROKE = _size(Text("Stroke"), Text("How far it moves, from end to end."))
_BOX = {"mass_kg": _ALL, "length_mm": _LENGTH, "width_mm": _WIDTH, "height_mm": _HEIGHT}
_NONE = Text("none")

KINDS = {
    "door": Kind(
        Text("Door"),
        Text("An upright door or guard, which slides sideways between a rail below and a rail above."),
        {
            "mass_kg": _ALL,
            "length_mm": _size(Text("Width"), Text("Of the door, along the travel.")),
            "height_mm": _size(Text("Height"), Text("Of the door, from its lower edge to its upper.")),
            "stroke_mm": _STROKE,
        },
        ("hand", "belt", "rack", "cylinder"),
    ),
    "table": Kind(
        Text("Table"),
        Text("A level table or carriage, which rides above its rails."),
        _BOX
        | {
            "press_N": number(Text("Press force"), "N", 1, 1e7, Text("It presses down while the table stands."), _NONE),
            "tool_N": number(Text("Tool force"), "N", 1, 1e7, Text("It resists the way out, as a cut does."), _NONE),
            "stroke_mm": _STROKE,
        },
        ("belt", "screw", "rack", "cylinder", "hand"),
    ),
    "lift": Kind(
        Text("Lift"),
        Text("A platform or a fork, which runs up and down in front of upright rails."),
        _BOX
        | {
            "length_mm": _size(Text("Depth"), Text("How far platform and load stand out from the rails.")),
            "stroke_mm": _STROKE,
        },
        ("belt", "screw", "rack", "cylinder"),
        static_safety=3.0,
    ),
    "arm": Kind(
        Text("Overhung arm"),
        Text("An arm that reaches out sideways from a level carriage."),
        {
            "mass_kg": _mass(Text("Load"), Text("At the end of the arm, with the gripper or the tool.")),
            "carrier_kg": _mass(Text("Arm and carriage"), Text("Their mass together, without the load.")),
            "reach_mm": _size(Text("Reach"), Text("Sideways, from the nearer rail to the load's centre.")),
            "stroke_mm": _STROKE,
        },
        ("belt", "screw", "rack", "cylinder", "hand"),
    ),
    "drawer": Kind(
        Text("Drawer"),
        Text("A drawer or a tray, which comes out of a cabinet with a rail at each side."),
        _BOX | {"length_mm": _size(Text("Depth"), Text("Of the drawer, along the travel.")), "stroke_mm": _STROKE},
        ("hand", "cylinder", "belt", "screw"),
    ),
    "hanging": Kind(
        Text("Hanging load"),
        Text("A load that is fixed under a carriage, on rails overhead."),
        _BOX
        | {"height_mm": _size(Text("Drop"), Text("From the rails down to the load's bottom.")), "stroke_mm": _STROKE},
        ("hand", "belt", "rack", "cylinder"),
        static_safety=3.0,
    ),
    "track": Kind(
        Text("Robot track"),
        Text("A jointed robot that rides on a level track, and may reach out any way."),
        {
            "carrier_kg": _mass(Text("Robot's mass"), Text("From its data sheet, without the carriage.")),
            "mass_kg": _mass(Text("Payload"), Text("The gripper and the heaviest part.")),
            "reach_mm": _size(Text("Reach"), Text("The robot's greatest, from its data sheet.")),
            "tilt_Nm": number(
                Text("Tilting moment"), "Nm", 1, 1e7, Text("On its base at work, from its manual."), Text("estimated")
            ),
            "stroke_mm": _STROKE,
        },
        ("rack", "belt", "screw"),
        static_safety=4.0,
        frames=("machined", "profile", "welded"),
    ),
    "gantry": Kind(
        Text("Gantry"),
        Text("Belt axes on each other: X runs level, Y bridges two X axes, and Z goes up and down."),
        {
            "mass_kg": _mass(Text("Payload"), Text("The gripper or the tool, and the heaviest part.")),
            "width_mm": _size(Text("Payload's size"), Text("Its greatest dimension.")),
            "stroke_mm": _size(Text("X stroke"), Text("Of the lowest axis, which runs level.")),
            "y_stroke_mm": _size(Text("Y stroke"), Text("Across X. Leave it empty for X and Z alone."), _NONE),
            "z_stroke_mm": _size(Text("Z stroke"), Text("Up and down. Leave it empty for X and Y alone."), _NONE),
        },
        ("belt",),
        frames=(),
    ),
}

_MOVE_TIME = number(Text("Move time"), "s", 0.02, 3600, Text("For the whole stroke, one way."))
_GANTRY_TIMES = {
    "move_time_s": structs.replace(_MOVE_TIME, label=Text("X move time")),
    "y_move_time_s": structs.replace(_MOVE_TIME, label=Text("Y move time"), blank=Text("as X")),
    "z_move_time_s": structs.replace(_MOVE_TIME, label=Text("Z move time"), blank=Text("as X")),
}
_DUTY = {
    "cycles_per_hour": number(
        Text("How often"), "", 1e-4, 1e5, Text("Out and back, such as 30, 30 times an hour, or every 2 min.")
    ),
    "hours_per_week": structs.replace(schema.specs(Conditions)["hours_per_week"], blank=Text("one shift")),
    "life": schema.key("text", Text("Life"), Text("Such as ten years, 20000 h or 2 million cycles."), blank=_NONE),
    "temperature_C": structs.replace(schema.specs(Conditions)["temperature_C"], blank=Text("room")),
}


_ESTIMATED = Text("estimated")
FURTHER = {
    "centre_mm": number(
        Text("Centre of gravity"),
        "mm",
        0,
        5e4,
        Text("How far it lies from the rails' centre lines: in front of them, above or below."),
        Text("estimated, from the rails"),
    ),
    "empty_kg": number(
        Text("Mass going down"), "kg", 0.01, 1e5, Text("If it always comes down empty."), Text("as going up")
    ),
    "counterweight_kg": number(
        Text("Counterweight"), "kg", 0.01, 1e5, Text("It hangs on a rope; often 50 to 100 % of what moves."), _NONE
    ),
    "slam_m_s": number(
        Text("Slam speed"),
        "m/s",
        0.01,
        10,
        Text("With which it may hit its buffers, often 1 m/s."),
        Text("as it moves"),
    ),
    "buffer_mm": number(
        Text("Buffer height"),
        "mm",
        0,
        5e4,
        Text("Above the lower rail. At half the door's height a slam loads the sliders least."),
        Text("at the lower rail"),
    ),
    "emergency_stop_m_s2": structs.replace(schema.specs(Motion)["emergency_stop_m_s2"], blank=_ESTIMATED),
}
"""What few know at the start, but what changes the parts. The page folds these away."""


def _further(kind: str, drive: str) -> dict[str, Spec]:
    asked = {
        "centre_mm": kind in ("door", "table", "lift", "hanging"),
        "empty_kg": kind == "lift",
        "counterweight_kg": kind == "lift",
        "slam_m_s": drive == "hand",
        "buffer_mm": drive == "hand" and kind == "door",
        "emergency_stop_m_s2": drive != "hand",
    }
    return {key: spec for key, spec in FURTHER.items() if asked[key]}


def questions(kind: str, drive: str) -> dict[str, Spec]:
    """What is typed, in the order of the page. One with a `blank` may be left empty."""
    time = structs.replace(_MOVE_TIME, blank=Text("a hand's pace")) if drive == "hand" else _MOVE_TIME
    times = _GANTRY_TIMES if kind == "gantry" else {"move_time_s": time}
    return KINDS[kind].asks | times | _DUTY | _further(kind, drive)


class Unanswered(DesignError):
    """A question that needs an answer is empty."""


def read_answer(key: str, spec: Spec, text: str, units: Units = METRIC) -> float | Requirements | None:
    """Raises DesignError, with the key as its field."""
    try:
        if key == "life":
            return _life(text, units)
        read_as = "stroke_mm" if spec.unit == "mm" else key  # no size here is a millimetre or two, so 1,100 is plain
        value = parse_key(text, read_as, spec.unit, units) if text.strip() else None
        if value is None and not spec.blank:
            raise Unanswered(Text("needs a value"))
        return None if value is None else float(schema.convert(spec, value, ()))
    except DesignError as error:
        error.field = (key,)
        raise


def _life(text: str, units: Units) -> Requirements:
    return schema.build(Requirements, parse_lives(text, units.metric))
