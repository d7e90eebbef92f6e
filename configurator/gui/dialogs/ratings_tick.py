"""The tick with which the user stands by ratings that look unusual."""

from PySide6.QtWidgets import QCheckBox

from configurator.design.texts import _


class RatingsTick(QCheckBox):
    """It starts hidden, and holds only for what was shown with it."""

    def __init__(self) -> None:
        super().__init__(_("I have checked the unusual ratings, and they are right"))
        self._subject: object = None
        self.hide()

    def holds_for(self, subject: object) -> bool:
        """Whether it is ticked for this. Another subject than the last takes the tick away."""
        if subject != self._subject:
            self.setChecked(False)
        self._subject = subject
        return self.isChecked()
