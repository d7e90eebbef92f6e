"""The row of tabs. Where a tab has several pages, they are offered at the right of the same row.

A page is made when it is first shown.
"""

from importlib import import_module
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractScrollArea, QTabBar, QTabWidget, QWidget

from configurator.design.texts import Text, _
from configurator.gui import theme
from configurator.gui.focus import tab_after
from configurator.gui.view.viewport import Viewport
from configurator.gui.widgets import column, holding
from configurator.gui.words import translated


class Page(NamedTuple):
    label: Text
    widget: str
    """Its module beside this one, and its class. It is imported late, which keeps the start quick."""
    takes_input: bool = False
    """Then it stays usable while the result is out of date."""
    takes_view: bool = False
    """Whether it is made from the 3D view, and not from the document."""

    def make(self, view: Viewport) -> QWidget:
        module, _dot, name = self.widget.partition(".")
        kind = getattr(import_module(f"configurator.gui.tabs.{module}"), name)
        page: QWidget = kind(view if self.takes_view else view.document)
        return page


PAGES = {
    "layout": Page(Text("Layout"), "layout.LayoutTab", takes_input=True),
    "loads": Page(Text("Masses and forces"), "load_table.LoadTableTab", takes_input=True),
    "sliders": Page(Text("Slider loads"), "results.SlidersTab"),
    "cycle": Page(Text("Cycle"), "cycle.CycleTab", takes_input=True),
    "drive": Page(Text("Drive"), "drive.DriveTab"),
    "accuracy": Page(Text("Accuracy"), "accuracy.AccuracyTab", takes_input=True, takes_view=True),
    "working": Page(Text("Calculation"), "working.WorkingTab"),
    "parts": Page(Text("Parts list"), "results.PartsTab"),
    "find": Page(Text("Find parts"), "find.FindTab", takes_view=True),
    "margins": Page(Text("Margins"), "margins.MarginsTab"),
    "compare": Page(Text("Compare"), "compare.CompareTab"),
}
"""By id."""


class Tab(NamedTuple):
    label: Text
    pages: tuple[str, ...]


TABS = {
    "layout": Tab(Text("Layout"), ("layout",)),
    "cycle": Tab(Text("Cycle"), ("cycle",)),
    "loads": Tab(Text("Loads"), ("loads", "sliders")),
    "drive": Tab(Text("Drive"), ("drive",)),
    "accuracy": Tab(Text("Accuracy"), ("accuracy",)),
    "parts": Tab(Text("Parts"), ("parts", "find", "compare")),
    "working": Tab(Text("Working"), ("working", "margins")),
}
"""From left to right. Each has the id of its first page."""


def tab_of(page_id: str) -> str:
    return next(tab_id for tab_id, tab in TABS.items() if page_id in tab.pages)


class Tabs(QTabWidget):
    def __init__(self, view: Viewport) -> None:
        super().__init__()
        self.view = view
        self.document = view.document
        self.pages: dict[str, QWidget] = {}
        """Those that have been made, by id."""
        self._last_shown = {tab_id: tab.pages[0] for tab_id, tab in TABS.items()}
        self.page_bar = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.page_bar.setAccessibleName(_("Pages of this tab"))
        self.setCornerWidget(self.page_bar)
        self.setDocumentMode(True)
        self.setUsesScrollButtons(False)
        self.setElideMode(Qt.TextElideMode.ElideRight)
        self.setMinimumHeight(200)
        self.restyle()
        for tab in TABS.values():
            index = self.addTab(holding(column()), translated(tab.label))
            self.setTabToolTip(index, translated(tab.label))
        self.currentChanged.connect(lambda _index: self.open(self._last_shown[self._tab_id]))
        self.page_bar.currentChanged.connect(lambda index: self.open(TABS[self._tab_id].pages[index]))
        self.document.changed.connect(self._grey_out)
        self.open("layout")

    @property
    def _tab_id(self) -> str:
        return list(TABS)[self.currentIndex()]

    def restyle(self) -> None:
        self.tabBar().setStyleSheet(theme.flat_tabs())
        self.page_bar.setStyleSheet(theme.pill_tabs())

    def open(self, page_id: str) -> QWidget:
        """Shows a page in its tab, and gives it."""
        tab_id = tab_of(page_id)
        index = list(TABS).index(tab_id)
        before = self.pages.get(self._last_shown[tab_id])
        self._last_shown[tab_id] = page_id
        if page_id not in self.pages:
            self.pages[page_id] = PAGES[page_id].make(self.view)
            self.widget(index).layout().addWidget(self.pages[page_id])  # type: ignore[union-attr]
            tab_after(self.page_bar, self.pages[page_id])
            self._grey_out()
        page = self.pages[page_id]
        if before and before is not page:
            if before.isAncestorOf(self.window().focusWidget()):
                self.page_bar.setFocus()
            before.hide()
        page.show()
        self.setCurrentIndex(index)
        self._offer_pages(TABS[tab_id].pages, page_id)
        return page

    def _offer_pages(self, page_ids: tuple[str, ...], shown: str) -> None:
        bar = self.page_bar
        labels = [translated(PAGES[page_id].label) for page_id in page_ids]
        bar.blockSignals(True)
        if labels != [bar.tabText(index) for index in range(bar.count())]:
            while bar.count():
                bar.removeTab(0)
            for label in labels:
                bar.addTab(label)
        bar.setCurrentIndex(page_ids.index(shown))
        bar.blockSignals(False)
        if len(page_ids) == 1 and bar.hasFocus():
            self.tabBar().setFocus()
        bar.setVisible(len(page_ids) > 1)

    def turn_to(self, tab_id: str) -> None:
        """Goes to a tab, or to its next page if the tab is shown already."""
        pages = TABS[tab_id].pages
        step = 1 if tab_id == self._tab_id else 0
        self.go_to(pages[(pages.index(self._last_shown[tab_id]) + step) % len(pages)])

    def go_to(self, page_id: str) -> None:
        """Opens a page, and gives the keyboard to its table or text, or else to its first field."""
        page = self.open(page_id)
        inside = [page, *page.findChildren(QWidget)]
        fields = [widget for widget in inside if widget.focusPolicy() & Qt.FocusPolicy.TabFocus]
        fields = [widget for widget in fields if widget.isVisibleTo(page)]
        tables = [widget for widget in fields if isinstance(widget, QAbstractScrollArea)]
        first = (tables or fields or [self])[0]
        first.setFocus()

    def _grey_out(self) -> None:
        for page_id, page in self.pages.items():
            page.setEnabled(PAGES[page_id].takes_input or not self.document.stale)
