"""The job that the answers state, with what is assumed beside them: motion, requirements and conditions."""

import math
from collections.abc import Iterator

from msgspec import Struct, structs

from configurator.design import edit, estimates, stages
from configurator.design.errors import DesignError, Field
from configurator.design.texts import Quantity, Text, Words
from configurator.design.types import Conditions, Counterweight, Design, EndStop, Motion, Requirements
from configurator.design.units import rounded
from configurator.model.moves import ramps_of
from configurator.model.surroundings import SURROUNDINGS
from configurator.selection.job import FIRST_BUFFER_TRAVEL_MM
from configurator.selection.start.answers import KINDS, Answers
from configurator.selection.start.layouts import Layout, layout_of
from configurator.selection.start.site import FRAMES, frame_words

_HAND_SPEED_M_S = 0.5
_HAND_ACCELERATION_M_S2 = 1.0
_HAND_PUSH_N = 80.0
"""What a hand spends on speeding up. Friction comes on top."""
_HAND_LIMIT_N = 150.0
_LEAST_STOP_M_S2 = 5.0
_PRESSED_SAFETY = 3.0


class Brief(Struct, frozen=True):
    design: Design
    """It has no guides yet."""
    layout: Layout
    assumed: tuple[Words, ...]


def powered_motion(answers: Answers, stroke_mm: float) -> Motion:
    """An emergency stop that is not typed is at least as hard as the usual braking."""
    if answers.move_time_s is None:
        raise DesignError(Text("needs a value"), ("move_time_s",))
    motion = Motion(stroke_mm=stroke_mm, move_time_s=answers.move_time_s, cycles_per_hour=answers.cycles_per_hour)
    usual = ramps_of(motion, stroke_mm, ()).acceleration
    stop = max(_LEAST_STOP_M_S2, float(math.ceil(usual.value if usual else 0.0)))
    return structs.replace(motion, emergency_stop_m_s2=answers.emergency_stop_m_s2 or stop)


def _hand_motion(answers: Answers, mass_kg: float) -> Motion:
    motion = Motion(stroke_mm=answers.stroke_mm, cycles_per_hour=answers.cycles_per_hour)
    if answers.move_time_s:
        return structs.replace(motion, move_time_s=answers.move_time_s)
    acceleration = rounded(min(_HAND_ACCELERATION_M_S2, _HAND_PUSH_N / mass_kg), "")
    return structs.replace(motion, speed_m_s=_HAND_SPEED_M_S, acceleration_m_s2=acceleration)


def check_duty(motion: Motion) -> None:
    """Raises DesignError if the moves take longer than a cycle has."""
    move_s = motion.move_time_s
    if move_s is None and motion.speed_m_s and motion.acceleration_m_s2:
        speed = min(motion.speed_m_s, math.sqrt(motion.stroke_mm / 1000 * motion.acceleration_m_s2))
        move_s = motion.stroke_mm / 1000 / speed + speed / motion.acceleration_m_s2
    if move_s and (motion.cycles_per_hour or 0.0) * 2 * move_s > 3600:
        cause = Text(
            "at {time} each way, at most {most} cycles fit into an hour",
            time=Quantity(move_s, "s"),
            most=Quantity(1800 / move_s, "", "down"),
        )
        raise DesignError(cause, ("cycles_per_hour",))


def requirements_of(answers: Answers) -> Requirements:
    safety = max(KINDS[answers.kind].static_safety, _PRESSED_SAFETY if answers.press_N or answers.tool_N else 0.0)
    hand_force = _HAND_LIMIT_N if answers.drive == "hand" else None
    return structs.replace(answers.life, static_safety=safety, hand_force_N=hand_force)


def conditions_of(answers: Answers, gravity: str = "-z") -> Conditions:
    typed = {"temperature_C": answers.temperature_C, "hours_per_week": answers.hours_per_week}
    conditions = Conditions(gravity=gravity, surroundings=answers.surroundings)
    return structs.replace(conditions, **{key: v for key, v in typed.items() if v is not None})


