"""The right panel: the verdict, each check as a bar, and the findings."""

import re
from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPalette,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolTip,
    QWidget,
)

from configurator.design.texts import Text, Words, _, joined
from configurator.design.units import is_figure
from configurator.geometry import colours
from configurator.geometry.targets import Target
from configurator.gui import theme
from configurator.gui.document import Document
from configurator.gui.painting import small_font
from configurator.gui.panels.dropped import DroppedNote
from configurator.gui.panels.remedies import RemediesPanel
from configurator.gui.widgets import Panel, bold, column, plain_label, tip
from configurator.gui.words import translated
from configurator.model.checks.review import Check
from configurator.model.checks.stacking import COLLISION_CODES
from configurator.model.deflection.points import has_points
from configurator.model.result import Result
from configurator.model.screening import NO_MATTER_OF_DEGREE, NO_POINT
from configurator.output import tables

WIDTH = 292
_GAPS_PX = 24
_LINE_PX = 15
_BEFORE_A_UNIT = re.compile(r"(?<=[0-9]) (?=\S{1,5}(?:\s|$))")
_WORD_SIZES_PX = range(20, 12, -1)
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_WRAP = Qt.TextFlag.TextWordWrap


class Banner(QWidget):
    """The verdict in one large word, with a line of detail under it."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(56)
        self.tone = self.word = self.detail = ""
        self.causes: Sequence[str] = ()
        """What fails, or puts a pass in doubt. It then takes the line, and the detail stands beside the word."""

    def say(self, tone: str, word: str, detail: str, causes: Sequence[str] = ()) -> None:
        if (tone, word, detail, causes) != (self.tone, self.word, self.detail, self.causes):
            self.causes = causes
            self.setToolTip(tip("; ".join((detail, *causes))) if causes else "")
            self.setAccessibleDescription("; ".join(causes))
            self.tone = tone
            self.word = word
            self.detail = detail
            self.setAccessibleName(_("{verdict}, {detail}", verdict=word, detail=detail))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        tone = theme.colour(self.tone)
        wash = QColor(tone)
        wash.setAlpha(34)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(wash)
            painter.drawRoundedRect(self.rect(), 6, 6)
            theme.icon(self.tone, self.tone).paint(painter, QRect(12, 13, 30, 30))
            painter.setPen(theme.colour("ink"))
            room = self.width() - 58
            painter.drawText(QRect(54, 31, room, 18), _LEFT, self._line(room))
            painter.setFont(self.word_font())
            painter.setPen(tone)
            painter.drawText(QRect(54, 6, self.width() - 58, 26), _LEFT, self.word)
            if self.causes:
                room = self.room_beside(painter.font())
                painter.setFont(small_font())
                painter.setPen(theme.colour("ink"))
                painter.drawText(QRect(self.width() - 4 - room, 2, room, 32), _LEFT, self.detail_lines(room))

    def room_beside(self, word_font: QFont) -> int:
        return self.width() - 68 - QFontMetrics(word_font).horizontalAdvance(self.word)

    def word_font(self) -> QFont:
        """The largest that leaves room for the detail beside the word."""
        font = QFont(self.font())
        font.setBold(True)
        needed = max(map(QFontMetrics(small_font()).horizontalAdvance, self._halves())) if self.causes else 0
        for size in _WORD_SIZES_PX:
            font.setPixelSize(size)
            if self.room_beside(font) >= needed:
                break
        return font

    def _halves(self) -> list[str]:
        """The detail, broken after the stages' names, or else between the counts."""
        if "; " in self.detail:
            return self.detail.rsplit("; ", 1)
        return self.detail.replace(", ", ",\n", 1).split("\n")

    def detail_lines(self, room: int) -> str:
        """Beside the word, in one line or in two."""
        metrics = QFontMetrics(small_font())
        fits = metrics.horizontalAdvance(self.detail) <= room
        lines = [self.detail] if fits else self._halves()
        return "\n".join(metrics.elidedText(line, Qt.TextElideMode.ElideRight, room) for line in lines)

    def _line(self, room: int) -> str:
        if not self.causes:
            return self.detail
        return self.fontMetrics().elidedText("; ".join(self.causes), Qt.TextElideMode.ElideRight, room)


