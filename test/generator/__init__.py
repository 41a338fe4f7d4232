"""Random programs for each dialect, and the means to compare and shrink them."""
