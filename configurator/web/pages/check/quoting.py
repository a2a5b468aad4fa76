"""A checked order as the browser puts it into the quotation."""

from typing import Any

from configurator.web.pages.check.submission import Outcome
from configurator.web.server_data import ServerData


def for_quotation(outcome: Outcome, server: ServerData) -> dict[str, Any]:
    lines = zip(outcome.keys, outcome.entries, outcome.checked.results, strict=True)
    items = [
        {
            "text": entry.text,
            "quantity": line.quantity,
            "words": entry.words or key.words,
            "reference": line.reference or "",
            "taken": entry.taken,
            "remarks": entry.remarks,
            "asked": entry.stated_quantity or line.quantity,
            "place": f"{key.sheet or ''}!{key.row}.{key.repeat} {entry.words or key.words}",
        }
        for key, entry, line in lines
    ]
    # The quotation asks those about the price list itself.
    of_prices = server.prices.questions if server.prices else ()
    questions = [one.text for one in outcome.checked.questions if one not in of_prices]
    return {"items": items, "questions": questions}
