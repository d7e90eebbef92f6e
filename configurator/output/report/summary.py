"""The report's first page, which a customer can read alone."""

import datetime
import math
from collections.abc import Iterator, Sequence

from configurator.design.point_limits import tightest_limit
from configurator.design.texts import Text, joined
from configurator.design.units import Units
from configurator.geometry.marks import text_width
from configurator.geometry.view import labels, raster
from configurator.geometry.view.camera import Camera
from configurator.geometry.view.machine import machine_scene
from configurator.geometry.view.scene import SceneOptions, shown_phase
from configurator.model.checks.review import Check, Finding
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.output import tables
from configurator.output.report import blocks
from configurator.output.report.blocks import WIDTH_PX, Block, words
from configurator.output.report.governing import buffer_needs, duty, what_governs, what_governs_stages
from configurator.output.report.logo import logo_image
from configurator.output.report.options import Options

_SHARPNESS = 2
_ROOM_PX = {"A4": 790, "Letter": 720}
"""What the first page has besides its head, its tables' heads and its signatures."""
_SHRINKING_PX = 100
"""So much more fits on it where it is printed a little smaller."""
_BEHIND_A_DISPLACEMENT = ("stiffness-estimated", "deflection-left-out")


def title_of(machine: Machine, units: Units) -> str:
    return machine.design.project.title.strip() or units.text(Text("Linear guide"))


