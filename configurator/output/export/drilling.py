"""DXF: the workshop drawing of each stage, at 1:1 in mm, on a sheet whose words are sized to suit it."""

import io
import math
import re
import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.math import BoundingBox2d, Vec2
from ezdxf.units import MM

from configurator.design.texts import Text, Words, joined
from configurator.design.units import Units
from configurator.geometry.drawings.workshop import screws
from configurator.geometry.drawings.workshop.arranging import DimensionLine, arranged, datum_sign, width_of
from configurator.geometry.drawings.workshop.description import (
    Arc,
    Bounds,
    DrawnHole,
    Listing,
    Radius,
    View,
    WorkshopDrawing,
)
from configurator.geometry.drawings.workshop.drawing import title_block, workshop_drawing
from configurator.geometry.marks import head, rectangle
from configurator.geometry.solids.shapes import Point
from configurator.model.building import BUILT_SO
from configurator.model.machine import Machine

_LAYERS = {
    # The colour's number, and the line's width in hundredths of a mm.
    "FRAME_HOLES": (1, 50),
    "CARRIAGE_HOLES": (4, 50),
    "ESTIMATED_HOLES": (30, 50),
    "THREADS": (8, 18),
    "CENTRES": (8, 18),
    "OUTLINES": (8, 25),
    "FACES": (7, 70),
    "PLATES": (7, 50),
    "AXES": (7, 25),
    "DIMENSIONS": (3, 18),
    "DATUMS": (6, 35),
    "TEXT": (7, 25),
    "WARNINGS": (30, 35),
    "TABLES": (7, 25),
    "SHEET": (7, 50),
}
_PEN_LAYERS = {"outline": "OUTLINES", "centre": "CENTRES", "face": "FACES", "plate": "PLATES"}
_STYLE = "WORKSHOP"
_TEXT_HEIGHTS_MM = (3.5, 5, 7, 10, 14, 20, 28, 40, 56, 80, 112, 160)
_TEXTS_ACROSS = 130
"""The longest view is at most so many times as long as a letter is high."""
_EM = 1.6
"""The room that CAD programs' fonts take, over the height of their capitals."""
_ABOVE_LINE = 1.1
"""From a dimension's line to the middle of its text, in heights of a letter. A g or a p stays clear of it."""
_SCREEN_ASPECT = 1.6
_COLUMN_EM = 62
_CELL_LETTERS = 34


class _Drawn(NamedTuple):
    """A sheet that is not yet in its place."""

    entities: list[Any]
    border: Bounds


def dxf_file(machine: Machine, units: Units) -> bytes:
    """Each stage of a gantry has its sheet. Its reader may work in inches."""
    drawings = [workshop_drawing(machine, stage, warn_of_mm=True) for stage in range(len(machine.stages))]
    bounds = [view.bounds for drawing in drawings for view in drawing.views]
    longest = max(max(right - left, top - bottom) for left, bottom, right, top in bounds)
    height = next((each for each in _TEXT_HEIGHTS_MM if each * _TEXTS_ACROSS >= longest), _TEXT_HEIGHTS_MM[-1])
    document = _document(height, units)
    space = document.modelspace()
    sheets = []
    for stage, drawing in enumerate(drawings):
        first = len(space)
        border = _Sheet(space, height, units).draw(drawing, title_block(machine, stage, stage + 1, len(drawings)))
        sheets.append(_Drawn(list(space)[first:], border))
    _open_on(document, sheets, gap=6 * height)
    stream = io.StringIO()
    document.write(stream)
    return bytes(document.encode(stream.getvalue()))


def _document(height: float, units: Units) -> Any:
    """An empty drawing with its layers and styles, for letters of that height."""
    document = new("R2010")
    document.units = MM
    document.header["$MEASUREMENT"] = 1
    document.linetypes.add("CENTER", [2 * height, 1.25 * height, -0.25 * height, 0.25 * height, -0.25 * height])
    document.styles.add(_STYLE, font="arial.ttf")
    for layer, (colour, width) in _LAYERS.items():
        document.layers.add(layer, color=colour, lineweight=width)
    settings = {
        "dimtxt": height,
        "dimasz": 0.7 * height,
        "dimexe": 0.4 * height,
        "dimexo": 0.2 * height,
        "dimgap": 0.4 * height,
        "dimscale": 1,
        "dimlfac": 1,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtix": 1,
        "dimtsz": 0,
        "dimdec": 3,
        "dimzin": 8,
        "dimlunit": 2,
        "dimdsep": ord(units.plain(0.5, "g")[1]),
    }
    document.dimstyles.add(_STYLE, dxfattribs=settings | {"dimtxsty": _STYLE})
    document.header["$DIMSTYLE"] = _STYLE
    for name, value in settings.items():  # LibreCAD goes by the header, and not by the style
        document.header[f"${name.upper()}"] = value
    return document


