"""The parts lists of the families whose parts are ordered by their designations."""

import math
from collections.abc import Iterator

from msgspec import structs

from configurator.design.texts import Number, Quantity, Text, Value, joined
from configurator.model import path
from configurator.model.block_dimensions import screw_in
from configurator.model.checks.review import mm
from configurator.model.families.curviline import radius_mm
from configurator.model.families.rail_holes import (
    own_block,
    own_pitch_mm,
    own_rail_screw,
    rail_holes_mm,
    rail_screw,
    rail_screw_mm,
)
from configurator.model.families.t_race import TRace
from configurator.model.families.tabulated import TabulatedGuide
from configurator.model.families.x_rail import XRails
from configurator.model.result import Result
from configurator.ordering.lines import OrderLine, own_maker, with_maker, with_material

_BLOCK_SCREWS = 4


def _guides(result: Result) -> list[TabulatedGuide]:
    return [guide for guide in result.guides if isinstance(guide, TabulatedGuide)]


def _length(result: Result, guide: TabulatedGuide) -> Value:
    """The rail's length, or as much as is known of it."""
    travel = mm(result.cycle.stroke_mm + guide.span_mm)
    length = mm(guide.length_mm) if guide.length_mm else Text("{travel} and one slider's length", travel=travel)
    if guide.shortest_mm is not None and not result.design.rail[guide.index].length_mm:
        return Text("{length} (estimated: check the slider's real length)", length=length)
    return length


def _with_holes(rail: Text, guide: TabulatedGuide) -> Text:
    """Those that the workshop drawing has."""
    holes = rail_holes_mm(guide)
    if len(holes) < 2:
        return rail
    end = mm(round(holes[0], 3))
    pitch = mm(round(holes[1] - holes[0], 3))
    if own_pitch_mm(guide):
        return Text("{rail}, first hole {end} from its end, pitch {pitch}", rail=rail, end=end, pitch=pitch)
    return Text(
        "{rail}, first hole {end} from its end, pitch {pitch} (estimated: have it confirmed)",
        rail=rail,
        end=end,
        pitch=pitch,
    )


def _rail_screws(guide: TabulatedGuide) -> Iterator[OrderLine]:
    """The catalogue's length and class do not hold for another maker's rail."""
    if rail_screw(guide) and (holes := rail_holes_mm(guide)):
        length = rail_screw_mm(guide)
        if own_rail_screw(guide) and length:
            code = f"{rail_screw(guide)}x{length:g}"
            words = Text("Rail screw; one for each hole")
        elif guide.series != "own" and length:
            code = f"{rail_screw(guide)}x{length:g}"
            words = Text("Rail screw, class 10.9; one for each hole")
        else:
            code = rail_screw(guide)
            words = Text("Rail screw; one for each hole. Check its size against the rail, and choose its length")
        yield OrderLine(code, len(holes), words, "screw")


def _block_screws(guide: TabulatedGuide) -> Iterator[OrderLine]:
    """Of an own block whose thread is typed: one for each corner, as the workshop drawing has them."""
    block = own_block(guide)
    if block and (screw := screw_in(block.thread)):
        words = Text(
            "Slider screw, four for each block; choose a length that does not reach the bottom of its thread, {thread}",
            thread=block.thread,
        )
        yield OrderLine(screw.thread, _BLOCK_SCREWS * len(guide.sliders_at_mm), words, "screw")


def _rail(result: Result, guide: TabulatedGuide, code: str = "") -> OrderLine:
    words = _with_holes(Text("Rail, {length}", length=_length(result, guide)), guide)
    return OrderLine(code or guide.type, 1, with_material(words, result, guide), "rail", guide.type, guide.length_mm)


def _sliders(result: Result, guide: TabulatedGuide) -> OrderLine:
    own = guide.series == "own"
    assumed = own and result.family.has_blocks and result.design.rail[guide.index].preload is None
    if assumed:
        words = Text("Slider, your own part")
    elif guide.preload and own:
        words = Text("Slider, preload {preload}, your own part", preload=guide.preload)
    elif guide.preload:
        words = Text("Slider, preload {preload}", preload=guide.preload)
    else:
        words = Text("Slider, your own part") if own else Text("Slider")
    words = with_material(words, result, guide)
    words = with_maker(words, result.design, guide.slider)
    return OrderLine(guide.slider, len(guide.sliders_at_mm), words, "slider", maker=own_maker(result.design, guide))


def _makers_rail(result: Result, guide: TabulatedGuide) -> OrderLine:
    """A block runs on no other maker's rail, so the catalogue's is neither ordered nor priced."""
    block = own_block(guide)
    length = _length(result, guide)
    if block and block.rail_width_mm:
        length = Text("{width} wide, {length}", width=Quantity(block.rail_width_mm, "mm", "exact"), length=length)
    words = Text(
        "Rail of size {size}, {length}, from the maker of {block}. {rail} only stands in for it in the calculation "
        "and the drawings",
        size=Number(guide.size_mm),
        length=_with_holes(joined((length,)), guide),
        block=guide.slider,
        rail=guide.type,
    )
    code = f"{guide.slider} rail"
    return OrderLine(code, 1, words, "rail", code, guide.length_mm, maker=own_maker(result.design, guide))


