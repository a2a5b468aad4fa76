"""Gearboxes that can stand in for another. Start at `search.replace`."""