def _in_columns(columns: Sequence[Sequence[_Drawn]], gap: float) -> tuple[list[Point], Point]:
    """How far each sheet moves to lie in its column, right of the origin and below it; and the size of all."""
    moves = []
    x = depth = 0.0
    for column in filter(None, columns):
        y = 0.0
        for _, (left, bottom, _, top) in column:
            moves.append((x - left, -y - top))
            y += top - bottom + gap
        x += max(right - left for _, (left, _, right, _) in column) + gap
        depth = max(depth, y)
    return moves, (x - gap, depth - gap)


def _view_height(size: Point) -> float:
    """Of the view that shows so much on a screen."""
    return 1.05 * max(size[1], size[0] / _SCREEN_ASPECT)


def _open_on(document: Any, sheets: Sequence[_Drawn], gap: float) -> None:
    """Lays the sheets out in the one or two columns that show them largest, and sets the view that CAD starts with.

    That view's corner is the origin: LibreCAD misplaces any other.
    """
    layouts = (_in_columns((sheets[:count], sheets[count:]), gap) for count in range(len(sheets)))
    moves, (width, depth) = min(layouts, key=lambda layout: _view_height(layout[1]))
    height = _view_height((width, depth))
    centre = (_SCREEN_ASPECT * height / 2, height / 2)
    corners = []
    for (entities, (left, bottom, right, top)), move in zip(sheets, moves, strict=True):
        x = round(centre[0] - width / 2 + move[0])
        y = round(centre[1] + depth / 2 + move[1])
        for entity in entities:
            entity.translate(x, y, 0)
        corners += [(left + x, bottom + y), (right + x, top + y)]
    extents = BoundingBox2d(corners)
    document.modelspace().reset_extents(extents.extmin, extents.extmax)
    document.modelspace().reset_limits(extents.extmin, extents.extmax)
    document.set_modelspace_vport(height, centre).dxf.aspect_ratio = _SCREEN_ASPECT


def _literal(text: str) -> str:
    """So that CAD programs do not read %%d, ^J or \\U+ in a user's text as codes."""
    text = "".join(character if character.isprintable() else " " for character in text)
    text = text.replace("^", "^ ").replace("\\U+", "\\U+005CU+").replace("\\M+", "\\U+005CM+")
    return text.replace("%", "%%%") if "%%" in text or "%<" in text else text


