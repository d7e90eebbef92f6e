"""The table of holes, with a row for each kind of hole of each guide."""

import string
from collections.abc import Iterator, Sequence
from itertools import count, groupby, product
from typing import NamedTuple

from configurator.design.texts import Text, Value, joined
from configurator.geometry.drawings.workshop.description import DrawnHole, Label, Listing, View, figure
from configurator.geometry.drawings.workshop.screws import hole_words, position_words
from configurator.geometry.solids.shapes import Hole
from configurator.model.guide import Guide

_SHORTEST_RUN = 5


class Run(NamedTuple):
    """Places at one pitch, or a single place."""

    first: float
    last: float
    pitches: int

    @property
    def pitch(self) -> float:
        return (self.last - self.first) / self.pitches


def drilled_part(moves: bool) -> Text:
    return Text("Carriage") if moves else Text("Frame")


def hole_table() -> Listing:
    """Without rows: each view adds its own."""
    what = (Text("Holes"), Text("In"), Text("For"), Text("Count"), Text("Size"))
    where = (Text("Along x"), Text("Up"), Text("Position"), Text("Origin"))
    return Listing(Text("Holes, in mm from the datum of their view, along its arrows"), (*what, *where), [], wide=4)


def _tag(number: int) -> str:
    """A to Z, then AA and so on."""
    tags = ("".join(letters) for length in count(1) for letters in product(string.ascii_uppercase, repeat=length))
    return next(tag for n, tag in enumerate(tags) if n == number)


def list_holes(table: Listing, view: View, guide: Guide, holes: list[DrawnHole]) -> list[str]:
    """Adds a row for each kind of hole, which has every X at every Y. Returns the rows' tags."""
    tags = []
    for _, group in groupby(sorted(holes, key=lambda drawn: drawn.hole.at_joint), lambda drawn: drawn.hole.at_joint):
        alike = list(group)
        hole = alike[0].hole
        xs, ys = (sorted({round(drawn.at[axis], 3) for drawn in alike}) for axis in (0, 1))
        tags.append(_tag(len(table.rows)))
        part = drilled_part(view.moves)
        where = (_listed(xs), _listed(ys), position_words(hole), _origin(hole))
        table.rows.append((tags[-1], part, guide.name, str(len(alike)), hole_words(hole), *where))
        if hole.at_joint:
            view.labels += [Label(drawn.at, tags[-1]) for drawn in alike[::2]]
    return tags


def _origin(hole: Hole) -> Text:
    if hole.typed:
        return Text("user; size estimated") if hole.estimated else Text("user")
    return Text("estimated") if hole.estimated else Text("catalogue")


def _runs(places: Sequence[float]) -> Iterator[Run]:
    """Rising places. Five or more at one pitch are a run."""
    start = 0
    while start < len(places):
        end = start + 1
        pitch = places[end] - places[start] if end < len(places) else 0.0
        while end < len(places) and abs(places[end] - places[end - 1] - pitch) < 2e-3:
            end += 1
        if end - start < _SHORTEST_RUN:
            end = start + 1
        yield Run(places[start], places[end - 1], end - start - 1)
        start = end


def _listed(places: Sequence[float]) -> Text:
    """Such as "40 to 360 every 80; 411"."""
    parts: list[Value] = [
        Text("{first} to {last} every {pitch}", first=figure(run.first), last=figure(run.last), pitch=figure(run.pitch))
        if run.pitches
        else figure(run.first)
        for run in _runs(places)
    ]
    return joined(parts, "; ")
