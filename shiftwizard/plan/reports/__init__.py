"""Each result as a table and a summary, for every way of showing it."""
