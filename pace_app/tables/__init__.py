"""Users' tables, and what every reader of them shares: separators, headings, numbers, positions, dates and times.

`read` reads a table by its columns' names. `logs` and `recordings` find their own columns, with the same parts.
`write` and `text_table` hold tables for writing and showing. The package may use `earth` and `base`.
"""
