"""What people type into particular fields: "30 times an hour", "two shifts", "ten years"."""

import math
import re

from configurator.design.entry import Ambiguous, entry_text, parse_number, unit_size
from configurator.design.errors import DesignError
from configurator.design.foreign_words import in_english
from configurator.design.texts import Text
from configurator.design.typed_units import TYPED_UNITS
from configurator.design.units import METRIC, Units

SHIFT_HOURS_A_WEEK = 40.0
LIFE_UNITS = {"life_years": "years", "life_hours": "h", "life_km": "km", "life_cycles": "cycles"}
"""By the key under [requirements]."""

_BELIEVABLE = {
    "stroke_mm": (10.0, 50_000.0),
    "life_km": (1000.0, math.inf),
    "life_hours": (1000.0, math.inf),
    "life_cycles": (1000.0, math.inf),
}
"""1,000 is one or a thousand. For these keys it is the reading within this range, if only one is.

No life is stated to three decimals, and the longer one is the safe side. A mass, a force or a lever could be either.
"""
_PER = r"(?:/|\b(?:per|an?|each|every)\b)"
_RATE = re.compile(rf"(?P<count>.+?) ?(?:times?|cycles?|x)? ?{_PER} ?(?P<time>[a-z]+)")
_EVERY = re.compile(r"(?:once |one )?every (?P<time>.+)")
_COUNT_WORDS = {"once": "1", "twice": "2", "single": "1", "double": "2"}
_SHIFTS = re.compile(r"(?P<count>.+?)[ -]?shifts?(?: (?:a|per) day)?")
_HOURS_BY_DAYS = re.compile(r"(?P<hours>1?\d|2[0-4]) ?h? ?[/x×] ?(?P<days>[1-7])")
_SHORTEST_DAY_H = 6
"""A smaller number, as in 3x5, may count shifts or days."""
_A_WEEK = re.compile(rf" ?{_PER} ?(?:week|wk)$")


def parse_key(text: str, key: str, unit: str, units: Units = METRIC) -> float | None:
    """As `parse_number`, and with what may be said of that key alone."""
    words = in_english(text)
    if key == "cycles_per_hour":
        return _cycles_an_hour(words, units)
    if key == "hours_per_week":
        return _hours_a_week(words, units)
    try:
        return parse_number(text, unit, units)
    except Ambiguous as doubt:
        if key not in _BELIEVABLE:
            raise
        low, high = _BELIEVABLE[key]
        values = (parse_key(reading, key, unit, units) for reading in doubt.readings(text))
        believable = [value for value in values if value is not None and low <= value <= high]
        if len(believable) != 1:
            raise
        return believable[0]


def _cycles_an_hour(words: str, units: Units) -> float | None:
    if every := _EVERY.fullmatch(words):
        time = every["time"]
        if not time[-1].isalpha():
            raise DesignError(Text("needs a unit of time, as in every 2 min"))
        seconds = unit_size(time, "s") or parse_number(time, "s", units)
        if not seconds:
            raise DesignError(Text("divides by zero"))
        return 3600 / seconds
    if rate := _RATE.fullmatch(words):
        seconds = unit_size(rate["time"], "s")
        if seconds is None:
            raise DesignError(
                Text("takes cycles an hour, a minute or a second; divide a day's by the hours that it runs")
            )
        count = parse_number(_COUNT_WORDS.get(rate["count"], rate["count"]), "cycles", units) or 0.0
        return count * 3600 / seconds
    return parse_number(words, "cycles", units)


def _hours_a_week(words: str, units: Units) -> float | None:
    if shifts := _SHIFTS.fullmatch(words):
        count = parse_number(_COUNT_WORDS.get(shifts["count"], shifts["count"]), "shifts", units) or 0.0
        if count > 3:
            raise DesignError(Text("a day has at most three shifts; type the hours a week"))
        return count * SHIFT_HOURS_A_WEEK
    week = _HOURS_BY_DAYS.fullmatch(words)  # 24/7 is no division
    if week and int(week["hours"]) >= _SHORTEST_DAY_H:
        return float(int(week["hours"]) * int(week["days"]))
    if week or re.search(r"\bdays?\b", words):
        raise DesignError(Text("takes hours a week, shifts, or hours and days as in 16/5"))
    return parse_number(_A_WEEK.sub("", words) or words, "h", units)


def parse_lives(text: str, units: Units = METRIC) -> dict[str, float]:
    """By the key under [requirements]. Several are parted by semicolons, by a comma with a space, or by "and"."""
    parts = [part.strip() for part in re.split(r";|,\s|\band\b", in_english(text)) if part.strip()]
    lives: dict[str, float] = {}
    for part in parts:
        key = _life_key(part, units, alone=len(parts) == 1)
        if key in lives:
            raise DesignError(Text("is stated twice in {unit}", unit=units.name(LIFE_UNITS[key])))
        lives[key] = parse_key(part, key, LIFE_UNITS[key], units.metric) or 0.0
    return lives


def _life_key(part: str, units: Units, alone: bool) -> str:
    word = re.search(r"[a-z]*$", part)
    for key, unit in LIFE_UNITS.items():
        if word and word[0] in TYPED_UNITS[unit] and word[0] not in ("m", "ms", "s"):  # 2 M may be millions
            return key
    cause = Text("needs its unit: years, h, {distance} or cycles", distance=units.name("km"))
    if alone and part[-1].isdigit():
        raise Ambiguous(cause, part, tuple(f"{part} {units.name(unit)}" for unit in LIFE_UNITS.values()))
    raise DesignError(cause)


def lives_text(lives: dict[str, float], units: Units = METRIC) -> str:
    """As a field shows them, in a form that reads back the same."""
    stated = ((value, LIFE_UNITS[key]) for key, value in lives.items())
    return "; ".join(f"{entry_text(value, unit, units)} {units.name(unit)}" for value, unit in stated)
