"""The tick that says in how much of a step a load is: its picture, its words and its legend."""

from PySide6.QtCore import QPoint
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from configurator.design import edit
from configurator.design.errors import Field
from configurator.design.step_edits import load_title
from configurator.design.texts import Plural, Text, Words, _, joined
from configurator.design.types import Design, Force, Mass
from configurator.geometry.marks import Line, Mark, Shape, rectangle
from configurator.gui import theme
from configurator.gui.painting import paint_marks, small_font
from configurator.gui.widgets import tip
from configurator.gui.words import translated
from configurator.model.step_table import ABSENT, DWELL_ONLY, MOVE_ONLY, WHOLE, Riding, StepParts

_LEGEND = {WHOLE: Text("whole step"), DWELL_ONLY: Text("dwell only"), MOVE_ONLY: Text("move only")}
_NEXT = {
    WHOLE: Text("Click for the whole step."),
    DWELL_ONLY: Text("Click for the dwell only."),
    ABSENT: Text("Click to take it out."),
}


def _marks(x: float, y: float, riding: Riding) -> list[Mark]:
    """A tick, or a player's signs for pause and play."""
    box = rectangle(x - 5.5, y - 5.5, x + 6.5, y + 6.5)
    if riding == WHOLE:
        tick = ((x - 3, y + 0.5), (x - 0.5, y + 3.5), (x + 4, y - 3))
        return [Shape(box, "accent", "accent"), Line(tick, "paper", 1.8)]
    marks: list[Mark] = [Shape(box, "paper", "muted")]
    if riding.dwell:
        marks += (Shape(rectangle(left, y - 3, left + 2, y + 4), "accent", None) for left in (x - 3, x + 2))
    if riding.move:
        marks.append(Shape(((x - 2, y - 3.5), (x + 4, y + 0.5), (x - 2, y + 4.5)), "accent", None))
    return marks


def paint_tick(painter: QPainter, middle: QPoint, riding: Riding, faint: bool = False) -> None:
    """It is `faint` where a force's stretch keeps it out."""
    painter.save()
    painter.setOpacity(0.25 if faint else 1.0)
    paint_marks(painter, _marks(middle.x(), middle.y(), riding))
    painter.restore()


def shown_tick(part: StepParts, load: Mass | Force) -> Riding:
    """A step that only stands shows a load of the dwells as such, since that is what it stays once the step moves."""
    riding = part.riding(load)
    return DWELL_ONLY if riding == WHOLE and not part.move._replace(standing=False).has(load) else riding


def _state_words(riding: Riding, standing: bool, load: Words) -> Text:
    if riding == ABSENT:
        return Text("{load} does not act in this step.", load=load)
    if standing:
        return Text("{load} acts while this step stands.", load=load)
    if riding == WHOLE:
        return Text("{load} acts in the move and in the dwell.", load=load)
    if riding.move:
        return Text("{load} acts in the move, but not in the dwell.", load=load)
    return Text("{load} acts in the dwell, but not in the move.", load=load)


def tick_words(design: Design, field: Field, part: StepParts) -> str:
    """What a load's tick means, and what a click makes of it."""
    load = edit.get(design, field)
    title = load_title(design, str(field[0]), int(field[1]))
    words = [_state_words(part.riding(load), part.move.standing, title)]
    if part.kept_out(load):
        words = [Text("{load} is ticked, but its stretch keeps it out of this step.", load=title)]
    elif missed := len(part.missed_stops_mm(load)):
        words.append(Plural("Its stretch leaves out {count} stop.", "Its stretch leaves out {count} stops.", missed))
    return translated(joined((*words, _NEXT[part.after_click(load)])))


class TickLegend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(_("Legend of the ticks"))
        self.setToolTip(tip(_("A click turns a tick from the whole step to its dwell only, and then off.")))
        self.setFixedHeight(max(QFontMetrics(small_font()).height(), 16) + 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        metrics = QFontMetrics(small_font())
        y = self.height() // 2
        x = 10
        with QPainter(self) as painter:
            for riding, words in _LEGEND.items():
                paint_tick(painter, QPoint(x, y), riding)
                painter.setFont(small_font())
                painter.setPen(theme.colour("muted"))
                painter.drawText(x + 11, y + metrics.capHeight() // 2 + 1, translated(words))
                x += metrics.horizontalAdvance(translated(words)) + 28
