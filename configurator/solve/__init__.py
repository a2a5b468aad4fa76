"""Private: enumerate, count and optimise over fields and tables. Knows no product."""
