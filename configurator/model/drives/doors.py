"""The limits for what people touch: the force of a hand, and the energy and force with which a guard closes."""

import math
from typing import NamedTuple

import numpy as np

from configurator.design.texts import Quantity, Text
from configurator.design.types import Drive, Requirements
from configurator.model.arrays import Array
from configurator.model.checks.review import Check, Review
from configurator.model.drives import force, force_limit
from configurator.model.drives.motor import Demand, has_motor, rotor_kg
from configurator.model.drives.transmission import Transmission
from configurator.model.formula import Sheet, formula
from configurator.model.loading.counterweight import counterweights_kg
from configurator.model.setup import Setup


class ClosingLimits(NamedTuple):
    label: Text
    energy_J: float
    force_N: float


GUARD_LIMITS = (
    ClosingLimits(Text("Powered guard"), 4.0, 75.0),
    ClosingLimits(Text("Powered guard that reopens on contact"), 10.0, 150.0),
)
"""As makers of door drives quote them from ISO 14120, for a guard with no other protection. They are only offered."""

KINETIC = "m*v**2/2"
_HAND_FORCE = Text("Hand force")
_ENERGY = Text("Closing energy")
_FORCE = Text("Closing force")
_FORCE_NEEDED = Text("Force needed to close")
"""A motor gives more than that, unless it is limited."""


def asks_for_limits(asked: Requirements) -> bool:
    return bool(asked.hand_force_N or asked.closing_energy_J or asked.closing_force_N)


def turning_kg(transmission: Transmission, stated: Drive) -> float:
    """All that turns, as a mass at the carriage, with the gearbox and the motor of `stated`."""
    shaft = transmission.shaft if has_motor(stated) else None
    return transmission.turning_kg + (rotor_kg(stated, shaft.radius_m) if shaft else 0.0)


def energy_sheet(transmission: Transmission, stated: Drive) -> Sheet:
    """In the move that has the most. Variants that move the same masses in the same way share it."""
    setup = transmission.setup
    moving_kg = force.moving_kg(setup)
    further_kg = counterweights_kg(setup.design) + turning_kg(transmission, stated)
    key = (energy_sheet, id(moving_kg), id(setup.cycle), further_kg)
    if key not in setup.applied.known:  # the cycle is kept with it, so that no other can get its identity
        setup.applied.known[key] = (_energy_sheet(setup, moving_kg + further_kg), setup.cycle)
    sheet: Sheet = setup.applied.known[key][0]
    return sheet


def _energy_sheet(setup: Setup, mass: Array) -> Sheet:
    schedule = setup.applied.schedule
    speed = schedule.speeds_m_s(setup.cycle)
    row = int(np.where(schedule.running, formula(KINETIC)({"m": mass, "v": speed}), -1.0).argmax())
    sheet = Sheet(_ENERGY)
    sheet.given("m", Text("All that moves, with counterweights and what turns"), float(mass[row]), "kg", "derived")
    sheet.given("v", Text("Speed reached"), float(speed[row]), "m/s", "derived")
    sheet.derive("E", _ENERGY, KINETIC, "J")
    return sheet


def energy_check(sheet: Sheet, limit_J: float) -> Check:
    field = ("requirements", "closing_energy_J")
    return Check("closing-limit", _ENERGY, sheet["E"], limit_J, "J", field, origin="user", value_origin="derived")


def closing_speed_m_s(sheet: Sheet, limit_J: float) -> float:
    """The speed at which all that moves has that energy. `sheet` is an `energy_sheet`."""
    return sheet["v"] * math.sqrt(limit_J / sheet["E"]) if sheet["E"] else math.inf


def hand_force_N(transmission: Transmission) -> float:
    return float(np.abs(transmission.force_N[transmission.setup.applied.schedule.normal]).max())


def _moved_by_hand(transmission: Transmission) -> bool:
    """With no drive stated, a limit on the hand's force says that it is."""
    return transmission.kind in ("hand", "")


