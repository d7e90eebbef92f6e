"""The drive as blocks and cylinders, for the pictures alone. Only its line and its typed sizes are true.

Places are in the frame in which the loads are stated, at mid-stroke.
"""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from configurator.design.directions import AXES, dot, radial_axis
from configurator.design.stages import seen_from
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.geometry.solids.uniline import pulley_x
from configurator.model.arrays import Array
from configurator.model.drives.motor import has_motor
from configurator.model.drives.two_motors import outermost
from configurator.model.families.uniline.axes import BeltAxis
from configurator.model.families.uniline.drive import OwnBelt
from configurator.model.result import Result
from configurator.parts.uniline import catalogue

Role = Literal[
    "belt",
    "pulley",
    "clamp",
    "screw",
    "nut",
    "bearing",
    "rack",
    "pinion",
    "barrel",
    "rod",
    "handle",
    "gearbox",
    "flange",
    "motor",
]
Carrier = Literal["frame", "loads", "rails", "sliders"]

NAMED = ("belt", "rack", "screw", "barrel", "handle")
"""The parts that bear the drive's name."""

_ADAPTER_MM = 10.0
"""No catalogue prints the thickness of a motor's adapter plate."""
_X = np.array((1.0, 0.0, 0.0))
_NAMES = {
    "belt": Text("Belt"),
    "rack": Text("Rack"),
    "screw": Text("Screw"),
    "cylinder": Text("Cylinder"),
    "hand": Text("Handle"),
}


class Part(NamedTuple):
    """A block, or the cylinder that fits into it."""

    role: Role
    on: Carrier
    """What it moves with."""
    centre: Array
    half: Array
    axis: Array | None = None
    """Of a cylinder."""
    spin: float = 0.0
    """About that axis, in radians for each mm that the stage moves along +x."""

    @property
    def radius(self) -> float:
        assert self.axis is not None
        return float((self.half * (self.axis == 0)).max())


class _Line(NamedTuple):
    """Where one transmission lies."""

    at: Array
    """Where it takes hold."""
    back: Array
    """Away from the load."""
    aside: Array
    """Across the guides, outwards."""
    end: float
    """Along x, 1 or −1: where the motor is. On a slope that is the top."""
    stroke_mm: float | None
    """None if it is drawn shortened."""
    half_mm: float
    """From `at` to the ends of the guides."""
    size_mm: float
    """What the sizes that are not typed go by."""


def drive_name(result: Result) -> Text | None:
    """None unless it has a drive beside its guides."""
    return None if isinstance(result.transmission, OwnBelt) else _NAMES.get(result.transmission.kind)


def motor_name(result: Result) -> Words:
    drive = result.design.drive
    ratio = Text("ratio {ratio}", ratio=Quantity(drive.gear_ratio, "", "exact")) if drive.gear_ratio else ""
    return joined((" ".join(drive.motor.split()) or Text("Motor"), ratio), " · ")


def drive_parts(result: Result, shortened: bool = False) -> list[Part]:
    """`shortened` leaves the stroke out, to fit a drawing of the carriage. A bent rail can have a handle only."""
    kind = result.transmission.kind
    if isinstance(result.transmission, OwnBelt):
        return [] if shortened and result.design.rail_moves else list(_on_units(result, shortened))
    if kind not in _BUILDERS or (result.design.path and kind != "hand"):
        return []
    return [part for line in _lines(result, shortened) for part in _BUILDERS[kind](result, line)]


def _main_axis(vector: Array) -> Array:
    index = np.abs(vector).argmax()
    return np.asarray(np.sign(vector[index]) * np.eye(3)[index])


def _lines(result: Result, shortened: bool) -> list[_Line]:
    """Through the drive point; or for two motors, just outside each outermost guide."""
    design = result.design
    guides = result.guides
    size = min(max(max(guide.size_mm for guide in guides), 12.0), 50.0)
    reach = max((guide.overall_mm or 3 * guide.size_mm) / 2 for guide in guides)
    xs = [slider.x_mm for slider in result.sliders]
    middle = (min(xs) + max(xs)) / 2
    stroke = None if shortened else result.cycle.stroke_mm
    half = max(xs) - middle + reach + (stroke or 0.0) / 2
    point = np.array((middle, *result.setup.applied.drive_at_mm))
    first, second = (np.array((middle, *place)) for place in outermost(guides))
    aside = (
        _main_axis(second - first) if (first != second).any() else np.array(AXES[radial_axis(guides[0].facing)], float)
    )
    back = np.cross(_X, aside)
    heaviest = max(design.mass, key=lambda mass: mass.mass_kg, default=None)
    gravity = np.array(result.setup.applied.gravity)
    fronts = (
        np.sum([AXES[guide.facing] for guide in guides], axis=0),
        heaviest.at_mm - first if heaviest else _X,
        -gravity,
    )
    back *= -next((np.sign(back @ front) for front in fronts if abs(back @ front) > 1e-6), 1.0)
    end = 1.0 if gravity[0] < -1e-6 else -1.0
    if design.drive.motors == 2 and result.transmission.turns:
        clear = max(guide.size_mm for guide in guides) + size + (design.drive.diameter_mm or 0.0)
        sides = ((first, -aside), (second, aside))
        return [_Line(at + clear * out, back, out, end, stroke, half, size) for at, out in sides]
    outward = -aside if aside @ (point - (first + second) / 2) < 0 else aside
    return [_Line(point, back, outward, end, stroke, half, size)]