def _failures(result: Result) -> list[Words]:
    """The label of each check that fails; for an error that has no check, its own words."""
    checks = result.failed_checks
    measured = {check.code for check in checks}
    others = [each for each in result.findings if each.severity == "error" and each.code not in measured]
    names = NO_MATTER_OF_DEGREE if has_points(result.design) else NO_MATTER_OF_DEGREE | {"deflection-unknown": NO_POINT}
    return [*(check.label for check in checks), *(names.get(each.code, each.message) for each in others)]


def _blocks(check: Check, result: Result) -> bool:
    """Whether it fails, or cannot be computed although the design must meet it."""
    unknown = check.value is None and check.limit is not None and not check.advisory and not result.passes
    return check.passes is False or (unknown and check.code == "deflection-limit")


def _origins(check: Check) -> Text:
    """Where a check's value and its limit come from."""
    value = Text("{check}. Value: {origin}.", check=check.label, origin=tables.ORIGIN_WORDS[check.value_origin])
    if check.unstated:
        value = Text("{check} is not stated. The frame must keep it within the limit.", check=check.label)
    if check.limit is None:
        return value
    if check.source:
        return joined(
            (value, Text("Limit: {origin}, {source}.", origin=tables.ORIGIN_WORDS[check.origin], source=check.source))
        )
    return joined((value, Text("Limit: {origin}.", origin=tables.ORIGIN_WORDS[check.origin])))


def _shown(document: Document) -> Result:
    """The stage of the preview, while there is one."""
    return (document.preview or document.machine).stages[document.stage]


class Bars(QWidget):
    """Each check with its value, its limit, and a bar for how much of that is used."""

    height_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.pitch = 27
        self.rows: list[tuple[str, str, str, float | None, bool]] = []
        """Label, value, limit, ratio, and whether it rests on an estimate."""
        self._crowding: dict[object, bool] = {}
        """Of the rows as they were last shown, since measuring text is slow."""
        self.tops = [0]
        """Where each row begins, and the last ends. A label that is too long has a line of its own."""

    def refresh(self) -> None:
        units = self.document.units
        rows = [
            (
                units.text(c.label),
                units.text(c.value_words),
                "" if c.limit is None else tables.limit_words(c, units),
                c.ratio,
                c.value_origin == "estimated",
            )
            for c in _shown(self.document).checks
        ]
        self.pitch = 27 if len(rows) <= 10 else 22
        known = self._crowding
        self._crowding = {}
        heights = []
        for entry, check in zip(rows, _shown(self.document).checks, strict=True):
            key = (entry, self._marked(check), self.width())
            self._crowding[key] = known[key] if key in known else self._crowded(check)
            heights.append(self.pitch + _LINE_PX * self._crowding[key])
        if (tops := [0, *accumulate(heights)]) != self.tops:
            self.tops = tops
            self.setFixedHeight(tops[-1])
            self.height_changed.emit()
            self.update()
        if self.isEnabled() == self.document.stale:
            self.setEnabled(not self.document.stale)
        for n, entry in enumerate(rows):
            if self.rows[n : n + 1] != [entry]:
                self.update(0, tops[n], self.width(), tops[n + 1] - tops[n])
        self.rows = rows

    def _marked(self, check: Check) -> str:
        """Its label. A check that only warns has no cross."""
        label = self.document.units.text(check.label)
        if self.document.stale or not _blocks(check, _shown(self.document)):
            return label
        return f"! {label}" if check.advisory else f"✗ {label}"

    def _crowded(self, check: Check) -> bool:
        """Whether its label has no room beside its value and its limit."""
        units = self.document.units
        heavy = QFont(self.font())
        heavy.setBold(True)
        value = "≈ " * (check.value_origin == "estimated" and is_figure(check.value, check.unit))
        value += units.text(check.value_words)
        limit = "" if check.limit is None else tables.limit_words(check, units)
        taken = QFontMetrics(heavy).horizontalAdvance(value) + 14
        taken += QFontMetrics(small_font()).horizontalAdvance(limit.removesuffix(f" {units.name(check.unit)}"))
        return self.fontMetrics().horizontalAdvance(self._marked(check)) + taken > max(self.width(), WIDTH - 16)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        width = self.width()
        stale = self.document.stale
        line = self.pitch // 2 + 6
        bar = self.pitch // 6
        with QPainter(self) as painter:
            for n, ((label, value, limit, ratio, estimated), check) in enumerate(
                zip(self.rows, _shown(self.document).checks, strict=False)
            ):
                first, end = self.tops[n : n + 2]
                top = end - self.pitch
                if not event.rect().intersects(QRect(0, first, width, end - first)):
                    continue
                bad = _blocks(check, _shown(self.document)) and not stale
                tone = "warning" if check.advisory else "error"
                label = self._marked(check)
                beside = label if first == top else ""
                if self.fontMetrics().horizontalAdvance(beside + value + limit) > width - _GAPS_PX - 14 * estimated:
                    limit = limit.removesuffix(f" {self.document.units.name(check.unit)}")  # the value has it too
                painter.setFont(small_font())
                painter.setPen(theme.colour("muted"))
                painter.drawText(QRect(0, top, width, line), _RIGHT, limit)
                closest = width - painter.fontMetrics().horizontalAdvance(limit) - 8
                room = min(closest, width - 78)
                painter.setFont(self.font())
                painter.setPen(theme.colour("muted" if stale else tone if bad else "ink"))
                font = QFont(self.font())
                font.setBold(True)
                painter.setFont(font)
                value = f"≈ {value}" if estimated and is_figure(check.value, check.unit) else value
                value_px = painter.fontMetrics().horizontalAdvance(value) + 6
                if self.fontMetrics().horizontalAdvance(beside) + value_px > room:
                    room = closest
                painter.drawText(QRect(0, top, room, line), _RIGHT, value)
                painter.setFont(self.font())
                label = self.fontMetrics().elidedText(
                    label, Qt.TextElideMode.ElideMiddle, room - value_px if beside else width
                )
                painter.drawText(QRect(0, first, width, line), _LEFT, label)
                painter.fillRect(QRectF(0, top + line + 1, width, 1 if ratio is None else bar), theme.colour("faint"))
                if ratio:
                    fill = "muted" if stale else tone if bad else colours.utilisation_colour(min(ratio, 1))
                    painter.fillRect(QRectF(0, top + line + 1, width * min(ratio, 1), bar), theme.colour(fill))

    def _check_at(self, y: float) -> Check:
        checks = _shown(self.document).checks
        return checks[min(max(bisect(self.tops, y) - 1, 0), len(checks) - 1)]

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.document.sought.emit(self._check_at(event.position().y()).field)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            check = self._check_at(event.pos().y())
            QToolTip.showText(event.globalPos(), tip(self.document.units.text(_origins(check))), self)
            return True
        return super().event(event)


