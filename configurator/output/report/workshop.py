"""The workshop drawing as pages of the report, which can be handed on without the rest."""

import math
from collections.abc import Iterator

from configurator.design.texts import Text, Words
from configurator.design.units import Units
from configurator.geometry.drawings.workshop.description import Listing
from configurator.geometry.drawings.workshop.drawing import title_block, workshop_drawing
from configurator.geometry.drawings.workshop.printing import printed_views
from configurator.model.building import BUILT_SO
from configurator.model.machine import Machine
from configurator.output import tables
from configurator.output.report import blocks
from configurator.output.report.blocks import WIDTH_PX, Block, words
from configurator.output.report.options import SECTIONS, Options

_ROOM_PX = {"A4": 940, "Letter": 850}
"""What a page has besides its heading and its title block."""
_LETTERS_IN_LINE = 130
_LETTERS_IN_ROW = 112
_SPARE_PX = 35
"""By so much the words' height is overestimated."""
_SHRINKING_PX = 60
"""So much more fits where the page is printed a little smaller, which is better than a second sheet."""


def workshop_pages(machine: Machine, options: Options) -> Iterator[Block]:
    """Each is a numbered sheet. They are in mm, as the DXF is, whatever the report's units."""
    units = Units(language=options.units.language)
    stages = range(len(machine.stages))
    sheets = [(stage, sheet) for stage in stages for sheet in _sheets(machine, stage, options, units)]
    scale = (Text("Scale"), Text("In mm; do not measure. A double line breaks a view."))
    for number, (stage, sheet) in enumerate(sheets, 1):
        fields = [*title_block(machine, stage, number, len(sheets)), scale]
        yield {"kind": "page"}
        yield from blocks.worded([*sheet, {"kind": "title-block", "fields": fields}], units)


def _sheets(machine: Machine, stage: int, options: Options, units: Units) -> list[list[Block]]:
    """A stage's pages, without their title blocks. Tables and notes that do not fit get a second one."""
    drawing = workshop_drawing(machine, stage, warn_of_mm=options.units.inches)
    title = SECTIONS["workshop"]
    heading = words("section", tables.labelled(title, machine.names[stage]) if machine.is_gantry else title)
    cautions: list[Block] = [{"kind": "caution", "items": drawing.warnings}] if drawing.warnings else []
    lists: list[Block] = []
    for table in drawing.tables:
        lists += (words("heading", table.title), _table(table))
    if drawing.conditions:
        lists.append({"kind": "conditions", "title": BUILT_SO, "items": drawing.conditions})
    lists.append({"kind": "notes", "items": drawing.notes})
    texts = [*drawing.notes, *drawing.conditions, *([BUILT_SO] if drawing.conditions else [])]
    whole = _ROOM_PX[options.paper] - _lines_px(drawing.warnings, units) - 25 * len(cautions)
    room = whole - _lines_px(texts, units) - sum(_table_px(table, units) for table in drawing.tables)
    rows = list(printed_views(drawing.views, WIDTH_PX, room, units))
    if sum(height for _, height in rows) <= room + _SPARE_PX + _SHRINKING_PX:
        return [[heading, *cautions, *(blocks.drawing(*row) for row in rows), *lists]]
    rows = list(printed_views(drawing.views, WIDTH_PX, whole - _SPARE_PX, units))
    pointer = words("text", Text("The tables and notes are on the next page."))
    return [[heading, *cautions, *(blocks.drawing(*row) for row in rows), pointer], lists]


def _lines_px(texts: list[Words], units: Units) -> float:
    """About how much of the page's height they take."""
    return 15 * sum(math.ceil(len(units.text(text)) / _LETTERS_IN_LINE) for text in texts)


def _table_px(table: Listing, units: Units) -> float:
    """With its title. Where it is too wide, about every other row takes two lines."""
    letters = sum(max(len(units.text(cell)) for cell in cells) for cells in zip(table.heads, *table.rows, strict=True))
    return 55 + (28 if letters > _LETTERS_IN_ROW else 20) * len(table.rows)


def _table(table: Listing) -> Block:
    numeric = [False] * len(table.heads)
    return {"kind": "table", "heads": table.heads, "rows": table.rows, "numeric": numeric, "wide": [table.wide]}
