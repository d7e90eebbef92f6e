"""How far each point may move: by its own limit, or else by the general one under [requirements]."""

from msgspec import structs

from configurator.design import edit, stages
from configurator.design.errors import DesignError, Field
from configurator.design.texts import Text
from configurator.design.types import Design, Point

GENERAL = ("requirements", "deflection_mm")


def limit_of(design: Design, point: Point) -> float | None:
    return point.limit_mm or design.requirements.deflection_mm


def points_of(design: Design) -> dict[Field, Point]:
    """Of this stage and of those above it."""
    return {
        stages.field_in_file(number, ("point", index)): point
        for number, stage in enumerate(stages.stage_tables(design))
        for index, point in enumerate(stage.point)
    }


def tightest_limit(design: Design) -> float | None:
    """Of the points that this stage adds to. Where it has none, the general limit."""
    if not (design.point or design.stage):
        return design.requirements.deflection_mm
    limits = [limit_of(design, point) for point in points_of(design).values()] or [design.requirements.deflection_mm]
    return min(filter(None, limits), default=None)


def with_limit(design: Design, field: Field, value: float | None) -> Design:
    """The point at `field` gets that limit, or none, and every other keeps the one that it has."""
    everywhere = points_of(stages.whole_of(design))
    general = design.requirements.deflection_mm
    if len(everywhere) == 1:
        return edit.put(edit.put(design, (*field, "limit_mm"), None), GENERAL, value)
    sharing = [each for each, point in points_of(design).items() if each != field and not point.limit_mm]
    below = list(everywhere.values())[: -len(points_of(design))]
    shared_below = any(not point.limit_mm for point in below)
    design = edit.put(design, (*field, "limit_mm"), value)
    if general is None or (value is not None and (sharing or shared_below)):
        return design
    if shared_below:
        raise DesignError(Text("a point of a stage below has it too, so empty it from the lowest stage"), GENERAL)
    for each in sharing:
        design = edit.put(design, (*each, "limit_mm"), general)
    return edit.put(design, GENERAL, None)


def with_limits_of(whole: Design, source: Design) -> Design:
    """With all limits as `source` has them, which has the same points."""
    for field, point in points_of(source).items():
        whole = edit.put(whole, (*field, "limit_mm"), point.limit_mm)
    return edit.put(whole, GENERAL, source.requirements.deflection_mm)


def with_loosest_limit(whole: Design) -> Design:
    """Every point is limited, so its stiffness must be known, but none can fail."""
    for field in points_of(whole):
        whole = edit.put(whole, (*field, "limit_mm"), None)
    loosest = edit.spec_at(Design, GENERAL).high
    return structs.replace(whole, requirements=structs.replace(whole.requirements, deflection_mm=loosest))
