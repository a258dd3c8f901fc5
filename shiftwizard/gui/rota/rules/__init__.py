"""Step 1: the shifts, the demand and the rules."""
