"""Many variants of one design at once: the verdict and what governs it, by the same checks without their wording."""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec import Struct, structs

from configurator.design.errors import DesignError
from configurator.design.texts import Text, Words
from configurator.design.types import Design
from configurator.model.assessment import Assessment, assess
from configurator.model.checks import every
from configurator.model.checks.requirements import LIFE, LOAD_RESERVE, meets
from configurator.model.checks.review import Check, Review
from configurator.model.families.base import Family
from configurator.model.preparation import Preparer
from configurator.model.setup import Setup

Checkpoint = Callable[[], None]
"""Called now and then during long work. It may raise to stop it."""

_HOPELESS = 3.4
"""Beyond this ratio of safety, life or misalignment a variant is no near miss, and its other rules are left out."""
NO_MATTER_OF_DEGREE = {
    "surroundings-unsuited": Text("Surroundings"),
    "unsupported-load": Text("Unsupported load"),
    "life-unknown": Text("Life is not rated"),
    "k-rail-reversed": Text("K rail reversed"),
    "k-rail-turned": Text("K rail turned"),
    "axis-mismatch": Text("Axis mismatch"),
    "deflection-unknown": Text("Stiffness is not known"),
    "drive-incomplete": Text("Drive incomplete"),
    "drive-mismatch": Text("It has its own belt"),
    "clamp-unavailable": Text("Clamp unavailable"),
    "collision": Text("Parts collide"),
    "orientation": Text("Orientation"),
    "piece-length": Text("Piece length"),
    "rail-too-short": Text("Rail too short"),
    "slider-rail-mismatch": Text("Slider rail mismatch"),
    "sliders-overlap": Text("Sliders overlap"),
    "stage-too-short": Text("Bridge too short"),
}
NO_POINT = Text("No point for the displacement")
"""In place of the words for `deflection-unknown`, where that is its cause."""


def never_cancelled() -> None:
    """For work that nobody cancels."""


class Screened(Struct, frozen=True, gc=False):
    assessment: Assessment
    errors: tuple[str, ...]
    """The codes of what fails, as far as it was looked at."""
    code: str
    """Of the check that is nearest to its limit, or of what fails."""
    governs: Words
    """Its name."""
    ratio: float | None
    """Of that check; None if it is not a matter of degree."""
    load_ratio: float = 0.0
    """Of a variant that passes: the highest ratio among the checks of the sliders' loads."""
    warnings: tuple[Check, ...] = ()
    """Of a variant that passes: the checks that are beyond a limit which only warns."""

    def heeding_warnings(self, before: "Screened") -> "Screened":
        """It counts as failing if it is beyond a warning limit that `before` keeps."""
        known = {check.code for check in before.warnings}
        new = [check for check in self.warnings if check.code not in known]
        if not new:
            return self
        check = max(new, key=lambda each: each.ratio or 0.0)
        governs = Text("{check} (a warning)", check=check.label)
        return structs.replace(self, errors=(check.code,), code=check.code, governs=governs, ratio=check.ratio)

    @property
    def passes(self) -> bool:
        return not self.errors

    @property
    def has_reserve(self) -> bool:
        """Whether it passes, and its sliders and its own belt would with more load. Life goes with the load's cube."""
        if self.errors or (self.code == "belt-overload" and (self.ratio or 0.0) * LOAD_RESERVE > 1):
            return False
        life_km = self.life_km and self.life_km / LOAD_RESERVE**3
        return meets(self.setup, (self.static_safety or 0.0) / LOAD_RESERVE, life_km)

    @property
    def setup(self) -> Setup:
        return self.assessment.setup

    @property
    def static_safety(self) -> float | None:
        return self.assessment.static_safety

    @property
    def life_km(self) -> float | None:
        return self.assessment.life_km


class Screen:
    def __init__(self, family: Family[Any], checkpoint: Checkpoint = never_cancelled) -> None:
        self._prepare = Preparer(family)
        self._checkpoint = checkpoint

    def assess(self, designs: Sequence[Design | None]) -> list[Assessment | None]:
        """Static safety and life alone. None for a variant that is no valid design."""
        setups: dict[int, Setup] = {}
        for n, design in enumerate(designs):
            self._checkpoint()
            try:
                if design is not None:
                    setups[n] = self._prepare(design)
            except DesignError:
                continue
        found = dict(zip(setups, assess(list(setups.values())), strict=True))
        return [found.get(n) for n in range(len(designs))]

    def __call__(self, designs: Sequence[Design | None]) -> list[Screened | None]:
        return screened(self.assess(designs))


def carries_its_loads(assessment: Assessment) -> bool:
    review = Review(worded=False)
    every.review_loads(assessment, review)
    return not review.failed


def screened(assessments: Sequence[Assessment | None]) -> list[Screened | None]:
    """Each rule is run for all of them in turn, which is quicker than all rules for each."""
    found: list[Screened | None] = [None] * len(assessments)
    going = {n: (each, Review(worded=False)) for n, each in enumerate(assessments) if each}
    for rule in every.LOAD_RULES:
        for assessment, review in going.values():
            rule(assessment, review)
    for n, (assessment, review) in going.items():
        found[n] = None if review.errors else _far_from_the_frame(assessment)
        if found[n] is None:
            every.SECOND_OPINION(assessment, review)
            found[n] = _far_overloaded(assessment, review) if review.errors else None
    going = {n: each for n, each in going.items() if found[n] is None}
    load_ratios = {n: max([check.ratio or 0.0 for check in review.checks]) for n, (_, review) in going.items()}
    for rule in every.OTHER_DECIDING_RULES:
        for assessment, review in going.values():
            rule(assessment, review)
    for n, (assessment, review) in going.items():
        found[n] = _failed(assessment, review) if review.errors else _passed(assessment, review, load_ratios[n])
    return found


def _passed(assessment: Assessment, review: Review, load_ratio: float) -> Screened:
    # Temperature has no true zero here, so its ratio says nothing until it fails.
    deciding = [check for check in review.checks if not check.advisory and check.unit != "°C"]
    warnings = tuple(check for check in review.checks if check.advisory and check.passes is False)
    return structs.replace(_governed(assessment, review, deciding), load_ratio=load_ratio, warnings=warnings)


def _far_overloaded(assessment: Assessment, review: Review) -> Screened | None:
    """Its verdict, if it fails hopelessly by its loads."""
    failed = _failed(assessment, review)
    hopeless = failed.code in ("unsupported-load", "k-rail-reversed") or (failed.ratio or 0.0) > _HOPELESS
    return failed if hopeless else None


def _far_from_the_frame(assessment: Assessment) -> Screened | None:
    """Its verdict, if the frame's errors are hopelessly beyond what it allows."""
    review = Review(worded=False)
    every.review_frame(assessment, review)
    if not review.errors:
        return None
    misfit = _failed(assessment, review)
    return misfit if (misfit.ratio or 0.0) > _HOPELESS else None


def _failed(assessment: Assessment, review: Review) -> Screened:
    if review.unmeasured:
        code = review.unmeasured[0] if assessment.supported else "unsupported-load"
        return Screened(assessment, tuple(review.errors), code, NO_MATTER_OF_DEGREE.get(code, code), None)
    return _governed(assessment, review, review.exceeded)


def _governed(assessment: Assessment, review: Review, checks: Sequence[Check]) -> Screened:
    ratios = [check.ratio or 0.0 for check in checks]
    ratio = max(ratios)
    check = checks[ratios.index(ratio)]
    label = LIFE if check.code == "life-short" else check.label
    return Screened(assessment, tuple(review.errors), check.code, label, ratio)
