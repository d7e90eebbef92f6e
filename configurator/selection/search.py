"""Find parts: every set of parts that could go into the layout at hand, lightest first."""

import math
from collections.abc import Sequence
from typing import Any

from msgspec import Struct, structs

from configurator.design.errors import DesignError, quoted, with_hint
from configurator.design.texts import Text, Words
from configurator.design.types import Design, Part
from configurator.model.checks.misalignment import MOST_WHEN_RIGID_MM
from configurator.model.checks.room import lacks_room
from configurator.model.deflection.points import has_points
from configurator.model.families import FAMILIES
from configurator.model.families.base import Family
from configurator.model.garbage import uncollected
from configurator.model.result import Result
from configurator.model.screening import NO_POINT, Checkpoint, Screen, never_cancelled
from configurator.parts.stiffness import Reading
from configurator.selection import part_sets
from configurator.selection.candidate import NEAR, Candidate
from configurator.selection.drive_change import is_moved_by_hand
from configurator.selection.near_misses import may_be_shown, near_misses
from configurator.selection.same_job import for_the_same_job
from configurator.selection.trials import Trial, base_design
from configurator.selection.verdicts import load_count

__all__ = ["ALL", "Candidate", "Filters", "Found", "LeftOut", "search"]

ALL = "all"
_ROOM = Text("Room for the sliders")
_MOST_LOADS = 40_000_000
"""Slider loads of all candidates together. It keeps a search within a laptop's memory."""
_TOO_MANY = Text("there are too many load cases for so many parts; choose one system or series")
_RIGID = Text("no guide floats, and the frame is not parallel enough for that")
_BY_HAND = Text("its units have a belt for a motor, and this design is moved by hand")


class Filters(Struct, frozen=True, kw_only=True):
    family: str | None = None
    """None is the design's own, and so is a system of None."""
    system: str | None = None
    series: str | None = None
    max_height_mm: float | None = None


class LeftOut(Struct, frozen=True):
    """A system whose parts were not tried, mostly since its family refuses the job."""

    family: Family[Any]
    system: str
    reason: Words


class Found(Struct, frozen=True):
    passing: list[Candidate]
    near_misses: list[Candidate]
    considered: int
    left_out: tuple[LeftOut, ...] = ()
    lacking_stiffness: int = 0
    """How many pass all else, but have no stiffness for the limit on a displacement."""


def _matching(kind: Text, wanted: str, known: Sequence[str]) -> str:
    for name in known:
        if name.casefold().replace(" ", "_") == wanted.casefold().replace(" ", "_"):
            return name
    raise DesignError(with_hint(Text("unknown {kind} {name}", kind=kind, name=quoted(wanted)), wanted, known))


def _scopes(result: Result, filters: Filters) -> list[tuple[Family[Any], str]]:
    chosen = [result.family]
    if filters.family:
        name = _matching(Text("family"), filters.family, [*FAMILIES, ALL])
        chosen = list(FAMILIES.values()) if name == ALL else [FAMILIES[name]]
    if filters.system is None:
        return [
            (family, result.system if family is result.family else part_sets.nearest_system(result, family))
            for family in chosen
        ]
    every = list(
        dict.fromkeys(
            [(f, system) for f in chosen for system in f.systems]
            + [(f, result.system) for f in chosen if f is result.family]
        )
    )
    wanted = _matching(Text("system"), filters.system, [*(system for _, system in every), ALL])
    return [scope for scope in every if wanted in (ALL, scope[1])]


