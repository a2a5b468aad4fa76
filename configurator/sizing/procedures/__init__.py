"""Each maker's sizing procedure, as a list of checks. Start at `registry`."""
