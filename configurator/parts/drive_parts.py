"""The user's own motors, gearboxes and screws. A design gets a copy of their figures, under the same keys.

They have a file of their own in the library, so that storing one never touches the sliders in parts.toml.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, ClassVar

from msgspec import structs

from configurator.design import schema
from configurator.design.errors import DesignError
from configurator.design.texts import Text, Words
from configurator.design.types import DesignTable, Drive
from configurator.locations import user_folder
from configurator.parts.library import MOST_PARTS
from configurator.parts.stored import opened, read_stored, store
from configurator.parts.tables import spellings


def _optional(key: str) -> schema.Spec:
    return schema.specs(Drive)[key]


def _needed(key: str) -> schema.Spec:
    return structs.replace(_optional(key), blank="")


class DrivePart(DesignTable, frozen=True, kw_only=True):
    kind: ClassVar[str]
    """Its table in the library, and the key under [drive] that takes its designation."""
    designation: Annotated[str, schema.text("Designation", "The name by which it is ordered.")]
    maker: Annotated[str, schema.text("Maker", "Who makes it; for your own reference.")] = ""

    @property
    def figures(self) -> dict[str, Any]:
        """By their keys under [drive]. One that is left out is None."""
        return {key: getattr(self, key) for key in self.__struct_fields__ if key not in DrivePart.__struct_fields__}


class Motor(DrivePart, frozen=True, kw_only=True):
    kind = "motor"
    motor_rated_torque_Nm: Annotated[float, _needed("motor_rated_torque_Nm")]
    motor_peak_torque_Nm: Annotated[float, _needed("motor_peak_torque_Nm")]
    motor_rated_speed_rpm: Annotated[float | None, _optional("motor_rated_speed_rpm")] = None
    motor_speed_rpm: Annotated[float, _needed("motor_speed_rpm")]
    motor_inertia_kg_cm2: Annotated[float, _needed("motor_inertia_kg_cm2")]
    inertia_ratio: Annotated[float | None, _optional("inertia_ratio")] = None
    holding_brake_Nm: Annotated[float | None, _optional("holding_brake_Nm")] = None


class Gearbox(DrivePart, frozen=True, kw_only=True):
    kind = "gearbox"
    gear_ratio: Annotated[float, _needed("gear_ratio")]
    gear_torque_Nm: Annotated[float, _needed("gear_torque_Nm")]
    gear_speed_rpm: Annotated[float | None, _optional("gear_speed_rpm")] = None
    gear_efficiency: Annotated[float | None, _optional("gear_efficiency")] = None
    gear_inertia_kg_cm2: Annotated[float | None, _optional("gear_inertia_kg_cm2")] = None


class Screw(DrivePart, frozen=True, kw_only=True):
    """Its length and its bearings belong to the design."""

    kind = "screw"
    diameter_mm: Annotated[float, _needed("diameter_mm")]
    lead_mm: Annotated[float, _needed("lead_mm")]
    root_diameter_mm: Annotated[float, _needed("root_diameter_mm")]
    C_N: Annotated[float, _needed("C_N")]
    C0_N: Annotated[float, _needed("C0_N")]
    dn_limit: Annotated[float | None, _optional("dn_limit")] = None
    efficiency: Annotated[float | None, _optional("efficiency")] = None


KINDS: dict[str, type[DrivePart]] = {kind.kind: kind for kind in (Motor, Gearbox, Screw)}
_IN_ORDER = (
    ("motor_rated_torque_Nm", "motor_peak_torque_Nm"),
    ("motor_rated_speed_rpm", "motor_speed_rpm"),
    ("root_diameter_mm", "diameter_mm"),
)
"""The first is never above the second."""


class DriveLibrary(DesignTable, frozen=True, kw_only=True):
    motor: Annotated[tuple[Motor, ...], schema.tables("Motor", Motor, MOST_PARTS)] = ()
    gearbox: Annotated[tuple[Gearbox, ...], schema.tables("Gearbox", Gearbox, MOST_PARTS)] = ()
    screw: Annotated[tuple[Screw, ...], schema.tables("Screw", Screw, MOST_PARTS)] = ()


NO_DRIVE_PARTS = DriveLibrary()


def check_drive_part(part: DrivePart) -> None:
    """Raises DesignError for figures that cannot be, as when two columns are swapped."""
    if not spellings(part.designation)[0]:
        raise DesignError(Text("is missing"), ("designation",))
    figures = part.figures
    for low, high in _IN_ORDER:
        if figures.get(low) and figures[low] > figures[high]:
            raise DesignError(Text("must not be above: {key}", key=_optional(high).label), (low,))


def with_drive_part(stated: Drive, part: DrivePart) -> Drive:
    """With its designation and all its figures. What the part does not state is left out, not kept from the last."""
    keys = {part.kind: part.designation, **part.figures}
    if isinstance(part, Motor):
        keys["motor_class_W"] = None
        keys["least_brake_Nm"] = None if part.holding_brake_Nm else stated.least_brake_Nm
    if isinstance(part, Screw):
        keys["type"] = "screw"
    return structs.replace(stated, **keys)


def drive_library_path() -> Path:
    return user_folder() / "drives.toml"


def read_drive_library() -> DriveLibrary:
    """Raises DesignError if the file is there but cannot be used."""
    return read_stored(drive_library_path(), DriveLibrary)


def open_drive_library() -> tuple[DriveLibrary, Words]:
    """With what to tell the user, if the file cannot be used."""

    def complaint(cause: Words, file: str) -> Text:
        return Text(
            "Your own motors, gearboxes and screws could not be read.\n\n{cause}\n\nThe file is kept as {file}.",
            cause=cause,
            file=file,
        )

    return opened(drive_library_path(), read_drive_library, NO_DRIVE_PARTS, complaint)


def change_drive_library(add: Iterable[DrivePart] = (), remove: Iterable[DrivePart] = ()) -> DriveLibrary:
    """Starts from the file as it is now. Removes first; a part that is added replaces its namesake of that kind."""
    now = read_drive_library()
    tables = {kind: {spellings(part.designation)[1]: part for part in getattr(now, kind)} for kind in KINDS}
    for part in remove:
        tables[part.kind].pop(spellings(part.designation)[1], None)
    for part in add:
        check_drive_part(part)
        tables[part.kind][spellings(part.designation)[1]] = part
    stored = schema.build(DriveLibrary, {kind: list(parts.values()) for kind, parts in tables.items()})
    store(drive_library_path(), stored)
    return stored