def usual_words(answers: Answers) -> Iterator[Words]:
    """What is assumed of every kind."""
    yield Text("The static safety is at least {safety}.", safety=Quantity(requirements_of(answers).static_safety))
    conditions = conditions_of(answers)
    yield Text(
        "It runs {hours} a week and {weeks} weeks a year, at {temperature}.",
        hours=Quantity(conditions.hours_per_week, "h"),
        weeks=Quantity(conditions.weeks_per_year),
        temperature=Quantity(conditions.temperature_C, "°C"),
    )
    yield SURROUNDINGS[answers.surroundings].follows


def motion_words(motion: Motion) -> Iterator[Text]:
    if motion.move_time_s:
        yield Text("It speeds up for a third of the move time, and brakes as long.")
    else:
        yield Text(
            "A hand moves it at {speed}, and speeds it up with {acceleration}.",
            speed=Quantity(motion.speed_m_s, "m/s"),
            acceleration=Quantity(motion.acceleration_m_s2, "m/s²"),
        )
    if motion.emergency_stop_m_s2:
        yield Text("An emergency stop brakes with {stop}.", stop=Quantity(motion.emergency_stop_m_s2, "m/s²"))


def _drive_words(answers: Answers, layout: Layout) -> Iterator[Text]:
    if answers.drive == "hand":
        yield Text(
            "The handle is {lever} from the guiding rail, and may take {force}.",
            lever=Quantity(math.dist(layout.handle_at_mm, layout.places[0]), "mm"),
            force=Quantity(_HAND_LIMIT_N, "N"),
        )
        travel = Quantity(FIRST_BUFFER_TRAVEL_MM, "mm")
        if answers.slam_m_s:
            slam = Quantity(answers.slam_m_s, "m/s", "exact")
            yield Text("Rubber buffers of {travel} stop a slam at {speed}.", travel=travel, speed=slam)
        else:
            yield Text("Rubber buffers of {travel} stop it from full speed, but it is never slammed.", travel=travel)
        if answers.buffer_mm:
            yield Text("They are {height} above the lower rail.", height=Quantity(answers.buffer_mm, "mm", "exact"))
        elif answers.kind == "door":
            yield Text("They are at the lower rail, as usually built. At half the door's height smaller guides may do.")
        else:
            yield Text("They are level with the rails, and act midway between them.")
    elif answers.kind == "door":
        yield Text("The drive pulls at the lower rail. No limit is set for closing on a person: see under Drive.")
    else:
        yield Text("The drive pulls midway between the rails.")
    if answers.counterweight_kg:
        yield Text("The counterweight's rope pulls in line with the drive.")
    if answers.kind == "lift":
        yield Text("Nobody rides on it or stands under it: nothing here catches it if its drive breaks.")


