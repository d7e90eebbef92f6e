"""The start page: questions at the left, and at the right three designs with all that they assume."""

from functools import partial
from itertools import pairwise, zip_longest

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QPlainTextEdit, QWidget

from configurator.design import edit
from configurator.design.errors import DesignError
from configurator.design.texts import Text, Words, _, joined
from configurator.gui.answers import LABELS, Answer
from configurator.gui.dialogs.common import Dialog
from configurator.gui.dialogs.gallery import Gallery
from configurator.gui.dialogs.start.card import Card
from configurator.gui.dialogs.start.questions import Questions
from configurator.gui.document import Document
from configurator.gui.jobs import Job
from configurator.gui.widgets import alarm, bold, button, column, muted, plain_label, row
from configurator.gui.words import translated
from configurator.model.machine import evaluate_machine
from configurator.model.screening import Checkpoint
from configurator.output.examples import new_from
from configurator.output.opening import Opened
from configurator.selection.start.answers import KINDS, Answers, Unanswered
from configurator.selection.start.offers import MOST_OFFERS, Libraries, Offers
from configurator.selection.start.proposal import propose

_PAUSE_MS = 200
"""After a key, before the search begins."""
_QUESTIONS_PX = 330
_ASSUMED_PX = 126


def _proposed(answers: Answers, libraries: Libraries, checkpoint: Checkpoint) -> Offers | DesignError:
    try:
        return propose(answers, libraries, checkpoint)
    except DesignError as error:
        return error


class StartPage(Dialog):
    """It is accepted with the design in `chosen`."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("New design"), 1220, 650)
        self.units = document.units
        self.chosen: Opened | None = None
        self.is_answered = False
        """Whether `chosen` comes from the answers, and not from an example."""
        self._libraries = Libraries(document.library, document.drive_parts)
        self.questions = Questions(self.units)
        self.questions.setFixedWidth(_QUESTIONS_PX)
        self.cards = [Card(number, self.units) for number in range(MOST_OFFERS)]
        self.about = muted(wrap=True)
        self.status = plain_label(wrap=True)
        self.problem = alarm()
        self.job = Job(self._show_offers, _PAUSE_MS)
        self.assumed_heading = bold(
            plain_label(_("Assumed. These are estimates: change them in the design that opens."))
        )
        self.assumed = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.assumed.setAccessibleName(_("Assumed"))
        self.assumed.setFrameShape(QFrame.Shape.NoFrame)
        self.assumed.setFixedHeight(_ASSUMED_PX)
        self._others = [
            button(_("Examples…"), partial(self._from_gallery, load_cases=False), _("Start from a whole machine.")),
            button(
                _("Load cases…"), partial(self._from_gallery, load_cases=True), _("Start from a catalogue's figure.")
            ),
            button(translated(LABELS[Answer.CANCEL]), self.reject),
        ]
        self._arrange()
        for card in self.cards:
            card.clicked.connect(lambda _checked=False, card=card: self._open(card))
        self.finished.connect(self.job.stop)
        self.questions.changed.connect(self._follow)
        self.questions.begin()

    def _arrange(self) -> None:
        cards = row(*self.cards, spacing=8)
        for number in range(MOST_OFFERS):
            cards.setStretch(number, 1)
        state = row(self.status, self.job)
        state.setStretch(0, 1)
        right = column(state, self.problem, cards, self.assumed_heading, self.assumed)
        right.setStretchFactor(cards, 1)
        both = row(self.questions, right, spacing=14)
        foot = row(self.about, *self._others)
        foot.setStretch(0, 1)
        self.about.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        whole = column(self.questions.kinds, both, foot, margin=10, spacing=8)
        whole.setStretchFactor(both, 1)
        self.setLayout(whole)

    def _follow(self) -> None:
        """The designs of the old answers stay in sight while the new are sought, but cannot be opened."""
        for first, second in pairwise([*self.questions.tab_stops(), *self.cards, self.assumed, *self._others]):
            self.setTabOrder(first, second)
        self.about.setText(translated(KINDS[self.questions.kinds.chosen].about))
        for card in self.cards:
            card.setEnabled(False)
        answers, errors = self.questions.read()
        self._show_errors(errors)
        if answers:
            self._say(Text("Searching…"))
            self.job.start(partial(_proposed, answers, self._libraries))
        else:
            self.job.stop()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field goes to the first design, which a second Enter opens."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self.cards[0].isEnabled():
            self.cards[0].setFocus(Qt.FocusReason.TabFocusReason)

    def _say(self, status: Words, problem: Words = "") -> None:
        self.status.setText(self.units.text(status))
        self.problem.setText(self.units.text(problem))
        self.problem.setVisible(bool(self.problem.text()))

    def _named(self, error: DesignError) -> Words:
        spec = self.questions.specs.get(str(error.field[0])) if error.field else None
        return Text("{label}: {cause}.", label=spec.label, cause=error.cause) if spec else error.text

    def _show_errors(self, errors: list[DesignError]) -> None:
        bad = [error for error in errors if not isinstance(error, Unanswered)]
        empty = [self.questions.specs[str(error.field[0])].label for error in errors if error not in bad]
        self.questions.mark(error.field[0] for error in bad if error.field)
        needed = Text("Three designs appear here once you have typed: {fields}.", fields=joined(empty, ", "))
        self._say(needed if empty else "", joined(map(self._named, bad)))
        if errors:
            self._show(Offers((), ()))

    def _show_offers(self, found: Offers | DesignError | None) -> None:
        if isinstance(found, DesignError):
            self._show_errors([found])
        elif found is None:
            self._say(Text("The search is cancelled. Change an answer to begin it again."))
        else:
            self._say(Text("Click a design to open it.") if found.offers else "", found.obstacle)
            self._show(found)

    def _show(self, found: Offers) -> None:
        for card, offer in zip_longest(self.cards, found.offers or [found.nearest]):
            card.show_offer(offer)
        self.assumed.setPlainText(self.units.text(joined(found.assumed)))
        for widget in (self.assumed_heading, self.assumed):
            widget.setVisible(bool(found.assumed))

    def _open(self, card: Card) -> None:
        if card.offer:
            title = translated(KINDS[self.questions.kinds.chosen].title)
            design = edit.put(card.offer.machine.design, ("project", "title"), title)
            self.chosen = Opened(evaluate_machine(design), "")
            self.is_answered = True
            self.accept()

    def _from_gallery(self, load_cases: bool) -> None:
        gallery = Gallery(self, self.units, load_cases)
        if gallery.run() and gallery.chosen:
            self.chosen = new_from(gallery.chosen.machine.design)
            self.is_answered = False
            self.accept()
