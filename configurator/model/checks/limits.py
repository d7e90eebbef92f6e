"""The operating limits that most families have: speed, acceleration and temperature."""

from configurator.design.texts import Text, Words, joined
from configurator.model.checks.review import Check, Review
from configurator.model.formula import Origin
from configurator.model.setup import Setup

_SPEED = Text("Speed")
_ACCELERATION = Text("Acceleration")
_BRAKING = Text("Braking")
_EMERGENCY_STOP = Text("Emergency stop")
_TEMPERATURE = Text("Temperature")


def review_speed(
    setup: Setup,
    review: Review,
    limit: float,
    source: Words,
    of_largest: float = 0.0,
    advisory: bool = False,
    origin: Origin = "catalogue",
) -> None:
    """`of_largest` is the limit of the family's largest size, and `origin` that of the limit."""
    speed = setup.cycle.speed_m_s
    wanted = setup.cycle.fastest.wanted

    def cure() -> Text:
        if advisory:
            return Text("Move more slowly, or ask the maker.")
        return Text("Move more slowly, or take a larger size.") if speed <= of_largest else Text("Move more slowly.")

    check = Check(
        "speed-limit",
        _SPEED,
        speed,
        limit,
        "m/s",
        wanted.field,
        origin=origin,
        source=source,
        value_origin="user" if wanted.typed and speed == wanted.value else "derived",
        advisory=advisory,
    )
    review.check(check, cure)


def review_acceleration(
    setup: Setup,
    review: Review,
    limit: float,
    source: Words,
    of_largest: float = 0.0,
    advisory: bool = False,
    origin: Origin = "catalogue",
) -> None:
    motion = setup.design.motion
    value, field, typed = setup.cycle.hardest

    def cure() -> Text:
        if advisory:
            return Text("Use a gentler ramp, or ask the maker.")
        return (
            Text("Use a gentler ramp, or take a larger size.") if value <= of_largest else Text("Use a gentler ramp.")
        )

    label = _BRAKING if field[-1] == "braking_m_s2" else _ACCELERATION
    value_origin: Origin = "user" if typed else "derived"
    check = Check(
        "acceleration-limit",
        label,
        value,
        limit,
        "m/s²",
        field,
        origin=origin,
        source=source,
        value_origin=value_origin,
        advisory=advisory,
    )
    review.check(check, cure)
    if stop := motion.emergency_stop_m_s2:
        field = ("motion", "emergency_stop_m_s2")
        check = Check(
            "emergency-stop", _EMERGENCY_STOP, stop, limit, "m/s²", field, origin=origin, source=source, advisory=True
        )
        review.check(check, Text("Its loads are in the static check. Stop more softly, or inspect after each stop."))


def review_temperature(
    setup: Setup,
    review: Review,
    low: float,
    high: float,
    source: Words,
    remark: Words = "",
    advisory: bool = False,
    origin: Origin = "catalogue",
) -> None:
    """`remark` is a sentence on too much heat."""
    value = setup.design.conditions.temperature_C
    cold = value < 0 or value < low

    def cure() -> Text:
        if cold:
            return Text("Heat or enclose the guide, or ask the maker for a special version.")
        return joined((Text("Shield or cool the guide, or ask the maker for a special version."), remark))

    field = ("conditions", "temperature_C")
    limit = low if cold else high
    check = Check("temperature-limit", _TEMPERATURE, value, limit, "°C", field, cold, origin, source, advisory=advisory)
    review.check(check, cure)
