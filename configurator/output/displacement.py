"""A point's displacement as a table of causes and a chart along the cycle, for the window and the report."""

import math

import numpy as np
from msgspec import structs

from configurator.design.directions import Vector
from configurator.design.texts import Quantity, Text, Words
from configurator.design.units import Units
from configurator.geometry import colours
from configurator.geometry.marks import Box, Caption, Disc, Ink, Line, Mark, text_width
from configurator.model import along_cycle
from configurator.model.arrays import Array
from configurator.model.checks.deflection import share_label
from configurator.model.deflection.points import Displacement
from configurator.model.result import Result
from configurator.output import charts
from configurator.output.charts import Curve, CycleCharts, Plot
from configurator.output.tables import Cell, Table, titled

NOT_COMPUTABLE = Text("not computable")
_INKS: dict[str, Ink] = {"x": colours.DRIVE, "y": colours.SLIDER_LOAD, "z": colours.APPLIED}
_LETTER_PX = 14
_FAR_LIMIT = 5
"""A limit of over so many times the displacement would flatten the curves, and is left out of the chart."""


def displacement_words(moved: Displacement) -> Words:
    """Its size; or "at least" so much; or "not computable"."""
    if moved.mm is not None:
        return Text("≈ {size}", size=Quantity(moved.mm, "mm"))
    if moved.at_least_mm is None:
        return NOT_COMPUTABLE
    return Text("at least {size}", size=Quantity(moved.at_least_mm, "mm"))


def _cells(vector: Vector | None) -> tuple[Cell, ...]:
    if vector is None:
        return ("–", "–", "–", NOT_COMPUTABLE)
    return tuple(Quantity(value, "mm") for value in (*vector, math.hypot(*vector)))


def causes_table(result: Result, moved: Displacement) -> Table:
    """By direction where it is greatest: first in all, then each cause; last, each direction at its own worst."""
    rows: list[tuple[Cell, ...]] = [(Text("In all") if moved.complete else Text("At least"), *_cells(moved.known_mm))]
    causes = [(share_label(result.design, share), *_cells(share.mm)) for share in moved.shares]
    rows = causes if moved.known_mm is None else rows + causes
    if moved.greatest_mm:
        rows.append((Text("Most per direction"), *_cells(moved.greatest_mm)[:3], ""))
    heads = ((Text("Cause"), ""), ("x", "mm"), ("y", "mm"), ("z", "mm"), (Text("Total"), "mm"))
    return Table(Text("Displacement of {point}: {case}", point=moved.title, case=moved.when), heads, rows)


def _worst_marks(plot: Plot, curve: Curve, worst_mm: float, units: Units) -> list[Mark]:
    """A dot on the curve. If the worst is in a state that takes no time, the curve lacks it, and it is a line."""
    time, highest_mm = max(curve.points, key=lambda point: point[1] or 0.0)
    if (highest_mm or 0.0) >= 0.99 * worst_mm:
        return [Disc(plot.pixel(time, worst_mm), 3.5, "ink", "paper")]
    left, _, right, _ = plot.box
    y = plot.pixel(0.0, worst_mm)[1]
    words = units.text(Text("worst, for an instant: {size}", size=Quantity(worst_mm, "mm")))
    return [Line(((left, y), (right, y)), "ink", 1.0, dashed=True), Caption((right - 2, y + 8), words, "ink", "right")]


class DisplacementCharts(CycleCharts):
    """Of each of the result's displacements: its size over one cycle, and how much of it lies along x, y and z."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self._moved_mm = along_cycle.displacement_curves(result)

    def draw_point(self, index: int, box: Box, units: Units) -> tuple[list[Mark], Plot | None]:
        """`index` is among `result.displacements`."""
        moved = self.result.displacements[index]
        vectors = self._moved_mm[index]
        title = Text("Displacement") if moved.complete or vectors is None else Text("Displacement, at least")
        limit = moved.limit_mm
        if limit is not None and limit > _FAR_LIMIT * (moved.at_least_mm or limit):
            limit = None
        sizes = None if vectors is None else np.linalg.norm(vectors, axis=0)
        curve = Curve(title, "mm", self._where_measured(sizes), limit)
        heading = charts.draw_title(curve, box, units)
        with_worst = structs.replace(curve, points=[*curve.points, (0.0, moved.at_least_mm)])
        plot = charts.plot_of(with_worst, box, units)
        if vectors is None:
            middle = ((box[0] + box[2]) / 2, (box[1] + box[3]) / 2)
            return [heading, Caption(middle, units.text(NOT_COMPUTABLE), "muted")], None
        if plot is None:
            return [heading], None
        marks = [heading, *self._time_axes(plot, units)]
        marks += charts.draw_lines(plot, curve.points, "ink", 2.6)
        x = heading.at[0] + 1.05 * text_width(heading.text) + 8
        y = heading.at[1]
        if x + 3 * _LETTER_PX > box[2]:
            x = heading.at[0]
            y = box[3] - 9
        for (axis, ink), along in zip(_INKS.items(), vectors, strict=True):
            marks += charts.draw_lines(plot, self._where_measured(np.abs(along)), ink, 1.2)
            marks.append(Caption((x, y), axis, ink, "left", bold=True))
            x += _LETTER_PX
        if limit is not None:
            marks += charts.draw_limit(plot, limit, units.text(Text("limit")))
        return marks + _worst_marks(plot, curve, moved.at_least_mm or 0.0, units), plot

    def _where_measured(self, values: Array | None) -> list[tuple[float, float | None]]:
        return [(time, None if mm is None or math.isnan(mm) else mm) for time, mm in self._over_time(values)]

    def _time_axes(self, plot: Plot, units: Units) -> list[Mark]:
        title = titled(Text("Time"), "s", units)
        if self.timeline.cuts:
            title = units.text(Text("{time}; long dwells shortened", time=title))
        grey = colours.faded(colours.UNKNOWN, 45)
        bands = [charts.draw_band(plot, start, end, grey) for start, end in self.timeline.cuts]
        return [*bands, *charts.draw_axes(plot, self._time_labels(plot, units), title, units)]


def displacement_chart(result: Result, index: int, width: float, height: float, units: Units) -> list[Mark]:
    """Of the point at `index` in `result.displacements`, over the cycle of the result's stage."""
    return DisplacementCharts(result).draw_point(index, (0.0, 0.0, width, height), units)[0]
