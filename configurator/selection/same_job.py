"""Whether other guides do the same job. Parts that hold, but would not, are a near miss with that reason."""

from msgspec import structs

from configurator.design.texts import Text
from configurator.model.checks.surroundings import UNSUITED
from configurator.model.result import Result
from configurator.model.screening import Screened
from configurator.selection.part_sets import typed_length_mm

_GUIDING_LIMITS = ("speed-limit", "acceleration-limit", "temperature-limit", "sag", "misalignment-unchecked")
"""Beyond these a design only gets a warning, but nobody would choose new parts that start there."""
OTHER_JOB = frozenset(
    {"loses-bend", "loses-drive", "loses-beam", "loses-clamp", "loses-length", UNSUITED, *_GUIDING_LIMITS}
)
"""The codes of parts that may carry their loads well, and are still not for this job."""


def _lost(present: Result, screened: Screened) -> tuple[str, Text] | None:
    before = present.design
    setup = screened.setup
    if setup.family is present.family:
        return None
    if any(guide.on_path for guide in present.guides) and not any(guide.on_path for guide in setup.guides):
        return "loses-bend", Text("It cannot follow the bend")
    if before.axis and not setup.design.axis:
        if any(guide.driven for guide in present.guides):
            return "loses-drive", Text("It has no belt of its own")
        if any(axis.span_mm for axis in before.axis):
            return "loses-beam", Text("It is no beam")
    if setup.design.axis and before.drive.type not in (None, "belt"):
        return "loses-drive", Text("It has its own belt")
    room_mm = max(typed_length_mm(before, guide) or 0.0 for guide in present.guides)
    if setup.design.axis and 0 < room_mm < max(guide.length_mm or 0.0 for guide in setup.guides):
        return "loses-length", Text("It is longer than the typed rail length")
    if any(rail.clamps for rail in before.rail):
        return "loses-clamp", Text("It has no clamp")
    return None


def for_the_same_job(present: Result, screened: Screened) -> Screened:
    """As it was screened, or failed for what it would lose or exceed."""
    if lost := _lost(present, screened):
        return structs.replace(screened, errors=lost[:1], code=lost[0], governs=lost[1], ratio=None)
    beyond = [check for check in screened.warnings if check.code in _GUIDING_LIMITS]
    if not beyond:
        return screened
    check = max(beyond, key=lambda each: each.ratio or 0.0)
    return structs.replace(screened, errors=(check.code,), code=check.code, governs=check.label, ratio=check.ratio)
