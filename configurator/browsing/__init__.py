"""Looking around the catalogue: `options`, `codes`, `show` and `configure`.

Each has a module of its name. `figures` finds the figures of a code.
"""
