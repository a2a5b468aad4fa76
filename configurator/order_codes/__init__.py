"""From a text to field values, the rules that they break, completion and repair.

Start at `reading.reader.read`, then `ruling.ruling_on`. The package is not called `codes`, as it
would hide the public function of that name.
"""
