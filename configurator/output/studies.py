"""Alternatives, margins and comparisons, as tables and pictures."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from configurator.design import parameters
from configurator.design.stages import stage_names
from configurator.design.texts import Number, Plural, Quantity, Text, Words, joined
from configurator.design.types import Axis
from configurator.design.units import Units, percentage
from configurator.geometry import colours
from configurator.geometry.marks import Box, Caption, Disc, Mark, Shape, rectangle, text_width
from configurator.model.checks.requirements import LIFE_UNITS, LOAD_RESERVE, asked_life_unit
from configurator.model.evaluation import evaluate_stage
from configurator.model.families import FAMILIES
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.ordering.costs import Cost, cost_of, guides_cost
from configurator.ordering.parts_list import machine_parts
from configurator.output import costs, inputs, tables
from configurator.output.charts import Curve, chart, ticks
from configurator.output.json_result import finite
from configurator.output.tables import Cell, Head, Table
from configurator.parts.prices import NO_PRICES, PriceList
from configurator.selection.advice import Advice
from configurator.selection.candidate import Candidate
from configurator.selection.margins import Margin, Region, Sweep
from configurator.selection.same_job import OTHER_JOB
from configurator.selection.search import Found
from configurator.selection.stages import Sized

MOST_COMPARED = 4
_LIFE_CAP_KM = 1e7
_FAILING = colours.faded(colours.OUTSIDE, 40)


def lying_words(candidate: Candidate) -> Words:
    """Empty unless its rails are turned."""
    if not candidate.turned:
        return ""
    flat = candidate.screened.setup.lies_flat(candidate.guides[0])
    return Text("rails turned to lie flat") if flat else Text("rails turned on edge")


def advice_words(advice: Advice) -> Text:
    if advice.recommended is None:
        return advice.why
    best = advice.recommended
    first = Text(
        "Recommended: {parts} ({family}, {system}).",
        parts=best.name,
        family=best.family.title,
        system=best.family.system_title(best.system),
    )
    larger = Text("The next size up is {parts}.", parts=advice.next_up.name) if advice.next_up else ""
    return joined((first, advice.why, larger))


def why_words(advice: Advice) -> Text:
    """The gist of the advice, for one line."""
    if advice.recommended is None:
        return advice.why
    return Text(
        "{parts} is the lightest that suits the job and would hold {reserve} % more load.",
        parts=advice.recommended.name,
        reserve=Number(round(100 * (LOAD_RESERVE - 1))),
    )


def _check_words(candidate: Candidate) -> Text:
    screened = candidate.screened
    if screened.ratio is None:
        return joined((screened.governs,))
    return Text("{check}, {share} used", check=screened.governs, share=percentage(screened.ratio))


def _failure_words(candidate: Candidate) -> Text:
    """A life or a safety is too low, so a figure above 100 % would read as a reserve."""
    screened = candidate.screened
    if screened.ratio and screened.ratio > 1 and screened.code in ("life-short", "screw-life", "static-overload"):
        share = Number(int(100 / screened.ratio))
        return Text("Fails: {check} is {share} % of that needed", check=screened.governs, share=share)
    return Text("Fails: {check}", check=_check_words(candidate))


def unsuited_words(candidate: Candidate) -> Words:
    """Of a near miss that does another job. Its own verdict may well be a pass, and does not tell this."""
    if candidate.screened.passes or candidate.screened.code not in OTHER_JOB:
        return ""
    return Text("Unsuited: {check}", check=_check_words(candidate))


def remarks(candidate: Candidate) -> tuple[Words, ...]:
    """The check that is nearest to its limit, and what is not known of the part. What decides comes first."""
    screened = candidate.screened
    check = _check_words(candidate)
    return (
        "" if screened.passes else unsuited_words(candidate) or _failure_words(candidate),
        lying_words(candidate),
        check if screened.passes else "",
        Text("misalignment unchecked") if candidate.unchecked else "",
        Text("length unchecked") if candidate.length_unknown else "",
    )


def candidate_heads(candidates: Sequence[Candidate]) -> dict[str, Head]:
    """By the column's id."""
    unit = asked_life_unit(candidates[0].screened.setup) if candidates else LIFE_UNITS[0]
    return {
        "parts": (Text("Parts"), ""),
        "guides": (Text("Guides"), ""),
        "weight": (Text("Weight"), "kg"),
        "height": (Text("Height"), "mm"),
        "safety": (Text("Safety"), ""),
        "life": (Text("Life"), unit.unit),
        "remarks": (Text("Governed by"), ""),
    }


