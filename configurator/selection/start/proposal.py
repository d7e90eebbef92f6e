"""From the answers to three designs: every family that suits the job is searched, and the best of each are ranked."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from msgspec import structs

from configurator.design.texts import Number, Quantity, Text, Words, joined
from configurator.model.checks.requirements import LOAD_RESERVE
from configurator.model.machine import evaluate_machine
from configurator.model.result import Result
from configurator.model.screening import Checkpoint, never_cancelled
from configurator.model.surroundings import STAINLESS, SURROUNDINGS
from configurator.selection.advice import ANSWERABLE, advise
from configurator.selection.search import Candidate, Found, search
from configurator.selection.start.answers import Answers
from configurator.selection.start.brief import Brief, brief_of, with_estimates_marked
from configurator.selection.start.driving import Undriven, driven, gearbox_words
from configurator.selection.start.gantry import gantry_offers
from configurator.selection.start.offers import (
    MOST_OFFERS,
    RECOMMENDED,
    SMALLEST,
    STRONGER,
    WITH_A_DOUBT,
    Libraries,
    Offer,
    Offers,
    confirmed,
    errors_of,
    with_true_promises,
)
from configurator.selection.start.seeds import seeds

_SLIDER_COUNTS = (2, 4)
"""The next is tried only if nothing can be recommended, or too little can be offered."""
_OTHER = Text("Another way")
_SLIDER_ENDS_MM = 100.0
_MOST_FOR_A_UNIT_KG = 40.0
"""Heavier loads need units so large that rails with a belt are the better buy."""
_FAR_HEAVIER = 2.0


class _Best(NamedTuple):
    """Of one family and system."""

    candidate: Candidate
    doubt: Words
    """Why it cannot be recommended; empty if it can."""
    smallest: Candidate | None
    next_up: Candidate | None


def _corrosion(candidate: Candidate) -> int:
    return min(candidate.family.corrosion_class(candidate.design, guide) for guide in candidate.guides)


def _fits(brief: Brief, candidate: Candidate) -> bool:
    """It lies as the layout says, and a long slider has room behind the drawer's load."""
    if candidate.turned:
        return False
    room_mm = brief.layout.spacing_mm + _SLIDER_ENDS_MM
    return candidate.family.shape != "cage" or all((guide.body_mm or 0.0) <= room_mm for guide in candidate.guides)


def _best(seed: Result, found: Found) -> _Best:
    advice = advise(seed, found)
    with_reserve = (each for each in found.passing if each.screened.has_reserve)
    candidate = advice.recommended or next(with_reserve, found.passing[0])
    smallest = None if candidate is found.passing[0] else found.passing[0]
    stronger = next((each for each in found.passing if _is_stronger(each, candidate)), None)
    return _Best(candidate, "" if advice.recommended else _doubt(candidate), smallest, stronger)


def _is_stronger(one: Candidate, other: Candidate) -> bool:
    """A larger rail with a short slider may well be weaker."""
    safer = (one.screened.static_safety or 0.0) >= LOAD_RESERVE * (other.screened.static_safety or 0.0)
    lasts = (one.screened.life_km or 0.0) >= (other.screened.life_km or 0.0)
    return safer and lasts and one.guides[0].size_mm > other.guides[0].size_mm


def _doubt(candidate: Candidate) -> Words:
    if not candidate.screened.has_reserve:
        return Text("It has little reserve.")
    if candidate.unchecked:
        return Text("Its maker does not print a limit for each of the frame's errors: ask for it.")
    warnings = (warning.message for warning in candidate.warnings if warning.code not in ANSWERABLE)
    return next(warnings, Text("Its rail is slender for this length, or its life is short."))


