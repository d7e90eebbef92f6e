"""The drive's lines of the parts list. They say what to ask a supplier for; a code is only ever the user's own."""

import math
from collections.abc import Iterator

from configurator.design.reach import reach_mm
from configurator.design.schema import option_label
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Drive
from configurator.model.drives import force_limit, motor
from configurator.model.drives.direct import Cylinder
from configurator.model.drives.motor import Demand
from configurator.model.drives.rotary import Belt, Rack, Rotary
from configurator.model.drives.screw import Screw
from configurator.model.drives.shaft import Shaft
from configurator.model.drives.strength import by_the_brake_N, greatest_N
from configurator.model.result import Result
from configurator.ordering.lines import OrderLine

_ROUND_UP_MM = 10


def lines(result: Result) -> Iterator[OrderLine]:
    """A Uniline unit comes with its belt and pulleys."""
    transmission = result.transmission
    if isinstance(transmission, Belt):
        yield from _belt(result, transmission)
    elif isinstance(transmission, Rack):
        yield from _rack(result, transmission)
    elif isinstance(transmission, Screw):
        yield _screw(result)
    elif isinstance(transmission, Cylinder):
        yield _cylinder(result, transmission)
    if demand := result.motor:
        yield from _gearbox(result, demand)
        yield _motor(demand)
        yield from _brake(result, demand)


def _line(code: str, count: float, *facts: Words | None) -> OrderLine:
    """Facts that are not known are left out."""
    return OrderLine(" ".join(code.split()), int(count), joined(filter(None, facts), ", "), "drive")


def _typed(value: float | None, unit: str) -> Quantity | None:
    return None if value is None else Quantity(value, unit, "exact")


def _length(length_mm: float) -> Quantity:
    return Quantity(float(math.ceil(length_mm / _ROUND_UP_MM - 1e-9) * _ROUND_UP_MM), "mm", "exact")


def _stroke(result: Result) -> Text:
    return Text("for a stroke of {stroke}", stroke=Quantity(result.cycle.stroke_mm, "mm", "exact"))


def greatest_shaft_Nm(result: Result, shaft: Shaft) -> float:
    """The same for the torque at the shaft."""
    braking_Nm = by_the_brake_N(result.transmission) * shaft.radius_m
    return max(shaft.sheet["C_m"], braking_Nm, force_limit.limited_shaft_Nm(result.transmission))


def _strength(transmission: Rotary) -> Text:
    if rated := _typed(transmission.stated.rated_force_N, "N"):
        return Text("rated for {force}", force=rated)
    return Text("to carry at least {force}", force=Quantity(greatest_N(transmission), "N", "up"))


def _pitch(stated: Drive) -> Text:
    if diameter := _typed(stated.pitch_diameter_mm, "mm"):
        return Text("pitch diameter {diameter}", diameter=diameter)
    return Text("size to be chosen")


def _belt(result: Result, belt: Belt) -> Iterator[OrderLine]:
    """It runs round a pulley at each end of the longest rail."""
    stated = belt.stated
    apart_mm = max(guide.length_mm or 0.0 for guide in result.guides)
    length = _stroke(result)
    if apart_mm and stated.pitch_diameter_mm and not result.design.path:
        length = Text(
            "about {length} long for pulleys {distance} apart",
            length=_length(2 * apart_mm + math.pi * stated.pitch_diameter_mm),
            distance=Quantity(apart_mm, "mm", "exact"),
        )
    yield _line("", stated.motors, Text("Toothed belt"), length, _strength(belt))
    yield _line("", 2 * stated.motors, Text("Pulley"), _pitch(stated))


def _rack(result: Result, rack: Rack) -> Iterator[OrderLine]:
    """The pinion stays in mesh by its radius at each end."""
    stated = rack.stated
    length = _stroke(result)
    if stated.pitch_diameter_mm and not result.design.path:
        length = Text("at least {length} long", length=_length(reach_mm(result.design) + stated.pitch_diameter_mm))
    yield _line("", stated.motors, Text("Rack"), length, _strength(rack))
    yield _line("", stated.motors, Text("Pinion"), _pitch(stated))


