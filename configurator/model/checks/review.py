"""Checks and findings, and the list that the rules write them to."""

import math
from collections.abc import Callable, Iterable
from typing import Literal

from msgspec import Struct

from configurator.design.errors import Field
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.units import rounded
from configurator.model.formula import Origin, Sheet
from configurator.model.guide import Guide

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
TOLERANCE = 1e-9
"""A value that sits on its limit passes, whatever the rounding."""


class Finding(Struct, frozen=True):
    """What is wrong, by how much, and what would cure it."""

    code: str
    severity: Severity
    message: Text
    field: Field = ()
    guide: int | None = None
    """The index of the guide it is about."""
    slider: int | None = None
    """The index of the slider it is about, among all of the result."""


RESERVATIONS = {
    "beam-unchecked": Text("Beam not checked"),
    "collision-possible": Text("Parts may collide"),
    "cycle-uncertain": Text("Cycle may not fit"),
    "misalignment-unchecked": Text("Frame errors not checked"),
    "point-beside-force": Text("Gives too far under the tool"),
    "shaft-not-in-line": Text("No shaft can drive both axes"),
    "stage-too-short": Text("Bridge too short"),
    "tipping-unchecked": Text("A side push may overload it"),
}
"""The warnings that put a pass in doubt. They come first, and the verdict names them."""


def by_severity(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda each: (SEVERITIES.index(each.severity), each.code not in RESERVATIONS)))


class Check(Struct, frozen=True, gc=False):
    code: str
    """The code of the finding that it gives when it fails."""
    label: Words
    value: float | None
    """None if it cannot be computed."""
    limit: float | None
    """None if nothing is asked."""
    unit: str
    field: Field
    at_least: bool = False
    origin: Origin = "catalogue"
    """Of the limit."""
    source: Words = ""
    value_origin: Origin = "user"
    advisory: bool = False
    """Beyond the limit is a warning only."""
    unstated: bool = False
    """It has no value since the design states none. Its limit is then a requirement on the frame."""

    @property
    def ratio(self) -> float | None:
        """How much of what is allowed is used: 1 is on the limit."""
        if self.value is None or self.limit is None:
            return None
        used, allowed = (self.limit, self.value) if self.at_least else (self.value, self.limit)
        if allowed == 0:
            return 0.0 if used == 0 else math.inf
        return max(used / allowed, 0.0) if allowed > 0 else (allowed / used if used else math.inf)

    @property
    def passes(self) -> bool | None:
        if self.value is None or self.limit is None:
            return None
        slack = TOLERANCE * abs(self.limit)
        return self.value >= self.limit - slack if self.at_least else self.value <= self.limit + slack

    @property
    def shown(self) -> Quantity:
        """What a part gives is rounded down, and what is asked of it to the nearest, here as everywhere.

        A value that would then seem to lie on the wrong side of its limit gets more digits.
        """
        if self.value_origin == "user":
            return Quantity(self.value, self.unit, "exact")
        if self.at_least:
            return Quantity(self.value, self.unit, "down")
        if self.value is not None and self.limit is not None and abs(self.value - self.limit) < 0.02 * abs(self.limit):
            seems_to_pass = rounded(self.value, self.unit) <= rounded(self.limit, self.unit, self.allowed.rounding)
            if seems_to_pass != self.passes:
                return Quantity(self.value, self.unit, "exact")
        return Quantity(self.value, self.unit)

    @property
    def value_words(self) -> Quantity | Text:
        return Text("not stated") if self.unstated else self.shown

    @property
    def allowed(self) -> Quantity:
        exact = self.origin in ("user", "catalogue")
        return Quantity(self.limit, self.unit, "exact" if exact else "up" if self.at_least else "down")


def mm(value: float) -> Quantity:
    """A length as it was typed or printed, or else rounded."""
    return Quantity(value, "mm", "exact" if round(value, 2) == round(value, 7) else "nearest")


def least_mm(value: float) -> Quantity:
    """A length to reach. It is rounded up, in inches too, so that typing it is enough."""
    return Quantity(value, "mm", "up")


class Review:
    """What the rules have found. Unless it is `worded`, it keeps only the checks and the codes of the errors."""

    def __init__(self, *, worded: bool = True) -> None:
        self.worded = worded
        self.checks: list[Check] = []
        self.errors: list[str] = []
        self.exceeded: list[Check] = []
        """The checks behind the errors."""
        self.unmeasured: list[str] = []
        """The errors that are no matter of degree."""
        self.findings: list[Finding] = []
        self.sheets: list[Sheet] = []
        self._said: dict[str, list[Text]] = {}

    @property
    def failed(self) -> bool:
        return bool(self.errors)

    def fail(self, code: str) -> None:
        """An error that is no matter of degree, without its words."""
        self.errors.append(code)
        self.unmeasured.append(code)

    def add(
        self,
        severity: Severity,
        code: str,
        message: Text,
        field: Field = (),
        guide: Guide | None = None,
        slider: int | None = None,
    ) -> None:
        if severity == "error":
            self.fail(code)
        if self.worded:
            self._word(Finding(code, severity, message, field, guide.index if guide else None, slider))

    def _word(self, finding: Finding) -> None:
        said = self._said.setdefault(finding.code, [])
        if finding.message not in said:
            said.append(finding.message)
            self.findings.append(finding)

    def check(
        self, check: Check, cure: Words | Callable[[], Text] = "", guide: Guide | None = None, slider: int | None = None
    ) -> None:
        """Lists the check. If it fails, adds the finding that says by how much, ending with `cure`."""
        self.checks.append(check)
        if check.passes is not False:
            return
        if not check.advisory:
            self.errors.append(check.code)
            self.exceeded.append(check)
        if self.worded:
            severity: Severity = "warning" if check.advisory else "error"
            message = joined((shortfall(check), cure() if callable(cure) else cure))
            self._word(Finding(check.code, severity, message, check.field, guide.index if guide else None, slider))


def _difference(check: Check) -> Quantity:
    """Of the two figures as they are shown, so that the reader's own sum agrees."""
    assert check.value is not None and check.limit is not None
    gap = abs(check.value - check.limit)
    if math.isfinite(gap):
        value = rounded(check.value, check.unit, check.shown.rounding)
        limit = rounded(check.limit, check.unit, check.allowed.rounding)
        if value != limit:
            return Quantity(abs(value - limit), check.unit, "exact")
    return Quantity(gap, check.unit)


def shortfall(check: Check) -> Text:
    """By how much it fails, without a cure."""
    by = _difference(check)
    if check.at_least:
        return Text(
            "{check} is {value}, which is {lack} under the {limit} needed.",
            check=check.label,
            value=check.shown,
            lack=by,
            limit=check.allowed,
        )
    return Text(
        "{check} is {value}, which is {excess} over the limit of {limit}.",
        check=check.label,
        value=check.shown,
        excess=by,
        limit=check.allowed,
    )
