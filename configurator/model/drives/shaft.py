"""The shaft that a transmission turns. Gearbox and motor need to know no more of it."""

import math
from typing import NamedTuple

import numpy as np

from configurator.design.texts import Text
from configurator.model.arrays import Array
from configurator.model.assessment import Assessment
from configurator.model.formula import MOST_TERMS, Sheet, formula
from configurator.model.setup import Setup

PEAK_TORQUE = Text("Peak torque")
SHAFT_SPEED = Text("Shaft speed")
PEAK_POWER = Text("Peak power")
SPEED = "60000*v/(pi*D_p)"
SPEEDING_UP = "{J}*a/(5*D_p)"
"""The torque J·α, with J in kg·cm² and α = 2000·a/D_p."""


class Shaft(NamedTuple):
    """With two motors, the one that takes most."""

    torque_Nm: Array
    """One for each load case, positive along +x."""
    sheet: Sheet
    """It has D_p, the diameter at which the shaft moves the carriage, the peak torque C_m, the speed n, the inertia J,
    and the holding torque C_h if there is any."""
    estimated: bool

    @property
    def radius_m(self) -> float:
        """At which it moves the carriage."""
        return self.sheet["D_p"] / 2000

    def speeds_rpm(self, setup: Setup) -> Array:
        """The highest in each load case."""
        speeds = setup.applied.schedule.speeds_m_s(setup.cycle)
        return np.asarray(formula(SPEED)({"v": speeds, "D_p": self.sheet["D_p"]}))


def as_mass_kg(inertia_kg_cm2: float, radius_m: float) -> float:
    """What a shaft's inertia adds to the mass that it moves at that radius."""
    return inertia_kg_cm2 * 1e-4 / radius_m**2


def rms(setup: Setup, torque: Array) -> float:
    """Over the whole cycle's time."""
    schedule = setup.applied.schedule
    return math.sqrt(schedule.mean(torque**2, np.array(schedule.durations(setup.cycle))) / setup.cycle.duration_s)


def _rms_terms(setup: Setup, torque: Array) -> dict[float, float]:
    """Each size of torque in the cycle, with the time that it lasts."""
    schedule = setup.applied.schedule
    sizes = np.abs(torque)
    times: dict[float, float] = {}
    durations = schedule.durations(setup.cycle)
    for size, duration in zip(sizes[schedule.counted(sizes**2, durations)].tolist(), durations, strict=True):
        if duration and size:
            times[round(size, 12)] = times.get(round(size, 12), 0.0) + duration
    return times


def derive_rms(setup: Setup, sheet: Sheet, symbol: str, label: Text, torque: Array, estimate: bool) -> float:
    """The same as `rms`, term by term."""
    numbers = {"t": setup.cycle.duration_s}
    times = _rms_terms(setup, torque)
    if len(times) > MOST_TERMS:
        total = sum(size**2 * duration for size, duration in times.items())
        sheet.given("Q", Text("Sum of each torque squared times its time"), total, "Nm²·s", "derived")
        return sheet.derive(symbol, label, "sqrt(Q/t)", "Nm", "", estimate, **numbers)
    terms = []
    for n, (size, duration) in enumerate(times.items(), 1):
        numbers |= {f"C_{n}": size, f"t_{n}": duration}
        terms.append(f"C_{n}**2*t_{n}")
    return sheet.derive(symbol, label, f"sqrt(({' + '.join(terms) or 0})/t)", "Nm", "", estimate, **numbers)


def at_peak_power(setup: Setup, torque: Array, top_rpm: float) -> tuple[float, float]:
    """The torque and the speed whose product is greatest. Each case counts at the highest speed of its own move."""
    speeds_rpm = setup.applied.schedule.speeds_m_s(setup.cycle) * (top_rpm / setup.cycle.speed_m_s)
    row = np.abs(torque * speeds_rpm).argmax()
    return abs(float(torque[row])), float(speeds_rpm[row])


def derive_running(assessment: Assessment, sheet: Sheet, torque: Array, estimate: bool) -> None:
    """A shaft's RMS torque, speed and power."""
    setup = assessment.setup
    derive_rms(setup, sheet, "C_rms", Text("RMS torque over the cycle, dwell included"), torque, estimate)
    sheet.derive("n", SHAFT_SPEED, SPEED, "rpm", v=setup.cycle.speed_m_s)
    torque_Nm, speed_rpm = at_peak_power(setup, torque, sheet["n"])
    sheet.derive("P", PEAK_POWER, "C_run*2*pi*n_run/60", "W", "", estimate, C_run=torque_Nm, n_run=speed_rpm)


def derive_holding(assessment: Assessment, sheet: Sheet, force_N: Array, estimate: bool) -> None:
    if held := float(np.abs(force_N[assessment.setup.applied.schedule.standing]).max()):
        label = Text("Holding torque, with no help from friction")
        sheet.derive("C_h", label, "F_h*D_p/2000", "Nm", "", estimate, F_h=held)
