"""Steps 2 to 4: choosing a class, an order and a rota."""
