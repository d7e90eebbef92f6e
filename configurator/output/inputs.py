"""What the user stated, in words."""

from msgspec import Struct, structs

from configurator.design import parameters, schema
from configurator.design.errors import Field
from configurator.design.estimates import is_estimated
from configurator.design.mid_stroke import station
from configurator.design.point_limits import limit_of
from configurator.design.stages import is_stacked
from configurator.design.steps import RAMP_KEYS, during_of, during_words, names_words
from configurator.design.texts import Plural, Quantity, Text, Words, joined
from configurator.design.types import Design, Drive, Force, Mass, Misalignment, Motion, Mount, Part
from configurator.design.units import Units
from configurator.model.drives.motor import shown_rating
from configurator.model.drives.transmission import FRICTION_KEYS
from configurator.model.families import FAMILIES, FAMILY_KEYS
from configurator.model.result import Result
from configurator.model.setup import LIFE_KEYS
from configurator.model.stacking.seating import stands_at_mm, typical_plate_mm
from configurator.output.job import named_loads
from configurator.output.tables import Cell, Table
from configurator.parts.servos import typical_figures

_ALTERNATIVES = frozenset(
    ("move_time_s", "ramp_time_s", "speed_m_s", "acceleration_m_s2", "cycles_per_hour", *LIFE_KEYS)
)
"""Keys that are one way of several to state a thing. Left out, they say nothing."""
_RARE_LIMITS = frozenset(("deflection_mm", "hand_force_N", "closing_energy_J", "closing_force_N"))
_MOST_NAMES = 6


def yes_or_no(value: bool) -> Text:
    return Text("yes") if value else Text("no")


def value_words(result: Result, table: Struct, key: str, units: Units) -> str:
    """The value of a key, or what its being left out means."""
    spec = schema.specs(type(table))[key]
    value = getattr(table, key)
    if value is None:
        words = units.text(blank_words(result, table, key)) or "–"
        return units.show(float(words), spec.unit, "exact") if words.isdecimal() else words
    if isinstance(table, Misalignment) and not value:
        return units.text(Text("not stated"))
    if spec.kind == "names":
        return units.text(names_words(value))
    if isinstance(table, Part) and key == "family":
        return units.text(FAMILIES[value].title)
    if spec.kind == "choice" and isinstance(value, str):
        return units.text(schema.option_label(value))
    if isinstance(value, bool):
        return units.text(yes_or_no(value))
    if isinstance(value, tuple):
        return units.list(value, spec.unit)
    return units.show(value, spec.unit, "exact") if isinstance(value, float) else str(value)


def blank_words(result: Result, table: Struct, key: str) -> Words:
    """What stands in for a key that is left out: for a guide, it may be an estimate."""
    spec = schema.specs(type(table))[key]
    for typed, guide in zip(parameters.guides_of(result.design), result.guides, strict=True):
        if typed is table and key in (stand_ins := result.family.stand_ins(guide)):
            if stand_ins[key] is None:
                return Text("not printed")
            return Text("≈ {value}", value=Quantity(stand_ins[key], spec.unit))
    if isinstance(table, Drive) and key in FRICTION_KEYS:
        return _friction_left_out(result)
    if isinstance(table, Mount) and key == "plate_mm":
        return Text("≈ {value}", value=Quantity(typical_plate_mm(table), "mm")) if table.seat else Text("not stated")
    return spec.blank


def _friction_left_out(result: Result) -> Text:
    """If one of friction and drag is typed, the other counts as 0."""
    drive = result.design.drive
    if result.design.axis or any(getattr(drive, key) is not None for key in FRICTION_KEYS):
        return Text("none added")
    return Text("not known") if result.transmission.friction is None else Text("the sliders' own")


def applies(result: Result, key: str) -> bool:
    """Whether a key means something for the design's family, and for its place in a gantry."""
    if key in ("gantry", "mount"):
        return is_stacked(result.design) and (key == "gantry" or result.design.below is not None)
    return key in result.family.keys or key not in FAMILY_KEYS


def _label(spec: schema.Spec) -> Text:
    """A vector's label names its components."""
    if spec.kind == "numbers" and spec.options:
        return Text(
            "{label} ({components})", label=spec.label, components=joined(map(schema.option_label, spec.options), ", ")
        )
    return joined((spec.label,))


def stated(result: Result, table: Struct, units: Units, only_given: bool = False) -> dict[str, tuple[Text, str]]:
    """Label and value of each key of a table."""
    return {
        key: (_label(spec), value_words(result, table, key, units))
        for key, spec in schema.specs(type(table)).items()
        if applies(result, key) and spec.kind not in ("table", "tables") and not spec.hidden
        if not only_given or getattr(table, key) != schema.defaults(type(table)).get(key, ())
    }


