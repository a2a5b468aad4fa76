"""From a document to prices: `tables` finds them, `rows` reads one, and `ledger` joins them all."""
