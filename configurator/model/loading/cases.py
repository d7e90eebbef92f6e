"""A design's load cases: all of them as named arrays, and single ones in words."""

from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import Any, Literal

import numpy as np
from msgspec import Struct, structs

from configurator.design.directions import Vector, unit_vector
from configurator.design.texts import Text
from configurator.design.types import Design, Force
from configurator.model.arrays import FY, FZ, MX, MY, MZ, Array, Flags, Rows
from configurator.model.lazy import lazy
from configurator.model.loading.states import States
from configurator.model.loading.wrench import G, Triple, Wrench, any_acts
from configurator.model.trajectory import Phase, Situation, Trajectory

Extras = Literal["", "place", "path", "pose"]


class Place(Struct, frozen=True, kw_only=True):
    """Where and how one load case occurs."""

    label: Text
    phase: Phase
    situation: Situation
    """It tells which loads are there."""
    position_mm: float | None = None
    """Along the stroke, if that matters."""
    turn_deg: float = 0.0
    """Of the forces that may point any way."""
    pose: tuple[float, ...] = ()
    """In a gantry, the share of its stroke at which each stage above stands."""


class LoadCase(Struct, frozen=True, dict=True):
    """One load case that a result lists. A long cycle has hundreds, so each is put into words when it is first read."""

    applied: "Applied"
    cycle: Trajectory
    row: int
    """Its index in the arrays of `applied`."""
    name: str
    """As the JSON has it."""
    distance_mm: float = 0.0
    """That of its phase, if it is the case that stands for the phase."""

    @lazy
    def place(self) -> Place:
        return self.applied.place(self.cycle, self.row)

    @property
    def label(self) -> Text:
        return self.place.label

    @property
    def phase(self) -> Phase:
        return self.place.phase

    @property
    def situation(self) -> Situation:
        return self.place.situation

    @property
    def felt(self) -> Vector:
        x, y, z = [part if isinstance(part, float) else part.item(self.row) for part in self.applied.felt]
        return (x, y, z)


class Schedule(Struct, frozen=True, kw_only=True, eq=False, dict=True):
    """When each load case occurs. Arrays have one entry for each."""

    phase: Rows
    state: Rows
    """Among the stage's own states."""
    situations: Sequence[Situation]
    """All that occur."""
    driven: Flags
    """Whether it counts for the drive. An impact, of whichever stage, counts for static safety only."""
    at_buffer: Flags
    """Whether the stage's own buffer holds the force along x."""
    acceleration_m_s2: Array
    direction: Array
    """Of the motion: 1, −1, or 0 at a standstill. Both are as the drive sees them, so 0 unless it is `driven`."""
    usual: Flags
    """Whether it may stand for its phase: the stages around it run normally, and a bent rail is straight."""
    running: Flags
    """Whether it is usual, and occurs while the carriage moves in normal running."""
    normal: Flags
    """Whether it belongs to normal running, with the dwells and with every place on a bent rail."""
    samples: Rows
    """[turn, sample, alternative]. The cycle is cut into samples, and each lasts with the worst of its alternatives.
    Of the directions that the forces may turn to, the one counts that is worst over the whole cycle."""
    sample_phase: Rows
    distance_shares: Array | None = None
    time_shares: Array | None = None
    """For each sample, of its phase's distance and time. None where each phase is one sample."""
    extras: Extras = ""
    """What the cases beyond one for each phase are called."""
    states: States | None = None
    """None where each phase is one case."""

    @lazy
    def standing(self) -> Flags:
        return np.asarray((self.direction == 0) & self.driven)

    @lazy
    def normal_moves(self) -> Flags:
        return np.asarray(self.normal & ~self.standing)

    def under(self, forces: Sequence[Force]) -> Flags:
        """Whether any of the stage's own forces acts."""
        return any_acts(forces, self.situations)[self.states.situation[self.state] if self.states else self.state]

    def speeds_m_s(self, trajectory: Trajectory) -> Array:
        """The highest that each case can have."""
        return np.asarray(np.array(trajectory.speeds_m_s)[self.phase] * np.abs(self.direction))

    def distances(self, trajectory: Trajectory) -> list[float]:
        """Each sample's share of the cycle's distance."""
        whole = [trajectory.phases[n].distance_mm / trajectory.distance_mm for n in self.sample_phase.tolist()]
        return whole if self.distance_shares is None else (whole * self.distance_shares).tolist()

    def durations(self, trajectory: Trajectory) -> list[float]:
        """Each sample's time in s."""
        whole = [trajectory.phases[n].duration_s for n in self.sample_phase.tolist()]
        return whole if self.time_shares is None else (whole * self.time_shares).tolist()

    def _sums(self, values: Array, weights: Array) -> Array:
        """[..., turn]."""
        several = self.samples.shape[-1] > 1
        worst = values.take(self.samples if several else self.samples[..., 0], axis=-1)
        worst = worst.max(axis=-1) if several else worst
        return np.asarray((worst @ weights[..., None])[..., 0])

    def mean(self, values: Array, weights: Array) -> Array:
        """The weighted sum over the cycle. The last axis of `values` is the load case, that of `weights` the sample."""
        sums = self._sums(values, weights)
        return np.asarray(sums.max(axis=-1) if len(self.samples) > 1 else sums[..., 0])

    def counted(self, values: Array, weights: Sequence[float]) -> Rows:
        """For each sample, the case that `mean` counts."""
        samples = self.samples[self._sums(values, np.array(weights)).argmax() if len(self.samples) > 1 else 0]
        return np.asarray(samples[np.arange(len(samples)), values[samples].argmax(axis=1)])


