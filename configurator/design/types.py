"""The design: everything the user states, and nothing that is computed. Attribute names are the file's keys."""

from typing import Annotated

from msgspec import Struct

from configurator.design.directions import ACROSS, AXES, Vector
from configurator.design.schema import choice, count, key, number, rating, table, tables, text, vector
from configurator.design.texts import Words

FORMAT = 1
REACH_MM = 1e6
MOST_RAILS = 4
MOST_SLIDERS = 8
MOST_LOADS = 500
MOST_STAGES = 3
MOST_STEPS = 200
MOST_POINTS = 20
MOST_REPEATS = 1000
DURING = ("always", "out", "back", "rest")
FAMILY_NAMES = (
    "compact_rail",
    "uniline",
    "ball_guideway",
    "miniature",
    "aluminium_rail",
    "x_rail",
    "easy_slide",
    "curviline",
    "t_race",
)
VERSIONS = ("standard", "long", "double")
ARRANGEMENTS = ("DA", "DS", "DD")
DRIVE_TYPES = ("belt", "rack", "screw", "cylinder", "hand")
BEARINGS = ("fixed-free", "supported-supported", "fixed-supported", "fixed-fixed")

Position = Annotated[
    tuple[float, float],
    vector("Position", "mm", "yz", REACH_MM, "Where the guide's centre line lies across the travel."),
]
Facing = Annotated[str, choice("Facing", ACROSS, "The way the sliders' mounting faces point, out of the rail.")]
During = Annotated[
    str | tuple[str, ...],
    key(
        "names",
        "During",
        "When it acts: always, on the way out, on the way back, at rest, or in the steps that are named. "
        "Index-dwell names the dwells of the step Index alone, and Index-move its moves.",
        options=DURING,
        most=MOST_STEPS + len(DURING),
    ),
]


class DesignTable(Struct, frozen=True, kw_only=True, cache_hash=True, gc=False):
    """A table of the design file."""


class Project(DesignTable, frozen=True, kw_only=True, gc=True, weakref=True):
    title: Annotated[str, text("Title", "The name of the design, at the head of the report.")] = ""
    customer: Annotated[str, text("Customer", "Whom the report is for.")] = ""
    author: Annotated[str, text("Author", "Who made the design.")] = ""
    date: Annotated[str, key("text", "Date", "As the report shall print it.", blank="the day of printing")] = ""
    revision: Annotated[str, text("Revision", "The design's revision, such as B.")] = ""
    notes: Annotated[str, text("Notes", "Free text, printed in the report.")] = ""


class Requirements(DesignTable, frozen=True, kw_only=True):
    static_safety: Annotated[
        float | None,
        number(
            "Static safety", "", 1, 1000, "S0: 1 to 1.5 if smooth, 1.5 to 2 normally, 2 to 3.5 with shocks.", "usual"
        ),
    ] = None
    life_km: Annotated[
        float | None,
        number("Life", "km", 0, 1e12, "The distance the guide must last, usually 1,000 to 100,000 km.", "none"),
    ] = None
    life_hours: Annotated[
        float | None,
        number("Life in hours", "h", 0, 1e12, "Running time, dwell included. One shift for a year is 2,000 h.", "none"),
    ] = None
    life_years: Annotated[
        float | None,
        number("Life in years", "years", 0, 1e6, "At the hours a week that are stated; often 5 to 20.", "none"),
    ] = None
    life_cycles: Annotated[
        float | None, number("Life in cycles", "cycles", 0, 1e15, "Whole cycles, often 1 to 50 million.", "none")
    ] = None
    reliability_percent: Annotated[
        float | None,
        number(
            "Reliability", "%", 90, 99, "How many sliders must reach the life: 90 to 99 %. Ratings are for 90.", "90"
        ),
    ] = None
    deflection_mm: Annotated[
        float | None,
        number("Displacement", "mm", 1e-6, 1e4, "The most that a point may move, often 0.02 to 1 mm.", "none"),
    ] = None
    hand_force_N: Annotated[
        float | None,
        number("Hand force", "N", 0.1, 1e5, "The most that moving it by hand may take, often 50 to 150 N.", "none"),
    ] = None
    closing_energy_J: Annotated[
        float | None,
        number("Closing energy", "J", 0.001, 1e7, "For a powered guard 4 J, or 10 J if it reopens on contact.", "none"),
    ] = None
    closing_force_N: Annotated[
        float | None,
        number("Closing force", "N", 0.1, 1e7, "For a powered guard 75 N, or 150 N if it reopens on contact.", "none"),
    ] = None


