"""Of the parts that pass, the one to order, and why the lighter ones are not."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec import Struct

from configurator.design.texts import Number, Text, joined
from configurator.model.checks.requirements import LEAST_YEARS, LOAD_RESERVE
from configurator.model.result import Result
from configurator.model.setup import Setup
from configurator.model.surroundings import PLAIN_STEEL
from configurator.selection.search import Candidate, Found

ANSWERABLE = frozenset(
    {
        # by typing a figure
        *("stroke-factor-estimated", "operating-factor-estimated", "temperature-factor-needed", "service-factor-low"),
        *("length-unchecked", "slider-mass-estimated", "weight-unknown", "rail-length-estimated", "ratings-swapped"),
        *("efficiency-estimated", "drive-unchecked", "friction-unknown", "stop-point-assumed", "drive-point-ignored"),
        *("rail-length-special", "motor-mass-outdated"),
        # by the drive, the frame or the job, whichever parts are taken
        *("holding-torque", "inertia-ratio", "screw-speed", "screw-short", "force-not-limited", "belt-tension-changed"),
        *("rails-overdetermined", "height-loss-estimated", "joints-aligned", "bending-left-out"),
        *("no-load", "tipping-unchecked", "load-never-acts", "step-stands", "reopening-needed"),
        *("buffer-room", "brake-stop", "rope-snatch", "force-misses", "cycle-uncertain"),
    }
)
"""The warnings that are no reason against a part."""
_MOST_READ = 30
"""Of candidates whose warnings are worked out, which takes a whole evaluation each."""


class Advice(Struct, frozen=True):
    recommended: Candidate | None
    smallest: Candidate | None
    """The first that passes, if that is another."""
    next_up: Candidate | None
    """The next size above the recommended one."""
    why: Text


class _Wanted(NamedTuple):
    """What the present design says about the machine."""

    guides: int
    corrosion: int
    floats: bool
    """Whether it counts on a floating guide, with no frame stated that a rigid pair could be checked against."""
    has_life: bool


def _corrosion(setup: Setup) -> int:
    return min(setup.family.corrosion_class(setup.design, guide) for guide in setup.guides)


def _floats(setup: Setup) -> bool:
    return any(guide.role in setup.family.floating for guide in setup.guides)


def _wanted(present: Result) -> _Wanted:
    setup = present.setup
    frame_is_stated = bool(present.design.misalignment.parallelism_mm)
    # Stated surroundings say what is needed, and parts that do not suit them do not pass.
    corrosion = PLAIN_STEEL if present.design.conditions.surroundings else _corrosion(setup)
    return _Wanted(len(setup.guides), corrosion, _floats(setup) and not frame_is_stated, setup.has_life)


def _objection(wanted: _Wanted, candidate: Candidate) -> Text | None:
    """A whole sentence on what can be told without its warnings."""
    setup = candidate.screened.setup
    life_km = candidate.screened.life_km
    if len(candidate.guides) != wanted.guides:
        return Text("It has another number of rails.")
    if _corrosion(setup) < wanted.corrosion:
        return Text("It resists corrosion less.")
    if candidate.unchecked:
        return Text("Its maker prints no limit for the frame's errors.")
    if wanted.floats and not _floats(setup):
        return Text("It has no floating rail, so it needs a machined frame.")
    if wanted.has_life and life_km is None:
        return Text("It has no rated life.")
    if life_km is not None and not setup.required_life_km and life_km * setup.life_per_km("life_years") < LEAST_YEARS:
        return Text("It lasts under a year.")
    if any((guide.length_mm or 0.0) > setup.family.longest_advised_mm(guide) for guide in candidate.guides):
        return Text("Its rail is too slender for this length.")
    if not candidate.screened.has_reserve:
        return Text("It has too little reserve.")
    return None


def _unanswerable(candidate: Candidate) -> set[str]:
    return {finding.code for finding in candidate.warnings} - ANSWERABLE


def _suitable(present: Result, candidates: list[Candidate]) -> Iterator[Candidate]:
    """Lightest first. If all have a warning that cannot be answered, those that the design has anyway are let pass."""
    wanted = _wanted(present)
    read = [candidate for candidate in candidates if _objection(wanted, candidate) is None][:_MOST_READ]
    yield from (candidate for candidate in read if not _unanswerable(candidate))
    anyway = {finding.code for finding in present.findings if finding.severity == "warning"}
    yield from (candidate for candidate in read if set() < _unanswerable(candidate) <= anyway)


def advise(present: Result, found: Found) -> Advice:
    if not found.passing:
        return Advice(None, None, None, Text("No part passes."))
    lightest = found.passing[0]
    best = next(_suitable(present, found.passing), None)
    if best is None:
        why = joined((Text("None can be recommended."), _against(present, lightest)))
        return Advice(None, lightest, None, why)
    larger = [
        each
        for each in found.passing
        if (each.family, each.system) == (best.family, best.system) and each.guides[0].size_mm > best.guides[0].size_mm
    ]
    why = Text(
        "It is the lightest that keeps the number of rails, resists corrosion as needed, suits the frame, has no "
        "warning that you cannot answer, and would hold {reserve} % more load.",
        reserve=Number(round(100 * (LOAD_RESERVE - 1))),
    )
    if best is not lightest:
        why = joined((why, _against(present, lightest)))
    return Advice(best, None if best is lightest else lightest, next(_suitable(present, larger), None), why)


def _against(present: Result, lightest: Candidate) -> Text:
    reason = _objection(_wanted(present), lightest)
    if reason is None:
        warnings = [finding.message for finding in lightest.warnings if finding.code not in ANSWERABLE]
        reason = warnings[0] if warnings else None
    return joined((Text("The smallest that passes is {parts}.", parts=lightest.name), reason or ""))
