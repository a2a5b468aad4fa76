"""The data sheet of one order line, as HTML or PDF."""