_ServiceFactor = Annotated[
    float | None,
    number("Service factor fi", "", 1, 100, "1 to 1.5 if slow and clean, to 3.5 with shocks or dirt.", "by the duty"),
]
_StrokeFactor = Annotated[
    float | None,
    number("Stroke factor fh", "", 0.001, 1, "From the catalogue's graph; 1 for long strokes.", "by stroke"),
]
_ContactFactor = Annotated[
    float | None,
    number("Contact factor fc", "", 0.001, 1, "1 for one slider, 0.6 to 0.8 for several on a rail.", "by sliders"),
]
_TemperatureFactor = Annotated[
    float | None,
    number("Heat factor ft", "", 0.001, 1, "From the catalogue's graph: 1 up to 100 °C, less above.", "to 100 °C: 1"),
]
_AmbientFactor = Annotated[
    float | None,
    number("Ambient factor fa", "", 0.001, 1, "0.7 to 1 if clean, 0.2 to 0.5 in dust, 0.05 to 0.1 if dry.", "0.2"),
]
_OperatingFactor = Annotated[
    float | None,
    number("Operating factor b", "", 1, 100, "1 by hand, 1.5 ball screw, 2 belt, 6 pneumatic, 9 in dirt.", "6"),
]
_Sharing = Annotated[
    str | None,
    choice(
        "Load sharing",
        ("catalogue", "elastic"),
        "Which one governs; both are computed. The elastic one knows that a slider resists tilting. If it is not "
        "stated, the catalogue's governs, or in a gantry the lowest stage's.",
        "not stated",
    ),
]
_Stiffness = Annotated[
    tuple[float, float] | None,
    key(
        "numbers",
        "Stiffness",
        "Of one slider: a load over its deformation, from the maker's graph. 0 where it is not known.",
        "N/µm",
        0,
        1e6,
        options=("radial", "axial"),
        least=1e-3,
        blank="not known",
    ),
]


class StageConditions(DesignTable, frozen=True, kw_only=True):
    """Gravity, temperature and running time are the whole machine's."""

    service_factor: _ServiceFactor = None
    stroke_factor: _StrokeFactor = None
    contact_factor: _ContactFactor = None
    temperature_factor: _TemperatureFactor = None
    ambient_factor: _AmbientFactor = None
    operating_factor: _OperatingFactor = None
    sharing: _Sharing = None


class Conditions(DesignTable, frozen=True, kw_only=True):
    gravity: Annotated[
        str | Vector,
        key("direction", "Gravity", "The direction of gravity in the carriage frame. Only its direction counts."),
    ] = "-z"
    temperature_C: Annotated[
        float, number("Temperature", "°C", -273, 2000, "The temperature in continuous use, usually −20 to 80 °C.")
    ] = 20.0
    surroundings: Annotated[
        str | None,
        choice(
            "Surroundings",
            ("clean", "dusty", "chips", "damp", "washdown"),
            "Guides that do not suit them fail. Dirt and water raise the service factor.",
            "not stated",
        ),
    ] = None
    service_factor: _ServiceFactor = None
    stroke_factor: _StrokeFactor = None
    contact_factor: _ContactFactor = None
    temperature_factor: _TemperatureFactor = None
    ambient_factor: _AmbientFactor = None
    operating_factor: _OperatingFactor = None
    sharing: _Sharing = None
    hours_per_week: Annotated[
        float, number("Running per week", "h", 0.01, 168, "Up to 168 h. Type hours, two shifts (each 40 h), or 24/7.")
    ] = 40.0
    weeks_per_year: Annotated[
        float, number("Weeks per year", "", 0.01, 52.2, "With the hours a week it turns hours into years; 46 to 52.")
    ] = 50.0


class Motion(DesignTable, frozen=True, kw_only=True):
    stroke_mm: Annotated[
        float, number("Stroke", "mm", 0.001, REACH_MM, "The travel from end to end, usually 200 to 6,000 mm.")
    ]
    move_time_s: Annotated[
        float | None,
        number("Move time", "s", 1e-4, 1e7, "For the whole stroke, instead of speed and acceleration.", "by speed"),
    ] = None
    ramp_time_s: Annotated[
        float | None,
        number("Ramp time", "s", 1e-5, 1e7, "Of accelerating, and of braking; at most half the move.", "a third"),
    ] = None
    speed_m_s: Annotated[
        float | None,
        number("Speed", "m/s", 1e-6, 1000, "The top speed: about 0.5 m/s by hand, 1 to 5 m/s with a drive.", "by time"),
    ] = None
    acceleration_m_s2: Annotated[
        float | None,
        number("Acceleration", "m/s²", 1e-6, 1e5, "About 1 m/s² by hand, 2 to 15 m/s² with a drive.", "by time"),
    ] = None
    braking_m_s2: Annotated[
        float | None,
        number(
            "Braking", "m/s²", 1e-6, 1e5, "The slowing at each end, usually as the acceleration.", "as acceleration"
        ),
    ] = None
    emergency_stop_m_s2: Annotated[
        float | None,
        number("Emergency stop", "m/s²", 1e-6, 1e5, "Counts in the static check only. Often 5 to 30 m/s².", "none"),
    ] = None
    dwell_s: Annotated[float, number("Dwell", "s", 0, 1e7, "The pause at each end, from 0 s to minutes.")] = 0.0
    cycles_per_hour: Annotated[
        float | None,
        number(
            "Cycles an hour", "", 1e-4, 1e7, "What the moves and dwells leave of the time is more dwell.", "non-stop"
        ),
    ] = None
    moving: Annotated[
        str,
        choice(
            "What moves", ("carriage", "rail"), "The carriage on its sliders, or the rail through sliders that stand."
        ),
    ] = "carriage"
    drive_at_mm: Annotated[
        tuple[float, float] | None,
        vector("Drive at", "mm", "yz", REACH_MM, "Where belt, screw or handle pulls; best near the guides.", "middle"),
    ] = None


