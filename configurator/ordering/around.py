"""The parts list's lines for what stands around guides and drive. Each is a specification without a code."""

from collections.abc import Iterator

import numpy as np

from configurator.design.texts import Quantity, Text
from configurator.model.drives.screw import Screw
from configurator.model.drives.strength import greatest_N
from configurator.model.loading.counterweight import pull_of
from configurator.model.result import Result
from configurator.ordering.drives import greatest_shaft_Nm
from configurator.ordering.lines import OrderLine


def lines(result: Result) -> Iterator[OrderLine]:
    if isinstance(result.transmission, Screw):
        yield from _screw_ends(result, result.transmission)
    yield from _counterweights(result)
    yield from _buffers(result)


def _line(count: float, description: Text) -> OrderLine:
    return OrderLine("", int(count), description, "around")


def _screw_ends(result: Result, screw: Screw) -> Iterator[OrderLine]:
    """A bearing unit for each end that is held, and the coupling."""
    stated = screw.stated
    force = Quantity(greatest_N(screw), "N", "up")
    if not stated.bearings:
        words = Text("Set of bearing units for the screw, to hold at least {force} along it", force=force)
        yield _line(stated.motors, words)
    else:
        ends = stated.bearings.split("-")
        words = Text("Fixed bearing unit for the screw, to hold at least {force} along it", force=force)
        yield _line(stated.motors * ends.count("fixed"), words)
        if "fixed" in ends:
            words = Text("Supporting bearing unit for the screw")
        else:
            words = Text("Supporting bearing unit for the screw, to hold at least {force} along it", force=force)
        yield _line(stated.motors * ends.count("supported"), words)
    if screw.shaft:
        torque = Quantity(greatest_shaft_Nm(result, screw.shaft), "Nm", "up")
        yield _line(stated.motors, Text("Coupling for the screw, to carry at least {torque}", torque=torque))


def _counterweights(result: Result) -> Iterator[OrderLine]:
    """The rope's force is the greatest of all load cases. A pulley that turns it back carries twice that."""
    for weight in result.design.counterweight:
        pull = pull_of(result.design, result.setup.applied)
        rope_N = weight.mass_kg * float(np.max(pull))
        yield _line(1, Text("Counterweight of {mass}", mass=Quantity(weight.mass_kg, "kg", "exact")))
        rope = Text(
            "Rope for the counterweight, greatest force {force} in the load cases that are checked; add a safety "
            "factor",
            force=Quantity(rope_N, "N", "up"),
        )
        if np.min(pull) < 0:
            rope = Text("{rope}. It goes slack, and the jerk that follows is not computed", rope=rope)
        yield _line(1, rope)
        yield _line(1, Text("Pulley for the rope, loaded with up to {force}", force=Quantity(2 * rope_N, "N", "up")))


def _buffers(result: Result) -> Iterator[OrderLine]:
    """One for each end of the stroke."""
    if result.buffer:
        figures = {figure.key: Quantity(figure.value, figure.unit) for figure in result.buffer.figures}
        words = Text(
            "Buffer with a travel of {travel}, to take {energy} and {force}",
            travel=Quantity(result.design.end_stop.travel_mm, "mm", "exact"),
            energy=figures["energy_J"],
            force=figures["force_N"],
        )
        yield _line(2, words)
