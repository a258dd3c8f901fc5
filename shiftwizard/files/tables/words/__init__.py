"""How people write dates, days, times, names and codes."""
