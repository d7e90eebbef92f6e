"""How much misalignment Compact Rails allow, pair by pair."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import combinations

from configurator.design.texts import Quantity, Text, Words
from configurator.design.types import Misalignment
from configurator.model.checks.misalignment import floats_towards
from configurator.model.checks.review import Review
from configurator.model.families.compact_rail.guides import RollerGuide, cite
from configurator.model.formula import LateSheet, Sheet, formula
from configurator.model.setup import Band, Fit, Pair, SetupOf
from configurator.parts.compact_rail import Float, catalogue

_CS_FLOATS = Text("CS sliders float further than N sliders.")
_TURN_U_RAIL = Text("The U rail floats only along its facing: turn it to face the other rail.")
_HEIGHT_BY_TWIST = "a*tan(alpha/1000)"
_HEIGHT_BY_ROTATION = "a*tan(alpha*pi/180)"
_KEPT = "1 - r*min(h/b, 1)"


@lru_cache(maxsize=1024)
def fit(stated: Misalignment, guides: tuple[RollerGuide, ...]) -> Fit:
    """Two U rails beside a fixed one are no pair: each floats against the fixed one."""
    ordered = sorted(guides, key=lambda guide: "KTU".index(guide.role))
    pairs = tuple(_pair(stated, a, b) for a, b in combinations(ordered, 2) if a.role != "U" or ordered[0].role == "U")
    height = stated.height_mm
    loss = catalogue().facts["height_error"]["capacity_loss"]
    kept = []
    for guide in guides:
        limit = _height_limit(pairs, guide) if height and guide.role == "T" else None
        kept.append(1.0 if limit is None else formula(_KEPT)({"r": loss, "h": height, "b": limit or height}))
    return Fit(tuple(kept), pairs)


def _height_limit(pairs: Sequence[Pair], guide: RollerGuide) -> float | None:
    return min((pair.height_mm or 0.0 for pair in pairs if guide.index in (pair.fixed, pair.other)), default=None)


def _float_row(fixed: RollerGuide, other: RollerGuide) -> Float | None:
    if other.role != "U":
        return None
    key = (other.slider_row.series, other.slider_row.size)
    return (catalogue().float_ku.get(key) if fixed.role == "K" else None) or catalogue().float_tu.get(key)


def _angle(fixed: RollerGuide, other: RollerGuide) -> tuple[float, bool]:
    """The angle that a height error may roll the sliders by, and whether it is a K rail's rotation in degrees."""
    parts = catalogue()
    row = _float_row(fixed, other)
    if row and row.rotation_deg:
        return min(row.rotation_deg, parts.float_ku["N", fixed.rail_row.size].rotation_deg), True
    return min(parts.limits[guide.rail_row.size].twist_mrad for guide in (fixed, other)), False


def _rigid_limit(*guides: RollerGuide) -> float:
    limits = catalogue().limits
    return float(min(getattr(limits[g.rail_row.size], f"parallelism_{g.preload}_mm") for g in guides))


def _floating_cures(stated: Misalignment, fixed: RollerGuide, other: RollerGuide) -> bool:
    """Whether T+U would allow the stated parallelism error."""
    row = catalogue().float_tu.get((other.slider_row.series, other.slider_row.size))
    if other.role == "U" or row is None or not floats_towards(other, fixed):
        return False
    return stated.parallelism_mm <= row.Bmax_mm - row.Bmin_mm + 1e-9


def _rotating_cures(stated: Misalignment, fixed: RollerGuide, distance_mm: float) -> bool:
    """Whether K+U is made in this size, and would allow the stated height error."""
    row = catalogue().float_ku.get(("N", fixed.rail_row.size))
    if row is None:
        return False
    limit_mm: float = formula(_HEIGHT_BY_ROTATION)({"a": distance_mm, "alpha": row.rotation_deg})
    return stated.height_mm <= limit_mm


