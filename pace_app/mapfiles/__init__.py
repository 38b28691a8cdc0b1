"""Users' points, tracks and areas, from GeoJSON, GPX, KML, RTZ, archives of those, and tables.

`read` gives a file's `Feature`s, and `point_table` a table's rows. `places`, `track` and `region` make one thing of
them, with a notice for whatever they left out, reordered or chose.
"""
