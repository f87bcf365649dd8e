"""Declarations that the Québec and WCI programmes share. Nothing here imports either of them."""
