"""The 3D view as a picture for print: as it is seen, with its load case named, on white paper and in many pixels."""

from collections.abc import Callable

import numpy as np
from msgspec import structs
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QImageWriter, QPainter
from PySide6.QtWidgets import QApplication

from configurator.design.texts import Quantity, Text, Words, _, joined
from configurator.design.units import percentage
from configurator.geometry.marks import Caption, Mark, Shape, rectangle
from configurator.geometry.solids.shapes import Point
from configurator.geometry.view import raster
from configurator.geometry.view.labels import REMARK_PX
from configurator.geometry.view.picture import transformed
from configurator.gui import handover, theme
from configurator.gui.background import Cancelled, waited_for
from configurator.gui.files import Files
from configurator.gui.painting import measure, paint_marks
from configurator.gui.view.software import image_of
from configurator.gui.view.viewport import Viewport
from configurator.gui.words import file_kind
from configurator.model.arrays import Array

LONGER_SIDE_PX = 3000
_DOTS_PER_INCH = 300
_LEAST_LAYOUT_PX = 800
"""Labels and arrows are sized as in a view at least so large, lest they crowd the machine."""
_AROUND_PX = (170, 110)
"""The most room that is kept beside the machine, and above and below it."""
_LEAST_FRAME_PX = (480, 340)
_TITLE_PX = 28
_SECTION_PX = 300
_BAND_PX = 400
"""So many rows are drawn at a time, which bounds the memory."""


def _on_paper(mark: Mark) -> Mark:
    """In the light theme's colours, whichever the window has."""
    inks = {key: getattr(mark, key, None) for key in ("ink", "fill")}
    return structs.replace(mark, **{key: theme.printed(ink) for key, ink in inks.items() if isinstance(ink, str)})


def _case_words(view: Viewport) -> Words:
    """Which load case the picture shows; and beside any but the worst, what that reaches."""
    document = view.document
    shown = view.insets.shown
    result = view.result
    case = shown.result.cases[shown.case]
    if view.look.phase is None:
        words = Text("Worst case: each slider at its worst. The loads are those of: {case}.", case=case.label)
    else:
        place = Quantity(round(view.position_mm), "mm", "exact")
        words = Text("Load case: {case}, at {position}.", case=case.label, position=place)
        if case.place.position_mm is not None:  # its label has the place
            words = Text("Load case: {case}.", case=case.label)
        if used := [each for each in map(result.utilisation, result.sliders) if each is not None]:
            words = joined((words, Text("The worst case reaches {share}.", share=percentage(max(used)))))
    return joined((document.machine.names[document.stage] if document.machine.is_gantry else "", words), " · ")


def _framed(view: Viewport) -> tuple[Array, float, float]:
    """The view's screen matrix, width and height, cut down to the machine with room for its labels."""
    size = np.array((view.width() - view.insets.width, view.height()), dtype=float)
    factor = max(_LEAST_LAYOUT_PX / size.max(), 1.0)
    screen = view.screen_matrix() * [[factor], [factor], [factor], [1]]
    seen = transformed(screen, view.scene.corners(view.position_mm))[:, :2]
    low = np.maximum(seen.min(axis=0) - _AROUND_PX, 0)
    high = np.minimum(seen.max(axis=0) + _AROUND_PX, factor * size)
    low[1] -= REMARK_PX * len(view.scene.remarks)
    extent = np.maximum(high - low, _LEAST_FRAME_PX)
    screen[:2, 3] -= (low + high - extent) / 2
    return screen, float(extent[0]), float(extent[1])


def picture_marks(view: Viewport) -> tuple[list[Mark], Array, Point]:
    """All that lies over the machine, the screen matrix for that, and the size of the whole picture."""
    screen, width, height = _framed(view)
    title = view.document.units.text(_case_words(view))
    marks, _places = view.glass.marks(screen, width, height, [(0, 0, measure(title, True) + 16, _TITLE_PX)], {})
    if view.insets.button.isChecked():
        box = (width + 4, _TITLE_PX, width + _SECTION_PX, _TITLE_PX + _SECTION_PX)
        marks.append(Shape(rectangle(width, 0, box[2] + 8, height), "paper", None))
        marks += (Shape(rectangle(*box), None, "faint"), *view.insets.cut_marks(box))
        width = box[2] + 8
    title_end = measure(title, True) + 16
    marks += (Shape(rectangle(0, 4, title_end, 24), "paper", None), Caption((8, 14), title, "ink", "left", bold=True))
    return [_on_paper(mark) for mark in marks], screen, (max(width, title_end), height)


def picture_maker(view: Viewport) -> Callable[[], QImage]:
    """Takes what the view shows. The function that it returns may run in the background."""
    scene = view.scene
    position = view.position_mm
    marks, screen, size = picture_marks(view)
    pen = LONGER_SIDE_PX / max(size)
    width, height = (round(pen * side) for side in size)
    screen = screen * [[pen], [pen], [pen], [1]]

    def make() -> QImage:
        pixels = np.empty((height, width, 4), dtype=np.uint8)
        for top in range(0, height, _BAND_PX):
            shifted = screen.copy()
            shifted[1, 3] -= top
            band = pixels[top : top + _BAND_PX]
            band[:] = raster.render(scene, position, shifted, width, len(band), (255, 255, 255), True, 0.7 * pen)
        image = image_of(pixels).convertToFormat(QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            painter.scale(pen, pen)
            paint_marks(painter, marks)
        image.setDotsPerMeterX(round(_DOTS_PER_INCH / 0.0254))
        image.setDotsPerMeterY(image.dotsPerMeterX())
        return image

    return make


def copy_picture(files: Files, view: Viewport) -> None:
    if files.is_current():
        try:
            QApplication.clipboard().setImage(waited_for(view, _("Making the picture…"), picture_maker(view)))
        except Cancelled:
            return


def save_picture(files: Files, view: Viewport) -> None:
    if not files.is_current():
        return
    make = picture_maker(view)

    def png() -> bytes:
        file = QBuffer()
        QImageWriter(file, b"png").write(make())
        return bytes(file.data().data())

    handover.hand_over(files, _("Save picture"), file_kind("PNG", "*.png"), "png", png)
