"""The duty form of the Select page: its controls, words and examples."""
