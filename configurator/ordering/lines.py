"""A line of the parts list."""

from collections.abc import Iterable

from msgspec import Struct, structs

from configurator.design.texts import Text
from configurator.design.types import Design
from configurator.model.guide import Guide
from configurator.model.result import Result
from configurator.parts.library import own_part

GUIDE_KINDS = ("axis", "rail", "slider")
_KINDS = (*GUIDE_KINDS, "accessory", "screw", "drive", "around")
MAIN_KINDS = (*GUIDE_KINDS, "drive")
"""Those on a report's first page."""


class OrderLine(Struct, frozen=True):
    code: str
    """Empty for a part that neither the catalogue nor the user has named."""
    quantity: int
    description: Text
    kind: str
    """axis, rail, slider, accessory, screw, drive, or around for what stands around those."""
    designation: str = ""
    """What else a price list may call it: a rail without its length, or a plain slider as the catalogue does."""
    length_mm: float | None = None
    """Of a straight rail."""
    included: bool = False
    """Whether it comes with another part."""
    maker: str | None = None
    """Whose code it is; empty if nobody's, or not known. A parts list puts the family's maker in place of None."""


def own_maker(design: Design, guide: Guide) -> str | None:
    """The maker that was typed for an own slider. None for one of the catalogue."""
    part = own_part(design, guide.slider) if guide.ratings.origin == "user" else None
    return " ".join(part.maker.split()) if part else None


def with_maker(description: Text, design: Design, slider: str) -> Text:
    """Names the maker that was typed for an own slider."""
    part = own_part(design, slider)
    if part is None or not part.maker:
        return description
    return Text("{description}, made by {maker}", description=description, maker=part.maker)


def with_material(description: Text, result: Result, guide: Guide) -> Text:
    """Names stainless steel or a coating. Of an own part neither is known."""
    material = result.family.material(result.design, guide)
    if not material or guide.ratings.origin == "user":
        return description
    return Text("{description}, {material}", description=description, material=material)


def merged(lines: Iterable[OrderLine]) -> list[OrderLine]:
    """Equal parts on one line; rails, axes and sliders before what goes with them."""
    sums: dict[tuple[str, Text], OrderLine] = {}
    for line in lines:
        old = sums.get((line.code, line.description))
        sums[line.code, line.description] = structs.replace(line, quantity=line.quantity + (old.quantity if old else 0))
    return sorted((line for line in sums.values() if line.quantity), key=_place)


def _place(line: OrderLine) -> tuple[int, bool]:
    return _KINDS.index(line.kind), line.kind == "accessory" and not line.code