def schedule_of(
    states: States,
    state: Rows,
    extras: Extras,
    *,
    turn: Rows,
    usual: Flags,
    halted: Flags | bool = False,
    others_hit: Flags | bool = False,
) -> Schedule:
    """A sample's alternatives are the usual cases of the states that stand for it; on a bent rail, all places."""
    ordinary = usual | (extras == "path")
    in_cycle = states.of_phases("in_cycle")[state] > 0
    at_buffer = states.are("impact")[state]
    driven = ~(at_buffer | others_hit)
    direction = np.where(driven & np.logical_not(halted), states.of_phases("direction")[state], 0.0)
    sampled = states.sample >= 0
    sample_phase = np.zeros(states.sample.max() + 1, np.intp)
    sample_phase[states.sample[sampled]] = states.phase[sampled]
    turns = int(turn.max()) + 1
    group = turn * len(sample_phase) + states.sample[state]
    samples = _grouped(np.flatnonzero(ordinary & sampled[state]), group, turns * len(sample_phase))
    return Schedule(
        phase=states.phase[state],
        state=state,
        situations=states.situations,
        driven=driven,
        at_buffer=at_buffer,
        acceleration_m_s2=np.where(driven, states.of_phases("acceleration_m_s2")[state], 0.0),
        direction=direction,
        usual=usual,
        running=usual & in_cycle & (direction != 0),
        normal=ordinary & np.where(direction == 0, driven, in_cycle),
        samples=samples.reshape(turns, len(sample_phase), -1),
        sample_phase=sample_phase,
        distance_shares=states.distance_shares,
        time_shares=states.time_shares,
        extras=extras,
        states=states,
    )


def _grouped(rows: Rows, group: Rows, count: int) -> Rows:
    """[group, member]: the rows of each group. A small group repeats its last."""
    rows = rows[np.argsort(group[rows], kind="stable")]
    sizes = np.bincount(group[rows], minlength=count)
    starts = np.cumsum(sizes) - sizes
    return np.asarray(rows[starts[:, None] + np.minimum(np.arange(sizes.max()), sizes[:, None] - 1)])


class Applied(Struct, frozen=True, kw_only=True, eq=False, dict=True):
    """What the moving part puts on the guides. Arrays have a row for each load case; a number holds for all."""

    schedule: Schedule
    wrench: Array
    """[case, 5]: Fy, Fz in N and Mx, My, Mz in Nm about the origin, with the reaction of the drive or the buffer."""
    fx: Array
    """The whole force along x."""
    fx_levers_Nm: tuple[Array, Array]
    """That force times the y, and times the z, at which it acts."""
    mass_kg: Array | float
    mass_levers_kg_m: tuple[Array | float, Array | float]
    """Each mass times its y, and times its z. A counterweight counts where its rope pulls."""
    process_N: Array | float
    """The forces' part along x. To the drive, the inertia that other stages cause is part of it."""
    rope_N: Array | float
    """The counterweights' pull along x."""
    felt: Triple
    """Gravity less the carriage's acceleration, in m/s². Each of the three is a number or an array."""
    base_m_s2: Array | float
    """The acceleration along x of what the guides stand on."""
    downhill_m_s2: Array | float
    """Gravity along the travel, which turns with a bent rail."""
    swing_N: Array | float
    """What masses that are off the rail's line add along x, in an arc."""
    gravity: Vector
    drive_at_mm: tuple[float, float]
    rail_moves: bool
    place: Callable[[Trajectory, int], Place]

    @property
    def on_sliders(self) -> Array:
        """A slider's load is what its mounting applies to it. Under a moving rail that is the reaction."""
        return -self.wrench if self.rail_moves else self.wrench

    @lazy
    def known(self) -> dict[Hashable, Any]:
        """What has been worked out from these loads, for all the variants that share them."""
        return {}

    @lazy
    def along_N(self) -> Array:
        """The force along x that the drive holds."""
        return np.where(self.schedule.driven, self.fx, 0.0)

    @property
    def heaviest_kg(self) -> float:
        return float(np.max(self.mass_kg))

    @lazy
    def shape(self) -> Hashable:
        """What the loads of designs must have in common to be rated as one array."""
        samples = self.schedule.samples
        downhill = [part > 1e-9 for part in self.gravity]
        return (*downhill, self.rail_moves, len(self.wrench), samples.shape, samples.tobytes())

    def along_share(self, first_mm: tuple[float, float], second_mm: tuple[float, float]) -> Array:
        """Of the force along x, what the second of two drives holds by the lever rule."""
        return np.where(self.schedule.driven, lever_share(self.fx, self.fx_levers_Nm, first_mm, second_mm), 0.0)

    def driven_at(self, point_mm: tuple[float, float]) -> "Applied":
        """The same loads with the drive at another point."""
        moved = (point_mm[0] - self.drive_at_mm[0], point_mm[1] - self.drive_at_mm[1])
        wrench = _held(self.wrench.copy(), np.where(self.schedule.at_buffer, 0.0, self.fx), moved)
        return structs.replace(self, wrench=wrench, drive_at_mm=point_mm)


