"""The jobs that a system may do, one to a file. A `System` holds one of each that it has."""
