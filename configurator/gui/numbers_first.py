"""Puts the verdict of a typed key on the screen before the pictures and the forms follow."""

from PySide6.QtCore import QObject

from configurator.gui.fields import Entry
from configurator.gui.panels.verdict import VerdictPanel
from configurator.gui.view.opengl import is_emulated, renderer


class NumbersFirst(QObject):
    """To be made right after the verdict, and before all else that shows the document.

    With an emulated OpenGL, showing any change costs most of a frame, so there all comes at once.
    """

    def __init__(self, verdict: VerdictPanel) -> None:
        super().__init__(verdict)
        self._verdict = verdict
        self._shape = self._present_shape()
        verdict.document.changed.connect(self._paint)

    def _present_shape(self) -> list[tuple[int, int]]:
        return [(len(stage.sliders), len(stage.cases)) for stage in self._verdict.document.machine.stages]

    def _paint(self) -> None:
        document = self._verdict.document
        before = self._shape
        self._shape = self._present_shape()
        # Qt also paints whatever else is waiting, and that may still count on the sliders and cases of before.
        if isinstance(document.gesture, Entry) and self._shape == before and not is_emulated(renderer()):
            self._verdict.banner.repaint()
