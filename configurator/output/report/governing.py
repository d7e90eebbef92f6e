"""The remarks under the first page's checks: what the verdict turns on."""

import math
from collections.abc import Iterator

from configurator.design.stages import stage_rates
from configurator.design.texts import Plural, Quantity, Text, Words, joined
from configurator.design.types import Mass
from configurator.model.building import control_conditions, support_conditions
from configurator.model.loading.cases import LoadCase
from configurator.model.loading.counterweight import counterweights_kg
from configurator.model.loading.wrench import G
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.output import tables
from configurator.output.job import named_loads

_MOST_LOADS = 6


def what_governs(result: Result) -> Iterator[Text]:
    """Where static safety is least and under which loads, what the buffer must take, and where supports must be."""
    yield from _least_safety(result)
    yield from buffer_needs(result)
    yield from support_conditions(result)


def what_governs_stages(machine: Machine) -> Iterator[Text]:
    """The same in short for a gantry, whose stages have pages of their own."""
    for name, stage in zip(machine.names, machine.stages, strict=True):
        if stage.static_safety == machine.least("static_safety"):
            yield from (tables.labelled(name, remark) for remark in _least_safety(stage))
        yield from (tables.labelled(name, remark) for remark in support_conditions(stage))
    yield from control_conditions(machine.stages[0])


def duty(machine: Machine) -> Iterator[Text]:
    """What a life in time is counted by, and the reliability. A rate that is not typed follows from the cycle."""
    design = machine.design
    asked = design.requirements
    said: list[Words] = []
    if asked.life_years or asked.life_hours or any(stage_rates(design)):
        rates: list[Words | Quantity] = [Quantity(3600 / stage.cycle.duration_s) for stage in machine.stages]
        if machine.is_gantry:
            rates = [joined(named) for named in zip(machine.names, rates, strict=True)]
        said.append(Text("Cycles an hour: {rates}.", rates=joined(rates, "; ")))
    if asked.life_years:
        hours = Quantity(design.conditions.hours_per_week, "h", "exact")
        weeks = Quantity(design.conditions.weeks_per_year, "", "exact")
        said.append(Text("A year is {weeks} weeks of {hours}.", weeks=weeks, hours=hours))
    if asked.reliability_percent:
        share = Quantity(asked.reliability_percent, "%", "exact")
        said.append(Text("Life is for a reliability of {share}.", share=share))
    if said:
        yield joined(said)


def _least_safety(result: Result) -> Iterator[Text]:
    if result.weakest is None or not (loads := result.sliders[result.weakest].loads):
        return
    slider = result.sliders[result.weakest].label
    case = result.cases[loads.worst_case]
    where = Text("Static safety is least at slider {slider}: {case}.", slider=slider, case=case.label.in_sentence())
    acting = [] if result.design.stage else _loads_in(result, case)  # else the stages above are the load
    yield joined((where, Text("The loads then: {loads}.", loads=joined(acting, "; ")) if acting else ""))


def _loads_in(result: Result, case: LoadCase) -> list[Words]:
    """The masses and forces that act in a load case, the greatest first; then the counterweights."""
    sized: list[tuple[float, Words]] = []
    for name, load in named_loads(result.design):
        if not case.situation.has(load):
            continue
        if isinstance(load, Mass):
            sized.append((G * load.mass_kg, joined((name, Quantity(load.mass_kg, "kg", "exact")))))
            continue
        force_N = math.hypot(*load.force_N)
        moment_Nm = math.hypot(*load.moment_Nm)
        amounts = [Quantity(size, unit) for size, unit in ((force_N, "N"), (moment_Nm, "Nm")) if size]
        sized.append((force_N or math.inf, joined((name, joined(amounts, ", ")))))
    found = [said for _, said in sorted(sized, key=lambda each: -each[0])]
    if more := len(found[_MOST_LOADS:]):
        found[_MOST_LOADS:] = [Plural("{count} more", "{count} more", more)]
    if held_kg := counterweights_kg(result.design):
        found.append(Text("Counterweight of {mass}", mass=Quantity(held_kg, "kg", "exact")))
    return found


def buffer_needs(result: Result) -> Iterator[Text]:
    if result.buffer:
        figures = {figure.key: Quantity(figure.value, figure.unit) for figure in result.buffer.figures}
        yield Text(
            "Each buffer must take {energy} and {force}. The buffers themselves are not checked.",
            energy=figures["energy_J"],
            force=figures["force_N"],
        )
