"""The steps by which `study.option_table` reads a table of options.

`layout` finds the header and the `cells`. `headings` and `columns` say what each column is for, from its `keys`.
`costs`, `values` and `units` read the cells, as `changes`. `rows` and `stations` make a scenario of each row's changes.
"""
