"""Reading VLF recordings: SuperSID, Stanford SID, UltraMSK, AWESOME, and tables of time and level.

`read_recording` tells the format by content, and returns a `Recording`. Separators, dates and times are read by
`tables`. The package may also use `earth` and `base`. `minutes`, `screening` and `candidates` then say which parts are
sound and which may be flares, with no model of the signal.
"""
