"""What a folded section of the left panel says of itself."""

from collections.abc import Callable

from configurator.design.errors import Field
from configurator.design.texts import Plural, _
from configurator.design.types import Force, Mass
from configurator.design.units import Units
from configurator.gui.panels.loads import load_line
from configurator.model.result import Result
from configurator.output.inputs import stated

_TABLES = {
    "gantry": ("gantry", "mount"),
    "mounting": ("conditions",),
    "motion": ("motion", "end_stop"),
    "requirements": ("requirements", "conditions"),
    "drive": ("drive", "requirements"),
}
"""That a section's keys come from, where that is not just the table of its own name."""


def summary(section: str, result: Result, units: Units, section_of: Callable[[Field], str]) -> str:
    """All that is stated in a section. Empty if everything in it is as it would be when left out."""
    design = result.design
    if section == "loads":
        loads: list[Mass | Force] = [*design.mass, *design.force]
        return "; ".join(load_line(design, load, units) for load in loads)
    if section == "guides":
        return "; ".join(
            (
                units.text(result.family.system_title(result.system)),
                *dict.fromkeys(guide.slider for guide in result.guides),
            )
        )
    if section == "path":
        return units.text(Plural("{count} section", "{count} sections", len(design.path))) if design.path else ""
    parts = [
        _("{label} {value}", label=units.text(label), value=" ".join(value.split()))
        for name in _TABLES.get(section, (section,))
        if (table := getattr(design, name)) is not None
        for key, (label, value) in stated(result, table, units, only_given=True).items()
        if section_of((name, key)) == section
    ]
    if section == "motion" and design.counterweight:
        parts.append(units.text(Plural("{count} counterweight", "{count} counterweights", len(design.counterweight))))
    return "; ".join(parts)
