"""Private: text to fields, fields to text, and the rules that a code breaks."""
