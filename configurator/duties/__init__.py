"""What a gearbox has to do: from a file to keys, and from keys to a motion and a motor.

Start at `loading.load_duty`, which calls `keys` and then `building`.
"""