def _round(role: Role, on: Carrier, centre: Array, axis: Array, length: float, radius: float, spin: float = 0) -> Part:
    return Part(role, on, centre, np.where(axis == 0, radius, length / 2), axis, spin)


def _block(role: Role, on: Carrier, centre: Array, line: _Line, length: float, width: float, depth: float) -> Part:
    """Its length is along x, its width `aside` and its depth `back`."""
    return Part(role, on, centre, (length * _X + width * np.abs(line.aside) + depth * np.abs(line.back)) / 2)


def _motor(result: Result, on: Carrier, start: Array, way: Array, side: float) -> Iterator[Part]:
    """From the end of the driven shaft outwards, if one is stated."""
    drive = result.design.drive
    if not (has_motor(drive) or drive.motors == 2):
        return
    if drive.gearbox or drive.gear_ratio not in (None, 1):
        yield _round("gearbox", on, start + 0.4 * side * way, way, 0.8 * side, 0.42 * side)
        start = start + 0.8 * side * way
    yield Part("flange", on, start + 0.08 * side * way, np.where(way == 0, 0.5, 0.08) * side)
    yield _round("motor", on, start + 0.88 * side * way, way, 1.44 * side, 0.47 * side)


def _belt(result: Result, line: _Line) -> Iterator[Part]:
    """The strand that pulls runs along the line, and the other behind it."""
    size = line.size_mm
    radius = (result.design.drive.pitch_diameter_mm or 1.6 * size) / 2
    width = 0.7 * size
    half = line.half_mm + max(radius, size) + 0.3 * size
    spin = float(np.cross(_X, line.back) @ line.aside) / radius
    for depth in (0.0, 2 * radius):
        yield _block("belt", "frame", line.at + depth * line.back, line, 2 * half, width, 0.08 * size)
    driven, idle = (line.at + way * half * _X + radius * line.back for way in (line.end, -line.end))
    for centre in (driven, idle):
        yield _round("pulley", "frame", centre, line.aside, 1.3 * width, radius, spin)
    yield _block("clamp", "loads", line.at, line, 2 * size, 1.3 * width, 0.4 * size)
    yield from _motor(result, "frame", driven + 0.65 * width * line.aside, line.aside, 1.8 * size)


def _rack(result: Result, line: _Line) -> Iterator[Part]:
    """The rack goes with the rails, and the pinion with the sliders."""
    size = line.size_mm
    radius = (result.design.drive.pitch_diameter_mm or 1.6 * size) / 2
    width = 0.7 * size
    front = -line.back
    yield _block("rack", "rails", line.at - width / 2 * line.aside, line, 2 * line.half_mm, width, width)
    # Where it meshes, the pinion moves with the rack.
    rack_way = 1.0 if result.design.rail_moves else -1.0
    spin = rack_way * float(np.cross(front, -line.aside) @ _X) / radius
    centre = line.at + radius * line.aside
    yield _round("pinion", "sliders", centre, front, 1.2 * width, radius, spin)
    yield from _motor(result, "sliders", centre + 0.6 * width * front, front, 1.8 * size)


def _screw(result: Result, line: _Line) -> Iterator[Part]:
    """A right-hand thread. A fixed bearing is long, a supporting one is short, and the motor is at the first."""
    drive = result.design.drive
    diameter = drive.diameter_mm or drive.root_diameter_mm or 0.7 * line.size_mm
    half = drive.free_length_mm / 2 if drive.free_length_mm and line.stroke_mm else line.half_mm
    spin = -2 * np.pi / (drive.lead_mm or diameter / 2)
    yield _round("screw", "frame", line.at, _X, 2 * half, diameter / 2, spin)
    yield _round("nut", "loads", line.at, _X, 2.6 * diameter, 0.95 * diameter)
    lengths = [
        {"fixed": 1.8, "supported": 0.8}.get(held, 0) * diameter
        for held in (drive.bearings or "fixed-supported").split("-")
    ]
    for way, length in zip((line.end, -line.end), lengths, strict=True):
        if length:
            centre = line.at + way * (half + length / 2) * _X
            yield _block("bearing", "frame", centre, line, length, 3 * diameter, 2.2 * diameter)
    outward = line.end * _X
    yield from _motor(result, "frame", line.at + (half + lengths[0]) * outward, outward, 2.8 * diameter)