def _screw(result: Result) -> OrderLine:
    stated = result.design.drive
    diameter = _typed(stated.diameter_mm, "mm")
    root = _typed(stated.root_diameter_mm, "mm")
    lead = _typed(stated.lead_mm, "mm")
    free = _typed(stated.free_length_mm, "mm")
    dynamic = _typed(stated.C_N, "N")
    static = _typed(stated.C0_N, "N")
    return _line(
        stated.screw,
        stated.motors,
        Text("Ball screw with nut"),
        Text("diameter {diameter}", diameter=diameter) if diameter else None,
        Text("root {diameter}", diameter=root) if root else None,
        Text("lead {lead}", lead=lead) if lead else None,
        Text("{length} between its bearings", length=free) if free else _stroke(result),
        stated.bearings and Text("ends {held}", held=option_label(stated.bearings)),
        Text("C {rating}", rating=dynamic) if dynamic else None,
        Text("C0 {rating}", rating=static) if static else None,
    )


def _cylinder(result: Result, cylinder: Cylinder) -> OrderLine:
    stated = cylinder.stated
    size = Text("size to be chosen")
    if bore := _typed(stated.bore_mm, "mm"):
        size = Text("bore {bore}", bore=bore)
    elif least := _typed(cylinder.least_bore_mm, "mm"):
        size = Text("bore at least {bore}", bore=least)
    rod = _typed(stated.rod_mm, "mm")
    pressure = _typed(stated.pressure_bar, "bar")
    return _line(
        "",
        1,
        Text("Cylinder"),
        size,
        Text("rod {diameter}", diameter=rod) if rod else None,
        _stroke(result),
        Text("run at {pressure}", pressure=pressure) if pressure else None,
    )


def _gearbox(result: Result, demand: Demand) -> Iterator[OrderLine]:
    stated = demand.stated
    if demand.ratio == 1 and not (stated.gearbox or stated.gear_torque_Nm):
        return
    torque = _typed(stated.gear_torque_Nm, "Nm")
    speed = _typed(stated.gear_speed_rpm, "rpm")
    needed = Quantity(greatest_shaft_Nm(result, demand.shaft), "Nm", "up")
    yield _line(
        stated.gearbox,
        stated.motors,
        Text("Gearbox"),
        Text("ratio {ratio}", ratio=Quantity(demand.ratio, "", "exact")),
        Text("rated for {torque} at its output", torque=torque)
        if torque
        else Text("to give at least {torque} at its output", torque=needed),
        Text("up to {speed} at its input", speed=speed) if speed else None,
    )


def _rating(stated: Drive, key: str, unit: str) -> Quantity | None:
    rating = motor.shown_rating(stated, key, unit)
    return None if rating.value is None else rating


def _motor(demand: Demand) -> OrderLine:
    """What is not rated is given as what the cycle needs."""
    stated = demand.stated
    power = _typed(stated.motor_class_W, "W")
    rated = _rating(stated, "motor_rated_torque_Nm", "Nm")
    peak = _rating(stated, "motor_peak_torque_Nm", "Nm")
    speed = _rating(stated, "motor_speed_rpm", "rpm")
    return _line(
        stated.motor,
        stated.motors,
        Text("Servo motor of {power}, with figures typical of its class", power=power) if power else Text("Motor"),
        Text("rated {torque}", torque=rated)
        if rated
        else Text("to be rated at least {torque}", torque=Quantity(demand.rms_Nm, "Nm", "up")),
        Text("peak {torque}", torque=peak)
        if peak
        else Text("peak at least {torque}", torque=Quantity(demand.peak_Nm, "Nm", "up")),
        Text("up to {speed}", speed=speed)
        if speed
        else Text("to reach {speed}", speed=Quantity(demand.speed_rpm, "rpm", "up")),
    )


def _brake(result: Result, demand: Demand) -> Iterator[OrderLine]:
    """One that is needed is listed even if none is stated."""
    stated = demand.stated
    needed_Nm = motor.brake_needed_Nm(result.setup, demand)
    if not (motor.brake_of(stated).value or stated.brake_in_dwells or (needed_Nm and result.setup.slope_deg)):
        return
    torque = _typed(stated.holding_brake_Nm, "Nm")
    size = Text("size to be chosen")
    if torque:
        size = Text("holds {torque}", torque=torque)
    elif stated.least_brake_Nm and stated.least_brake_Nm >= needed_Nm:
        size = Text("to hold at least {torque}", torque=Quantity(stated.least_brake_Nm, "Nm", "exact"))
    elif needed_Nm:
        size = Text("to hold at least {torque}", torque=Quantity(needed_Nm, "Nm", "up"))
    duty = Text("closes in every dwell") if stated.brake_in_dwells else None
    yield _line("", stated.motors, Text("Holding brake at the motor"), size, duty)
