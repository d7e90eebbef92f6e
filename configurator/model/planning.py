"""From [motion], the steps and the end stop to a trajectory."""

from functools import lru_cache

from msgspec import structs

from configurator.design import steps
from configurator.design.errors import DesignError
from configurator.design.texts import Text
from configurator.design.types import Design, EndStop, Motion, Step
from configurator.model import moves
from configurator.model.formula import LateSheet, Sheet, formula
from configurator.model.moves import MOTION, Move, move_over, ramps_of
from configurator.model.trajectory import MOVING_KINDS, WAYS, Leg, Phase, Situation, Trajectory

IMPACT = "1000*v**2/(2*s_b*eta)"
"""The deceleration in a buffer."""
USUAL_BUFFER_EFFICIENCY = 0.5

_OUT_AND_BACK = "2*(s/(1000*v) + v/(2*a) + v/(2*b) + t_dwell)"
_AT_THE_RATE = "max(3600/n, t_min)"
_TITLE = Text("Motion")
_SPEED = Text("Speed reached")
_RUN_UP = Text("Distance to accelerate")
_RUN_DOWN = Text("Distance to brake")
_DURATION = Text("Time of a cycle")
_NEEDED = Text("Time of the moves and the stated dwells")
_NO_END_STOP = EndStop()


def ways_with_masses(design: Design) -> tuple[str, ...]:
    """The ways on which some mass rides that is not always there."""
    words = {word for mass in design.mass if mass.during != "always" for word in steps.during_of(mass)}
    return tuple([way for way in WAYS if way in words]) if words else ()


def trajectory_of(design: Design) -> Trajectory:
    """Raises DesignError for a motion that is stated twice or not at all, and for steps that are no cycle."""
    if design.step:
        steps.check_steps(design)
    return _planned(design.motion, design.step, design.end_stop, ways_with_masses(design))


@lru_cache(maxsize=8)
def _planned(motion: Motion, stated: tuple[Step, ...], stop: EndStop, ridden: tuple[str, ...]) -> Trajectory:
    """Most edits leave the motion as it is, and in a gantry that of the other stages."""
    cycle = _stepped(Design(motion=motion, step=stated)) if stated else _out_and_back(motion, ridden)
    return cycle if stop == _NO_END_STOP else _with_impacts(cycle, stop)


def _moving_phases(name: str, move: Move, situation: Situation, count: int = 1, step: str = "") -> list[Phase]:
    sign = WAYS[situation.way]
    accelerations = (sign * move.acceleration.value, 0.0, -sign * move.braking.value)
    return [
        Phase(f"{name}-{kind}", kind, situation, sign, acceleration, count * length, count * time, step)
        for kind, acceleration, length, time in zip(
            MOVING_KINDS, accelerations, move.lengths_mm, move.times_s, strict=True
        )
    ]


def _stop(name: str, situation: Situation, deceleration: float, step: str = "") -> Phase:
    sign = WAYS[situation.way]
    return Phase(f"{name}-stop", "stop", situation, sign, -sign * deceleration, step=step)


def _whole_time(motion: Motion, needed_s: float) -> float:
    """Of a cycle whose moves and stated dwells take `needed_s`."""
    if motion.cycles_per_hour is None:
        return needed_s
    return float(formula(_AT_THE_RATE)({"n": motion.cycles_per_hour, "t_min": needed_s}))


def _show_cycle_time(sheet: Sheet, motion: Motion, text: str) -> float:
    """Returns what the moves and the stated dwells need, by the formula `text`."""
    if motion.cycles_per_hour is None:
        return sheet.derive("t", _DURATION, text, "s")
    needed = sheet.derive("t_min", _NEEDED, text, "s")
    sheet.derive("t", Text("Time of a cycle, at n cycles an hour"), _AT_THE_RATE, "s", n=motion.cycles_per_hour)
    return needed


def _out_and_back(motion: Motion, ridden: tuple[str, ...]) -> Trajectory:
    stroke = motion.stroke_mm
    move = move_over(stroke, ramps_of(motion, stroke, MOTION), MOTION)
    ramps = {"v": move.speed_m_s, "a": move.acceleration.value, "b": move.braking.value}
    needed = formula(_OUT_AND_BACK)({"s": stroke, "t_dwell": motion.dwell_s, **ramps})
    duration = _whole_time(motion, needed)
    dwell = motion.dwell_s + (duration - needed) / 2

    phases = [Phase("rest", "dwell", Situation("", True), 0, 0.0, 0.0, (2 - len(ridden)) * dwell)]
    phases += _moving_phases("out", move, Situation("out"))
    phases += _moving_phases("back", move, Situation("back"))
    stop = motion.emergency_stop_m_s2
    first_stop = len(phases)
    if stop:
        phases += [_stop(way, Situation(way), stop) for way in WAYS]
    legs = []
    for n, (way, sign) in enumerate(WAYS.items()):
        rest = len(phases) if way in ridden else 0
        if rest:
            phases.append(Phase(f"rest-{way}", "dwell", Situation(way, True), 0, 0.0, 0.0, dwell))
        legs.append(
            Leg(n * stroke, sign * stroke, 1, move, dwell, dwell, 1 + 3 * n, rest, first_stop + n if stop else None)
        )
    return Trajectory(
        phases=tuple(phases),
        legs=tuple(legs),
        stepped=False,
        stroke_mm=stroke,
        speed_m_s=move.speed_m_s,
        duration_s=duration,
        needed_s=needed,
        distance_mm=2 * stroke,
        reversals=2,
        sheet=LateSheet(lambda: _plain_sheet(motion, move)),
    )