def _unbroken(text: str) -> str:
    """A number stays on the line of the short word after it, which is mostly its unit."""
    return _BEFORE_A_UNIT.sub("\u00a0", text)


class _Scrolling(QScrollArea):
    """As high as the bars. Where the window has no room for all of them they scroll, and it does not grow."""

    def __init__(self, bars: Bars) -> None:
        super().__init__()
        self._bars = bars
        self.setWidget(bars)
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        bars.height_changed.connect(self.updateGeometry)

    def sizeHint(self) -> QSize:
        return QSize(0, self._bars.tops[-1])


class Wrapped(QStyledItemDelegate):
    """An icon beside the first line of a text that wraps in full."""

    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self.view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        text = self.view.fontMetrics().boundingRect(0, 0, self._width() - 34, 0, _WRAP, _unbroken(index.data()))
        return QSize(self._width(), text.height() + 10)

    def _width(self) -> int:
        """As if the list had to scroll."""
        return self.view.width() - self.view.verticalScrollBar().sizeHint().width() - 2

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        box = option.rect
        severity = index.data(Qt.ItemDataRole.UserRole)
        if option.state & (QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus):
            painter.fillRect(box, theme.colour("chosen"))
        theme.icon(severity, severity).paint(painter, QRect(box.x() + 6, box.y() + 5, 16, 16))
        painter.setPen(theme.colour("muted" if severity == "note" else "ink"))
        painter.drawText(
            QRect(box.x() + 28, box.y() + 5, self._width() - 34, box.height()), _WRAP, _unbroken(index.data())
        )


class VerdictPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.banner = Banner()
        self.bars = Bars(document)
        self.findings = QListWidget()
        self.findings.setObjectName("findings")
        self.findings.setAccessibleName(_("Findings"))
        self.findings.setItemDelegate(Wrapped(self.findings))
        self.findings.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.findings.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.findings.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.findings.itemClicked.connect(self._follow)
        self.findings.itemActivated.connect(self._follow)
        self._listed: list[tuple[str, str]] = []
        self._framed = False
        self.remedies = RemediesPanel(document)
        self.findings.setMinimumHeight(60)
        self.findings.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.stage = plain_label()
        self.previewing = plain_label(role=QPalette.ColorRole.Link, wrap=True)
        self.previewing.setObjectName("previewing")
        document.previewed.connect(self._changed)
        self.parts = column(
            self.banner,
            bold(self.previewing),
            DroppedNote(document),
            bold(self.stage),
            _Scrolling(self.bars),
            self.findings,
            self.remedies,
            margin=8,
            spacing=6,
        )
        self.parts.setStretch(self.parts.indexOf(self.findings), 1)
        self.setLayout(self.parts)
        self.setMinimumWidth(WIDTH)

    def refresh(self) -> None:
        document = self.document
        result = _shown(document)
        self._mark_preview()
        if document.stale:
            self.banner.say("stale", _("OUT OF DATE"), _("Correct the field, or press Esc"))
            entries = [("error", reason) for reason in document.problems.values()]
        else:
            machine = document.preview or document.machine
            word, detail = map(translated, tables.verdict_words(machine))
            if machine.is_gantry:
                failing = [name for name, stage in zip(machine.names, machine.stages, strict=True) if not stage.passes]
                if failing:
                    detail = _("in {stages}; {counts}", stages=translated(joined(failing, ", ")), counts=detail)
                else:
                    detail = _("all stages; {counts}", counts=detail)
            named = tables.reservations if machine.passes else _failures
            causes = dict.fromkeys(document.units.text(each) for stage in machine.stages for each in named(stage))
            if document.preview:
                word = _("Would pass") if machine.passes else _("Would fail")
            self.banner.say("pass" if machine.passes else "error", word, detail, tuple(causes))
            entries = [(finding.severity, document.units.text(finding.message)) for finding in result.findings]
        self.stage.setText(_("Checks of {stage}", stage=translated(document.machine.names[document.stage])))
        self.stage.setVisible(document.machine.is_gantry)
        self.bars.refresh()
        if entries != self._listed:
            self._list(entries)

    def _list(self, entries: list[tuple[str, str]]) -> None:
        """Errors and warnings come first, so a new one brings the list back to its top."""
        is_news = any(entry[0] != "note" and entry not in self._listed for entry in entries)
        self._listed = entries
        self.findings.clear()
        for severity, text in entries:
            QListWidgetItem(text, self.findings).setData(Qt.ItemDataRole.UserRole, severity)
        if is_news:
            self.findings.scrollToTop()

    def _mark_preview(self) -> None:
        """Remedies are for the design itself, so they wait."""
        previewing = self.document.preview is not None
        sliders = dict.fromkeys(guide.slider for guide in _shown(self.document).guides)
        said = joined((Text("Preview of {parts}", parts=joined(sliders, " + ")), self.document.preview_caveat), "\n")
        self.previewing.setText(self.document.units.text(said) if previewing else "")
        self.previewing.setVisible(previewing)
        self.remedies.setVisible(not previewing)
        if previewing != self._framed:
            self._framed = previewing
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._framed:
            with QPainter(self) as painter:
                painter.setPen(QPen(theme.colour("accent"), 2, Qt.PenStyle.DashLine))
                painter.drawRect(self.rect().adjusted(2, 2, -2, -2))

    def _follow(self, item: QListWidgetItem) -> None:
        """Goes to the field, and lights the part."""
        document = self.document
        index = self.findings.row(item)
        if document.stale:
            field = list(document.problems)[index]
            document.sought.emit(field.parameter.field)  # type: ignore[attr-defined]
            return
        finding = _shown(document).findings[index]
        if finding.guide is not None:
            document.select(Target(_shown(document).guides[finding.guide].field, finding.slider))
        if finding.code in COLLISION_CODES:
            document.show_phase(None)
        document.sought.emit(finding.field)
