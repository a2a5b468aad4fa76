"""Mistakes in the figures by which a series is sized. Start at `plausibility`."""
