"""Order codes of Compact Rail, and what goes with them."""

import itertools
import math
from collections.abc import Iterator

from msgspec import structs

from configurator.design.texts import Text, Words
from configurator.design.types import Design, Order
from configurator.model.checks.review import mm
from configurator.model.families.compact_rail import joints
from configurator.model.families.compact_rail.guides import RollerGuide, hole_pattern
from configurator.model.result import Result
from configurator.model.surroundings import surroundings_of
from configurator.ordering.lines import OrderLine, own_maker, with_maker, with_material
from configurator.parts.compact_rail import catalogue


def _finish(guide: RollerGuide, order: Order) -> str:
    if guide.rollco and order.finish != "zinc":
        return f"-{catalogue().facts['rollco']['coatings'][order.finish]}"
    return "-NIC" if order.finish == "nickel" else ""


def _length(guide: RollerGuide) -> str:
    return f"{math.ceil(guide.length_mm - 1e-6):05}" if guide.length_mm else "?????"


def rail_code(guide: RollerGuide, order: Order) -> str:
    return f"{guide.type[:3]}-{guide.rail_row.size}-{_length(guide)}{_finish(guide, order)}"


def slider_code(guide: RollerGuide, design: Design, turned: bool = False) -> str:
    """A CD slider cannot be turned: it is ordered in the other configuration."""
    row = guide.slider_row
    order = design.order
    if row.series == "CR" and turned and row.rollers % 2:
        return row.designation[:-1] + {"A": "B", "B": "A"}[row.configuration]
    if row.series == "NSD" and row.rollers % 2:
        letter = "AB"[(design.rail[guide.index].configuration == "B") != turned]
        return f"{row.designation}-{letter}{_finish(guide, order)}"
    if row.maker:
        return row.designation + (_finish(guide, order) if guide.rollco else "")
    if row.series in ("N", "NL"):
        return row.designation + ("-2RS" if guide.seal_in(order) == "2RS" else "") + _finish(guide, order)
    configuration = row.configuration
    if row.series == "CD":
        configuration = "AB"[(design.rail[guide.index].configuration == "B") != turned]
    name = f"{row.series}{'K' if row.fits == 'K' else ''}{row.body[2:]}"
    return "-".join(filter(None, (name, guide.seal_in(order), configuration))) + _finish(guide, order)


def composition(pieces: tuple[float, ...]) -> str:
    return "+".join(f"{len(list(run))}x{length:g}" for length, run in itertools.groupby(pieces))


def holes(pieces: tuple[float, ...]) -> str:
    return "//".join("{0:g}-{1}x{2:g}-{0:g}".format(*hole_pattern(piece)) for piece in pieces)


def _guides(result: Result) -> list[RollerGuide]:
    return [guide for guide in result.guides if isinstance(guide, RollerGuide)]


def systems(result: Result) -> Iterator[tuple[Words, Text]]:
    """Each rail with its sliders set at the works, in one code. W stands for wipers."""
    for guide, orientation in zip(_guides(result), result.orientations, strict=True):
        if guide.slider_row.maker:
            continue
        slider = slider_code(guide, result.design)
        count = len(guide.sliders_at_mm)
        if guide.wipers and not guide.seals:
            slider = slider.replace(str(guide.slider_row.size), f"W{guide.slider_row.size}", 1)
        code = f"{guide.type[:3]}-{_length(guide)}/{count}/{slider}"
        if count > 1:
            words = Text(
                "{code}, arrangement {arrangement}, preload {preload}",
                code=code,
                arrangement=orientation.arrangement,
                preload=guide.preload,
            )
        else:
            words = Text("{code}, preload {preload}", code=code, preload=guide.preload)
        yield guide.name.capitalize(), words


def _rail_words(guide: RollerGuide, pieces: tuple[float, ...]) -> Text:
    if not pieces:
        return Text("Rail; its length is not known")
    length = mm(sum(pieces))
    if len(pieces) == 1:
        return Text("{profile} rail, {length}, holes {holes}", profile=guide.role, length=length, holes=holes(pieces))
    return Text(
        "{profile} rail, {length}, joined as {pieces}, holes {holes}",
        profile=guide.role,
        length=length,
        pieces=composition(pieces),
        holes=holes(pieces),
    )


def _slider_maker(design: Design, guide: RollerGuide) -> str | None:
    """None for the rail's own maker."""
    typed = own_maker(design, guide)
    return guide.slider_row.maker or None if typed is None else typed


