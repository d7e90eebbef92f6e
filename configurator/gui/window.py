"""The main window: its parts."""

from collections.abc import Callable
from pathlib import Path

from msgspec import structs
from PySide6.QtCore import QByteArray, QPoint, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QMessageBox, QSplitter, QWidget

from configurator.design.errors import DesignError, Field, quoted
from configurator.design.reading import parse, read_text
from configurator.design.texts import Text, _, window_language
from configurator.design.types import MOST_STAGES, Design
from configurator.design.units import Units
from configurator.geometry.masses import packing
from configurator.gui import theme
from configurator.gui.answers import Answer
from configurator.gui.change_notice import ChangeNotice
from configurator.gui.document import Document
from configurator.gui.files import Files
from configurator.gui.menus import Menus, WindowActions
from configurator.gui.numbers_first import NumbersFirst
from configurator.gui.panels import inputs, verdict
from configurator.gui.panels.drive import MOTOR_SEARCH
from configurator.gui.panels.stages import StageBar, Told
from configurator.gui.recovery import Orphan, Recovery, orphans
from configurator.gui.settings import Settings
from configurator.gui.tabs.bar import Tabs
from configurator.gui.view.opengl import renderer
from configurator.gui.view.player import Player
from configurator.gui.view.snapshot import copy_picture, save_picture
from configurator.gui.view.viewport import Viewport
from configurator.gui.widgets import ask, column, holding, lay_out_now
from configurator.gui.words import explained, translated
from configurator.locations import EXAMPLES, user_folder
from configurator.output.examples import new_from
from configurator.parts.drive_parts import open_drive_library
from configurator.parts.library import open_library
from configurator.parts.prices import open_prices
from configurator.parts.stiffness import open_readings
from configurator.parts.tables import catalogue_version
from configurator.selection.payload import TurnShape
from configurator.selection.stacking import Changed, with_new_stage, without_top_stage
from configurator.version import VERSION

FIRST_EXAMPLE = EXAMPLES / "guard-door.rail"
_FURTHER: list["Window"] = []
"""Windows for recovered work, which nothing else holds."""