def candidate_cells(candidate: Candidate, with_family: bool) -> dict[str, Cell]:
    screened = candidate.screened
    life = tables.life_in(asked_life_unit(screened.setup), screened.setup, screened.life_km)
    unknown = Text("not printed")
    system = candidate.family.system_title(candidate.system)
    return {
        "parts": candidate.name,
        "guides": joined((candidate.family.title, system), ", ") if with_family else system,
        "weight": unknown if candidate.mass_kg is None else Quantity(candidate.mass_kg, "kg"),
        "height": Quantity(candidate.height_mm, "mm", "exact") if candidate.guides[0].height_mm else unknown,
        "safety": Quantity(screened.static_safety, "", "down"),
        "life": Text("not rated") if screened.life_km is None else life,
        "remarks": joined((*remarks(candidate), Text("typical weight") if candidate.mass_is_typical else ""), "; "),
    }


def candidate_cost(candidate: Candidate, prices: PriceList) -> Cost:
    return guides_cost(evaluate_stage(candidate.design), prices)


def candidates_table(
    candidates: Sequence[Candidate], with_family: bool = False, prices: PriceList = NO_PRICES
) -> Table:
    heads = list(candidate_heads(candidates).values())
    rows = [list(candidate_cells(candidate, with_family).values()) for candidate in candidates]
    if prices:
        heads.insert(-1, costs.cost_head(prices.currency))
        for row, candidate in zip(rows, candidates, strict=True):
            row.insert(-1, costs.cost_cell(candidate_cost(candidate, prices)))
    return Table(Text("Alternatives"), tuple(heads), [tuple(row) for row in rows])


def found_words(found: Found) -> Text:
    """How many parts pass, and which families cannot do the job."""
    return joined((count_words(found, lightest_first=True), left_out_words(found), stiffness_words(found)))


def stiffness_words(found: Found) -> Words:
    """What it takes to check a limit on a displacement, where that keeps parts from passing."""
    is_in_the_way = not found.passing and any(candidate.lacks_stiffness for candidate in found.near_misses)
    if not (found.lacking_stiffness or is_in_the_way):
        return ""
    return Text(
        "The displacement limit needs each slider's stiffness: take a part, and enter the maker's figure under "
        "Accuracy. Only these have an estimate, and need none: {families}.",
        families=joined((family.title for family in FAMILIES.values() if family.estimates_stiffness), ", "),
    )


def left_out_words(found: Found) -> Text:
    tried = {candidate.family for candidate in found.passing}
    names: dict[Words, dict[Words, None]] = {}
    for each in found.left_out:
        name = (
            joined((each.family.title, each.family.system_title(each.system)))
            if each.family in tried
            else each.family.title
        )
        names.setdefault(each.reason, {})[name] = None
    refusals = [
        Text("Not tried ({parts}): {cause}.", parts=joined(parts, ", "), cause=cause) for cause, parts in names.items()
    ]
    return joined(refusals)


def count_words(found: Found, lightest_first: bool) -> Words:
    if not found.considered:
        return "" if found.left_out else Text("No part matches the filters.")
    if not found.passing and found.lacking_stiffness:
        return Plural(
            "{count} of {considered} lacks only a stiffness.",
            "{count} of {considered} lack only a stiffness.",
            found.lacking_stiffness,
            considered=found.considered,
        )
    if not found.passing:
        return Text("None of {considered} pass.", considered=found.considered)
    if not lightest_first:
        return Text("{count} of {considered} pass.", count=len(found.passing), considered=found.considered)
    return Plural(
        "{count} of {considered} pass, lightest first.",
        "{count} of {considered} pass, lightest first.",
        len(found.passing),
        considered=found.considered,
    )


