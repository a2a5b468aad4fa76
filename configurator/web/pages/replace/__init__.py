"""The Replace page."""