class Window(QMainWindow):
    def __init__(self, settings: Settings | None = None) -> None:
        super().__init__()
        self.settings = settings or Settings()
        theme.apply_theme(self.settings["theme"])
        self.document = Document(new_from(parse(read_text(FIRST_EXAMPLE)[0])))
        self.document.units = Units(self.settings["inches"], window_language())
        self.document.library, self._library_complaint = open_library()
        self.document.readings, self._readings_complaint = open_readings()
        self.document.drive_parts, self._drive_parts_complaint = open_drive_library()
        self.document.prices, self._prices_complaint = open_prices()
        self.files = Files(self, self.document, self.settings)
        self.verdict = verdict.VerdictPanel(self.document)  # made first, so it is the first to hear of a change
        NumbersFirst(self.verdict)
        self.inputs = inputs.InputsPanel(self.document)
        self.stages = StageBar(self.document)
        self.view = Viewport(self.document)
        self.player = Player(self.view)
        self.tabs = Tabs(self.view)
        self._arrange()
        self.menus = Menus(self, self.files, self.tabs, self._menu_actions())
        self.commands = self.menus.commands
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.document.changed.connect(self._show_state)
        self.document.sought.disconnect(self.inputs.go_to)  # the window says where a field is
        self.document.sought.connect(self._seek)
        self.document.opened.connect(self._lay_out)
        self._show_state()
        self.resize(self.screen().availableSize().boundedTo(QSize(1600, 960)) - QSize(0, 32))
        self.restoreGeometry(QByteArray.fromBase64(self.settings["window"].encode(errors="replace")))
        self.setAcceptDrops(True)
        self.recovery = Recovery(self.document, self)
        self.recovery.failed.connect(lambda words: self.statusBar().showMessage(words, 15000))
        ChangeNotice(self, self.document)

    def _menu_actions(self) -> WindowActions:
        return WindowActions(
            new_design=self.new_design,
            paste=self.paste,
            copy_picture=lambda: copy_picture(self.files, self.view),
            save_picture=lambda: save_picture(self.files, self.view),
            add_mesh=self.inputs.loads.add_mesh,
            add_stage=self.add_stage,
            remove_stage=self.remove_stage,
            set_inches=self.set_inches,
            set_theme=self.set_theme,
            play=self.player.toggle,
            next_panel=self.next_panel,
            browse_catalogue=self.browse_catalogue,
            own_parts=self.own_parts,
            show_manual=self.show_manual,
            about=self.about,
        )

    def begin(self, file: str | None) -> None:
        """Once the window is shown: tells of damaged files, opens `file`, and offers unsaved work back."""
        of_libraries = (self._library_complaint, self._readings_complaint, self._drive_parts_complaint)
        for complaint in filter(None, (self.settings.complaint, *of_libraries, self._prices_complaint)):
            ask(self, translated(complaint))
        if file:
            self.files.open(Path(file))
        for orphan in orphans():
            if isinstance(orphan, str):
                ask(self, orphan)
            else:
                self._offer_back(orphan)

    def _offer_back(self, orphan: Orphan) -> None:
        path = Path(orphan.kept.path) if orphan.kept.path else None
        name = str(path) if path else quoted(orphan.opened.machine.design.project.title or _("Untitled"))
        question = _("The program ended with unsaved work on {design}, from {time}.", design=name, time=orphan.when)
        answer = ask(self, question, Answer.RECOVER, Answer.DISCARD_WORK, Answer.LATER)
        if answer is Answer.DISCARD_WORK:
            orphan.forget()
        elif answer is Answer.RECOVER:
            self._recover(orphan, path)

    def _recover(self, orphan: Orphan, path: Path | None) -> None:
        """Opens the work, in a window of its own if this one is in use. It is forgotten once it is put aside anew."""
        window = self
        if self.document.modified or self.document.path not in (None, path):
            window = Window()
            _FURTHER.append(window)
            window.move(self.pos() + QPoint(30, 30))
            window.show()
        window.document.load(structs.replace(orphan.opened, text=orphan.kept.saved), path, saved=False)
        if window.recovery.write():
            orphan.forget()

    def _arrange(self) -> None:
        upper = column(self.view, Told(self.document), self.player, spacing=0)
        upper.setStretch(0, 1)
        middle = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        middle.addWidget(holding(upper))
        middle.addWidget(self.tabs)
        middle.setSizes([610, 390])
        whole = QSplitter(childrenCollapsible=False)
        for part in (holding(column(self.stages, self.inputs, spacing=0)), middle, self.verdict):
            whole.addWidget(part)
        whole.setStretchFactor(1, 1)
        whole.setSizes([inputs.WIDTH, 750, verdict.WIDTH])
        self.setCentralWidget(whole)

    def _show_state(self) -> None:
        self.setWindowTitle(f"{self.files.name.replace('[*]', '[*][*]')}[*] – Rail Configurator")
        self.setWindowModified(self.document.modified)
        self.commands["undo"].setEnabled(self.document.can_undo)
        self.commands["redo"].setEnabled(self.document.can_redo)
        self.commands["add-stage"].setEnabled(len(self.document.machine.stages) < MOST_STAGES)
        self.commands["turn-mass"].setEnabled(bool(self.document.design.mass))
        self.commands["remove-stage"].setEnabled(self.document.machine.is_gantry)

    def _seek(self, field: Field) -> None:
        from configurator.gui.tabs import accuracy
        from configurator.gui.tabs.cycle import CycleTab
        from configurator.gui.tabs.drive import OWN_DRIVE_PARTS, DriveTab

        if field[:1] == ("step",) and isinstance(cycle := self.tabs.open("cycle"), CycleTab):
            cycle.go_to(field)
        elif accuracy.holds(field) and isinstance(page := self.tabs.open("accuracy"), accuracy.AccuracyTab):
            page.go_to(field)
        elif field == MOTOR_SEARCH and isinstance(drive := self.tabs.open("drive"), DriveTab):
            drive.show_view("motors")
            drive.motors.table.setFocus()
        elif field[:1] == (OWN_DRIVE_PARTS,):
            from configurator.gui.dialogs.drive_parts import show_drive_parts

            show_drive_parts(self, self.document, str(field[1]))
        else:
            self.inputs.go_to(field)

    def add_stage(self) -> None:
        self._restack(with_new_stage, Text("No stage is added."))
        self.document.show_stage(len(self.document.whole.stage))

    def remove_stage(self) -> None:
        self._restack(without_top_stage, Text("The stage is not removed."))

    def _restack(self, change: Callable[[Design, TurnShape], Changed], refusal: Text) -> None:
        try:
            changed = change(self.document.whole, packing.turned)
            self.document.edit_whole(lambda _whole: changed.design)
        except DesignError as error:
            ask(self, f"{translated(refusal)}\n\n{explained(error)}")
            return
        self.document.reset.emit()
        self.document.tell(changed.told)

    def set_inches(self, inches: bool) -> None:
        self.settings["inches"] = inches
        self.document.set_inches(inches)

    def set_theme(self, name: str) -> None:
        self.settings["theme"] = name
        theme.apply_theme(name)
        for window in QApplication.topLevelWidgets():
            if isinstance(window, Window):
                window.menus.show_icons()
                window.tabs.restyle()
                window.document.changed.emit()
                window.update()

    def next_panel(self) -> None:
        every = (
            (self.inputs, self._first_input()),
            (self.view, self.view.glass),
            (self.tabs, self.tabs.tabBar()),
            (self.verdict, self.verdict.findings),
        )
        stops = [stop for stop in every if stop[0].isVisible()]
        focus = self.focusWidget()
        now = next((n for n, (panel, _first) in enumerate(stops) if focus and panel.isAncestorOf(focus)), -1)
        stops[(now + 1) % len(stops)][1].setFocus(Qt.FocusReason.TabFocusReason)

    def _first_input(self) -> QWidget:
        """The topmost control of the left panel that is no heading."""
        headings = [section.heading for section in self.inputs.sections.values()]
        controls = [
            widget
            for widget in self.inputs.findChildren(QWidget)
            if widget.isVisible() and widget.isEnabled() and widget.focusPolicy() & Qt.FocusPolicy.TabFocus
        ]

        def place(widget: QWidget) -> tuple[bool, int, int]:
            middle = widget.mapTo(self.inputs, widget.rect().center())
            return widget in headings, middle.y(), middle.x()

        return min(controls, key=place, default=self.inputs)

    def new_design(self) -> None:
        """If the user decides to keep the open design after all, the page comes back with its answers."""
        from configurator.gui.dialogs.start import StartPage

        page = StartPage(self, self.document)
        while page.exec() and page.chosen:
            if self.files.may_discard():
                self.document.load(page.chosen, None, saved=not page.is_answered)
                break
        page.deleteLater()

    def browse_catalogue(self) -> None:
        from configurator.gui.dialogs.catalogue import CatalogueBrowser

        CatalogueBrowser(self, self.document).run()

    def own_parts(self, task: str) -> None:
        from configurator.gui.dialogs import drive_parts, own_parts, part_form, part_import, prices

        tasks = {
            "add": part_form.add_part,
            "import": part_import.import_parts,
            "list": own_parts.show_parts,
            "drives": drive_parts.show_drive_parts,
            "prices": prices.show_prices,
        }
        tasks[task](self, self.document)

    def show_manual(self) -> None:
        from configurator.gui.dialogs.manual import Manual

        (self.findChild(Manual) or Manual(self)).show()

    def about(self) -> None:
        text = _(
            "Rail Configurator {version}\nCatalogue {catalogue}\n3D view: {renderer}\nSettings and own parts: {folder}",
            version=VERSION,
            catalogue=catalogue_version(),
            renderer=renderer() or _("in software"),
            folder=str(user_folder()),
        )
        caveat = _("The translations are model-labelled: a language model made them. In doubt, the English text holds.")
        ask(self, f"{text}\n\n{caveat}", icon=QMessageBox.Icon.Information)

    def paste(self) -> None:
        """One line without tabs is an order code; all else is rows of loads, or of steps while those are shown."""
        from configurator.gui.tabs.cycle import CycleTab
        from configurator.gui.tabs.load_table import paste_loads
        from configurator.gui.tabs.results import take_code

        text = QApplication.clipboard().text().strip()
        if not text or any(mark in text for mark in "\t\n;"):
            cycle = self.tabs.pages.get("cycle")
            if isinstance(cycle, CycleTab) and cycle.isVisible():
                cycle.paste()
            else:
                paste_loads(self, self.document)
        elif problem := take_code(self.document, text):
            ask(self, _("Nothing was pasted.\n\n{error}", error=problem))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Esc mends a red field wherever the keyboard is."""
        if event.key() == Qt.Key.Key_Escape:
            self.document.drop_bad_text()
        super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self._lay_out()

    def _lay_out(self) -> None:
        """The forms have just been filled. Without this, the next frame would show them squeezed."""
        lay_out_now()

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            self.recovery.clear()
            self.settings["window"] = bytes(self.saveGeometry().toBase64().data()).decode()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped(event):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped(event):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            QTimer.singleShot(0, self, lambda: self.files.open(path))  # a question must not hold up the file manager


def _dropped(event: QDropEvent) -> Path | None:
    paths = (Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
    return next((path for path in paths if path.suffix.lower() in (".rail", ".pdf")), None)
