"""Under a failing verdict: the changes that would make the design pass."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QPushButton

from configurator.design.stages import whole_of
from configurator.design.texts import _
from configurator.gui.document import Document
from configurator.gui.jobs import Job
from configurator.gui.widgets import Panel, bold, button, column, muted, plain_label, row, tip
from configurator.model.result import Result
from configurator.output.tables import figures_sentence
from configurator.selection.drive_remedies import error_codes
from configurator.selection.remedies import MOST_REMEDIES, Remedy, remedies

_MANY_CHECKS = 10
_FIGURE_MISSING = {"deflection-unknown", "drive-incomplete", "life-unknown"}
_OF_THE_SCREW = {"screw-life", "screw-speed", "screw-buckling"}
_BUTTON_PX = 23


def _two_lines(text: str, metrics: QFontMetrics, width_px: int) -> list[str]:
    """Or one, if that is enough."""
    words = text.split(" ")
    counts = range(len(words), 0, -1)
    count = next((n for n in counts if metrics.horizontalAdvance(" ".join(words[:n])) <= width_px), 1)
    lines = (" ".join(words[:count]), " ".join(words[count:]))
    return [metrics.elidedText(line, Qt.TextElideMode.ElideRight, width_px) for line in lines if line]


class RemediesPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.remedies: list[Remedy] = []
        self._for: Result | None = None
        self._library = document.library
        self.job = Job(self._show, delay_ms=150)
        self.heading = plain_label()
        self.note = muted(wrap=True)
        self.buttons: list[QPushButton] = [button("", partial(self._apply, n)) for n in range(MOST_REMEDIES)]
        for each in self.buttons:
            each.setMinimumWidth(60)
        self.setLayout(column(bold(self.heading), *self.buttons, row(self.note, self.job), spacing=2))

    def refresh(self) -> None:
        result = None if self.document.stale or self.document.result.passes else self.document.result
        if result is not self._for or self.document.library is not self._library:
            self._for = result
            self._library = self.document.library
            self.remedies = []
            self.job.stop()
            self.note.setText(_("Looking for remedies…"))
            if result:
                self.job.start(partial(remedies, result, readings=self.document.readings, library=self._library))
        units = self.document.units
        room = 3 if len(self.document.result.checks) > _MANY_CHECKS else MOST_REMEDIES
        gantry = self.document.machine.is_gantry
        self.heading.setText(_("Each of these makes this stage pass") if gantry else _("Each of these makes it pass"))
        self.heading.setVisible(bool(self.remedies))
        self.note.setVisible(result is not None and not self.remedies)
        for n, each in enumerate(self.buttons):
            each.setVisible(n < min(len(self.remedies), room))
            if n < len(self.remedies):
                text = units.text(self.remedies[n].text)
                lines = _two_lines(text, each.fontMetrics(), self.width() - 12)
                each.setText("\n".join(lines).replace("&", "&&"))
                each.setFixedHeight(_BUTTON_PX + (len(lines) - 1) * each.fontMetrics().lineSpacing())
                figures = figures_sentence(self.remedies[n].result, units)
                each.setToolTip(tip(_("{remedy}. Then: {figures}", remedy=text, figures=units.text(figures))))

    def _show(self, found: list[Remedy] | None) -> None:
        self.remedies = found or []
        none = _("No single change makes it pass. Try Find parts with all systems, or change the layout.")
        if any(finding.code == "collision" for finding in self.document.result.findings):
            none = _("Clear the collision first: shorten a stroke, shift a stage, or set the guides further apart.")
        if error_codes(self.document.result) <= _FIGURE_MISSING:
            none = _("Only a figure is missing or does not fit. Click the error above to go to it.")
        elif error_codes(self.document.result) <= _OF_THE_SCREW:
            none = _("It needs another screw. Drive > Find a screw says what to ask for.")
        elif error_codes(self.document.result) == {"deflection-limit"} and self.document.machine.is_gantry:
            none = _("No single change to this stage is enough. Accuracy shows what each stage adds.")
        self.note.setText(_("The search for remedies was cancelled.") if found is None else none)
        self.refresh()

    def _apply(self, n: int) -> None:
        whole = whole_of(self.remedies[n].result.design)
        self.document.edit_whole(lambda _before: whole)
