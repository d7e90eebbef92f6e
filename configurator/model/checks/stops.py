"""Stops that the design does not state: by its holding brake, and with a mass that rides the wrong way."""

import numpy as np
from msgspec import structs

from configurator.design import steps
from configurator.design.errors import DesignError
from configurator.design.step_edits import load_title
from configurator.design.texts import Quantity, Text, joined
from configurator.design.types import Design
from configurator.model.assessment import Assessment, assess
from configurator.model.checks.requirements import static_check
from configurator.model.checks.review import Check, Review
from configurator.model.drives import motor, train
from configurator.model.drives.brake_stop import BrakeStop, brake_stop_of
from configurator.model.preparation import Preparer
from configurator.model.rating import safety

_BY_THE_FORCE = {"belt-overload", "drive-overload", "screw-buckling", "gear-overload"}
"""The checks whose load goes with the drive's peak force."""
_IN_ONE_MOVE = {*_BY_THE_FORCE, "motor-peak-torque"}
"""Those of the drive that a single move can fail."""


def advise(assessment: Assessment, review: Review) -> None:
    """For a design that passes."""
    design = assessment.setup.design
    if review.failed:
        return
    if motor.brake_of(design.drive).value:
        _advise_brake(assessment, review)
    if design.motion.emergency_stop_m_s2 and not (design.step or design.stage or design.below):
        _advise_other_way(assessment, review)


def _tried(assessment: Assessment, design: Design) -> tuple[Assessment, Check] | None:
    """A variant, and its static safety with the sliders turned as they are. None if it cannot be computed."""
    try:
        (tried,) = assess([Preparer(assessment.setup.family)(design)])
    except DesignError:
        return None
    tried.orientations = assessment.orientations
    worst = float(tried.as_fitted(tried.batch.rated.worst).max())
    return (tried, static_check(tried.setup, safety(worst))) if tried.supported else None


def _advise_brake(assessment: Assessment, review: Review) -> None:
    setup = assessment.setup
    stop = assessment.once(brake_stop_of)
    braking = min(leg.move.braking.value for leg in setup.cycle.legs if leg.move)
    checked = max(setup.design.motion.emergency_stop_m_s2 or 0.0, braking)
    if stop is None or stop.deceleration_m_s2 <= checked:
        return
    deceleration = Quantity(stop.deceleration_m_s2, "m/s²", "up")
    fact = Text(
        "If the brake closes at speed, as in a power cut, it stops the axis at {deceleration}, not {checked}, and the "
        "drive carries {force}.",
        deceleration=deceleration,
        checked=Quantity(checked, "m/s²"),
        force=Quantity(stop.force_N, "N", "up"),
    )
    field = ("motion", "emergency_stop_m_s2")
    doubts = []
    if stop.slackens_rope:
        doubts.append(Text("The counterweight's rope then goes slack."))
    if not _drive_holds(assessment, stop, review):
        doubts.append(Text("That is beyond a rating of the drive: take stronger parts, or a brake that closes softly."))
    if not _sliders_hold(assessment, stop):
        doubts.append(
            Text(
                "The sliders may not hold that. To check them, type {deceleration} as the emergency stop for a moment; "
                "the motor need not pass with it.",
                deceleration=deceleration,
            )
        )
    holds = Text("The sliders hold that. Where the drive has no rating, the parts list asks for that force.")
    review.add("warning" if doubts else "note", "brake-stop", joined((fact, *(doubts or [holds]))), field)


def _drive_holds(assessment: Assessment, stop: BrakeStop, review: Review) -> bool:
    """By the ratings that it has. A part without one is ordered for that stop."""
    peak_N = float(np.abs(assessment.once(train.transmission_of).force_N).max())
    ratios = [check.ratio for check in review.checks if check.code in _BY_THE_FORCE and check.ratio is not None]
    return all(ratio * stop.force_N <= peak_N for ratio in ratios)


def _sliders_hold(assessment: Assessment, stop: BrakeStop) -> bool:
    """Those of the stages below are not tried, so an upper stage is never known to hold."""
    design = assessment.setup.design
    motion = structs.replace(design.motion, emergency_stop_m_s2=stop.deceleration_m_s2)
    tried = None if design.below else _tried(assessment, structs.replace(design, motion=motion))
    return tried is not None and tried[1].passes is not False


def _advise_other_way(assessment: Assessment, review: Review) -> None:
    design = assessment.setup.design
    one_way = [
        i
        for i, mass in enumerate(design.mass)
        if mass.during != "always" and len({"out", "back"}.intersection(steps.during_of(mass))) == 1
    ]
    # Masses that ride opposite ways take turns, so those of each way are tried by themselves.
    for way, other in (("out", "back"), ("back", "out")):
        riders = [i for i in one_way if way in steps.during_of(design.mass[i])]
        if not riders:
            continue
        masses = tuple(
            structs.replace(mass, during=other) if i in riders else mass
            for i, mass in enumerate(design.mass)
            if i in riders or i not in one_way
        )
        if failing := _failing_in_one_move(assessment, structs.replace(design, mass=masses)):
            message = Text(
                "Checked on one way only: {loads}. Carried the other way even once, with an emergency stop, the design "
                "would fail: {check} is then {value}, against {limit}.",
                loads=joined([load_title(design, "mass", i) for i in riders], ", "),
                check=joined((failing.label,)).in_sentence(),
                value=failing.shown,
                limit=failing.allowed,
            )
            review.add("note", "one-way-load", message, ("mass", riders[0], "during"))


def _failing_in_one_move(assessment: Assessment, design: Design) -> Check | None:
    """The check that a variant fails by most, of those that do not go by the whole cycle."""
    found = _tried(assessment, design)
    if found is None:
        return None
    tried, static = found
    review = Review(worded=False)
    train.review_drive(tried, review)
    checks = (static, *(check for check in review.exceeded if check.code in _IN_ONE_MOVE))
    return max((check for check in checks if check.passes is False), key=lambda each: each.ratio or 0.0, default=None)
