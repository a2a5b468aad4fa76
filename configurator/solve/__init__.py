"""Counting, listing and optimising over fields and tables. Knows no gearbox.

Start at `space.Space`, which the rest of gearcode asks.
"""
