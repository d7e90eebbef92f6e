"""What the table of steps does to a design. An edit that changes more than was asked says so."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from msgspec import structs

from configurator.design import edit, schema, steps
from configurator.design.entry import parse_number
from configurator.design.errors import DesignError, quoted
from configurator.design.stages import stage_designs, with_stage
from configurator.design.texts import Number, Quantity, Text, Words, _, joined
from configurator.design.types import MOST_STEPS, Design, Force, Mass, Step
from configurator.design.units import Units


class Edited(NamedTuple):
    design: Design
    notes: tuple[Words, ...] = ()
    """Whole sentences."""


def load_title(design: Design, kind: str, index: int) -> Words:
    name: str = getattr(design, kind)[index].name
    if name.strip():
        return quoted(name)[1:-1]
    return Text("Mass {number}", number=index + 1) if kind == "mass" else Text("Force {number}", number=index + 1)


def load_notes(before: Design, after: Design) -> tuple[Words, ...]:
    """A sentence for each load whose `during` has changed."""
    notes = []
    for (field, old), (_field, new) in zip(steps.loads_of(before), steps.loads_of(after), strict=True):
        if steps.during_of(old) == steps.during_of(new):
            continue
        title = load_title(after, str(field[0]), int(field[1]))
        if steps.during_of(new):
            notes.append(Text("{load} now acts during: {steps}.", load=title, steps=steps.during_words(new)))
        else:
            notes.append(Text("{load} now never acts.", load=title))
    return tuple(notes)


def check_count(count: int) -> None:
    if count > MOST_STEPS:
        cause = Text(
            "a cycle holds at most {most} steps, not {count}; let equal moves repeat in one step",
            most=MOST_STEPS,
            count=Number(count, ","),
        )
        raise DesignError(cause)


def names(load: Mass | Force, step: Step) -> bool:
    """Whether the load's `during` has that step's name."""
    return steps.plain_name(step.name) in map(steps.plain_name, steps.during_of(load))


def with_new_step(design: Design, index: int) -> Edited:
    """It only stands. A mass that rides in the steps before and after it stays on."""
    check_count(len(design.step) + 1)
    new = Step(name=steps.free_name(design, _("Step {number}", number=index + 1)))
    around = (design.step[index - 1], design.step[index % len(design.step)])
    masses = [
        structs.replace(mass, during=(*steps.during_of(mass), new.name))
        if all(names(mass, step) for step in around)
        else mass
        for mass in design.mass
    ]
    added = structs.replace(design, step=(*design.step[:index], new, *design.step[index:]), mass=tuple(masses))
    at_rest = (
        Text("{load} acts at every rest, and so in this dwell too.", load=load_title(design, "force", n))
        for n, force in enumerate(design.force)
        if "rest" in steps.during_of(force)
    )
    return Edited(added, (*load_notes(design, added), *at_rest))


def with_way_home(design: Design) -> Edited:
    check_count(len(design.step) + 1)
    return Edited(steps.with_return(design))


def with_step_removed(design: Design, index: int) -> Edited:
    removed = steps.without_step(design, index)
    return Edited(removed, load_notes(design, removed))


def with_step_moved(design: Design, index: int, to: int) -> Edited:
    order = list(design.step)
    order.insert(to, order.pop(index))
    return Edited(structs.replace(design, step=tuple(order)))


def with_step_value(design: Design, index: int, key: str, value: float | None) -> Edited:
    """The step's keys that would state the same thing twice are dropped."""
    step = edit.put(design, ("step", index, key), value).step[index]
    start = steps.starts_mm(design)[index]
    notes: list[Words] = []
    clashing = [first if second == key else second for first, second in steps.STATED_TWICE if key in (first, second)]
    if key == "to_mm" and value is not None and (count := step.repeat or 1) > 1:
        step = structs.replace(step, to_mm=None, by_mm=round((value - start) / count, 10))
        notes.append(_goes_by(step))
    elif key == "repeat" and value not in (None, 1) and step.to_mm is not None:
        step = structs.replace(step, to_mm=None, by_mm=round(step.to_mm - start, 9))
        notes.append(_goes_by(step))
    elif key in ("to_mm", "by_mm"):
        clashing = ["by_mm" if key == "to_mm" else "to_mm"]
    dropped = [other for other in clashing if value is not None and getattr(step, other) is not None]
    if dropped:
        specs = schema.specs(Step)
        figures = (
            joined((specs[each].label, Quantity(getattr(step, each), specs[each].unit, "exact"))) for each in dropped
        )
        notes.append(Text("Dropped from {step}: {figures}.", step=quoted(step.name), figures=joined(figures, ", ")))
    step = structs.replace(step, **dict.fromkeys(dropped))
    changed = edit.put(design, ("step", index), step)
    if key in ("to_mm", "by_mm") and _is_quicker_than_stated(changed, index):
        quicker = Text(
            "The move time of {time} is for the whole stroke, so {step} takes less. Type its time to state it.",
            time=Quantity(design.motion.move_time_s, "s", "exact"),
            step=quoted(step.name),
        )
        notes.append(quicker)
    return Edited(changed, tuple(notes))


