"""The motion at the output shaft, from a machine or a recording.

Start at `mechanisms.derive_motion`. `profile` reduces any motion to what the checks use.
"""
