"""The report's sections, each for one stage or for the whole machine."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from msgspec import Struct, structs

from configurator.design import parameters
from configurator.design.pins import without_project
from configurator.design.stages import is_stacked, stage_designs, stage_names
from configurator.design.texts import Quantity, Text, joined
from configurator.design.units import Units
from configurator.geometry.drawings.float_drawing import float_drawing, float_facts
from configurator.geometry.drawings.layout import VIEWS, arrange, layout_drawing
from configurator.geometry.drawings.order_sheet import roller_patterns
from configurator.model.building import BUILT_SO, building_conditions
from configurator.model.checks.review import Finding
from configurator.model.families import family_of
from configurator.model.formula import Sheet
from configurator.model.loading.bodies import guide_masses
from configurator.model.loading.states import levers_change
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.ordering.parts_list import LEFT_OUT, system_codes
from configurator.output import displacement, inputs, job, sharings, studies, tables
from configurator.output.charts import cycle_charts, utilisation_chart
from configurator.output.drive_chart import drive_chart, drive_checks
from configurator.output.report import blocks
from configurator.output.report.blocks import WIDTH_PX, Block, words
from configurator.output.report.options import Options
from configurator.output.report.section_figure import section_figure
from configurator.output.report.summary import checks
from configurator.parts.tables import catalogue_version
from configurator.selection import margins
from configurator.selection.search import search
from configurator.version import VERSION

Subject = TypeVar("Subject", Result, Machine)
Writer = Callable[[Subject, Options], Iterator[Block]]

_FEW_LETTERS = 16
_FEW_COLUMNS = 7
_ON_DISPLACEMENT = ("deflection-left-out", "bending-left-out", "stiffness-estimated", "deflection-unknown")

ASSUMPTIONS = (
    Text(
        "The carriage and the frame are rigid. In the catalogue's sharing all sliders are equally stiff, and a moment "
        "goes into pairs of forces wherever it can. In the elastic sharing each slider is a set of springs."
    ),
    Text("Gravity is 9.81 m/s². The drive holds the whole force along the travel, at its own point."),
    Text(
        "Every phase counts in the static check, emergency stops and impacts too. Life counts the moves by distance, "
        "and hours include the dwell."
    ),
    Text("Friction and the sliders' own mass count in the drive force, not in the slider loads."),
    Text(
        "Life is a nominal figure for clean, lubricated guides, mounted as the maker prescribes. Fixing screws, "
        "frame and carriage are not checked."
    ),
    Text(
        "Origins: catalogue is printed by the maker, or corrected where the print contradicts itself; derived "
        "follows from other figures; estimated stands in for a graph or drawing that was not available; user is typed."
    ),
    Text(
        "In the pictures, envelopes and holes are to the catalogue's dimensions where it gives them. Raceways, "
        "rollers and the carriage are schematic."
    ),
    Text("This report claims conformity with no standard."),
)


def _carried(result: Result) -> tables.Table:
    """What a stage carries besides the typed loads of those above it."""
    rows: list[tuple[tables.Cell, ...]] = []
    for name, upper in [*zip(stage_names(result.design), stage_designs(result.design), strict=True)][1:]:
        for moves, masses in zip((False, True), guide_masses(upper, family_of(upper).guides(upper)), strict=True):
            rows += (
                (
                    name,
                    Text("Slider of {guide}", guide=guide.name)
                    if is_slider
                    else Text("{rail} without sliders", rail=guide.type),
                    Quantity(mass.mass_kg, "kg"),
                    *(Quantity(v, "mm") for v in mass.at_mm),
                    inputs.yes_or_no(moves),
                )
                for guide, is_slider, mass in masses
            )
    heads = (
        (Text("Stage"), ""),
        (Text("Part"), ""),
        (Text("Mass"), "kg"),
        ("x", "mm"),
        ("y", "mm"),
        ("z", "mm"),
        (Text("Moves with it"), ""),
    )
    return tables.Table(
        Text(
            "Guides of the stages above, each in its own frame at mid-stroke; derived, or estimated where a "
            "note says so"
        ),
        heads,
        rows,
    )


def _inputs(result: Result, options: Options) -> Iterator[Block]:
    design = result.design
    units = options.units
    if design.project.notes and not design.below:
        yield words("text", design.project.notes)
    yield words(
        "small",
        Text("The inputs are as stated in the design. x is the direction of travel, and the frame is right-handed."),
    )
    for line, table in zip(tables.guide_lines(result, units), parameters.guides_of(design), strict=True):
        yield words("heading", line)
        yield blocks.pairs(inputs.with_origins(result, table, units, only_given=True).values())
    listed: list[tuple[Text, Struct]] = [
        *((Text("Path, segment {number}", number=n), segment) for n, segment in enumerate(design.path, 1)),
        *((Text("Own part {number}", number=n), part) for n, part in enumerate(design.part, 1)),
    ]
    for heading, entry in listed:
        yield words("heading", heading)
        yield blocks.pairs(inputs.stated(result, entry, units, only_given=True).values())
    for loads in (*inputs.load_tables(result, brief=True), _carried(result)):
        if loads.rows:
            yield from (words("heading", loads.title), _loads_block(loads, units))
    if guessed := inputs.estimated_loads(design):
        yield words("small", Text("Estimated in place or size: {loads}.", loads=joined(guessed, ", ")))
    if levers_change(design):
        yield words("small", Text("Places are as they lie at mid-stroke."))
    for title, stated in inputs.other_tables(result).values():
        yield from (words("heading", title), blocks.pairs(inputs.printed(result, stated, units)))
    if design.step:
        steps = job.stated_steps(design)
        yield from (words("heading", steps.title), blocks.crowded_table(steps, units, remark=False))
        yield words("small", Text("What a step leaves out it takes from the motion."))


def _loads_block(loads: tables.Table, units: Units) -> Block:
    """The last column of words tells when a load acts. It gets room if it needs that."""
    remark = max(n for n, numeric in enumerate(loads.numeric()) if not numeric)
    wordy = remark > 0 and any(len(units.text(row[remark])) > _FEW_LETTERS for row in loads.rows)
    if wordy or len(loads.heads) > _FEW_COLUMNS:
        return blocks.crowded_table(loads, units) | {"wide": [0, remark, remark] if wordy else [0]}
    return blocks.table(loads, units)


def _drawings(result: Result, options: Options) -> Iterator[Block]:
    frames = arrange(result, tuple(VIEWS), WIDTH_PX, 440)
    height = min(
        max(
            sum(f.inner[3] - f.inner[1] + 100 for f in frames if f.box[0] == left)
            for left in {f.box[0] for f in frames}
        ),
        440,
    )
    frames = arrange(result, tuple(VIEWS), WIDTH_PX, height)
    yield blocks.captioned(
        blocks.drawing(layout_drawing(result, frames, options.units).marks, height),
        Text(
            "Guides and places are to one scale; the rails run on beyond the views. Drive, ropes, buffers and signs "
            "are schematic. + is the origin, and the diamond the drive point."
        ),
    )
    yield section_figure(result, options.units)


def _cycle(result: Result, options: Options) -> Iterator[Block]:
    units = options.units
    yield blocks.pairs(job.shown(job.duty_facts(result), units))
    yield blocks.drawing(cycle_charts(result, WIDTH_PX, 180, units), 180)
    if result.weakest is not None:
        yield blocks.captioned(
            blocks.drawing(utilisation_chart(result, WIDTH_PX, 180, units), 180),
            Text("The static safety that is required, over what each slider has in normal running."),
        )
    if result.cycle.stepped:
        steps = job.steps_table(result)
        yield from (words("heading", steps.title), blocks.crowded_table(steps, units))
    else:
        yield blocks.table(tables.cycle_table(result), units)
    if result.buffer:
        yield from (words("heading", Text("End stop")), blocks.pairs(job.shown(job.buffer_facts(result), units)))


def _loads(result: Result, options: Options) -> Iterator[Block]:
    if result.weakest is None:
        yield words("text", Text("The loads cannot be computed: the guides cannot balance them."))
        return
    meaning = (
        Text("What its mounting applies to each standing slider.")
        if result.design.rail_moves
        else Text("What the carriage applies to each slider.")
    )
    sign = Text("A negative radial force is towards the weak side.")
    yield words("small", joined((meaning, sign, *tables.which_cases(result))))
    worst = tables.sliders_table(result)
    yield from (words("heading", worst.title), blocks.phases_table(worst, options.units, 1))
    yield words("text", sharings.sharing_words(result))
    if sharings.sharings_differ(result):
        yield blocks.phases_table(sharings.both_table(result), options.units, 2)
    for table in (tables.phases_table(result, slider, brief=True) for slider in result.sliders):
        yield from (words("heading", table.title), blocks.phases_table(table, options.units, 1))


def _sheets(sheets: Iterable[Sheet], units: Units) -> Iterator[Block]:
    for sheet in sheets:
        yield from blocks.sheet(sheet, units)


def _working(result: Result, options: Options) -> Iterator[Block]:
    yield words(
        "small",
        Text(
            "In the catalogue's units: N, Nm, mm, kg, s, m/s and km. Numbers carry four digits; a comma parts "
            "thousands."
        ),
    )
    left_out = {"misalignment", "deflection"}
    if not (result.design.is_elastic or sharings.sharings_differ(result)):
        left_out.add("sharing")
    yield from _sheets(
        (s for s in result.sheets if s not in result.drive.sheets and s.topic not in left_out), options.units
    )


def _displacement(result: Result, options: Options) -> Iterator[Block]:
    units = options.units
    points = tables.own_displacements(result)
    charts = displacement.DisplacementCharts(result) if points else None
    for index, moved in points.items():
        causes = displacement.causes_table(result, moved)
        yield from (words("heading", causes.title), blocks.table(causes, units))
        if charts and moved.known_mm is not None:
            yield blocks.drawing(charts.draw_point(index, (0, 0, WIDTH_PX, 160), units)[0], 160)
    if points:
        meaning = [Text("These are estimates for normal running, without emergency stops and impacts.")]
        if is_stacked(result.design):
            meaning.append(Text("Directions are the lowest stage's."))
        yield words("small", joined(meaning))
        yield blocks.items(dict.fromkeys(each.message for each in result.findings if each.code in _ON_DISPLACEMENT))


def _misalignment(result: Result, options: Options) -> Iterator[Block]:
    if marks := float_drawing(result, WIDTH_PX, 220, options.units):
        yield blocks.drawing(marks, 220)
    if facts := float_facts(result, options.units):
        yield blocks.pairs(facts)
    yield from _sheets((sheet for sheet in result.sheets if sheet.topic == "misalignment"), options.units)


def _drive(result: Result, options: Options) -> Iterator[Block]:
    if of_drive := drive_checks(result):
        yield checks(result, options.units, of_drive)
        if result.transmission.shaft is None or "motor" not in options.sections:  # or else it is on that page
            yield blocks.drawing(drive_chart(result, WIDTH_PX, 180, options.units), 180)
    checked = {options.units.text(check.label) for check in of_drive}
    if figures := [pair for pair in tables.drive_figures(result, options.units) if pair[0] not in checked]:
        yield blocks.pairs(figures)
    if (table := tables.drive_table(result, brief=True)).rows:
        yield from (words("small", remark) for remark in tables.which_cases(result))
        yield blocks.phases_table(table, options.units, 0)
    yield from _sheets(result.drive.sheets, options.units)


def order_list(result: Result | Machine, units: Units) -> Iterator[Block]:
    yield blocks.table(tables.parts_table(result), units, (2,))
    yield words("small", LEFT_OUT)


def _order(result: Result, options: Options) -> Iterator[Block]:
    if not is_stacked(result.design):  # a gantry has one list for all its stages
        yield from order_list(result, options.units)
    if codes := system_codes(result):
        yield words("heading", Text("Or as systems, with the sliders set at the works"))
        yield blocks.pairs(codes, 1, 11)
    marks, height = roller_patterns(result, WIDTH_PX, options.units)
    if marks:
        yield words("heading", Text("Roller patterns, for the supplier to confirm"))
        yield blocks.captioned(
            blocks.drawing(marks, height),
            Text(
                "The letters DS, DD, A and B are read from the catalogue's text alone. Where they differ from "
                "this drawing, the drawing holds."
            ),
        )


def _mounting(result: Result, options: Options) -> Iterator[Block]:
    if conditions := list(building_conditions(result)):
        yield words("heading", BUILT_SO)
        yield blocks.items(map(options.units.text, conditions))
    fitting = result.family.fitting(result.setup)
    for topic in fitting.topics:
        yield from (
            words("heading", options.units.text(topic.title)),
            blocks.items(map(options.units.text, topic.lines), topic.in_order),
        )
    yield from _sheets(fitting.sheets, options.units)


def _alternatives(result: Result, options: Options) -> Iterator[Block]:
    found = search(result)
    yield words(
        "text",
        Text("Parts for the same layout and system: {outcome}", outcome=studies.found_words(found).in_sentence()),
    )
    if listed := [*found.passing[:15], *found.near_misses[:4]]:
        yield blocks.table(studies.candidates_table(listed), options.units)


def _margins(result: Result, options: Options) -> Iterator[Block]:
    found = margins.margins(result)
    units = options.units
    yield words(
        "small", Text("One input at a time. Payload is the heaviest mass, and overhang is from the sliders' middle.")
    )
    yield blocks.table(studies.margins_table(found), units)
    if is_stacked(result.design):
        yield words(
            "small", Text("The limits and the map hold for the whole machine. The charts show this stage alone.")
        )
    if area := margins.region(result, found):
        swept = margins.sweep(result, parameters.key("mass", area.payload, "mass_kg"))
        marks = studies.sweep_marks(result, Text("Payload"), swept, (0, 0, 0.6 * WIDTH_PX, 200), units)
        yield blocks.drawing(marks + studies.region_marks(result, area, (0.6 * WIDTH_PX, 0, WIDTH_PX, 200), units), 200)


def _comparison(machine: Machine, options: Options) -> Iterator[Block]:
    others = []
    for name, variant in options.compared:
        if without_project(variant.design) == without_project(machine.design):
            yield words("small", Text("{variant} is the same as this design.", variant=name))
        else:
            others.append((name, variant))
    if others:
        table = studies.comparison_table(
            [*others, (Text("This design"), machine)], options.units, only_differences=True
        )
        yield words(
            "small", Text("≠ marks what differs. Inputs that all have in common, or that none states, are left out.")
        )
        yield blocks.table(table, options.units, range(len(table.heads)))


def _each_once(machine: Machine) -> tuple[Finding, ...]:
    """The findings. What several stages say alike comes once, under all their names."""
    if not machine.is_gantry:
        return machine.findings
    said: dict[Text, tuple[Finding, list[str]]] = {}
    for name, stage in zip(machine.names, machine.stages, strict=True):
        for finding in stage.findings:
            said.setdefault(finding.message, (finding, []))[1].append(name)
    return tuple(
        structs.replace(finding, message=tables.labelled(joined(names, ", "), finding.message))
        for finding, names in said.values()
    )


def _assumptions(machine: Machine, options: Options) -> Iterator[Block]:
    if notes := [finding for finding in _each_once(machine) if finding.severity == "note"]:
        yield blocks.findings(notes, options.units)
        yield words("heading", Text("Assumptions"))
    yield blocks.items(ASSUMPTIONS)
    yield words(
        "small",
        Text(
            "Made with Rail Configurator {version} and catalogue {catalogue}. The design is attached to "
            "this PDF: File > Open takes it back.",
            version=VERSION,
            catalogue=catalogue_version(),
        ),
    )


STAGE_WRITERS: dict[str, Writer[Result]] = {
    "inputs": _inputs,
    "drawings": _drawings,
    "cycle": _cycle,
    "loads": _loads,
    "working": _working,
    "displacement": _displacement,
    "misalignment": _misalignment,
    "drive": _drive,
    "order": _order,
    "mounting": _mounting,
    "alternatives": _alternatives,
    "margins": _margins,
}
MACHINE_WRITERS: dict[str, Writer[Machine]] = {"comparison": _comparison, "assumptions": _assumptions}
"""The sections that a gantry has once, after those of its stages."""
