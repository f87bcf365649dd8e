"""A source's rows, from the files that plants keep. No Django: see docs/importing.md.

`files.read_file` gives sheets of cells, and `sources.import_rows` lays them over a source of the report document.
Whatever could be read two ways is an error that names its cell, never a guess.
"""
