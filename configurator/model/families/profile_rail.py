"""What ball and miniature guideways share: blocks on a profile rail."""

from collections.abc import Iterator
from functools import cache, lru_cache

from msgspec import structs

from configurator.design.texts import Quantity, Text, joined
from configurator.design.types import Part
from configurator.model.checks.review import Review
from configurator.model.families import own
from configurator.model.families.tabulated import TabulatedFamily, TabulatedGuide, TabulatedSetup
from configurator.model.formula import Sheet
from configurator.model.guide import Ratings
from configurator.model.upkeep import Topic
from configurator.parts import tabulated
from configurator.parts.library import own_part
from configurator.parts.tables import family_facts
from configurator.parts.tabulated import RailT, Typical

_LABELS = {
    "C_0rad": Text("Sideways rating, here called radial"),
    "C_0ax": Text("Pressing rating, here called axial"),
    "C_0lift": Text("Lifting rating"),
    "M_x": Text("Roll rating"),
    "M_y": Text("Pitch rating"),
    "M_z": Text("Yaw rating"),
    "M_zd": Text("Yaw, clockwise"),
    "M_zs": Text("Yaw, anticlockwise"),
}
PROFILE_RAIL_FITTING = (
    Text("Stone the mounting faces, and wipe the preserving oil off the rails."),
    Text("Lay the first rail against its shoulder, with the screws only just tight."),
    Text("Press it home sideways, and tighten from the middle outwards. Do the same for each further rail."),
    Text("Set the table on the carriages, press the first rail's carriages to their shoulder, and tighten crosswise."),
)


def short_or_long_stroke(setup: TabulatedSetup) -> Iterator[Text]:
    """Both kinds of profile rail need grease more often then."""
    lengths = [guide.body_mm for guide in setup.guides if guide.body_mm]
    if not lengths:
        yield Text("Lubricate more often if the stroke is under 2 or over 15 carriage lengths.")
    elif not 2 * max(lengths) <= setup.cycle.stroke_mm <= 15 * min(lengths):
        yield Text("Lubricate more often since the stroke is under 2 or over 15 carriage lengths.")
    if setup.slope_deg > 45:
        yield Text("Ask the maker before using oil on this vertical axis.")


def _estimates_for(guide: TabulatedGuide) -> Text:
    """What an own block takes over from the catalogue's series."""
    taken = Text(
        "For {slider}, the limits of speed, acceleration and temperature, the tolerances, friction and lubrication are "
        "estimated from {rail}. Check them with its maker.",
        slider=guide.slider,
        rail=guide.type,
    )
    preload = Text("Its preload is assumed to be like that of class {preload} there.", preload=guide.preload)
    return joined((taken, preload if guide.preload else ""))


def estimates_topic(setup: TabulatedSetup) -> list[Topic]:
    """Empty without own blocks."""
    lines = dict.fromkeys(_estimates_for(guide) for guide in setup.guides if guide.series == "own")
    return [Topic(Text("Estimates"), list(lines))] if lines else []


def from_own_maker(setup: TabulatedSetup) -> Iterator[Text]:
    """In place of the catalogue's figures for screws and shoulders."""
    for slider in dict.fromkeys(guide.slider for guide in setup.guides if guide.series == "own"):
        yield Text("{slider}: take the screws' torques and the shoulders from its maker's data sheet.", slider=slider)


@cache
def _typical(family: str, rail: str, slider: str) -> Typical:
    normal = tabulated.typical(family)[rail]
    scales = family_facts(family)["carriage_scales"]
    scale = next((scale for suffix, scale in scales.items() if slider.endswith(suffix)), 1.0)
    scaled = {key: round(scale * getattr(normal, key), 6) for key in ("shortest_mm", "longest_mm", "carriage_kg")}
    return structs.replace(normal, **scaled)


@lru_cache(maxsize=64)
def _typical_length(slider: str, length_mm: float | None) -> Text:
    return Text(
        "The length of {slider} is not printed, and is estimated as up to {length} from other makers' blocks. The"
        " contact factor counts all sliders of a rail. Type the slider length from the data sheet.",
        slider=slider,
        length=Quantity(length_mm, "mm"),
    )


@lru_cache(maxsize=64)
def _typical_weights(rail: str, slider: str) -> Text:
    return Text(
        "The weights of {rail} and {slider} are estimated from other makers' parts, where none is typed.",
        rail=rail,
        slider=slider,
    )


def _advise_typical(review: Review, guide: TabulatedGuide) -> None:
    if guide.shortest_mm is not None:
        message = _typical_length(guide.slider, guide.body_mm)
        review.add("note", "typical-dimensions", message, (*guide.field, "slider_length_mm"), guide)
    if guide.typical_mass:
        message = _typical_weights(guide.type, guide.slider)
        review.add("note", "typical-dimensions", message, (*guide.field, "rail_mass_kg_m"), guide)


class ProfileRails(TabulatedFamily[RailT]):
    has_blocks = True
    shape = "profile"
    asks = (*own.RATINGS, "C0lift_N", "life_exponent", *own.BODY)

    def own_ratings(self, part: Part, role: str) -> Ratings:
        """C belongs to the block's strongest direction."""
        ratings = own.own_ratings(part, self.basis_km, exponent=part.life_exponent or 3.0)
        return structs.replace(ratings, C_is_axial=part.C0ax_N > part.C0rad_N)

    def list_ratings(self, sheet: Sheet, guide: TabulatedGuide) -> None:
        """Here a block's directions meet the symbols."""
        super().list_ratings(sheet, guide)
        sheet.steps[:] = [structs.replace(step, label=_LABELS.get(step.symbol, step.label)) for step in sheet.steps]

    def typical(self, rail: RailT, slider: str) -> Typical:
        return _typical(self.name, rail.designation, slider)

    def catalogue_rails(self, setup: TabulatedSetup) -> list[RailT]:
        """Each once, without those that only stand in for another maker's."""
        return list(dict.fromkeys(self.rail(guide) for guide in setup.guides if guide.series != "own"))

    def advise_parts(self, setup: TabulatedSetup, review: Review) -> None:
        for guide in setup.guides:
            _advise_typical(review, guide)
            part = own_part(setup.design, guide.slider)
            if part:
                review.add("note", "block-estimates", _estimates_for(guide))
            if part and part.C0rad_N > part.C0ax_N:
                message = Text(
                    "The ratings of {slider} may be swapped: C0rad is {radial_rating} and C0ax only {axial_rating}. "
                    "Makers of profile rails call the pressing direction radial, and here that is C0ax; C0rad is "
                    "sideways.",
                    slider=part.designation,
                    radial_rating=Quantity(part.C0rad_N, "N", "exact"),
                    axial_rating=Quantity(part.C0ax_N, "N", "exact"),
                )
                review.add("warning", "ratings-swapped", message, ("part",), guide)