class Step(DesignTable, frozen=True, kw_only=True):
    """A move with its dwell, or a dwell alone. What it leaves out it takes from [motion]."""

    name: Annotated[str, text("Name", "By which loads name the steps that they ride in, such as Feed.")]
    to_mm: Annotated[
        float | None, number("To", "mm", -REACH_MM, REACH_MM, "Where the move ends, from 0 to the stroke.", "stands")
    ] = None
    by_mm: Annotated[
        float | None, number("By", "mm", -REACH_MM, REACH_MM, "How far each move goes; negative is back.", "stands")
    ] = None
    repeat: Annotated[
        float | None,
        key(
            "number",
            "Repeat",
            "How many such moves, each with its dwell.",
            low=1,
            high=MOST_REPEATS,
            whole=True,
            blank="1",
        ),
    ] = None
    move_time_s: Annotated[
        float | None,
        number("Move time", "s", 1e-4, 1e7, "For one move, instead of speed and acceleration.", "by speed"),
    ] = None
    ramp_time_s: Annotated[
        float | None,
        number("Ramp time", "s", 1e-5, 1e7, "Of accelerating, and of braking; at most half the move.", "a third"),
    ] = None
    speed_m_s: Annotated[
        float | None,
        number("Speed", "m/s", 1e-6, 1000, "The top speed of this step, often 0.1 to 5 m/s.", "as the motion"),
    ] = None
    acceleration_m_s2: Annotated[
        float | None, number("Acceleration", "m/s²", 1e-6, 1e5, "Of this step, often 1 to 15 m/s².", "as the motion")
    ] = None
    braking_m_s2: Annotated[
        float | None,
        number("Braking", "m/s²", 1e-6, 1e5, "Of this step, usually as its acceleration.", "as acceleration"),
    ] = None
    dwell_s: Annotated[
        float | None, number("Dwell", "s", 0, 1e7, "The pause after each move, from 0 s to minutes.", "as the motion")
    ] = None


class EndStop(DesignTable, frozen=True, kw_only=True):
    """A buffer at each end of the stroke. There is none while all its keys are left out."""

    travel_mm: Annotated[
        float | None,
        number("Buffer travel", "mm", 0.01, 1e4, "By how much it gives, often 5 to 100 mm.", "no end stop"),
    ] = None
    at_mm: Annotated[
        tuple[float, float] | None,
        vector(
            "Buffer at", "mm", "yz", REACH_MM, "Where it meets what moves; best at the centre of gravity.", "middle"
        ),
    ] = None
    speed_m_s: Annotated[
        float | None,
        number("Impact speed", "m/s", 1e-6, 1000, "With which the buffer is hit, 0.1 to 3 m/s.", "the highest"),
    ] = None
    efficiency: Annotated[
        float | None,
        number("Buffer efficiency", "", 0.05, 1, "0.5 for rubber or a spring, up to 0.8 if hydraulic.", "0.5"),
    ] = None


class Counterweight(DesignTable, frozen=True, kw_only=True):
    name: Annotated[str, text("Name", "What the counterweight is, such as Left weight.")] = ""
    mass_kg: Annotated[float, number("Mass", "kg", 1e-3, 1e7, "It hangs plumb; often 50 to 100 % of what moves.")]
    at_mm: Annotated[Vector, vector("Rope at", "mm", "xyz", REACH_MM, "Where its rope pulls the carriage uphill.")] = (
        0.0,
        0.0,
        0.0,
    )


class Mass(DesignTable, frozen=True, kw_only=True):
    name: Annotated[str, text("Name", "What the mass is, such as Door.")] = ""
    mass_kg: Annotated[float, number("Mass", "kg", 0, 1e7, "The moving mass, usually 1 to 1,000 kg.")] = 0.0
    at_mm: Annotated[
        Vector, vector("Centre", "mm", "xyz", REACH_MM, "Its centre of gravity; on a moving rail, as at mid-stroke.")
    ] = (0.0, 0.0, 0.0)
    during: During = "always"
    size_mm: Annotated[
        Vector | None,
        key(
            "numbers",
            "Outline",
            "A box around the mass, for the pictures and for a gantry's clearances.",
            "mm",
            0,
            REACH_MM,
            options=tuple("xyz"),
            blank="none",
        ),
    ] = None
    shape: Annotated[
        str, key("text", "Shape", "A coarse copy of an imported mesh, for the pictures only.", hidden=True)
    ] = ""


class Force(DesignTable, frozen=True, kw_only=True):
    name: Annotated[str, text("Name", "What the force is, such as Cutting.")] = ""
    force_N: Annotated[
        Vector, vector("Force", "N", "xyz", 1e9, "A force from outside, such as a tool's or a spring's.")
    ] = (
        0.0,
        0.0,
        0.0,
    )
    moment_Nm: Annotated[Vector, vector("Moment", "Nm", "xyz", 1e9, "A pure moment, by the right hand.")] = (
        0.0,
        0.0,
        0.0,
    )
    at_mm: Annotated[
        Vector,
        vector("Acts at", "mm", "xyz", REACH_MM, "Where it acts; on the frame or a moving rail, as at mid-stroke."),
    ] = (0.0, 0.0, 0.0)
    during: During = "always"
    fixed_to: Annotated[
        str, choice("Fixed to", ("carriage", "frame"), "What moves takes it along, or it stays in place like a tool.")
    ] = "carriage"
    between_mm: Annotated[
        tuple[float, float] | None,
        key(
            "numbers",
            "Only between",
            "It acts only while the position is in this stretch of the stroke.",
            "mm",
            -REACH_MM,
            REACH_MM,
            options=("from", "to"),
            blank="everywhere",
        ),
    ] = None
    turns_about: Annotated[
        str | None,
        choice(
            "Turns about", ("x", "y", "z"), "It may point any way about this axis, as at a robot's base.", "nothing"
        ),
    ] = None


