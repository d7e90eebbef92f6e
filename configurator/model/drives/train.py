"""A stage's whole drive: its transmission, then gearbox, motor and brake. It is the same for every family."""

import math

import numpy as np
from msgspec import structs

from configurator.design import schema
from configurator.design.errors import field_name
from configurator.design.texts import Quantity, Text, joined
from configurator.design.types import Design, Drive
from configurator.model.assessment import Assessment
from configurator.model.checks.review import Check, Review
from configurator.model.drives import doors, force, motor, shaft
from configurator.model.drives.direct import Cylinder, Hand
from configurator.model.drives.motor import Demand
from configurator.model.drives.result import Column, DriveResult, Figure
from configurator.model.drives.rotary import Belt, Rack, Rotary
from configurator.model.drives.screw import Screw
from configurator.model.drives.transmission import FRICTION_KEYS, Transmission
from configurator.parts import servos

TRANSMISSIONS: dict[str, type[Transmission]] = {each.kind: each for each in (Belt, Rack, Screw, Cylinder, Hand)}
"""For guides that have none of their own."""

_NO_DRIVE = Drive()
_NEAR_TOP = servos.RATED_RPM / servos.TOP_RPM
_OUTDATED_BRAKE = 1.25
"""Times what is needed. Rounding up adds at most a tenth."""
_OF_ANY_TRANSMISSION = {key for each in TRANSMISSIONS.values() for key in each.keys}.difference(FRICTION_KEYS)
_FIGURES = (
    ("peak_torque_Nm", shaft.PEAK_TORQUE, "C_m"),
    ("rms_torque_Nm", Text("RMS torque"), "C_rms"),
    ("shaft_speed_rpm", shaft.SHAFT_SPEED, "n"),
    ("peak_power_W", shaft.PEAK_POWER, "P"),
    ("inertia_kg_cm2", force.INERTIA, "J"),
    ("holding_torque_Nm", Text("Holding torque"), "C_h"),
    ("motor_peak_torque_Nm", motor.PEAK_TORQUE, "M_p"),
    ("motor_rms_torque_Nm", motor.RMS_TORQUE, "M_rms"),
    ("motor_speed_rpm", motor.SPEED, "n_M"),
    ("motor_peak_power_W", Text("Motor peak power"), "P_M"),
    ("motor_load_inertia_kg_cm2", Text("Inertia at the motor"), "J_L"),
    ("inertia_ratio", motor.INERTIA_RATIO, "R"),
    ("motor_holding_torque_Nm", Text("Motor holding torque"), "M_h"),
)
"""Each with its key in the JSON, and its symbol in the working."""


def transmission_of(assessment: Assessment) -> Transmission:
    """Call it through `assessment.once`."""
    own = assessment.setup.family.own_transmission(assessment)
    return own or TRANSMISSIONS.get(assessment.setup.design.drive.type or "", Transmission)(assessment)


def demand_on_motor(assessment: Assessment) -> Demand | None:
    """None unless a gearbox, a motor or a brake is stated, and can be checked. Call it through `assessment.once`."""
    stated = assessment.setup.design.drive
    if not motor.has_motor(stated):
        return None
    turned = assessment.once(transmission_of).shaft
    return motor.demand_of(assessment.setup, turned, stated) if turned else None


def turning_kg(assessment: Assessment) -> float:
    """All that the drive turns, as a mass at the carriage."""
    return doors.turning_kg(assessment.once(transmission_of), assessment.setup.design.drive)


def checks_with(assessment: Assessment, demand: Demand) -> list[Check]:
    """All checks that another gearbox, motor or brake can change."""
    setup = assessment.setup
    checks = list(motor.motor_checks(setup, demand))
    if limit := setup.design.requirements.closing_energy_J:
        checks.append(doors.energy_check(doors.energy_sheet(assessment.once(transmission_of), demand.stated), limit))
    return checks


