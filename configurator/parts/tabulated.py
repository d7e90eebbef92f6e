"""The tables of the families whose catalogues give little more than ratings."""

from functools import cache
from typing import TypeVar

from configurator.locations import CATALOG
from configurator.parts.tables import Index, Row, read_table


class TabulatedRail(Row, frozen=True, kw_only=True):
    designation: str
    size: float
    role: str = "rail"


class TabulatedSlider(Row, frozen=True, kw_only=True):
    designation: str
    rails: str
    """The rail that it fits; empty for an own part that names none."""
    series: str
    C_N: float | None = None
    C0rad_N: float
    C0ax_N: float
    Mx_Nm: float
    My_Nm: float
    Mz_Nm: float
    length_mm: float | None = None


class Typical(Row, frozen=True, kw_only=True):
    """What other makers' blocks and rails of this size measure. It stands in where the catalogue prints nothing."""

    rail: str
    shortest_mm: float
    longest_mm: float
    carriage_kg: float
    rail_kg_m: float


class TypicalHoles(Row, frozen=True, kw_only=True):
    """The holes that other makers' profile guideways of one size share."""

    size: float
    pitch_mm: float
    flanged_across_mm: float
    flanged_along_mm: float
    narrow_across_mm: float
    narrow_along_mm: float
    low_alike: str
    """Whether the low carriage has the narrow one's holes: yes or no."""


class TypicalOutline(Row, frozen=True, kw_only=True):
    """The outer sizes that other makers' profile guideways of one size share. Heights are from the rail's back."""

    size: float
    rail_width_mm: float
    flanged_height_mm: float
    flanged_width_mm: float
    narrow_height_mm: float
    low_height_mm: float | None = None
    narrow_width_mm: float


class BallRail(TabulatedRail, frozen=True, kw_only=True):
    seal_drag_N: float
    parallelism_K0_um: float
    parallelism_K1_um: float
    height_K0_um_mm: float
    height_K1_um_mm: float
    shoulder_radius_mm: float
    rail_shoulder_mm: float
    carriage_shoulder_mm: float
    screw: str
    torque_Nm: float


class MiniatureRail(TabulatedRail, frozen=True, kw_only=True):
    seal_drag_N: float | None = None
    first_fill_cm3: float | None = None


class AluminiumRail(TabulatedRail, frozen=True, kw_only=True):
    parallelism_K0_mm: float
    parallelism_K1_mm: float


class XRail(TabulatedRail, frozen=True, kw_only=True):
    highest_C: float
    Bmin_mm: float
    Bnom_mm: float
    Bmax_mm: float
    roller_torque_Nm: float

    @property
    def screw_code(self) -> str:
        """The order code of its low-head screws."""
        return f"{self.designation.partition('.')[0]}.S"


class EasyRail(TabulatedRail, frozen=True, kw_only=True):
    width_mm: float | None = None
    screw: str = ""
    torque_Nm: float | None = None


class CurvedRail(TabulatedRail, frozen=True, kw_only=True):
    roller_torque_Nm: float


class TRaceRail(TabulatedRail, frozen=True, kw_only=True):
    speed_m_s: float
    friction: float
    idle_force_N: float
    """The most that an unloaded slider takes to move."""
    chamfer_mm: float | None = None
    insertion_N: str
    roller_torque_Nm: float
    fixture: str = ""
    torx_thread: str = ""
    """Of the joining screws, which are also those of a rail with counterbored holes."""


class TRacePair(Row, frozen=True, kw_only=True):
    rail: str
    floating: str = ""
    lateral_mm: float
    other_mm: float
    height_mm: float


RailT = TypeVar("RailT", bound=TabulatedRail)
_rails: dict[str, Index[TabulatedRail]] = {}


def rails(folder: str, kind: type[RailT]) -> Index[RailT]:
    if folder not in _rails:
        _rails[folder] = Index((row.designation, row) for row in read_table(f"{folder}/rails", kind))
    return _rails[folder]  # type: ignore[return-value]


@cache
def sliders(folder: str) -> Index[TabulatedSlider]:
    rows = read_table(f"{folder}/sliders", TabulatedSlider) if (CATALOG / folder / "sliders.csv").exists() else ()
    return Index((row.designation, row) for row in rows)


@cache
def typical(folder: str) -> dict[str, Typical]:
    """By rail, for the normal carriage."""
    return {row.rail: row for row in read_table(f"{folder}/typical", Typical)}


@cache
def typical_holes() -> dict[float, TypicalHoles]:
    """By size."""
    return {row.size: row for row in read_table("ball_guideway/holes", TypicalHoles)}


@cache
def typical_outlines() -> dict[float, TypicalOutline]:
    """By size."""
    return {row.size: row for row in read_table("ball_guideway/outlines", TypicalOutline)}


@cache
def t_race_pairs() -> dict[tuple[str, str], TRacePair]:
    return {(row.rail, row.floating): row for row in read_table("t_race/pairs", TRacePair)}
