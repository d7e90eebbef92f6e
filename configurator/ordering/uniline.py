"""Order codes of Uniline, and what goes with them."""

import math
from collections.abc import Iterator, Sequence

from configurator.design.texts import Quantity, Text, joined
from configurator.design.types import Order
from configurator.model.checks.review import mm
from configurator.model.drives.motor import has_motor
from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.families.uniline.outline import pulleys_in_line
from configurator.model.families.uniline.rules import bore_of, coupled_pair
from configurator.model.result import Result
from configurator.ordering.lines import OrderLine
from configurator.parts.uniline import catalogue

PLATES = {
    "APC-1": Text("T connection plate, with its screws and T-nuts"),
    "APC-2": Text("Angle connection plate, with its screws and T-nuts"),
    "APC-3": Text("X connection plate, with its screws and T-nuts"),
    "APF-2": Text("Fixing clamp"),
}


def plate_line(code: str, count: int) -> OrderLine:
    return OrderLine(code, count, PLATES[code], "accessory")


def _unit_words(axis: BeltAxis, length: Quantity) -> Text:
    match axis.version.version:
        case "long":
            return Text("Uniline {type}, long slider, about {length} long", type=axis.type, length=length)
        case "double":
            return Text("Uniline {type}, double slider, about {length} long", type=axis.type, length=length)
    return Text("Uniline {type}, standard slider, about {length} long", type=axis.type, length=length)


def _unit(axis: BeltAxis, stroke_mm: float, order: Order, paired: bool) -> OrderLine:
    assert axis.length_mm is not None
    bore = bore_of(axis, order.motor_bore) if axis.driven else None
    slider = {"standard": "", "long": f"-{axis.slider_mm:.0f}L", "double": f"-{axis.slider_mm:04.0f}D"}
    code = f"{axis.unit.kind}{axis.unit.size:03}-{math.ceil(stroke_mm - 1e-9):04}{slider[axis.version.version]}"
    facts = [_unit_words(axis, mm(axis.length_mm))]
    if paired:
        facts.append(Text("one of a pair on one shaft"))
    if bore:
        code += "-P" if bore.inch == "yes" else ""
        size = f"{bore.bore} {'in' if bore.inch == 'yes' else 'mm'}"
        if bore.key:
            facts.append(Text("motor bore {bore} for a key", bore=size))
        else:
            facts.append(Text("motor bore {bore} for a compression coupling", bore=size))
    return OrderLine(code, 1, joined(facts, ", "), "axis")


def _motors(result: Result, driven: Sequence[BeltAxis]) -> int:
    return min(int(result.design.drive.motors), len(driven))


def _coupling(first: BeltAxis, second: BeltAxis) -> Text:
    if not pulleys_in_line(first, second):
        return Text("Gearing between the two axes, whose pulleys are not in line; of your own design")
    return Text(
        "Connecting shaft with couplings, for axes {distance} apart; check its torque and critical speed",
        distance=mm(math.dist(first.position_mm, second.position_mm)),
    )


def _without_a_code(result: Result, axes: Sequence[BeltAxis]) -> Iterator[OrderLine]:
    """What the units need as well, and no order code is known for."""
    design = result.design
    driven = [axis for axis in axes if axis.driven]
    if coupled := coupled_pair(design, axes):
        yield OrderLine("", 1, _coupling(*coupled), "accessory")
    has_plate = design.order.motor_plate and all(axis.unit.size != 100 for axis in axes)
    if driven and has_motor(design.drive) and not has_plate:
        words = Text("Adapter from {axis} to its motor or gearbox, to suit their flange and shaft", axis=driven[0].type)
        yield OrderLine("", _motors(result, driven), words, "accessory")
    if not design.mount.joint:  # the catalogue's plates come with theirs
        for axis in axes:
            words = Text("Set of T-nuts and screws to fix {axis}, as many as its supports need", axis=axis.type)
            yield OrderLine("", 1, words, "accessory")


def lines(result: Result) -> Iterator[OrderLine]:
    axes = [axis for axis in result.guides if isinstance(axis, BeltAxis)]
    order = result.design.order
    driven = [axis for axis in axes if axis.driven]
    coupled = coupled_pair(result.design, axes)
    on_one_shaft = coupled is not None and pulleys_in_line(*coupled)
    yield from (_unit(axis, result.cycle.stroke_mm, order, on_one_shaft) for axis in axes)
    yield from _without_a_code(result, axes)
    if any(axis.unit.size == 100 for axis in axes):
        return
    if order.motor_plate and driven:
        unit = driven[0].unit
        if order.motor_plate == "AC1":
            words = Text("Motor adapter plate, for NEMA {size}", size=catalogue().facts["nema"][str(unit.size)])
        else:
            words = Text("Motor adapter plate, to be drilled")
        if unit.kind == "ED":
            words = Text("{plate}; ED75 needs a recess in it", plate=words)
        yield OrderLine(f"A{unit.size:03}-{order.motor_plate}", _motors(result, driven), words, "accessory")
    yield from (plate_line(code, int(getattr(order, code.lower().replace("-", "_")))) for code in PLATES)