class Point(DesignTable, frozen=True, kw_only=True):
    """A point of interest, whose displacement is worked out. It rides on what moves."""

    name: Annotated[str, text("Name", "What the point is, such as Tool tip.")] = ""
    at_mm: Annotated[Vector, vector("Point at", "mm", "xyz", REACH_MM, "Where it is at mid-stroke.")] = (0.0, 0.0, 0.0)
    measured: Annotated[
        str,
        choice(
            "Measured",
            ("always", "dwells", "forces"),
            "When its displacement counts: all through the cycle, while all stands still, or while a force acts.",
        ),
    ] = "always"
    limit_mm: Annotated[
        float | None, number("Limit", "mm", 1e-6, 1e4, "The most that this point may move, often 0.02 to 1 mm.", "none")
    ] = None


class Rail(DesignTable, frozen=True, kw_only=True):
    type: Annotated[str, text("Rail", "The rail's designation, such as TLC43.")]
    slider: Annotated[str, text("Slider", "The sliders' designation, such as NTE43.")]
    sliders_at_mm: Annotated[
        tuple[float, ...],
        key(
            "numbers",
            "Sliders at x",
            "The centre of each slider, parted by semicolons; best over two slider lengths apart.",
            "mm",
            -REACH_MM,
            REACH_MM,
            most=MOST_SLIDERS,
        ),
    ]
    position_mm: Position
    facing: Facing
    strong_side: Annotated[
        str | None, choice("Strong side", ACROSS, "The way to the raceway with more rollers.", "safest")
    ] = None
    arrangement: Annotated[
        str | None,
        choice(
            "Arrangement",
            ARRANGEMENTS,
            "DA: all alike. Facing the sliders, strong side down, DS turns the left half, DD the right.",
            "safest",
        ),
    ] = None
    preload: Annotated[
        str | None,
        choice("Preload", ("K0", "K1", "K2"), "A higher class is stiffer, but costs life or tolerance.", "standard"),
    ] = None
    wipers: Annotated[bool, key("flag", "Add wipers", "Wipers for CS and CD sliders; N sliders have their own.")] = (
        False
    )
    slider_length_mm: Annotated[
        float | None,
        number("Slider length", "mm", 1, 1e4, "Only where the catalogue prints none; often 30 to 300 mm.", "catalogue"),
    ] = None
    slider_mass_kg: Annotated[
        float | None,
        number(
            "Slider mass", "kg", 1e-4, 1e3, "Only where the catalogue prints none; often 0.02 to 5 kg.", "catalogue"
        ),
    ] = None
    rail_mass_kg_m: Annotated[
        float | None,
        number(
            "Rail mass", "kg/m", 1e-3, 1e3, "Only where the catalogue prints none; often 0.2 to 15 kg/m.", "catalogue"
        ),
    ] = None
    length_mm: Annotated[
        float | None,
        number("Rail length", "mm", 1, 3 * REACH_MM, "At least stroke, sliders and wipers.", "shortest standard"),
    ] = None
    pieces_mm: Annotated[
        tuple[float, ...] | None,
        key(
            "numbers",
            "Pieces",
            "Of a joined rail, along +x, parted by semicolons.",
            "mm",
            1,
            REACH_MM,
            most=40,
            blank="staggered",
        ),
    ] = None
    configuration: Annotated[
        str | None,
        choice(
            "Bolted side",
            ("A", "B"),
            "For CD and NSD: A takes the carriage opposite an unturned slider's strong side, and B on it.",
            "A",
        ),
    ] = None
    cage: Annotated[
        str | None,
        choice("Ball cage", ("own", "shared"), "For several sliders: each its own (MI), or one for all (MS).", "own"),
    ] = None
    clamps: Annotated[float, count("Clamps", 4, "Manual clamps on this rail, usually 0 or 1. They lengthen it.")] = 0.0
    stiffness_N_um: _Stiffness = None


class Axis(DesignTable, frozen=True, kw_only=True):
    type: Annotated[str, text("Type", "The unit's type and size, such as A55.")]
    version: Annotated[str, choice("Slider", VERSIONS, "A long or a double slider takes larger moments.")] = "standard"
    slider_mm: Annotated[
        float | None,
        number(
            "Plate or distance",
            "mm",
            1,
            1e4,
            "The long plate's length, or the double plates' centre distance.",
            "shortest",
        ),
    ] = None
    position_mm: Position
    facing: Facing
    slider_mass_kg: Annotated[
        float | None,
        number(
            "Slider mass", "kg", 0.001, 1e3, "For long and double sliders, 0.3 to 9 kg; ask the maker.", "catalogue"
        ),
    ] = None
    span_mm: Annotated[
        float | None,
        number(
            "Support span", "mm", 1, REACH_MM, "Between the profile's supports, often 500 to 3,000 mm.", "as it is held"
        ),
    ] = None
    stiffness_N_um: _Stiffness = None


