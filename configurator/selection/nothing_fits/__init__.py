"""Why no gearbox carries a duty, and what would help. Start at `explanation.explain`."""
