"""Whether sliders and guides have room: beside each other, and in their rails."""

import math
import operator
from itertools import combinations

from configurator.design.reach import reach_mm
from configurator.design.texts import Text
from configurator.model.checks.review import Review, least_mm, mm
from configurator.model.guide import Guide
from configurator.model.setup import Setup

_SLACK_MM = 1e-6


def needed_length_mm(way_mm: float, sliders_at_mm: tuple[float, ...], overall_mm: float) -> float:
    return way_mm + max(sliders_at_mm) - min(sliders_at_mm) + overall_mm


def _least_gap_mm(guide: Guide) -> float:
    """Between the centres of two sliders."""
    xs = guide.sliders_at_mm
    return min(map(operator.sub, xs[1:], xs)) if len(xs) > 1 else math.inf


def _least_length_mm(guide: Guide) -> float:
    """No slider is shorter than its rail's size."""
    return guide.shortest_mm or guide.overall_mm or guide.size_mm


def _needed_mm(guide: Guide, stroke_mm: float) -> float:
    return needed_length_mm(stroke_mm, guide.sliders_at_mm, (guide.overall_mm or guide.size_mm) + guide.extra_mm)


def _overlaps(guide: Guide) -> bool:
    return _least_gap_mm(guide) < _least_length_mm(guide) - _SLACK_MM


def _is_short(guide: Guide, stroke_mm: float) -> bool:
    return guide.length_mm is not None and guide.length_mm < _needed_mm(guide, stroke_mm) - _SLACK_MM


def overrun_mm(guide: Guide, stroke_mm: float) -> float | None:
    """How far its sliders can go beyond each end of the stroke. None if the rail's length is not known."""
    return None if guide.length_mm is None else (guide.length_mm - _needed_mm(guide, stroke_mm)) / 2


def lacks_room(guide: Guide, stroke_mm: float) -> bool:
    return _overlaps(guide) or _is_short(guide, stroke_mm)


def room_is_uncertain(guide: Guide) -> bool:
    """Whether it takes the slider's real length to tell that two of them clear each other."""
    if guide.overall_mm is None:
        return True
    return not guide.length_is_known and _least_gap_mm(guide) < guide.overall_mm - _SLACK_MM


def review_room(setup: Setup, review: Review, guide: Guide) -> None:
    """Whether the sliders clear each other and stay in the rail."""
    if _overlaps(guide):
        review.add("error", "sliders-overlap", _overlap(guide), (*guide.field, "sliders_at_mm"), guide)
    if _is_short(guide, setup.cycle.stroke_mm):
        review.add("error", "rail-too-short", _shortness(setup, guide), (*guide.field, "length_mm"), guide)
    elif review.worded and setup.design.end_stop.travel_mm and _is_short(guide, reach_mm(setup.design)):
        review.add("warning", "buffer-room", _buffer_shortness(setup, guide), (*guide.field, "length_mm"), guide)
    if review.worded and room_is_uncertain(guide) and (guide.overall_mm is None or not _overlaps(guide)):
        review.add("warning", "length-unchecked", _uncertainty(guide), (*guide.field, "slider_length_mm"), guide)


def _overlap(guide: Guide) -> Text:
    gap = _least_gap_mm(guide)
    length = _least_length_mm(guide)
    if guide.length_is_known:
        return Text(
            "Two sliders of {guide} are {gap} apart, but each is {length} long with wipers. Move them at least "
            "{more} further apart.",
            guide=guide.name,
            gap=mm(gap),
            length=mm(length),
            more=least_mm(length - gap),
        )
    return Text(
        "Two sliders of {guide} are {gap} apart, but none of that size is under {length} long. Move them at least "
        "{more} further apart.",
        guide=guide.name,
        gap=mm(gap),
        length=mm(length),
        more=least_mm(length - gap),
    )


def _shortness(setup: Setup, guide: Guide) -> Text:
    needed = _needed_mm(guide, setup.cycle.stroke_mm)
    return Text(
        "{guide} is {lack} too short: stroke, sliders and wipers need {length}. {cure}",
        guide=guide.name.capitalize(),
        lack=mm(needed - (guide.length_mm or 0.0)),
        length=least_mm(needed),
        cure=_lengthen(guide),
    )


def _buffer_shortness(setup: Setup, guide: Guide) -> Text:
    needed = _needed_mm(guide, reach_mm(setup.design))
    return Text(
        "{guide} is {lack} too short for the buffers, which give by {travel} beyond each end of the stroke: a slider "
        "would run off it. It needs {length}. {cure}",
        guide=guide.name.capitalize(),
        lack=mm(needed - (guide.length_mm or 0.0)),
        travel=mm(setup.design.end_stop.travel_mm or 0.0),
        length=least_mm(needed),
        cure=_lengthen(guide),
    )


def _lengthen(guide: Guide) -> Text:
    if guide.on_path:
        return Text("Lengthen the path, or shorten the stroke.")
    return Text("Lengthen it, or leave its length empty.")


def _uncertainty(guide: Guide) -> Text:
    if guide.overall_mm is None:
        return Text(
            "The length of {slider} is not known, so overlap and rail length are checked only as if it were {length}, "
            "and the contact factor counts all sliders of a rail. Type the slider length from the data sheet.",
            slider=guide.slider,
            length=mm(_least_length_mm(guide)),
        )
    return Text(
        "Two sliders of {guide} are {gap} apart, and typical ones are up to {length} long. Type the slider length "
        "from the data sheet.",
        guide=guide.name,
        gap=mm(_least_gap_mm(guide)),
        length=mm(guide.overall_mm),
    )


def review_clearance(setup: Setup, review: Review) -> None:
    for first, second in combinations(setup.guides, 2):
        distance = math.dist(first.position_mm, second.position_mm)
        room = min(first.size_mm, second.size_mm)
        if distance < room:
            message = Text(
                "{first} and {second} are only {distance} apart and may collide. Set them at least {room} apart.",
                first=first.name.capitalize(),
                second=second.name,
                distance=mm(distance),
                room=least_mm(room),
            )
            review.add("warning", "guides-close", message, (*second.field, "position_mm"), second)
