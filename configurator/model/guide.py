"""A rail or an axis of a design with its catalogue figures, in the terms that all families share."""

from functools import cached_property

from msgspec import Struct

from configurator.design.errors import Field
from configurator.design.texts import Text, Words
from configurator.model.formula import Origin


class Ratings(Struct, frozen=True, kw_only=True, dict=True, cache_hash=True):
    """Of one slider in its rail. Zero means that it takes no such load."""

    C_N: float | None
    """None where no life can be worked out."""
    C0rad_N: float
    C0ax_N: float
    Mx_Nm: float
    My_Nm: float
    Mzd_Nm: float
    Mzs_Nm: float
    weak_C_N: float | None
    weak_C0rad_N: float
    C0lift_N: float | None = None
    """In place of C0ax while the axial force pulls it off its rail."""
    C_is_axial: bool = False
    """Whether C belongs to the axial direction, so that P is u·C0ax and not u·C0rad."""
    life_exponent: float = 3.0
    origin: Origin = "catalogue"
    source: Words = ""
    weak_origin: Origin = "derived"
    weak_source: Words = ""

    @cached_property
    def takes(self) -> dict[str, tuple[bool, bool, bool, bool, bool]]:
        """Facing along y or z: which of Fy, Fz, Mx, My and Mz of the carriage frame it takes."""
        radial, axial, roll = self.C0rad_N > 0, self.C0ax_N > 0, self.Mx_Nm > 0
        pitch, yaw = self.My_Nm > 0, min(self.Mzd_Nm, self.Mzs_Nm) > 0
        return {"y": (axial, radial, roll, yaw, pitch), "z": (radial, axial, roll, pitch, yaw)}

    @property
    def has_weak_side(self) -> bool:
        return self.weak_C0rad_N < self.C0rad_N


class Guide(Struct, frozen=True, kw_only=True, gc=False):
    field: Field
    """Its table in the design, such as ("rail", 0)."""
    role: str
    """Its part in the system, such as T or U."""
    type: str
    slider: str
    position_mm: tuple[float, float]
    facing: str
    sliders_at_mm: tuple[float, ...]
    """Ascending."""
    size_mm: float
    ratings: Ratings
    body_mm: float | None
    """The slider's length without wipers; None if it is not known."""
    overall_mm: float | None
    """With wipers."""
    shortest_mm: float | None = None
    """Where its lengths are the longest of typical ones: the shortest of those."""
    slider_mass_kg: float | None = None
    rail_kg_m: float | None = None
    typical_mass: bool = False
    """Whether its weights rest on typical ones."""
    length_mm: float | None = None
    """Of the rail, or of the whole axis."""
    mass_kg: float | None = None
    """Of the rail with its sliders."""
    height_mm: float | None = None
    """The larger side of the section, slider included. Of a block on a profile rail, its assembled height."""
    extra_mm: float = 0.0
    """Of rail that clamps take."""
    preload: str = ""
    form: str = ""
    """Of its slider, where the factors go by that: standard, long or double."""
    on_path: bool = False
    """Whether it is bent to the design's path."""
    driven: bool = True
    sided: bool = False
    """Whether strong side and arrangement mean anything."""
    one_way: bool = False
    """A slider that can neither be turned nor loaded against its strong side."""
    strong_side: str | None = None
    arrangement: str | None = None
    stiffness_N_um: tuple[float, float] | None = None
    """Radial and axial, as typed for the guide or for its own part."""
    corrections: tuple[Words, ...] = ()
    """Where its figures differ from the printed ones, and why."""

    @property
    def index(self) -> int:
        return int(self.field[-1])

    @property
    def name(self) -> Text:
        number = self.index + 1
        return (
            Text("rail {number}", number=number) if self.field[-2] == "rail" else Text("axis {number}", number=number)
        )

    @property
    def length_is_known(self) -> bool:
        """Whether the slider's length is printed or typed."""
        return self.body_mm is not None and self.shortest_mm is None

    @property
    def rail_kg(self) -> float | None:
        """Of the rail or profile without its sliders."""
        if self.mass_kg is not None:
            return self.mass_kg - (self.slider_mass_kg or 0.0) * len(self.sliders_at_mm)
        return self.rail_kg_m * self.length_mm / 1000 if self.rail_kg_m and self.length_mm else None

    @property
    def span_mm(self) -> float:
        return self.sliders_at_mm[-1] - self.sliders_at_mm[0]
