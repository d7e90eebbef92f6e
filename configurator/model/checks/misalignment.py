"""The stated misalignment against what the guides allow."""

from msgspec import structs

from configurator.design.texts import Text, joined
from configurator.model.checks.review import Check, Review
from configurator.model.guide import Guide
from configurator.model.setup import Pair, Setup

_PARALLELISM = Text("Parallelism error")
_HEIGHT = Text("Height error")
_PARALLELISM_FIELD = ("misalignment", "parallelism_mm")
_HEIGHT_FIELD = ("misalignment", "height_mm")
MOST_WHEN_RIGID_MM = 0.2
"""Our own figure for two guides of which neither floats. It is above every limit that the catalogues print for such."""


def floats_towards(guide: Guide, other: Guide) -> bool:
    """A floating guide gives way only along its facing, so that must be the larger of their two offsets."""
    dy = abs(guide.position_mm[0] - other.position_mm[0])
    dz = abs(guide.position_mm[1] - other.position_mm[1])
    return dy > dz if guide.facing[1] == "y" else dz > dy


def review_misalignment(setup: Setup, review: Review) -> None:
    stated = setup.design.misalignment
    if not (review.worded or stated.parallelism_mm or stated.height_mm):
        return
    if pair := setup.fit.parallelism_pair:
        _check_parallelism(setup, review, pair)
    elif stated.parallelism_mm > MOST_WHEN_RIGID_MM and setup.family.is_rigid([guide.role for guide in setup.guides]):
        _check_rigid(setup, review)
    elif stated.parallelism_mm:
        unknown = Text("The catalogue gives no limit for this parallelism error. Ask the maker.")
        _unchecked(setup, review, unknown, _PARALLELISM_FIELD)
    if pair := setup.fit.height_pair:
        _check_height(setup, review, pair)
    elif stated.height_mm:
        unknown = Text("The catalogue gives no limit for this height error. Ask the maker.")
        _unchecked(setup, review, unknown, _HEIGHT_FIELD)


def _check_rigid(setup: Setup, review: Review) -> None:
    stated = setup.design.misalignment.parallelism_mm
    field = _PARALLELISM_FIELD
    check = Check(
        "misalignment-unchecked",
        _PARALLELISM,
        stated,
        MOST_WHEN_RIGID_MM,
        "mm",
        field,
        origin="estimated",
        advisory=True,
    )
    cure = Text(
        "The maker prints no limit, but neither guide floats, and no rigid pair in the catalogues takes so much. "
        "Expect them to bind: machine the frame, or take a system with a floating rail."
    )
    review.check(check, cure)


def _if_stated(check: Check) -> Check:
    """No frame is perfect, so an error of 0 is one that nobody has stated."""
    return check if check.value else structs.replace(check, value=None, unstated=True)


def _unchecked(setup: Setup, review: Review, message: Text, field: tuple[str, str]) -> None:
    if len(setup.guides) == 1:
        review.add("note", "misalignment-unused", Text("Misalignment has no effect on a single guide."), field)
    else:
        review.add("warning", "misalignment-unchecked", message, field)


def _check_parallelism(setup: Setup, review: Review, pair: Pair) -> None:
    def cure() -> Text:
        if pair.better:
            return joined(
                (pair.remark, Text("Mount the guides more exactly, or change to {system}.", system=pair.better))
            )
        return joined((pair.remark, Text("Mount the guides more exactly.")))

    check = Check(
        "parallelism-limit",
        _PARALLELISM,
        setup.design.misalignment.parallelism_mm,
        pair.parallelism_mm,
        "mm",
        _PARALLELISM_FIELD,
        origin=pair.parallelism_origin,
        source=pair.parallelism_source,
    )
    review.check(_if_stated(check), cure, setup.guides[pair.other])


def _check_height(setup: Setup, review: Review, pair: Pair) -> None:
    def cure() -> Text:
        if system := pair.better_for_height:
            return Text("Shim the guides, or set them further apart, or change to {system}.", system=system)
        return Text("Shim the guides, or set them further apart.")

    value = setup.design.misalignment.height_mm
    check = Check(
        "height-limit",
        _HEIGHT,
        value,
        pair.height_mm,
        "mm",
        _HEIGHT_FIELD,
        origin=pair.height_origin,
        source=pair.height_source,
    )
    review.check(_if_stated(check), cure, setup.guides[pair.other])
