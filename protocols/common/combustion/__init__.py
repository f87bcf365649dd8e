"""What QC.1 and WCI.20 have in common: fuels, most equations, and the split of CO2 by origin."""
