"""An electronics plant's gases, from its stocks to its emissions. Each programme supplies equations and tables."""
