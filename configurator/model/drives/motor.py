"""What a shaft asks of a gearbox, a motor and a brake, and their checks."""

import operator
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec import structs

from configurator.design.texts import Quantity, Text
from configurator.design.types import Drive
from configurator.model.arrays import Array
from configurator.model.assessment import Assessment
from configurator.model.checks.review import Check
from configurator.model.drives.shaft import SPEEDING_UP, Shaft, as_mass_kg, at_peak_power, derive_rms, rms
from configurator.model.formula import Origin, Sheet, formula
from configurator.model.setup import Setup
from configurator.parts.servos import typical_figures

ASSUMED_EFFICIENCY = 0.9
USUAL_INERTIA_RATIO = 10.0
USUAL_RATIOS = (1, 3, 4, 5, 7, 10, 15, 20, 25, 35, 40, 50, 70, 100)

_STANDING = "C_s/i"
_MOVING = "C_s/(i*eta)"
_LOAD_INERTIA = "J/i**2"
_HOLDING = "C_h/i"
_SPEED = "n*i"

PEAK_TORQUE = Text("Motor peak torque")
RMS_TORQUE = Text("Motor RMS torque")
SPEED = Text("Motor speed")
INERTIA_RATIO = Text("Inertia ratio")
_BRAKE = Text("Brake torque needed")
_CONTINUOUS = "M_N*n_N/n_m"
_GEAR_TORQUE = Text("Gearbox torque")
_GEAR_SPEED = Text("Gearbox speed")
_TYPICAL = Text("typical of its class")
_USUAL_FOR_SERVOS = Text("a usual figure for servo drives")

GEARBOX_KEYS = tuple(key for key in Drive.__struct_fields__ if key.startswith("gear"))
MOTOR_KEYS = tuple(key for key in Drive.__struct_fields__ if key == "motor" or key.startswith("motor_"))
BRAKE_KEYS = ("holding_brake_Nm", "least_brake_Nm", "brake_in_dwells")
KEYS = (*GEARBOX_KEYS, *MOTOR_KEYS, *BRAKE_KEYS)
"""Any of them asks for the figures at the motor."""
_values_of_keys = operator.attrgetter(*KEYS)


def has_motor(stated: Drive) -> bool:
    return any(_values_of_keys(stated))


class Rating(NamedTuple):
    """A figure of the motor."""

    value: float | None
    origin: Origin


def rating_of(stated: Drive, key: str) -> Rating:
    """As typed, or else that of its typical class."""
    typed = getattr(stated, key)
    if typed is None and stated.motor_class_W:
        return Rating(typical_figures(stated.motor_class_W)[key], "estimated")
    return Rating(typed, "user")


def shown_rating(stated: Drive, key: str, unit: str) -> Quantity:
    """A typical figure is rounded down, as it is where it limits a check."""
    rating = rating_of(stated, key)
    return Quantity(rating.value, unit, "down" if rating.origin == "estimated" else "exact")


def brake_of(stated: Drive) -> Rating:
    """As typed, or else the least that is to be ordered."""
    if stated.holding_brake_Nm is None and stated.least_brake_Nm:
        return Rating(stated.least_brake_Nm, "derived")
    return Rating(stated.holding_brake_Nm, "user")


def _rotor(stated: Drive) -> float:
    return rating_of(stated, "motor_inertia_kg_cm2").value or 0.0


def gear_efficiency(stated: Drive) -> Rating:
    """Of the gearbox."""
    if stated.gear_efficiency:
        return Rating(stated.gear_efficiency, "user")
    return Rating(ASSUMED_EFFICIENCY, "estimated") if stated.gear_ratio else Rating(1.0, "derived")


def rotor_kg(stated: Drive, radius_m: float) -> float:
    """The inertia of all rotors and gearboxes, as a mass at that radius of the shaft."""
    inertia = _rotor(stated) + (stated.gear_inertia_kg_cm2 or 0.0)
    return stated.motors * as_mass_kg(inertia, radius_m / (stated.gear_ratio or 1.0))