def _plain_sheet(motion: Motion, move: Move) -> Sheet:
    """The working of a move over the whole stroke, out and back."""
    sheet = Sheet(_TITLE)
    sheet.values |= {"s": motion.stroke_mm, "t_dwell": motion.dwell_s}
    sheet.values |= {"v_set": move.wanted.value, "a": move.acceleration.value, "b": move.braking.value}
    if motion.ramp_time_s is not None:
        sheet.values["t_r"] = motion.ramp_time_s
    if motion.move_time_s is not None:
        sheet.values["T"] = motion.move_time_s
        if motion.ramp_time_s is None:
            sheet.derive("t_r", Text("Time of each ramp"), moves.RAMP_OF_TIME, "s")
        sheet.derive("v_set", Text("Speed for the move's time"), moves.SPEED_OF_TIME, "m/s")
    if not move.acceleration.typed:
        sheet.derive("a", Text("Acceleration, and braking b"), moves.ACCELERATION_OF_RAMP, "m/s²")
    sheet.derive("v", _SPEED, moves.SPEED_REACHED, "m/s")
    sheet.derive("s_a", _RUN_UP, moves.RUN_UP, "mm")
    sheet.derive("s_b", _RUN_DOWN, moves.RUN_DOWN, "mm")
    _show_cycle_time(sheet, motion, _OUT_AND_BACK)
    return sheet


def _stepped(design: Design) -> Trajectory:
    motion = design.motion
    usual = ramps_of(motion, motion.stroke_mm, MOTION)
    ends = steps.ends_mm(design)
    starts = [0.0, *ends[:-1]]
    ways = [
        "out" if end > start else "back"
        for start, end in zip(starts, ends, strict=True)
        if abs(end - start) > steps.HOME_MM
    ]
    way = ways[-1]  # a step that stands at the start follows the cycle's last move
    phases: list[Phase] = []
    legs: list[Leg] = []
    for i, (step, start, end) in enumerate(zip(design.step, starts, ends, strict=True)):
        count = int(step.repeat or 1)
        name = steps.plain_name(step.name)
        first = len(phases)
        by_mm = (end - start) / count if abs(end - start) > steps.HOME_MM else 0.0
        move = None
        stop_phase = None
        if by_mm:
            way = "out" if by_mm > 0 else "back"
            move = move_over(abs(by_mm), ramps_of(step, abs(by_mm), ("step", i), usual), ("step", i))
            phases += _moving_phases(step.name, move, Situation(way, False, name), count, step.name)
            if motion.emergency_stop_m_s2:
                stop_phase = len(phases)
                phases.append(_stop(step.name, Situation(way, False, name), motion.emergency_stop_m_s2, step.name))
        dwell = motion.dwell_s if step.dwell_s is None else step.dwell_s
        legs.append(Leg(start, by_mm, count, move, dwell, dwell, first, len(phases), stop_phase))
        phases.append(
            Phase(f"{step.name}-dwell", "dwell", Situation(way, True, name), 0, 0.0, 0.0, count * dwell, step.name)
        )

    sheet = Sheet(_TITLE)
    speed = max(leg.move.speed_m_s for leg in legs if leg.move)
    sheet.given("v", Text("Highest speed reached"), speed, "m/s", "derived")
    distance = sheet.given("s", Text("Distance of a cycle"), sum(p.distance_mm for p in phases), "mm", "derived")
    sheet.given("t_move", Text("Time of all moves"), sum(p.duration_s for p in phases if p.direction), "s", "derived")
    dwells = sum(phase.duration_s for phase in phases if not phase.direction)
    sheet.given("t_dwell", Text("Time of the stated dwells"), dwells, "s", "derived")
    needed = _show_cycle_time(sheet, motion, "t_move + t_dwell")
    duration = _whole_time(motion, needed)
    legs[-1] = structs.replace(legs[-1], last_dwell_s=legs[-1].dwell_s + duration - needed)
    phases[-1] = structs.replace(phases[-1], duration_s=phases[-1].duration_s + duration - needed)
    return Trajectory(
        phases=tuple(phases),
        legs=tuple(legs),
        stepped=True,
        stroke_mm=motion.stroke_mm,
        speed_m_s=speed,
        duration_s=duration,
        needed_s=needed,
        distance_mm=distance,
        reversals=sum(before != after for before, after in zip([ways[-1], *ways], ways, strict=False)),
        sheet=sheet,
    )


def impact_figures(stop: EndStop, cycle: Trajectory) -> dict[str, float]:
    """What IMPACT takes."""
    if stop.travel_mm is None:
        raise DesignError(Text("is missing"), ("end_stop", "travel_mm"))
    efficiency = stop.efficiency or USUAL_BUFFER_EFFICIENCY
    return {"v": stop.speed_m_s or cycle.speed_m_s, "s_b": stop.travel_mm, "eta": efficiency}


def _with_impacts(cycle: Trajectory, stop: EndStop) -> Trajectory:
    deceleration = formula(IMPACT)(impact_figures(stop, cycle))
    impacts = [
        Phase(f"{way}-impact", "impact", Situation(way), sign, -sign * deceleration) for way, sign in WAYS.items()
    ]
    return structs.replace(cycle, phases=(*cycle.phases, *impacts))
