"""The files in which the user's own parts, drives, stiffnesses and prices are kept."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from configurator.design import schema
from configurator.design.errors import DesignError
from configurator.design.files import set_aside, write_own
from configurator.design.reading import NewerFormat, located, read_tables, read_text
from configurator.design.texts import Text, Words
from configurator.design.types import DesignTable

T = TypeVar("T")
Table = TypeVar("Table", bound=DesignTable)


def read_stored(path: Path, kind: type[Table]) -> Table:
    """Empty if there is no file. Raises DesignError if it is there but cannot be used."""
    if not path.exists():
        return kind()
    text, _ = read_text(path)
    with located(path, text):
        return schema.build(kind, read_tables(text))


def opened(path: Path, read: Callable[[], T], empty: T, complaint: Callable[[Words, str], Text]) -> tuple[T, Words]:
    """What is read, and what to tell the user. A damaged file is set aside; one of a newer format is left alone.

    `complaint` gets the cause, and the file's name from now on.
    """
    try:
        return read(), ""
    except DesignError as error:
        aside = None if isinstance(error, NewerFormat) else set_aside(path)
        return empty, complaint(error.text, str(aside or path))


def store(path: Path, table: DesignTable) -> None:
    from configurator.design.writing import fresh_text

    write_own(path, fresh_text(table).encode())
