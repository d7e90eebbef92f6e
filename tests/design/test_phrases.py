import pytest
from pytest import approx

from configurator.design.entry import Ambiguous
from configurator.design.errors import DesignError
from configurator.design.phrases import lives_text, parse_key, parse_lives
from configurator.design.units import Units

UNITS = {"stroke_mm": "mm", "mass_kg": "kg", "move_time_s": "s", "cycles_per_hour": "", "hours_per_week": "h"}


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("stroke_mm", "1,000 mm", 1000),
        ("stroke_mm", "2.500", 2500),
        ("stroke_mm", "1,500 m", 1500),
        ("stroke_mm", "120,000", 120),
        ("move_time_s", "three seconds", 3),
        ("mass_kg", "Twenty-five kg", 25),
        ("cycles_per_hour", "30 times an hour", 30),
        ("cycles_per_hour", "30/h", 30),
        ("cycles_per_hour", "12 cycles per min", 720),
        ("cycles_per_hour", "twice a minute", 120),
        ("cycles_per_hour", "every 90 s", 40),
        ("cycles_per_hour", "once every minute", 60),
        ("hours_per_week", "one shift", 40),
        ("hours_per_week", "Two  Shifts", 80),
        ("hours_per_week", "3-shift", 120),
        ("hours_per_week", "24/7", 168),
        ("hours_per_week", "16x5", 80),
        ("hours_per_week", "60 hours a week", 60),
        ("hours_per_week", "2000/50", 40),
    ],
)
def test_what_people_say(key, text, value):
    assert parse_key(text, key, UNITS[key]) == approx(value)


@pytest.mark.parametrize(
    ("key", "text", "says"),
    [
        ("cycles_per_hour", "500 a day", "divide a day"),
        ("cycles_per_hour", "every 2", "unit of time"),
        ("cycles_per_hour", "every 0 s", "zero"),
        ("hours_per_week", "8 h a day", "hours a week"),
        ("hours_per_week", "3x5", "hours a week"),
        ("hours_per_week", "four shifts", "at most three"),
    ],
)
def test_what_cannot_be_known_is_refused(key, text, says):
    with pytest.raises(DesignError, match=says):
        parse_key(text, key, UNITS[key])


@pytest.mark.parametrize(
    ("key", "text", "inches", "readings"),
    [
        ("stroke_mm", "12,500 mm", False, ["12.5 mm", "12500 mm"]),
        ("stroke_mm", "1,000", True, ["1", "1000"]),
        ("mass_kg", "20 + 1,250", False, ["20 + 1.25", "20 + 1250"]),
        ("cycles_per_hour", "1,200 an hour", False, ["1.2 an hour", "1200 an hour"]),
    ],
)
def test_a_comma_that_may_be_either_has_two_readings(key, text, inches, readings):
    with pytest.raises(Ambiguous) as doubt:
        parse_key(text, key, UNITS[key], Units(inches))
    assert doubt.value.readings(text) == readings


@pytest.mark.parametrize(
    ("text", "lives"),
    [
        ("ten years", {"life_years": 10}),
        ("18 months", {"life_years": 1.5}),
        ("20,000 h", {"life_hours": 20_000}),
        ("5.000km", {"life_km": 5000}),
        ("2,5 million cycles", {"life_cycles": 2.5e6}),
        ("five hundred thousand cycles", {"life_cycles": 5e5}),
        ("10 Years and 2e6 cycles; 300 km", {"life_years": 10, "life_cycles": 2e6, "life_km": 300}),
        ("", {}),
    ],
)
def test_a_life_is_stored_under_the_key_of_its_unit(text, lives):
    assert parse_lives(text) == lives == parse_lives(lives_text(lives))


@pytest.mark.parametrize(
    ("text", "says"),
    [("10", "its unit"), ("2 M", "its unit"), ("5 km; 6 km", "twice"), ("1,500 years", "1.5 or 1500"), ("h", "not a")],
)
def test_a_life_that_is_unclear_is_refused(text, says):
    with pytest.raises(DesignError, match=says):
        parse_lives(text)
