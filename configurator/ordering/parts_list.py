"""The parts list of a result."""

from collections.abc import Iterator

from msgspec import structs

from configurator.design.stages import stage_names
from configurator.design.texts import Text, Words
from configurator.model.families.uniline.plates import joint_fits
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.model.stacking.seating import joint_shapes
from configurator.ordering import around, compact_rail, drives, tabulated, uniline
from configurator.ordering.lines import OrderLine, merged
from configurator.parts.tables import family_facts

LEFT_OUT = Text(
    "The list leaves out frame, carriage, brackets, sensors, cables and lubricant, and any screws, T-nuts, shafts, "
    "adapters and end stops that it does not name."
)
_LINES = {
    "compact_rail": compact_rail.lines,
    "uniline": uniline.lines,
    "x_rail": tabulated.x_rail_lines,
    "easy_slide": tabulated.easy_slide_lines,
    "curviline": tabulated.curviline_lines,
    "t_race": tabulated.t_race_lines,
}


def parts_list(result: Result) -> list[OrderLine]:
    guides = (_of_maker(line, result.family.name) for line in _LINES.get(result.family.name, tabulated.lines)(result))
    joints = (_of_maker(uniline.plate_line(code, count), "uniline") for code, count in result.joined_by)
    return merged((*guides, *joints, *_own_plate(result), *drives.lines(result), *around.lines(result)))


def _of_maker(line: OrderLine, family: str) -> OrderLine:
    """Screws are anybody's, unless their line names a maker. So is what has no code."""
    if line.maker is not None or line.kind == "screw" or not line.code:
        return line
    return structs.replace(line, maker=family_facts(family)["maker"])


def _own_plate(result: Result) -> Iterator[OrderLine]:
    """Under an upper stage that no plate of the catalogue holds."""
    design = result.design
    if design.below and not joint_fits(design.mount, joint_shapes(design)[0].guides, result.guides):
        words = Text(
            "Plate or bracket that joins {stage} to {below}; of your own design",
            stage=stage_names(design)[0],
            below=design.below.carriers[-1].name,
        )
        yield OrderLine("", 1, words, "accessory")


def machine_parts(machine: Machine) -> list[OrderLine]:
    """In a gantry each line of a drive names its stage, since motors and gearboxes look alike."""
    return merged(
        _of_stage(line, name) if machine.is_gantry and line.kind in ("drive", "around") else line
        for name, stage in zip(machine.names, machine.stages, strict=True)
        for line in parts_list(stage)
    )


def _of_stage(line: OrderLine, stage: str) -> OrderLine:
    return structs.replace(line, description=Text("{stage}: {part}", stage=stage, part=line.description))


def system_codes(result: Result) -> list[tuple[Words, Text]]:
    """Where a guide can also be ordered whole: its name and that code."""
    return list(compact_rail.systems(result)) if result.family.name == "compact_rail" else []
