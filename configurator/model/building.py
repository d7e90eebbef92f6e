"""What the result assumes of the machine around the guides, for those who build it."""

from collections.abc import Iterator

from configurator.design.texts import Text, Words, joined
from configurator.model.checks.review import mm
from configurator.model.checks.room import overrun_mm
from configurator.model.checks.turns import take_turns
from configurator.model.loading.drive_point import buffer_point
from configurator.model.result import Result
from configurator.model.surroundings import surroundings_of

BUILT_SO = Text("The result holds only if it is built so")


def _place(result: Result, at_mm: tuple[float, float]) -> Text:
    """Also from the first guide, since a fitter cannot measure from the origin."""
    guide = result.guides[0]
    return Text(
        "y = {y}, z = {z}; from the centre line of {guide} that is {dy} in y and {dz} in z",
        y=mm(at_mm[0]),
        z=mm(at_mm[1]),
        guide=guide.name,
        dy=mm(at_mm[0] - guide.position_mm[0]),
        dz=mm(at_mm[1] - guide.position_mm[1]),
    )


def support_conditions(result: Result) -> Iterator[Text]:
    """What several guides have in common comes once, under all their names."""
    said: dict[Text, list[Words]] = {}
    for guide in result.guides:
        if supports := result.family.supports(result.design, guide):
            said.setdefault(supports, []).append(guide.name)
    for supports, names in said.items():
        yield Text("{label}: {content}", label=joined(names, ", ").capitalize(), content=supports)


def placing_conditions(result: Result) -> Iterator[Text]:
    """Where buffers, drive, ropes and supports must be. The workshop drawing has them too."""
    design = result.design
    if buffer_mm := buffer_point(design, result.guides):
        yield Text(
            "The buffers must act at {place}. Each must give by {travel}. Anywhere else they load the sliders "
            "differently: check the design again.",
            place=_place(result, buffer_mm),
            travel=mm(design.end_stop.travel_mm or 0.0),
        )
    overruns = [overrun_mm(guide, result.cycle.stroke_mm) for guide in result.guides if design.rail]
    if (overrun := min((each for each in overruns if each is not None), default=-1.0)) >= 0:
        yield Text(
            "The rails leave {overrun} beyond each end of the stroke, and the sliders must stop within that. For more, "
            "type a rail length.",
            overrun=mm(overrun),
        )
    if design.rail or design.motion.drive_at_mm is not None:
        place = _place(result, result.setup.applied.drive_at_mm)
        if design.drive.type == "hand":
            yield Text("The handle must be at {place}. For another place, check the design again.", place=place)
        else:
            yield Text("The drive must pull at {place}. For another place, check the design again.", place=place)
    for number, weight in enumerate(design.counterweight, 1):
        yield Text(
            "{counterweight}: its rope must pull along the travel, at {place}. For another place, check the design "
            "again.",
            counterweight=" ".join(weight.name.split()) or Text("Counterweight {number}", number=number),
            place=_place(result, weight.at_mm[1:]),
        )
    yield from support_conditions(result)


def control_conditions(result: Result) -> Iterator[Text]:
    if take_turns(result.design):
        yield Text("No two stages may move together: the controls must stop one before they start the next.")


def building_conditions(result: Result) -> Iterator[Text]:
    """Those on places, and on the controls, the frame and the surroundings."""
    design = result.design
    yield from control_conditions(result)
    yield from placing_conditions(result)
    for check in result.checks:
        if check.unstated:
            yield Text(
                "{error} is not stated: the frame must keep it within {limit}.", error=check.label, limit=check.allowed
            )
    if design.conditions.surroundings:
        around = surroundings_of(design.conditions)
        yield Text("The guides are checked for these surroundings: {around}.", around=around.title)
        if around.corrosion:
            yield Text("Screws, stops and the drive must resist corrosion too. They are not checked for it.")
