"""A design with its parts looked up: all that is known before the load is shared."""

import math
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from msgspec import Struct

from configurator.design.directions import AXES, dot
from configurator.design.texts import Words
from configurator.design.types import Design
from configurator.model.formula import Origin, Sheet
from configurator.model.guide import Guide
from configurator.model.lazy import lazy
from configurator.model.loading.cases import Applied
from configurator.model.loading.wrench import G
from configurator.model.sharing.layout import Idle, Layout, layout_of
from configurator.model.trajectory import Trajectory

if TYPE_CHECKING:
    from configurator.model.families.base import Family

GuideT = TypeVar("GuideT", bound=Guide)

USUAL_SAFETY = 2.0
LIFE_KEYS = ("life_km", "life_hours", "life_cycles", "life_years")


class Factors(Struct, frozen=True, dict=True):
    """What turns a guide's ratings into static safety and life."""

    sheet: Sheet
    life_km: float
    """The life at P = C."""
    y: float = 0.0
    static: float = 1.0
    """Static safety is this over u."""
    most_load_ratio: float = math.inf
    """Of P/C, in a moving phase."""
    preload_ratio: float = 0.0
    """The preload that wears the slider, over C."""
    required: float | None = None
    """The static safety that the family's method asks for, unless the user types one."""

    @lazy
    def numbers(self) -> tuple[float, ...]:
        """The last figures of `rating.Capacity`."""
        return (self.y, self.static, self.life_km, self.preload_ratio)


class Band(Struct, frozen=True):
    """How far a slider may float along its facing, as distances from the rail's back to the mounting face."""

    low_mm: float
    nominal_mm: float
    high_mm: float

    @property
    def middle_mm(self) -> float:
        """The distance to mount it at, which leaves as much float to either side."""
        return round((self.low_mm + self.high_mm) / 2, 9)


class Pair(Struct, frozen=True, kw_only=True, gc=False):
    """The misalignment that two guides allow."""

    fixed: int
    other: int
    """The guides' indices. The other is the one that floats, if one does."""
    system: str
    distance_mm: float
    parallelism_mm: float | None
    height_mm: float | None
    parallelism_origin: Origin = "catalogue"
    height_origin: Origin = "derived"
    parallelism_source: Words = ""
    height_source: Words = ""
    band: Band | None = None
    rotation_deg: float = 0.0
    """By which the sliders may roll in their rails."""
    better: str = ""
    """A system of the family that allows more parallelism error."""
    better_for_height: str = ""
    """Each is named only if it allows the error that is stated."""
    remark: Words = ""


class Fit(Struct, frozen=True, dict=True):
    kept: tuple[float, ...]
    """For each guide, the share of its ratings that the height error leaves."""
    pairs: tuple[Pair, ...] = ()

    @lazy
    def parallelism_pair(self) -> Pair | None:
        known = [pair for pair in self.pairs if pair.parallelism_mm is not None]
        return min(known, key=lambda pair: pair.parallelism_mm or 0.0, default=None)

    @lazy
    def height_pair(self) -> Pair | None:
        known = [pair for pair in self.pairs if pair.height_mm is not None]
        return min(known, key=lambda pair: pair.height_mm or 0.0, default=None)


def _tolerance_mm(stated_mm: float, limit_mm: float | None) -> float | None:
    """The error to build to: the stated one, with which the design was checked, but no more than the guides allow."""
    return min(stated_mm, limit_mm) if stated_mm and limit_mm is not None else limit_mm


class SetupOf(Struct, Generic[GuideT], frozen=True, dict=True):
    family: "Family[Any]"
    design: Design
    guides: tuple[GuideT, ...]
    cycle: Trajectory
    applied: Applied
    factors: tuple[Factors, ...]
    """For each guide."""
    idle: Idle = ()

    @lazy
    def layout(self) -> Layout:
        return layout_of(self.guides, self.idle)

    @lazy
    def fit(self) -> Fit:
        return self.family.fit(self.design, self.guides)

    @property
    def kept(self) -> tuple[float, ...]:
        """For each guide, the share of its ratings that the height error leaves."""
        derated = self.family.height_error_derates and self.design.misalignment.height_mm
        return self.fit.kept if derated else (1.0,) * len(self.guides)

    def parallel_within_mm(self, pair: Pair) -> float | None:
        return _tolerance_mm(self.design.misalignment.parallelism_mm, pair.parallelism_mm)

    def level_within_mm(self, pair: Pair) -> float | None:
        return _tolerance_mm(self.design.misalignment.height_mm, pair.height_mm)

    def life_per_km(self, key: str) -> float:
        """How much of a life in another unit a km is. `key` is life_km, life_hours, life_cycles or life_years."""
        if key == "life_km":
            return 1.0
        if key == "life_cycles":
            return 1e6 / self.cycle.distance_mm
        hours_a_year = self.design.conditions.hours_per_week * self.design.conditions.weeks_per_year
        return self.cycle.hours_per_km / (hours_a_year if key == "life_years" else 1.0)

    @property
    def required_life_km(self) -> float:
        asked = self.design.requirements
        return max([life / self.life_per_km(key) for key in LIFE_KEYS if (life := getattr(asked, key))], default=0.0)

    @property
    def required_safety(self) -> float:
        return self.design.requirements.static_safety or self.factors[0].required or USUAL_SAFETY

    @lazy
    def has_life(self) -> bool:
        return None not in [guide.ratings.C_N for guide in self.guides]

    def lies_flat(self, guide: Guide) -> bool:
        """Whether gravity is within 45° of its facing."""
        return abs(dot(self.applied.gravity, AXES[guide.facing])) > 0.7071 * G

    @property
    def slope_deg(self) -> float:
        """Of the travel against the horizontal."""
        return round(math.degrees(math.asin(min(abs(self.applied.gravity[0]) / G, 1.0))), 9)


Setup = SetupOf[Any]
