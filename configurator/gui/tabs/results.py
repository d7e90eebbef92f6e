"""The tabs that are tables: slider loads and parts list."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QLineEdit

from configurator.design.errors import DesignError
from configurator.design.texts import _
from configurator.geometry.targets import slider_target
from configurator.gui.document import Document
from configurator.gui.tables import WrappingTable
from configurator.gui.widgets import Aside, Combo, Panel, alarm, column, plain_label, row, tip, tool_button
from configurator.gui.words import explained
from configurator.model.sliders import SliderResult
from configurator.output import costs, sharings, tables


class SlidersTab(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.phase = Combo(_("Phase. Each slider at its worst, one phase, or every phase."), letters=22)
        self.phase.setObjectName("table phase")
        self.phase.activated.connect(self._choose)
        self.table = WrappingTable("slider loads", _("Slider loads"), stretch=1, least_px=70)
        self.table.currentCellChanged.connect(self._select)
        self._every = False
        self._view: object = None
        self.both = QCheckBox(_("Both sharings"))
        self.both.setObjectName("both sharings")
        self.both.setToolTip(tip(_("Each slider by both ways of sharing the load. Conditions says which one governs.")))
        self.both.clicked.connect(lambda: self.refresh())
        note = Aside(_("Carriage on slider. Radial force is negative towards the weak side. All figures are derived."))
        self.setLayout(column(row(self.phase, self.both, note, None, margin=4, spacing=8), self.table, spacing=0))

    def _choose(self, index: int) -> None:
        self._every = index == 1
        self.document.show_phase(index - 2 if index > 1 else None)
        self.refresh()

    def _phases(self) -> Sequence[int] | None:
        """Those that are shown; None for each slider's worst."""
        if self._every:
            return range(len(self.document.result.cases))
        return None if self.document.phase is None else (self.document.phase,)

    def _rows_each(self) -> int:
        return len(self._phases() or (None,)) * (2 if self.both.isChecked() else 1)

    def _select(self, line: int) -> None:
        if line >= 0:
            self.document.select(slider_target(self.document.result, line // self._rows_each()))

    def refresh(self) -> None:
        result = self.document.result
        phase = self.document.phase
        selection = self.document.selection
        labels = [self.document.units.text(each.label) for each in result.cases]
        self._every = self._every and phase is None
        self.phase.offer(
            [_("Each slider's worst phase"), _("Every phase"), *labels],
            int(self._every) if phase is None else phase + 2,
        )
        phases = self._phases()
        cases = [(slider, each) for slider in result.sliders for each in phases or (None,)]
        table = tables.Table("", tables.SLIDER_HEADS, [tables.slider_row(result, *case) for case in cases])
        tones = ["error" if (result.utilisation(*case) or 0) > 1 + 1e-9 else None for case in cases]
        if self.both.isChecked():
            table = sharings.both_table(result, phases)
            second = ["error" if doubted else "muted" for doubted in sharings.doubted(result, phases)]
            tones = [tone for pair in zip(tones, second, strict=True) for tone in pair]
        elif phases is None:
            table = sharings.with_other_safety(table, result)
            tones = [
                "error" if doubted else tone for tone, doubted in zip(tones, sharings.doubted(result), strict=True)
            ]
        phase_column = 2 if self.both.isChecked() else 1
        if phase is not None:  # the box above names it
            table = table.without_column(phase_column)
        self.table.stretch = phase_column if phase is None else phase_column - 1
        self.table.show_table(table, self.document.units, tones)
        index = selection.slider if selection else None
        if index is None or self.table.currentRow() // self._rows_each() != index:
            self.table.choose_row(None if index is None else index * self._rows_each())
        self._bring_into_sight(cases)

    def _bring_into_sight(self, cases: list[tuple[SliderResult, int | None]]) -> None:
        """The rows of the governing slider. Scrolling by hand holds until another view or slider takes their place."""
        result = self.document.result
        governing = max(range(len(cases)), key=lambda n: result.utilisation(*cases[n]) or 0.0, default=0)
        each = 2 if self.both.isChecked() else 1
        lines = range(governing * each, (governing + 1) * each)
        view = (lines, len(cases), self.document.phase)
        if view != self._view and not self.table.hasFocus():
            self.table.scroll_to_rows(lines)
        self._view = view


def take_code(document: Document, text: str) -> str:
    """Selects the product of an order code. Returns why not, if it cannot."""
    from configurator.ordering.codes import parse_code
    from configurator.selection.products import with_product

    try:
        document.edit(lambda _before: with_product(document.offered, parse_code(text)))
    except DesignError as error:
        return explained(error)
    return ""


class PartsTab(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.table = WrappingTable("parts list", _("Parts list"), stretch=-2)
        self.code = QLineEdit(placeholderText=_("Paste an order code, and press Enter to select it"))
        self.problem = alarm()
        self.code.setObjectName("order code")
        self.code.setToolTip(tip(_("Order code. Of a rail, a slider, a system or a unit, such as TLV-43-05680-NIC.")))
        self.code.returnPressed.connect(self._take)
        self.code.textEdited.connect(self.problem.clear)
        document.opened.connect(self.code.clear)
        document.opened.connect(self.problem.clear)
        options = tool_button(
            _("Options…"), lambda: document.sought.emit(("order",)), _("Seals, finish, spares and plates.")
        )
        self.problem.setWordWrap(False)
        self.problem.setMinimumWidth(1)
        self.total = plain_label(wrap=True)
        self.total.setObjectName("total cost")
        self.total.setContentsMargins(6, 3, 6, 3)
        self.setLayout(column(row(self.code, self.problem, options, margin=4), self.table, self.total, spacing=0))

    def _take(self) -> None:
        self.problem.setText(take_code(self.document, self.code.text()))
        if not self.problem.text():
            self.code.clear()

    def refresh(self) -> None:
        machine = self.document.machine
        prices = self.document.prices
        units = self.document.units
        self.table.show_table(
            costs.priced_parts_table(machine, prices) if prices else tables.parts_table(machine), units
        )
        self.total.setText(units.text(costs.total_words(machine, prices)) if prices else "")
        self.total.setVisible(bool(prices))