def _cylinder(result: Result, line: _Line) -> Iterator[Part]:
    """It pushes along +x, or else uphill."""
    drive = result.design.drive
    bore = drive.bore_mm or line.size_mm
    rod = drive.rod_mm or 0.35 * bore
    behind = _X if result.setup.applied.gravity[0] > 1e-6 else -_X
    stroke = line.stroke_mm or 3 * bore
    mouth = (stroke / 2 if line.stroke_mm else line.half_mm) + bore
    piston = mouth + stroke / 2 + bore / 2
    yield _round("barrel", "frame", line.at + piston * behind, _X, stroke + bore, bore / 2)
    for end in (mouth, mouth + stroke + bore):
        yield _block("bearing", "frame", line.at + end * behind, line, 0.5 * bore, 1.3 * bore, 1.3 * bore)
    yield _round("rod", "loads", line.at + piston / 2 * behind, _X, piston, rod / 2)
    yield _round("nut", "loads", line.at + piston * behind, _X, 0.4 * bore, 0.48 * bore)
    yield _block("clamp", "loads", line.at, line, 3 * rod, 2.5 * rod, 2.5 * rod)


def _front_mm(result: Result, at: Array) -> float | None:
    """Where the drive's line leaves the outlined masses that it runs through, at the end further from `at`."""
    ends = [
        mass.at_mm[0] + side * mass.size_mm[0] / 2
        for mass in result.design.mass
        if mass.size_mm and (np.abs(at - mass.at_mm) <= np.array(mass.size_mm) / 2 + 1e-6)[1:].all()
        for side in (1, -1)
    ]
    return max(ends, key=lambda end: round(abs(end - at[0]), 6), default=None)


def _handle(result: Result, line: _Line) -> Iterator[Part]:
    """A bow whose grip is on the drive's line: beside the sliders, or on the front of a load such as a drawer."""
    size = line.size_mm
    if (front := _front_mm(result, line.at)) is not None:
        back = -_X if front >= line.at[0] else _X
        line = line._replace(at=np.array((front, *line.at[1:])) - 1.2 * size * back, back=back)
    yield _round("handle", "loads", line.at, line.aside, 4 * size, 0.25 * size)
    for way in (-1.6, 1.6):
        centre = line.at + way * size * line.aside + 0.6 * size * line.back
        yield _round("handle", "loads", centre, line.back, 1.2 * size, 0.16 * size)


_BUILDERS: dict[str, Callable[[Result, _Line], Iterator[Part]]] = {
    "belt": _belt,
    "rack": _rack,
    "screw": _screw,
    "cylinder": _cylinder,
    "hand": _handle,
}


def _on_units(result: Result, shortened: bool) -> Iterator[Part]:
    """The motor on a Uniline unit's drive head, on the side away from the other unit."""
    driven = [axis for axis in result.guides if isinstance(axis, BeltAxis) and axis.driven]
    ends = outermost(result.guides)
    middle = np.mean(ends, axis=0)
    places = list(dict.fromkeys(ends))
    if (mount := result.design.mount).seat:  # a single motor keeps away from the stage below
        away = seen_from(mount, AXES[mount.seat])
        places.sort(key=lambda place: -dot(away, (0.0, place[0], place[1])))
    for place in places[: int(result.design.drive.motors)]:
        axis = next(each for each in driven if each.position_mm == place)
        way = np.array(AXES[radial_axis(axis.facing)], float)
        way *= -1 if way[1:] @ (place - middle) < 0 else 1
        head = np.array((pulley_x(axis) - (0.0 if shortened else result.cycle.stroke_mm / 2), *place))
        side = axis.dimensions.A_mm
        start = head + side / 2 * way
        if size := _adapter_mm(result, axis):
            half = (size[0] * _X + size[1] * np.abs(AXES[axis.facing]) + _ADAPTER_MM * np.abs(way)) / 2
            yield Part("flange", "rails", start + _ADAPTER_MM / 2 * way, half)
            start = start + _ADAPTER_MM * way
        yield from _motor(result, "rails", start, way, 1.1 * side)


def _adapter_mm(result: Result, axis: BeltAxis) -> tuple[float, float] | None:
    """The length and width of the motor's adapter plate, if one is ordered."""
    row = catalogue().details[axis.unit.size]
    sizes = {"AC2": (row.AC2_length_mm, row.AC2_width_mm), "AC1": (row.AC1_length_mm, row.AC1_width_mm)}
    length, width = sizes.get(result.design.order.motor_plate or "", (None, None))
    return (length, width) if length and width else None
