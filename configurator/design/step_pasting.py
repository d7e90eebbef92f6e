"""Steps from rows that were copied in a spreadsheet."""

from typing import NamedTuple

from msgspec import structs

from configurator.design import schema, steps
from configurator.design.errors import DesignError, quoted
from configurator.design.step_edits import check_count, sign_of, signed_note
from configurator.design.table_reader.columns import Answers
from configurator.design.table_reader.headings import Meaning, Vocabulary
from configurator.design.table_reader.layout import Layout
from configurator.design.table_reader.printed_units import size_of
from configurator.design.table_reader.table import Table, pasted_layout
from configurator.design.table_reader.values import Question, is_figure, is_total, unit_in
from configurator.design.texts import Text, Words, _, joined
from configurator.design.types import DURING, Step
from configurator.design.units import Units

WITHOUT_HEADINGS = ("to_mm", "move_time_s", "dwell_s")
"""The numbers of a row, after its name."""
_HEADINGS = {
    "name": ("name", "step", "step name", "station", "description", "schritt", "bezeichnung", "工程", "名称"),
    "to_mm": ("to", "position", "target", "target position", "move to", "ziel", "zielposition", "位置"),
    "by_mm": ("by", "distance", "move by", "weg", "距離"),
    "repeat": ("repeat", "repeats", "count", "anzahl", "回数"),
    "move_time_s": ("time", "move time", "travel time", "fahrzeit", "verfahrzeit", "移動時間"),
    "ramp_time_s": ("ramp", "ramp time", "rampe", "加速時間"),
    "speed_m_s": ("speed", "velocity", "v", "geschwindigkeit", "速度"),
    "acceleration_m_s2": ("acceleration", "accel", "acc", "a", "beschleunigung", "加速度"),
    "braking_m_s2": ("braking", "deceleration", "decel", "dec", "verzögerung", "減速度"),
    "dwell_s": ("dwell", "dwell time", "pause", "wait", "wartezeit", "停止時間"),
}
_ASIDE = "aside"
"""A column that holds nothing of a step."""
_ASIDES = ("no", "nr", "number", "remark", "remarks", "comment", "comments", "note", "notes", "bemerkung", "備考")
_FORMS = Text("name, to, move time, dwell; or copy the headings too")


class Pasted(NamedTuple):
    steps: tuple[Step, ...]
    notes: tuple[Words, ...]
    """All that had to be assumed, as whole sentences."""


class _Steps(Vocabulary):
    typed_by_hand = True
    repeatable = (_ASIDE,)

    def __init__(self) -> None:
        specs = schema.specs(Step)
        meanings = {
            key: Meaning(specs[key].label, None if key == "name" else specs[key].unit, (*names, key))
            for key, names in _HEADINGS.items()
        }
        super().__init__(meanings | {_ASIDE: Meaning(Text("Remark"), None, _ASIDES)})

    def named(self, name: str) -> str:
        return _ASIDE if name == "#" else super().named(name)


_STEPS = _Steps()


def pasted_steps(text: str, units: Units) -> Pasted:
    """Raises DesignError, naming the cell, unless every row can be used."""
    layout = pasted_layout(text, _STEPS)
    if not layout.body:
        raise DesignError(Text("the clipboard holds no row of a step: {forms}", forms=_FORMS))
    check_count(len(layout.body))
    table = Table(layout, _STEPS, Answers({} if layout.heading_rows else _keys_by_place(layout)), units)
    table.refuse_unknown_columns()
    found: list[Step] = []
    remarks: list[Words] = []
    totals = []
    # Minus signs alone may be places from another zero. They stay places, which the cycle then refuses.
    signs_move = any(sign_of(table.text(row, "to_mm")) == "+" for row in table.rows)
    for row in table.rows:
        try:
            table.check_row(row)
            if found and any(map(is_total, table.grid.texts(row)[:2])):
                totals.append(row)
            else:
                found.append(_step(table, row, found, remarks, signs_move))
        except DesignError as error:
            raise table.placed(error, row) from None
    remarks += [table.left_out_note(totals)] if totals else []
    return Pasted(tuple(found), (*table.layout_notes(), *_heading_notes(table), *table.unit_notes(), *remarks))


def _keys_by_place(layout: Layout) -> dict[int, str]:
    def is_name(cell: str) -> bool:
        return bool(cell) and not (is_figure(cell) and (not unit_in(cell) or size_of(unit_in(cell), "mm")))

    width = len(layout.headings)
    named = any(is_name(layout.grid.text(row, 0)) for row in layout.body)
    keys = ("name", *WITHOUT_HEADINGS) if named else WITHOUT_HEADINGS
    if width > len(keys) or (named and width == 1):
        raise DesignError(Text("a row without headings is {forms}", forms=_FORMS))
    return dict(enumerate(keys[:width]))


def _heading_notes(table: Table) -> list[Words]:
    if not table.layout.heading_rows:
        labels = joined((_STEPS.meanings[column.key].label for column in table.columns), ", ")
        return [Text("There are no headings, so the columns are read as: {columns}.", columns=labels)]
    notes: list[Words] = []
    for column in table.columns:
        heading = quoted(column.title)
        if column.key == _ASIDE:
            notes.append(Text("The column {heading} is left out.", heading=heading))
        elif column.key == "move_time_s" and column.title.casefold().startswith("time"):
            notes.append(Text("{heading} is read as the time of each move, not since the start.", heading=heading))
    return notes


def _step(table: Table, row: int, before: list[Step], remarks: list[Words], signs_move: bool) -> Step:
    """Adds to the `remarks`. With `signs_move`, a To with a sign is a move by that much."""
    figures = {key: _figure(table, row, key) for key in _HEADINGS if key != "name" and table.text(row, key)}
    wanted = "".join(filter(str.isprintable, table.text(row, "name"))) or _("Step {number}", number=len(before) + 1)
    name = steps.name_among(before, wanted)
    if steps.plain_name(wanted) in DURING:
        remark = Text(
            "{name} is a reserved word that says when a load acts (always, out, back, rest), so that step is "
            "named {free}.",
            name=quoted(wanted),
            free=quoted(name),
        )
        remarks.append(remark)
    elif name != wanted:
        remarks.append(Text("{name} is taken, so that step is named {free}.", name=quoted(wanted), free=quoted(name)))
    if not figures:
        remarks.append(Text("{name} has no figure, and is read as a step that only stands.", name=quoted(name)))
    step = schema.build(Step, {**figures, "name": name})
    if signs_move and sign_of(table.text(row, "to_mm")) and step.by_mm is None:
        step = structs.replace(step, to_mm=None, by_mm=step.to_mm)
        remarks.append(signed_note(step))
    return step


def _figure(table: Table, row: int, key: str) -> float:
    spec = schema.specs(Step)[key]
    value = table.number(row, key)
    try:
        return float(schema.convert(spec, value, ()))
    except DesignError as error:
        raise Question(joined((spec.label, error.cause), ": "), table.cell(row, key)) from None
