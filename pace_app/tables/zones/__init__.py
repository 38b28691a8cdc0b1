"""Time zones as people write them.

`written` finds a zone in a time, a heading or a column of its own. `names` says what it means, and `rows` takes the
zones of a whole column off its times.
"""
