"""Which of a design's values the program chose, and nobody has typed over."""

import re
from collections.abc import Iterable

from msgspec import structs

from configurator.design import edit, parameters, stages
from configurator.design.errors import Field, field_name
from configurator.design.texts import Words
from configurator.design.types import Design, Estimate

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
    name = field_name(stages.field_in_file(seen.below.count if seen.below else 0, field))
    return any(each.key == name and _still_estimated(seen, field, each.value) for each in seen.estimate)
