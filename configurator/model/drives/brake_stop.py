"""The stop by a holding brake that closes at speed, as it does in a power cut."""

from typing import NamedTuple

import numpy as np

from configurator.model.arrays import Array
from configurator.model.assessment import Assessment
from configurator.model.drives import force, motor, train
from configurator.model.loading import counterweight
from configurator.model.loading.wrench import G


class BrakeStop(NamedTuple):
    """Each is the greatest of any move, with the loads of that move."""

    deceleration_m_s2: float
    force_N: float
    """On all belts, racks or screws together."""
    slackens_rope: bool


def brake_stop_of(assessment: Assessment) -> BrakeStop | None:
    """None without a brake. The losses of gearbox and transmission help it, and the sliders' friction is left out."""
    setup = assessment.setup
    design = setup.design
    stated = design.drive
    brake_Nm = motor.brake_of(stated).value
    demand = assessment.once(train.demand_on_motor) if brake_Nm else None
    if not brake_Nm or demand is None:
        return None
    shaft = demand.shaft
    brake_N = stated.motors * brake_Nm * demand.ratio / shaft.radius_m
    efficiency = (motor.gear_efficiency(stated).value or 1.0) * shaft.sheet.values.get("eta_t", 1.0)
    turning_kg = train.turning_kg(assessment)

    def deceleration(mass_kg: Array, against_N: Array) -> Array:
        return (brake_N + efficiency * against_N) / np.maximum(turning_kg + efficiency * mass_kg, 1e-9)

    schedule = setup.applied.schedule
    moves = schedule.normal_moves
    direction = schedule.direction[moves]
    cause = force.causes(setup)
    mass_kg = cause.mass_kg[moves]
    against_N = direction * (cause.process - cause.mass_kg * cause.downhill_m_s2)[moves]
    slack = np.zeros(len(mass_kg), bool)
    if hanging_kg := counterweight.counterweights_kg(design):
        rising = direction * counterweight.uphill(design)
        slack = (rising < 0) & (deceleration(mass_kg, against_N) > G)
        mass_kg = np.where(slack, mass_kg, mass_kg + hanging_kg)
        against_N = np.where(slack, against_N, against_N - rising * hanging_kg * G)
    each = deceleration(mass_kg, against_N)
    return BrakeStop(float(each.max()), float(np.abs(mass_kg * each - against_N).max()), bool(slack.any()))
