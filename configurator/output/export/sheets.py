"""The parts list and the results as CSV and XLSX. Numbers are numbers, and text stays text."""

import csv
import io
import locale
import math
import re
import textwrap
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from configurator.design.texts import Quantity, Text
from configurator.design.units import METRIC, Units, rounded, unit_words
from configurator.geometry.solids.hardware import hardware
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.ordering.parts_list import LEFT_OUT
from configurator.output import displacement, inputs, job, sharings, tables
from configurator.output.tables import Cell, Head, Table
from configurator.parts.tables import catalogue_version
from configurator.version import VERSION

Value = str | float | int
_FORMULA_STARTS = tuple("=+-@\t\r\n＝＋－＠")
_NOT_IN_SHEET_NAMES = re.compile(r"[][:*?/\\]")
_LONGEST_SHEET_NAME = 31
_WIDEST_COLUMN = 100
_WIDEST_PAGE = 130
"""In characters. A sheet that is wider would print small, so its longest texts wrap sooner."""
_MARGIN = 4
"""Of a column, in characters."""
_LINE_PT = 15
_HIGHEST_ROW_PT = 409
_A4 = 9


class Figure(NamedTuple):
    """A number that a workbook holds in full, and shows with so many decimals."""

    value: float
    decimals: int


def result_tables(machine: Machine, units: Units = METRIC) -> list[Table]:
    """The parts list first, then the project, each stage's tables and the findings."""
    project = machine.design.project
    facts: list[tuple[Cell, ...]] = [
        (Text("Verdict"), tables.verdict_line(machine)),
        (Text("Title"), project.title),
        (Text("Customer"), project.customer),
        (Text("Author"), project.author),
        (Text("Date"), project.date),
        (Text("Revision"), project.revision),
        (Text("Notes"), project.notes),
        (Text("Parts list"), LEFT_OUT),
        (
            Text("Program"),
            Text("Rail Configurator {version}, catalogue {catalogue}", version=VERSION, catalogue=catalogue_version()),
        ),
    ]
    found = [tables.parts_table(machine), Table(Text("Project"), ((Text("Item"), ""), (Text("Value"), "")), facts)]
    found += [tables.stages_table(machine)] if machine.is_gantry else []
    for n, stage in enumerate(machine.stages, 1):
        for table in _stage_tables(stage, units):
            title = Text("Stage {number} {table}", number=n, table=table.title) if machine.is_gantry else table.title
            found.append(Table(title, table.heads, table.rows))
    return [table for table in (*found, tables.findings_table(machine)) if table.rows]


def _stage_tables(result: Result, units: Units) -> list[Table]:
    checks: list[tuple[Cell, ...]] = [
        (
            c.label,
            c.value_words,
            "–" if c.limit is None else c.allowed,
            unit_words(c.unit),
            "–" if c.ratio is None else Quantity(c.ratio, "", "up"),
            tables.check_word(c),
            tables.ORIGIN_WORDS[c.value_origin],
        )
        for c in result.checks
    ]
    heads = (Text("Check"), Text("Value"), Text("Limit"), Text("Unit"), Text("Ratio"), Text("Verdict"), Text("Origin"))
    worst = tables.sliders_table(result)
    both = sharings.both_table(result)
    loads = [line for slider in result.sliders for line in tables.phases_table(result, slider).rows]
    return [
        Table(Text("Checks"), tuple((head, "") for head in heads), checks),
        Table(Text("Sliders"), worst.heads, _named(worst.rows)),
        Table(Text("Slider loads"), tables.SLIDER_HEADS, _named(loads)),
        Table(Text("Both sharings"), both.heads, _named(both.rows)),
        _displacements_table(result),
        _mounting_table(result),
        tables.drive_table(result),
        job.facts_table(result),
        job.steps_table(result),
        inputs.inputs_table(result, units.metric),
        job.stated_steps(result.design),
        *inputs.load_tables(result),
    ]


