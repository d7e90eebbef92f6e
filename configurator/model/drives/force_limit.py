"""A motor that closes a door: what it could push with, and the torque to which it must be limited."""

import numpy as np

from configurator.design.texts import Quantity, Text, Words, joined
from configurator.model.checks.review import Review
from configurator.model.drives import force, motor
from configurator.model.drives.motor import Demand
from configurator.model.drives.transmission import Transmission


def _weight_N(transmission: Transmission) -> float:
    """What closes a door on a slope with no help from the motor."""
    return float(np.abs(force.causes(transmission.setup).gravity).max())


def limited_N(transmission: Transmission) -> float:
    """On one belt, rack or screw while the door presses on an obstacle; 0 if no closing force is stated."""
    return (transmission.setup.design.requirements.closing_force_N or 0.0) / transmission.stated.motors


def limited_shaft_Nm(transmission: Transmission) -> float:
    """What a gearbox must give for that force."""
    shaft = transmission.shaft
    return limited_N(transmission) * shaft.radius_m / shaft.sheet.values.get("eta_t", 1.0) if shaft else 0.0


def torque_to_set_Nm(transmission: Transmission) -> float | None:
    """At one shaft. No loss is counted as help. None without a limit or a shaft, or if the weight alone is too much."""
    left_N = limited_N(transmission) - _weight_N(transmission) / transmission.stated.motors
    return left_N * transmission.shaft.radius_m if transmission.shaft and left_N > 0 else None


def stall_force_N(transmission: Transmission, demand: Demand) -> float | None:
    """Of all motors at their peak torque, after the losses and with the weight. None if that torque is not known."""
    stated = demand.stated
    peak_Nm = motor.rating_of(stated, "motor_peak_torque_Nm").value
    if peak_Nm is None:
        return None
    efficiency = (motor.gear_efficiency(stated).value or 1.0) * demand.shaft.sheet.values.get("eta_t", 1.0)
    return stated.motors * peak_Nm * demand.ratio * efficiency / demand.shaft.radius_m + _weight_N(transmission)


def advise(transmission: Transmission, demand: Demand | None, limit_N: float, review: Review) -> None:
    stall_N = stall_force_N(transmission, demand) if demand else None
    said: list[Words] = [
        Text("The motor can push with about {force}.", force=Quantity(stall_N, "N"))
        if stall_N
        else Text("A motor can push far harder than the move needs."),
        Text("Its controller must limit the force to {force}.", force=Quantity(limit_N, "N", "exact")),
        *_setting(transmission, demand),
    ]
    review.add("warning", "force-not-limited", joined(said), ("requirements", "closing_force_N"))
    _advise_ratings(transmission, review)


def _setting(transmission: Transmission, demand: Demand | None) -> list[Text]:
    at_shaft = torque_to_set_Nm(transmission)
    if at_shaft is None:
        return []
    if demand is None:
        return [Text("That is {torque} at the shaft.", torque=Quantity(at_shaft, "Nm", "down"))]
    to_set = at_shaft / demand.ratio
    said = [Text("Set the motor's torque to at most {torque}, and measure it.", torque=Quantity(to_set, "Nm", "down"))]
    needed = float(np.abs(demand.torque_Nm[transmission.setup.applied.schedule.normal]).max())
    if needed > to_set:
        said.append(Text("The move takes up to {torque}, and would fall behind.", torque=Quantity(needed, "Nm", "up")))
    return said


def _advise_ratings(transmission: Transmission, review: Review) -> None:
    stated = transmission.stated
    torque_Nm = limited_shaft_Nm(transmission)
    if stated.gear_torque_Nm and stated.gear_torque_Nm < torque_Nm:
        message = Text(
            "At the limited closing force the gearbox must give {torque}, which is over its rating. Take a larger one.",
            torque=Quantity(torque_Nm, "Nm", "up"),
        )
        review.add("warning", "limited-force-overload", message, ("drive", "gear_torque_Nm"))
    if "rated_force_N" in transmission.keys and 0 < (stated.rated_force_N or 0) < limited_N(transmission):
        message = Text(
            "{part} must carry the limited closing force of {force}, which is over its rating. Take a stronger one.",
            part=transmission.title,
            force=Quantity(limited_N(transmission), "N", "up"),
        )
        review.add("warning", "limited-force-overload", message, ("drive", "rated_force_N"))
