"""Cover for open duties in a dated calendar. `candidates` and `solve` are the ways in."""
