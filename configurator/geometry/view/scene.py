"""The 3D picture of a result: guides, carriage, loads and float envelopes."""

from functools import lru_cache

import numpy as np

from configurator.design.directions import AXES, Vector, radial_axis, unit_vector
from configurator.design.texts import Quantity, Text, joined
from configurator.design.units import percentage
from configurator.geometry import colours
from configurator.geometry.colours import faded
from configurator.geometry.solids import meshes
from configurator.geometry.solids.gantry import Placing, is_bridged, placings, plates_are_carriage
from configurator.geometry.solids.hardware import hardware
from configurator.geometry.solids.shapes import Hardware, along, extent, place
from configurator.geometry.targets import MOST_LOADS_SHOWN, Target, slider_target
from configurator.geometry.view.counterweights import add_counterweights
from configurator.geometry.view.drive import add_drive, add_drive_point
from configurator.geometry.view.end_stops import add_end_stops
from configurator.geometry.view.envelope import add_envelopes
from configurator.geometry.view.loads import add_arrows, add_forces, add_masses
from configurator.geometry.view.picture import Group, Label, Scene, box_corners
from configurator.geometry.view.points import add_points
from configurator.geometry.view.stage import SceneOptions as SceneOptions
from configurator.geometry.view.stage import StagePicture, face_point
from configurator.geometry.view.stage import shown_phase as shown_phase
from configurator.model.loading.cases import LoadCase
from configurator.model.result import Result
from configurator.model.sliders import SliderResult


def build_scene(result: Result, options: SceneOptions, held_mm: float | None = None) -> Scene:
    """The picture of a single axis. If it is held at a place, it stays there whatever position is asked for."""
    built = hardware(result)

    @lru_cache(maxsize=4)
    def placed(position_mm: float) -> Placing:
        position_mm = position_mm if held_mm is None else held_mm
        (straight,) = placings([result], [position_mm / result.cycle.stroke_mm])
        if not built.pose:
            return straight
        carriage = built.pose(position_mm)
        return straight._replace(sliders=carriage, loads=carriage)

    stage = StagePicture(result, options, placed, alone=True)
    add_stage(stage)
    down = unit_vector(result.design.conditions.gravity)
    return Scene((*stage.groups_but_sliders(), stage.sliders), down, front_of(result), built.schematic, stage.ends_mm())


def front_of(result: Result) -> Vector:
    """The side that its sliders face; or where they face each other, that of the heaviest mass."""
    facings = np.sum([AXES[guide.facing] for guide in result.guides], axis=0)
    heaviest = max(result.design.mass, key=lambda mass: mass.mass_kg, default=None)
    if heaviest and not facings.any():
        facings = np.subtract(heaviest.at_mm, (0, *np.mean([guide.position_mm for guide in result.guides], axis=0)))
    return (0.0, float(facings[1]), float(facings[2]))


def add_stage(stage: StagePicture) -> None:
    """Adds all of a stage, each thing to the group that it moves with."""
    result = stage.result
    options = stage.options
    built = hardware(result)
    _add_bodies(stage, stage.case)
    if options.drive:
        add_drive_point(stage)
    if options.points:
        add_points(stage)
    if options.arrows:
        add_forces(stage)
        add_arrows(stage)
    for index, slider in enumerate(result.sliders):
        stage.sliders.labels.append(_slider_label(result, built, options, index, slider))
    if options.stroke and built.shows_stroke and not stage.bends:
        _add_stroke(result, built, stage.rails)
    if options.envelopes:
        add_envelopes(stage)


def add_bare_stage(stage: StagePicture) -> None:
    """Guides, drive, all masses, counterweights and end stops, with nothing to pick. Only its points have labels."""
    stage.reach_mm /= 2
    _add_bodies(stage, None)
    for group in (*stage.groups_but_sliders(), stage.sliders):
        group.pickable.clear()
        group.labels.clear()
    if stage.options.points:
        add_points(stage, pickable=False)


def _add_bodies(stage: StagePicture, case: LoadCase | None) -> None:
    """What the machine is made of, and the masses of that case. A bare stage has no case, and no carriage."""
    options = stage.options
    _add_pieces(stage)
    stage.sliders.keep_clear += stage.slider_boxes
    if options.carriage and case:
        plated = not stage.design.rail_moves and plates_are_carriage(stage.result)
        if not plated and not (options.masses and _load_is_carriage(stage.result)):
            _add_carriage(stage.result, stage.sliders)
        if stage.design.rail_moves:
            _add_cross_members(stage)
    if options.masses:
        add_masses(stage, case)
    if options.drive:
        add_drive(stage)
    if options.fittings:
        add_counterweights(stage)
        add_end_stops(stage)