def _displacements_table(result: Result) -> Table:
    """All points of the stage in one."""
    heads: tuple[Head, ...] = ()
    rows: list[tuple[Cell, ...]] = []
    for moved in tables.own_displacements(result).values():
        causes = displacement.causes_table(result, moved)
        heads = ((Text("Point"), ""), *causes.heads, (Text("Greatest in"), ""))
        rows += ((moved.title, *row, moved.when) for row in causes.rows)
    return Table(Text("Displacements"), heads, rows)


def _mounting_table(result: Result) -> Table:
    """The dimensions that frame and carriage are made to, as the CAD files have them."""
    heads = (
        (Text("Guide"), ""),
        (Text("Type"), ""),
        (Text("Length"), "mm"),
        (Text("Mounting distance B"), "mm"),
        (Text("Carriage bolted on"), ""),
    )
    rows: list[tuple[Cell, ...]] = [
        (
            guide.name.capitalize(),
            guide.type,
            Quantity(guide.length_mm, "mm", "exact"),
            Quantity(seat.distance_mm, "mm", "exact"),
            Text("the {side} side", side=seat.side),
        )
        for guide, seat in zip(result.guides, hardware(result).seats, strict=True)
    ]
    return Table(Text("Mounting"), heads, rows)


def _named(rows: list[tuple[Cell, ...]]) -> list[tuple[Cell, ...]]:
    """Excel would make a date of 1.2."""
    return [(Text("Slider {slider}", slider=line[0]), *line[1:]) for line in rows]


def _value(cell: Cell, units: Units) -> Value:
    """A cell as a number where it is one, and else as text."""
    if isinstance(cell, Quantity) and cell.value is not None:
        return float(f"{cell.value:.8g}") + 0.0 if math.isfinite(cell.value) else units.number(math.inf)
    return cell if isinstance(cell, int) else units.text(cell)


def _figure(cell: Cell, units: Units) -> Value | Figure:
    """A spreadsheet rounds to the nearest. Where that would flatter, as 1.996 shown as 2, it gets more decimals."""
    if not isinstance(cell, Quantity) or cell.value is None or not math.isfinite(cell.value):
        return _value(cell, units)
    shown = rounded(cell.value, cell.unit, cell.rounding)
    enough = (n for n in range(12) if rounded(round(cell.value, n), cell.unit, cell.rounding) == shown)
    decimals = next(enough, 12)
    while round(shown, decimals) != shown and decimals < 12:
        decimals += 1
    return Figure(cell.value if shown else 0.0, decimals)


def _rows(table: Table, units: Units) -> list[list[Value]]:
    """The heading, then the table's rows."""
    return [[*table.head_texts(units)], *([_value(cell, units) for cell in line] for line in table.rows)]


def uses_decimal_comma() -> bool:
    """As this machine's regional settings say, which are also Excel's."""
    before = locale.setlocale(locale.LC_NUMERIC)
    try:
        locale.setlocale(locale.LC_NUMERIC, "")
        return locale.localeconv()["decimal_point"] == ","
    except locale.Error:
        return False
    finally:
        locale.setlocale(locale.LC_NUMERIC, before)


def csv_bytes(rows: list[list[Value]], decimal_comma: bool | None = None) -> bytes:
    """With a byte order mark, by which Excel knows UTF-8. Where decimals take a comma, cells take a semicolon."""
    comma = uses_decimal_comma() if decimal_comma is None else decimal_comma

    def written(value: Value) -> str:
        if not isinstance(value, str):
            return f"{value:.10g}".replace(".", "," if comma else ".")
        # An Excel of the other region parts the cells at the other mark, so what follows that is guarded too.
        other = "," if comma else ";"
        parts = value.replace("\0", "").replace("\r", "\n").replace("\n", " ").split(other)
        return other.join("'" + part if part.lstrip(' "').startswith(_FORMULA_STARTS) else part for part in parts)

    stream = io.StringIO()
    width = max(map(len, rows))
    csv.writer(stream, delimiter=";" if comma else ",").writerows(
        [*map(written, line), *[""] * (width - len(line))] for line in rows
    )
    return stream.getvalue().encode("utf-8-sig")