class Drive(DesignTable, frozen=True, kw_only=True):
    type: Annotated[
        str | None,
        choice(
            "Moved by", DRIVE_TYPES, "What moves it along the rails. A Uniline unit has its own belt.", "not stated"
        ),
    ] = None
    friction: Annotated[
        float | None,
        number(
            "Friction", "", 0, 2, "Times the sliders' forces, in place of the catalogue's; 0.003 to 0.1.", "catalogue"
        ),
    ] = None
    drag_N: Annotated[
        float | None,
        number(
            "Constant drag",
            "N",
            0,
            1e7,
            "Of all seals, wipers and cables, in place of the catalogue's; 5 to 50 N.",
            "catalogue",
        ),
    ] = None
    pitch_diameter_mm: Annotated[
        float | None,
        number("Pitch diameter", "mm", 0.1, 1e4, "Of the pulley or the pinion, often 30 to 100 mm.", "none"),
    ] = None
    rated_force_N: Annotated[
        float | None,
        number("Rated force", "N", 0.01, 1e9, "What the belt or the rack may carry, often 300 to 10,000 N.", "none"),
    ] = None
    screw: Annotated[str, text("Screw", "The ball screw's designation, for the report and the parts list.")] = ""
    lead_mm: Annotated[
        float | None, number("Lead", "mm", 0.01, 1e4, "How far one turn of the screw moves, often 5 to 40 mm.", "none")
    ] = None
    diameter_mm: Annotated[
        float | None, number("Screw diameter", "mm", 0.1, 1e3, "The nominal one, often 12 to 50 mm.", "none")
    ] = None
    root_diameter_mm: Annotated[
        float | None,
        number(
            "Root diameter", "mm", 0.1, 1e3, "At the bottom of the groove, often 2 to 6 mm under the nominal.", "none"
        ),
    ] = None
    free_length_mm: Annotated[
        float | None,
        number("Free length", "mm", 1, REACH_MM, "Between the bearings: the stroke and about 100 to 200 mm.", "none"),
    ] = None
    bearings: Annotated[
        str | None, choice("Bearings", BEARINGS, "How the screw's two ends are held; mostly fixed-supported.", "none")
    ] = None
    C_N: Annotated[
        float | None, number("Nut's dynamic C", "N", 0.01, 1e9, "For a million turns, often 3,000 to 50,000 N.", "none")
    ] = None
    C0_N: Annotated[
        float | None, number("Nut's static C0", "N", 0.01, 1e9, "From the data sheet, often 2 to 3 times C.", "none")
    ] = None
    dn_limit: Annotated[
        float | None,
        number(
            "Diameter × rpm", "", 1, 1e7, "The most that the nut allows: 70,000 rolled, to 160,000 ground.", "70,000"
        ),
    ] = None
    efficiency: Annotated[
        float | None,
        number(
            "Efficiency",
            "",
            0.01,
            1,
            "About 0.95 for belt and rack, 0.9 for a ball screw, 0.3 for a plain one.",
            "estimated",
        ),
    ] = None
    inertia_kg_cm2: Annotated[
        float | None,
        number(
            "Turning parts",
            "kg·cm²",
            0,
            1e7,
            "Inertia of pulleys, pinion and coupling, often 0.1 to 10 kg·cm².",
            "none",
        ),
    ] = None
    travel_stiffness_N_um: Annotated[
        float | None,
        number(
            "Drive stiffness",
            "N/µm",
            1e-4,
            1e5,
            "Of the whole drive along the travel, where it is softest: about 1 N/µm for a belt, 50 for a screw.",
            "left out",
        ),
    ] = None
    bore_mm: Annotated[
        float | None, number("Bore", "mm", 0.1, 1e4, "The cylinder's piston diameter, often 16 to 100 mm.", "none")
    ] = None
    rod_mm: Annotated[
        float | None,
        number("Rod", "mm", 0.1, 1e4, "Its diameter, often 6 to 25 mm; it takes from the piston's area.", "no rod"),
    ] = None
    pressure_bar: Annotated[
        float | None, number("Pressure", "bar", 0.01, 1e3, "The least at the cylinder; mostly 6 bar for air.", "none")
    ] = None
    motors: Annotated[
        float,
        key(
            "number",
            "Motors",
            "1, or 2 with one at each outermost rail. Figures are for one.",
            low=1,
            high=2,
            whole=True,
        ),
    ] = 1.0
    gearbox: Annotated[str, text("Gearbox", "The gearbox's designation, for the report and the parts list.")] = ""
    gear_ratio: Annotated[
        float | None, number("Gear ratio", "", 0.01, 1e4, "Motor turns per shaft turn, usually 3 to 20.", "direct")
    ] = None
    gear_efficiency: Annotated[
        float | None, number("Gear efficiency", "", 0.01, 1, "About 0.95 if planetary, 0.6 with a worm.", "estimated")
    ] = None
    gear_torque_Nm: Annotated[
        float | None,
        number("Gearbox torque", "Nm", 1e-3, 1e7, "The most at its output, often 10 to 500 Nm.", "not checked"),
    ] = None
    gear_speed_rpm: Annotated[
        float | None,
        number("Gearbox speed", "rpm", 0.01, 1e6, "The most at its input, often 4,000 to 10,000 rpm.", "not checked"),
    ] = None
    gear_inertia_kg_cm2: Annotated[
        float | None,
        number(
            "Gearbox inertia",
            "kg·cm²",
            0,
            1e7,
            "At its input, often 0.05 to 2 kg·cm², unless it is in the motor's.",
            "none",
        ),
    ] = None
    motor: Annotated[str, text("Motor", "The motor's designation, for the report and the parts list.")] = ""
    motor_class_W: Annotated[
        float | None,
        number(
            "Typical motor", "W", 1, 1e6, "A class of servo, 50 to 5,000 W. It stands in for what is not typed.", "none"
        ),
    ] = None
    motor_rated_torque_Nm: Annotated[
        float | None,
        number("Motor rated torque", "Nm", 1e-4, 1e6, "Its continuous torque, often 0.3 to 10 Nm.", "none"),
    ] = None
    motor_peak_torque_Nm: Annotated[
        float | None, number("Motor peak torque", "Nm", 1e-4, 1e6, "Often three times the rated torque.", "none")
    ] = None
    motor_rated_speed_rpm: Annotated[
        float | None,
        number(
            "Motor rated speed",
            "rpm",
            0.01,
            1e6,
            "Above it the peak torque falls to the rated; often 3,000 rpm.",
            "no fall",
        ),
    ] = None
    motor_speed_rpm: Annotated[
        float | None, number("Motor top speed", "rpm", 0.01, 1e6, "Usually 1,500 to 6,000 rpm.", "none")
    ] = None
    motor_inertia_kg_cm2: Annotated[
        float | None,
        number("Motor inertia", "kg·cm²", 1e-6, 1e7, "Rotor, brake and gearbox input, often 0.1 to 20 kg·cm².", "none"),
    ] = None
    inertia_ratio: Annotated[
        float | None,
        number("Inertia ratio", "", 0.1, 1e5, "The most that the motor's supplier allows: 3 to 30.", "about 10"),
    ] = None
    holding_brake_Nm: Annotated[
        float | None,
        number(
            "Holding brake",
            "Nm",
            1e-4,
            1e6,
            "What the brake at the motor holds, often 1 to 2 times its rated torque.",
            "none",
        ),
    ] = None
    least_brake_Nm: Annotated[
        float | None,
        number(
            "Brake to order",
            "Nm",
            1e-4,
            1e6,
            "The least to ask for, as Find a motor derived it. It stands in until a holding brake is typed.",
            "none",
        ),
    ] = None
    brake_in_dwells: Annotated[
        bool, key("flag", "Brake in dwells", "It closes in every dwell. A servo's mostly closes only at power-off.")
    ] = False
    belt_tension_N: Annotated[
        float | None,
        number("Belt tension", "N", 1, 1e5, "Only to set another than the standard 160 to 1,000 N.", "standard"),
    ] = None
    tension_slope: Annotated[
        float | None,
        number(
            "Graph value",
            "",
            0,
            100,
            "From the tension graph: turns per metre of belt, or for A100 mm per metre of stroke. About 0.5.",
            "none",
        ),
    ] = None