def sized_json(sized: Sized, prices: PriceList = NO_PRICES) -> dict[str, Any]:
    if len(sized.found) == 1:
        return found_json(sized.found[0], sized.advice[0], prices)
    named = zip(stage_names(sized.design), sized.found, sized.advice, strict=True)
    return {"stages": [{"name": name} | found_json(found, advice, prices) for name, found, advice in named]}


def found_json(found: Found, advice: Advice, prices: PriceList = NO_PRICES) -> dict[str, Any]:
    def entry(candidate: Candidate) -> dict[str, Any]:
        stated = parameters.guides_of(candidate.design)
        extra = ("version", "slider_mm", "strong_side", "arrangement")
        return {
            "guides": [
                {"type": guide.type, "slider": guide.slider, "facing": guide.facing}
                | {key: getattr(own, key) for key in extra if hasattr(own, key)}
                for guide, own in zip(candidate.guides, stated, strict=True)
            ],
            "mass_kg": candidate.mass_kg,
            "mass_estimated": candidate.mass_is_typical,
            "static_safety": finite(candidate.screened.static_safety),
            **{
                unit.key: finite(tables.life_in(unit, candidate.screened.setup, candidate.screened.life_km).value)
                for unit in LIFE_UNITS
            },
            "family": candidate.family.name,
            "system": candidate.system,
            "turned": candidate.turned,
            "height_mm": candidate.height_mm if candidate.guides[0].height_mm else None,
            "misalignment_checked": not candidate.unchecked,
            "code": candidate.screened.code,
            "governs": str(candidate.screened.governs),
            "ratio": finite(candidate.screened.ratio),
            **({"cost": costs.cost_json(candidate_cost(candidate, prices))} if prices else {}),
        }

    return {
        "recommended": advice.recommended and entry(advice.recommended),
        "advice": str(advice.why),
        "candidates": list(map(entry, found.passing)),
        "near_misses": list(map(entry, found.near_misses)),
        "considered": found.considered,
        "left_out": [
            {"family": each.family.name, "system": each.system, "reason": str(each.reason)} for each in found.left_out
        ],
    }


def margins_table(margins: Sequence[Margin]) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (
            m.label,
            Quantity(m.present, m.unit),
            Text("none passes") if m.limit is None else Quantity(m.limit, m.unit, "down"),
            m.ended_by or "–",
        )
        for m in margins
    ]
    return Table(
        Text("Margins"), ((Text("Input"), ""), (Text("Now"), ""), (Text("At most"), ""), (Text("Ended by"), "")), rows
    )


def sweep_marks(result: Result, name: Words, swept: Sweep, box: Box, units: Units) -> list[Mark]:
    """Safety and life against one input, each with its requirement and the present design."""
    required = result.setup.required_safety
    present = swept.parameter.get(result.design)
    most_safety = max(4 * required, 2 * min(result.static_safety or 0.0, 1e3))
    life = swept.life_unit
    life_cap = _LIFE_CAP_KM * result.setup.life_per_km(life.key)
    required_life = getattr(result.design.requirements, life.key) or None
    curves = []
    for title, unit, values, now, limit, cap in (
        (Text("Static safety"), "", swept.static_safety, result.static_safety, required, most_safety),
        (Text("Life"), life.unit, swept.life, getattr(result, life.key), required_life, life_cap),
    ):
        points = [(x, y if y is not None and y <= cap else None) for x, y in zip(swept.values, values, strict=True)]
        if all(y is None for _, y in points):
            points = [
                (x, y if y is not None and math.isfinite(y) else None)
                for x, y in zip(swept.values, values, strict=True)
            ]
        here = (present, now) if now is not None and math.isfinite(now) else None
        curves.append(Curve(title, unit, points, limit, bool(unit), here))
    middle = (box[0] + box[2]) / 2
    boxes = ((box[0], box[1], middle, box[3]), (middle, box[1], box[2], box[3]))
    return [
        mark
        for curve, part in zip(curves, boxes, strict=True)
        for mark in chart(curve, part, name, swept.parameter.spec.unit, units)
    ]