def _merit(answers: Answers, candidate: Candidate) -> Text | None:
    """What puts it before lighter guides in this job."""
    if SURROUNDINGS[answers.surroundings].splashed and _corrosion(candidate) == STAINLESS:
        return Text("It is stainless.")
    if candidate.family.table == "axis" and answers.mass_kg + answers.carrier_kg <= _MOST_FOR_A_UNIT_KG:
        return Text("It comes ready to mount, with its belt checked.")
    if candidate.family.shape == "cage" and answers.drive == "hand":
        return Text("Ball slides are made for drawers.")
    wants_stiffness = answers.kind == "track" or answers.drive == "screw" or answers.press_N or answers.tool_N
    if candidate.family.shape == "profile" and (wants_stiffness or answers.kind == "table"):
        return Text("Ball guides are the stiffest, and run the truest.")
    return None


def _place(answers: Answers, best: _Best) -> tuple[float, ...]:
    """Lower is better. No merit makes up for a doubt, since Find parts would not recommend such parts."""
    candidate = best.candidate
    plain = _merit(answers, candidate) is None
    unrated = plain and candidate.screened.life_km is None
    return (
        bool(best.doubt),
        not candidate.screened.has_reserve,
        len(candidate.guides[0].sliders_at_mm) > 2,
        plain,
        unrated,
        candidate.mass_kg or math.inf,
    )


def _character(candidate: Candidate) -> Words:
    """How it lives with the frame."""
    if len(candidate.guides) == 1:
        return Text("One guide needs no alignment.")
    if candidate.screened.setup.fit.pairs[0].rotation_deg:
        return Text("One rail floats and the other lets the carriage roll, which forgives a twisted frame.")
    if any(guide.role in candidate.family.floating for guide in candidate.guides):
        return Text("One guide floats, so the two need not be exactly parallel.")
    return Text("Neither guide floats, so they need the machined frame.")


def _is_a_rival(other: Candidate, first: Candidate) -> bool:
    """Another family always is. Another system of the same is not if it is far heavier."""
    return other.family is not first.family or (other.mass_kg or 0.0) <= _FAR_HEAVIER * (first.mass_kg or math.inf)


def _ranked(answers: Answers, bests: list[_Best]) -> Iterator[tuple[Candidate, Text, Words]]:
    """The best, one other way, its neighbours in size, and then the rest."""
    first, *others = sorted(bests, key=lambda best: _place(answers, best))
    lightest = Text(
        "It is the lightest of its kind that would hold {reserve} % more load.",
        reserve=Number(round(100 * (LOAD_RESERVE - 1))),
    )

    def why(best: _Best) -> Text:
        return joined((_merit(answers, best.candidate) or "", _character(best.candidate), best.doubt or lightest))

    yield first.candidate, WITH_A_DOUBT if first.doubt else RECOMMENDED, why(first)
    others.sort(key=lambda best: (best.candidate.family is first.candidate.family, not _merit(answers, best.candidate)))
    rival = next((best for best in others if _is_a_rival(best.candidate, first.candidate)), None)
    if rival:
        yield rival.candidate, _OTHER, why(rival)
    if first.next_up:
        yield first.next_up, STRONGER, Text("It is the next size up, for more safety and life.")
    if first.smallest:
        yield first.smallest, SMALLEST, _doubt(first.smallest)
    yield from ((best.candidate, _OTHER, why(best)) for best in others if best is not rival)


def _obstacle(tried: list[tuple[Result, Found]]) -> Words:
    if not tried:
        return Text("No guide in the catalogue suits this frame and these surroundings.")
    misses = [miss for _seed, found in tried for miss in found.near_misses]
    rated = [miss for miss in misses if miss.screened.life_km is not None] or misses
    # Parts that carry their loads show what no size would cure, such as the heat.
    miss = min(rated, key=lambda each: (not each.carries_its_loads, each.excess), default=None)
    machine = evaluate_machine(miss.design if miss else tried[0][0].design)
    warnings = (finding.message for finding in machine.findings if miss and finding.code == miss.screened.code)
    return joined(
        (
            Text("Nothing passes. Nearest is {parts}.", parts=machine.guides[0].slider),
            next(warnings, "") if machine.passes else errors_of(machine, 1),
        )
    )


