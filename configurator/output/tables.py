"""A result as tables of text, worded once for the window, the report, the console and spreadsheets."""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct

from configurator.design.stages import is_stacked, stage_number
from configurator.design.texts import Number, Plural, Quantity, Text, Words, joined
from configurator.design.units import NOT_COMPUTED, Units, percentage
from configurator.model.checks.requirements import LifeUnit, asked_life_unit
from configurator.model.checks.review import RESERVATIONS, Check
from configurator.model.deflection.points import Displacement
from configurator.model.formula import Origin
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.model.setup import Setup
from configurator.model.sliders import LOCAL_LOADS, SliderResult
from configurator.ordering.lines import MAIN_KINDS
from configurator.ordering.parts_list import machine_parts, parts_list

Cell = Quantity | Text | str | int
Head = tuple[Words, str]
"""A column's name and metric unit."""
SEVERITY_WORDS = {"error": Text("Error"), "warning": Text("Warning"), "note": Text("Note")}
ORIGIN_WORDS: dict[Origin, Text] = {
    "catalogue": Text("catalogue"),
    "derived": Text("derived"),
    "estimated": Text("estimated"),
    "user": Text("user"),
}
_CHECK_WORDS: dict[str | None, Words] = {
    "pass": Text("ok"),
    "warning": Text("warning"),
    "error": Text("FAILS"),
    None: "–",
}
_MOST_CASES = 40
_WORST_CASES = 12
"""Of steps that give more than the most, a brief table has so many."""


def titled(name: Words, unit: str, units: Units) -> str:
    """The heading of a column or of a chart's axis."""
    return units.text(Text("{name} ({unit})", name=name, unit=units.name(unit)) if unit else name)


class Table(Struct, frozen=True):
    """Cells that get their language and their units when they are shown."""

    title: Words
    heads: tuple[Head, ...]
    rows: list[tuple[Cell, ...]]

    def head_texts(self, units: Units) -> list[str]:
        return [titled(name, unit, units) for name, unit in self.heads]

    def row_texts(self, units: Units) -> list[list[str]]:
        """A quantity leaves out the unit that its column already names."""
        return [
            [
                units.number(cell.value, cell.unit, cell.rounding)
                if unit and isinstance(cell, Quantity)
                else units.text(cell)
                for cell, (_, unit) in zip(row, self.heads, strict=True)
            ]
            for row in self.rows
        ]

    def without_column(self, index: int) -> "Table":
        rows = [row[:index] + row[index + 1 :] for row in self.rows]
        return Table(self.title, self.heads[:index] + self.heads[index + 1 :], rows)

    def numeric(self) -> list[bool]:
        """For each column, whether it holds numbers."""
        return [
            bool(unit) or any(isinstance(row[i], Quantity | int) for row in self.rows)
            for i, (_, unit) in enumerate(self.heads)
        ]


def verdict_words(result: Result | Machine) -> tuple[Text, Text]:
    """PASSES or FAILS, and how many errors and warnings there are."""
    counts = (
        Plural("{count} error", "{count} errors", result.count("error")),
        Plural("{count} warning", "{count} warnings", result.count("warning")),
    )
    found = [each for each in counts if each.count]
    return Text("PASSES") if result.passes else Text("FAILS"), joined(found, ", ") if found else Text("no warnings")


def reservations(result: Result | Machine) -> list[Words]:
    """What puts a pass in doubt, in a few words each."""
    return [*dict.fromkeys(RESERVATIONS[each.code] for each in result.findings if each.code in RESERVATIONS)]


def verdict_line(result: Result | Machine) -> Text:
    """Such as "FAILS, 1 error, 2 warnings"."""
    return joined(verdict_words(result), ", ")


def limit_words(check: Check, units: Units) -> str:
    if check.limit is None:
        return units.text(Text("none set"))
    return f"{'≥' if check.at_least else '≤'} {units.text(check.allowed)}"


