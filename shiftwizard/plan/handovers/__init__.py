"""How each stage is made from the one before it."""
