"""Results as files for other programs: JSON, CSV, GeoJSON and NetCDF."""