def ratio_that_passes(assessment: Assessment, warnings_too: bool = False) -> float | None:
    """The usual gear ratio nearest to the present one at which the stated motor passes all its checks."""
    demand = assessment.once(demand_on_motor)
    if demand is None:
        return None
    for ratio in sorted(motor.USUAL_RATIOS, key=lambda ratio: abs(math.log(ratio / demand.ratio))):
        tried = motor.demand_of(assessment.setup, demand.shaft, structs.replace(demand.stated, gear_ratio=float(ratio)))
        if all(check.passes or (check.advisory and not warnings_too) for check in checks_with(assessment, tried)):
            return float(ratio)
    return None


def _has_drive(design: Design) -> bool:
    return bool(design.axis) or design.drive != _NO_DRIVE


def _typed_keys(stated: Drive) -> list[str]:
    return [key for key, absent in schema.defaults(Drive).items() if getattr(stated, key) != absent]


def review_drive(assessment: Assessment, review: Review) -> None:
    design = assessment.setup.design
    limited = doors.asks_for_limits(design.requirements)
    if not (limited or _has_drive(design)):
        return
    transmission = assessment.once(transmission_of)
    transmission.review(review)
    if demand := assessment.once(demand_on_motor):
        for check in motor.motor_checks(assessment.setup, demand):
            review.check(check, lambda check=check: _cure(assessment, demand, check))  # type: ignore[misc]
    elif design.drive != _NO_DRIVE:
        _review_gaps(transmission, review)
    if limited:
        doors.review_door(transmission, review)


def _review_gaps(transmission: Transmission, review: Review) -> None:
    """What is typed is never passed unchecked."""
    stated = transmission.stated
    if not motor.has_motor(stated):
        if not transmission.kind and _OF_ANY_TRANSMISSION.intersection(_typed_keys(stated)):
            message = Text("The drive's figures cannot be checked until its kind is stated. Choose what moves it.")
            review.add("error", "drive-incomplete", message, ("drive", "type"))
    elif isinstance(transmission, Rotary):
        label = schema.specs(Drive)[transmission.size_key].label
        message = Text("The motor cannot be checked until it is known how far a turn moves. Type: {key}.", key=label)
        review.add("error", "drive-incomplete", message, ("drive", transmission.size_key))
    else:
        message = Text(
            "A gearbox, motor or brake is typed, with no transmission to check it by. Choose a belt, a rack or a "
            "screw, or remove it."
        )
        review.add("error", "drive-incomplete", message, ("drive", "type"))


def _cure(assessment: Assessment, demand: Demand, check: Check) -> Text:
    """Only what would bring that figure within its limit."""
    assert check.value is not None and check.limit is not None
    schedule = assessment.setup.applied.schedule
    if check.code == "inertia-ratio":
        if ratio := ratio_that_passes(assessment, warnings_too=True):
            usual = Quantity(ratio, "", "exact")
            return Text("Take a gear ratio of {ratio}, or type what the motor's supplier allows.", ratio=usual)
        return Text("Take a motor with a heavier rotor, or type what its supplier allows.")
    if check.code == "gear-overload":
        return Text("Take a larger gearbox.")
    torque = np.abs(demand.torque_Nm)
    cure = Text("Take a larger motor.")
    if check.code == "brake-overload":
        cure = Text("That is the holding torque times the static safety. Take a stronger brake.")
    elif check.code == "gear-speed":
        cure = Text("Move more slowly, or take a faster gearbox.")
    elif check.code == "motor-speed":
        cure = Text("Move more slowly, or take a faster motor.")
    elif check.code == "motor-peak-torque" and torque[schedule.acceleration_m_s2 == 0].max() < check.limit:
        cure = Text("Accelerate more gently, or take a larger motor.")
    elif check.code == "motor-rms-torque" and torque[schedule.standing].max() < check.limit:
        cure = Text("Dwell longer, or take a larger motor.")
    if ratio := assessment.once(ratio_that_passes):
        return joined(
            (cure, Text("With a gear ratio of {ratio}, this motor passes.", ratio=Quantity(ratio, "", "exact")))
        )
    return cure


