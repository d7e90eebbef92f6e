"""The rules on how a gantry's stages share the hour. If they move one at a time, their times add up."""

from functools import lru_cache
from typing import NamedTuple

from configurator.design import stages
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Design, Motion, Step
from configurator.model.assessment import Assessment
from configurator.model.checks.review import TOLERANCE, Check, Finding, Review
from configurator.model.planning import trajectory_of

_HOUR_S = 3600.0
_WHOLE = 0.01
_TICK = ("gantry", "one_at_a_time")
_MOVES = Text("Time of all stages' moves in an hour")


class _Share(NamedTuple):
    """What one stage takes of an hour."""

    moves_s: float
    dwells_s: float
    """Those that are stated."""


def take_turns(design: Design) -> bool:
    """Whether it has several stages, of which no two move together."""
    return design.gantry.one_at_a_time and stages.is_stacked(design)


def is_of_the_machine(finding: Finding) -> bool:
    """Whether it comes from these rules, which tell every stage the same."""
    return finding.field == _TICK and finding.code in ("cycle-too-long", "cycle-uncertain")


@lru_cache(maxsize=64)
def _share(motion: Motion, steps: tuple[Step, ...]) -> _Share | None:
    if motion.cycles_per_hour is None:
        return None
    cycle = trajectory_of(Design(motion=motion, step=steps))
    moves_s = sum(leg.count * leg.move_s for leg in cycle.legs)
    dwells_s = cycle.needed_s - moves_s
    return _Share(motion.cycles_per_hour * moves_s, motion.cycles_per_hour * dwells_s)


def _shares(design: Design) -> list[_Share | None]:
    """Of all stages, lowest first. None for one that states no cycles an hour."""
    below = [_share(each.motion, each.step) for each in design.below.carriers] if design.below else []
    return below + [_share(each.motion, each.step) for each in stages.stage_tables(design)]


def _names(design: Design) -> list[str]:
    return stages.stage_names(stages.whole_of(design))


def _moves_check(shares: list[_Share | None]) -> Check:
    moves_s = sum(share.moves_s for share in shares if share)
    return Check("cycle-too-long", _MOVES, moves_s, _HOUR_S, "s", _TICK, origin="derived", value_origin="derived")


def review_turns(assessment: Assessment, review: Review) -> None:
    """Every stage fails by it, so that a search for any of them sees it. No dwell counts: it may be a wait."""
    design = assessment.setup.design
    if take_turns(design) and any(shares := _shares(design)):
        review.check(_moves_check(shares), lambda: _cure(design, shares))


def _cure(design: Design, shares: list[_Share | None]) -> Text:
    times = (
        Text("{label}: {content}", label=name, content=Quantity(share.moves_s, "s"))
        for name, share in zip(_names(design), shares, strict=True)
        if share
    )
    return Text(
        "The stages move one at a time, so their times add up ({times}). Move faster, or run fewer cycles an hour.",
        times=joined(times, "; "),
    )


def stated_rates(design: Design, but: int | None = None) -> Text | None:
    """Of the whole machine's stages that state their cycles an hour, each after its name. None if no such one does."""
    rates = stages.stage_rates(stages.whole_of(design))
    listed = [
        Text("{label}: {content}", label=name, content=Quantity(rate, "", "exact"))
        for number, (name, rate) in enumerate(zip(_names(design), rates, strict=True))
        if rate and number != but
    ]
    return joined(listed, "; ") if listed else None


def _advise_rates(design: Design, review: Review) -> None:
    """Each stage has its own cycles an hour, so one may have been changed without the others. The lowest says so."""
    rates = stages.stage_rates(design)
    least = min(filter(None, rates), default=0.0)
    if any(rate and abs(rate / least - round(rate / least)) > _WHOLE for rate in rates):
        message = Text(
            "The stages' cycles an hour are no whole multiples of each other ({rates}). Each stage has its own: if the "
            "machine's rate has changed, change them all.",
            rates=stated_rates(design) or "",
        )
        review.add("warning", "cycle-uncertain", message, ("motion", "cycles_per_hour"))


def advise(assessment: Assessment, review: Review) -> None:
    """What may take more of the hour than the moves that are counted."""
    design = assessment.setup.design
    if design.stage and not design.below:
        _advise_rates(design, review)
    if not take_turns(design) or not any(shares := _shares(design)):
        return
    names = _names(design)
    unstated: list[Words] = [name for name, share in zip(names, shares, strict=True) if share is None]
    if unstated:
        message = Text(
            "The stages move one at a time, but the moves of {stages} are not counted in the hour. Type the cycles an "
            "hour of every stage.",
            stages=joined(unstated, ", "),
        )
        review.add("warning", "cycle-uncertain", message, _TICK)
    moves, top = _moves_check(shares), shares[-1]
    needed_s = (moves.value or 0.0) + (top.dwells_s if top else 0.0)
    if moves.passes and needed_s > _HOUR_S * (1 + TOLERANCE):
        message = Text(
            "The moves of all stages and the dwells of {stage} take {time} in an hour of {hour}. That fits only if "
            "other stages move while {stage} dwells. If they cannot, move faster, dwell less, or run fewer cycles.",
            stage=names[-1],
            time=Quantity(needed_s, "s", "up"),
            hour=Quantity(_HOUR_S, "s"),
        )
        review.add("warning", "cycle-uncertain", message, _TICK)