def region_marks(result: Result, area: Region, box: Box, units: Units) -> list[Mark]:
    """The map of where the payload's centre may lie, over the sliders."""
    left = box[0] + 52
    top = box[1] + 24
    right = box[2] - 12
    bottom = box[3] - 48
    spans = [(grid[0] - (grid[1] - grid[0]) / 2, grid[-1] + (grid[1] - grid[0]) / 2) for grid in (area.across, area.up)]
    width = (right - left) / len(area.across)
    height = (bottom - top) / len(area.up)
    size = units.size("mm")

    def pixel(point: Sequence[float]) -> tuple[float, float]:
        a, b = ((point[axis] - low) / (high - low) for axis, (low, high) in zip(area.axes, spans, strict=True))
        return left + a * (right - left), bottom - b * (bottom - top)

    across, up = ("xyz"[axis] for axis in area.axes)
    title = Text(
        "Where the centre may lie: {across} right, {up} up ({unit})", across=across, up=up, unit=units.name("mm")
    )
    marks: list[Mark] = [Caption((box[0] + 8, box[1] + 11), units.text(title), "ink", "left", bold=True)]
    marks.append(Shape(rectangle(left, top, right, bottom), _FAILING, "muted"))
    for r, ratios in enumerate(area.ratios):
        start = 0
        fills = [None if ratio is None else colours.utilisation_colour(min(ratio, 1)) for ratio in ratios]
        for c, fill in enumerate(fills):
            if fills[c + 1 : c + 2] != [fill]:
                cell = rectangle(
                    left + start * width, bottom - (r + 1) * height, left + (c + 1) * width, bottom - r * height
                )
                marks += [Shape(cell, fill, fill, 0.5)] if fill else []
                start = c + 1
    for value in ticks(spans[0][0] / size, spans[0][1] / size, (right - left) / 55):
        marks.append(Caption((pixel([value * size] * 3)[0], bottom + 11), units.number(value * size, "mm"), "muted"))
    for value in ticks(spans[1][0] / size, spans[1][1] / size, (bottom - top) / 30):
        marks.append(
            Caption((left - 5, pixel([value * size] * 3)[1]), units.number(value * size, "mm"), "muted", "right")
        )
    for slider in result.sliders:
        x, y = pixel((slider.x_mm, *slider.guide.position_mm))
        marks.append(Shape(rectangle(x - 5, y - 3, x + 5, y + 3), "paper", "ink"))
    marks.append(Disc(pixel(result.design.mass[area.payload].at_mm), 4.5, colours.APPLIED, "paper"))
    return marks + _region_key(box[0] + 8, bottom + 26, units)


def _region_key(left: float, y: float, units: Units) -> list[Mark]:
    """Shows each colour beside its meaning, since a colour's name would not hold in both themes."""
    meaning = Text("Load on the sliders (boxes), of what is allowed:")
    marks: list[Mark] = [Caption((left, y), units.text(meaning), "muted", "left")]
    y += 14
    for top, name, colour in colours.UTILISATION:
        marks.append(Shape(rectangle(left, y - 4, left + 10, y + 4), _FAILING if math.isinf(top) else colour, "muted"))
        marks.append(Caption((left + 14, y), units.text(name), "muted", "left"))
        left += 24 + text_width(units.text(name))
    return marks


class _Fact(NamedTuple):
    label: Words
    value: str
    left_empty: bool = False


_Facts = dict[tuple[str | int, ...], _Fact]
"""Each row of a comparison, by the row's id."""
_GUIDE_ROWS: dict[tuple[type, str], str] = {(Axis, "type"): "axis_type", (Axis, "version"): "slider"}
"""An axis shares its rows with a rail, key by key. These are the exceptions."""


def _facts(machine: Machine, units: Units) -> _Facts:
    if not machine.is_gantry:
        return _stage_facts(machine.stages[0], units)
    facts: _Facts = {("verdict",): _Fact(Text("Verdict"), units.text(tables.verdict_line(machine)))}
    for n, stage in enumerate(machine.stages, 1):
        for row, fact in _stage_facts(stage, units).items():
            facts["stage", n, *row] = fact._replace(label=Text("Stage {number}: {label}", number=n, label=fact.label))
    return facts


