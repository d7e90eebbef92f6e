"""The 3D view: a canvas, and over it the labels, the mouse and the keys."""

from collections.abc import Hashable, Sequence
from functools import partial
from typing import Any

import numpy as np
from msgspec import structs
from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from configurator.design.texts import Text, _
from configurator.geometry.marks import Box, Caption, Mark, within
from configurator.geometry.targets import Target
from configurator.geometry.view import labels
from configurator.geometry.view.arrows import arrows_on_screen
from configurator.geometry.view.camera import VIEWS, Camera, pick
from configurator.geometry.view.instant import can_deflect
from configurator.geometry.view.machine import machine_scene, shown_collision
from configurator.geometry.view.picture import Scene, box_corners, transformed
from configurator.geometry.view.scene import SceneOptions
from configurator.geometry.view.stage import shown_phase
from configurator.gui import theme
from configurator.gui.document import Document
from configurator.gui.mnemonics import add_mnemonics
from configurator.gui.painting import measure, paint_marks
from configurator.gui.view.insets import Insets, Shown
from configurator.gui.view.opengl import give_up, renderer
from configurator.gui.view.software import SoftwareCanvas
from configurator.gui.widgets import Panel, holding, row, tool_button
from configurator.gui.words import translated
from configurator.model.along_cycle import at_time, loads_go_by_place, place_of
from configurator.model.arrays import Array
from configurator.model.result import Result

_CLICK_PX = 4
_BAR_PX = 32
STILL_MS = 250
"""After so long without a change, the picture is drawn again with smooth edges."""
_VIEW_LABELS = {
    "isometric": (Text("Iso"), Text("Isometric view (key 1)")),
    "front": (Text("Front"), Text("Front view (key 2)")),
    "top": (Text("Top"), Text("Top view (key 3)")),
    "end": (Text("End"), Text("End view (key 4)")),
}
"""By the id of the camera's view: its button's label and tooltip."""
_SHOWN = {
    "rails": Text("Rails"),
    "sliders": Text("Sliders"),
    "carriage": Text("Carriage and plates"),
    "masses": Text("Masses"),
    "drive": Text("Drive"),
    "fittings": Text("End stops and counterweights"),
    "points": Text("Points"),
    "stroke": Text("Stroke"),
    "arrows": Text("Load arrows"),
    "labels": Text("Labels"),
    "shadow": Text("Shadow"),
    "x_ray": Text("Hidden sliders show through"),
    "envelopes": Text("Room to float and roll (green)"),
}


