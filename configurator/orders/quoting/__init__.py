"""From an order to a quotation, and keeping one. Start at `making`."""
