"""Seeded orders with a known total, and the habits of those who write them."""

import random
from dataclasses import dataclass, field
from decimal import Decimal

PRICE_LIST = """\
code,price,kind,currency
SFK 50,101.30,base,EUR
BFK 63,217.90,base,EUR
REP 075 2,433.70,base,EUR
SFK LD,53.10,extra,EUR
"""
PRICES = {
    "SFK 50 A 30 71 B5 H24 B3": Decimal("101.30"),
    "SFK 50 A 100 63 B5 H24 B3": Decimal("101.30"),
    "SFK 50 A 30 71 B5 H24 LD B3": Decimal("154.40"),
    "BFK 63 A 40 71 B5 H25 B3": Decimal("217.90"),
    "REP 075 2 C 20 AU16 FLT AE12 P03 B5": Decimal("433.70"),
}


@dataclass(frozen=True)
class Language:
    # Headings, as choices between slashes.
    position: str
    article: str
    quantity: str
    price: str
    pieces: str
    title: str
    total: str
    other_articles: str
    greeting: str
    request: str
    also: str
    closing: str
    wrote: str


LANGUAGES = [
    Language(
        *("Pos/Item/Line", "Article/Description/Part number", "Qty/Quantity/Order qty"),
        *("Unit price", "pcs", "Purchase order", "Total", "Hex screw M8x30/Bearing 6204 2RS"),
        *("Hello,", "we would like to order:", "Please also send", "Best regards"),
        "On 3 March 2025, Purchasing wrote:",
    ),
    Language(
        *("Pos./Riga", "Articolo/Descrizione/Codice", "Q.tà/Quantità/N. pezzi"),
        *("Prezzo unitario", "pz", "Ordine di acquisto", "Totale", "Vite TE M8x30/Cuscinetto 6204"),
        *("Buongiorno,", "vorremmo ordinare:", "Inviateci anche", "Cordiali saluti"),
        "Il giorno 3 marzo 2025, Acquisti ha scritto:",
    ),
    Language(
        *("Pos./Position", "Artikel/Bezeichnung/Bestellbezeichnung", "Menge/Anzahl/Stück"),
        *("Einzelpreis", "Stück", "Bestellung", "Summe", "Schraube M8x30/Kugellager 6204"),
        *("Guten Tag,", "wir bestellen:", "Bitte zusätzlich", "Mit freundlichen Grüßen"),
        "Am 03.03.2025 schrieb Einkauf:",
    ),
    Language(
        *("Pos./Línea", "Artículo/Descripción/Código", "Cantidad/Cant./Unidades"),
        *("Precio unitario", "uds", "Pedido", "Total", "Tornillo M8x30/Rodamiento 6204"),
        *("Buenos días,", "queremos pedir:", "Envíen también", "Saludos cordiales"),
        "El 3 de marzo de 2025, Compras escribió:",
    ),
    Language(
        *("Pos./Ligne", "Article/Désignation/Référence", "Qté/Quantité/Nombre"),
        *("Prix unitaire", "pièces", "Bon de commande", "Total", "Vis M8x30/Roulement 6204"),
        *("Bonjour,", "nous souhaitons commander :", "Envoyez aussi", "Cordialement"),
        "Le 3 mars 2025, Achats a écrit :",
    ),
]


@dataclass
class Row:
    cells: list
    hidden: bool = False
    struck: bool = False


@dataclass
class Order:
    language: Language
    total: Decimal = Decimal(0)
    above: list = field(default_factory=list)
    # The first row holds the headings.
    table: list = field(default_factory=list)
    below: list = field(default_factory=list)
    article_column: int = 0
    # The same lines as one would type them.
    typed: list = field(default_factory=list)
    history: list = field(default_factory=list)
    habits: set = field(default_factory=set)

    @property
    def unambiguous(self):
        return not self.habits & {"hidden", "struck", "outside"}

    @property
    def rows(self):
        """The order as a worksheet."""
        above = [Row([text]) for text in (*self.above, *[""] * bool(self.above))]
        below = [Row([text]) for text in (*[""] * bool(self.below), *self.below)]
        return above + self.table + below


def generate(seed, can_show=()):
    """`can_show` names which of `hidden`, `struck` and `history` the format has."""
    rng = random.Random(seed)
    language = rng.choice(LANGUAGES)
    order = Order(language)
    chances = {"title": 0.5, "footer": 0.4, "others": 0.4, "outside": 0.15, "position": 0.6}
    chances |= {"price": 0.4, "unit": 0.25} | dict.fromkeys(can_show, 0.2)
    habits = order.habits = {habit for habit, chance in chances.items() if rng.random() < chance}

    def choose(choices):
        return rng.choice(choices.split("/"))

    columns = rng.sample(["article", "quantity"], 2)
    columns = ["position"] * ("position" in habits) + columns + ["price"] * ("price" in habits)
    order.article_column = columns.index("article")
    order.table.append(Row([choose(getattr(language, column)) for column in columns]))

    codes = rng.sample(sorted(PRICES), len(PRICES))
    spare = codes.pop()
    items = [(code, "") for code in codes[: rng.randint(2, 4)]]
    items += [(choose(language.other_articles), "")] * ("others" in habits)
    items += [(spare, habit) for habit in ("hidden", "struck") if habit in habits]
    rng.shuffle(items)
    step, count = rng.choice([1, 10]), 0
    style = rng.choice(["{n} x {code}", "{n} {unit} {code}", "{code}, {n} {unit}", "- {n}x {code}"])
    if "position" in habits:
        style = "Pos. {position}: {n} {unit} {code}"
    for number, (code, habit) in enumerate(items, 1):
        n = rng.choice([1, 2, 3, 4, 5, 8, 12, 30, 50, 120])
        price = PRICES.get(code, Decimal("0.45"))
        cells = {"position": number * step, "article": code, "quantity": n, "price": price}
        if "unit" in habits:
            cells["quantity"] = f"{n} {language.pieces}"
        order.table.append(Row([cells[c] for c in columns], habit == "hidden", habit == "struck"))
        if not habit:
            order.typed.append(style.format(n=n, unit=language.pieces, **cells, code=code))
            order.total += n * PRICES.get(code, 0)
            count += n

    if "title" in habits:
        order.above.append(f"{language.title} {rng.randint(1000, 99999)}")
    if "footer" in habits:
        cells = {"article": language.total, "quantity": count}
        order.table.append(Row([cells.get(column, "") for column in columns]))
        order.below.append("Tel. +39 051 000 0000")
    if "outside" in habits:
        rng.choice([order.above, order.below]).append(f"{language.also} 7 x {spare}")
        order.total += 7 * PRICES[spare]
    if "history" in habits:
        order.history = [language.greeting, f"9 x {codes[0]}", language.closing]
    return order
