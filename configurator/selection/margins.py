"""How far an input can go before the design fails, and how safety and life change with it."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from msgspec import Struct, structs

from configurator.design import parameters, schema
from configurator.design.errors import DesignError
from configurator.design.parameters import Parameter
from configurator.design.point_limits import tightest_limit
from configurator.design.stages import is_stacked
from configurator.design.texts import Text, Words, joined
from configurator.design.types import Design
from configurator.model.checks.requirements import LifeUnit, asked_life_unit
from configurator.model.garbage import uncollected
from configurator.model.result import Result
from configurator.model.screening import Checkpoint, Screen, never_cancelled
from configurator.selection import pace
from configurator.selection.ratio_map import Cell, ratio_map
from configurator.selection.stages import machine_screen
from configurator.selection.verdicts import LOADS_AT_ONCE, Screening, Verdict, load_count

SWEEP_POINTS = 200
_MAP_CELLS, _COARSE_MAP_CELLS = (36, 24), (24, 16)
_MANY_LOADS = 2000
_LEAST_SWEEP_POINTS = 20
_DRIVE_KEYS = (
    *("gear_ratio", "pitch_diameter_mm", "lead_mm", "free_length_mm"),
    *("bore_mm", "pressure_bar", "friction", "drag_N"),
)

_Trials = list[tuple[float, Verdict | None]]


class Margin(Struct, frozen=True):
    label: Words
    unit: str
    present: float
    limit: float | None
    """The furthest value that passes: None if none does, infinite if nothing ends it."""
    ended_by: Words


class Sweep(Struct, frozen=True):
    parameter: Parameter
    values: list[float]
    static_safety: list[float | None]
    life: list[float | None]
    life_unit: LifeUnit
    """That of the hardest requirement, which stays the same along the sweep where its km do not."""


class Region(Struct, frozen=True):
    """Where the payload's centre may lie, on a grid in the plane square to gravity."""

    payload: int
    axes: tuple[int, int]
    across: list[float]
    up: list[float]
    ratios: list[list[float | None]]
    """[up][across]: that of the sliders' safety or life where the design passes, else None."""


def payload_of(design: Design, wanted: int | None = None) -> int | None:
    """The index of the wanted mass, or of the heaviest."""
    if wanted is not None and wanted < len(design.mass):
        return wanted
    return max(range(len(design.mass)), key=lambda i: design.mass[i].mass_kg, default=None)


def _is_dear(result: Result) -> bool:
    """Whether variants are worth sparing: a gantry's, or those of very many load cases."""
    return is_stacked(result.design) or load_count(result.setup) > _MANY_LOADS


def variants(design: Design, parameter: Parameter, values: Sequence[object]) -> list[Design | None]:
    def variant(value: object) -> Design | None:
        try:
            return parameter.put(design, value)
        except DesignError:
            return None

    return [variant(value) for value in values]


def round_steps(start: float, end: float, unit: str, count: int) -> list[float]:
    """Values after `start` towards `end`, each of three digits or a whole mm, spread evenly."""
    way = math.copysign(1, end - start)
    steps = []
    for value in np.linspace(start, end, count + 2)[1:-1].tolist():
        places = 2 - math.floor(math.log10(abs(value))) if value else 0
        steps.append(float(round(value, min(places, 0) if unit == "mm" and abs(value) > 10 else places)))
    return [value for value in dict.fromkeys(steps) if 0 < way * (value - start) < way * (end - start)]


def _first_change(
    screen: Screening, design: Design, parameter: Parameter, values: list[float], passing: bool
) -> _Trials:
    """The values, in their order, with their verdicts; some on either side of the first change may be left out."""
    if not (passing and (is_stacked(design) or design.step)):
        return list(zip(values, screen(variants(design, parameter, values)), strict=True))
    # Gantries and steps are dear. Loads are convex in these inputs, so what passes is one stretch, and bisection does.
    tried: dict[int, Verdict | None] = {}
    low = -1
    high = len(values)
    while high - low > 1:
        middle = (low + high) // 2
        (screened,) = screen(variants(design, parameter, [values[middle]]))
        tried[middle] = screened
        if screened and screened.passes:
            low = middle
        else:
            high = middle
    return [(values[n], tried[n]) for n in sorted(tried)]


def boundary(
    screen: Screening, design: Design, parameter: Parameter, start: float, end: float, passing: bool
) -> tuple[float, float, Verdict | None] | None:
    """Going from `start`, where the verdict is `passing`, to `end`: the values on each side of the first change.

    The third part is the verdict on the failing side. None if the verdict never changes. Only round values are tried.
    """
    end = float(f"{end:.3g}")
    outward = [start + (end - start) * share for share in np.geomspace(1e-6, 1, 28).tolist()]
    rounded = (float(f"{value:.3g}") for value in outward)
    values = [*dict.fromkeys(value for value in rounded if (value - start) * (end - value) > 0), end]
    near, far, failing = start, None, None
    while values:
        for value, screened in _first_change(screen, design, parameter, values, passing):
            if screened is None:
                continue
            failing = failing if screened.passes else screened
            if screened.passes != passing:
                far = value
                break
            near = value
        values = [] if far is None else round_steps(near, far, parameter.spec.unit, 9)
    return None if far is None else (near, far, failing)