class Misalignment(DesignTable, frozen=True, kw_only=True):
    parallelism_mm: Annotated[
        float,
        number(
            "Parallelism",
            "mm",
            0,
            1e4,
            "The whole change of the rails' distance over their length: 0.05 mm machined, 1 to 3 mm welded.",
        ),
    ] = 0.0
    height_mm: Annotated[
        float,
        number("Height error", "mm", 0, 1e4, "The offset that rolls the carriage: 0.1 mm machined, 1 to 5 mm welded."),
    ] = 0.0


class Segment(DesignTable, frozen=True, kw_only=True):
    length_mm: Annotated[
        float | None, number("Straight", "mm", 0.1, 1e5, "Its length; the whole path is at most 3,240 mm.", "an arc")
    ] = None
    radius_mm: Annotated[
        float | None, number("Radius", "mm", 1, 1e6, "Of the first rail's centre line, from 120 mm.", "straight")
    ] = None
    angle_deg: Annotated[
        float | None,
        number("Angle", "°", -360, 360, "Positive turns towards +y or +z, negative the other way.", "straight"),
    ] = None


class Part(DesignTable, frozen=True, kw_only=True, cache_hash=True):
    designation: Annotated[str, text("Designation", "The part's name, by which a rail names it as its slider.")]
    family: Annotated[str, choice("Family", FAMILY_NAMES, "Whose method, limits and tolerances apply.")]
    maker: Annotated[str, text("Maker", "Who makes it; for your own reference.")] = ""
    rail: Annotated[str, text("Rail", "The catalogue's rail that it fits, or the one of its size.")] = ""
    C_N: Annotated[
        float | None, number("Dynamic C", "N", 1e-3, 1e9, "From the data sheet; without it there is no life.", "none")
    ] = None
    rating_km: Annotated[
        float | None,
        number("C is rated for", "km", 50, 100, "50 km or 100 km, as the data sheet says.", "as the family"),
    ] = None
    life_exponent: Annotated[
        float | None, number("Life exponent", "", 3, 3.334, "3 for a block on balls, 3.333 for one on rollers.", "3")
    ] = None
    C0rad_N: Annotated[float, rating("Radial C0rad", "N", "Static, from raceway to raceway.")] = 0.0
    C0ax_N: Annotated[float, rating("Axial C0ax", "N", "Static, along the facing.")] = 0.0
    C0lift_N: Annotated[
        float | None,
        number("Lifting C0lift", "N", 1e-3, 1e9, "Static, pulled off its rail, where that is lower.", "as C0ax"),
    ] = None
    Mx_Nm: Annotated[float, rating("Mx", "Nm", "Roll, about the travel.")] = 0.0
    My_Nm: Annotated[float, rating("My", "Nm", "Pitch, about the radial direction.")] = 0.0
    Mzd_Nm: Annotated[float, rating("Mz clockwise", "Nm", "Yaw, about the facing.")] = 0.0
    Mzs_Nm: Annotated[float, rating("Mz anticlockwise", "Nm", "Often equal to the clockwise one.")] = 0.0
    length_mm: Annotated[float | None, number("Length", "mm", 1, 1e4, "Over all, often 30 to 300 mm.", "not known")] = (
        None
    )
    rollers: Annotated[
        float | None,
        key(
            "number", "Rollers", "3 to 6. An odd number has a weak side.", low=2, high=12, whole=True, blank="3, if any"
        ),
    ] = None
    mass_kg: Annotated[
        float | None, number("Mass", "kg", 1e-4, 1e3, "Of one slider, often 0.05 to 5 kg.", "not known")
    ] = None
    stiffness_N_um: _Stiffness = None
    height_mm: Annotated[
        float | None,
        number("Assembled height", "mm", 1, 500, "From the rail's back to the block's face, 6 to 90 mm.", "estimated"),
    ] = None
    width_mm: Annotated[
        float | None, number("Block width", "mm", 1, 1000, "Over all, often 12 to 170 mm.", "estimated")
    ] = None
    holes_across_mm: Annotated[
        float | None,
        number("Holes across", "mm", 1, 1000, "Between the block's corner holes, often 8 to 140 mm.", "not known"),
    ] = None
    holes_along_mm: Annotated[
        float | None,
        number("Holes along", "mm", 1, 1000, "Between the block's corner holes, often 8 to 120 mm.", "not known"),
    ] = None
    thread: Annotated[str, text("Block's thread", "In its mounting holes, such as M6, or M6x8 with its depth.")] = ""
    rail_width_mm: Annotated[
        float | None, number("Rail width", "mm", 1, 500, "Of the block's rail, often 5 to 65 mm.", "estimated")
    ] = None
    rail_pitch_mm: Annotated[
        float | None,
        number("Rail's hole pitch", "mm", 5, 1000, "Of its one row of holes, often 15 to 150 mm.", "not known"),
    ] = None
    rail_screw: Annotated[str, text("Rail screw", "What holds the rail, such as M6, or M6x20 with its length.")] = ""