def _guides_weight(result: Result, units: Units) -> str:
    masses = [guide.mass_kg for guide in result.guides]
    if None in masses:
        return units.text(Text("not printed"))
    weight = units.show(sum(mass or 0.0 for mass in masses), "kg")
    return f"≈ {weight}" if any(guide.typical_mass for guide in result.guides) else weight


def _input_tables(result: Result) -> Iterator[tuple[str, Words, Any]]:
    """Each table of a stage's inputs, after its id and its title."""
    for n, guide in enumerate(parameters.guides_of(result.design), 1):
        yield f"guide[{n}]", Text("Guide {number}", number=n), guide
    for n, mass in enumerate(result.design.mass, 1):
        yield f"mass[{n}]", Text("Mass {number}", number=n), mass
    for n, force in enumerate(result.design.force, 1):
        yield f"force[{n}]", Text("Force {number}", number=n), force
    for n, weight in enumerate(result.design.counterweight, 1):
        yield f"counterweight[{n}]", Text("Counterweight {number}", number=n), weight
    for n, point in enumerate(result.design.point, 1):
        yield f"point[{n}]", Text("Point {number}", number=n), point
    for key, (title, table) in inputs.other_tables(result).items():
        yield key, title, table


def _stage_facts(result: Result, units: Units) -> _Facts:
    facts: _Facts = {
        ("verdict",): _Fact(Text("Verdict"), units.text(tables.verdict_line(result))),
        ("static_safety",): _Fact(Text("Static safety"), units.show(result.static_safety, "", "down")),
        ("life",): _Fact(Text("Life"), units.text(tables.asked_life(result))),
        ("weight",): _Fact(Text("Weight of the guides"), _guides_weight(result, units)),
        ("system",): _Fact(
            Text("System"), units.text(joined((result.family.title, result.family.system_title(result.system)), ", "))
        ),
    }
    kind = "axis" if result.design.axis else "rail"  # their figures have the same keys, but mean different things
    for figure in result.drive.figures[:2]:
        facts["figure", figure.key, kind] = _Fact(figure.label, units.show(figure.value, figure.unit))
    for name, title, table in _input_tables(result):
        given = inputs.stated(result, table, units, only_given=True)
        for key, (label, value) in inputs.stated(result, table, units).items():
            fact = _Fact(tables.labelled(title, label.in_sentence()), value, left_empty=key not in given)
            facts[name, _GUIDE_ROWS.get((type(table), key), key)] = fact
    for n, step in enumerate(result.design.step, 1):
        keys = inputs.stated(result, step, units, only_given=True)
        typed = (joined((label.in_sentence(), value)) for key, (label, value) in keys.items() if key != "name")
        facts["step", n] = _Fact(Text("Step {number}", number=n), units.text(joined((step.name, *typed), ", ")))
    return facts


def _cost_fact(machine: Machine, units: Units, prices: PriceList) -> _Facts:
    label = Text("Cost of the parts list ({currency})", currency=prices.currency)
    return {("cost",): _Fact(label, units.text(costs.cost_cell(cost_of(machine_parts(machine), prices))))}


def _variant_head(name: Words, machine: Machine) -> Text:
    sliders = dict.fromkeys(guide.slider for guide in machine.guides)
    return joined((name, joined(sliders, " + ")), "\n")


def comparison_table(
    variants: Sequence[tuple[Words, Machine]],
    units: Units,
    only_differences: bool = False,
    prices: PriceList = NO_PRICES,
) -> Table:
    """Results first, then inputs. A row that differs starts with ≠; an input that none states does not differ."""
    facts = [_facts(machine, units) for _, machine in variants]
    if prices:
        facts = [_cost_fact(machine, units, prices) | each for (_, machine), each in zip(variants, facts, strict=True)]
    labels = {row: fact.label for each in facts for row, fact in each.items()}
    rows: list[tuple[Cell, ...]] = []
    for n, (row, label) in enumerate(labels.items()):
        values = [each[row].value if row in each else "–" for each in facts]
        differs = len(set(values)) > 1 and not all(each[row].left_empty for each in facts if row in each)
        if differs or n < 5 + bool(prices) or not only_differences:
            rows.append((joined(("≠" if differs else "", label)), *values))
    return Table(Text("Comparison"), (("", ""), *((_variant_head(*each), "") for each in variants)), rows)
