"""Where the loads and the rails of each kind lie. No part is chosen here, and all that is assumed is put in words."""

from collections.abc import Callable

from msgspec import Struct, structs

from configurator.design.directions import Vector
from configurator.design.errors import DesignError
from configurator.design.texts import Quantity, Text, _
from configurator.design.types import Force, Mass
from configurator.model.loading.wrench import G
from configurator.selection.start.answers import Answers

Place = tuple[float, float]
"""y and z."""

_ABOVE_MM = 40.0
"""From the rails' centre lines to what they carry."""
_OFF_CENTRE = 0.1
"""Of a load's size: how far its centre of gravity is taken to lie from its middle, the worse way."""
_INSET = 0.8
"""Of a load's size: the distance of its rails, and of its sliders."""
_HANDLE_MM = 1000.0
_NARROW_MM = 160.0
_DOOR_SLIDER_MM = 200.0
"""The length that is kept free for a slider, so that it ends within the door."""


class Layout(Struct, frozen=True, kw_only=True):
    masses: tuple[Mass, ...]
    forces: tuple[Force, ...] = ()
    places: tuple[Place, Place]
    """Of two rails. The first is the one that guides."""
    flat_places: tuple[Place, Place] | None = None
    """Of two that both have `flat_facing`, if they lie elsewhere."""
    spacing_mm: float
    """From the first slider of a rail to the last."""
    drive_at_mm: Place = (0.0, 0.0)
    handle_at_mm: Place = (0.0, 0.0)
    assumed: tuple[Text, ...]
    gravity: str = "-z"
    facings: tuple[str, str] = ("+y", "-y")
    """Of roller rails, and of slides."""
    flat_facing: str = "+z"
    """Of profile rails, and of units that do not float."""
    fits_one_rail: bool = False
    fits_units: bool = False
    """Whether a unit's one plate is long enough for it."""
    fits_one_unit: bool = False
    fits_slides: bool = False
    """Whether one long slider to a rail will do."""


def _round(length_mm: float, least_mm: float = 0.0) -> float:
    return max(10.0 * round(length_mm / 10), least_mm)


def _mm(length_mm: float) -> Quantity:
    return Quantity(length_mm, "mm")


def _side_by_side(distance_mm: float) -> tuple[Place, Place]:
    return (-distance_mm / 2, 0.0), (distance_mm / 2, 0.0)


def _box(answers: Answers) -> Vector:
    return (answers.length_mm, answers.width_mm, answers.height_mm)


def _off_centre(size_mm: float) -> float:
    return float(round(_OFF_CENTRE * size_mm))


def _out_from_the_rails(answers: Answers, estimate_mm: float) -> float:
    return estimate_mm if answers.centre_mm is None else answers.centre_mm


def _clear_of_the_rails(size: Vector, centre: Vector) -> tuple[Vector, tuple[Text, ...]]:
    """An outline lies about its centre of gravity, so one that is near the rails is drawn flatter. Words say so."""
    room_mm = round(max(2 * (abs(centre[2]) - _ABOVE_MM), 10.0), 6)
    if round(size[2], 6) <= room_mm:
        return size, ()
    flatter = Text(
        "The outline is drawn flatter, {drawn} in place of {typed}: it lies about the centre of gravity, and must "
        "clear the rails. That changes no load.",
        drawn=_mm(room_mm),
        typed=_mm(size[2]),
    )
    return (size[0], size[1], room_mm), (flatter,)


def _door(answers: Answers) -> Layout:
    width = answers.length_mm
    height = answers.height_mm
    below_mm = min(_ABOVE_MM, height / 4)  # so that the lower sliders bolt to its face
    top_mm = height - below_mm
    centre = (_off_centre(width), _out_from_the_rails(answers, _ABOVE_MM), height / 2 - below_mm)
    room_mm = width - 2 * centre[0] - _DOOR_SLIDER_MM  # its outline lies about the centre of gravity
    handle_mm = min(_HANDLE_MM, height * 0.75)
    assumed = Text(
        "The door's centre of gravity lies {offset} in front of the lower rail, at half its height, and {off} from "
        "the sliders' middle. Its lower edge is {below} under that rail's centre line.",
        offset=_mm(centre[1]),
        off=_mm(centre[0]),
        below=_mm(below_mm),
    )
    return Layout(
        masses=(Mass(name=_("Door"), mass_kg=answers.mass_kg, at_mm=centre, size_mm=(width, 30.0, height)),),
        places=((0.0, 0.0), (_ABOVE_MM, top_mm + _ABOVE_MM)),
        flat_places=((0.0, 0.0), (0.0, top_mm - below_mm)),
        spacing_mm=_round(min(0.7 * width, room_mm), 150),
        drive_at_mm=(_ABOVE_MM, 0.0),
        handle_at_mm=(2 * _ABOVE_MM, handle_mm),
        assumed=(assumed,),
        facings=("+y", "-z"),
        flat_facing="+y",
    )