def sign_of(typed: str) -> str:
    """The + or - that a typed figure begins with, if any. In a step's To it means a move by that much."""
    first = unicodedata.normalize("NFKC", typed).lstrip()[:1]
    return {"+": "+", "-": "-", "−": "-", "–": "-"}.get(first, "")


def signed_note(step: Step) -> Text:
    way = Quantity(step.by_mm, "mm", "exact")
    return Text("{step} has a sign in To, which is read as a move by {way}.", step=quoted(step.name), way=way)


def with_step_typed(design: Design, index: int, key: str, typed: str, units: Units) -> Edited:
    """With the figure that was typed in a cell. Raises DesignError."""
    value = parse_number(typed, schema.specs(Step)[key].unit, units)
    if key != "to_mm" or not sign_of(typed):
        return with_step_value(design, index, key, value)
    moved = with_step_value(edit.put(design, ("step", index, key), None), index, "by_mm", value)
    step = moved.design.step[index]
    repeats = [_goes_by(step)] if (step.repeat or 1) > 1 else []
    return Edited(moved.design, (signed_note(step), *repeats, *moved.notes))


def _is_quicker_than_stated(design: Design, index: int) -> bool:
    """Whether a step goes a part of the stroke, at the speed that follows from the motion's move time."""
    step = design.step[index]
    way_mm = abs(steps.ends_mm(design)[index] - steps.starts_mm(design)[index]) / (step.repeat or 1)
    follows = design.motion.move_time_s is not None and all(getattr(step, key) is None for key in steps.RAMP_KEYS)
    return follows and steps.HOME_MM < way_mm < design.motion.stroke_mm - steps.HOME_MM


def _goes_by(step: Step) -> Text:
    way = Quantity(step.by_mm, "mm", "exact")
    return Text("Each move of {step} now goes by {way}.", step=quoted(step.name), way=way)


def with_steps_replaced(design: Design, new: Sequence[Step]) -> Edited:
    """Loads keep the steps whose names stay."""
    kept = {steps.plain_name(step.name) for step in new}
    emptied = design
    for index in reversed(range(len(design.step))):
        if steps.plain_name(design.step[index].name) not in kept:
            emptied = steps.without_step(emptied, index)
    return Edited(structs.replace(emptied, step=tuple(new)), load_notes(design, emptied))


def with_steps_added(design: Design, new: Sequence[Step]) -> Edited:
    """After the last. A name that is taken gets a number."""
    check_count(len(design.step) + len(new))
    notes = []
    for step in new:
        name = steps.free_name(design, step.name)
        if name != step.name:
            notes.append(Text("The new {name} is named {free}.", name=quoted(step.name), free=quoted(name)))
        design = edit.append(design, ("step",), structs.replace(step, name=name))
    return Edited(design, tuple(notes))


def redrafted(draft: Design, before: Design, after: Design) -> Design:
    """`draft` is `before` with other steps. This gives `after` with those, unless it has new steps of its own."""
    for n, (drafted, old, new) in enumerate(zip(*map(stage_designs, (draft, before, after)), strict=False)):
        if new.step == old.step:
            loads = {
                kind: _redrafted_loads(*(getattr(each, kind) for each in (drafted, old, new)))
                for kind in ("mass", "force")
            }
            seen = structs.replace(stage_designs(after)[n], step=drafted.step, **loads)
            after = with_stage(after, n, seen)
    return after


def _redrafted_loads(
    drafted: Sequence[Mass | Force], old: Sequence[Mass | Force], new: Sequence[Mass | Force]
) -> tuple[Mass | Force, ...]:
    """Each load that was there before, and whose `during` was not changed meanwhile, has that of the draft."""
    found = []
    for n, load in enumerate(new):
        was = n if len(old) == len(new) else old.index(load) if load in old else None
        unchanged = was is not None and old[was].during == load.during
        found.append(structs.replace(load, during=drafted[was].during) if was is not None and unchanged else load)
    return tuple(found)
