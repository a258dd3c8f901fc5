"""Steps 2 to 4 of the wizard: classes, orders and terms."""
