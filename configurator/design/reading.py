"""From a .rail file to a design."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from configurator.design import schema
from configurator.design.encoding import WESTERN, decode, encoding_of, guess_words
from configurator.design.errors import DesignError, Field, quoted
from configurator.design.files import read_bytes
from configurator.design.pins import Pin, Pins
from configurator.design.texts import Number, Text, Words
from configurator.design.toml_text import STRING_OR_COMMENT, with_plain_spaces
from configurator.design.types import FORMAT, Design, Stamp

MOST_BYTES = 4_000_000
MOST_REPORT_BYTES = 50_000_000
MOST_NESTING = 20
STAMP = "catalogue"
PIN = "pin"

_HEADER = re.compile(r"\s*(\[\[?)\s*([\w.]+)\s*\]")
_KEY = re.compile(r'\s*"?([^\s="]+)"?\s*=')


class NewerFormat(DesignError):
    """The file is sound, but for a later version of the program."""


@contextmanager
def located(file: str | Path, text: str = "") -> Iterator[None]:
    """Adds the file, and the line of the key, to a DesignError from inside."""
    try:
        yield
    except DesignError as error:
        error.file = error.file or str(file)
        error.line = error.line or _line_of(text, error.field)
        raise


class Source(NamedTuple):
    text: str
    from_report: bool
    guessed: Text | None
    """Says so if the encoding is an unusual one, and was guessed."""


def read_text(path: str | Path) -> tuple[str, bool]:
    """The text of a design file, or of the design attached to a report; and whether it was a report."""
    source = read_source(path)
    return source.text, source.from_report


def read_source(path: str | Path) -> Source:
    with located(path):
        report = Path(path).suffix.lower() == ".pdf"
        data = read_bytes(Path(path), MOST_REPORT_BYTES if report else MOST_BYTES)
        report = report or data.startswith(b"%PDF-")
        data = _attached(data) if report else data
        encoding = encoding_of(data)
        guessed = None if encoding == WESTERN else guess_words(encoding)
        return Source(with_plain_spaces(decode(data, encoding)), report, guessed)


def _attached(pdf: bytes) -> bytes:
    import io
    import logging

    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        files = PdfReader(io.BytesIO(pdf)).attachments
        designs = [files[name][0] for name in files if name.lower().endswith(".rail")][:1]
    except Exception as error:  # a damaged PDF can raise anything
        raise DesignError(Text("is no PDF that can be read")) from error
    if not designs:
        raise DesignError(Text("has no design attached. A report loses it when it is printed to a new PDF"))
    if len(designs[0]) > MOST_BYTES:
        raise DesignError(Text("its design is larger than {most} MB", most=Number(MOST_BYTES / 1e6)))
    return designs[0]


def read_tables(text: str) -> dict[str, Any]:
    """All but the format, which is checked."""
    data = _toml(text)
    _check_format(data)
    return {key: value for key, value in data.items() if key.casefold() != "format"}


class Contents(NamedTuple):
    """All that a design file holds."""

    design: Design
    stamp: Stamp
    pins: tuple[Pin, ...]


def parse(text: str) -> Design:
    return parse_contents(text).design


def parse_contents(text: str) -> Contents:
    tables = read_tables(text)
    stamp = _take_out(tables, STAMP, {})
    pins = _take_out(tables, PIN, [])
    return Contents(schema.build(Design, tables), schema.build(Stamp, stamp, (STAMP,)), _pins(pins))


def _take_out(tables: dict[str, Any], name: str, absent: object) -> object:
    """Removes the key, in any letter case, and gives its value."""
    return tables.pop(next((key for key in tables if key.casefold() == name), name), absent)


def _pins(written: object) -> tuple[Pin, ...]:
    pins = schema.build(Pins, {PIN: written}).pin
    letters = [pin.letter for pin in pins]
    for n, letter in enumerate(letters):
        if letter in letters[:n]:
            raise DesignError(Text("another pin has the letter {letter}", letter=letter), (PIN, n, "letter"))
    return pins


def _check_format(data: dict[str, Any]) -> None:
    version = next((value for key, value in data.items() if key.casefold() == "format"), None)
    if version is None:
        raise DesignError(
            Text("is missing; a design starts with the line format = {format}", format=FORMAT), ("format",)
        )
    if isinstance(version, bool) or not isinstance(version, int | float) or not version >= 1:
        raise DesignError(Text("must be {format}, not {value}", format=FORMAT, value=quoted(version)), ("format",))
    if version != FORMAT:
        raise NewerFormat(
            Text(
                "this file has format {found}, and this program reads format {known}. "
                "Open it with a newer Rail Configurator; the file is untouched",
                found=quoted(version)[1:-1],
                known=FORMAT,
            ),
            ("format",),
        )


def _toml(text: str) -> dict[str, Any]:
    _check_nesting(text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", str(error))
        lines = text.rstrip("\n").split("\n")
        line = min(int(place[1]), len(lines)) if place and place[1] else len(lines)
        source = lines[line - 1].strip()
        bare = STRING_OR_COMMENT.sub("", source)
        said = str(error)[: place.start()] if place else str(error)
        cause: Words = said[:1].lower() + said[1:200]
        if re.search(r"=\s*[-+]?[\d.]+,\d", source):
            cause = Text("write decimals with a point, not a comma, and no thousands mark")
        elif re.search(r"\d \d{3}\b", bare):
            cause = Text("write numbers with no space in them")
        elif re.search("[“”„‘’]", source):
            cause = Text('text needs straight quotes (")')
        elif odd := re.search(r"[^\t -~]", bare):
            character = f"U+{ord(odd[0]):04X} {unicodedata.name(odd[0], '')}".strip()
            cause = Text("it holds the character {character}; type the line again", character=character)
        raise DesignError(
            Text("cannot read {source}: {cause}", source=quoted(source), cause=cause), line=line
        ) from None
    except ValueError:  # Python refuses to read a whole number with thousands of digits
        raise DesignError(Text("holds a number with too many digits")) from None


def _check_nesting(text: str) -> None:
    """The TOML parser recurses, and is slow on keys with very many dots."""
    bare = STRING_OR_COMMENT.sub("", text)
    depth = 0
    for bracket in re.findall(r"[][{}]", bare):
        depth = depth + 1 if bracket in "[{" else max(depth - 1, 0)
        if depth > MOST_NESTING:
            break
    if depth > MOST_NESTING or re.search(rf"(?:\.[^.,=\n]{{0,200}}+){{{MOST_NESTING}}}", bare):
        raise DesignError(Text("is nested more than {most} deep", most=MOST_NESTING))


def _line_of(text: str, field: Field) -> int | None:
    """The line of the key, or of the nearest table around it."""
    wanted = tuple(part.casefold() if isinstance(part, str) else part for part in field)
    counts: dict[Field, int] = {}
    table: Field = ()
    best = 0
    found = None
    for number, line in enumerate(text.split("\n") if wanted else (), 1):
        if header := _HEADER.match(line):
            table = ()
            names = header[2].casefold().split(".")
            for depth, name in enumerate(names, 1):
                table = (*table, name)
                if header[1] == "[[" and depth == len(names):
                    counts[table] = counts.get(table, -1) + 1
                if table in counts:
                    table = (*table, counts[table])
            here = table
        elif key := _KEY.match(line):
            here = (*table, key[1].casefold())
        else:
            continue
        shared = min(len(here), len(wanted))
        if here[:shared] == wanted[:shared] and shared > best:
            best = shared
            found = number
    return found
