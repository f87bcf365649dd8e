"""Regulation Q-2, r. 15: its general sections, and one module or package for each protocol of Schedule A.2."""
