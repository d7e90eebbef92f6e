"""What a workshop drawing is made of, in true mm with the second coordinate running up."""

import math
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from configurator.design.texts import Number, Text, Words
from configurator.geometry.marks import box_around
from configurator.geometry.solids.shapes import Hole, Point

Pen = Literal["outline", "centre", "face", "plate"]
"""A bought part's outline, a centre line, a mounting face seen from its edge, or the least plate on the sliders."""
Side = Literal["below", "above", "left", "right", "beside"]
Bounds = tuple[float, float, float, float]
"""Left, bottom, right, top."""

_ARC_STEP_DEG = 2.0


class Polyline(Struct, frozen=True):
    points: tuple[Point, ...]
    pen: Pen = "outline"
    closed: bool = False


class Arc(Struct, frozen=True):
    """It runs anticlockwise from `start_deg`."""

    centre: Point
    radius: float
    start_deg: float
    end_deg: float
    pen: Pen = "outline"

    def at(self, angle_deg: float) -> Point:
        angle = math.radians(angle_deg)
        return (self.centre[0] + self.radius * math.cos(angle), self.centre[1] + self.radius * math.sin(angle))

    @property
    def points(self) -> tuple[Point, ...]:
        """Enough of them to look round."""
        sweep = self.end_deg - self.start_deg
        count = math.ceil(sweep / _ARC_STEP_DEG)
        return tuple(self.at(self.start_deg + sweep * n / count) for n in range(count + 1))


class DrawnHole(Struct, frozen=True):
    at: Point
    hole: Hole


class Dimension(Struct, frozen=True):
    """A distance, written on one side of its view. One that is `beside` runs along its points, on their left."""

    start: Point
    end: Point
    side: Side
    before: Words = ""
    after: Words = ""

    @property
    def axis(self) -> int:
        """The coordinate that it measures, unless it is `beside`."""
        return int(self.side in ("left", "right"))

    @property
    def length_mm(self) -> float:
        if self.side == "beside":
            return math.dist(self.start, self.end)
        return abs(self.end[self.axis] - self.start[self.axis])


class Radius(Struct, frozen=True):
    """The radius of an arc, written where it is at that angle."""

    arc: Arc
    angle_deg: float

    @property
    def words(self) -> Text:
        sweep = self.arc.end_deg - self.arc.start_deg
        return Text("R{radius} over {angle}°", radius=figure(self.arc.radius), angle=figure(sweep))


class Label(Struct, frozen=True):
    """Words that stand just above a point, or to the right of the whole view at its level."""

    at: Point
    text: Words
    in_margin: bool = False


class View(Struct, kw_only=True):
    """One face to drill, or the guides seen from their end."""

    title: Words
    kind: Literal["rails", "sliders", "section"]
    moves: bool = False
    """Whether the part that is drilled is the carriage."""
    to_scale: bool = False
    """Whether nothing may be left out to shorten it."""
    lines: list[Polyline] = []
    arcs: list[Arc] = []
    holes: list[DrawnHole] = []
    dimensions: list[Dimension] = []
    radii: list[Radius] = []
    labels: list[Label] = []
    datum: Point | None = None
    axes: tuple[str, str]
    """The design's directions that run right and up."""

    @property
    def runs_left(self) -> bool:
        """Whether the travel's +x does."""
        return self.axes[0] == "-x"

    @property
    def bounds(self) -> Bounds:
        """Around all but the words and the dimension lines."""
        points = [point for line in self.lines for point in line.points]
        points += [point for arc in self.arcs for point in arc.points]
        points += [point for dimension in self.dimensions for point in (dimension.start, dimension.end)]
        points += [self.datum] if self.datum else []
        return box_around(points)


class Listing(Struct, frozen=True):
    """A table of the drawing."""

    title: Words
    heads: tuple[Words, ...]
    rows: list[tuple[Words, ...]]
    wide: int
    """The column that takes the room that is left."""


class WorkshopDrawing(Struct, frozen=True, kw_only=True):
    """Of one stage."""

    views: list[View]
    tables: list[Listing]
    warnings: list[Words]
    """Which holes are estimated or unknown."""
    conditions: list[Words]
    """Where what is not drawn must be, for the result to hold."""
    notes: list[Words]


def running_left(view: View) -> View:
    """A view that was laid out with x running right, as it looks where x runs left."""
    other_side: dict[Side, Side] = {"left": "right", "right": "left"}

    def point(at: Point) -> Point:
        return (0.0 - at[0], at[1])

    def arc(each: Arc) -> Arc:
        return Arc(point(each.centre), each.radius, 180 - each.end_deg, 180 - each.start_deg, each.pen)

    return replace(
        view,
        axes=("-x", view.axes[1]),
        lines=[replace(line, points=tuple(map(point, line.points))) for line in view.lines],
        arcs=list(map(arc, view.arcs)),
        holes=[replace(drawn, at=point(drawn.at)) for drawn in view.holes],
        dimensions=[
            replace(each, start=point(each.end), end=point(each.start), side=other_side.get(each.side, each.side))
            for each in view.dimensions
        ],
        radii=[Radius(arc(radius.arc), 180 - radius.angle_deg) for radius in view.radii],
        labels=[replace(label, at=point(label.at)) for label in view.labels],
    )


def figure(length_mm: float) -> Number:
    """A length as the drawing writes it."""
    return Number(round(length_mm, 3) + 0.0, ".10g")
