"""A stronger offer claims only what its figures show."""

import pytest

from configurator.design.texts import Text
from configurator.selection.start.offers import RECOMMENDED, STRONGER, Offer, Offers, with_true_promises
from tests.helpers import machine, pair

PROMISE = "It is the next size up, for more safety and life."


@pytest.mark.parametrize(
    ("kg", "service_factor", "cards"),
    [
        (90, 1.5, [("Stronger", PROMISE)]),
        (90, 3, [("Stronger", "It has more safety, but a shorter life.")]),
        (110, 1, [("Passes", "It has a longer life, but no more safety.")]),
        (110, 1.5, []),
    ],
)
def test_its_words_follow_its_figures(kg, service_factor, cards):
    """Safety goes with 1/kg, and life with the cube of 1/(kg · service factor)."""
    first = Offer(machine(pair(), kg=100, conditions={"service_factor": 1.5}), RECOMMENDED, "")
    other = Offer(machine(pair(), kg=kg, conditions={"service_factor": service_factor}), STRONGER, Text(PROMISE))
    kept, *others = with_true_promises(Offers((first, other), ())).offers
    assert kept is first and [(str(offer.title), str(offer.why)) for offer in others] == cards
