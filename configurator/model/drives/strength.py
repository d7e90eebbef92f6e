"""The force for which a belt, a rack or a screw's bearing is ordered."""

from configurator.model.drives import force_limit
from configurator.model.drives.brake_stop import brake_stop_of
from configurator.model.drives.rotary import Rotary
from configurator.model.drives.transmission import Transmission


def by_the_brake_N(transmission: Transmission) -> float:
    """On one belt, rack or screw, when the brake closes at speed."""
    stop = transmission.assessment.once(brake_stop_of)
    return stop.force_N / transmission.stated.motors if stop else 0.0


def greatest_N(transmission: Rotary) -> float:
    """Of the cycle, of a stop by the brake, or what a limit on the motor's force lets through."""
    return max(transmission.peak_N, by_the_brake_N(transmission), force_limit.limited_N(transmission))
