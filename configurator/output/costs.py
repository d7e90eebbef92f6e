"""Costs in words, tables and JSON. They are for the user alone: no report and no export has them."""

from typing import Any

from configurator.design.texts import Number, Plural, Text, Words
from configurator.model.machine import Machine
from configurator.ordering.costs import Cost, LineCost, cost_of, line_cost
from configurator.ordering.parts_list import machine_parts
from configurator.output import tables
from configurator.output.tables import Cell, Head, Table
from configurator.parts.prices import METRE, PIECE, Price, PriceList

PER_WORDS = {PIECE: Text("piece"), METRE: Text("metre")}


def money(amount: float) -> Text:
    return Text("{amount}", amount=Number(amount, ",.2f"))


def price_figure(price: Price) -> Text:
    """With all the decimals that it was given."""
    if round(price.price, 2) == price.price:
        return money(price.price)
    return Text("{amount}", amount=Number(price.price, ",.12g"))


def cost_head(currency: str) -> Head:
    return (Text("Cost"), currency)


def cost_cell(cost: Cost) -> Text:
    if not cost.unpriced:
        return money(cost.at_least)
    return Text("at least {amount}", amount=money(cost.at_least)) if cost.at_least else Text("no price")


def cost_json(cost: Cost) -> dict[str, Any]:
    return {
        "total": cost.total,
        "at_least": cost.at_least,
        "currency": cost.currency,
        "unpriced": [line.code for line in cost.unpriced],
    }


def total_words(machine: Machine, prices: PriceList) -> Text:
    cost = cost_of(machine_parts(machine), prices)
    if not cost.unpriced:
        return Text("Total: {amount} {currency}.", amount=money(cost.at_least), currency=cost.currency)
    if not cost.at_least:
        return Text("Your price list has none of these parts.")
    return Plural(
        "Total: at least {amount} {currency}, since {count} line has no price.",
        "Total: at least {amount} {currency}, since {count} lines have no price.",
        len(cost.unpriced),
        amount=money(cost.at_least),
        currency=cost.currency,
    )


def _line_cells(cost: LineCost) -> tuple[Words, Words]:
    each: Words = price_figure(cost.price) if cost.price else ""
    if cost.price and cost.price.per == METRE:
        each = Text("{price} per m", price=each)
    if cost.amount is None:
        return each, cost.why_not
    return each, money(cost.amount) if cost.price else Text("included")


def priced_parts_table(machine: Machine, prices: PriceList) -> Table:
    """The parts list, with price and cost before the description."""
    plain = tables.parts_table(machine)
    heads = (*plain.heads[:2], (Text("Price"), prices.currency), cost_head(prices.currency), *plain.heads[2:])
    rows: list[tuple[Cell, ...]] = [
        (*row[:2], *_line_cells(line_cost(line, prices)), *row[2:])
        for row, line in zip(plain.rows, machine_parts(machine), strict=True)
    ]
    return Table(plain.title, heads, rows)
