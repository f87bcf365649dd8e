"""What QC.29 and QC.33 have in common. Each cites it under its own sections and equation numbers."""