def _margin(
    screen: Screening,
    design: Design,
    now: Verdict | None,
    label: Words,
    parameter: Parameter,
    least: float,
    most: float,
) -> Margin:
    """`now` is the design as it is, screened."""
    present, passes = parameter.get(design), bool(now and now.passes)
    change = boundary(screen, design, parameter, present, most if passes else least, passes)
    if change is None:
        return Margin(
            label, parameter.spec.unit, present, *((math.inf, "") if passes else (None, now.governs if now else ""))
        )
    near, far, failing = change
    ended_by = failing or now
    return Margin(label, parameter.spec.unit, present, near if passes else far, ended_by.governs if ended_by else "")


def middle_mm(result: Result) -> list[float]:
    points = np.array([(slider.x_mm, *slider.guide.position_mm) for slider in result.sliders])
    return [float(value) for value in (points.min(axis=0) + points.max(axis=0)) / 2]


def _overhang(result: Result, payload: int, axis: int) -> tuple[Text, Parameter]:
    """From the sliders' middle, on the side to which the payload leans."""
    place, middle = parameters.component(("mass", payload, "at_mm"), axis), middle_mm(result)[axis]
    way = -1 if place.get(result.design) < middle else 1
    parameter = structs.replace(
        place,
        get=lambda design: way * (place.get(design) - middle),
        put=lambda design, value: place.put(design, middle + way * value),
    )
    return Text("Overhang along {direction}", direction="+−"[way < 0] + "xyz"[axis]), parameter


@uncollected()
def margins(result: Result, payload: int | None = None, checkpoint: Checkpoint = never_cancelled) -> list[Margin]:
    """Each ends where the design fails, or where it crosses a warning limit that it now keeps."""
    screen = machine_screen(result, checkpoint, heed_warnings=True)
    found = []
    margin = partial(_margin, screen, result.design, screen([result.design])[0])
    if (index := payload_of(result.design, payload)) is not None:
        found.append(margin(Text("Payload"), parameters.key("mass", index, "mass_kg"), 0, 1e6))
        found += [margin(*_overhang(result, index, axis), 0, 1e5) for axis in range(3)]
    found.append(margin(Text("Acceleration"), pace.RAMPS, 1e-3, 1e4))
    if result.design.motion.cycles_per_hour:
        found.append(margin(Text("Cycles an hour"), pace.RATE, 1e-3, 1e7))
    if result.buffer:
        found.append(margin(Text("Impact speed"), pace.IMPACT_SPEED, 1e-3, 1e3))
    if result.motor or result.transmission.kind == "screw" or result.design.requirements.closing_energy_J:
        found.append(margin(Text("Speed"), pace.SPEEDS, 1e-3, 100))
    return found


def _of_loads(design: Design) -> Iterator[Parameter]:
    """Each is labelled with its load's name."""
    names: set[Words] = set()
    for kind, unnamed in (("mass", Text("Mass")), ("force", Text("Force")), ("counterweight", Text("Counterweight"))):
        for i, load in enumerate(getattr(design, kind)[:20]):
            name: Words = " ".join(load.name.split())[:20] or unnamed
            name = joined((name, i + 1)) if name in names else name
            names.add(name)
            for key, spec in schema.specs(schema.specs(Design)[kind].table).items():
                parts = [parameters.key(kind, i, key)] if spec.kind == "number" else []
                if spec.kind == "numbers" and key != "size_mm":
                    parts = [parameters.component((kind, i, key), n) for n in range(len(spec.options))]
                for part in parts:
                    label = Text("{load}: {input}", load=name, input=joined((part.spec.label,)).in_sentence())
                    yield structs.replace(part, spec=structs.replace(part.spec, label=label))


def _of_motion(result: Result) -> Iterator[Parameter]:
    """Steps are made faster or harder all together. Dwell and cycles an hour bear only on a life in time."""
    design = result.design
    in_time = asked_life_unit(result.setup).key in ("life_hours", "life_years")
    yield parameters.key("motion", "stroke_mm")
    if design.step:
        yield from (pace.SPEEDS, pace.RAMPS)
    else:
        yield pace.MOVE_TIME
        yield from (
            parameters.key("motion", key) for key in ("ramp_time_s", "speed_m_s", "acceleration_m_s2", "braking_m_s2")
        )
    yield parameters.key("motion", "emergency_stop_m_s2")
    if in_time or result.motor:
        yield pace.RATE if design.motion.cycles_per_hour else parameters.key("motion", "dwell_s")
    yield from (parameters.component(("motion", "drive_at_mm"), n) for n in range(2))
    yield from (parameters.key("end_stop", "travel_mm"), pace.IMPACT_SPEED, parameters.key("end_stop", "efficiency"))
    yield from (parameters.component(("end_stop", "at_mm"), n) for n in range(2))


