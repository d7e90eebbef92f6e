"""The bar under the 3D view: play the cycle, or stand at one of its phases."""

from PySide6.QtCore import QElapsedTimer, QEvent, Qt, QTimer
from PySide6.QtWidgets import QSlider

from configurator.design.texts import _
from configurator.gui import theme
from configurator.gui.view.viewport import Viewport
from configurator.gui.widgets import Combo, Panel, muted, row, tip, tool_button
from configurator.model.along_cycle import Timeline, time_of, timeline, worst_place

_STEPS = 1000
_CYCLE_S = (3.0, 30.0)
"""A cycle is played in its own time if that lies between these."""


class Player(Panel):
    def __init__(self, view: Viewport) -> None:
        super().__init__(view.document)
        self.view = view
        self.play = tool_button("", self.toggle, _("Play the cycle. A long dwell is cut short."))
        self.play.setObjectName("play")
        self.play.setAccessibleName(_("Play"))
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(0, _STEPS)
        self.slider.setSingleStep(10)
        self.slider.setPageStep(100)
        self.slider.setAccessibleName(_("Time in the cycle"))
        self.slider.setToolTip(tip(_("The time in the cycle.")))
        self.slider.valueChanged.connect(lambda step: self._go(step / _STEPS))
        self.phase = Combo(_("Phase. The loads shown in the view and in the slider table."), letters=15)
        self.phase.setObjectName("phase")
        self.phase.activated.connect(self._choose)
        self.position = muted()
        far = _("at {position}", position=view.document.units.metric.show(8888, "mm"))
        self.position.setFixedWidth(max(76, self.fontMetrics().horizontalAdvance(far) + 2))
        self.position.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.worst = tool_button(
            _("Worst pose"), self._go_to_worst, _("Go to the pose that governs this stage's static safety.")
        )
        self.worst.setObjectName("worst pose")
        self.setLayout(row(self.play, self.slider, self.position, self.phase, self.worst, margin=3))
        self._timer = QTimer(self, interval=33)
        self._clock = QElapsedTimer()
        self._share = 0.0
        self._ticking = False
        self._timed = (self.document.result.cycle, timeline(self.document.result.cycle))
        self.document.moved.connect(self._moved)
        self._timer.timeout.connect(self._tick)
        self.document.opened.connect(self._rewind)
        self._show_icon()

    def refresh(self) -> None:
        document = self.document
        labels = [document.units.text(each.label) for each in document.result.cases]
        self.phase.offer([_("Worst case"), *labels])
        self.phase.setMinimumContentsLength(26 if document.machine.is_gantry else 15)
        self.worst.setVisible(document.machine.is_gantry)
        self._show_place()

    @property
    def _timeline(self) -> Timeline:
        cycle = self.document.result.cycle
        if self._timed[0] is not cycle:
            self._timed = (cycle, timeline(cycle))
        return self._timed[1]

    def _show_place(self) -> None:
        """An instant is named by its phase alone, unless that is the listed load case wherever it is."""
        document = self.document
        result = document.result
        time = document.time_s
        index = 0 if document.phase is None else document.phase + 1
        if document.phase is not None and time is None:
            time = time_of(result, document.phase)
        elif document.phase is not None and result.cases[document.phase].place.position_mm is not None:
            self.phase.setPlaceholderText(document.units.text(result.cycle.phases[document.phase].label))
            index = -1
        self.phase.setCurrentIndex(index)
        if time is not None and not self.slider.isSliderDown():
            self._set_slider(self._timeline.shown(time) / self._timeline.shown_s[-1])
        position = self.view.position_mm if document.time_s is None else result.cycle.at(document.time_s)[1]
        self.position.setText(_("at {position}", position=document.units.show(round(position), "mm")))

    def _set_slider(self, share: float) -> None:
        self._share = share
        self.slider.blockSignals(True)
        self.slider.setValue(round(share * _STEPS))
        self.slider.blockSignals(False)

    def _go(self, share: float) -> None:
        self._share = share
        self.document.show_time(self._timeline.real(share * self._timeline.shown_s[-1]))

    def _choose(self, index: int) -> None:
        self.document.show_phase(index - 1 if index else None)

    def _go_to_worst(self) -> None:
        worst = worst_place(self.document.result)
        self.document.show_phase(worst.case if worst else 0)

    def _moved(self) -> None:
        """Whoever else chooses a place wants to see it stand still."""
        if not self._ticking:
            self.stop()
        self._show_place()

    def toggle(self) -> None:
        if self._timer.isActive():
            self.stop()
        else:
            self._clock.start()
            self._timer.start()
            self._show_icon()

    def stop(self) -> None:
        self._timer.stop()
        self._show_icon()

    def _rewind(self) -> None:
        self.stop()
        self._set_slider(0.0)
        self.refresh()

    def _tick(self) -> None:
        length = min(max(self._timeline.shown_s[-1], _CYCLE_S[0]), _CYCLE_S[1])
        self._ticking = True
        try:
            self._go((self._share + self._clock.restart() / 1000 / length) % 1)
        finally:
            self._ticking = False

    def _show_icon(self) -> None:
        self.play.setIcon(theme.icon("pause" if self._timer.isActive() else "play", "accent"))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._show_icon()