def check_tone(check: Check) -> str | None:
    """pass, warning or error; None for a check that has no verdict."""
    return {True: "pass", False: "warning" if check.advisory else "error", None: None}[check.passes]


def check_word(check: Check) -> Words:
    return Text("required of the frame") if check.unstated else _CHECK_WORDS[check_tone(check)]


def ratio_words(check: Check) -> Words:
    return percentage(check.ratio)


def _origins(check: Check) -> Text:
    """Of the value, and of the limit if there is one."""
    if check.unstated:
        return joined(("–", ORIGIN_WORDS[check.origin]), ", ")
    origins = (check.value_origin,) if check.limit is None else (check.value_origin, check.origin)
    return joined((ORIGIN_WORDS[origin] for origin in origins), ", ")


def checks_table(result: Result, units: Units, only: Sequence[Check] | None = None) -> Table:
    heads = (Text("Check"), Text("Value"), Text("Limit"), Text("Used"), Text("Verdict"), Text("Origin of value, limit"))
    rows: list[tuple[Cell, ...]] = [
        (
            check.label,
            check.value_words,
            limit_words(check, units),
            ratio_words(check),
            check_word(check),
            _origins(check),
        )
        for check in (result.checks if only is None else only)
    ]
    return Table(Text("Checks"), tuple((head, "") for head in heads), rows)


def life_in(unit: LifeUnit, setup: Setup, life_km: float | None) -> Quantity:
    return Quantity(None if life_km is None else life_km * setup.life_per_km(unit.key), unit.unit, "down")


def asked_life(result: Result) -> Quantity:
    """The life, in the unit of the hardest requirement."""
    return life_in(asked_life_unit(result.setup), result.setup, result.life_km)


def slider_row(result: Result, slider: SliderResult, phase: int | None) -> tuple[Cell, ...]:
    """In one phase, or at the slider's worst with its life over the whole cycle."""
    loads = slider.loads
    if loads is None:
        return (slider.label, "–", *[Quantity(None)] * 7)
    shown = loads.worst_case if phase is None else phase
    life_km = slider.life_km if phase is None or loads.life_km is None else float(loads.life_km[shown])
    moving = phase is None or result.cases[shown].distance_mm > 0
    weak = loads.weak[shown] and slider.guide.ratings.has_weak_side
    local = loads.local[shown].tolist()
    if not slider.guide.sided:
        local[0] = abs(local[0])
    return (
        Text("{slider} weak side", slider=slider.label) if weak else slider.label,
        result.cases[shown].label,
        *(Quantity(value, unit) for value, (_, unit) in zip(local, LOCAL_LOADS, strict=True)),
        Quantity(float(loads.safety[shown]), "", "down"),
        Quantity(life_km, "km", "down") if moving else "–",
    )


SLIDER_HEADS: tuple[Head, ...] = (
    (Text("Slider"), ""),
    (Text("Phase"), ""),
    *LOCAL_LOADS,
    (Text("Safety"), ""),
    (Text("Life"), "km"),
)


def sliders_table(result: Result) -> Table:
    """Life is in the unit that is asked for."""
    unit = asked_life_unit(result.setup)
    rows: list[tuple[Cell, ...]] = [
        (*slider_row(result, slider, None)[:-1], life_in(unit, result.setup, slider.life_km))
        for slider in result.sliders
    ]
    return Table(Text("Slider loads, each at its worst"), (*SLIDER_HEADS[:-1], (Text("Life"), unit.unit)), rows)


def is_long(result: Result) -> bool:
    """Whether the steps give more load cases than anyone would read."""
    return result.cycle.stepped and len(result.cases) > _MOST_CASES


def shortened_words(result: Result) -> Text:
    """What to say of brief tables where the result `is_long`."""
    return Text(
        "Of {count} load cases, the {worst} hardest are listed. The workbook has them all.",
        count=Number(len(result.cases), ","),
        worst=_WORST_CASES,
    )


