"""Reading a workshop drawing back from its DXF, as a workshop would."""

import io
import re
from typing import NamedTuple

import ezdxf
import numpy as np
from ezdxf.math import BoundingBox2d, Vec2

from configurator.model.machine import evaluate_machine
from configurator.output.export import exported


class Drilled(NamedTuple):
    """From the datum of its view: along +x, which the datum's triangle points, and up."""

    x: float
    y: float
    diameter: float
    layer: str


def drawing(found):
    return ezdxf.read(io.StringIO(exported(evaluate_machine(found.design), "dxf").decode())).modelspace()


def words(space):
    return " ".join(text.dxf.text for text in space.query("TEXT"))


def drawn_holes(space, layer=""):
    """A view's datum is written after its holes. A hole without a size has the diameter 0."""
    found, waiting = [], []
    for entity in space:
        if entity.dxf.layer.endswith(f"{layer}_HOLES") and entity.dxftype() in ("CIRCLE", "POINT"):
            waiting.append(entity)
        elif entity.dxf.layer == "DATUMS":
            for hole in waiting:
                is_round = hole.dxftype() == "CIRCLE"
                x, y, _ = (hole.dxf.center if is_round else hole.dxf.location) - entity[0][:2]
                x *= np.sign(entity[0][0] - entity[1][0])
                found.append(Drilled(round(x, 2), round(y, 2), is_round and 2 * hole.dxf.radius, hole.dxf.layer))
            waiting = []
    return found


def table_rows(space, columns):
    """The rows of the tables that have so many columns. Each cell is a box, followed by its lines."""
    rows = {}
    for entity in space.query('*[layer=="TABLES"]'):
        if entity.dxftype() == "LWPOLYLINE":
            row = rows.setdefault(round(entity[0][1], 3), [])
            row.append("")
        else:
            row[-1] = f"{row[-1]} {entity.dxf.text}".strip()
    return [row for row in rows.values() if len(row) == columns]


def _places(cell):
    for each in cell.split("; "):
        first, *more = map(float, re.findall(r"-?[\d.]+", each))
        yield from np.arange(first, more[0] + 1, more[1]).tolist() if more else [first]


def stated_holes(space):
    """X, Y and the diameter of each hole that the tables state; each row's number must be that of its places."""
    for _, _, _, count, size, xs, ys, _, _ in (row for row in table_rows(space, 9) if row[0] != "Holes"):
        diameter = float(match[1]) if (match := re.search(r"Ø([\d.]+)", size)) else 0
        holes = [(round(x, 2), round(y, 2), diameter) for x in _places(xs) for y in _places(ys)]
        assert len(holes) == int(count)
        yield from holes


def measured(space):
    """What each dimension measures."""
    return [round(each.get_measurement(), 2) for each in space.query("DIMENSION")]


def _room(entity):
    """Of a line or a text. A letter is taken as 0.7 of its height wide."""
    if entity.dxftype() == "LINE":
        return BoundingBox2d((entity.dxf.start, entity.dxf.end))
    if entity.dxftype() == "TEXT":
        size = Vec2(0.7 * len(entity.dxf.text), 1) * entity.dxf.height
        return BoundingBox2d((entity.dxf.insert, entity.dxf.insert + size))
    half = Vec2(0.35 * len(entity.text), 0.5).rotate_deg(entity.get_rotation()) * entity.dxf.char_height
    return BoundingBox2d((entity.dxf.insert - half, entity.dxf.insert + half))


def struck_words(space):
    """The words of straight dimensions that meet other words, or a dimension's line."""
    parts = [part for each in space.query("DIMENSION") if each.dimtype == 0 for part in each.virtual_entities()]
    rooms = {
        part: _room(part) for part in (*parts, *space.query("TEXT")) if part.dxftype() in ("LINE", "TEXT", "MTEXT")
    }
    texts = [part for part in parts if part.dxftype() == "MTEXT"]
    assert texts
    return [text.text for text in texts if sum(map(rooms[text].has_intersection, rooms.values())) > 1]


def misplaced_words(space):
    """The words of level dimensions that stand between the extension lines of one that does not span theirs."""
    level = [each for each in space.query("DIMENSION") if each.dimtype == 0 and not each.dxf.angle]
    assert level
    ends = {each: sorted(round(point.x, 3) for point in (each.dxf.defpoint2, each.dxf.defpoint3)) for each in level}
    found = []
    for each in level:
        text = next(part for part in each.virtual_entities() if part.dxftype() == "MTEXT")
        for other in level:
            low, high = ends[other]
            room = BoundingBox2d(((low, other.dxf.defpoint2.y), (high, other.dxf.defpoint.y)))
            if room.inside(text.dxf.insert) and ends[each][1] <= low:
                found.append(text.text)
    return found