def advise_drive(assessment: Assessment, review: Review) -> None:
    setup = assessment.setup
    design = setup.design
    stated = design.drive
    if stated.friction is None and stated.drag_N is None:
        setup.family.advise_friction(assessment, review)
    limited = doors.asks_for_limits(design.requirements)
    if not (limited or _has_drive(design)):
        return
    transmission = assessment.once(transmission_of)
    transmission.advise(review)
    _advise_unused(transmission, review)
    _advise_holding(transmission, review)
    if demand := assessment.once(demand_on_motor):
        _advise_motor(demand, review)
        _advise_brake_to_order(assessment, demand, review)
    if limited:
        doors.advise_door(transmission, assessment.once(demand_on_motor), review)


def _advise_unused(transmission: Transmission, review: Review) -> None:
    used = {"type", *transmission.keys, *motor.KEYS, *(("motors", "inertia_ratio") if transmission.turns else ())}
    used.add("travel_stiffness_N_um")  # the displacement's
    if not transmission.kind:
        used |= _OF_ANY_TRANSMISSION  # which are an error
    for key in _typed_keys(transmission.stated):
        if key not in used:
            message = Text("{key} has no effect with this drive.", key=field_name(("drive", key)))
            review.add("note", "key-unused", message, ("drive", key))


def _advise_motor(demand: Demand, review: Review) -> None:
    stated = demand.stated
    if stated.gear_ratio and not stated.gear_efficiency:
        message = Text(
            "The gearbox's efficiency is estimated as {efficiency}. Type it from the data sheet.",
            efficiency=Quantity(motor.ASSUMED_EFFICIENCY),
        )
        review.add("warning", "efficiency-estimated", message, ("drive", "gear_efficiency"))
    if stated.motor_class_W:
        message = Text(
            "The motor is a typical servo of {power}, not any maker's. Check it against the one that you order.",
            power=Quantity(stated.motor_class_W, "W", "exact"),
        )
        review.add("note", "motor-typical", message, ("drive", "motor_class_W"))
        return
    rated = ("motor_rated_torque_Nm", "motor_peak_torque_Nm", "motor_speed_rpm", "motor_inertia_kg_cm2")
    missing = [key for key in rated if getattr(stated, key) is None]
    if missing and any(getattr(stated, key) for key in motor.MOTOR_KEYS):
        labels = joined([schema.specs(Drive)[key].label for key in missing], ", ")
        message = Text("The motor is not fully checked. Type from its data sheet: {keys}.", keys=labels)
        review.add("warning", "drive-unchecked", message, ("drive", missing[0]))
    elif not stated.motor_rated_speed_rpm and demand.speed_rpm > _NEAR_TOP * (stated.motor_speed_rpm or math.inf):
        message = Text(
            "The motor is taken to give its peak torque at {speed}. Most give less so near their top speed: type its "
            "rated speed.",
            speed=Quantity(demand.speed_rpm, "rpm"),
        )
        review.add("note", "motor-curve-unknown", message, ("drive", "motor_rated_speed_rpm"))


def _advise_brake_to_order(assessment: Assessment, demand: Demand, review: Review) -> None:
    """It stays as Find a motor left it. One that has become too weak fails its check."""
    brake = motor.brake_of(demand.stated)
    needed_Nm = motor.brake_needed_Nm(assessment.setup, demand)
    if brake.origin == "derived" and brake.value and brake.value > _OUTDATED_BRAKE * needed_Nm:
        message = Text(
            "The brake to order, {torque}, no longer fits the design, which needs {needed}. A stronger brake stops "
            "harder: use Find a motor again, or type the holding brake.",
            torque=Quantity(brake.value, "Nm", "exact"),
            needed=Quantity(needed_Nm, "Nm", "up"),
        )
        review.add("note", "brake-outdated", message, ("drive", "holding_brake_Nm"))