def lines(result: Result) -> Iterator[OrderLine]:
    design = result.design
    guides = _guides(result)
    fixtures = []
    for guide, pieces in zip(guides, joints.pieces_of(design, guides), strict=True):
        finish = _finish(guide, design.order)
        uncut = f"{guide.type[:3]}-{guide.rail_row.size}{finish}"
        words = with_material(_rail_words(guide, pieces), result, guide)
        maker = "Rollco" if guide.rollco and finish else None  # the coating's letter is Rollco's
        yield OrderLine(rail_code(guide, design.order), 1, words, "rail", uncut, guide.length_mm, maker=maker)
        plain = "" if finish or guide.seal_in(design.order) == "2RS" else guide.slider
        for slider in result.sliders:
            if slider.guide is guide:
                words = Text(
                    "Slider with {rollers} rollers, preload {preload}",
                    rollers=guide.slider_row.rollers,
                    preload=guide.preload,
                )
                code = slider_code(guide, design, slider.turned)
                if "-2RS" in code:
                    words = Text("{slider}, splash-proof seals", slider=words)
                words = with_material(words, result, guide)
                words = with_maker(words, design, guide.slider)
                yield OrderLine(code, 1, words, "slider", plain, maker=_slider_maker(design, guide))
        yield from _accessories(guide, design)
        screws = _screws(guide, pieces, design.rail_moves)
        yield from map(_against_rust, screws) if surroundings_of(design.conditions).corrosion else screws
        fixtures += [joints.fixture(guide)] if len(pieces) > 1 else []
    yield from (
        OrderLine(fixture, 1, Text("Fixture for aligning the joints"), "accessory")
        for fixture in dict.fromkeys(fixtures)
    )
    for guide in {guide.slider: guide for guide in guides}.values():
        yield from _spares(guide, design.order)


def _accessories(guide: RollerGuide, design: Design) -> Iterator[OrderLine]:
    size = guide.rail_row.size
    if guide.wipers and not guide.seals:
        if guide.role == "T":
            words = Text("Wiper, two to a slider")
        else:
            words = Text("Wiper, two to a slider; the code follows that for T rails, so have it confirmed")
        yield OrderLine(f"W{guide.role}{size}", 2 * len(guide.sliders_at_mm), words, "accessory")
    if clamp := catalogue().clamps.get(size):
        yield OrderLine(clamp.designation, int(design.rail[guide.index].clamps), Text("Manual clamp"), "accessory")


def _screws(guide: RollerGuide, pieces: tuple[float, ...], rail_moves: bool) -> Iterator[OrderLine]:
    if rail_moves:
        for_rail = Text("Rail screw, class 10.9; length to suit the carriage")
        for_slider = Text("Slider screw, class 10.9; length to suit the frame")
    else:
        for_rail = Text("Rail screw, class 10.9; length to suit the frame")
        for_slider = Text("Slider screw, class 10.9; length to suit the carriage")
    row = catalogue().mounting[guide.rail_row.size]
    count = sum(hole_pattern(piece)[1] + 1 for piece in pieces)
    torx = f"{row.torx_thread}x{row.torx_length_mm:g} Torx {row.torx_drive}"
    if guide.rail_row.hole == "C":
        yield OrderLine(torx, count, Text("Rail screw, class 10.9; comes with the rail"), "screw", included=True)
    else:
        yield OrderLine(f"{guide.rail_row.screw} DIN 7991", count, for_rail, "screw")
    at_joints = 2 * max(len(pieces) - 1, 0)
    yield OrderLine(torx, at_joints, Text("End screw at a joint; comes with the rail"), "screw", included=True)
    if guide.body:
        count = guide.body.holes * len(guide.sliders_at_mm)
        yield OrderLine(guide.body.S or guide.body.F, count, for_slider, "screw")


def _against_rust(screw: OrderLine) -> OrderLine:
    """The usual stainless screws are weaker than the class that the catalogue asks for."""
    words = Text("{screw}; here it would rust: order it coated, or stainless of that strength", screw=screw.description)
    return structs.replace(screw, description=words)


def _spares(guide: RollerGuide, order: Order) -> Iterator[OrderLine]:
    """Three-roller N and CS sliders below size 63, and N63, have two concentric rollers. All others are eccentric."""
    row = guide.slider_row
    if row.roller:
        concentric = 2 if row.series == "N" or (row.series == "CS" and row.rollers == 3 and row.size < 63) else 0
        kinds = (
            (Text("Spare roller, eccentric"), "A", row.rollers - concentric),
            (Text("Spare roller, concentric"), "N", concentric),
        )
        for words, letter, count in kinds:
            code = f"{row.roller[:2]}{letter}{row.size}-{guide.seal_in(order)}"
            yield OrderLine(code, count * int(order.spare_rollers), words, "accessory")
