"""Rails and sliders in one view of the layout. Most edits change none of them, so what is drawn is kept."""

from collections.abc import Sequence
from functools import lru_cache

from configurator.design.directions import AXES, Vector
from configurator.geometry import colours
from configurator.geometry.drawings.sheet import VIEWS, Drawing, Frame, Handle
from configurator.geometry.marks import Box, Disc, Ink, Shape, rectangle
from configurator.geometry.solids import shapes
from configurator.geometry.solids.shapes import Piece, Point, Prism, Round, extent, matrix
from configurator.geometry.targets import Target
from configurator.model.result import Result

Grip = tuple[Target, Vector]
"""What a piece selects, and the place of that."""


def rails_back_mm(result: Result) -> float:
    """The solids have straight rails a whole stroke on from the sliders; the layout shows mid-stroke."""
    return 0.0 if result.guides[0].on_path else result.cycle.stroke_mm / 2


def draw_guides(
    drawing: Drawing, frame: Frame, result: Result, pieces: Sequence[Piece], selected: Target | None
) -> None:
    """Draws each piece in its colour, and gives rails and sliders their handles."""
    back_mm = rails_back_mm(result)
    section = frame.name == "section"
    failing = {slider.index for slider in result.sliders if (result.utilisation(slider) or 0.0) > 1}

    def layer(piece: Piece) -> tuple[int, ...]:
        """No rail hides a slider, and no slider hides one that fails. Else the first guide's lie on top."""
        return (0,) if piece.slider is None else (1, piece.slider in failing, -piece.guide)

    for piece in pieces if section else sorted(pieces, key=layer):
        guide = result.guides[piece.guide]
        slider = None if piece.slider is None else result.sliders[piece.slider]
        if section and slider and slider.x_mm != guide.sliders_at_mm[0]:
            continue
        fill: Ink = "metal" if piece.kind == "rail" else colours.PIECES.get(piece.kind, colours.UNKNOWN)
        if piece.kind == "slider" and slider:
            fill = colours.utilisation_colour(result.utilisation(slider))
        grip = None
        lit = False
        if piece.kind in ("rail", "slider"):
            own = Target(guide.field, piece.slider)
            target = Target(guide.field) if section else own
            grip = (target, (slider.x_mm if slider else 0.0, *guide.position_mm))
            lit = selected in (own, target)
        marks, handles = _drawn(piece, frame, 0.0 if slider else back_mm, fill, lit, grip)
        drawing.marks += marks
        if slider:
            drawing.handles += handles
        else:
            drawing.handles[:0] = handles


def _placed(piece: Piece, points: Sequence[Vector]) -> list[list[float]]:
    turn = matrix(piece.placement).tolist()
    return [[row[0] * x + row[1] * y + row[2] * z + row[3] for row in turn] for x, y, z in points]


@lru_cache(maxsize=256)
def _extents(piece: Piece) -> list[tuple[shapes.Shape, list[list[float]]]]:
    """Each shape that is drawn, and two corners of the box around it in the carriage frame."""
    drawn = piece.solid.shapes[: 1 if piece.kind.endswith("roller") else None]
    return [(shape, _placed(piece, extent(shape))) for shape in drawn]


def reach_across_mm(piece: Piece, centre: tuple[float, float]) -> float:
    """How far it reaches in y or in z from that place."""
    corners = (corner for _shape, box in _extents(piece) for corner in box)
    return max((max(abs(y - centre[0]), abs(z - centre[1])) for _x, y, z in corners), default=0.0)


@lru_cache(maxsize=1024)
def _drawn(
    piece: Piece, frame: Frame, back_mm: float, fill: Ink, lit: bool, grip: Grip | None
) -> tuple[list[Disc | Shape], list[Handle]]:
    """A piece that is `back_mm` towards −x, as far as it lies in the view."""
    ink: Ink = colours.SELECTED if lit else "ink"
    width = 1.8 if lit else 0.6
    end_on = AXES[piece.placement.facing][3 - sum(VIEWS[frame.name])] != 0
    back_px = 0.0 if frame.name == "section" else back_mm * frame.scale
    marks: list[Disc | Shape] = []
    handles = []
    for shape, (low, high) in _extents(piece):
        left, top, right, bottom = frame.box_of(low, high, 3.0)
        left -= back_px
        right -= back_px
        disc = Disc(((left + right) / 2, (top + bottom) / 2), (bottom - top) / 2, fill, ink, width)
        left = max(left, frame.inner[0] - 5)
        right = min(right, frame.inner[2] + 5)
        if right <= left:
            continue
        if isinstance(shape, Round) and end_on and shape.along == "y" and not piece.placement.turn:
            marks.append(disc)
        elif points := _outline(piece, shape, frame, end_on, (left, top, right, bottom)):
            marks.append(Shape(points, fill, ink, width))
        if grip and not piece.placement.turn:
            handles.append(Handle((left - 3, top - 4, right + 3, bottom + 4), grip[0], frame, grip[1]))
    return marks, handles


def _outline(piece: Piece, shape: shapes.Shape, frame: Frame, end_on: bool, box: Box) -> tuple[Point, ...]:
    """Empty for a part that is too small to make out, or that would hide the section."""
    left, top, right, bottom = box
    section = frame.name == "section"
    if piece.placement.turn and end_on:
        low, high = extent(shape)
        corners = [(x, 0.0, z) for x, z in rectangle(low[0], low[2], high[0], high[2])]
        return tuple(map(frame.pixel, _placed(piece, corners)))
    if piece.placement.turn:
        return () if section else rectangle(*box)
    if isinstance(shape, Prism) and section and bottom - top > 6:
        hides = piece.kind == "trim" and piece.slider is not None
        return () if hides else tuple(map(frame.pixel, _placed(piece, [(0.0, *point) for point in shape.outline])))
    return () if piece.kind.endswith("roller") and bottom - top + right - left <= 8 else rectangle(*box)