def peak_curve(stated: Drive) -> list[tuple[float, float]]:
    """The corners of the peak torque over speed, each in rpm and Nm; beyond the last it is taken to stay.

    Above the rated speed it falls in a straight line, to the rated torque at the top speed.
    """
    peak, rated, corner, top = (
        rating_of(stated, key).value
        for key in ("motor_peak_torque_Nm", "motor_rated_torque_Nm", "motor_rated_speed_rpm", "motor_speed_rpm")
    )
    if peak is None:
        return []
    if rated and corner and top and corner < top:
        return [(0.0, peak), (corner, peak), (top, min(rated, peak))]
    return [(0.0, peak)]


def continuous_Nm(stated: Drive, speed_rpm: float) -> float | None:
    """The rated torque; above the rated speed, what gives the same power."""
    rated = rating_of(stated, "motor_rated_torque_Nm").value
    corner = rating_of(stated, "motor_rated_speed_rpm").value
    if rated and corner and speed_rpm > corner:
        return float(formula(_CONTINUOUS)({"M_N": rated, "n_N": corner, "n_m": speed_rpm}))
    return rated


class Demand(NamedTuple):
    """What the cycle asks of one motor."""

    stated: Drive
    """With the gearbox and the motor that it is for."""
    shaft: Shaft
    torque_Nm: Array
    """One for each load case."""
    peak_Nm: float
    rms_Nm: float
    speed_rpm: float
    load_kg_cm2: float
    holding_Nm: float

    @property
    def ratio(self) -> float:
        return self.stated.gear_ratio or 1.0

    @property
    def inertia_ratio(self) -> float | None:
        return self.load_kg_cm2 / rotor if (rotor := _rotor(self.stated)) else None

    def mean_rpm(self, setup: Setup) -> float:
        """Over the whole cycle, with its dwells."""
        cycle = setup.cycle
        return self.speed_rpm * cycle.distance_mm / 1000 / cycle.duration_s / cycle.speed_m_s

    def speeds_rpm(self, setup: Setup) -> Array:
        """The highest in each load case."""
        return np.asarray(formula(_SPEED)({"n": self.shaft.speeds_rpm(setup), "i": self.ratio}))


def _formulas(stated: Drive) -> tuple[str, str]:
    """Of the torque while it moves, and of the load's inertia."""
    turning = ["J_M"] * bool(_rotor(stated)) + ["J_G"] * bool(stated.gear_inertia_kg_cm2)
    inertia = turning[0] if len(turning) == 1 else f"({' + '.join(turning)})"
    torque = f"{_MOVING} + {SPEEDING_UP.format(J=f'{inertia}*i')}" if turning else _MOVING
    return torque, f"{_LOAD_INERTIA} + J_G" if stated.gear_inertia_kg_cm2 else _LOAD_INERTIA


def _inertias(stated: Drive) -> dict[str, float]:
    return {"J_M": _rotor(stated), "J_G": stated.gear_inertia_kg_cm2 or 0.0}


def demand_of(setup: Setup, shaft: Shaft, stated: Drive) -> Demand:
    """The gearbox's loss is taken against the motor in every moving phase, which is the safe side when braking."""
    schedule = setup.applied.schedule
    moving, load_inertia = _formulas(stated)
    values = {"C_h": 0.0, **shaft.sheet.values, **_inertias(stated), "i": stated.gear_ratio or 1.0}
    cases = values | {"eta": gear_efficiency(stated).value, "C_s": shaft.torque_Nm, "a": schedule.acceleration_m_s2}
    standing = 0.0 if stated.brake_in_dwells else formula(_STANDING)(cases)
    torque = np.where(schedule.standing, standing, formula(moving)(cases))
    return Demand(
        stated=stated,
        shaft=shaft,
        torque_Nm=torque,
        peak_Nm=float(np.abs(torque).max()),
        rms_Nm=rms(setup, torque),
        speed_rpm=formula(_SPEED)(values),
        load_kg_cm2=formula(load_inertia)(values),
        holding_Nm=formula(_HOLDING)(values),
    )


