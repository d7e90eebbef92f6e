"""Placing the labels of a 3D picture so that they cover no other label, arrow or slider."""

import math
from collections.abc import Callable, Hashable, Sequence

import numpy as np

from configurator.design.texts import Text
from configurator.design.units import Units
from configurator.geometry import colours
from configurator.geometry.marks import Box, Caption, Disc, Ink, Line, Mark, Shape, arrow, rectangle, within
from configurator.geometry.targets import Target
from configurator.geometry.view import raster
from configurator.geometry.view.arrows import arrows_on_screen
from configurator.geometry.view.label_room import LabelRoom, PrintedLabelRoom, cells_of_bodies, cells_of_pixels
from configurator.geometry.view.picture import Label, Scene, transformed
from configurator.model.arrays import Array

HEIGHT = 19.0
_ROLLER_PITCH = 6.0
_REMARKS_Y = 44
REMARK_PX = 15


def label_marks(
    scene: Scene,
    position_mm: float,
    screen: Array,
    size: tuple[float, float],
    units: Units,
    measure: Callable[[str], float],
    taken: Sequence[Box] = (),
    selected: Target | None = None,
    kept: dict[Hashable, int] | None = None,
    printed: bool = False,
) -> tuple[list[Mark], list[tuple[Box, Target]]]:
    """The arrows and labels as marks, and where each label can be clicked. A label that finds no room is left out.

    A view that moves passes the same `kept` for each frame, which keeps the labels from jumping about.
    If it is `printed`, no label covers any of the machine; that is too slow for a view that moves.
    """
    arrows = arrows_on_screen(scene, position_mm, screen, size, taken)
    boxes = [*taken, *(each.box for each in arrows)]
    anchored: list[tuple[Label, float, float, Array]] = []
    for group in reversed(scene.groups):
        posed = screen @ group.pose(position_mm)
        boxes += [_around(transformed(posed, corners), 3) for corners in group.keep_clear]
        boxes += [_around(transformed(posed, point[None]), 11) for point in group.uncovered]
        for label in group.labels if scene.labelled else ():
            x, y = transformed(posed, np.array(label.at))[:2].tolist()
            if within((0, 0, *size), x, y):
                anchored.append((label, x, y, posed))
                boxes.append((x - 9, y - 9, x + 9, y + 9))
    if printed:  # the longest have the fewest places to choose from
        anchored.sort(key=lambda entry: -measure(units.text(entry[0].text)))
    anchored.sort(key=lambda entry: not entry[0].size_mm)
    scale = float(np.linalg.norm(screen[0, :3]))
    sliders = [(x, y) for label, x, y, _ in anchored if label.size_mm] or [(size[0] / 2, size[1] / 2)]
    middle = np.mean(sliders, axis=0).tolist()
    leaders: list[Mark] = []
    marks: list[Mark] = [mark for each in arrows for mark in each.marks]
    if scene.schematic:
        remark = units.text(Text("Shapes are simplified, not exact"))
        boxes.append((size[0] - measure(remark) - 12, size[1] - 44, size[0], size[1]))
        marks.append(Caption((size[0] - 8, size[1] - 35), remark, "muted", "right"))
    for n, line in enumerate(map(units.text, scene.remarks)):
        fits = int(len(line) * (size[0] - 20) / measure(line))
        line = line if fits >= len(line) else f"{line[: max(fits - 2, 0)]}…"
        y = _REMARKS_Y + REMARK_PX * n
        boxes.append((0, y - 8, 1.1 * measure(line) + 12, y + 8))
        marks.append(Caption((8, y), line, "muted" if n else "accent", "left", bold=not n))
    places = []
    if printed:
        drawn = raster.silhouette(scene, position_mm, screen, int(size[0]), int(size[1]))
        room: LabelRoom = PrintedLabelRoom(size, boxes, cells_of_pixels(drawn), {})
    else:
        bodies = transformed(screen, scene.bodies(position_mm))
        room = LabelRoom(size, boxes, cells_of_bodies(bodies, size), {} if kept is None else kept)
    for n, (label, x, y, posed) in enumerate(anchored):
        text = " ".join(units.text(label.text).split())
        text = text if len(text) < 48 else f"{text[:24]}…{text[-16:]}"
        width = measure(text) + 18 + (_ROLLER_PITCH * len(label.pattern) + 6 if label.pattern else 0)
        outward = math.atan2(3 * (y - middle[1]) - 1, x - middle[0] + 0.5)
        half = min(scale * label.size_mm / 2, size[1] / 3)
        key = (label.target or n, label.colour if not label.size_mm else None)
        if found := room.take(key, (x, y), (width, HEIGHT), (half / 2, half / 3), outward):
            box, end = found
            leaders += (Line(((x, y), end), colours.LEADER, 1.0), Disc((x, y), 1.6, colours.LEADER, None))
            marks += _chip(label, text, box, posed, label.target is not None and label.target == selected)
            places += [(box, label.target)] if label.target else []
    return leaders + marks, places


