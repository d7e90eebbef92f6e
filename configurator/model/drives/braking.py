"""What the load gives back while the drive brakes or lowers it. A controller's resistor must take that."""

from typing import NamedTuple

import numpy as np

from configurator.model.drives.motor import rotor_kg
from configurator.model.drives.rotary import Rotary
from configurator.model.drives.transmission import Transmission


class Braking(NamedTuple):
    """Of all motors together. No loss of transmission, gearbox or motor is counted as help."""

    energy_J: float
    """In one cycle."""
    peak_W: float
    """An emergency stop included."""


def braking_of(transmission: Transmission) -> Braking | None:
    """None unless a shaft turns."""
    if transmission.shaft is None:
        return None
    cycle = transmission.setup.cycle
    schedule = transmission.setup.applied.schedule
    turning_kg = rotor_kg(transmission.stated, transmission.shaft.radius_m)
    if isinstance(transmission, Rotary):  # a unit's own belt has its pulleys in its force
        turning_kg += transmission.turning_kg
    force_N = transmission.force_N + turning_kg * schedule.acceleration_m_s2
    holding_back_N = np.where(schedule.driven, np.maximum(-force_N * schedule.direction, 0.0), 0.0)
    energy_J = float(schedule.mean(holding_back_N, np.array(schedule.distances(cycle)))) * cycle.distance_mm / 1000
    return Braking(energy_J, float((holding_back_N * schedule.speeds_m_s(cycle)).max()))