def _advise_catch(transmission: Transmission, review: Review) -> None:
    if transmission.kind == "belt":
        fact = Text("The motor's brake cannot hold the load if the belt breaks.")
    else:
        fact = Text("The motor's brake cannot hold the load if a coupling or a gear breaks.")
    message = joined((fact, Text("Fit a catch if people can be under it.")))
    review.add("note", "catch-needed", message, ("drive", "holding_brake_Nm"))


def _advise_holding(transmission: Transmission, review: Review) -> None:
    """What falls when the power fails, or when the hand lets go."""
    setup = transmission.setup
    stated = transmission.stated
    demand = transmission.assessment.once(demand_on_motor)
    held = float(np.abs(transmission.force_N[setup.applied.schedule.standing]).max())
    falls = bool(setup.slope_deg) and held >= 1e-9
    braked = motor.brake_of(stated).value is not None
    if braked and falls and transmission.shaft:
        _advise_catch(transmission, review)
    if braked or not transmission.kind:
        return
    slope = Quantity(setup.slope_deg, "°")
    if demand and demand.holding_Nm and stated.brake_in_dwells:
        message = Text(
            "The brake is not checked. It must hold {torque} at the motor, with the static safety. Type its torque.",
            torque=Quantity(motor.brake_needed_Nm(setup, demand), "Nm", "up"),
        )
        review.add("warning", "drive-unchecked", message, ("drive", "holding_brake_Nm"))
    if not falls:
        return
    if transmission.shaft is None:
        message = Text(
            "The travel slopes by {slope}, and {force} must hold it. Fit a catch if people can be under the load.",
            slope=slope,
            force=Quantity(held, "N", "up"),
        )
    elif demand:
        message = Text(
            "The axis slopes by {slope} and falls without a brake. Holding it takes {torque} at the shaft, or "
            "{motor_torque} at the motor: fit a brake, and a catch if people can be under the load.",
            slope=slope,
            torque=Quantity(transmission.shaft.sheet["C_h"], "Nm"),
            motor_torque=Quantity(demand.holding_Nm, "Nm"),
        )
        needed = Quantity(motor.brake_needed_Nm(setup, demand), "Nm", "up")
        message = joined((message, Text("With the static safety, the brake must hold {torque}.", torque=needed)))
    else:
        message = Text(
            "The axis slopes by {slope} and falls without a brake. Holding it takes {torque} at the shaft: fit a "
            "brake, and a catch if people can be under the load.",
            slope=slope,
            torque=Quantity(transmission.shaft.sheet["C_h"], "Nm"),
        )
    review.add("warning", "holding-torque", message, ("conditions", "gravity"))


def drive_result(assessment: Assessment) -> DriveResult:
    if not _has_drive(assessment.setup.design):
        return Transmission(assessment).result()  # kept, it would tie the assessment up until garbage is collected
    transmission = assessment.once(transmission_of)
    found = transmission.result()
    if transmission.shaft is None:
        return found
    columns = list(found.columns)
    sheets = list(found.sheets)
    steps = {step.symbol: step for step in transmission.shaft.sheet.steps}
    if demand := assessment.once(demand_on_motor):
        sheets.append(motor.motor_sheet(assessment, demand))
        steps |= {step.symbol: step for step in sheets[-1].steps}
        columns.append(Column("motor_torque_Nm", Text("Motor"), "Nm", demand.torque_Nm))
    turning = [Figure(key, label, steps[s].value, steps[s].unit) for key, label, s in _FIGURES if s in steps]
    figures = (turning[0], found.figures[0], *turning[1:], *found.figures[1:])
    return structs.replace(found, columns=tuple(columns), figures=figures, sheets=tuple(sheets))