def lever_share(whole: Any, levers: Sequence[Any], first_mm: Sequence[float], second_mm: Sequence[float]) -> Any:
    """What the second of two points takes by the lever rule. `levers` are the whole times its y and its z, in m."""
    first = np.array(first_mm) / 1000
    way = np.array(second_mm) / 1000 - first
    if way @ way <= 1e-12:
        return whole / 2
    return (levers[0] * way[0] + levers[1] * way[1] - whole * (first @ way)) / (way @ way)


def _held(wrench: Array, along_N: Array, at_mm: tuple[float, float]) -> Array:
    """Adds the moment of the reaction −F along x at (y, z): it is (0, −z·F, y·F)."""
    y, z = at_mm
    if z:
        wrench[:, MY] -= z / 1000 * along_N
    if y:
        wrench[:, MZ] += y / 1000 * along_N
    return wrench


def held_wrench(total: Wrench, cases: int, drive_at_mm: tuple[float, float]) -> Array:
    """[case, 5]: what is left for the guides when the drive holds the force along x."""
    wrench = np.empty((cases, 5))
    wrench[:, FY] = total.fy
    wrench[:, FZ] = total.fz
    wrench[:, MX] = total.mx
    wrench[:, MY] = total.my
    wrench[:, MZ] = total.mz
    return _held(wrench, total.fx, drive_at_mm)


def applied(
    total: Wrench,
    *,
    schedule: Schedule,
    mass_kg: Array | float,
    process_N: Array | float,
    felt: Triple,
    gravity: Vector,
    drive_at_mm: tuple[float, float],
    place: Callable[[Trajectory, int], Place],
    buffer_at_mm: tuple[float, float] | None = None,
    rope_N: Array | float = 0.0,
    base_m_s2: Array | float = 0.0,
    downhill_m_s2: Array | None = None,
    swing_N: Array | float = 0.0,
    rail_moves: bool = False,
) -> Applied:
    """`total` is of all loads, before the drive or the buffer holds their force along x."""
    if buffer_at_mm is None:
        wrench = held_wrench(total, len(schedule.phase), drive_at_mm)
    else:
        driven = total._replace(fx=np.where(schedule.at_buffer, 0.0, total.fx))
        wrench = held_wrench(driven, len(schedule.phase), drive_at_mm)
        _held(wrench, np.where(schedule.at_buffer, total.fx, 0.0), buffer_at_mm)
    return Applied(
        schedule=schedule,
        wrench=wrench,
        fx=total.fx,
        fx_levers_Nm=(total.fx_y, total.fx_z),
        mass_kg=mass_kg,
        mass_levers_kg_m=(total.mass_y, total.mass_z),
        process_N=process_N,
        rope_N=rope_N,
        felt=felt,
        base_m_s2=base_m_s2,
        downhill_m_s2=gravity[0] if downhill_m_s2 is None else downhill_m_s2,
        swing_N=swing_N,
        gravity=gravity,
        drive_at_mm=drive_at_mm,
        rail_moves=rail_moves,
        place=place,
    )


@lru_cache(maxsize=64)
def _gravity(direction: str | Vector) -> Vector:
    x, y, z = unit_vector(direction)
    return (G * x, G * y, G * z)


def gravity_of(design: Design) -> Vector:
    """In m/s²."""
    return _gravity(design.conditions.gravity)