def _field_of(design: Design, table: Struct) -> Field:
    """Of a guide, or of a single table."""
    for n, guide in enumerate(parameters.guides_of(design)):
        if guide is table:
            return ("axis" if design.axis else "rail", n)
    return tuple(key for key in schema.specs(Design) if type(getattr(design, key)) is type(table))


def with_origins(result: Result, table: Struct, units: Units, only_given: bool = False) -> dict[str, tuple[Text, str]]:
    """As `stated`, where a value that the program chose says so."""
    found = stated(result, table, units, only_given)
    field = _field_of(result.design, table)
    for key, (label, value) in found.items():
        if field and is_estimated(result.design, (*field, key)):
            found[key] = (label, units.text(Text("{value} (estimated)", value=value)))
    return found


def estimated_loads(design: Design) -> list[Words]:
    """The names of the masses and forces of which the program chose a value."""
    fields = [("mass", n) for n in range(len(design.mass))] + [("force", n) for n in range(len(design.force))]
    return [
        name
        for field, (name, load) in zip(fields, named_loads(design), strict=True)
        if any(is_estimated(design, (*field, key)) for key in schema.specs(type(load)))
    ]


def printed(result: Result, table: Struct, units: Units) -> list[tuple[Text, str]]:
    """As `with_origins`, without what is left out and so has no part in the result."""
    given = stated(result, table, units, only_given=True)
    every = with_origins(result, table, units)
    if isinstance(table, Drive):
        return [
            words for key, words in _drive_words(result, every, units).items() if key in given or _counts(result, key)
        ]
    idle = _idle_defaults(result) if isinstance(table, Motion) else set()
    return [
        words
        for key, words in every.items()
        if key not in idle and (key in given or key not in _ALTERNATIVES | _RARE_LIMITS)
    ]


def _idle_defaults(result: Result) -> set[str]:
    """The keys of [motion] that are defaults for the steps, and that no step takes."""
    if not result.cycle.stepped:
        return set()
    taken = {field[1] for field in result.cycle.fields if field[0] == "motion"}
    if taken & {"move_time_s", "ramp_time_s"}:  # a ramp's acceleration follows from the speed
        taken |= {"move_time_s", "ramp_time_s", "speed_m_s"}
    if "acceleration_m_s2" in taken and result.design.motion.braking_m_s2 is None:
        taken.add("braking_m_s2")
    if any(step.dwell_s is None for step in result.design.step):
        taken.add("dwell_s")
    return {key for key in (*RAMP_KEYS, "dwell_s") if key not in taken}


def _drive_words(result: Result, every: dict[str, tuple[Text, str]], units: Units) -> dict[str, tuple[Text, str]]:
    """With the transmission that the guides bring along, and the figures that a typical motor stands in for."""
    drive = result.design.drive
    found = dict(every)
    if result.transmission.kind and not drive.type:
        found["type"] = (every["type"][0], units.text(Text("the unit's own belt")))
    for key in typical_figures(drive.motor_class_W) if drive.motor_class_W else ():
        if getattr(drive, key) is None:
            figure = shown_rating(drive, key, schema.specs(Drive)[key].unit)
            found[key] = (every[key][0], units.text(Text("≈ {value}", value=figure)))
    if drive.least_brake_Nm:
        least = Text("at least {torque}, derived", torque=Quantity(drive.least_brake_Nm, "Nm", "exact"))
        found["least_brake_Nm"] = (every["least_brake_Nm"][0], units.text(least))
    return found


def _counts(result: Result, key: str) -> bool:
    """Whether it bears on the result that a key of the drive is left out."""
    drive = result.design.drive
    if drive.motor_class_W and key in typical_figures(drive.motor_class_W):
        return True
    if key == "holding_brake_Nm" and drive.least_brake_Nm:
        return False
    if key in ("gear_ratio", "holding_brake_Nm"):
        return result.motor is not None
    if result.design.axis:
        return key in ("type", "belt_tension_N")
    return key == "type" or (key in result.transmission.keys and schema.specs(Drive)[key].kind != "text")


def _during(load: Mass | Force, brief: bool) -> Words:
    count = len(during_of(load))
    if brief and count > _MOST_NAMES:
        return Plural("{count} step; see the cycle", "{count} steps; see the cycle", count)
    return during_words(load)


