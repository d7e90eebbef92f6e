"""The Python interface, documented in docs/commands.md. Everything else in the package may change."""

import re
import weakref
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from msgspec import structs

from configurator.design import edit, schema
from configurator.design.errors import DesignError, Field, quoted, with_hint
from configurator.design.estimates import with_estimates_following
from configurator.design.languages import checked_language
from configurator.design.pins import Pin
from configurator.design.texts import ENGLISH, Text
from configurator.design.types import Design
from configurator.design.units import Units
from configurator.model.machine import evaluate_machine
from configurator.output.json_result import machine_json
from configurator.output.opening import open_design
from configurator.parts.library import read_library

__all__ = ["DesignError", "changed", "evaluate", "export", "load", "report", "save", "select"]

File = str | PathLike[str]

_with_pins: dict[Path, tuple[Design, tuple[Pin, ...]]] = {}
"""The loaded files that have pins. A design does not hold its pins, so `save` finds them here."""
_texts: dict[int, str] = {}
"""The text that a design was loaded from, with its comments, by the identity of its `project`, which copies share."""


def _from_text(design: Design, text: str) -> Design:
    """With a `project` of its own, by which `save` finds the text for as long as the design or a copy lives."""
    project = structs.replace(design.project)
    _texts[id(project)] = text
    weakref.finalize(project, _texts.pop, id(project))
    return structs.replace(design, project=project)


def load(path: File) -> Design:
    """Reads a design. Raises DesignError with the file, the line, the key and the cause."""
    opened = open_design(Path(path))
    design = _from_text(opened.machine.design, opened.text)
    file = Path(path).resolve()
    _with_pins.pop(file, None)
    if opened.pins:
        _with_pins[file] = (design, opened.pins)
    return design


def changed(design: Design, key: str, value: object) -> Design:
    """A copy with one key set, such as "mass[1].mass_kg" or "motion.stroke_mm". None leaves the key out."""
    field: Field = ()
    kind: Any = Design
    for part in key.split("."):
        match = re.fullmatch(r"(\w+)(?:\[([1-9]\d*)\])?", part)
        known = schema.specs(kind) if kind else {}
        if not match or match[1] not in known:
            raise DesignError(with_hint(Text("unknown key {key}", key=quoted(part)), part, known), field)
        spec = known[match[1]]
        field = (*field, match[1])
        if match[2]:
            field = (*field, int(match[2]) - 1)
            if (
                spec.kind not in ("tables", "numbers")
                or edit.get(design, field[:-1]) is None
                or not edit.exists(design, field)
            ):
                raise DesignError(Text("the design has no such entry"), field)
        kind = spec.table if spec.kind == "table" or match[2] else None
    copy = with_estimates_following(edit.put(design, field, value), design)
    text = _texts.get(id(design.project))
    return _from_text(copy, text) if text and copy.project is not design.project else copy


def evaluate(design: Design) -> dict[str, Any]:
    """The result, with the keys of `railconf check --json`."""
    return machine_json(evaluate_machine(design))


def select(
    design: Design,
    *,
    family: str | None = None,
    system: str | None = None,
    series: str | None = None,
    max_height_mm: float | None = None,
) -> dict[str, Any]:
    """The parts that pass, with the keys of `railconf select --json`. Each candidate also has its "design".

    In a gantry, that design has the first part of every other stage.
    """
    from configurator.design.stages import with_stage
    from configurator.output.studies import sized_json
    from configurator.parts.prices import read_prices
    from configurator.parts.stiffness import read_readings
    from configurator.selection.search import Filters
    from configurator.selection.stages import size_stages

    filters = Filters(family=family, system=system, series=series, max_height_mm=max_height_mm)
    sized = size_stages(design, filters, library=read_library(), readings=read_readings())
    answer = sized_json(sized, read_prices())
    for n, (stage, found) in enumerate(zip(answer.get("stages", [answer]), sized.found, strict=True)):
        for entry, candidate in zip(stage["candidates"], found.passing, strict=True):
            entry["design"] = with_stage(sized.design, n, candidate.design)
        if best := sized.advice[n].recommended:
            stage["recommended"]["design"] = with_stage(sized.design, n, best.design)
    return answer


def report(
    design: Design,
    path: File,
    *,
    paper: str = "A4",
    inches: bool = False,
    sections: Iterable[str] | None = None,
    logo: File | None = None,
    language: str = ENGLISH,
) -> None:
    """Writes the PDF report. Raises OSError if it cannot, and then any older file is kept."""
    from configurator.output.report import write_report
    from configurator.output.report.options import options_from

    units = Units(inches, checked_language(language))
    write_report(evaluate_machine(design), Path(path), options_from(paper, units, sections, logo))


def export(design: Design, path: File, *, with_loads: bool = False, language: str = ENGLISH) -> None:
    """Writes the format that the extension names. Raises OSError if it cannot, and then any older file is kept."""
    from configurator.design.files import write_bytes
    from configurator.output.export import exported, format_of

    target = Path(path)
    language = checked_language(language)
    write_bytes(target, exported(evaluate_machine(design), format_of(target), language=language, with_loads=with_loads))


def save(design: Design, path: File) -> None:
    """Writes a .rail file. Raises OSError if it cannot, and then any older file is kept.

    A loaded design keeps its comments. Pins are kept when it goes back into the file that was loaded, or unchanged
    into another.
    """
    from configurator.output.saving import design_text, write_design

    unchanged = (loaded for loaded in _with_pins.values() if loaded[0] is design)
    source = next(unchanged, None) or _with_pins.get(Path(path).resolve())
    pins = source[1] if source else ()
    write_design(Path(path), design_text(evaluate_machine(design), _texts.get(id(design.project), ""), pins))
