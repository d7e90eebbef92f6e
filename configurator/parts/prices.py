"""The user's own price list. It is kept in a file of its own, and never in a design."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

from configurator.design import schema
from configurator.design.errors import DesignError
from configurator.design.reading import located
from configurator.design.texts import Text, Words
from configurator.design.types import DesignTable
from configurator.locations import user_folder
from configurator.parts.stored import opened, read_stored, store
from configurator.parts.tables import spellings

MOST_PRICES = 5000
PIECE, METRE = "piece", "metre"


class Price(DesignTable, frozen=True, kw_only=True):
    designation: Annotated[str, schema.text("Designation", "An order code, or a part's name in the catalogue.")]
    price: Annotated[float, schema.number("Price", "", 1e-4, 1e10, "Of one piece, or of one metre.")]
    currency: Annotated[str, schema.text("Currency", "Such as EUR.")]
    per: Annotated[str, schema.choice("Per", (PIECE, METRE), "What the price is for.")] = PIECE

    @property
    def key(self) -> str:
        """What it is for, however that is spelt."""
        return spellings(self.designation)[1]


class PriceList:
    """Prices in one currency. Raises DesignError if they are in several, since no rate of exchange is known."""

    def __init__(self, prices: Iterable[Price] = ()) -> None:
        self._by_key = {price.key: price for price in prices}
        self.prices = tuple(self._by_key.values())
        currencies = list(dict.fromkeys(price.currency for price in self.prices))
        if len(currencies) > 1:
            cause = Text("a price list has one currency, not {one} and {other}", one=currencies[0], other=currencies[1])
            raise DesignError(cause)
        self.currency = currencies[0] if currencies else ""

    def __bool__(self) -> bool:
        return bool(self.prices)

    def find(self, designation: str) -> Price | None:
        return self._by_key.get(spellings(designation)[1]) if designation else None


NO_PRICES = PriceList()


class _Stored(DesignTable, frozen=True, kw_only=True):
    price: Annotated[tuple[Price, ...], schema.tables("Price", Price, MOST_PRICES)] = ()


def prices_path() -> Path:
    return user_folder() / "prices.toml"


def read_prices() -> PriceList:
    """Raises DesignError if the file is there but cannot be used."""
    stored = read_stored(prices_path(), _Stored)
    with located(prices_path()):
        return PriceList(stored.price)


def open_prices() -> tuple[PriceList, Words]:
    """With what to tell the user, if the file cannot be used."""

    def complaint(cause: Words, file: str) -> Text:
        return Text(
            "Your price list could not be read.\n\n{cause}\n\nThe file is kept as {file}.", cause=cause, file=file
        )

    return opened(prices_path(), read_prices, NO_PRICES, complaint)


def change_prices(add: Iterable[Price] = (), remove: Iterable[Price] = ()) -> PriceList:
    """Starts from the file as it is now, so that what another window has stored stays. A price replaces an older."""
    removed = {price.key for price in remove}
    changed = PriceList((*(price for price in read_prices().prices if price.key not in removed), *add))
    if len(changed.prices) > MOST_PRICES:
        raise DesignError(Text("a price list holds at most {most} prices", most=MOST_PRICES))
    store(prices_path(), _Stored(price=changed.prices))
    return changed