def _with_better_buffers(answers: Answers, libraries: Libraries, checkpoint: Checkpoint) -> Words:
    """A slam twists a door least if its buffers are at half its height."""
    half_mm = answers.height_mm / 2
    if (answers.kind, answers.drive) != ("door", "hand") or answers.buffer_mm == half_mm:
        return ""
    better = _searched(structs.replace(answers, buffer_mm=half_mm), libraries, checkpoint, with_advice=False).offers
    if not better:
        return ""
    return Text(
        "The impact on the buffers twists the door. Type a Buffer height of {height}, and {parts} passes.",
        height=Quantity(half_mm, "mm", "exact"),
        parts=better[0].machine.guides[0].slider,
    )


def _advised(answers: Answers, obstacle: Words, libraries: Libraries, checkpoint: Checkpoint) -> Words:
    """Moving the buffers costs nothing, so it comes before all other advice."""
    if buffers := _with_better_buffers(answers, libraries, checkpoint):
        return joined((buffers, obstacle))
    return joined((obstacle, _on_a_better_frame(answers, libraries, checkpoint)))


def _on_a_better_frame(answers: Answers, libraries: Libraries, checkpoint: Checkpoint) -> Words:
    if answers.frame == "machined":
        return ""
    better = _searched(structs.replace(answers, frame="machined"), libraries, checkpoint, with_advice=False).offers
    return Text("On a machined frame, {parts} passes.", parts=better[0].machine.guides[0].slider) if better else ""


def propose(answers: Answers, libraries: Libraries | None = None, checkpoint: Checkpoint = never_cancelled) -> Offers:
    """Raises DesignError, with the key of an answer where it is about one."""
    libraries = libraries or Libraries()
    if answers.kind == "gantry":
        return with_true_promises(gantry_offers(answers, libraries, checkpoint))
    return with_true_promises(_searched(answers, libraries, checkpoint, with_advice=True))


def _searched(answers: Answers, libraries: Libraries, checkpoint: Checkpoint, with_advice: bool) -> Offers:
    """`with_advice` tries other answers if no guide passes."""
    brief = brief_of(answers)
    tried: list[tuple[Result, Found]] = []
    bests: list[_Best] = []
    for count in _SLIDER_COUNTS:
        for seed in seeds(answers, brief, count, libraries.guides):
            found = search(seed, None, checkpoint, libraries.guides)
            tried.append((seed, found))
            if fitting := [each for each in found.passing if _fits(brief, each)]:
                bests.append(_best(seed, structs.replace(found, passing=fitting)))
        if not all(best.doubt for best in bests) and len(list(_ranked(answers, bests))) >= MOST_OFFERS:
            break
    if not bests:
        advice = _advised(answers, _obstacle(tried), libraries, checkpoint) if with_advice else ""
        return Offers((), brief.assumed, advice)
    offers: list[Offer] = []
    obstacle: Words = ""
    for candidate, title, why in _ranked(answers, bests):
        try:
            design = driven(candidate.design, libraries.drives, checkpoint)
        except Undriven as undriven:
            obstacle = obstacle or joined((Text("Guides would hold, but no drive is found."), undriven.obstacle))
            continue
        machine = evaluate_machine(with_estimates_marked(answers, design))
        if machine.passes:
            offers.append(confirmed(Offer(machine, title, why), libraries, checkpoint))
        else:
            obstacle = obstacle or errors_of(machine)
        if len(offers) == MOST_OFFERS:
            break
    return Offers(tuple(offers), (*brief.assumed, *_drive_assumed(offers)), "" if offers else obstacle)


def _drive_assumed(offers: list[Offer]) -> Iterator[Text]:
    drives = [offer.machine.design.drive for offer in offers]
    if any(drive.type in ("belt", "rack", "screw") and not drive.screw for drive in drives):
        yield Text("Pulley, pinion or screw is a usual size with no rating: type that from its data sheet afterwards.")
    yield from gearbox_words(drives)
    if own := next((drive for drive in drives if drive.friction), None):
        yield Text(
            "Where a catalogue prints no friction, it is {friction}, with a drag of {drag}.",
            friction=Quantity(own.friction),
            drag=Quantity(own.drag_N, "N"),
        )