class _Sheet:
    """Draws one stage: its views on the left; tables, notes and title block on the right."""

    def __init__(self, space: Any, height: float, units: Units) -> None:
        self.space = space
        self.height = height
        self.em = _EM * height
        self.units = units
        self.shift = (0.0, 0.0)
        """From the coordinates of the view that is being drawn to the sheet's."""

    def draw(self, drawing: WorkshopDrawing, fields: Sequence[tuple[Words, Words]]) -> Bounds:
        """`fields` are those of the title block. Returns its border."""
        margin = 2 * self.em
        top = 0.0
        boxes = [(0.0, top, 0.0, top)]
        for view in drawing.views:
            boxes.append(self._view(view, boxes[-1][1] - margin))
        left = min(box[0] for box in boxes) - margin
        column = max(box[2] for box in boxes) + margin
        width = max([_COLUMN_EM * self.em, *(sum(self._column_widths(table)) for table in drawing.tables)])
        level = top - margin
        if drawing.warnings:
            level = self._paragraphs(Text("Before drilling"), drawing.warnings, column, level, width, "WARNINGS")
        for table in drawing.tables:
            level = self._table(table, column, level)
        if drawing.conditions:
            level = self._paragraphs(BUILT_SO, drawing.conditions, column, level, width, "TEXT")
        level = self._paragraphs(Text("Notes"), drawing.notes, column, level, width, "TEXT")
        fields = [*fields, (Text("Scale"), Text("1:1, in mm"))]
        right = column + width + margin
        bottom = self._title_block(fields, column, right, level, boxes[-1][1] - margin)
        self._polyline(rectangle(left, bottom, right, top), "SHEET", closed=True)
        return (left, bottom, right, top)

    def _text(self, text: Words, at: Point, layer: str = "TEXT", size: float = 1.0) -> None:
        """`at` is its left end, at its middle height."""
        attributes = {"layer": layer, "style": _STYLE}
        entity = self.space.add_text(_literal(self.units.text(text)), height=size * self.height, dxfattribs=attributes)
        entity.set_placement((at[0], at[1] - size * self.height / 2), align=TextEntityAlignment.LEFT)

    def _polyline(self, points: Sequence[Point], layer: str, closed: bool = False, **attributes: str) -> None:
        self.space.add_lwpolyline(points, close=closed, dxfattribs={"layer": layer, **attributes})

    def _placed(self, point: Point) -> Point:
        return (point[0] + self.shift[0], point[1] + self.shift[1])

    def _view(self, view: View, top: float) -> Bounds:
        """Draws it below `top`. Returns the room that it takes."""
        highest = arranged(view, lambda point: point, self.em, self.units, for_cad=True).outer[3]
        self.shift = (-view.bounds[0], top - 2 * self.em - highest)
        laid_out = arranged(view, self._placed, self.em, self.units, for_cad=True)
        left, bottom, right, _ = laid_out.outer
        self._text(view.title, (left, top - self.em / 2), size=1.2)
        for line in view.lines:
            linetype = "CENTER" if line.pen == "centre" else "BYLAYER"
            self._polyline(list(map(self._placed, line.points)), _PEN_LAYERS[line.pen], line.closed, linetype=linetype)
        for arc in view.arcs:
            self._arc(arc, _PEN_LAYERS[arc.pen])
        for drawn in view.holes:
            self._hole(drawn, view.moves)
        for dimension in laid_out.lines:
            self._dimension(dimension)
        for radius in view.radii:
            self._radius(radius)
        if view.datum:
            self._polyline(datum_sign(self._placed(view.datum), self.em, view.runs_left), "DATUMS", closed=True)
        for start, tip in laid_out.arrows:
            self._polyline((start, tip), "AXES")
            self._polyline(head(start, tip, "ink", self.em / 2).points, "AXES", closed=True)
        for at, text in laid_out.labels:
            self._text(text, at)
        return (left, bottom, max(right, left + width_of(self.units.text(view.title), 1.2 * self.em)), top)

    def _arc(self, arc: Arc, layer: str) -> None:
        attributes = {"layer": layer, "linetype": "CENTER" if arc.pen == "centre" else "BYLAYER"}
        if arc.end_deg - arc.start_deg >= 360 - 1e-6:
            self.space.add_circle(self._placed(arc.centre), arc.radius, dxfattribs=attributes)
        else:
            angles = (arc.start_deg % 360, arc.end_deg % 360)
            self.space.add_arc(self._placed(arc.centre), arc.radius, *angles, dxfattribs=attributes)

    def _hole(self, drawn: DrawnHole, moves: bool) -> None:
        """Its circle has the diameter that is drilled. One without a size is a point."""
        x, y = self._placed(drawn.at)
        layer = "ESTIMATED_HOLES" if drawn.hole.estimated else "CARRIAGE_HOLES" if moves else "FRAME_HOLES"
        drill = screws.drill_mm(drawn.hole)
        reach = screws.centre_mark_mm(drawn.hole)
        for ends in (((x - reach, y), (x + reach, y)), ((x, y - reach), (x, y + reach))):
            self.space.add_line(*ends, dxfattribs={"layer": "CENTRES" if drill else layer})
        if sign := screws.thread_sign(drawn):
            self._arc(sign, "THREADS")
        if drill:
            self.space.add_circle((x, y), drill / 2, dxfattribs={"layer": layer})
        else:
            self.space.add_point((x, y), dxfattribs={"layer": layer})

    def _dimension(self, line: DimensionLine) -> None:
        """The CAD program puts what it measures in place of <>.

        LibreCAD moves a long text aside by itself, so it is told of the line's middle, whatever is drawn.
        """
        dimension = line.dimension
        start = self._placed(dimension.start)
        end = self._placed(dimension.end)
        slope = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
        angle = (slope + 89) % 180 - 89 if dimension.side == "beside" else 90 * dimension.axis
        drawn = self.space.add_linear_dim(
            line.start,
            start,
            end,
            angle=angle,
            text=self.units.text(joined((dimension.before, "<>", dimension.after))),
            dimstyle=_STYLE,
            dxfattribs={"layer": "DIMENSIONS"},
        )
        along = Vec2.from_deg_angle(angle)
        middle = Vec2(line.start).lerp(Vec2(line.end))
        above = middle + along.orthogonal() * _ABOVE_LINE * self.height
        drawn.set_location(above + along.project(Vec2(line.text_at) - middle))
        drawn.render()
        drawn.dimension.dxf.text_midpoint = above

    def _radius(self, radius: Radius) -> None:
        self.space.add_radius_dim(
            self._placed(radius.arc.centre),
            radius=radius.arc.radius,
            angle=radius.angle_deg,
            text=self.units.text(radius.words),
            dimstyle=_STYLE,
            override={"dimtmove": 0},
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()

    def _wrapped(self, text: Words, letters: int) -> list[str]:
        """Never at the signs of "x = 5" and "1 × 45°"."""
        held = re.sub(" ([=×]) ", "\u00a0\\1\u00a0", self.units.text(text))
        return textwrap.wrap(held, letters, break_on_hyphens=False) or [""]

    def _paragraphs(self, title: Text, texts: Sequence[Words], x: float, top: float, width: float, layer: str) -> float:
        """Returns the level below them."""
        level = top - self.em / 2
        self._text(title, (x, level), layer, 1.2)
        for text in texts:
            level -= 0.4 * self.em
            for line in self._wrapped(text, int(width / self.em / 0.56)):
                level -= 1.2 * self.em
                self._text(line, (x, level), layer)
        return level - 2.5 * self.em

    def _column_widths(self, table: Listing) -> list[float]:
        return [
            self.em + max(width_of(line, self.em) for cell in cells for line in self._wrapped(cell, _CELL_LETTERS))
            for cells in zip(table.heads, *table.rows, strict=True)
        ]

    def _table(self, table: Listing, left: float, top: float) -> float:
        """Returns the level below it."""
        self._text(table.title, (left, top - self.em / 2), size=1.2)
        widths = self._column_widths(table)
        top -= 1.6 * self.em
        for row in (table.heads, *table.rows):
            cells = [self._wrapped(cell, _CELL_LETTERS) for cell in row]
            bottom = top - (1.2 * max(map(len, cells)) + 0.4) * self.em
            for number, lines in enumerate(cells):
                x = left + sum(widths[:number])
                self._cell(lines, (x, bottom, x + widths[number], top), "TABLES")
            top = bottom
        return top - 2 * self.em

    def _cell(self, lines: Sequence[str], box: Bounds, layer: str) -> None:
        left, _, _, top = box
        self._polyline(rectangle(*box), layer, closed=True)
        for number, line in enumerate(lines):
            self._text(line, (left + self.em / 2, top - (0.8 + 1.2 * number) * self.em), layer)

    def _title_block(
        self, fields: Sequence[tuple[Words, Words]], left: float, right: float, highest: float, lowest: float
    ) -> float:
        """In the sheet's corner: below `highest`, and reaching down to `lowest` at least. Returns its lower edge."""
        split = left + self.em + max(width_of(self.units.text(name), self.em) for name, _ in fields)
        values = [self._wrapped(value, int((right - split) / self.em / 0.65)) for _, value in fields]
        heights = [(1.2 * len(lines) + 0.4) * self.em for lines in values]
        top = min(highest, lowest + sum(heights))
        for (name, _), lines, height in zip(fields, values, heights, strict=True):
            self._cell([self.units.text(name)], (left, top - height, split, top), "SHEET")
            self._cell(lines, (split, top - height, right, top), "SHEET")
            top -= height
        return top