class Order(DesignTable, frozen=True, kw_only=True):
    seal: Annotated[
        str | None, choice("Roller seal", ("2Z", "2RS"), "2Z is a steel shield; 2RS is splash-proof.", "standard")
    ] = None
    finish: Annotated[
        str,
        choice(
            "Finish", ("zinc", "nickel", "aloy", "e-coating"), "Zinc is standard; only nickel covers the raceways too."
        ),
    ] = "zinc"
    spare_rollers: Annotated[
        float, count("Spare roller sets", 100, "Each is all rollers of one slider; usually 0 to 2.")
    ] = 0.0
    motor_bore: Annotated[
        str | None,
        choice(
            "Motor bore",
            ("10", "12", "14", "16", "18", "19", "20", "24", "3/8", "1/2", "5/8"),
            "In mm, or as a fraction of an inch.",
            "standard",
        ),
    ] = None
    motor_plate: Annotated[
        str | None, choice("Motor plate", ("AC2", "AC1"), "AC2 is drilled on site; AC1 fits a NEMA motor.", "none")
    ] = None
    apc_1: Annotated[float, count("T plates APC-1", 100, "Join an axis's head to another's plate; usually 2.")] = 0.0
    apc_2: Annotated[float, count("Angles APC-2", 100, "Join a plate to another axis's profile; usually 1.")] = 0.0
    apc_3: Annotated[float, count("X plates APC-3", 100, "Join two plates crosswise; usually 1.")] = 0.0
    apf_2: Annotated[float, count("Clamps APF-2", 100, "Hold a profile down; usually 2 at each support.")] = 0.0


class Mount(DesignTable, frozen=True, kw_only=True):
    at_mm: Annotated[
        Vector, vector("Stands at", "mm", "xyz", REACH_MM, "This stage's origin at mid-stroke, on the carriage below.")
    ] = (0.0, 0.0, 0.0)
    travel: Annotated[str, choice("Travels along", tuple(AXES), "Its way out, in the frame of the carriage below.")] = (
        "+y"
    )
    up: Annotated[
        str | None,
        choice(
            "Its top faces",
            tuple(AXES),
            "Where its own z points, in the frame of the carriage below.",
            "+z, or else +x",
        ),
    ] = None
    joint: Annotated[
        str | None,
        choice(
            "Joined by",
            ("APC-1", "APC-2", "APC-3", "APF-2"),
            "APC-1 holds its heads, APC-2 and APF-2 its profile, APC-3 its slider.",
            "own parts",
        ),
    ] = None
    seat: Annotated[
        str | None,
        choice(
            "Sits on side",
            ACROSS,
            "The side of the guides below that it sits on. Its place then follows their size and its own.",
            "as typed",
        ),
    ] = None
    plate_mm: Annotated[
        float | None,
        number("Plate", "mm", 0, 1e3, "Its thickness, often 10 to 25 mm. No catalogue prints one.", "estimated"),
    ] = None
    shift_mm: Annotated[
        Vector, vector("Shift", "mm", "xyz", REACH_MM, "From where its seat puts it, on the carriage below.")
    ] = (0.0, 0.0, 0.0)
    profile_moves: Annotated[
        bool,
        key("flag", "Profile moves", "Its slider is held, and the load rides on its profile; always so with APC-3."),
    ] = False

    @property
    def inverted(self) -> bool:
        return self.profile_moves or self.joint == "APC-3"


class Gantry(DesignTable, frozen=True, kw_only=True):
    first_stage: Annotated[str, text("Stage name", "A short name for this stage, such as X.")] = ""
    one_at_a_time: Annotated[
        bool, key("flag", "One at a time", "No two stages ever move together, which spares the guides.")
    ] = False


