"""A panel whose form is made anew when the design's shape changes."""

from collections.abc import Callable, Hashable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from configurator.gui.document import Document
from configurator.gui.fields import Form
from configurator.gui.focus import tab_after
from configurator.gui.widgets import More, Panel, column


class FormPanel(Panel):
    """`shape` gives what the rows depend on, and `fill` adds them. `more` shows its optional rows."""

    def __init__(
        self,
        document: Document,
        fill: Callable[[Form], None],
        shape: Callable[[], Hashable] | None = None,
        more: More | None = None,
    ) -> None:
        super().__init__(document)
        self._fill, self._shape = fill, shape or (lambda: document.result.family.name)
        self._made_for: Hashable = None
        self.form: Form | None = None
        self._layout = column()
        self.setLayout(self._layout)
        self._tab_place = QWidget(self, focusPolicy=Qt.FocusPolicy.TabFocus)
        """It is never shown, and keeps the form's place in the order of Tab."""
        self._tab_place.hide()
        if more:
            more.toggled.connect(self._changed)
            document.opened.connect(lambda: more.setChecked(False))

    def _changed(self) -> None:
        # A folded form may hold a problem about a field that is gone.
        if self.isVisible() or self.document.problems:
            self.refresh()

    def refresh(self) -> None:
        shape = self._shape()
        if self.form is None or shape != self._made_for:
            old, self.form, self._made_for = self.form, Form(self.document), shape
            self._fill(self.form)
            self._layout.addWidget(self.form)
            tab_after(self._tab_place, self.form)
            self.form.show()
            if old:
                problems = len(self.document.problems)
                old.retire()
                if problems != len(self.document.problems):
                    self.document.changed.emit()
        self.form.refresh()
