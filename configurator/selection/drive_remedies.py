"""Changes to the drive that may make a failing design pass. remedies.py confirms each."""

import math
from collections.abc import Iterator

from msgspec import structs

from configurator.design.texts import Quantity, Text
from configurator.design.types import Design
from configurator.design.units import rounded
from configurator.model.drives.direct import Cylinder
from configurator.model.drives.motor import brake_of
from configurator.model.drives.rotary import Belt, Rack
from configurator.model.drives.screw import Screw, leads_for, least_free_length_mm
from configurator.model.drives.strength import greatest_N
from configurator.model.result import Result
from configurator.model.screening import Checkpoint
from configurator.selection import gearing, motors
from configurator.selection.motors import MotorChoice
from configurator.selection.verdicts import Verdicts

_OF_THE_SCREW = {"screw-speed", "screw-life", "motor-speed", "gear-speed"}
"""What a longer lead can cure."""

Offer = tuple[Text, Design]


def error_codes(result: Result) -> set[str]:
    return {finding.code for finding in result.findings if finding.severity == "error"}


def free_length_to_take_mm(design: Design) -> float:
    """The least for its screw, in whole mm."""
    return float(math.ceil(round(least_free_length_mm(design), 6)))


def _with(result: Result, **keys: object) -> Design:
    return structs.replace(result.design, drive=structs.replace(result.design.drive, **keys))


def drive_offers(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    errors = error_codes(result)
    if result.motor and errors <= gearing.BY_THE_RATIO:
        yield from _brake(result, errors)
        yield from _ratio(result)
        yield from _motors(result, checkpoint) if errors != {"brake-overload"} else ()
    transmission = result.transmission
    if isinstance(transmission, Cylinder) and transmission.sheet and (bore := transmission.least_bore_mm):
        yield Text("Take a bore of {bore}", bore=Quantity(bore, "mm", "exact")), _with(result, bore_mm=float(bore))
    if "drive-overload" in errors:
        yield from _stronger(result)
    if "screw-short" in errors:
        length = free_length_to_take_mm(result.design)
        words = Text("Take a screw with a free length of {length}", length=Quantity(length, "mm", "exact"))
        yield words, _with(result, free_length_mm=length)
    if transmission.kind == "screw" and errors & _OF_THE_SCREW:
        yield from _lead(result, checkpoint)


def _stronger(result: Result) -> Iterator[Offer]:
    """A belt or a rack gets the force that the parts list would ask for. Another nut is another screw by name."""
    transmission = result.transmission
    if isinstance(transmission, Belt | Rack):
        force = Quantity(rounded(greatest_N(transmission), "N", "up"), "N", "up")
        if isinstance(transmission, Belt):
            words = Text("Take a belt rated for at least {force}", force=force)
        else:
            words = Text("Take a rack rated for at least {force}", force=force)
        yield words, _with(result, rated_force_N=force.value)
    elif isinstance(transmission, Screw):
        rating = Quantity(rounded(transmission.least_C0_N, "N", "up"), "N", "up")
        words = Text("Take a nut with a C0 of at least {rating}", rating=rating)
        yield words, _with(result, C0_N=rating.value, screw="")


def _brake(result: Result, errors: set[str]) -> Iterator[Offer]:
    if result.motor and "brake-overload" in errors and (torque := gearing.brake_to_ask_for(result.setup, result.motor)):
        words = Text("Ask for a brake of at least {torque}", torque=Quantity(torque, "Nm", "exact"))
        yield words, structs.replace(result.design, drive=gearing.with_brake_to_order(result.design.drive, torque))


def _ratio(result: Result) -> Iterator[Offer]:
    if design := gearing.regeared(result.assessment):
        if ratio := design.drive.gear_ratio:
            yield Text("Take a gear ratio of {ratio}", ratio=Quantity(ratio, "", "exact")), design
        else:
            yield Text("Drive it directly, with no gearbox"), design


def _motors(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """The smallest typical motor on the present gearing, and a smaller one if another ratio allows it."""
    present = result.design.drive
    same = motors.typical_on_present_gearing(result)
    if same and same.drive.motor_class_W != present.motor_class_W:
        yield _with_brake(Text("Take a typical {power} motor", power=_power(same)), same), same.design
    for best in motors.find_motors(result, checkpoint=checkpoint).passing[:1]:
        smaller = same is None or (best.drive.motor_class_W or 0) < (same.drive.motor_class_W or 0)
        if smaller and (best.drive.motor_class_W != present.motor_class_W or not gearing.regeared(result.assessment)):
            words = Text("Take a typical {power} motor, {gearing}", power=_power(best), gearing=best.gearing)
            yield _with_brake(words, best), best.design


def _power(choice: MotorChoice) -> Quantity:
    return Quantity(choice.drive.motor_class_W, "W", "exact")


def _with_brake(words: Text, choice: MotorChoice) -> Text:
    if choice.brake_Nm == brake_of(choice.before.drive).value:
        return words
    return Text("{remedy}; brake: {brake}", remedy=words, brake=choice.brake)


def _lead(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """The shortest that passes, of those usual for its diameter. It is another product, so the screw's name goes."""
    present = result.design.drive.lead_mm
    leads = [float(lead) for lead in leads_for(result.design.drive) if present and lead > present]
    designs = [_with(result, lead_mm=lead, screw="") for lead in leads]
    for lead, design, verdict in zip(leads, designs, Verdicts(result.design, checkpoint)(designs), strict=True):
        if verdict and verdict.passes:
            yield Text("Take a lead of {lead}, with a nut as strong", lead=Quantity(lead, "mm", "exact")), design
            return
