"""Amounts of money as price lists write them: `1.234,50 €`, `$1,234.50`, `EUR 12`."""

import re
from decimal import ROUND_HALF_UP, Decimal
from unicodedata import normalize

from configurator.errors import InputError, quote
from configurator.files.numbers import plain_number

# In cents this keeps a solver's objective below 2³¹.
MAX_AMOUNT = 10_000_000
_NO_CURRENCY = "NET|VAT|IVA|TVA|TTC|PCS|STK|QTY|NEW|OLD|PVP|UVP|RRP|OEM|EXW"
_SYMBOLS = {
    "€": "EUR",
    "£": "GBP",
    "$": "USD",
    "US$": "USD",
    "¥": "JPY",
    "EURO": "EUR",
    "EUROS": "EUR",
}
_CURRENCY = r"US\$|[€£$¥]|[A-Z]{3}|(?i:euros?|eur|usd|gbp|chf)"
_AMOUNT = re.compile(
    rf"([-−+]?)\s*({_CURRENCY})?\s*([-−+]?[0-9.,][0-9.,'’\s]*?(?:[eE][-+]?[0-9]{{1,2}})?)"
    rf"(?:[.,][-–]{{1,2}})?\s*({_CURRENCY})?"
)
_PLAIN = re.compile(r"([0-9]{1,7})[.,]([0-9]{2})")


def read_amount(text: str, decimal_mark: str | None, pieces: int = 1) -> tuple[int, str | None]:
    """The cents of one of the `pieces`, rounded half up, and the currency if the text names one."""
    if pieces == 1 and (plain := _PLAIN.fullmatch(text)):
        return int(plain[1] + plain[2]), None
    match = _AMOUNT.fullmatch(normalize("NFKC", text).strip()) if len(text) < 60 else None
    if not match or (match[2] and match[4]):
        raise InputError(f"{quote(text)} is not a price" if text.strip() else "the price is empty")
    amount = Decimal(plain_number(match[1] + match[3], decimal_mark)) / pieces
    if abs(amount) > MAX_AMOUNT:
        raise InputError(f"{quote(text)} is above the limit of {MAX_AMOUNT:,}")
    cents = int(amount.scaleb(2).to_integral_value(ROUND_HALF_UP))
    return cents, currency_code(match[2] or match[4] or "")


def currency_code(text: str) -> str | None:
    name = normalize("NFKC", text).strip(" .").upper()
    return _SYMBOLS.get(name, name) or None


def currency_in_heading(cell: str) -> str | None:
    """`EUR` for `Price (€)` and `Price EUR`."""
    match = re.search(
        rf"[€£$¥]|(?<=[ (\[_])(?!{_NO_CURRENCY})[A-Z]{{3}}(?=[)\]]?\s*$)",
        cell,
    )
    return currency_code(match[0]) if match else None