def which_cases(result: Result) -> Iterator[Text]:
    """What a reader must know of a brief table of load cases."""
    if is_long(result):
        yield shortened_words(result)
    if not is_stacked(result.design) and any(case.label != case.phase.label for case in result.cases):
        yield Text(
            "Each phase is listed once, at the place and direction that are worst for the most loaded slider. Another "
            "slider, or the drive, may have more elsewhere in it. Such cases follow at the end if they decide a check."
        )


def _hardest(severities: Sequence[float]) -> list[int]:
    """The indices of the greatest, in the order of the cycle."""
    return sorted(sorted(range(len(severities)), key=lambda n: -severities[n])[:_WORST_CASES])


def phases_table(result: Result, slider: SliderResult, brief: bool = False) -> Table:
    cases: Sequence[int] = range(len(result.cases))
    if brief and is_long(result) and slider.loads:
        cases = _hardest((-slider.loads.safety).tolist())
    rows = [slider_row(result, slider, case) for case in cases]
    return Table(
        Text("Slider {slider}: {designation}", slider=slider.label, designation=slider.guide.slider), SLIDER_HEADS, rows
    )


def cycle_table(result: Result) -> Table:
    heads = ((Text("Phase"), ""), (Text("Time"), "s"), (Text("Distance"), "mm"), (Text("Acceleration"), "m/s²"))
    rows: list[tuple[Cell, ...]] = [
        (
            phase.label,
            Quantity(phase.duration_s, "s") if phase.in_cycle else "–",
            Quantity(phase.distance_mm, "mm") if phase.in_cycle else "–",
            Quantity(phase.acceleration_m_s2, "m/s²"),
        )
        for phase in result.cycle.phases
    ]
    return Table(Text("Cycle"), heads, rows)


def _drive_row(result: Result, case: int) -> tuple[Cell, ...]:
    """An impact is the buffer's to take."""
    columns = result.drive.columns
    label = result.cases[case].label
    if not result.setup.applied.schedule.driven[result.cases[case].row]:
        return (label, *["–"] * len(columns))
    return (label, *(NOT_COMPUTED if c.values is None else Quantity(float(c.values[case]), c.unit) for c in columns))


def drive_table(result: Result, brief: bool = False) -> Table:
    columns = result.drive.columns
    cases: Sequence[int] = range(len(result.cases))
    if brief and is_long(result) and columns:
        total = columns[result.drive.total].values
        known = [column.values for column in columns if column.values is not None]
        cases = _hardest(np.abs(np.sum(known, axis=0) if total is None else total).tolist())
    rows = [_drive_row(result, case) for case in cases]
    return Table(Text("Drive"), ((Text("Phase"), ""), *((c.label, c.unit) for c in columns)), rows if columns else [])


def own_displacements(result: Result) -> dict[int, Displacement]:
    """Of the points that ride on this very stage, by their index among its displacements."""
    number = stage_number(result.design)
    return {index: moved for index, moved in enumerate(result.displacements) if moved.stage == number}


def parts_table(result: Result | Machine, main_only: bool = False) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (line.quantity, line.code or "–", line.description, line.maker or "–")
        for line in (machine_parts(result) if isinstance(result, Machine) else parts_list(result))
        if line.kind in MAIN_KINDS or not main_only
    ]
    heads = (Text("Qty"), Text("Order code"), Text("Description"), Text("Maker"))
    return Table(Text("Parts list"), tuple((head, "") for head in heads), rows)


def findings_table(result: Result | Machine) -> Table:
    rows: list[tuple[Cell, ...]] = [(SEVERITY_WORDS[f.severity], f.code, f.message) for f in result.findings]
    return Table(Text("Findings"), ((Text("Severity"), ""), (Text("Code"), ""), (Text("Finding"), "")), rows)


