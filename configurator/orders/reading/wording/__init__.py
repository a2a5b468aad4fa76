"""What the words of an order say: things, counts, headings, signals and the parts of a mail."""