def csv_file(machine: Machine, decimal_comma: bool | None, units: Units) -> bytes:
    """All tables, one below the other."""
    first, *others = result_tables(machine, units)
    rows = _rows(first, units)
    for table in others:
        rows += [[], [units.text(table.title)], *_rows(table, units)]
    return csv_bytes(rows, decimal_comma)


def _length(value: Value | Figure) -> int:
    """In characters, as it is shown."""
    return len(f"{value.value:,.{value.decimals}f}" if isinstance(value, Figure) else str(value))


def _column_widths(rows: Sequence[Sequence[Value | Figure]]) -> list[int]:
    """In characters. Headings wrap between their words."""
    least = [max(map(len, str(head).split()), default=0) for head in rows[0]]
    wanted = [max(map(_length, column[1:] or column)) for column in zip(*rows, strict=True)]
    for widest in range(_WIDEST_COLUMN, 19, -5):
        widths = [max(min(length, widest), word) + _MARGIN for length, word in zip(wanted, least, strict=True)]
        if sum(widths) <= _WIDEST_PAGE:
            break
    return widths


def _row_height_pt(row: Sequence[Value | Figure], widths: Sequence[int]) -> int:
    """LibreOffice does not make room for wrapped text by itself."""
    lines = [
        sum(len(textwrap.wrap(paragraph, width - _MARGIN)) or 1 for paragraph in value.split("\n"))
        for value, width in zip(row, widths, strict=True)
        if isinstance(value, str)
    ]
    return min(_LINE_PT * max(lines, default=1), _HIGHEST_ROW_PT)


def _set_up_page(sheet: Any) -> None:
    """One page wide, with the sheet's name and its heading on every page."""
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.set_header("&L&A&R&P / &N")


def xlsx_bytes(sheets: Mapping[str, Sequence[Sequence[Value | Figure]]]) -> bytes:
    """The first row of each sheet is its heading."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:

        @cache
        def style(heading: bool, right: bool, decimals: int | None = None) -> Any:
            look = {"text_wrap": True, "valign": "top"}
            look |= {"align": "right"} if right else {"align": "left", "indent": 1}
            look |= {"bold": True, "bottom": 1} if heading else {}
            if decimals is not None:
                look["num_format"] = f"#,##0.{'0' * decimals}".rstrip(".")
            return book.add_format(look)

        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            widths = _column_widths(rows)
            for r, row in enumerate(rows):
                if (height := _row_height_pt(row, widths)) > _LINE_PT:
                    sheet.set_row(r, height)
            for c, column in enumerate(zip(*rows, strict=True)):
                sheet.set_column(c, c, widths[c])
                right = 2 * sum(not isinstance(value, str) for value in column) >= len(column)
                for r, value in enumerate(column):
                    # By its type: write() would take {=…} for a formula.
                    if isinstance(value, str):
                        sheet.write_string(r, c, value, style(r == 0, right))
                    elif isinstance(value, Figure):
                        sheet.write_number(r, c, value.value, style(False, right, value.decimals))
                    else:
                        sheet.write_number(r, c, value, style(False, right))
            sheet.freeze_panes(1, 0)
            _set_up_page(sheet)
    return stream.getvalue()


def xlsx_file(machine: Machine, units: Units) -> bytes:
    """Each table on a sheet of its own."""
    sheets: dict[str, list[Sequence[Value | Figure]]] = {}
    for n, table in enumerate(result_tables(machine, units), 1):
        name = _NOT_IN_SHEET_NAMES.sub(" ", units.text(table.title))[:_LONGEST_SHEET_NAME].strip("' ")
        if name.casefold() in map(str.casefold, sheets):  # long titles may start alike
            name = f"{name[: _LONGEST_SHEET_NAME - 4]} {n}"
        sheets[name] = [table.head_texts(units), *([_figure(cell, units) for cell in line] for line in table.rows)]
    return xlsx_bytes(sheets)
