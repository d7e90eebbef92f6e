"""A load case in words, such as "Brake out, at 620 mm · X +4 m/s² · Z end −3 m/s²"."""

import math
from collections.abc import Sequence

from msgspec import structs

from configurator.design.texts import Quantity, Text, Words, joined
from configurator.model.loading.cases import Place
from configurator.model.loading.shakes import Shake
from configurator.model.loading.states import States

_LOADED_AS = {"out": Text("loaded as out"), "back": Text("loaded as back")}


def own_place(states: States, state: int, angle: float, turning: bool, halted: bool = False) -> Place:
    """`angle` is in radians. A stage is `halted` where it stands in mid-move while another moves."""
    phase = states.phases[states.phase[state]]
    label = joined((Text("At rest"), _LOADED_AS[phase.situation.way]), ", ") if halted else phase.label
    position = float(states.position_mm[state])
    if states.is_end(state):
        label = Text("{phase}, at end", phase=label) if position else Text("{phase}, at start", phase=label)
    elif not math.isnan(position):
        label = Text("{phase}, at {position}", phase=label, position=Quantity(round(position, 6), "mm"))
    situation = states.situations[states.situation[state]]
    if phase.kind == "impact" and situation.at_mm is not None:
        position = situation.at_mm
    degrees = round(math.degrees(angle))
    if turning:
        label = Text("{phase}, turned {angle}", phase=label, angle=Quantity(degrees, "°"))
    return Place(
        label=label,
        phase=structs.replace(phase, direction=0) if halted else phase,
        situation=situation,
        position_mm=None if math.isnan(position) else position,
        turn_deg=degrees,
    )


def _signed(acceleration_m_s2: float) -> Text:
    return joined(("+" if acceleration_m_s2 > 0 else "−", Quantity(abs(acceleration_m_s2), "m/s²")), "")


def among_stages(own: Text, shake: Shake, above: Sequence[tuple[Words, States, int]]) -> Text:
    """With what the stages below do, and the name and state of each stage above."""
    words = [own, *(joined((name, _signed(acceleration))) for name, acceleration in shake.moving)]
    for name, states, state in above:
        phase = states.phases[states.phase[state]]
        position = float(states.position_mm[state])
        if states.is_end(state):
            where = Text("{stage} end", stage=name) if position else Text("{stage} start", stage=name)
        else:
            where = Text("{stage} at {position}", stage=name, position=Quantity(round(position, 6), "mm"))
        if phase.acceleration_m_s2:
            where = joined((where, _signed(phase.acceleration_m_s2)))
        elif phase.direction and not phase.step:
            where = joined((where, _LOADED_AS[phase.situation.way]), ", ")
        elif phase.situation.way:
            where = joined((where, phase.label.in_sentence()), ", ")
        words.append(where)
    return joined(words, " · ")
