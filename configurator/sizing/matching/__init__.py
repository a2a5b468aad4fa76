"""One gearbox against another: ratings, motor and fixings. Start at `equivalents`."""