def _pair(stated: Misalignment, fixed: RollerGuide, other: RollerGuide) -> Pair:
    distance = math.dist(fixed.position_mm, other.position_mm)
    row = _float_row(fixed, other)
    angle, rotates = _angle(fixed, other)
    floating = row if row and floats_towards(other, fixed) else None
    remark: Words = _CS_FLOATS if floating and not rotates and not floating.S1_mm else ""
    if other.role == "U" and not row:
        remark = Text("No float is printed for {slider}, so none is counted.", slider=other.slider)
    if row and not floating:
        remark = _TURN_U_RAIL
    return Pair(
        fixed=fixed.index,
        other=other.index,
        system=f"{fixed.role}+{other.role}",
        distance_mm=distance,
        parallelism_mm=round(floating.Bmax_mm - floating.Bmin_mm, 9) if floating else _rigid_limit(fixed, other),
        parallelism_origin="estimated" if floating and floating.reason.startswith("Estimated") else "catalogue",
        parallelism_source=cite(floating.source if floating else "tab. 46"),
        height_mm=formula(_HEIGHT_BY_ROTATION if rotates else _HEIGHT_BY_TWIST)({"a": distance, "alpha": angle}),
        height_source=cite("tab. 28" if rotates else "tab. 45"),
        band=Band(floating.Bmin_mm, floating.Bnom_mm, floating.Bmax_mm) if floating else None,
        rotation_deg=angle if rotates else 0.0,
        better="T+U" if _floating_cures(stated, fixed, other) else "",
        better_for_height="K+U" if not rotates and _rotating_cures(stated, fixed, distance) else "",
        remark=remark,
    )


def advise(setup: SetupOf[RollerGuide], review: Review) -> None:
    parallel, level = setup.fit.parallelism_pair, setup.fit.height_pair
    for pair in (parallel, level) if level is not parallel else (parallel,):
        if pair:
            review.sheets.append(LateSheet(partial(_sheet, setup, pair)))
    if (pair := setup.fit.parallelism_pair) and pair.parallelism_origin == "estimated":
        message = Text("No K+U float is printed for these sliders, so only the outward one is counted. Ask the maker.")
        review.add("warning", "float-estimated", message, ("misalignment", "parallelism_mm"))
    for guide, kept in zip(setup.guides, setup.fit.kept, strict=True):
        if kept < 1:
            message = Text(
                "The height error costs the sliders of {rail} an estimated {loss} % of every rating. The catalogue "
                "gives only the 30 % at the limit (tab. 45). Ask the maker, or lower the height error by shimming.",
                rail=guide.name,
                loss=Quantity(100 * (1 - kept)),
            )
            review.add("warning", "height-loss-estimated", message, ("misalignment", "height_mm"), guide)


def _sheet(setup: SetupOf[RollerGuide], pair: Pair) -> Sheet:
    fixed = setup.guides[pair.fixed]
    other = setup.guides[pair.other]
    title = Text(
        "Misalignment of {system}: {first} and {second}", system=pair.system, first=fixed.name, second=other.name
    )
    sheet = Sheet(title, topic="misalignment")
    row = _float_row(fixed, other)
    source = pair.parallelism_source
    if row and pair.band and pair.rotation_deg:
        sheet.given(
            "B_0min",
            Text("Least distance from rail back to mounting face"),
            row.Bmin_mm,
            "mm",
            pair.parallelism_origin,
            source,
        )
        sheet.given("B_0max", Text("Greatest distance"), row.Bmax_mm, "mm", pair.parallelism_origin, source)
        sheet.derive("S", Text("Parallelism error allowed"), "B_0max - B_0min", "mm", source)
    elif row and pair.band:
        sheet.given("S_1", Text("Float into the rail"), row.S1_mm, "mm", "catalogue", source)
        sheet.given("S_2", Text("Float out of the rail"), row.S2_mm, "mm", "catalogue", source)
        sheet.derive("S", Text("Parallelism error allowed"), "S_1 + S_2", "mm", source)
    else:
        sheet.given("S", Text("Parallelism error allowed"), _rigid_limit(fixed, other), "mm", "catalogue", source)
    if pair.band and other.length_mm:
        sheet.derive("beta", Text("Angle allowed"), "arctan(S/L)*180/pi", "°", cite("fig. 58"), L=other.length_mm)
    angle, rotates = _angle(fixed, other)
    sheet.given("a", Text("Distance of the rails"), pair.distance_mm, "mm", "derived")
    sheet.given("alpha", Text("Roll allowed"), angle, "°" if rotates else "mrad", "catalogue", pair.height_source)
    text = _HEIGHT_BY_ROTATION if rotates else _HEIGHT_BY_TWIST
    limit = sheet.derive("b", Text("Height error allowed"), text, "mm", pair.height_source)
    if limit and min(setup.fit.kept[pair.fixed], setup.fit.kept[pair.other]) < 1:
        loss = catalogue().facts["height_error"]["capacity_loss"]
        height = setup.design.misalignment.height_mm
        sheet.derive(
            "k", Text("Share of its ratings left to a T slider"), _KEPT, "", cite("tab. 45"), True, r=loss, h=height
        )
    return sheet
