"""Private: duties, and the checks that each maker asks of a gearbox. Pure functions."""
