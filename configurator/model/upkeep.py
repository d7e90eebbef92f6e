"""Instructions for mounting and upkeep, and the lubrication interval at the design's duty."""

from collections.abc import Sequence

from msgspec import Struct

from configurator.design.texts import Quantity, Text, Words, joined
from configurator.model.formula import Sheet
from configurator.model.setup import Setup

_LONG_MONTHS = 24
"""From here on an interval is told in years."""


class Topic(Struct, frozen=True):
    """Instructions under one heading: a list, or numbered steps if they go in order."""

    title: Words
    lines: Sequence[Text]
    in_order: bool = False


class Fitting(Struct, frozen=True):
    topics: Sequence[Topic]
    sheets: Sequence[Sheet] = ()


def lubrication(
    setup: Setup,
    title: Words,
    source: Words,
    km: float | None = None,
    months: float | None = None,
    cycles: float | None = None,
) -> Sheet:
    """The interval in km and in months: whichever of the catalogue's limits comes first."""
    cycle = setup.cycle
    sheet = Sheet(title)
    conditions = setup.design.conditions
    duty = {"s": cycle.distance_mm / 2, "t": cycle.duration_s}
    duty |= {"h": conditions.hours_per_week, "w": conditions.weeks_per_year}
    label = Text("Distance a month, at h hours a week and w weeks a year")
    sheet.derive("d", label, "2*s*3600*h*w/(10**6*t*12)", "km", "", False, **duty)
    limits = {"L_max": km or 0.0, "T_max": months or 0.0, "n_max": cycles or 0.0}
    terms = [
        term for term, limit in zip(("L_max", "d*T_max", "n_max*2*s/10**6"), limits.values(), strict=True) if limit
    ]
    text = f"min({', '.join(terms)})" if len(terms) > 1 else terms[0]
    sheet.derive("L", Text("Interval"), text, "km", source, False, **limits, s=cycle.distance_mm / 2)
    sheet.derive("T", Text("Interval at this duty"), "L/d", "months")
    return sheet


def interval_distance(sheet: Sheet) -> Quantity:
    """Of a sheet from `lubrication`."""
    return Quantity(sheet["L"], "km", "down")


def interval_time(sheet: Sheet) -> Quantity:
    """Of a sheet from `lubrication`."""
    months = sheet["T"]
    return Quantity(months / 12, "years", "down") if months >= _LONG_MONTHS else Quantity(months, "months", "down")


def eccentric_steps(torques: Sequence[Text]) -> Topic:
    """How to set the preload. Each of `torques` is a sentence on how tight one size's screw must be."""
    steps = [
        Text("Clean the raceways, put the slider in, and slacken the screw of each eccentric roller."),
        Text("Turn the eccentric with the flat key until the play is just gone along the whole rail."),
        *(joined((Text("Hold the key, and tighten the roller's screw."), torque)) for torque in torques),
    ]
    return Topic(Text("Setting the preload"), steps, in_order=True)
