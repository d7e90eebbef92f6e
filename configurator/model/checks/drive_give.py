"""Advice on the drive's give along the travel, which a displacement has only if the drive's stiffness is typed."""

import numpy as np
from msgspec import structs

from configurator.design.point_limits import tightest_limit
from configurator.design.stages import stage_number
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.model.arrays import Flags
from configurator.model.assessment import Assessment
from configurator.model.checks.deflection import of_stage
from configurator.model.checks.review import Review
from configurator.model.deflection.points import Displacement, displacements, has_points
from configurator.model.drives import force
from configurator.model.drives.screw import Screw
from configurator.model.drives.train import transmission_of
from configurator.model.drives.transmission import Transmission

_FIELD = ("drive", "travel_stiffness_N_um")
_STIFFEST_BELT_N_UM = 20.0
"""A belt has about 0.1 to 5 N/µm. One that was typed in N/mm has a thousand times that."""


def advise(assessment: Assessment, review: Review) -> None:
    design = assessment.setup.design
    typed = design.drive.travel_stiffness_N_um
    if not has_points(design):
        if typed:
            message = Text("The drive's stiffness has no effect until there is a point whose displacement is sought.")
            review.add("note", "key-unused", message, _FIELD)
        return
    transmission = assessment.once(transmission_of)
    limited = tightest_limit(design) is not None
    if typed:
        _doubt(transmission, typed, review)
    if typed and limited:
        _advise_friction(transmission, typed, review)
    elif limited and transmission.kind != "hand":
        _advise_left_out(transmission, review)


def _counting(assessment: Assessment) -> Flags:
    """The load cases in which some point with a limit may be measured."""
    design = assessment.setup.design
    schedule = assessment.setup.applied.schedule
    number = stage_number(design)
    counts = np.zeros_like(schedule.normal)
    for moved in (each for each in assessment.once(of_stage) if each.limit_mm):
        if moved.measured == "dwells":
            counts |= schedule.standing
        else:
            counts |= schedule.under(design.force) if moved.measured == "forces" and moved.stage == number else True
    return counts & schedule.normal


def _peak_N(transmission: Transmission) -> float:
    return float(np.abs(transmission.force_N[_counting(transmission.assessment)]).max(initial=0.0))


def _against_limits(moved: list[Displacement]) -> list[tuple[float, float]]:
    """The size and the limit of each that has one, in mm."""
    return [(each.at_least_mm or 0.0, each.limit_mm) for each in moved if each.limit_mm]


def _screws_N_um(transmission: Transmission) -> float | None:
    """Of the bare screws. Of two, the one that takes most decides."""
    if not isinstance(transmission, Screw) or transmission.stiffness_N_um is None:
        return None
    if not transmission.peak_N:
        return transmission.stiffness_N_um
    return transmission.stiffness_N_um * float(np.abs(transmission.force_N).max()) / transmission.peak_N


def _doubt(transmission: Transmission, typed: float, review: Review) -> None:
    screws = _screws_N_um(transmission)
    if screws and typed > screws:
        message = Text(
            "The drive cannot have {typed}: the bare screw has only {screw}. Type the stiffness of screw, nut and "
            "bearings together, not the nut's.",
            typed=Quantity(typed, "N/µm", "exact"),
            screw=Quantity(screws, "N/µm", "down"),
        )
        review.add("warning", "stiffness-doubtful", message, _FIELD)
    elif transmission.kind == "belt" and typed > _STIFFEST_BELT_N_UM:
        message = Text(
            "A stiffness of {typed} is far more than a belt has. Check its unit: 1 N/µm is 1,000 N/mm.",
            typed=Quantity(typed, "N/µm", "exact"),
        )
        review.add("warning", "stiffness-doubtful", message, _FIELD)


def _advise_friction(transmission: Transmission, typed: float, review: Review) -> None:
    """Where the lag by friction, which is no part of the displacement, may decide."""
    if transmission.friction is None:
        return
    moves = _counting(transmission.assessment) & ~transmission.setup.applied.schedule.standing
    friction_N = float(transmission.friction.each_N.sum(axis=0)[moves].max(initial=0.0))
    lag_mm = friction_N / typed / 1000
    sizes = _against_limits(transmission.assessment.once(of_stage))
    if 0 <= min(limit_mm - size_mm for size_mm, limit_mm in sizes) < lag_mm:
        message = Text(
            "While it moves, friction makes the drive give by up to {lag} more. That is left out, and may take the "
            "displacement over its limit.",
            lag=Quantity(lag_mm, "mm"),
        )
        review.add("warning", "drive-give-left-out", message, _FIELD)


def _with_screw_mm(transmission: Transmission, screws_N_um: float) -> tuple[float, float]:
    """The displacement that uses most of its limit, and that limit, were the screw's stretch all the give."""
    design = transmission.setup.design
    stretching = structs.replace(design, drive=structs.replace(design.drive, travel_stiffness_N_um=screws_N_um))
    return max(_against_limits(displacements(stretching)), key=lambda each: each[0] / each[1])


def _advise_left_out(transmission: Transmission, review: Review) -> None:
    """It is only a note where a screw's stretch is known, fits the limit, and comes from the ramps alone."""
    setup = transmission.setup
    peak_N = _peak_N(transmission)
    if peak_N < 1e-9:
        return
    said: list[Words] = [
        Text(
            "The displacement leaves out the drive's give under {force} along the travel.", force=Quantity(peak_N, "N")
        )
    ]
    serious = True
    if screws := _screws_N_um(transmission):
        stretch_mm = peak_N / screws / 1000
        said.append(Text("The screw alone stretches by {stretch}.", stretch=Quantity(stretch_mm, "mm")))
        causes = force.causes(setup)
        serious = bool(np.abs(causes.gravity + causes.process)[_counting(transmission.assessment)].max() > 1e-6)
        total_mm, limit_mm = _with_screw_mm(transmission, screws)
        total = Quantity(total_mm, "mm")
        if total_mm > limit_mm:
            serious = True
            limit = Quantity(limit_mm, "mm", "exact")
            said.append(Text("That makes {total}, which is over the limit of {limit}.", total=total, limit=limit))
        else:
            said.append(Text("That makes {total}, and nut and bearings give as well.", total=total))
    said.append(Text("Type the drive's stiffness to count it."))
    review.add("warning" if serious else "note", "drive-give-left-out", joined(said), _FIELD)
