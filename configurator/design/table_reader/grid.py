"""A grid of cells from pasted text, a CSV file or a workbook."""

import contextlib
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable
from typing import Any

from msgspec import Struct, structs

from configurator.design.encoding import decode, encoding_of, guess_words
from configurator.design.errors import DesignError
from configurator.design.texts import Number, Text, Words

MOST_BYTES = 10_000_000
MOST_LINES = 20_000
MOST_COLUMNS = 250
_MOST_UNPACKED = 100_000_000
_MOST_SHEETS = 20
_MOST_MERGED_CELLS = 500_000

_PLAIN: dict[int, int | str | None] = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},  # full-width characters
    **dict.fromkeys(range(0x20), " "),
    **dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff")),
}
_EASTERN = {"Shift-JIS": "cp932", "EUC-JP": "euc_jp", "GBK": "gbk", "Big5": "big5"}
"""Encodings that are hard to tell apart by their bytes, and easy by a table's headings."""

Cell = str | float
"""Only a workbook has numbers. All else is text."""


class Grid(Struct, frozen=True):
    """Rows of one width. A merged cell stands in each place that it covers."""

    rows: list[list[Cell]]
    formats: dict[tuple[int, int], str] = {}
    """A workbook's number formats, by row and column."""
    turned: bool = False
    """Whether rows and columns have changed places."""
    remark: Words = ""
    spaced: bool = False
    """Whether only spaces parted its cells."""

    def text(self, row: int, column: int) -> str:
        cell = self.rows[row][column]
        return cell if isinstance(cell, str) else f"{cell:.15g}"

    def texts(self, row: int) -> list[str]:
        return [self.text(row, column) for column in range(len(self.rows[row]))]

    def cell_name(self, row: int, column: int) -> str:
        """As a spreadsheet calls it, such as C3."""
        if self.turned:
            return f"{letters(row)}{column + 1}"
        return f"{letters(column)}{row + 1}"

    def transposed(self) -> "Grid":
        rows = [list(column) for column in zip(*self.rows, strict=True)]
        formats = {(column, row): form for (row, column), form in self.formats.items()}
        return structs.replace(self, rows=rows, formats=formats, turned=not self.turned)


def letters(column: int) -> str:
    """A for 0, and AA for 26."""
    before, last = divmod(column, 26)
    return (letters(before - 1) if before else "") + chr(ord("A") + last)


def _cleaned(cell: object) -> Cell:
    """Text is on one line, with plain spaces and without invisible characters."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    if cell is None or cell == "":
        return ""
    return " ".join(unicodedata.normalize("NFC", str(cell).translate(_PLAIN)).split())


def _even(rows: list[list[Any]]) -> list[list[Cell]]:
    """Cleaned, and all as wide as the widest."""
    if len(rows) > MOST_LINES:
        raise DesignError(Text("has more than {most} lines", most=Number(MOST_LINES, ",")))
    cleaned = [[_cleaned(cell) for cell in row] for row in rows]
    for row in cleaned:
        while row and row[-1] == "":
            row.pop()
    width = max(map(len, cleaned), default=0)
    if width > MOST_COLUMNS:
        raise DesignError(Text("has more than {most} columns", most=MOST_COLUMNS))
    return [row + [""] * (width - len(row)) for row in cleaned]


def text_grid(text: str, by_spaces: bool = False) -> Grid:
    """Of CSV or copied cells. `by_spaces` also takes rows as a PDF gives them, with only spaces between the cells."""
    if len(text) > MOST_BYTES:
        raise DesignError(Text("is larger than {most} MB", most=Number(MOST_BYTES / 1e6)))
    text = re.sub(r"\r\n?", "\n", text.lstrip("\ufeff"))
    lines = text.split("\n")
    filled = [line for line in lines if line.strip()]
    if not re.search(r'[\t;|"]|(?<!\d),|,(?!\d)', text):
        if len(filled) > 1 and all(re.fullmatch(r"[^:=,]+[:=][^:=]+", line) for line in filled):
            return Grid(_even([re.split("[:=]", line) for line in lines]))
        if by_spaces and any(len(re.findall(r"\s\d[\d.,]*(?!\S)", line)) > 2 for line in filled):
            return Grid(_even(_spaced_rows(lines)), spaced=True)
    return Grid(_even(_delimited_rows(text)))


def _spaced_rows(lines: list[str]) -> list[list[str]]:
    """A line with fewer or more words than the rows of figures cannot be matched to them, and stays in one piece."""
    rows = []
    for line in lines:
        words: list[str] = []
        for word in re.findall(r"[(\[][^()\[\]]*[)\]]|[^\s(\[]+", line):
            after_series = len(words) == 1 and words[0].isalpha() and word[0].isdigit()  # HSR 25A
            if words and (word[0] in "([" or word.casefold() in ("no.", "nr.", "number") or after_series):
                words[-1] += f" {word}"
            else:
                words.append(word)
        rows.append(words)
    widths = [len(row) for row in rows if sum(word[0].isdigit() for word in row) > 2]
    width = max(set(widths), key=widths.count, default=0)
    return [row if len(row) == width else [line] for row, line in zip(rows, lines, strict=True)]


def _delimited_rows(text: str) -> list[list[str]]:
    """Parted by tabs, semicolons, bars or commas: whichever gives the most rows of one width."""
    declared = re.match(r"sep=(.)\n", text)
    best = [[line] for line in text.split("\n")]
    best_score = (False, 0, False)
    for mark in declared[1] if declared else "\t;|,":
        if mark not in text:
            continue
        try:
            rows = list(csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True))
        except (csv.Error, ValueError) as error:
            raise DesignError(Text("cannot be read as a table: {cause}", cause=str(error))) from None
        widths = [len(row) for row in rows if len(row) > 1]
        score = (_quotes_fit(text, mark), max(map(widths.count, set(widths)), default=0), mark != ",")
        if widths and score > best_score:
            best = rows
            best_score = score
    return [[], *best[1:]] if declared else best


def _quotes_fit(text: str, mark: str) -> bool:
    """Under the wrong mark, a closing quote is followed by something else."""
    try:
        return bool(list(csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True, strict=True)))
    except csv.Error:
        return False


def file_grids(data: bytes, knows: Callable[[str], object], by_spaces: bool = False) -> list[Grid]:
    """One for each sheet. `knows` tells a heading, which helps to find a file's encoding. Raises DesignError."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise DesignError(Text("is an old XLS or a protected workbook; save it as XLSX or CSV"))
    if data.startswith(b"PK\x03\x04"):
        return _workbook(data)
    text, remark = _decoded(data, knows)
    return [structs.replace(text_grid(text, by_spaces), remark=remark)]


