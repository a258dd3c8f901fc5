"""The default method: reweighted linear programs, recombined."""