def lines(result: Result) -> Iterator[OrderLine]:
    for guide in _guides(result):
        rail = _makers_rail if result.family.has_blocks and guide.series == "own" else _rail
        yield from (rail(result, guide), _sliders(result, guide), *_rail_screws(guide), *_block_screws(guide))


def x_rail_lines(result: Result) -> Iterator[OrderLine]:
    family = result.family
    assert isinstance(family, XRails)
    for guide in _guides(result):
        rail = _rail(result, guide)
        if surplus := family.surplus_words(result.design, guide):
            rail = structs.replace(rail, description=Text("{rail}. {surplus}", rail=rail.description, surplus=surplus))
        yield from (rail, _sliders(result, guide))
        yield OrderLine(
            f"{guide.type[:5]}.S",
            1,
            Text("Set of low-head screws for size {size}, one for each hole of a rail", size=int(guide.size_mm)),
            "screw",
            maker=family.facts["maker"],
        )


def easy_slide_lines(result: Result) -> Iterator[OrderLine]:
    for guide, stated in zip(_guides(result), result.design.rail, strict=True):
        length = _length(result, guide)
        stroke = mm(result.cycle.stroke_mm)
        if len(guide.sliders_at_mm) == 1:
            words = Text("Rail, {length}, for a stroke of {stroke}", length=length, stroke=stroke)
        elif stated.cage == "shared":
            words = Text(
                "Rail, {length}, for a stroke of {stroke}, as L1972.MS, all sliders in one cage",
                length=length,
                stroke=stroke,
            )
        else:
            words = Text(
                "Rail, {length}, for a stroke of {stroke}, as L1972.MI, each slider in its own cage",
                length=length,
                stroke=stroke,
            )
        yield from (OrderLine(guide.type, 1, words, "rail", guide.type, guide.length_mm), _sliders(result, guide))
    yield OrderLine("End stop", 2, Text("Outside the rail; your own make"), "accessory", maker="")


def curviline_lines(result: Result) -> Iterator[OrderLine]:
    """CRX is one arc. VRX is two arcs with a straight between. Any other path is ordered by its drawing."""
    guides = _guides(result)
    stretches = path.stretches(result.design.path)
    form = "".join("A" if stretch.curvature else "S" for stretch in stretches)
    for guide in guides:
        steps = []
        shapes = []
        for stretch in stretches:
            if stretch.curvature:
                radius = radius_mm(guides[0], guide, stretch)
                angle = math.degrees(stretch.curvature * stretch.length_mm)
                steps.append(f"{radius:04.0f}-{abs(angle):03.0f}")
                shapes.append(Text("R{radius} × {angle}°", radius=Number(radius), angle=Number(angle, "+.4g")))
            else:
                steps.append(f"{stretch.length_mm:03.0f}")
                shapes.append(Text("{length} straight", length=Number(stretch.length_mm)))
        code = guide.type if form == "A" else guide.type.replace("CRX", "VRX")
        code = "-".join([code, *steps]) if form in ("A", "ASA") else code
        length = _length(result, guide)
        shape = joined(shapes, ", ") if shapes else Text("straight")
        if form in ("A", "ASA"):
            words = Text("Rail, {length}: {shape} (mm); add the kind of hole, CB, CS or TR", length=length, shape=shape)
        else:
            words = Text("Rail, {length}: {shape} (mm); order it by this drawing", length=length, shape=shape)
        yield from (OrderLine(code, 1, words, "rail", "" if form in ("A", "ASA") else code), _sliders(result, guide))


def t_race_lines(result: Result) -> Iterator[OrderLine]:
    family = result.family
    fixtures = []
    assert isinstance(family, TRace)
    for guide in _guides(result):
        pieces = family.pieces(result.design, guide)
        code = f"{guide.type}-{guide.length_mm:g}" if guide.length_mm else guide.type
        if len(pieces) > 1:
            code += f" ({' + '.join(f'{piece:g}' for piece in pieces)})"
            words = Text("Rail, {length}, spliced", length=_length(result, guide))
            yield OrderLine(code, 1, words, "rail", guide.type, guide.length_mm)
            fixtures.append(family.rail(guide).fixture)
        else:
            yield _rail(result, guide, code)
        yield _sliders(result, guide)
    yield from (
        OrderLine(fixture, 1, Text("Fixture for aligning the splices"), "accessory")
        for fixture in dict.fromkeys(fixtures)
        if fixture
    )