def _is_estimate(demand: Demand) -> bool:
    """Whether its torques rest on one."""
    stated = demand.stated
    origins = (gear_efficiency(stated).origin, rating_of(stated, "motor_inertia_kg_cm2").origin)
    return demand.shaft.estimated or "estimated" in origins


def _derive_continuous(setup: Setup, demand: Demand, sheet: Sheet) -> None:
    """Only where it is under the rated torque."""
    rated = rating_of(demand.stated, "motor_rated_torque_Nm").value
    corner = rating_of(demand.stated, "motor_rated_speed_rpm").value
    if rated and corner and demand.mean_rpm(setup) > corner:
        sheet.given("n_m", Text("Mean speed over the cycle"), demand.mean_rpm(setup), "rpm", "derived")
        label = Text("Continuous torque at that speed, with the rated power")
        sheet.derive("M_c", label, _CONTINUOUS, "Nm", "", True, M_N=rated, n_N=corner)


def motor_sheet(assessment: Assessment, demand: Demand) -> Sheet:
    setup = assessment.setup
    stated = demand.stated
    schedule = setup.applied.schedule
    moving, load_inertia = _formulas(stated)
    title = Text("At each of the two motors") if stated.motors > 1 else Text("At the motor")
    sheet = Sheet(title, demand.shaft.sheet)
    sheet.given("i", Text("Gear ratio"), demand.ratio, "", "user" if stated.gear_ratio else "derived")
    efficiency = gear_efficiency(stated)
    sheet.given("eta", Text("Gearbox efficiency"), efficiency.value or 1.0, "", efficiency.origin)
    sheet.values |= _inertias(stated)
    if rating_of(stated, "motor_inertia_kg_cm2").origin == "estimated":
        sheet.given("J_M", Text("Inertia of the rotor"), _rotor(stated), "kg·cm²", "estimated", _TYPICAL)
    guess = _is_estimate(demand)

    row = assessment.worst_case(np.abs(demand.torque_Nm))
    numbers = {"C_s": float(demand.shaft.torque_Nm[row]), "a": float(schedule.acceleration_m_s2[row])}
    label = Text("Peak torque, the rotor's inertia included") if _rotor(stated) else Text("Peak torque")
    standing = schedule.standing[row] and not stated.brake_in_dwells
    sheet.derive("M_p", label, f"abs({_STANDING if standing else moving})", "Nm", "", guess, **numbers)
    label = Text("RMS torque, with the brake closed in the dwells") if stated.brake_in_dwells else Text("RMS torque")
    derive_rms(setup, sheet, "M_rms", label, demand.torque_Nm, guess)
    sheet.derive("n_M", SPEED, _SPEED, "rpm")
    _derive_continuous(setup, demand, sheet)
    torque_Nm, speed_rpm = at_peak_power(setup, demand.torque_Nm, sheet["n_M"])
    sheet.derive("P_M", Text("Peak power"), "M_run*2*pi*n_run/60", "W", "", guess, M_run=torque_Nm, n_run=speed_rpm)
    sheet.derive("J_L", Text("Inertia of the load at the motor"), load_inertia, "kg·cm²")
    if _rotor(stated):
        sheet.derive("R", INERTIA_RATIO, "J_L/J_M", "")
    if "C_h" in sheet.values:
        sheet.derive("M_h", Text("Holding torque, with no help from the gearbox's loss"), _HOLDING, "Nm")
    return sheet


def _against(stated: Drive, code: str, label: Text, value: float, key: str, unit: str, origin: Origin) -> list[Check]:
    """The check against a figure of the motor, if it has that figure."""
    limit = rating_of(stated, key)
    if limit.value is None:
        return []
    source = _TYPICAL if limit.origin == "estimated" else ""
    return [
        Check(
            code,
            label,
            value,
            limit.value,
            unit,
            ("drive", key),
            origin=limit.origin,
            source=source,
            value_origin=origin,
        )
    ]


