"""Editions without a release: a table out as a spreadsheet and back in, its changes, its impact, its publication."""
