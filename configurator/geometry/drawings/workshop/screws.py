"""The sizes of the holes for metric screws, and the signs by which they are drawn."""

from typing import NamedTuple

from configurator.design.texts import Text, joined
from configurator.geometry.drawings.workshop.description import Arc, DrawnHole, figure
from configurator.geometry.solids.shapes import Hole, thread_mm


class _Drills(NamedTuple):
    tap_mm: float
    """For the coarse thread, by ISO 2306."""
    clearance_mm: float
    """The medium series of ISO 273."""


_DRILLS = {
    "M1.6": _Drills(1.25, 1.8),
    "M2": _Drills(1.6, 2.4),
    "M2.5": _Drills(2.05, 2.9),
    "M3": _Drills(2.5, 3.4),
    "M4": _Drills(3.3, 4.5),
    "M5": _Drills(4.2, 5.5),
    "M6": _Drills(5.0, 6.6),
    "M8": _Drills(6.8, 9.0),
    "M10": _Drills(8.5, 11.0),
    "M12": _Drills(10.2, 13.5),
    "M14": _Drills(12.0, 15.5),
    "M16": _Drills(14.0, 17.5),
    "M20": _Drills(17.5, 22.0),
}
_UNSIZED_MARK_MM = 5.0


def drill_mm(hole: Hole) -> float | None:
    """The diameter that is drilled; None where only the centre is known."""
    if not hole.thread:
        return None
    drills = _DRILLS[hole.thread]
    return drills.tap_mm if hole.tapped else drills.clearance_mm


def thread_sign(drawn: DrawnHole) -> Arc | None:
    """Three quarters of a circle at the thread's nominal diameter, as ISO 6410 has it."""
    return Arc(drawn.at, thread_mm(drawn.hole.thread) / 2, 80, 350) if drawn.hole.tapped else None


def centre_mark_mm(hole: Hole) -> float:
    """How far the centre mark reaches to each side."""
    return 0.9 * thread_mm(hole.thread) if hole.thread else _UNSIZED_MARK_MM


def hole_words(hole: Hole) -> Text:
    """What the hole table calls it."""
    drill = drill_mm(hole)
    if drill is None:
        return Text("centre only")
    if not hole.tapped:
        return Text("Ø{drill} through the plate, for {thread}", thread=hole.thread, drill=figure(drill))
    steps = [
        Text("tap {thread} at a joint", thread=hole.thread)
        if hole.at_joint
        else Text("tap {thread}", thread=hole.thread)
    ]
    if hole.screw_mm:
        steps.append(Text("{depth} deep", depth=figure(hole.screw_mm)))
    steps.append(Text("drill Ø{drill}", drill=figure(drill)))
    if hole.chamfer_mm:
        steps.append(Text("chamfer {chamfer} × 45°", chamfer=figure(hole.chamfer_mm)))
    return joined(steps, ", ")


def position_mm(hole: Hole) -> float | None:
    """The diameter within which its centre must lie: half of its screw's play, as the bought part needs the rest.

    None where the screw has no play, or none is known.
    """
    drill = drill_mm(hole)
    play = hole.play_mm if hole.tapped or drill is None else drill - thread_mm(hole.thread)
    return play / 2 if play else None


def position_words(hole: Hole) -> Text:
    within = position_mm(hole)
    return Text("spot") if within is None else Text("Ø{within}", within=figure(within))