def _peak_check(setup: Setup, demand: Demand, origin: Origin) -> Iterator[Check]:
    """In the load case that comes nearest to the curve."""
    stated = demand.stated
    curve = peak_curve(stated)
    if len(curve) > 1 and demand.speed_rpm > curve[1][0]:
        speeds, torques = np.array(curve).T
        limits = np.interp(demand.speeds_rpm(setup), speeds, torques)
        row = int((np.abs(demand.torque_Nm) / limits).argmax())
        if limits[row] < curve[0][1]:
            field = ("drive", "motor_peak_torque_Nm")
            source = Text("falling above the rated speed")
            torque = abs(float(demand.torque_Nm[row]))
            limit = float(limits[row])
            yield Check(
                "motor-peak-torque",
                PEAK_TORQUE,
                torque,
                limit,
                "Nm",
                field,
                origin="estimated",
                source=source,
                value_origin=origin,
            )
            return
    yield from _against(stated, "motor-peak-torque", PEAK_TORQUE, demand.peak_Nm, "motor_peak_torque_Nm", "Nm", origin)


def _rms_check(setup: Setup, demand: Demand, origin: Origin) -> Iterator[Check]:
    """Against the continuous torque at the cycle's mean speed."""
    stated = demand.stated
    limit = continuous_Nm(stated, demand.mean_rpm(setup))
    source = Text("at the rated power, since the mean speed is above the rated speed")
    for check in _against(stated, "motor-rms-torque", RMS_TORQUE, demand.rms_Nm, "motor_rated_torque_Nm", "Nm", origin):
        yield check if limit == check.limit else structs.replace(check, limit=limit, origin="estimated", source=source)


def motor_checks(setup: Setup, demand: Demand) -> Iterator[Check]:
    """Of motor, gearbox and brake, as far as their figures are known."""
    stated = demand.stated
    origin: Origin = "estimated" if _is_estimate(demand) else "derived"
    at_shaft = demand.shaft.sheet
    yield from _peak_check(setup, demand, origin)
    yield from _rms_check(setup, demand, origin)
    yield from _against(stated, "motor-speed", SPEED, demand.speed_rpm, "motor_speed_rpm", "rpm", "derived")
    if (ratio := demand.inertia_ratio) is not None:
        typed = stated.inertia_ratio is not None
        yield Check(
            "inertia-ratio",
            INERTIA_RATIO,
            ratio,
            stated.inertia_ratio or USUAL_INERTIA_RATIO,
            "",
            ("drive", "inertia_ratio"),
            origin="user" if typed else "estimated",
            source="" if typed else _USUAL_FOR_SERVOS,
            value_origin=at_shaft.origin("J") if stated.motor_inertia_kg_cm2 else "estimated",
            advisory=not typed,
        )
    for code, label, value, key, unit, value_origin in (
        ("gear-overload", _GEAR_TORQUE, at_shaft["C_m"], "gear_torque_Nm", "Nm", at_shaft.origin("C_m")),
        ("gear-speed", _GEAR_SPEED, demand.speed_rpm, "gear_speed_rpm", "rpm", "derived"),
    ):
        if (limit := getattr(stated, key)) is not None:
            yield Check(code, label, value, limit, unit, ("drive", key), origin="user", value_origin=value_origin)
    brake = brake_of(stated)
    if brake.value is not None:
        yield Check(
            "brake-overload",
            _BRAKE,
            brake_needed_Nm(setup, demand),
            brake.value,
            "Nm",
            ("drive", "holding_brake_Nm"),
            origin=brake.origin,
            source=Text("the least to order") if brake.origin == "derived" else "",
            value_origin="derived",
        )


def brake_needed_Nm(setup: Setup, demand: Demand) -> float:
    return demand.holding_Nm * setup.required_safety
