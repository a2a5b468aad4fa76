"""Results as files: the calculation sheet, the checked list, JSON and CSV.

Each has a module of its name.
"""
