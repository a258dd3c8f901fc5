"""The Calendar screen: the rota on dates, with names."""
