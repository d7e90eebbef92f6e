"""What a start gives: designs to open, or what stands in their way."""

from typing import NamedTuple

from msgspec import Struct, structs

from configurator.design.texts import Text, Words, joined
from configurator.design.types import Part
from configurator.model.checks.requirements import asked_life_unit
from configurator.model.machine import Machine
from configurator.model.screening import Checkpoint
from configurator.parts.drive_parts import NO_DRIVE_PARTS, DriveLibrary
from configurator.selection.advice import advise
from configurator.selection.search import search

MOST_OFFERS = 3
RECOMMENDED = Text("Recommended")
SMALLEST = Text("Smallest that passes")
WITH_A_DOUBT = Text("Passes, but is not recommended")
PASSES = Text("Passes")
STRONGER = Text("Stronger")


class Libraries(NamedTuple):
    """The user's own parts."""

    guides: tuple[Part, ...] = ()
    drives: DriveLibrary = NO_DRIVE_PARTS


class Offer(Struct, frozen=True):
    machine: Machine
    """It passes, unless it is the `nearest`."""
    title: Text
    why: Words

    @property
    def mass_kg(self) -> float | None:
        """Of its guides."""
        masses = [guide.mass_kg for guide in self.machine.guides]
        return None if None in masses else sum(mass or 0.0 for mass in masses)


class Offers(Struct, frozen=True):
    offers: tuple[Offer, ...]
    """The one to order first."""
    assumed: tuple[Words, ...]
    obstacle: Words = ""
    """If there is no offer."""
    nearest: Offer | None = None
    """If there is no offer: a gantry to open and mend."""


def confirmed(offer: Offer, libraries: Libraries, checkpoint: Checkpoint) -> Offer:
    """An offer is recommended only if Find parts, in the design as it opens, recommends its parts in every stage."""
    if offer.title is not RECOMMENDED:
        return offer
    for stage in offer.machine.stages:
        advice = advise(stage, search(stage, None, checkpoint, libraries.guides))
        if advice.recommended is None:
            return Offer(offer.machine, WITH_A_DOUBT, advice.why)
        if not advice.recommended.has_parts_of(stage):
            other = Text("Once it is open, Find parts recommends {parts}.", parts=advice.recommended.name)
            return Offer(offer.machine, PASSES, other)
    return offer


def _safety_and_life(machine: Machine) -> tuple[float, float]:
    """The least of any stage, as a card shows them; 0 for what is not rated."""
    unit = asked_life_unit(machine.stages[0].setup)
    life = min((stage.life_km or 0.0) * stage.setup.life_per_km(unit.key) for stage in machine.stages)
    return machine.least("static_safety") or 0.0, life


def _as_compared(stronger: Offer, first: Offer) -> Offer | None:
    """None if it gains nothing."""
    safety, life = _safety_and_life(stronger.machine)
    first_safety, first_life = _safety_and_life(first.machine)
    if safety > first_safety and life > first_life:
        return stronger
    if safety > first_safety:
        shorter = 0 < life < first_life
        why = Text("It has more safety, but a shorter life.") if shorter else Text("It has more safety.")
        return structs.replace(stronger, why=why)
    if life > first_life:
        return structs.replace(stronger, title=PASSES, why=Text("It has a longer life, but no more safety."))
    return None


def with_true_promises(found: Offers) -> Offers:
    """Larger parts weigh more, and may get another drive, so a stronger offer claims only what its figures show."""
    first = next((offer for offer in found.offers if offer.title is not STRONGER), None)
    offers = (_as_compared(offer, first) if first and offer.title is STRONGER else offer for offer in found.offers)
    return structs.replace(found, offers=tuple(filter(None, offers)))


def errors_of(machine: Machine, most: int = 2) -> Text:
    messages = dict.fromkeys(finding.message for finding in machine.findings if finding.severity == "error")
    return joined(list(messages)[:most])