class Viewport(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.camera = Camera()
        self.look = SceneOptions()
        self.share = 0.5
        """Of the stroke, at which the carriage stands."""
        self.preview: Result | None = None
        """Shown in place of the document's result, while another part is tried."""
        self.following = True
        """Whether the camera keeps the design in view, as it does until the user moves it."""
        self.scene: Scene = machine_scene(document.machine, document.stage, self.look)
        self._built_for: tuple[Result, SceneOptions, object] = (document.result, self.look, None)
        self.canvas = self._new_canvas()
        self.canvas.setParent(self)
        self.still = QTimer(self, singleShot=True)
        self.still.timeout.connect(lambda: self.canvas.smooth_edges())
        self.glass = Overlay(self)
        self._case = (document.result, shown_phase(document.result, None))
        """The load case that the scene shows, in the result that lists it."""
        self.insets = Insets(self, document)
        self.insets.rearranged.connect(self.refresh)
        self.buttons = holding(row(*self._buttons(), spacing=1))
        self.buttons.setParent(self)
        self.buttons.move(5, 5)
        QWidget.setTabOrder(self.glass, self.insets.section)
        self.setMinimumSize(420, 180)
        document.previewed.connect(self._show_preview)
        document.moved.connect(self._follow_cycle)
        document.opened.connect(self._start_anew)

    def _new_canvas(self) -> Any:
        if name := renderer():
            try:
                from configurator.gui.view.gl import GLCanvas

                canvas = GLCanvas(self.camera, name)
            except Exception as error:  # a broken driver can raise anything
                give_up(error)
            else:
                canvas.failed.connect(self._draw_in_software, Qt.ConnectionType.QueuedConnection)
                return canvas
        return SoftwareCanvas(self.camera)

    def _draw_in_software(self) -> None:
        if isinstance(self.canvas, SoftwareCanvas):
            return
        self.canvas.hide()
        self.canvas.deleteLater()
        self.canvas = SoftwareCanvas(self.camera)
        self.canvas.setParent(self)
        self.canvas.resize(self.size())
        self.canvas.lower()
        self.canvas.show()
        self.redraw()

    def _buttons(self) -> list[QToolButton]:
        buttons = {}
        for view, (label, help) in _VIEW_LABELS.items():
            buttons[view.lower()] = tool_button(translated(label), partial(self.show_from, view), translated(help))
        buttons["fit"] = tool_button(_("Fit"), self.fit, _("Show everything (key F)"))
        buttons["slider"] = tool_button(
            _("Slider"), self.zoom_to_slider, _("Zoom to the selected slider, or the weakest (key Z)")
        )
        buttons["section"] = self.insets.button
        options = tool_button(_("Show"), lambda: None, _("What the view shows (key M)"))
        options.setMenu(menu := QMenu(options))
        options.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        for key, text in _SHOWN.items():
            action = menu.addAction(translated(text))
            action.setObjectName(f"show {key}")
            action.setCheckable(True)
            action.setChecked(True)
            action.toggled.connect(lambda on, key=key: self.set_look(**{key: on}))
        menu.addAction(self.insets.labels_action)
        add_mnemonics(menu)
        self.options = buttons["options"] = options
        self.deflect = buttons["deflection"] = tool_button(
            _("Deflection"), lambda: None, _("Show how far sliders and profiles give way, exaggerated (key D)")
        )
        self.deflect.setCheckable(True)
        self.deflect.toggled.connect(self._show_deflection)
        for name, button in buttons.items():
            button.setObjectName(f"view {name}")
        return list(buttons.values())

    @property
    def result(self) -> Result:
        return self.preview or self.document.result

    @property
    def position_mm(self) -> float:
        return self.share * self.result.cycle.stroke_mm

    def set_look(self, **changes: Any) -> None:
        self.look = structs.replace(self.look, **changes)
        self.refresh()

    def set_preview(self, result: Result | None) -> None:
        self.preview = result
        self.refresh()

    def _show_preview(self) -> None:
        machine = self.document.preview
        self.set_preview(machine.stages[self.document.stage] if machine else None)

    def refresh(self) -> None:
        selected = None if self.preview else self.document.selection
        self.look = structs.replace(self.look, phase=self.document.phase, selected=selected, posed=self.document.posed)
        self._build()
        self._offer_deflection()
        self.insets.arrange(self.result)
        self.camera.set_upright(self.scene)
        if self.following:
            at_worst = self.scene.deflected_at_mm is not None and self.look.phase is None
            position = self.position_mm if at_worst else self.result.cycle.stroke_mm / 2
            remarks_px = labels.REMARK_PX * len(self.scene.remarks)
            height = max(self.height() - _BAR_PX - 1.2 * remarks_px, 1)
            self.camera.frame(self.scene, position, self.width() - self.insets.width, height)
            self.camera.pan(-self.insets.width / 2, 0.8 * remarks_px)
        self.redraw()

    def _show_deflection(self, on: bool) -> None:
        self.set_look(deflected=on)
        if self.document.phase is None:  # the carriage has gone to where it is greatest
            self.document.moved.emit()

    def _offer_deflection(self) -> None:
        hidden = not can_deflect(self.document.machine.stages)
        if hidden != self.deflect.isHidden():
            self.deflect.setHidden(hidden)
            self.buttons.adjustSize()

    def _build(self) -> None:
        """Makes the scene anew if it would differ. An instant of the cycle is one more load case of the result."""
        document = self.document
        result = self.result
        time = None if self.preview else document.time_s
        position = None if time is None else result.cycle.at(time)[1]
        if position is not None:
            self.share = position / result.cycle.stroke_mm
        state = (self.look, position if loads_go_by_place(result.design) else position is None)
        if self._built_for[0] is result and self._built_for[1:] == state and not self._left_deflection():
            return
        self._built_for = (result, *state)
        if time is None:
            self._stand_at_case()
            self._case = (result, shown_phase(result, self.look.phase))
            machine = document.preview or document.machine
            self.scene = machine_scene(machine, document.stage, self.look, self.preview, self.share)
        else:
            look = structs.replace(self.look, phase=len(result.cases))
            self._case = (at_time(result, time), len(result.cases))
            self.scene = machine_scene(document.machine, document.stage, look, self._case[0], self.share)
        if self.scene.deflected_at_mm is not None:
            self.share = self.scene.deflected_at_mm / result.cycle.stroke_mm

    def _left_deflection(self) -> bool:
        """Whether the carriage has moved from the place whose deflection is drawn."""
        drawn = self.scene.deflected_at_mm
        return drawn is not None and abs(drawn - self.position_mm) > 1e-6

    def _stand_at_case(self) -> None:
        """Loads that change along the stroke are drawn where the carriage meets them. A gantry has its poses."""
        result = self.result
        place = result.cases[shown_phase(result, self.look.phase)].place.position_mm
        if place is not None and not self.document.machine.is_gantry:
            self.share = place / result.cycle.stroke_mm
        elif collision := shown_collision(result, self.look):
            self.share = min(max(collision.shares[self.document.stage], 0.0), 1.0)  # not in a buffer, once it is clear

    def _start_anew(self) -> None:
        self.share = 0.5
        self._stand_at_case()
        self.show_from("isometric")

    def _follow_cycle(self) -> None:
        """The carriage goes to the instant, or to where the load case occurs."""
        document = self.document
        if document.time_s is None and document.phase is not None:
            self.share = place_of(document.result, document.phase) / document.result.cycle.stroke_mm
        self._build()
        self.redraw()

    def redraw(self) -> None:
        self.canvas.show_scene(self.scene, self.position_mm)
        self.insets.show(Shown(*self._case, self.look.selected, self.position_mm, self.look.arrows))
        self.glass.update()
        self.still.stop()

    def move_carriage(self, share: float) -> None:
        self.share = share
        self.redraw()

    def screen_matrix(self) -> Any:
        return self.camera.screen(self.width(), self.height())

    def show_from(self, view: str) -> None:
        self.camera.turn, self.camera.tilt = VIEWS[view]
        self.following = True
        self.glass.kept.clear()
        self.refresh()

    def fit(self) -> None:
        self._fit(self.scene.corners(self.position_mm))

    def zoom_to_slider(self) -> None:
        selection = self.document.selection
        index = selection.slider if selection and selection.slider is not None else self.result.weakest or 0
        slider = self.result.sliders[index]
        middle = np.array((slider.x_mm, *slider.guide.position_mm))
        size = slider.guide.size_mm
        half = np.array((0.8 * (slider.guide.overall_mm or 3 * size), size, size))
        self._fit(transformed(self.scene.groups[-1].pose(self.position_mm), box_corners(middle - half, middle + half)))

    def _fit(self, points: Any) -> None:
        self.following = False
        self.camera.fit(points, self.width() - self.insets.width, max(self.height() - _BAR_PX, 1))
        self.camera.pan(-self.insets.width / 2, 0)
        self.redraw()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.canvas.resize(self.size())
        self.glass.resize(self.size())
        self.refresh()


class Overlay(QWidget):
    def __init__(self, view: Viewport) -> None:
        super().__init__(view)
        self.view = view
        self.places: list[tuple[Box, Target]] = []
        self.kept: dict[Hashable, int] = {}
        """Where each label was put last."""
        self._pressed: QPointF | None = None
        self._last = QPointF()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(_("3D view"))

    def marks(
        self, screen: Array, width: float, height: float, taken: Sequence[Box], kept: dict[Hashable, int]
    ) -> tuple[list[Mark], list[tuple[Box, Target]]]:
        """The legend, axes, arrows and labels for a picture of that size; and where the labels are."""
        view = self.view
        legend, legend_box = labels.legend_marks(
            width - 5, height - 15, view.document.units, measure, any(guide.sided for guide in view.result.guides)
        )
        triad, triad_box = labels.triad_marks(_BAR_PX, height, view.camera.axes, view.scene)
        marks, places = labels.label_marks(
            view.scene,
            view.position_mm,
            screen,
            (width, height),
            view.document.units,
            measure,
            (legend_box, triad_box, *taken),
            view.look.selected,
            kept,
        )
        return [*legend, *triad, *marks], places

    def paintEvent(self, event: QPaintEvent) -> None:
        view = self.view
        width = self.width()
        view.still.start(STILL_MS)  # from the frame, not from the change: no frame waits for the smoothing
        taken = ((0, 0, view.buttons.width() + 8, _BAR_PX), *view.insets.boxes)
        marks, self.places = self.marks(view.screen_matrix(), width, self.height(), taken, self.kept)
        with QPainter(self) as painter:
            paint_marks(painter, marks)
            if view.document.stale:
                veil = QColor(theme.colour("window"))
                veil.setAlpha(190)
                painter.fillRect(self.rect(), veil)
            if view.document.stale or view.preview:
                text = _("Out of date") if view.document.stale else _("Preview; click to take it")
                paint_marks(painter, [Caption((width - 10, 16), text, "accent", "right", bold=True)])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = self._last = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is not None and (event.position() - self._pressed).manhattanLength() < _CLICK_PX:
            return
        way = event.position() - self._last
        self._pressed = None
        self._last = event.position()
        turning = (
            event.buttons() & Qt.MouseButton.LeftButton and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        )
        (self.view.camera.orbit if turning else self.view.camera.pan)(way.x(), way.y())
        self._moved()

    def _moved(self) -> None:
        self.view.following = False
        self.view.redraw()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed is not None and event.button() == Qt.MouseButton.LeftButton and not self.view.preview:
            view = self.view
            x = event.position().x()
            y = event.position().y()
            arrows = arrows_on_screen(view.scene, view.position_mm, view.screen_matrix(), (self.width(), self.height()))
            places = (*self.places, *((each.box, each.target) for each in arrows))
            labelled = next((target for box, target in places if within(box, x, y)), None)
            view.document.select(labelled or pick(view.scene, view.position_mm, view.screen_matrix(), x, y))
        self._pressed = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        selection = self.view.document.selection
        if selection and selection.slider is not None:
            self.view.zoom_to_slider()

    def wheelEvent(self, event: QWheelEvent) -> None:
        at = event.position()
        self.view.camera.zoom(1.0015 ** event.angleDelta().y(), at.x() - self.width() / 2, at.y() - self.height() / 2)
        self._moved()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        view = self.view
        key = Qt.Key(event.key())
        text = event.text().lower()
        arrows = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
        if key in arrows:
            panning = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            (view.camera.pan if panning else view.camera.orbit)(25 * arrows[key][0], 25 * arrows[key][1])
            self._moved()
        elif text in ("+", "=", "-"):
            view.camera.zoom(0.8 if text == "-" else 1.25)
            self._moved()
        elif text in ("1", "2", "3", "4"):
            view.show_from(list(VIEWS)[int(text) - 1])
        elif text == "d" and view.deflect.isVisible():
            view.deflect.toggle()
        elif text == "m" or key in (Qt.Key.Key_Menu, Qt.Key.Key_F10):
            view.options.menu().popup(view.options.mapToGlobal(view.options.rect().bottomLeft()))
        elif text in ("s", "a"):
            (view.insets.button.click if text == "s" else view.insets.try_next)()
        elif text in ("f", "z"):
            (view.fit if text == "f" else view.zoom_to_slider)()
        else:
            super().keyPressEvent(event)
