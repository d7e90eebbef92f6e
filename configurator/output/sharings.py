"""The sharing that does not govern beside the one that does, as tables and as a sentence."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from msgspec import structs

from configurator.design.texts import Quantity, Text, joined
from configurator.model.checks.requirements import asked_life_unit
from configurator.model.result import Result
from configurator.model.sharing_working import sharings_agree
from configurator.model.sliders import LoadTable, SliderResult, listed, slider_loads
from configurator.output.tables import SLIDER_HEADS, Cell, Table, life_in, slider_row


def with_other_safety(table: Table, result: Result) -> Table:
    """`table` has a row for each slider at its worst. Beside its safety comes that by the other sharing."""
    head = Text("Catalogue") if result.design.is_elastic else Text("Elastic")
    safeties = (Quantity(slider.static_safety, "", "down") for slider in result.other_sliders)
    rows = [(*cells[:-1], safety, cells[-1]) for cells, safety in zip(table.rows, safeties, strict=True)]
    return Table(table.title, (*table.heads[:-1], (head, ""), table.heads[-1]), rows)


def doubted(result: Result, phases: Sequence[int] | None = None) -> list[bool]:
    """For each slider at its worst, or in each of `phases`: whether the design fails on the other sharing's safety."""
    fails = any(check.code == "sharing-uncertain" and check.passes is False for check in result.checks)
    required = result.setup.required_safety
    if phases is None:
        return [fails and (slider.static_safety or 0.0) < required for slider in result.other_sliders]
    every = [twin.loads for twin in other_in_same_cases(result)]
    return [fails and (not loads or loads.safety[phase] < required) for loads in every for phase in phases]


def other_in_same_cases(result: Result) -> tuple[SliderResult, ...]:
    """The sliders by the other sharing, in the load cases that the result lists. By itself it would list others."""
    other = result.assessment.other
    if not other.supported:
        return result.other_sliders
    table = LoadTable(partial(slider_loads, other, np.array([case.row for case in result.cases])))
    return tuple(structs.replace(twin, table=table) for twin in result.other_sliders)


def both_table(result: Result, phases: Sequence[int] | None = None) -> Table:
    """Two rows for each slider at its worst, or in each of `phases`; that of the governing sharing first."""
    names = (Text("catalogue"), Text("elastic"))
    governing, second = reversed(names) if result.design.is_elastic else names
    if phases is None:
        other = structs.replace(result, cases=result.assessment.other.once(listed).cases)
        twins = result.other_sliders
    else:
        other = result
        twins = other_in_same_cases(result)
    rows: list[tuple[Cell, ...]] = []
    for slider, twin in zip(result.sliders, twins, strict=True):
        for phase in phases or (None,):
            label, *cells = slider_row(result, slider, phase)
            rows.append((label, Text("{sharing}, governs", sharing=governing), *cells))
            label, *cells = slider_row(other, twin, phase)
            rows.append((label, second, *cells))
    return Table(
        Text("Slider loads by both sharings"), (SLIDER_HEADS[0], (Text("Sharing"), ""), *SLIDER_HEADS[1:]), rows
    )


def sharings_differ(result: Result) -> bool:
    return result.weakest is not None and not sharings_agree(result.assessment)


def sharing_words(result: Result) -> Text:
    """Which one governs, and what the other gives."""
    other = result.assessment.other
    safety = Quantity(other.static_safety, "", "down")
    life = life_in(asked_life_unit(result.setup), result.setup, other.life_km)
    figures = Text("static safety {safety}", safety=safety)
    if other.life_km is not None:
        figures = joined((figures, Text("life {life}", life=life)), ", ")
    if result.design.is_elastic:
        return Text("The elastic sharing, an estimate, governs. The catalogue's gives {figures}.", figures=figures)
    return Text("The catalogue's sharing governs. The elastic one, an estimate, gives {figures}.", figures=figures)