def first_page(machine: Machine, options: Options) -> Iterator[Block]:
    project = machine.design.project
    units = options.units
    logo = logo_image(options.logo) if options.logo else None
    yield {
        "kind": "title",
        "kicker": Text("Linear guide calculation"),
        "text": title_of(machine, units)[:200],
        "logo": logo,
    }
    date = project.date or options.units.date(datetime.date.today())
    facts = [
        (Text("Customer"), project.customer),
        (Text("Date"), date),
        (Text("Author"), project.author),
        (Text("Revision"), project.revision),
    ]
    yield blocks.pairs([(name, " ".join(value.split())[:120] or "–") for name, value in facts], label_width=11)
    yield verdict(machine, units)
    serious = _rested_on(machine)
    parts = tables.parts_table(machine, main_only=True)
    figures = _stages(machine, units) if machine.is_gantry else checks(machine.stages[0], units)
    governs = what_governs_stages(machine) if machine.is_gantry else what_governs(machine.stages[0])
    remarks = [*duty(machine), *governs]
    # The picture takes the room that the rest leaves.
    of_all = _of_all_stages(machine)
    taken = 19 * (len(figures["rows"]) + len(of_all) + 2 * bool(of_all))
    taken += 20 * len(parts.rows) + 30 * bool(serious) + 50 * bool(logo)
    taken += sum(6 + 13 * math.ceil(len(units.text(remark)) / 135) for remark in remarks)
    taken += sum(15 * (len(description) // 85) for _, _, description, _ in parts.row_texts(units))
    taken += sum(6 + 15 * math.ceil(len(units.text(finding.message)) / 105) for finding in serious)
    room = _ROOM_PX[options.paper] - taken
    least = min(320 if _is_upright(machine) else 220, room + _SHRINKING_PX)
    yield picture(machine, None, units, min(max(room, least, 130), 470))
    yield figures
    if of_all:
        yield checks(machine.stages[0], units, of_all)
    yield from (words("small", remark) for remark in remarks)
    if serious:
        yield words("heading", Text("Errors, warnings and estimates that the verdict rests on"))
        yield blocks.findings(serious, units)
    yield words("heading", Text("Parts"))
    yield blocks.table(parts, units, (2,))
    yield {
        "kind": "signatures",
        "items": [Text("Calculated by: date and signature"), Text("Checked by: date and signature")],
    }


def _rested_on(machine: Machine) -> list[Finding]:
    """Errors and warnings. Where a displacement is limited, also the notes on what it guesses and leaves out."""
    findings = machine.joined_findings
    serious = [finding for finding in findings if finding.severity != "note"]
    if tightest_limit(machine.design) is None:
        return serious
    notes = {finding.message: finding for finding in findings if finding.code in _BEHIND_A_DISPLACEMENT}
    return [*serious, *notes.values()]


def _of_all_stages(machine: Machine) -> list[Check]:
    """A gantry's limited displacements, which belong to no one stage. The lowest has those of all points."""
    listed = machine.stages[0].checks if machine.is_gantry else ()
    return [check for check in listed if check.code == "deflection-limit" and check.limit is not None]


def _is_upright(machine: Machine) -> bool:
    """Whether it is one stage that travels more up than along."""
    return not machine.is_gantry and abs(machine.stages[0].setup.slope_deg) > 60


def _stages(machine: Machine, units: Units) -> Block:
    tones = ["pass" if stage.passes else "error" for stage in machine.stages]
    table = blocks.crowded_table(tables.stages_table(machine), units)
    return table | {"wide": [0, 0, 1, 1, 1, 6, 6, 6, 6], "toned": 7, "tones": tones}


def stage_page(machine: Machine, number: int, units: Units) -> Iterator[Block]:
    stage = machine.stages[number]
    kicker = Text("Stage {number} of {stages}, from the lowest", number=number + 1, stages=len(machine.stages))
    yield {"kind": "title", "kicker": kicker, "text": machine.names[number], "logo": None}
    yield verdict(stage, units)
    yield picture(machine, number, units, 360)
    governs = stage.cases[shown_phase(stage, None)].label
    yield words(
        "small",
        Text("The pose that governs static safety: {pose}. Accelerations are along each stage's own x.", pose=governs),
    )
    yield checks(stage, units)
    yield from (words("small", remark) for remark in buffer_needs(stage))
    if serious := [finding for finding in stage.findings if finding.severity != "note"]:
        yield blocks.findings(serious, units)


def verdict(result: Result | Machine, units: Units) -> Block:
    word = joined(("✓" if result.passes else "✗", tables.verdict_words(result)[0]))
    text = tables.figures_sentence(result, units)
    if result.passes and (doubts := tables.reservations(result)):
        text = units.text(Text("{figures} In doubt: {doubts}.", figures=text, doubts=joined(doubts, "; ")))
    tone = "pass" if result.passes else "error"
    return {"kind": "verdict", "word": word, "tone": tone, "text": text}


def checks(result: Result, units: Units, only: Sequence[Check] | None = None) -> Block:
    listed = result.checks if only is None else only
    block = blocks.table(tables.checks_table(result, units, listed), units)
    block["numeric"][1:4] = [True] * 3
    return block | {"toned": 4, "tones": [tables.check_tone(check) for check in listed]}


def picture(machine: Machine, stage: int | None, units: Units, height: int) -> Block:
    """One stage of a gantry is shown in the pose that governs it."""
    result = machine.stages[stage or 0]
    scene = machine_scene(machine, stage, SceneOptions(posed=stage is not None))
    camera = Camera()
    position = result.cycle.stroke_mm / 2
    camera.set_upright(scene)
    camera.frame(scene, position, WIDTH_PX, height - 24)
    if _is_upright(machine):  # its whole height would leave the carriage a speck
        camera.fit(scene.corners(position, close_up=True), WIDTH_PX, height - 24, 0.8)
    screen = camera.screen(WIDTH_PX, height - 16)
    sharp = screen * [[_SHARPNESS], [_SHARPNESS], [_SHARPNESS], [1]]
    pixels = raster.render(
        scene, position, sharp, int(WIDTH_PX * _SHARPNESS), int(height * _SHARPNESS), (255, 255, 255), smooth=True
    )
    legend, legend_box = labels.legend_marks(
        WIDTH_PX, height - 10, units, text_width, any(g.sided for g in result.guides)
    )
    pixels[int(legend_box[1] * _SHARPNESS) :] = 255  # a close-up ends above the legend
    triad, triad_box = labels.triad_marks(0, height, camera.axes, scene)
    marks, _ = labels.label_marks(
        scene, position, screen, (WIDTH_PX, height), units, text_width, (legend_box, triad_box), printed=True
    )
    return blocks.drawing([*legend, *triad, *marks], height, pixels)
