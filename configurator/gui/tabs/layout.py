"""The layout editor: what the mouse and the keys do on its sheet."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QMenu, QRubberBand

from configurator.design.errors import DesignError, Field
from configurator.design.load_sizes import load_size
from configurator.design.mid_stroke import stroke_words
from configurator.design.parameters import Parameter
from configurator.design.texts import Text, _
from configurator.design.types import Design
from configurator.geometry.drawings import arranging, dragging
from configurator.geometry.drawings.sheet import VIEWS, Frame, Handle
from configurator.geometry.marks import Box, within
from configurator.geometry.targets import Target
from configurator.gui.document import Document
from configurator.gui.fields import Entry
from configurator.gui.mnemonics import add_mnemonics
from configurator.gui.tabs.layout_edits import add_command
from configurator.gui.tabs.layout_sheet import ZOOM_STEP, LayoutSheet
from configurator.gui.widgets import muted, row, tip
from configurator.model.result import Result
from configurator.selection import layout_edits

_CLICK_PX = 4
_SPOTS = ("mass", "force", "point")
"""Their handles are small, and often overlap."""
_PAN_PX = 40
_ENTRY_PX = 96
_CTRL = Qt.KeyboardModifier.ControlModifier
_SHIFT = Qt.KeyboardModifier.ShiftModifier
_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Down: (0, -1), Qt.Key.Key_Up: (0, 1)}
_PAGES = {Qt.Key.Key_PageDown: -1, Qt.Key.Key_PageUp: 1}


class _Press(NamedTuple):
    """Where a button went down, and what follows until it is let go."""

    at: QPointF
    drag: Callable[[QPointF, Qt.KeyboardModifier], None]
    """It gets the way from there."""
    click: Callable[[], None] | None = None
    """If it is let go where it went down."""


class LayoutTab(LayoutSheet):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.entry: Entry | None = None
        self._stroke_mm = 0.0
        """When the entry was opened."""
        self._press: _Press | None = None
        self._dragged = False
        self._view = "side"
        """That of the last click, which the keys act in."""
        self._band = QRubberBand(QRubberBand.Shape.Rectangle, self)
        self._band.hide()
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(_("Layout editor"))
        self.setToolTip(
            tip(
                _(
                    "Drag anything, or click a blue figure and type it. Ctrl-click or drag a box to select several. "
                    "Right-click to add, duplicate, mirror and delete. The wheel zooms; drag with the middle button "
                    "or with Shift to pan."
                )
            )
        )
        document.reset.connect(self._close_entry)
        document.reset.connect(self._drop_drag)
        self.edits.load_added.connect(self._ask_for_size)

    @property
    def _frame(self) -> Frame:
        frames = self.drawing.frames
        return next((frame for frame in frames if frame.name == self._view), frames[0])

    def _handle_at(self, at: QPointF) -> Handle | None:
        """A thing lies over an outline's edge. A corner lies over all but that outline's own mass."""
        drawing = self.drawing
        handle, edge = (
            max(
                (each for each in reversed(handles) if within(each.box, at.x(), at.y())),
                key=lambda each: len(each.resizes),
                default=None,
            )
            for handles in (drawing.handles, drawing.edges)
        )
        if handle and edge and len(edge.resizes) == 2 and handle.target != edge.target:
            return edge
        return self._nearest_spot(at) if handle and handle.target.field[0] in _SPOTS else handle or edge

    def _nearest_spot(self, at: QPointF) -> Handle:
        """Of those under the pointer. One that is selected has a head start."""

        def distance_px(each: Handle) -> float:
            left, top, right, bottom = each.box
            away = math.hypot((left + right) / 2 - at.x(), (top + bottom) / 2 - at.y())
            return away - _CLICK_PX * (each.target in self.edits.picked)

        spots = (each for each in reversed(self.drawing.handles) if each.target.field[0] in _SPOTS)
        return min((each for each in spots if within(each.box, at.x(), at.y())), key=distance_px)

    def _dimension_at(self, at: QPointF) -> tuple[Box, Parameter] | None:
        return next((entry for entry in self.drawing.dimensions if within(entry[0], at.x(), at.y())), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._press:
            return
        self._close_entry()
        self.say("")
        at = event.position()
        frame = self.frame_at(at)
        self._view = frame.name if frame else self._view
        left = event.button() == Qt.MouseButton.LeftButton
        adding = bool(event.modifiers() & _CTRL)
        if left and (dimension := self._dimension_at(at)):
            self._open_entry(*dimension)
        elif left and (handle := self._handle_at(at)):
            self._take_hold(handle, at, adding)
        elif frame and (event.button() == Qt.MouseButton.MiddleButton or (left and event.modifiers() & _SHIFT)):
            self._press = _Press(at, lambda way, _keys: self._pan(frame, way.x(), way.y()))
        elif left:
            kept = self.edits.picked if adding else ()
            self.edits.pick(kept)
            self._press = _Press(at, lambda way, _keys: self._stretch_band(QRectF(at, at + way).normalized(), kept))

    def _take_hold(self, handle: Handle, at: QPointF, adding: bool) -> None:
        """A click picks it alone, or with Ctrl adds or drops it. A drag takes along all that is picked."""
        target = handle.target
        picked = self.edits.picked
        others = [each for each in picked if each != target]
        alone = bool(handle.resizes) or target.end is not None
        together = not alone and (adding or target in picked)
        self.edits.pick([*others, target] if together else [target])
        after_click = [target] if not adding else others if target in picked else self.edits.picked
        drag = partial(self._drag, handle, self.document.result, self.edits.things)
        self._press = _Press(at, drag, partial(self.edits.pick, after_click))

    def _pan(self, frame: Frame, right_px: float, down_px: float) -> None:
        self.show_zoomed(frame, arranging.panned(frame, (right_px, down_px)))

    def _stretch_band(self, band: QRectF, kept: Sequence[Target]) -> None:
        """Picks what lies wholly within it."""
        self._band.setGeometry(band.toRect())
        self._band.show()
        box = (band.left() - 3, band.top() - 3, band.right() + 3, band.bottom() + 3)
        inside = [each for each in self.drawing.handles if within(box, *each.box[:2]) and within(box, *each.box[2:])]
        self.edits.pick([*kept, *(each.target for each in inside if each.target.end is None)])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        if self._press is None:
            self.setCursor(self._cursor_at(at))
            return
        way = at - self._press.at
        self._dragged = self._dragged or way.manhattanLength() >= _CLICK_PX
        if self._dragged:
            self._press.drag(way, event.modifiers())

    def _cursor_at(self, at: QPointF) -> Qt.CursorShape:
        if self._dimension_at(at):
            return Qt.CursorShape.IBeamCursor
        handle = self._handle_at(at)
        if handle is None:
            return Qt.CursorShape.ArrowCursor
        if len(handle.resizes) == 1:
            level = handle.resizes[0] == VIEWS[handle.frame.name][0]
            return Qt.CursorShape.SizeHorCursor if level else Qt.CursorShape.SizeVerCursor
        return Qt.CursorShape.CrossCursor if handle.resizes else Qt.CursorShape.SizeAllCursor

    def _drag(
        self, handle: Handle, result: Result, things: list[Field], way: QPointF, keys: Qt.KeyboardModifier
    ) -> None:
        self.frozen = self.arrangement
        moved = [way.x(), -way.y()]
        if keys & _SHIFT:
            moved[abs(moved[0]) >= abs(moved[1])] = 0.0
        snap = not keys & Qt.KeyboardModifier.AltModifier
        units = self.document.units
        if handle.resizes:
            self._edit(partial(dragging.resized, result.design, handle, moved, units, snap), self)
        else:
            self._move(result, handle, things, dragging.dropped_at(result, handle, moved, units, snap), self)

    def _move(self, result: Result, handle: Handle, things: list[Field], to: list[float], gesture: object) -> None:
        """The handle goes to that place, and the other things the same way."""
        if things[1:]:
            by_mm = [end - start for start, end in zip(handle.at, to, strict=True)]
            self._edit(partial(layout_edits.moved, result, things, by_mm), gesture)
        else:
            self._edit(partial(dragging.moved, result, handle.target, to), gesture)
        if any(map(layout_edits.is_slider, things)):  # one may have passed another
            self.edits.pick_things(things)

    def _edit(self, change: Callable[[], Design], gesture: object) -> None:
        """What is refused stays at the last good place."""
        try:
            self.document.edit(lambda _design: change(), gesture)
        except DesignError as error:
            self.edits.refuse(Text("It cannot go there."), error)
        else:
            self.say("")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._press and self._press.click and not self._dragged:
            self._press.click()
        self._let_go(keep=True)

    def _drop_drag(self) -> None:
        """A drag that went on after Open or Undo would bring back the design that it began in."""
        self._press = None
        self._dragged = False
        self.frozen = None
        self._band.hide()

    def _let_go(self, keep: bool) -> None:
        self._drop_drag()
        self.document.end_gesture(self, keep)
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._press is None:
            self._close_entry()
            super().wheelEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """On another stage it goes to that stage; on nothing it shows one view alone, or all again."""
        at = event.position()
        if event.button() != Qt.MouseButton.LeftButton or self._dimension_at(at):
            return
        stages = [number for box, number in self.drawing.stages if within(box, at.x(), at.y())]
        if self._handle_at(at):
            self.mousePressEvent(event)
        elif stages:
            self.document.show_stage(stages[-1])
        else:
            frame = self.frame_at(at)
            self.views = (frame.name,) if frame and len(self.views) > 1 else tuple(VIEWS)
            self.fit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._press:
            return
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            self._show_menu(QPointF(event.pos()), self._handle_at(QPointF(event.pos())))
        else:
            self._show_menu_by_key()

    def _show_menu_by_key(self) -> None:
        self._show_menu(QPointF(*arranging.middle_of(self._frame)), None)

    def _show_menu(self, at: QPointF, handle: Handle | None) -> None:
        corner = self.mapToGlobal(at.toPoint())
        frame = handle.frame if handle and handle.target.end is None else self.frame_at(at) or self._frame
        if not within(frame.box, at.x(), at.y()):
            at = QPointF(*arranging.middle_of(frame))
        if handle and handle.target not in self.edits.picked:
            self.edits.pick([handle.target])
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.edits.fill(menu, frame, (at.x(), at.y()))
        menu.addSeparator()
        for number, name in enumerate(self.document.machine.names):
            if number != self.document.stage:
                label = _("Edit {stage}", stage=name.replace("&", "&&"))
                add_command(menu, f"stage.{number}", label, partial(self.document.show_stage, number))
        add_command(menu, "all", _("Select &all"), self.edits.pick_all, "Ctrl+A")
        add_mnemonics(menu)
        menu.popup(corner)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        frame = self._frame
        middle = QPointF(*arranging.middle_of(frame))
        commands: dict[Qt.Key, Callable[[], object]] = {
            Qt.Key.Key_Space: self._pick_next,
            Qt.Key.Key_Delete: self.edits.delete,
            Qt.Key.Key_F10: self._show_menu_by_key,
            Qt.Key.Key_F: self.fit,
            Qt.Key.Key_T: self.toggle_travel,
            Qt.Key.Key_Plus: partial(self.zoom, frame, middle, ZOOM_STEP),
            Qt.Key.Key_Equal: partial(self.zoom, frame, middle, ZOOM_STEP),
            Qt.Key.Key_Minus: partial(self.zoom, frame, middle, 1 / ZOOM_STEP),
            **{each: partial(self._nudge, each, bool(event.modifiers() & _SHIFT)) for each in (*_ARROWS, *_PAGES)},
        }
        if event.modifiers() & _CTRL:
            commands = {
                Qt.Key.Key_A: self.edits.pick_all,
                Qt.Key.Key_D: partial(self.edits.duplicate, frame),
                **{each: partial(self._pan, frame, -x * _PAN_PX, y * _PAN_PX) for each, (x, y) in _ARROWS.items()},
            }
        if not self.hasFocus():  # what a dimension's field passes on
            super().keyPressEvent(event)
        elif key == Qt.Key.Key_Escape:
            self._escape()
            event.ignore()
        elif key in commands and self._press is None:
            commands[key]()
        else:
            super().keyPressEvent(event)

    def _escape(self) -> None:
        """Gives up a drag; or else drops the selection."""
        if self._press:
            self._let_go(keep=False)
        else:
            self.say("")
            self.edits.pick(())

    def _pick_next(self) -> None:
        selection = self.document.selection
        targets = list(dict.fromkeys(each.target for each in self.drawing.handles))
        if targets:
            self.edits.pick([targets[(targets.index(selection) + 1) % len(targets) if selection in targets else 0]])

    def _nudge(self, key: Qt.Key, fine: bool) -> None:
        """Arrows move what is picked in the view of the last click, and Page Up and Page Down square to it."""
        handles = [each for each in self.drawing.handles if each.target in self.edits.picked]
        if not handles:
            return
        handle = handles[0]
        right, up = VIEWS["side" if handle.target.end is not None else self._frame.name]
        ways = dict(zip((right, up), _ARROWS[key], strict=True)) if key in _ARROWS else {3 - right - up: _PAGES[key]}
        step = (2.54 if self.document.units.inches else 1) * (1 if fine else 10)
        to = [round(at + step * ways[axis], 6) if ways.get(axis) else at for axis, at in enumerate(handle.at)]
        self._move(self.document.result, handle, self.edits.things, to, None)

    def _ask_for_size(self) -> None:
        """Of the load that is picked: where its size is written, or else on its sign."""
        target = self.edits.picked[-1]
        parameter = load_size(self.document.design, target.field)
        boxes = [box for box, each in self.drawing.dimensions if each.field == parameter.field]
        boxes += [each.box for each in self.drawing.handles if each.target == target]
        self._close_entry()
        self._open_entry(boxes[0] if boxes else self._frame.box, parameter)

    def _open_entry(self, box: Box, parameter: Parameter) -> None:
        entry = self.entry = Entry(self.document, parameter)
        entry.setObjectName("dimension")
        entry.setParent(self)
        x = int(box[0] + box[2]) // 2 - _ENTRY_PX // 2
        y = int(box[1] + box[3]) // 2 - 12
        entry.setGeometry(min(max(x, 0), self.width() - _ENTRY_PX), min(max(y, 0), self.height() - 24), _ENTRY_PX, 24)
        unit = muted(self.document.units.name(parameter.spec.unit))
        entry.setLayout(row(None, unit, margin=3))
        entry.setTextMargins(0, 0, unit.sizeHint().width() + 3, 0)
        entry.refresh()
        entry.show()
        entry.setFocus()
        entry.selectAll()
        entry.finished.connect(self._close_entry)
        self._stroke_mm = self.document.design.motion.stroke_mm

    def _close_entry(self) -> None:
        if entry := self.entry:
            self.entry = None
            had_focus = entry.hasFocus()
            self.document.end_gesture(entry, keep=entry not in self.document.problems)
            entry.drop()
            entry.hide()
            entry.deleteLater()
            if had_focus:
                self.setFocus()
            design = self.document.design
            if self.whole_window.taken and design.rail_moves and (words := stroke_words(design, self._stroke_mm)):
                self.document.tell(words)
