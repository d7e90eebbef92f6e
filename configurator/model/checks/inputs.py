"""Warnings and notes on what was typed. Nothing is ignored in silence."""

from functools import lru_cache

from msgspec import Struct

from configurator.design import schema
from configurator.design.errors import Field, field_name
from configurator.design.stages import is_stacked
from configurator.design.texts import Plural, Quantity, Text
from configurator.design.types import Design
from configurator.model.block_dimensions import given_dimensions
from configurator.model.checks.review import TOLERANCE, Review, mm
from configurator.model.loading.drive_point import drive_point_is_ignored
from configurator.model.moves import Move
from configurator.model.setup import Setup
from configurator.model.trajectory import Leg
from configurator.parts.library import own_part

_MOST_SHORT_STEPS = 3
"""More than these share one note."""


def review_inputs(setup: Setup, review: Review) -> None:
    _review_motion(setup, review)
    _review_parts(setup, review)
    design = setup.design
    if is_stacked(design):
        review.add("note", "gantry-life", _gantry_life(design), ("gantry", "one_at_a_time"))
    if not design.mass and not design.force and not design.stage:
        review.add("warning", "no-load", Text("The design has no load. Add the moving mass."), ("mass",))
    for i, mass in enumerate(design.mass):
        if mass.mass_kg == 0:
            message = Text("Mass {number} weighs nothing. Type its mass, or remove it.", number=i + 1)
            review.add("warning", "no-load", message, ("mass", i, "mass_kg"))
            break


def _review_motion(setup: Setup, review: Review) -> None:
    cycle = setup.cycle
    if drive_point_is_ignored(setup.design, setup.guides):
        y, z = setup.applied.drive_at_mm
        message = Text(
            "The belt runs inside the profile, so the drive point that is typed is ignored: it pulls at y = {y}, "
            "z = {z}. Leave the drive point empty.",
            y=mm(y),
            z=mm(z),
        )
        review.add("warning", "drive-point-ignored", message, ("motion", "drive_at_mm"))
    short = [
        (i, leg.move)
        for i, leg in enumerate(cycle.legs)
        if leg.move and leg.move.speed_m_s < leg.move.wanted.value * (1 - TOLERANCE)
        if not cycle.stepped or leg.move.wanted.field[0] == "step"
    ]
    if len(short) > _MOST_SHORT_STEPS:
        first, move = short[0]
        message = Plural(
            "{count} step is too short to reach its speed: {step}.",
            "{count} steps are too short to reach their speeds. The first is {step}.",
            len(short),
            step=setup.design.step[first].name,
        )
        review.add("note", "speed-not-reached", message, move.wanted.field)
        return
    for i, move in short:
        _speed_not_reached(review, cycle.legs[i], move, setup.design.step[i].name if cycle.stepped else None)


def _speed_not_reached(review: Review, leg: Leg, move: Move, step: str | None) -> None:
    speed = Quantity(move.wanted.value, "m/s", "exact" if move.wanted.typed else "nearest")
    peak = Quantity(move.speed_m_s, "m/s")
    if step is None:
        message = Text(
            "The stroke is too short to reach {speed}: the speed peaks at {peak}. The full speed needs a stroke of "
            "{stroke}.",
            speed=speed,
            peak=peak,
            stroke=Quantity(abs(leg.by_mm) * (move.wanted.value / move.speed_m_s) ** 2, "mm", "up"),
        )
    else:
        message = Text(
            "Step {step} is too short to reach {speed}: the speed peaks at {peak}.", step=step, speed=speed, peak=peak
        )
    review.add("note", "speed-not-reached", message, move.wanted.field)


def _review_parts(setup: Setup, review: Review) -> None:
    own = [guide for guide in setup.guides if guide.ratings.origin == "user"]
    for guide in own:
        message = Text("The ratings of “{slider}” are the user's, not a catalogue's.", slider=guide.slider)
        review.add("note", "own-ratings", message)
    for guide in own:
        part = own_part(setup.design, guide.slider)
        if part and part.life_exponent not in (None, guide.ratings.life_exponent):
            message = Text(
                "The life exponent of {slider} has no effect: this family's method takes 3.", slider=part.designation
            )
            review.add("note", "key-unused", message, ("part",))
        if part and setup.family.shape != "profile" and given_dimensions(part):
            message = Text(
                "The height, widths and holes of {slider} have no effect: they are for blocks on profile rails.",
                slider=part.designation,
            )
            review.add("note", "key-unused", message, ("part",))
    # A typed length or weight stands in only where the part has none of its own.
    for guide, stated in zip(setup.guides, setup.design.rail, strict=False):
        if stated.slider_length_mm not in (None, guide.body_mm):
            message = Text(
                "The typed slider length is not used: the catalogue gives {length}.", length=mm(guide.body_mm or 0.0)
            )
            review.add("note", "slider-length-unused", message, (*guide.field, "slider_length_mm"), guide)
        if stated.slider_mass_kg not in (None, guide.slider_mass_kg):
            message = Text(
                "The typed slider mass is not used: {slider} weighs {mass}.",
                slider=guide.slider,
                mass=Quantity(guide.slider_mass_kg, "kg"),
            )
            review.add("note", "key-unused", message, (*guide.field, "slider_mass_kg"), guide)


def _gantry_life(design: Design) -> Text:
    if design.gantry.one_at_a_time:
        return Text(
            "Life takes each slider, in each phase, with the other stages standing where they load it most, for the "
            "whole distance. That is the safe side."
        )
    return Text(
        "Life takes each slider, in each phase, with the other stages standing and accelerating where they load it "
        "most, for the whole distance. That is the safe side."
    )


@lru_cache(maxsize=128)
def _defaults_among(keys: frozenset[str], kind: type[Struct]) -> list[tuple[str, object]]:
    return sorted((key, absent) for key, absent in schema.defaults(kind).items() if key in keys)


def _typed_among(keys: frozenset[str], table: Struct) -> list[str]:
    return [key for key, absent in _defaults_among(keys, type(table)) if getattr(table, key) != absent]


_kept_typed_among = lru_cache(maxsize=64)(_typed_among)
"""For the small tables, which most edits leave as they are."""


def review_unused(design: Design, review: Review, foreign: frozenset[str]) -> None:
    """`foreign` are the keys that the design's family does not use."""
    fields: list[Field] = [(key,) for key in _typed_among(foreign, design)]
    tables: list[tuple[Field, Struct]] = [(("conditions",), design.conditions), (("order",), design.order)]
    tables += [(("rail", i), rail) for i, rail in enumerate(design.rail)]
    fields += [(*place, key) for place, table in tables for key in _kept_typed_among(foreign, table)]
    for field in fields:
        review.add("note", "key-unused", Text("{key} has no effect with these guides.", key=field_name(field)), field)
