"""Measures speed against its targets: `./run benchmark`."""
