"""What a code costs, by the cost index or a price list. Money is held in whole cents.

Start at `tariff.itemise`; `loading` reads price lists, and `cheapest` finds the cheapest code.
"""
