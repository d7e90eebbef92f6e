"""From one stage's design to its result. machine.py does so for all stages."""

from configurator.design.types import Design
from configurator.model.assessment import assess_by_both
from configurator.model.checks import every
from configurator.model.checks.review import Review, by_severity
from configurator.model.estimates import checks_with_estimates
from configurator.model.families import family_of
from configurator.model.preparation import Preparer
from configurator.model.result import Result
from configurator.model.sliders import listed


def evaluate_stage(design: Design) -> Result:
    """Every slider's load, the checks and the findings. Of a gantry that is one stage, under all that it carries."""
    setup = Preparer(family_of(design))(design)
    assessment = assess_by_both(setup)
    shown = assessment.once(listed)
    review = Review()
    every.review_loads(assessment, review)
    every.review_the_rest(assessment, review)
    return Result(
        setup=setup,
        assessment=assessment,
        cases=shown.cases,
        sliders=shown.sliders,
        weakest=shown.weakest,
        shortest_lived=shown.shortest_lived,
        checks=checks_with_estimates(design, review.checks),
        findings=by_severity(review.findings),
        rule_sheets=tuple(review.sheets),
    )
