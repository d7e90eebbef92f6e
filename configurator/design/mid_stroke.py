"""Places are stated at mid-stroke. What that means for the loads that move against the sliders."""

from msgspec import structs

from configurator.design import edit, parameters, schema
from configurator.design.errors import Field
from configurator.design.parameters import Parameter
from configurator.design.step_edits import load_title
from configurator.design.steps import loads_of
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import REACH_MM, Design, Force, Mass

_MOST_NAMES = 4
_STATION = schema.number(
    "Station",
    "mm",
    -REACH_MM,
    REACH_MM,
    "The position along the stroke at which the carriage has its x = 0 at this force.",
)


def _shifts(design: Design, load: Mass | Force) -> bool:
    """Whether its x against the sliders changes along the stroke."""
    on_frame = isinstance(load, Force) and load.fixed_to == "frame"
    return on_frame != design.rail_moves


def has_station(design: Design, field: Field) -> bool:
    """Whether that load stays in its place along the stroke, and the carriage passes it."""
    return not design.rail_moves and edit.exists(design, field) and _shifts(design, edit.get(design, field))


def station(force: Field) -> Parameter:
    """The x of a force on the frame, counted from the start of the stroke as the steps are."""
    x = parameters.component((*force, "at_mm"), 0)

    def get(design: Design) -> float | None:
        x_mm = x.get(design)
        return None if x_mm is None else round(x_mm + design.motion.stroke_mm / 2, 9)

    def put(design: Design, value: float | None) -> Design:
        return x.put(design, round(parameters.needed(made, value) - design.motion.stroke_mm / 2, 9))

    made = Parameter(x.field, _STATION, get, put)
    return made


def _with_stroke(design: Design, stroke_mm: float | None) -> Design:
    changed = edit.put(design, STROKE.field, stroke_mm)
    for field in edit.load_fields(design):
        if has_station(design, field):
            place = station(field)
            changed = place.put(changed, place.get(design))
    return changed


STROKE = structs.replace(parameters.key("motion", "stroke_mm"), put=_with_stroke)
"""The stroke as it is typed: each force on the frame keeps its station."""


def _mm(value: float) -> Quantity:
    return Quantity(value, "mm", "exact")


def place_words(design: Design, load: Mass | Force) -> Words:
    """Where along the stroke its x holds. Nothing for a load that keeps its place."""
    if not _shifts(design, load):
        return ""
    middle = design.motion.stroke_mm / 2
    x = load.at_mm[0]
    if not design.rail_moves:
        return Text(
            "At this position it meets the carriage at x = 0. Layout and report give its x at mid-stroke, {x}.",
            x=_mm(x),
        )
    return Text(
        "x is as at mid-stroke, {middle}. From start to end of the stroke it goes from {first} to {last}.",
        middle=_mm(middle),
        first=_mm(x - middle),
        last=_mm(x + middle),
    )


def stroke_words(design: Design, old_stroke_mm: float) -> Words:
    """Which loads a new stroke has moved against the steps and the start, if any."""
    moved = [load_title(design, str(at[0]), int(at[1])) for at, load in loads_of(design) if _shifts(design, load)]
    if not moved or old_stroke_mm == design.motion.stroke_mm:
        return ""
    return Text(
        "x is stated at mid-stroke, which went from {old} to {new}. At every place along the stroke these now lie "
        "{shift} from where they did: {loads}. Check their x.",
        old=_mm(old_stroke_mm / 2),
        new=_mm(design.motion.stroke_mm / 2),
        shift=_mm(abs(design.motion.stroke_mm - old_stroke_mm) / 2),
        loads=joined((*moved[:_MOST_NAMES], "…" if moved[_MOST_NAMES:] else ""), ", "),
    )
