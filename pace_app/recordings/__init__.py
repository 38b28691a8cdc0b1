"""Reading VLF recordings: SuperSID, Stanford SID, UltraMSK, AWESOME, and tables of time and level.

It may use `logs` for its dates and times, and `tables`, `earth` and `base`.
"""