def _around(seen: Array, margin: float) -> Box:
    """The box around points on the screen."""
    xs, ys, _ = seen.T.tolist()
    return (min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)


def _chip(label: Label, text: str, box: Box, posed: Array, selected: bool) -> list[Mark]:
    """One label's box, with its colour, its text and its rollers."""
    left, top, right, bottom = box
    y = (top + bottom) / 2
    border: Ink = colours.SELECTED if selected else colours.WEAK_SIDE if label.weak else "faint"
    marks: list[Mark] = [
        Shape(rectangle(*box), "paper", border, 2.0 if selected or label.weak else 1.0),
        Shape(rectangle(left + 1, top + 1, left + 7, bottom - 1), label.colour, None),
        Caption((left + 12, y), text, "ink", "left"),
    ]
    # The rollers as they lie on the screen: which raceway, and in which order.
    travel = posed[:2, 0]
    strong = posed[:2, :3] @ label.strong_side
    down = 1 if strong[int(abs(strong[1]) > 0.3 * abs(strong[0]))] >= 0 else -1
    for n, side in enumerate(label.pattern if travel[0] >= 0 else label.pattern[::-1]):
        at = (right - 3 - _ROLLER_PITCH * (len(label.pattern) - n - 0.5) - 2, y + 3 * down * (1 if side == "S" else -1))
        marks.append(
            Disc(at, 2.7, colours.PIECES["roller"] if side == "S" else "paper", None if side == "S" else "ink")
        )
    return marks


def legend_marks(
    right: float, y: float, units: Units, measure: Callable[[str], float], rollers: bool
) -> tuple[list[Mark], Box]:
    """The key to the colours, ending at `right`; and the box around it."""
    title = units.text(Text("Utilisation"))
    strong_side = units.text(Text("strong side"))
    steps = [(units.text(name), colour) for _, name, colour in colours.UTILISATION]
    left = right - 14 - measure(title) - sum(22 + measure(name) for name, _ in steps)
    left -= 24 + measure(strong_side) if rollers else 0
    marks: list[Mark] = [Caption((left + 6, y), title, "muted", "left")]
    x = left + 14 + measure(title)
    for name, colour in steps:
        marks += (Shape(rectangle(x, y - 5, x + 10, y + 5), colour, None), Caption((x + 14, y), name, "muted", "left"))
        x += 22 + measure(name)
    if rollers:
        marks += (
            Disc((x + 10, y), 4, colours.PIECES["roller"], None),
            Caption((x + 18, y), strong_side, "muted", "left"),
        )
        x += 24 + measure(strong_side)
    box = (left, y - 10, x, y + 10)
    return [Shape(rectangle(*box), "paper", None), *marks], box


def triad_marks(top: float, bottom: float, axes: Array, scene: Scene) -> tuple[list[Mark], Box]:
    """x, y and z, and gravity beside them.

    They stand at the upper left, which the isometric view leaves empty; or below, if remarks stand there.
    """
    x = 40.0
    y = bottom - 42 if scene.remarks else top + 42
    marks: list[Mark] = []
    for name, colour, column in zip(
        "xyz", ((214, 60, 60, 255), (44, 150, 70, 255), (50, 110, 230, 255)), axes.T, strict=True
    ):
        dx = float(column[0])
        dy = -float(column[1])
        if abs(dx) + abs(dy) > 0.2:
            marks += (
                *arrow((x, y), (x + 24 * dx, y + 24 * dy), colour),
                Caption((x + 32 * dx, y + 32 * dy), name, colour),
            )
    fall = -float(axes[1] @ scene.down)
    if abs(fall) > 0.2:
        marks += arrow((x + 48, y - 13 * fall), (x + 48, y + 13 * fall), "muted")
        marks.append(Caption((x + 58, y), "g", "muted"))
    return marks, (x - 38, y - 40, x + 64, y + 40)
