"""One stage while its 3D picture is made: what is to be shown, and the groups that its things move with."""

from collections.abc import Callable
from functools import cached_property, lru_cache

import numpy as np
from msgspec import Struct

from configurator.design.directions import AXES, radial_axis
from configurator.geometry.solids.gantry import Placing, along_x
from configurator.geometry.solids.hardware import as_stated, hardware
from configurator.geometry.solids.shapes import Hardware, Placement, Solid, extent, matrix, place
from configurator.geometry.targets import Target
from configurator.geometry.view.picture import Group, box_corners, transformed
from configurator.model.arrays import Array
from configurator.model.loading.cases import LoadCase
from configurator.model.result import Result
from configurator.model.sliders import SliderResult


class SceneOptions(Struct, frozen=True):
    """What the 3D picture shows."""

    phase: int | None = None
    """None shows the phase that governs, and colours each slider by its worst."""
    selected: Target | None = None
    x_ray: bool = True
    rails: bool = True
    sliders: bool = True
    carriage: bool = True
    masses: bool = True
    drive: bool = True
    fittings: bool = True
    """End stops and counterweights."""
    points: bool = True
    stroke: bool = True
    arrows: bool = True
    labels: bool = True
    shadow: bool = True
    envelopes: bool = True
    exaggeration: float = 10.0
    posed: bool = False
    """Whether the stages of a gantry stand where that phase has them."""
    deflected: bool = False


def shown_phase(result: Result, phase: int | None) -> int:
    """The index of the chosen phase, or of the one that governs."""
    if phase is not None:
        return min(phase, len(result.cases) - 1)
    loads = None if result.weakest is None else result.sliders[result.weakest].loads
    return loads.worst_case if loads else 0


def place_of(result: Result, phase: int | None) -> float | None:
    """Where along the stroke the chosen or the governing case occurs; None if it is the same all along."""
    case = result.cases[shown_phase(result, phase)]
    cycle = result.cycle
    if case.place.position_mm is not None or not cycle.stepped:
        return case.place.position_mm
    runs = (run for run in cycle.runs() if cycle.phases[run.phase].name == case.phase.name)
    return next((run.start_mm + run.length_mm / 2 for run in runs), None)


def face_point(built: Hardware, slider: SliderResult) -> Array:
    """The middle of a slider's mounting face."""
    guide = slider.guide
    point: Array = np.add(built.seats[guide.index].centre_mm, (slider.x_mm, *guide.position_mm))
    return point


@lru_cache(maxsize=256)
def _corners_of(solid: Solid, placement: Placement) -> Array:
    corners = np.array([corner for shape in solid.shapes for corner in extent(shape)])
    return transformed(matrix(placement), box_corners(corners.min(axis=0), corners.max(axis=0)))


class StagePicture:
    """`placed` gives its placing for the scene's position. It is `alone` if it is no stage of a gantry."""

    def __init__(
        self, result: Result, options: SceneOptions, placed: Callable[[float], Placing], alone: bool = False
    ) -> None:
        self.result = result
        self.design = result.design
        self.options = options
        self.placed = placed
        self.case_index = shown_phase(result, options.phase)
        self.bends = False
        """Whether its profiles are going to be bent."""
        self.moved_mm: dict[int, float] = {}
        """How far each point has moved, if the picture is deflected as at one instant."""
        self._close = self.design.below is not None
        self.rails = Group(lambda position: placed(position).rails, self._close)
        self.sliders = Group(lambda position: placed(position).sliders)
        one_body = alone and not self.design.rail_moves
        self.loads = self.sliders if one_body else Group(lambda position: placed(position).loads)
        self.frame = Group(lambda position: placed(position).frame, self._close)
        self._others: list[Group] = []
        centres = np.array([(slider.x_mm, *slider.guide.position_mm) for slider in result.sliders])
        guide = result.guides[0]
        self.middle_mm: Array = centres.mean(axis=0)
        self.reach_mm = float(max(np.ptp(centres, axis=0).max(), 2 * (guide.body_mm or 0.0), 8 * guide.size_mm))
        """The size of the carriage, which arrows and markers are scaled to."""

    def new_group(self, pose: Callable[[float], Array]) -> Group:
        """One that moves in its own way. `pose` gives its placing on the frame, by the offset from mid-stroke."""

        def in_world(position_mm: float) -> Array:
            placing = self.placed(position_mm)
            return placing.frame @ pose(placing.offset_mm)

        return self.add_group(Group(in_world, self._close))

    def add_group(self, group: Group) -> Group:
        self._others.append(group)
        return group

    @property
    def case(self) -> LoadCase:
        """The one whose loads are drawn."""
        return self.result.cases[self.case_index]

    def groups_but_sliders(self) -> list[Group]:
        standing = [] if self.frame.is_empty else [self.frame]
        return [self.rails, *standing, *self._others, *([] if self.loads is self.sliders else [self.loads])]

    def ends_mm(self) -> tuple[float, ...]:
        """Those of the stroke, if the whole of it is worth seeing."""
        worth_it = self.design.rail_moves or self.bends or not self.frame.is_empty
        return (0.0, self.result.cycle.stroke_mm) if worth_it else ()

    def carriage_at(self, position_mm: float) -> Array:
        """4 × 4: the loads' placing on the frame at that place of the stroke."""
        pose = hardware(self.result).pose or along_x
        return along_x(-self.result.cycle.stroke_mm / 2) @ pose(position_mm)

    @cached_property
    def slider_boxes(self) -> list[Array]:
        """The corners of the box around each slider, with the piece of rail that it runs in or on."""
        boxes = []
        pieces = hardware(self.result).pieces
        for index, slider in enumerate(self.result.sliders):
            own = [piece for piece in pieces if piece.slider == index and not piece.kind.endswith("roller")]
            points = [_corners_of(piece.solid, piece.placement) for piece in own]
            centre = np.array((slider.x_mm, *slider.guide.position_mm))
            half = np.array((0, *np.abs(AXES[radial_axis(slider.guide.facing)][1:]))) * slider.guide.size_mm / 2
            cloud = np.concatenate([*points, [centre - half, centre + half]])
            boxes.append(box_corners(cloud.min(axis=0), cloud.max(axis=0)))
        return boxes

    @cached_property
    def moving_ends_mm(self) -> tuple[float, float]:
        """The least and greatest x of the sliders, or of the rails if those move, at mid-stroke."""
        xs = [
            place(piece.placement, corner)[0]
            for piece in as_stated(self.result).pieces
            if (piece.slider is None) == self.design.rail_moves and not piece.kind.endswith("roller")
            for shape in piece.solid.shapes
            for corner in extent(shape)
        ]
        return min(xs), max(xs)