def review_door(transmission: Transmission, review: Review) -> None:
    setup = transmission.setup
    asked = setup.design.requirements
    origin = transmission.force_origin
    if (hand := asked.hand_force_N) and _moved_by_hand(transmission):
        field = ("requirements", "hand_force_N")
        check = Check(
            "hand-force", _HAND_FORCE, hand_force_N(transmission), hand, "N", field, origin="user", value_origin=origin
        )
        review.check(check, lambda: _gentler(transmission, hand))
    if energy := asked.closing_energy_J:
        sheet = energy_sheet(transmission, transmission.stated)
        review.check(energy_check(sheet, energy), lambda: _slower(sheet, energy))
        review.sheets.append(sheet)
    if most := asked.closing_force_N:
        field = ("requirements", "closing_force_N")
        label = _FORCE_NEEDED if transmission.turns else _FORCE
        check = Check(
            "closing-limit", label, transmission.closing_N, most, "N", field, origin="user", value_origin=origin
        )
        review.check(check, lambda: _gentler(transmission, most))


def _slower(sheet: Sheet, limit_J: float) -> Text:
    return Text("Move at no more than {speed}.", speed=Quantity(closing_speed_m_s(sheet, limit_J), "m/s", "down"))


def _gentler(transmission: Transmission, limit_N: float) -> Text:
    needed = np.where(transmission.setup.applied.schedule.normal, transmission.force_N, 0.0)
    if np.abs(needed).max() <= limit_N:
        return Text("A cylinder closes with its full force. Take a smaller bore, or a lower pressure.")
    return force.cure_for(transmission.setup, needed, limit_N, Text("Lighten or balance what moves."))


def _advise_reopening(asked: Requirements, review: Review) -> None:
    """Limits above the lower pair rest on a protective device, of which a design knows nothing."""
    plain, reopening = GUARD_LIMITS
    energy_J = asked.closing_energy_J or 0.0
    force_N = asked.closing_force_N or 0.0
    if energy_J <= plain.energy_J and force_N <= plain.force_N:
        return
    if energy_J <= reopening.energy_J and force_N <= reopening.force_N:
        message = Text(
            "These closing limits hold only if the door reopens on contact, as by a safety edge. Otherwise the usual "
            "limits are {energy} and {force}.",
            energy=Quantity(plain.energy_J, "J", "exact"),
            force=Quantity(plain.force_N, "N", "exact"),
        )
    else:
        message = Text(
            "These closing limits are above the {energy} and {force} that are usual even if the door reopens on "
            "contact. It needs other protection, such as a light curtain.",
            energy=Quantity(reopening.energy_J, "J", "exact"),
            force=Quantity(reopening.force_N, "N", "exact"),
        )
    key = "closing_energy_J" if energy_J > plain.energy_J else "closing_force_N"
    review.add("warning", "reopening-needed", message, ("requirements", key))


def advise_door(transmission: Transmission, demand: Demand | None, review: Review) -> None:
    design = transmission.setup.design
    asked = design.requirements
    if asked.hand_force_N and not _moved_by_hand(transmission):
        message = Text("The hand force is not checked here, since no hand moves this guide.")
        review.add("note", "key-unused", message, ("requirements", "hand_force_N"))
    if transmission.kind != "hand":
        _advise_reopening(asked, review)
    if asked.closing_force_N and transmission.kind not in ("hand", "cylinder"):
        force_limit.advise(transmission, demand, asked.closing_force_N, review)
    if asked.closing_energy_J and transmission.kind not in ("hand", "cylinder"):
        shaft = transmission.shaft
        if not (shaft and rotor_kg(design.drive, 1.0)):
            message = Text("The closing energy is without a motor's rotor, which can add much. State the motor.")
            review.add("warning", "drive-unchecked", message, ("drive", "motor_inertia_kg_cm2"))
