"""Price lists: reading, keeping, and the costs that follow. The prices are made up."""

from pathlib import Path

import openpyxl
import pytest

import configurator
from configurator.design.errors import DesignError
from configurator.design.table_reader.table import file_layout
from configurator.locations import EXAMPLES
from configurator.model.evaluation import evaluate_stage
from configurator.ordering.costs import guides_cost, line_cost
from configurator.ordering.lines import OrderLine
from configurator.parts.price_import import PRICES, import_prices
from configurator.parts.prices import Price, PriceList, change_prices, open_prices, prices_path, read_prices

DOOR = Path(__file__).parents[1] / "gui" / "plain-door.rail"


def read(tmp_path, text, **answers):
    (tmp_path / "p.csv").write_text(text, encoding="utf-8")
    return outcome(tmp_path / "p.csv", **answers)


def outcome(path, **answers):
    found = import_prices(file_layout(path, PRICES), **answers)
    if found.questions:
        raise found.questions[0]
    rows = found.rows
    return [(row.part.price, row.part.currency, row.part.per) if row.part else str(row.cause) for row in rows]


def euros(**prices):
    """A name that ends in _m is per metre."""
    return [
        Price(
            designation=name.removesuffix("_m"), price=price, currency="EUR", per="metre" if "_m" in name else "piece"
        )
        for name, price in prices.items()
    ]


@pytest.mark.parametrize(
    ("cell", "wanted"),
    [
        ("1.234,50 €", (1234.5, "EUR", "piece")),
        ("£1,234.50", (1234.5, "GBP", "piece")),
        ("CHF 1'234.50/m", (1234.5, "CHF", "metre")),
        ("1\u00a0234,5 SEK per metre", (1234.5, "SEK", "metre")),
        ("45,- EUR", (45, "EUR", "piece")),
        ("$12 each", (12, "$", "piece")),
        ("1,250 €", "ambiguous"),
        ("1.234 €", "ambiguous"),
        ("12", "names no currency"),
        ("0 €", "above zero"),
        ("-5 €", "not a price"),
        ("10-12 €", "not a price"),
        ("12 50 €", "not a price"),
        ("12 €/100 pcs", "not a price"),
        ("12 €/ft", "no currency, piece or metre"),
        ("1.2k €", "no currency, piece or metre"),
        ("on request", "not a price"),
    ],
)
def test_a_price_as_people_write_it(tmp_path, cell, wanted):
    (got,) = read(tmp_path, f"Designation;Price\nNTE43;{cell}\n")
    assert wanted in got if isinstance(wanted, str) else got == wanted


def test_headings_and_other_rows_settle_what_a_cell_leaves_open(tmp_path):
    text = "Offer\n\nPart no.;Price (EUR/m);Price per piece in €\nTLC43;1.250;\nNTE43;;7,5\nA;1;2\nB;;3\nb;;4\nC;;$3\n"
    rows = read(tmp_path, text)
    assert rows[:2] == [(1250, "EUR", "metre"), (7.5, "EUR", "piece")]
    for row, cause in zip(rows[2:], ("several prices", "differ", "differ", "both $ and EUR"), strict=True):
        assert cause in row
    assert "more cells" in read(tmp_path, "Designation,Price\nA,12,50\n", currency="eur")[0]
    assert "no currency, piece" in read(tmp_path, "Designation,Price,Per\nA,12,100\n", currency="eur")[0]
    with pytest.raises(DesignError, match="not clear"):
        read(tmp_path, "Designation,Price per 100\nA,12\n")


def test_currencies_are_never_mixed(tmp_path):
    text = "Designation,Price,Currency\nA,1,EUR\nB,2,GBP\n"
    assert read(tmp_path, text)[1] == "row 3: is in GBP, but the list is in EUR"
    assert read(tmp_path, text, kept_in="GBP")[0] == "row 2: is in EUR, but the list is in GBP"
    book = openpyxl.Workbook()
    for line in (("Designation", "Price"), ("A", 1.25), ("B", 2)):
        book.active.append(line)
    book.active["B2"].number_format = "#,##0.00\\ [$€-407]"
    book.save(tmp_path / "p.xlsx")
    assert outcome(tmp_path / "p.xlsx")[0] == (1.25, "EUR", "piece")
    book.active["B3"].number_format = '"£"#,##0.00'
    book.save(tmp_path / "p.xlsx")
    assert all("EUR and GBP" in row for row in outcome(tmp_path / "p.xlsx", currency="EUR"))
    change_prices(euros(A=1))
    with pytest.raises(DesignError, match="one currency"):
        change_prices([Price(designation="B", price=1, currency="GBP")])
    assert read_prices().prices == tuple(euros(A=1))


def test_a_damaged_list_is_set_aside():
    prices_path().write_text("[[price]]\nprice = 'x'", encoding="utf-8")
    prices, complaint = open_prices()
    assert not prices and "could not be read" in str(complaint) and not prices_path().exists()


def test_a_cost_is_never_too_low():
    door = configurator.load(DOOR)
    result = evaluate_stage(door)
    metres = result.guides[0].length_mm / 1000
    prices = euros(TLC43_m=50, ULC43_m=40, NTE43=100, NUE43=90)
    assert guides_cost(result, PriceList(prices)).total == pytest.approx(90 * metres + 2 * 100 + 2 * 90)
    partly = guides_cost(result, PriceList(prices[1:]))
    assert (partly.total, partly.at_least) == (None, pytest.approx(40 * metres + 380))
    for key, value in (("order.finish", "nickel"), ("order.seal", "2RS")):
        assert guides_cost(evaluate_stage(configurator.changed(door, key, value)), PriceList(prices)).total is None
    rails = OrderLine("R15", 2, "", "rail", "R15", 1500)
    assert line_cost(rails, PriceList(euros(R15=10))).amount is None
    assert line_cost(rails, PriceList(euros(R15_m=10))).amount == 30
    assert line_cost(rails, PriceList(euros(R15_m=10, R15_1500=17))).amount == 34


def test_select_has_costs_only_with_prices():
    door = configurator.load(EXAMPLES / "guard-door.rail")
    assert "cost" not in configurator.select(door, series="N")["candidates"][0]
    change_prices(euros(NTE43=100))
    cost = configurator.select(door, series="N")["candidates"][0]["cost"]
    assert (cost["total"], cost["at_least"], cost["currency"], len(cost["unpriced"])) == (None, 200, "EUR", 3)
    assert all(cost["unpriced"])  # the cylinder is not of the guides
