"""What WCI.350 and WCI.360 print twice, under different numbers."""
