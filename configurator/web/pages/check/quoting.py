"""A checked order as the browser puts it into the quotation."""

from collections import defaultdict
from typing import Any

from configurator.web.pages.check.submission import Outcome, Submission
from configurator.web.server_data import ServerData


def for_quotation(submission: Submission, outcome: Outcome, server: ServerData) -> dict[str, Any]:
    unedited = _unedited_rows(submission, outcome, server)
    items = [
        {
            "text": line.verdict.input,
            "quantity": line.quantity,
            "words": unedited.get((key.sheet, key.row), key.words),
            "reference": line.reference or "",
            "taken": entry.taken,
            "place": f"{key.sheet or ''}!{key.row}.{key.repeat} {key.words}",
        }
        for key, entry, line in zip(
            outcome.keys, outcome.entries, outcome.checked.results, strict=True
        )
    ]
    # The quotation asks those about the price list itself.
    of_prices = server.prices.questions if server.prices else ()
    questions = [one.text for one in outcome.checked.questions if one not in of_prices]
    return {"items": items, "questions": questions}


def _unedited_rows(
    submission: Submission, outcome: Outcome, server: ServerData
) -> dict[tuple[str | None, int], str]:
    """The customer's words in each row of one line, where the user may have written others."""
    others = [str(answer) for answer in outcome.answers if answer.flag != "--line"]
    if len(others) == len(outcome.answers):
        return {}
    rows = defaultdict(list)
    for entry in server.order(submission.source(), others, submission.layout).entries:
        rows[entry.sheet, entry.row].append(entry.text)
    return {row: texts[0] for row, texts in rows.items() if len(texts) == 1}
