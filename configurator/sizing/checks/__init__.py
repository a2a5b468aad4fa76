"""The checks that every family shares. Start at `general`."""
