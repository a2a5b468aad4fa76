"""From a problem to its decision diagram. Start at `attempts.compile_diagram`."""
