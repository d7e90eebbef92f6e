"""Work that follows the design in the background: search, margins, remedies and the report's preview."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QElapsedTimer, QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from configurator.design.texts import _
from configurator.gui.background import Request
from configurator.gui.widgets import row, tool_button
from configurator.model.screening import Checkpoint

_UNSEEN_MS = 400


class Job(QWidget):
    """Does the newest work that it was given, and drops older work. It shows itself only when that takes long.

    `done` gets the outcome, or None if the user cancelled or the work broke off.
    """

    def __init__(self, done: Callable[[Any], None], delay_ms: int = 0) -> None:
        super().__init__()
        self._done = done
        self._delay_ms = delay_ms
        self._work: Callable[[Checkpoint], Any] | None = None
        self._request: Request[Any] | None = None
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=10)
        self._timer.timeout.connect(self._poll)
        bar = QProgressBar(minimum=0, maximum=0, textVisible=False)
        bar.setFixedSize(40, 10)
        self.cancel = tool_button(_("Cancel"), self._cancel, _("Stop this calculation."))
        self.setLayout(row(bar, self.cancel))
        self.hide()

    @property
    def busy(self) -> bool:
        return self._timer.isActive()

    def start(self, work: Callable[[Checkpoint], Any]) -> None:
        self.stop()
        self._work = work
        self._clock.start()
        self._timer.start()

    def stop(self) -> None:
        if self._request:
            self._request.drop()
        self._request = None
        self._timer.stop()
        self.hide()

    def _cancel(self) -> None:
        self.stop()
        self._done(None)

    def _poll(self) -> None:
        if self._work is not None and self._clock.elapsed() >= self._delay_ms:
            self._request = Request(self._work, ticking=True)
            self._work = None
        elif (request := self._request) and request.finished.is_set():
            self.stop()
            outcome = None
            try:
                outcome = request.outcome()
            finally:
                self._done(outcome)
        elif self._clock.elapsed() > _UNSEEN_MS + self._delay_ms:
            self.show()