class Stage(DesignTable, frozen=True, kw_only=True):
    name: Annotated[str, text("Stage name", "A short name, such as Y.")] = ""
    mount: Annotated[Mount, table("Mount", Mount)] = Mount()
    conditions: Annotated[StageConditions, table("Conditions", StageConditions)] = StageConditions()
    motion: Annotated[Motion, table("Motion", Motion)]
    step: Annotated[tuple[Step, ...], tables("Step", Step, MOST_STEPS)] = ()
    end_stop: Annotated[EndStop, table("End stop", EndStop)] = EndStop()
    mass: Annotated[tuple[Mass, ...], tables("Mass", Mass, MOST_LOADS)] = ()
    force: Annotated[tuple[Force, ...], tables("Force", Force, MOST_LOADS)] = ()
    counterweight: Annotated[tuple[Counterweight, ...], tables("Counterweight", Counterweight, 8)] = ()
    point: Annotated[tuple[Point, ...], tables("Point", Point, MOST_POINTS)] = ()
    rail: Annotated[tuple[Rail, ...], tables("Rail", Rail, MOST_RAILS)] = ()
    axis: Annotated[tuple[Axis, ...], tables("Axis", Axis, 2)] = ()
    drive: Annotated[Drive, table("Drive", Drive)] = Drive()
    misalignment: Annotated[Misalignment, table("Misalignment", Misalignment)] = Misalignment()
    order: Annotated[Order, table("Order options", Order)] = Order()


class Estimate(DesignTable, frozen=True, kw_only=True):
    """A value that the program chose. It counts as an estimate for as long as its key holds it."""

    key: Annotated[str, text("Key", "The key that was not typed, such as mass[1].at_mm.")]
    value: Annotated[
        tuple[float, ...], key("numbers", "Value", "The number or the numbers that it was given.", most=MOST_SLIDERS)
    ]


class Carrier(Struct, frozen=True):
    """How a stage below moves."""

    name: Words
    motion: Motion
    step: tuple[Step, ...]
    end_stop: EndStop
    mount: Mount
    """Of the stage that rides on it."""


class Below(Struct, frozen=True):
    carriers: tuple[Carrier, ...]
    """Lowest first."""
    bridge_mm: float
    """The distance, along this stage's travel, between the outer guides of the stage below."""
    whole: "Design"
    """As it was when this view of it was taken."""

    @property
    def count(self) -> int:
        return len(self.carriers)


class Design(DesignTable, frozen=True, kw_only=True):
    """A whole design. It is frozen: an edit makes a new one."""

    project: Annotated[Project, table("Project", Project)] = Project()
    requirements: Annotated[Requirements, table("Requirements", Requirements)] = Requirements()
    conditions: Annotated[Conditions, table("Conditions", Conditions)] = Conditions()
    motion: Annotated[Motion, table("Motion", Motion)]
    step: Annotated[tuple[Step, ...], tables("Step", Step, MOST_STEPS)] = ()
    end_stop: Annotated[EndStop, table("End stop", EndStop)] = EndStop()
    mass: Annotated[tuple[Mass, ...], tables("Mass", Mass, MOST_LOADS)] = ()
    force: Annotated[tuple[Force, ...], tables("Force", Force, MOST_LOADS)] = ()
    counterweight: Annotated[tuple[Counterweight, ...], tables("Counterweight", Counterweight, 8)] = ()
    point: Annotated[tuple[Point, ...], tables("Point", Point, MOST_POINTS)] = ()
    rail: Annotated[tuple[Rail, ...], tables("Rail", Rail, MOST_RAILS)] = ()
    axis: Annotated[tuple[Axis, ...], tables("Axis", Axis, 2)] = ()
    path: Annotated[tuple[Segment, ...], tables("Path", Segment, 12)] = ()
    drive: Annotated[Drive, table("Drive", Drive)] = Drive()
    misalignment: Annotated[Misalignment, table("Misalignment", Misalignment)] = Misalignment()
    order: Annotated[Order, table("Order options", Order)] = Order()
    part: Annotated[tuple[Part, ...], tables("Own parts", Part, 100)] = ()
    gantry: Annotated[Gantry, table("Gantry", Gantry)] = Gantry()
    stage: Annotated[tuple[Stage, ...], tables("Stage", Stage, MOST_STAGES - 1)] = ()
    mount: Annotated[Mount, table("Mount", Mount)] = Mount()
    estimate: Annotated[tuple[Estimate, ...], tables("Estimate", Estimate, 100)] = ()
    below: Below | None = None
    """With `mount`, only in a design as seen from an upper stage: see stages.py. It is in no file."""

    @property
    def rail_moves(self) -> bool:
        """Whether the sliders stand, and the rails or profiles move with the loads."""
        return self.motion.moving == "rail" or self.mount.inverted

    @property
    def is_elastic(self) -> bool:
        """Whether the elastic sharing governs. A stage that does not say follows the lowest."""
        return (self.conditions.sharing or (self.below and self.below.whole.conditions.sharing)) == "elastic"


class StampedRatings(DesignTable, frozen=True, kw_only=True):
    part: Annotated[str, text("Part", "A slider, and the rail that it runs in.")]
    ratings: Annotated[
        tuple[float, ...], key("numbers", "Ratings", "C, C0rad, C0ax, Mx, My, Mzd, Mzs, weak C, weak C0rad.", most=20)
    ]


class Stamp(DesignTable, frozen=True, kw_only=True):
    """The file's [catalogue]: what the program saved it with. It is no part of the design."""

    version: Annotated[str, text("Version", "Of the catalogue.")] = ""
    rated: Annotated[tuple[StampedRatings, ...], tables("Rated", StampedRatings, 100)] = ()