def _centre_words(off: Vector, height_mm: float) -> Text:
    return Text(
        "The centre of gravity lies {height} from the rails' plane, and off the middle by {along} along the travel "
        "and {across} across it.",
        height=_mm(abs(height_mm)),
        along=_mm(abs(off[0])),
        across=_mm(abs(off[1])),
    )


def _table_forces(answers: Answers, top_mm: float) -> tuple[tuple[Force, ...], tuple[Text, ...]]:
    at_mm = (answers.length_mm / 4, answers.width_mm / 4, top_mm)
    forces = []
    assumed = []
    if press := answers.press_N:
        forces.append(Force(name=_("Press"), force_N=(0.0, 0.0, -press), at_mm=at_mm, during="rest"))
    if tool := answers.tool_N:
        forces.append(Force(name=_("Tool"), force_N=(-tool, tool, 0.0), at_mm=at_mm, during="out"))
        assumed.append(Text("The tool acts all the way out, and pushes as hard sideways."))
    if forces:
        assumed.append(Text("Forces act on top, halfway from the middle to a corner."))
    return tuple(forces), tuple(assumed)


def _level(answers: Answers, name: str, side: int) -> Layout:
    """A box above its rails, or with a `side` of -1 below them."""
    length, width, height = _box(answers)
    centre = (_off_centre(length), _off_centre(width), side * _out_from_the_rails(answers, _ABOVE_MM + height / 2))
    forces, of_forces = _table_forces(answers, _ABOVE_MM + height)
    size, of_outline = _clear_of_the_rails(_box(answers), centre)
    return Layout(
        masses=(Mass(name=name, mass_kg=answers.mass_kg, at_mm=centre, size_mm=size),),
        forces=forces,
        places=_side_by_side(_round(_INSET * width, max(_round(height / 4), 60))),
        spacing_mm=_round(0.7 * length, max(_round(height / 4), 60)),
        handle_at_mm=(0.0, side * (_ABOVE_MM + height)),
        assumed=(*of_outline, _centre_words(centre, centre[2]), *of_forces),
        flat_facing="+z" if side > 0 else "-z",
        fits_one_rail=width <= _NARROW_MM,
        fits_units=length <= 600 and not forces,
        fits_one_unit=width <= 300,
    )


def _lifted(answers: Answers, centre: Vector, size: Vector) -> tuple[tuple[Mass, ...], Text]:
    """The masses, and the words for what rides which way."""
    whole = Mass(name=_("Platform and load"), mass_kg=answers.mass_kg, at_mm=centre, size_mm=size)
    if answers.empty_kg is None:
        return (whole,), Text("The full load rides both ways.")
    if answers.empty_kg >= answers.mass_kg:
        raise DesignError(Text("must be less than the mass with the load"), ("empty_kg",))
    load = structs.replace(whole, name=_("Load"), mass_kg=round(answers.mass_kg - answers.empty_kg, 6), during="out")
    platform = Mass(name=_("Platform"), mass_kg=answers.empty_kg, at_mm=centre)
    return (load, platform), Text("The load only goes up: lowering it even once is not checked.")


def _lift(answers: Answers) -> Layout:
    depth, width, height = _box(answers)
    centre = (0.0, _off_centre(width), _out_from_the_rails(answers, _ABOVE_MM + depth / 2 + _off_centre(depth)))
    size, of_outline = _clear_of_the_rails((height, width, depth), centre)
    masses, of_masses = _lifted(answers, centre, size)
    assumed = Text(
        "The centre of gravity lies {depth} in front of the rails, and {across} off the middle.",
        depth=_mm(centre[2]),
        across=_mm(centre[1]),
    )
    return Layout(
        masses=masses,
        places=_side_by_side(_round(_INSET * width, 60)),
        spacing_mm=_round(1.2 * depth, 200),
        assumed=(*of_outline, assumed, of_masses),
        gravity="-x",
        fits_one_rail=width <= _NARROW_MM,
        fits_units=depth <= 500,
        fits_one_unit=width <= 300,
    )


def _arm(answers: Answers) -> Layout:
    """The guiding rail is the one that is pressed down."""
    reach = answers.reach_mm
    distance = _round(reach / 2, 150)
    tip_mm = -distance / 2 - reach
    whole_mm = reach + distance
    side_mm = _round(reach / 5, 60)
    arm = Mass(
        name=_("Arm and carriage"),
        mass_kg=answers.carrier_kg,
        at_mm=(0.0, tip_mm + whole_mm / 2, _ABOVE_MM + 30),
        size_mm=(side_mm, whole_mm, 60.0),
    )
    load = Mass(
        name=_("Load"),
        mass_kg=answers.mass_kg,
        at_mm=(0.0, tip_mm, _ABOVE_MM + 60 + side_mm / 2),
        size_mm=(side_mm, side_mm, side_mm),
    )
    return Layout(
        masses=(load, arm),
        places=_side_by_side(distance),
        spacing_mm=_round(0.6 * reach, 200),
        handle_at_mm=(tip_mm, _ABOVE_MM),
        assumed=(
            Text("The mass of arm and carriage is spread evenly from the far rail to the load, which rides both ways."),
        ),
        fits_units=reach <= 500,
    )