def _how_it_acts(design: Design, force: Force, brief: bool) -> Text:
    words = [_during(force, brief)]
    if force.between_mm:
        first, last = (Quantity(end, "mm", "exact") for end in force.between_mm)
        words.append(Text("from {first} to {last}", first=first, last=last))
    if force.fixed_to == "frame" and not design.rail_moves:
        place = Quantity(station(("force", design.force.index(force))).get(design), "mm", "exact")
        words.append(Text("fixed to the frame, at the station {station}", station=place))
    elif force.fixed_to == "frame":
        words.append(Text("fixed to the frame"))
    if force.turns_about:
        words.append(Text("turns about {axis}", axis=force.turns_about))
    return joined(words, "; ")


def _exact(values: tuple[float, ...], unit: str) -> list[Cell]:
    return [Quantity(value, unit, "exact") for value in values]


def _outline(mass: Mass) -> list[Cell]:
    return _exact(mass.size_mm, "mm") if mass.size_mm else ["–"] * 3


def load_tables(result: Result, brief: bool = False) -> list[Table]:
    """The masses, forces, counterweights and points. With `brief`, a long list of steps is only counted."""
    place = (("x", "mm"), ("y", "mm"), ("z", "mm"), (Text("During"), ""))
    design = result.design
    outlined = any(mass.size_mm for mass in design.mass)
    masses: list[tuple[Cell, ...]] = [
        (name, *_exact((m.mass_kg,), "kg"), *_exact(m.at_mm, "mm"), _during(m, brief), *_outline(m) * outlined)
        for name, m in named_loads(design)
        if isinstance(m, Mass)
    ]
    forces: list[tuple[Cell, ...]] = [
        (
            name,
            *_exact(f.force_N, "N"),
            *_exact(f.moment_Nm, "Nm"),
            *_exact(f.at_mm, "mm"),
            _how_it_acts(design, f, brief),
        )
        for name, f in named_loads(design)
        if isinstance(f, Force)
    ]
    weights: list[tuple[Cell, ...]] = [
        (w.name or Text("Counterweight {number}", number=n), *_exact((w.mass_kg,), "kg"), *_exact(w.at_mm, "mm"))
        for n, w in enumerate(design.counterweight, 1)
    ]
    points: list[tuple[Cell, ...]] = [
        (
            p.name or Text("Point {number}", number=n),
            *_exact(p.at_mm, "mm"),
            schema.option_label(p.measured),
            Quantity(limit, "mm", "exact") if (limit := limit_of(design, p)) else "–",
        )
        for n, p in enumerate(design.point, 1)
    ]
    sides = tuple((Text("Size in {axis}", axis=axis), "mm") for axis in "xyz")
    rope = tuple((Text("Rope at {axis}", axis=axis), "mm") for axis in "xyz")
    parts = (*((f"F{axis}", "N") for axis in "xyz"), *((f"M{axis}", "Nm") for axis in "xyz"))
    return [
        Table(Text("Masses"), ((Text("Name"), ""), (Text("Mass"), "kg"), *place, *sides * outlined), masses),
        Table(Text("Forces"), ((Text("Name"), ""), *parts, *place), forces),
        Table(Text("Counterweights"), ((Text("Name"), ""), (Text("Mass"), "kg"), *rope), weights),
        Table(Text("Points"), ((Text("Name"), ""), *place[:3], (Text("Measured"), ""), (Text("Limit"), "mm")), points),
    ]


def other_tables(result: Result) -> dict[str, tuple[Words, Struct]]:
    """The design's single tables that bear on the result, by key and with their titles."""
    mount = result.design.mount
    at_mm = stands_at_mm(result.design) if result.design.below else mount.at_mm
    design = structs.replace(
        result.design,
        motion=structs.replace(result.design.motion, moving="rail" if result.design.rail_moves else "carriage"),
        mount=structs.replace(mount, at_mm=at_mm, profile_moves=mount.inverted),
        requirements=structs.replace(result.design.requirements, static_safety=result.setup.required_safety),
    )
    return {
        key: (spec.label, getattr(design, key))
        for key, spec in schema.specs(type(result.design)).items()
        if spec.kind == "table" and key not in ("project", "order") and applies(result, key)
        if key != "end_stop" or result.buffer
    }


def inputs_table(result: Result, units: Units) -> Table:
    """The single tables, the guides and the own parts as one, in words."""
    rows: list[tuple[Cell, ...]] = [
        (title, *words) for title, table in other_tables(result).values() for words in printed(result, table, units)
    ]
    listed: list[tuple[Text, Struct]] = [
        *((Text("Guide {number}", number=n), guide) for n, guide in enumerate(parameters.guides_of(result.design), 1)),
        *((Text("Own part {number}", number=n), part) for n, part in enumerate(result.design.part, 1)),
    ]
    rows += ((title, *words) for title, table in listed for words in with_origins(result, table, units, True).values())
    return Table(Text("Inputs"), ((Text("Group"), ""), (Text("Input"), ""), (Text("Value"), "")), rows)
