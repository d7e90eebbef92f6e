"""From a design to its setup: the parts looked up, the trajectory, the load cases and the factors."""

import operator
from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

from configurator.design import stages
from configurator.design.directions import Vector
from configurator.design.errors import DesignError
from configurator.design.steps import check_during
from configurator.design.texts import Text
from configurator.design.types import Design, Mount
from configurator.model.factors import Duty, with_reliability
from configurator.model.families import family_of
from configurator.model.families.base import Family
from configurator.model.guide import Guide
from configurator.model.loading.bent import bent_loads
from configurator.model.loading.cases import Applied, Schedule
from configurator.model.loading.combined import combined_loads
from configurator.model.loading.drive_point import buffer_point, drive_point
from configurator.model.loading.states import States
from configurator.model.loading.straight import is_plain, straight_loads, straight_schedule
from configurator.model.planning import trajectory_of, ways_with_masses
from configurator.model.setup import Factors, Setup, SetupOf
from configurator.model.stacking.seating import placed_on
from configurator.model.trajectory import Trajectory
from configurator.parts.servos import typical_figures

T = TypeVar("T")

_LOADS = ("mass", "force", "counterweight", "point", "stage", "below")
_all_but_loads = operator.attrgetter(*(key for key in Design.__struct_fields__ if key not in _LOADS))
_all_but_guides = operator.attrgetter(*(key for key in Design.__struct_fields__ if key not in ("rail", "axis")))
_ON_THE_FRAME = Mount()


class Preparer:
    """Sets up variants of a design, and does each step once for all that give it the same input.

    A family need not say what its results depend on. Its guides are taken to depend on all but the loads, and its
    factors get nothing but a `Duty`. Tables are known by their identity, since variants share those they do not change.
    """

    def __init__(self, family: Family[Any]) -> None:
        self.family = family
        self._known: dict[Hashable, Any] = {}
        self._alive: list[Design] = []
        """Python would give a table's identity to another object once it is freed."""

    def _once(self, key: Hashable, work: Callable[..., T], *arguments: Any) -> T:
        found: T | None = self._known.get(key)
        if found is None:
            found = self._known[key] = work(*arguments)
        return found

    def __call__(self, design: Design) -> Setup:
        """Raises DesignError for what the catalogue does not have, or the method cannot take."""
        self._alive.append(design)
        if design.drive.motor_class_W:
            typical_figures(design.drive.motor_class_W)
        if design.point:
            self.family.refuse_job(design)
        guides = self._guides(self.family, design)
        moves = (trajectory_of, id(design.motion), id(design.step), id(design.end_stop), ways_with_masses(design))
        cycle = self._once(moves, trajectory_of, design)
        factors = []
        for guide in guides:
            duty = Duty.of(design, guide, cycle)
            factors.append(self._once(duty, self._factors, duty))
        return SetupOf(self.family, design, guides, cycle, self._applied(design, guides, cycle), tuple(factors))

    def _guides(self, family: Family[Any], design: Design) -> tuple[Guide, ...]:
        return self._once(tuple(map(id, _all_but_loads(design))), family.guides, design)

    def _guides_above(self, stage: Design) -> tuple[Guide, ...]:
        """A stage's view of the design is made anew each time, so it is known by value."""
        key = (stage.rail, stage.axis, stage.motion, stage.end_stop, stage.conditions, id(stage.part))
        return self._once(key, lambda: family_of(stage).guides(stage))

    def _applied(self, design: Design, guides: Sequence[Guide], cycle: Trajectory) -> Applied:
        drive_at = drive_point(design, guides)
        if design.mount != _ON_THE_FRAME and not design.below:
            raise DesignError(Text("belongs in a [[stage]]; the lowest stage stands on the frame"), ("mount",))
        if is_plain(design) and not self._is_bent(design):
            schedule = self._once((straight_schedule, id(cycle)), straight_schedule, cycle.pattern)
            key: Hashable = (id(schedule), id(design.mass), id(design.force), design.conditions.gravity, drive_at)
            return self._once(key, _plain_loads, design, schedule, drive_at)
        # The guides matter only by their places, unless they follow the path, ride along or seat a stage.
        own = id(guides) if self._is_bent(design) or design.rail_moves else None
        key = (*map(id, _all_but_guides(design)), drive_at, buffer_point(design, guides), own, _seat_of(design))
        return self._once(key, self._any_loads, design, guides, cycle, drive_at)

    def _is_bent(self, design: Design) -> bool:
        return bool(design.path) and "path" in self.family.keys

    def _any_loads(
        self,
        design: Design,
        guides: Sequence[Guide],
        cycle: Trajectory,
        drive_at: tuple[float, float],
        states: States | None = None,
    ) -> Applied:
        check_during(design)
        self.family.refuse_job(design)
        if design.path and stages.is_stacked(design):
            raise DesignError(Text("a bent rail cannot be a stage of a gantry"), ("path",))
        if design.mount.joint == "APC-3" and not design.axis and not design.mount.seat:
            raise DesignError(Text("only an [[axis]] has a slider that APC-3 can hold"), ("mount", "joint"))
        if self._is_bent(design):
            return bent_loads(design, guides, cycle, drive_at, states)
        return combined_loads(design, guides, cycle, drive_at, self._guides_above, states)

    def loads_in(self, setup: Setup, states: States | None = None) -> Applied:
        """In other states than those that decide the checks, or else anew for the setup's cycle."""
        return self._any_loads(setup.design, setup.guides, setup.cycle, setup.applied.drive_at_mm, states)

    def _factors(self, duty: Duty) -> Factors:
        return with_reliability(self.family.factors(duty), duty.reliability_percent)


def _seat_of(design: Design) -> Vector | None:
    """Where the stage above stands, if that goes by the guides."""
    if not design.stage or not design.stage[0].mount.seat:
        return None
    with stages.in_stage(1):
        return placed_on(design, design.stage[0]).at_mm


def _plain_loads(design: Design, schedule: Schedule, drive_at: tuple[float, float]) -> Applied:
    check_during(design)
    return straight_loads(design, schedule, drive_at)
