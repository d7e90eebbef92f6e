"""How fast a design moves, as parameters that hold whether it states speeds, times or steps."""

from collections.abc import Callable, Collection
from typing import TypeVar

from msgspec import structs

from configurator.design import edit, parameters, schema, stages
from configurator.design.errors import Field
from configurator.design.parameters import Parameter
from configurator.design.types import Design, Motion, Step
from configurator.model.planning import impact_figures, trajectory_of

Stated = TypeVar("Stated", Motion, Step)
Factors = Callable[[Motion | Step], dict[str, float]]
"""For [motion] or a step: by how much each of its keys is multiplied."""


def _scaled_table(stated: Stated, factors: Factors, field: Field) -> Stated:
    specs = schema.specs(type(stated))
    changed = {
        key: schema.convert(specs[key], float(f"{old * factor:.9g}"), (*field, key))
        for key, factor in factors(stated).items()
        if (old := getattr(stated, key))
    }
    return structs.replace(stated, **changed)


def _scaled(design: Design, factors: Factors) -> Design:
    steps = tuple([_scaled_table(step, factors, ("step", i)) for i, step in enumerate(design.step)])
    return structs.replace(design, motion=_scaled_table(design.motion, factors, ("motion",)), step=steps)


def _hardest(design: Design) -> float:
    return trajectory_of(design).hardest.value


def _with_ramps(design: Design, value: float) -> Design:
    """A move that is stated by its time takes longer or less long, and keeps its shape."""
    scale = value / _hardest(design)

    def factors(stated: Motion | Step) -> dict[str, float]:
        timed = stated.move_time_s or (stated.speed_m_s is None and design.motion.move_time_s)
        return {
            "acceleration_m_s2": scale,
            "braking_m_s2": scale,
            "move_time_s": scale**-0.5,
            "ramp_time_s": scale**-0.5 if timed else 1 / scale,
        }

    return _scaled(design, factors)


def _fastest(design: Design) -> float:
    return max(move.wanted.value for move in trajectory_of(design).moves)


def _with_speeds(design: Design, value: float) -> Design:
    """Accelerations that are typed stay; a move that is stated by its time keeps its shape."""
    scale = value / _fastest(design)
    return _scaled(
        design,
        lambda stated: {
            "speed_m_s": scale,
            "move_time_s": 1 / scale,
            "ramp_time_s": 1 / scale if stated.move_time_s else 1.0,
        },
    )


def _with_move_time(design: Design, value: float) -> Design:
    assert design.motion.move_time_s
    scale = value / design.motion.move_time_s
    return _scaled(design, lambda stated: {"move_time_s": scale, "ramp_time_s": scale})


def _impact_speed(design: Design) -> float | None:
    return impact_figures(design.end_stop, trajectory_of(design))["v"] if design.end_stop.travel_mm else None


_RATE = ("motion", "cycles_per_hour")


def with_rates_scaled(whole: Design, scale: float, but: Collection[int] = ()) -> Design:
    """The cycles an hour of each stage that states them, but for the stages of those numbers."""
    for number, rate in enumerate(stages.stage_rates(whole)):
        if rate and number not in but:
            whole = edit.put(whole, stages.field_in_file(number, _RATE), float(f"{rate * scale:.6g}"))
    return whole


def _with_rate(design: Design, value: float) -> Design:
    assert design.motion.cycles_per_hour
    whole = with_rates_scaled(stages.whole_of(design), value / design.motion.cycles_per_hour)
    return stages.stage_designs(whole)[stages.stage_number(design)]


RATE = structs.replace(parameters.key(*_RATE), put=_with_rate)
"""Cycles an hour that are stated. A gantry's other stages keep their proportion, those below in `below.whole`."""
RAMPS = structs.replace(parameters.key("motion", "acceleration_m_s2"), get=_hardest, put=_with_ramps)
"""All accelerating and braking together, in their present proportion."""
SPEEDS = structs.replace(parameters.key("motion", "speed_m_s"), get=_fastest, put=_with_speeds)
"""All speeds together, in their present proportion. It reads as the highest that is set."""
MOVE_TIME = structs.replace(parameters.key("motion", "move_time_s"), put=_with_move_time)
"""Of a cycle without steps. A typed ramp keeps its share."""
IMPACT_SPEED = structs.replace(parameters.key("end_stop", "speed_m_s"), get=_impact_speed)
"""Typed or not."""


def is_timed(design: Design) -> bool:
    """Whether one move time states the whole cycle."""
    return design.motion.move_time_s is not None and not design.step


def longest_dwell(design: Design) -> Parameter:
    """The key that states the most standing in a cycle."""
    if not design.step:
        return parameters.key("motion", "dwell_s")
    legs = trajectory_of(design).legs
    index = max(range(len(legs)), key=lambda i: legs[i].count * legs[i].dwell_s)
    own = design.step[index].dwell_s is not None
    return parameters.key("step", index, "dwell_s") if own else parameters.key("motion", "dwell_s")
