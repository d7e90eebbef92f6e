"""Find parts: the advice and the alternatives. Hover to preview one, click to take it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt

from configurator.design import schema
from configurator.design.errors import DesignError
from configurator.design.pins import LETTERS, Pin, without_project
from configurator.design.schema import option_label
from configurator.design.stages import stage_names
from configurator.design.texts import Text, Words, _, joined
from configurator.gui.background import Cancelled, waited_for
from configurator.gui.jobs import Job
from configurator.gui.number_box import NumberBox
from configurator.gui.tabs.find_table import FindTable
from configurator.gui.view.viewport import Viewport
from configurator.gui.widgets import Aside, Combo, More, Panel, ask, column, muted, row, tool_button
from configurator.gui.words import explained, translated
from configurator.model.families import FAMILIES
from configurator.model.result import Result
from configurator.model.screening import Checkpoint
from configurator.output import studies
from configurator.output.shortlist import NEED_DETAILS, Entry, Shortlist, work_out
from configurator.parts.prices import PriceList
from configurator.selection.advice import advise
from configurator.selection.candidate import Candidate
from configurator.selection.drive_change import drive_change_words
from configurator.selection.search import ALL, Filters, Found, search
from configurator.selection.stages import size_stages

_HEIGHT = schema.number(
    "Greatest height", "mm", 1, 1e4, "The room there is for rail and slider: 18 to 125 mm.", "any height"
)


def _remark(candidates: list[Candidate]) -> Words:
    """What a click changes beside the parts."""
    remarks: list[Words] = []
    if any(candidate.screened.passes and candidate.is_regeared for candidate in candidates):
        remarks.append(Text("Some pass only with another gear ratio, which a click takes too."))
    if any(each.screened.passes and each.is_equipped_anew for each in candidates):
        remarks.append(Text("A click also takes the finish, seals or wipers that the surroundings need."))
    passing = (each for each in candidates if each.screened.passes)
    changes = (drive_change_words(each.before, each.screened.setup.design) for each in passing)
    if change := next(filter(None, changes), ""):
        remarks.append(Text("Some change the drive. {change}", change=change))
    return joined(remarks)


def _shortlist(
    find: Callable[[Checkpoint], Found], present: Result, prices: PriceList, detailed: bool, checkpoint: Checkpoint
) -> Shortlist:
    """A list that is sorted by its details comes with them, so that no row moves once it is shown."""
    found = find(checkpoint)
    shortlist = Shortlist(found, advise(present, found), prices)
    if detailed:
        work_out(shortlist.entries, prices, checkpoint)
    return shortlist


class FindTab(Panel):
    def __init__(self, view: Viewport) -> None:
        super().__init__(view.document)
        self.shortlist: Shortlist | None = None
        self._asked: tuple[object, ...] = ()
        self.family = Combo(_("Family. Where to look."), letters=10)
        self.system = Combo(_("System. Another one may change the number of guides."), letters=9)
        self.series = Combo(_("Series. Only sliders of one kind."), letters=8)
        for combo, first in ((self.system, _("This system")), (self.series, _("All series"))):
            combo.setMinimumWidth(max(combo.sizeHint().width(), self.fontMetrics().horizontalAdvance(first) + 32))
        self.height_box = NumberBox("greatest height", _HEIGHT, None, self.document.units, self.refresh)
        self.height_box.setFixedWidth(76)
        self.height_unit = muted()
        self.status = Aside()
        self.job = Job(self._show)
        self.details_job = Job(self._detailed)
        self.table = FindTable()
        self.table.pointed.connect(self._preview)
        self.table.taken.connect(self._take)
        self.table.pin_toggled.connect(self._toggle_pin)
        self.table.rearranged.connect(self._list)
        for combo in (self.family, self.system, self.series):
            combo.activated.connect(self.refresh)
        self.all_stages = tool_button(
            _("All stages"),
            self._size_stages,
            _("Take the recommended parts in every stage, from the top down."),
        )
        filters = row(
            self.family,
            self.system,
            self.series,
            self.height_box,
            self.height_unit,
            self.all_stages,
            None,
            self.status,
            self.job,
            self.details_job,
            margin=4,
        )
        self.remark = muted(wrap=True)
        self.remark.setContentsMargins(6, 0, 0, 3)
        self.remark.hide()
        self.more = More("why", _("Why?"), _("The whole advice, with what speaks against the smallest part."))
        self.more.setFixedHeight(19)
        self.more.clicked.connect(self._say)
        self.more.hide()
        advice = row(self.remark, self.more)
        advice.setStretch(0, 1)
        advice.setAlignment(self.more, Qt.AlignmentFlag.AlignTop)
        self.setLayout(column(filters, advice, self.table, spacing=0))
        self.document.opened.connect(self._forget)

    def _forget(self) -> None:
        """The filters and what they found belong to the design that was open."""
        self.job.stop()
        self._asked = ()
        self.table.order = None
        self.table.unfolded.clear()
        self._show(None)
        self.status.clear()
        self.height_box.clear()
        for combo in (self.family, self.system, self.series):
            combo.setCurrentIndex(0)
        if self.isVisible():
            self.refresh()

    def _filters(self) -> Filters:
        """Also offers what goes with the chosen family."""
        result = self.document.offered
        titles = {name: translated(family.title) for name, family in FAMILIES.items()}
        self.family.offer_ids({None: _("This family"), ALL: _("All families")} | titles, self.family.chosen_id)
        name = self.family.chosen_id
        systems: dict[str, str] = {}
        series: dict[str, str] = {}
        if name != ALL:
            family = FAMILIES[name] if name else result.family
            systems = {system: translated(family.system_title(system)) for system in family.systems}
            series = {
                part_set.series: translated(option_label(part_set.series))
                for roles in family.systems.values()
                for part_set in family.part_sets(result.design, roles)
            }
        self.system.offer_ids({None: _("This system"), ALL: _("All systems")} | systems, self.system.chosen_id)
        self.series.offer_ids({None: _("All series")} | series, self.series.chosen_id)
        self.height_box.units = self.document.units
        self.height_unit.setText(self.document.units.name("mm"))
        return Filters(
            family=name,
            system=self.system.chosen_id,
            series=self.series.chosen_id,
            max_height_mm=self.height_box.value(),
        )

    def _size_stages(self) -> None:
        whole = self.document.whole
        library = self.document.library
        readings = self.document.readings
        try:
            work = partial(size_stages, whole, self._filters(), library=library, readings=readings, recommended=True)
            sized = waited_for(self, _("Finding parts for all stages…"), work)
        except DesignError as error:
            ask(self, _("The filters do not suit every stage: {error}", error=explained(error)))
            return
        except Cancelled:
            return
        self.document.edit_whole(lambda _before: sized.design)
        stages_sized = list(zip(stage_names(whole), sized.found, sized.advice, strict=True))
        self.document.tell(
            joined(
                Text("{stage} has the first part that passes. {why}", stage=name, why=advice.why)
                for name, found, advice in stages_sized
                if found.passing and advice.recommended is None
            )
        )
        if lacking := [name for name, found, _advice in stages_sized if not found.passing]:
            stages = translated(lacking[0])
            for name in lacking[1:]:
                stages = _("{others} or {last}", others=stages, last=translated(name))
            if sized.design == whole:
                message = _("No part within the filters passes in {stages}. Nothing was changed.", stages=stages)
            else:
                message = _(
                    "No part within the filters passes in {stages}. The other stages have their new parts.",
                    stages=stages,
                )
            ask(self, message)

    def refresh(self) -> None:
        document = self.document
        self.all_stages.setVisible(document.machine.is_gantry)
        try:
            filters = self._filters()
        except DesignError as error:
            self.job.stop()
            self._asked = ()
            self._show(None)
            self.status.setText(explained(error))
            return
        asked = (document.design, filters, document.library, document.readings, document.prices)
        if asked != self._asked:
            self._asked = asked
            self.details_job.stop()
            find = partial(search, document.result, filters, library=document.library, readings=document.readings)
            self.job.start(partial(_shortlist, find, document.result, document.prices, self._sorts_by_details))
        elif not self.job.busy:
            self._list()

    @property
    def candidates(self) -> list[Candidate]:
        """All that were found, folded away or not."""
        return [entry.candidate for entry in self.shortlist.entries] if self.shortlist else []

    @property
    def _sorts_by_details(self) -> bool:
        return bool(self.table.order and self.table.order.column in NEED_DETAILS)

    def _show(self, shortlist: Shortlist | None) -> None:
        self.shortlist = shortlist
        self.details_job.stop()
        self.document.end_preview()
        self._list()

    def _say(self) -> None:
        """The advice in one line, or in full; and what a click would change beside the parts."""
        shortlist = self.shortlist
        units = self.document.units
        advice = shortlist.advice if shortlist and shortlist.found.passing else None
        found = studies.count_words(shortlist.found, lightest_first=False) if shortlist else _("Cancelled.")
        self.status.setText(units.text(found))
        why = "" if advice is None else (studies.advice_words if self.more.isChecked() else studies.why_words)(advice)
        left_out = studies.left_out_words(shortlist.found) if shortlist else ""
        stiffness = studies.stiffness_words(shortlist.found) if shortlist else ""
        self.remark.setText(units.text(joined((why, left_out, stiffness, _remark(self.candidates)))))
        self.remark.setVisible(bool(self.remark.text()))
        self.more.setVisible(bool(advice and advice.recommended))

    def _list(self) -> None:
        """Shows the rows as they are now sorted and folded, and has their warnings and costs worked out."""
        table = self.table
        self._say()
        scope = (self.family.chosen_id is not None, self.system.chosen_id is not None)
        table.show_list(self.shortlist, self.document.units, scope, self._pin_letter)
        if self.document.preview is None or not table.hasFocus():
            self._mark_present()
        if self.shortlist and not self.job.busy:
            wanted = self.shortlist.entries if self._sorts_by_details else [line.entry for line in table.lines]
            if lacking := [entry for entry in wanted if entry.details is None]:
                self.details_job.start(partial(work_out, lacking, self.shortlist.prices))

    def _detailed(self, done: bool | None) -> None:
        if done:
            if self._sorts_by_details:  # the rows move under the mouse
                self.document.end_preview()
            self._list()

    def _mark_present(self) -> None:
        """Selects the row of the design's own parts, without scrolling away from the advice."""
        table = self.table
        table.setAutoScroll(False)
        table.choose_row(next((n for n, line in enumerate(table.lines) if self._is_present(line.entry)), None))
        table.setAutoScroll(True)

    def _is_present(self, entry: Entry) -> bool:
        return entry.candidate.has_parts_of(self.document.result)

    def _pin_of(self, entry: Entry) -> Pin | None:
        if not self.document.pins or self.job.busy:
            return None
        design = without_project(self.document.whole_with(entry.candidate.design))
        return next((pin for pin in self.document.pins if pin.design == design), None)

    def _pin_letter(self, entry: Entry) -> str:
        pin = self._pin_of(entry)
        return pin.letter if pin else ""

    def _toggle_pin(self, entry: Entry) -> None:
        document = self.document
        if self.job.busy:
            return
        if pin := self._pin_of(entry):
            document.unpin(pin)
        elif len(document.pins) < len(LETTERS):
            document.pin(document.whole_with(entry.candidate.design))
        else:
            ask(self, _("Four variants are pinned already. Unpin one here, or under Compare."))

    def _preview(self, entry: Entry | None) -> None:
        if entry and not self.job.busy and self.isEnabled():
            self.document.show_preview(entry.candidate.design, studies.unsuited_words(entry.candidate))
        else:
            self.document.end_preview()
            self._mark_present()

    def _take(self, entry: Entry) -> None:
        # A list that is being worked out anew still holds the design as it was before the last edit.
        if not self.job.busy:
            self.document.end_preview()
            try:
                self.document.edit(lambda _before: entry.candidate.design)
                if unsuited := studies.unsuited_words(entry.candidate):
                    self.document.tell(unsuited)
            except DesignError as error:
                ask(self, _("The part cannot go into this design.\n\n{error}", error=explained(error)))