def guide_lines(result: Result, units: Units) -> list[str]:
    """One line for each guide: its parts, and how they are set."""
    lines = []
    for guide, orientation in zip(result.guides, result.orientations, strict=True):
        one_unit = guide.slider.startswith(guide.type) and len(guide.sliders_at_mm) == 1
        facts: list[Cell] = [guide.slider if one_unit else guide.type]
        if guide.length_mm:
            facts.append(Quantity(guide.length_mm, "mm", "exact"))
        if not one_unit:
            facts.append(f"{len(guide.sliders_at_mm)} × {guide.slider}")
        if guide.sided:
            side = orientation.strong_side
            arrangement = orientation.arrangement
            facts += (
                Text("strong side {side}", side=side)
                if guide.strong_side
                else Text("strong side {side} (chosen)", side=side),
                Text("arrangement {letters}", letters=arrangement)
                if guide.arrangement
                else Text("arrangement {letters} (chosen)", letters=arrangement),
            )
        lines.append(units.text(labelled(guide.name.capitalize(), joined(facts, ", "))))
    return lines


def labelled(label: Words, content: Words) -> Text:
    """Something under the name of what it belongs to."""
    return Text("{label}: {content}", label=label, content=content)


def drive_figures(result: Result, units: Units) -> list[tuple[str, str]]:
    """A life is rounded down, as in the checks."""
    return [
        (
            units.text(each.label),
            units.text(Quantity(each.value, "km", "down") if each.unit == "km" else Quantity(each.value, each.unit)),
        )
        for each in result.drive.figures
    ]


def stages_table(machine: Machine) -> Table:
    unit = asked_life_unit(machine.stages[0].setup)
    heads = (
        (Text("Stage"), ""),
        (Text("Guides"), ""),
        (Text("Stroke"), "mm"),
        (Text("Moving mass"), "kg"),
        (Text("Safety"), ""),
        (Text("Life"), unit.unit),
        (Text("Nearest to its limit"), ""),
        (Text("Verdict"), ""),
    )
    rows: list[tuple[Cell, ...]] = []
    for name, stage in zip(machine.names, machine.stages, strict=True):
        nearest = max((check for check in stage.checks if check.unit != "°C"), key=lambda check: check.ratio or 0.0)
        used = joined((nearest.label, ratio_words(nearest)))
        rows.append(
            (
                name,
                " + ".join(guide.slider for guide in stage.guides),
                Quantity(stage.cycle.stroke_mm, "mm", "exact"),
                Quantity(stage.setup.applied.heaviest_kg, "kg"),
                Quantity(stage.static_safety, "", "down"),
                life_in(unit, stage.setup, stage.life_km),
                Text("{check} (a warning)", check=used) if check_tone(nearest) == "warning" else used,
                verdict_words(stage)[0],
            )
        )
    return Table(Text("Stages"), heads, rows)


def _figures(result: Result | Machine) -> Text:
    counts = verdict_words(result)[1]
    if isinstance(result, Result):
        return Text(
            "{family}, {system}. Static safety {safety}, life {life}; {counts}.",
            family=result.family.title,
            system=result.family.system_title(result.system),
            safety=Quantity(result.static_safety, "", "down"),
            life=asked_life(result),
            counts=counts,
        )
    if not result.is_gantry:
        return _figures(result.stages[0])
    unit = asked_life_unit(result.stages[0].setup)
    return Plural(
        "{count} stage. Least static safety {safety}, shortest life {life}; {counts}.",
        "{count} stages. Least static safety {safety}, shortest life {life}; {counts}.",
        len(result.stages),
        safety=Quantity(result.least("static_safety"), "", "down"),
        life=Quantity(result.least(unit.key), unit.unit, "down"),
        counts=counts,
    )


def figures_sentence(result: Result | Machine, units: Units) -> str:
    """The static safety, the life, and how many errors and warnings there are."""
    return units.text(_figures(result))


def verdict_sentence(result: Result | Machine, units: Units) -> str:
    return units.text(Text("{verdict}. {figures}", verdict=verdict_words(result)[0], figures=_figures(result)))
