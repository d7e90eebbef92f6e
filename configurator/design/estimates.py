"""Which of a design's values the program chose, and nobody has typed over."""

import contextlib
import re
from collections.abc import Iterable, Iterator

from msgspec import structs

from configurator.design import edit, parameters, stages
from configurator.design.errors import DesignError, Field, field_name
from configurator.design.reach import reach_mm
from configurator.design.texts import Words
from configurator.design.types import Design, Estimate, Stage

_PART = re.compile(r"([A-Za-z]\w*)|\[([1-9][0-9]{0,3})\]")


def _numbers(design: Design, field: Field) -> tuple[float, ...] | None:
    """None unless the key is there, and holds a number or a list of them."""
    try:
        edit.spec_at(Design, field)
        value = edit.get(design, field)
    except (LookupError, AttributeError, TypeError, ValueError):
        return None
    numbers = value if isinstance(value, tuple) else (value,)
    return numbers if numbers and all(type(number) in (float, int) for number in numbers) else None


def marked(design: Design, fields: Iterable[Field]) -> Design:
    """With these keys as its estimates, as far as they are stated."""
    stated = ((field, _numbers(design, field)) for field in fields)
    found = (Estimate(key=field_name(field), value=tuple(map(float, value))) for field, value in stated if value)
    return structs.replace(design, estimate=tuple(found))


def _still_estimated(design: Design, field: Field, chosen: tuple[float, ...]) -> list[Field]:
    """The key, if it holds what was chosen; or else those parts of a vector that do."""
    now = _numbers(design, field)
    if now == chosen:
        return [field]
    if now is None or not len(now) == len(chosen) == len(edit.spec_at(Design, field).options):
        return []
    return [(*field, n) for n, number in enumerate(now) if number == chosen[n]]


def estimated_fields(whole: Design) -> list[Field]:
    """The keys, as the file has them, that still hold their estimate. Of a vector that is partly typed, the parts."""
    fields = []
    for each in whole.estimate:
        field = tuple(name or int(number) - 1 for name, number in _PART.findall(each.key))
        fields += _still_estimated(whole, field, each.value)
    return fields


def estimate_label(field: Field) -> Words:
    """Of one of `estimated_fields`."""
    spec = edit.spec_at(Design, field)
    part = field[-1]
    return parameters.component(field[:-1], part).spec.label if isinstance(part, int) and spec.options else spec.label


def is_estimated(seen: Design, field: Field) -> bool:
    """Whether it is so wholly or in part. `seen` is a design as seen from any of its stages."""
    if not seen.estimate:
        return False
    return any(_still_estimated(seen, field, each.value) for each in _estimates_of(seen, field))


def is_typed_over(seen: Design, field: Field) -> bool:
    """Whether the program chose a value for the key, which it no longer has."""
    return bool(_estimates_of(seen, field)) and not is_estimated(seen, field)


def _estimates_of(seen: Design, field: Field) -> list[Estimate]:
    name = field_name(stages.field_in_file(stages.stage_number(seen), field))
    return [each for each in seen.estimate if each.key == name]


def _following(old: Design | Stage, new: Design | Stage) -> Iterator[tuple[str, float]]:
    """The keys of a stage's drive that go with what an edit has changed, each with the value that it would get."""
    drive = new.drive
    if drive.free_length_mm and reach_mm(new) != reach_mm(old):
        yield "free_length_mm", drive.free_length_mm + reach_mm(new) - reach_mm(old)
    if drive.root_diameter_mm and drive.diameter_mm and old.drive.diameter_mm not in (None, drive.diameter_mm):
        yield "root_diameter_mm", drive.root_diameter_mm * drive.diameter_mm / (old.drive.diameter_mm or 1.0)


def with_estimates_following(whole: Design, before: Design) -> Design:
    """After an edit: a screw's estimated free length follows the stroke, and its estimated root the diameter."""
    if not whole.estimate or len(whole.stage) != len(before.stage):
        return whole
    for number, (old, new) in enumerate(zip(stages.stage_tables(before), stages.stage_tables(whole), strict=True)):
        for key, value in _following(old, new):
            field = stages.field_in_file(number, ("drive", key))
            if field in estimated_fields(whole) and field in estimated_fields(before):
                with contextlib.suppress(DesignError):  # beyond the key's range it stays, and the checks say so
                    whole = _estimated_anew(whole, field, round(value, 6))
    return whole


def _estimated_anew(whole: Design, field: Field, value: float) -> Design:
    renewed = Estimate(key=field_name(field), value=(value,))
    estimates = tuple(renewed if each.key == renewed.key else each for each in whole.estimate)
    return structs.replace(edit.put(whole, field, value), estimate=estimates)
