"""Private: reading and writing the files, numbers and units that users bring."""
