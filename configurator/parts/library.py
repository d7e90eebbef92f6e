"""The user's own parts: in their library, and copied into each design that uses them."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Annotated

from msgspec import structs

from configurator.design import edit, schema
from configurator.design.errors import Field
from configurator.design.stages import all_rails
from configurator.design.texts import Text, Words
from configurator.design.types import Design, DesignTable, Part, Rail
from configurator.locations import user_folder
from configurator.parts.stored import opened, read_stored, store
from configurator.parts.tables import Index, spellings

MOST_PARTS = 5000


class _Stored(DesignTable, frozen=True, kw_only=True):
    part: Annotated[tuple[Part, ...], schema.tables("Part", Part, MOST_PARTS)] = ()


def library_path() -> Path:
    return user_folder() / "parts.toml"


def read_library() -> tuple[Part, ...]:
    """Raises DesignError if the file is there but cannot be used."""
    return read_stored(library_path(), _Stored).part


def open_library() -> tuple[tuple[Part, ...], Words]:
    """With what to tell the user, if the file cannot be used."""

    def complaint(cause: Words, file: str) -> Text:
        return Text(
            "Your own parts could not be read.\n\n{cause}\n\nThe file is kept as {file}.", cause=cause, file=file
        )

    return opened(library_path(), read_library, (), complaint)


def change_library(add: Iterable[Part] = (), remove: Iterable[str] = ()) -> tuple[Part, ...]:
    """Starts from the file as it is now, so that what another window has stored stays. A part replaces its namesake."""
    parts = {spellings(part.designation)[1]: part for part in (*read_library(), *add)}
    for designation in remove:
        parts.pop(spellings(designation)[1], None)
    stored = schema.build(_Stored, {"part": list(parts.values())})
    store(library_path(), stored)
    return stored.part


@lru_cache(maxsize=16)
def _index(parts: tuple[Part, ...]) -> Index[Part]:
    return Index((part.designation, part) for part in parts)


_last: list[tuple[tuple[Part, ...], Index[Part]]] = [((), Index(()))]


def own_part(design: Design, designation: str) -> Part | None:
    parts, index = _last[0]
    if parts is not design.part:  # hashing a large library for each look-up would be slow
        _last[0] = (design.part, index := _index(design.part))
    return index.find(designation) if design.part else None


def with_library(design: Design, library: tuple[Part, ...]) -> Design:
    """With the library's parts on offer. The design's own copy of a part wins."""
    more = tuple(part for part in library if own_part(design, part.designation) is None)
    return structs.replace(design, part=design.part + more) if more else design


def with_lacking_part(design: Design, refused: Field) -> Design | None:
    """With the library's part for the slider that was refused. None if that field is no slider, or there is none."""
    named = edit.get(design, refused) if refused[-1:] == ("slider",) and edit.exists(design, refused) else None
    if not isinstance(named, str) or "rail" not in refused or own_part(design, named):
        return None
    part = _index(read_library()).find(named)
    return edit.append(design, ("part",), part) if part else None


def without_unused(design: Design, before: Design) -> Design:
    """Without the parts on offer that it neither uses nor had before."""
    if design.part is before.part:
        return design
    used = [own_part(design, rail.slider) for rail in all_rails(design)]
    had = {spellings(part.designation)[1] for part in before.part}
    return structs.replace(
        design, part=tuple(p for p in design.part if p in used or spellings(p.designation)[1] in had)
    )


def with_parts_in_use(design: Design, before: Design, library: tuple[Part, ...]) -> Design:
    """After an edit: a library's part comes into the design with its first use, and goes with its last."""
    design = without_unused(design, before)
    if not library or all_rails(design) == all_rails(before):
        return design
    offered = _index(library)
    used = [own_part(design, rail.slider) or offered.find(rail.slider) for rail in all_rails(design)]
    given_up = [own_part(before, rail.slider) for rail in all_rails(before)]
    kept = (p for p in design.part if p in used or p not in given_up or p != offered.find(p.designation))
    return edit.put(design, ("part",), tuple(dict.fromkeys((*kept, *filter(None, used)))))


def with_renewed(design: Design, renewed: dict[Part, Part]) -> Design:
    """With other copies of its own parts. Rails follow a new name."""

    def followed(rails: tuple[Rail, ...]) -> tuple[Rail, ...]:
        new = [(rail, (old := own_part(design, rail.slider)) and renewed.get(old)) for rail in rails]
        return tuple(structs.replace(rail, slider=part.designation) if part else rail for rail, part in new)

    parts = {spellings(p.designation)[1]: p for p in (renewed.get(part, part) for part in design.part)}
    stages = tuple(structs.replace(stage, rail=followed(stage.rail)) for stage in design.stage)
    return structs.replace(design, part=tuple(parts.values()), rail=followed(design.rail), stage=stages)
