"""The rota screen: the four-step wizard, the full view and the comparison."""
