"""Search and screening over all stages of a gantry."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial

from msgspec import Struct, structs

from configurator.design.point_limits import tightest_limit, with_limits_of, with_loosest_limit
from configurator.design.stages import (
    in_stage,
    is_stacked,
    stage_designs,
    stage_names,
    stage_number,
    stage_tables,
    whole_of,
    with_stage,
)
from configurator.design.texts import Text, Words
from configurator.design.types import Design, Part
from configurator.model.deflection.points import displacements
from configurator.model.evaluation import evaluate_stage
from configurator.model.result import Result
from configurator.model.screening import Checkpoint, never_cancelled
from configurator.parts.stiffness import Reading
from configurator.selection.advice import Advice, advise
from configurator.selection.search import Filters, Found, search
from configurator.selection.verdicts import Screening, Verdict, Verdicts


class _StageScreen:
    """Screens one stage of a gantry's variants. It is not troubled by changes to the loads below it."""

    def __init__(self, stage: Design, name: Words, checkpoint: Checkpoint, heed_warnings: bool) -> None:
        self.name = name
        self._screen = Verdicts(stage, checkpoint, heed_warnings)
        self._whole = stage.below.whole if stage.below else stage
        self._known: dict[Hashable, Verdict | None] = {}

    def __call__(self, stages: Sequence[Design]) -> list[Verdict | None]:
        keys = [self._key(stage) for stage in stages]
        new = {key: stage for key, stage in zip(keys, stages, strict=True) if key not in self._known}
        self._known.update(zip(new, self._screen(list(new.values())), strict=True))
        return [self._known[key] for key in keys]

    def _key(self, stage: Design) -> Hashable:
        if tightest_limit(stage):  # which goes by the stages below as well
            return stage
        below = stage.below and structs.replace(stage.below, whole=self._whole)
        under = stage_tables(stage.below.whole)[: stage.below.count] if stage.below else ()
        in_its_way = tuple((each.rail, each.axis) for each in under)
        return structs.replace(stage, below=below), in_its_way


def _worse(so_far: Verdict | None, stage: Verdict | None, name: Words, carries: bool) -> Verdict | None:
    """`carries` says whether this stage bears the loads that are varied."""
    if stage is None:
        return None
    load_ratio = max(stage.load_ratio if carries else 0.0, so_far.load_ratio if so_far else 0.0)
    if so_far is None or not stage.passes or (stage.ratio or 0.0) > (so_far.ratio or 0.0):
        so_far = structs.replace(stage, governs=Text("{stage}: {check}", stage=name, check=stage.governs))
    return structs.replace(so_far, load_ratio=load_ratio)


def machine_screen(
    result: Result, checkpoint: Checkpoint = never_cancelled, *, heed_warnings: bool = False
) -> Screening:
    """Screens variants of one stage. Each gets the verdict of the stage that is worst off, which it then names.

    With `heed_warnings`, a variant also fails beyond a warning limit that the design now keeps.
    """
    if not is_stacked(result.design):
        return Verdicts(result.design, checkpoint, heed_warnings)
    whole = whole_of(result.design)
    shown = stage_number(result.design)
    named = zip(stage_designs(whole), stage_names(whole), strict=True)
    screens = [_StageScreen(stage, name, checkpoint, heed_warnings) for stage, name in named]

    def screen(designs: Sequence[Design | None]) -> list[Verdict | None]:
        found: list[Verdict | None] = [None] * len(designs)
        going = {i: stage_designs(whole_of(design)) for i, design in enumerate(designs) if design}
        for n, stage_screen in reversed(list(enumerate(screens))):
            for i, screened in zip(list(going), stage_screen([each[n] for each in going.values()]), strict=True):
                found[i] = _worse(found[i], screened, stage_screen.name, carries=n <= shown)
                if not (screened and screened.passes):
                    del going[i]
        return found

    return screen


class Sized(Struct, frozen=True):
    found: tuple[Found, ...]
    """Lowest first. Each stage is searched with the first part of every stage above it."""
    advice: tuple[Advice, ...]
    design: Design
    """With the first part of each stage that has one."""

    @property
    def complete(self) -> bool:
        return all(each.passing for each in self.found)


_Search = Callable[[Result], Found]


def size_stages(
    design: Design,
    filters: Filters | None = None,
    checkpoint: Checkpoint = never_cancelled,
    library: tuple[Part, ...] = (),
    readings: Sequence[Reading] = (),
    *,
    recommended: bool = False,
) -> Sized:
    """The top stage goes first, since those below must carry what it gets.

    A displacement goes by the stages below too. If they are too soft as they are, it starts from the stiffest parts.
    With `recommended` each stage takes the recommended parts, where there are any, and not the first.
    """
    find = partial(search, filters=filters, checkpoint=checkpoint, library=library, readings=readings)
    sized = _from_the_top(design, find, recommended)
    if sized.complete or not (design.stage and tightest_limit(design)):
        return sized
    again = _from_the_top(_stiffest(design, find), find, recommended)
    return again if again.complete else sized


def _evaluated(design: Design, stage: int) -> Result:
    with in_stage(stage):
        return evaluate_stage(stage_designs(design)[stage])


def _from_the_top(design: Design, find: _Search, recommended: bool) -> Sized:
    found: list[Found] = []
    advice: list[Advice] = []
    for n in reversed(range(len(design.stage) + 1)):
        result = _evaluated(design, n)
        found.insert(0, find(result))
        advice.insert(0, advise(result, found[0]))
        if found[0].passing:
            taken = (advice[0].recommended if recommended else None) or found[0].passing[0]
            design = with_stage(design, n, taken.design)
    return Sized(tuple(found), tuple(advice), design)


def _stiffest(design: Design, find: _Search) -> Design:
    """Each stage with those of its passing parts under which the points move least."""
    trial = with_loosest_limit(design)
    for n in reversed(range(len(design.stage) + 1)):
        if passing := [candidate.design for candidate in find(_evaluated(trial, n)).passing]:
            trial = with_stage(trial, n, min(passing, key=_greatest_displacement_mm))
    return with_limits_of(trial, design)


def _greatest_displacement_mm(stage: Design) -> float:
    return max((each.at_least_mm or 0.0 for each in displacements(stage)), default=0.0)