def brief_of(answers: Answers) -> Brief:
    """Of any kind but a gantry. Raises DesignError, with the key of an answer."""
    layout = layout_of(answers)
    by_hand = answers.drive == "hand"
    mass_kg = sum(mass.mass_kg for mass in layout.masses)
    motion = _hand_motion(answers, mass_kg) if by_hand else powered_motion(answers, answers.stroke_mm)
    check_duty(motion)
    never_stands = motion.move_time_s and 2 * motion.move_time_s * answers.cycles_per_hour >= 3600 - 1e-6
    if never_stands and any(force.during == "rest" for force in layout.forces):
        raise DesignError(Text("leaves no time in which it stands for its work"), ("cycles_per_hour",))
    distance_mm = math.dist(*layout.places)
    errors = FRAMES[answers.frame].errors(answers.stroke_mm + layout.spacing_mm, distance_mm)
    if answers.buffer_mm and answers.buffer_mm > answers.height_mm:
        raise DesignError(Text("is above the door"), ("buffer_mm",))
    buffer_at = (layout.drive_at_mm[0], answers.buffer_mm or layout.drive_at_mm[1])
    buffer = EndStop(travel_mm=FIRST_BUFFER_TRAVEL_MM, at_mm=buffer_at, speed_m_s=answers.slam_m_s)
    weight_kg = answers.counterweight_kg
    design = Design(
        requirements=requirements_of(answers),
        conditions=conditions_of(answers, layout.gravity),
        motion=structs.replace(motion, drive_at_mm=layout.handle_at_mm if by_hand else layout.drive_at_mm),
        end_stop=buffer if by_hand else EndStop(),
        counterweight=(Counterweight(mass_kg=weight_kg, at_mm=(0.0, *layout.drive_at_mm)),) if weight_kg else (),
        mass=layout.masses,
        force=layout.forces,
        misalignment=errors,
    )
    spacings = Text(
        "Two rails are {distance} apart, and their outer sliders {spacing}.",
        distance=Quantity(distance_mm, "mm"),
        spacing=Quantity(layout.spacing_mm, "mm"),
    )
    assumed = (
        *layout.assumed,
        spacings,
        frame_words(errors),
        *motion_words(motion),
        *_drive_words(answers, layout),
        *usual_words(answers),
    )
    return Brief(design, layout, tuple(filter(None, assumed)))


_CHOSEN = {
    "motion": ("speed_m_s", "acceleration_m_s2", "emergency_stop_m_s2", "drive_at_mm"),
    "end_stop": ("travel_mm", "at_mm"),
    "misalignment": ("parallelism_mm", "height_mm"),
    "drive": (
        *("friction", "drag_N", "pitch_diameter_mm", "lead_mm", "diameter_mm", "root_diameter_mm", "free_length_mm"),
        *("bore_mm", "pressure_bar", "gear_ratio", "gear_efficiency"),
    ),
    "mass": ("at_mm",),
    "force": ("at_mm",),
    "rail": ("sliders_at_mm", "position_mm"),
    "axis": ("position_mm", "slider_mm"),
}
"""The keys that no answer states, by their table."""


def _chosen_fields(seen: Design) -> Iterator[Field]:
    for table, keys in _CHOSEN.items():
        stated = getattr(seen, table)
        places = [(table, n) for n in range(len(stated))] if isinstance(stated, tuple) else [(table,)]
        fields = ((*place, key) for place in places for key in keys)
        yield from (field for field in fields if edit.is_stated(seen, field))


def with_estimates_marked(answers: Answers, design: Design) -> Design:
    fields: list[Field] = [("requirements", "static_safety"), ("requirements", "hand_force_N")]
    for number, seen in enumerate(stages.stage_designs(design)):
        fields += (stages.field_in_file(number, field) for field in _chosen_fields(seen))
    fields += [("conditions", key) for key in ("temperature_C", "hours_per_week") if getattr(answers, key) is None]
    if answers.kind == "track":
        fields += [("mass", 2, "mass_kg"), ("force", 0, "force_N"), ("force", 1, "moment_Nm")]
        fields += [] if answers.tilt_Nm else [("force", 0, "moment_Nm")]
    fields += [("counterweight", 0, "at_mm")]
    return estimates.marked(design, (part for field in fields for part in _not_typed(answers, field)))


def _not_typed(answers: Answers, field: Field) -> list[Field]:
    """What the further answers leave of a key that is usually chosen."""
    if field[-1] == "emergency_stop_m_s2" and answers.emergency_stop_m_s2:
        return []
    if field == ("end_stop", "at_mm") and answers.buffer_mm is not None:
        return [(*field, 0)]
    if field[0] == "mass" and field[-1] == "at_mm" and answers.centre_mm is not None:
        typed = 1 if answers.kind == "door" else 2
        return [(*field, axis) for axis in range(3) if axis != typed]
    return [field]
