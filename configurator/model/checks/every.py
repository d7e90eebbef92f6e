"""The one list of checks. The verdict on the screen, a search and a margin all come from it."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from configurator.model.assessment import Assessment
from configurator.model.checks import (
    deflection,
    doubts,
    drive_give,
    frame_forces,
    inputs,
    job,
    loads,
    misalignment,
    motor_mass,
    room,
    sharing,
    stacking,
    stops,
    surroundings,
    tipping,
    turns,
)
from configurator.model.checks.review import Review
from configurator.model.drives import train
from configurator.model.estimates import advise_estimates
from configurator.model.families import FAMILY_KEYS

Rule = Callable[[Assessment, Review], None]


class Entry(NamedTuple):
    rule: Rule
    decides: bool
    """Whether it can fail a design. The others only advise, and a search leaves them out."""


def _load_doubts(assessment: Assessment, review: Review) -> None:
    if assessment.supported:
        doubts.short_levers(assessment, review)
        doubts.close_sliders(assessment, review)
        doubts.weak_sides(assessment, review)
        doubts.life_range(assessment, review)
        doubts.short_life(assessment, review)
        doubts.mz_sense(assessment, review)
        tipping.advise(assessment, review)


def review_frame(assessment: Assessment, review: Review) -> None:
    """One of the rest, by itself. It is quick, and across families it rules out many parts."""
    misalignment.review_misalignment(assessment.setup, review)


@cache
def _foreign_keys(own: frozenset[str], drive_type: str | None) -> frozenset[str]:
    for_the_screw = {"service_factor"} if drive_type == "screw" else set()
    return FAMILY_KEYS - own - for_the_screw


def _advice(assessment: Assessment, review: Review) -> None:
    setup = assessment.setup
    inputs.review_inputs(setup, review)
    advise_estimates(setup.design, review)
    job.advise(setup, review)
    frame_forces.advise(setup, review)
    sharing.advise(assessment, review)
    deflection.advise(setup, review)
    inputs.review_unused(setup.design, review, _foreign_keys(setup.family.keys, setup.design.drive.type))
    room.review_clearance(setup, review)
    setup.family.advise(setup, review, assessment.orientations)
    setup.family.advise_loads(assessment, review)
    train.advise_drive(assessment, review)


LOAD_RULES: tuple[Rule, ...] = (
    loads.static_safety,
    loads.life,
    loads.load_over_c,
    loads.reversal,
    loads.support,
)
"""Whether the sliders carry their loads. They come first."""
SECOND_OPINION: Rule = sharing.second_opinion
"""The same question by the other sharing, which takes as long again."""

OTHERS = (
    Entry(lambda a, review: surroundings.review_surroundings(a.setup, review), decides=True),
    Entry(_load_doubts, decides=False),
    Entry(job.review_job, decides=True),
    Entry(turns.review_turns, decides=True),
    Entry(turns.advise, decides=False),
    Entry(train.review_drive, decides=True),
    Entry(lambda a, review: a.setup.family.review(a.setup, review), decides=True),
    Entry(review_frame, decides=True),
    Entry(_advice, decides=False),
    Entry(lambda a, review: a.setup.family.review_bending(a, review), decides=True),
    Entry(sharing.inner_rails, decides=True),
    Entry(deflection.review_deflection, decides=True),
    Entry(drive_give.advise, decides=False),
    Entry(stacking.review_collisions, decides=True),
    Entry(stacking.review_bridges, decides=True),
    Entry(stacking.advise, decides=False),
    Entry(motor_mass.advise, decides=False),
    Entry(doubts.assumed_drive_point, decides=False),
    Entry(job.advise_sudden_stops, decides=False),
    Entry(stops.advise, decides=False),
)
OTHER_DECIDING_RULES = tuple(rule for rule, decides in OTHERS if decides)
"""What a screen runs after the load rules."""


def review_loads(assessment: Assessment, review: Review) -> None:
    for rule in (*LOAD_RULES, SECOND_OPINION):
        rule(assessment, review)


def review_the_rest(assessment: Assessment, review: Review) -> None:
    for rule, decides in OTHERS:
        errors = len(review.errors)
        rule(assessment, review)
        assert decides or len(review.errors) == errors, "advice must not fail a design, or a search would miss it"