@uncollected()
def search(
    result: Result,
    filters: Filters | None = None,
    checkpoint: Checkpoint = never_cancelled,
    library: tuple[Part, ...] = (),
    readings: Sequence[Reading] = (),
) -> Found:
    """Where a displacement is worked out, a slider gets its stiffness from `readings`."""
    readings = readings if has_points(result.design) else ()
    filters, before, result = filters or Filters(), result.design, part_sets.offering(result, library)
    scopes = [(family, system, *base_design(result, family, system)) for family, system in _scopes(result, filters)]
    offered = [family.part_sets(base, roles) if base else [] for family, _, base, roles in scopes]
    series = filters.series
    if series:
        known = [
            part_set.series
            for family, _, _, _ in scopes
            for roles in family.systems.values()
            for part_set in family.part_sets(result.design, roles)
        ]
        series = _matching(Text("series"), series, list(dict.fromkeys(known)))
    screens = {family: Screen(family, checkpoint) for family, *_ in scopes}
    tried: list[Candidate] = []
    left_out: list[LeftOut] = []
    for (family, system, base, roles), each in zip(scopes, offered, strict=True):
        if base and base.axis and before.rail and is_moved_by_hand(before):
            left_out.append(LeftOut(family, system, _BY_HAND))
        elif len(scopes) > 1 and (family, system) != (result.family, result.system) and _binds(before, family, roles):
            left_out.append(LeftOut(family, system, _RIGID))
        elif base:
            trial = Trial(family, system, base, roles, screens[family], before, readings)
            wanted = [part_set for part_set in each if series in (None, "", part_set.series)]
            if (len(tried) + len(wanted)) * load_count(result.setup) > _MOST_LOADS:
                left_out.append(LeftOut(family, system, _TOO_MANY))
                continue
            candidates = trial.candidates(wanted)
            candidates += trial.turned_too(candidates)
            tried += candidates
            if wanted and not candidates and (refusal := trial.refusal(wanted[0])):
                left_out.append(LeftOut(family, system, refusal))
    if filters.max_height_mm is not None:
        tried = [candidate for candidate in tried if candidate.height_mm <= filters.max_height_mm]
    if any(lacks_room(guide, result.cycle.stroke_mm) for guide in result.guides):
        tried = [_unless_length_unknown(candidate) for candidate in tried]
    considered = len(tried)
    tried = [_for_the_job(result, candidate) for candidate in tried]
    tried = _lightest_first([_labelled(each) for each in tried if each.screened.passes or may_be_shown(each)])
    passing = sorted((candidate for candidate in tried if candidate.screened.passes), key=lambda c: c.unchecked)
    failing = [candidate for candidate in tried if not candidate.screened.passes]
    lacking = sum(candidate.lacks_only_stiffness for candidate in failing)
    return Found(passing, near_misses(failing, result.family), considered, tuple(left_out), lacking)


def _binds(design: Design, family: Family[Any], roles: Sequence[str]) -> bool:
    """Whether the frame's error is so far beyond any rigid pair that none would be even a near miss."""
    return family.is_rigid(roles) and design.misalignment.parallelism_mm > NEAR * MOST_WHEN_RIGID_MM


def _for_the_job(present: Result, candidate: Candidate) -> Candidate:
    screened = for_the_same_job(present, candidate.screened)
    return candidate if screened is candidate.screened else structs.replace(candidate, screened=screened)


def _labelled(candidate: Candidate) -> Candidate:
    """What governs says so if the gear ratio is another, and why a displacement is not known."""
    screened = candidate.screened
    if screened.passes and candidate.is_regeared:
        governs = Text("With {gearing}: {check}", gearing=candidate.gearing, check=screened.governs)
    elif screened.code == "deflection-unknown" and not has_points(candidate.before):
        governs = NO_POINT
    elif screened.code == "deflection-unknown" and "deflection-limit" in screened.errors:
        governs = Text("Displacement, even without the sliders' own")
    else:
        return candidate
    return structs.replace(candidate, screened=structs.replace(screened, governs=governs))


def _unless_length_unknown(candidate: Candidate) -> Candidate:
    """Where the present sliders lack room, one of unknown length is no cure."""
    if not candidate.screened.passes or not candidate.length_unknown:
        return candidate
    failed = structs.replace(
        candidate.screened, errors=("sliders-overlap",), code="sliders-overlap", governs=_ROOM, ratio=None
    )
    return structs.replace(candidate, screened=failed)


def _lightest_first(candidates: list[Candidate]) -> list[Candidate]:
    """Parts whose weight is not known come last, by size and then by rating."""

    def place(candidate: Candidate) -> tuple[float, bool, float, float]:
        mass = candidate.mass_kg
        first = candidate.guides[0]
        if mass is None:
            return (math.inf, candidate.turned, first.size_mm, first.ratings.C0rad_N)
        return (mass, candidate.turned, first.size_mm, -(candidate.screened.static_safety or 0.0))

    return sorted(candidates, key=place)
