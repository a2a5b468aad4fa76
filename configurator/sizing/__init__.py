"""One gearbox under one duty.

Start at `case.Case`, which every check reads. `sizer.Sizer` runs the checks over a catalogue.
"""