def _decoded(data: bytes, knows: Callable[[str], object]) -> tuple[str, Words]:
    """With a remark, if the encoding had to be guessed."""
    encoding = encoding_of(data)
    text = decode(data, encoding)
    remark = guess_words(encoding)
    if remark is None:
        return text, ""

    def headings_in(reading: str) -> int:
        return sum(bool(knows(str(_cleaned(cell)))) for cell in re.split(r'[\n\t;|,"]', reading[:3000]))

    for name, encoding in _EASTERN.items():
        with contextlib.suppress(UnicodeDecodeError):
            if headings_in(other := data.decode(encoding)) > headings_in(text):
                text = other
                remark = Text("The file is not UTF-8, and is read as {encoding}: check the names.", encoding=name)
    return text, remark


def _workbook(data: bytes) -> list[Grid]:
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED:
            raise DesignError(Text("unpacks to more than {most} MB", most=Number(_MOST_UNPACKED / 1e6)))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")[:_MOST_SHEETS]
            return [_sheet_grid(sheet, archive.read(sheet._worksheet_path)) for sheet in sheets]
    except DesignError:
        raise
    except Exception as error:  # a damaged workbook can raise anything
        raise DesignError(Text("is no XLSX workbook that can be read")) from error


def _sheet_grid(sheet: Any, xml: bytes) -> Grid:
    """A sheet that is read as a stream tells neither its merged cells nor its formulas, so they come from its `xml`."""
    from openpyxl.utils import coordinate_to_tuple, range_boundaries

    sheet.reset_dimensions()  # some programs write wrong ones
    values: dict[tuple[int, int], Any] = {}
    formats = {}
    for row, cells in enumerate(sheet.iter_rows()):
        for column, cell in enumerate(cells):
            if cell.value is not None:
                values[row, column] = cell.value
            if isinstance(cell.value, int | float) and (form := _number_format(cell)) != "General":
                formats[row, column] = form
        if row > MOST_LINES:
            break
    for name in re.findall(rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>', xml):
        row, column = coordinate_to_tuple(name.decode())
        values[row - 1, column - 1] = "=…"  # a formula that was never worked out is no empty cell
    height = max((row + 1 for row, _column in values), default=0)
    width = max((column + 1 for _row, column in values), default=0)
    if width > MOST_COLUMNS:
        raise DesignError(Text("has more than {most} columns", most=MOST_COLUMNS))
    rows = _even([[values.get((row, column)) for column in range(width)] for row in range(min(height, MOST_LINES + 1))])
    covered = 0
    for span in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
        left, top, right, bottom = range_boundaries(span.decode())
        for line in rows[top - 1 : bottom]:
            count = len(line[left - 1 : right])
            line[left - 1 : right] = rows[top - 1][left - 1 : left] * count
            covered += count
        if covered > _MOST_MERGED_CELLS:
            raise DesignError(Text("has more than {most} merged cells", most=Number(_MOST_MERGED_CELLS, ",")))
    return Grid(rows, formats)


def _number_format(cell: Any) -> str:
    try:
        return str(cell.number_format)
    except IndexError:  # a style that the workbook lacks
        return "General"
