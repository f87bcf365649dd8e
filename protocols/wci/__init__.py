"""The WCI Essential Requirements: their general provisions, and one module or package for each source category."""