def _drawer(answers: Answers) -> Layout:
    """The sliders are at its back, so that the front one reaches the cabinet's front as the drawer is fully out."""
    depth, width, height = _box(answers)
    stroke = answers.stroke_mm
    spacing = _round(depth - stroke - 100, _round(stroke / 2, 150))
    ahead_mm = max(stroke - depth / 2, 0.0) + _off_centre(depth) + 50
    # The box lies midway between the rails. A share of the load in a front corner moves the centre of gravity.
    middle = (spacing / 2 + ahead_mm - _off_centre(depth), 0.0, height / 2)
    corner = (middle[0] + depth / 2, width / 2, height / 2)
    corner_kg = round(2 * _OFF_CENTRE * answers.mass_kg, 6)
    behind_mm = _round(middle[0] - depth / 2 + spacing / 2)
    assumed = Text(
        "The rails stand in the cabinet, and take about {cabinet} of its depth, or more with long sliders. The centre "
        "of gravity lies {ahead} ahead of the front sliders, and {across} off the middle.",
        cabinet=_mm(stroke + spacing + 200),
        ahead=_mm(ahead_mm),
        across=_mm(_off_centre(width)),
    )
    longer = Text(
        "These rails do not telescope, so the drawer's sides must reach {behind} behind it, to its rear sliders.",
        behind=_mm(behind_mm),
    )
    rest_kg = round(answers.mass_kg - corner_kg, 6)
    return Layout(
        masses=(
            Mass(name=_("Drawer and load"), mass_kg=rest_kg, at_mm=middle, size_mm=_box(answers)),
            Mass(name=_("A fifth of it, in a corner"), mass_kg=corner_kg, at_mm=corner),
        ),
        places=_side_by_side(width + 2 * _ABOVE_MM),
        spacing_mm=spacing,
        handle_at_mm=(0.0, height),
        assumed=(assumed, longer) if behind_mm > 0 else (assumed,),
        fits_slides=True,
    )


def _track(answers: Answers) -> Layout:
    """A quarter of a robot's mass is taken to lie at its full reach. At work it may triple that moment."""
    reach = answers.reach_mm
    robot_kg = answers.carrier_kg
    standing_Nm = _round(G * reach / 1000 * (answers.mass_kg + robot_kg / 4), 10)
    working_Nm = answers.tilt_Nm or 3 * standing_Nm
    side_mm = _round(0.4 * reach, 300)
    base = (0.0, 0.0, _ABOVE_MM + 60)
    carriage_kg = round(robot_kg / 2, 2)
    weight_N = _round(G * robot_kg, 10)
    masses = (
        Mass(
            name=_("Robot"),
            mass_kg=robot_kg,
            at_mm=(0.0, 0.0, base[2] + 0.8 * side_mm),
            size_mm=(side_mm / 2, side_mm / 2, 1.6 * side_mm),
        ),
        Mass(name=_("Payload"), mass_kg=answers.mass_kg, at_mm=(0.0, 0.0, base[2] + 1.6 * side_mm)),
        Mass(
            name=_("Carriage and drive, estimated"),
            mass_kg=carriage_kg,
            at_mm=(0.0, 0.0, _ABOVE_MM + 30),
            size_mm=(side_mm + 150, side_mm + 100, 60.0),
        ),
    )
    travelling_Nm = _round(working_Nm / 3, 10)
    forces = (
        Force(
            name=_("Robot at work"),
            force_N=(weight_N, 0.0, 0.0),
            moment_Nm=(0.0, working_Nm, 0.0),
            at_mm=base,
            during="rest",
            turns_about="z",
        ),
        Force(
            name=_("Arm while it travels"),
            moment_Nm=(0.0, travelling_Nm, 0.0),
            at_mm=base,
            during=("out", "back"),
            turns_about="z",
        ),
    )
    assumed = Text(
        "The robot works while the carriage stands, and then tilts it with {working} and pushes it with {force}, any "
        "way. On the way it tilts it with {travelling}. Carriage and drive weigh {carriage}.",
        working=Quantity(working_Nm, "Nm"),
        force=Quantity(weight_N, "N"),
        travelling=Quantity(travelling_Nm, "Nm"),
        carriage=Quantity(carriage_kg, "kg"),
    )
    return Layout(masses=masses, forces=forces, places=_side_by_side(side_mm), spacing_mm=side_mm, assumed=(assumed,))


_LAYOUTS: dict[str, Callable[[Answers], Layout]] = {
    "door": _door,
    "table": lambda answers: _level(answers, _("Table and load"), 1),
    "lift": _lift,
    "arm": _arm,
    "drawer": _drawer,
    "hanging": lambda answers: _level(answers, _("Hanging load"), -1),
    "track": _track,
}


def layout_of(answers: Answers) -> Layout:
    """Of any kind but a gantry."""
    return _LAYOUTS[answers.kind](answers)
