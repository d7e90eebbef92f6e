"""What the lines of a parts list cost, by the user's price list."""

from collections.abc import Iterable

from msgspec import Struct

from configurator.design.texts import Text, Words
from configurator.model.result import Result
from configurator.ordering.lines import GUIDE_KINDS, OrderLine
from configurator.ordering.parts_list import parts_list
from configurator.parts.prices import METRE, PIECE, Price, PriceList


class LineCost(Struct, frozen=True):
    amount: float | None
    """Of the line's whole quantity."""
    price: Price | None = None
    why_not: Words = ""


class Cost(Struct, frozen=True):
    at_least: float
    """The sum of the lines that have a price."""
    currency: str
    unpriced: tuple[OrderLine, ...]

    @property
    def total(self) -> float | None:
        return None if self.unpriced else self.at_least


def line_cost(line: OrderLine, prices: PriceList) -> LineCost:
    if line.included:
        return LineCost(0.0)
    if line.kind == "rail":
        return _rail_cost(line, prices)
    price = prices.find(line.code) or prices.find(line.designation)
    if price is None:
        return LineCost(None, why_not=Text("no price"))
    if price.per == METRE:
        return LineCost(None, price, Text("needs a price per piece"))
    return LineCost(line.quantity * price.price, price)


def _rail_cost(line: OrderLine, prices: PriceList) -> LineCost:
    """A price per piece counts only if its designation tells the length."""
    whole = line.code if line.code != line.designation else line.length_mm and f"{line.code}-{line.length_mm:g}"
    piece = prices.find(whole or "")
    if piece and piece.per == PIECE:
        return LineCost(line.quantity * piece.price, piece)
    price = piece or prices.find(line.designation)
    if price is None:
        return LineCost(None, why_not=Text("no price"))
    if line.length_mm is None:
        return LineCost(None, price, Text("needs a price for this very rail"))
    if price.per == PIECE:
        return LineCost(None, price, Text("needs a price per metre"))
    return LineCost(line.quantity * price.price * line.length_mm / 1000, price)


def cost_of(lines: Iterable[OrderLine], prices: PriceList) -> Cost:
    amounts = [(line, line_cost(line, prices).amount) for line in lines]
    priced = sum(amount for _line, amount in amounts if amount is not None)
    return Cost(round(priced, 2), prices.currency, tuple(line for line, amount in amounts if amount is None))


def guides_cost(result: Result, prices: PriceList) -> Cost:
    """Of rails, sliders and units, without accessories, screws and drive."""
    return cost_of((line for line in parts_list(result) if line.kind in GUIDE_KINDS), prices)
