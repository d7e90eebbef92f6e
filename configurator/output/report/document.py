"""The report as a whole: which pages and sections it has, in which order."""

import datetime
from collections.abc import Iterator, Mapping
from typing import Any

from configurator.design.texts import Text, Words, joined
from configurator.geometry.marks import FONT_PX
from configurator.model.machine import Machine
from configurator.output import tables
from configurator.output.report import blocks
from configurator.output.report.blocks import Block, words
from configurator.output.report.options import PAPERS, SECTIONS, Options
from configurator.output.report.sections import MACHINE_WRITERS, STAGE_WRITERS, Subject, Writer, order_list
from configurator.output.report.summary import first_page, stage_page, title_of
from configurator.output.report.supplier import supplier_page
from configurator.output.report.workshop import workshop_pages
from configurator.parts.tables import catalogue_version
from configurator.version import VERSION

COLOURS = {
    "ink": "#1d2430",
    "muted": "#5d6878",
    "faint": "#cdd3dc",
    "paper": "#ffffff",
    "metal": "#d5dae2",
    "accent": "#1a56b8",
}
_TEMPLATE_WORDS = {
    "page": Text("Page {page} of {pages}", page="{page}", pages="{pages}"),  # the template puts in the numbers
    "picture": Text("3D view"),
    "logo": Text("Logo"),
    "attachment": Text("The design, for Rail Configurator"),
}
_NEW_PAGE: Block = {"kind": "page"}


def document(machine: Machine, options: Options) -> dict[str, Any]:
    """All that resources/report/report.typ prints, in the language of the options."""
    content = [*first_page(machine, options), _NEW_PAGE]
    if machine.is_gantry:
        content += _gantry(machine, options)
    else:
        content += _sections(STAGE_WRITERS, machine.stages[0], options)
    content += _sections(MACHINE_WRITERS, machine, options)
    if "workshop" in options.sections:
        content += workshop_pages(machine, options)
    if "motor" in options.sections:
        content += _supplier_pages(machine, options)
    today = datetime.date.today()
    project = machine.design.project
    title = title_of(machine, options.units)
    whole = {
        "title": title[:200],
        "author": project.author[:200],
        "date": {"year": today.year, "month": today.month, "day": today.day},
        "running": " · ".join(" ".join(part.split())[:55] for part in (title, project.customer) if part),
        "verdict": tables.verdict_words(machine)[0],
        "footer": Text(
            "Rail Configurator {version} · catalogue {catalogue}", version=VERSION, catalogue=catalogue_version()
        ),
        "language": options.units.language,
        "words": _TEMPLATE_WORDS,
        "paper": PAPERS[options.paper],
        "colours": COLOURS,
        "font_px": FONT_PX,
        "blocks": content,
    }
    return dict(blocks.worded(whole, options.units))


def _sections(
    writers: Mapping[str, Writer[Subject]], subject: Subject, options: Options, stage: Words = ""
) -> Iterator[Block]:
    """The chosen sections that have anything to say. In a gantry their titles name the `stage`."""
    for key, write in writers.items():
        section: list[Block] = list(write(subject, options)) if key in options.sections else []
        if section:
            yield words("section", tables.labelled(stage, SECTIONS[key]) if stage else SECTIONS[key])
            yield from section


def _supplier_pages(machine: Machine, options: Options) -> Iterator[Block]:
    """They come last, to be taken off."""
    title = " ".join(title_of(machine, options.units).split())[:60]
    for name, stage in zip(machine.names, machine.stages, strict=True):
        yield from supplier_page(stage, joined((name, title), ", ") if machine.is_gantry else title, options)


def _gantry(machine: Machine, options: Options) -> Iterator[Block]:
    """Each stage by itself, then the order sheet of all."""
    for n, (name, stage) in enumerate(zip(machine.names, machine.stages, strict=True)):
        if n:
            yield _NEW_PAGE
        yield from stage_page(machine, n, options.units)
        yield from _sections(STAGE_WRITERS, stage, options, name)
    if "order" in options.sections:
        yield from (
            words("section", Text("Order sheet of all stages")),
            *order_list(machine, options.units),
        )