def _of_drive(design: Design) -> Iterator[Parameter]:
    """And what else bears only on the drive's checks or on a displacement."""
    yield from (parameters.key("drive", key) for key in _DRIVE_KEYS)
    if tightest_limit(design):
        yield parameters.every_guide("axis", "span_mm")
        for i, point in enumerate(design.point):
            name = " ".join(point.name.split())[:20] or Text("Point {number}", number=i + 1)
            for part in (parameters.component(("point", i, "at_mm"), n) for n in range(3)):
                label = Text("{load}: {input}", load=name, input=joined((part.spec.label,)).in_sentence())
                yield structs.replace(part, spec=structs.replace(part.spec, label=label))


def sweepable(result: Result) -> list[Parameter]:
    """Every number of the design that bears on safety, life, the drive or a displacement."""
    design = result.design
    factors = [key for key in schema.specs(type(design.conditions)) if key.endswith("factor")]
    found = (
        *_of_loads(design),
        *result.family.main_parameters(design),
        parameters.GUIDE_DISTANCE,
        *([] if design.below else [parameters.SLOPE]),
        *_of_motion(result),
        parameters.key("requirements", "reliability_percent"),
        parameters.key("misalignment", "height_mm"),
        *(parameters.key("conditions", key) for key in factors),
        *_of_drive(design),
    )
    return [parameter for parameter in found if parameter.get(design) is not None]


@uncollected()
def sweep(result: Result, parameter: Parameter, checkpoint: Checkpoint = never_cancelled) -> Sweep:
    """About the present value. A value that the design cannot have is left out."""
    present, spec = parameter.get(result.design), parameter.spec
    reach = 2 * abs(present) or {"mm": 500.0 if spec.low < 0 else 5.0, "°": 90.0}.get(spec.unit, 100.0)
    if spec.low < 0 and spec.unit == "mm":
        reach = max(reach, 500.0)
    low, high = max(present - reach if spec.low < 0 else reach / 20, spec.low), min(present + reach, spec.high)
    at_once = max(LOADS_AT_ONCE // load_count(result.setup), 1)
    count = min(max(at_once, _LEAST_SWEEP_POINTS), SWEEP_POINTS)
    values = np.linspace(low, high, count).tolist()
    if parameter is parameters.SLIDER_COUNT or parameter.field[-1] == "slider_mm":  # made in steps only
        values = [float(value) for value in range(math.ceil(low), int(max(high, 8)) + 1)]
    swept = Sweep(parameter, [], [], [], asked_life_unit(result.setup))
    for start in range(0, len(values), at_once):
        chunk = values[start : start + at_once]
        assessed = Screen(result.family, checkpoint).assess(variants(result.design, parameter, chunk))
        for value, each in zip(chunk, assessed, strict=True):
            if each:
                swept.values.append(value)
                swept.static_safety.append(each.static_safety)
                swept.life.append(each.life_km and each.life_km * each.setup.life_per_km(swept.life_unit.key))
    return swept


@uncollected()
def region(
    result: Result, found: Sequence[Margin], payload: int | None = None, checkpoint: Checkpoint = never_cancelled
) -> Region | None:
    """`found` are the design's margins, which set how far the map reaches."""
    design, index = result.design, payload_of(result.design, payload)
    if index is None:
        return None
    down = int(np.abs(result.setup.applied.gravity).argmax())
    axes, middle, at = [axis for axis in range(3) if axis != down], middle_mm(result), list(design.mass[index].at_mm)
    grids = []
    for axis, cells in zip(axes, _COARSE_MAP_CELLS if _is_dear(result) else _MAP_CELLS, strict=True):
        own = max(abs((slider.x_mm, *slider.guide.position_mm)[axis] - middle[axis]) for slider in result.sliders)
        margin = found[1 + axis]
        reach = max(1.3 * own, 1.2 * margin.present, 100, min(1.4 * (margin.limit or 0.0), 3000 + own))
        grids.append((middle[axis] + reach * np.linspace(-1, 1, 2 * cells + 1)[1::2]).tolist())
    screen = machine_screen(result, checkpoint)
    centre = parameters.key("mass", index, "at_mm")

    def screened_at(cells: Sequence[Cell]) -> list[Verdict | None]:
        places = [{axes[0]: grids[0][column], axes[1]: grids[1][row]} for row, column in cells]
        return screen(variants(design, centre, [[place.get(axis, at[axis]) for axis in range(3)] for place in places]))

    rows = ratio_map(screened_at, len(grids[1]), len(grids[0]), coarse=_is_dear(result))
    return Region(index, (axes[0], axes[1]), grids[0], grids[1], rows)
