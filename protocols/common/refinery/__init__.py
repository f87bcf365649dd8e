"""A refinery's sources, as far as both programmes ask the same questions in the same words."""
