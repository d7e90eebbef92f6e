"""The open design: its result, its pins, its undo stack, and what is selected in it. The window holds no other copy."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from msgspec import structs
from PySide6.QtCore import QObject, Signal

from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.estimates import with_estimates_following
from configurator.design.pins import LETTERS, Pin, without_project
from configurator.design.stages import OWN_TABLES, stage_designs, with_stage
from configurator.design.step_edits import redrafted
from configurator.design.texts import Words, window_language
from configurator.design.types import Design, Part
from configurator.design.units import Units
from configurator.geometry.targets import Target
from configurator.gui.refusal import Refusal
from configurator.model.machine import Machine, evaluate_machine
from configurator.model.result import Result
from configurator.output.opening import Opened
from configurator.parts.drive_parts import NO_DRIVE_PARTS
from configurator.parts.library import with_parts_in_use
from configurator.parts.prices import NO_PRICES, PriceList
from configurator.parts.stiffness import Reading
from configurator.selection.changing import GuideChanger
from configurator.selection.following import with_points_following
from configurator.selection.part_sets import offering

MOST_UNDO_STEPS = 1000


class Work(NamedTuple):
    """What is saved, and what Undo goes back to."""

    design: Design
    pins: tuple[Pin, ...]
    draft: Design | None = None
    """The design with its steps as the table has them, while those are refused."""


def _outcome(design: Design) -> Machine | DesignError:
    try:
        return evaluate_machine(design)
    except DesignError as error:
        return error


class Document(QObject):
    changed = Signal()
    """Anything that is shown has changed."""
    reset = Signal()
    """The design was replaced other than by typing, so fields drop what is half typed."""
    opened = Signal()
    """Another design has taken this one's place. Whoever keeps something of the old one drops it."""
    moved = Signal()
    """Another instant or load case is shown. While the cycle plays, this comes with every frame."""
    sought = Signal(tuple)
    """The field that the user wants to go to."""
    previewed = Signal()
    """A preview has begun, changed or ended."""

    def __init__(self, opened: Opened) -> None:
        super().__init__()
        self.units = Units(language=window_language())
        self.problems: dict[QObject, str] = {}
        """Fields whose text cannot be used, each with the reason. While there are any, the result is out of date."""
        self.library: tuple[Part, ...] = ()
        """The user's own parts."""
        self.readings: tuple[Reading, ...] = ()
        """What the user has read off the makers' graphs of deformation."""
        self.drive_parts = NO_DRIVE_PARTS
        """The user's own motors, gearboxes and screws."""
        self.prices = NO_PRICES
        self.preview: Machine | None = None
        """The machine with other parts, while they are tried. Only the 3D view and the verdict show it."""
        self.preview_caveat: Words = ""
        """What speaks against the preview, and is not in its verdict."""
        self.changed.connect(self.end_preview)
        self._offered: tuple[Result, tuple[Part, ...], Result] | None = None
        self.load(opened, None)

    def load(self, opened: Opened, path: Path | None, saved: bool = True) -> None:
        """Everything that belongs to one design is set here, so that none of it passes to the next."""
        self.machine: Machine = opened.machine
        self.pins: tuple[Pin, ...] = opened.pins
        self.draft: Design | None = None
        self.refusal: Refusal | None = None
        self._variants: dict[Pin, Machine | DesignError] = {}
        self.stage = 0
        self.posed = False
        """Whether a gantry stands where the chosen phase has it."""
        self.path = path
        self.text = opened.text
        """Of the file, when it was last opened or saved."""
        self.saved: Design | None = self.whole if saved else None
        self.saved_pins = self.pins
        self.selection: Target | None = None
        self.phase: int | None = None
        self.time_s: float | None = None
        """The instant of the cycle that the 3D view shows, which lies in `phase`. None shows that load case itself."""
        self._undo: list[Work] = []
        self._redo: list[Work] = []
        self._gesture: object = None
        self._told: tuple[Design, Words] | None = None
        self._changers: list[GuideChanger] = []
        self._settle()
        self.opened.emit()

    @property
    def whole(self) -> Design:
        return self.machine.design

    @property
    def work(self) -> Work:
        return Work(self.whole, self.pins, self.draft)

    def file_text(self) -> str:
        """What a save would write now."""
        from configurator.output.saving import design_text

        return design_text(self.machine, self.text, self.pins)

    @property
    def result(self) -> Result:
        """Of the stage that is shown."""
        return self.machine.stages[self.stage]

    @property
    def design(self) -> Design:
        """As seen from the stage that is shown."""
        return self.result.design

    @property
    def drafted(self) -> Design:
        """The same, with the steps as they are typed, even while they are refused."""
        return stage_designs(self.draft)[self.stage] if self.draft else self.design

    @property
    def offered(self) -> Result:
        """The result with the user's own parts on offer. `edit` takes designs that are made from it."""
        if not self._offered or self._offered[0] is not self.result or self._offered[1] is not self.library:
            self._offered = (self.result, self.library, offering(self.result, self.library))
        return self._offered[2]

    @property
    def changer(self) -> GuideChanger:
        """Of the stage that is shown. It remembers what changes of family, system and parts have dropped."""
        return self._changers[self.stage]

    def _note_guides(self) -> None:
        stages = self.machine.stages
        del self._changers[len(stages) :]
        self._changers += [GuideChanger() for _ in stages[len(self._changers) :]]
        self.changer.note(self.result)

    def set_library(self, parts: tuple[Part, ...]) -> None:
        self.library = parts
        self.changed.emit()

    def set_prices(self, prices: PriceList) -> None:
        self.prices = prices
        self.changed.emit()

    def whole_with(self, design: Design) -> Design:
        """The whole design as it would be, were the stage that is shown changed to `design`."""
        return with_parts_in_use(with_stage(self.whole, self.stage, design), self.whole, self.library)

    def show_preview(self, design: Design, caveat: Words = "") -> None:
        """Of the stage that is shown. The present design is no preview, nor is one that cannot be calculated."""
        whole = self.whole_with(design)
        if self.preview and self.preview.design == whole:
            return
        if whole != self.whole and isinstance(outcome := _outcome(whole), Machine):
            self.preview = outcome
            self.preview_caveat = caveat
            self.previewed.emit()
        else:
            self.end_preview()

    def end_preview(self) -> None:
        if self.preview:
            self.preview = None
            self.previewed.emit()

    @property
    def modified(self) -> bool:
        return self.whole != self.saved or self.pins != self.saved_pins or self.draft is not None

    @property
    def stale(self) -> bool:
        return bool(self.problems)

    @property
    def gesture(self) -> object:
        """Whoever is in the middle of an edit, such as the field that is typed in."""
        return self._gesture

    @property
    def can_undo(self) -> bool:
        return bool(self._undo or self.problems)

    @property
    def before_edit(self) -> Design | None:
        """What Undo would go back to, unless the last step was itself an Undo."""
        return self._undo[-1].design if self._undo and not self._redo else None

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def edit(self, change: Callable[[Design], Design], gesture: object = None) -> None:
        """Changes the design as seen from the stage that is shown. A point under a force goes along with it."""
        told: Words = ""

        def changed(whole: Design) -> Design:
            nonlocal told
            seen = stage_designs(whole)[self.stage]
            design, told = with_points_following(change(seen), seen)
            return with_stage(whole, self.stage, design)

        self.edit_whole(changed, gesture)
        if told:
            self.tell(told)

    def edit_whole(self, change: Callable[[Design], Design], gesture: object = None) -> None:
        """Raises DesignError, and then nothing has changed.

        Edits with the same `gesture`, such as the keys of one number or the moves of one drag, make one undo step.
        Each of them starts from the design as it was before the first.
        """
        going_on = gesture is not None and gesture is self._gesture
        before = self._undo[-1] if going_on else self.work
        design = with_parts_in_use(change(before.design), before.design, self.library)
        design = with_estimates_following(design, before.design)
        if design == self.whole:
            return
        if before.draft:
            self._change_to(self._tried(redrafted(before.draft, before.design, design), design), gesture)
        else:
            self._change_to(Work(design, self.pins), gesture)

    def edit_steps(self, change: Callable[[Design], Design], gesture: object = None) -> None:
        """As `edit`, but what cannot be calculated is kept as a draft, so that a cycle can be built step by step."""
        before = self._undo[-1] if gesture is not None and gesture is self._gesture else self.work
        start = before.draft or before.design
        seen, last_valid = (stage_designs(each)[self.stage] for each in (start, before.design))
        design, told = with_points_following(change(seen), last_valid)
        wanted = with_estimates_following(with_stage(start, self.stage, design), start)
        if wanted != (self.draft or self.whole):
            self._change_to(self._tried(wanted, before.design), gesture)
            if told:
                self.tell(told)

    def _tried(self, wanted: Design, fallback: Design) -> Work:
        outcome = _outcome(wanted)
        return Work(wanted, self.pins) if isinstance(outcome, Machine) else Work(fallback, self.pins, wanted)

    def drop_draft(self) -> None:
        """Goes back to the last steps that could be calculated."""
        if self.draft:
            self._change_to(Work(self.whole, self.pins))

    def _change_to(self, work: Work, gesture: object = None) -> None:
        before = self.work
        self._take(work)
        if gesture is None or gesture is not self._gesture:
            self._undo.append(before)
            del self._undo[:-MOST_UNDO_STEPS]
        self._redo.clear()
        self._gesture = gesture
        self._announce()

    @property
    def can_pin(self) -> bool:
        present = without_project(self.whole)
        return len(self.pins) < len(LETTERS) and all(pin.design != present for pin in self.pins)

    def pin(self, whole: Design | None = None) -> None:
        """Keeps a design, by default the present one, for comparing, under the first free letter."""
        taken = {pin.letter for pin in self.pins}
        letter = next(letter for letter in LETTERS if letter not in taken)
        pin = Pin(letter=letter, design=without_project(whole or self.whole))
        self._change_to(self.work._replace(pins=(*self.pins, pin)))

    def unpin(self, pin: Pin) -> None:
        self._change_to(self.work._replace(pins=tuple(other for other in self.pins if other != pin)))

    def go_back_to(self, pin: Pin) -> None:
        """Title, customer and notes stay as they are."""
        self.edit_whole(lambda whole: structs.replace(pin.design, project=whole.project))

    def variant(self, pin: Pin) -> Machine | DesignError:
        """A pin's results, or why there are none. A bad pin does not keep its file from opening."""
        if pin not in self._variants:
            self._variants[pin] = _outcome(pin.design)
        return self._variants[pin]

    @property
    def pinned(self) -> dict[str, Machine]:
        """The variants that can be compared, each under its heading."""
        variants = {self.units.text(pin.name): self.variant(pin) for pin in self.pins}
        return {name: variant for name, variant in variants.items() if isinstance(variant, Machine)}

    def end_gesture(self, gesture: object, keep: bool = True) -> None:
        if gesture is self._gesture:
            self._gesture = None
            if not keep or self._undo[-1] == self.work:
                self._take(self._undo.pop())
                self._announce()

    def undo(self) -> None:
        if self.problems.keys() - {self.refusal} and self._gesture is None:
            self._settle()
        else:
            self._step(self._undo, self._redo)

    def drop_bad_text(self) -> None:
        """Every field whose text cannot be used goes back to what the design has."""
        if self.problems.keys() - {self.refusal}:
            self._settle()

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def _step(self, source: list[Work], sink: list[Work]) -> None:
        if source:
            sink.append(self.work)
            self._take(source.pop())
            self._follow(sink[-1].design)
            self._settle()

    def _take(self, work: Work) -> None:
        if work.design is not self.whole:
            self.machine = evaluate_machine(work.design)
        self.pins = work.pins
        self._take_draft(work.draft)
        self.stage = min(self.stage, len(work.design.stage))

    def _take_draft(self, draft: Design | None) -> None:
        if self.refusal:
            self.problems.pop(self.refusal, None)
        self.draft = draft
        self.refusal = None
        if draft and isinstance(error := _outcome(draft), DesignError):
            self.refusal = Refusal(draft, error)

    def _follow(self, before: Design) -> None:
        """Shows the stage in which an undo has changed something."""
        changed = [
            n for n, pair in enumerate(zip(before.stage, self.whole.stage, strict=False), 1) if pair[0] != pair[1]
        ]
        lowest = any(getattr(before, key) != getattr(self.whole, key) for key in OWN_TABLES)
        self.stage = 0 if lowest else changed[0] if changed else self.stage

    def show_stage(self, stage: int) -> None:
        if stage != self.stage:
            self.stage = stage
            self.selection = None
            self.phase = None
            self.time_s = None
            self.posed = False
            self._settle()

    def _settle(self) -> None:
        self._gesture = None
        self.problems.clear()
        self.reset.emit()
        self._announce()

    def _announce(self) -> None:
        self._note_guides()
        target = self.selection
        sliders = self.result.sliders
        if target and (
            not edit.exists(self.design, target.field)
            or (
                target.slider is not None
                and (target.slider >= len(sliders) or sliders[target.slider].guide.field != target.field)
            )
        ):
            self.selection = None
        if self.phase is not None and self.phase >= len(self.result.cases):
            self.phase = None
        if self.time_s is not None:
            self.time_s = min(self.time_s, self.result.cycle.duration_s)
            self.phase = self.result.cycle.at(self.time_s)[0]
        if self.refusal:
            self.problems[self.refusal] = self.refusal.words(self.units)
        self.changed.emit()

    def tell(self, words: Words) -> None:
        """Says what the last edit has done beyond what was asked. It stands until the design changes again."""
        self._told = (self.whole, words)
        self.changed.emit()

    @property
    def told(self) -> Words:
        return self._told[1] if self._told and self._told[0] is self.whole else ""

    def set_problem(self, field: QObject, reason: str) -> None:
        if reason != self.problems.get(field, ""):
            self.problems[field] = reason
            if not reason:
                del self.problems[field]
            self.changed.emit()

    def select(self, target: Target | None) -> None:
        if target != self.selection:
            self.selection = target
            self.changed.emit()

    def show_phase(self, phase: int | None, posed: bool = True) -> None:
        posed = posed and phase is not None
        if (phase, posed, None) != (self.phase, self.posed, self.time_s):
            self.phase = phase
            self.posed = posed
            self.time_s = None
            self.changed.emit()
        self.moved.emit()

    def show_time(self, time_s: float) -> None:
        """Puts the 3D view at an instant of the cycle."""
        phase = self.result.cycle.at(time_s)[0]
        another = (phase, False) != (self.phase, self.posed)
        self.phase = phase
        self.posed = False
        self.time_s = time_s
        if another:
            self.changed.emit()
        self.moved.emit()

    def set_inches(self, inches: bool) -> None:
        self.units = structs.replace(self.units, inches=inches)
        self._settle()

    def mark_saved(self, path: Path, text: str) -> None:
        self.path = path
        self.text = text
        self.saved = self.whole
        self.saved_pins = self.pins
        self.changed.emit()
