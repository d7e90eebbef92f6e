"""The parts found as the window lists them: the advised ones first, near-duplicates folded, sorted by any column."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.units import Units
from configurator.model.checks.review import Finding
from configurator.model.screening import Checkpoint, never_cancelled
from configurator.ordering.costs import Cost
from configurator.output import costs, studies
from configurator.output.tables import Cell, Head
from configurator.parts.prices import PriceList
from configurator.selection.advice import Advice
from configurator.selection.candidate import Candidate
from configurator.selection.drive_change import drive_change_words
from configurator.selection.grouping import grouped
from configurator.selection.search import Found

NEED_DETAILS = ("cost", "warnings")
"""The columns that take a whole evaluation of each part."""
_PENDING = "…"


class Details(NamedTuple):
    warnings: list[Finding]
    cost: Cost | None
    """None without a price list."""


class Entry:
    """One set of parts in the list."""

    def __init__(self, candidate: Candidate, advised_as: Words = "") -> None:
        self.candidate = candidate
        self.advised_as = advised_as
        self.details: Details | None = None
        """None until they are worked out."""

    @property
    def key(self) -> Hashable:
        """The same for the same parts in the next search."""
        candidate = self.candidate
        sliders = tuple(guide.slider for guide in candidate.guides)
        return (candidate.family.name, candidate.system, sliders, candidate.turned)

    @property
    def remarks(self) -> Text:
        """What a row has room for. An advised one says only that, and whether its rails are turned."""
        if self.advised_as:
            return joined((self.advised_as, studies.lying_words(self.candidate)), "; ")
        return joined(studies.remarks(self.candidate), "; ")


class Line(NamedTuple):
    """One row of the list."""

    entry: Entry
    group: Hashable
    others: int = 0
    """Of the first row of a group: how many near-duplicates it stands for."""
    is_member: bool = False
    """Whether it shows only because its group is unfolded."""


class Order(NamedTuple):
    column: str
    descending: bool = False


def work_out(entries: Iterable[Entry], prices: PriceList, checkpoint: Checkpoint = never_cancelled) -> bool:
    """Gives each entry its details, and is then true."""
    for entry in entries:
        checkpoint()
        cost = studies.candidate_cost(entry.candidate, prices) if prices else None
        entry.details = Details(entry.candidate.warnings, cost)
    return True


def _natural(words: Words) -> tuple[str | int, ...]:
    """So that CS35-80 comes before CS35-100."""
    pieces = re.split(r"([0-9]+)", str(words).casefold())
    return tuple(int(piece) if n % 2 else piece for n, piece in enumerate(pieces))


_VALUES: dict[str, Callable[[Entry], Any]] = {
    "parts": lambda entry: _natural(entry.candidate.name),
    "guides": lambda entry: (entry.candidate.family.name, entry.candidate.system),
    "remarks": lambda entry: entry.candidate.screened.ratio,
    "warnings": lambda entry: entry.details and len(entry.details.warnings),
    "weight": lambda entry: entry.candidate.mass_kg,
    "cost": lambda entry: entry.details and entry.details.cost and entry.details.cost.total,
    "safety": lambda entry: entry.candidate.screened.static_safety,
    "life": lambda entry: entry.candidate.screened.life_km,
    "height": lambda entry: entry.candidate.height_mm if entry.candidate.guides[0].height_mm else None,
}
"""The columns from left to right, each with the value that it sorts by. None is not known."""
_OFTEN_UNKNOWN = ("weight", "height")
"""These show a dash then, and are left out if no row has a figure."""


def _sorted(entries: Sequence[Entry], order: Order) -> list[Entry]:
    """Either way round, unknown values follow the known ones, and near misses those that pass."""
    value = _VALUES[order.column]
    known = sorted((entry for entry in entries if value(entry) is not None), key=value, reverse=order.descending)
    unknown = [entry for entry in entries if value(entry) is None]
    return sorted(known + unknown, key=lambda entry: not entry.candidate.screened.passes)


class Shortlist:
    def __init__(self, found: Found, advice: Advice, prices: PriceList) -> None:
        self.found = found
        self.advice = advice
        self.prices = prices
        roles = (
            (advice.recommended, Text("Recommended")),
            (advice.smallest, Text("Smallest that passes")),
            (advice.next_up, Text("Next size up")),
        )
        groups = [[Entry(candidate, role)] for candidate, role in roles if candidate]
        advised = {id(group[0].candidate) for group in groups}
        others = (each for each in (*found.passing, *found.near_misses) if id(each) not in advised)
        groups += [[Entry(candidate) for candidate in group] for group in grouped(others)]
        self.entries = [entry for group in groups for entry in group]
        self._group_of = {entry: group[0] for group in groups for entry in group}

    def lines(self, order: Order | None = None, unfolded: Collection[Hashable] = ()) -> list[Line]:
        """Without an order the advised ones lead. A group stands where its first member does."""
        groups: dict[Entry, list[Entry]] = {}
        for entry in _sorted(self.entries, order) if order else self.entries:
            groups.setdefault(self._group_of[entry], []).append(entry)
        lines = []
        for founder, (first, *others) in groups.items():
            lines.append(Line(first, founder.key, len(others)))
            if founder.key in unfolded:
                lines += [Line(entry, founder.key, is_member=True) for entry in others]
        return lines

    def heads(self, with_guides: bool) -> dict[str, Head]:
        """By the id of each column that is shown."""
        heads = studies.candidate_heads([entry.candidate for entry in self.entries[:1]])
        heads |= {"remarks": (Text("Remarks"), ""), "warnings": (Text("Warnings"), "")}
        if self.prices:
            heads["cost"] = costs.cost_head(self.prices.currency)
        for name in _OFTEN_UNKNOWN:
            if self.entries and all(_VALUES[name](entry) is None for entry in self.entries):
                del heads[name]
        return {name: heads[name] for name in _VALUES if name in heads and (with_guides or name != "guides")}

    def cells(self, entry: Entry, with_family: bool, units: Units) -> dict[str, Cell]:
        candidate = entry.candidate
        details = entry.details
        cells = studies.candidate_cells(candidate, with_family)
        if candidate.turned:
            cells["parts"] = Text("↻ {parts}", parts=candidate.name)
        for column in _OFTEN_UNKNOWN:
            if _VALUES[column](entry) is None:
                cells[column] = "–"
        if candidate.mass_is_typical and candidate.mass_kg is not None:
            cells["weight"] = f"≈ {units.number(candidate.mass_kg, 'kg')}"
        cells["remarks"] = entry.remarks
        cells["warnings"] = str(len(details.warnings) or "") if details else _PENDING
        cells["cost"] = costs.cost_cell(details.cost) if details and details.cost else _PENDING
        return cells


def explanation(entry: Entry) -> list[Words]:
    """All that a row has no room for, a line each."""
    candidate = entry.candidate
    system = candidate.family.system_title(candidate.system)
    lines: list[Words] = [joined((candidate.name, candidate.family.title, system), ", ")]
    lines.append(joined((entry.advised_as, *studies.remarks(candidate)), "; "))
    if drive := drive_change_words(candidate.before, candidate.screened.setup.design):
        lines.append(drive)
    if candidate.mass_kg is None:
        lines.append(Text("Its weight is not printed."))
    elif candidate.mass_is_typical:
        lines.append(Text("Its weight of {weight} is an estimate.", weight=Quantity(candidate.mass_kg, "kg")))
    if entry.details:
        lines += [Text("Warning: {warning}", warning=each.message) for each in entry.details.warnings]
        if (cost := entry.details.cost) and cost.unpriced:
            codes = joined(dict.fromkeys(line.code for line in cost.unpriced), ", ")
            lines.append(Text("Your price list has no price that fits {codes}.", codes=codes))
    return lines
