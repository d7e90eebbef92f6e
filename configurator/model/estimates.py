"""A value that the program chose is shown as estimated, although it stands in the design like one that was typed."""

from collections.abc import Sequence

from msgspec import structs

from configurator.design import edit
from configurator.design.errors import Field
from configurator.design.estimates import estimate_label, estimated_fields, is_estimated
from configurator.design.texts import Text, Words, joined
from configurator.design.types import Design
from configurator.model.checks.review import Check, Review
from configurator.model.formula import Origin, Sheet

_KEYS_OF_SYMBOLS: dict[str, Field] = {
    "f_i": ("conditions", "service_factor"),
    "s_b": ("end_stop", "travel_mm"),
    "mu": ("drive", "friction"),
    "F_d": ("drive", "drag_N"),
    "D_p": ("drive", "pitch_diameter_mm"),
    "p_h": ("drive", "lead_mm"),
    "i": ("drive", "gear_ratio"),
    "eta": ("drive", "gear_efficiency"),
    "L_n": ("axis", 0, "slider_mm"),
    "S_n": ("axis", 0, "slider_mm"),
}
"""Where a figure of the working comes from, if it is the user's."""
_SAFETY: Field = ("requirements", "static_safety")


def _is_a_safety(check: Check) -> bool:
    """Of a slider or a nut. Its key is that part's, and not the requirement's."""
    return check.at_least and check.code in ("static-overload", "drive-overload")


def checks_with_estimates(design: Design, checks: Sequence[Check]) -> tuple[Check, ...]:
    """The key of a check is either its value or its limit."""

    def origin(stated: Origin, figure: float | None, field: Field) -> Origin:
        chosen = stated == "user" and is_estimated(design, field) and edit.get(design, field) == figure
        return "estimated" if chosen else stated

    if not design.estimate:
        return tuple(checks)
    lives = ("life-short",) if is_estimated(design, _KEYS_OF_SYMBOLS["f_i"]) else ()
    return tuple(
        structs.replace(
            check,
            origin=origin(check.origin, check.limit, _SAFETY if _is_a_safety(check) else check.field),
            value_origin="estimated" if check.code in lives else origin(check.value_origin, check.value, check.field),
        )
        for check in checks
    )


def sheets_with_estimates(design: Design, sheets: tuple[Sheet, ...]) -> tuple[Sheet, ...]:
    """Copies, since variants share their sheets. What is worked out from a chosen value is an estimate too."""
    if not design.estimate:
        return sheets
    chosen = {symbol: edit.get(design, key) for symbol, key in _KEYS_OF_SYMBOLS.items() if is_estimated(design, key)}
    resting: set[tuple[str, float]] = set()
    copies = []
    for sheet in sheets:
        copy = Sheet(sheet.title, sheet, topic=sheet.topic)
        for step in sheet.steps:
            is_chosen = step.origin == "user" and chosen.get(step.symbol) == step.value
            if is_chosen or not resting.isdisjoint(step.inputs.items()):
                resting.add((step.symbol, step.value))
                step = structs.replace(step, origin="estimated")
            copy.add(step)
        copies.append(copy)
    return tuple(copies)


def advise_estimates(design: Design, review: Review) -> None:
    """Once for a whole machine."""
    fields = [] if design.below else estimated_fields(design)
    if fields:
        labels: dict[Words, None] = dict.fromkeys(map(estimate_label, fields))
        message = Text(
            "These inputs are estimates, and were not typed: {keys}. Check them against your machine.",
            keys=joined(labels, "; "),
        )
        review.add("note", "inputs-estimated", message, fields[0])
