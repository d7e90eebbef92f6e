"""Magnified sections of the guides, in a column beside a section that is too small to show them."""

from collections.abc import Sequence

from msgspec import structs

from configurator.design.texts import Text
from configurator.design.units import Units
from configurator.geometry.drawings.guides import draw_guides, reach_across_mm
from configurator.geometry.drawings.sheet import Drawing, Frame
from configurator.geometry.marks import Box, Caption, Disc, Line, within
from configurator.geometry.solids.hardware import hardware
from configurator.geometry.solids.shapes import Piece
from configurator.geometry.targets import Target
from configurator.model.guide import Guide
from configurator.model.result import Result

_LEGIBLE_PX = 20
_TITLE_PX = 20
_FOOT_PX = 12
_LEAST_HEIGHT_PX = 84


def needs_details(result: Result, section: Frame) -> bool:
    return min(guide.size_mm for guide in result.guides) * section.scale < _LEGIBLE_PX


def details_width(width: float) -> float:
    """Of the column, on a sheet that is so wide."""
    return min(max(round(0.14 * width), 84), 220)


def _reach_mm(guide: Guide) -> float:
    """From its centre line to beyond its section."""
    return 0.7 * max(guide.size_mm, guide.height_mm or 0.0)


def _widest_mm(pieces: Sequence[Piece], guide: Guide) -> float:
    """The same with its sliders, since a block is far wider than its rail."""
    sliders = (each for each in pieces if each.guide == guide.index and each.kind == "slider")
    first = None if guide.on_path else next(sliders, None)
    return max(_reach_mm(guide), reach_across_mm(first, guide.position_mm) if first else 0.0)


def detail_frames(result: Result, column: Box, selected: Target | None) -> dict[int, Frame]:
    """By the guide's index: as many as have room, among which is the selected one."""
    left, top, right, bottom = column
    guides = list(result.guides[: max(int((bottom - top) // _LEAST_HEIGHT_PX), 1)])
    if later := [guide for guide in result.guides[len(guides) :] if selected and selected.field == guide.field]:
        guides[-1:] = later
    height = min((bottom - top) / len(guides), right - left + 2 * _TITLE_PX)
    pieces = hardware(result).pieces
    reach_mm = max(_widest_mm(pieces, guide) for guide in guides)
    scale = max(min(right - left - 8, height - _TITLE_PX - _FOOT_PX), 8) / (2 * reach_mm)
    frames = {}
    for number, guide in enumerate(guides):
        box = (left, top + number * height, right, top + (number + 1) * height)
        inner = (left + 2, box[1] + _TITLE_PX, right - 2, box[3] - _FOOT_PX)
        y, z = guide.position_mm
        origin = ((left + right) / 2 - scale * y, (inner[1] + inner[3]) / 2 + scale * z)
        frames[guide.index] = Frame("section", box, inner, scale, origin, zoomed=True)
    return frames


def _straightened(piece: Piece, guide: Guide) -> Piece:
    """A length of a bent rail, brought to where the carriage is."""
    placement = structs.replace(piece.placement, origin=(0.0, *guide.position_mm), turn=0.0)
    return structs.replace(piece, placement=placement)


def draw_detail(
    drawing: Drawing, frame: Frame, section: Frame, result: Result, index: int, units: Units, selected: Target | None
) -> None:
    """One guide under its name and magnification."""
    guide = result.guides[index]
    left, top, _right, bottom = frame.box
    factor = frame.scale / section.scale
    times = units.digits(factor, 2 - (factor < 1), whole=True)
    title = Text("{guide} ×{factor}", guide=guide.name.capitalize(), factor=times)
    drawing.marks.append(Line(((left, top + 6), (left, bottom - 6)), "faint"))
    drawing.marks.append(Caption((left + 6, top + 12), units.text(title), "ink", "left"))
    pieces = [piece for piece in hardware(result).pieces if piece.guide == index]
    pieces = [piece for piece in pieces if piece.kind != "trim" or piece.slider is not None]  # a head hides its profile
    if guide.on_path:
        pieces = [_straightened(pieces[0], guide), *(piece for piece in pieces if piece.slider is not None)]
    drawing.end_run(frame.box)
    draw_guides(drawing, frame, result, pieces, selected)
    drawing.cut_to(frame)
    if all(piece.schematic for piece in pieces if piece.kind in ("rail", "slider")):
        drawing.marks.append(Caption((left + 6, bottom - 7), units.text(Text("schematic")), "muted", "left"))
        drawing.end_run(frame.box)


def draw_ring(drawing: Drawing, section: Frame, guide: Guide) -> None:
    """Around what a detail shows."""
    centre = section.pixel((0.0, *guide.position_mm))
    if guide.size_mm * section.scale < _LEGIBLE_PX and within(section.inner, *centre):
        drawing.marks.append(Disc(centre, _reach_mm(guide) * section.scale + 5, None, "muted", 0.6))