def _add_pieces(stage: StagePicture) -> None:
    """The solids, with each slider in the colour of its utilisation."""
    result = stage.result
    options = stage.options
    phase = None if options.phase is None else shown_phase(result, options.phase)
    for piece in hardware(result).smooth_pieces:
        if not (options.rails if piece.slider is None else options.sliders):
            continue
        mesh = (meshes.bendable if stage.bends and piece.slider is None else meshes.placed)(
            piece.solid, piece.placement
        )
        group = stage.rails if piece.slider is None else stage.sliders
        target = Target(result.guides[piece.guide].field, piece.slider)
        if piece.kind == "slider":
            assert piece.slider is not None
            colour = colours.utilisation_colour(result.utilisation(result.sliders[piece.slider], phase))
        else:
            colour = colours.PIECES[piece.kind]
        group.add_mesh("solid", mesh, colour, colours.EDGE, target)
        if options.x_ray and piece.kind == "slider":
            group.add_mesh("through", mesh, faded(colour, 170), faded(colours.EDGE, 90))
        if options.x_ray and piece.kind.endswith("roller"):
            group.add("x-ray", mesh.triangles, faded(colour, 225))
        if target == options.selected and piece.kind in ("rail", "slider"):
            group.add("marks", mesh.edges, colours.SELECTED)


def carriage_of(result: Result) -> list[meshes.Mesh]:
    """Schematic: one body, or under a bridge one for each axis. Under sliders that stand it is the frame."""
    if not is_bridged(result):
        return [_joining(result, list(result.sliders))]
    return [
        _joining(result, [slider for slider in result.sliders if slider.guide.index == guide.index])
        for guide in result.guides
    ]


def _joining(result: Result, sliders: list[SliderResult]) -> meshes.Mesh:
    """The least body that joins their mounting faces."""
    built = hardware(result)
    stands = result.design.rail_moves
    points: list[Vector] = []
    for slider in sliders:
        guide = slider.guide
        size = guide.size_mm
        side = built.seats[guide.index].side
        middle = face_point(built, slider)
        width = (0.8 if side == guide.facing else 0.35) * size
        half = np.add(along("+x", (guide.body_mm or 3 * size) / 2), along(radial_axis(side), width / 2))
        ends = (middle - half, middle + half + along(side, (0.6 if stands else 0.2) * size))
        points += map(tuple, box_corners(np.minimum(*ends), np.maximum(*ends)).tolist())
    return meshes.hull(tuple(points))


def _load_is_carriage(result: Result) -> bool:
    """Whether the outline of a mass, such as a door, itself reaches every slider."""
    if result.design.rail_moves:
        return False
    faces = np.array([face_point(hardware(result), slider) for slider in result.sliders])
    gap = result.guides[0].size_mm / 2
    return any(
        (np.abs(faces - mass.at_mm) <= np.array(mass.size_mm) / 2 + gap).all()
        for mass in result.design.mass[:MOST_LOADS_SHOWN]
        if mass.size_mm and not mass.shape and mass.during == "always"
    )


def _add_carriage(result: Result, sliders: Group) -> None:
    if not result.design.rail_moves:
        for body in carriage_of(result):
            sliders.add_mesh("solid", body, colours.CARRIAGE, colours.EDGE)
        return
    (body,) = carriage_of(result)
    sliders.add_mesh("solid", body, colours.STAND, colours.EDGE)
    x, y, z = body.edges.mean(axis=(0, 1)).tolist()
    sliders.labels.append(Label((x, y, z), Text("Fixed sliders; the rail moves"), colours.FRAME))


def _add_cross_members(stage: StagePicture) -> None:
    """Schematic: what joins moving rails, at each of their ends."""
    guides = stage.result.guides
    if len(guides) < 2:
        return
    half = guides[0].size_mm / 3
    for end, inward in zip(stage.moving_ends_mm, (half, -half), strict=True):
        centres = np.array([(end + inward, *guide.position_mm) for guide in guides])
        points = np.concatenate([box_corners(centre - half, centre + half) for centre in centres])
        member = meshes.hull(tuple(map(tuple, points.tolist())))
        stage.loads.add_mesh("solid", member, colours.CARRIAGE, colours.EDGE)


def _add_stroke(result: Result, built: Hardware, fixed: Group) -> None:
    """The first guide's slider at both ends of its stroke, and the line between."""
    stroke = result.cycle.stroke_mm
    slider = result.sliders[0]
    start = face_point(built, slider)
    way = np.array((stroke, 0, 0))
    for piece in built.pieces:
        if piece.kind == "slider" and piece.slider == 0:
            low, high = np.array([place(piece.placement, corner) for corner in extent(piece.solid.shapes[0])])
            edges = meshes.block((low + high) / 2, np.abs(high - low) / 2).edges
            fixed.add("edges", np.concatenate((edges, edges + way)), colours.SELECTED)
    fixed.add("edges", np.array([(start, start + way)]), colours.SELECTED)
    x, y, z = (start + 0.9 * way).tolist()
    fixed.labels.append(
        Label((x, y, z), Text("Stroke {stroke}", stroke=Quantity(stroke, "mm", "exact")), colours.SELECTED)
    )


def _slider_label(result: Result, built: Hardware, options: SceneOptions, index: int, slider: SliderResult) -> Label:
    phase = None if options.phase is None else shown_phase(result, options.phase)
    used = result.utilisation(slider, phase)
    loads = slider.loads
    weak = slider.on_weak_side and loads is not None and bool(loads.weak[loads.worst_case if phase is None else phase])
    return Label(
        (slider.x_mm, *slider.guide.position_mm),
        joined((slider.label, percentage(used), Text("weak side") if weak else ""), " · "),
        colours.utilisation_colour(used),
        slider_target(result, index),
        built.patterns[index] if built.patterns else "",
        AXES[slider.strong_side],
        weak,
        slider.guide.overall_mm or 3 * slider.guide.size_mm,
    )
