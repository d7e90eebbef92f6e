"""The Margins tab: limits, the map of the payload's centre, and safety and life against any input."""

import math
from functools import partial

from PySide6.QtWidgets import QStackedWidget

from configurator.design.texts import Text, _
from configurator.geometry.marks import Mark
from configurator.gui.document import Document
from configurator.gui.jobs import Job
from configurator.gui.painting import Canvas
from configurator.gui.tables import TextTable
from configurator.gui.widgets import Aside, Combo, Panel, column, holding, row
from configurator.gui.words import translated
from configurator.output import studies
from configurator.output.charts import Curve, chart
from configurator.selection import margins
from configurator.selection.margins import Margin, Region, Sweep
from configurator.selection.other_checks import Used, has_other_checks, used_along

_MOST_USED = 3.0
"""The chart ends at so many times what is allowed, or at twice what is used now."""


class MarginsTab(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.region: Region | None = None
        self.sweep: Sweep | None = None
        self.used: Used | None = None
        self._asked: tuple[object, ...] = ()
        self._result = document.result
        self._name = ""
        self._payload: int | None = None
        self.choice = Combo(
            _("The limits, or charts of safety, life and the other checks against one input."), letters=26
        )
        self.choice.setObjectName("margin")
        self.choice.activated.connect(self.refresh)
        self.status = Aside()
        self.job = Job(self._show, delay_ms=80)
        self.table = TextTable("margins", _("Margins"), stretch=3)
        self.map = Canvas(self._map)
        self.chart = Canvas(self._chart)
        self.pages = QStackedWidget()
        both = row(self.table, self.map, spacing=0)
        both.setStretch(0, 11)
        both.setStretch(1, 9)
        self.pages.addWidget(holding(both))
        self.pages.addWidget(self.chart)
        self.setLayout(
            column(row(self.choice, self.status, None, self.job, margin=4, spacing=8), self.pages, spacing=0)
        )

    def refresh(self) -> None:
        result = self.document.result
        selection = self.document.selection
        inputs = margins.sweepable(result)
        labels = {parameter.field: translated(parameter.spec.label) for parameter in inputs}
        self.choice.offer_ids({None: _("Limits and map")} | labels, self.choice.chosen_id)
        swept = next((parameter for parameter in inputs if parameter.field == self.choice.chosen_id), None)
        name = labels[swept.field] if swept else ""
        payload = margins.payload_of(
            result.design, int(selection.field[1]) if selection and selection.field[0] == "mass" else None
        )
        asked = (result.design, self.choice.chosen_id, payload, self.document.units)
        if asked == self._asked:
            return
        self._asked = asked
        self._result = result
        self._name = name
        self.region = None
        self.sweep = None
        self.used = None
        self._payload = payload
        self.map.setVisible(payload is not None)
        self.pages.setCurrentIndex(swept is not None)
        self.table.setEnabled(False)
        self.status.setText(self._chart_note() if swept else self._map_note())
        self.job.start(partial(margins.sweep, result, swept) if swept else partial(margins.margins, result, payload))
        self.pages.update()

    def _chart_note(self) -> str:
        if self.document.machine.is_gantry:
            return _("The dot is the present stage, alone.")
        return _("The dot is the present design.")

    def _map_note(self) -> str:
        overhang = _("Overhang is from the sliders' middle.")
        if self._payload is None:
            return overhang
        name = self._result.design.mass[self._payload].name
        payload = _("Payload is {mass}.", mass=name) if name else _("Payload is the heaviest mass.")
        return f"{payload} {overhang}"

    def _show(self, outcome: Sweep | Used | list[Margin] | Region | None) -> None:
        """The limits come first, since a gantry's map takes seconds."""
        if outcome is None:
            self.status.setText(_("Cancelled."))
            if not self.table.isEnabled():  # it still has the limits of the design before
                self.table.show_table(studies.margins_table([]), self.document.units)
        elif isinstance(outcome, Sweep):
            self.sweep = outcome
            if has_other_checks(self._result):
                self.job.start(partial(used_along, self._result, outcome))
        elif isinstance(outcome, Used):
            self.used = outcome
            nearest = _("Of the other checks, the nearest now is: {check}.", check=translated(outcome.governs))
            self.status.setText(f"{self._chart_note()} {nearest}")
        elif isinstance(outcome, Region):
            self.region = outcome
        else:
            self.table.show_table(studies.margins_table(outcome), self.document.units)
            self.table.setEnabled(True)
            if self._payload is not None:
                self.job.start(partial(margins.region, self._result, outcome, self._payload))
        self.map.update()
        self.chart.update()

    def _map(self, width: float, height: float) -> list[Mark]:
        box = (0, 0, width, height)
        return studies.region_marks(self._result, self.region, box, self.document.units) if self.region else []

    def _chart(self, width: float, height: float) -> list[Mark]:
        if self.sweep is None:
            return []
        units = self.document.units
        split = 2 * width / 3 if has_other_checks(self._result) else width
        marks = studies.sweep_marks(self._result, self._name, self.sweep, (0, 0, split, height), units)
        if self.used:
            parameter = self.sweep.parameter
            curve = _curve(self.used, parameter.get(self._result.design))
            marks += chart(curve, (split, 0, width, height), self._name, parameter.spec.unit, units)
        return marks


def _curve(used: Used, present: float) -> Curve:
    most = max(_MOST_USED, 2 * used.present)
    shares = [100 * ratio if ratio is not None and ratio <= most else None for ratio in used.ratios]
    points = list(zip(used.values, shares, strict=True))
    here = (present, 100 * used.present) if math.isfinite(used.present) else None
    return Curve(Text("Other checks, the nearest to its limit"), "%", points, 100.0, present=here)
