"""Each slider's figures, in the load cases that a result lists."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

import numpy as np
from msgspec import Struct

from configurator.design.directions import opposite, radial_axis
from configurator.design.texts import Text
from configurator.model import rating
from configurator.model.arrays import RADIAL, Array, Flags, Rows
from configurator.model.assessment import Assessment
from configurator.model.guide import Guide
from configurator.model.lazy import lazy
from configurator.model.listing import listed_cases
from configurator.model.loading.cases import LoadCase
from configurator.model.sharing.layout import in_carriage_frame

LOCAL_LOADS = ((Text("Radial"), "N"), (Text("Axial"), "N"), ("Mx", "Nm"), ("My", "Nm"), ("Mz", "Nm"))


class SliderLoads(Struct, frozen=True, kw_only=True):
    """One row for each listed load case."""

    carriage: Array
    """Fy, Fz, Mx, My and Mz that the moving part puts on the guide at this slider, in the carriage frame."""
    local: Array
    """The LOCAL_LOADS that its mounting applies to it. Radial force is positive towards the strong side."""
    usage: Array
    weak: Flags
    """Whether the radial force goes against the strong side."""
    safety: Array
    life_km: Array | None
    """As if the whole distance were run at that load."""

    @property
    def worst_case(self) -> int:
        return int(np.argmax(self.usage >= self.usage.max() * (1 - 1e-9)))


class SliderResult(Struct, frozen=True, kw_only=True, dict=True):
    index: int
    """Among all sliders of the design."""
    guide: Guide
    label: str
    """Guide and slider, such as 2.1."""
    x_mm: float
    strong_side: str
    turned: bool
    on_weak_side: bool
    static_safety: float | None
    life_km: float | None
    table: "LoadTable | None"
    """None if the sliders cannot carry the loads."""

    @lazy
    def loads(self) -> SliderLoads | None:
        return self.table.of_sliders[self.index] if self.table else None


class LoadTable:
    """The assessment's figures in the listed cases, as they are shown. They are laid out when they are first read."""

    def __init__(self, lay_out: Callable[[], list[SliderLoads]]) -> None:
        self._lay_out = lay_out

    @lazy
    def of_sliders(self) -> list[SliderLoads]:
        return self._lay_out()


class Listed(Struct, frozen=True):
    """What is shown of an assessment, and what the wording of a finding draws on."""

    cases: tuple[LoadCase, ...]
    sliders: tuple[SliderResult, ...]
    weakest: int | None
    """The index of the slider with the least static safety."""
    shortest_lived: int | None

    def when(self, case: int) -> Text:
        """A listed load case, for the middle of a sentence."""
        return self.cases[case].label.in_sentence()


def listed(assessment: Assessment) -> Listed:
    """Call it through `assessment.once`."""
    cases = listed_cases(assessment)
    assessment.preferred = np.array([case.row for case in cases])
    table = LoadTable(partial(slider_loads, assessment.apart(), assessment.preferred)) if assessment.supported else None
    has_weak_side = table is not None and any(guide.ratings.has_weak_side for guide in assessment.setup.guides)
    weak = assessment.weak.take(assessment.preferred, axis=1).tolist() if has_weak_side else []
    worst = assessment.as_fitted(assessment.batch.rated.worst).tolist()
    wear = assessment.as_fitted(assessment.batch.rated.mean_wear).tolist()
    sliders: list[SliderResult] = []
    for guide, orientation in zip(assessment.setup.guides, assessment.orientations, strict=True):
        positive = radial_axis(guide.facing)
        for number, (x, side) in enumerate(zip(guide.sliders_at_mm, orientation.sides, strict=True), 1):
            index = len(sliders)
            strong_side = opposite(positive) if side else positive
            sliders.append(
                SliderResult(
                    index=index,
                    guide=guide,
                    label=f"{guide.index + 1}.{number}",
                    x_mm=x,
                    strong_side=strong_side,
                    turned=strong_side != orientation.strong_side,
                    on_weak_side=has_weak_side and guide.ratings.has_weak_side and any(weak[index]),
                    static_safety=rating.safety(worst[index]) if table else None,
                    life_km=rating.life(wear[index]) if table and guide.ratings.C_N is not None else None,
                    table=table,
                )
            )
    weakest = _least([slider.static_safety for slider in sliders])
    return Listed(cases, tuple(sliders), weakest, _least([slider.life_km for slider in sliders]))


def towards_strong_side(assessment: Assessment, local: Array) -> Array:
    """[5, slider, case], with the radial force positive towards each slider's strong side."""
    return np.asarray(local * _signs(assessment.sides) + 0.0)


@lru_cache(maxsize=64)
def _signs(sides: tuple[int, ...]) -> Array:
    """[5, slider, 1]."""
    signs = np.ones((len(LOCAL_LOADS), len(sides), 1))
    signs[RADIAL, :, 0] -= 2 * np.array(sides)
    return signs


def slider_loads(assessment: Assessment, rows: Rows) -> list[SliderLoads]:
    local, usage, weak, wear = assessment.local, assessment.usage, assessment.weak, assessment.wear
    if rows.tolist() != list(range(usage.shape[1])):  # a plain cycle lists them all
        local, usage, wear = (each.take(rows, axis=-1) for each in (local, usage, wear))
        weak = weak.take(rows, axis=-1)
    carriage = in_carriage_frame(-local if assessment.setup.applied.rail_moves else local, assessment.setup.guides)
    with np.errstate(divide="ignore", over="ignore"):
        safety = assessment.batch.capacity.static[assessment.index] / usage
        life_km = 1 / wear
    carriage = carriage.transpose(1, 2, 0)
    local = towards_strong_side(assessment, local).transpose(1, 2, 0)
    return [
        SliderLoads(
            carriage=carriage[i],
            local=local[i],
            usage=usage[i],
            weak=weak[i],
            safety=safety[i],
            life_km=None if guide.ratings.C_N is None else life_km[i],
        )
        for i, guide in enumerate(assessment.owners)
    ]


def _least(values: Sequence[float | None]) -> int | None:
    """The index of the least value, the first of equal ones; None if any is not known."""
    known = [value for value in values if value is not None]
    if len(known) < len(values):
        return None
    least = min(known) * (1 + 1e-12)
    return next(i for i, value in enumerate(known) if value <= least)
